"""Each rule has data that breaks it, and a near miss that does not."""

import pytest
from amounts import limit, value

SHAFT = """
    :Fit a dm:ClassOfDirectConnection ; dm:hasClassOfSide1 :Shaft ; dm:hasClassOfSide2 :Seal ;
        dm:hasEnd1Cardinality [ a dm:Cardinality ; dm:hasMaximumCardinality 2 ] ;
        dm:hasEnd2Cardinality [ a dm:Cardinality ; dm:hasMaximumCardinality 1 ] ."""
BOLTS = """
    :Bolting a dm:ClassOfRelationshipWithSignature ; dm:hasClassOfEnd1 :WholeSet ;
        dm:hasEnd1Cardinality [ a dm:Cardinality ; dm:hasMinimumCardinality 2 ] .
    :WholeSet a dm:RoleAndDomain ; rdfs:subClassOf :Whole, :Set . :Whole a dm:Role . :x a :Set ."""
SIGNED = """:R a dm:ClassOfRelationshipWithSignature ; dm:hasClassOfEnd1 :Doer .
    :Doer a dm:RoleAndDomain ; rdfs:subClassOf dm:Activity .
    :x a dm:OtherRelationship, :R ; dm:hasEnd1 :y ; dm:hasEnd2 :z ."""
SPECIAL = ":x a dm:Specialization ; dm:hasSubclass :A"
DATE = ":x a dm:RepresentationOfGregorianDateAndUtcTime ; dm:hasYear"
TUPLE = ":x a dm:MultidimensionalObject ; dm:hasElements"
BEGINS = ":x a dm:Beginning ; dm:hasWhole :w ; dm:hasPart :e . :e a"
HEIRS = ":x rdfs:subClassOf :a, :b . :y rdfs:subClassOf :x, :other ."
SHARED = """:x a dm:FunctionalPhysicalObject . :a a dm:MaterializedPhysicalObject .
    :b a dm:MaterializedPhysicalObject .
    :p lis:temporalPartOf :x, :a . :q lis:temporalPartOf :x, :b ."""


def lasts(thing, begin, end):
    return f":{thing} tpl:valEffectiveDate '{begin}' ; tpl:valDeprecationDate '{end}' ."


def fits(*pairs):
    return SHAFT + "".join(f"[] a dm:DirectConnection, :Fit ; dm:hasSide1 :{shaft} ; "
                           f"dm:hasSide2 :{seal} ." for shaft, seal in pairs)


def bolted(bolts):
    return BOLTS + "".join(f"[] a dm:OtherRelationship, :Bolting ; dm:hasEnd1 :x ; "
                           f"dm:hasEnd2 :{bolt} ." for bolt in bolts)


