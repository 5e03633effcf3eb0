"""export --as keeps what a dialect cannot say; diff sees it go; export --at."""

import pytest
from amounts import quantified, value
from histories import DIALECTS, period, whole_lives
from round_trips import check_round_trips, questions_about

STATUSES = """
    [] a tpl:IndividualHasStatus ; tpl:hasPossessor :valve ; tpl:hasStatus :Open ;
        tpl:valEffectiveDate '2011-01-01'^^xsd:date ;
        tpl:valDeprecationDate '2013-01-01'^^xsd:date .
    [] a tpl:ClassificationOfIndividual ; tpl:hasClassified :valve ; tpl:hasClassifier :Shut ;
        tpl:valEffectiveDate '2013-01-01'^^xsd:date ."""
STRING = ":maker a dm:ExpressString ; dm:hasContent 'Jones' . :sign a :maker ."
LINK = "[] a dm:Specialization ; dm:hasSubclass :{} ; dm:hasSuperclass :B {} ."
SOME = ":{} rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :{} ] ."


def converted(rdl, *options):
    rdl("export", *options, "-o", "out.ttl")
    rdl("load", "out.ttl", "--replace")
    return "\n".join(rdl.lines())


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_what_says_more_than_its_fact_stays(rdl, dialect):
    rdl.load(STATUSES + STRING + ":unit lis:hasFunctionalPart :valve ;"
             " <http://standards.iso.org/iso/15926/part14/hasFeature> :face .")
    text = converted(rdl, "--as", dialect)
    assert all(word in text for word in ("rdl/hasFunctionalPart", "part14/hasFeature", '"Jones"'))
    assert rdl.names("types", ":valve", "--at", "2012-01-01") == ["Open"]


@pytest.mark.parametrize("text", [
    ":Link rdfs:subClassOf dm:Specialization ."
    "[] a :Link ; dm:hasSubclass :A ; dm:hasSuperclass :B .",
    "[] a dm:Classification ; dm:hasClassified :A ; dm:hasClassifier owl:Thing .",
    "[] a dm:Specialization ; dm:hasSubclass :A, [ :note 'Other' ] ; dm:hasSuperclass :B .",
    "[] dialect:fact dialect:Specialization ; dialect:predicate :kindOf . :A :kindOf :B .",
    ":A rdfs:label 'Pump' ."
    "[] a dm:ClassOfIdentification ; dm:hasRepresented :A ; dm:hasPattern 'A1' .",
])
def test_unusual_statements_survive(rdl, text):
    rdl.load(text)
    assert check_round_trips(rdl, questions_about(classes=[":A"]))


def test_a_fact_does_not_take_the_iri_of_a_retired_relationship(rdl):
    rdl.load(":A rdfs:subClassOf :B .")
    rdl("retire", converted(rdl, "--as", "part2").split(">")[0][1:], "--why", "Wrong")
    assert rdl.names("supers", ":A") == []
    rdl.load(":A rdfs:subClassOf :B .")
    converted(rdl, "--as", "part2")
    assert rdl.names("supers", ":A") == ["B"]


@pytest.mark.parametrize("before, after, kind", [
    (STATUSES, STATUSES + ":valve a :Shut .", "classification"),
    (":a lis:hasFunctionalPart :b .", ":b lis:partOf :a .", "whole"),
    (STRING, ":maker a dm:ExpressString . :sign a :maker .", "thing"),
    (":a a :K ; :colour 'red' .", ":a a :K ; :colour 'red'@en .", "statement"),
    (LINK.format("A", "; :by 'Kim'") + LINK.format("C", ""),
     LINK.format("A", "") + LINK.format("C", "; :by 'Kim'"), "statement"),
    (SOME.format("A", "X") + SOME.format("B", "Y"), SOME.format("A", "Y") + SOME.format("B", "X"),
     "statement"),
    (quantified(":spare", 1, "C"), quantified(":spare", 2, "C"), "amount"),
])
def test_diff_sees_what_facts_leave_out(rdl, before, after, kind):
    rows = rdl.json("diff", rdl.turtle(before), rdl.turtle(after), status=1)
    assert {row["kind"] for row in rows} == {kind}


@pytest.mark.parametrize("one, other", [
    (":a lis:hasFunctionalPart :b .", ":b lis:functionalPartOf :a ."),
    (":a lis:hasAssembledPart :b .",
     "[] a dm:AssemblyOfIndividual ; dm:hasWhole :a ; dm:hasPart :b ."),
    (SOME.format("A", "X") + SOME.format("B", "Y"), SOME.format("B", "Y") + SOME.format("A", "X")),
])
def test_diff_finds_nothing_between_equivalents(rdl, one, other):
    assert rdl.json("diff", rdl.turtle(one), rdl.turtle(other)) == []


@pytest.mark.parametrize("options", [(), ("--as", "owl"), ("--as", "part2")])
@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("year, status, item, speed", [(2012, "Open", "old", 5),
                                                       (2014, "Shut", "new", 7)])
def test_the_state_at_a_time_has_no_dates(rdl, options, dialect, year, status, item, speed):
    rdl.load(STATUSES + whole_lives("tag", "old new") + ":old a :Model-old . :new a :Model-new ."
             + period("first", "tag old", "2011-01-01", "2013-01-01", dialect)
             + period("second", "tag new", "2013-01-01", None, dialect)
             + value("first", "Speed", 5, "C") + value("second", "Speed", 7, "C")
             + ":first lis:partOf :unit-old . :second lis:partOf :unit-new .")
    text = converted(rdl, *options, "--at", f"{year}-01-01")
    assert not [word for word in ('"2011', '"2013', "Beginning", "Ending", "Date") if word in text]
    assert rdl.names("types", ":valve") == [status]
    assert [name for name in rdl.names("types", ":tag") if "Model" in name] == [f"Model-{item}"]
    assert rdl.names("wholes", ":tag") == [f"unit-{item}"]
    assert [row["value"] for row in rdl.json("values", ":tag")] == [speed]
    assert rdl.names("installed", ":tag") == [item]


def test_a_time_must_be_one_and_suit_the_format(sample):
    assert "soon" in sample.fails("export", "--at", "soon")
    assert "csv" in sample.fails("export", "--at", "2020", "--to", "csv")
