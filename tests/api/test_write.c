// The write transaction, against a naive model; and the functions of data.h that are built on it.
#include "base/namespaces.h"
#include "base/vec.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define EX "http://example.org/"
#define RDFS "http://www.w3.org/2000/01/rdf-schema#"
#define IRI(iri) (&(RdlTerm){.kind = RDL_TERM_IRI, .text = (iri)})
#define BLANK(label) (&(RdlTerm){.kind = RDL_TERM_BLANK, .text = (label)})
#define LITERAL(...) (&(RdlTerm){.kind = RDL_TERM_LITERAL, .text = __VA_ARGS__})
#define OPTIONS(...) (&(RdlLoadOptions){.size = sizeof(RdlLoadOptions), __VA_ARGS__})

enum {
    CLASSES = 7,
    GRAPHS = 2
};

static RdlTransaction *begin(RdlStore *store)
{
    RdlTransaction *transaction = NULL;
    assert_ok(rdl_transaction_begin(&transaction, store));
    return transaction;
}

static RdlSnapshot *view_of(RdlTransaction *transaction)
{
    RdlSnapshot *snapshot = NULL;
    assert_ok(rdl_transaction_snapshot(&snapshot, transaction, NULL));
    return snapshot;
}

static RdlSource source_of(const char *name, const char *text)
{
    return (RdlSource){name, text, strlen(text)};
}

static RdlStatus load_text(RdlTransaction *transaction, const char *name, const char *text)
{
    const RdlSource source = source_of(name, text);
    return rdl_transaction_load(transaction, &source, 1, NULL);
}

typedef struct {
    size_t count;
    RdlId last;
} Solutions;

static bool take(void *data, const RdlTerm *const *terms)
{
    Solutions *solutions = data;
    solutions->count++;
    solutions->last = terms[0]->id;
    return true;
}

static Solutions solve(RdlSnapshot *snapshot, const char *text, bool infer)
{
    RdlQuery *query = NULL;
    Solutions solutions = {0};
    const RdlQueryOptions options = {.size = sizeof options, .infer = infer};
    assert_ok(rdl_query_new(&query, snapshot, text, &options));
    assert_ok(rdl_query_each(query, take, &solutions));
    rdl_query_free(query);
    return solutions;
}

static size_t count_saved(RdlStore *store)
{
    RdlSnapshot *snapshot = snapshot_of(store);
    const size_t count = solve(snapshot, "SELECT ?s { ?s ?p ?o }", false).count;
    rdl_snapshot_free(snapshot);
    return count;
}

/// Which graph says that one class is a subclass of another. Only later classes are superclasses.
typedef struct {
    bool says[GRAPHS][CLASSES][CLASSES];
} Model;

static void assert_agrees(RdlSnapshot *snapshot, const Model *model)
{
    size_t stated = 0;
    size_t inferred = 0;
    bool under[CLASSES][CLASSES] = {0};
    for (int a = CLASSES - 1; a >= 0; a--) {
        for (int b = a + 1; b < CLASSES; b++) {
            const bool said = model->says[0][a][b] || model->says[1][a][b];
            for (int c = b; said && c < CLASSES; c++)
                under[a][c] |= c == b || under[b][c];
            stated += said;
            inferred += under[a][b];
        }
    }
    const char *query = "SELECT DISTINCT ?a ?b { ?a <" RDFS "subClassOf> ?b FILTER (?a != ?b && "
                        "STRSTARTS(STR(?a), '" EX "') && STRSTARTS(STR(?b), '" EX "')) }";
    assert_int_equal(solve(snapshot, query, false).count, stated);
    assert_int_equal(solve(snapshot, query, true).count, inferred);
}

