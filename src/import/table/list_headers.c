// The property and the unit that the header of a list's column names.
#include "base/iri.h"
#include "base/text.h"
#include "import/table/list.h"
#include "import/table/units.h"
#include "reason/quantity/values.h"

enum {
    LONGEST_UNIT = 40,
    LONGEST_SYMBOL = 16,
    /// Looking for a unit is slow, so after so many failures a word must resemble a known symbol.
    MOST_UNKNOWN_UNITS = 32,
    MOST_UNKNOWN_BARE_UNITS = 8
};

#define AMBIGUOUS_UNIT ((Id)-1)

RdlStatus meanings_add(Meanings *meanings, Span text, Id thing)
{
    Id number = 0;
    TRY(interner_add(&number, &meanings->texts, text));
    return number > meanings->things.count ? VEC_PUSH(&meanings->things, thing) : RDL_OK;
}

static RdlStatus look_up_scale(Id *out, List *list, const ListColumn *column, Span unit,
                               UnitPlace place)
{
    Register *things = list->things;
    Scales *scales = &things->reasoner.scales;
    UnitContext context = {
        .space = property_space(&things->reasoner, register_stored(things, column->property)),
        .property = span_of(column->measures),
        .doubts_capitals = true};
    const bool is_doubtful = caption_unit_is_doubtful(unit, place);
    Id scale = 0;
    // SAP writes TO for the tonne.
    if (caption_is_one_of(unit, "to") && place != PLACE_BARE &&
        span_find(context.property, SPAN("mass")))
        unit = SPAN("t");
    const RdlStatus status = scales_named_in(&scale, scales, &things->prefixes, unit, &context);
    *out = status == RDL_AMBIGUOUS && !is_doubtful ? AMBIGUOUS_UNIT : 0;
    if (status != RDL_OK)
        return status == RDL_AMBIGUOUS || status == RDL_NOT_FOUND ? RDL_OK : status;
    // Many short words can be read as a prefix and a unit, as "dam" and "Gas" can.
    const bool is_unusual =
        place != PLACE_SURE && scales_multiple(scales, scale) && !span_find(unit, SPAN("/"));
    if ((is_doubtful || is_unusual) && !scales_suits(scales, scale, &context))
        return RDL_OK;
    return units_add_scale(out, things, scale);
}

/// Whether a text could be a unit at all. Unlike a code, a unit has no digits but its powers.
static bool may_be_unit(Span text, UnitPlace place)
{
    for (size_t i = 1; place == PLACE_BARE && i < text.size; i++)
        if (ascii_is_digit(text.data[i]) &&
            (!strchr("23", text.data[i]) || ascii_is_digit(text.data[i - 1])))
            return false;
    return text.size <= LONGEST_UNIT || looks_like_iri(text);
}

static Span letters_of(char out[LONGEST_UNIT], Span text)
{
    size_t size = 0;
    for (size_t i = 0; i < text.size && size < LONGEST_UNIT; i++) {
        const bool is_cyrillic = ((unsigned char)text.data[i] & 0xFE) == 0xD0 ||
                                 (i && ((unsigned char)text.data[i - 1] & 0xFE) == 0xD0);
        if (is_cyrillic || ascii_is_letter(text.data[i]))
            out[size++] = ascii_lower(text.data[i]);
    }
    return (Span){out, size};
}

/// Whether a text has the letters of a known symbol or spelling, perhaps after a prefix.
static RdlStatus resembles_symbol(bool *out, List *list, Span text)
{
    static const char *const predicates[] = {NS_SCALE "symbol", NS_SCALE "spelling",
                                             NS_SCALE "name"};
    View *view = &list->things->reasoner.view;
    char bytes[LONGEST_UNIT];
    Id number = 0;
    const bool is_ready = interner_find(&list->symbols, SPAN("m"));
    for (size_t i = 0; !is_ready && i < COUNT_OF(predicates); i++)
        SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(view_find(view, predicates[i])), 1)) {
            const Span symbol = dictionary_term(view->txn, scan.tuple.at[POS_OBJECT]).text;
            TRY(interner_add(&number, &list->symbols, letters_of(bytes, symbol)));
        }
    const Span letters = letters_of(bytes, text);
    *out = text.size <= LONGEST_SYMBOL && may_be_unit(text, PLACE_BARE) &&
           (interner_find(&list->symbols, letters) ||
            (letters.size > 1 && interner_find(&list->symbols, span_from(letters, 1))));
    return RDL_OK;
}

