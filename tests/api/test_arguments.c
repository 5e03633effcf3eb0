// The public functions that read refuse bad arguments, and name the one at fault.
#include "support/support.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define assert_refused(call, words) assert_refused_at(call, words, __LINE__)

static void assert_refused_at(RdlStatus status, const char *words, int line)
{
    const char *message = status == RDL_BAD_ARGUMENT ? rdl_last_error()->message : "not refused";
    _assert_string_equal(strstr(message, words) ? words : message, words, __FILE__, line);
}

/// Defines a test that has a `snapshot`, and the id of a `thing` in it.
#define SNAPSHOT_TEST(name)                                      \
    static void name##_body(RdlSnapshot *snapshot, RdlId thing); \
    TEST(name)                                                   \
    {                                                            \
        RdlStore *store = store_of(":a rdfs:subClassOf :b .");   \
        RdlSnapshot *snapshot = snapshot_of(store);              \
        name##_body(snapshot, thing_named(snapshot, ":a"));      \
        rdl_snapshot_free(snapshot);                             \
        rdl_store_close(store);                                  \
    }                                                            \
    static void name##_body(RdlSnapshot *snapshot, __attribute__((unused)) RdlId thing)

SNAPSHOT_TEST(api_refuses_bad_arguments_to_lists)
{
    RdlStatus (*const questions[])(RdlList **, RdlSnapshot *, RdlId, const RdlListOptions *) = {
        rdl_subclasses, rdl_superclasses, rdl_instances, rdl_types,     rdl_history,
        rdl_installed,  rdl_parts,        rdl_wholes,    rdl_connected, rdl_trace};
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        RdlList *list = (RdlList *)snapshot; // A failure must clear it.
        assert_refused(questions[i](NULL, snapshot, thing, NULL), "out must");
        assert_refused(questions[i](&list, NULL, thing, NULL), "snapshot must");
        assert_null(list);
        assert_refused(questions[i](&list, snapshot, 0, NULL), "not the id");
        assert_refused(questions[i](&list, snapshot, thing + (1ULL << 32), NULL), "not the id");
        assert_refused(questions[i](&list, snapshot, thing, &(RdlListOptions){0}), "size");
    }
    RdlStatus (*const descriptions[])(RdlList **, RdlSnapshot *,
                                      RdlId) = {rdl_identities, rdl_texts, rdl_statements};
    for (size_t i = 0; i < COUNT_OF(descriptions); i++) {
        RdlList *list = NULL;
        assert_refused(descriptions[i](NULL, snapshot, thing), "out must");
        assert_refused(descriptions[i](&list, NULL, thing), "snapshot must");
        assert_refused(descriptions[i](&list, snapshot, 0), "not the id");
    }
}

