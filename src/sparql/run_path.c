// Property paths, followed from a whole list of terms at a time, so that seeks come in order.
#include "sparql/triples.h"

/// Inside a closure, it no longer matters in how many ways a term is reached.
typedef struct {
    Engine *engine;
    bool forward;
    bool as_set;
} Way;

static bool follow(Way way, Path *path, const Ids *from, Ids *to);

static bool add(Engine *engine, Ids *ids, Id term)
{
    return (ids->count < ids->capacity || engine_has_room(engine, 3 * ids->count * sizeof term)) &&
           engine_check(engine, VEC_PUSH(ids, term));
}

static bool add_all(Engine *engine, Ids *to, const Ids *from)
{
    VEC_EACH (const Id, term, from)
        if (!add(engine, to, *term))
            return false;
    return true;
}

static bool is_excluded(Engine *engine, const Path *negated, Id predicate)
{
    for (const Path *link = negated->child; link; link = link->next, engine->work++)
        if (link->predicate == predicate)
            return true;
    return false;
}

/// A statement that is implied in several ways is still one statement.
static bool follow_implied(Way way, Path *path, Id term, Ids *to)
{
    Ids reached = {0};
    way.as_set = true;
    bool ok = follow(way, path->implied_by, &(Ids){&term, 1, 1}, &reached);
    ids_sort(&reached);
    ok = ok && add_all(way.engine, to, &reached);
    free(reached.items);
    return ok;
}

static bool follow_link(Way way, Path *path, Id term, Ids *to)
{
    Engine *engine = way.engine;
    if (path->implied_by)
        return follow_implied(way, path, term, to);
    if (path->entailment)
        return entail_neighbours(engine, to, path, term, way.forward, way.as_set);
    const bool negated = path->kind == PATH_NEGATED;
    const Index index = way.forward ? INDEX_SPO : negated ? INDEX_OSP : INDEX_POS;
    const Tuple key = negated       ? TUPLE(term)
                      : way.forward ? TUPLE(term, path->predicate)
                                    : TUPLE(path->predicate, term);
    const unsigned far = negated && !way.forward ? 1 : 2;
    Triples triples;
    triples_start(&triples, engine, &path->scan, index, key, negated ? 1 : 2);
    while (triples_next(engine, &triples))
        if ((!negated || !is_excluded(engine, path, triples.found.at[3 - far])) &&
            !add(engine, to, triples.found.at[far])) {
            triples_stop(engine, &triples);
            return false;
        }
    return engine_tick(engine, 8);
}

static bool follow_sequence(Way way, Path *path, const Ids *from, Ids *to)
{
    Ids lists[2] = {0};
    Path *last = way.forward ? path->child->previous : path->child;
    bool ok = true;
    for (Path *part = way.forward ? path->child : path->child->previous; ok && part != last;
         part = way.forward ? part->next : part->previous) {
        Ids *reached = &lists[from == lists];
        reached->count = 0;
        ok = follow(way, part, from, reached);
        if (way.as_set)
            ids_sort(reached);
        from = reached;
    }
    ok = ok && follow(way, last, from, to);
    free(lists[0].items);
    free(lists[1].items);
    return ok;
}

/// Moves the terms that are not yet seen to `to`, and leaves only those in `level`.
static bool keep_new(Engine *engine, Ids *level, IdMap *seen, Ids *to)
{
    size_t kept = 0;
    VEC_EACH (const Id, term, level) {
        if (idmap_get(seen, *term))
            continue;
        if (!engine_check(engine, idmap_put(seen, *term, 1)) || !add(engine, to, *term))
            return false;
        level->items[kept++] = *term;
    }
    level->count = kept;
    ids_sort(level);
    return engine_has_room(engine, seen->capacity * 2 * sizeof(Id));
}

static bool follow_closure(Way way, Path *path, const Ids *from, Ids *to)
{
    Engine *engine = way.engine;
    IdMap seen = {0};
    Ids level = {0};
    Ids next = {0};
    way.as_set |= path->kind != PATH_OPTIONAL;
    bool ok = add_all(engine, &level, from) &&
              (path->kind == PATH_PLUS || keep_new(engine, &level, &seen, to));
    while (ok && level.count) {
        next.count = 0;
        ok = follow(way, path->child, &level, &next) && keep_new(engine, &next, &seen, to);
        const Ids spare = level;
        level = next;
        next = spare;
        level.count = path->kind == PATH_OPTIONAL ? 0 : level.count;
    }
    idmap_free(&seen);
    free(level.items);
    free(next.items);
    return ok;
}

static bool follow(Way way, Path *path, const Ids *from, Ids *to)
{
    bool ok = engine_tick(way.engine, 1);
    switch (path->kind) {
    case PATH_LINK:
    case PATH_NEGATED:
        for (size_t i = 0; ok && i < from->count; i++)
            ok = follow_link(way, path, from->items[i], to);
        return ok;
    case PATH_INVERSE:
        way.forward = !way.forward;
        return ok && follow(way, path->child, from, to);
    case PATH_SEQUENCE:
        return ok && follow_sequence(way, path, from, to);
    case PATH_ALTERNATIVE:
        for (Path *child = path->child; ok && child; child = child->next)
            ok = follow(way, child, from, to);
        return ok;
    default:
        if (way.as_set)
            return ok && follow_closure(way, path, from, to);
        for (size_t i = 0; ok && i < from->count; i++)
            ok = follow_closure(way, path, &(Ids){&from->items[i], 1, 1}, to);
        return ok;
    }
}

