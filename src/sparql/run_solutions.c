// Joining with solutions that are kept: those of VALUES and of a subquery.
#include "sparql/engine.h"

/// The columns of `Solutions.index`.
enum {
    INDEXED_CELL,
    INDEXED_ROW
};

enum {
    WORTH_AN_INDEX = 8
};

static bool run_row(Engine *engine, Step *step, const Id *cells, const Next *then)
{
    const Solutions *solutions = step->solutions;
    Id *row = engine->row;
    for (size_t i = 0; i < solutions->width; i++)
        if (cells[i] && row[solutions->columns[i]] && cells[i] != row[solutions->columns[i]])
            return engine_tick(engine, 1);
    for (size_t i = 0; i < solutions->width; i++) {
        step->saved[i] = row[solutions->columns[i]];
        row[solutions->columns[i]] |= cells[i];
    }
    engine->matches++;
    const bool more = engine_tick(engine, 1) && run_steps(engine, step->next, then);
    for (size_t i = 0; i < solutions->width; i++)
        row[solutions->columns[i]] = step->saved[i];
    return more;
}

typedef struct {
    Step *step;
    const Next *then;
    Id *row;
    const Id *fixed;
} Outer;

/// The first time, a subquery's solutions go on as they come, so that a LIMIT outside can stop it.
static bool keep_and_run(Engine *engine, const Id *cells, void *data)
{
    const Outer *outer = data;
    Solutions *solutions = outer->step->solutions;
    if (!engine_spend(engine, 2 * solutions->width * sizeof(Id)) ||
        !engine_check(engine, VEC_RESERVE(&solutions->cells, solutions->width + 1)))
        return false;
    memcpy(solutions->cells.items + solutions->cells.count, cells, solutions->width * sizeof(Id));
    solutions->cells.count += solutions->width;
    solutions->count++;
    if (!outer->then)
        return true;
    Id *inner = engine->row;
    engine->row = outer->row;
    engine->fixed = outer->fixed;
    const bool more = run_row(engine, outer->step, cells, outer->then);
    engine->row = inner;
    engine->fixed = NULL;
    return more;
}

static bool run_subquery(Engine *engine, Step *step, const Next *then)
{
    Solutions *solutions = step->solutions;
    Outer outer = {step, then, engine->row, engine->fixed};
    engine->spent -= MIN(engine->spent, 2 * solutions->cells.count * sizeof(Id));
    solutions->count = solutions->cells.count = solutions->index.count = 0;
    solutions->graph = engine->graph;
    return solutions->complete = run_select(engine, step->select, keep_and_run, &outer);
}

/// Indexes the first column that is bound, unless one is indexed already. Returns its term, or 0.
static Id prepare_index(Engine *engine, Solutions *solutions)
{
    if (solutions->count < WORTH_AN_INDEX)
        return 0;
    if (solutions->index.count)
        return engine->row[solutions->columns[solutions->indexed]];
    size_t column = 0;
    while (column < solutions->width && !engine->row[solutions->columns[column]])
        column++;
    if (column == solutions->width ||
        !engine_has_room(engine, 2 * solutions->count * sizeof(Tuple)) ||
        !engine_check(engine, VEC_RESERVE(&solutions->index, solutions->count)))
        return 0;
    for (size_t row = 0; row < solutions->count; row++)
        solutions->index.items[row] =
            TUPLE(solutions->cells.items[row * solutions->width + column], (uint32_t)row);
    solutions->index.count = solutions->count;
    solutions->indexed = column;
    engine_check(engine, tuples_sort_by(&solutions->index, 1));
    return engine->row[solutions->columns[column]];
}

static bool run_indexed(Engine *engine, Step *step, Id term, const Next *then)
{
    const Solutions *solutions = step->solutions;
    const Tuples rows = tuples_with(&solutions->index, term);
    VEC_EACH (const Tuple, row, &rows)
        if (!run_row(engine, step, solutions->cells.items + row->at[INDEXED_ROW] * solutions->width,
                     then))
            return false;
    return true;
}

bool run_solutions(Engine *engine, Step *step, const Next *then)
{
    static const Id no_cells = 0;
    Solutions *solutions = step->solutions;
    if (step->select && (!solutions->complete || solutions->graph != engine->graph)) {
        // If something stopped the subquery early once, as EXISTS does, it would do so each time.
        const bool streams = !solutions->count || solutions->complete;
        const bool more = run_subquery(engine, step, streams ? then : NULL);
        if (streams || !more)
            return more;
    }
    const Id term = prepare_index(engine, solutions);
    if (term)
        return engine_tick(engine, 4) && run_indexed(engine, step, term, then) &&
               run_indexed(engine, step, 0, then);
    for (size_t row = 0; row < solutions->count; row++)
        if (!run_row(engine, step,
                     solutions->width ? solutions->cells.items + row * solutions->width : &no_cells,
                     then))
            return false;
    return engine->status == RDL_OK;
}
