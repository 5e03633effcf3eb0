// An error keeps its suggestions until another error replaces it.
#include "support/support.h"

TEST(error_suggestions_survive_saving_locating_and_rewording)
{
    char value[] = "Art=class";
    error_set(RDL_BAD_INPUT, "cause");
    error_suggest("columns", value);
    error_suggest("base", NULL);
    value[0] = '?';
    error_locate("a.csv", 3, 0);
    error_reword(RDL_BAD_ARGUMENT, "place: %s", rdl_last_error()->message);
    SavedError saved;
    error_save(&saved);
    error_set(RDL_IO_ERROR, "another");
    assert_null(rdl_last_error()->suggestions);

    assert_int_equal(error_restore(&saved), RDL_BAD_ARGUMENT);
    saved = (SavedError){0};
    const RdlError *error = rdl_last_error();
    assert_string_equal(error->message, "place: cause");
    assert_int_equal(error->line, 3);
    assert_string_equal(error->suggestions[0].option, "columns");
    assert_string_equal(error->suggestions[0].value, "Art=class");
    assert_string_equal(error->suggestions[1].option, "base");
    assert_null(error->suggestions[1].value);
    assert_null(error->suggestions[2].option);
}

TEST(error_suggestions_beyond_the_room_are_left_out)
{
    error_set(RDL_BAD_INPUT, "cause");
    for (unsigned i = 0; i < MAX_SUGGESTIONS + 2; i++)
        error_suggest("columns", "a=b");
    assert_string_equal(rdl_last_error()->suggestions[MAX_SUGGESTIONS - 1].value, "a=b");
    assert_null(rdl_last_error()->suggestions[MAX_SUGGESTIONS].option);
}
