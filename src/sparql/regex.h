// The regular expressions of XPath, through PCRE2, under the limits of a query.
#ifndef SPARQL_REGEX_H
#define SPARQL_REGEX_H

#include "sparql/engine.h"

typedef struct Regex Regex;

/// Compiles it, unless `slot` has it from the call before. Returns NULL on failure, and
/// with a warning if the pattern or the flags are not valid.
Regex *regex_get(Engine *engine, Regex **slot, Span pattern, Span flags);

/// Warns that a call with this expression is an error. `problem` completes a sentence that begins
/// with the pattern. Each call in a query warns only once, however many solutions it is made for.
void regex_warn(Regex *regex, const char *problem, const char *detail);

/// If `from` is not 0, the text is that of the call before.
bool regex_find(Regex *regex, Span text, size_t from);
unsigned regex_groups(const Regex *regex);

/// Of the latest match. Empty if the group took no part in it.
Span regex_group(const Regex *regex, unsigned group);

void regex_free_all(Engine *engine);

#endif