SNAPSHOT_TEST(api_refuses_bad_arguments_about_things)
{
    RdlList *list = NULL;
    bool holds = false;
    unsigned relations = 0;
    RdlId found = 0;
    uint64_t count = 0;
    assert_refused(rdl_top_classes(NULL, snapshot, NULL), ": out must");
    assert_refused(rdl_top_classes(&list, NULL, NULL), ": snapshot must");
    assert_refused(rdl_common_superclasses(NULL, snapshot, &thing, 1, NULL), ": out must");
    assert_refused(rdl_common_superclasses(&list, NULL, &thing, 1, NULL), ": snapshot must");
    assert_refused(rdl_common_superclasses(&list, snapshot, NULL, 1, NULL), ": classes must");
    assert_refused(rdl_is_subclass(NULL, NULL, snapshot, thing, thing), ": holds must");
    assert_refused(rdl_is_subclass(&holds, NULL, NULL, thing, thing), ": snapshot must");
    assert_refused(rdl_is_subclass(&holds, NULL, snapshot, 0, thing), "not the id");
    assert_refused(rdl_is_subclass(&holds, NULL, snapshot, thing, 0), "not the id");
    assert_refused(rdl_is_instance(NULL, NULL, snapshot, thing, thing, NULL), ": holds must");
    assert_refused(rdl_is_instance(&holds, NULL, NULL, thing, thing, NULL), ": snapshot must");
    assert_refused(rdl_is_instance(&holds, NULL, snapshot, 0, thing, NULL), "not the id");
    assert_refused(rdl_is_instance(&holds, NULL, snapshot, thing, 0, NULL), "not the id");
    assert_refused(rdl_when(NULL, snapshot, thing, thing), ": relations must");
    assert_refused(rdl_when(&relations, NULL, thing, thing), ": snapshot must");
    assert_refused(rdl_when(&relations, snapshot, 0, thing), "not the id");
    assert_refused(rdl_when(&relations, snapshot, thing, 0), "not the id");
    assert_refused(rdl_find(NULL, snapshot, "a"), ": out must");
    assert_refused(rdl_find(&found, NULL, "a"), ": snapshot must");
    assert_refused(rdl_find(&found, snapshot, NULL), ": name must");
    assert_refused(rdl_suggest(NULL, snapshot, "a"), ": out must");
    assert_refused(rdl_suggest(&list, NULL, "a"), ": snapshot must");
    assert_refused(rdl_suggest(&list, snapshot, NULL), ": name must");
    assert_refused(rdl_search(NULL, snapshot, "a", false, NULL), ": out must");
    assert_refused(rdl_search(&list, NULL, "a", false, NULL), ": snapshot must");
    assert_refused(rdl_search(&list, snapshot, NULL, false, NULL), ": text must");
    assert_refused(rdl_check(NULL, snapshot, NULL), ": out must");
    assert_refused(rdl_check(&list, NULL, NULL), ": snapshot must");
    assert_refused(rdl_unevaluated_rules(NULL, snapshot), ": out must");
    assert_refused(rdl_unevaluated_rules(&count, NULL), ": snapshot must");
    assert_refused(rdl_diff(NULL, snapshot, snapshot), ": out must");
    assert_refused(rdl_diff(&list, NULL, snapshot), ": before must");
    assert_refused(rdl_diff(&list, snapshot, NULL), ": after must");
}

SNAPSHOT_TEST(api_refuses_bad_arguments_about_values)
{
    RdlList *list = NULL;
    double number = 0;
    RdlVerdict verdict = RDL_NO;
    RdlComparison order = {.size = sizeof order};
    assert_refused(rdl_convert(NULL, snapshot, "1 m", "m"), ": out must");
    assert_refused(rdl_convert(&number, NULL, "1 m", "m"), ": snapshot must");
    assert_refused(rdl_convert(&number, snapshot, NULL, "m"), ": quantity must");
    assert_refused(rdl_convert(&number, snapshot, "1 m", NULL), ": unit must");
    assert_refused(rdl_compare(NULL, snapshot, "1 m", "2 m"), ": out must");
    assert_refused(rdl_compare(&order, NULL, "1 m", "2 m"), ": snapshot must");
    assert_refused(rdl_compare(&order, snapshot, NULL, "2 m"), ": a must");
    assert_refused(rdl_compare(&order, snapshot, "1 m", NULL), ": b must");
    assert_refused(rdl_values(NULL, snapshot, thing, NULL), ": out must");
    assert_refused(rdl_values(&list, NULL, thing, NULL), ": snapshot must");
    assert_refused(rdl_values(&list, snapshot, 0, NULL), "not the id");
    assert_refused(rdl_ranges(NULL, snapshot, thing, NULL), ": out must");
    assert_refused(rdl_ranges(&list, NULL, thing, NULL), ": snapshot must");
    assert_refused(rdl_ranges(&list, snapshot, 0, NULL), "not the id");
    assert_refused(rdl_select(NULL, NULL, snapshot, thing, NULL), ": out must");
    assert_refused(rdl_select(&list, NULL, NULL, thing, NULL), ": snapshot must");
    assert_refused(rdl_select(&list, NULL, snapshot, 0, NULL), "not the id");
    assert_refused(rdl_meets(NULL, &list, snapshot, thing, thing, NULL), ": verdict must");
    assert_refused(rdl_meets(&verdict, NULL, snapshot, thing, thing, NULL), ": reasons must");
    assert_refused(rdl_meets(&verdict, &list, NULL, thing, thing, NULL), ": snapshot must");
    assert_refused(rdl_meets(&verdict, &list, snapshot, 0, thing, NULL), "not the id");
    assert_refused(rdl_meets(&verdict, &list, snapshot, thing, 0, NULL), "not the id");
}

