// Stores in a host program that forks, or that opens many.
#include "base/file.h"
#include "store/store.h"
#include "support/support.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MANY_STORES = 200
};

static RdlStore *store_in_file(Buffer *path)
{
    int fd = -1;
    RdlStore *store = NULL;
    assert_ok(file_create_temporary(&fd, path));
    close(fd);
    const RdlStoreOptions options = {.size = sizeof options, .create = true};
    assert_ok(rdl_store_open(&store, path->data, &options));
    return store;
}

static void remove_files(Buffer *path)
{
    unlink(path->data);
    buffer_printf(path, "-lock");
    unlink(path->data);
    buffer_free(path);
}

static bool child_is_refused(RdlStore *store, RdlSnapshot *snapshot, const char *path)
{
    RdlSnapshot *other = NULL;
    RdlStats stats = {.size = sizeof stats};
    const bool refused = rdl_snapshot_new(&other, store, NULL) == RDL_BAD_ARGUMENT &&
                         load_turtle(store, ":a :b 2 .") == RDL_BAD_ARGUMENT &&
                         rdl_stats(&stats, snapshot) == RDL_BAD_ARGUMENT;
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);
    return refused && rdl_store_open(&store, path, NULL) == RDL_OK &&
           load_turtle(store, ":a :b 3, 4 .") == RDL_OK;
}

static uint64_t count_and_free(RdlSnapshot *snapshot)
{
    RdlStats stats = {.size = sizeof stats};
    assert_ok(rdl_stats(&stats, snapshot));
    rdl_snapshot_free(snapshot);
    return stats.triples;
}

TEST(child_of_fork_must_open_the_store_again)
{
    Buffer path = {0};
    RdlStore *store = store_in_file(&path);
    assert_ok(load_turtle(store, ":a :b 1 ."));
    RdlSnapshot *before = snapshot_of(store);
    const pid_t child = fork();
    if (!child)
        _exit(!child_is_refused(store, before, path.data));
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
    assert_int_equal(count_and_free(before), 1);
    assert_int_equal(count_and_free(snapshot_of(store)), 3);
    rdl_store_close(store);
    remove_files(&path);
}

/// Forks, and ends in the middle of the write. The child lives until the socket is closed.
static bool fork_and_die(void *data, const RdlEvent *event)
{
    (void)event;
    const int *socket = data;
    char byte = 0;
    _exit(fork() == 0 && (write(*socket, &byte, 1) != 1 || read(*socket, &byte, 1) != 0));
}

TEST(child_of_fork_does_not_hold_the_write_lock)
{
    Buffer path = {0};
    int ends[2];
    rdl_store_close(store_in_file(&path));
    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
    const pid_t writer = fork();
    if (!writer) {
        RdlStore *store = NULL;
        close(ends[0]);
        const RdlStoreOptions options = {
            .size = sizeof options, .observer = fork_and_die, .observer_data = &ends[1]};
        _exit(rdl_store_open(&store, path.data, &options) || load_turtle(store, ":a :b 1 ."));
    }
    close(ends[1]);
    char byte = 0;
    assert_int_equal(read(ends[0], &byte, 1), 1);
    waitpid(writer, NULL, 0);
    const int fd = open(path.data, O_RDONLY | O_CLOEXEC);
    assert_int_equal(flock(fd, LOCK_EX | LOCK_NB), 0);
    close(fd);
    close(ends[0]);
    remove_files(&path);
}

TEST(many_stores_fit_in_the_address_space)
{
    Store *stores[MANY_STORES];
    for (size_t i = 0; i < MANY_STORES; i++)
        assert_ok(store_open_scratch(&stores[i], NULL));
    for (size_t i = 0; i < MANY_STORES; i++)
        store_close(stores[i]);
}
