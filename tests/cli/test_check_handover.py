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