static bool never_write(void *data, const char *bytes, size_t size)
{
    (void)data, (void)bytes, (void)size;
    return false;
}

static bool never_handle(void *data, const RdlTerm *const *terms)
{
    (void)data, (void)terms;
    return false;
}

SNAPSHOT_TEST(api_refuses_bad_arguments_to_queries)
{
    RdlQuery *query = NULL;
    RdlQuery *other = NULL;
    const char *plan = NULL;
    assert_ok(rdl_query_new(&query, snapshot, "ASK {}", NULL));
    assert_refused(rdl_query_new(NULL, snapshot, "ASK {}", NULL), ": out must");
    assert_refused(rdl_query_new(&other, NULL, "ASK {}", NULL), ": snapshot must");
    assert_refused(rdl_query_new(&other, snapshot, NULL, NULL), ": text must");
    assert_refused(rdl_query_read(NULL, snapshot, "a.rq", NULL), ": out must");
    assert_refused(rdl_query_read(&other, NULL, "a.rq", NULL), ": snapshot must");
    assert_refused(rdl_query_read(&other, snapshot, NULL, NULL), ": path must");
    assert_refused(rdl_query_plan(NULL, query), ": out must");
    assert_refused(rdl_query_plan(&plan, NULL), ": query must");
    assert_refused(rdl_query_each(NULL, never_handle, NULL), ": query must");
    assert_refused(rdl_query_each(query, NULL, NULL), ": handler must");
    assert_refused(rdl_query_write(NULL, NULL, NULL, never_write, NULL), ": query must");
    assert_refused(rdl_query_write(NULL, query, NULL, NULL, NULL), ": writer must");
    assert_refused(rdl_field_write(NULL, 1, ',', never_write, NULL), ": text must");
    assert_refused(rdl_field_write("a", 1, ',', NULL, NULL), ": writer must");
    assert_refused(rdl_field_write("a", 1, ';', never_write, NULL), "separator");
    RdlQueryOptions options = {sizeof options, .timeout = -1};
    assert_refused(rdl_query_new(&other, snapshot, "ASK {}", &options), "timeout");
    options.timeout = NAN;
    assert_refused(rdl_query_new(&other, snapshot, "ASK {}", &options), "timeout");
    rdl_query_free(query);
}

TEST(api_refuses_bad_arguments_to_stores)
{
    RdlStore *store = store_of("");
    RdlSnapshot *snapshot = NULL;
    assert_refused(rdl_store_open(NULL, NULL, NULL), ": out must");
    assert_refused(rdl_snapshot_new(NULL, store, NULL), ": out must");
    assert_refused(rdl_snapshot_new(&snapshot, NULL, NULL), ": store must");
    assert_refused(rdl_store_backup(NULL, "copy.rdl"), ": store must");
    assert_refused(rdl_store_backup(store, NULL), ": path must");
    assert_refused(rdl_store_verify(NULL), ": store must");
    rdl_store_close(store);
}

SNAPSHOT_TEST(api_calls_without_a_status_give_nothing_for_bad_arguments)
{
    RdlList *list = NULL;
    assert_ok(rdl_superclasses(&list, snapshot, thing, NULL));
    assert_null(rdl_list_entry(list, rdl_list_size(list)));
    assert_null(rdl_list_entry(NULL, 0));
    assert_null(rdl_list_text(NULL, 0));
    assert_null(rdl_list_text(list, 0));
    assert_null(rdl_list_statement(NULL, 0));
    assert_null(rdl_list_statement(list, 0));
    assert_null(rdl_list_step(NULL, 0));
    assert_null(rdl_list_step(list, 0));
    assert_null(rdl_list_finding(NULL, 0));
    assert_null(rdl_list_finding(list, 0));
    assert_null(rdl_list_difference(NULL, 0));
    assert_null(rdl_list_difference(list, 0));
    assert_null(rdl_list_period(NULL, 0));
    assert_null(rdl_list_period(list, 0));
    assert_null(rdl_list_value(NULL, 0));
    assert_null(rdl_list_value(list, 0));
    assert_null(rdl_list_reason(NULL, 0));
    assert_null(rdl_list_reason(list, 0));
    rdl_list_free(list);
    assert_int_equal(rdl_list_size(NULL), 0);
    assert_null(rdl_rule(SIZE_MAX));
    assert_false(rdl_is_store(NULL));
    assert_int_equal(rdl_query_form(NULL), 0);
    assert_null(rdl_query_variable(NULL, 0));
    rdl_list_free(NULL);
    rdl_query_free(NULL);
    rdl_snapshot_free(NULL);
    rdl_store_close(NULL);
}

