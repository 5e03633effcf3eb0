// The public function that lists the relationships of a thing.
#include "reason/related/related.h"
#include "api/dates.h"

#include "api/list.h"
#include "reason/time/plans.h"

typedef const RdlThing *ThingRef;
typedef const RdlDetail *DetailRef;

typedef struct {
    RdlList *list;
    RdlSnapshot *snapshot;
    Id thing;
    Nodes nodes;
    Relationships found;
    Node node;
    IdMap places; ///< From a term to its index in `things`, plus one.
    VEC(ThingRef) things;
    VEC(DetailRef) details;
} Lister;

static const RdlThing *thing_of(Lister *lister, Id term)
{
    const uint32_t place = term ? idmap_get(&lister->places, term) : 0;
    if (place || !term)
        return term ? lister->things.items[place - 1] : NULL;
    const RdlThing *thing = list_thing(lister->list, lister->snapshot, term);
    lister->list->failed |=
        VEC_PUSH(&lister->things, thing) != RDL_OK ||
        idmap_put(&lister->places, term, (uint32_t)lister->things.count) != RDL_OK;
    return thing;
}

static const char *text_of(Lister *lister, Phrase phrase)
{
    return phrase ? list_text(lister->list, wording_text(&lister->nodes.wording, phrase)) : NULL;
}

static const char *role_of(Lister *lister, Id role)
{
    return role ? text_of(lister, wording_role(&lister->nodes.wording, role)) : NULL;
}

static RdlStatus add_detail(Lister *lister, const char *role, Id filler)
{
    const Term term = dictionary_term(lister->snapshot->txn, filler);
    const bool literal = term.kind == TERM_LITERAL;
    const RdlDetail detail = {role, literal ? NULL : thing_of(lister, filler),
                              literal ? list_text(lister->list, term.text) : NULL};
    const RdlDetail *copy = list_copy(lister->list, &detail, sizeof detail);
    return copy ? VEC_PUSH(&lister->details, copy) : fail_memory();
}

/// Adds the roles of a node, apart from those that the row has as its ends or as its beginning.
static RdlStatus add_roles(Lister *lister, Id node, const Relationship *row)
{
    if (lister->node.id != node)
        TRY(node_read(&lister->node, &lister->nodes, node));
    VEC_EACH (const Tuple, filler, &lister->node.fillers) {
        const Id role = filler->at[FILLER_ROLE];
        if (!row || (role != row->own_role && role != row->other_role && role != row->date_role))
            TRY(add_detail(lister, role_of(lister, role), filler->at[FILLER_TERM]));
    }
    return RDL_OK;
}

static int compare_texts(const char *a, const char *b)
{
    return strcmp(a ? a : "", b ? b : "");
}

static int compare_things(const RdlThing *a, const RdlThing *b)
{
    return a && b ? list_compare_things(a, b) : ORDER(a != NULL, b != NULL);
}

static int compare_details(const void *left, const void *right)
{
    const RdlDetail *a = *(const DetailRef *)left;
    const RdlDetail *b = *(const DetailRef *)right;
    int order = compare_texts(a->role, b->role);
    order = order ? order : compare_things(a->thing, b->thing);
    return order ? order : compare_texts(a->text, b->text);
}

static RdlStatus add_details(RdlRelationship *row, Lister *lister, const Relationship *found)
{
    lister->details.count = 0;
    if (found->node) {
        TRY(add_roles(lister, found->node, found));
        VEC_EACH (const Id, class, &lister->node.classes)
            TRY(add_detail(lister, "class", *class));
    }
    // An other end that is a relationship seldom has a name, so its roles must say which it is.
    if (found->other != found->node && !row->thing->label &&
        nodes_kind(&lister->nodes, found->other, false) == NODE_RELATIONSHIP)
        TRY(add_roles(lister, found->other, NULL));
    if (found->other_part)
        TRY(add_detail(lister, "temporal part", found->other_part));
    VEC_SORT(&lister->details, compare_details);
    row->detail_count = lister->details.count;
    if (row->detail_count)
        row->details =
            list_copy(lister->list, lister->details.items, row->detail_count * sizeof(DetailRef));
    return RDL_OK;
}

static bool is_planned(Lister *lister, const Relationship *found)
{
    const Id involved[] = {lister->thing,  found->other, found->other_part,
                           found->through, found->node,  found->about};
    for (size_t i = 0; i < COUNT_OF(involved); i++)
        if (plan_is_planned(&lister->snapshot->reasoner, involved[i]))
            return true;
    return false;
}

