"""`rdl table`, and loading what it writes."""

import csv
import io
from datetime import datetime

import openpyxl
import pytest
from conftest import Rdl
from server import serving

PUMPS = """
@prefix unit: <urn:rdlstore:unit:> .
:Pump rdfs:label "Pump" . :Gear rdfs:label "Gear pump" ; rdfs:subClassOf :Pump .
:Bore rdfs:label "Bore" . :Temperature rdfs:label "Temperature" . :u rdfs:label "U-1" .
:a a :Pump ; rdfs:label "P-9" ; rdfs:comment "=1+1" .
:b a :Gear ; rdfs:label "P-10" ; rdfs:comment "Öl, \\"heiß\\"" .
:c a :Pump ; rdfs:label "P-11" .
[] a dm:CompositionOfIndividual ; dm:hasPart :a ; dm:hasWhole :u .
[] a tpl:IndividualHasIndirectPropertyWithBoundingValues ; tpl:hasPossessor :c ;
    tpl:hasIndirectPropertyType :Temperature ; tpl:valLowerBound 20 ; tpl:valUpperBound 40 ;
    tpl:hasScale unit:degreeCelsius .
""" + "".join(f"""
[] a tpl:IndividualHasIndirectPropertyWithValue ; tpl:hasPossessor :{thing} ;
    tpl:hasIndirectPropertyType :{kind} ; tpl:valPropertyValue {number} ; tpl:hasScale unit:{unit} .
""" for thing, kind, number, unit in [
    ("a", "Bore", 80, "millimetre"), ("b", "Bore", 50, "millimetre"),
    ("b", "Bore", 65, "millimetre"), ("c", "Bore", 3, "inch"),
    ("a", "Temperature", -5.125, "degreeCelsius")])

LIST = """\
Tag,Class,Description,Parent,Serial number,Installed,From,To,Flow [m3/h],Material,Tested,Spare,Code
P-1,Pump,Feed,U-1,SN-1,2020-03-01,T-1,E-1,120.5,=cmd,2021-05-04,yes,007
P-2,Pump,"Two
lines",U-1,,,T-1,,20 L/s,"Cast, grey",2022-01-31,no,12
P-3,Pump,,,SN-3,2019-12-24,,,Full flow,@home,,no,1.50
P-4,Pump,<r><t>a</r>,,,,,,1.125,_x0041_,,,
"""


def rows_of(rdl, *arguments):
    return list(csv.reader(io.StringIO(rdl("table", *arguments, "--format", "csv"))))


def tags_of(rdl, *options):
    return [row["label"] for row in rdl.json("table", "Pump", *options)]


def test_units_ranges_and_several_values(rdl):
    rdl.load(PUMPS)
    assert rows_of(rdl, "Pump") == [
        ["Tag", "Class", "Description", "Parent", "Bore [mm]", "Bore, value 2 [mm]",
         "Temperature [°C]"],
        ["P-10", "Gear pump", 'Öl, "heiß"', "", "50", "65", ""],
        ["P-11", "Pump", "", "", "3 in", "", "20 to 40 °C"],
        ["P-9", "Pump", "'=1+1", "U-1", "80", "", "-5.125"]]
    assert rdl("table", "Gear pump").splitlines() == [
        "Tag   Class      Description  Bore [mm]  Bore, value 2 [mm]",
        'P-10  Gear pump  Öl, "heiß"          50                  65']
    assert rdl.json("table", "Pump")[1]["cells"][2] == {
        "column": 4, "header": "Bore [mm]", "text": "3 in", "property": "http://example.org/Bore",
        "value": 3, "unit": "in"}


def test_sorting_and_filtering(rdl):
    rdl.load(PUMPS)
    assert tags_of(rdl, "--sort", "tag") == ["P-9", "P-10", "P-11"]
    assert tags_of(rdl, "--sort", "Bore") == ["P-10", "P-11", "P-9"]  # 3 in is 76.2 mm.
    assert tags_of(rdl, "--sort", "Temperature", "--descending") == ["P-11", "P-9", "P-10"]
    assert tags_of(rdl, "--sort", "Bore", "--descending", "--limit", 1) == ["P-9"]
    assert tags_of(rdl, "--filter", "öL GEAR") == ["P-10"]
    assert tags_of(rdl, "--direct") == ["P-11", "P-9"]
    assert 'no column "Mass"' in rdl.fails("table", "Pump", "--sort", "Mass")


def test_a_wide_table_is_printed_as_paragraphs(rdl):
    rdl.load(f':p a :Pump ; rdfs:label "P-1" ; rdfs:comment "{"x" * 200}\\u001B[2J" .')
    assert rdl("table", "Pump").splitlines() == [
        "P-1", "  Class        Pump", f"  Description  {'x' * 200}\\u001B[2J"]


def test_members_with_one_name_are_told_apart(rdl):
    rdl.load(':a a :Pump ; rdfs:label "P-1" . :b a :Pump ; rdfs:label "P-1" .')
    assert [row[:2] for row in rows_of(rdl, "Pump")] == [
        ["Tag", "IRI"], ["P-1", "http://example.org/a"], ["P-1", "http://example.org/b"]]


