#include "reason/quantity/differences.h"

#include "base/iri.h"
#include "base/text.h"
#include "model/cfihos.h"

// Each list has folded words, with a space before and after every one.
static const char levels[] = " pressure pressures press temperature temperatures temp давления "
                             "давлений температур температуры ";
static const char before_level[] = " differential diff delta δ approach перепад разность потеря "
                                   "потери падение ";
static const char after_level[] =
    " drop drops loss losses difference differential diff delta δ rise "
    "increase decrease change interval approach glide swing depression ";
static const char whole_names[] =
    " δp δt deltap deltat lmtd mtd approach superheat superheating "
    "subcooling subcool undercooling перепад перегрев переохлаждение ";
static const char compound_ends[] =
    " differenzdruck differenz druckverlust druckverluste druckabfall "
    "anstieg erhöhung erwärmung überhitzung unterkühlung spreizung ";
static const char unsure_names[] = " dp dt overpressure accumulation blowdown margin tolerance "
                                   "hysteresis deadband deviation ";
static const char qualifiers[] = " head max min maximum minimum limit allowed rated ";
static const char settling_dp[] = " allowable permissible clean dirty fouled across ";
static const char prepositions[] = " at for of in on with during when before after across above "
                                   "over при на ";

static bool is_among(Span word, const char *list)
{
    for (const char *start = list + 1, *end = NULL; (end = strchr(start, ' ')); start = end + 1)
        if (span_equal(word, span_between(start, end)))
            return true;
    return false;
}

/// German joins words, as in "Gesamtdruckverlust".
static bool ends_among(Span word, const char *list)
{
    for (size_t i = 0; i < word.size; i++)
        if (is_among(span_between(word.data + i, word.data + word.size), list))
            return true;
    return false;
}

static Span without_number(Span word)
{
    while (word.size > 1 && word.data[word.size - 1] >= '0' && word.data[word.size - 1] <= '9')
        word.size--;
    return word;
}

/// What the words of a name have said so far.
typedef struct {
    Called called;
    Span last;
    bool is_announced; ///< They end as "differential" or "drop in" does.
    bool has_change;   ///< They have "rise in" or the like.
    bool settles_dp;   ///< They have a word that is not said of a design pressure.
} Reading;

static bool is_whole_name(Span word)
{
    return is_among(word, whole_names) || ends_among(word, compound_ends);
}

static void read_level(Reading *reading)
{
    const Span last = reading->last;
    const bool is_unsure = reading->has_change || is_whole_name(last) ||
                           is_among(last, after_level) || is_among(last, unsure_names) ||
                           (is_among(last, " p t ") && reading->called == CALLED_DIFFERENCE);
    reading->called = reading->is_announced ? CALLED_DIFFERENCE
                      : is_unsure           ? CALLED_EITHER
                                            : CALLED_LEVEL;
    reading->is_announced = false;
}

static void read_other(Reading *reading, Span word)
{
    const bool is_change = is_among(word, after_level);
    reading->settles_dp |= is_among(word, settling_dp);
    if (is_whole_name(word) || (is_change && is_among(reading->last, levels)) ||
        (reading->settles_dp && is_among(word, " dp ")))
        reading->called = CALLED_DIFFERENCE;
    else if (reading->called != CALLED_DIFFERENCE && (is_change || is_among(word, unsure_names)))
        reading->called = CALLED_EITHER;
    reading->is_announced = is_among(word, before_level);
}

/// The last pressure or temperature before a preposition is the one that a name is about. So
/// "static pressure at full differential pressure" is no difference. A name that ends as "winding
/// rise" does is one.
static Called words_called(Span text)
{
    Reading reading = {.last = SPAN("")};
    for (Span word; text_take_word(&word, &text);) {
        word = without_number(word);
        if (is_among(word, qualifiers))
            continue;
        if (is_among(word, prepositions)) {
            if (is_among(reading.last, " dp dt ") && is_among(word, settling_dp))
                return CALLED_DIFFERENCE;
            reading.is_announced = is_among(word, " in of ") && is_among(reading.last, after_level);
            reading.has_change |= reading.is_announced;
            if (reading.called > CALLED_EITHER || (reading.called && !reading.is_announced))
                break;
        } else if (is_among(word, levels) || (is_among(word, " p t ") && reading.is_announced)) {
            read_level(&reading);
        } else {
            read_other(&reading, word);
        }
        reading.last = word;
    }
    return is_among(reading.last, after_level) ? CALLED_DIFFERENCE : reading.called;
}

/// The size of a "d" that stands for delta, as in "dp" and "dT", or of the increment sign; or 0.
/// DP and DT in capitals also stand for the design pressure and temperature.
static size_t delta_size(Span name, size_t at)
{
    const char *rest = name.data + at;
    const size_t left = name.size - at;
    if (left >= strlen("∆") && !memcmp(rest, "∆", strlen("∆")))
        return strlen("∆");
    if (left < 2 || *rest != 'd' || (at && ascii_is_letter(rest[-1])))
        return 0;
    return rest[1] == 'P' || rest[1] == 'T' ||
           ((rest[1] == 'p' || rest[1] == 't') && (left == 2 || !ascii_is_letter(rest[2])));
}

/// Puts a space between the words of "PressureDrop", and spells out each delta.
static void add_spaced(Buffer *out, Span name)
{
    for (size_t i = 0; i < name.size; i++) {
        const char c = name.data[i];
        const size_t delta = delta_size(name, i);
        if (delta) {
            buffer_add_string(out, " delta ");
            i += delta - 1;
            continue;
        }
        if (i && c >= 'A' && c <= 'Z' && name.data[i - 1] >= 'a' && name.data[i - 1] <= 'z')
            buffer_add_char(out, ' ');
        buffer_add_char(out, (char)(c == '_' ? ' ' : c));
    }
}

static Called name_called(View *view, Span name)
{
    Buffer spaced = {0};
    Buffer folded = {0};
    add_spaced(&spaced, name);
    const Called found = words_called(text_fold(&folded, buffer_span(&spaced)));
    if (buffer_status(&spaced) != RDL_OK || buffer_status(&folded) != RDL_OK)
        txn_keep_error(view->txn);
    buffer_free(&spaced);
    buffer_free(&folded);
    return found;
}

Called class_called(View *view, Id class)
{
    const Id dimension = view_object(view, class, CFIHOS_DIMENSION);
    if (dimension &&
        name_called(view, dictionary_term(view->txn, dimension).text) == CALLED_DIFFERENCE)
        return CALLED_DIFFERENCE;
    bool has_label = false;
    Called called = CALLED_NEITHER;
    RELATED_EACH (label, view, FACT_LABEL, class, false) {
        const Called next = name_called(view, dictionary_term(view->txn, label.other).text);
        called = MAX(called, next);
        has_label = true;
    }
    const Term term = dictionary_term(view->txn, class);
    return !has_label && term.kind == TERM_IRI ? name_called(view, iri_local_name(term.text))
                                               : called;
}
