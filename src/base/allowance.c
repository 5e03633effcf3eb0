#include "base/allowance.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    SMALLEST_FILE = 64 << 10 ///< Anything smaller comes from the heap in any case.
};

/// Stands before the memory that the caller gets.
typedef struct {
    _Alignas(max_align_t) size_t size; ///< With this header.
    Allowance *allowance;              ///< Which the size was taken from, or NULL.
    bool in_file;
} Header;

static Header *header_of(void *memory)
{
    return (Header *)memory - 1;
}

/// The disk space is reserved first, since a mapping has no way to report that it is full.
static RdlStatus map_temporary(Header **out, size_t size)
{
    Buffer path = {0};
    int fd = -1;
    RdlStatus status = file_create_temporary(&fd, &path);
    if (status == RDL_OK) {
        unlink(path.data);
        errno = posix_fallocate(fd, 0, (off_t)size);
        *out = errno ? MAP_FAILED : mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
        if (*out == MAP_FAILED)
            status = fail_system("write a temporary file (see TMPDIR)", NULL);
        close(fd);
    }
    buffer_free(&path);
    return status;
}

static bool fits_the_heap(const Allowance *allowance, size_t size)
{
    return !allowance || size <= allowance->left || size < SMALLEST_FILE;
}

/// Fills in the header of memory from the heap, and returns what follows it.
static void *charge(Header *header, Allowance *allowance, size_t size)
{
    if (!header)
        return NULL;
    memory_prefer_huge_pages(header, size);
    *header = (Header){size, allowance && size <= allowance->left ? allowance : NULL, false};
    if (header->allowance)
        allowance->left -= size;
    return header + 1;
}

void *allowance_take(Allowance *allowance, size_t size)
{
    size += sizeof(Header);
    if (fits_the_heap(allowance, size))
        return charge(malloc(size), allowance, size);
    Header *header = NULL;
    if (map_temporary(&header, size) != RDL_OK) {
        error_save(&allowance->failure);
        return NULL;
    }
    *header = (Header){size, NULL, true};
    return header + 1;
}

void allowance_release(void *memory)
{
    Header *header = memory ? header_of(memory) : NULL;
    if (header && header->allowance)
        header->allowance->left += header->size;
    if (header && header->in_file)
        munmap(header, header->size);
    else
        free(header);
}

/// Returns NULL, and leaves the memory as it was, if there is no room.
static void *resize(Allowance *allowance, void *memory, size_t size)
{
    const Header old = memory ? *header_of(memory) : (Header){.size = sizeof old};
    if (memory && !old.in_file && fits_the_heap(allowance, size + sizeof old)) {
        Header *header = realloc(header_of(memory), size + sizeof old);
        if (header && old.allowance)
            old.allowance->left += old.size;
        return charge(header, allowance, size + sizeof old);
    }
    void *larger = allowance_take(allowance, size);
    if (larger && memory) {
        memcpy(larger, memory, old.size - sizeof old);
        allowance_release(memory);
    }
    return larger;
}

RdlStatus allowance_grow(Allowance *allowance, void *items, size_t *capacity, size_t item_size)
{
    const size_t grown = *capacity + *capacity / 2 + 16;
    void *memory = NULL;
    memcpy(&memory, items, sizeof memory);
    memory = resize(allowance, memory, grown * item_size);
    if (!memory)
        return fail_memory();
    memcpy(items, &memory, sizeof memory);
    *capacity = grown;
    return RDL_OK;
}

RdlStatus allowance_explain(const Allowance *allowance, RdlStatus status)
{
    return status == RDL_NO_MEMORY && allowance->failure.status != RDL_OK
               ? error_restore(&allowance->failure)
               : status;
}
