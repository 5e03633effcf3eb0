// The public questions that draw one tree of classes, SKOS schemes and concepts.
#include "api/list.h"
#include "reason/classes/concepts.h"
#include "reason/classes/hierarchy.h"

/// Says of each row that is reached by a link of SKOS which link that is.
static RdlStatus name_links(RdlList *list, Walk *walk, Id start)
{
    TRY(walk_from(walk, start, 1, 0));
    VEC_EACH (Row, row, &list->rows) {
        const Visit *visit = walk_find(walk, (Id)row->entry.thing->id);
        while (visit && visit->link == LINK_SAME)
            visit = walk_find(walk, visit->from);
        if (visit && visit->link == LINK_BROADER)
            row->entry.relation = walk->up ? "broader" : "narrower";
        else if (visit && visit->link == LINK_TOP_CONCEPT)
            row->entry.relation = walk->up ? "scheme" : "top concept";
    }
    return RDL_OK;
}

static RdlStatus list_next(RdlList **out, RdlSnapshot *snapshot, RdlId of, bool up,
                           const RdlListOptions *given)
{
    Reasoner *reasoner = &snapshot->reasoner;
    RdlListOptions options;
    Id term = 0;
    TRY(list_options(&options, given));
    TRY(snapshot_term(&term, snapshot, of));
    Tuples answers = {0};
    reasoner->browsing = true;
    RdlStatus status = hierarchy_relatives(&answers, reasoner, term, up, 1);
    // Only specializations make a link redundant, and the links of SKOS do not.
    reasoner->browsing = false;
    if (status == RDL_OK)
        status = hierarchy_drop_bypassed(&answers, reasoner, term, up);
    reasoner->browsing = true;
    status = list_of_answers(out, snapshot, &answers, ORDER_BY_NAME, &options, status);
    if (status == RDL_OK && (*out)->rows.count && concepts_exist(&reasoner->view)) {
        Walk walk = walk_new(reasoner, up);
        status = list_finish(out, snapshot, name_links(*out, &walk, term));
        walk_free(&walk);
    }
    reasoner->browsing = false;
    return status;
}

RdlStatus rdl_tree_below(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                         const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return list_next(out, snapshot, of, false, options);
}

RdlStatus rdl_tree_above(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                         const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return list_next(out, snapshot, of, true, options);
}

/// Lists are ordered by depth first, so a depth of 1 puts what stands alone last.
static RdlStatus find_tops(Tuples *tops, Tuples *below, Reasoner *reasoner)
{
    TRY(hierarchy_tops(tops, reasoner));
    VEC_EACH (Tuple, top, tops) {
        below->count = 0;
        TRY(hierarchy_relatives(below, reasoner, top->at[ANSWER_TERM], false, 1));
        top->at[ANSWER_DEPTH] = !below->count;
    }
    return RDL_OK;
}

RdlStatus rdl_tree_tops(RdlList **out, RdlSnapshot *snapshot, const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    Reasoner *reasoner = &snapshot->reasoner;
    RdlListOptions how;
    TRY(list_options(&how, options));
    Tuples tops = {0};
    Tuples below = {0};
    reasoner->browsing = concepts_exist(&reasoner->view);
    const RdlStatus status = find_tops(&tops, &below, reasoner);
    reasoner->browsing = false;
    free(below.items);
    TRY(list_of_answers(out, snapshot, &tops, ORDER_BY_NAME, &how, status));
    VEC_EACH (Row, row, &(*out)->rows)
        row->entry.depth = 0;
    return RDL_OK;
}
