// Which conclusions a store holds, and how much a write classifies to keep them.
#include "api/handles.h"
#include "model/derive.h"
#include "reason/owl/classifier.h"
#include "support/support.h"

#define FIRE_PUMP ":FirePump owl:equivalentClass [ owl:intersectionOf (:Pump :FireEquipment) ] ."

enum {
    MANY_CLASSES = 5000 ///< Enough for the classifier to report its progress.
};

static size_t facts_of_kind(RdlStore *store, FactKind kind)
{
    RdlSnapshot *snapshot = snapshot_of(store);
    size_t count = 0;
    SCAN_EACH (scan, facts_all(&snapshot->reasoner.view, kind))
        count++;
    rdl_snapshot_free(snapshot);
    return count;
}

TEST(conclusions_are_only_what_a_walk_cannot_find)
{
    RdlStore *store =
        store_of(FIRE_PUMP ":Pump rdfs:subClassOf :Machine ."
                           ":Jockey rdfs:subClassOf :Pump, :FireEquipment ."
                           ":SmallJockey rdfs:subClassOf :Jockey, :Pump ."
                           ":p1 a :SmallJockey, :Pump . :p2 a :Pump, :FireEquipment .");
    // FirePump is under its two operands, and Jockey is under FirePump.
    assert_int_equal(facts_of_kind(store, FACT_IMPLIED_SPECIALIZATION), 3);
    assert_int_equal(facts_of_kind(store, FACT_IMPLIED_CLASSIFICATION), 1);
    assert_ok(load_turtle(store, ":Jockey rdfs:subClassOf :FirePump . :p2 a :Jockey ."));
    assert_int_equal(facts_of_kind(store, FACT_IMPLIED_SPECIALIZATION), 2);
    assert_int_equal(facts_of_kind(store, FACT_IMPLIED_CLASSIFICATION), 0);
    rdl_store_close(store);
}

TEST(conclusions_need_no_expression)
{
    RdlStore *store = store_of(":Pump owl:disjointWith :Valve . :drives rdfs:range :Pump ."
                               ":Odd rdfs:subClassOf :Pump, :Valve . :Odder rdfs:subClassOf :Odd ."
                               ":x a :Odder . :motor :drives :p .");
    assert_int_equal(facts_of_kind(store, FACT_CONTRADICTION), 3);
    assert_int_equal(facts_of_kind(store, FACT_IMPLIED_CLASSIFICATION), 1);
    rdl_store_close(store);
}

TEST(conclusions_that_are_wrong_fail_verification)
{
    RdlStore *store = store_of(FIRE_PUMP);
    assert_ok(rdl_store_verify(store));
    Txn *txn = NULL;
    assert_ok(txn_begin_write(&txn, store->file, NULL));
    Scan scan = scan_at(txn, INDEX_FACTS, TUPLE(FACT_IMPLIED_SPECIALIZATION), 1);
    assert_true(scan_next(&scan));
    Tuples facts = {0};
    assert_ok(VEC_PUSH(&facts, scan.tuple));
    assert_ok(derive_write_facts(txn, &facts, false));
    assert_ok(txn_commit(txn));
    txn_free(txn);
    free(facts.items);
    assert_int_equal(rdl_store_verify(store), RDL_BAD_STORE);
    rdl_store_close(store);
}

static size_t superclasses_within(RdlTransaction *transaction, const char *class)
{
    RdlSnapshot *snapshot = NULL;
    RdlList *list = NULL;
    assert_ok(rdl_transaction_snapshot(&snapshot, transaction, NULL));
    assert_ok(rdl_superclasses(&list, snapshot, thing_named(snapshot, class), NULL));
    const size_t count = rdl_list_size(list);
    rdl_list_free(list);
    return count;
}

TEST(conclusions_follow_each_step_of_a_transaction)
{
    RdlStore *store = store_of(FIRE_PUMP ":Jockey rdfs:subClassOf :Pump .");
    static const char text[] =
        "<http://example.org/Jockey> <" NS_RDFS "subClassOf> <http://example.org/FireEquipment> .";
    const RdlSource source = {"more.nt", text, sizeof text - 1};
    RdlTransaction *transaction = NULL;
    assert_ok(rdl_transaction_begin(&transaction, store));
    assert_int_equal(superclasses_within(transaction, "Jockey"), 1);
    assert_ok(rdl_transaction_load(transaction, &source, 1, NULL));
    assert_int_equal(superclasses_within(transaction, "Jockey"), 3);
    assert_ok(rdl_transaction_unload(transaction, &source, 1, NULL));
    assert_int_equal(superclasses_within(transaction, "Jockey"), 1);
    assert_ok(rdl_transaction_commit(NULL, transaction));
    assert_ok(rdl_store_verify(store));
    rdl_store_close(store);
}

