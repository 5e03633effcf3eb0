// Values must be numbers on the right kind of scale, and within the limits of their classes.
#include "base/number.h"
#include "check/duties.h"
#include "check/when.h"
#include "model/handover.h"
#include "model/value_index.h"
#include "reason/classes/hierarchy.h"
#include "reason/quantity/restrictions.h"

#include <math.h>

#define RANGE_CLAUSE "5.2.27.6"
#define SCALE_CLAUSE "5.2.28.4"

typedef struct {
    Checker *checker;
    Reasoner *reasoner;
    Bitset limited; ///< The classes that state limits.
    Interner reported;
    Values limits, values;
    Buffer texts[2];
} Audit;

static const char *text_of(Audit *audit, unsigned slot, const Quantity *quantity)
{
    audit->texts[slot].size = 0;
    measure_add_text(&audit->texts[slot], audit->reasoner, quantity);
    return buffer_string(&audit->texts[slot]);
}

/// One fault can be reached through several classes, but is reported once.
static bool is_new(Audit *audit, Finding finding)
{
    const Tuple key = TUPLE(finding.rule, finding.thing, finding.detail);
    const size_t known = audit->reported.strings.count;
    Id number = 0;
    if (interner_add(&number, &audit->reported, (Span){(const char *)&key, sizeof key}) != RDL_OK)
        txn_keep_error(audit->checker->view->txn);
    return number > known;
}

static bool is_outside_space(Audit *audit, Id property, Id scale)
{
    Scales *scales = &audit->reasoner->scales;
    const Id space = property_space(audit->reasoner, property);
    if (!space || scales_is_in_space(scales, scale, space) || !scales_knows(scales, scale) ||
        !scales_space_name(scales, scale))
        return false;
    return !(measure_for(audit->reasoner, property).difference &&
             scales_is_akin_to_space(scales, scale, space));
}

static RdlStatus check_scale(Audit *audit, Id scale)
{
    const Finding finding =
        FINDING(RULE_UNKNOWN_SCALE, scales_entry(&audit->reasoner->scales, scale), 0);
    if (!scale || !is_new(audit, finding) || scales_knows(&audit->reasoner->scales, scale))
        return RDL_OK;
    return check_report(audit->checker, finding, SCALE_CLAUSE,
                        "is a scale that is not known, so it compares only with itself; give it a "
                        "skos:exactMatch to "
                        "a known one, or a scale:expression that UDUNITS reads and a scale:space");
}

static RdlStatus check_amount(Audit *audit, const Value *value, Id property, Amount amount)
{
    Checker *checker = audit->checker;
    if (check_has_dimension(checker, property) &&
        handover_kind(checker->view, value->possessor) == HANDOVER_MODEL_PART)
        return RDL_OK;
    TRY(check_scale(audit, amount.scale));
    Finding finding = FINDING(RULE_ATTRIBUTE_TYPE, value->possessor, value->node);
    if (amount.literal && isnan(amount.number) && is_new(audit, finding))
        TRY(check_report(checker, finding, "5.2.26.6",
                         "has %s %s, which is not a finite number; write it as 1234.5",
                         check_name(checker, property), check_name(checker, amount.literal)));
    finding.rule = RULE_WRONG_DIMENSION;
    if (!amount.given || !is_outside_space(audit, property, amount.scale) ||
        !is_new(audit, finding))
        return RDL_OK;
    return check_report(checker, finding, SCALE_CLAUSE,
                        "has %s %s, but that unit measures %s; correct the scale or the property",
                        check_name(checker, property), text_of(audit, 0, &value->quantity),
                        scales_space_name(&audit->reasoner->scales, amount.scale));
}

static RdlStatus check_stated(Audit *audit, const Values *values)
{
    VEC_EACH (const Value, value, values) {
        for (unsigned i = 0; i < value->quantity.count; i++) {
            const Element *element = &value->quantity.elements[i];
            const Id property = value->quantity.count > 1 && element->property ? element->property
                                                                               : value->property;
            TRY(check_amount(audit, value, property, element->low));
            TRY(check_amount(audit, value, property, element->high));
        }
    }
    return RDL_OK;
}

static RdlStatus check_holder(Audit *audit, Id holder)
{
    View *view = audit->checker->view;
    audit->values.count = 0;
    SCAN_EACH (scan, facts_from(view, FACT_POSSESSOR, holder))
        TRY(values_add(&audit->values, audit->reasoner, holder, scan.tuple.at[FAR]));
    SCAN_EACH (scan, facts_to(view, FACT_CLASSIFICATION, holder))
        TRY(values_add(&audit->values, audit->reasoner, holder, scan.tuple.at[FAR]));
    return check_stated(audit, &audit->values);
}

