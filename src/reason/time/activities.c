#include "reason/time/activities.h"

#include "base/namespaces.h"

/// The values of `Timeline.activities`.
enum {
    NO_ACTIVITY = 1,
    ACTIVITY
};

/// A list in which each term stands once.
typedef struct {
    Ids terms;
    IdMap seen;
} Queue;

static void enqueue(Queue *queue, View *view, Id term)
{
    if (!idmap_get(&queue->seen, term) &&
        (idmap_put(&queue->seen, term, 1) != RDL_OK || VEC_PUSH(&queue->terms, term) != RDL_OK))
        txn_keep_error(view->txn);
}

static void queue_free(Queue *queue)
{
    free(queue->terms.items);
    idmap_free(&queue->seen);
}

static bool is_kind_of_activity(Timeline *timeline, Id class)
{
    const uint32_t known = idmap_get(&timeline->activities, class);
    if (known)
        return known == ACTIVITY;
    View *view = timeline->view;
    Queue above = {0};
    bool found = false;
    enqueue(&above, view, class);
    for (size_t i = 0; !found && i < above.terms.count; i++) {
        const Id term = above.terms.items[i];
        found = view_is(view, term, NS_DM "Activity") || view_is(view, term, NS_LIS "Activity");
        RELATED_EACH (super, view, FACT_SPECIALIZATION, term, false)
            enqueue(&above, view, super.other);
    }
    queue_free(&above);
    if (idmap_put(&timeline->activities, class, found ? ACTIVITY : NO_ACTIVITY) != RDL_OK)
        txn_keep_error(view->txn);
    return found;
}

bool activity_is(Timeline *timeline, Id thing)
{
    View *view = timeline->view;
    RELATED_EACH (class, view, FACT_CLASSIFICATION, thing, false)
        if (is_kind_of_activity(timeline, class.other))
            return true;
    // One part is enough to look at, since the parts of an activity are all activities.
    for (int converse = 0; converse < 2; converse++) {
        Related part = related_start(view, FACT_PART, thing, converse);
        if (related_next(&part) && !via_is_node(part.via) &&
            (view_is(view, via_term(part.via), NS_LIS "activityPartOf") ||
             view_is(view, via_term(part.via), NS_LIS "hasActivityPart")))
            return true;
    }
    return false;
}

bool activity_is_enclosed(Timeline *timeline, Id thing, Side side)
{
    if (!timeline_stated(timeline, thing).is_activity_part)
        return false;
    Queue wholes = {0};
    bool found = false;
    enqueue(&wholes, timeline->view, thing);
    for (size_t i = 0; !found && i < wholes.terms.count; i++) {
        const Stated stated = timeline_stated(timeline, wholes.terms.items[i]);
        found = i && stated.bounded[side];
        if (stated.is_activity_part)
            RELATED_EACH (whole, timeline->view, FACT_PART, wholes.terms.items[i], false)
                enqueue(&wholes, timeline->view, whole.other);
    }
    queue_free(&wholes);
    return found;
}
