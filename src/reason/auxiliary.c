#include "reason/auxiliary.h"

static const char *const auxiliary_types[] = {
    NS_DM "ClassOfExpressInformationRepresentation",
    NS_DM "RepresentationOfGregorianDateAndUtcTime",
    NS_DM "Event",
    NS_DM "ArithmeticNumber",
    NS_DM "Property",
    NS_DM "PropertyRange",
    NS_DM "NumberRange",
};

static RdlStatus mark_unlabelled(Bitset *out, View *view, Scan facts, unsigned column)
{
    while (scan_next(&facts)) {
        const Id node = facts.tuple.at[column];
        if (!has_related(view, FACT_LABEL, node, false) &&
            !has_related(view, FACT_PREFERRED_LABEL, node, false))
            TRY(bitset_add(out, node));
    }
    return RDL_OK;
}

static RdlStatus mark_all(Bitset *out, Walk *types, const Dialect *dialect)
{
    View *view = &types->reasoner->view;
    for (size_t i = 0; i < COUNT_OF(auxiliary_types); i++)
        if (view_find(view, auxiliary_types[i]))
            TRY(walk_from(types, view_find(view, auxiliary_types[i]), UNLIMITED, 0));
    VEC_EACH (const Tuple, rule, &dialect->by_type)
        TRY(walk_add(types, (Visit){.term = rule->at[PATTERN_KEY]}));
    VEC_EACH (const Visit, type, &types->visits)
        TRY(mark_unlabelled(out, view, facts_to(view, FACT_CLASSIFICATION, type->term), FAR));
    TRY(mark_unlabelled(out, view, facts_all(view, FACT_POSSESSOR), NEAR));
    TRY(mark_unlabelled(out, view, facts_all(view, FACT_QUANTIFICATION), NEAR));
    return mark_unlabelled(out, view, facts_all(view, FACT_QUANTIFICATION), FAR);
}

RdlStatus auxiliary_find(Bitset *out, Reasoner *reasoner, const Dialect *dialect)
{
    Walk types = walk_new(reasoner, false);
    const RdlStatus status = mark_all(out, &types, dialect);
    walk_free(&types);
    return status;
}
