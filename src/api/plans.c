// The public questions about plans.
#include "reason/time/plans.h"

#include "api/list.h"

bool rdl_has_plans(RdlSnapshot *snapshot)
{
    return snapshot && plans_exist(&snapshot->reasoner);
}

static const RdlThing *thing_or_null(RdlList *list, RdlSnapshot *snapshot, Id term)
{
    return term ? list_thing(list, snapshot, term) : NULL;
}

static int compare_stages(const void *left, const void *right)
{
    const RdlStage *a = left;
    const RdlStage *b = right;
    const RdlThing *const pairs[][2] = {
        {a->interest, b->interest}, {a->stage, b->stage}, {a->interested, b->interested}};
    int order = 0;
    for (size_t i = 0; !order && i < COUNT_OF(pairs); i++)
        order = pairs[i][0] && pairs[i][1] ? list_compare_things(pairs[i][0], pairs[i][1])
                                           : ORDER(!pairs[i][0], !pairs[i][1]);
    return order;
}

static RdlStatus fill(RdlList *list, RdlSnapshot *snapshot, Tuples *stages, Id thing)
{
    TRY(plan_stages(stages, &snapshot->reasoner, thing));
    VEC_EACH (const Tuple, stage, stages) {
        const RdlStage row = {list_thing(list, snapshot, stage->at[STAGE_INTEREST]),
                              thing_or_null(list, snapshot, stage->at[STAGE_CLASS]),
                              thing_or_null(list, snapshot, stage->at[STAGE_INTERESTED])};
        TRY(VEC_PUSH(&list->rows, (Row){.stage = row}));
    }
    if (!list->failed)
        VEC_SORT(&list->rows, compare_stages);
    return RDL_OK;
}

RdlStatus rdl_stages(RdlList **out, RdlSnapshot *snapshot, RdlId thing)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    Id term = 0;
    TRY(snapshot_term(&term, snapshot, thing));
    TRY(list_new(out, ROW_STAGE));
    Tuples stages = {0};
    const RdlStatus status = fill(*out, snapshot, &stages, term);
    free(stages.items);
    return list_finish(out, snapshot, status);
}