@pytest.mark.parametrize("options, serial, day", [
    ([], "SN-2345", "2021-03-15"), (["--at", "2020-06-01"], "SN-1234", "2019-04-01")])
def test_the_installation_follows_the_time(sample, options, serial, day):
    headers, *rows = rows_of(sample, "Pump", *options)
    (row,) = [dict(zip(headers, row)) for row in rows if serial in row]
    assert (row["Tag"], row["Serial number"], row["Installed"]) == ("P-101", serial, day)


def test_a_workbook_has_numbers_dates_and_no_formulas(rdl):
    rdl("load", rdl.write("list.csv", LIST))
    rdl("table", "Pump", "-o", "out.xlsx")
    sheet = openpyxl.load_workbook(rdl.folder / "out.xlsx").active
    columns = {cells[0].value: [cell.value for cell in cells[1:]] for cells in sheet.columns}
    assert columns["Flow [m³/h]"] == [120.5, "20 L/s", "Full flow", 1.125]
    assert columns["Tested"] == [datetime(2021, 5, 4), datetime(2022, 1, 31), None, None]
    assert columns["Installed"] == [datetime(2020, 3, 1), None, datetime(2019, 12, 24), None]
    assert (columns["From"][:3], columns["To"][:2]) == (["T-1", "T-1", None], ["E-1", None])
    assert (columns["Material"][0], columns["Code"][0]) == ("=cmd", "007")
    assert all(cell.data_type != "f" for row in sheet for cell in row)
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", sheet.dimensions)
    assert all(cell.font.bold for cell in sheet[1])


def test_a_cell_that_excel_cannot_hold_leaves_the_file_alone(rdl):
    rdl.load(f':p a :Pump ; rdfs:label "P-1" ; rdfs:comment "{"x" * 32768}" .')
    kept = rdl.write("out.xlsx", "before")
    assert 'row 2 of the column "Description": Excel holds at most 32,767' in rdl.fails(
        "table", "Pump", "-o", kept)
    assert [path.read_text() for path in rdl.folder.glob("out.*")] == ["before"]


def said_of(rdl, tags):
    """What commands other than `table` say of the tags."""
    return {tag: ([[row[key] for key in ("label", "text", "value", "min", "max")]
                   for row in rdl.json("values", tag)],
                  [sorted(row["label"] for row in rdl.json(command, tag))
                   for command in ("wholes", "connected", "installed")],
                  rdl.json("show", tag)["definition"]) for tag in tags}


def check_round_trip(rdl, name, suffix, most=None):
    table = rdl.folder / f"table.{suffix}"
    rdl("table", name, "-o", table)
    rows = rows_of(rdl, name)
    tags = [row[0] for row in rows[1:]][:most]
    said = said_of(rdl, tags)
    assert any(values for values, _, _ in said.values())
    (rdl.folder / "new").mkdir()
    for store in (Rdl(rdl.folder / "new"), rdl):
        store("load", table)
        assert said_of(store, tags) == said
        assert rows_of(store, name) == rows


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_list_survives_its_table(rdl, suffix):
    rdl("load", rdl.write("list.csv", LIST))
    check_round_trip(rdl, "Pump", suffix)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_ranges_and_several_values_survive_the_table(rdl, suffix):
    rdl.load(PUMPS.replace("a :Gear", "a :Pump") + """
        [] a tpl:IndividualHasIndirectPropertyWithMinimumValue ; tpl:hasPossessor :b ;
            tpl:hasIndirectPropertyType :Temperature ; tpl:valMinimumValue 5 ;
            tpl:hasScale unit:degreeCelsius .""")
    check_round_trip(rdl, "Pump", suffix)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_published_list_survives_its_table(rdl, shared, suffix):
    rdl("load", shared / "field/lists/COV Equipment List.xlsm")
    check_round_trip(rdl, "Pump general", suffix, most=2)


def test_the_server_gives_pages_and_whole_files(rdl):
    rdl.load(PUMPS)
    with serving(rdl) as server:
        reply = server.api("table", thing="Pump", sort="Tag", limit=1, offset=1)
        assert [row["label"] for row in reply.json()] == ["P-10"] and "Link" in reply.headers
        reply = server.api("table", thing="Pump", format="csv")
        assert (reply.type, reply.text) == ("text/csv", rdl("table", "Pump", "--format", "csv"))
        assert server.api("table", thing="Pump", format="dot").status == 400
        connection = server.send("/api/table", {"thing": "Pump", "format": "xlsx", "filter": "U-1"})
        sheet = openpyxl.load_workbook(io.BytesIO(connection.getresponse().read())).active
        connection.close()
    assert [cell.value for cell in sheet["A"]] == ["Tag", "P-9"]


def test_the_table_of_the_sample_plant_adds_nothing_to_it(sample):
    rows = rows_of(sample, "Pump")
    assert any(not row[0] for row in rows), "an item should have a row of its own"
    sample("table", "Pump", "-o", "table.csv")
    sample("load", "table.csv")
    assert rows_of(sample, "Pump") == rows