RdlStatus list_scale(Id *out, bool *is_ambiguous, List *list, ListColumn *column, Span unit,
                     UnitPlace place)
{
    const unsigned most_unknown =
        place == PLACE_BARE ? MOST_UNKNOWN_BARE_UNITS : MOST_UNKNOWN_UNITS;
    Buffer *key = &list->folded;
    Id scale = 0;
    key->size = 0;
    buffer_add_char(key, (char)place);
    buffer_add(key, unit);
    const Id known = interner_find(&column->units.texts, buffer_span(key));
    bool is_likely = !known && may_be_unit(unit, place);
    if (is_likely && column->unknown_units[place] >= most_unknown + column->counts[VALUE_QUANTITY])
        TRY(resembles_symbol(&is_likely, list, unit));
    if (known) {
        scale = column->units.things.items[known - 1];
    } else if (is_likely) {
        TRY(look_up_scale(&scale, list, column, unit, place));
        TRY(meanings_add(&column->units, buffer_span(key), scale));
        column->unknown_units[place] += !scale;
    }
    *is_ambiguous = scale == AMBIGUOUS_UNIT;
    *out = *is_ambiguous ? 0 : scale;
    return buffer_status(key);
}

/// RDF often states a property as a class like any other, but PUMP or SYSTEM is no property.
static bool is_property(Register *things, Id thing)
{
    const Sort sort = register_entry(things, thing)->sort;
    const Id stored = register_stored(things, thing);
    View *view = &things->reasoner.view;
    const Id label = stored ? view_object(view, stored, NS_RDFS "label") : 0;
    // The dimensions of a list of units have names such as "speed" too.
    if (label && span_ends(dictionary_term(view->txn, label).text, SPAN(" (dimension)")))
        return false;
    return sort & SORT_PROPERTY || (sort & SORT_CLASS && property_space(&things->reasoner, stored));
}

/// A name that several loaded things have is none of them.
static RdlStatus find_property(Id *out, List *list, Span text)
{
    const Name name = {list->table, list->table->records.items->row.cells, text, SORT_PROPERTY};
    RdlStatus status = register_find(out, list->things, name);
    if (status == RDL_OK && !*out)
        status = lookup_in_store(out, list->things, name, FIT_RUN_TOGETHER_LABEL,
                                 FIT_RUN_TOGETHER_LABEL);
    if (status != RDL_OK || (*out && !is_property(list->things, *out)))
        *out = 0;
    // A header may spell a minted property in another way than its IRI does.
    if (*out && span_starts(term_decode(interner_get(&list->things->terms, *out)).text,
                            register_mint(list->things, SORT_PROPERTY, SPAN("")))) {
        Entry *entry = register_entry(list->things, *out);
        entry->borrowed |= entry->foreign;
        entry->foreign = false;
    }
    return status == RDL_BAD_INPUT ? RDL_OK : status;
}

static RdlStatus keep(const char **out, List *list, Span text)
{
    *out = arena_copy(&list->table->arena, text);
    return *out && !list->text.failed ? RDL_OK : fail_memory();
}

static RdlStatus take_label(List *list, ListColumn *column, Caption caption)
{
    const Span label = caption_label(&list->text, caption);
    TRY(keep(&column->label, list, label.size ? label : caption.before));
    text_fold(&list->text, span_of(column->label));
    caption_add_measures(&list->text, text_fold(&list->folded, span_of(column->label)));
    TRY(keep(&column->measures, list, buffer_span(&list->text)));
    column->property = 0;
    if (!caption.after.size)
        TRY(find_property(&column->property, list, caption.before));
    return column->property ? RDL_OK
                            : find_property(&column->property, list, span_of(column->label));
}

