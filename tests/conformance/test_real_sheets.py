"""Published sheets, against known answers and what Python's readers find in them."""

import csv
import io

import openpyxl
import pytest
import xlrd
from sheets import DM, LABEL, Statements, iris

PART_4 = "part4/Functional_Database_2-level.csv"
CFIHOS = "urn:rdlstore:cfihos:"
ID = "urn:rdlstore:id:"
SKOS = "http://www.w3.org/2004/02/skos/core#"


def tidy(text):
    return str(text or "").replace("\r\n", "\n").replace("\u00a0", " ").strip()


def records(rows):
    header, *rows = ([tidy(cell) for cell in row] for row in rows)
    return [dict(zip(header, row)) for row in rows if any(row)]


def read_csv(path):
    try:
        text = path.read_bytes().decode("utf-8-sig")
    except UnicodeDecodeError:
        text = path.read_bytes().decode("cp1252")
    return records(csv.reader(io.StringIO(text, newline="")))


def cfihos_file(shared, name):
    return shared / f"data/cfihos/CFIHOS_CORE_{name}_v2.0.csv"


def count(rdl, *arguments):
    return int(rdl(*arguments, "--count"))


def links(rdl):
    found = (line.split(" ") for line in rdl.lines("--as", "owl"))
    return {(s, o) for s, p, o, *_ in found if p.endswith("#subClassOf>") and s[0] == o[0] == "<"}


def class_links(rows, kind):
    return {(row[f"{kind} class name"], row[f"parent {kind} class name"]) for row in rows
            if row[f"parent {kind} class name"] not in ("", row[f"{kind} class name"])}


def test_part_4_with_lists_of_names(rdl, shared):
    rdl("load", shared / "data" / PART_4)
    found, rows = Statements(rdl), read_csv(shared / "data" / PART_4)
    assert (len(found.names), len(found.parents())) == (5682, 5914)
    assert len({name.lower() for name in found.names.values()}) == 5418
    assert sum(", " in name for name in found.names.values()) == 11
    assert {row["uniqueName"] for row in rows} <= set(found.names.values())
    assert (count(rdl, "subs", "PUMP"), count(rdl, "subs", "CENTRIFUGAL PUMP")) == (162, 36)
    assert rdl.json("load", shared / "data" / PART_4)["added"] == 0


def test_part_4_with_numbered_columns(rdl, shared):
    path = shared / "data/part4/part4-sample.csv"
    rdl("load", path)
    found, rows = Statements(rdl), read_csv(path)
    for pairs, column in (found.parents(), "SuperClass"), (found.members(), "Classification"):
        assert {(near, far.removeprefix(DM)) for near, far in pairs} == {
            (row["UniqueName"], cell) for row in rows for header, cell in row.items()
            if cell and header.startswith(column)}


def test_pairs_of_parent_and_child(rdl, shared):
    path = shared / "data/part4/functional_object.csv"
    rdl("load", path)
    assert Statements(rdl).parents() == {
        (row["SubClassLabel"], row["UniqueNameLabel"]) for row in read_csv(path)
        if row["SubClassLabel"]}


def test_a_class_workbook_of_excel_97(rdl, shared):
    path = shared / "data/iring/InformationModel.xls"
    rdl("load", path)
    book, found = xlrd.open_workbook(path), Statements(rdl)
    classes, pairs = (records(map(sheet.row_values, range(sheet.nrows)))
                      for sheet in book.sheets()[:2])
    assert {(row["ID"], row["Label"]) for row in classes if row["ID"]} <= set(
        found.texts(LABEL))
    assert found.parents() == {(row["Subclass"], row["Superclass"]) for row in pairs
                               if row["Subclass"]}


