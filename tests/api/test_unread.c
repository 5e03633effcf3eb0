// What no reasoner uses, and what a write says that it understood.
#include "support/support.h"

TEST(unread_lists_the_commonest_first_and_outlives_its_store)
{
    RdlStore *store = store_of(":a a :Pump ; rdfs:label 'P-1' ; :feeds :b, :c ; rdfs:Label 'x' .");
    RdlSnapshot *snapshot = snapshot_of(store);
    RdlList *list = NULL;
    assert_int_equal(rdl_unread(NULL, snapshot), RDL_BAD_ARGUMENT);
    assert_int_equal(rdl_unread(&list, NULL), RDL_BAD_ARGUMENT);
    assert_ok(rdl_unread(&list, snapshot));
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);

    assert_int_equal(rdl_list_size(list), 2);
    const RdlUnread *feeds = rdl_list_unread(list, 0);
    assert_int_equal(feeds->kind, RDL_UNREAD_PREDICATE);
    assert_int_equal(feeds->count, 2);
    assert_string_equal(feeds->example->label, "P-1");
    assert_null(feeds->hint);
    assert_string_equal(rdl_list_unread(list, 1)->hint, "Label should be spelled label");
    assert_null(rdl_list_unread(list, 2));
    assert_null(rdl_list_finding(list, 0));
    rdl_list_free(list);
}
