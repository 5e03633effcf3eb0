"""Values, scales and ranges. The figures are those of ISO 15926-2, with data of our own."""

import pytest
from amounts import bounded, limit, number, quantified, value
from histories import period
from pytest import approx

DIALECTS = ("templates", "part2", "direct", "ido")


def amounts(rdl, *arguments):
    return [row["value"] for row in rdl.json(*arguments)]


def verdict(rdl, *arguments):
    done = rdl.json("meets", *arguments, status=None)
    return done["verdict"]


def relation(rdl, a, b):
    return rdl.json("compare", a, b)["relation"]


@pytest.mark.parametrize("quantity, unit, expected", [
    ("21 degC", "degF", 69.8), ("-40°F", "°C", -40), ("273.15 K", "degC", 0),
    ("0 barg", "kPa", 101.325),
    ("14.5 PSIG", "barg", 14.5 * 0.45359237 * 9.80665 / 0.0254**2 / 1e5),
    ("3.6 m³/h", "L/s", 1), ("1 m3/h", "m^3 / h", 1), ("1 cP", "Pa.s", 0.001),
    ("10 delta_degC", "delta_degF", 18), ("1 USgpm", "L/min", 3.785411784), ("1 MW", "kW", 1000),
])
def test_convert(rdl, quantity, unit, expected):
    assert rdl.json("convert", quantity, unit)["value"] == approx(expected, rel=1e-12, abs=0)
    assert not rdl.store.exists()


@pytest.mark.parametrize("quantity, unit, cause", [
    ("1 N.m", "J", "torque"), ("1 bar", "K", "pressure"), ("1 Nm3/h", "m3/h", "neither converts"),
    ("20 C", "K", "ambiguous"), ("1 furlongs", "m", "no known unit"), ("1 mBAR", "Pa", "no known"),
    ("1,5 bar", "Pa", "not a quantity"), ("5", "m", "without a unit"), ("nan K", "K", "not a"),
    ("1e999 K", "K", "not a quantity"), ("1 degC", "delta_degF", "neither converts"),
])
def test_no_unit_is_guessed(sample, quantity, unit, cause):
    assert cause in sample.fails("convert", quantity, unit)


def test_users_declare_scales(rdl):
    rdl.load("""@prefix scale: <urn:rdlstore:scale:> .
        :Stand scale:symbol "stand" ; scale:expression "93 ft" ;
            scale:space <urn:rdlstore:space:Length> .""" + value("well", "Depth", 10, "Stand"))
    assert amounts(rdl, "values", ":well", "--unit", "m") == [approx(283.464)]
    assert rdl.json("convert", "186 ft", "stand")["value"] == 2


@pytest.mark.parametrize("dialect", DIALECTS)
def test_figures_109_and_112_a_value_in_any_dialect(rdl, dialect):
    data = rdl.load(value("drum", "Hot", 21, "C", dialect)
                    + value("drum", "Rated", 27, "barg", dialect))
    assert amounts(rdl, "values", ":drum", "--property", ":Hot", "--unit", "K") == [294.15]
    assert amounts(rdl, "values", ":drum", "--unit", "kPa") == [21, 2801.325]
    assert rdl.names("select", ":Hot", "--min", "69.8 degF", "--max", "294.15 K") == ["drum"]
    assert rdl.names("select", ":Hot", "--min", "69.81 degF") == []
    assert "temperature" in rdl.fails("select", ":Hot", "--min", "1 bar")
    assert "pressure" in rdl.fails("values", ":drum", "--property", ":Rated", "--unit", "K")
    for target in ("owl", "part2"):
        rdl("export", "--as", target, "-o", "converted.ttl")
        assert rdl.json("diff", data, "converted.ttl") == []
        assert "tpl:" not in (rdl.folder / "converted.ttl").read_text()


def test_diff_sees_values_and_limits_and_not_dialects(rdl):
    def plant(dialect, hot):
        return rdl.turtle(value("a", "T", hot, "C", dialect)
                          + limit("C", "T", 0, hot, "C", dialect))
    assert rdl.json("diff", plant("templates", 40), plant("part2", 40.0)) == []
    rows = rdl.json("diff", plant("templates", 40), plant("part2", 41), status=1)
    assert [(row["kind"], row["after"]) for row in rows] == [("limit", ":T 0 to 41 °C"),
                                                             ("value", ":T 41 °C")]


