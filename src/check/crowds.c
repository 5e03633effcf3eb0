#include "check/crowds.h"

/// One of the times begins or ends.
typedef struct {
    Instant at;
    Side side;
    Moment moment;
} Change;

typedef struct {
    Crowds *out;
    const Whens *times;
    double most;
    bool planned; ///< Which of the times are counted.
    VEC(Change) changes;
} Count;

/// A time does not include its end, so what ends at an instant goes before what begins then.
static int compare_changes(const void *left, const void *right)
{
    const Change *a = left;
    const Change *b = right;
    return a->at != b->at ? ORDER(a->at, b->at) : ORDER(b->side, a->side);
}

static bool is_counted(const Count *count, const When *when)
{
    return when->mixed == count->planned;
}

static RdlStatus list_changes(Count *count, bool surely)
{
    count->changes.count = 0;
    VEC_EACH (const When, when, count->times) {
        const Extent extent = when_stretch(when).extent;
        const Instant begin = surely ? extent.at[BEGIN].latest : extent.at[BEGIN].earliest;
        const Instant end = surely ? extent.at[END].earliest : extent.at[END].latest;
        if (begin >= end || !is_counted(count, when))
            continue;
        TRY(VEC_PUSH(&count->changes, ((Change){begin, BEGIN, extent.at[BEGIN]})));
        TRY(VEC_PUSH(&count->changes, ((Change){end, END, extent.at[END]})));
    }
    VEC_SORT(&count->changes, compare_changes);
    return RDL_OK;
}

static RdlStatus sweep(Count *count, bool surely)
{
    TRY(list_changes(count, surely));
    Crowd crowd = {.stretch.occurs = surely, .planned = count->planned};
    size_t present = 0;
    for (size_t i = 0; i < count->changes.count; i++) {
        const Change *change = &count->changes.items[i];
        present = change->side == BEGIN ? present + 1 : present - 1;
        if (i + 1 < count->changes.count && change[1].at == change->at)
            continue;
        if ((double)present > count->most) {
            if (!crowd.count)
                crowd.stretch.extent.at[BEGIN] = change->moment;
            crowd.count = MAX(crowd.count, present);
        } else if (crowd.count) {
            crowd.stretch.extent.at[END] =
                change->side == END ? change->moment : (Moment){change->at, change->at};
            TRY(VEC_PUSH(count->out, crowd));
            crowd.count = 0;
        }
    }
    return RDL_OK;
}

/// What is said without dates of one temporal part and of its whole holds together, whenever that
/// part exists.
static RdlStatus count_undated(Count *count)
{
    IdMap counts = {0};
    size_t of_whole = 0;
    VEC_EACH (const When, when, count->times)
        of_whole += !when->part && is_counted(count, when) && stretch_is_endless(&when->dates);
    Crowd crowd = {.planned = count->planned};
    RdlStatus status = RDL_OK;
    VEC_EACH (const When, when, count->times) {
        if (status != RDL_OK || !is_counted(count, when) || !stretch_is_endless(&when->dates))
            continue;
        const uint32_t of_part = when->part ? idmap_get(&counts, when->part) + 1 : 0;
        status = of_part ? idmap_put(&counts, when->part, of_part) : RDL_OK;
        if (of_whole + of_part > crowd.count)
            crowd = (Crowd){of_whole + of_part, when->life, count->planned};
    }
    idmap_free(&counts);
    TRY(status);
    return (double)crowd.count > count->most ? VEC_PUSH(count->out, crowd) : RDL_OK;
}

static RdlStatus count_one_kind(Count *count)
{
    const size_t before = count->out->count;
    TRY(sweep(count, true));
    if (count->out->count == before)
        TRY(count_undated(count));
    return count->out->count == before ? sweep(count, false) : RDL_OK;
}

RdlStatus crowds_find(Crowds *out, const Whens *times, double most)
{
    out->count = 0;
    Count count = {.out = out, .times = times, .most = most};
    RdlStatus status = count_one_kind(&count);
    count.planned = true;
    if (status == RDL_OK)
        status = count_one_kind(&count);
    free(count.changes.items);
    return status;
}
