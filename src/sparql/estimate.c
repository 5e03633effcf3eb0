// How many solutions a step will have, from samples of the indexes.
#include "sparql/plan.h"
#include "store/quads.h"

enum {
    QUICK_SAMPLE = 32,
    FULL_SAMPLE = 1024
};

// Guesses, where no index tells.
#define CHECK 0.5
#define PER_SUBJECT 1.5
#define PER_SUBJECT_OF_ANY 8.0
#define UPWARDS 10.0
#define DOWNWARDS 1000.0
#define EVERYTHING 1e9

Access access_for(bool subject, bool predicate, bool object)
{
    const unsigned known = (unsigned)subject + predicate + object;
    if (object && !predicate)
        return (Access){INDEX_OSP, known, {OBJECT, SUBJECT, PREDICATE}};
    if (predicate && !subject)
        return (Access){INDEX_POS, known, {PREDICATE, OBJECT, SUBJECT}};
    return (Access){INDEX_SPO, known, {SUBJECT, PREDICATE, OBJECT}};
}

static void take_sample(Txn *txn, Step *step, bool refine)
{
    const Node *at = step->at;
    const Access access = access_for(at[SUBJECT].term, at[PREDICATE].term, at[OBJECT].term);
    const size_t most = refine ? FULL_SAMPLE : QUICK_SAMPLE;
    Tuple key = TUPLE(0);
    for (unsigned i = 0; i < access.fixed; i++)
        key.at[i] = at[access.columns[i]].term;
    size_t count = 0;
    size_t distinct = 0;
    Id latest = 0;
    Scan scan = scan_at(txn, access.index, key, access.fixed);
    for (; count < most && scan_next(&scan); count++) {
        distinct += scan.tuple.at[access.fixed] != latest;
        latest = scan.tuple.at[access.fixed];
    }
    const bool exact = count < most;
    const double matches =
        exact || !refine ? (double)count
                         : MAX((double)count, index_estimate(txn, access.index, key, access.fixed));
    step->statistics = (Statistics){
        matches, distinct > 1 ? (double)count / (double)distinct : matches, true, exact, refine};
}

static bool is_known(Node node, const Variables *bound)
{
    return node.term || variables_have(bound, node.variable);
}

static double estimate_triple(Txn *txn, Step *step, const Variables *bound, bool refine,
                              bool *rough)
{
    const Node *at = step->at;
    const bool subject = variables_have(bound, at[SUBJECT].variable);
    const bool predicate = variables_have(bound, at[PREDICATE].variable);
    const bool object = variables_have(bound, at[OBJECT].variable);
    if (is_known(at[SUBJECT], bound) && is_known(at[OBJECT], bound) && (subject || object))
        return CHECK;
    if (subject)
        return is_known(at[PREDICATE], bound) ? PER_SUBJECT : PER_SUBJECT_OF_ANY;
    if (object && !at[PREDICATE].term)
        return PER_SUBJECT_OF_ANY;
    const Statistics *statistics = &step->statistics;
    if (!statistics->counted || (refine && !statistics->exact && !statistics->refined))
        take_sample(txn, step, refine);
    const double estimate =
        object ? statistics->per_object : statistics->matches / (predicate ? UPWARDS : 1);
    *rough |=
        !statistics->exact && !statistics->refined && (!object || estimate == statistics->matches);
    return estimate;
}

/// Most predicates point up a hierarchy, so following them forwards reaches fewer terms than
/// following them backwards.
static double estimate_path(const Step *step, const Variables *bound)
{
    const bool subject = is_known(step->at[SUBJECT], bound);
    const bool object = is_known(step->at[OBJECT], bound);
    const bool is_short =
        step->path->entailment == ENTAIL_LABEL || step->path->kind == PATH_ALTERNATIVE;
    return !subject && !object               ? EVERYTHING
           : (subject && object) || is_short ? PER_SUBJECT
           : subject                         ? UPWARDS
                                             : DOWNWARDS;
}

/// A group is taken to have as many solutions as the step that it would begin with.
static double estimate_group(Txn *txn, Step *group, const Variables *bound, bool refine,
                             bool *rough)
{
    Variables visible = *bound;
    variables_remove(&visible, &group->hidden);
    double least = -1;
    for (Step *step = group->child; step && (step_is_join(step) || step->kind == STEP_FILTER);
         step = step->next) {
        const double estimate =
            step_is_join(step) ? step_estimate(txn, step, &visible, refine, rough) : least;
        least = least < 0 ? estimate : MIN(least, estimate);
    }
    return least < 0 ? 1 : least;
}

double step_estimate(Txn *txn, Step *step, const Variables *bound, bool refine, bool *rough)
{
    const bool is_joined = variables_meet(&step->certain, bound);
    double sum = 0;
    switch (step->kind) {
    case STEP_TRIPLE:
        return estimate_triple(txn, step, bound, refine, rough);
    case STEP_PATH:
        return estimate_path(step, bound);
    case STEP_VALUES:
        return is_joined ? CHECK : (double)step->solutions->count;
    case STEP_SELECT: // It is worked out whole in any case.
        return is_joined ? 1 : MIN((double)step->select->limit, UPWARDS);
    case STEP_GROUP:
        return estimate_group(txn, step, bound, refine, rough);
    default:
        for (Step *child = step->child; child; child = child->next)
            sum += step_estimate(txn, child, bound, refine, rough);
        return sum;
    }
}