def test_figure_111_values_belong_to_temporal_parts(rdl):
    rdl.load(period("open", "valve", "2001-01-01", "2002-01-01") + value("open", "Drop", 2, "barg")
             + value("valve", "Rated", 9, "barg"))
    assert amounts(rdl, "values", ":valve") == [9]
    assert amounts(rdl, "values", ":valve", "--at", "2001-06") == [2, 9]
    assert amounts(rdl, "values", ":open") == [2, 9]
    assert rdl.names("select", ":Drop", "--at", "2001") == ["valve"]
    assert rdl.names("select", ":Drop", "--at", "2002") == []
    assert [v["value"] for v in rdl.json("history", ":valve")[0]["values"]] == [2]


def test_figure_116_what_lies_inside_a_range(rdl):
    rdl.load(bounded(":mild", 20, 40, "C") + bounded(":warm", 86, 104, "F")
             + bounded(":hot", 30, None, "C") + quantified(":at", 313.15, "K")
             + quantified(":over", 40.01, "C") + ":mild rdfs:subClassOf :Fine .")
    assert rdl.holds("is-instance", ":at", ":Fine")
    assert not rdl.holds("is-instance", ":over", ":mild")
    assert rdl.holds("is-subclass", ":warm", ":hot")
    assert not rdl.holds("is-subclass", ":mild", ":hot")
    pairs = [(":warm", ":mild"), (":hot", ":warm"), (":mild", ":hot"), (":at", "40 degC"),
             (":over", ":mild"), ("..19 degC", ":mild"), ("68 degF..40 degC", ":mild")]
    assert [relation(rdl, *pair) for pair in pairs] == [
        "within", "contains", "overlaps", "equal", "greater", "less", "equal"]


@pytest.mark.parametrize("dialect", ["templates", "part2"])
def test_figure_117_limits_are_inherited_and_all_apply(rdl, dialect):
    rdl.load(limit("A", "Working", 20, 40, "C", dialect)
             + limit("B", "Working", 77, None, "F", dialect)
             + ":AB rdfs:subClassOf :A, :B . :cool a :AB . :fine a :AB . :blank a :AB ."
             + value("cool", "Working", 24, "C") + value("fine", "Working", 104, "F"))
    [row] = rdl.json("ranges", ":AB", "--unit", "degC")
    assert (row["property"], row["min"], row["max"]) == ("http://example.org/Working", 25, 40)
    assert (row["min_from"]["prefixed"], row["max_from"]["prefixed"]) == (":B", ":A")
    assert [verdict(rdl, thing, ":AB") for thing in (":cool", ":fine", ":blank")] == [
        "no", "yes", "unknown"]
    [reason] = rdl.json("meets", ":cool", ":AB", status=1)["reasons"]
    assert (reason["value"], reason["limit"], reason["set_by"]["prefixed"]) == (
        "24 °C", "at least 77 °F", ":B")
    assert rdl.json("show", ":AB")["limits"][0]["text"] == "77 to 104 °F"
    rdl("export", "--as", "part2", "-o", "converted.ttl")
    assert rdl.json("diff", rdl.store, "converted.ttl") == []


def test_an_offer_lies_inside_or_covers(rdl):
    rdl.load(limit("Need", "Span", 0, 16, "barg") + limit("Wide", "Span", -1, 20, "barg")
             + limit("Slim", "Span", 0, 10, "barg") + ":one a :Wide .")
    offers = (":Wide", ":Slim", ":one")
    assert [verdict(rdl, offer, ":Need") for offer in offers] == ["no", "yes", "unknown"]
    assert [verdict(rdl, offer, ":Need", "--cover") for offer in offers] == ["yes", "no", "yes"]


def test_figure_160_number_ranges(rdl):
    rdl.load(number(":low", 5.2) + number(":high", 9.3) + number(":in", 9.3) + number(":out", 10)
             + """:r a dm:NumberRange .
        [] a dm:LowerBoundOfNumberRange ; dm:hasClassified :low ; dm:hasClassifier :r .
        [] a dm:UpperBoundOfNumberRange ; dm:hasClassified :high ; dm:hasClassifier :r .""")
    assert rdl.holds("is-instance", ":in", ":r") and not rdl.holds("is-instance", ":out", ":r")
    assert relation(rdl, "6..7", ":r") == "within"


