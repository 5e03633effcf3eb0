#include "syntax/spool.h"

#include "base/file.h"

#include <assert.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    MOST_IN_MEMORY = 16 << 20
};

static RdlStatus spill(Spool *spool)
{
    if (!spool->has_file) {
        Buffer path = {0};
        const RdlStatus status = file_create_temporary(&spool->fd, &path);
        spool->has_file = status == RDL_OK;
        if (spool->has_file)
            unlink(path.data);
        buffer_free(&path);
        TRY(status);
    }
    if (!file_write(spool->fd, buffer_span(&spool->pending)))
        return fail_system("write a temporary file (see TMPDIR)", NULL);
    spool->pending.size = 0;
    return RDL_OK;
}

RdlStatus spool_add(Spool *spool, Span bytes)
{
    assert(!spool->mapping);
    buffer_add(&spool->pending, bytes);
    TRY(buffer_status(&spool->pending));
    spool->size += bytes.size;
    return spool->pending.size > MOST_IN_MEMORY ? spill(spool) : RDL_OK;
}

RdlStatus spool_finish(Spool *spool)
{
    spool->bytes = buffer_span(&spool->pending);
    if (!spool->has_file)
        return RDL_OK;
    TRY(spill(spool));
    buffer_free(&spool->pending);
    return spool_map(spool, spool->fd, spool->size) ? RDL_OK : fail_memory();
}

bool spool_map(Spool *spool, int fd, size_t size)
{
    assert(!spool->mapping);
    void *mapping = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0);
    if (mapping == MAP_FAILED)
        return false;
    spool->mapping = mapping;
    spool->size = size;
    spool->bytes = (Span){mapping, size};
    return true;
}

void spool_free(Spool *spool)
{
    if (spool->mapping)
        munmap(spool->mapping, spool->size);
    if (spool->has_file)
        close(spool->fd);
    buffer_free(&spool->pending);
    *spool = (Spool){0};
}
