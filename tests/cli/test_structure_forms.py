"""Less common ways to state installations, parts, cardinalities and schemes."""
import re

import pytest

SWAP = """
@prefix meta: <http://data.15926.org/meta/> .
:first meta:valEffectiveDate "2019-01-01" ; meta:valDeprecationDate "2021-01-01" .
:second meta:valEffectiveDate "2021-01-01" .
:Old lis:hasPart :Vane . :New a :Model ; lis:hasPart :Rotor ; lis:hasQuality [ a :Mass ;
    lis:qualityQuantifiedAs [ lis:datumValue 9 ; lis:datumUOM <urn:rdlstore:unit:symbol:kg> ] ] .
"""
STAYS = [
    """:first lis:temporalPartOf :Old ; lis:installedAs :Tag .
       :second lis:temporalPartOf :New ; lis:installedAs :Tag .""",
    """:first lis:temporalPartOf :Tag ; lis:hasInstalled :Old .
       :second lis:temporalPartOf :Tag ; lis:hasInstalled :New .""",
]


def related(rdl, thing):
    """The words and the name of each row."""
    return [tuple(re.split(" {2,}", line)[:2]) for line in rdl("related", thing).splitlines()]


@pytest.mark.parametrize("stays", STAYS)
def test_a_tag_has_what_the_item_installed_as_it_has(rdl, stays):
    rdl.load(SWAP + stays)
    assert rdl.names("parts", ":Tag", "--at", "2020") == ["Vane"]
    assert rdl.names("parts", ":Tag", "--at", "2022") == ["Rotor"]
    assert rdl.names("parts", ":Tag") == []
    assert rdl.names("wholes", ":Rotor", "--at", "2020") == ["New"]
    assert len(rdl.json("values", ":Tag", "--at", "2022")) == 1
    assert rdl.json("values", ":Tag", "--at", "2020") == []
    assert rdl.holds("is-instance", ":Tag", ":Model", "--at", "2022")
    assert rdl.names("instances", ":Model", "--at", "2022") == ["New", "Tag"]
    words = [row[0] for row in related(rdl, ":Tag")]
    assert words.count("has installed") == 2 and "installed as" not in words


def test_an_installation_without_dates_is_not_certain(rdl):
    rdl.load(":Tag lis:hasInstalled :Item . :Item lis:hasPart :Rotor .")
    assert [row["certain"] for row in rdl.json("parts", ":Tag", "--at", "2022")] == [False]
    assert [row[0] for row in related(rdl, ":Tag")] == ["has installed"]


def assembly(whole, cardinality):
    return f"""[] a dm:ClassOfAssemblyOfIndividual ; dm:hasClassOfWhole {whole} ;
        dm:hasClassOfPart :Seal ; dm:hasEnd2Cardinality {cardinality} .\n"""


def test_a_class_that_may_not_have_a_part_is_not_its_whole(rdl):
    rdl.load(assembly(":Pump", '"0:n"') + assembly(":Canned", "[ dm:hasMaximumCardinality 0 ]"))
    assert rdl.names("wholes", ":Seal") == ["Pump"]


def test_a_cardinality_may_be_a_text(rdl):
    texts = {"2:2": (2, 2), "1..*": (1, None), "0:n": (0, None), "2": (2, 2), "[1 : 3]": (1, 3),
             "3:1": None, "2.5": None, "2:": None, "many": None}
    rdl.load("".join(assembly(f":W{i}", f'"{text}"') for i, text in enumerate(texts)))
    for i, limits in enumerate(texts.values()):
        assert ("number not stated" in rdl("parts", f":W{i}")) == (limits is None)
        if limits:
            row = rdl.json("parts", f":W{i}")[0]
            assert (row["min"], row["max"]) == limits


def test_a_list_of_parts_stands_for_its_members(rdl):
    rdl.load(":Pump lis:hasPart (:Casing :Rotor), () . :Rotor lis:hasPart :Shaft .")
    assert rdl.names("parts", ":Pump") == ["Casing", "Rotor", "Shaft"]
    assert rdl.names("wholes", ":Shaft") == ["Rotor", "Pump"]


def test_the_classes_of_skos_are_not_roots(rdl):
    rdl.load(":Kinds a skos:ConceptScheme . :Pump a skos:Concept ; skos:topConceptOf :Kinds .")
    tree = rdl("tree")
    assert "Kinds" in tree and "Pump" in tree and "Concept" not in tree


def test_a_product_is_related_to_its_parts_and_wholes(rdl, root):
    products = "".join(
        f"#{n}0=PRODUCT('{n}','{name}');#{n}1=PRODUCT_DEFINITION_FORMATION('{n}-A',#{n}0);"
        f"#{n}2=PRODUCT_DEFINITION('design',#{n}1);\n"
        for n, name in enumerate(["Fan", "Wheel", "Blade"], 1))
    rdl("load", root / "refdata/assembly.exp", rdl.write("fan.stp", f"""ISO-10303-21;
HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('SMALL_ASSEMBLY'));ENDSEC;
DATA;
{products}#1=NEXT_ASSEMBLY_USAGE_OCCURRENCE('a',#12,#22);
#2=NEXT_ASSEMBLY_USAGE_OCCURRENCE('b',#22,#32);
ENDSEC;END-ISO-10303-21;
"""))
    assert {("has part", "Blade"), ("part of", "Fan")} <= set(related(rdl, "Wheel"))
    assert ("has part", "Blade") not in related(rdl, "Fan")
    assert "Blade" in rdl("show", "Wheel")
