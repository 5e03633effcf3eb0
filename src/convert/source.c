#include "convert/source.h"

#include "model/dates.h"

#include <assert.h>

RdlStatus source_open(Source *out, Reasoner *reasoner)
{
    *out = (Source){.view = &reasoner->view};
    TRY(dialect_compile(&out->dialect, out->view->txn));
    for (uint32_t i = 0; known_terms[i].iri; i++) {
        const Ids terms = view_terms(out->view, known_terms[i].iri);
        VEC_EACH (const Id, term, &terms)
            TRY(idmap_put(&out->known, *term, i + 1));
    }
    return auxiliary_find(&out->auxiliary, reasoner, &out->dialect);
}

void source_free(Source *source)
{
    dialect_free(&source->dialect);
    idmap_free(&source->known);
    free(source->auxiliary.items);
    free(source->quads.items);
    free(source->facts.items);
}

RdlStatus source_read(Source *source, Id subject)
{
    source->quads.count = source->facts.count = 0;
    SCAN_EACH (scan, view_quads(source->view, subject))
        TRY(VEC_PUSH(&source->quads, scan.tuple));
    TRY(dialect_derive(&source->facts, &source->dialect, &source->quads));
    return tuples_sort(&source->facts);
}

const KnownTerm *source_known(const Source *source, Id term)
{
    const uint32_t place = idmap_get(&source->known, term);
    return place ? &known_terms[place - 1] : NULL;
}

bool source_is_replaceable(const Source *source, Id term)
{
    const KnownTerm *known = source_known(source, term);
    return known && known->replaceable;
}

bool source_is_relationship(const Source *source)
{
    VEC_EACH (const Tuple, fact, &source->facts)
        if (via_is_node(fact->at[VIA]))
            return true;
    return false;
}

/// Of several amounts, scales or bounds of one value, only one is read.
static bool gives_fact(const Source *source, FactKind kind, unsigned end, Id filler)
{
    size_t count = 0;
    bool found = false;
    const Tuples facts = tuples_with(&source->facts, kind);
    VEC_EACH (const Tuple, fact, &facts) {
        count += via_is_node(fact->at[VIA]);
        found |= via_is_node(fact->at[VIA]) && fact->at[end] == filler;
    }
    return found && (count == 1 || !is_part_of_value(kind));
}

static bool is_role_of(const Source *source, Id type, const Tuple *quad)
{
    const Dialect *dialect = &source->dialect;
    const Id role = idmap_get(&dialect->canonical, quad->at[PREDICATE]);
    const Tuples rules = tuples_with(&dialect->by_type, idmap_get(&dialect->canonical, type));
    VEC_EACH (const Tuple, rule, &rules)
        if (role &&
            (rule->at[PATTERN_FIRST_ROLE] == role || rule->at[PATTERN_SECOND_ROLE] == role) &&
            gives_fact(source, rule->at[PATTERN_KIND],
                       rule->at[PATTERN_FIRST_ROLE] == role ? NEAR : FAR, quad->at[OBJECT]))
            return true;
    return false;
}

/// Part 2 dates an event with a ClassOfRepresentationOfThing, which may just as well hold a text.
static bool represents_no_date(const Source *source)
{
    const Tuples dates = tuples_with(&source->facts, FACT_DATE);
    VEC_EACH (const Tuple, fact, &dates)
        if (!moment_is_dated(timeline_date(source->view, fact->at[FAR])))
            return true;
    return false;
}

bool source_fills_role(const Source *source, const Tuple *quad)
{
    assert(source->quads.count > 0);
    const Id type = source->dialect.type;
    const Tuples *quads = &source->quads;
    for (size_t i = tuples_search(quads, TUPLE(quad->at[SUBJECT], type));
         i < quads->count && quads->items[i].at[PREDICATE] == type; i++)
        if (source_known(source, quads->items[i].at[OBJECT]) &&
            is_role_of(source, quads->items[i].at[OBJECT], quad))
            return !represents_no_date(source);
    return false;
}

bool source_is_plain_value(const Source *source, const Tuple *quad)
{
    const Tuples facts = tuples_with(&source->facts, FACT_PLAIN_VALUE);
    const Id node = quad->at[SUBJECT];
    return facts.count == 1 && fact_is_from(facts.items, quad) &&
           source_known(source, quad->at[PREDICATE]) &&
           (scan_finds(facts_from(source->view, FACT_POSSESSOR, node)) ||
            scan_finds(facts_to(source->view, FACT_PROPERTY, node)));
}

bool source_is_date_field(const Source *source, const Tuple *quad)
{
    Date date;
    for (unsigned i = 0; i < DATE_FIELDS; i++)
        if (view_is(source->view, quad->at[PREDICATE], date_attributes[i]))
            return dates_read(&date, source->view, quad->at[SUBJECT]) == DATE_REAL;
    return false;
}

static bool uses_as_pattern(const Source *source, Id user, Id pattern)
{
    static const FactKind kinds[] = {FACT_IDENTIFIED_BY, FACT_DEFINED_BY, FACT_DESCRIBED_BY,
                                     FACT_DATE};
    View *view = source->view;
    const size_t count = COUNT_OF(kinds) - !moment_is_dated(timeline_date(view, pattern));
    SCAN_EACH (role, view_quads(view, user))
        for (size_t i = 0; i < count && role.tuple.at[PREDICATE] != source->dialect.type; i++)
            if (view_has_fact(view,
                              TUPLE(kinds[i], role.tuple.at[OBJECT], pattern, via_node(user))))
                return true;
    return false;
}

bool source_is_only_pattern(const Source *source, Id node)
{
    bool used = false;
    SCAN_EACH (scan, scan_at(source->view->txn, INDEX_OSP, TUPLE(node), 1)) {
        if (!uses_as_pattern(source, scan.tuple.at[OSP_SUBJECT], node))
            return false;
        used = true;
    }
    return used;
}

bool evidence_is_bounded(View *view, uint32_t via)
{
    return via_is_node(via) && (scan_finds(facts_from(view, FACT_BEGINNING, via_term(via))) ||
                                scan_finds(facts_from(view, FACT_ENDING, via_term(via))));
}
