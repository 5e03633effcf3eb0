// Functions on strings (17.4.3).
#include "base/iri.h"
#include "base/text.h"
#include "sparql/functions.h"
#include "sparql/regex.h"

#include <math.h>
#include <utf8proc.h>

enum {
    STARTS,
    ENDS,
    CONTAINS,
    BEFORE,
    AFTER
};

static Datum length(Arguments *arguments)
{
    const Span text = arguments->at->term.text;
    int64_t count = 0;
    for (size_t i = 0; i < text.size; i++)
        count += (text.data[i] & 0xC0) != 0x80;
    return datum_integer(count);
}

static double rounded(const Datum *number)
{
    return floor(datum_to_double(number) + 0.5);
}

static Datum substring(Arguments *arguments)
{
    enum {
        TEXT,
        START,
        LENGTH
    };
    const Datum *at = arguments->at;
    const double first = rounded(&at[START]);
    const double end = at[LENGTH].kind == DATUM_ERROR ? INFINITY : first + rounded(&at[LENGTH]);
    Span rest = at[TEXT].term.text;
    size_t place = 1;
    for (; rest.size && !((double)place >= first); place++)
        text_take(&rest);
    const char *start = rest.data;
    for (; rest.size && (double)place < end; place++)
        text_take(&rest);
    return datum_string(span_between(start, rest.data), at[TEXT].term.language);
}

static Datum change_case(Arguments *arguments)
{
    Buffer *out = &arguments->engine->text;
    const bool upper = arguments->variant;
    Span rest = arguments->at->term.text;
    if (buffer_reserve(out, rest.size))
        for (char c = 0; rest.size && (unsigned char)(c = *rest.data) < 0x80;
             rest = span_from(rest, 1))
            out->data[out->size++] = (char)(upper && c >= 'a' && c <= 'z' ? c - 'a' + 'A'
                                            : upper                       ? c
                                                                          : ascii_lower(c));
    while (rest.size) {
        const utf8proc_int32_t c = (utf8proc_int32_t)text_take(&rest);
        if (upper && c == 0xDF)
            buffer_add(out, SPAN("SS"));
        else
            buffer_add_code_point(out,
                                  (uint32_t)(upper ? utf8proc_toupper(c) : utf8proc_tolower(c)));
    }
    return function_text(arguments->engine, arguments->at->term.language);
}

static bool same_language(const char *a, const char *b)
{
    return a && b && !strcmp(a, b);
}

static Datum find(Arguments *arguments)
{
    enum {
        WHOLE,
        PART
    };
    const Term whole = arguments->at[WHOLE].term;
    const Term part = arguments->at[PART].term;
    if (part.language && !same_language(whole.language, part.language))
        return NO_DATUM;
    if (arguments->variant == STARTS || arguments->variant == ENDS)
        return datum_boolean(
            (arguments->variant == STARTS ? span_starts : span_ends)(whole.text, part.text));
    const char *found = part.text.size ? span_find(whole.text, part.text) : whole.text.data;
    if (arguments->variant == CONTAINS)
        return datum_boolean(found);
    if (!found)
        return datum_string(SPAN(""), NULL);
    return datum_string(arguments->variant == BEFORE
                            ? span_between(whole.text.data, found)
                            : span_between(found + part.text.size, span_end(whole.text)),
                        whole.language);
}

static Datum encode_for_uri(Arguments *arguments)
{
    iri_add_encoded(&arguments->engine->text, arguments->at->term.text, "");
    return function_text(arguments->engine, NULL);
}

static Datum concat(Arguments *arguments)
{
    Engine *engine = arguments->engine;
    Expression *first = arguments->expression->arguments;
    Buffer joined = {0};
    const char *language = NULL;
    bool fits = true;
    for (Expression *part = first; part && fits; part = part->next) {
        const Datum value = expression_value(engine, part);
        language = part == first || same_language(language, value.term.language)
                       ? value.term.language
                       : NULL;
        fits = value.kind == DATUM_STRING &&
               engine_has_room(engine, 2 * (joined.size + value.term.text.size)) &&
               engine_tick(engine, 1 + value.term.text.size / 64);
        buffer_add(&joined, fits ? value.term.text : SPAN(""));
    }
    fits = fits && engine_check(engine, buffer_status(&joined));
    const Datum result =
        fits ? datum_string(datum_copy(engine, buffer_span(&joined)), language) : NO_DATUM;
    buffer_free(&joined);
    return result;
}

