"""Export keeps a scale that is only a text, and warns of what only perhaps holds at a time."""

import pytest
from conftest import PREFIXES

VALUE = """[] a tpl:IndividualHasIndirectPropertyWith%s ; tpl:hasPossessor :%s ;
    tpl:hasIndirectPropertyType :Pressure ; %s ; tpl:hasScale "MPa" ."""
AMOUNTS = {"Value": "tpl:valPropertyValue 1.5", "MinimumValue": "tpl:valMinimumValue 1.5",
           "MaximumValue": "tpl:valMaximumValue 1.5",
           "BoundingValues": "tpl:valLowerBound 1.5 ; tpl:valUpperBound 4"}
ASSEMBLY = """:pump a :Pump . :skid a :Skid .
    :site { [] a dm:AssemblyOfIndividual ; dm:hasPart :pump ; dm:hasWhole :skid ;
            tpl:valEffectiveDate "2019-01-01"^^xsd:date ;
            tpl:valDeprecationDate "2020-06"^^xsd:gYearMonth . }
    :other { :valve a :Valve . }"""


def amounts(rdl, *options):
    return {row["text"] for row in rdl.json("values", ":pump", *options)}


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_a_scale_that_is_a_text_is_kept(rdl, dialect):
    rdl.load(VALUE % ("Value", "pump", AMOUNTS["Value"]))
    rdl("export", "--as", dialect, "-o", "out.ttl")
    rdl("load", "-s", "copy.rdl", "out.ttl")
    assert amounts(rdl, "-s", "copy.rdl") == {"1.5 MPa"}
    assert rdl("diff", rdl.store, "copy.rdl") == ""


@pytest.mark.parametrize("template", AMOUNTS)
def test_a_value_from_a_temporal_part_keeps_such_a_scale(rdl, template):
    rdl.load(":stay lis:temporalPartOf :pump ; tpl:valEffectiveDate '2019-01-01'^^xsd:date ."
             + VALUE % (template, "stay", AMOUNTS[template]))
    rdl("export", "--as", "part2", "--at", "2020-01-01", "-o", "out.ttl")
    rdl("load", "-s", "copy.rdl", "out.ttl")
    found = amounts(rdl, "-s", "copy.rdl")
    assert found == amounts(rdl, "--at", "2020-01-01")
    assert len(found) == 1 and "MPa" in found.pop()


@pytest.fixture
def plant(rdl):
    rdl("load", rdl.write("plant.trig", PREFIXES + ASSEMBLY))
    return rdl


@pytest.mark.parametrize("options", [(), ("--as", "owl"), ("--as", "part2")])
def test_a_relationship_that_perhaps_holds_has_a_warning(plant, options):
    warning = plant.run("export", "--at", "2020-06-15", *options).err
    assert warning.count("1 thing or relationship is written as certain") == 1
    assert "pump> and <" in warning and "skid>" in warning


@pytest.mark.parametrize("options", [("--at", "2020-05-31"), ("--at", "2020-07-01"), (),
                                     ("--at", "2020-06-15", "--graph", ":other")])
def test_what_is_certain_or_left_out_has_none(plant, options):
    assert "perhaps" not in plant.run("export", *options).err


def test_things_that_perhaps_exist_are_counted(rdl):
    rdl.load("".join(f":{name} a :Pump ; tpl:valEffectiveDate '{year}'^^xsd:gYear ."
                     for name, year in (("a", 2020), ("b", 2020), ("c", 2019), ("d", 2021))))
    warning = rdl.run("export", "--at", "2020-06-15").err
    assert "2 things or relationships are" in warning
    assert warning.rstrip().endswith(("a>", "b>"))
