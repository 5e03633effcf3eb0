"""`show` puts axioms in words, `parts` reads restrictions, and `unread` lists the rest."""

import re

import pytest


def on(prop, condition):
    return f"[ a owl:Restriction ; owl:onProperty {prop} ; owl:{condition} ]"


def some(prop, filler):
    return on(prop, f"someValuesFrom {filler}")


def count(prop, word, number, filler):
    return on(prop, f"{word} {number} ; owl:onClass {filler}")


def local(iri):
    return re.split("[#/]", iri)[-1]


def axioms(rdl, thing):
    return [(row["kind"], row["text"], row["from"] and local(row["from"]["iri"]))
            for row in rdl.json("show", thing)["axioms"]]


def joins(rdl, command, thing):
    return [(local(row["iri"]), row["min"], row["max"]) for row in rdl.json(command, thing)]


def test_a_class_has_its_own_axioms_and_inherits_restrictions(rdl):
    rdl.load(f""":Pump rdfs:subClassOf {some(":has", ":Impeller")} . :has rdfs:label "has a" .
        :Jockey rdfs:subClassOf :Pump ; owl:equivalentClass [ owl:intersectionOf
            ( :Pump {on("[ owl:inverseOf :feeds ]", "allValuesFrom [ owl:unionOf (:A :B) ]")} ) ] .
        [] a owl:AllDisjointClasses ; owl:members (:Fan :Jockey) .
        :Tank owl:disjointWith :Jockey .""")
    assert axioms(rdl, ":Jockey") == [
        ("definition", "Pump and (inverse of feeds only (A or B))", None),
        ("restriction", "has a some Impeller", "Pump"),
        ("disjoint", "Fan", None), ("disjoint", "Tank", None)]
    pieces = rdl.json("show", ":Pump")["axioms"][0]["pieces"]
    assert [(piece["text"], piece["iri"] and local(piece["iri"])) for piece in pieces] == [
        ("has a", "has"), (" some ", None), ("Impeller", "Impeller")]
    assert not re.search(r"_:|\[|intersectionOf", rdl("show", ":Jockey"))


def test_a_property_has_its_ends_from_its_inverse_and_its_superproperty(rdl):
    rdl.load(""":drives a owl:FunctionalProperty ; rdfs:subPropertyOf :moves .
        :moves rdfs:domain :Machine . :drivenBy owl:inverseOf :drives ; rdfs:domain :Pump .""")
    assert axioms(rdl, ":drives") == [
        ("domain", "Machine", "moves"), ("range", "Pump", "drivenBy"),
        ("inverse", "drivenBy", None), ("superproperty", "moves", None),
        ("characteristic", "functional: a thing has at most one value", None)]


def test_an_expression_that_contains_itself_is_cut_short(rdl):
    rdl.load(":A rdfs:subClassOf _:x . _:x owl:intersectionOf (_:x _:x :B) .")
    assert "…" in rdl("show", ":A")
    assert joins(rdl, "parts", ":A") == []


@pytest.mark.parametrize("restrictions, expected", [
    ([some("lis:hasPart", ":Seal")], [("Seal", 1, None)]),
    ([some("[ owl:inverseOf lis:partOf ]", ":Seal")], [("Seal", 1, None)]),
    ([some("lis:partOf", ":Seal"), some(":likes", ":Seal")], []),
    ([count(":sealedBy", "minQualifiedCardinality", 2, ":Seal"),
      count(":sealedBy", "maxQualifiedCardinality", 3, ":Seal")], [("Seal", 2, 3)]),
    ([on(":sealedBy", "cardinality 2")], [("Seal", 2, 2)]),
    ([on("lis:hasPart", "allValuesFrom :Seal")], [("Seal", 0, None)]),
    ([some("lis:hasPart", "[ owl:unionOf (:Gland :Seal) ]")],
     [("Gland", 0, None), ("Seal", 0, None)]),
    ([count("lis:hasPart", "qualifiedCardinality", 2, "[ owl:intersectionOf (:Seal :Dry) ]")],
     [("Seal", 2, None)]),
    ([f"[ owl:unionOf (:Sealless {some('lis:hasPart', ':Seal')}) ]"], []),
])
def test_the_parts_of_a_class(rdl, restrictions, expected):
    rdl.load(f""":sealedBy rdfs:subPropertyOf lis:hasPart ; rdfs:range :Seal .
        :Pump owl:equivalentClass [ owl:intersectionOf (:Machine {" ".join(restrictions)}) ] .""")
    assert joins(rdl, "parts", ":Pump") == expected


def test_a_restriction_gives_no_number_from_its_other_end(rdl):
    rdl.load(f""":Pump rdfs:subClassOf {some("lis:hasPart", ":Seal")},
        {some("lis:connectedTo", ":Pipe")} . :Jockey rdfs:subClassOf :Pump .""")
    assert joins(rdl, "wholes", ":Seal") == [("Pump", 0, None)]
    assert joins(rdl, "connected", ":Jockey") == [("Pipe", 1, None)]
    assert joins(rdl, "connected", ":Pipe") == [("Pump", 0, None)]


def test_unread_tells_axioms_that_are_used_in_part_from_those_that_are_not(rdl):
    path = rdl.turtle(f""":p rdfs:domain :A ; a owl:TransitiveProperty . :A owl:hasKey (:p) ;
        rdfs:subClassOf {some(":p", ":B")}, {on(":p", "maxCardinality 1")},
        [ owl:hasValue :b ] .""")
    assert rdl.json("load", path)["unread"] == 2
    assert {local(row["iri"]): row["partly_used"] for row in rdl.json("unread")} == {
        "hasKey": False, "hasValue": False, "maxCardinality": True}
