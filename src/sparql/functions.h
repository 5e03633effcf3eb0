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
    /// A letter for what each must be: any term, a literal, a string, a plain string, a number, a
    /// date, a time or a date, or with e even an error. With NULL the function evaluates them
    /// itself, and takes `least`, or any number if that is 0.
    const char *arguments;
    Datum (*call)(Arguments *arguments);
    int variant; ///< Tells apart those that share their code.
    bool varies; ///< From one call to the next.
};

/// The last of each has no name.
extern const Function logic_functions[], term_functions[], text_functions[], value_functions[],
    plant_functions[];
extern const Function function_unknown;

/// Or NULL.
const Function *function_named(Span name);

/// Whether it has RAND or the like, and so must be evaluated for each solution.
bool expression_varies(const Expression *expression);

/// Whether it has EXISTS, and so depends on the active graph.
bool expression_has_pattern(const Expression *expression);

/// The engine's text as a string, which it then forgets.
Datum function_text(Engine *engine, const char *language);

#endif
