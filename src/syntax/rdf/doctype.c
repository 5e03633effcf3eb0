#include "syntax/rdf/doctype.h"

#include "base/text.h"

enum {
    MAX_NAME_SIZE = 1000
};

void doctype_skip_space(Slicer *slicer)
{
    while (ascii_is_space(slicer_peek(slicer, 0)))
        slicer->at++;
}

Span doctype_name(Slicer *slicer)
{
    const char *start = slicer->at;
    for (char c = 0; (c = slicer_peek(slicer, 0)) == ':' || ascii_is_letter(c) ||
                     ascii_is_digit(c) || c == '_' || c == '-' || c == '.' ||
                     (unsigned char)c >= 0x80;)
        slicer->at++;
    return span_between(start, slicer->at);
}

bool doctype_quoted(Span *out, Slicer *slicer)
{
    const char quote = slicer_peek(slicer, 0);
    const char *close = quote == '"' || quote == '\''
                            ? memchr(slicer->at + 1, quote, slicer_rest(slicer).size - 1)
                            : NULL;
    if (!close)
        return false;
    *out = span_between(slicer->at + 1, close);
    slicer->at = close + 1;
    return true;
}

static bool skip_between(Slicer *slicer, Span open, Span close)
{
    if (!span_starts(slicer_rest(slicer), open))
        return false;
    const char *end = span_find(span_from(slicer_rest(slicer), open.size), close);
    slicer->at = end ? end + close.size : slicer->end;
    return true;
}

bool doctype_skip_opaque(Slicer *slicer)
{
    return skip_between(slicer, SPAN("<!--"), SPAN("-->")) ||
           skip_between(slicer, SPAN("<?"), SPAN("?>")) ||
           skip_between(slicer, SPAN("<![CDATA["), SPAN("]]>"));
}

static XmlEntity *find_entity(const Slicer *slicer, Span name)
{
    const Id number = interner_find(&slicer->xml.entity_names, name);
    return number ? &slicer->xml.entities.items[number - 1] : NULL;
}

/// Takes the next reference to a declared entity off `text`. In an entity's value, "&#38;name;"
/// becomes a reference too, so any name between semicolons counts.
static XmlEntity *take_reference(const Slicer *slicer, Span *text, bool in_entity)
{
    for (const char *end = NULL; (end = span_find(*text, SPAN(";")));) {
        const char *start = memrchr(text->data, '&', (size_t)(end - text->data));
        const Span name = span_between(start ? start + 1 : text->data, end);
        *text = span_between(end + 1, span_end(*text));
        XmlEntity *entity = start || in_entity ? find_entity(slicer, name) : NULL;
        if (entity)
            return entity;
    }
    return NULL;
}

static uint64_t expanded_size(const Slicer *slicer, XmlEntity *entity, unsigned depth)
{
    if (entity->expanded || depth > MAX_ENTITY_DEPTH)
        return entity->expanded ? entity->expanded : MAX_ENTITY_SIZE + 1;
    uint64_t size = entity->value.size + 1;
    Span rest = entity->value;
    for (XmlEntity *inner = NULL;
         size <= MAX_ENTITY_SIZE && (inner = take_reference(slicer, &rest, true));)
        size += expanded_size(slicer, inner, depth + 1);
    return entity->expanded = size;
}

RdlStatus doctype_count_references(Slicer *slicer, Span text)
{
    if (!slicer->xml.entities.count)
        return RDL_OK;
    for (XmlEntity *entity = NULL; (entity = take_reference(slicer, &text, false));) {
        const uint64_t size = expanded_size(slicer, entity, 0);
        const uint64_t read = (uint64_t)(text.data - slicer->document->text.data);
        slicer->xml.expanded += size;
        if (xml_limit_entities(size, slicer->xml.expanded, read) != RDL_OK) {
            slicer_locate(slicer, text.data - 1);
            return RDL_BAD_INPUT;
        }
    }
    return RDL_OK;
}

Span doctype_dereference(const Slicer *slicer, Span text)
{
    const XmlEntity *entity = text.size > 2 && text.data[0] == '&'
                                  ? find_entity(slicer, (Span){text.data + 1, text.size - 2})
                                  : NULL;
    return entity ? entity->value : text;
}

uint32_t doctype_character(size_t *size, Span text)
{
    const bool hex = span_starts(text, SPAN("&#x"));
    uint32_t c = 0;
    for (*size = hex ? 3 : 2; span_starts(text, SPAN("&#")) && *size < MIN(text.size, 11);
         ++*size) {
        const int digit = ascii_hex_value(text.data[*size]);
        if (digit < 0)
            return text.data[(*size)++] == ';' ? c : 0;
        c = c * (hex ? 16 : 10) + (uint32_t)digit;
    }
    return 0;
}