def test_cfihos_classes_are_one_thing_a_code(rdl, shared):
    rdl("load", cfihos_file(shared, "equipment_class"))
    assert len(Statements(rdl).names) == 832
    assert (count(rdl, "subs", "pump"), count(rdl, "supers", "centrifugal pump")) == (5, 3)
    assert rdl.json("load", cfihos_file(shared, "tag_class"))["sheets"][0]["rows"] == 848
    assert len(Statements(rdl).names) == 832 + 848 - 818


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_all_of_cfihos(rdl, shared, form):
    paths = sorted((shared / "data/cfihos").glob(f"*.{form}"))
    report = rdl.json("load", *paths)["sheets"]
    book = form == "xlsx" and openpyxl.load_workbook(paths[0], read_only=True, data_only=True)

    def sheet(name):
        return (records(book[name[:31]].values) if book
                else read_csv(cfihos_file(shared, name.replace(" ", "_"))))

    found = Statements(rdl)
    assert sum(bool(each["layout"]) for each in report) == 11
    assert found.parents() == set().union(
        *(class_links(sheet(f"{kind} class"), kind) for kind in ("tag", "equipment")))
    for name in "property", "unit of measure", "document type":
        assert {(ID + row["CFIHOS unique code"], row[f"{name} name"])
                for row in sheet(name)} <= set(found.texts(LABEL))
    assert set(found.texts(CFIHOS + "property")) == {
        (ID + row[f"{kind} class CFIHOS unique code"], ID + row["property CFIHOS unique code"])
        for kind in ("tag", "equipment") for row in sheet(f"{kind} class property")}
    values = sheet("property picklist values")
    picklist = values[0]["property picklist CFIHOS unique code"]
    assert iris(rdl, "instances", picklist) == {
        ID + row["property picklist value CFIHOS unique code"] for row in values
        if row["property picklist CFIHOS unique code"] == picklist}
    assert set(found.texts(SKOS + "exactMatch")) == {
        (ID + row["CFIHOS unique code"],
         "http://data.posccaesar.org/rdl/" + row["CFIHOS code equivalent value"])
        for row in sheet("CFIHOS object equivalent mapping")
        if row["coding source code"] == "POSC CAESAR"}


@pytest.mark.parametrize("files, answers", [
    ([f"pca-plm/{name}.ttl" for name in ("ido-core", "plm-core", "plm-equipment", "plm-uom")],
     {"Artefact": 233, "Valve": 17, "Pump": 6}),
    (["iring/EmersonPrivateSandbox-Modified.rdf"], {"DELTAV INPUT - OUTPUT CIRCUIT BOARD": 150}),
    ([PART_4], {"PUMP": 162, "CENTRIFUGAL PUMP": 36})])
def test_an_export_loads_as_the_same_hierarchy(rdl, shared, files, answers):
    rdl("load", *(shared / "data" / name for name in files))
    rdl("export", "-o", "classes.csv")
    before = links(rdl)
    rdl("load", "classes.csv", "--replace")
    assert before and links(rdl) == before
    assert {name: count(rdl, "subs", name) for name in answers} == answers


BOOK = "field/cfihos-1.5/CFIHOS-1.5.1.xlsx"
CODE = "CFIHOS unique id"
KINDS = "tag", "equipment"
THINGS = ("tag class", "equipment class", "property", "property picklist", "document type",
          "property picklist value", "unit of measure", "unit of measure dimension")
CELLS = {}


def cells(shared):
    if not CELLS:
        book = openpyxl.load_workbook(shared / BOOK, read_only=True, data_only=True)
        CELLS.update((sheet.title, list(sheet.values)) for sheet in book)
    return CELLS


def current(rows):
    return [row for row in rows if row["status"] != "TERMINATED"]


def as_csv(rdl, shared):
    for name, rows in cells(shared).items():
        path = rdl.write(f"{name}.csv", "")
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        yield path


