#include "syntax/document.h"

#include "base/iri.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    PIECE_SIZE = 1 << 16,
    // RDF and workbooks pack to a tenth or a fiftieth, and deflate at its best to a thousandth.
    FREE_SIZE = 128 << 20,
    MAX_RATIO = 200,
    GZIP_WINDOW = 16 + MAX_WBITS,
};

#define GZIP_MAGIC SPAN("\x1F\x8B")

RdlStatus document_adopt(Document *document, Spool *spool, RdlStatus status)
{
    if (status == RDL_OK)
        status = spool_finish(spool);
    if (status != RDL_OK) {
        spool_free(spool);
        return status;
    }
    spool_free(&document->spool);
    document->spool = *spool;
    document->text = spool->bytes;
    return RDL_OK;
}

static RdlStatus read_stream(Spool *spool, int fd, const Document *document)
{
    for (;;) {
        char piece[PIECE_SIZE];
        const ssize_t size = read(fd, piece, sizeof piece);
        if (size < 0 && errno != EINTR)
            return fail_system("read the file", document->name);
        TRY(observer_progress(document->observer, "receiving", 0));
        if (!size)
            return RDL_OK;
        TRY(spool_add(spool, (Span){piece, (size_t)MAX(size, 0)}));
    }
}

static RdlStatus read_descriptor(Document *document, int fd)
{
    struct stat info;
    Spool spool = {0};
    if (fstat(fd, &info) == 0 && S_ISREG(info.st_mode) && lseek(fd, 0, SEEK_CUR) == 0) {
        if (spool_map(&document->spool, fd, (size_t)info.st_size)) {
            document->text = document->spool.bytes;
            return RDL_OK;
        }
        if (errno == ENOMEM) {
            error_set(RDL_NO_MEMORY, "the file is larger than the address space left (ulimit -v)");
            return error_locate(document->name, 0, 0);
        }
    }
    return document_adopt(document, &spool, read_stream(&spool, fd, document));
}

RdlStatus document_limit_expansion(const char *what, size_t packed, size_t unpacked)
{
    if (unpacked > FREE_SIZE && unpacked / MAX_RATIO > packed)
        return FAIL(RDL_BAD_INPUT, "the %s expands more than the limit of %d times", what,
                    MAX_RATIO);
    return RDL_OK;
}

/// Unpacks one member from the front of `packed`.
static RdlStatus inflate_member(Spool *spool, Span *packed, z_stream *stream,
                                const Document *document)
{
    for (int result = inflateReset(stream); result != Z_STREAM_END;) {
        unsigned char piece[PIECE_SIZE];
        stream->next_in = (const unsigned char *)packed->data;
        stream->avail_in = (unsigned)MIN(packed->size, PIECE_SIZE);
        stream->next_out = piece;
        stream->avail_out = sizeof piece;
        result = inflate(stream, Z_NO_FLUSH);
        if (result != Z_OK && result != Z_STREAM_END)
            return FAIL(RDL_BAD_INPUT, "the gzip data is %s",
                        result == Z_BUF_ERROR ? "cut short" : "damaged");
        *packed = span_between((const char *)stream->next_in, span_end(*packed));
        TRY(spool_add(spool, (Span){(const char *)piece, sizeof piece - stream->avail_out}));

        TRY(document_limit_expansion("gzip data", document->text.size - packed->size, spool->size));
        TRY(observer_progress(document->observer, "unpacking", 0));
    }
    return RDL_OK;
}

static RdlStatus gunzip(Document *document)
{
    z_stream stream = {0};
    if (inflateInit2(&stream, GZIP_WINDOW) != Z_OK)
        return fail_memory();
    Spool spool = {0};
    RdlStatus status = RDL_OK;
    for (Span packed = document->text; status == RDL_OK && packed.size;) {
        status = inflate_member(&spool, &packed, &stream, document);
        while (packed.size && !packed.data[0]) // Tape and block devices pad with zeros.
            packed = span_from(packed, 1);
    }
    inflateEnd(&stream);
    if (status == RDL_BAD_INPUT)
        error_locate(document->name, 0, 0);
    return document_adopt(document, &spool, status);
}

/// A pipe has no place of its own, so it counts as being in the working folder.
static RdlStatus name_by_iri(Document *document, const char *path)
{
    char *absolute = path ? realpath(path, NULL) : NULL;
    const bool folder = !absolute;
    if (folder)
        absolute = realpath(".", NULL);
    buffer_add(&document->iri, SPAN("file://"));
    if (absolute)
        iri_add_encoded(&document->iri, span_of(absolute), "/:@!$&'()*+,;=");
    if (folder && !span_ends(buffer_span(&document->iri), SPAN("///")))
        buffer_add_char(&document->iri, '/');
    free(absolute);
    return buffer_status(&document->iri);
}

static RdlStatus unpack_and_name(Document *document, const char *path)
{
    if (span_starts(document->text, GZIP_MAGIC))
        TRY(gunzip(document));
    return name_by_iri(document, path);
}

RdlStatus document_copy(Document *out, const char *name, Span bytes, const Observer *observer)
{
    *out = (Document){.name = name, .observer = observer};
    Spool spool = {0};
    TRY(document_adopt(out, &spool, spool_add(&spool, bytes)));
    return unpack_and_name(out, NULL);
}

RdlStatus document_open(Document *out, const char *path, const Observer *observer)
{
    const bool piped = !strcmp(path, "-");
    *out = (Document){.name = piped ? "standard input" : path, .observer = observer};
    const int fd = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return fail_system("open the file", path);
    const RdlStatus status = read_descriptor(out, fd);
    if (!piped)
        close(fd);
    TRY(status);
    return unpack_and_name(out, piped ? NULL : path);
}

void document_free(Document *document)
{
    spool_free(&document->spool);
    buffer_free(&document->iri);
}
