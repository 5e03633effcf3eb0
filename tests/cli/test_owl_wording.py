"""What the load, `unread` and the evidence say about a library in OWL is true and readable."""
import json

import pytest

PREFIXES = """
@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
EX = "http://example.org/"
WET = ":Wet owl:equivalentClass [ owl:onProperty :in ; owl:someValuesFrom :Sea ] . "


def load(rdl, text):
    (rdl.folder / "data.ttl").write_text(PREFIXES + text)
    return rdl.run("load", "data.ttl").out


def unread(rdl):
    return json.loads(rdl.run("unread", "--format", "json").out)


def evidence(rdl, thing, of):
    return rdl.run("is-instance", EX + thing, EX + of).out


@pytest.mark.parametrize("expression, fault", [
    ("[ owl:onProperty :in ]", "what its property leads to"),
    ("[ owl:someValuesFrom :Sea ]", "names no property"),
    ("[ owl:onProperty :in, :on ; owl:someValuesFrom :Sea ]", "two values"),
    ("[ owl:onProperty :in ; owl:minCardinality 'two' ]", "whole number"),
    ("[ owl:intersectionOf :Pump ]", "needs a list"),
    ("[ owl:unionOf () ]", "is empty"),
    ("[ owl:oneOf [ rdf:first :a ] ]", "does not end"),
    ("[ owl:intersectionOf _:l ] . _:l rdf:first :Pump ; rdf:rest _:l", "does not end"),
    ("[ owl:intersectionOf ( :Pump [ owl:onProperty :in ] ) ]", "what its property leads to"),
])
def test_a_broken_expression_is_listed_with_its_class(rdl, expression, fault):
    assert "1 statement was not understood" in load(rdl, f":A owl:equivalentClass {expression} .")
    [row] = unread(rdl)
    assert (row["example"], row["partly_used"]) == (EX + "A", False)
    assert fault in row["note"]


def test_each_broken_expression_has_a_row(rdl):
    load(rdl, ":B rdfs:subClassOf [ owl:onProperty :in ] . "
              ":A rdfs:subClassOf [ owl:onProperty :in ] .")
    assert [row["example"] for row in unread(rdl)] == [EX + "A", EX + "B"]


@pytest.mark.parametrize("axioms", [
    WET + ":p owl:inverseOf :in .", WET + ":p rdfs:subPropertyOf :in .", ":p rdfs:domain :Pump .",
    ":A owl:equivalentClass [ owl:onProperty :p ; owl:hasValue :b ] ."])
def test_a_property_that_classifies_is_read(rdl, axioms):
    assert "1 statement was not understood" in load(rdl, axioms + " :a :p :b ; :other :c .")
    assert [row["iri"] for row in unread(rdl)] == [EX + "other"]


@pytest.mark.parametrize("text", [WET, ":Wet owl:unionOf ( :Sunk :Rinsed ) ."])
def test_a_class_that_an_expression_defines_is_counted(rdl, text):
    assert "Understood 1 class." in load(rdl, text)


@pytest.mark.parametrize("kind, words", [("Sea", "a Sea"), ("Ocean", "an Ocean")])
def test_an_individual_without_a_name_goes_by_its_class(rdl, kind, words):
    load(rdl, WET + f":Ocean rdfs:subClassOf :Sea . :P :in [ a :{kind} ] .")
    assert f'P "in" {words}\n' in evidence(rdl, "P", "Wet")


def test_a_required_value_is_called_a_value(rdl):
    load(rdl, ":Ex owl:equivalentClass [ owl:onProperty :cert ; owl:hasValue :ATEX ] . "
              ":M :cert :ATEX .")
    assert "defined as cert value ATEX" in evidence(rdl, "M", "Ex")


def test_the_evidence_has_each_step_between_the_names_of_an_individual(rdl):
    load(rdl, WET + ":P :in :s1 . :s1 owl:sameAs :s2 . :s2 owl:sameAs :s3 . :s3 a :Sea .")
    steps = [line.split() for line in evidence(rdl, "P", "Wet").splitlines() if "same as" in line]
    assert sorted(sorted([step[0], step[-1]]) for step in steps) == [["s1", "s2"], ["s2", "s3"]]
