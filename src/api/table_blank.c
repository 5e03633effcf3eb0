// A table to be filled in. It names the members of a class, and has an empty column for each
// property that they should have.
#include "api/table.h"
#include "model/handover.h"

/// Gives a column room for its options, or returns NULL.
static const char **make_options(RdlColumn *column, Tabulator *work, size_t count)
{
    const char **options = arena_alloc(&work->table->members->arena, count * sizeof *options);
    column->options = options;
    column->option_count = count;
    return options;
}

static RdlStatus add_property(Tabulator *work, const RdlProperty *property)
{
    static const char *const answers[] = {"Yes", "No"};
    const char *type = property->datatype ? property->datatype : "";
    uint32_t index = 0;
    TRY(table_topic(&index, work, (Id)property->property->id));
    Topic *topic = &work->topics.items[index];
    topic->width = 1;
    topic->column.unit =
        list_string(work->table->members,
                    property->unit ? property->unit_symbol : property->imperial_unit_symbol);
    topic->column.takes_text = !strcmp(type, "text");
    if (!property->option_count) {
        topic->column.options = strcmp(type, "boolean") ? NULL : answers;
        topic->column.option_count = topic->column.options ? COUNT_OF(answers) : 0;
        return RDL_OK;
    }
    const char **options = make_options(&topic->column, work, property->option_count);
    for (size_t i = 0; options && i < property->option_count; i++)
        options[i] = list_string(work->table->members, property->options[i]);
    return options ? RDL_OK : fail_memory();
}

/// A row that is added needs a class, which may be this one or any under it.
static RdlStatus offer_classes(Tabulator *work, const RdlList *subclasses, RdlId of)
{
    RdlList *list = work->table->members;
    const size_t count = rdl_list_size(subclasses);
    const char **options = make_options(&work->topics.items[TOPIC_CLASS].column, work, count + 1);
    if (!options)
        return fail_memory();
    options[0] = table_name(list_thing(list, work->snapshot, (Id)of));
    for (size_t i = 0; i < count; i++)
        options[i + 1] = list_string(list, table_name(rdl_list_entry(subclasses, i)->thing));
    return RDL_OK;
}

Id table_plant(Tabulator *work, Id tag)
{
    View *view = &work->reasoner->view;
    const Id plant =
        work->purpose == RDL_FOR_TAG ? view_object(view, tag, NS_DCTERMS "spatial") : 0;
    return plant && dictionary_term(view->txn, plant).kind == TERM_LITERAL ? plant : 0;
}

/// Whether loading a handover would find each member again, by its name and its plant.
static bool are_found_by_name(Tabulator *work)
{
    const RdlList *members = work->table->members;
    const HandoverKind kind = work->purpose == RDL_FOR_TAG ? HANDOVER_TAG : HANDOVER_EQUIPMENT;
    VEC_EACH (const Row, row, &members->rows) {
        const RdlThing *thing = row->entry.thing;
        if (!thing->label || handover_kind(&work->reasoner->view, (Id)thing->id) != kind)
            return false;
        for (const Row *other = row;
             other-- > members->rows.items && !strcmp(other->entry.thing->label, thing->label);)
            if (table_plant(work, (Id)other->entry.thing->id) == table_plant(work, (Id)thing->id))
                return false;
    }
    return true;
}

bool table_name_blank_rows(Tabulator *work)
{
    Topic *topics = work->topics.items;
    if (!are_found_by_name(work))
        return false;
    // The layouts of a handover know a sheet of further values by this header.
    topics[TOPIC_CLASS].column.header = "Library class";
    if (work->purpose == RDL_FOR_EQUIPMENT)
        topics[TOPIC_TAG].column.header = "Equipment code";
    return true;
}

RdlStatus table_add_blank_topics(Tabulator *work, const RdlList *properties, RdlId of)
{
    View *view = &work->reasoner->view;
    Topic *topics = work->topics.items;
    const Id plants = view_find(view, handover_types[HANDOVER_PLANT]);
    topics[TOPIC_TAG].column.takes_text = topics[TOPIC_PLANT].column.takes_text = true;
    topics[TOPIC_CLASS].width = 1;
    if (work->purpose == RDL_FOR_TAG)
        topics[TOPIC_PLANT].width = plants && has_related(view, FACT_CLASSIFICATION, plants, true);
    for (size_t i = 0; i < rdl_list_size(properties); i++)
        TRY(add_property(work, rdl_list_property(properties, i)));
    RdlList *subclasses = NULL;
    TRY(rdl_subclasses(&subclasses, work->snapshot, of, NULL));
    const RdlStatus status = offer_classes(work, subclasses, of);
    rdl_list_free(subclasses);
    return status;
}
