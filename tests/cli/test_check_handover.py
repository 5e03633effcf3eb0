"""Faults are planted in a small handover, and each is found once, in its row."""

import pytest

LIBRARY = {
    "tag_class.csv": """\
CFIHOS unique code,tag class name,parent tag class name,tag class definition,\
abstract class indicator,status
C-1,machine,,It moves.,yes,ACTIVE
C-2,pump,machine,It lifts.,no,ACTIVE
C-3,screw pump,pump,It turns.,no,ACTIVE
C-4,fan,machine,It blows.,no,ACTIVE
C-5,treadmill,machine,It is trodden.,no,TERMINATED
""",
    "equipment_class.csv": """\
CFIHOS unique code,equipment class name,parent equipment class name,equipment class definition,\
abstract class indicator
C-1,machine,,It moves.,yes
C-2,pump,machine,It lifts.,no
C-3,screw pump,pump,It turns.,no
C-4,fan,machine,It blows.,no
C-6,bolt,,It holds.,no
""",
    "unit.csv": """\
CFIHOS unique code,unit of measure name,unit of measure symbol,\
unit of measure dimension code CFIHOS unique code,unit of measure dimension code,\
unit of measure dimension name
U-1,bar,bar,D-1,PRESS,pressure
U-2,kilogram,kg,D-2,MASS,mass
U-3,din,dn,D-3,NOISE,noise
U-4,whiff,wf,D-4,SMELL,smell
U-5,piece,pce,D-5,COUNT,count
U-6,reek,rk,D-3;D-4,NOISE;SMELL,noise;smell
""",
    "property.csv": """\
CFIHOS unique code,property name,property definition,property data type,\
unit of measure dimension code CFIHOS unique code,unit of measure dimension code,\
property picklist name CFIHOS unique code,property picklist name,status
Q-1,outlet pressure,At the outlet.,Number,D-1,PRESS,,,ACTIVE
Q-2,dry weight,When empty.,Number,D-2,MASS,,,ACTIVE
Q-3,loudness,At a metre.,Number,D-3,NOISE,,,ACTIVE
Q-4,stages,How many.,Number,D-5,COUNT,,,ACTIVE
Q-5,heated,Or not.,Boolean,,,,,ACTIVE
Q-6,zone,Of the area.,Text,,,L-1,zones,ACTIVE
Q-7,colour,Of the paint.,Text,,,,,ACTIVE
Q-8,blade shape,Of a fan.,Text,,,,,ACTIVE
Q-9,fodder,For the horse.,Text,,,,,TERMINATED
""",
    "picklist.csv": """\
property picklist CFIHOS unique code,property picklist name,\
property picklist value CFIHOS unique code,property picklist value code
L-1,zones,O-1,Zone 1
L-1,zones,O-2,2
""",
    "tag_class_property.csv":
        "tag class CFIHOS unique code,tag class name,property CFIHOS unique code,property name\n"
        "C-2,pump,Q-1,outlet pressure\nC-2,pump,Q-3,loudness\nC-2,pump,Q-4,stages\n"
        "C-2,pump,Q-5,heated\nC-2,pump,Q-6,zone\nC-2,pump,Q-7,colour\n",
    "equipment_class_property.csv":
        "equipment class CFIHOS unique code,equipment class name,property CFIHOS unique code,"
        "property name\nC-2,pump,Q-2,dry weight\n",
    "allowed.csv":
        "tag class CFIHOS unique code,tag class name,equipment class CFIHOS unique code,"
        "equipment class name\nC-2,pump,C-2,pump\n",
}
HEADERS = {
    "tags": "plant code,tag name,tag description,parent tag name,process unit code,tag class name,"
            "tag status,designed by company name,production critical item indicator,"
            "safety critical item indicator",
    "items": "equipment code,plant code,tag name,equipment class name",
    "values": "plant code,tag name,property name,tag property value,unit of measure name",
    "item_values": "equipment code,property name,equipment property value,unit of measure name",
}


def tag(name, kind, description="A machine", parent="", plant="A", critical="No"):
    return f"{plant},{name},{description},{parent},1,{kind},built,Maker,{critical},No"


def value(tag_name, rest):
    return f"A,{tag_name},{rest}"


