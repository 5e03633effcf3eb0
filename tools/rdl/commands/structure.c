#include "structure.h"

#include "commands/periods.h"

static json_t *number_in_words(const RdlClassRelationship *row)
{
    if (!row->has_cardinality)
        return json_string("number not stated");
    if (!row->has_max)
        return row->min > 1 ? json_sprintf("%u or more", row->min)
                            : json_string(row->min ? "one or more" : "any number");
    if (row->min > row->max)
        return json_sprintf("at least %u, yet at most %u", row->min, row->max);
    if (row->max <= 1)
        return json_string(!row->max ? "none" : row->min ? "exactly one" : "at most one");
    if (row->min == row->max)
        return json_sprintf("exactly %u", row->max);
    return row->min ? json_sprintf("%u to %u", row->min, row->max)
                    : json_sprintf("at most %u", row->max);
}

static const char *name_of(const RdlThing *thing)
{
    return thing->label ? thing->label : thing->prefixed ? thing->prefixed : thing->iri;
}

/// Adds a remark to a string, which it frees. The string may be NULL.
static json_t *remark(json_t *note, const char *words, const RdlThing *thing)
{
    json_t *longer = json_sprintf("%s%s%s %s", note ? json_string_value(note) : "",
                                  note ? "; " : "", words, name_of(thing));
    json_decref(note);
    return longer;
}

/// Data sheets often leave the class of a part unnamed, and say only what it specializes.
static json_t *note_on(const Call *call, const RdlEntry *entry)
{
    const RdlClassRelationship *row = entry->for_members;
    json_t *note = row->restriction ? json_text(row->restriction) : NULL;
    if (entry->depth > 1)
        note = remark(note, "for each", row->of);
    if (row->from->id != row->of->id)
        note = remark(note, "inherited from", row->from);
    const RdlListOptions direct = {.size = sizeof direct, .direct = true};
    RdlList *above = NULL;
    if (!entry->thing->label && !row->restriction)
        check(call, rdl_superclasses(&above, call->snapshot, entry->thing->id, &direct));
    for (size_t i = 0; i < rdl_list_size(above); i++)
        if (!rdl_list_entry(above, i)->thing->builtin)
            note = remark(note, "a kind of", rdl_list_entry(above, i)->thing);
    rdl_list_free(above);
    return note ? note : json_null();
}

typedef struct {
    const Call *call;
    const RdlList *list;
} Listing;

/// A table has only the IRI where JSON has the whole thing.
static json_t *cell_for(const Call *call, const RdlThing *thing)
{
    return call->format == OUTPUT_JSON ? json_thing(thing) : json_text(thing->iri);
}

static json_t *make_row(const void *data, size_t index)
{
    const Call *call = ((const Listing *)data)->call;
    const RdlEntry *entry = rdl_list_entry(((const Listing *)data)->list, index);
    const RdlClassRelationship *stated = entry->for_members;
    json_t *row = json_planned(
        json_extend(json_thing(entry->thing),
                    json_pack("{si so sb}", "depth", (int)entry->depth, "direction",
                              json_text(entry->relation), "certain", !entry->uncertain)),
        entry->planned);
    if (!stated)
        return json_add_dates(row, entry->begin, entry->end);
    return json_extend(row,
                       json_pack("{sI so so so so so so}", "min", (json_int_t)stated->min, "max",
                                 stated->has_max ? json_integer(stated->max) : json_null(),
                                 "number", number_in_words(stated), "of",
                                 cell_for(call, stated->of), "from", cell_for(call, stated->from),
                                 "via", cell_for(call, stated->via), "note", note_on(call, entry)));
}

Exit print_structure(const Call *call, ListQuery query)
{
    RdlList *list = NULL;
    TRY(run_query(&list, call, query));
    bool has_directions = false;
    bool has_classes = false;
    for (size_t i = 0; i < rdl_list_size(list); i++) {
        has_directions |= rdl_list_entry(list, i)->relation != NULL;
        has_classes |= rdl_list_entry(list, i)->for_members != NULL;
    }
    if (!has_directions && !has_classes)
        return print_entries(call, list, true);
    const Exit result = print_dated_rows(
        call,
        (Rows){rdl_list_size(list), make_row, &(Listing){call, list},
               has_classes ? KEYS("iri", "label", "depth", "retired", "certain", "direction", "min",
                                  "max", "of", "from", "via")
                           : KEYS("iri", "label", "depth", "retired", "certain", "direction"),
               KEYS("label", "iri", "depth", "direction", "number", "note", "retired", "certain")},
        list_has_dates(list));
    rdl_list_free(list);
    return result;
}
