// Tracing from a product to its analyses and requirements, and back.
#include "rdl/trace.h"

#include "api/list.h"
#include "reason/step/trace.h"

typedef struct {
    StepData data;
    TraceLinks links;
    Tuples reached;
    Bitset seen[2]; ///< Going down, and going up.
} Tracing;

static int compare_entries(const void *left, const void *right)
{
    const RdlEntry *a = left;
    const RdlEntry *b = right;
    return a->depth != b->depth ? ORDER(a->depth, b->depth)
                                : list_compare_things(a->thing, b->thing);
}

static RdlStatus fill(RdlList *list, Tracing *tracing, RdlSnapshot *snapshot, RdlId about,
                      const RdlListOptions *given)
{
    RdlListOptions options;
    Id thing = 0;
    TRY(list_options(&options, given));
    TRY(snapshot_term(&thing, snapshot, about));
    TRY(trace_links_read(&tracing->links, &tracing->data, 0, TRACE_KINDS - 1));
    for (int up = 0; up < 2; up++) {
        tracing->reached.count = 0;
        TRY(trace_follow(&tracing->reached, &tracing->seen[up],
                         up ? &tracing->links.up : &tracing->links.down,
                         view_thing(tracing->data.view, thing)));
        VEC_EACH (const Tuple, each, &tracing->reached) {
            if ((up && bitset_has(&tracing->seen[0], each->at[REACHED_THING])) ||
                (options.direct && each->at[REACHED_DEPTH] > 1))
                continue;
            TRY(VEC_PUSH(
                &list->rows,
                (Row){.entry = {.thing = list_thing(list, snapshot, each->at[REACHED_THING]),
                                .depth = each->at[REACHED_DEPTH],
                                .upstream = up,
                                .relation = trace_words[each->at[REACHED_KIND]][up],
                                .from = list_thing(list, snapshot, each->at[REACHED_FROM])}}));
        }
    }
    if (!list->failed)
        VEC_SORT(&list->rows, compare_entries);
    list->rows.count = MIN(list->rows.count, options.limit);
    return RDL_OK;
}

RdlStatus rdl_trace(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                    const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_new(out, ROW_ENTRY));
    Tracing tracing = {.data.view = &snapshot->reasoner.view};
    const RdlStatus status = fill(*out, &tracing, snapshot, thing, options);
    step_free(&tracing.data);
    trace_links_free(&tracing.links);
    free(tracing.reached.items);
    free(tracing.seen[0].items);
    free(tracing.seen[1].items);
    return list_finish(out, snapshot, status);
}
