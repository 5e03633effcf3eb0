"""What the members of a class are made of, and are connected to (ISO 15926-2, 4.8)."""

import pytest


def between(least, most=None):
    limit = "" if most is None else f"; dm:hasMaximumCardinality {most}"
    return f"[ dm:hasMinimumCardinality {least} {limit} ]"


def has(whole, part, *numbers, more="", kind="dm:ClassOfAssemblyOfIndividual"):
    counted = f"; dm:hasEnd2Cardinality {between(*numbers)}" if numbers else ""
    return (f"[] a {kind} ; dm:hasClassOfWhole :{whole} ; dm:hasClassOfPart :{part} "
            f"{counted} {more} .\n")


def rows(rdl, *arguments):
    return [(row["prefixed"][1:], row["min"], row["max"], row["from"]["prefixed"][1:])
            for row in rdl.json(*arguments)]


def test_each_end_has_its_own_numbers(rdl):
    rdl.load(has("Pump", "Impeller", 1, more=f"; dm:hasEnd1Cardinality {between(0, 1)}") + f"""
        [] a dm:ClassOfDirectConnection ; dm:hasClassOfSide1 :Shaft ; dm:hasClassOfSide2 :Seal ;
            dm:hasEnd1Cardinality {between(0, 2)} ; dm:hasEnd2Cardinality {between(0, 1)} .
        [] a dm:ClassOfIndirectConnection ; dm:hasClassOfSide1 :Motor ; dm:hasClassOfSide2 :Shaft .
        """)
    assert rows(rdl, "parts", ":Pump") == [("Impeller", 1, None, "Pump")]
    assert "one or more" in rdl("parts", ":Pump")
    assert rows(rdl, "wholes", ":Impeller") == [("Pump", 0, 1, "Impeller")]
    assert rows(rdl, "connected", ":Shaft", "--direct") == [("Seal", 0, 2, "Shaft")]
    assert rdl.names("connected", ":Shaft") == ["Motor", "Seal"]
    assert rows(rdl, "connected", ":Seal") == [("Shaft", 0, 1, "Seal")]
    assert ",1,,http://example.org/Pump," in rdl("parts", ":Pump", "--format", "csv")


@pytest.mark.parametrize("namespace, parts, wholes, seconds", [
    ("http://data.posccaesar.org/tpl/", "Whole", "Part", "Side1"),
    ("http://data.15926.org/tpl/", "Part", "Whole", "Side2")])
def test_each_edition_of_the_templates_has_its_own_logic(rdl, namespace, parts, wholes, seconds):
    rdl.load(f"""@prefix t: <{namespace}> .
        [] a t:ClassOfAssemblyDefinition ; t:hasClassOfWhole :Pump ; t:hasClassOfPart :Bearing ;
            t:hasCardinalityOf{parts} {between(2, 4)} ; t:hasCardinalityOf{wholes} {between(0, 1)} .
        [] a t:ClassOfDirectConnectionDefinition ; t:hasClassOfSide1 :Pump ;
            t:hasClassOfSide2 :Pipe ; t:hasCardinalityOf{seconds} {between(2, 2)} .""")
    assert rows(rdl, "parts", ":Pump") == [("Bearing", 2, 4, "Pump")]
    assert rows(rdl, "wholes", ":Bearing") == [("Pump", 0, 1, "Bearing")]
    assert rows(rdl, "connected", ":Pump") == [("Pipe", 2, 2, "Pump")]
    assert "Cardinality" not in rdl("unread")
    assert rows(rdl, "connected", ":Pipe") == [("Pump", 0, None, "Pipe")]


def test_a_template_and_the_class_that_it_defines_are_one_row(rdl):
    rdl.load(has("Pump", "Seal", 2, 2).replace("[] a", ":r a") + """
        [] a tpl:ClassOfAssemblyDefinition ; tpl:hasClassOfWhole :Pump ; tpl:hasClassOfPart :Seal ;
            tpl:hasDefined :r .""")
    assert rows(rdl, "parts", ":Pump") == [("Seal", 2, 2, "Pump")]


