// The table of the kinds of fact agrees with itself.
#include "model/fact.h"
#include "support/support.h"

TEST(every_kind_of_fact_has_its_own_name_and_two_ends)
{
    for (FactKind kind = FACT_NONE + 1; kind < FACT_KINDS; kind++) {
        const FactType *type = &fact_types[kind];
        assert_non_null(type->name);
        assert_true(type->first && type->second);
        for (FactKind other = FACT_NONE; other < kind; other++)
            assert_string_not_equal(type->name, fact_types[other].name);
    }
}

TEST(the_flags_of_a_kind_of_fact_suit_its_ends)
{
    assert_int_equal(fact_types[FACT_NONE].flags, 0);
    for (FactKind kind = FACT_NONE + 1; kind < FACT_KINDS; kind++) {
        const unsigned second = fact_types[kind].second;
        if (fact_is(kind, FACT_IS_NAME))
            assert_true(second == LITERALS && fact_is(kind, FACT_HAS_CONVERSE));
        if (fact_is(kind, FACT_IS_HIERARCHY))
            assert_true(!(second & LITERALS) && fact_is(kind, FACT_HAS_CONVERSE));
        if (fact_is(kind, FACT_IS_REFERENCE) || fact_is(kind, FACT_TAKES_DATES))
            assert_true(second & IRIS);
    }
}

TEST(the_kinds_of_fact_keep_the_numbers_that_stores_hold)
{
    assert_int_equal(FACT_SPECIALIZATION, 1);
    assert_int_equal(FACT_TEMPORAL_PART, 23);
    assert_int_equal(FACT_GREATER, 42);
}
