// Allen's relations: each is tried against what is known of the four points, as a system of
// differences that either has a solution or a negative cycle.
#include "reason/time/timeline.h"

/// The five points are the beginning and the end of A, those of B, and the start of 1970.
enum {
    A0,
    A1,
    B0,
    B1,
    ORIGIN,
    POINTS
};

/// `most[i][j]` is the most that point i can be later than point j.
typedef struct {
    Instant most[POINTS][POINTS];
} Network;

#define UNBOUNDED INSTANT_NEVER

/// After every date, with room left for several ends that are still to come.
#define FAR_OFF (INSTANT_NEVER / 2)

/// Each relation, as its points in order; "a" and "A" are the beginning and the end of A.
static const char *const orders[] = {
    "A<b", "a<A=b<B", "a<b<A<B", "a=b A<B", "b<a A<B", "b<a A=B", "a=b A=B",
    "B<a", "b<B=a<A", "b<a<B<A", "a=b B<A", "a<b B<A", "a<b A=B",
};

static void limit(Network *network, unsigned i, unsigned j, Instant most)
{
    network->most[i][j] = MIN(network->most[i][j], most);
}

static void impose(Network *network, const char *order)
{
    static const char names[] = "aAbB";
    for (; order[1]; order += 2) {
        const unsigned left = (unsigned)(strchr(names, order[0]) - names);
        const unsigned right = (unsigned)(strchr(names, order[2]) - names);
        if (order[1] != ' ')
            limit(network, left, right, order[1] == '<' ? -1 : 0);
        if (order[1] == '=')
            limit(network, right, left, 0);
    }
}

static bool has_solution(Network network)
{
    for (unsigned k = 0; k < POINTS; k++) {
        for (unsigned i = 0; i < POINTS; i++)
            for (unsigned j = 0; j < POINTS; j++)
                if (network.most[i][k] < UNBOUNDED && network.most[k][j] < UNBOUNDED)
                    limit(&network, i, j, network.most[i][k] + network.most[k][j]);
        for (unsigned i = 0; i < POINTS; i++)
            if (network.most[i][i] < 0)
                return false;
    }
    return true;
}

static void learn(Network *network, Timeline *timeline, const Point *points, unsigned i, bool later)
{
    Horizon horizon = timeline_horizon(timeline, points[i], later, SIZE_MAX);
    limit(network, later ? i : ORIGIN, later ? ORIGIN : i, later ? horizon.bound : -horizon.bound);
    for (unsigned j = 0; j < ORIGIN; j++) {
        const uint32_t mark = idmap_get(&horizon.reached, points[j]);
        if (mark)
            limit(network, later ? i : j, later ? j : i, mark == 2 ? -1 : 0);
    }
    idmap_free(&horizon.reached);
}

/// A thing that has begun and has no end is still going on. Nothing is known about a thing with
/// neither bound.
static void learn_end(Network *network, Timeline *timeline, Id thing, unsigned end)
{
    const Stated stated = timeline_stated(timeline, thing);
    limit(network, end - 1, end, stated.is_event ? 0 : -1);
    if (stated.is_event)
        limit(network, end, end - 1, 0);
    const Instant earliest = timeline_default_end(timeline, thing);
    if (earliest < INSTANT_NEVER)
        limit(network, ORIGIN, end, -earliest);
    else if (network->most[ORIGIN][end - 1] < UNBOUNDED)
        limit(network, ORIGIN, end, -FAR_OFF);
}

unsigned allen_relations(Timeline *timeline, Id a, Id b)
{
    const Point points[] = {point_of(a, BEGIN), point_of(a, END), point_of(b, BEGIN),
                            point_of(b, END)};
    Network network;
    for (unsigned i = 0; i < POINTS * POINTS; i++)
        network.most[i / POINTS][i % POINTS] = UNBOUNDED;
    for (unsigned i = 0; i < 2 * ORIGIN; i++)
        learn(&network, timeline, points, i / 2, i % 2);
    learn_end(&network, timeline, a, A1);
    learn_end(&network, timeline, b, B1);
    unsigned relations = 0;
    for (unsigned i = 0; i < COUNT_OF(orders); i++) {
        Network trial = network;
        impose(&trial, orders[i]);
        relations |= (unsigned)has_solution(trial) << i;
    }
    return relations;
}
