"""What the members of a class should have: `rdl properties`, and its part in `show`."""

import csv
import io
from collections import defaultdict

import pytest
from amounts import limit

LISTING = ("{0} class CFIHOS unique code,{0} class name,property CFIHOS unique code,property name,"
           "SI unit of measure CFIHOS unique code,"
           "imperial unit of measure CFIHOS unique code,status\n")
SHEETS = {
    "classes.csv": """\
parent tag class name,CFIHOS unique code,tag class name,tag class definition
,C-1,fan,It moves air.
fan,C-2,roof fan,It stands on a roof.
""",
    "properties.csv": """\
CFIHOS unique code,property name,property definition,property data type,\
unit of measure dimension code CFIHOS unique code,unit of measure dimension code,\
property picklist name CFIHOS unique code,status
P-1,hub height,How high.,Number,D-1,LEN,,
P-2,finish,Its coat.,Text,,,L-1,
P-3,guarded,Whether it has a guard.,Boolean,,,,
P-4,old mark,No one uses it.,Text,,,,TERMINATED
""",
    "options.csv": """\
property picklist CFIHOS unique code,property picklist name,\
property picklist value CFIHOS unique code,property picklist value code,status
L-1,finishes,V-1,painted,
L-1,finishes,V-2,bare,
L-1,finishes,V-3,tarred,TERMINATED
""",
    "units.csv": """\
CFIHOS unique code,unit of measure name,unit of measure symbol,\
unit of measure dimension code CFIHOS unique code,unit of measure dimension name
U-1,metre,m,D-1,length
U-2,foot,ft,D-1,length
""",
    "tag.csv": LISTING.format("tag") + """\
C-1,fan,P-1,hub height,U-1,U-2,
C-1,fan,P-2,finish,,,
C-1,fan,P-4,old mark,,,
C-2,roof fan,P-2,finish,,,
C-2,roof fan,P-3,guarded,,,TERMINATED
""",
    "equipment.csv": LISTING.format("equipment") + "C-2,roof fan,P-3,guarded,,,\n",
}


@pytest.fixture
def library(rdl):
    done = rdl.run("load", *(rdl.write(name, text) for name, text in SHEETS.items()))
    assert "not understood" not in done.out + done.err
    return rdl


def sources(rdl, *arguments):
    return {row["label"]: row["from"]["label"] for row in rdl.json("properties", *arguments)}


def test_each_property_comes_once_from_the_nearest_class(library):
    assert sources(library, "roof fan", "--for", "tag") == {
        "finish": "roof fan", "hub height": "fan"}
    assert sources(library, "roof fan", "--for", "tag", "--direct") == {"finish": "roof fan"}
    assert sources(library, "roof fan", "--for", "equipment") == {"guarded": "roof fan"}
    assert list(sources(library, "roof fan")) == ["finish", "guarded", "hub height"]
    assert "tag or equipment" in library.fails("properties", "fan", "--for", "plant")


def test_a_row_says_what_the_values_should_be_like(library):
    finish, guarded, height = library.json("properties", "roof fan")
    assert (finish["datatype"], finish["options"]) == ("text", ["bare", "painted"])
    assert (guarded["datatype"], guarded["for"]) == ("boolean", "equipment")
    assert [height[key] for key in ("datatype", "dimension", "unit", "imperial_unit")] == [
        "number", "length", "m", "ft"]
    rows = list(csv.DictReader(io.StringIO(library("properties", "fan", "--format", "csv"))))
    assert [(row["options"], row["unit"]) for row in rows] == [("bare; painted", ""), ("", "m")]


def test_an_individual_has_those_of_its_classes(library):
    library.load(""":K1 a <urn:rdlstore:id:C-2> .
        :K2 a <urn:rdlstore:id:C-2>, dm:FunctionalPhysicalObject .""")
    assert list(sources(library, "K1")) == ["finish", "guarded", "hub height"]
    assert list(sources(library, "K1", "--direct")) == ["finish", "guarded"]
    assert list(sources(library, "K2")) == ["finish", "hub height"]


def test_show_sums_up_a_class_and_describes_a_property(library):
    page = library("show", "roof fan")
    assert "3 properties (2 for a tag, 1 for equipment)" in page and "guarded" not in page
    assert "Options       bare; painted\n" in library("show", "finish")
    assert "Dimension     length\n  Unit          m\n" in library("show", "hub height")


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_another_dialect_keeps_it_all(library, dialect):
    library("export", "--as", dialect, "-o", "out.ttl")
    library("load", "out.ttl", "--store", "copy.rdl")
    library("diff", "store.rdl", "copy.rdl")
    assert library.json("properties", "roof fan", "--store", "copy.rdl") == library.json(
        "properties", "roof fan")


