"""What a limit bears on, differences, and what `meets` says when it cannot compare."""

import pytest
from amounts import limit, quantified, value
from pytest import approx

UNITS = "".join(f":{name} owl:sameAs <urn:rdlstore:unit:{unit}> .\n" for name, unit in [
    ("bar", "bar"), ("psid", "psiDifferential"), ("kg", "kilogram"), ("m", "metre")])
KINDS = ":Highest rdfs:subClassOf :Heat . :Lowest rdfs:subClassOf :Heat .\n"


def meets(rdl, *arguments):
    return rdl.json("meets", *arguments, status=None)


def shown(rdl, *arguments):
    return [row["value"] for row in rdl.json(*arguments)]


def errors(rdl):
    found = rdl.json("check", status=None)
    rows = found["findings"] if isinstance(found, dict) else found
    return [row["rule"] for row in rows if row["rule"] in ("out-of-range", "wrong-dimension")]


@pytest.mark.parametrize("dialect", ["templates", "part2"])
def test_a_limit_bears_downwards_only(rdl, dialect):
    rdl.load(UNITS + KINDS + ":a a :Narrow . :b a :Wide ."
             + limit("Narrow", "Highest", 100, 200, "C", dialect) + value("a", "Heat", 50, "C")
             + limit("Wide", "Heat", 0, 40, "C", dialect) + value("b", "Highest", 50, "C"))
    assert meets(rdl, ":a", ":Narrow")["verdict"] == "unknown"
    assert meets(rdl, ":b", ":Wide")["verdict"] == "no"
    assert errors(rdl) == ["out-of-range"]


def test_a_class_is_judged_on_each_kind(rdl):
    rdl.load(UNITS + KINDS + limit("Model", "Lowest", 0, 10, "C")
             + limit("Model", "Highest", 5, 90, "C") + limit("Mild", "Heat", 0, 50, "C")
             + limit("Under60", "Highest", None, 60, "C")
             + limit("Under30", "Highest", None, 30, "C"))
    pairs = [(":Model", ":Mild"), (":Mild", ":Under60"), (":Mild", ":Under30")]
    assert [meets(rdl, *pair)["verdict"] for pair in pairs] == ["no", "yes", "unknown"]


def test_names_tell_differences_from_levels(rdl):
    differences = ["Pressure drop", "MAX DIFFERENTIAL PRESSURE", "delta P", "ΔP", "Allowable dP",
                   "Pressure loss at design temperature", "differential head pressure",
                   "Drop in pressure", "Перепад давления"]
    levels = ["Design pressure", "cold differential test pressure", "Drop test pressure",
              "Static pressure at full differential pressure",
              "Differential pressure cell design pressure"]
    rdl.load(UNITS + "".join(f':k{i} rdfs:label "{name}" .' + value("a", f"k{i}", 2, "bar")
                             for i, name in enumerate(differences + levels)))
    found = {row["label"]: row["value"] for row in rdl.json("values", ":a", "--unit", "barg")}
    assert found == approx(dict.fromkeys(differences, 2) | dict.fromkeys(levels, 2 - 1.01325))


@pytest.mark.parametrize("kind, data", [
    ("TemperatureRise", ""), ("Approach", ""),
    ("k", ":k <urn:rdlstore:cfihos:dimension> 'DELTAT' ."),
    ("k", ":k rdfs:subClassOf <http://qudt.org/vocab/quantitykind/TemperatureDifference> ."),
])
def test_a_temperature_difference_has_no_offset(rdl, kind, data):
    rdl.load(data + value("a", kind, 10, "C"))
    assert shown(rdl, "values", ":a", "--unit", "degF") == [18]


@pytest.mark.parametrize("dialect", ["templates", "part2", "direct", "ido"])
def test_a_pressure_drop_has_no_offset(rdl, dialect):
    rdl.load(UNITS + ':P rdfs:label "Pressure" . :Drop rdfs:label "Pressure drop" ;'
             " rdfs:subClassOf :P . :a a :Duty . :b a :Duty ."
             + value("a", "Drop", 0.5, "bar", dialect) + value("b", "Drop", 1, "psid", dialect)
             + limit("Duty", "Drop", None, 0.2, "barg") + limit("Any", "P", None, 0.2, "barg"))
    for duty in (":Duty", ":Any"):
        assert [meets(rdl, thing, duty)["verdict"] for thing in (":a", ":b")] == ["no", "yes"]
    for kind in (":Drop", ":P"):
        assert shown(rdl, "select", kind, "--min", "0.4 barg") == [0.5]
    assert rdl.json("ranges", ":Duty", "--unit", "kPad")[0]["max"] == 20
    assert errors(rdl) == ["out-of-range"]


def test_scales_of_difference(rdl):
    for unit in ("mbard", "mbar(d)", "mbar diff"):
        assert rdl.json("convert", "2 kPad", unit)["value"] == 20
    assert rdl.json("convert", "1 psid", "Pa")["value"] == approx(6894.757293)
    for unit in ("barg", "bara"):
        assert "pressure difference" in rdl.fails("convert", "1 bard", unit)


def test_unknown_says_why(rdl):
    rdl.load(UNITS + ":Free a owl:Class ." + limit("Duty", "P", None, 2, "barg")
             + value("a", "P", 1, "barg") + value("a", "P", 1, "psid")
             + value("b", "P", 1, "kg") + value("b", "P", 3, "barg") + value("c", "Q", 1, "m"))
    for thing, duty, why in [(":a", ":Free", "limits no property"), (":c", ":Duty", "no value"),
                             (":a", ":Duty", "cannot be compared")]:
        answer = meets(rdl, thing, duty)
        assert answer["verdict"] == "unknown" and why in answer["reasons"][0]["why"]
    assert meets(rdl, ":b", ":Duty")["verdict"] == "no"


