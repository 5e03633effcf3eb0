// Reading facts, and telling which terms are one thing.
#ifndef MODEL_VIEW_H
#define MODEL_VIEW_H

#include "base/namespaces.h"
#include "model/aliases.h"
#include "model/fact.h"
#include "store/dictionary.h"
#include "store/quads.h"

/// Most look-ups of a rare kind of fact find nothing. After several look-ups, the terms that have
/// such a fact are gathered here, so that a look-up of any other term needs no search.
typedef struct {
    uint32_t lookups;
    bool ready;
    IdMap terms;
} TermFilter;

/// A reader of facts, with its caches. It is valid only until its transaction writes.
typedef struct {
    Txn *txn;
    bool follow_matches;
    bool knows_owl_predicates, knows_joins;
    /// Where each kind was last read, forwards and backwards. The next read is often near.
    Scan scans[2][FACT_KINDS];
    TermFilter filters[2][FACT_KINDS];
    Scan quads;
    IdMap representatives;
    IdMap
        groups; ///< From the representative of several terms to their place in `grouped`, plus one.
    Ids grouped;          ///< Runs of terms, each ending in 0.
    Aliases aliases;      ///< Read when first needed.
    Interner vocabulary;  ///< The IRIs that view_terms() was asked for.
    VEC(Ids) spellings;   ///< The terms that it found for each.
    IdMap owl_predicates; ///< Those that expressions are made of; see reason/owl/expression.c.
    Tuples joins;         ///< What view_joins() gives.
} View;

void view_start(View *out, Txn *txn, bool follow_matches);
void view_free(View *view);

/// The facts of a kind that have `term` first, or with `converse` second. FAR is their other end.
Scan facts_at(View *view, FactKind kind, Id term, bool converse);

static inline Scan facts_from(View *view, FactKind kind, Id first)
{
    return facts_at(view, kind, first, false);
}

static inline Scan facts_to(View *view, FactKind kind, Id second)
{
    return facts_at(view, kind, second, true);
}

static inline Scan facts_all(View *view, FactKind kind)
{
    return scan_at(view->txn, INDEX_FACTS, TUPLE(kind), 1);
}

bool view_has_fact(View *view, Tuple fact);

/// The graph that holds a fact's evidence: a loaded one if there is one.
Id view_graph_of(View *view, Id first, Id second, uint32_t via);

/// Whether the built-in model describes the term.
bool view_is_builtin(View *view, Id term);

/// The terms that are one through a stand-in: see stand_ins_join(). There are none unless the view
/// follows matches. A failure is kept in the transaction.
const Tuples *view_joins(View *view);

/// Steps through the facts that make another term the same thing as one term.
typedef struct {
    View *view;
    Id term;
    unsigned stage;
    Scan scan; ///< FAR is the other term.
} SameScan;

static inline SameScan same_as(View *view, Id term)
{
    return (SameScan){view, term, 0, facts_from(view, FACT_SAME, term)};
}

bool same_next(SameScan *same);

/// Replaces the content of `out` with all the terms of a thing, `term` first.
RdlStatus view_identities(Ids *out, View *view, Id term);

/// The one of a thing's terms that stands for it, whatever the order of loading.
RdlStatus view_representative(Id *out, View *view, Id term);

/// Replaces a term with its representative if that is only its alias in another namespace.
RdlStatus view_spelling(Id *term, View *view);

// The functions below keep any failure in the transaction: see txn_status().

/// As view_representative().
Id view_thing(View *view, Id term);

bool view_is_retired(View *view, Id term);

/// Whether the evidence of a FACT_WITHDRAWAL is logically deleted. No other fact has such evidence.
bool view_is_deleted(View *view, uint32_t via);

/// Steps through the facts of one kind about all the terms of a thing.
typedef struct {
    Id other; ///< The representative at the other end.
    uint32_t via;

    View *view;
    FactKind kind;
    bool converse;
    size_t next; ///< The place in the view's `grouped` of the next term, plus one; or 0.
    Scan scan;
} Related;

Related related_start(View *view, FactKind kind, Id thing, bool converse);
bool related_next(Related *related);
bool has_related(View *view, FactKind kind, Id thing, bool converse);

#define RELATED_EACH(related, view, kind, thing, converse) \
    for (Related related = related_start(view, kind, thing, converse); related_next(&(related));)

/// The terms for an IRI that the code names, its own first. They belong to the view.
Ids view_terms(View *view, const char *iri);

/// The first term that view_terms() gives, or 0.
Id view_find(View *view, const char *iri);

/// Whether a term is among those that view_terms() gives.
bool view_is(View *view, Id term, const char *iri);

/// Whether a class only says what kind of record a node is: an entity of a schema, a template, or
/// one of the most general classes of IDO. It goes by the IRI alone.
bool view_is_record_type(View *view, Id class);

static inline Scan view_quads(View *view, Id subject)
{
    scan_seek(&view->quads, TUPLE(subject), 1);
    return view->quads;
}

/// One object of the subject and any term for the predicate, or 0.
Id view_object(View *view, Id subject, const char *predicate);

/// Adds the members of an rdf:List. It is `proper` if it ends in rdf:nil.
RdlStatus view_list(Ids *out, bool *proper, View *view, Id list);

#endif