# Rule, severity, what breaks it for :x, the near miss.
CASES = [
    ("disjoint-entities", "error", ":x a dm:Activity, dm:ClassOfActivity .",
     ":x a dm:Activity, dm:PhysicalObject ."),
    ("disjoint-entities", "error", ":x a :C, dm:Class . :C rdfs:subClassOf dm:Stream .",
     ":x a :C, dm:Class . :C a dm:ClassOfClass ."),
    ("missing-attribute", "error", SPECIAL + " .",
     SPECIAL + " ; <http://data.15926.org/dm/hasSuperclass> :B ."),
    ("repeated-attribute", "error", SPECIAL + " ; dm:hasSuperclass :B, :C .",
     SPECIAL + " ; dm:hasSuperclass :B, :C . :B owl:sameAs :C ."),
    ("repeated-attribute", "error", TUPLE + " :a, :b .", TUPLE + " ( :a :b ) ."),
    ("attribute-type", "error", SPECIAL + " ; dm:hasSuperclass :B . :B a dm:Activity .",
     SPECIAL + " ; dm:hasSuperclass :B . :B rdfs:label 'Of no stated type' ."),
    ("attribute-type", "error", BEGINS + " dm:PhysicalObject .", BEGINS + " dm:PointInTime ."),
    ("attribute-type", "error", TUPLE + " () .", TUPLE + " ( :a ) ."),
    ("attribute-type", "error", TUPLE + " ( :a ) ; dm:hasPosition ( 1.5 ) .",
     TUPLE + " ( :a ) ; dm:hasPosition ( '1' ) ."),
    ("attribute-type", "error", SIGNED + ":y a dm:Stream .", SIGNED + ":y a dm:Activity ."),
    ("duplicate-id", "error", ":a a dm:Class ; dm:hasId 'K' . :x a dm:Class ; dm:hasId 'K' .",
     ":a a dm:Class ; dm:hasId 'K' . :x a dm:Class ; dm:hasId 'K' ; owl:sameAs :a ."),
    ("duplicate-id", "error",
     ":a a dm:ExpressString ; dm:hasContent 'K' . :x a dm:ExpressString ; dm:hasContent 'K' .",
     "[] a dm:ExpressString ; dm:hasContent 'K' . :x a dm:ExpressString ; dm:hasContent 'K' ."),
    ("invalid-date", "error", DATE + " 1900 ; dm:hasMonth 2 ; dm:hasDay 29 .",
     DATE + " 2000 ; dm:hasMonth 2 ; dm:hasDay 29 ."),
    ("invalid-date", "error", DATE + " 2000 ; dm:hasMonth 13 .", DATE + " 2000 ; dm:hasMonth 12 ."),
    ("invalid-date", "error", DATE + " 2000 ; dm:hasDay 1 .", DATE + " 2000 ."),
    ("invalid-date", "error", ":x :at '2016-12-31T23:59:61Z'^^xsd:dateTime .",
     ":x :at '2016-12-31T23:59:60Z'^^xsd:dateTime ."),
    ("specialization-cycle", "error", ":x rdfs:subClassOf :y . :y rdfs:subClassOf :x .",
     ":x rdfs:subClassOf :y ; owl:equivalentClass :y ; a :x ."),
    ("cardinality", "error", fits("xa", "xb", "xc"), fits("xa", "xb", "yc")),
    ("cardinality", "error", fits("ax", "bx"), fits("ax", "ay")),
    ("cardinality", "warning", bolted("a"), bolted("ab")),
    ("cardinality", "warning", bolted(""), bolted("abc")),
    ("invalid-date", "error", lasts("x", "1/2/2003", "2004"), lasts("x", "2003-02", "2004")),
    ("temporal-cycle", "error", ":x lis:temporalPartOf :y . :y lis:temporalPartOf :x .",
     ":x lis:temporalPartOf :y, :z . :y lis:temporalPartOf :z ."),
    ("temporal-cycle", "error", ":x lis:hasEnding :z . :y lis:hasBeginning :z ; lis:before :x .",
     ":x lis:hasEnding :z . :y lis:hasBeginning :z ; lis:after :x ."),
    ("temporal-cycle", "error",
     ":x lis:before :y ." + lasts("x", 2001, 2003) + lasts("y", 2002, 2004),
     ":x lis:before :y ." + lasts("x", 2001, 2002) + lasts("y", 2002, 2004)),
    ("ends-before-begins", "error", lasts("x", "2001-08-05", "2001-07"),
     lasts("x", "2001-08-05", "2001-08")),
    ("part-outside-whole", "error",
     ":x lis:temporalPartOf [ lis:temporalPartOf :w ] ." + lasts("w", 2001, 2003)
     + lasts("x", 2002, 2004),
     ":x lis:temporalPartOf :w ." + lasts("w", 2001, 2003) + lasts("x", 2002, "2003-12-31")),
    ("double-installation", "error",
     SHARED + lasts("p", 2001, "2003-05-02") + lasts("q", "2003-05-01", 2005),
     SHARED + lasts("p", 2001, "2003-05-02") + lasts("q", "2003-05-02", 2005)),
    ("double-installation", "error", SHARED + lasts("p", 2001, 2004) + lasts("q", 2003, 2005),
     SHARED + lasts("p", 2001, 2003) + lasts("q", 2003, 2005)),
    ("out-of-range", "error",
     limit("C", "T", 20, 40, "C") + value("x", "T", 104.1, "F") + ":x a :C .",
     limit("C", "T", 20, 40, "C") + value("x", "T", 104, "F") + ":x a :C ."),
    ("out-of-range", "error",
     limit("C", "T", 20, None, "C") + value("x", "T", 0, "C") + ":x lis:temporalPartOf [ a :C ] .",
     limit("C", "T", 20, None, "C") + value("x", "U", 0, "C") + ":x lis:temporalPartOf [ a :C ] ."),
    ("empty-range", "error", limit("x", "T", 40, 20, "C"), limit("x", "T", 20, 20, "C")),
    ("empty-range", "error", HEIRS + limit("a", "T", 0, 40, "C") + limit("b", "T", 105, 200, "F"),
     HEIRS + limit("a", "T", 0, 40, "C") + limit("b", "T", 104, 200, "F")),
    ("wrong-dimension", "error",
     limit("C", "T", 0, 9, "C") + value("x", "T", 1, "barg") + ":x a :C .",
     limit("C", "T", 0, 9, "C") + value("x", "T", 1, "odd") + ":x a :C ."),
    ("wrong-dimension", "error", ":T rdfs:label 'TEMPERATURE' ." + value("x", "T", 1, "barg"),
     ":T rdfs:label 'TEMPERATURE' ." + value("x", "T", 1, "F")),
    ("attribute-type", "error", value("x", "T", "'INF'^^xsd:double", "C"),
     value("x", "T", "'1e3'", "C")),
    ("unknown-scale", "warning", value("a", "T", 1, "x"),
     value("a", "T", 1, "x") + ":x skos:exactMatch <http://qudt.org/vocab/unit/DEG_C> ."),
    ("abstract-entity", "warning", ":x a dm:Relationship .", ":x a dm:Thing, dm:Activity ."),
    ("undefined-reference", "warning", ":a rdfs:subClassOf :x .",
     ":a rdfs:subClassOf :x, owl:Thing, dm:Activity . :x a owl:Class ."),
    ("duplicate-label", "warning",
     ":x a owl:Class ; rdfs:label 'Pump ' . :y a owl:Class ; rdfs:label 'Pump'@en .",
     ":x a owl:Class ; rdfs:label 'PUMP' . :y a owl:Class ; rdfs:label 'Pump' ."),
    ("missing-label", "warning", ":x a dm:Class .",
     ":x a dm:Class . [] a dm:ClassOfIdentification ; dm:hasRepresented :x ; dm:hasPattern 'X' ."),
    ("missing-definition", "warning", ":x a owl:Class .", ":x a owl:Class ; rdfs:comment 'It.' ."),
    ("redundant-specialization", "warning",
     ":x rdfs:subClassOf :a, :c . :a rdfs:subClassOf :b . :b rdfs:subClassOf :c .",
     ":x rdfs:subClassOf :a, :b . :a rdfs:subClassOf :c . :b rdfs:subClassOf :c ."),
    ("retired-in-use", "warning", ":x a :C . :C owl:deprecated true .",
     ":x a :C ; owl:deprecated true . :C owl:deprecated true ."),
    ("not-a-class", "error", ":x a dm:FunctionalPhysicalObject, :C . :C a dm:Scale .",
     ":x a dm:FunctionalPhysicalObject, :C . :C a dm:Class . :y a :S . :S a dm:Scale ."),
]


