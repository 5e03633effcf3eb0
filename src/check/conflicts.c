// A tag, an item or a model part should get only one value for a property from its sheets.
#include "base/text.h"
#include "check/check.h"
#include "model/handover.h"
#include "model/value_index.h"
#include "reason/quantity/rounding.h"

/// The columns of `Audit.values`.
enum {
    HELD_POSSESSOR,
    HELD_PROPERTY,
    HELD_NODE
};

/// The columns of `Audit.rivals`.
enum {
    RIVAL_ROW,
    RIVAL_NODE
};

enum {
    MOST_COMPARED = 16 ///< A value is held against so many earlier ones.
};

typedef struct {
    Checker *checker;
    Ids properties; ///< For each term, the property that it gives a value of, or 0.
    Tuples values;
    Tuples rivals; ///< The values that one thing has for one property.
    Buffer texts[2];
} Audit;

static bool is_amount(const Quantity *quantity)
{
    return quantity->count == 1 && !quantity->elements->is_range;
}

/// Values that cannot be compared are left to the rules for types and dimensions.
static bool differ(Audit *audit, Id property, const Quantity *a, const Quantity *b)
{
    View *view = audit->checker->view;
    if (is_amount(a) && is_amount(b)) {
        const Measure measure = measure_for(audit->checker->reasoner, property);
        const RdlOrder order = measure_amounts(measure, a->elements->low, b->elements->low);
        return (order == RDL_LESS || order == RDL_GREATER) &&
               !measure_is_rounded(measure, a->elements->low, b->elements->low);
    }
    switch (a->plain.type == b->plain.type ? a->plain.type : PLAIN_NONE) {
    case PLAIN_BOOLEAN:
        return a->plain.yes != b->plain.yes;
    case PLAIN_DATE:
        return a->plain.instant != b->plain.instant;
    case PLAIN_CHOICE:
        return view_thing(view, a->plain.term) != view_thing(view, b->plain.term);
    case PLAIN_TEXT:
        return !span_equal(
            text_fold(&audit->texts[0], dictionary_term(view->txn, a->plain.term).text),
            text_fold(&audit->texts[1], dictionary_term(view->txn, b->plain.term).text));
    default:
        return false;
    }
}

static const char *text_with_place(Audit *audit, unsigned slot, Id node)
{
    Checker *checker = audit->checker;
    Buffer *text = &audit->texts[slot];
    const Quantity quantity = measure_read(checker->reasoner, node);
    text->size = 0;
    if (quantity.plain.type == PLAIN_TEXT)
        buffer_add_string(text, check_name(checker, quantity.plain.term));
    else
        measure_add_text(text, checker->reasoner, &quantity);
    if (slot)
        check_add_place(text, checker, node);
    checker->message.failed |= text->failed;
    return buffer_string(text);
}

static RdlStatus check_rival(Audit *audit, Finding finding, size_t place)
{
    Checker *checker = audit->checker;
    const PropertyForm *form = NULL;
    TRY(expected_form(&form, &checker->expectations, finding.property));
    const Quantity own = measure_read(checker->reasoner, finding.source);
    // Several options or texts may be meant, and an ordinary list may have as many as it likes.
    const bool is_wording = own.plain.type == PLAIN_TEXT || own.plain.type == PLAIN_CHOICE;
    if (is_wording && form->type == DATA_ANY && !form->picklist)
        return RDL_OK;
    finding.mild = is_wording || form->type == DATA_ANY;
    for (size_t i = 0; i < MIN(place, MOST_COMPARED); i++) {
        const Id earlier = audit->rivals.items[i].at[RIVAL_NODE];
        const Quantity other = measure_read(checker->reasoner, earlier);
        if (differ(audit, finding.property, &own, &other))
            return check_report(
                checker, finding, "", "has %s %s, but also %s; keep one of them%s",
                check_name(checker, finding.property), text_with_place(audit, 0, finding.source),
                text_with_place(audit, 1, earlier), is_wording ? ", unless both apply" : "");
    }
    return RDL_OK;
}

static RdlStatus check_rivals(Audit *audit, const Tuple *first, const Tuple *end)
{
    View *view = audit->checker->view;
    const Id thing = view_thing(view, first->at[HELD_POSSESSOR]);
    if (!handover_kind(view, thing) || view_is_retired(view, thing))
        return RDL_OK;
    audit->rivals.count = 0;
    for (const Tuple *value = first; value < end; value++) {
        const Id node = value->at[HELD_NODE];
        const uint32_t row = origin_of(view, node).row;
        if (row && !view_is_retired(view, node))
            TRY(VEC_PUSH(&audit->rivals, TUPLE(row, node)));
    }
    TRY(tuples_sort(&audit->rivals));
    for (size_t i = 1; i < audit->rivals.count; i++) {
        Finding finding =
            FINDING_AT(RULE_CONFLICTING_VALUES, thing, audit->rivals.items[i].at[RIVAL_NODE]);
        finding.property = view_thing(view, first->at[HELD_PROPERTY]);
        TRY(check_rival(audit, finding, i));
    }
    return RDL_OK;
}

/// Two scans find the properties that are given twice, so only those values are read.
static RdlStatus check_all(Audit *audit)
{
    View *view = audit->checker->view;
    TRY(ids_zero(&audit->properties, (size_t)dictionary_size(view->txn) + 1));
    Id *properties = audit->properties.items;
    SCAN_EACH (scan, scan_all(view->txn, INDEX_VALUES))
        if (scan.tuple.at[VALUE_HOLDER] < audit->properties.count)
            properties[scan.tuple.at[VALUE_HOLDER]] = scan.tuple.at[VALUE_KIND];
    SCAN_EACH (scan, facts_all(view, FACT_POSSESSOR)) {
        const Id node = scan.tuple.at[NEAR];
        if (node < audit->properties.count && properties[node])
            TRY(VEC_PUSH(&audit->values, TUPLE(scan.tuple.at[FAR], properties[node], node)));
    }
    TRY(tuples_sort(&audit->values));
    const Tuple *values = audit->values.items;
    for (size_t first = 0, end = 0; first < audit->values.count; first = end) {
        while (end < audit->values.count && tuple_high(&values[end]) == tuple_high(&values[first]))
            end++;
        TRY(end - first > 1 ? check_rivals(audit, values + first, values + end) : RDL_OK);
    }
    return RDL_OK;
}

RdlStatus check_conflicting_values(Checker *checker)
{
    Audit audit = {.checker = checker};
    const RdlStatus status = check_all(&audit);
    free(audit.properties.items);
    free(audit.values.items);
    free(audit.rivals.items);
    buffer_free(&audit.texts[0]);
    buffer_free(&audit.texts[1]);
    return status;
}
