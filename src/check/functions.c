// A function gives one result for each input (5.2.15.1). A scale is a function too.
#include "base/number.h"
#include "check/check.h"
#include "model/quantity.h"

#include <math.h>
#include <stdio.h>

/// The columns of `inputs` and `calls`. Equal inputs have one key, as equal results do.
enum {
    INPUT_KEY,
    INPUT_MAPPING
};

enum {
    CALL_FUNCTION,
    CALL_INHERITED, ///< The mapping is a member only of a subclass of the function.
    CALL_MAPPING
};

enum {
    MOST_INPUTS = 5 ///< Of a template.
};

typedef struct {
    Checker *checker;
    Tuples inputs;
    Tuples calls; ///< The mappings of one input.
    Interner values;
    Ids elements;
} Functions;

/// The number that a literal or a node stands for, or NAN.
static double number_of(View *view, Id term)
{
    const Term decoded = dictionary_term(view->txn, term);
    if (decoded.kind == TERM_LITERAL)
        return number_parse(decoded.text);
    const Element element = quantity_read_scalar(view, term);
    return element.low.given && !element.is_range && !element.low.scale ? element.low.number : NAN;
}

/// The keys of values follow the ids of terms.
static RdlStatus key_of_bytes(Id *out, Functions *all, const void *bytes, size_t size)
{
    TRY(interner_add(out, &all->values, (Span){bytes, size}));
    *out += (Id)all->checker->typing.known.count;
    return RDL_OK;
}

static RdlStatus key_of_element(Id *out, Functions *all, Id term)
{
    const double number = number_of(all->checker->view, term) + 0.0; // The sum turns -0 into 0.
    *out = view_thing(all->checker->view, term);
    return isnan(number) ? RDL_OK : key_of_bytes(out, all, &number, sizeof number);
}

static RdlStatus key_of_elements(Id *out, Functions *all)
{
    VEC_EACH (Id, element, &all->elements)
        TRY(key_of_element(element, all, *element));
    TRY(VEC_PUSH(&all->elements, 0));
    // The odd size tells a list from a number.
    return key_of_bytes(out, all, all->elements.items, all->elements.count * sizeof(Id) - 1);
}

static RdlStatus key_of(Id *out, Functions *all, Id term)
{
    const Id list = view_object(all->checker->view, term, NS_DM "hasElements");
    bool proper = false;
    all->elements.count = 0;
    TRY(list ? view_list(&all->elements, &proper, all->checker->view, list) : RDL_OK);
    return proper ? key_of_elements(out, all) : key_of_element(out, all, term);
}

static RdlStatus read_template(Functions *all, Id mapping)
{
    View *view = all->checker->view;
    all->elements.count = 0;
    for (unsigned i = 0; i < 2 * MOST_INPUTS; i++) {
        char role[sizeof NS_TPL "hasInput" + 12];
        (void)snprintf(role, sizeof role, NS_TPL "%sInput%u", i % 2 ? "val" : "has", i / 2 + 1);
        const Id input = view_object(view, mapping, role);
        TRY(input ? VEC_PUSH(&all->elements, input) : RDL_OK);
    }
    if (all->elements.count < 2)
        return RDL_OK;
    Id key = 0;
    TRY(key_of_elements(&key, all));
    return VEC_PUSH(&all->inputs, TUPLE(key, mapping));
}

static RdlStatus read_inputs(Functions *all)
{
    Checker *checker = all->checker;
    View *view = checker->view;
    const Type *quantification =
        schema_type(&checker->typing.schema, view_find(view, NS_DM "PropertyQuantification"));
    Ids roles = view_terms(view, NS_DM "hasInput");
    VEC_EACH (const Id, role, &roles) {
        SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(*role), 1)) {
            const Profile *profile = NULL;
            Id key = view_thing(view, scan.tuple.at[POS_OBJECT]);
            TRY(typing_of(&profile, &checker->typing, scan.tuple.at[POS_SUBJECT]));
            if (!types_have(&profile->entities, quantification))
                TRY(key_of(&key, all, scan.tuple.at[POS_OBJECT]));
            TRY(VEC_PUSH(&all->inputs, TUPLE(key, scan.tuple.at[POS_SUBJECT])));
        }
    }
    roles = view_terms(view, NS_TPL "hasFunction");
    VEC_EACH (const Id, role, &roles)
        SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(*role), 1))
            TRY(read_template(all, scan.tuple.at[POS_SUBJECT]));
    return tuples_sort(&all->inputs);
}