static RdlStatus add_row(Lister *lister, const Relationship *found)
{
    static const char *const ends[] = {"subject", "object"};
    const bool planned = is_planned(lister, found);
    if (planned && lister->snapshot->reasoner.actual)
        return RDL_OK;
    RdlRelationship row = {
        .thing = thing_of(lister, found->other),
        .words = text_of(lister, found->words),
        .relation = thing_of(lister, found->relation),
        .role = found->own_role ? role_of(lister, found->other_role) : ends[!found->backwards],
        .own_role = found->own_role ? role_of(lister, found->own_role) : ends[found->backwards],
        .node = thing_of(lister, found->node),
        .through = thing_of(lister, found->through),
        .about = thing_of(lister, found->about),
        .about_words = text_of(lister, found->about_words),
        .begin = list_bound(lister->list, found->dates[BEGIN]),
        .end = list_bound(lister->list, found->dates[END]),
        .certain = !found->uncertain &&
                   !plan_is_for_actual(&lister->snapshot->reasoner, found->through) &&
                   !plan_is_for_actual(&lister->snapshot->reasoner, found->other_part),
        .planned = planned,
    };
    TRY(add_details(&row, lister, found));
    const RdlRelationship *copy = list_copy(lister->list, &row, sizeof row);
    return copy ? VEC_PUSH(&lister->list->rows, (Row){.relationship = copy}) : fail_memory();
}

/// Rows that this finds equal say the same, though perhaps in two dialects or from both ends.
static int compare_meanings(const RdlRelationship *a, const RdlRelationship *b)
{
    int order = compare_texts(a->words, b->words);
    order = order ? order : compare_texts(a->begin->time, b->begin->time);
    order = order ? order : compare_things(a->thing, b->thing);
    order = order ? order : compare_texts(a->end->time, b->end->time);
    order = order ? order : compare_things(a->about, b->about);
    order = order ? order : compare_texts(a->about_words, b->about_words);
    order = order ? order : ORDER(a->detail_count, b->detail_count);
    for (size_t i = 0; !order && a->details && b->details && i < a->detail_count; i++)
        order = compare_details(&a->details[i], &b->details[i]);
    return order;
}

static int compare_rows(const void *left, const void *right)
{
    const RdlRelationship *a = ((const Row *)left)->relationship;
    const RdlRelationship *b = ((const Row *)right)->relationship;
    int order = compare_meanings(a, b);
    order = order ? order : ORDER(a->planned, b->planned);
    order = order ? order : ORDER(b->certain, a->certain);
    order = order ? order : compare_things(a->through, b->through);
    order = order ? order : compare_texts(a->role, b->role);
    order = order ? order : compare_things(a->relation, b->relation);
    return order ? order : compare_things(a->node, b->node);
}

static RdlStatus fill(Lister *lister, Id thing, const RdlRelatedOptions *options)
{
    RdlList *list = lister->list;
    TRY(snapshot_set_time(lister->snapshot, options->at, false));
    TRY(wording_start(&lister->nodes.wording, &lister->snapshot->reasoner.view));
    TRY(related_find(&lister->found, &lister->nodes, thing, !options->without_hierarchy));
    VEC_EACH (const Relationship, found, &lister->found)
        TRY(add_row(lister, found));
    VEC_SORT(&list->rows, compare_rows);
    size_t kept = 0;
    VEC_EACH (const Row, row, &list->rows)
        if (!kept || compare_meanings(list->rows.items[kept - 1].relationship, row->relationship))
            list->rows.items[kept++] = *row;
    list->rows.count = kept;
    return RDL_OK;
}

RdlStatus rdl_related(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                      const RdlRelatedOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    RdlRelatedOptions how = {.size = sizeof how};
    Id term = 0;
    TRY(options_read(&how, options));
    TRY(snapshot_term(&term, snapshot, thing));
    TRY(list_new(out, ROW_RELATIONSHIP));
    Lister lister = {*out, snapshot, term, .nodes.reasoner = &snapshot->reasoner};
    const RdlStatus status = fill(&lister, term, &how);
    snapshot_set_time(snapshot, NULL, false);
    nodes_free(&lister.nodes);
    node_free(&lister.node);
    idmap_free(&lister.places);
    free(lister.found.items);
    free(lister.things.items);
    free(lister.details.items);
    return list_finish(out, snapshot, status);
}