@pytest.mark.parametrize("form", ["xlsx", "csv"])
def test_cfihos_1_5(rdl, shared, form):
    report = rdl.json("load", *([shared / BOOK] if form == "xlsx" else as_csv(rdl, shared)))
    assert sum(bool(sheet["layout"]) for sheet in report["sheets"]) == len(THINGS) + 5
    sheets = {name: records(rows) for name, rows in cells(shared).items()}
    found = Statements(rdl)

    def by(sheet, column):
        return {row[column]: ID + row[CODE] for row in sheets[sheet] if row[column]}

    things = [row for name in THINGS for row in sheets[name]]
    codes = {ID + row[CODE] for row in things}
    assert {iri for iri in found.names if iri.startswith(ID + "CFIHOS-")} == codes
    assert not any("/" in iri.removeprefix(ID) and "group" not in iri for iri in found.names)
    assert {iri for iri, _ in found.texts("http://www.w3.org/2002/07/owl#deprecated")} == (
        codes - {ID + row[CODE] for row in current(things)})
    assert found.parents() == set().union(
        *(class_links(sheets[f"{kind} class"], kind) for kind in KINDS))

    links = [(ID + row[f"{kind} class {CODE}"], ID + row[f"{kind} property {CODE}"], row)
             for kind in KINDS for row in current(sheets[f"{kind} class properties"])]
    assert set(found.texts(CFIHOS + "property")) == {link[:2] for link in links}
    units = by("unit of measure", "unit of measure code")
    owner, space = (dict(found.texts(DM + role))
                    for role in ("hasClassOfPossessor", "hasPropertySpace"))
    for predicate, system in ("siUnit", "SI"), ("imperialUnit", "imperial"):
        column = f"{system} unit of measure code"
        assert {(owner[node], space[node], unit) for node, unit in found.texts(CFIHOS + predicate)
                } == {(one, other, units[row[column]]) for one, other, row in links if row[column]}

    picklists = by("property picklist", "picklist name")
    assert {pair for pair in found.texts(CFIHOS + "picklist") if pair[1] in codes} == {
        (ID + row[CODE], picklists[row["picklist name"]]) for row in sheets["property"]
        if row["picklist name"] in picklists}
    assert found.members() >= {
        (f"{row['picklist value']} ({row['picklist name']})", f"{row['picklist name']} (picklist)")
        for row in current(sheets["property picklist value"])}
    column = "unit of measure dimension code"
    dimensions = by("unit of measure dimension", column)
    assert set(found.texts(DM + "hasDomain")) == {
        (ID + row[CODE], dimensions[row[column]]) for row in sheets["unit of measure"]
        if row[column]}
    assert [text for iri, text in found.texts(LABEL) if iri == units["HJ"]] == [
        "metric horse power"]
    rdl("check")


def test_an_extract_whose_superclasses_are_defined_elsewhere(rdl, shared):
    rows = read_csv(shared / "data" / PART_4)
    names = {row["uniqueName"] for row in rows}
    extract = [row for row in rows[::2]
               if all(name in names for name in row["superclasses"].split(", "))]
    with rdl.write("extract.csv", "").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("UniqueName", "SuperClass"),
                                    *((row["uniqueName"], row["superclasses"]) for row in extract)])
    rdl("load", "extract.csv")
    # A superclass such as DESCRIPTION is taken to be the entity type of Part 2.
    assert {(near, far.removeprefix(DM).lower()) for near, far in Statements(rdl).parents()} == {
        (row["uniqueName"], name.lower()) for row in extract
        for name in row["superclasses"].split(", ") if name != row["uniqueName"]}


def test_failure_mechanisms(rdl, shared):
    path = shared / "field/lists/failure-mechanisms.csv"
    rdl("load", path)
    rows, found = read_csv(path), Statements(rdl)
    label = {row["class"]: row["label"] for row in rows}
    assert found.parents() == {(row["label"], label.get(row["superclass"], row["superclass"]))
                               for row in rows}
    assert not found.members()
    assert count(rdl, "subs", "f-mode:Malfunction") == len(rows)
