"""A finding gives the file, the sheet and the row that it is to be corrected in."""

import csv
import io

import openpyxl
import pytest

TAGS = "Tag,Class,Parent\nP-1,Pump,\n\nP-2,Pump,P-3\nP-3,Pump,P-2\n"
VALUES = "Tag,Property,Min,Max,Unit\nP-1,Speed,1,2,m/s\nP-1,Length,9,3,m\n"
EVERY_PUMP = 'SELECT ?thing { ?thing rdfs:label ?name FILTER (STRSTARTS(?name, "P-")) }'


def places(rdl, rule, *options):
    rows = rdl.json("check", "--rule", rule, *options, status=None)
    return [(row["label"], row["file"], row["sheet"], row["row"]) for row in rows]


def pumps(rdl, *options):
    return places(rdl, "pumps", "--rules", rdl.write("pumps.rq", EVERY_PUMP), *options)


@pytest.fixture
def plant(rdl):
    rdl("load", rdl.write("tags.csv", TAGS), rdl.write("values.csv", VALUES))
    return rdl


def test_a_finding_about_a_thing_has_the_row_of_the_thing(plant):
    assert places(plant, "composition-cycle") == [("P-2", "tags.csv", None, 4)]


def test_a_finding_about_a_value_has_the_row_of_the_value(plant):
    assert places(plant, "empty-range") == [("P-1", "values.csv", None, 3)]
    assert "  values.csv, row 3: P-1 " in plant("check", status=1)
    text = plant("check", "--rule", "empty-range", "--format", "csv", status=1)
    [row] = csv.DictReader(io.StringIO(text))
    assert (row["property_label"], row["file"], row["row"]) == ("Length", "values.csv", "3")


def test_a_workbook_gives_its_sheet(rdl):
    book = openpyxl.Workbook()
    book.active.title = "Area 1"
    for line in ["Tag list", *TAGS.splitlines()]:
        book.active.append(line.split(","))
    book.save(rdl.folder / "plant.xlsx")
    rdl("load", rdl.folder / "plant.xlsx")
    assert places(rdl, "composition-cycle") == [("P-2", "plant.xlsx", "Area 1", 5)]
    assert 'plant.xlsx, sheet "Area 1", row 5: P-2' in rdl("check", status=None)


def test_files_of_one_name_keep_their_own_folders(rdl):
    for folder, tag in (("north", "P-1"), ("south", "P-2")):
        (rdl.folder / folder).mkdir()
        rdl.write(f"{folder}/tags.csv", f"Tag,Class\n{tag},Pump\n")
    rdl("load", rdl.folder / "north/tags.csv", rdl.folder / "south/tags.csv")
    assert pumps(rdl) == [("P-1", "north/tags.csv", None, 2), ("P-2", "south/tags.csv", None, 2)]


def test_the_latest_delivery_counts(plant):
    plant("load", plant.write("again.csv", "Tag,Class\nP-3,Pump\n"))
    assert pumps(plant) == [("P-1", "tags.csv", None, 2), ("P-2", "tags.csv", None, 4),
                            ("P-3", "again.csv", None, 2)]


def test_a_thing_that_was_removed_loses_its_origin(plant):
    plant("load", "--replace", "values.csv")
    assert pumps(plant) == [("P-1", "values.csv", None, 2)]
    plant("verify")


def test_a_backup_keeps_origins_and_an_export_has_none(plant):
    plant("backup", "copy.rdl")
    assert pumps(plant, "--store", "copy.rdl") == pumps(plant)
    assert not any("tags.csv" in line for line in plant.lines())


def test_a_finding_about_rdf_has_no_origin(rdl):
    rdl.load(':a rdfs:label "P-1" .')
    assert pumps(rdl) == [("P-1", None, None, None)]


def test_rows_keep_their_numbers_when_a_load_takes_many_batches(rdl):
    rows = "".join(f"P-{i},Pump,{i}\n" for i in range(2, 12000))
    rdl("load", "--memory", "16M", rdl.write("many.csv", "Tag,Class,Mass [kg]\n" + rows))
    assert sorted(pumps(rdl)) == sorted((f"P-{i}", "many.csv", None, i) for i in range(2, 12000))


def test_the_workbook_has_a_summary_and_the_findings(plant):
    plant("check", "--rule", "empty-range", "--rule", "composition-cycle", "-o", "findings.xlsx",
          status=1)
    book = openpyxl.load_workbook(plant.folder / "findings.xlsx")
    assert book.sheetnames == ["Summary", "Findings"]
    assert [row[:3] for row in book["Summary"].values if row[0]] == [
        ("Severity", "Rule", "Findings"), ("error", "composition-cycle", 1),
        ("error", "empty-range", 1), ("Total", None, 2)]
    sheet = book["Findings"]
    assert [row[:4] + row[5:8] for row in sheet.values] == [
        ("Severity", "Rule", "Tag", "Property", "File", "Sheet", "Row"),
        ("error", "composition-cycle", "P-2", None, "tags.csv", None, 4),
        ("error", "empty-range", "P-1", "Length", "values.csv", None, 3)]
    assert sheet.auto_filter.ref == "A1:I3"
    assert sheet.column_dimensions["E"].width > sheet.column_dimensions["B"].width > 17


def test_text_stays_text_in_the_workbook(rdl):
    names = ["=1+1", "007", "1/2", "2024-01-02"]
    rdl.load(" ".join(f':t{i} rdfs:label "{name}" .' for i, name in enumerate(names)))
    rule = rdl.write("all.rq", 'SELECT ?thing { ?thing rdfs:label ?name }')
    rdl("check", "--rules", rule, "--rule", "all", "-o", "findings.xlsx", status=1)
    cells = openpyxl.load_workbook(rdl.folder / "findings.xlsx")["Findings"]["C"][1:]
    assert sorted((cell.value, cell.data_type) for cell in cells) == sorted((n, "s") for n in names)


def test_a_workbook_without_findings_says_so(plant):
    plant("check", "--rule", "disjoint-classes", "-o", "findings.xlsx")
    summary = openpyxl.load_workbook(plant.folder / "findings.xlsx")["Summary"]
    assert list(summary.values)[-1][:3] == ("Total", None, 0)
    assert "--count" in plant.fails("check", "--count", "-o", "findings.xlsx")
