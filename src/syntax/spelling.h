// Judges how much a text looks like the writing of a language.
#ifndef SYNTAX_SPELLING_H
#define SYNTAX_SPELLING_H

#include "base/text.h"

typedef enum {
    SCRIPT_LATIN,
    SCRIPT_CYRILLIC,
    SCRIPT_GREEK,
    SCRIPT_HEBREW,
    SCRIPT_ARABIC,
    SCRIPT_THAI,
    SCRIPT_EAST_ASIAN
} Script;

/// The cost of UTF-8 words, each followed by a space, in the language of the script that suits
/// them best. It is roughly in bits: the less likely the words are, the more they cost. All East
/// Asian characters are taken to be in everyday use.
long spelling_cost(Span words, Script script);

#endif
