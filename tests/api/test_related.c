// The rows of rdl_related(), for data whose answer is plain.
#include "support/support.h"

static const char plant[] =
    "@prefix tpl: <http://data.posccaesar.org/tpl/> ."
    ":drum rdfs:label 'drum' ; a :Vessel . :glycol rdfs:label 'glycol' ."
    ":filled a dm:ContainmentOfIndividual ; dm:hasLocated :glycol ; dm:hasLocator :drum ;"
    "    tpl:valEffectiveDate '2018-05-01'^^xsd:date .";

TEST(api_lists_relationships_with_roles_and_dates)
{
    RdlStore *store = store_of(plant);
    RdlSnapshot *snapshot = snapshot_of(store);
    const RdlId drum = thing_named(snapshot, "drum");
    RdlList *list = NULL;
    assert_ok(rdl_related(&list, snapshot, drum, NULL));
    assert_int_equal(rdl_list_size(list), 2);
    const RdlRelationship *row = rdl_list_relationship(list, 0);
    assert_string_equal(row->words, "contains");
    assert_string_equal(row->thing->label, "glycol");
    assert_string_equal(row->relation->prefixed, "dm:ContainmentOfIndividual");
    assert_string_equal(row->role, "located");
    assert_string_equal(row->own_role, "locator");
    assert_string_equal(row->begin->time, "2018-05-01T00:00:00Z");
    assert_null(row->end->time);
    assert_string_equal(rdl_list_relationship(list, 1)->words, "member of");
    assert_null(rdl_list_relationship(list, 2));
    assert_null(rdl_list_entry(list, 0));
    rdl_list_free(list);

    RdlRelatedOptions options = {sizeof options, .at = "2017", .without_hierarchy = true};
    assert_ok(rdl_related(&list, snapshot, drum, &options));
    assert_int_equal(rdl_list_size(list), 0);
    rdl_list_free(list);

    options.at = "soon";
    assert_int_equal(rdl_related(&list, snapshot, drum, &options), RDL_BAD_ARGUMENT);
    assert_null(list);
    assert_int_equal(rdl_related(&list, snapshot, 0, NULL), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_related(&list, NULL, drum, NULL), RDL_BAD_ARGUMENT);
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);
}