static void take_random_step(RdlTransaction *transaction, Model *model, uint64_t *seed)
{
    const uint32_t a = random_below(seed, CLASSES - 1);
    const uint32_t b = a + 1 + random_below(seed, CLASSES - 1 - a);
    const uint32_t graph = random_below(seed, GRAPHS);
    const bool add = random_below(seed, 2);
    const uint32_t way = random_below(seed, 12);
    char sub[32], super[32], line[160];
    (void)snprintf(sub, sizeof sub, EX "c%u", a);
    (void)snprintf(super, sizeof super, EX "c%u", b);
    (void)snprintf(line, sizeof line, "<%s> <" RDFS "subClassOf> <%s> .", sub, super);
    const RdlSource source = source_of("line.nt", line);
    const bool replace = way == 1 && add;
    if (way == 0) {
        assert_ok(rdl_transaction_drop(transaction, NULL));
        memset(model->says[0], 0, sizeof model->says[0]);
        return;
    }
    if (way < 5)
        assert_ok((add ? rdl_transaction_load : rdl_transaction_unload)(
            transaction, &source, 1, OPTIONS(.graph = graph ? EX "g" : NULL, .replace = replace)));
    else
        assert_ok((add ? rdl_transaction_add : rdl_transaction_remove)(
            transaction, IRI(sub), IRI(RDFS "subClassOf"), IRI(super), graph ? IRI(EX "g") : NULL));
    if (replace)
        memset(model->says[graph], 0, sizeof model->says[graph]);
    model->says[graph][a][b] = add;
}

TEST(transaction_agrees_with_a_naive_model)
{
    RdlStore *store = store_of("");
    Model saved = {0};
    uint64_t seed = 15926;
    for (int round = 0; round < 12; round++) {
        RdlTransaction *transaction = begin(store);
        Model model = saved;
        for (int step = 0; step < 25; step++) {
            take_random_step(transaction, &model, &seed);
            if (!random_below(&seed, 3))
                assert_agrees(view_of(transaction), &model);
        }
        if (round % 3) {
            assert_ok(rdl_transaction_commit(NULL, transaction));
            saved = model;
        } else {
            rdl_transaction_abort(transaction);
        }
        RdlSnapshot *snapshot = snapshot_of(store);
        assert_agrees(snapshot, &saved);
        rdl_snapshot_free(snapshot);
        assert_ok(rdl_store_verify(store));
    }
    rdl_store_close(store);
}

/// Verifying derives all the facts, words and values anew, and compares them with the store's.
TEST(transaction_keeps_values_and_names_in_step)
{
    static const char *const lines[] = {
        ":v a dm:IndirectProperty ; dm:hasPossessor :pump ; dm:hasProperty :p .",
        ":v a :Pressure .",
        ":v a :Other .",
        ":q a dm:PropertyQuantification ; dm:hasInput :p ; dm:hasResult :n .",
        ":q a :Bar .",
        ":Bar a dm:Scale .",
        ":i a dm:ClassOfIdentification ; dm:hasRepresented :n ; dm:hasPattern :r .",
        ":r a dm:ExpressReal ; dm:hasContent 5.0e0 .",
        ":r a dm:ExpressReal ; dm:hasContent 7.0e0 .",
        ":b a dm:LowerBoundOfPropertyRange ; dm:hasClassified :p ; dm:hasClassifier :Other .",
        ":pump rdfs:label 'Feed pump' .",
    };
    RdlStore *store = store_of("");
    uint64_t seed = 4;
    for (int round = 0; round < 20; round++) {
        RdlTransaction *transaction = begin(store);
        for (int step = 0; step < 10; step++) {
            char text[512];
            (void)snprintf(text, sizeof text,
                           "@prefix : <" EX "> . @prefix rdfs: <" RDFS "> . "
                           "@prefix dm: <" NS_DM "> . %s",
                           lines[random_below(&seed, COUNT_OF(lines))]);
            const RdlSource source = source_of("line.ttl", text);
            assert_ok((random_below(&seed, 3) ? rdl_transaction_load : rdl_transaction_unload)(
                transaction, &source, 1, NULL));
            view_of(transaction);
        }
        assert_ok(rdl_transaction_commit(NULL, transaction));
        assert_ok(rdl_store_verify(store));
    }
    rdl_store_close(store);
}

