"""SI prefixes, lists typed in capitals, and fractions. Sizes come from UDUNITS or from the SI."""

import pytest
from pytest import approx
from udunits import converter

PREFIXES = "Y Z E P T G M k h da d c m u µ μ n p f a z y".split()
UNITS = "m g s A K mol cd rad sr Hz N Pa J W C V F Ω S Wb T H lm lx Bq Gy Sv kat L".split()
# Acidity, hardness, a rating, a power factor, metric horsepower, and "each".
MEANT_OTHERWISE = {"pH", "PH", "dH", "PN", "PF", "PS", "EA", "PA", "PC"}
COMPOUNDS = [("uS/m", "S/m"), ("mg/h", "kg/s"), ("kN/m2", "Pa"), ("mmol/L", "mol/m3"),
             ("µg/m3", "kg/m3"), ("mm/h", "m/s"), ("GW.h", "J"), ("mW/(m.K)", "W/(m.K)"),
             ("kV/us", "V/s"), ("mV/K", "V/K"), ("pF/m", "F/m"), ("mm3", "L"), ("keV", "J"),
             ("mSv/h", "Sv/s"), ("kg m-3", "g/L"), ("N.mm", "N.m"), ("kV/mm", "V/m"),
             ("m s-1", "km/h"), ("cm4", "m4"), ("MW/m2", "W/m2"), ("ml/h", "m3/s")]
VALUE = """:{0} lis:hasQuality [ a :Size ; lis:qualityQuantifiedAs
    [ lis:datumValue {1} ; lis:datumUOM {2} ] ] .\n"""


def load_values(rdl, rows, **options):
    text = "tag,property,value,unit\n" + "".join(f"{row}\n" for row in rows)
    return rdl.run("load", rdl.write("values.csv", text), **options)


def texts(rdl, thing):
    return {row["label"]: row["text"] for row in rdl.json("values", thing)}


def test_every_prefix_on_every_unit(rdl):
    convert = converter()
    names = {"C": "coulomb", "F": "farad"}
    pairs = [(p + u, names.get(u, u)) for u in UNITS for p in PREFIXES
             if p + u not in MEANT_OTHERWISE] + COMPOUNDS
    rows = " ".join(f'("{a}" "{b}")' for a, b in pairs)
    rdl.load(":a :b :c .")
    found = rdl("query", "SELECT ?a (<urn:rdlstore:function:convert>(1, ?a, ?b) AS ?n) "
                f"{{ VALUES (?a ?b) {{ {rows} }} }}", "--format", "csv").split("\n")[1:-1]
    found = dict(line.strip().split(",") for line in found)
    expected = {a: convert(1, a, b) for a, b in pairs}
    expected["keV"] = 1.602176634e-16  # The SI has fixed it since UDUNITS took its value.
    assert {a: float(n) for a, n in found.items()} == approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("quantity, unit, expected", [
    ("5 pA", "A", 5e-12), ("50 ps", "ns", 0.05), ("1 megavolt", "kV", 1000), ("1 Mm", "km", 1000),
    ("2 picoamperes", "fA", 2000), ("1 hPa(g)", "Pa", 101425), ("1 mW/mK", "W/(m.K)", 1e-3),
    ("1 QW", "RW", 1000), ("1 KW", "W", 1000), ("1 MM", "m", 1e-3), ("1 MPA", "bar", 10),
    ("5 PA", "mbar", 0.05), ("1 MBAR", "Pa", 100), ("36 M3/H", "L/S", 10), ("1 MW", "KW", 1000),
    ("1 T/H", "kg/h", 1000), ("1 KN/M2", "KPA", 1), ("11 KV", "V", 11000), ("2 H", "min", 120),
    ("1 BARG", "KPA", 201.325), ("1 Kw", "W", 1000), ("3 EA", "pcs", 3), ("1 M", "MM", 1000),
    ("1/2 in", "mm", 12.7), ('1 1/2"', "mm", 38.1), ('1-1/2"', "mm", 38.1), ('¾"', "mm", 19.05),
    ("1½ in", "mm", 38.1), ("1.1/4”", "mm", 31.75), ("-3/16 IN", "in", -0.1875),
    ("2 1/2 h", "min", 150), ("3⁄8″", "in", 0.375), ("1500 1/min", "Hz", 25)])
def test_convert(rdl, quantity, unit, expected):
    assert rdl.json("convert", " " + quantity, unit)["value"] == approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("quantity, unit, cause", [
    ("5 pA", "Pa", "measures"), ("50 ps", "kW", "measures"), ("25 Kv", "V", "flow coefficient"),
    ("7 pH", "H", "no known"), ("1 mw", "W", "no known"), ("1 Mm3/d", "m3/d", "no known"),
    ("1 kW/K", "W/(m.K)", "same thing"), ("1 N/A", "N", "no known"), ("1 cmH2O", "Pa", "no known"),
    ("120 / 200", "m", "two numbers"), ("10/16 bar", "Pa", "two numbers"),
    ("3/4 bar", "Pa", "two numbers"), ("1/2/2020", "in", "two numbers"),
    ("4/6 in", "mm", "two numbers"), ('11/2"', "mm", "two numbers"),
    ("1/0 in", "m", "two numbers")])
def test_refused(rdl, quantity, unit, cause):
    assert cause in rdl.fails("convert", quantity, unit)


