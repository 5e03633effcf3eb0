"""Contradictions, and answers that rest on OWL reasoning, come with their reasons in words."""
import json

import pytest

PREFIXES = """
@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix dm: <http://rds.posccaesar.org/2008/02/OWL/ISO-15926-2_2003#> .
@prefix tpl: <http://data.15926.org/tpl/> .
"""
DISJOINT = ":Pump owl:disjointWith :Valve . "
KINDS = ":GearPump rdfs:subClassOf :Pump . :GateValve rdfs:subClassOf :Valve . "


def load(rdl, text, *options, name="data.ttl", status=0):
    (rdl.folder / name).write_text(PREFIXES + text)
    return rdl.run("load", name, *options, status=status)


def findings(rdl, text):
    """Each finding as its rule, the local name of its thing, and its message."""
    load(rdl, text)
    done = rdl.run("check", "--rule", "empty-class", "--rule", "disjoint-classes",
                   "--format", "json", status=None)
    rows = json.loads(done.out)
    return [(row["rule"], row["iri"].rsplit("/")[-1], row["message"]) for row in rows]


def part(name, whole, of, begin=None, end=None):
    link = f"[] a dm:TemporalWholePart ; dm:hasPart :{name} ; dm:hasWhole :{whole} . "
    return f":{name} a :{of} . " + link + dates(name, begin, end)


def dates(name, begin, end):
    return "".join(f'[] a dm:{kind} ; dm:hasWhole :{name} ; '
                   f'dm:hasPart "{year}-01-01T00:00:00Z"^^xsd:dateTime . '
                   for kind, year in (("Beginning", begin), ("Ending", end)) if year)


@pytest.mark.parametrize("disjointness", [
    DISJOINT,
    "[] a owl:AllDisjointClasses ; owl:members (:Pump :Fan :Valve) .",
    ":Equipment owl:disjointUnionOf (:Valve :Pump) .",
    ":Pump owl:complementOf :Valve .",
    ":Pump rdfs:subClassOf [ owl:complementOf :Valve ] .",
    "[] a tpl:DisjointnessOf2Classes ; tpl:hasClass1 :Pump ; tpl:hasClass2 :Valve .",
    """[] a dm:IntersectionOfSetOfClass ; dm:hasInput :set ; dm:hasResult :None .
       :None rdfs:label "EMPTY CLASS" . :Pump a :set . :Valve a :set .""",
])
def test_a_member_of_disjoint_classes_has_a_chain_to_each(rdl, disjointness):
    [(rule, thing, message)] = findings(
        rdl, disjointness + KINDS + ":x a :GearPump, :GateValve . :y a :GearPump, :Pump .")
    assert (rule, thing) == ("disjoint-classes", "x")
    assert "x is classified as GearPump, which specializes Pump" in message
    assert "x is classified as GateValve, which specializes Valve" in message
    assert "_:" not in message


def test_only_the_highest_empty_class_is_reported(rdl):
    lower = "".join(f":C{i + 1} rdfs:subClassOf :C{i} . :m{i} a :C{i} . "
                    for i in reversed(range(40)))
    member, empty = findings(
        rdl, DISJOINT + KINDS + lower + ":C0 rdfs:subClassOf :GearPump, :Valve .")
    assert empty[:2] == ("empty-class", "C0") and "40 other classes inherit this" in empty[2]
    assert "C0 specializes GearPump, which specializes Pump" in empty[2]
    assert member[0] == "disjoint-classes" and "39 other things" in member[2]


@pytest.mark.parametrize("text", [
    ":A rdfs:subClassOf owl:Nothing .",
    ":A owl:disjointWith :A .",
    ":A rdfs:subClassOf :B . :B owl:disjointWith :A .",
])
def test_other_ways_to_be_empty(rdl, text):
    assert [found[:2] for found in findings(rdl, text)] == [("empty-class", "A")]


@pytest.mark.parametrize("text, things", [
    (part("a", "x", "Pump", 2010, 2015) + part("b", "x", "Valve", 2015, 2020), []),
    (part("a", "x", "Pump") + part("b", "x", "Valve"), []),
    (part("a", "x", "Pump", 2010, 2016) + part("b", "x", "Valve", 2015, 2020), ["x"]),
    (":x a :Pump . " + part("a", "x", "Valve"), ["a"]),
    (part("a", "x", "Pump") + part("b", "a", "Valve") + part("c", "b", "Pump", 2010), ["b", "c"]),
    (":x a :Pump, :Valve . " + part("a", "x", "Fan") + part("b", "x", "Fan"), ["x"]),
    (":x a :Pump . :y a :Valve . " + part("a", "x", "Fan") + part("a", "y", "Fan"), ["a"]),
    (":x a :Pump, dm:ActualIndividual . " + part("a", "x", "Valve", 2030)
     + "[] a dm:LifecycleStage ; dm:hasInterest :a ; dm:hasInterested :owner .", []),
])
def test_classes_clash_only_if_they_hold_together(rdl, text, things):
    assert [thing for _, thing, _ in findings(rdl, DISJOINT + text)] == things


