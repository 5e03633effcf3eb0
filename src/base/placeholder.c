#include "base/placeholder.h"

#include "base/text.h"
#include "base/vec.h"

static bool is_among(Span text, const char *const *words, size_t count)
{
    for (size_t i = 0; text.size && i < count; i++)
        if (ascii_lower(*text.data) == words[i][0] &&
            ascii_equal_ignoring_case(text, span_of(words[i])))
            return true;
    return false;
}

Placeholder placeholder_of(Span text)
{
    static const char *const not_applicable[] = {"n/a",   "n.a.", "n.a",
                                                 "n. a.", "na",   "not applicable"};
    // clang-format off
    static const char *const unknown[] = {
        "null", "(null)", "<null>", "nan", "tba", "tbc", "tbd", "t.b.a.", "t.b.c.", "t.b.d.",
        "unknown", "?", "??", "???", "--", "---", "k.a.", "k. a.", "unbekannt", "н/д", "Н/Д",
        "нет данных", "Нет данных", "00.00.0000", "00/00/0000", "0000-00-00"};
    // clang-format on
    if (is_among(text, not_applicable, COUNT_OF(not_applicable)))
        return PLACEHOLDER_NOT_APPLICABLE;
    return is_among(text, unknown, COUNT_OF(unknown)) ? PLACEHOLDER_UNKNOWN : PLACEHOLDER_NONE;
}