# Each row has the rule that it breaks and words of the message, or nothing if it is right.
ROWS = {
    "tags": [
        *[(tag(f"P-{n}", "screw pump"),) for n in range(1, 6)],
        (tag("P-1", "pump", plant="B"),),
        (tag("F-1", "fan"),),
        (tag("X-1", "machine"), "abstract-class", "X-1", "machine", "pump", "fan"),
        (tag("X-2", "treadmill"), "retired-in-use", "X-2", "treadmill"),
        (tag("X-3", "pmup"), "unknown-class", "X-3", "pmup"),
        (tag("X-4", "bolt"), "unknown-class", "X-4", "bolt", "only for equipment"),
        (tag("X-5", "pump", description=""), "empty-field", "X-5", "description"),
        (tag("X-6", "pump", parent="Z-9"), "unknown-reference", "X-6", "Z-9"),
        (tag("X-7", "pump", critical="Maybe"), "wrong-type", "X-7", "Maybe"),
    ],
    "items": [
        ("E-1,A,P-1,screw pump",), ("P-2,A,P-2,pump",), ("E-3,,,fan",), ("E-4,A,F-1,bolt",),
        ("E-5,A,X-3,fan",),
        ("E-6,A,P-3,fan", "wrong-equipment-class", "E-6", "fan", "P-3", "screw pump"),
        ("E-7,A,Z-8,pump", "unknown-reference", "E-7", "Z-8"),
        ("E-8,A,P-4,machine", "abstract-class", "E-8", "machine"),
    ],
    "values": [
        *[(value("P-1", rest),) for rest in (
            "outlet pressure,12,bar", "loudness,3,din", "stages,3,", "heated,Yes,", "zone,ZONE 1,",
            "colour,7,")],
        *[(value("P-2", rest),) for rest in (
            "outlet pressure,TBC,", "loudness,3,reek", "stages,NA,", "heated,TBC,", "zone,2,")],
        (value("F-1", "colour,red,"),), (value("X-3", "colour,red,"),),
        (value("P-3", "outlet pressure,12,kilogram"), "wrong-dimension", "P-3", "outlet pressure",
         "12", "mass", "unit of pressure"),
        (value("P-3", "loudness,4,whiff"), "wrong-dimension", "P-3", "loudness", "smell", "din"),
        (value("P-3", "stages,many,"), "wrong-type", "P-3", "stages", "many", "number"),
        (value("P-3", "heated,warm,"), "wrong-type", "P-3", "heated", "warm", "yes"),
        (value("P-3", "zone,7,"), "not-in-picklist", "P-3", "zone", "7", '"Zone 1"', '"2"'),
        (value("P-4", "outlet pressure,12,"), "missing-unit", "P-4", "12", "bar"),
        (value("P-4", "loudness,4,kilogram"), "wrong-dimension", "P-4", "unit of noise"),
        (value("P-4", "blade shape,bent,"), "unexpected-property", "P-4", "bent", "screw pump"),
        (value("P-4", "dry weight,9,kilogram"), "unexpected-property", "P-4", "its equipment"),
        (value("P-4", "fodder,hay,"), "retired-in-use", "P-4", "fodder", "hay"),
        (value("P-5", "outlet pressure,12,gloops"), "unknown-reference", "P-5", "gloops"),
        (value("P-5", "loudness,high,din"), "wrong-type", "P-5", "high"),
        (value("P-5", "taste,sour,"), "unknown-reference", "P-5", "taste"),
        (value("Z-7", "colour,red,"), "unknown-reference", "Z-7"),
    ],
    "item_values": [
        ("E-1,dry weight,420,kilogram",),
        ("E-1,colour,red,", "unexpected-property", "E-1", "colour", "to the tag"),
    ],
}


def load(rdl, rows):
    rdl("load", *(rdl.write(name, text) for name, text in LIBRARY.items()))
    rdl("load", *(rdl.write(f"{name}.csv", "\n".join([HEADERS[name], *(r[0] for r in body), ""]))
                  for name, body in rows.items()))


def about_handover(rdl, status):
    return [row for row in rdl.json("check", status=status) if row["file"] not in LIBRARY]


def test_each_planted_fault_is_found_once_and_no_other(rdl):
    load(rdl, ROWS)
    planted = {(f"{name}.csv", number, row[1]): row[2:] for name, body in ROWS.items()
               for number, row in enumerate(body, 2) if row[1:]}
    found = about_handover(rdl, 1)
    assert sorted((row["file"] or "", row["row"] or 0, row["rule"]) for row in found) == \
        sorted(planted)
    for row in found:
        for words in planted[row["file"], row["row"], row["rule"]]:
            assert words in row["message"]
    assert rdl.json("check", "--rule", "missing-definition") == []
    rdl.load(":Blower a owl:Class ; rdfs:label 'blower' .")
    text = rdl("check", status=1)
    assert "warning: missing-definition" in text and "has no definition" not in text
    assert "has no definition" in rdl("check", "--rule", "missing-definition")


def test_a_correct_handover_has_no_findings(rdl):
    load(rdl, {name: [row for row in body if not row[1:] and "X-3" not in row[0]]
               for name, body in ROWS.items()})
    assert about_handover(rdl, 0) == []


@pytest.mark.parametrize("name, unit, rules", [
    ("rated voltage", "volt", []), ("rated voltage", "pascal", ["wrong-dimension"]),
    ("rated current", "pascal", ["wrong-dimension"])])
