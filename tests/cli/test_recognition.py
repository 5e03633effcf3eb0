"""Telling from its headers and cells what a sheet holds, and the options that settle it."""

import shlex

import pytest
from sheets import labels, load, xlsx


def fields(rdl, *arguments):
    sheet = rdl.json("load", *arguments)["sheets"][0]
    return " ".join(column["field"] for column in sheet["columns"])


@pytest.mark.parametrize("text, expected", [
    ("Pipe Item Tag,Desription,ID\nL-10,Inlet,FT-1\nL-10,Outlet,FT-2\n", "other description tag"),
    ("Technischer Platz;Benennung;Hersteller\nP-10;Pumpe;Acme\n", "tag description maker"),
    ("Позиция;Наименование;Тип\nН-101;Подача;Насос\n", "tag description class"),
    ("Line No.,From,To,Class\nL-10,P-1,V-1,150\n", "tag from to other"),
    ("name,parentTag,equipment_tag\nFeed,U-10,P-10\n", "other parent tag")])
def test_headers_and_cells_decide(rdl, text, expected):
    assert fields(rdl, rdl.write("list.csv", text)) == expected


@pytest.mark.parametrize("text", ["P-101,Pump,16\nP-102,Pump,25\n", "Name,Description\nA,B\n",
                                  "Line No,Asset No\nL-10,A-10\nL-11,A-11\n"])
def test_a_refusal_prints_a_command_that_works(rdl, text):
    command = shlex.split(load(rdl, text, name="a list.csv", status=2).err.splitlines()[-1])
    assert command[:3] == ["rdl", "load", "a list.csv"]
    assert rdl.json(*command[1:])["added"]


def test_rows_without_a_tag_are_counted_or_refused(rdl):
    rdl.write("list.csv", "Tag,Area\nP-1,1\n,2\nNo tag,3\nTBC,4\n")
    assert "3 rows without a tag (rows 3 to 5)" in rdl("load", "list.csv")
    assert "row 3" in rdl.fails("load", "list.csv", "--strict")


def test_a_dictionary_of_columns_is_left_out(rdl):
    out = load(rdl, xlsx({"Fields": [["table", "column", "use"],
                                     ["tag", "tag class name", "needed"],
                                     ["tag", "tag description", "needed"]],
                          "List": [["Tag", "Class"], ["P-1", "Pump"]]}), name="book.xlsx").out
    assert "Sheets left out: Fields" in out
    assert labels(rdl, "instances", "Pump") == ["P-1"]


def test_a_saved_layout_reads_the_next_delivery(rdl):
    load(rdl, "Wo,Was,h\na,Pump,4\n", "--column", "A=tag", "--column", "Was=class", "--column",
         "C=property:Head [m]", "--dry-run", "--save-layout", "saved.ttl")
    rdl.write("next.csv", "h,Was,Wo\n5,Fan,b\n")
    assert fields(rdl, "saved.ttl", "next.csv") == "other class tag"
    assert [(row["value"], row["unit"]) for row in rdl.json("values", "b")] == [(5, "m")]


@pytest.mark.parametrize("text", [
    "Class ID,Class Name,Parent Class ID\nC1,Pump,\nC2,Gear pump,C1\n",
    "Klasse;Oberklasse;Beschreibung\nPump;;Fördert\nGear pump;Pump;Mit Zahnrädern\n",
    "Класс;Родительский класс\nPump;\nGear pump;Pump\n"])
def test_class_list_keeps_its_hierarchy_under_other_headers(rdl, text):
    rdl("load", rdl.write("classes.csv", text))
    assert [row["label"] for row in rdl.json("supers", "Gear pump")] == ["Pump"]


def test_maintenance_system_export_gives_parts_and_installations(rdl):
    rdl("load", rdl.write("export.csv", (
        "Functional Loc.;SupFunctLoc.;Serial number;Start-up date\n"
        "1000-A;;;00.00.0000\n1000-A-P1;1000-A;771;15.03.2020\n"
        "1000-A-P2;1000-A;772;00.00.0000\n")))
    assert [row["label"] for row in rdl.json("parts", "1000-A")] == ["1000-A-P1", "1000-A-P2"]
    assert [(row["label"], row["begin"][:10]) for row in rdl.json("installed", "1000-A-P1")] == [
        ("771", "2020-03-15")]