def test_values_survive_export(rdl):
    load_values(rdl, ["A,Leak,5,pA", "A,Conductance,200,uS", "A,Pulse,50 ps,", "A,Size,25,Kv",
                      "A,Dust,3,μg/m3", "B,Leak,0.004,nA"])
    for dialect in [(), ("--as", "owl"), ("--as", "part2")]:
        rdl("export", *dialect, "-o", "out.ttl")
        rdl.store.unlink()
        rdl("load", "out.ttl")
        assert texts(rdl, "A") == {"Leak": "5 pA", "Conductance": "200 µS", "Pulse": "50 ps",
                                   "Size": "25 Kv", "Dust": "3 µg/m³"}
        assert [row["value"] for row in rdl.json("select", "Leak", "--min", "4500 fA")] == [5000]
        assert "urn:rdlstore:unit" not in rdl("check")


def test_the_property_settles_capitals(rdl):
    load_values(rdl, ["A,Pressure drop,5,PA", "A,Run time,2,H", "A,Coil,2,H", "A,Rating,3,MW",
                      "A,Bore,50,MM", "A,Flow coefficient,25,KV", "A,Supply,11,KV",
                      "A,Design temperature,80,C", "A,Torque,9,NM", "A,Yield,235,MPA"])
    assert texts(rdl, "A") == {
        "Pressure drop": "5 Pa", "Run time": "2 h", "Coil": "2 H", "Rating": "3 MW",
        "Bore": "50 mm", "Flow coefficient": "25 Kv", "Supply": "11 kV",
        "Design temperature": "80 °C", "Torque": "9 N·m", "Yield": "235 MPa"}


@pytest.mark.parametrize("row", ["A,Voltage,50,MV", "A,Signal,20,MA", "A,Dark current,5,PA",
                                 "A,Setting,5,PA"])
def test_capitals_that_nothing_settles(rdl, row):
    error = load_values(rdl, [row], status=2).err
    assert "ambiguous" in error and "column D" in error


@pytest.mark.parametrize("beside", ["BARG", "barg"])
@pytest.mark.parametrize("cells", [
    "20,MA", "20 MA,", "50,MV", "5,MT", "5,MT/H", "5,MT/d", "20,MS", "3,MS/cm", "9,ML", "2,MH",
    "4,PV", "5,PA", "2,MM3/D", "2,MM3", "2,MM³/H"])
def test_unlikely_capitals_are_refused_in_any_sheet(rdl, cells, beside):
    error = load_values(rdl, ["A,Design pressure,16," + beside, "A,Setting," + cells], status=2).err
    assert "ambiguous" in error and "row 3" in error


@pytest.mark.parametrize("quantity, unit", [("20 MA", "A"), ("5 MT", "T"), ("2 MM3/D", "m3/d")])
def test_unlikely_capitals_are_refused_in_a_question(rdl, quantity, unit):
    assert "ambiguous" in rdl.fails("convert", quantity, unit)


def test_large_units_that_are_meant(rdl):
    load_values(rdl, ["A,Impulse level,1,megavolt", "A,Ripple,1,mV", "A,Duty,2,MW/K", "A,Use,3,PJ",
                      "A,Field,4,urn:rdlstore:unit:symbol:MV/m", "A,Response time,20,MS",
                      "A,Output,5,GW", "A,Rating,6,MVA", "A,Modulus,7,mm3"])
    assert texts(rdl, "A") == {
        "Impulse level": "1 MV", "Ripple": "1 mV", "Duty": "2 MW/K", "Use": "3 PJ",
        "Field": "4 MV/m", "Response time": "20 ms", "Output": "5 GW", "Rating": "6 MVA",
        "Modulus": "7 mm³"}


@pytest.mark.parametrize("number, scale, unit, expected", [
    (5, "<http://qudt.org/vocab/unit/PicoA>", "nA", 0.005), (5, '"pA"', "nA", 0.005),
    (5, "<http://qudt.org/vocab/unit/MicroS-PER-M>", "mS/m", 0.005),
    ('"3/4"', "<http://qudt.org/vocab/unit/IN>", "mm", 19.05),
    ('"3/4"', "<http://qudt.org/vocab/unit/BAR>", "bar", None), (2, ":Stand", "ft", 186)])
def test_rdf(rdl, number, scale, unit, expected):
    rdl.load(VALUE.format("x", number, scale) + """
        :Stand <urn:rdlstore:scale:expression> " 93\\u00A0ft \\n" ;
            <urn:rdlstore:scale:space> <urn:rdlstore:space:Length> .""")
    assert [row["value"] for row in rdl.json("values", ":x", "--unit", unit)] == [expected]


def test_fractions_in_sheets(rdl):
    load_values(rdl, ["A,a,1/2,in", 'A,b,"1 1/2""",', "A,c,¾ in,", "A,d,2-1/2,IN"])
    assert texts(rdl, "A") == {"a": "0.5 in", "b": "1.5 in", "c": "0.75 in", "d": "2.5 in"}
    assert rdl("compare", '¾"', "1/2..1 in") == "within\n"


@pytest.mark.parametrize("cells", ["120 / 200,V", "10/16 bar,", "1/2,", "3/4,bar", "1/2/2020,in"])
def test_a_solidus_that_makes_no_fraction(rdl, cells):
    assert "two numbers or a date" in load_values(rdl, ["A,a," + cells], status=2).err
