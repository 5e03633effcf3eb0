#include "syntax/step/exchange.h"

#include "base/number.h"
#include "base/text.h"

RdlStatus exchange_locate(const Exchange *exchange, const char *at)
{
    const Document *document = exchange->document;
    return text_locate_error(document->name, document->text, (size_t)(at - document->text.data));
}

static RdlStatus fail_at(const Exchange *exchange, const char *at, const char *message)
{
    error_set(RDL_BAD_INPUT, "%s", message);
    exchange_locate(exchange, at);
    return RDL_BAD_INPUT;
}

static RdlStatus expected(const Exchange *exchange, const char *what)
{
    Span found = {exchange->rest.data, 0};
    while (found.size < MIN(exchange->rest.size, 30) && !strchr("\r\n", found.data[found.size]))
        found.size++;
    found.size = text_valid_size(found);
    if (span_starts(found, SPAN("/*")))
        return fail_at(exchange, found.data, "this comment does not end");
    const Span shown = exchange->rest.size ? found : SPAN("the end of the file");
    error_set(RDL_BAD_INPUT, "expected %s, but found %.*s", what, SPAN_QUOTE(shown));
    return fail_at(exchange, found.data, rdl_last_error()->message);
}

/// The next character that is no space and no comment, or 0.
static char peek(Exchange *exchange)
{
    for (Span *rest = &exchange->rest; rest->size;) {
        const char *close =
            span_starts(*rest, SPAN("/*")) ? span_find(span_from(*rest, 2), SPAN("*/")) : NULL;
        if (!close && !ascii_is_space(rest->data[0]))
            return rest->data[0];
        *rest = span_from(*rest, close ? (size_t)(close + 2 - rest->data) : 1);
    }
    return '\0';
}

static Span advance(Exchange *exchange, size_t size)
{
    const Span passed = {exchange->rest.data, size};
    exchange->rest = span_from(exchange->rest, size);
    return passed;
}

static bool take(Exchange *exchange, char mark)
{
    return peek(exchange) == mark && advance(exchange, 1).size;
}

static RdlStatus expect(Exchange *exchange, char mark)
{
    return take(exchange, mark) ? RDL_OK
                                : expected(exchange, (const char[]){'\'', mark, '\'', '\0'});
}

static Span peek_keyword(Exchange *exchange)
{
    const char first = peek(exchange);
    Span word = {exchange->rest.data, ascii_is_letter(first) || first == '_' || first == '!'};
    for (char c = 0; word.size && word.size < exchange->rest.size &&
                     (c = word.data[word.size],
                     ascii_is_letter(c) || ascii_is_digit(c) || c == '_' || c == '-');)
        word.size++;
    return word;
}

static bool take_keyword(Exchange *exchange, const char *keyword)
{
    return ascii_equal_ignoring_case(peek_keyword(exchange), span_of(keyword)) &&
           advance(exchange, strlen(keyword)).size;
}

/// Reads the digits after '#'.
static RdlStatus read_number(Span *out, Exchange *exchange)
{
    size_t size = 0;
    while (size < exchange->rest.size && ascii_is_digit(exchange->rest.data[size]))
        size++;
    for (*out = advance(exchange, size); out->size > 1 && out->data[0] == '0';)
        *out = span_from(*out, 1);
    return size ? RDL_OK : expected(exchange, "the number of an instance");
}

/// Whether the apostrophe at `at` is the character that \S\ shifts, as in \S\' for §, and so does
/// not end its string. A path such as 'C:\S\' ends all the same, since a delimiter follows it.
static bool is_shifted(Span string, size_t at)
{
    const size_t size = strlen("\\S\\");
    if (at < size || !span_starts(span_from(string, at - size), SPAN("\\S\\")))
        return false;
    const Span after = text_trim(span_from(string, at + 1));
    return after.size && !strchr(",)", after.data[0]);
}

/// Whether a string ends with \S\' and its closing apostrophe, which look like a doubled one.
static bool closes_after_shifted(Span string, size_t at)
{
    const Span after = span_from(string, at + 2);
    return is_shifted(string, at) && after.size > 1 &&
           (after.data[0] == ',' || after.data[0] == ')') &&
           (ascii_is_digit(after.data[1]) || strchr("$*#'(),;.-\r\n", after.data[1]));
}

/// The opening mark has been taken. In a string, an apostrophe is doubled.
static RdlStatus read_delimited(Span *out, Exchange *exchange, char mark)
{
    const Span rest = exchange->rest;
    for (size_t i = 0;
         i < rest.size && (mark == '\'' || ascii_is_letter(rest.data[i]) ||
                           ascii_is_digit(rest.data[i]) || strchr("_\".", rest.data[i]));
         i++) {
        if (rest.data[i] != mark)
            continue;
        const bool is_doubled = mark == '\'' && i + 1 < rest.size && rest.data[i + 1] == mark;
        if (is_doubled ? closes_after_shifted(rest, i) : mark == '\'' && is_shifted(rest, i)) {
            if (!is_doubled)
                continue;
            *out = advance(exchange, i + 2);
            out->size--;
            return RDL_OK;
        }
        if (!is_doubled) {
            *out = advance(exchange, i + 1);
            out->size--;
            return RDL_OK;
        }
        i++;
    }
    return fail_at(exchange, rest.data - 1,
                   mark == '\'' ? "this string does not end" : "this value does not end");
}

