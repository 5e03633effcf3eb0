#include "reason/quantity/scales.h"

#include "base/iri.h"
#include "base/number.h"
#include "base/text.h"

#include <assert.h>
#include <math.h>

/// Of the 15 or so digits that arithmetic keeps, the last are noise from factors and offsets.
enum {
    SOUND_DIGITS = 13,
    DEEPEST_MATCH = 2
};

#define FIRST_MULTIPLE (DICTIONARY_MAX_ID + 2)

void scales_free(Scales *scales)
{
    idmap_free(&scales->entries);
    idmap_free(&scales->places);
    free(scales->meanings.items);
    free(scales->multiples.items);
    arena_free(&scales->symbols);
}

const Multiple *scales_multiple(const Scales *scales, Id scale)
{
    assert(scale < FIRST_MULTIPLE || scale - FIRST_MULTIPLE < scales->multiples.count);
    return scale >= FIRST_MULTIPLE ? &scales->multiples.items[scale - FIRST_MULTIPLE] : NULL;
}

RdlStatus scales_add_multiple(Id *out, Scales *scales, Multiple multiple)
{
    *out = FIRST_MULTIPLE;
    VEC_EACH (const Multiple, other, &scales->multiples) {
        if (!strcmp(other->symbol, multiple.symbol))
            return RDL_OK;
        ++*out;
    }
    multiple.symbol = arena_copy(&scales->symbols, span_of(multiple.symbol));
    return multiple.symbol ? VEC_PUSH(&scales->multiples, multiple) : fail_memory();
}

/// The subject that has the term as an identifier.
static Id identified_by(View *view, Id term)
{
    const Id predicate = view_find(view, NS_SCALE "identifier");
    Scan scan = scan_at(view->txn, INDEX_POS, TUPLE(predicate, term), 2);
    return term && scan_next(&scan) ? scan.tuple.at[POS_SUBJECT] : 0;
}

static Id entry_of_term(View *view, Id term, const char *mark)
{
    Id entry = view_object(view, term, mark) ? term : identified_by(view, term);
    SCAN_EACH (scan, facts_from(view, FACT_IDENTIFIER, term))
        entry = entry ? entry : identified_by(view, scan.tuple.at[FAR]);
    const Term decoded = dictionary_term(view->txn, term);
    const Span code = decoded.kind == TERM_IRI ? iri_local_name(decoded.text) : SPAN("");
    return entry || !code.size ? entry
                               : identified_by(view, dictionary_find(view->txn, term_string(code)));
}

/// Finds the subject with the `mark` predicate that stands for a thing, or for an exact match of
/// it.
static Id find_entry(View *view, Id term, const char *mark, unsigned depth)
{
    Id entry = entry_of_term(view, term, mark);
    for (SameScan same = same_as(view, term); !entry && same_next(&same);)
        entry = entry_of_term(view, same.scan.tuple.at[FAR], mark);
    for (int converse = 0; converse < 2 && depth < DEEPEST_MATCH; converse++)
        RELATED_EACH (match, view, FACT_MATCH, term, converse)
            entry = entry ? entry : find_entry(view, match.other, mark, depth + 1);
    return entry;
}

static const char *text_of(View *view, Id subject, const char *predicate)
{
    const Id object = subject ? view_object(view, subject, predicate) : 0;
    return object ? dictionary_term(view->txn, object).text.data : NULL;
}

/// A unit of ISO 10303 is known by its name, with its prefix if it has one.
static Id entry_of_unit(Scales *scales, Id unit)
{
    const char *prefix = text_of(scales->view, unit, NS_ATTRIBUTE "prefix");
    const char *name = text_of(scales->view, unit, NS_ATTRIBUTE "name");
    if (!name)
        return 0;
    Buffer whole = {0};
    Id entry = 0;
    buffer_add_string(&whole, prefix ? prefix : "");
    for (; *name; name++)
        buffer_add_char(&whole, (char)(*name == '_' ? ' ' : *name));
    if (scales_named(&entry, scales, NULL, buffer_span(&whole)) == RDL_NO_MEMORY || whole.failed)
        txn_keep_error(scales->view->txn);
    buffer_free(&whole);
    return entry;
}

/// Finds the entry by the term itself, or by a term that is the same thing or an exact match.
static Id entry_spelled(Scales *scales, Id scale)
{
    View *view = scales->view;
    Id entry = scales_spelled_by(scales, dictionary_term(view->txn, scale));
    for (SameScan same = same_as(view, scale); !entry && same_next(&same);)
        entry = scales_spelled_by(scales, dictionary_term(view->txn, same.scan.tuple.at[FAR]));
    for (int converse = 0; converse < 2; converse++)
        RELATED_EACH (match, view, FACT_MATCH, scale, converse)
            entry =
                entry ? entry : scales_spelled_by(scales, dictionary_term(view->txn, match.other));
    return entry;
}