static bool refuse_long_work(void *refusing, const RdlEvent *event)
{
    return !*(const bool *)refusing || event->kind != RDL_EVENT_PROGRESS ||
           strcmp(event->text, "classifying") != 0;
}

static RdlStore *store_that_refuses(void *refusing)
{
    RdlStore *store = NULL;
    const RdlStoreOptions options = {
        .size = sizeof options, .observer = refuse_long_work, .observer_data = refusing};
    assert_ok(rdl_store_open(&store, NULL, &options));
    return store;
}

TEST(conclusions_of_a_small_write_take_no_long_work_and_long_work_can_be_cancelled)
{
    bool refusing = false;
    RdlStore *store = store_that_refuses(&refusing);
    Buffer text = {0};
    buffer_add_string(&text, FIRE_PUMP ":Fan rdfs:subClassOf :Machine .");
    for (unsigned i = 0; i < MANY_CLASSES; i++)
        buffer_printf(&text, ":P%u rdfs:subClassOf :Pump, :FireEquipment .\n", i);
    assert_ok(load_turtle(store, text.data));
    buffer_free(&text);

    refusing = true;
    assert_ok(load_turtle(store, ":Pump rdfs:label 'pump' . :p a :Pump, :FireEquipment ."
                                 ":New rdfs:subClassOf :Pump, :FireEquipment ."
                                 ":FireFan owl:equivalentClass"
                                 "    [ owl:intersectionOf (:Fan :FireEquipment) ] ."));
    assert_int_equal(facts_of_kind(store, FACT_IMPLIED_SPECIALIZATION), MANY_CLASSES + 5);
    assert_int_equal(facts_of_kind(store, FACT_IMPLIED_CLASSIFICATION), 1);
    assert_int_equal(load_turtle(store, ":Pump owl:disjointWith :FireEquipment ."), RDL_CANCELLED);
    assert_int_equal(facts_of_kind(store, FACT_CONTRADICTION), 0);
    refusing = false;
    assert_ok(rdl_store_verify(store));
    rdl_store_close(store);
}

/// Loads tags that share a unit under some axioms, and then one more, for which long work is
/// refused.
static void add_tag_to_plant(const char *axioms, size_t conclusions_each, size_t others)
{
    bool refusing = false;
    RdlStore *store = store_that_refuses(&refusing);
    Buffer text = {0};
    buffer_add_string(&text, axioms);
    for (unsigned i = 0; i < MANY_CLASSES; i++)
        buffer_printf(&text, ":d%u a :Datum; :unit :bar .\n", i);
    assert_ok(load_turtle(store, text.data));
    buffer_free(&text);

    refusing = true;
    assert_ok(load_turtle(store, ":new a :Datum; :unit :bar ."));
    assert_int_equal(facts_of_kind(store, FACT_IMPLIED_CLASSIFICATION),
                     conclusions_each * (MANY_CLASSES + 1) + others);
    refusing = false;
    Classifier *classifier = NULL;
    RdlSnapshot *snapshot = snapshot_of(store);
    View *view = &snapshot->reasoner.view;
    Ids types = {0};
    assert_ok(classifier_new(&classifier, view, NULL, false));
    assert_ok(classifier_types(&types, classifier,
                               dictionary_find_iri(view->txn, "http://example.org/new")));
    assert_true(classifier_size(classifier) < MANY_CLASSES * sizeof(Id) * 8);
    free(types.items);
    classifier_free(classifier);
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);
}

TEST(conclusions_about_a_tag_leave_alone_the_others_that_share_its_unit)
{
    add_tag_to_plant(":unit a owl:FunctionalProperty; rdfs:range :Unit ."
                     ":Datum rdfs:subClassOf [ owl:onProperty :unit; owl:someValuesFrom :Unit ] .",
                     0, 1);
    add_tag_to_plant(":bar a :PressureUnit . :Pressure owl:equivalentClass"
                     "    [ owl:onProperty :unit; owl:someValuesFrom :PressureUnit ] .",
                     1, 0);
}

TEST(conclusions_are_drawn_about_an_operand_that_is_not_declared)
{
    RdlStore *store = store_of(":Pumpe owl:equivalentClass [ owl:intersectionOf (:Pump :Pump) ] .");
    assert_int_equal(facts_of_kind(store, FACT_IMPLIED_SPECIALIZATION), 2);
    rdl_store_close(store);
}
