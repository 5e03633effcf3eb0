// Writes N-Triples and N-Quads.
#include "syntax/rdf/outline.h"

static void add_term(Outline *outline, Sortable sortable)
{
    const Term term = sortable_term(sortable);
    if (term.kind == TERM_BLANK) {
        buffer_add(&outline->out, SPAN("_:"));
        outline_add_label(outline, sortable.id);
    } else {
        write_term(&outline->out, term, false);
    }
    buffer_add_char(&outline->out, ' ');
}

static RdlStatus write_subject(Outline *outline, Sortable subject, Sortable graph)
{
    outline->properties.count = 0;
    TRY(outline_describe(outline, subject.id, graph.id));
    VEC_EACH (const Property, property, &outline->properties) {
        add_term(outline, subject);
        add_term(outline, property->predicate);
        add_term(outline, property->object);
        if (graph.id)
            add_term(outline, graph);
        buffer_add(&outline->out, SPAN(".\n"));
        TRY(outline_flush(outline, false));
    }
    return RDL_OK;
}

RdlStatus write_lines(Outline *outline)
{
    VEC_EACH (const Section, section, &outline->sections)
        for (size_t i = section->start; i < section->end; i++)
            TRY(write_subject(outline, outline->subjects.items[i], section->graph));
    return RDL_OK;
}