@pytest.mark.parametrize("rule, severity, broken, near_miss", CASES, ids=[c[0] for c in CASES])
def test_rule(rdl, rule, severity, broken, near_miss):
    rdl.load(broken)
    found = rdl.json("check", "--rule", rule, status=int(severity == "error"))
    mine = [row for row in found if row["iri"] == "http://example.org/x"]
    assert [(row["rule"], row["severity"]) for row in mine] == [(rule, severity)]
    assert "(ISO 15926-2, " in mine[0]["message"]
    rdl.load(near_miss, "--replace")
    assert rdl.json("check", "--rule", rule) == []


def test_sample_passes_strictly(sample):
    assert sample("check", "--strict") == "0 errors, 0 warnings.\n"


def test_text_caps_repeats_and_json_does_not(rdl):
    rdl.load("".join(f":c{i} a owl:Class ; rdfs:label 'Class {i}' ." for i in range(25)))
    text = rdl("check")
    assert text.count("has no definition") == 10 and "and 15 more" in text and "Class 0" in text
    assert len(rdl.json("check", "--strict", status=1)) == 25
    assert rdl.json("check", "--strict", "--skip", "missing-definition") == []
    assert "no-such-rule" in rdl.fails("check", "--skip", "no-such-rule")


def test_load_refuses_only_new_errors(rdl):
    rdl.load(SPECIAL + " .")
    rdl.load(":a rdfs:subClassOf :b .", "--check")
    before = rdl.lines()
    done = rdl.run("load", "--check", rdl.turtle(":b rdfs:subClassOf :a ."), status=1)
    assert "specialization-cycle" in done.err and "missing-attribute" not in done.err
    assert rdl.lines() == before


@pytest.mark.parametrize("pattern", ["pca-plm/*.ttl", "iring/*Modified.rdf", "part8/*.owl",
                                     "part2/*.rdf", "ido/*.ttl", "templates/*.rdf",
                                     "nist/pressure*.ttl"])
def test_published_files_have_no_errors(rdl, shared, pattern):
    rdl("load", *(shared / "data").glob(pattern))
    assert [row for row in rdl.json("check") if row["severity"] == "error"] == []


def test_text_tells_apart_the_things_that_share_a_label(rdl):
    rdl.load(''':a a dm:Specialization ; rdfs:label "twin" . :b rdfs:label "twin" .
        :c a dm:Specialization ; rdfs:label "single" .''')
    lines = rdl("check", "--rule", "missing-attribute", status=1).split("\n")
    assert {line.split()[-1] for line in lines if "twin" in line} == {"[:a]"}
    assert [":c" in line for line in lines if "single" in line] == [False, False]


@pytest.mark.parametrize("members, shown", [
    ("1 2", '( "1", "2" )'), ("1 2 3 4 5 6 7", '( "1", "2", "3", "4", "5" and 2 more )')])
def test_a_finding_shows_the_members_of_a_list(rdl, members, shown):
    rdl.load(f":a a dm:ExpressString ; dm:hasContent ({members}) .")
    assert shown in rdl("check", "--rule", "attribute-type", status=1)


def test_the_built_in_model_is_not_blamed_for_a_text_that_it_shares(rdl):
    rdl.load(':r a tpl:ClassificationOfIndividual ; tpl:hasClassified :a ; tpl:hasClassifier :B ;'
             ' tpl:valDeprecationDate "" .')
    found = rdl.json("check", "--rule", "invalid-date", status=1)
    assert [row["iri"] for row in found] == ["http://example.org/r"]