static RdlStatus read_simple(Parameter *out, Exchange *exchange)
{
    const char first = peek(exchange);
    const size_t size = first == '.' ? 0 : number_size(exchange->rest);
    if (size) {
        out->text = advance(exchange, size);
        out->kind = number_is_integer(out->text) ? PARAMETER_INTEGER : PARAMETER_REAL;
        return RDL_OK;
    }
    if (!first || !strchr("$*#'\".", first))
        return expected(exchange, "a value");
    out->text = advance(exchange, 1);
    out->kind = first == '#'    ? PARAMETER_REFERENCE
                : first == '\'' ? PARAMETER_STRING
                : first == '"'  ? PARAMETER_BINARY
                : first == '.'  ? PARAMETER_ENUMERATION
                                : PARAMETER_UNSET;
    return first == '#' ? read_number(&out->text, exchange)
           : out->kind  ? read_delimited(&out->text, exchange, first)
                        : RDL_OK;
}

/// With `of_records`, it is a complex instance, whose records have no commas between them.
static RdlStatus read_parameter(Exchange *exchange, unsigned depth, bool of_records)
{
    const size_t place = exchange->parameters.count;
    Parameter parameter = {.text = advance(exchange, peek_keyword(exchange).size), .size = 1};
    TRY(VEC_PUSH(&exchange->parameters, parameter));
    if (!parameter.text.size && peek(exchange) != '(')
        return read_simple(&exchange->parameters.items[place], exchange);
    if (depth == EXCHANGE_MAX_NESTING)
        return fail_at(exchange, exchange->rest.data, "lists are nested beyond the limit of 64");
    TRY(expect(exchange, '('));
    for (; !take(exchange, ')'); parameter.count++) {
        if (of_records ? !peek_keyword(exchange).size : parameter.count && !take(exchange, ','))
            return expected(exchange, of_records ? "an entity or ')'" : "',' or ')'");
        TRY(read_parameter(exchange, depth + 1, false));
    }
    parameter.kind = parameter.text.size ? PARAMETER_TYPED : PARAMETER_LIST;
    parameter.size = exchange->parameters.count - place;
    exchange->parameters.items[place] = parameter;
    return RDL_OK;
}

static RdlStatus read_record(Exchange *exchange, bool may_be_complex)
{
    const bool is_complex = may_be_complex && peek(exchange) == '(';
    exchange->parameters.count = 0;
    if (!is_complex && !peek_keyword(exchange).size)
        return expected(exchange, may_be_complex ? "an entity" : "a header entity or ENDSEC");
    TRY(read_parameter(exchange, 0, is_complex));
    if (is_complex && !exchange->parameters.items->count)
        return fail_at(exchange, exchange->parameters.items->text.data,
                       "the instance has no entity");
    return expect(exchange, ';');
}

/// A name may have an object identifier after it, in braces, and some writers put a full stop
/// between the two.
static RdlStatus add_schemas(Exchange *exchange)
{
    VEC_EACH (const Parameter, parameter, &exchange->parameters) {
        const char *brace = span_find(parameter->text, SPAN("{"));
        Span name = text_trim(brace ? span_between(parameter->text.data, brace) : parameter->text);
        name = text_trim((Span){name.data, name.size - span_ends(name, SPAN("."))});
        if (parameter->kind == PARAMETER_STRING && name.size)
            TRY(VEC_PUSH(&exchange->schemas, name));
    }
    return RDL_OK;
}

RdlStatus exchange_open(Exchange *out, const Document *document)
{
    *out = (Exchange){.document = document, .rest = document->text};
    if (!take_keyword(out, "ISO-10303-21") || !take(out, ';'))
        return expected(out, "ISO-10303-21;");
    if (!take_keyword(out, "HEADER") || !take(out, ';'))
        return expected(out, "HEADER;");
    while (!take_keyword(out, "ENDSEC")) {
        TRY(read_record(out, false));
        if (ascii_equal_ignoring_case(out->parameters.items->text, SPAN("FILE_SCHEMA")))
            TRY(add_schemas(out));
    }
    return expect(out, ';');
}

/// After the end may stand a signature, but not another file.
static RdlStatus read_end(Exchange *exchange)
{
    TRY(expect(exchange, ';'));
    const char next = peek(exchange);
    return !next || next == '\x1A' || take_keyword(exchange, "SIGNATURE")
               ? RDL_OK
               : expected(exchange, "the end of the file");
}

RdlStatus exchange_next(Exchange *exchange)
{
    exchange->number.size = 0;
    while (!exchange->in_data || !take(exchange, '#')) {
        if (!exchange->in_data && take_keyword(exchange, "END-ISO-10303-21"))
            return read_end(exchange);
        if (!exchange->in_data &&
            (take_keyword(exchange, "ANCHOR") || take_keyword(exchange, "REFERENCE")))
            return fail_at(exchange, exchange->rest.data,
                           "anchors and references to other files are not supported");
        if (!take_keyword(exchange, exchange->in_data ? "ENDSEC" : "DATA"))
            return expected(exchange, exchange->in_data ? "an instance or ENDSEC"
                                                        : "DATA or END-ISO-10303-21");
        exchange->in_data = !exchange->in_data;
        TRY(peek(exchange) == '(' ? read_parameter(exchange, 0, false) : RDL_OK);
        TRY(expect(exchange, ';'));
    }
    TRY(read_number(&exchange->number, exchange));
    TRY(expect(exchange, '='));
    return read_record(exchange, true);
}

void exchange_free(Exchange *exchange)
{
    free(exchange->schemas.items);
    free(exchange->parameters.items);
}
