// The public question of what other libraries have for a class.
#include "reason/related/counterparts.h"

#include "api/list.h"

static int compare_counterparts(const void *left, const void *right)
{
    const RdlCounterpart *a = left;
    const RdlCounterpart *b = right;
    const int order = strcmp(a->library, b->library);
    return order                  ? order
           : a->match != b->match ? ORDER(a->match, b->match)
                                  : list_compare_things(a->thing, b->thing);
}

static RdlStatus fill(RdlList *list, RdlSnapshot *snapshot, View *view, const Counterparts *found)
{
    VEC_EACH (const Counterpart, each, found) {
        const RdlCounterpart row = {
            list_thing(list, snapshot, each->thing), list_text(list, library_of(view, each->thing)),
            each->match, each->through ? list_thing(list, snapshot, each->through) : NULL};
        TRY(VEC_PUSH(&list->rows, (Row){.counterpart = row}));
    }
    if (!list->failed)
        VEC_SORT(&list->rows, compare_counterparts);
    return RDL_OK;
}

RdlStatus rdl_counterparts(RdlList **out, RdlSnapshot *snapshot, RdlId thing)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    Id term = 0;
    TRY(snapshot_term(&term, snapshot, thing));
    TRY(list_new(out, ROW_COUNTERPART));
    // The snapshot's view may follow matches, and then cannot tell a class from its counterparts.
    View view;
    view_start(&view, snapshot->txn, false);
    Counterparts found = {0};
    RdlStatus status = counterparts_find(&found, &view, term);
    if (status == RDL_OK)
        status = fill(*out, snapshot, &view, &found);
    free(found.items);
    view_free(&view);
    return list_finish(out, snapshot, status);
}