/// Leaves the column without a unit unless the caption has one.
static RdlStatus take_unit(List *list, ListColumn *column, Caption caption)
{
    const char *unit = NULL;
    TRY(keep(&unit, list, caption_unit(&list->text, caption)));
    TRY(look_up_scale(&column->scale, list, column, span_of(unit), caption.place));
    const bool is_unknown_unit = caption.place == PLACE_SURE && column->survey.numbers;
    column->unit = column->scale || is_unknown_unit ? unit : NULL;
    column->scale = column->scale == AMBIGUOUS_UNIT ? 0 : column->scale;
    return RDL_OK;
}

static RdlStatus read_label_and_unit(List *list, ListColumn *column)
{
    const Caption whole = {.before = span_of(column->binding->header), .after = SPAN("")};
    Caption captions[MOST_CAPTIONS];
    const size_t count = caption_split(captions, whole.before);
    TRY(take_label(list, column, whole));
    const ListColumn as_whole = *column;
    const bool is_published =
        column->property && register_entry(list->things, column->property)->foreign;
    for (size_t i = 0; i < count; i++) {
        if (captions[i].place == PLACE_BARE && (is_published || !column->survey.numbers))
            continue;
        TRY(take_label(list, column, captions[i]));
        TRY(take_unit(list, column, captions[i]));
        if (column->unit)
            return RDL_OK;
    }
    *column = as_whole;
    return RDL_OK;
}

static RdlStatus add_picklist_value(List *list, ListColumn *column, Id member)
{
    View *view = &list->things->reasoner.view;
    const Id names[] = {view_object(view, member, NS_SKOS "altLabel"),
                        view_object(view, member, NS_RDFS "label")};
    Id thing = 0;
    TRY(register_add_term(&thing, list->things, dictionary_term(view->txn, member), SORT_OTHER));
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i])
            TRY(meanings_add(&column->picklist,
                             text_fold(&list->folded, dictionary_term(view->txn, names[i]).text),
                             thing));
    return RDL_OK;
}

static RdlStatus read_picklist(List *list, ListColumn *column)
{
    View *view = &list->things->reasoner.view;
    const Id property = register_stored(list->things, column->property);
    if (!property)
        return RDL_OK;
    SCAN_EACH (scan, quads_of(view->txn, property)) {
        const Term predicate = dictionary_term(view->txn, scan.tuple.at[PREDICATE]);
        if (!span_equal(iri_local_name(predicate.text), SPAN("picklist")))
            continue;
        RELATED_EACH (member, view, FACT_CLASSIFICATION, scan.tuple.at[OBJECT], true)
            if (!view_is_retired(view, member.other))
                TRY(add_picklist_value(list, column, member.other));
    }
    return RDL_OK;
}

/// It is empty if there is none.
static Span unit_below(const ListColumn *column)
{
    const Cell *below = column->binding->unit_cell;
    const Span unit = span_of(below && !cell_is_placeholder(below) ? below->text : "");
    return unit.size > 2 && strchr("[(", unit.data[0]) && strchr("])", span_end(unit)[-1])
               ? text_trim((Span){unit.data + 1, unit.size - 2})
               : unit;
}

RdlStatus list_judge_unit_row(List *list)
{
    const ListColumn any = {.measures = ""};
    VEC_EACH (const ListColumn, column, &list->columns) {
        const Span unit = unit_below(column);
        Id scale = 0;
        if (unit.size && !list->has_unit_row)
            TRY(look_up_scale(&scale, list, &any, unit, PLACE_SURE));
        list->has_unit_row |= scale != 0;
    }
    return RDL_OK;
}

RdlStatus list_read_header(List *list, ListColumn *column)
{
    const Span below = unit_below(column);
    TRY(read_label_and_unit(list, column));
    if (below.size && list->has_unit_row)
        TRY(take_unit(list, column, (Caption){.unit = below, .place = PLACE_SURE}));
    // People write [-] over numbers that have no unit.
    if (column->unit && cell_kind_of(span_of(column->unit)) == CELL_DASH)
        column->unit = NULL;
    return read_picklist(list, column);
}
