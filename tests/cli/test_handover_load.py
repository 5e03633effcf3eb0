"""Loading the sheets of a handover: what they become, and that no fault stops or loses anything."""
import csv

import pytest

from sheets import Statements, labels, stays, xlsx

H = "urn:rdlstore:handover:"
ID = "urn:rdlstore:id:"
TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"

LIBRARY = {
    "classes": "CFIHOS unique code,tag class name,tag class definition\n"
               "C-1,fan,Moves air.\nC-2,duct,Holds air.\n",
    "properties": "CFIHOS unique code,property name,property definition,property data type,"
                  "property picklist name CFIHOS unique code\n"
                  "Q-1,dry mass,d,Number,\nQ-2,paint code,d,Text,\n"
                  "Q-3,lined,d,Boolean,\nQ-4,drive,d,Text,L-1\n",
    "options": "property picklist CFIHOS unique code,property picklist name,"
               "property picklist value CFIHOS unique code,property picklist value code\n"
               "L-1,drives,O-1,belt\nL-1,drives,O-2,N/A\n",
}
TAGS = ("PLANT_CODE,TAG_NAME,TAG_DESCRIPTION,PARENT_TAG_NAME,PROCESS_UNIT_CODE,"
        "TAG_CLASS_NAME,TAG_STATUS,"
        "DESIGNED_BY_COMPANY_NAME,PRODUCTION_CRITICAL_ITEM,SAFETY_CRITICAL_ITEM\n")
VALUES = "PLANT_CODE,TAG_NAME,PROPERTY_NAME,PROPERTY_VALUE,PROPERTY_VALUE_UOM\n"
SHEETS = {
    "values": VALUES + "N,K-1,dry mass,80,kilogram\nS,K-1,Q-1,95,kg\nN,K-1,Drive,BELT,\n",
    "model_values": "manufacturer company name,model part name,property name,"
                    "model part property value,"
                    "unit of measure name\nBreeze,F9,dry mass,70,kg\nBreeze,F9,lined,Yes,\n",
    "equipment_values": "equipment code,property name,equipment property value,"
                        "unit of measure name\n"
                        "E2,dry mass,72,kg\n",
    "connections": "from plant code,from tag name,to plant code,to tag name\nN,K-1,N,D-1\n",
    "equipment": "equipment code,plant code,tag name,equipment class name,"
                 "manufacturer company name,"
                 "model part name,equipment actual installation date\n"
                 "E1,S,K-1,fan,Breeze,F9,25.03.2021\nE2,,,fan,Breeze,F9,\n",
    "tags": TAGS + "N,K-1,Supply,,10,fan,ASB,Us,Yes,No\nS,K-1,Exhaust,,10,C-1,ASB,Us,No,No\n"
                   "N,D-1,Riser,K-1,10,duct,ASB,Us,No,No\n",
}
NORTH, SOUTH = ID + "tag/K-1/N", ID + "tag/K-1/S"


def files(rdl, sheets):
    return [rdl.write(name + ".csv", text) for name, text in sheets.items()]


def load(rdl, **sheets):
    return rdl.run("load", *files(rdl, sheets), *files(rdl, LIBRARY))


def remarks(rdl):
    """The kind of each remark, with the cell that it quotes."""
    stated = Statements(rdl)
    texts = dict(stated.texts(H + "text"))
    return sorted((kind[len(H):], texts.get(node, "")) for node, kind in stated.by_predicate[TYPE]
                  if kind.startswith(H) and node.startswith(ID + "R"))


def values(rdl, thing):
    return sorted(" ".join(line.rsplit("  of ", 1)[0].split())
                  for line in rdl("values", thing).splitlines())


def test_a_handover_loads_with_its_library_in_any_order(rdl):
    assert load(rdl, **SHEETS).err.count("warning") == 0
    assert remarks(rdl) == []
    assert values(rdl, NORTH) == ["drive belt (drives)", "dry mass 80 kg"]
    assert "dry mass 95 kg" in values(rdl, SOUTH)
    assert values(rdl, "E2") == ["dry mass 72 kg", "lined yes"]
    assert "dry mass 70 kg" in values(rdl, "E1")
    assert [(name, begin[:10]) for name, begin, _ in stays(rdl, SOUTH)] == [("E1", "2021-03-25")]
    assert labels(rdl, "parts", NORTH) == ["D-1"]
    assert "K-1" in labels(rdl, "parts", ID + "unit/10/S")
    assert Statements(rdl).pairs("hasSide1", "hasSide2") == {("K-1", "D-1")}


def test_a_later_workbook_gives_the_same_statements_and_unloads_whole(rdl):
    rdl("load", *files(rdl, LIBRARY))
    before = set(rdl.lines())
    rdl("load", *files(rdl, SHEETS))
    after = set(rdl.lines())
    rdl("unload", *files(rdl, SHEETS))
    assert set(rdl.lines()) == before
    book = {name: [line.split(",") for line in text.splitlines()]
            for name, text in reversed(SHEETS.items())}
    rdl("load", rdl.write("all.xlsx", xlsx(book)))
    assert set(rdl.lines()) == after


