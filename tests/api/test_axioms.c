// The axioms about a thing, in words.
#include "support/support.h"

TEST(an_axiom_says_where_it_names_things_and_outlives_its_store)
{
    RdlStore *store = store_of(
        ":Pump rdfs:label 'PUMP' ; rdfs:subClassOf [ owl:onProperty :has ; "
        "owl:someValuesFrom :Seal ] . :Jockey rdfs:label 'JOCKEY' ; rdfs:subClassOf :Pump .");
    RdlSnapshot *snapshot = snapshot_of(store);
    RdlList *list = NULL;
    RdlId jockey = 0;
    assert_ok(rdl_find(&jockey, snapshot, "JOCKEY"));
    assert_int_equal(rdl_axioms(&list, snapshot, 0), RDL_BAD_ARGUMENT);
    assert_ok(rdl_axioms(&list, snapshot, jockey));
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);

    const RdlAxiom *axiom = rdl_list_axiom(list, 0);
    assert_int_equal(axiom->kind, RDL_AXIOM_RESTRICTION);
    assert_string_equal(axiom->text, "has some Seal");
    assert_string_equal(axiom->from->label, "PUMP");
    assert_int_equal(axiom->mentions[1]->start, 9);
    assert_int_equal(axiom->mentions[1]->size, 4);
    assert_null(axiom->mentions[2]);
    assert_null(rdl_list_axiom(list, 1));
    rdl_list_free(list);
}
