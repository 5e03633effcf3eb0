// Taking and freeing snapshots, and reading the arguments of the calls that use them.
#include "api/handles.h"
#include "base/text.h"

enum {
    LARGEST_OPTIONS = 4096 ///< A larger size, in bytes, is taken for one that was never set.
};

RdlStatus sized_copy(void *to, const void *from)
{
    if (!to || !from)
        return RDL_OK;
    const size_t size = MIN(*(const size_t *)to, *(const size_t *)from);
    if (size < sizeof size)
        return FAIL(RDL_BAD_ARGUMENT, "a struct's `size` has not been set to its sizeof");
    memcpy((char *)to + sizeof size, (const char *)from + sizeof size, size - sizeof size);
    return RDL_OK;
}

RdlStatus options_read(void *to, const void *given)
{
    assert(to);
    const size_t known = *(const size_t *)to;
    const size_t size = given ? *(const size_t *)given : 0;
    if (size > LARGEST_OPTIONS || size % sizeof size)
        return FAIL(RDL_BAD_ARGUMENT, "a struct's `size` is %zu, which is not its sizeof", size);
    for (size_t i = known; i < size; i++)
        if (((const unsigned char *)given)[i])
            return FAIL(RDL_BAD_ARGUMENT,
                        "the options set a member, at byte %zu, that librdl %s does not have; use "
                        "a later release, or leave it zero",
                        i, rdl_version());
    return sized_copy(to, given);
}

RdlStatus snapshot_start(RdlSnapshot *snapshot, const RdlSnapshotOptions *options)
{
    reasoner_start(&snapshot->reasoner, snapshot->txn, options->follow_matches);
    snapshot->reasoner.follow_broader = options->follow_broader;
    snapshot->reasoner.actual = options->actual;
    snapshot->reasoner.stated = options->stated;
    snapshot->terms = dictionary_size(snapshot->txn);
    return txn_status(snapshot->txn);
}

static RdlStatus start(RdlSnapshot *snapshot, const RdlSnapshotOptions *given)
{
    RdlSnapshotOptions options = {.size = sizeof options};
    TRY(options_read(&options, given));
    TRY(store_begin_read(&snapshot->txn, snapshot->store));
    return snapshot_start(snapshot, &options);
}

RdlStatus rdl_snapshot_new(RdlSnapshot **out, RdlStore *store, const RdlSnapshotOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(store);
    *out = calloc(1, sizeof **out);
    if (!*out)
        return fail_memory();
    (*out)->store = store;
    const RdlStatus status = start(*out, options);
    if ((*out)->txn)
        COUNT_DEPENDANTS(store->snapshots, 1);
    if (status != RDL_OK) {
        rdl_snapshot_free(*out);
        *out = NULL;
    }
    return status;
}

void rdl_snapshot_free(RdlSnapshot *snapshot)
{
    if (!snapshot || snapshot->lent)
        return;
    assert(!snapshot->queries && "free the queries of a snapshot before the snapshot");
    if (snapshot->txn)
        COUNT_DEPENDANTS(snapshot->store->snapshots, -1);
    texts_free(&snapshot->texts);
    prefixes_free(&snapshot->prefixes);
    reasoner_free(&snapshot->reasoner);
    txn_free(snapshot->txn);
    free(snapshot);
}

RdlStatus snapshot_prefixes(const Prefixes **out, RdlSnapshot *snapshot)
{
    *out = &snapshot->prefixes;
    if (snapshot->has_prefixes)
        return RDL_OK;
    prefixes_free(&snapshot->prefixes);
    TRY(prefixes_read(&snapshot->prefixes, snapshot->txn));
    TRY(prefixes_name(&snapshot->prefixes, false));
    snapshot->has_prefixes = true;
    return RDL_OK;
}

RdlStatus snapshot_term(Id *out, RdlSnapshot *snapshot, RdlId id)
{
    *out = (Id)id;
    if (!id || id > snapshot->terms)
        return FAIL(RDL_BAD_ARGUMENT, "%llu is not the id of a thing in this store",
                    (unsigned long long)id);
    return RDL_OK;
}

RdlStatus snapshot_set_time(RdlSnapshot *snapshot, const char *text, bool surely)
{
    Reasoner *reasoner = &snapshot->reasoner;
    reasoner->timed = false;
    TRY(text ? moment_parse(&reasoner->at, span_of(text)) : RDL_OK);
    reasoner->timed = text != NULL;
    reasoner->surely = surely;
    return RDL_OK;
}
