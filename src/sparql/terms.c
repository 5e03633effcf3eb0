#include "sparql/terms.h"

RdlStatus terms_id(Id *out, Terms *terms, Term term)
{
    Id number = 0;
    const Span bytes = term_encode(&terms->scratch, term);
    TRY(buffer_status(&terms->scratch));
    TRY(interner_add(&number, &terms->seen, bytes));
    if (number > terms->ids.count) {
        const Id stored = dictionary_find(terms->txn, term);
        TRY(VEC_PUSH(&terms->ids, stored ? stored : number | LOCAL_TERM));
    }
    *out = terms->ids.items[number - 1];
    return RDL_OK;
}

void terms_merge(Terms *terms, View *view)
{
    if (scan_finds(facts_all(view, FACT_SAME)) || view_joins(view)->count ||
        (view->follow_matches && scan_finds(facts_all(view, FACT_MATCH))))
        terms->things = view;
}

Id terms_alias(const Terms *terms, Id id, uint32_t number)
{
    const View *view = terms->things;
    const uint32_t place = view ? idmap_get(&view->groups, terms_thing(terms, id)) : 0;
    return place ? view->grouped.items[place - 1 + number] : number ? 0 : id;
}

void terms_free(Terms *terms)
{
    interner_free(&terms->seen);
    free(terms->ids.items);
    buffer_free(&terms->scratch);
}
