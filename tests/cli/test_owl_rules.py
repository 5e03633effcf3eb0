"""What the classifier concludes, one rule at a time, by the semantics of OWL."""

import pytest

PREFIXES = """@prefix : <https://rules.example/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:A a owl:Class . :Yes a owl:Class . :No a owl:Class .
"""


def on(role, how, filler):
    return f"[ owl:onProperty {role} ; owl:{how} {filler} ]"


def some(role, filler):
    return on(role, "someValuesFrom", filler)


def value(role, filler):
    return on(role, "hasValue", filler)


def at_least(count):
    return f"[ owl:onProperty :r ; owl:minQualifiedCardinality {count} ; owl:onClass :B ]"


def above(bound):
    return some(":d", "[ owl:onDatatype xsd:integer ; "
                      f"owl:withRestrictions ( [ xsd:minExclusive {bound} ] ) ]")


def defining(yes, no):
    return f":Yes owl:equivalentClass {yes} . :No owl:equivalentClass {no} ."


# In each, :A or its member :x lies under :Yes, and not under :No.
CLASSES = {
    "cases": """:A rdfs:subClassOf [ owl:unionOf ( :B :C :D ) ] . :B rdfs:subClassOf :Yes, :No .
        :C rdfs:subClassOf :Yes, :No . :D rdfs:subClassOf :Yes .""",
    "disjoint union": ":Yes owl:disjointUnionOf ( :A :No ) .",
    "counts": f":A rdfs:subClassOf {at_least(3)} ." + defining(at_least(2), at_least(4)),
    "reflexive": ":r a owl:ReflexiveProperty . :A rdfs:subClassOf :B ."
                 + defining(some(":r", ":B"), some(":s", ":B")),
    "inverse": f""":r owl:inverseOf :s . :A rdfs:subClassOf {some(":r", ":B")} .
        {some(":s", ":A")} rdfs:subClassOf :C .""" + defining(some(":r", ":C"), some(":s", ":C")),
    "universal": f""":A rdfs:subClassOf {some(":r", ":B")}, {some(":s", ":B")},
        {on(":r", "allValuesFrom", ":C")} .""" + defining(some(":r", ":C"), some(":s", ":C")),
    "functional": f""":r a owl:FunctionalProperty . :D owl:intersectionOf ( :B :C ) .
        :A rdfs:subClassOf {", ".join(some(r, c) for r in (":r", ":s") for c in (":B", ":C"))} ."""
                  + defining(some(":r", ":D"), some(":s", ":D")),
    "values": f""":A rdfs:subClassOf {value(":d", '"05"^^xsd:int')} ."""
              + defining(value(":d", "5"), value(":d", '"5"')),
    "bounds": f""":A rdfs:subClassOf {value(":d", "5")} .""" + defining(above(4), above(5)),
    "only if it has a member": f""":r rdfs:range :C .
        :A rdfs:subClassOf {value(":r", ":b")}, {value(":s", ":b")} .
        :Yes owl:equivalentClass {some(":s", ":C")} . :No owl:equivalentClass {some(":s", ":D")} .
        :t rdfs:range :D . :E rdfs:subClassOf {value(":t", ":b")} .""",
    "a contradiction stays local": """:A rdfs:subClassOf :B, :C . :B owl:disjointWith :C .
        [ owl:intersectionOf ( :B :C ) ] rdfs:subClassOf :Yes .""",
    "circular": """:A rdfs:subClassOf _:loop . _:loop owl:intersectionOf ( :Yes _:loop ) .""",
    "malformed": """:A rdfs:subClassOf [ owl:intersectionOf ( :Yes [ owl:someValuesFrom :B ] ) ] .
        :No owl:equivalentClass [ owl:someValuesFrom :B ], [ owl:intersectionOf _:cell ] .
        _:cell rdf:first :A ; rdf:rest _:cell .""",
    "deep": ":A rdfs:subClassOf _:a0 . _:b0 rdfs:subClassOf :Yes . _:b1 rdfs:subClassOf :No ."
            + "".join(f"_:{side}{n} owl:onProperty :r ; owl:someValuesFrom _:{side}{n + 1} .\n"
                      for side in "ab" for n in range(3000))
            + "_:a3000 rdfs:subClassOf :B . :B rdfs:subClassOf _:b3000 .",
}
MEMBERS = {
    "range of a value": f""":r rdfs:range :Yes ; rdfs:domain :No .
        :s rdfs:domain {value(":r", ":x")} . :y :s :z .""",
    "symmetric": ":r a owl:SymmetricProperty ; rdfs:domain :Yes . :s rdfs:domain :No ."
                 ":y :r :x ; :s :x .",
    "universal and transitive": f""":r a owl:TransitiveProperty . :y :r :z . :z :r :x ; :s :x .
        :y a {on(":r", "allValuesFrom", ":Yes")}, {on(":s", "allValuesFrom", ":No")} .""",
    "enumeration": ":Yes owl:oneOf ( :y :z ) . :No owl:oneOf ( :z ) . :x owl:sameAs :y .",
}


def holds(rdl, predicate, thing, goal):
    pattern = f"<https://rules.example/{thing}> {predicate} <https://rules.example/{goal}>"
    return rdl.json("query", "--infer", f"ASK {{ {pattern} }}", status=None)["boolean"]


@pytest.mark.parametrize("name", [*CLASSES, *MEMBERS])
def test_a_rule_concludes_what_follows_and_no_more(rdl, name):
    rdl("load", rdl.write("axioms.ttl", PREFIXES + (CLASSES | MEMBERS)[name]))
    question = (("<http://www.w3.org/2000/01/rdf-schema#subClassOf>", "A") if name in CLASSES
                else ("a", "x"))
    assert holds(rdl, *question, "Yes")
    assert not holds(rdl, *question, "No")