def test_enumerated_sets_and_stated_comparisons(rdl):
    rdl.load(quantified(":a", 0, "C") + quantified(":b", 100, "C") + """
        :set a dm:EnumeratedPropertySet . :a a :set . :b a :set .
        :L a dm:ClassOfIndirectProperty ; rdfs:subClassOf :T ; dm:hasClassOfPossessor :C ;
            dm:hasPropertySpace :set .
        [] a dm:ComparisonOfProperty ; dm:hasLesserElement :soft ; dm:hasGreaterElement :firm .
        [] a dm:ComparisonOfProperty ; dm:hasLesserElement :firm ; dm:hasGreaterElement :hard ."""
             + value("x", "T", 212, "F") + value("y", "T", 50, "C"))
    assert [verdict(rdl, thing, ":C") for thing in (":x", ":y")] == ["yes", "no"]
    assert relation(rdl, ":set", "0..100 degC") == "within"
    assert relation(rdl, ":hard", ":soft") == "greater"
    assert rdl.json("compare", ":soft", ":a", status=1)["relation"] is None


def test_several_dimensions_go_element_by_element(rdl):
    rdl.load(quantified(":t", 20, "C") + quantified(":p", 3, "barg") + """
        :point a dm:MultidimensionalProperty ; dm:hasElements ( :t :p ) .
        [] a dm:IndirectProperty, :Duty ; dm:hasPossessor :x ; dm:hasProperty :point .
        [] a tpl:IndividualHasTwoDimensionalPropertyWithValues ; tpl:hasPossessor :y ;
            tpl:hasPropertyType :Duty ; tpl:valPropertyValue1 5 ; tpl:hasScale1 :Q ;
            tpl:valPropertyValue2 6 ; tpl:hasScale2 :H .""")
    assert amounts(rdl, "values", ":x") == [20, 3] and amounts(rdl, "values", ":y") == [5, 6]
    assert rdl.json("compare", ":point", "[68 degF, 1 barg]")["elements"] == ["equal", "greater"]
    assert relation(rdl, ":point", "[0..30 degC, ..5 barg]") == "within"


def test_a_temperature_difference_has_no_offset(rdl):
    rdl.load(":Rise rdfs:label 'Temperature difference' ." + value("x", "Rise", 10, "C"))
    assert amounts(rdl, "values", ":x", "--unit", "degF") == [18]


def test_select_counts_what_it_cannot_compare(rdl):
    rdl.load(value("a", "T", 30, "C") + value("b", "T", 30, "odd") + value("c", "T", "'n/a'", "C")
             + value("d", "T", "'NaN'^^xsd:double", "F") + value("e", "Sub", 35, "C")
             + ":e a :Pump . :Sub rdfs:subClassOf :T .")
    done = rdl.run("select", ":T", "--min", "0 K", "--count")
    assert done.out == "2\n" and "3 values could not be compared" in done.err
    assert rdl.names("select", ":T", "--min", "0 K", "--class", ":Pump") == ["e"]
    assert rdl.names("select", ":T", "--min", "30 :odd") == ["b"]


def test_worked_seal(rdl, shared):
    rdl("load", shared / "cases/seal-range.ttl")
    assert amounts(rdl, "values", "S-1", "--unit", "K") == [297.15]
    [row] = rdl.json("ranges", "TYPE A2 SEAL", "--unit", "degC")
    assert (row["label"], row["min"], row["max"]) == ("WORKING TEMPERATURE", 20, 40)
    assert rdl.names("select", "WORKING TEMPERATURE", "--min", "30 degC") == ["S2", "S3"]
    assert rdl.holds("is-instance", "ex:at24C", "ex:from20to40C")
    assert [verdict(rdl, f"S-{n}", "TYPE A SEAL") for n in "1234"] == [
        "yes", "yes", "no", "unknown"]
    errors = [row for row in rdl.json("check", status=1) if row["severity"] == "error"]
    assert [(row["rule"], row["label"]) for row in errors] == [("out-of-range", "S-3")]


def test_published_transmitter(rdl, shared):
    rdl("load", shared / "data/nist/pressure_transmitter_rfq_1.ttl")
    [row] = rdl.json("ranges", "CO_R420-PT-5152", "--unit", "kPa")
    assert (row["min"], row["max"]) == (101.325, 3101.325)


def test_an_individual_is_no_requirement(sample):
    assert "is an individual" in sample.fails("meets", "Model CP-80", "SN-1234")
    assert "is an individual" in sample.fails("meets", "Buffer duty", "V-101")


def test_a_range_is_read_as_it_is_printed(rdl):
    rdl.load(":a a :B .")
    assert rdl.json("compare", "15 bar", "10 to 20 bar")["relation"] == "within"
