"""Lists that resemble sheets of values, the options for sheets, and the report of a load."""

import shlex

import pytest
from sheets import load

TURTLE = "<urn:s> <urn:p> 1 ."


@pytest.mark.parametrize("text, layout", [
    ("Tag,Service,Maker,Loop,Parameter,Min,Max\nFT-1,Feed,Acme,F1,Flow,0,9\n"
     "PT-2,Drum,Acme,P2,Pressure,0,6\n", "tag list"),
    ("Tag,Property,Value,Area,Flow,Head,Casing\nP-1,Leased,900,A,1,2,Steel\n"
     "P-2,Owned,800,B,3,4,Iron\n", "tag list"),
    ("Tag,Area,Property,Value\nP-1,A,,900\nP-2,B,,800\n", "tag list"),
    ("Tag,Property,Value,Unit,Source\nP-1,Mass,9,kg,Plate\nP-2,Mass,8,kg,Plate\n",
     "values and limits"),
    ("Tag,Property,Value,Service,By,Rev,Source\nP-1,Mass,9,Feed,AB,1,Plate\n"
     "P-1,Stages,8,Feed,AB,1,Plate\n", "values and limits")])
def test_a_list_is_told_from_a_sheet_of_values(rdl, text, layout):
    sheet = rdl.json("load", rdl.write("a.csv", text))["sheets"][0]
    assert (sheet["layout"], sheet["left_out"]) == (layout, [])


def test_other_columns_are_notes_on_values_and_limits(rdl):
    rdl.write("a.csv", "Tag,Class,Property,Value,Max,Source\nP-1,,Mass,9,,Plate\n"
                       "P-1,,Speed,,8,Test\n,Pump,Mass,,20,Code\nP-1,,Stages,2,,TBC\n")
    assert "notes on the values: Source" in rdl("load", "a.csv")
    statements = rdl("export", "--to", "ntriples")
    assert statements.count('"Source: ') == 3
    assert all(f'"Source: {note}"' in statements for note in ("Plate", "Test", "Code"))
    rdl("unload", "a.csv")
    assert "Source: " not in rdl("export", "--to", "ntriples")


def test_other_columns_of_a_log_are_values(rdl):
    load(rdl, "Tag,Serial,Installed,Work order\nP-1,77,2021-03-15,WO-5\n")
    assert "WO-5" in rdl("values", "P-1")


def test_repeated_names_are_not_suggested_as_tags(rdl):
    error = load(rdl, "Row key,Name,Class,ItemTag\naa,,Pump,N1\nbb,,Drum,N1\ncc,,Drum,2\n"
                      "dd,,Motor,\n", status=2).err
    assert "column D repeats" in error
    assert rdl.json(*shlex.split(error.splitlines()[-1])[1:])["sheets"][0]["rows"] == 4


@pytest.mark.parametrize("option", [
    ("--rows", "tags"), ("--header-row", "2"), ("--save-layout", "saved.ttl")])
def test_an_option_for_sheets_needs_a_sheet(rdl, option):
    assert "no file is a spreadsheet" in rdl.fails("load", rdl.write("a.ttl", TURTLE), *option)


@pytest.mark.parametrize("option", [("--date-order", "dmy"), ("--decimal", "comma")])
def test_a_notation_without_a_sheet_only_warns(rdl, option):
    assert "have no effect" in load(rdl, TURTLE, *option, name="a.ttl").err


def test_a_layout_is_saved_only_by_a_load_that_succeeds(rdl, tmp_path):
    rdl.write("a.csv", "Tag,Parent\nP-1,P-2\nP-2,P-1\n")
    rdl.write("bad.stp", "ISO-10303-21;\nHEADER;\nbroken")
    rdl.fails("load", "a.csv", "bad.stp", "--save-layout", "saved.ttl")
    load(rdl, "name,superclass\nA,B\nB,A\n", "--check", "--save-layout", "saved.ttl", status=1)
    assert not (tmp_path / "saved.ttl").exists()
    assert "missing" in rdl.fails("load", "a.csv", "--save-layout", "missing/saved.ttl")
    assert rdl.json("load", "a.csv", "--save-layout", "saved.ttl")["added"]
    assert "Parent=parent" in (tmp_path / "saved.ttl").read_text()


@pytest.mark.parametrize("text, endings", [
    ("tag,serial,installed\nP-1,1,03/04/2021\n", ["--date-order dmy", "--date-order mdy"]),
    ('tag,property,value\nP-1,Mass,"1,234"\n', ["--decimal comma", "--decimal point"])])
def test_a_doubtful_notation_prints_a_command_for_each_way(rdl, text, endings):
    for line, ending in zip(load(rdl, text, status=2).err.splitlines()[-2:], endings, strict=True):
        assert line.endswith(ending)
        assert rdl.json(*shlex.split(line)[1:], "--dry-run")["read"]


def test_the_report_of_a_wide_list_is_shortened(rdl):
    headers = [f"Remark number {n}" for n in range(100, 160)]
    rdl.write("a.csv", f"Tag,{','.join(headers)}\nP-1{',good' * 60}\n")
    report = rdl("load", "a.csv")
    shown = sum(header in report for header in headers)
    assert len(report.splitlines()) < 10
    assert f"and {60 - shown} more, which --dry-run shows" in report
    whole = rdl("load", "a.csv", "--dry-run")
    assert all(header in whole for header in headers)


def test_warnings_of_one_kind_are_counted(rdl):
    rows = "".join(f"P-{n},{n},2021-03-15,2020-03-15\n" for n in range(8))
    lines = load(rdl, "tag,serial,installed,removed\n" + rows).err.splitlines()
    assert len(lines) == 4 and "5 more like this one" in lines[-1]


def test_withdrawn_rows_are_counted(rdl):
    rdl.write("a.csv", "name,superclass,status\nA,,\nB,A,withdrawn\nC,A,Obsolete\n")
    assert "withdrawn: 2 rows" in rdl("load", "a.csv")
    assert rdl.json("load", "a.csv")["sheets"][0]["withdrawn"] == 2


def test_names_and_descriptions_are_classes_only_if_the_user_says_so(rdl):
    text = "Name,Description\nPump,Moves a liquid.\n"
    assert "--rows classes" in load(rdl, text, status=2).err
    assert "1 row as class list" in load(rdl, text, "--rows", "classes").out
