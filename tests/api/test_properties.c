// What a class should have, through the public functions.
#include "support/support.h"

#define CFIHOS(name) "<urn:rdlstore:cfihos:" name ">"

TEST(properties_are_inherited_and_outlive_their_store)
{
    RdlStore *store = store_of(
        ":Pump " CFIHOS("tagProperty") " :Seal . :GearPump rdfs:subClassOf :Pump ."
                                       ":Seal " CFIHOS("dataType") " 'Text' ; " CFIHOS(
                                           "picklist") " :Seals ."
                                                       ":S1 a :Seals ; rdfs:label 'lip' . :S2 a "
                                                       ":Seals ; rdfs:label 'gland' .");
    RdlSnapshot *snapshot = snapshot_of(store);
    RdlId class = 0;
    RdlList *list = NULL;
    RdlList *other = NULL;
    assert_ok(rdl_find(&class, snapshot, "GearPump"));
    RdlPropertiesOptions options = {.size = sizeof options, .purpose = (RdlPurpose)3};
    assert_int_equal(rdl_properties(&list, snapshot, class, &options), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_properties(&list, snapshot, 0, NULL), RDL_BAD_ARGUMENT);
    options.purpose = RDL_FOR_EQUIPMENT;
    assert_ok(rdl_properties(&other, snapshot, class, &options));
    assert_int_equal(rdl_list_size(other), 0);
    rdl_list_free(other);

    assert_ok(rdl_properties(&list, snapshot, class, NULL));
    assert_int_equal(rdl_list_size(list), 1);
    const RdlProperty *row = rdl_list_property(list, 0);
    assert_ok(rdl_describe_property(&other, snapshot, row->property->id));
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);

    assert_string_equal(row->from->iri, "http://example.org/Pump");
    assert_true(row->for_tag && !row->for_equipment && row->depth == 1);
    assert_int_equal(row->option_count, 2);
    assert_string_equal(row->options[0], "gland");
    assert_string_equal(rdl_list_property(other, 0)->datatype, "text");
    assert_null(rdl_list_property(list, 1));
    rdl_list_free(other);
    rdl_list_free(list);
}
