// Checking a store against the rules, on request or before a write is committed.
#include "check/check.h"

#include "api/change.h"
#include "api/rules.h"
#include "check/when.h"

#include <stdio.h>

enum {
    ERRORS_TOLD = 20 ///< A write that is refused tells the observer of no more errors than this.
};

const RdlRule *rdl_rule(size_t index)
{
    return index < RULES ? &rules[index] : NULL;
}

static bool has_id(const char *const *ids, Span id)
{
    while (ids && *ids && !span_equal(span_of(*ids), id))
        ids++;
    return ids && *ids;
}

static bool is_query(const char *const *paths, const char *id)
{
    while (paths && *paths && !span_equal(rule_id(*paths), span_of(id)))
        paths++;
    return paths && *paths;
}

static RdlStatus rules_named(RuleSet *out, const char *const *ids, const char *const *queries)
{
    for (*out = 0; ids && *ids; ids++) {
        Rule rule = 0;
        while (rule < RULES && strcmp(rules[rule].id, *ids) != 0)
            rule++;
        if (rule == RULES && !is_query(queries, *ids))
            return FAIL(RDL_BAD_ARGUMENT, "there is no rule \"%s\"", *ids);
        *out |= rule < RULES ? RULE_BIT(rule) : 0;
    }
    return RDL_OK;
}

static int compare_findings(const void *left, const void *right)
{
    const RdlFinding *a = left;
    const RdlFinding *b = right;
    int order =
        a->severity != b->severity ? ORDER(a->severity, b->severity) : strcmp(a->rule, b->rule);
    if (!order)
        order = strcmp(a->message, b->message);
    if (!order)
        order = strcmp(a->thing->iri, b->thing->iri);
    return order ? order : ORDER(a->row, b->row);
}

static const char *bound_text(RdlList *list, const Finding *finding, Side side)
{
    const Instant at = extent_outer_bound(&finding->when, side);
    return finding->dated && llabs(at) < INSTANT_NEVER ? list_string(list, instant_text(at).text)
                                                       : NULL;
}

static RdlStatus add_row(RdlList *list, RdlSnapshot *snapshot, Checker *checker,
                         const Finding *finding)
{
    Id property = 0;
    TRY(finding_property(&property, checker, finding));
    RdlFinding row = {rules[finding->rule].id,
                      finding_severity(finding),
                      list_thing(list, snapshot, finding->thing),
                      list_string(list, finding->message),
                      bound_text(list, finding, BEGIN),
                      bound_text(list, finding, END),
                      .property = property ? list_thing(list, snapshot, property) : NULL};
    finding_set_origin(&row, list, finding_origin(checker, finding));
    return VEC_PUSH(&list->rows, (Row){.finding = row});
}

static RdlStatus fill(RdlList *list, RdlSnapshot *snapshot, Checker *checker,
                      const RdlCheckOptions *given)
{
    RdlCheckOptions options = {.size = sizeof options};
    RuleSet only = 0;
    RuleSet skip = 0;
    TRY(options_read(&options, given));
    TRY(rules_named(&only, options.only, options.queries));
    TRY(rules_named(&skip, options.skip, options.queries));
    checker->wanted = (options.only ? only : ~(RuleSet)0) & ~skip;
    TRY(snapshot_prefixes(&checker->prefixes, snapshot));
    for (const char *const *path = options.queries; path && *path; path++)
        if ((!options.only || has_id(options.only, rule_id(*path))) &&
            !has_id(options.skip, rule_id(*path)))
            TRY(rule_add_findings(list, snapshot, *path, options.infer));
    TRY(check_run(checker));
    VEC_EACH (const Finding, finding, &checker->findings)
        TRY(add_row(list, snapshot, checker, finding));
    if (!list->failed)
        VEC_SORT(&list->rows, compare_findings);
    return RDL_OK;
}

RdlStatus rdl_check(RdlList **out, RdlSnapshot *snapshot, const RdlCheckOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_new(out, ROW_FINDING));
    Checker checker = {.reasoner = &snapshot->reasoner, .observer = &snapshot->store->observer};
    const RdlStatus status = fill(*out, snapshot, &checker, options);
    check_free(&checker);
    return list_finish(out, snapshot, status);
}

RdlStatus rdl_unevaluated_rules(uint64_t *out, RdlSnapshot *snapshot)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    *out = check_count_unevaluated(&snapshot->reasoner.view);
    return txn_status(snapshot->txn);
}

typedef RdlStatus (*ErrorHandler)(Tuples *errors, const Checker *checker);

static RdlStatus with_errors(Change *change, Txn *txn, Tuples *errors, ErrorHandler handle)
{
    Reasoner reasoner;
    Prefixes prefixes = {0};
    reasoner_start(&reasoner, txn, false);
    Checker checker = {
        .reasoner = &reasoner, .prefixes = &prefixes, .observer = &change->store->observer};
    for (Rule rule = 0; rule < RULES; rule++)
        checker.wanted |= rules[rule].severity == RDL_ERROR ? RULE_BIT(rule) : 0;
    RdlStatus status = prefixes_read(&prefixes, txn);
    if (status == RDL_OK)
        status = prefixes_name(&prefixes, false);
    if (status == RDL_OK)
        status = check_run(&checker);
    if (status == RDL_OK)
        status = handle(errors, &checker);
    check_free(&checker);
    prefixes_free(&prefixes);
    reasoner_free(&reasoner);
    return status;
}

static RdlStatus remember(Tuples *errors, const Checker *checker)
{
    VEC_EACH (const Finding, finding, &checker->findings)
        if (!finding->mild)
            TRY(VEC_PUSH(errors, TUPLE(finding->rule, finding->thing, finding->detail)));
    return tuples_sort(errors);
}

static RdlStatus refuse_others(Tuples *errors, const Checker *checker)
{
    size_t added = 0;
    VEC_EACH (const Finding, finding, &checker->findings) {
        if (finding->mild ||
            tuples_have(errors, TUPLE(finding->rule, finding->thing, finding->detail)))
            continue;
        if (added++ < ERRORS_TOLD) {
            char text[1024];
            (void)snprintf(text, sizeof text, "%s: %s", rules[finding->rule].id, finding->message);
            TRY(observer_tell(checker->observer,
                              (RdlEvent){.kind = RDL_EVENT_FINDING, .text = text}));
        }
    }
    return added ? FAIL(RDL_INVALID, "the load would add %zu error%s; nothing was stored", added,
                        added == 1 ? "" : "s")
                 : RDL_OK;
}

RdlStatus change_check(Change *change)
{
    Tuples errors = {0};
    RdlStatus status =
        change->before ? with_errors(change, change->before, &errors, remember) : RDL_OK;
    if (status == RDL_OK)
        status = with_errors(change, change->txn, &errors, refuse_others);
    free(errors.items);
    return status;
}