TEST(transaction_tells_new_blank_nodes_from_stored_ones)
{
    RdlStore *store = store_of("");
    const char *subjects = "SELECT DISTINCT ?s { ?s ?p ?o }";
    for (size_t round = 1; round <= 2; round++) {
        RdlTransaction *transaction = begin(store);
        assert_ok(rdl_transaction_add(transaction, BLANK("a b"), IRI(EX "p"), LITERAL("1"), NULL));
        assert_ok(rdl_transaction_add(transaction, BLANK("a b"), IRI(EX "p"), LITERAL("2"), NULL));
        assert_int_equal(solve(view_of(transaction), subjects, false).count, round);
        assert_int_equal(count_saved(store), 2 * (round - 1));
        assert_ok(rdl_transaction_commit(NULL, transaction));
    }
    RdlTransaction *transaction = begin(store);
    const RdlTerm stored = {RDL_TERM_BLANK,
                            .id = solve(view_of(transaction), subjects, false).last};
    assert_ok(rdl_transaction_remove(transaction, &stored, IRI(EX "p"), LITERAL("1"), NULL));
    RdlTally tally = {.size = sizeof tally};
    assert_ok(rdl_transaction_commit(&tally, transaction));
    assert_int_equal(tally.removed, 1);
    assert_int_equal(count_saved(store), 3);
    rdl_store_close(store);
}

TEST(transaction_saves_nothing_after_a_bad_statement)
{
    const RdlTerm *good = IRI(EX "a");
    const RdlTerm *const bad[][4] = {
        {NULL, good, good},
        {IRI(NULL), good, good},
        {IRI("relative"), good, good},
        {IRI(EX "a b"), good, good},
        {LITERAL("a"), good, good},
        {good, BLANK("a"), good},
        {good, good, LITERAL("\xFF")},
        {good, good, LITERAL("a", .language = "en us")},
        {good, good, LITERAL("a", .datatype = "integer")},
        {good, good, LITERAL("a", .language = "en", .datatype = EX "type")},
        {good, good, &(RdlTerm){RDL_TERM_BLANK, .id = 1}},
        {good, good, &(RdlTerm){RDL_TERM_BLANK, .id = UINT32_MAX}},
        {good, good, good, LITERAL("a")},
        {good, good, good, IRI(BUILTIN_GRAPH_IRI)},
    };
    RdlStore *store = store_of("");
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        RdlTransaction *transaction = begin(store);
        assert_ok(rdl_transaction_add(transaction, good, good, good, NULL));
        assert_int_equal(
            rdl_transaction_add(transaction, bad[i][0], bad[i][1], bad[i][2], bad[i][3]),
            RDL_BAD_ARGUMENT);
        assert_int_equal(rdl_transaction_drop(transaction, NULL), RDL_BAD_ARGUMENT);
        assert_int_equal(rdl_transaction_commit(NULL, transaction), RDL_BAD_ARGUMENT);
    }
    assert_int_equal(count_saved(store), 0);
    rdl_store_close(store);
}

TEST(transaction_steps_see_the_facts_of_earlier_ones)
{
    RdlStore *store = store_of("");
    RdlTransaction *transaction = begin(store);
    assert_ok(
        rdl_transaction_add(transaction, IRI(EX "Pump"), IRI(RDFS "label"), LITERAL("Pump"), NULL));
    assert_ok(rdl_transaction_add(transaction, IRI(EX "Pump"), IRI(RDFS "subClassOf"),
                                  IRI(EX "Machine"), NULL));
    assert_ok(load_text(transaction, "tags.csv", "Tag,Class\nP-101,Pump\n"));
    assert_int_equal(solve(view_of(transaction), "SELECT ?s { ?s a <" EX "Machine> }", true).count,
                     1);
    assert_ok(rdl_transaction_retire(transaction, thing_named(view_of(transaction), "P-101"),
                                     "Scrapped"));
    assert_int_equal(solve(view_of(transaction), "SELECT ?s { ?s ?p 'Scrapped' }", false).count, 1);
    assert_ok(rdl_transaction_check(transaction));
    assert_ok(
        load_text(transaction, "cycle.ttl", "<" EX "Machine> <" RDFS "subClassOf> <" EX "Pump> ."));
    assert_int_equal(rdl_transaction_check(transaction), RDL_INVALID);
    assert_int_equal(rdl_transaction_commit(NULL, transaction), RDL_INVALID);
    assert_int_equal(count_saved(store), 0);
    rdl_store_close(store);
}

