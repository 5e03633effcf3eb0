"""`unread` lists what no reasoner uses, and `load` says what it understood."""

import re

import pytest

VALUE = """[] a tpl:IndividualHasIndirectPropertyWithValue ; tpl:hasPossessor :p ;
    tpl:hasIndirectPropertyType :Bore ; tpl:valPropertyValue 80 ;
    tpl:hasScale <urn:rdlstore:unit:millimetre>"""
PLANT = f""":Pump rdfs:subClassOf :Machine . :Bore a owl:Class . :p a :Pump . :q a :Pump .
    :p lis:hasPart :q . :q lis:partOf :p . :p lis:connectedTo :q . :q lis:connectedTo :p .
    :then a :Pump ; lis:temporalPartOf :p . {VALUE} ."""
KEYS = ["classes", "individuals", "values", "parts", "connections", "unread"]


def unread(rdl):
    return {re.split("[#/]", row["iri"])[-1]:
            ("annotation" if row["annotation"] else row["kind"], row["count"])
            for row in rdl.json("unread")}


def counts(rdl, text, *options):
    tally = rdl.json("load", rdl.turtle(text), *options)
    return [tally[key] for key in KEYS]


@pytest.mark.parametrize("text, expected", [
    (PLANT, {}),
    (":a a :Pump ; :feeds :b, :c .", {"feeds": ("predicate", 2)}),
    ("[] a tpl:Unheard ; tpl:hasOne :a ; tpl:hasOther :b .", {"Unheard": ("type", 1)}),
    ("""[] a dm:Specialization ; dm:hasSubclass :A .
        [] a dm:Specialization ; dm:hasSubclass :A ; dm:hasSuperclass :B .""",
     {"Specialization": ("type", 1)}),
    (""":s a dm:Specialization ; dm:hasSubclass :A ; dm:hasSuperclass :B ;
        dm:hasRecordLogicallyDeleted "2020-01-01" .""", {}),
    ("[] a dm:Specialization ; dm:hasSubclass :A ; dm:hasSuperclass () .", {}),
    (VALUE + " ; tpl:hasMood :Calm .", {"hasMood": ("predicate", 1)}),
    (":m a dm:Scale ; :system :SI ; dm:hasDomain :Length .",
     dict.fromkeys(["system", "hasDomain"], ("predicate", 1))),
    (":a lis:hasPart :b, 'a seal' .", {"hasPart": ("predicate", 1)}),
    (":A owl:deprecated false ; <urn:rdlstore:scale:expression> 'm' .", {}),
    (":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:maxCardinality 1 ] .",
     {"maxCardinality": ("axiom", 1)}),
    (":p a owl:IrreflexiveProperty .", {"IrreflexiveProperty": ("axiom", 1)}),
    (""":note a owl:AnnotationProperty . :A :note 'x' ; dm:hasRecordCreated '2020-01-01' .
        :o a owl:Ontology ; :editor 'y' .""",
     dict.fromkeys(["note", "hasRecordCreated", "editor"], ("annotation", 1))),
])
def test_what_is_unread(rdl, text, expected):
    rdl.load(text)
    assert unread(rdl) == expected


def test_the_sample_is_wholly_understood(sample):
    assert sample("unread") == ""


def test_a_dialect_takes_a_predicate_off_the_list(rdl):
    rdl.load(":a :holds :b .")
    rdl.load(":a :holds :b .", "--graph", "again")
    assert unread(rdl) == {"holds": ("predicate", 1)}
    rdl.load("@prefix d: <urn:rdlstore:dialect:> . [] d:fact d:Part ; d:inversePredicate :holds .")
    assert unread(rdl) == {}


def test_a_subject_with_many_facts_is_judged_statement_by_statement(rdl):
    rdl.load(":a lis:hasPart 'text', " + ", ".join(f":p{i}" for i in range(200)) + " .")
    assert unread(rdl) == {"hasPart": ("predicate", 1)}


def test_a_role_in_the_wrong_case_gets_a_hint(rdl):
    path = rdl.turtle("""@prefix old: <http://dm.rdlfacade.org/data#> .
        [] a old:Specialization ; old:hasSubClass :A ; old:hasSuperclass :B .""")
    hint = "hasSubClass should be spelled hasSubclass"
    assert hint in rdl.run("load", path).err
    [row] = rdl.json("unread")
    assert row["hint"] == hint and row["example"][-1] in "AB"
    assert "correct the case of hasSubClass" in rdl("check", status=1)


def test_load_says_what_it_understood(rdl):
    path = rdl.turtle(PLANT)
    assert rdl("load", path).split("\n")[1:] == [
        "Understood 3 classes, 2 individuals, 1 value, 1 part and 1 connection.", ""]
    assert rdl("load", path).endswith("added 0.\n")
    assert rdl("load", rdl.turtle(":p :feeds :q, :r .")).split("\n")[1:] == [
        "Found no classes, individuals, values, parts or connections.",
        "2 statements were not understood; `rdl unread` lists them.", ""]


def test_the_counts_are_about_this_load(rdl):
    assert counts(rdl, PLANT + ":p :feeds :q .") == [3, 2, 1, 1, 1, 1]
    assert counts(rdl, ":p lis:hasPart :r . :r a :Pump .") == [0, 1, 0, 1, 0, 0]
    dialect = "@prefix d: <urn:rdlstore:dialect:> . [] d:fact d:Part ; d:predicate :in ."
    assert counts(rdl, dialect + ":s :in :p .") == [0, 0, 0, 1, 0, 0]
    for options in [], ["--replace"], ["--replace", "--dry-run"]:
        found = counts(rdl, ":t a :Pump ; :feeds :p .", "--graph", "g", *options)
        assert found == [0, 1, 0, 0, 0, 1]


def test_instances_of_iso_10303_are_unread_only_if_no_reasoner_reads_them(rdl):
    rdl.load("""@prefix step: <urn:rdlstore:step:> . @prefix attr: <urn:rdlstore:attribute:> .
        :run a step:simulation_run ; attr:simulated :model .
        :point a step:cartesian_point ; attr:coordinates (0 1) .""")
    assert [(row["iri"], row["count"]) for row in rdl.json("unread")] == [
        ("urn:rdlstore:step:cartesian_point", 1)]