Id scales_entry(Scales *scales, Id scale)
{
    if (!scale || scales_multiple(scales, scale))
        return scale;
    Id entry = idmap_get(&scales->entries, scale);
    if (entry)
        return entry;
    entry = find_entry(scales->view, scale, NS_SCALE "expression", 0);
    entry = entry ? entry : entry_of_unit(scales, scale);
    entry = entry ? entry : entry_spelled(scales, scale);
    entry = entry ? entry : view_thing(scales->view, scale);
    if (idmap_put(&scales->entries, scale, entry) != RDL_OK)
        txn_keep_error(scales->view->txn);
    return entry;
}

static UnitMeaning meaning_of(Scales *scales, Id scale)
{
    const Id entry = scales_entry(scales, scale);
    const Multiple *found = scales_multiple(scales, entry);
    if (found) {
        const Multiple multiple = *found;
        UnitMeaning meaning =
            multiple.model ? meaning_of(scales, multiple.model) : (UnitMeaning){1, 0, multiple.key};
        meaning.factor *= multiple.factor;
        return meaning;
    }
    const uint32_t place = entry ? idmap_get(&scales->places, entry) : 0;
    if (place || !entry)
        return place ? scales->meanings.items[place - 1] : (UnitMeaning){0};
    UnitMeaning meaning = {0};
    const char *expression = text_of(scales->view, entry, NS_SCALE "expression");
    const char *offset = text_of(scales->view, entry, NS_SCALE "offset");
    RdlStatus status = expression ? units_evaluate(&meaning, expression) : RDL_OK;
    meaning.offset += offset ? number_parse(span_of(offset)) : 0;
    if (!(meaning.factor > 0) || !isfinite(meaning.factor + meaning.offset))
        meaning.factor = 0;
    if (status == RDL_OK && (status = VEC_PUSH(&scales->meanings, meaning)) == RDL_OK)
        status = idmap_put(&scales->places, entry, (uint32_t)scales->meanings.count);
    if (status != RDL_OK)
        txn_keep_error(scales->view->txn);
    return meaning;
}

bool scales_knows(Scales *scales, Id scale)
{
    return meaning_of(scales, scale).factor > 0;
}

bool scales_share_base_units(Scales *scales, Id a, Id b)
{
    return meaning_of(scales, a).dimension == meaning_of(scales, b).dimension;
}

static Scan spaces_of(Scales *scales, Id scale)
{
    View *view = scales->view;
    const Id entry = scales_entry(scales, scale);
    const Multiple *multiple = scales_multiple(scales, entry);
    scan_seek(&view->quads,
              TUPLE(multiple ? multiple->model : entry, view_find(view, NS_SCALE "space")), 2);
    return view->quads;
}

bool scales_is_in_space(Scales *scales, Id scale, Id space)
{
    SCAN_EACH (scan, spaces_of(scales, scale))
        if (scan.tuple.at[OBJECT] == space)
            return true;
    return false;
}

bool scales_is_space_of_differences(Scales *scales, Id space)
{
    return space && view_object(scales->view, space, NS_SCALE "differenceOf");
}

/// Gives pressure for pressure difference, and any other space as it is.
static Id space_of_levels(Scales *scales, Id space)
{
    const Id levels = view_object(scales->view, space, NS_SCALE "differenceOf");
    return levels ? levels : space;
}

bool scales_is_akin_to_space(Scales *scales, Id scale, Id space)
{
    SCAN_EACH (scan, spaces_of(scales, scale))
        if (space_of_levels(scales, scan.tuple.at[OBJECT]) == space_of_levels(scales, space))
            return true;
    return false;
}

/// This is for a unit such as V/µs, which belongs to no property space in the table.
static bool lacks_model(Scales *scales, Id scale)
{
    const Multiple *multiple = scales_multiple(scales, scales_entry(scales, scale));
    return multiple && !multiple->model;
}

static bool share_space(Scales *scales, Id a, Id b, bool difference)
{
    if (lacks_model(scales, a) && lacks_model(scales, b))
        return meaning_of(scales, a).dimension == meaning_of(scales, b).dimension;
    SCAN_EACH (scan, spaces_of(scales, a))
        if ((difference ? scales_is_akin_to_space : scales_is_in_space)(scales, b,
                                                                        scan.tuple.at[OBJECT]))
            return true;
    return false;
}

bool scales_is_gauge_or_absolute(Scales *scales, Id scale)
{
    View *view = scales->view;
    return scales_is_in_space(scales, scale, view_find(view, "urn:rdlstore:space:Pressure")) &&
           !scales_is_in_space(scales, scale,
                               view_find(view, "urn:rdlstore:space:PressureDifference"));
}

Span scales_symbol(Scales *scales, Id scale)
{
    View *view = scales->view;
    const Id entry = scales_entry(scales, scale);
    const Multiple *multiple = scales_multiple(scales, entry);
    const char *symbol = multiple ? multiple->symbol : text_of(view, entry, NS_SCALE "symbol");
    if (symbol || !entry)
        return text_trim(span_of(symbol ? symbol : ""));
    RELATED_EACH (label, view, FACT_LABEL, entry, false)
        return text_trim(dictionary_term(view->txn, label.other).text);
    const char *supplied = text_of(view, entry, NS_DIALECT "label");
    if (supplied)
        return span_of(supplied);
    const Term term = dictionary_term(view->txn, entry);
    return term.kind == TERM_IRI ? iri_local_name(term.text) : term.text;
}