static bool may_be_empty(const Path *path)
{
    if (path->kind == PATH_LINK || path->kind == PATH_NEGATED)
        return false;
    bool any = false;
    bool all = true;
    for (const Path *child = path->child; child; child = child->next) {
        const bool empty = may_be_empty(child);
        any |= empty;
        all &= empty;
    }
    return path->kind == PATH_OPTIONAL || path->kind == PATH_STAR ||
           (path->kind == PATH_SEQUENCE ? all : any);
}

/// Marks one column of INDEX_POS for a predicate; or with none, every subject and object.
static bool mark_terms(Engine *engine, Bitset *out, Id predicate, unsigned column)
{
    Scan scan = {0};
    Triples triples;
    triples_start(&triples, engine, &scan, predicate ? INDEX_POS : INDEX_SPO, TUPLE(predicate),
                  predicate != 0);
    while (triples_next(engine, &triples))
        if (!engine_check(engine, bitset_add(out, triples.found.at[column])) ||
            (!predicate && !engine_check(engine, bitset_add(out, triples.found.at[SUBJECT]))))
            break;
    triples_stop(engine, &triples);
    return engine->status == RDL_OK;
}

/// Marks every term that the path can begin at, and perhaps others.
static bool mark_starts(Engine *engine, Bitset *out, const Path *path, bool forward)
{
    if (path->implied_by)
        return mark_starts(engine, out, path->implied_by, forward);
    if (path->kind == PATH_NEGATED || path->entailment || may_be_empty(path))
        return mark_terms(engine, out, 0, OBJECT);
    if (path->kind == PATH_LINK)
        return mark_terms(engine, out, path->predicate, forward ? 2 : 1);
    if (path->kind == PATH_SEQUENCE)
        return mark_starts(engine, out, forward ? path->child : path->child->previous, forward);
    for (const Path *child = path->child; child; child = child->next)
        if (!mark_starts(engine, out, child, forward != (path->kind == PATH_INVERSE)))
            return false;
    return true;
}

static bool is_entailed(Engine *engine, const Path *path)
{
    bool entailed = path->entailment && !path->implied_by;
    engine->work++; // A path can be as long as the query.
    for (const Path *child = path->child; child && !entailed; child = child->next)
        entailed = is_entailed(engine, child);
    return entailed;
}

static bool is_in_graph(Engine *engine, Id term)
{
    static const Index indexes[] = {INDEX_SPO, INDEX_OSP};
    for (size_t i = 0; i < COUNT_OF(indexes); i++) {
        Scan scan = {0};
        Triples triples;
        triples_start(&triples, engine, &scan, indexes[i], TUPLE(term), 1);
        const bool found = triples_next(engine, &triples);
        triples_stop(engine, &triples);
        if (found)
            return true;
    }
    return false;
}

static bool run_from(Engine *engine, Step *step, Id start, bool forward, const Next *then)
{
    const Node far = step->at[forward ? OBJECT : SUBJECT];
    Ids reached = {0};
    bool more = follow((Way){engine, forward, false}, step->path, &(Ids){&start, 1, 1}, &reached);
    const size_t bytes = reached.capacity * sizeof(Id);
    more = engine_spend(engine, bytes) && more;
    for (size_t i = 0; more && i < reached.count; i++, engine->matches++)
        more = engine_tick(engine, 1) && run_with(engine, step, far, reached.items[i], then);
    engine->spent -= bytes;
    free(reached.items);
    return more;
}

static bool is_constant(const Engine *engine, Node node)
{
    return node.term || (engine->fixed && engine->fixed[node.variable]);
}

bool run_path(Engine *engine, Step *step, const Next *then)
{
    const Node *at = step->at;
    const Id subject = engine_value(engine, at[SUBJECT]);
    const Id known = subject ? subject : engine_value(engine, at[OBJECT]);
    // Between two variables, a path of no steps matches only the terms of the graph.
    if (known && !is_entailed(engine, step->path) && !is_constant(engine, at[SUBJECT]) &&
        !is_constant(engine, at[OBJECT]) && may_be_empty(step->path) && !is_in_graph(engine, known))
        return engine_tick(engine, 8);
    if (known)
        return run_from(engine, step, known, subject, then);
    Bitset starts = {0};
    bool more = mark_starts(engine, &starts, step->path, true);
    for (Id start = 0; more && (start = bitset_next(&starts, start));) {
        engine->row[at[SUBJECT].variable] = start;
        more = run_from(engine, step, start, true, then);
    }
    engine->row[at[SUBJECT].variable] = 0;
    free(starts.items);
    return more;
}
