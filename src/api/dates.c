#include "api/dates.h"

#include "reason/time/presence.h"

const RdlBound *list_bound(RdlList *list, Moment date)
{
    static const RdlBound none = {0};
    if (!moment_is_dated(date))
        return &none;
    const char *earliest = list_string(list, instant_text(date.earliest).text);
    const RdlBound bound = {earliest, earliest, list_string(list, instant_text(date.latest).text)};
    const RdlBound *copy = list_copy(list, &bound, sizeof bound);
    return copy ? copy : &none;
}

static const RdlBound *bound_or_null(RdlList *list, Moment date)
{
    return moment_is_dated(date) ? list_bound(list, date) : NULL;
}

void list_date_value(RdlValue *row, RdlList *list, Reasoner *reasoner, const Value *value)
{
    const Id node = presence_dating_value(reasoner, value->node);
    if (!node)
        return;
    const Extent extent = timeline_stated(&reasoner->timeline, node).extent;
    row->begin = bound_or_null(list, extent.at[BEGIN]);
    row->end = bound_or_null(list, extent.at[END]);
}

typedef struct {
    RdlList *list;
    Reasoner *reasoner;
    Links links;
    IdMap places; ///< From each thing to its row, plus one.
} Dating;

static RdlStatus place_rows(Dating *dating)
{
    for (size_t i = 0; i < dating->list->rows.count; i++) {
        const Id thing = (Id)dating->list->rows.items[i].entry.thing->id;
        TRY(idmap_put(&dating->places, view_thing(&dating->reasoner->view, thing),
                      (uint32_t)i + 1));
    }
    return RDL_OK;
}

/// Whether another statement says the same without dates, so that it holds at any time.
static bool is_also_undated(Reasoner *reasoner, const Tuple *fact, bool converse)
{
    const Id first = view_thing(&reasoner->view, fact->at[converse ? FAR : NEAR]);
    const Id second = view_thing(&reasoner->view, fact->at[converse ? NEAR : FAR]);
    Extent extent;
    RELATED_EACH (other, &reasoner->view, fact->at[KIND], first, false)
        if (other.other == second &&
            !presence_dates(&extent, reasoner, &TUPLE(fact->at[KIND], first, second, other.via),
                            false))
            return true;
    return false;
}

static RdlStatus date_row(Dating *dating, const Tuple *fact, bool converse, unsigned depth)
{
    Reasoner *reasoner = dating->reasoner;
    Extent extent;
    if (!presence_dates(&extent, reasoner, fact, converse) ||
        !presence_fact_holds(reasoner, fact, converse))
        return RDL_OK;
    TRY(dating->places.count ? RDL_OK : place_rows(dating));
    const uint32_t place = idmap_get(&dating->places, view_thing(&reasoner->view, fact->at[FAR]));
    RdlEntry *entry = place ? &dating->list->rows.items[place - 1].entry : NULL;
    if (entry && entry->depth == depth && !is_also_undated(reasoner, fact, converse)) {
        entry->begin = bound_or_null(dating->list, extent.at[BEGIN]);
        entry->end = bound_or_null(dating->list, extent.at[END]);
    }
    return RDL_OK;
}

/// Dates the rows of this depth that the thing leads to.
static RdlStatus date_rows_from(Dating *dating, Id thing, unsigned depth)
{
    const Links *links = &dating->links;
    for (size_t i = 0; i < COUNT_OF(links->kinds) && links->kinds[i]; i++)
        for (int converse = !links->forwards; converse <= links->backwards; converse++)
            RELATED_EACH (link, &dating->reasoner->view, links->kinds[i], thing, converse)
                TRY(date_row(dating, &link.scan.tuple, converse, depth));
    return RDL_OK;
}

static RdlStatus date_rows(Dating *dating, RdlSnapshot *snapshot, RdlId about,
                           const RdlListOptions *given)
{
    View *view = &dating->reasoner->view;
    RdlListOptions options;
    Id thing = 0;
    TRY(list_options(&options, given));
    TRY(snapshot_term(&thing, snapshot, about));
    if (options.ids_only || !dating->list->rows.count ||
        !(dating->reasoner->timeline.has_withdrawals ||
          scan_finds(facts_all(view, FACT_BEGINNING)) || scan_finds(facts_all(view, FACT_ENDING))))
        return RDL_OK;
    TRY(snapshot_set_time(snapshot, options.at, false));
    TRY(date_rows_from(dating, view_thing(view, thing), 1));
    if (dating->links.chained && !options.direct)
        VEC_EACH (const Row, row, &dating->list->rows)
            TRY(date_rows_from(dating, view_thing(view, (Id)row->entry.thing->id),
                               row->entry.depth + 1));
    return RDL_OK;
}

RdlStatus list_add_dates(RdlList **list, RdlSnapshot *snapshot, RdlId about, Links links,
                         const RdlListOptions *given)
{
    Dating dating = {.list = *list, .reasoner = &snapshot->reasoner, .links = links};
    const RdlStatus status = date_rows(&dating, snapshot, about, given);
    snapshot_set_time(snapshot, NULL, false);
    idmap_free(&dating.places);
    return list_finish(list, snapshot, status);
}
