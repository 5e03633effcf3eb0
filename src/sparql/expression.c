#include "base/text.h"
#include "sparql/functions.h"

#include <assert.h>

enum {
    SCRATCH_KEPT = 1 << 18
};

const Function *function_named(Span name)
{
    static const Function *const tables[] = {logic_functions, term_functions, text_functions,
                                             value_functions, plant_functions};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Function *function = tables[i]; function->name; function++)
            if (ascii_lower(function->name[0]) == ascii_lower(name.data[0]) &&
                (strchr(function->name, ':') ? span_equal : ascii_equal_ignoring_case)(
                    name, span_of(function->name)))
                return function;
    return NULL;
}

static bool any_part(const Expression *expression, bool of_patterns)
{
    bool found = of_patterns ? expression->pattern != NULL
                             : expression->function && expression->function->varies;
    for (const Expression *argument = expression->arguments; argument && !found;
         argument = argument->next)
        found = any_part(argument, of_patterns);
    return found;
}

bool expression_varies(const Expression *expression)
{
    return any_part(expression, false);
}

bool expression_has_pattern(const Expression *expression)
{
    return any_part(expression, true);
}

Datum function_text(Engine *engine, const char *language)
{
    const bool whole = engine_check(engine, buffer_status(&engine->text));
    const Datum text = datum_string(datum_copy(engine, buffer_span(&engine->text)), language);
    engine->text.size = 0;
    return whole ? text : NO_DATUM;
}

static bool is_of_kind(const Datum *datum, char letter)
{
    switch (letter) {
    case 'a':
        return datum->kind != DATUM_ERROR;
    case 'l':
        return datum->kind > DATUM_IRI;
    case 's':
        return datum->kind == DATUM_STRING;
    case 'p':
        return datum->kind == DATUM_STRING && !datum->term.language;
    case 'n':
        return datum_is_number(datum);
    case 'd':
        return datum_is_dated(datum);
    case 't':
        return datum_is_time(datum);
    default:
        return true;
    }
}

static Datum call(Engine *engine, Expression *expression)
{
    const Function *function = expression->function;
    Arguments arguments;
    arguments.engine = engine;
    arguments.expression = expression;
    arguments.variant = function->variant;
    size_t count = 0;
    size_t size = 0;
    for (Expression *argument = expression->arguments; argument && function->arguments;
         argument = argument->next) {
        assert(count < MOST_ARGUMENTS);
        Datum *datum = &arguments.at[count];
        *datum = expression_value(engine, argument);
        size += datum->term.text.size;
        if (!is_of_kind(datum, function->arguments[count++]))
            return NO_DATUM;
    }
    while (count < MOST_ARGUMENTS)
        arguments.at[count++].kind = DATUM_ERROR;
    return engine_tick(engine, 1 + size / 16) ? function->call(&arguments) : NO_DATUM;
}

Datum expression_value(Engine *engine, Expression *expression)
{
    if (expression->node.variable)
        return datum_of_id(engine, engine->row[expression->node.variable]);
    if (expression->function)
        return call(engine, expression);
    if (expression->pattern)
        return datum_boolean(run_exists(engine, expression->pattern));
    if (!expression->constant) {
        expression->constant = arena_alloc(&engine->query->arena, sizeof(Datum));
        if (!expression->constant)
            return datum_of_id(engine, expression->node.term);
        *expression->constant = datum_of_id(engine, expression->node.term);
    }
    return *expression->constant;
}

void expression_begin(Engine *engine)
{
    if (engine->scratch.bytes > SCRATCH_KEPT)
        arena_free(&engine->scratch);
}

bool expression_holds(Engine *engine, Expression *expression)
{
    expression_begin(engine);
    const Datum value = expression_value(engine, expression);
    const Datum truth = datum_truth(&value);
    return engine_tick(engine, 1 + value.term.text.size / 16) && truth.kind == DATUM_BOOLEAN &&
           truth.truth;
}

Id expression_term(Engine *engine, Expression *expression)
{
    if (expression->node.variable)
        return engine->row[expression->node.variable];
    expression_begin(engine);
    Datum value = expression_value(engine, expression);
    return datum_id(engine, &value);
}