/// A scale above other scales only groups them.
static RdlStatus add_calls(Functions *all, Walk *classes, Id mapping)
{
    Checker *checker = all->checker;
    View *view = checker->view;
    const Id named = view_object(view, mapping, NS_TPL "hasFunction");
    if (named)
        return VEC_PUSH(&all->calls, TUPLE(view_thing(view, named), false, mapping));
    RELATED_EACH (class, view, FACT_CLASSIFICATION, mapping, false)
        if (!schema_type(&checker->typing.schema, class.other))
            TRY(walk_add(classes, (Visit){.term = class.other}));
    TRY(walk_on(classes, UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &classes->visits) {
        const Profile *profile = NULL;
        TRY(typing_of(&profile, &checker->typing, visit->term));
        if (walk_lists(classes, visit) &&
            profile_has(profile, &checker->typing, NS_DM "ClassOfFunctionalMapping") &&
            !(visit->depth && profile_has(profile, &checker->typing, NS_DM "Scale")))
            TRY(VEC_PUSH(&all->calls,
                         TUPLE(view_thing(view, visit->term), visit->depth > 0, mapping)));
    }
    return RDL_OK;
}

static Id result_of(View *view, Id mapping)
{
    static const char *const roles[] = {NS_DM "hasResult", NS_TPL "hasResult", NS_TPL "valResult"};
    Id result = 0;
    for (size_t i = 0; !result && i < COUNT_OF(roles); i++)
        result = view_object(view, mapping, roles[i]);
    return result;
}

static RdlStatus compare_calls(Functions *all, const Tuple *first, const Tuple *call)
{
    Checker *checker = all->checker;
    View *view = checker->view;
    const Id results[] = {result_of(view, first->at[CALL_MAPPING]),
                          result_of(view, call->at[CALL_MAPPING])};
    Id keys[2] = {0};
    bool valued[2];
    bool described = true;
    for (unsigned i = 0; i < 2; i++) {
        if (!results[i])
            return RDL_OK;
        TRY(key_of(&keys[i], all, results[i]));
        valued[i] = keys[i] != view_thing(view, results[i]);
        const TermKind kind = dictionary_term(view->txn, results[i]).kind;
        described &=
            valued[i] || kind == TERM_LITERAL ||
            (kind == TERM_IRI && has_related(view, FACT_CLASSIFICATION, results[i], false));
    }
    if (keys[0] == keys[1])
        return RDL_OK;
    Finding finding =
        FINDING(RULE_SEVERAL_RESULTS, call->at[CALL_MAPPING], call->at[CALL_FUNCTION]);
    finding.mild = call->at[CALL_INHERITED] || !described || valued[0] != valued[1];
    return check_report(
        checker, finding, "5.2.15.1",
        "has the result %s, but %s has the result %s for the same input, and %s "
        "gives only one; correct one of them",
        check_name(checker, results[1]), check_name(checker, first->at[CALL_MAPPING]),
        check_name(checker, results[0]), check_name(checker, call->at[CALL_FUNCTION]));
}

static RdlStatus check_input(Functions *all, Tuples mappings)
{
    all->calls.count = 0;
    VEC_EACH (const Tuple, mapping, &mappings) {
        if (view_is_retired(all->checker->view, mapping->at[INPUT_MAPPING]))
            continue;
        Walk classes = walk_new(all->checker->reasoner, true);
        const RdlStatus status = add_calls(all, &classes, mapping->at[INPUT_MAPPING]);
        walk_free(&classes);
        TRY(status);
    }
    TRY(tuples_sort(&all->calls));
    const Tuple *first = NULL;
    VEC_EACH (const Tuple, call, &all->calls) {
        if (first && first->at[CALL_FUNCTION] == call->at[CALL_FUNCTION])
            TRY(compare_calls(all, first, call));
        else
            first = call;
    }
    return RDL_OK;
}

RdlStatus check_functions(Checker *checker)
{
    Functions all = {.checker = checker};
    RdlStatus status = read_inputs(&all);
    const Tuple *inputs = all.inputs.items;
    for (size_t start = 0, end = 0; status == RDL_OK && start < all.inputs.count; start = end) {
        while (end < all.inputs.count && inputs[end].at[INPUT_KEY] == inputs[start].at[INPUT_KEY])
            end++;
        if (end - start > 1)
            status = check_input(&all, (Tuples){all.inputs.items + start, end - start, 0});
    }
    free(all.inputs.items);
    free(all.calls.items);
    free(all.elements.items);
    interner_free(&all.values);
    return status;
}
