// The operators and functions of expressions.
#ifndef SPARQL_FUNCTIONS_H
#define SPARQL_FUNCTIONS_H

#include "sparql/expression.h"

enum {
    MOST_ARGUMENTS = 4
};

typedef struct {
    Engine *engine;
    Expression *expression;
    int variant;
    Datum at[MOST_ARGUMENTS]; ///< Those that are not given are errors.
} Arguments;

struct Function {
    const char *name; ///< A keyword, an operator or an IRI.
    unsigned least;
    /// A letter for each argument says what it must be: (a)ny term, a (l)iteral, a (s)tring, a
    /// (p)lain string, a (n)umber, a (d)ate, a (t)ime or a date, or anything, even an (e)rror. With
    /// NULL the function evaluates its arguments itself, and takes `least` of them, or any number
    /// if that is 0.
    const char *arguments;
    Datum (*call)(Arguments *arguments);
    int variant; ///< Tells apart functions that have the same `call`.
    bool varies; ///< Its result may differ from one call to the next.
};

/// Each table ends with an entry that has no name.
extern const Function logic_functions[], term_functions[], text_functions[], value_functions[],
    plant_functions[];
extern const Function function_unknown;

/// Returns NULL if there is no such function.
const Function *function_named(Span name);

/// Whether it has RAND or the like, and so must be evaluated for each solution.
bool expression_varies(const Expression *expression);

/// Whether it has EXISTS, and so depends on the active graph.
bool expression_has_pattern(const Expression *expression);

/// Makes a string of what is in `engine->text`, and empties that.
Datum function_text(Engine *engine, const char *language);

#endif