/// Options as a later release might declare them.
typedef union {
    size_t size;
    unsigned char bytes[256];
} LaterOptions;

static const void *later(LaterOptions *options, size_t byte_set)
{
    memset(options, 0, sizeof *options);
    options->bytes[byte_set] = 1;
    options->size = sizeof *options;
    return options;
}

SNAPSHOT_TEST(api_refuses_options_that_it_does_not_know)
{
    LaterOptions options;
    RdlStore *store = NULL;
    RdlSnapshot *other = NULL;
    RdlList *list = NULL;
    RdlQuery *query = NULL;
    RdlVerdict verdict = RDL_NO;
    const char *why = "does not have";
    assert_refused(rdl_store_open(&store, NULL, later(&options, sizeof(RdlStoreOptions))), why);
    assert_ok(rdl_store_open(&store, NULL, later(&options, 0)));
    assert_refused(rdl_snapshot_new(&other, store, later(&options, sizeof(RdlSnapshotOptions))),
                   why);
    const void *unknown = later(&options, sizeof options - 1);
    assert_refused(rdl_types(&list, snapshot, thing, unknown), why);
    assert_refused(rdl_values(&list, snapshot, thing, unknown), why);
    assert_refused(rdl_meets(&verdict, &list, snapshot, thing, thing, unknown), why);
    assert_refused(rdl_check(&list, snapshot, unknown), why);
    assert_refused(rdl_query_new(&query, snapshot, "ASK {}", unknown), why);
    assert_refused(rdl_types(&list, snapshot, thing, &(RdlListOptions){.size = SIZE_MAX}),
                   "sizeof");
    rdl_store_close(store);
}

/// A member that was added must lie beyond the padding at the end of the struct as it was before,
/// since programs that were built then may leave that padding unset.
#define assert_beyond_padding(type, member) \
    assert_int_equal(offsetof(type, member) % _Alignof(type), 0)

TEST(api_never_reads_old_padding_as_a_new_member)
{
    assert_beyond_padding(RdlStoreOptions, read_only);
    assert_beyond_padding(RdlExportOptions, at);
    assert_beyond_padding(RdlLoadOptions, schema);

    RdlStoreOptions old;
    memset(&old, 0xFF, sizeof old);
    old.size = offsetof(RdlStoreOptions, read_only);
    old.create = true;
    old.memory = 0;
    old.observer = NULL;
    RdlStore *store = NULL;
    assert_ok(rdl_store_open(&store, NULL, &old));
    assert_ok(load_turtle(store, ":a :b :c ."));
    rdl_store_close(store);
}

#ifndef NDEBUG
/// Frees a handle too early in a child process, and says whether an assertion stopped it.
static bool aborts(bool with_query)
{
    const pid_t child = fork();
    if (child == 0) {
        RdlStore *store = store_of("");
        RdlSnapshot *snapshot = snapshot_of(store);
        RdlQuery *query = NULL;
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        close(STDERR_FILENO);
        if (!with_query)
            rdl_store_close(store);
        else if (rdl_query_new(&query, snapshot, "ASK {}", NULL) == RDL_OK)
            rdl_snapshot_free(snapshot);
        _exit(0);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFSIGNALED(status) &&
           WTERMSIG(status) == SIGABRT;
}

TEST(api_asserts_that_handles_are_freed_in_order)
{
    assert_true(aborts(false));
    assert_true(aborts(true));
}
#endif