static Datum language_matches(Arguments *arguments)
{
    enum {
        TAG,
        RANGE
    };
    const Span tag = arguments->at[TAG].term.text;
    const Span range = arguments->at[RANGE].term.text;
    if (span_equal(range, SPAN("*")))
        return datum_boolean(tag.size > 0);
    return datum_boolean(
        (tag.size == range.size || (tag.size > range.size && tag.data[range.size] == '-')) &&
        ascii_equal_ignoring_case((Span){tag.data, range.size}, range));
}

/// The arguments of REGEX. REPLACE has the same first two, and then its own.
enum {
    REGEX_TEXT,
    REGEX_PATTERN,
    REGEX_FLAGS,
    REPLACE_WITH = REGEX_PATTERN + 1,
    REPLACE_FLAGS
};

static Regex *regex_of(Arguments *arguments, const Datum *flags)
{
    return regex_get(arguments->engine, &arguments->expression->regex,
                     arguments->at[REGEX_PATTERN].term.text,
                     flags->kind == DATUM_ERROR ? SPAN("") : flags->term.text);
}

static Datum matches(Arguments *arguments)
{
    Regex *regex = regex_of(arguments, &arguments->at[REGEX_FLAGS]);
    return regex ? datum_boolean(regex_find(regex, arguments->at[REGEX_TEXT].term.text, 0))
                 : NO_DATUM;
}

/// $1 is a group, and a backslash escapes '$' and itself. False if the replacement is malformed.
static bool add_replacement(Buffer *out, Regex *regex, Span text)
{
    for (size_t i = 0; i < text.size; i++) {
        const char next = (char)(i + 1 < text.size ? text.data[i + 1] : '\0');
        if (text.data[i] == '$' && ascii_is_digit(next)) {
            unsigned group = (unsigned)(text.data[++i] - '0');
            while (i + 1 < text.size && ascii_is_digit(text.data[i + 1]) &&
                   group * 10 + (unsigned)(text.data[i + 1] - '0') <= regex_groups(regex))
                group = group * 10 + (unsigned)(text.data[++i] - '0');
            buffer_add(out, regex_group(regex, group));
        } else if (text.data[i] == '$' || (text.data[i] == '\\' && next != '$' && next != '\\')) {
            regex_warn(regex, "has a replacement that is not valid",
                       "put a backslash before a $ or a backslash that stands for itself");
            return false;
        } else {
            i += text.data[i] == '\\';
            buffer_add_char(out, text.data[i]);
        }
    }
    return true;
}

static Datum replace(Arguments *arguments)
{
    Engine *engine = arguments->engine;
    const Datum *flags = &arguments->at[REPLACE_FLAGS];
    const Span text = arguments->at[REGEX_TEXT].term.text;
    const Span replacement = arguments->at[REPLACE_WITH].term.text;
    const bool is_literal = flags->kind != DATUM_ERROR && span_find(flags->term.text, SPAN("q"));
    Regex *regex = regex_of(arguments, flags);
    bool fits = regex && !regex_find(regex, SPAN(""), 0);
    if (regex && !fits)
        regex_warn(regex, "matches the empty string", "REPLACE needs one that does not");
    const char *done = text.data;
    while (fits && regex_find(regex, text, (size_t)(done - text.data))) {
        const Span found = regex_group(regex, 0);
        buffer_add(&engine->text, span_between(done, MAX(done, found.data)));
        buffer_add(&engine->text, is_literal ? replacement : SPAN(""));
        fits =
            found.size &&
            engine_has_room(engine, 2 * engine->text.size + found.size * (replacement.size / 2)) &&
            (is_literal || add_replacement(&engine->text, regex, replacement));
        done = span_end(found);
    }
    buffer_add(&engine->text, span_between(done, span_end(text)));
    const Datum result = function_text(engine, arguments->at[REGEX_TEXT].term.language);
    return fits ? result : NO_DATUM;
}

const Function text_functions[] = {
    {"STRLEN", 1, "s", .call = length},
    {"SUBSTR", 2, "snn", .call = substring},
    {"UCASE", 1, "s", change_case, .variant = true},
    {"LCASE", 1, "s", change_case, .variant = false},
    {"STRSTARTS", 2, "ss", find, .variant = STARTS},
    {"STRENDS", 2, "ss", find, .variant = ENDS},
    {"CONTAINS", 2, "ss", find, .variant = CONTAINS},
    {"STRBEFORE", 2, "ss", find, .variant = BEFORE},
    {"STRAFTER", 2, "ss", find, .variant = AFTER},
    {"ENCODE_FOR_URI", 1, "s", .call = encode_for_uri},
    {"CONCAT", 0, NULL, .call = concat},
    {"langMatches", 2, "pp", .call = language_matches},
    {"REGEX", 2, "spp", .call = matches},
    {"REPLACE", 3, "sppp", .call = replace},
    {0},
};