def test_a_mistake_in_the_published_units_excuses_no_value(rdl, shared, name, unit, rules):
    """CFIHOS 2.0 lists the pascal for currents as well as for pressures."""
    folder = shared / "data/cfihos"
    rdl("load", *(folder / f"CFIHOS_CORE_{sheet}_v2.0.csv"
                  for sheet in ("tag_class", "property", "unit_of_measure")),
        rdl.write("tags.csv", f"{HEADERS['tags']}\n{tag('M-1', 'electric motor')}\n"),
        rdl.write("values.csv", f"{HEADERS['values']}\nA,M-1,{name},4,{unit}\n"))
    found = rdl.json("check", status=len(rules))
    assert [row["rule"] for row in found if row["file"] == "values.csv"] == rules


def findings(rdl, status, **sheets):
    sheets.setdefault("tags", [tag("P-1", "pump")])
    load(rdl, {name: [(row,) for row in rows] for name, rows in sheets.items()})
    return about_handover(rdl, status)


@pytest.mark.parametrize("first, second, status, words", [
    ("outlet pressure,12.5,bar", "outlet pressure,14,bar", 1, "14 bar, but also 12.5 bar"),
    ("outlet pressure,1.2,MPa", "outlet pressure,1300,kPa", 1, "1300 kPa, but also 1.2 MPa"),
    ("heated,yes,", "heated,no,", 1, "no, but also yes"),
    ("stages,3,", "stages,2,", 1, "2, but also 3"),
    ("zone,Zone 1,", "zone,2,", 0, "unless both apply"),
    ("colour,red,", "colour,blue,", 0, '"blue", but also "red"')])
def test_two_values_of_one_property_are_reported_with_both_rows(rdl, first, second, status, words):
    rows = [f"A,P-1,{first}", "A,P-1,loudness,NA,", f"A,P-1,{second}"]
    [found] = findings(rdl, status, values=rows)
    assert (found["rule"], found["file"], found["row"]) == ("conflicting-values", "values.csv", 4)
    assert words in found["message"] and "(values.csv, row 2)" in found["message"]


def test_a_value_that_is_only_restated_is_no_conflict(rdl):
    rows = ["outlet pressure,1.2,MPa", "outlet pressure,1200,kPa", "outlet pressure,174.05,psi",
            "heated,Y,", "heated,yes,", "colour,Red,", "colour,red,"]
    assert findings(rdl, 0, tags=[tag("P-1", "pump"), tag("P-1", "pump", plant="B")],
                    values=[*(f"A,P-1,{row}" for row in rows), "B,P-1,heated,no,"]) == []


def test_a_number_with_a_doubtful_comma_is_explained(rdl):
    [found] = findings(rdl, 1, values=['A,P-1,outlet pressure,"1,200",bar'])
    assert "the comma may be a decimal or a thousands mark" in found["message"]
    assert "not a number" not in found["message"]


def test_tags_that_differ_only_in_case_get_a_warning_within_a_plant(rdl):
    [found] = findings(rdl, 0, tags=[tag("P-1", "pump"), tag("p-1", "pump"), tag("P-2", "pump"),
                                     tag("p-2", "pump", plant="B")])
    assert (found["rule"], found["row"]) == ("duplicate-label", 3)
    assert "P-1 (tags.csv, row 2)" in found["message"]


def test_a_tag_that_is_its_own_parent_gets_a_warning(rdl):
    [found] = findings(rdl, 0, tags=[tag("P-1", "pump"), tag("P-2", "pump", parent="P-2")])
    assert (found["rule"], found["row"]) == ("composition-cycle", 3)


@pytest.mark.parametrize("dates, status, words", [
    (("", ""), 0, "E-1 (items.csv, row 2)"), (("2020-01-31", "TBC"), 0, "E-1 (items.csv, row 2)"),
    (("2020-01-31", "2024-05-30"), 1, "both E-1 and E-2")])
def test_two_items_in_one_tag_are_reported_once(rdl, dates, status, words):
    load(rdl, {"tags": [(tag("P-1", "pump"),)]})
    rdl("load", "--rows", "equipment", rdl.write(
        "items.csv", f"{HEADERS['items']},equipment actual installation date\n"
                     f"E-1,A,P-1,pump,{dates[0]}\nE-2,A,P-1,pump,{dates[1]}\n"))
    [found] = rdl.json("check", "--rule", "double-installation", status=status)
    assert words in found["message"]


def test_own_tbc_or_na_comes_before_the_value_of_the_model_part(rdl):
    sheets = {
        **LIBRARY,
        "items.csv": f"{HEADERS['items']},manufacturer company name,model part name\n" +
                     "".join(f"E-{n},,,pump,Maker,M\n" for n in (1, 2, 3)),
        "models.csv": "manufacturer company name,model part name,property name,"
                      "model part property value,unit of measure name\nMaker,M,dry weight,70,kg\n",
        "own.csv": f"{HEADERS['item_values']}\nE-2,dry weight,TBC,kg\nE-3,dry weight,NA,\n"}
    rdl("load", *(rdl.write(name, text) for name, text in sheets.items()))
    assert ["70 kg" in rdl("values", f"E-{n}") for n in (1, 2, 3)] == [True, False, False]
    [line] = rdl("missing", status=1).splitlines()
    assert line.startswith("E-2") and "dry weight" in line and "TBC" in line
