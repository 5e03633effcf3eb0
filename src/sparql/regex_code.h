// A pattern as PCRE2 compiles it. Its library for UTF-8 holds only 64 KB of code, so a larger
// pattern goes to its library for UTF-32, which has no such limit and gives the same matches.
#ifndef SPARQL_REGEX_CODE_H
#define SPARQL_REGEX_CODE_H

#include "sparql/engine.h"

#define PCRE2_CODE_UNIT_WIDTH 0
#include <pcre2.h>

/// Text in UTF-8. Whoever changes `text` empties `starts`, so that it is decoded anew if needed.
typedef struct {
    Span text;
    Ids characters;
    Ids starts; ///< Of each character in `text`, and then its end.
} RegexText;

typedef struct RegexCode RegexCode;

/// NULL if the pattern is malformed, or if the query has failed, as it does when the pattern is
/// beyond a limit of PCRE2's. With PCRE2_AUTO_CALLOUT, matching obeys the limits of the query.
/// `error` gets PCRE2's error, which means nothing if code is returned.
RegexCode *regex_code_new(int *error, Engine *engine, Span pattern, uint32_t options);
void regex_code_free(RegexCode *code);

/// Compiles it to machine code, if that can be done.
void regex_code_speed_up(RegexCode *code);

/// Returns what pcre2_match() does. `from` is in bytes.
int regex_code_match(RegexCode *code, RegexText *text, size_t from, uint32_t steps);

unsigned regex_code_groups(const RegexCode *code);

/// Of the latest match, which was in `text`. Empty if the group took no part in it.
Span regex_code_group(const RegexCode *code, const RegexText *text, unsigned group);

void regex_text_free(RegexText *text);

#endif