/// The index has the values of one property and scale together, so one look serves for them all.
static RdlStatus check_index(Audit *audit)
{
    for (Scan scan = scan_all(audit->checker->view->txn, INDEX_VALUES); scan_next(&scan);) {
        const Tuple entry = scan.tuple;
        if (value_type_of(entry.at[VALUE_SCALE]) != PLAIN_NUMBER ||
            check_has_dimension(audit->checker, entry.at[VALUE_KIND])) {
            scan_seek(&scan, TUPLE(entry.at[VALUE_KIND] + 1), 0);
            continue;
        }
        TRY(check_scale(audit, entry.at[VALUE_SCALE]));
        if (entry.at[VALUE_KEY] == KEY_OF_NO_NUMBER ||
            is_outside_space(audit, entry.at[VALUE_KIND], entry.at[VALUE_SCALE]))
            TRY(check_holder(audit, entry.at[VALUE_HOLDER]));
        else
            scan_seek(&scan, TUPLE(entry.at[VALUE_KIND], entry.at[VALUE_SCALE], KEY_OF_NO_NUMBER),
                      0);
    }
    return RDL_OK;
}

static RdlStatus check_range(Audit *audit, Id node)
{
    const Quantity range = measure_read(audit->reasoner, node);
    const Element *element = range.elements;
    Scan owner = facts_from(audit->checker->view, FACT_CLASS_OF_POSSESSOR, node);
    Scan possessor = facts_from(audit->checker->view, FACT_POSSESSOR, node);
    const Id thing = scan_next(&owner)       ? owner.tuple.at[FAR]
                     : scan_next(&possessor) ? possessor.tuple.at[FAR]
                                             : node;
    if (!element->low.given || !element->high.given)
        return RDL_OK;
    if (scales_measure_differently(audit->reasoner, 0, element->low.scale, element->high.scale))
        return check_report(
            audit->checker, FINDING(RULE_WRONG_DIMENSION, thing, node), RANGE_CLAUSE,
            "has the range %s, whose bounds measure different things; correct a scale",
            text_of(audit, 0, &range));
    if (measure_amounts(measure_for(audit->reasoner, 0), element->low, element->high) !=
        RDL_GREATER)
        return RDL_OK;
    return check_report(audit->checker, FINDING(RULE_EMPTY_RANGE, thing, node), RANGE_CLAUSE,
                        "has the range %s, whose bounds are crossed; swap them",
                        text_of(audit, 0, &range));
}

/// A node has one number of each kind, which may be written in several ways. The attributes of
/// Part 2 are counted with the rest of its schema.
static RdlStatus check_numbers(Audit *audit, FactKind kind, const char *plural)
{
    Checker *checker = audit->checker;
    View *view = checker->view;
    Tuple last = {0};
    SCAN_EACH (scan, facts_all(view, kind)) {
        const Tuple before = last;
        const Id node = (last = scan.tuple).at[NEAR];
        if (node != before.at[NEAR])
            continue;
        const double a = number_parse(dictionary_term(view->txn, before.at[FAR]).text);
        const double b = number_parse(dictionary_term(view->txn, last.at[FAR]).text);
        Finding finding = FINDING(RULE_REPEATED_ATTRIBUTE, node, before.at[KIND]);
        if (!(a < b || a > b) || view_object(view, node, NS_DM "hasContent") ||
            !is_new(audit, finding))
            continue;
        // With two scales, the numbers may be one amount.
        Scan scales = facts_from(view, FACT_SCALE, node);
        finding.mild = scan_next(&scales) && scan_finds(scales);
        TRY(check_report(checker, finding, "5.2.26.6",
                         "has the two %s %s and %s; keep one, or state each by itself", plural,
                         check_name(checker, before.at[FAR]), check_name(checker, last.at[FAR])));
    }
    return RDL_OK;
}

static bool parent_has_both(Audit *audit, Id class, const Value *a, const Value *b)
{
    RELATED_EACH (parent, audit->checker->view, FACT_SPECIALIZATION, class, false)
        if (property_is_kind_of(audit->reasoner, parent.other, a->possessor) &&
            property_is_kind_of(audit->reasoner, parent.other, b->possessor))
            return true;
    return false;
}

static RdlStatus check_pair(Audit *audit, Id class, const Value *a, const Value *b)
{
    Checker *checker = audit->checker;
    const Fit fit = limits_fit(audit->reasoner, a, b);
    if (fit == FIT_POSSIBLE)
        return RDL_OK;
    const When when =
        when_dated(when_dated(when_always(), audit->reasoner, a->node), audit->reasoner, b->node);
    const Finding finding = {fit == FIT_NEVER ? RULE_EMPTY_RANGE : RULE_WRONG_DIMENSION,
                             class,
                             a->node,
                             .mild = !when.dates.occurs,
                             .dated = true,
                             .when = when.dates.extent};
    if (!stretch_is_possible(&when.dates) || parent_has_both(audit, class, a, b) ||
        !is_new(audit, finding))
        return RDL_OK;
    const Value *narrower = limit_applies(audit->reasoner, b, a) ? a : b;
    return check_report(
        checker, finding, LIMIT_CLAUSE,
        "%s no %s%s: %s asks for %s, and %s for %s; correct a limit or a superclass",
        finding.mild ? "may allow" : "allows", check_name(checker, narrower->property),
        extent_text(&finding.when).text, check_name(checker, a->possessor),
        text_of(audit, 0, &a->quantity), check_name(checker, b->possessor),
        text_of(audit, 1, &b->quantity));
}

