#include "syntax/rdf/reader.h"

#include "base/task.h"
#include "syntax/rdf/parse.h"

#include <inttypes.h>
#include <stdio.h>

/// This thread cuts and merges the slices, which keeps about this many parsers busy.
enum {
    MAX_PARSERS = 8,
    PARSER_MEMORY = 8 * SLICE_SIZE ///< For a slice, the parser's copies of it, and its statements.
};

typedef struct {
    Task task;
    ParseJob job;
} Worker;

typedef struct {
    const RdfReader *reader;
    const Document *document;
    ParseSettings settings;
    Slicer slicer;
    Worker workers[MAX_PARSERS]; ///< A ring: those from `delivered` to `started` are busy.
    size_t width, started, delivered;
    size_t anonymous;
    size_t warnings;
    Buffer base; ///< A copy that ends in NUL, as raptor needs.
    Buffer label, encoded;
} Reading;

/// Numbers them through the document, so that labels do not depend on where it was cut.
static RdlStatus label_anonymous_nodes(Reading *reading, ParseJob *job)
{
    VEC_EACH (const Id, number, &job->anonymous) {
        reading->label.size = 0;
        buffer_printf(&reading->label, "%s%c%zu", reading->settings.scope, BLANK_ANONYMOUS,
                      ++reading->anonymous);
        const Span bytes = term_encode(
            &reading->encoded, (Term){.kind = TERM_BLANK, .text = buffer_span(&reading->label)});
        TRY(buffer_status(&reading->label));
        TRY(buffer_status(&reading->encoded));
        TRY(interner_replace(&job->batch.terms, *number, bytes));
    }
    return RDL_OK;
}

static RdlStatus deliver(Reading *reading, ParseJob *job)
{
    const Document *document = reading->document;
    VEC_EACH (const ParseWarning, warning, &job->warnings)
        if (++reading->warnings <= MAX_WARNINGS + 1)
            TRY(observer_warn(document->observer, document->name, warning->line, "%s",
                              reading->warnings <= MAX_WARNINGS
                                  ? warning->text
                                  : "further warnings are not shown"));
    VEC_EACH (const Interned, prefix, &job->prefixes.strings) {
        const Span name = span_of(prefix->data);
        TRY(reading->reader->prefix(reading->reader->data, name, span_of(span_end(name) + 1)));
    }
    TRY(label_anonymous_nodes(reading, job));
    return reading->reader->statements(reading->reader->data, &job->batch);
}

static RdlStatus finish_oldest(Reading *reading, RdlStatus status)
{
    Worker *worker = &reading->workers[reading->delivered++ % reading->width];
    status = task_finish(&worker->task, status);
    if (status == RDL_OK)
        status = deliver(reading, &worker->job);
    parse_job_reset(&worker->job);
    return status;
}

/// Cuts and starts slices until the end or the first failure. `bad_cut` takes the slicer's.
static RdlStatus start_all(Reading *reading, SavedError *bad_cut)
{
    while (!slicer_is_done(&reading->slicer)) {
        if (reading->started - reading->delivered == reading->width)
            TRY(finish_oldest(reading, RDL_OK));
        Worker *worker = &reading->workers[reading->started % reading->width];
        worker->job.settings = &reading->settings;
        if (slicer_cut(&reading->slicer, &worker->job.slice) != RDL_OK) {
            error_save(bad_cut);
            return RDL_OK;
        }
        reading->started++;
        task_start(&worker->task, parse_slice, &worker->job, !slicer_is_done(&reading->slicer));
    }
    return RDL_OK;
}

static RdlStatus read_slices(Reading *reading)
{
    // A fault in a slice that is still being parsed comes earlier in the file than the slicer's.
    SavedError bad_cut = {0};
    RdlStatus status = start_all(reading, &bad_cut);
    while (reading->delivered < reading->started)
        status = finish_oldest(reading, status);
    return status == RDL_OK && bad_cut.status != RDL_OK ? error_restore(&bad_cut) : status;
}

static uint64_t scope_of(const RdfReader *reader, const Document *document)
{
    uint64_t scope = hash_bytes(span_of(reader->graph ? reader->graph : ""), 0);
    scope = hash_bytes(span_of(reader->base ? reader->base : ""), scope);
    return hash_bytes(document->text, scope);
}

RdlStatus rdf_read(const RdfReader *reader, const Document *document)
{
    Format format = reader->format;
    if (!format)
        TRY(format_detect(&format, document));
    Reading *reading = calloc(1, sizeof *reading);
    if (!reading)
        return fail_memory();
    reading->reader = reader;
    reading->document = document;
    reading->width = MIN(task_cores() + 1, MAX_PARSERS);
    if (reader->memory)
        reading->width = MIN(reading->width, reader->memory / PARSER_MEMORY + 1);

    const uint64_t scope = scope_of(reader, document);
    const Span base = reader->base ? span_of(reader->base) : buffer_span(&document->iri);
    slicer_start(&reading->slicer, document, format, base, scope);
    if (reader->slice_size)
        reading->slicer.slice_size = reader->slice_size;
    buffer_add(&reading->base, base);
    reading->settings =
        (ParseSettings){document->name,      format, buffer_string(&reading->base), reader->graph,
                        reader->raptor_only, ""};
    (void)snprintf(reading->settings.scope, sizeof reading->settings.scope, "%016" PRIx64, scope);

    const RdlStatus status = reading->base.failed ? fail_memory() : read_slices(reading);

    for (size_t i = 0; i < MAX_PARSERS; i++)
        slice_free(&reading->workers[i].job.slice);
    slicer_free(&reading->slicer);
    buffer_free(&reading->base);
    buffer_free(&reading->label);
    buffer_free(&reading->encoded);
    free(reading);
    return status;
}
