// An LMDB file begins with two meta pages, which commits overwrite in turn. The one with the higher
// transaction number is the state of the store. LMDB has no checksum for them and no call that
// shows both, so this file reads them itself, as version 1 of LMDB's data format lays them out.
#include "base/hash.h"
#include "store/internal.h"

#include <unistd.h>

#define LMDB_MAGIC 0xBEEFC0DEU
#define NO_PAGE SIZE_MAX

enum {
    BRANCH_PAGE = 1,
    DEEPEST_TREE = 32
};

typedef struct {
    size_t number;
    uint16_t unused, flags, lower, upper;
} PageHead;

typedef struct {
    uint32_t page_size;
    uint16_t flags, depth;
    size_t branches, leaves, overflows, entries, root;
} Tree;

typedef struct {
    PageHead head;
    uint32_t magic, version;
    size_t address, map_size;
    Tree free_list, tables;
    size_t last_page, txn;
} MetaPage;

typedef struct {
    uint16_t child[3]; ///< In a branch, the parts of a page number, from the lowest.
    uint16_t key_size;
    size_t key;
} Node;

static bool read_at(void *out, size_t size, int fd, uint64_t offset)
{
    return pread(fd, out, size, (off_t)offset) == (ssize_t)size;
}

bool header_has_magic(int fd)
{
    uint32_t magic = 0;
    return read_at(&magic, sizeof magic, fd, offsetof(MetaPage, magic)) && magic == LMDB_MAGIC;
}

static void read_meta_pages(MetaPage out[2], const StoreFile *file)
{
    memset(out, 0, 2 * sizeof *out);
    if (read_at(&out[0], sizeof *out, file->fd, 0))
        read_at(&out[1], sizeof *out, file->fd, out[0].free_list.page_size);
}

uint64_t header_digest(const StoreFile *file)
{
    MetaPage pages[2];
    read_meta_pages(pages, file);
    return hash_bytes((Span){(const char *)pages, sizeof pages}, 0);
}

uint64_t header_last_txn(const StoreFile *file)
{
    MDB_envinfo info;
    mdb_env_info(file->env, &info);
    return info.me_last_txnid;
}

/// A commit lists the pages that it frees under its own number. So the last key of the free list
/// is a second record of which transaction wrote a meta page. It is 0 if there is none.
static size_t last_to_free(const StoreFile *file, const MetaPage *meta, uint64_t page_size)
{
    uint64_t page = meta->free_list.root;
    for (unsigned depth = 0; page != NO_PAGE && depth < DEEPEST_TREE; depth++) {
        const uint64_t start = page * page_size;
        PageHead head;
        uint16_t last = 0;
        Node node = {0};
        if (!read_at(&head, sizeof head, file->fd, start) ||
            !read_at(&last, sizeof last, file->fd, start + head.lower - sizeof last) ||
            pread(file->fd, &node, sizeof node, (off_t)(start + last)) <= 0)
            break;
        if (!(head.flags & BRANCH_PAGE))
            return node.key;
        page = node.child[0] | (uint64_t)node.child[1] << 16 | (uint64_t)node.child[2] << 32;
    }
    return 0;
}

static bool are_in_step(const StoreFile *file, const MetaPage pages[2])
{
    const size_t odd = pages[1].txn > pages[0].txn;
    const MetaPage *later = &pages[odd];
    const MetaPage *earlier = &pages[!odd];
    if (!later->txn)
        return later->tables.root == NO_PAGE && earlier->tables.root == NO_PAGE;
    const uint64_t page_size = pages[0].free_list.page_size;
    return later->txn % 2 == odd && later->txn == earlier->txn + 1 &&
           later->tables.root != earlier->tables.root &&
           last_to_free(file, earlier, page_size) <= last_to_free(file, later, page_size);
}

static RdlStatus check_pages(const StoreFile *file, const MetaPage pages[2])
{
    const MetaPage *later = &pages[pages[1].txn > pages[0].txn];
    const uint64_t needed = ((uint64_t)later->last_page + 1) * pages[0].free_list.page_size;
    const uint64_t bytes = store_file_bytes(file);
    // Reading a page that the file lacks would be a bus error.
    if (bytes < needed) {
        error_set(RDL_BAD_STORE, "the store is truncated: %llu of %llu bytes; restore a backup",
                  (unsigned long long)bytes, (unsigned long long)needed);
        return error_locate(file->name, 0, 0);
    }
    if (pages[0].magic == LMDB_MAGIC && pages[1].magic == LMDB_MAGIC && are_in_step(file, pages))
        return RDL_OK;
    return store_refuse(file, RDL_BAD_STORE,
                        "the store is damaged: its first two pages disagree about the last write; "
                        "restore a backup");
}

RdlStatus header_check(const StoreFile *file)
{
    MetaPage pages[2];
    MetaPage again[2];
    RdlStatus status = RDL_OK;
    // A commit that comes meanwhile can make sound pages look wrong.
    do {
        read_meta_pages(pages, file);
        status = check_pages(file, pages);
        read_meta_pages(again, file);
    } while (status != RDL_OK && memcmp(pages, again, sizeof pages) != 0);
    return status;
}
