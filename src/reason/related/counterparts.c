#include "reason/related/counterparts.h"

#include "base/iri.h"
#include "base/text.h"
#include "model/cfihos.h"
#include "model/stand_ins.h"

static const struct {
    const char *name;
    const char *mark;   ///< A part of the IRI of each of its classes.
    const char *source; ///< What the mapping sheet of CFIHOS calls it.
} libraries[] = {
    {"CFIHOS", "CFIHOS-", "CFIHOS"},
    {"PCA PLM library", NS_PLM, ""},
    {"POSC Caesar RDL", "posccaesar.org/rdl/", "POSC CAESAR"},
    {"ISO 15926-4", "/15926/-4/", "ISO 15926 part4"},
    {"Industrial Data Ontology", NS_LIS, ""},
};

/// The predicate of each kind of match, and the kind as seen from its object.
static const struct {
    const char *predicate;
    RdlMatchKind converse;
} matches[] = {
    [RDL_MATCH_EXACT] = {NS_SKOS "exactMatch", RDL_MATCH_EXACT},
    [RDL_MATCH_CLOSE] = {NS_SKOS "closeMatch", RDL_MATCH_CLOSE},
    [RDL_MATCH_BROADER] = {NS_SKOS "broadMatch", RDL_MATCH_NARROWER},
    [RDL_MATCH_NARROWER] = {NS_SKOS "narrowMatch", RDL_MATCH_BROADER},
    [RDL_MATCH_RELATED] = {NS_SKOS "relatedMatch", RDL_MATCH_RELATED},
};

typedef struct {
    View *view;
    Id thing;
    Counterparts *found;
    Counterparts waiting; ///< The thing itself, and then the terms that only lead to others.
    Ids terms, across;
} Search;

static size_t known_library(View *view, Id term)
{
    const Span iri = dictionary_term(view->txn, term).text;
    size_t i = 0;
    while (i < COUNT_OF(libraries) && !span_find(iri, span_of(libraries[i].mark)))
        i++;
    return i;
}

Span library_of(View *view, Id term)
{
    const size_t known = known_library(view, term);
    if (known < COUNT_OF(libraries))
        return span_of(libraries[known].name);
    SCAN_EACH (scan, quads_of(view->txn, term))
        if (scan.tuple.at[GRAPH] != DEFAULT_GRAPH && scan.tuple.at[GRAPH] != BUILTIN_GRAPH)
            return dictionary_term(view->txn, scan.tuple.at[GRAPH]).text;
    const Span iri = dictionary_term(view->txn, term).text;
    return span_between(iri.data, iri_local_name(iri).data);
}

static RdlStatus keep_best(Counterparts *list, Counterpart next)
{
    VEC_EACH (Counterpart, known, list) {
        if (known->thing != next.thing)
            continue;
        if (next.match < known->match)
            *known = next;
        return RDL_OK;
    }
    return VEC_PUSH(list, next);
}

static bool is_described(View *view, Id thing)
{
    return has_related(view, FACT_LABEL, thing, false) ||
           has_related(view, FACT_PREFERRED_LABEL, thing, false) ||
           has_related(view, FACT_CLASS, thing, false) ||
           has_related(view, FACT_CLASSIFICATION, thing, false) ||
           has_related(view, FACT_SPECIALIZATION, thing, false);
}

/// Takes one step. Two matches in a row say something only if one of them is exact.
static RdlStatus reach(Search *search, Counterpart from, Id term, RdlMatchKind match)
{
    View *view = search->view;
    const Id thing = view_thing(view, term);
    if (thing == search->thing || (from.match != RDL_MATCH_EXACT && match != RDL_MATCH_EXACT) ||
        dictionary_term(view->txn, thing).kind != TERM_IRI)
        return RDL_OK;
    const Counterpart next = {thing, MAX(from.match, match),
                              from.thing == search->thing ? 0 : from.thing};
    if (is_stand_in(view, thing) || !is_described(view, thing))
        return keep_best(&search->waiting, next);
    // Two classes of one library that match the same class of another are not counterparts.
    return next.through && span_equal(library_of(view, thing), library_of(view, search->thing)) &&
                   !is_stand_in(view, search->thing)
               ? RDL_OK
               : keep_best(search->found, next);
}

