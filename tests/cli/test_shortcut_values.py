"""Data properties that give a thing a value in one statement."""

import pytest

DATA = """:massInKg rdfs:subPropertyOf lis:qualityQuantityValue .
    :boreInMm rdfs:subPropertyOf lis:qualityQuantityValue .
    :pump a :Pump ; :massInKg 410 ; :boreInMm 50, "80" .
    :spare a :Pump ; :massInKg 95.5 .
    :fan lis:hasQuality [ a :Mass ; :massInKg 72 ] ."""


def amounts(rdl, *arguments):
    return [row["value"] for row in rdl.json(*arguments)]


def test_a_shortcut_is_a_value_without_a_unit(rdl):
    rdl.load(DATA)
    rows = rdl.json("values", ":pump")
    assert [(row["value"], row["unit"]) for row in rows] == [(50, None), (80, None), (410, None)]
    assert amounts(rdl, "select", ":massInKg") == [95.5, 410]
    assert amounts(rdl, "select", ":boreInMm", "--min", "60") == [80]
    assert amounts(rdl, "values", ":fan") == amounts(rdl, "select", ":Mass") == [72]
    assert rdl("show", ":pump").count("410") == 1
    assert "95.5" in rdl("table", ":Pump")


def test_a_subject_that_turns_out_to_be_a_quality(rdl):
    rdl.load(DATA + ":mass a :Mass ; :massInKg 7 .")
    rdl.load(":valve lis:hasQuality :mass . :spare :boreInMm 25 .")
    assert amounts(rdl, "select", ":massInKg") == [95.5, 410]
    assert amounts(rdl, "select", ":boreInMm") == [25, 50, 80]
    assert amounts(rdl, "values", ":valve") == [7]


def test_a_shortcut_of_a_temporal_part(rdl):
    rdl.load(DATA + """:wet lis:temporalPartOf :spare ; :massInKg 120 ;
        lis:hasBeginning "2020-01-01"^^xsd:date ; lis:hasEnding "2021-01-01"^^xsd:date .""")
    assert sorted(amounts(rdl, "values", ":spare", "--at", "2020-06")) == [95.5, 120]
    assert amounts(rdl, "values", ":spare", "--at", "2022") == [95.5]
    assert amounts(rdl, "select", ":massInKg", "--at", "2022") == [95.5, 410]


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_conversion_keeps_shortcuts(rdl, dialect):
    source = rdl.load(DATA)
    rdl("export", "--as", dialect, "-o", "out.ttl")
    rdl("diff", source, "out.ttl")
    rdl("load", "out.ttl", "-s", "copy.rdl")
    assert amounts(rdl, "values", ":pump", "-s", "copy.rdl") == [50, 80, 410]
    assert amounts(rdl, "values", ":fan", "-s", "copy.rdl") == [72]
    assert "411" in rdl("diff", source, rdl.turtle(DATA.replace("410", "411")), status=1)


def test_columns_of_an_equipment_list(rdl):
    rdl.load("""@prefix mel: <http://data.aibel.com/ontology/mel/> .
        :tank mel:Net_Dry_Weight_kg "12.5" ; mel:Pressure_2_barg "FV" ; mel:System_Number "07" ;
            mel:Material_1 " " .""")
    assert {row["text"]: row["type"] for row in rdl.json("values", ":tank")} == {
        "12.5": "quantity", "FV": "text", "07": "text"}


def test_a_quality_gives_each_datum_that_differs(rdl):
    def amounts(*arguments):
        return sorted((row["value"], row["unit"]) for row in rdl.json(*arguments))

    rdl.load("""@prefix unit: <urn:rdlstore:unit:> .
        :P lis:hasQuality [ a :Mass ; lis:qualityQuantifiedAs
            [ lis:datumValue 20 ; lis:datumUOM unit:kilogram ],
            [ lis:datumValue 25 ; lis:datumUOM unit:kilogram ] ] .
        :Q lis:hasQuality [ a :Mass ; lis:qualityQuantifiedAs
            [ lis:datumValue 2 ; lis:datumUOM unit:kilogram ],
            [ lis:datumValue 2000 ; lis:datumUOM unit:gram ] ] .""")
    assert amounts("values", ":P") == [(20, "kg"), (25, "kg")]
    assert amounts("values", ":Q", "--unit", "kg") == [(2, "kg")]
    assert amounts("select", ":Mass", "--min", "22 kg") == [(25, "kg")]
    assert amounts("select", ":Mass", "--min", "10 kg", "--max", "22 kg") == [(20, "kg")]
    rdl("verify")
