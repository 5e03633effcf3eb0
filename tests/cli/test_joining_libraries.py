"""CFIHOS beside other libraries: its links between classes, stand-ins and counterparts."""

import pytest

ID = "urn:rdlstore:id:"
CLASSES = """parent tag class name,CFIHOS unique code,tag class name,tag class definition
,CFIHOS-1,machine,Does work.
machine,CFIHOS-2,fan,Moves air.
fan,CFIHOS-3,axial fan,Moves air along its shaft.
machine,CFIHOS-4,hoist,Lifts.
machine,CFIHOS-5,mill,Grinds.
"""
MAPPING = """CFIHOS unique code,coding source code,CFIHOS code equivalent value
CFIHOS-5,POSC CAESAR,RDS5
CFIHOS-5,ISO 15926 part4,77
"""
OTHERS = """
@prefix plm: <http://rds.posccaesar.org/ontology/plm/rdl/> .
@prefix match: <http://www.w3.org/2004/02/skos/core#> .
@prefix terms: <http://purl.org/dc/terms/> .
@prefix readi: <http://w3id.org/readi/rdl/> .
readi:CFIHOS-2 a plm:PCA_100001503 ; terms:identifier "CFIHOS-2" ; rdfs:label "fan" .
readi:CFIHOS-4 a plm:PCA_100001503 ; terms:identifier "CFIHOS-4" .
<http://data.posccaesar.org/rdl/RDS5> a plm:PCA_100001503 ; terms:identifier "RDS5" .
plm:Blower rdfs:label "Blower" ; rdfs:subClassOf plm:Rotating ; match:closeMatch readi:CFIHOS-2 .
plm:Hoist rdfs:label "Hoist" ; rdfs:subClassOf plm:Lifting ; match:closeMatch readi:CFIHOS-4 .
plm:Panel rdfs:label "Panel" ; rdfs:subClassOf plm:Flat ; match:closeMatch readi:CFIHOS-4 .
plm:Crusher rdfs:label "Crusher" ; rdfs:subClassOf plm:Rotating ;
    match:broadMatch <http://data.posccaesar.org/rdl/RDS5> .
<https://standards.iso.org/iso/15926/-4/item/GRINDER> a owl:Class ; terms:identifier "77" .
<http://example.org/Gasket> a owl:Class ; terms:identifier "77" .
"""


@pytest.fixture(params=["CFIHOS first", "CFIHOS last"])
def both(rdl, request):
    files = [rdl.write("classes.csv", CLASSES), rdl.write("mapping.csv", MAPPING)]
    files.insert(2 if request.param == "CFIHOS first" else 0, rdl.turtle(OTHERS))
    for file in files:
        rdl("load", file)
    return rdl


def counterparts(rdl, name):
    return [(row["iri"].replace(ID, "/").rsplit("/")[-1], row["library"], row["match"])
            for row in rdl.json("show", name)["counterparts"]]


def test_counterparts_are_found_from_either_side(both):
    assert counterparts(both, "fan") == [("Blower", "PCA PLM library", "close")]
    assert counterparts(both, "Blower") == [("CFIHOS-2", "CFIHOS", "close")]
    assert counterparts(both, "Panel") == [("CFIHOS-4", "CFIHOS", "close")]
    assert counterparts(both, "mill") == [("GRINDER", "ISO 15926-4", "exact"),
                                          ("Crusher", "PCA PLM library", "narrower")]
    assert counterparts(both, "Crusher") == [("CFIHOS-5", "CFIHOS", "broader")]
    assert counterparts(both, "GRINDER") == [("CFIHOS-5", "CFIHOS", "exact")]
    assert counterparts(both, "Gasket") == []
    assert "(close match in PCA PLM library)" in both("show", "fan")
    through = both.json("show", "fan")["counterparts"][0]["through"]
    assert through["iri"] == "http://w3id.org/readi/rdl/CFIHOS-2"


def test_hierarchies_join_only_where_the_match_is_clear(both):
    assert both.json("show", "CFIHOS-2")["iri"] == ID + "CFIHOS-2"
    assert not both.holds("is-subclass", "axial fan", "plm:Rotating")
    for subclass, superclass, holds in [
            ("axial fan", "plm:Rotating", True), ("Blower", "machine", True),
            ("CFIHOS-4", "plm:Lifting", True), ("CFIHOS-4", "plm:Flat", False),
            ("mill", "plm:Rotating", False)]:
        assert both.holds("is-subclass", subclass, superclass, "--follow-matches") == holds


def test_a_handover_takes_the_class_of_cfihos(both):
    both("load", both.write("tags.csv", "plant code,tag name,process unit code,tag class name\n"
                            "1,H-1,A,Hoist\n1,H-2,B,HOIST\n1,H-3,C,CFIHOS-4\n1,F-1,D,fan\n"))
    assert [row["label"] for row in both.json("show", "CFIHOS-4")["instances"]] == [
        "H-1", "H-2", "H-3"]
    assert both.json("show", "CFIHOS-2")["instance_count"] == 1


def test_allowed_equipment_and_required_documents_are_related(rdl):
    rdl("load", rdl.write("classes.csv", CLASSES),
        rdl.write("allowed.csv", "tag class name,equipment class name,status\n"
                  "fan,axial fan,STANDARD\nfan,mill,TERMINATED\n"),
        rdl.write("documents.csv", "tag or equipment class name,asset type reference,"
                  "document type CFIHOS unique code,document type name\n"
                  "fan,Model_Part,CFIHOS-7,parts list\nfan,,CFIHOS-8,curve\n"))
    assert {(row["words"], row["label"]) for row in rdl.json("show", "fan")["related"]} == {
        ("allowed equipment class", "axial fan"), ("required document", "curve"),
        ("required document for the model part", "parts list")}
    assert "cfihos:" not in rdl("unread")