static RdlStatus follow_statements(Search *search, Counterpart from, Id term)
{
    Txn *txn = search->view->txn;
    for (RdlMatchKind kind = 0; kind < COUNT_OF(matches); kind++) {
        const Id predicate = view_find(search->view, matches[kind].predicate);
        if (!predicate)
            continue;
        SCAN_EACH (scan, quads_with(txn, term, predicate))
            TRY(reach(search, from, scan.tuple.at[OBJECT], kind));
        SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(predicate, term), 2))
            TRY(reach(search, from, scan.tuple.at[POS_SUBJECT], matches[kind].converse));
    }
    return RDL_OK;
}

/// The mapping sheet of CFIHOS gives only a code for most libraries. Other things may have that
/// code too, so the one meant must be in the library that is named, or have the same name.
static bool is_mapped(View *view, Id class, Span source, Id other)
{
    const size_t known = known_library(view, other);
    return share_label(view, class, other) ||
           (known < COUNT_OF(libraries) &&
            text_equal_folded(source, span_of(libraries[known].source)));
}

/// Takes the code off a text such as "ISO 14224:2016: PUCE", and gives its literal or 0.
static Id take_code(Span *mapping, Txn *txn)
{
    const Span separator = SPAN(": ");
    const Span whole = *mapping;
    while (mapping->size && !span_starts(span_from(whole, mapping->size), separator))
        mapping->size--;
    return mapping->size
               ? dictionary_find(txn, term_string(span_from(whole, mapping->size + separator.size)))
               : 0;
}

static RdlStatus follow_mappings(Search *search, Counterpart from, Id term)
{
    View *view = search->view;
    const Id predicate = view_find(view, CFIHOS_EQUIVALENT);
    if (!predicate || !scan_finds(facts_from(view, FACT_IDENTIFIER, term)))
        return RDL_OK;
    SCAN_EACH (row, scan_at(view->txn, INDEX_POS, TUPLE(predicate), 1)) {
        const Id class = row.tuple.at[POS_SUBJECT];
        Span source = dictionary_term(view->txn, row.tuple.at[POS_OBJECT]).text;
        SCAN_EACH (coded, facts_to(view, FACT_IDENTIFIER, take_code(&source, view->txn))) {
            const Id other = coded.tuple.at[FAR];
            if ((term == class || term == other) && is_mapped(view, class, source, other))
                TRY(reach(search, from, term == class ? other : class, RDL_MATCH_EXACT));
        }
    }
    return RDL_OK;
}

static RdlStatus leave(Search *search, Counterpart from)
{
    TRY(view_identities(&search->terms, search->view, from.thing));
    VEC_EACH (const Id, term, &search->terms) {
        search->across.count = 0;
        TRY(stand_ins_across(&search->across, search->view, *term));
        VEC_EACH (const Id, other, &search->across)
            TRY(reach(search, from, *other, RDL_MATCH_EXACT));
        TRY(follow_statements(search, from, *term));
        TRY(from.thing == search->thing ? follow_mappings(search, from, *term) : RDL_OK);
    }
    return RDL_OK;
}

RdlStatus counterparts_find(Counterparts *out, View *view, Id term)
{
    assert(!view->follow_matches);
    Search search = {.view = view, .thing = view_thing(view, term), .found = out};
    RdlStatus status = VEC_PUSH(&search.waiting, (Counterpart){search.thing, RDL_MATCH_EXACT, 0});
    for (size_t i = 0; status == RDL_OK && i < search.waiting.count; i++)
        status = leave(&search, search.waiting.items[i]);
    free(search.waiting.items);
    free(search.terms.items);
    free(search.across.items);
    return status;
}