@pytest.mark.parametrize("general, special, expected", [
    ([(1,)], ("Part", 2, 2), [("Part", 2, 2, "Sub")]),
    ([(1, 4)], ("Part",), [("Part", 1, 4, "Super")]),
    ([(1, 4)], ("Part", 2), [("Part", 2, None, "Sub"), ("Part", 1, 4, "Super")]),
    ([(1,)], ("Kind", 2), [("Kind", 2, None, "Sub")]),
    ([(1, 4)], ("Kind", 2, 2), [("Kind", 2, 2, "Sub"), ("Part", 1, 4, "Super")]),
    ([(0,)], ("Kind", 0, 0), [("Kind", 0, 0, "Sub"), ("Part", 0, None, "Super")]),
    ([(1, 1), (1, 1)], ("Other",), [("Other", 0, None, "Sub")] + 2 * [("Part", 1, 1, "Super")])])
def test_an_inherited_row_stays_unless_a_subclass_says_all_of_it(rdl, general, special, expected):
    rdl.load(":Sub rdfs:subClassOf :Super . :Kind rdfs:subClassOf :Part .\n" + has("Sub", *special)
             + "".join(has("Super", "Part", *numbers) for numbers in general))
    assert rows(rdl, "parts", ":Sub") == expected


def test_wholes_claims_only_what_follows(rdl):
    rdl.load(has("Pump", "Impeller", 1)
             + has("Impeller", "Vane", more=f"; dm:hasEnd1Cardinality {between(1, 1)}") + """
        :Stirrer rdfs:subClassOf :Impeller . :Curved rdfs:subClassOf :Vane .
        :Booster rdfs:subClassOf :Pump .""")
    assert rows(rdl, "wholes", ":Impeller") == [("Pump", 0, None, "Impeller")]
    assert rows(rdl, "wholes", ":Stirrer") == []
    assert rows(rdl, "wholes", ":Curved", "--direct") == [("Impeller", 1, 1, "Vane")]


def test_parts_of_parts(rdl):
    rdl.load(has("Skid", "Pump", 2, 2) + has("Pump", "Seal", 1, 1) + has("Seal", "Seal")
             + has("Skid", "Tank", 0, 0) + has("Tank", "Roof"))
    assert [(row["prefixed"], row["depth"], row["of"]["prefixed"])
            for row in rdl.json("parts", ":Skid")] == [
        (":Pump", 1, ":Skid"), (":Tank", 1, ":Skid"), (":Seal", 2, ":Pump"), (":Seal", 3, ":Seal")]
    assert rdl.names("parts", ":Skid", "--limit", "1") == ["Pump"]
    assert rdl("parts", ":Skid", "--direct", "--count") == "2\n"


def test_what_gives_no_part(rdl):
    rdl.load(has("Pump", "Running", kind="dm:ClassOfTemporalWholePart")
             + has("Pump", "Gone", more='; dm:hasRecordLogicallyDeleted "2020-01-01"^^xsd:date')
             + has("Pump", "Gland", more='; tpl:valEffectiveDate "2001-01-01"^^xsd:date ; '
                   'tpl:valDeprecationDate "2010-01-01"^^xsd:date') + """
        [] a tpl:PartInClassOfAssemblyApplicableYesNo ; tpl:hasClassOfWhole :Pump ;
            tpl:hasClassOfPart :Heater ; tpl:hasApplicableYesNo :No .""")
    assert rdl.names("parts", ":Pump") == []
    assert rdl.names("parts", ":Pump", "--at", "2005") == ["Gland"]


def test_a_published_request_for_quotation(rdl, shared):
    rdl("load", shared / "field/nist-rfq/pressure_transmitter_rfq_10_reply.ttl")
    assert len(rdl.json("parts", "CO_R420-PT-5152")) == 4
