#include "reason/quantity/differences.h"

#include "base/iri.h"
#include "base/text.h"

#define CFIHOS_DIMENSION "urn:rdlstore:cfihos:dimension"

// Each list has folded words, with a space before and after every one.
static const char levels[] = " pressure pressures press temperature temperatures temp давления "
                             "давлений температур температуры ";
static const char before_level[] = " differential diff delta δ approach перепад разность потеря ";
static const char after_level[] = " drop drops loss losses difference differential diff delta rise "
                                  "increase decrease change interval approach glide swing ";
static const char whole_names[] = " δp δt deltap deltat lmtd mtd approach superheat subcooling "
                                  "differenzdruck druckdifferenz druckverlust druckabfall "
                                  "temperaturdifferenz ";
static const char prepositions[] = " at for of in on with during when before after across при ";

static bool is_among(Span word, const char *list)
{
    for (const char *start = list + 1, *end = NULL; (end = strchr(start, ' ')); start = end + 1)
        if (span_equal(word, span_between(start, end)))
            return true;
    return false;
}

/// The last pressure or temperature before a preposition is the one that a name is about. So
/// "static pressure at full differential pressure" is no difference.
static bool words_name_difference(Span text)
{
    bool is_difference = false;
    bool has_level = false;
    bool is_announced = false; // The words so far end as "differential" or "drop in" does.
    Span last = SPAN("");
    for (Span word; text_take_word(&word, &text); last = word) {
        if (is_among(word, prepositions)) {
            if (has_level || is_difference)
                break;
            is_announced = is_among(word, " in of ") && is_among(last, after_level);
        } else if (is_among(word, levels) || (is_among(word, " p t ") && is_announced)) {
            is_difference = is_announced;
            has_level = true;
            is_announced = false;
        } else if (!span_equal(word, SPAN("head"))) {
            is_difference |= is_among(word, whole_names) ||
                             (is_among(word, after_level) && is_among(last, levels));
            is_announced = is_among(word, before_level);
        }
    }
    return is_difference;
}

/// Puts a space between the words of "PressureDrop". Only with that case is "dP" a difference,
/// since DP and DT also stand for the design pressure and temperature.
static void add_spaced(Buffer *out, Span name)
{
    for (size_t i = 0; i < name.size; i++) {
        const char c = name.data[i];
        if (i && c >= 'A' && c <= 'Z' && name.data[i - 1] >= 'a' && name.data[i - 1] <= 'z') {
            const bool is_delta =
                name.data[i - 1] == 'd' && (i == 1 || !ascii_is_letter(name.data[i - 2]));
            buffer_add_string(out, is_delta ? "elta " : " ");
        }
        buffer_add_char(out, (char)(c == '_' ? ' ' : c));
    }
}

static bool names_difference(View *view, Span name)
{
    Buffer spaced = {0};
    Buffer folded = {0};
    add_spaced(&spaced, name);
    const bool found = words_name_difference(text_fold(&folded, buffer_span(&spaced)));
    if (buffer_status(&spaced) != RDL_OK || buffer_status(&folded) != RDL_OK)
        txn_keep_error(view->txn);
    buffer_free(&spaced);
    buffer_free(&folded);
    return found;
}

bool class_is_called_difference(View *view, Id class)
{
    const Id dimension = view_object(view, class, CFIHOS_DIMENSION);
    if (dimension && names_difference(view, dictionary_term(view->txn, dimension).text))
        return true;
    bool has_label = false;
    RELATED_EACH (label, view, FACT_LABEL, class, false) {
        if (names_difference(view, dictionary_term(view->txn, label.other).text))
            return true;
        has_label = true;
    }
    const Term term = dictionary_term(view->txn, class);
    return !has_label && term.kind == TERM_IRI && names_difference(view, iri_local_name(term.text));
}
