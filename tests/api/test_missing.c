// The properties that have no value.
#include "support/support.h"

#define ASKS(property)                                                                    \
    ":Pump rdfs:subClassOf [ a owl:Restriction ; owl:onProperty " property " ;"           \
    "   owl:someValuesFrom <http://www.w3.org/2001/XMLSchema#string> ] . " property " a " \
    "owl:DatatypeProperty ."

static const char pumps[] =
    ":Pump rdfs:label 'pump' . :seal rdfs:label 'seal' ."
    ":maker rdfs:label 'maker' ."
    ":a a :Pump ; rdfs:label 'P-2' ; :seal 'TBC' ."
    ":b a :Pump ; rdfs:label 'P-1' ; :seal 'NA' ; :maker 'Acme' ." ASKS(":seal") ASKS(":maker");

TEST(missing_values_are_counted_and_listed_and_outlive_their_store)
{
    RdlStore *store = store_of(pumps);
    RdlSnapshot *snapshot = snapshot_of(store);
    RdlMissing *missing = NULL;
    const RdlMissingOptions wrong = {.size = sizeof wrong, .thing = UINT32_MAX};
    assert_int_equal(rdl_missing(&missing, snapshot, &wrong), RDL_BAD_ARGUMENT);
    assert_null(missing);
    assert_ok(rdl_missing(&missing, snapshot, NULL));
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);

    const RdlCompleteness *total = rdl_missing_total(missing);
    assert_true(total->things == 2 && total->expected == 4 && total->given == 2);
    assert_true(total->pending == 1 && total->not_applicable == 1);
    assert_string_equal(rdl_missing_class(missing, 0)->of->label, "pump");
    assert_null(rdl_missing_class(missing, 1));
    assert_string_equal(rdl_missing_thing(missing, 1)->thing->label, "P-2");
    assert_null(rdl_missing_thing(missing, 2));

    size_t position = 0;
    assert_null(rdl_missing_next(missing, 0, &position));
    position = 0;
    const RdlMissingValue *maker = rdl_missing_next(missing, 1, &position);
    const RdlMissingValue *seal = rdl_missing_next(missing, 1, &position);
    assert_null(rdl_missing_next(missing, 1, &position));
    assert_string_equal(maker->property->label, "maker");
    assert_string_equal(maker->from->label, "pump");
    assert_true(seal->pending && !maker->pending);
    rdl_missing_free(missing);
    rdl_missing_free(NULL);
}