@pytest.mark.parametrize("row, remark, value", [
    ("N,K-1,dry mass,TBC,kg", ("Pending", "TBC"), None),
    ("N,K-1,dry mass,NA,", ("NotApplicable", "NA"), None),
    ("N,K-1,drive,N/A,", None, "drive N/A (drives)"),
    ("N,K-1,dry mass,,kg", ("EmptyField", ""), None),
    ("N,K-1,dry mass,8,sacks", ("UnknownUnit", "sacks"), "dry mass 8 sacks"),
    ("N,K-1,dry mass,heavy,kg", None, "dry mass heavy kg"),
    ("N,K-1,dry mass,#REF!,", None, "dry mass #REF!"),
    ('N,K-1,dry mass,"1,250",kg', None, "dry mass 1,250 kg"),
    ("n,k-1,dry mass,8 kg,", None, "dry mass 8 kg"),
    ("N,K-1,paint code,1.50,", None, "paint code 1.50"),
    ("N,K-1,colour,red,", ("UnknownProperty", "colour"), None),
    ("N,K-9,lined,Yes,", ("NoSuchThing", "K-9"), None),
    ("W,K-1,lined,Yes,", ("NoSuchThing", "K-1"), None),
    (",K-1,lined,Yes,", ("Ambiguous", "K-1"), None),
    ("N,TBC,lined,Yes,", ("EmptyField", "TBC"), None),
])
def test_a_value_is_never_lost_or_guessed(rdl, row, remark, value):
    load(rdl, tags=SHEETS["tags"], values=VALUES + row + "\n")
    assert remarks(rdl) == ([remark] if remark else [])
    assert values(rdl, NORTH) == ([value] if value else [])
    cell = row.split(",")[3].strip('"').split(" ")[0]
    cell = ID + "O-2" if cell == "N/A" else cell  # An option is stated by its IRI.
    assert any(cell in line for line in rdl.lines() if ID + "R" in line)


def test_faults_in_the_rows_of_tags(rdl):
    load(rdl, plants="plant code,plant name\nN,North\n",
         tags=TAGS + "N,K-1,,K-7,10,blower,ASB,NA,Maybe,No\nW,K-2,Fan,,10,fan,TBC,Us,No,No\n"
                     "N,K-1,Fan,,10,fan,ASB,Us,No,No\n")
    assert remarks(rdl) == [("BadField", "Maybe"), ("EmptyField", ""), ("EmptyField", "TBC"),
                            ("NoSuchThing", "K-7"), ("NoSuchThing", "W"), ("Repeated", "K-1"),
                            ("UnknownClass", "blower")]


def test_values_may_be_loaded_before_their_tags(rdl):
    load(rdl, values=SHEETS["values"])
    rdl("load", rdl.write("tags.csv", SHEETS["tags"]))
    assert values(rdl, SOUTH) == ["dry mass 95 kg"]


def test_an_ordinary_list_stays_one_and_adds_to_the_tags_of_a_handover(rdl):
    done = load(rdl, more="Tag,Plant,Class,Speed [rpm]\nK-1,S,fan,900\n", tags=SHEETS["tags"])
    assert "1 row as tag list" in done.out + done.err
    assert any(value.startswith("Speed 900") for value in values(rdl, SOUTH))


def findings(rdl):
    return rdl.json("check", "--skip", "missing-definition", status=None)


@pytest.mark.parametrize("tag", [",K-1", "N,K-9"])
def test_a_value_is_judged_though_its_tag_cannot_be_told(rdl, tag):
    cells = ["dry mass,heavy,", "drive,chain,", "dry mass,8,sacks", "dry mass,8,kg",
             "dry mass,9,kg", "lined,TBC,"]
    load(rdl, tags=SHEETS["tags"], values=VALUES + "".join(f"{tag},{row}\n" for row in cells))
    found = findings(rdl)
    assert sorted((f["row"], f["rule"]) for f in found) == sorted(
        [(row, "unknown-reference") for row in range(2, 8)]
        + [(2, "wrong-type"), (3, "not-in-picklist"), (4, "unknown-reference")])
    assert {(f["file"], f["severity"]) for f in found} == {("values.csv", "error")}
    assert any(tag.split(",")[1] + " has dry mass" in f["message"] for f in found)
    assert values(rdl, NORTH) == values(rdl, SOUTH) == []
    assert ID + "R" not in rdl.run("select", "dry mass", "--format", "json", status=None).out
    assert ID + "R" not in rdl.run("search", tag.split(",")[1], "--format", "json", status=None).out


def test_a_correct_handover_is_understood_and_has_no_findings(rdl):
    noted = "".join(line + (",by the door\n" if i else ",WHEREABOUTS\n")
                    for i, line in enumerate(SHEETS["tags"].splitlines()))
    done = load(rdl, **{**SHEETS, "tags": noted})
    assert "not understood" not in done.out + done.err
    assert findings(rdl) == []


def test_an_ordinary_list_has_the_picklists_of_a_library_in_the_same_load(rdl):
    load(rdl, fans="Tag,Class,drive\nK-5,fan,BELT\n")
    assert values(rdl, "K-5") == ["drive belt (drives)"]


def test_equipment_is_found_by_its_serial_number(rdl):
    load(rdl, tags=SHEETS["tags"],
         equipment="equipment code,plant code,tag name,equipment class name,"
                   "equipment manufacturer serial number\n"
                   "E1,S,K-1,fan,Z77\nE2,,,fan,TBC\nE3,,,fan,5\nE4,,,fan,5\n")
    assert ID + "equipment/E1" in rdl("show", "Z77")
    assert labels(rdl, "search", "Z77") == ["E1"]
    assert labels(rdl, "search", "TBC") == []
    assert findings(rdl) == []


def test_a_table_has_the_values_of_model_parts(rdl):
    load(rdl, **SHEETS)
    table = csv.DictReader(rdl("table", "F9", "--format", "csv").splitlines())
    rows = {row["Equipment"]: row for row in table}
    assert [(rows[name]["dry mass [kg]"], rows[name]["lined"]) for name in ("E1", "E2")] == [
        ("70", "yes"), ("72", "yes")]
