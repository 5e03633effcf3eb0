// The operators, and the forms that do not evaluate all their arguments (17.3, 17.4.1).
#include "sparql/functions.h"

/// The operands of an operator.
enum {
    LEFT,
    RIGHT
};

/// A list of operands can be as long as the query, so each counts as work.
static Datum operand_value(Engine *engine, Expression *expression)
{
    Datum value = expression_value(engine, expression);
    if (!engine_tick(engine, 1 + value.term.text.size / 16))
        value.kind = DATUM_ERROR;
    return value;
}

static Datum truth_of(Engine *engine, Expression *expression)
{
    const Datum value = operand_value(engine, expression);
    return datum_truth(&value);
}

/// The variant is the value that decides the result: true for ||, and false for &&. An error counts
/// only if no operand has that value.
static Datum connective(Arguments *arguments)
{
    Datum result = datum_boolean(!arguments->variant);
    for (Expression *operand = arguments->expression->arguments; operand; operand = operand->next) {
        const Datum truth = truth_of(arguments->engine, operand);
        if (truth.kind == DATUM_ERROR)
            result = NO_DATUM;
        else if (truth.truth == arguments->variant)
            return truth;
    }
    return result;
}

static Datum negated(Datum truth)
{
    return truth.kind == DATUM_ERROR ? truth : datum_boolean(!truth.truth);
}

static Datum logical_not(Arguments *arguments)
{
    return negated(datum_truth(arguments->at));
}

/// A filter drops a solution for which it is an error, and that should not go unnoticed.
static void warn_of_order(Engine *engine, const Datum *a, const Datum *b)
{
    if (engine->warned_of_order || engine->status != RDL_OK)
        return;
    engine->warned_of_order = true;
    const char *advice = a->kind == DATUM_DURATION
                             ? "months differ in length"
                             : "give the date a time zone, or cast it with xsd:dateTime()";
    engine_check(
        engine,
        observer_warn(&engine->limits.observer, NULL, 0,
                      "the order of %.*s and %.*s is in doubt, so comparing them is an error; %s",
                      SPAN_QUOTE(a->term.text), SPAN_QUOTE(b->term.text), advice));
}

/// The result of a comparison that failed. Two dates fail only if they are close together and just
/// one of them has a time zone.
static Datum not_comparable(Engine *engine, const Datum *a, const Datum *b)
{
    if (a->kind == DATUM_DATE && b->kind == DATUM_DATE)
        warn_of_order(engine, a, b);
    return NO_DATUM;
}

static Datum equality(Engine *engine, Datum *a, Datum *b)
{
    const Datum result = datum_equal(engine, a, b);
    return result.kind == DATUM_ERROR ? not_comparable(engine, a, b) : result;
}

static Datum equal(Arguments *arguments)
{
    const Datum result = equality(arguments->engine, &arguments->at[LEFT], &arguments->at[RIGHT]);
    return arguments->variant ? negated(result) : result;
}

/// The variant has the orders for which it is true.
static Datum compare(Arguments *arguments)
{
    const int order = (int)datum_compare(&arguments->at[LEFT], &arguments->at[RIGHT]);
    const bool may_hold = order & arguments->variant;
    if (may_hold && order & ~arguments->variant) {
        warn_of_order(arguments->engine, &arguments->at[LEFT], &arguments->at[RIGHT]);
        return NO_DATUM;
    }
    return order == COMPARED_ERROR
               ? not_comparable(arguments->engine, &arguments->at[LEFT], &arguments->at[RIGHT])
               : datum_boolean(may_hold);
}

static Datum compute(Arguments *arguments)
{
    return datum_arithmetic(arguments->engine, (char)arguments->variant, arguments->at[LEFT],
                            arguments->at[RIGHT]);
}

static Datum with_sign(Arguments *arguments)
{
    return datum_arithmetic(arguments->engine, '*', datum_integer(arguments->variant),
                            *arguments->at);
}

static Datum in(Arguments *arguments)
{
    Engine *engine = arguments->engine;
    Expression *first = arguments->expression->arguments;
    Datum wanted = expression_value(engine, first);
    Datum result = datum_boolean(false);
    for (Expression *member = first->next; member && engine->status == RDL_OK;
         member = member->next) {
        Datum value = operand_value(engine, member);
        const Datum same = equality(engine, &wanted, &value);
        if (same.kind == DATUM_ERROR)
            result = NO_DATUM;
        else if (same.truth)
            return same;
    }
    return result;
}

static Datum bound(Arguments *arguments)
{
    return datum_boolean(arguments->at->kind != DATUM_ERROR);
}

static Datum choose(Arguments *arguments)
{
    Expression *condition = arguments->expression->arguments;
    const Datum truth = truth_of(arguments->engine, condition);
    return truth.kind == DATUM_ERROR
               ? truth
               : expression_value(arguments->engine,
                                  truth.truth ? condition->next : condition->next->next);
}

static Datum coalesce(Arguments *arguments)
{
    Datum value = NO_DATUM;
    for (Expression *choice = arguments->expression->arguments; choice && value.kind == DATUM_ERROR;
         choice = choice->next)
        value = operand_value(arguments->engine, choice);
    return value;
}

static Datum same_term(Arguments *arguments)
{
    return datum_boolean(
        datum_same_term(arguments->engine, &arguments->at[LEFT], &arguments->at[RIGHT]));
}

static Datum fail(Arguments *arguments)
{
    (void)arguments;
    return NO_DATUM;
}

const Function function_unknown = {.name = "", .call = fail};

const Function logic_functions[] = {
    {"||", 0, NULL, connective, .variant = true},
    {"&&", 0, NULL, connective, .variant = false},
    {"!", 1, "a", .call = logical_not},
    {"=", 2, "aa", equal, .variant = false},
    {"!=", 2, "aa", equal, .variant = true},
    {"<", 2, "ll", compare, .variant = COMPARED_LESS},
    {"<=", 2, "ll", compare, .variant = COMPARED_LESS | COMPARED_EQUAL},
    {">", 2, "ll", compare, .variant = COMPARED_GREATER},
    {">=", 2, "ll", compare, .variant = COMPARED_GREATER | COMPARED_EQUAL},
    {"+", 2, "ll", compute, .variant = '+'},
    {"-", 2, "ll", compute, .variant = '-'},
    {"*", 2, "ll", compute, .variant = '*'},
    {"/", 2, "ll", compute, .variant = '/'},
    {"(+)", 1, "l", with_sign, .variant = 1},
    {"(-)", 1, "l", with_sign, .variant = -1},
    {"(in)", 0, NULL, .call = in},
    {"BOUND", 1, "e", .call = bound},
    {"IF", 3, NULL, .call = choose},
    {"COALESCE", 0, NULL, .call = coalesce},
    {"sameTerm", 2, "aa", .call = same_term},
    {0},
};
