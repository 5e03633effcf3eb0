"""Every relationship of a thing is listed from either end, in words."""

import pytest


def ends(rdl, thing, *options):
    return [(row["words"], row["iri"].rsplit("/")[-1])
            for row in rdl.json("related", f":{thing}", *options)]


@pytest.mark.parametrize("data, forward, backward", [
    ("[] a dm:ContainmentOfIndividual ; dm:hasLocated :a ; dm:hasLocator :b .",
     "contained in", "contains"),
    ("[] a dm:RelativeLocation ; dm:hasLocated :a ; dm:hasLocator :b .",
     "located at", "location of"),
    ("[] a dm:Participation ; dm:hasPart :a ; dm:hasWhole :b .",
     "takes part in", "has participant"),
    (":k a dm:ClassOfAssemblyOfIndividual ; dm:hasClassOfPart :a ; dm:hasClassOfWhole :b .",
     "part of", "has part"),
    ("[] a dm:Specialization ; dm:hasSubclass :a ; dm:hasSuperclass :b .",
     "subclass of", "has subclass"),
    (":a lis:partOf :b . :b lis:hasPart :a .", "part of", "has part"),
    (":a :hasSpareMotor :b .", "has spare motor", "spare motor of"),
    (":a :feeds :b .", "feeds", "inverse of feeds"),
    (":a :feeds :b . :fedBy owl:inverseOf :feeds .", "feeds", "fed by"),
    (":a :supplier ( :b ) .", "supplier", "supplier of"),
    (":alias owl:sameAs :a ; :hasSpare :b . :a rdfs:label 'a' .", "has spare", "spare of"),
    ("[] a :HeatTracing ; :hasTraced :a ; :hasTracer :b .",
     "heat tracing: tracer", "heat tracing: traced"),
    (":n a tpl:R1000 ; rdfs:label 'n' ; tpl:R1001 :a ; tpl:R1002 :b ; tpl:R1003 rdf:nil ."
     "tpl:R1001 rdfs:label 'hasContained' . tpl:R1002 rdfs:label 'hasContainer' .",
     "contained in", "contains"),
    ("[] a tpl:PartInAssemblyApplicableYesNo ; tpl:hasPart :a ; tpl:hasWhole :b .",
     "part in assembly applicable yes no: whole", "part in assembly applicable yes no: part"),
    ("[] a :Tracing ; :hasTraced :a ; :hasTracer :b . @prefix w: <urn:rdlstore:wording:> ."
     "[] w:first 'Traced' ; w:second 'Tracer' ; w:forward 'heated by' ; w:backward 'heats' .",
     "heated by", "heats"),
])
def test_a_relationship_has_words_from_both_ends(rdl, data, forward, backward):
    rdl.load(data)
    assert ends(rdl, "a") == [(forward, "b")]
    assert ends(rdl, "b") == [(backward, "a")]


def test_retired_relationships_values_names_times_and_owl_are_left_out(rdl):
    rdl.load("""
        [] a dm:DirectConnection ; dm:hasSide1 :a ; dm:hasSide2 :b ;
           dm:hasRecordLogicallyDeleted "2020-01-01"^^xsd:date .
        [] a tpl:IndividualHasPropertyWithValue ; tpl:hasPropertyPossessor :a ;
           tpl:hasPropertyType :Mass ; tpl:valPropertyValue 3 ; tpl:hasScale :kg .
        [] a tpl:ClassifiedIdentificationOfIndividual ; tpl:hasIdentified :a ;
           tpl:valIdentifier "A-1" ; tpl:hasIdentificationType :Tag .
        [] a dm:Beginning ; dm:hasWhole :a ; dm:hasPart [ a dm:PointInTime ] .
        :a a dm:PhysicalObject, owl:NamedIndividual, [ a owl:Restriction ] ; :colour "red" ;
           lis:hasQuality [ a :Mass ] .
        [] a owl:Restriction ; owl:hasValue :a .""")
    assert ends(rdl, "a") == []


@pytest.mark.parametrize("status, words", [("Approved", "approved by"),
                                           ("Rejected", "disapproved by")])
def test_who_judged_a_classification_is_found_from_the_thing(rdl, status, words):
    rdl.load(f""":claim a dm:Classification ; dm:hasClassified :v ; dm:hasClassifier :Valve .
        [] a dm:Approval, :{status} ; dm:hasApproved :claim ; dm:hasApprover :inspector .""")
    assert ends(rdl, "v") == [(words, "inspector"), ("member of", "Valve")]
    assert rdl.json("related", ":v")[0]["about"]["iri"] == "http://example.org/Valve"
    assert f"{words}: :inspector  about: member of :Valve" in rdl("show", ":v")


def test_a_template_with_one_end_is_listed_with_its_date(rdl):
    rdl.load(""":b a tpl:DocumentRevision ; tpl:hasRevisedDocument :sheet ;
                   tpl:valRevisionDate "2016-07-08T00:00:00"^^xsd:dateTime .""")
    [row] = rdl.json("related", ":sheet")
    assert (row["words"], row["note"]) == ("revised as", "from 2016-07-08")
    assert row["relation"] == "http://data.posccaesar.org/tpl/DocumentRevision"
    assert ends(rdl, "sheet", "--at", "2015") == []


def test_temporal_parts_lend_their_relationships_and_dates(sample):
    def wholes(*options):
        return [(row["label"], row["begin"][:10]) for row in
                sample.json("related", "IMP-77", "--words", "part of", *options)]
    first = [("P-102", "2019-04-01"), ("SN-1235", "2019-04-01")]
    second = [("P-102", "2023-10-09"), ("SN-1234", "2023-10-09")]
    assert wholes() == first + second
    assert wholes("--at", "2020") == first
    assert wholes("--at", "2023-10-09") == second


def test_show_gives_the_whole_the_connections_and_the_installed_item(sample):
    page = sample("show", "P-101")
    for line in "part of: U-100", "connected to: E-101", "has installed: SN-2345":
        assert line in page
    assert "has participant: SN-1234" in sample("show", "Overhaul of SN-1234")


def test_show_caps_each_group_and_keeps_all_properties_in_json(rdl):
    rdl.load(":a :note 'kept' ; :hasSpare " + ", ".join(f":s{i}" for i in range(25)) + " .")
    page = rdl("show", ":a")
    assert page.count("has spare: :s") == 10 and "hasSpare" not in page and "kept" in page
    assert "has spare: 15 more, which rdl related lists" in page
    shown = rdl.json("show", ":a", "--limit", "3")
    assert (len(shown["related"]), shown["related_counts"]) == (3, {"has spare": 25})
    assert len(shown["properties"]) == 26