static char predefined_entity(Span name)
{
    static const char *const names[] = {"amp", "lt", "gt", "quot", "apos"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (span_equal(name, span_of(names[i])))
            return "&<>\"'"[i];
    return '\0';
}

static bool add_expanded(Buffer *out, const Slicer *slicer, Span text, unsigned depth);

/// Adds what the reference at the start of `text` stands for, and returns its size; or 0.
static size_t add_reference(Buffer *out, const Slicer *slicer, Span text, unsigned depth)
{
    size_t size = 0;
    const uint32_t c = doctype_character(&size, text);
    // In an entity's value, "&#38;" is replaced first, and so begins another reference.
    const bool nested = c == '&' && depth;
    if (c && !nested) {
        if (c > 0x10FFFF || (c >= 0xD800 && c < 0xE000))
            return 0;
        buffer_add_code_point(out, c);
        return size;
    }
    const Span rest = span_from(text, nested ? size : 1);
    const char *end = memchr(rest.data, ';', MIN(rest.size, MAX_NAME_SIZE));
    const Span name = span_between(rest.data, end ? end : rest.data);
    const XmlEntity *entity = name.size ? find_entity(slicer, name) : NULL;
    if (span_equal(name, SPAN("#38")))
        buffer_add_char(out, '&');
    else if (predefined_entity(name))
        buffer_add_char(out, predefined_entity(name));
    else if (!entity || depth > MAX_ENTITY_DEPTH ||
             !add_expanded(out, slicer, entity->value, depth + 1))
        return 0;
    return (size_t)(span_end(name) + 1 - text.data);
}

/// False if some reference is unknown.
static bool add_expanded(Buffer *out, const Slicer *slicer, Span text, unsigned depth)
{
    bool known = true;
    while (text.size) {
        size_t size = 0;
        while (size < text.size && text.data[size] != '&' && (unsigned char)text.data[size] >= ' ')
            size++;
        buffer_add(out, (Span){text.data, size});
        if (!size && text.data[0] == '&')
            size = add_reference(out, slicer, text, depth);
        if (!size) {
            const bool space = text.data[0] && strchr(XML_SPACES, text.data[0]);
            buffer_add_char(out, (char)(space ? ' ' : text.data[0]));
            known &= space;
            size = span_starts(text, SPAN("\r\n")) ? 2 : 1;
        }
        text = span_from(text, size);
    }
    return known;
}

static bool needs_expanding(Span text)
{
    bool needs = false;
    for (size_t i = 0; i < text.size; i++)
        needs |= (text.data[i] == '&') | ((unsigned char)text.data[i] < ' ');
    return needs;
}

RdlStatus doctype_expand(Span *out, Buffer *scratch, const Slicer *slicer, Span text)
{
    *out = text;
    if (!needs_expanding(text))
        return RDL_OK;
    scratch->size = 0;
    add_expanded(scratch, slicer, text, 0);
    *out = buffer_span(scratch);
    return buffer_status(scratch);
}

bool doctype_is_well_formed(const Slicer *slicer, Span value)
{
    Buffer scratch = {0};
    const bool known = !needs_expanding(value) || add_expanded(&scratch, slicer, value, 0);
    buffer_free(&scratch);
    return known && !span_find(value, SPAN("<"));
}

/// Raptor ignores default values. A namespace that is missed for that reason gives its own error.
static RdlStatus attribute_list(Slicer *slicer)
{
    for (const char *start = slicer->at; !slicer_is_done(slicer) && *slicer->at != '>';) {
        Span value;
        if (!doctype_quoted(&value, slicer)) {
            slicer->at++;
            continue;
        }
        TRY(doctype_count_references(slicer, value));
        if (!span_find(span_between(start, value.data), SPAN("xmlns")))
            return SLICER_FAIL(slicer, value.data,
                               "default values of attributes are not read; write them into the "
                               "elements, as xmllint --dtdattr --dropdtd --noent does");
        start = slicer->at;
    }
    return RDL_OK;
}

static RdlStatus entity_declaration(Slicer *slicer)
{
    const char *start = slicer->at;
    slicer->at += SPAN("<!ENTITY").size;
    doctype_skip_space(slicer);
    if (slicer_peek(slicer, 0) == '%')
        return SLICER_FAIL(slicer, start, PARAMETER_ENTITY_REFUSED);
    const Span name = doctype_name(slicer);
    doctype_skip_space(slicer);
    Span value;
    if (!doctype_quoted(&value, slicer))
        return SLICER_FAIL(slicer, start, EXTERNAL_ENTITY_REFUSED, SPAN_QUOTE(name));
    Id number = 0;
    TRY(interner_add(&number, &slicer->xml.entity_names, name));
    return number > slicer->xml.entities.count
               ? VEC_PUSH(&slicer->xml.entities, (XmlEntity){value, 0})
               : RDL_OK;
}

/// Moves past the declarations in [ ].
static RdlStatus internal_subset(Slicer *slicer)
{
    while (!slicer_is_done(slicer) && *slicer->at != ']') {
        Span value;
        if (span_starts(slicer_rest(slicer), SPAN("<!ENTITY")))
            TRY(entity_declaration(slicer));
        else if (span_starts(slicer_rest(slicer), SPAN("<!ATTLIST")))
            TRY(attribute_list(slicer));
        else if (doctype_quoted(&value, slicer))
            TRY(doctype_count_references(slicer, value));
        else if (!doctype_skip_opaque(slicer))
            slicer->at++;
    }
    // Sizes that were worked out on the way may have missed a later declaration.
    VEC_EACH (XmlEntity, entity, &slicer->xml.entities)
        entity->expanded = 0;
    return RDL_OK;
}

RdlStatus doctype_scan(Slicer *slicer)
{
    slicer->at += SPAN("<!DOCTYPE").size;
    doctype_skip_space(slicer);
    doctype_name(slicer);
    // The name of an external subset is left out, so that nothing can go and read it.
    const char *external = slicer->at;
    for (Span id; !slicer_is_done(slicer) && *slicer->at != '[' && *slicer->at != '>';)
        if (!doctype_quoted(&id, slicer))
            slicer->at++;
    buffer_add_char(slicer_replace(slicer, external), ' ');

    if (slicer_peek(slicer, 0) == '[')
        TRY(internal_subset(slicer));
    const char *close = span_find(slicer_rest(slicer), SPAN(">"));
    slicer->at = close ? close + 1 : slicer->end;
    return RDL_OK;
}
