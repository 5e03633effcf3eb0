"""A filter that is an error drops its rows, so the likely mistakes get a warning."""

import pytest

TEXTS = 'SELECT ?t { VALUES ?t { "a" "(a" "b" } FILTER (%s) }'
DATES = '''SELECT ?d { VALUES ?d { "2020-01-01Z"^^xsd:date "2020-01-01+01:00"^^xsd:date }
                       FILTER (%s) }'''


def run(rdl, query):
    rdl.load(":a a :Pump .")
    done = rdl.run("query", query, "--format", "csv")
    return done.out.split()[1:], done.err


@pytest.mark.parametrize("condition, words", [
    ('REGEX(?t, "(a")', '"(a" is not valid, so the call gives no value; missing closing paren'),
    ('REGEX(?t, CONCAT("[", ?t))', '"[a" is not valid'),
    ('REGEX(?t, "a", "g")', "has a flag that is not known"),
    (r'REGEX(?t, "\\p{IsBasicLatin}")', "names a Unicode block, which is not supported"),
    (r'REGEX(?t, "[\\P{IsGreek}]")', "names a Unicode block, which is not supported"),
    ('REPLACE(?t, "(a", "b") != ""', "is not valid"),
    ('REPLACE(?t, "a*", "b") != ""', "matches the empty string"),
    ('REPLACE(?t, ".", "$") != ""', "has a replacement that is not valid"),
])
def test_a_bad_regular_expression_has_one_warning(rdl, condition, words):
    rows, warnings = run(rdl, TEXTS % condition)
    assert rows == []
    assert words in warnings and warnings.count("regular expression") == 1


def test_a_good_one_has_none(rdl):
    assert run(rdl, TEXTS % 'REGEX(?t, "(a", "q")') == (["(a"], "")


@pytest.mark.parametrize("condition", ["?d < %s", "?d >= %s", "?d = %s", "?d != %s", "?d IN (%s)"])
def test_dates_with_and_without_a_time_zone_have_one_warning(rdl, condition):
    rows, warnings = run(rdl, DATES % (condition % '"2020-01-01"^^xsd:date'))
    assert rows == []
    assert warnings.count("give the date a time zone") == 1


def test_such_dates_that_are_far_apart_have_none(rdl):
    rows, warnings = run(rdl, DATES % '?d < "2020-01-03"^^xsd:date')
    assert (len(rows), warnings) == (2, "")