def test_positions_order_the_elements(rdl):
    lists = {"plain": "( :x :y )", "turned": "( :y :x ) ; dm:hasPosition ( 2 1 )",
             "short": "( :y ) ; dm:hasPosition ( 2 )", "bad": "( :x :y ) ; dm:hasPosition ( 1 1 )"}
    rdl.load(UNITS + quantified(":x", 3, "kg") + quantified(":y", 4, "m") + "".join(
        f":{name} a dm:MultidimensionalProperty ; dm:hasElements {rest} ."
        for name, rest in lists.items()))
    relations = [rdl.json("compare", ":plain", other, status=None)["relation"]
                 for other in (":turned", ":short", ":bad")]
    assert relations == ["equal", None, None]


@pytest.mark.parametrize("link", [
    ":i a dm:IndirectProperty ; dm:hasPossessor :span ; dm:hasProperty :p .",
    ":span rdfs:subClassOf :p .",
])
def test_a_dimension_shows_its_property(rdl, link):
    rdl.load(UNITS + ":d a dm:DimensionOfIndividual ; dm:hasIndividual :beam ;"
             " dm:hasIndividualDimension :span . :span a dm:IndividualDimension . :p a :Size ."
             + link + quantified(":p", 6, "m"))
    assert shown(rdl, "values", ":beam", "--property", ":Size") == [6]
    assert 6 in shown(rdl, "select", ":Size", "--min", "5 m")


def test_a_narrower_limit_does_not_meet_a_wider_requirement(rdl):
    rdl.load(UNITS + KINDS + ":a a :Narrow . :Both rdfs:subClassOf :Wide, :Hot ."
             + limit("Narrow", "Highest", None, 100, "C") + limit("Wide", "Heat", None, 100, "C")
             + limit("Hot", "Highest", 150, None, "C") + limit("Duty", "Heat", None, 110, "C"))
    verdicts = [meets(rdl, one, ":Duty")["verdict"] for one in (":Narrow", ":a", ":Hot", ":Wide")]
    assert verdicts == ["unknown", "unknown", "no", "yes"]
    assert "allows no :Highest" in str(rdl.json("check", status=None))


def test_short_and_unclear_names_take_no_offset(rdl):
    differences = ["Allowable dp", "Allowable DP", "DP across filter", "dT", "ΔT", "∆p", "dp1",
                   "Winding rise", "Rise above ambient temperature", "Line loss max", "Subcooling",
                   "Gesamtdruckverlust", "Differenzdruck", "Überhitzung", "Перепад на фильтре"]
    unclear = ["DP", "DT", "Overpressure", "Rise in winding temperature", "Drop point"]
    levels = ["DP cell design pressure", "Depth pressure", "Pressure before drop"]
    rdl.load(UNITS + "".join(f':k{i} rdfs:label "{name}" .' + value("a", f"k{i}", 2, "bar")
                             for i, name in enumerate(differences + unclear + levels)))
    found = {row["label"]: row["text"] for row in rdl.json("values", ":a", "--unit", "barg")}
    assert found == (dict.fromkeys(differences, "2 barg") | dict.fromkeys(unclear, "2 bar")
                     | dict.fromkeys(levels, "0.98675 barg"))


def test_no_verdict_depends_on_what_dp_stands_for(rdl):
    rdl.load(UNITS + ":bara owl:sameAs <urn:rdlstore:unit:barAbsolute> ."
             + ":gauge owl:sameAs <urn:rdlstore:unit:barGauge> ."
             + limit("Duty", "DP", None, 1, "gauge") + value("open", "DP", 1.5, "bar")
             + value("low", "DP", 0.5, "bar") + value("absolute", "DP", 1.5, "bara"))
    verdicts = [meets(rdl, thing, ":Duty")["verdict"] for thing in (":open", ":low", ":absolute")]
    assert verdicts == ["unknown", "yes", "yes"]
    assert shown(rdl, "select", ":DP", "--max", "1 barg") == approx([0.5, 1.5 - 1.01325])


def test_the_property_settles_the_unit_asked_for(rdl):
    rdl.load(UNITS + value("a", "Heat", 100, "C") + value("a", "Mass", 3, "kg")
             + value("b", "Mass", 3, "kg") + limit("Mild", "Heat", None, 10, "C"))
    assert shown(rdl, "values", ":a", "--unit", "F") == approx([212, 3])
    assert shown(rdl, "select", ":Heat", "--unit", "C") == approx([100])
    assert rdl.json("ranges", ":Mild", "--unit", "F")[0]["max"] == approx(50)


def test_show_gives_the_dates_of_values(rdl):
    rdl.load("""@prefix t: <http://data.posccaesar.org/tpl/> .
        [] a t:IndividualHasIndirectPropertyWithValue ; t:hasPossessor :a ; t:hasScale "barg" ;
           t:hasIndirectPropertyType :Rating ; t:valPropertyValue 10 ;
           t:valEffectiveDate "2020-03-04" ; t:valDeprecationDate "2999-05-06" .""")
    line = next(line for line in rdl("show", ":a").splitlines() if "Rating: 10 barg" in line)
    assert "2020-03-04" in line and "2999-05-06" in line