@pytest.mark.parametrize("end, count", [(2015, 0), (2016, 1)])
def test_dated_classifications(rdl, end, count):
    text = """:c1 a dm:Classification ; dm:hasClassified :x ; dm:hasClassifier :Pump .
              :c2 a dm:Classification ; dm:hasClassified :x ; dm:hasClassifier :Valve ."""
    found = findings(rdl, DISJOINT + text + dates("c1", 2010, end) + dates("c2", 2015, 2020))
    assert len(found) == count
    assert all("from 2015-01-01" in message for _, _, message in found)


@pytest.mark.parametrize("text", [":x a :Valve .", ":GearPump rdfs:subClassOf :Valve ."])
def test_a_checked_load_cannot_add_a_contradiction(rdl, text):
    load(rdl, DISJOINT + KINDS + ":x a :Pump . :old a :Pump, :Valve .")
    load(rdl, ":y a :Valve .", "--check", name="fine.ttl")
    refused = load(rdl, text, "--check", name="bad.ttl", status=None)
    assert refused.returncode and "would add 1 error" in refused.err


def some(filler, along="locatedIn"):
    return f"[ a owl:Restriction ; owl:onProperty :{along} ; owl:someValuesFrom {filler} ]"


WET = f""":WetPump owl:equivalentClass [ owl:intersectionOf (:Pump {some(":Water")}) ] .
          :Sea rdfs:subClassOf :Water . :locatedIn rdfs:label "located in" ."""


def test_each_step_has_labels_and_its_graph(rdl):
    load(rdl, WET, "--graph", "urn:library")
    load(rdl, f":SubseaPump rdfs:subClassOf :Pump, {some(':Sea')} .", "--graph", "urn:vendor",
         name="vendor.ttl")
    out = rdl.run("is-subclass", ":SubseaPump", ":WetPump", "--format", "json").out
    steps = [(step["text"], step["graph"]) for step in json.loads(out)["proof"]]
    assert ("SubseaPump specializes (located in some Sea)", "urn:vendor") in steps
    assert ("Sea specializes Water", "urn:library") in steps
    assert steps[-1] == ("so SubseaPump is a kind of WetPump, which is defined as "
                         "Pump and (located in some Water)", "urn:library")
    text = rdl.run("is-subclass", ":SubseaPump", ":WetPump").out
    assert all(sentence in text and graph in text for sentence, graph in steps)
    assert "_:" not in out + text


@pytest.mark.parametrize("text, sentences", [
    (WET + ":x a :Pump ; :in :s . :s a :Sea . :in rdfs:subPropertyOf :locatedIn .",
     ['x "in" s', '"in" implies "located in"', "so x is a member of WetPump, which is defined"]),
    (":cools rdfs:domain :WetPump . :x :cools :y .", ['"cools" applies only to WetPump']),
    (":cools rdfs:range :WetPump . :y :cools :x .", ['"cools" leads only to WetPump']),
    (":y a [ owl:onProperty :has ; owl:allValuesFrom :WetPump ] ; :has :x .",
     ["y is classified as (has only WetPump)", 'y "has" x']),
])
def test_a_membership_cites_what_it_rests_on(rdl, text, sentences):
    load(rdl, text)
    out = rdl.run("is-instance", ":x", ":WetPump").out
    assert [sentence for sentence in sentences if sentence not in out] == []


def test_a_class_that_needs_an_empty_one_inherits_its_finding(rdl):
    [(rule, thing, message)] = findings(rdl, DISJOINT + f"""
        :Skid rdfs:subClassOf {some(":Hybrid", "hasPart")} . :SmallSkid rdfs:subClassOf :Skid .
        :Hybrid rdfs:subClassOf :Pump, :Valve .""")
    assert (rule, thing) == ("empty-class", "Hybrid") and "2 other classes" in message


def test_a_contradiction_inside_an_expression(rdl):
    [(rule, thing, message)] = findings(
        rdl, DISJOINT + f":Skid rdfs:subClassOf {some(':Pump', 'has')} . :has rdfs:range :Valve .")
    assert (rule, thing) == ("empty-class", "Skid")
    assert "leads only to Valve" in message and "Pump is disjoint with Valve" in message


def test_a_contradiction_does_not_spread_to_related_things(rdl):
    found = findings(rdl, DISJOINT + WET + """:closes rdfs:domain :Valve .
        :x a :Pump ; :closes :line . :y a :Pump ; :locatedIn :x .""")
    assert [row[:2] for row in found] == [("disjoint-classes", "x")]
    assert '"closes" applies only to Valve' in found[0][2]