def test_diff_sees_a_property_move_to_the_other_list(rdl):
    old, new = (rdl.turtle(f":Fan <urn:rdlstore:cfihos:{kind}Property> :Flow .")
                for kind in ("tag", "equipment"))
    assert "equipmentProperty" in rdl("diff", old, new, status=1)


def test_a_list_that_does_not_tell_tags_from_equipment_says_so(rdl):
    rdl.load(":Fan <urn:rdlstore:cfihos:property> :Flow .")
    done = rdl.run("properties", "Fan", "--for", "tag", "--count")
    assert done.out == "1\n" and "count for both" in done.err


@pytest.mark.parametrize("dialect", ["templates", "part2"])
def test_a_limit_asks_for_its_kind_of_property(rdl, dialect):
    rdl.load(":Small rdfs:subClassOf :Seal ." + limit("Seal", "Heat", 0, 40, "C", dialect))
    [row] = rdl.json("properties", "Small")
    assert (row["iri"], row["datatype"], row["depth"]) == ("http://example.org/Heat", "number", 1)


def test_classes_of_indirect_property(rdl):
    rdl.load("""
        :Rating a dm:ClassOfIndirectProperty ; dm:hasClassOfPossessor :Fan ;
            dm:hasPropertySpace :Power .
        :Power rdfs:label "power" .
        [] a dm:ClassOfIndirectProperty ; dm:hasClassOfPossessor :Fan ; dm:hasPropertySpace :Mass .
        :Gone a dm:ClassOfIndirectProperty ; dm:hasClassOfPossessor :Fan ;
            dm:hasPropertySpace :Hue ;
            dm:hasRecordLogicallyDeleted "2020-01-01T00:00:00Z"^^xsd:dateTime .""")
    assert rdl.names("properties", "Fan") == ["Mass", "Rating"]
    assert rdl.json("properties", "Fan")[1]["dimension"] == "power"


def test_restrictions_that_require_a_value(rdl):
    rdl.load("""
        :serial a owl:DatatypeProperty ; rdfs:range xsd:string .
        :Fan rdfs:subClassOf
            [ owl:onProperty lis:hasPhysicalQuantity ; owl:someValuesFrom :Flow ],
            [ owl:onProperty :serial ; owl:cardinality 1 ],
            [ owl:onProperty :blades ; owl:someValuesFrom xsd:integer ],
            [ owl:onProperty :hand ; owl:someValuesFrom [ owl:oneOf ( "right" "left" ) ] ],
            [ owl:onProperty :remark ; owl:allValuesFrom xsd:string ],
            [ owl:onProperty :alias ; owl:maxCardinality 1 ],
            [ owl:onProperty lis:hasPart ; owl:someValuesFrom :Hub ] .""")
    assert {row["iri"].rsplit("/")[-1]: (row["datatype"], row["options"])
            for row in rdl.json("properties", "Fan")} == {
        "Flow": (None, []), "serial": ("text", []), "blades": ("number", []),
        "hand": (None, ["left", "right"])}


def test_the_published_library_agrees_with_its_files(rdl, shared):
    def path(name):
        return shared / f"data/cfihos/CFIHOS_CORE_{name}_v2.0.csv"

    def rows(name):
        return list(csv.DictReader(io.StringIO(path(name).read_text("utf-8-sig", "replace"))))

    done = rdl.run("load", *map(path, [
        "tag_class", "equipment_class", "property", "tag_class_property", "unit_of_measure",
        "equipment_class_property", "property_picklist_values"]))
    assert "not understood" not in done.out + done.err
    for kind, on_pump in ("tag", 260), ("equipment", 137):
        parents = {row[f"{kind} class name"]: row[f"parent {kind} class name"]
                   for row in rows(f"{kind}_class")}
        own, codes = defaultdict(set), {}
        for row in rows(f"{kind}_class_property"):
            own[row[f"{kind} class name"]].add(row["property CFIHOS unique code"])
            codes[row[f"{kind} class name"]] = row[f"{kind} class CFIHOS unique code"]
        assert len(sources(rdl, "centrifugal pump", "--for", kind, "--direct")) == on_pump
        for name in ["centrifugal pump", *sorted(codes)[::25]]:
            expected, above = {}, name
            while above:
                expected = dict.fromkeys(own[above], above) | expected
                above = parents.get(above)
            assert {row["iri"].rsplit(":")[-1]: row["from"]["label"]
                    for row in rdl.json("properties", codes[name], "--for", kind)} == expected
