// The table of the members of a class.
#include "support/support.h"

#include <math.h>

#define VALUE(thing, number, unit)                                                   \
    "[] a tpl:IndividualHasIndirectPropertyWithValue ; tpl:hasPossessor " thing " ;" \
    "   tpl:hasIndirectPropertyType :Bore ; tpl:valPropertyValue " number " ;"       \
    "   tpl:hasScale <urn:rdlstore:unit:" unit "> ."

static const char pumps[] =
    "@prefix tpl: <http://data.posccaesar.org/tpl/> ."
    ":Pump rdfs:label 'pump' . :Bore rdfs:label 'Bore' ."
    ":a a :Pump ; rdfs:label 'P-1' . :b a :Pump ; rdfs:label 'P-2' ." VALUE(
        ":a", "80", "millimetre") VALUE(":b", "50", "millimetre") VALUE(":b", "4", "inch");

TEST(table_has_a_row_for_each_member_and_outlives_its_store)
{
    RdlStore *store = store_of(pumps);
    RdlSnapshot *snapshot = snapshot_of(store);
    RdlTable *table = NULL;
    assert_int_equal(rdl_table(&table, snapshot, 0, NULL), RDL_BAD_ARGUMENT);
    assert_null(table);
    assert_ok(rdl_table(&table, snapshot, thing_named(snapshot, "pump"), NULL));
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);

    static const char *const headers[] = {"Tag", "Class", "Bore [mm]", "Bore, value 2 [mm]"};
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        assert_string_equal(rdl_table_column(table, i)->header, headers[i]);
    assert_null(rdl_table_column(table, COUNT_OF(headers)));
    assert_string_equal(rdl_table_row(table, 1)->thing->label, "P-2");
    assert_null(rdl_table_row(table, 2));
    assert_string_equal(rdl_table_cell(table, 0, 1)->thing->label, "pump");
    assert_int_equal(rdl_table_cell(table, 0, 2)->kind, RDL_CELL_NUMBER);
    assert_string_equal(rdl_table_cell(table, 0, 2)->text, "80");
    assert_null(rdl_table_cell(table, 0, 3));
    assert_null(rdl_table_cell(table, 2, 0));

    const RdlCell *inches = rdl_table_cell(table, 1, 3);
    assert_int_equal(inches->kind, RDL_CELL_TEXT);
    assert_string_equal(inches->text, "4 in");
    assert_true(inches->value == 4 && fabs(inches->converted - 101.6) < 1e-9);
    rdl_table_free(table);
    rdl_table_free(NULL);
}

TEST(blank_table_has_the_expected_properties_and_outlives_its_store)
{
    RdlStore *store = store_of(
        ":Pump rdfs:label 'pump' ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :dry ;"
        "    owl:someValuesFrom xsd:boolean ] ."
        ":dry a owl:DatatypeProperty . :a a :Pump ; rdfs:label 'P-1' ; :dry true .");
    RdlSnapshot *snapshot = snapshot_of(store);
    const RdlId pump = thing_named(snapshot, "pump");
    RdlTable *table = NULL;
    assert_int_equal(rdl_table_blank(&table, snapshot, pump, 7, NULL), RDL_BAD_ARGUMENT);
    assert_ok(rdl_table_blank(&table, snapshot, pump, RDL_FOR_TAG, NULL));
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);

    assert_string_equal(rdl_table_cell(table, 0, 0)->text, "P-1");
    assert_string_equal(rdl_table_column(table, 2)->options[0], "pump");
    assert_string_equal(rdl_table_column(table, 3)->header, "dry");
    assert_int_equal(rdl_table_column(table, 3)->option_count, 2);
    assert_null(rdl_table_cell(table, 0, 3));
    rdl_table_free(table);
}
