// A query as operators, after section 18 of SPARQL 1.1 Query. A group is a list of steps, each of
// which extends the solutions of those before it. All of it lives in the query's arena.
#ifndef SPARQL_ALGEBRA_H
#define SPARQL_ALGEBRA_H

#include "rdl/query.h"
#include "sparql/terms.h"
#include "store/index.h"

#include <assert.h>

enum {
    MAX_QUERY_SIZE = 1 << 20,
    MAX_EXPANDED_SIZE = 256 << 20,
    MAX_BRACKETS = 64,
    MAX_EXPRESSION_DEPTH = 500,
    MAX_STEPS = 1000,
    MAX_VARIABLES = 1024 ///< Blank nodes count, as do aggregates and the joints of paths.
};

/// Variables are numbered from 1, and 0 stands for none.
typedef uint32_t Variable;

typedef struct {
    uint64_t words[MAX_VARIABLES / 64];
} Variables;

static inline bool variables_have(const Variables *set, Variable variable)
{
    return set->words[variable / 64] >> variable % 64 & 1;
}

/// Adding 0 does nothing.
static inline void variables_add(Variables *set, Variable variable)
{
    assert(variable < MAX_VARIABLES);
    set->words[variable / 64] |= (uint64_t)(variable > 0) << variable % 64;
}

void variables_join(Variables *set, const Variables *more);
void variables_remove(Variables *set, const Variables *unwanted);
bool variables_meet(const Variables *a, const Variables *b);

/// The least member that is greater than `after`, or 0.
Variable variables_next(const Variables *set, Variable after);

#define VARIABLES_EACH(variable, set)                          \
    for (Variable variable = variables_next(set, 0); variable; \
         variable = variables_next(set, variable))

/// A place in a pattern. It holds a term, a variable, or neither.
typedef struct {
    Id term;
    Variable variable;
} Node;

typedef enum {
    PATH_LINK,
    PATH_INVERSE,
    PATH_SEQUENCE,
    PATH_ALTERNATIVE,
    PATH_NEGATED, ///< Any predicate but its links.
    PATH_OPTIONAL,
    PATH_STAR,
    PATH_PLUS
} PathKind;

/// Which reasoner answers for a predicate.
typedef enum {
    ENTAIL_NONE,
    ENTAIL_SUBCLASS,
    ENTAIL_TYPE,
    ENTAIL_LABEL,
    ENTAIL_PROPERTY ///< Any other predicate that OWL's axioms on properties add to.
} Entailment;

typedef struct Path {
    PathKind kind;
    Id predicate;
    Entailment entailment;
    struct Path *child, *next, *previous; ///< The first child's `previous` is the last.
    struct Path *implied_by;              ///< The path that ENTAIL_PROPERTY follows.
    Scan scan;
} Path;

/// Adds a last child, and returns the parent.
Path *path_add_child(Path *parent, Path *child);

typedef struct Step Step;
typedef struct Function Function;

/// A constant, a variable, EXISTS, or a call.
typedef struct Expression {
    Node node;
    Step *pattern;
    const Function *function;
    struct Expression *arguments, *next;
    unsigned count, depth;
    struct Datum *constant; ///< What the node's term means, once that is known.
    struct Regex *regex;    ///< The latest that the call compiled.
    Span source;
} Expression;

/// Solutions that are kept. An unbound variable is 0.
typedef struct Solutions {
    Variable *columns;
    size_t width, count;
    Ids cells;
    Tuples index; ///< The cells of the column `indexed`, each with its row.
    size_t indexed;
    bool complete;
    bool given;             ///< By VALUES, and so the same in every run.
    Id graph;               ///< The graph that was active when they were found.
    struct Solutions *next; ///< In the query's list, for freeing.
} Solutions;

