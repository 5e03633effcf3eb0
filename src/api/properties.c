// The public functions that say what a class should have.
#include "api/list.h"
#include "model/handover.h"
#include "reason/properties/expected.h"
#include "reason/quantity/compare.h"

typedef struct {
    RdlList *list;
    RdlSnapshot *snapshot;
    Expectations expectations;
    Ids terms;
    VEC(const char *) texts;
} Listing;

static const RdlThing *thing_or_null(const Listing *listing, Id term)
{
    return term ? list_thing(listing->list, listing->snapshot, term) : NULL;
}

static const char *symbol_of(const Listing *listing, Id unit)
{
    Scales *scales = &listing->snapshot->reasoner.scales;
    if (!unit)
        return NULL;
    const Id own =
        scales_knows(scales, unit) ? 0 : view_object(scales->view, unit, NS_CFIHOS "symbol");
    return list_text(listing->list, own ? dictionary_term(scales->view->txn, own).text
                                        : scales_symbol(scales, unit));
}

static int compare_texts(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/// Sorts the texts that were gathered, and gives a copy that the list owns; or NULL for none.
static const char *const *keep_texts(size_t *count, Listing *listing)
{
    if (!listing->texts.count || listing->list->failed)
        return NULL;
    VEC_SORT(&listing->texts, compare_texts);
    *count = listing->texts.count;
    return list_copy(listing->list, listing->texts.items, *count * sizeof(const char *));
}

static RdlStatus add_options(RdlProperty *row, Listing *listing, Id picklist)
{
    Reasoner *reasoner = &listing->snapshot->reasoner;
    row->picklist = thing_or_null(listing, picklist);
    TRY(picklist_options(&listing->terms, reasoner, picklist));
    listing->texts.count = 0;
    VEC_EACH (const Id, option, &listing->terms)
        TRY(VEC_PUSH(&listing->texts,
                     list_text(listing->list, picklist_option_text(&reasoner->view, *option))));
    row->options = keep_texts(&row->option_count, listing);
    return RDL_OK;
}

/// The library's own name for the dimension comes first, and then that of the table of scales.
static const char *dimension_of(const Listing *listing, const ExpectedProperty *expected,
                                const PropertyForm *form)
{
    Reasoner *reasoner = &listing->snapshot->reasoner;
    Id space = expected->space ? expected->space : form->space;
    if (!space && expected->unit)
        space = view_object(&reasoner->view, expected->unit, NS_DM "hasDomain");
    const RdlThing *thing = thing_or_null(listing, space);
    const Id named = thing && thing->label ? space : form->dimension_code;
    if (named)
        return list_text(listing->list, picklist_option_text(&reasoner->view, named));
    const char *name = expected->unit ? scales_space_name(&reasoner->scales, expected->unit) : NULL;
    return list_string(listing->list, name);
}

static RdlStatus add_form(RdlProperty *row, Listing *listing, const ExpectedProperty *expected)
{
    const PropertyForm *form = NULL;
    TRY(expected_form(&form, &listing->expectations, expected->property));
    const DataType type = form->type ? form->type : expected->type;
    const Id picklist = expected->set ? expected->set : form->picklist;
    row->datatype = data_type_name(!type && expected->unit ? DATA_NUMBER : type);
    row->dimension = picklist ? NULL : dimension_of(listing, expected, form);
    row->unit = thing_or_null(listing, expected->unit);
    row->unit_symbol = symbol_of(listing, expected->unit);
    row->imperial_unit = thing_or_null(listing, expected->imperial_unit);
    row->imperial_unit_symbol = symbol_of(listing, expected->imperial_unit);
    return picklist ? add_options(row, listing, picklist) : RDL_OK;
}

static RdlStatus add_row(const Listing *listing, const RdlProperty *row)
{
    return VEC_PUSH(&listing->list->rows,
                    (Row){.property = list_copy(listing->list, row, sizeof *row)});
}

static int compare_rows(const void *left, const void *right)
{
    return list_compare_things(((const Row *)left)->property->property,
                               ((const Row *)right)->property->property);
}

static RdlStatus find_expected(const ExpectedList **out, Listing *listing, Id thing,
                               RdlPurpose asked)
{
    if (asked != RDL_FOR_EITHER && asked != RDL_FOR_TAG && asked != RDL_FOR_EQUIPMENT)
        return FAIL(RDL_BAD_ARGUMENT, "the purpose %d is none of RdlPurpose", (int)asked);
    Purpose purpose = asked == RDL_FOR_TAG ? FOR_TAG : asked ? FOR_EQUIPMENT : FOR_BOTH;
    View *view = &listing->snapshot->reasoner.view;
    TRY(expected_of_class(out, &listing->expectations, thing, purpose));
    if ((*out)->properties.count || has_related(view, FACT_SPECIALIZATION, thing, false))
        return RDL_OK;
    const HandoverKind kind = asked ? HANDOVER_NONE : handover_kind(view, thing);
    if (kind == HANDOVER_TAG || kind == HANDOVER_EQUIPMENT)
        purpose = kind == HANDOVER_TAG ? FOR_TAG : FOR_EQUIPMENT;
    return expected_of_thing(out, &listing->expectations, thing, purpose);
}

static RdlStatus add_properties(Listing *listing, RdlId about, const RdlPropertiesOptions *given)
{
    RdlPropertiesOptions options = {.size = sizeof options};
    Id thing = 0;
    const ExpectedList *found = NULL;
    TRY(options_read(&options, given));
    TRY(snapshot_term(&thing, listing->snapshot, about));
    TRY(find_expected(&found, listing, thing, options.purpose));
    if (options.purpose && found->is_undivided)
        listing->list->warning =
            "the store does not say whether some of these are for tags or for equipment, so they "
            "count for both; if an earlier release loaded the library, load it again";
    VEC_EACH (const ExpectedProperty, expected, &found->properties) {
        if (options.direct && expected->depth)
            continue;
        RdlProperty row = {thing_or_null(listing, expected->property),
                           thing_or_null(listing, expected->from), expected->depth,
                           .for_tag = expected->purpose & FOR_TAG,
                           .for_equipment = expected->purpose & FOR_EQUIPMENT};
        TRY(options.names_only ? RDL_OK : add_form(&row, listing, expected));
        TRY(add_row(listing, &row));
    }
    if (!listing->list->failed)
        VEC_SORT(&listing->list->rows, compare_rows);
    return RDL_OK;
}

/// Replaces the content of `out` with the units that a property, or a class that has it, prefers.
static RdlStatus find_units(Ids *out, View *view, FactKind kind, Id property)
{
    out->count = 0;
    RELATED_EACH (own, view, kind, property, false)
        TRY(VEC_PUSH(out, own.other));
    RELATED_EACH (node, view, FACT_PROPERTY, property, true)
        RELATED_EACH (unit, view, kind, node.other, false)
            TRY(view_is_retired(view, unit.other) ? RDL_OK : VEC_PUSH(out, unit.other));
    ids_sort(out);
    return RDL_OK;
}

static RdlStatus add_description(Listing *listing, RdlId about)
{
    View *view = &listing->snapshot->reasoner.view;
    Ids *units = &listing->terms;
    Id property = 0;
    TRY(snapshot_term(&property, listing->snapshot, about));
    ExpectedProperty expected = {.property = view_thing(view, property)};
    RdlProperty row = {.property = thing_or_null(listing, expected.property)};
    TRY(find_units(units, view, FACT_IMPERIAL_UNIT, property));
    expected.imperial_unit = units->count == 1 ? units->items[0] : 0;
    TRY(find_units(units, view, FACT_PREFERRED_UNIT, property));
    expected.unit = units->count == 1 ? units->items[0] : 0;
    VEC_EACH (const Id, unit, units)
        TRY(VEC_PUSH(&listing->texts, symbol_of(listing, *unit)));
    row.units = keep_texts(&row.unit_count, listing);
    TRY(add_form(&row, listing, &expected));
    return row.datatype || row.dimension || row.picklist || row.units ? add_row(listing, &row)
                                                                      : RDL_OK;
}

static RdlStatus finish(RdlList **out, Listing *listing, RdlStatus status)
{
    expectations_free(&listing->expectations);
    free(listing->terms.items);
    free(listing->texts.items);
    return list_finish(out, listing->snapshot, status);
}

RdlStatus rdl_properties(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                         const RdlPropertiesOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_new(out, ROW_PROPERTY));
    Listing listing = {*out, snapshot, .expectations = {.reasoner = &snapshot->reasoner}};
    return finish(out, &listing, add_properties(&listing, thing, options));
}

RdlStatus rdl_describe_property(RdlList **out, RdlSnapshot *snapshot, RdlId property)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_new(out, ROW_PROPERTY));
    Listing listing = {*out, snapshot, .expectations = {.reasoner = &snapshot->reasoner}};
    return finish(out, &listing, add_description(&listing, property));
}
