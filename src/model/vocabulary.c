// Reading statements by the IRIs that the code names, in whichever namespace the data has them.

#include "model/step.h"

static Aliases *aliases_of(View *view)
{
    if (!view->aliases.txn && aliases_read(&view->aliases, view->txn) != RDL_OK)
        txn_keep_error(view->txn);
    return &view->aliases;
}

static RdlStatus learn(Id *number, View *view, Span iri)
{
    TRY(VEC_RESERVE(&view->spellings, 1));
    TRY(interner_add(number, &view->vocabulary, iri));
    Ids *terms = &view->spellings.items[view->spellings.count++];
    *terms = (Ids){0};
    return aliases_find(terms, aliases_of(view), iri);
}

Ids view_terms(View *view, const char *iri)
{
    Id number = interner_find(&view->vocabulary, span_of(iri));
    if (number || learn(&number, view, span_of(iri)) == RDL_OK)
        return view->spellings.items[number - 1];
    txn_keep_error(view->txn);
    return (Ids){0};
}

Id view_find(View *view, const char *iri)
{
    const Ids terms = view_terms(view, iri);
    return terms.count ? terms.items[0] : 0;
}

bool view_is(View *view, Id term, const char *iri)
{
    const Ids terms = view_terms(view, iri);
    return ids_have(&terms, term);
}

bool view_is_record_type(View *view, Id class)
{
    static const char *const general[] = {NS_LIS "PhysicalQuantity", NS_LIS "Quality",
                                          NS_LIS "QualityDatum", NS_LIS "QuantityDatum",
                                          NS_LIS "ScalarQuantityDatum"};
    const Span namespaces[] = {SPAN(NS_DM "x"), SPAN(NS_TPL "x")};
    Span name = dictionary_term(view->txn, class).text;
    bool found = step_is_entity_iri(name);
    const Span family = aliases_split(&name, aliases_of(view));
    for (size_t i = 0; family.size && i < COUNT_OF(namespaces); i++) {
        Span other = namespaces[i];
        found |= span_equal(family, aliases_split(&other, aliases_of(view)));
    }
    for (size_t i = 0; family.size && !found && i < COUNT_OF(general); i++)
        found = view_is(view, class, general[i]);
    return found;
}

Id view_object(View *view, Id subject, const char *predicate)
{
    const Ids predicates = view_terms(view, predicate);
    SCAN_EACH (scan, view_quads(view, subject))
        if (ids_have(&predicates, scan.tuple.at[PREDICATE]))
            return scan.tuple.at[OBJECT];
    return 0;
}

RdlStatus view_list(Ids *out, bool *proper, View *view, Id list)
{
    // Brent's method: a list that loops comes back to a cell that was marked.
    Id marked = 0;
    const Ids nil = view_terms(view, NS_RDF "nil");
    for (size_t steps = 1; list && list != marked && !ids_have(&nil, list); steps++) {
        const Id first = view_object(view, list, NS_RDF "first");
        if (!first)
            break;
        TRY(VEC_PUSH(out, first));
        marked = steps & (steps - 1) ? marked : list;
        list = view_object(view, list, NS_RDF "rest");
    }
    *proper = list && ids_have(&nil, list);
    return RDL_OK;
}
