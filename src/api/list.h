// Building the lists that public functions return. If memory runs out on the way, the list
// remembers that, and list_finish() reports it.
#ifndef API_LIST_H
#define API_LIST_H

#include "api/handles.h"

typedef enum {
    ROW_ENTRY,
    ROW_TEXT,
    ROW_STATEMENT,
    ROW_AXIOM,
    ROW_STEP,
    ROW_GRAPH,
    ROW_FINDING,
    ROW_UNREAD,
    ROW_DIFFERENCE,
    ROW_PERIOD,
    ROW_RELATIONSHIP,
    ROW_STAGE,
    ROW_PROPERTY,
    ROW_COUNTERPART,
    ROW_VALUE,
    ROW_REASON
} RowType;

typedef struct {
    RdlAxiom axiom;
    unsigned depth; ///< How far above the thing it is stated. It orders the rows.
} AxiomRow;

typedef union {
    RdlEntry entry;
    RdlText text;
    RdlStatement statement;
    AxiomRow axiom;
    RdlStep step;
    RdlGraph graph;
    RdlFinding finding;
    RdlUnread unread;
    RdlDifference difference;
    RdlPeriod period;
    RdlStage stage;
    const RdlProperty *property;
    RdlCounterpart counterpart;
    const RdlRelationship *relationship;
    const RdlValue *value; ///< A pointer, since a value would make every row much larger.
    RdlReason reason;
} Row;

struct RdlList {
    RowType type;
    VEC(Row) rows;
    Arena arena;
    Buffer scratch;
    const char *warning; ///< A constant text, or NULL.
    bool failed;
};

RdlStatus list_new(RdlList **out, RowType type);

/// Returns `status` or any failure on the way. With a failure, frees the list and sets it to NULL.
RdlStatus list_finish(RdlList **list, RdlSnapshot *snapshot, RdlStatus status);

/// Returns a copy that the list owns, in which U+FFFD replaces each NUL.
const char *list_text(RdlList *list, Span text);

/// A copy of a struct that the list owns, or NULL.
const void *list_copy(RdlList *list, const void *data, size_t size);

/// As list_text(), and NULL for NULL.
const char *list_string(RdlList *list, const char *string);

/// A term's IRI, or "_:" and its label; NULL for 0.
const char *list_iri(RdlList *list, RdlSnapshot *snapshot, Id term);

/// Describes one term of a thing.
const RdlThing *list_thing(RdlList *list, RdlSnapshot *snapshot, Id term);

/// Orders things by label, and then by IRI.
int list_compare_things(const RdlThing *a, const RdlThing *b);

/// Orders two RdlEntry by depth, and then as list_compare_things() does.
int list_compare_entries(const void *left, const void *right);

typedef enum {
    ORDER_BY_NAME,
    ORDER_AS_GIVEN
} EntryOrder;

/// Makes a list of entries from answers (see reason/classes/hierarchy.h), which it frees. If
/// `status` is a failure it only frees them.
RdlStatus list_of_answers(RdlList **out, RdlSnapshot *snapshot, Tuples *answers, EntryOrder order,
                          const RdlListOptions *options, RdlStatus status);

/// Reads the caller's options. Where they set no limit, the limit becomes SIZE_MAX.
RdlStatus list_options(RdlListOptions *out, const RdlListOptions *given);

typedef RdlStatus (*Question)(Tuples *out, Reasoner *reasoner, Id about, bool direct);

/// Lists the answers to a question about a thing, at the time that the options name.
RdlStatus list_ask(RdlList **out, RdlSnapshot *snapshot, Question question, RdlId about,
                   const RdlListOptions *given);

#endif
