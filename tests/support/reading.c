#include "support/reading.h"

#include "base/file.h"

#include <unistd.h>

static RdlStatus add_up(void *data, Batch *batch)
{
    Reading *reading = data;
    VEC_EACH (const Tuple, quad, &batch->quads) {
        uint64_t hash = 0;
        uint64_t with_labels = 0;
        for (unsigned column = 0; column < TUPLE_WIDTH; column++) {
            const Id term = quad->at[column];
            const bool named = term && batch_get(batch, term).kind != TERM_BLANK;
            hash = hash_bytes(named ? interner_get(&batch->terms, term) : SPAN(""), hash);
            with_labels =
                hash_bytes(term ? interner_get(&batch->terms, term) : SPAN(""), with_labels);
        }
        reading->checksum += hash;
        reading->checksum_with_labels += with_labels;
        reading->statements++;
    }
    return RDL_OK;
}

static RdlStatus ignore_prefix(void *data, Span name, Span namespace)
{
    (void)data, (void)name, (void)namespace;
    return RDL_OK;
}

static Reading read_with(RdfReader reader, Span text)
{
    Reading reading = {0};
    reader.base = "http://example.org/base";
    reader.statements = add_up;
    reader.prefix = ignore_prefix;
    reader.data = &reading;
    Document document = {.name = "input", .text = text};
    reading.status = document_decode(&document, NULL);
    if (reading.status == RDL_OK)
        reading.status = rdf_read(&reader, &document);
    document_free(&document);
    return reading;
}

Reading read_in_slices(Span text, Format format, size_t slice_size)
{
    return read_with((RdfReader){.format = format, .slice_size = slice_size}, text);
}

Reading read_with_raptor(Span text, Format format)
{
    const Format turtle = format == FORMAT_NTRIPLES ? FORMAT_TURTLE : format;
    return read_with((RdfReader){.format = turtle, .raptor_only = true}, text);
}

RdlStatus try_loading(Span bytes, const char *format)
{
    static RdlStore *store;
    Buffer path = {0};
    int fd = -1;
    TRY(store ? RDL_OK : rdl_store_open(&store, NULL, NULL));
    TRY(file_create_temporary(&fd, &path));
    const char *name = buffer_string(&path);
    const RdlLoadOptions options = {sizeof options, .format = format, .dry_run = true};
    const RdlStatus status =
        file_write(fd, bytes) ? rdl_load(NULL, store, &name, 1, &options) : RDL_IO_ERROR;
    close(fd);
    unlink(name);
    buffer_free(&path);
    return status;
}