/// Limits meet for the first time only in a class that has its own, or has several parents.
static RdlStatus check_inheritance(Audit *audit, Walk *subclasses)
{
    BITSET_EACH (class, &audit->limited)
        TRY(walk_from(subclasses, class, UNLIMITED, 0));
    VEC_EACH (const Visit, subclass, &subclasses->visits) {
        Scan parents = facts_from(audit->checker->view, FACT_SPECIALIZATION, subclass->term);
        if (!bitset_has(&audit->limited, subclass->term) &&
            !(scan_next(&parents) && scan_finds(parents)))
            continue;
        audit->limits.count = 0;
        TRY(limits_of_class(&audit->limits, audit->reasoner, subclass->term));
        VEC_EACH (const Value, first, &audit->limits)
            for (const Value *second = first + 1;
                 second < audit->limits.items + audit->limits.count; second++)
                TRY(check_pair(audit, view_thing(audit->checker->view, subclass->term), first,
                               second));
    }
    return RDL_OK;
}

static RdlStatus check_restrictions(Audit *audit)
{
    audit->limits.count = 0;
    TRY(restrictions_all_limits(&audit->limits, audit->reasoner));
    VEC_EACH (const Value, limit, &audit->limits) {
        TRY(bitset_add(&audit->limited, limit->possessor));
        const Element *range = limit->quantity.elements;
        const bool is_empty =
            range->low.number > range->high.number ||
            (range->low.number == range->high.number && range->low.side > range->high.side);
        if (range->low.given && range->high.given && is_empty)
            TRY(check_report(audit->checker,
                             FINDING(RULE_EMPTY_RANGE, limit->possessor, limit->node), RANGE_CLAUSE,
                             "has the range %s, which holds no value; correct a bound",
                             text_of(audit, 0, &limit->quantity)));
    }
    return RDL_OK;
}

static RdlStatus check_all(Audit *audit, Walk *subclasses)
{
    View *view = audit->checker->view;
    TRY(check_index(audit));
    TRY(check_numbers(audit, FACT_MAGNITUDE, "magnitudes"));
    TRY(check_numbers(audit, FACT_MINIMUM, "lower bounds"));
    TRY(check_numbers(audit, FACT_MAXIMUM, "upper bounds"));
    Id range = 0;
    SCAN_EACH (scan, facts_all(view, FACT_MINIMUM))
        if (scan.tuple.at[NEAR] != range)
            TRY(check_range(audit, range = scan.tuple.at[NEAR]));
    SCAN_EACH (scan, facts_all(view, FACT_CLASS_OF_POSSESSOR)) {
        audit->limits.count = 0;
        TRY(values_add(&audit->limits, audit->reasoner, scan.tuple.at[NEAR], scan.tuple.at[FAR]));
        if (audit->limits.count)
            TRY(bitset_add(&audit->limited, scan.tuple.at[FAR]));
    }
    SCAN_EACH (scan, facts_all(view, FACT_QUANTIFICATION))
        SCAN_EACH (class, facts_to(view, FACT_SPECIALIZATION, scan.tuple.at[NEAR]))
            TRY(bitset_add(&audit->limited, class.tuple.at[FAR]));
    SCAN_EACH (scan, facts_all(view, FACT_SHAPE))
        TRY(bitset_add(&audit->limited, scan.tuple.at[FAR]));
    TRY(check_restrictions(audit));
    BITSET_EACH (class, &audit->limited) {
        audit->limits.count = 0;
        TRY(limits_stated(&audit->limits, audit->reasoner, class));
        TRY(check_stated(audit, &audit->limits));
    }
    TRY(check_duties(audit->checker, &audit->limited));
    return check_inheritance(audit, subclasses);
}

RdlStatus check_quantities(Checker *checker)
{
    Audit audit = {.checker = checker, .reasoner = checker->reasoner};
    Walk subclasses = walk_new(checker->reasoner, false);
    const AskedTime asked = when_ask_any_time(checker->reasoner);
    const RdlStatus status = check_all(&audit, &subclasses);
    when_ask(checker->reasoner, asked);
    walk_free(&subclasses);
    free(audit.limited.items);
    interner_free(&audit.reported);
    free(audit.limits.items);
    free(audit.values.items);
    buffer_free(&audit.texts[0]);
    buffer_free(&audit.texts[1]);
    return status;
}
