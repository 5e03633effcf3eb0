#include "syntax/rdf/slicer.h"

#include "base/text.h"

#include <inttypes.h>

void slicer_start(Slicer *out, const Document *document, Format format, Span base, uint64_t scope)
{
    *out = (Slicer){.document = document, .format = format, .scope = scope, .line = 1};
    out->at = out->copied = document->text.data;
    out->end = span_end(document->text);
    out->slice_size = SLICE_SIZE;
    buffer_add(&out->base, base);
}

Buffer *slicer_replace(Slicer *slicer, const char *from)
{
    Buffer *text = &slicer->slice->text;
    buffer_add(text, span_between(slicer->copied, from));
    for (; from < slicer->at; from++)
        if (*from == '\n' || *from == '\r')
            buffer_add_char(text, *from);
    slicer->copied = slicer->at;
    return text;
}

bool slicer_needs_guard(const Slicer *slicer, Span iri)
{
    if (format_is_lines(slicer->format))
        return false;
    for (const char *dot = iri.data; (dot = memchr(dot, '.', (size_t)(span_end(iri) - dot))); dot++)
        if (dot > iri.data && (dot[-1] == '/' || dot[-1] == ':'))
            return true;
    return false;
}

void slicer_add_guarded(Slicer *slicer, Buffer *out, Span iri)
{
    for (size_t i = 0; i < iri.size; i++) {
        if (i && iri.data[i] == '.' && (iri.data[i - 1] == '/' || iri.data[i - 1] == ':'))
            buffer_printf(out, DOT_GUARD "%016" PRIx64, slicer->scope);
        buffer_add_char(out, iri.data[i]);
    }
    slicer->guarded = true;
}

void slicer_locate(const Slicer *slicer, const char *place)
{
    const Span text = slicer->document->text;
    text_locate_error(slicer->document->name, text, (size_t)(place - text.data));
}

RdlStatus slicer_cut(Slicer *slicer, Slice *slice)
{
    const char *const start = slicer->at;
    slice->text.size = 0;
    *slice = (Slice){.text = slice->text, .first_line = slicer->line};
    slicer->slice = slice;
    slicer->full = start + MIN(slicer->slice_size, slicer_rest(slicer).size);

    if (slicer->format == FORMAT_RDFXML)
        TRY(cut_xml(slicer));
    else if (slicer->format == FORMAT_TURTLE || slicer->format == FORMAT_TRIG)
        TRY(cut_turtle(slicer));
    else
        TRY(cut_lines(slicer));
    slicer_replace(slicer, slicer->at);
    slice->marked |= slicer->guarded;
    slicer->line += text_count_lines(span_between(start, slicer->at));
    TRY(buffer_status(&slicer->base));
    return buffer_status(&slice->text);
}

void slicer_free(Slicer *slicer)
{
    buffer_free(&slicer->base);
    buffer_free(&slicer->raw);
    buffer_free(&slicer->resolved);
    arena_free(&slicer->arena);
    interner_free(&slicer->turtle.names);
    free(slicer->turtle.directives.items);
    buffer_free(&slicer->turtle.graph_mark);
    buffer_free(&slicer->xml.header);
    interner_free(&slicer->xml.entity_names);
    free(slicer->xml.entities.items);
}

void slice_free(Slice *slice)
{
    buffer_free(&slice->text);
}
