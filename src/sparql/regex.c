// Translating XPath's regular expressions for PCRE2, and matching them within a query's limits.
// PCRE2 cannot be interrupted, and its own limit counts anew at each place in the text. So only
// short texts get the fast code, with a low limit. Others get code that calls us at every step.
#include "sparql/regex.h"

#include "base/text.h"
#include "sparql/regex_code.h"

#include <assert.h>

enum {
    SHORT_TEXT = 1000,
    FAST_STEPS = 10000,
    FAST_READS = 1 << 29, ///< Of bytes, if each step at each place runs over the whole text.
    WORTH_JIT = 64,       ///< Uses.
    FAST_WORK = 256
};

#define NAME_START "_:\\p{L}"
#define NAME_REST "\\-._:\\p{L}\\p{M}\\p{N}\\x{B7}"

struct Regex {
    Engine *engine;
    Buffer key; ///< The flags, a NUL, and the pattern.
    Buffer source;
    uint32_t options;
    RegexCode *fast, *watched;
    RegexCode *latest; ///< The one of those that has the latest match.
    size_t uses;
    bool warned;
    RegexText text;
    Regex **slot;
    Regex *next;
};

/// Takes an escape, of which PCRE2 lacks those for the characters of XML names.
static void translate_escape(Buffer *out, Span *rest, bool in_class)
{
    const char letter = (char)(rest->size > 1 ? rest->data[1] : '\0');
    const char *set = ascii_lower(letter) == 'i'   ? NAME_START
                      : ascii_lower(letter) == 'c' ? NAME_REST
                                                   : NULL;
    const bool negated = letter != ascii_lower(letter);
    if (set && !(in_class && negated))
        buffer_printf(out, "%s%s%s",
                      in_class  ? ""
                      : negated ? "[^"
                                : "[",
                      set, in_class ? "" : "]");
    else
        buffer_add(out, (Span){rest->data, MIN(rest->size, 2)});
    *rest = span_from(*rest, MIN(rest->size, 2));
}

/// The size of a class such as [:alpha:] at the start, or 0.
static size_t named_class_size(Span text)
{
    if (!span_starts(text, SPAN("[:")))
        return 0;
    size_t size = 2;
    while (size < text.size &&
           (text.data[size] == '^' || (text.data[size] >= 'a' && text.data[size] <= 'z')))
        size++;
    return span_starts(span_from(text, size), SPAN(":]")) ? size + 2 : 0;
}

/// [a-z-[aeiou]] becomes (?:[a-z](?<![aeiou])).
static void translate(Buffer *out, Span rest, bool drop_spaces)
{
    size_t depth = 0;
    bool in_class = false;
    while (rest.size) {
        const char c = rest.data[0];
        if (c == '\\') {
            translate_escape(out, &rest, in_class);
            continue;
        }
        const size_t named = in_class ? named_class_size(rest) : 0;
        if (named) {
            buffer_add(out, (Span){rest.data, named});
            rest = span_from(rest, named - 1);
        } else if (in_class && span_starts(rest, SPAN("-["))) {
            buffer_add_string(out, "](?<!");
            in_class = false;
        } else if (!in_class && c == '[') {
            buffer_add_string(out, "(?:[");
            in_class = true;
            depth++;
        } else if (depth && c == ']') {
            buffer_add_string(out, in_class ? "])" : "))");
            in_class = false;
            depth--;
        } else if (depth || !drop_spaces || !ascii_is_space(c)) {
            buffer_add_char(out, c);
        }
        rest = span_from(rest, 1);
    }
}

void regex_warn(Regex *regex, const char *problem, const char *detail)
{
    Engine *engine = regex->engine;
    if (regex->warned || engine->status != RDL_OK)
        return;
    regex->warned = true;
    const Span pattern = span_from(buffer_span(&regex->key), strlen(regex->key.data) + 1);
    engine_check(engine,
                 observer_warn(&engine->limits.observer, NULL, 0,
                               "the regular expression \"%.*s\" %s, so the call gives no value; %s",
                               SPAN_QUOTE(pattern), problem, detail));
}

static void warn_of_syntax(Regex *regex, int error)
{
    const Span source = buffer_span(&regex->source);
    char reason[128] = "";
    pcre2_get_error_message_8(error, (PCRE2_UCHAR8 *)reason, sizeof reason);
    if (error == PCRE2_ERROR_UNKNOWN_UNICODE_PROPERTY &&
        (span_find(source, SPAN("\\p{Is")) || span_find(source, SPAN("\\P{Is"))))
        regex_warn(regex, "names a Unicode block, which is not supported",
                   "write a script, such as \\p{Greek}, or a range, such as [ -~]");
    else
        regex_warn(regex, "is not valid", reason);
}

