"""Parthood and connection in any dialect count as IDO's general properties, and the tree leaves
out the links that a conclusion makes redundant."""

import pytest

THINGS = ":P a :Pump . :s a :Seal ."
COMPOSITION = ":c a dm:CompositionOfIndividual ; dm:hasWhole :P ; dm:hasPart :s ."
BEGINNING = '[] a dm:Beginning ; dm:hasWhole :c ; dm:hasPart "2020-01-01"^^xsd:date .'
JOINS = [
    ("hasPart", COMPOSITION),
    ("hasPart", ":s lis:partOf :P ."),
    ("hasPart", ":P lis:hasArrangedPart :s ."),
    ("hasPart", """[] a <http://data.15926.org/tpl/ClassifiedAssemblyOfIndividual> ;
        <http://data.15926.org/tpl/hasPart> :s ; <http://data.15926.org/tpl/hasWhole> :P ."""),
    ("partOf", ":s lis:hasPart :P ."),
    ("connectedTo", ":s lis:connectedTo :P ."),
    ("connectedTo", "[] a dm:DirectConnection ; dm:hasSide1 :s ; dm:hasSide2 :P ."),
    ("connectedTo", "[] a dm:IndirectConnection ; dm:hasSide1 :P ; dm:hasSide2 :s ."),
]


def sealed(name="hasPart"):
    return f""":Sealed owl:equivalentClass [ owl:intersectionOf
        (:Pump [ owl:onProperty lis:{name} ; owl:someValuesFrom :Seal ]) ] ."""


def members(rdl, of="Sealed"):
    rdl("verify")
    return rdl.names("instances", of)


@pytest.mark.parametrize(("name", "join"), JOINS)
def test_a_fact_counts_when_it_comes_and_until_it_goes(rdl, name, join):
    rdl.load(sealed(name) + THINGS)
    assert members(rdl) == []
    rdl.load(join, "--graph", "urn:joins")
    assert members(rdl) == ["P"]
    rdl("drop", "urn:joins")
    assert members(rdl) == []


@pytest.mark.parametrize("last", range(3))
def test_the_order_of_loading_does_not_matter(rdl, last):
    pieces = [sealed(), ":s a :Seal .", ":P a :Pump ." + COMPOSITION]
    piece = pieces.pop(last)
    rdl.load("".join(pieces), "--graph", "urn:first")
    rdl.load(piece, "--graph", "urn:last")
    assert members(rdl) == ["P"]
    assert "s is a part of P" in rdl("is-instance", "P", "Sealed")


@pytest.mark.parametrize("doubt", [BEGINNING, ":c a dm:NonActualIndividual ."])
def test_a_dated_or_planned_part_does_not_count(rdl, doubt):
    rdl.load(sealed() + THINGS + COMPOSITION)
    rdl.load(doubt, "--graph", "urn:doubt")
    assert members(rdl) == []
    rdl("drop", "urn:doubt")
    assert members(rdl) == ["P"]


@pytest.mark.parametrize("kind", ["Participation", "TemporalWholePart"])
def test_a_participant_or_a_temporal_part_is_no_part(rdl, kind):
    rdl.load(sealed() + THINGS + f"[] a dm:{kind} ; dm:hasWhole :P ; dm:hasPart :s .")
    assert "P" not in members(rdl)


def test_a_part_takes_the_class_that_its_whole_demands(rdl):
    rdl.load(COMPOSITION + """:t lis:partOf :P . :Steel a owl:Class .
        :AllSteel rdfs:subClassOf [ owl:onProperty lis:hasPart ; owl:allValuesFrom :Steel ] .""")
    rdl.load(":P a :AllSteel .", "--graph", "urn:later")
    assert members(rdl, "Steel") == ["s", "t"]


def test_the_properties_are_inverses_between_classes(rdl):
    rdl.load(""":Seal rdfs:subClassOf [ owl:onProperty lis:partOf ; owl:someValuesFrom :Pump ] .""")
    rdl.load(":Pump rdfs:subClassOf [ owl:onProperty lis:hasPart ; owl:allValuesFrom :Steel ] .",
             "--graph", "urn:later")
    rdl("verify")
    assert rdl.names("supers", "Seal") == ["Steel"]


def test_the_tree_leaves_out_a_link_that_a_conclusion_makes_redundant(rdl):
    rdl.load(""":Rotating owl:equivalentClass [ owl:unionOf (:Pump :Fan) ] .
        :Pump rdfs:subClassOf :Machine . :Fan rdfs:subClassOf :Machine .
        :Press rdfs:subClassOf :Machine . :Punch rdfs:subClassOf :Press, :Machine .""")
    assert rdl.names("tree", "Machine", "--depth", "1") == ["Machine", "Press", "Punch", "Rotating"]
    assert rdl.names("tree", "Pump", "--up") == ["Pump", "Rotating", "Machine"]
    assert "Pump" in rdl.names("tree", "Machine", "--depth", "1", "--stated")
