"""Every command that reads the hierarchy agrees with the classifier."""

import pytest

LIBRARY = """
:Pump rdfs:subClassOf :Equipment . :FireEquipment rdfs:subClassOf :Equipment .
:FirePump owl:equivalentClass [ owl:intersectionOf (:Pump :FireEquipment) ] .
:DieselPump owl:equivalentClass [ owl:intersectionOf
    (:Pump [ a owl:Restriction ; owl:onProperty :drivenBy ; owl:someValuesFrom :Diesel ]) ] .
:EnginePump owl:equivalentClass [ owl:intersectionOf
    ([ a owl:Restriction ; owl:onProperty :drivenBy ; owl:someValuesFrom :Diesel ] :Pump) ] .
:Model7 rdfs:subClassOf :Pump, :FireEquipment,
    [ a owl:Restriction ; owl:onProperty :directlyDrivenBy ; owl:someValuesFrom :V8 ] .
:V8 rdfs:subClassOf :Diesel . :Valve rdfs:subClassOf :Equipment .
:directlyDrivenBy rdfs:subPropertyOf :drivenBy . :drivenBy rdfs:range :Driver .
:P1 a :Pump, :FireEquipment . :P2 a :Pump ; :drivenBy :E1 . :E1 a :V8 .
:P3 a [ owl:intersectionOf (:Pump :FireEquipment) ] . :P4 :drivenBy :E2 .
"""


def solutions(rdl, pattern, *options):
    """Each solution as the local names of its values, with repeats."""
    text = rdl("query", "--infer", "--format", "csv", *options,
               f"PREFIX : <http://example.org/> SELECT * {{ {pattern} }}")
    return sorted(line.replace("http://example.org/", "") for line in text.split()[1:])


@pytest.fixture
def library(rdl):
    rdl.load(LIBRARY)
    return rdl


def test_stated_keeps_the_intersections_of_part_2(rdl):
    rdl.load("""[] a dm:IntersectionOfSetOfClass ; dm:hasInput :Both ; dm:hasResult :FirePump .
        :Pump a :Both . :FireEquipment a :Both .
        :Model7 rdfs:subClassOf :Pump, :FireEquipment . :P1 a :Pump, :FireEquipment .""")
    assert rdl.names("subs", "FirePump", "--stated") == ["Model7"]
    assert rdl.names("instances", "FirePump", "--stated") == ["P1"]


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_a_conversion_loses_no_expression(library, dialect):
    library("export", "--as", dialect, "-o", "out.ttl")
    assert library("diff", "store.rdl", "out.ttl") == ""
    library("load", "out.ttl", "--store", "copy.rdl")
    assert library.names("subs", "FirePump", "--stated", "--store", "copy.rdl") == []


def changes(rdl, before, after, *options):
    done = rdl.json("diff", rdl.turtle(before), rdl.turtle(after), *options, status=None)
    return {(row["iri"].rsplit("/", 1)[-1], row["kind"]): (row["before"], row["after"])
            for row in done}


def test_diff_ignores_blank_labels_and_the_order_of_operands(rdl):
    assert not changes(rdl, ":A owl:equivalentClass _:x . _:x owl:intersectionOf (:B :C) .",
                       ":A owl:equivalentClass [ a owl:Class ; owl:intersectionOf (:C :B) ] .")


def test_diff_sees_deep_fillers_change_places(rdl):
    def restricted(**fillers):
        nested = "[ owl:onProperty :p ; owl:someValuesFrom " * 8
        return " ".join(f":{name} rdfs:subClassOf {nested} :{filler} {']' * 8} ."
                        for name, filler in fillers.items())

    found = changes(rdl, restricted(A="X", B="Y"), restricted(A="Y", B="X"))
    assert set(found) == {("A", "statement"), ("B", "statement")}
    assert "X" in found["A", "statement"][0] and "Y" in found["A", "statement"][1]


def test_diff_sees_a_change_in_an_expression_that_is_nested_in_a_circle(rdl):
    circle = ":A rdfs:subClassOf _:x . _:x owl:onProperty :{} ; owl:someValuesFrom _:x ."
    assert not changes(rdl, circle.format("p"), circle.format("p"))
    assert changes(rdl, circle.format("p"), circle.format("q"))


PROPERTIES = """
:hasPart a owl:TransitiveProperty ; owl:inverseOf :partOf . :hasSeal rdfs:subPropertyOf :hasPart .
:joins a owl:SymmetricProperty . :meets owl:equivalentProperty :joins .
:at owl:propertyChainAxiom (:partOf :at) . :feeds owl:propertyChainAxiom (:joins :hasSeal) .
:skid :hasPart :pump ; :at :deck . :pump :hasSeal :seal ; :hasPart :seal . :ring :partOf :seal .
:pipe :meets :pump .
"""


@pytest.mark.parametrize("pattern, inferred, stated", [
    (":skid :hasPart ?x", "pump ring seal", "pump"),
    ("?x :partOf :pump", "ring seal", ""),
    (":ring :partOf ?x", "pump seal skid", "seal"),
    ("?x :hasSeal ?y", "pump,seal", "pump,seal"),
    ("?x :joins ?y", "pipe,pump pump,pipe", ""),
    ("?x :at :deck", "pump ring seal skid", "skid"),
    ("?x :feeds ?y", "pipe,seal", ""),
    (":pipe :joins/^:partOf ?x", "ring seal", ""),
])
def test_a_query_infers_properties(rdl, pattern, inferred, stated):
    rdl.load(PROPERTIES)
    assert solutions(rdl, pattern) == inferred.split()
    assert solutions(rdl, pattern, "--stated") == stated.split()
