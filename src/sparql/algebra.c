#include "sparql/algebra.h"

void variables_join(Variables *set, const Variables *more)
{
    for (size_t i = 0; i < COUNT_OF(set->words); i++)
        set->words[i] |= more->words[i];
}

void variables_remove(Variables *set, const Variables *unwanted)
{
    for (size_t i = 0; i < COUNT_OF(set->words); i++)
        set->words[i] &= ~unwanted->words[i];
}

bool variables_meet(const Variables *a, const Variables *b)
{
    uint64_t shared = 0;
    for (size_t i = 0; i < COUNT_OF(a->words); i++)
        shared |= a->words[i] & b->words[i];
    return shared;
}

Variable variables_next(const Variables *set, Variable after)
{
    for (Variable first = after + 1; first < MAX_VARIABLES; first = (first | 63) + 1) {
        const uint64_t word = set->words[first / 64] >> first % 64;
        if (word)
            return first + (Variable)__builtin_ctzll(word);
    }
    return 0;
}

void expression_variables(Variables *out, const Expression *expression)
{
    variables_add(out, expression->node.variable);
    if (expression->pattern)
        variables_join(out, &expression->pattern->mentioned);
    for (const Expression *argument = expression->arguments; argument; argument = argument->next)
        expression_variables(out, argument);
}

static void analyse_values(Step *step)
{
    const Solutions *values = step->solutions;
    for (size_t column = 0; column < values->width; column++) {
        bool certain = true;
        for (size_t row = 0; row < values->count; row++)
            certain &= values->cells.items[row * values->width + column] != 0;
        variables_add(&step->possible, values->columns[column]);
        variables_add(&step->certain, certain ? values->columns[column] : 0);
    }
}

static void analyse_select(Step *step)
{
    const Select *select = step->select;
    for (size_t column = 0; column < select->width; column++) {
        const Variable variable = select->columns[column];
        variables_add(&step->possible, variable);
        bool certain = !select_is_grouped(select);
        for (const Clause *key = select->keys.first; key; key = key->next)
            certain |= key->variable == variable && key->expression->node.variable == variable;
        if (certain && variables_have(&select->where->certain, variable))
            variables_add(&step->certain, variable);
    }
}

static void analyse_children(Step *step)
{
    step->certain = step->child->certain;
    for (const Step *child = step->child; child; child = child->next) {
        Variables lacking = step->certain;
        variables_remove(&lacking, &child->certain);
        variables_remove(&step->certain, &lacking);
        variables_join(&step->possible, &child->possible);
        variables_join(&step->mentioned, &child->mentioned);
    }
    if (!step_is_join(step))
        step->certain = (Variables){0};
    if (step->kind == STEP_MINUS)
        step->possible = (Variables){0};
}

/// Filters apply to the whole group, wherever they stand in it.
static void analyse_group(Step *group)
{
    for (const Step *step = group->child; step && !group->is_condition; step = step->next) {
        if (step->kind != STEP_FILTER)
            continue;
        Variables doubtful = step->mentioned;
        variables_remove(&doubtful, &group->certain);
        variables_join(&group->hidden, &doubtful);
    }
}

void step_analyse(Step *step)
{
    if (step->kind == STEP_GROUP)
        analyse_group(step);
    else if (step->kind == STEP_VALUES)
        analyse_values(step);
    else if (step->kind == STEP_SELECT)
        analyse_select(step);
    else if (step->child)
        analyse_children(step);
    if (step->expression)
        expression_variables(&step->mentioned, step->expression);
    for (unsigned i = 0; i < COUNT_OF(step->at); i++) {
        variables_add(&step->possible, step->at[i].variable);
        variables_add(&step->certain, step->kind == STEP_BIND ? 0 : step->at[i].variable);
    }
    variables_join(&step->mentioned, &step->possible);
}

void step_append(Step *parent, Step *step)
{
    *(parent->last ? &parent->last->next : &parent->child) = step;
    parent->last = step;
    step->next = NULL;
}

void group_add(Step *group, Step *step)
{
    if (!step_is_join(step) && step->kind != STEP_FILTER) {
        Variables doubtful = step->mentioned;
        variables_remove(&doubtful, &group->certain);
        variables_join(&group->hidden, &doubtful);
    }
    variables_join(&group->certain, &step->certain);
    variables_join(&group->possible, &step->possible);
    variables_join(&group->mentioned, &step->mentioned);
    step_append(group, step);
}

void query_free(Query *query)
{
    for (Solutions *solutions = query->solutions; solutions; solutions = solutions->next) {
        free(solutions->cells.items);
        free(solutions->index.items);
    }
    free(query->default_graphs.items);
    free(query->named_graphs.items);
    terms_free(&query->terms);
    interner_free(&query->names);
    arena_free(&query->arena);
}

Path *path_add_child(Path *parent, Path *child)
{
    Path *first = parent->child;
    child->previous = first ? first->previous : child;
    *(first ? &first->previous->next : &parent->child) = child;
    parent->child->previous = child;
    return parent;
}
