// Running the functions of the rules that are wanted.
#include "check/check.h"

#include <assert.h>
#include <limits.h>

static_assert(RULES <= sizeof(RuleSet) * CHAR_BIT, "a RuleSet has one bit for each rule");

enum {
    MOST_FUNCTIONS = 4 ///< Of one rule.
};

#define RULE_ROW(constant, id, severity, description, ...) {id, severity, description},
#define RULE_FUNCTIONS(constant, id, severity, description, ...) {__VA_ARGS__},

const RdlRule rules[RULES] = {EACH_RULE(RULE_ROW)};

static CheckFunction *const functions[RULES][MOST_FUNCTIONS] = {EACH_RULE(RULE_FUNCTIONS)};

/// These run first, so a load that is refused tells of their errors first, in this order. Any other
/// function runs after them, and need not be listed.
static CheckFunction *const first_functions[] = {check_entities,      check_dates,
                                                 check_cardinalities, check_specializations,
                                                 check_extents,       check_temporal_parts,
                                                 check_sequences,     check_installations,
                                                 check_quantities,    check_step};

/// A function, and the rules that it can report.
typedef struct {
    CheckFunction *run;
    RuleSet rules;
} Pass;

/// Lists each function once, and returns how many there are. `passes` begins as zeros.
static size_t list_passes(Pass *passes)
{
    size_t count = 0;
    for (; count < COUNT_OF(first_functions); count++)
        passes[count].run = first_functions[count];
    for (Rule rule = 0; rule < RULES; rule++) {
        for (size_t i = 0; i < MOST_FUNCTIONS && functions[rule][i]; i++) {
            size_t place = 0;
            while (place < count && passes[place].run != functions[rule][i])
                place++;
            passes[place].run = functions[rule][i];
            passes[place].rules |= RULE_BIT(rule);
            count = MAX(count, place + 1);
        }
    }
    return count;
}

RdlStatus check_run(Checker *checker)
{
    assert(checker->reasoner && checker->prefixes);
    Pass passes[RULES * MOST_FUNCTIONS] = {0};
    const size_t count = list_passes(passes);
    checker->view = &checker->reasoner->view;
    checker->expectations.reasoner = checker->reasoner;
    TRY(typing_start(&checker->typing, checker->reasoner));
    TRY(disjointness_read(&checker->disjointness, checker->view));
    for (size_t i = 0; i < count; i++) {
        TRY(observer_progress(checker->observer, "checking", i));
        if (passes[i].rules & checker->wanted)
            TRY(passes[i].run(checker));
    }
    return txn_status(checker->view->txn);
}

void check_free(Checker *checker)
{
    free(checker->findings.items);
    arena_free(&checker->messages);
    typing_free(&checker->typing);
    disjointness_free(&checker->disjointness);
    expectations_free(&checker->expectations);
    texts_free(&checker->texts);
    buffer_free(&checker->message);
    for (size_t i = 0; i < NAMES_AT_ONCE; i++)
        buffer_free(&checker->names[i]);
}
