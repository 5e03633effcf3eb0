"""`rdl table --blank`, loading a copy that is filled in, and the order of a table's columns."""

import csv
import io

import openpyxl
import pytest

MATERIALS = [f"alloy {number:02}" for number in range(40)]
SIZES = ["1/2", "3,4", '=5"']
PICKLISTS = {"seal": ["double", "single"], "material": MATERIALS, "size": SIZES}
CODE = "CFIHOS unique code"


def sheet_of(*rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


FILES = {
    "units.csv": f"""\
{CODE},UNECE code,unit of measure name,unit of measure symbol,unit of measure dimension name
U1,KPA,kilopascal,kPa,pressure
U2,KGM,kilogram,kg,mass
""",
    "picklists.csv": sheet_of(
        [f"property picklist {CODE}", "property picklist name", f"property picklist value {CODE}",
         "property picklist value code"],
        *([f"L-{name}", name, f"V-{name}-{i}", option] for name, options in PICKLISTS.items()
          for i, option in enumerate(options))),
    "properties.csv": f"""\
{CODE},property name,property definition,property data type,property picklist name {CODE}
P1,outlet pressure,A,Number,
P2,seal,B,Text,L-seal
P3,material,C,Text,L-material
P4,size,D,Text,L-size
P5,immersed,E,Boolean,
P6,dry weight,F,Number,
P7,drawing,G,Text,
""",
    "classes.csv": f"""\
{CODE},tag class name,parent tag class name,tag class definition
C1,machine,,A
C2,pump,machine,B
C3,gear pump,pump,C
""",
    "for_tags.csv": f"""\
tag class {CODE},property {CODE},SI unit of measure {CODE}
C1,P5,
C1,P7,
C2,P1,U1
C2,P2,
C2,P3,
C2,P4,
""",
    "for_equipment.csv":
        f"equipment class {CODE},property {CODE},SI unit of measure {CODE}\nC2,P6,U2\n",
}
TAGS = """\
plant code,tag name,tag description,process unit code,tag class name,tag status,\
designed by company name,production critical item indicator,safety critical item indicator
10,P-1,Feed,1,pump,ASB,A,No,No
20,P-1,Brine,1,gear pump,ASB,A,No,No
"""
EQUIPMENT = """\
equipment code,plant code,tag name,equipment class name,model part name
EQ-1,10,P-1,pump,M-1
EQ-2,,,pump,
"""
PROPERTIES = ["material", "outlet pressure [kPa]", "seal", "size", "drawing", "immersed"]


@pytest.fixture
def library(rdl):
    rdl("load", *(rdl.write(name, text) for name, text in FILES.items()))
    return rdl


@pytest.fixture
def plant(library):
    library("load", library.write("tags.csv", TAGS), library.write("equipment.csv", EQUIPMENT))
    return library


def blank(rdl, *options):
    rdl("table", "pump", "--blank", *options, "-o", "blank.xlsx")
    return openpyxl.load_workbook(rdl.folder / "blank.xlsx")


def drop_downs(book):
    """The options under each header, whether they are in a formula or in another sheet."""
    lists = {}
    for rule in book.active.data_validations.dataValidation:
        [cells] = rule.sqref.ranges
        assert (rule.type, cells.min_row, cells.max_row) == ("list", 2, 2**20)
        name, _, place = rule.formula1.partition("!")
        lists[book.active.cell(1, cells.min_col).value] = (
            [cell.value for [cell] in book[name][place]] if place else name.strip('"').split(","))
    return lists


def load_filled(rdl, book, rows):
    headers = [cell.value for cell in book.active[1]]
    for number, cells in enumerate(rows, 2):
        for header, value in cells.items():
            book.active.cell(number, headers.index(header) + 1, value)
    book.save(rdl.folder / "filled.xlsx")
    rdl("load", "filled.xlsx")


def table(rdl, *options):
    return list(csv.reader(io.StringIO(rdl("table", *options, "--format", "csv"))))


def missing(rdl):
    return sorted((row["label"], row["property_label"]) for row in rdl.json("missing", status=None))


def test_blank_has_the_properties_with_units_and_drop_down_lists(library):
    book = blank(library)
    assert list(book.active.values) == [("Tag", "Library class", *PROPERTIES)]
    assert drop_downs(book) == PICKLISTS | {
        "immersed": ["Yes", "No"], "Library class": ["pump", "gear pump"]}
    assert [sheet.sheet_state for sheet in book] == ["visible", "hidden"]
    assert book.active.column_dimensions["E"].number_format == "@"


def test_blank_names_either_the_tags_or_the_equipment(plant):
    empty = [""] * len(PROPERTIES)
    assert table(plant, "pump", "--blank") == [
        ["Tag", "Plant", "Library class", *PROPERTIES], ["P-1", "10", "pump", *empty],
        ["P-1", "20", "gear pump", *empty]]
    assert table(plant, "pump", "--blank", "--for", "equipment") == [
        ["Equipment code", "Library class", "dry weight [kg]"],
        ["EQ-1", "pump", ""], ["EQ-2", "pump", ""]]
    assert "--blank" in plant.fails("table", "pump", "--for", "tag")
    assert "tag or equipment" in plant.fails("table", "pump", "--blank", "--for", "plant")


def test_filled_copy_gives_the_same_things_the_library_s_properties(plant):
    findings = plant.json("check", status=None)
    expected = {row["iri"] for row in plant.json("properties", "pump", "--for", "tag")}
    members = plant.json("instances", "pump")
    whole = dict(zip(PROPERTIES, ["alloy 07", 12.5, "single", "1/2", "007", "No"]))
    load_filled(plant, blank(plant),
                [whole, whole | {"seal": "TBC", "size": "NA", "drawing": None}])
    load_filled(plant, blank(plant, "--for", "equipment"), [{"dry weight [kg]": 420}])
    assert plant.json("instances", "pump") == members
    assert missing(plant) == [("EQ-2", "dry weight"), ("P-1", "drawing"), ("P-1", "seal")]
    assert plant.json("check", status=None) == findings
    [row] = plant.json("table", "pump", "--filter", "007")
    assert {cell["property"] for cell in row["cells"] if "property" in cell} == expected
    cells = {cell["header"]: cell["text"] for cell in row["cells"] if "property" in cell}
    assert cells == dict(zip(PROPERTIES, ["alloy 07", "12.5", "single", "1/2", "007", "no"]))


def test_rows_that_are_added_become_tags_and_the_hidden_sheet_nothing(library):
    load_filled(library, blank(library),
                [{"Tag": "P-7", "Library class": "gear pump", "seal": "double"}])
    assert table(library, "machine") == [["Tag", "Class", "seal"], ["P-7", "gear pump", "double"]]
    assert not [line for line in library.lines() if "drop-down" in line or "/alloy" in line]


def test_members_from_rdf_are_found_again_by_their_iris(library):
    pump = library.json("show", "pump")["iri"]
    library.load(f':a a <{pump}> ; rdfs:label "P-1" . :b a <{pump}> ; rdfs:label "P-1" .')
    load_filled(library, blank(library), [{"seal": "double"}, {"seal": "single"}])
    assert table(library, "pump")[1:] == [["P-1", "http://example.org/a", "pump", "double"],
                                          ["P-1", "http://example.org/b", "pump", "single"]]


def test_copy_may_be_loaded_with_the_sheets_that_it_adds_to(plant):
    findings = plant.json("check", status=None)
    load_filled(plant, blank(plant), [{"seal": "double"}])
    plant("load", "filled.xlsx", "tags.csv")
    assert plant.json("check", status=None) == findings


def test_own_properties_come_first_then_inherited_ones_then_others(library):
    library("load", library.write("list.csv", "Tag,Class,Age,immersed,seal,material\n"
                                              "P-1,pump,old,yes,single,alloy 01\n"))
    assert table(library, "pump")[0] == ["Tag", "Class", "material", "seal", "immersed", "Age"]