typedef enum {
    STEP_TRIPLE,
    STEP_PATH,
    STEP_VALUES,
    STEP_SELECT,
    STEP_GROUP,
    STEP_UNION,
    STEP_GRAPH,
    STEP_OPTIONAL,
    STEP_MINUS,
    STEP_BIND,
    STEP_FILTER
} StepKind;

/// How many statements match the constants of a triple, and how many of those have one object.
typedef struct {
    double matches, per_object;
    bool counted, exact, refined;
} Statistics;

struct Step {
    StepKind kind;
    Step *next;
    Step *child, *last; ///< The steps of a group, or the groups of a union, or one group.
    Node at[4]; ///< As in a quad. Without a graph, it reads the active one. BIND binds OBJECT.
    Path *path;
    Expression *expression;
    Solutions *solutions;
    struct Select *select;

    Variables certain;   ///< Bound in each of its solutions,
    Variables possible;  ///< in some of them,
    Variables mentioned; ///< or only looked at.
    /// A group is run with the bindings that were made before it, except for these variables. A
    /// filter or an OPTIONAL in the group would mistake those bindings for the group's own.
    Variables hidden;
    bool is_condition; ///< The group of an OPTIONAL, whose filters see what is bound before it.

    Statistics statistics;
    double estimate; ///< Of its solutions for each that comes in.
    Id *saved;       ///< Two rows, for it to keep variables in while it runs.
    Id *outside;     ///< For the group of an EXISTS: the row that it began with.
    Scan scan;
};

typedef enum {
    AGGREGATE_COUNT,
    AGGREGATE_SUM,
    AGGREGATE_MIN,
    AGGREGATE_MAX,
    AGGREGATE_AVG,
    AGGREGATE_SAMPLE,
    AGGREGATE_GROUP_CONCAT,
    AGGREGATE_KINDS
} AggregateKind;

/// A key to group or sort by, or an aggregate.
typedef struct Clause {
    Expression *expression; ///< NULL for COUNT(*).
    Variable variable;      ///< What it binds, or 0.
    AggregateKind kind;
    bool distinct, descending;
    Span separator, source;
    struct Clause *next;
} Clause;

typedef struct {
    Clause *first, *last;
    size_t count;
} Clauses;

typedef struct Select {
    Step *where;
    Clauses keys, aggregates, order;
    Step *after; ///< A group, without hiding: HAVING, VALUES, and the expressions of SELECT.
    Variable *columns;
    size_t width;
    bool distinct;
    uint64_t offset, limit;
} Select;

typedef struct {
    RdlQueryForm form;
    Select *select;
    Step *output; ///< A group of triples: the template, or as subjects what is described.
    bool has_dataset;
    Ids default_graphs, named_graphs;
    Span text, base;

    Terms terms;
    Interner names; ///< Of variables, which begin with '?' unless they are not the user's.
    Solutions *solutions;
    Arena arena;
} Query;

static inline bool select_is_grouped(const Select *select)
{
    return select->keys.count || select->aggregates.count;
}

/// Whether the step is joined with its neighbours, so that they may change places.
static inline bool step_is_join(const Step *step)
{
    const StepKind kind = step->kind;
    return kind == STEP_TRIPLE || kind == STEP_PATH || kind == STEP_VALUES || kind == STEP_SELECT ||
           kind == STEP_GROUP || kind == STEP_UNION || kind == STEP_GRAPH;
}

static inline size_t query_row_size(const Query *query)
{
    return (query->names.strings.count + 1) * sizeof(Id);
}

static inline const char *query_name(const Query *query, Variable variable)
{
    return interner_get(&query->names, variable).data;
}

/// Adds the variables that an expression looks at.
void expression_variables(Variables *out, const Expression *expression);

/// Works out the variables of a step that is complete.
void step_analyse(Step *step);

/// Adds a step to a group or a union, without analysing either.
void step_append(Step *parent, Step *step);

/// Adds a step to a group, and its variables to the group's.
void group_add(Step *group, Step *step);

void query_free(Query *query);

#endif