static const char *name_of_space(Scales *scales, Id space)
{
    const char *name = text_of(scales->view, space, NS_SCALE "name");
    return name ? name : iri_local_name(dictionary_term(scales->view->txn, space).text).data;
}

const char *scales_space_name(Scales *scales, Id scale)
{
    Scan spaces = spaces_of(scales, scale);
    return scan_next(&spaces) ? name_of_space(scales, spaces.tuple.at[OBJECT]) : NULL;
}

/// Whether the name of a property has the last word of the name of a space, as "Dark current" has
/// that of "electric current".
static bool has_last_word(Span property, const char *space_name)
{
    const char *gap = strrchr(space_name, ' ');
    for (Span word; text_take_word(&word, &property);)
        if (ascii_equal_ignoring_case(word, span_of(gap ? gap + 1 : space_name)))
            return true;
    return false;
}

bool scales_suits(Scales *scales, Id scale, const UnitContext *context)
{
    if (context->like)
        return share_space(scales, scale, context->like, false);
    if (context->space)
        return scales_is_akin_to_space(scales, scale, context->space);
    Scan spaces = spaces_of(scales, scale);
    const char *name = scan_next(&spaces)
                           ? name_of_space(scales, space_of_levels(scales, spaces.tuple.at[OBJECT]))
                           : NULL;
    return name && has_last_word(context->property, name);
}

static bool is_space(View *view, Id term)
{
    return term && scan_finds(scan_at(view->txn, INDEX_POS,
                                      TUPLE(view_find(view, NS_SCALE "space"), term), 2));
}

Id scales_space_of_class(Scales *scales, Id class)
{
    View *view = scales->view;
    Id space = is_space(view, class) ? class : view_object(view, class, NS_SCALE "space");
    space = space ? space : find_entry(view, class, NS_SCALE "name", 0);
    Buffer folded = {0};
    RELATED_EACH (label, view, FACT_LABEL, class, false) {
        const Id name = dictionary_find(
            view->txn,
            term_string(text_fold(&folded, dictionary_term(view->txn, label.other).text)));
        SCAN_EACH (scan,
                   scan_at(view->txn, INDEX_POS, TUPLE(view_find(view, NS_SCALE "name"), name), 2))
            space = is_space(view, space) ? space : scan.tuple.at[POS_SUBJECT];
    }
    buffer_free(&folded);
    return is_space(view, space) ? space : 0;
}

/// Rounds away the noise of a sum whose larger term was `size`.
static double tidy(double value, double size)
{
    if (value == 0 || !isfinite(value))
        return isfinite(value) ? 0 : NAN;
    const int digits =
        SOUND_DIGITS - (int)(floor(log10(MAX(size, fabs(value)))) - floor(log10(fabs(value))));
    return digits > 0 ? number_parse(span_of(number_format(value, digits).text)) : 0;
}

double scales_convert(Scales *scales, Amount amount, Id to, bool difference)
{
    if (scales_entry(scales, amount.scale) == scales_entry(scales, to))
        return amount.number;
    const UnitMeaning from = meaning_of(scales, amount.scale);
    const UnitMeaning into = meaning_of(scales, to);
    if (from.factor == 0 || into.factor == 0 || from.dimension != into.dimension ||
        !share_space(scales, amount.scale, to, difference))
        return NAN;
    const double shift = difference ? 0 : from.offset - into.offset;
    return tidy((amount.number * from.factor + shift) / into.factor,
                difference || shift == 0 ? 0
                                         : MAX(fabs(from.offset), fabs(into.offset)) / into.factor);
}

RdlStatus scales_require_conversion(Scales *scales, Id from, Id to)
{
    if (!isnan(scales_convert(scales, (Amount){true, 1, from, 0, 0}, to, false)))
        return RDL_OK;
    const Span first = scales_symbol(scales, from);
    const Span second = scales_symbol(scales, to);
    if (!from || !to)
        return FAIL(RDL_BAD_ARGUMENT, "a number without a unit cannot be compared with %.*s",
                    SPAN_QUOTE(from ? first : second));
    const char *spaces[] = {scales_space_name(scales, from), scales_space_name(scales, to)};
    if (scales_knows(scales, from) && scales_knows(scales, to) && spaces[0] && spaces[1])
        return FAIL(RDL_BAD_ARGUMENT,
                    "%.*s measures %s and %.*s measures %s, so neither converts to the other",
                    SPAN_QUOTE(first), spaces[0], SPAN_QUOTE(second), spaces[1]);
    if (scales_knows(scales, from) && scales_knows(scales, to) &&
        (lacks_model(scales, from) || lacks_model(scales, to)))
        return FAIL(RDL_BAD_ARGUMENT, "%.*s and %.*s are not known to measure the same thing",
                    SPAN_QUOTE(first), SPAN_QUOTE(second));
    return FAIL(RDL_BAD_ARGUMENT,
                "the scale %.*s is not known, so it compares only with itself; declare its "
                "scale:expression and scale:space",
                SPAN_QUOTE(scales_knows(scales, from) && spaces[0] ? second : first));
}
