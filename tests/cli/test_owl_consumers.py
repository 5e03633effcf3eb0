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
:Diesel a owl:Class . :V8 rdfs:subClassOf :Diesel . :Valve rdfs:subClassOf :Equipment .
:directlyDrivenBy rdfs:subPropertyOf :drivenBy . :drivenBy rdfs:range :Driver .
:P1 a :Pump, :FireEquipment . :P2 a :Pump ; :drivenBy :E1 . :E1 a :V8 .
:P3 a [ owl:intersectionOf (:Pump :FireEquipment) ] . :P4 :drivenBy :E2 .
"""
SUBCLASS = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>"
TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"


def statement(subject, predicate, value):
    return f"<http://example.org/{subject}> {predicate} <http://example.org/{value}> ."


def solutions(rdl, pattern, *options):
    """Each solution as the local names of its values, with repeats."""
    text = rdl("query", "--infer", "--format", "csv", *options,
               f"PREFIX : <http://example.org/> SELECT * {{ {pattern} }}")
    return sorted(line.replace("http://example.org/", "") for line in text.split()[1:])


@pytest.fixture
def library(rdl):
    rdl.load(LIBRARY)
    return rdl


def test_lists_include_what_is_implied(library):
    assert set(library.names("supers", "FirePump")) == {"Pump", "FireEquipment", "Equipment"}
    assert library.names("subs", "FirePump") == ["Model7"]
    assert library("subs", "Pump", "--count") == "4\n"
    assert set(library.names("common", "FirePump", "DieselPump")) == {"Pump"}
    assert set(library.names("instances", "FirePump")) == {"P1", "P3"}
    assert set(library.names("instances", "FirePump", "--at", "2020-01-01")) == {"P1", "P3"}
    assert "FirePump" in library.names("types", "P1", "--direct")
    assert set(library.names("types", "P3")) == {"FirePump", "Pump", "FireEquipment", "Equipment"}
    assert library.holds("is-subclass", "Model7", "DieselPump")
    assert library.holds("is-instance", "E2", "Driver")


def test_classes_that_are_implied_to_be_equivalent_list_each_other(library):
    assert set(library.names("subs", "DieselPump")) == {"EnginePump", "Model7"}
    assert set(library.names("subs", "EnginePump")) == {"DieselPump", "Model7"}
    assert set(library.names("common", "DieselPump", "EnginePump")) == {"DieselPump", "EnginePump"}
    tree = library("tree")
    assert all(name in tree for name in ("DieselPump", "EnginePump", "FirePump"))


def test_stated_leaves_out_what_is_implied(library):
    assert library.names("supers", "FirePump", "--stated") == []
    assert library.names("instances", "FirePump", "--stated") == []
    assert not library.holds("is-subclass", "Model7", "DieselPump", "--stated")
    assert not library.holds("is-instance", "E2", "Driver", "--stated")
    assert solutions(library, "?x a :FirePump") == ["P1", "P3"]
    assert solutions(library, "?x a :FirePump", "--stated") == []


def test_stated_keeps_the_intersections_of_part_2(rdl):
    rdl.load("""[] a dm:IntersectionOfSetOfClass ; dm:hasInput :Both ; dm:hasResult :FirePump .
        :Pump a :Both . :FireEquipment a :Both .
        :Model7 rdfs:subClassOf :Pump, :FireEquipment . :P1 a :Pump, :FireEquipment .""")
    assert rdl.names("subs", "FirePump", "--stated") == ["Model7"]
    assert rdl.names("instances", "FirePump", "--stated") == ["P1"]


def test_only_the_closure_has_conclusions(library):
    implied = {statement("FirePump", SUBCLASS, "Pump"), statement("Model7", SUBCLASS, "FirePump"),
               statement("P1", TYPE, "FirePump"), statement("E2", TYPE, "Driver")}
    assert implied <= set(library.lines("--closure"))
    for options in ((), ("--as", "owl"), ("--closure", "--stated")):
        assert not implied & set(library.lines(*options))


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_a_conversion_loses_no_expression(library, dialect):
    library("export", "--as", dialect, "-o", "out.ttl")
    assert library("diff", "store.rdl", "out.ttl") == ""
    library("load", "out.ttl", "--store", "copy.rdl")
    assert set(library.names("instances", "FirePump", "--store", "copy.rdl")) == {"P1", "P3"}
    assert library.names("subs", "FirePump", "--stated", "--store", "copy.rdl") == []


def test_a_branch_takes_its_definitions_along(library):
    library("export", "--under", "DieselPump", "-o", "branch.ttl")
    assert "Valve" not in (library.folder / "branch.ttl").read_text()
    library("load", "branch.ttl", "--store", "copy.rdl")
    for name in ("Model7", "DieselPump"):
        assert set(library.names("supers", name, "--store", "copy.rdl")) == \
            set(library.names("supers", name))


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


def test_diff_shows_implied_changes(rdl):
    after = LIBRARY.replace(":V8 rdfs:subClassOf :Diesel .", ":V8 rdfs:subClassOf :Valve .")
    assert "(implied)" in changes(rdl, LIBRARY, after)["Model7", "specialization"][0]
    assert set(changes(rdl, LIBRARY, after, "--stated")) == {("V8", "specialization")}


def test_diff_does_not_call_a_conclusion_lost_when_it_becomes_stated(rdl):
    found = changes(rdl, LIBRARY, LIBRARY + ":Model7 rdfs:subClassOf :FirePump .")
    assert list(found) == [("Model7", "specialization")]
    assert found["Model7", "specialization"][0] is None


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
