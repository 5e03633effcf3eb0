// The regular expressions of XPath, through PCRE2, under the limits of a query.
#ifndef SPARQL_REGEX_H
#define SPARQL_REGEX_H

#include "sparql/engine.h"

typedef struct Regex Regex;

/// Compiles it, unless `slot` has it from the call before. NULL if it is malformed, or on failure.
Regex *regex_get(Engine *engine, Regex **slot, Span pattern, Span flags);

/// If `from` is not 0, the text is that of the call before.
bool regex_find(Regex *regex, Span text, size_t from);
unsigned regex_groups(const Regex *regex);

/// Of the latest match. Empty if the group took no part in it.
Span regex_group(const Regex *regex, unsigned group);

void regex_free_all(Engine *engine);

#endif
