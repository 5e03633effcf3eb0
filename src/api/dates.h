// The dates that rows have when a relationship or a value holds only for a time.
#ifndef API_DATES_H
#define API_DATES_H

#include "api/list.h"
#include "reason/quantity/values.h"

/// A bound that the list owns. Its members are NULL if the moment has no date.
const RdlBound *list_bound(RdlList *list, Moment date);

/// Gives a row the dates of the node that states its value, if that has any.
void list_date_value(RdlValue *row, RdlList *list, Reasoner *reasoner, const Value *value);

/// A row for the whole of a value, which the list owns.
const RdlValue *list_value(RdlList *list, RdlSnapshot *snapshot, const Value *value);

/// The facts that lead to the entries of a list.
typedef struct {
    FactKind kinds[3]; ///< Those that are not needed are FACT_NONE.
    bool forwards, backwards;
    bool chained; ///< They lead on from each entry to those that lie one step deeper.
} Links;

/// Gives each entry the dates of the relationship that leads to it. It fails as list_finish() does.
RdlStatus list_add_dates(RdlList **list, RdlSnapshot *snapshot, RdlId about, Links links,
                         const RdlListOptions *given);

#endif