static RegexCode *compile(Regex *regex, uint32_t more)
{
    int error = 0;
    RegexCode *code =
        regex_code_new(&error, regex->engine, buffer_span(&regex->source), regex->options | more);
    if (!code)
        warn_of_syntax(regex, error);
    return code;
}

static void release(Regex *regex)
{
    regex_code_free(regex->fast);
    regex_code_free(regex->watched);
    regex->fast = regex->watched = regex->latest = NULL;
    regex->uses = regex->source.size = regex->key.size = 0;
}

static void prepare(Regex *regex, Span pattern, Span flags)
{
    const bool is_literal = span_find(flags, SPAN("q"));
    buffer_add(&regex->key, flags);
    buffer_add_char(&regex->key, '\0');
    buffer_add(&regex->key, pattern);
    regex->options = PCRE2_UTF | (span_find(flags, SPAN("i")) ? PCRE2_CASELESS : 0);
    if (is_literal) {
        regex->options |= PCRE2_LITERAL;
        buffer_add(&regex->source, pattern);
    } else {
        regex->options |= PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C | PCRE2_DOLLAR_ENDONLY |
                          (span_find(flags, SPAN("s")) ? PCRE2_DOTALL : 0) |
                          (span_find(flags, SPAN("m")) ? PCRE2_MULTILINE : 0);
        translate(&regex->source, pattern, span_find(flags, SPAN("x")));
    }
    if (regex->key.failed || regex->source.failed)
        engine_check(regex->engine, fail_memory());
    else if (strspn(regex->key.data, "smixq") == flags.size)
        regex->fast = compile(regex, 0);
    else
        regex_warn(regex, "has a flag that is not known", "the flags are s, m, i, x and q");
}

Regex *regex_get(Engine *engine, Regex **slot, Span pattern, Span flags)
{
    Regex *regex = *slot;
    if (!regex) {
        regex = calloc(1, sizeof *regex);
        if (!regex) {
            engine_check(engine, fail_memory());
            return NULL;
        }
        *regex = (Regex){engine, .slot = slot, .next = engine->regexes};
        engine->regexes = *slot = regex;
    }
    const Span key = buffer_span(&regex->key);
    if (key.size != flags.size + 1 + pattern.size || key.data[flags.size] ||
        !span_starts(key, flags) || !span_ends(key, pattern)) {
        release(regex);
        prepare(regex, pattern, flags);
    }
    return regex->fast ? regex : NULL;
}

static int run(Regex *regex, RegexCode *code, size_t from, uint32_t steps)
{
    regex->latest = code;
    return regex_code_match(code, &regex->text, from, steps);
}

static int run_watched(Regex *regex, size_t from)
{
    Engine *engine = regex->engine;
    regex->watched = regex->watched ? regex->watched : compile(regex, PCRE2_AUTO_CALLOUT);
    const int result =
        regex->watched ? run(regex, regex->watched, from, UINT32_MAX) : PCRE2_ERROR_NOMEMORY;
    if (result < PCRE2_ERROR_NOMATCH && engine->status == RDL_OK)
        engine->status =
            FAIL(RDL_OVER_LIMIT, "a regular expression needs more steps or memory than its limit");
    return result;
}

bool regex_find(Regex *regex, Span text, size_t from)
{
    assert(regex->fast && from <= text.size);
    regex->text.text = text;
    if (!from)
        regex->text.starts.count = 0;
    if (++regex->uses == WORTH_JIT)
        regex_code_speed_up(regex->fast);
    const size_t size = MIN(text.size - from, SHORT_TEXT + 1);
    const uint32_t steps = (uint32_t)MIN(FAST_STEPS, FAST_READS / (size * size + 1));
    if (!engine_tick(regex->engine, FAST_WORK + 8 * size))
        return false;
    const int result =
        size <= SHORT_TEXT ? run(regex, regex->fast, from, steps) : PCRE2_ERROR_MATCHLIMIT;
    return (result < PCRE2_ERROR_NOMATCH ? run_watched(regex, from) : result) >= 0;
}

unsigned regex_groups(const Regex *regex)
{
    return regex_code_groups(regex->fast);
}

Span regex_group(const Regex *regex, unsigned group)
{
    assert(regex->latest);
    return regex_code_group(regex->latest, &regex->text, group);
}

void regex_free_all(Engine *engine)
{
    while (engine->regexes) {
        Regex *regex = engine->regexes;
        engine->regexes = regex->next;
        *regex->slot = NULL;
        release(regex);
        regex_text_free(&regex->text);
        buffer_free(&regex->key);
        buffer_free(&regex->source);
        free(regex);
    }
}
