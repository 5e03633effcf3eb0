#include "api/structure.h"

#include "reason/classes/structure.h"
#include "reason/owl/phrase.h"

static int compare_rows(const void *left, const void *right)
{
    const RdlClassRelationship *a = ((const RdlEntry *)left)->for_members;
    const RdlClassRelationship *b = ((const RdlEntry *)right)->for_members;
    int order = list_compare_entries(left, right);
    if (order || !a || !b)
        return order ? order : ORDER(a != NULL, b != NULL);
    order = list_compare_things(a->of, b->of);
    order = order ? order : list_compare_things(a->from, b->from);
    return order ? order : list_compare_things(a->via, b->via);
}

static const char *restriction_of(RdlList *list, View *view, const ClassJoin *join)
{
    if (!join->restrictions[0])
        return NULL;
    Buffer text = {0};
    if (join->is_converse) {
        owl_phrase(&text, view, join->other);
        buffer_add_string(&text, ": ");
    }
    owl_phrase_as(&text, NULL, view, join->restrictions[0], PHRASE_DEFINITION);
    if (join->restrictions[1] != join->restrictions[0]) {
        buffer_add_string(&text, ", and ");
        owl_phrase_as(&text, NULL, view, join->restrictions[1], PHRASE_DEFINITION);
    }
    const char *copy = list_text(list, buffer_span(&text));
    list->failed |= text.failed;
    buffer_free(&text);
    return copy;
}

static RdlStatus add_row(RdlList *list, RdlSnapshot *snapshot, const ClassJoin *join)
{
    const RdlClassRelationship relationship = {
        .of = list_thing(list, snapshot, join->of),
        .from = list_thing(list, snapshot, join->from),
        .via = list_thing(list, snapshot, join->via),
        .min = join->cardinality.min,
        .max = join->cardinality.max,
        .has_max = join->cardinality.max != UNLIMITED,
        .has_cardinality = join->cardinality.stated,
        .restriction = restriction_of(list, &snapshot->reasoner.view, join),
    };
    const RdlEntry entry = {list_thing(list, snapshot, join->other), join->depth, join->uncertain,
                            .for_members = list_copy(list, &relationship, sizeof relationship)};
    return VEC_PUSH(&list->rows, (Row){.entry = entry});
}

static RdlStatus add_rows(RdlList *list, ClassJoins *joins, RdlSnapshot *snapshot, RdlId about,
                          Joined how, const RdlListOptions *given)
{
    RdlListOptions options;
    Id class = 0;
    TRY(list_options(&options, given));
    TRY(snapshot_term(&class, snapshot, about));
    TRY(snapshot_set_time(snapshot, options.at, false));
    const RdlStatus status = structure_read(joins, &snapshot->reasoner, class, how, options.direct);
    snapshot_set_time(snapshot, NULL, false);
    TRY(status);
    VEC_EACH (const ClassJoin, join, joins)
        TRY(add_row(list, snapshot, join));
    if (joins->count && !options.ids_only && !list->failed)
        VEC_SORT(&list->rows, compare_rows);
    list->rows.count = MIN(list->rows.count, options.limit);
    return RDL_OK;
}

RdlStatus list_add_structure(RdlList **list, RdlSnapshot *snapshot, RdlId about, Joined how,
                             const RdlListOptions *given)
{
    ClassJoins joins = {0};
    const RdlStatus status = add_rows(*list, &joins, snapshot, about, how, given);
    free(joins.items);
    return list_finish(list, snapshot, status);
}
