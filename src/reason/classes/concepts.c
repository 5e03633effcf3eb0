#include "reason/classes/concepts.h"

static const FactKind kinds[] = {FACT_BROADER, FACT_TOP_CONCEPT, FACT_IN_SCHEME};

bool concepts_exist(View *view)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (scan_finds(facts_all(view, kinds[i])))
            return true;
    return false;
}

static bool is_in(View *view, Id concept, Id scheme)
{
    for (int top = 0; top < 2; top++)
        RELATED_EACH (own, view, top ? FACT_TOP_CONCEPT : FACT_IN_SCHEME, concept, false)
            if (own.other == scheme)
                return true;
    return false;
}

/// Many schemes do not name their top concepts, so those are found from what else they say.
static bool is_at_top(View *view, Id concept, Id scheme)
{
    RELATED_EACH (broader, view, FACT_BROADER, concept, false)
        if (is_in(view, broader.other, view_thing(view, scheme)))
            return false;
    return true;
}

static size_t kinds_followed(const Reasoner *reasoner)
{
    return reasoner->browsing ? COUNT_OF(kinds) : reasoner->follow_broader;
}

RdlStatus concepts_expand(Walk *walk, Id term, unsigned depth)
{
    View *view = &walk->reasoner->view;
    for (size_t i = 0; i < kinds_followed(walk->reasoner); i++) {
        const Link link = kinds[i] == FACT_BROADER ? LINK_BROADER : LINK_TOP_CONCEPT;
        SCAN_EACH (scan, facts_at(view, kinds[i], term, !walk->up)) {
            const Id other = scan.tuple.at[FAR];
            if (kinds[i] != FACT_IN_SCHEME ||
                (walk->up ? is_at_top(view, term, other) : is_at_top(view, other, term)))
                TRY(walk_add(walk, (Visit){other, term, scan.tuple.at[VIA], link, depth}));
        }
    }
    return RDL_OK;
}

RdlStatus concepts_mark(Bitset *out, Reasoner *reasoner)
{
    View *view = &reasoner->view;
    for (size_t i = 0; i < kinds_followed(reasoner); i++) {
        SCAN_EACH (scan, facts_all(view, kinds[i])) {
            TRY(bitset_add(out, view_thing(view, scan.tuple.at[NEAR])));
            TRY(bitset_add(out, view_thing(view, scan.tuple.at[FAR])));
        }
    }
    return RDL_OK;
}