static bool collect(void *data, const char *bytes, size_t size)
{
    buffer_add(data, (Span){bytes, size});
    return true;
}

TEST(data_goes_in_and_out_by_files)
{
    static const char line[] = "<urn:a> <urn:b> <urn:c> .\n";
    char path[] = "/tmp/rdl-write-XXXXXX";
    const int fd = mkstemp(path);
    assert_int_equal(write(fd, line, strlen(line)), strlen(line));
    close(fd);
    const char *const paths[] = {path};
    RdlStore *store = store_of("");
    RdlTally tally = {.size = sizeof tally};
    assert_ok(rdl_load(&tally, store, paths, 1, OPTIONS(.dry_run = true)));
    assert_int_equal(tally.added, 1);
    assert_int_equal(count_saved(store), 0);
    assert_ok(rdl_load(NULL, store, paths, 1, OPTIONS(.graph = "site")));

    RdlSnapshot *snapshot = snapshot_of(store);
    RdlList *graphs = NULL;
    Buffer text = {0};
    assert_ok(rdl_graphs(&graphs, snapshot));
    assert_string_equal(rdl_list_graph(graphs, 0)->iri, "urn:rdlstore:graph:site");
    assert_ok(rdl_export(snapshot, collect, &text,
                         &(RdlExportOptions){sizeof(RdlExportOptions), .format = "nt"}));
    assert_span(buffer_span(&text), line);
    assert_int_equal(rdl_export(snapshot, NULL, NULL, NULL), RDL_BAD_ARGUMENT);
    const RdlId thing = thing_named(snapshot, "<urn:a>");
    buffer_free(&text);
    rdl_list_free(graphs);
    rdl_snapshot_free(snapshot);

    assert_ok(rdl_retire(NULL, store, thing, "Scrapped"));
    assert_ok(rdl_unload(&tally, store, paths, 1, OPTIONS(.graph = "site")));
    assert_int_equal(tally.removed, 1);
    assert_true(count_saved(store) > 0);
    assert_ok(rdl_drop(NULL, store, "site"));
    assert_int_equal(count_saved(store), 0);
    assert_int_equal(rdl_drop(NULL, store, "site"), RDL_NOT_FOUND);
    unlink(path);
    rdl_store_close(store);
}

TEST(data_functions_refuse_null)
{
    RdlStore *store = store_of("");
    RdlTransaction *transaction = NULL;
    const char *const no_path[] = {NULL};
    assert_int_equal(rdl_load(NULL, NULL, no_path, 0, NULL), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_load(NULL, store, NULL, 1, NULL), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_unload(NULL, store, no_path, 1, NULL), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_drop(NULL, NULL, NULL), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_retire(NULL, NULL, 1, "why"), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_export(NULL, collect, NULL, NULL), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_transaction_begin(&transaction, NULL), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_transaction_check(NULL), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_transaction_commit(NULL, NULL), RDL_BAD_ARGUMENT);
    assert_null(rdl_format_of_path(NULL));
    rdl_store_close(store);
}

TEST(formats_are_listed_as_they_behave)
{
    RdlStore *store = store_of("");
    RdlSnapshot *snapshot = snapshot_of(store);
    Buffer text = {0};
    assert_string_equal(rdl_format(0)->name, "turtle");
    for (size_t i = 0; rdl_format(i); i++) {
        const RdlFormat *format = rdl_format(i);
        for (const char *const *extension = format->extensions; *extension; extension++) {
            char path[32];
            (void)snprintf(path, sizeof path, "plant.%s.gz", *extension);
            assert_string_equal(rdl_format_of_path(path), format->name);
        }
        const RdlExportOptions options = {.size = sizeof options, .format = format->name};
        assert_int_equal(rdl_export(snapshot, collect, &text, &options),
                         format->is_written ? RDL_OK : RDL_BAD_ARGUMENT);
    }
    buffer_free(&text);
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);
}
