"""The layouts of sheets, what their names mean, and writing one."""

import csv
import io

import pytest
from sheets import DM, Statements, delimited, iris, labels, load, stays, xls, xlsx

CLASSES = "name,parent,definition\nPump,,Moves liquid.\nLobe pump,Pump,Has lobes.\n"
TAGS = "tag,class,description,parent tag\nU-1,,The unit,\nP-1,Lobe pump,Feed,U-1\n"
LOG = ("tag,serial number,class,installed,removed\n"
       "P-1,007,Lobe pump,2020-01-02,2021-03-04\nP-1,7,Pump,2021-03-04,\n")
VALUES = ("thing or class,property,value,min,max,unit\n"
          "Pump,Head,,10,90,m\nP-1,Head,45.5,,,m\nU-1,Head,,1,2,m\n")


@pytest.fixture
def files(rdl):
    """Each refers to those after it."""
    texts = {"values": VALUES, "log": LOG, "tags": TAGS, "classes": CLASSES}
    return [rdl.write(f"{name}.csv", text).name for name, text in texts.items()]


def test_rows_are_statements_that_the_reasoners_and_exports_use(rdl, files):
    rdl("load", *files)
    assert rdl.json("show", "Pump")["definition"] == "Moves liquid."
    assert rdl.holds("is-instance", "P-1", "Pump") and rdl.holds("is-instance", "007", "Lobe pump")
    assert not rdl.holds("is-instance", "7", "Lobe pump")
    assert labels(rdl, "parts", "U-1") == ["P-1"]
    assert stays(rdl, "P-1") == [("007", "2020-01-02T00:00:00Z", "2021-03-04T00:00:00Z"),
                                 ("7", "2021-03-04T00:00:00Z", None)]
    assert [(r["value"], r["unit"]) for r in rdl.json("values", "P-1")] == [(45.5, "m")]
    assert [(r["min"], r["max"]) for r in rdl.json("values", "U-1")] == [(1, 2)]
    assert [(r["min"], r["max"]) for r in rdl.json("ranges", "Lobe pump")] == [(10, 90)]
    assert '"Feed"' in rdl("export")
    rdl("check")
    rdl("export", "--as", "owl", "-o", "plant.ttl")
    assert rdl.json("diff", rdl.store, "plant.ttl") == []


@pytest.mark.parametrize("base", [(), ("--base", "https://example.org/site/")])
def test_loading_again_adds_nothing_and_unloading_leaves_nothing(rdl, files, base):
    rdl("load", *files, *base)
    lines = rdl.lines()
    assert all(line.startswith("<" + (base[1] if base else "urn:rdlstore:id:")) for line in lines)
    assert [rdl.json("load", *some, *base)["added"] for some in (files, *zip(files))] == [0] * 5
    rdl("load", *reversed(files), *base, "--store", "other.rdl")
    assert rdl.lines("--store", "other.rdl") == lines
    rdl("unload", *files, *base)
    assert rdl.lines() == []


def test_bases_keep_the_tags_of_plants_apart(rdl):
    load(rdl, CLASSES)
    for plant in "abca":
        load(rdl, TAGS, "--base", f"https://{plant}.example")
    assert iris(rdl, "instances", "Pump") == {f"https://{each}.example/tag/P-1" for each in "abc"}


def test_replace_follows_a_sheet_that_changes(rdl):
    load(rdl, CLASSES, "--graph", "library")
    load(rdl, CLASSES.replace("Lobe", "Vane"), "--graph", "library", "--replace")
    assert labels(rdl, "subs", "Pump") == ["Vane pump"]
    assert rdl.json("show", "Pump")["definition"] == "Moves liquid."


@pytest.mark.parametrize("headers, cells", [
    ("SuperClass1,SuperClass2,Classification1,Classification2", 'A,"B, C",D,E'),
    ("Superclasses,Classifications", '"B, C, A",D; E')])
def test_part_4_in_numbered_columns_or_lists(rdl, headers, cells):
    load(rdl, "URI,UniqueNumber,UniqueName,Synonym1,Synonym2,TextDefinition,ISO15926-2Entity,"
         f"{headers}\nhttp://example.org/x,0042,X,Ex,Ix,An x.,class_of_activity,{cells}\n"
         ',,A\n,,B\n,,"B, C"\n,,C\n,,D\n,,E\n')
    found, shown = Statements(rdl), rdl.json("show", "0042")
    assert found.parents() == {("X", "A"), ("X", "B, C")}
    assert found.members() == {("X", "D"), ("X", "E")}
    assert (shown["iri"], shown["definition"]) == ("http://example.org/x", "An x.")
    assert sorted(synonym["text"] for synonym in shown["synonyms"]) == ["Ex", "Ix"]
    assert [entity["iri"] for entity in shown["entity_types"]] == [DM + "ClassOfActivity"]


@pytest.mark.parametrize("text", ["parent,child\nA,B\nB,C\n", "Subclass,Superclass\nC,B\nB,A\n",
                                  "name,parent\nA,-\nB,A\nC,B\n", "A\nname,parent\nA\nB,A\nC,B\n"])
def test_class_lists(rdl, text):
    load(rdl, text)
    assert Statements(rdl).parents() == {("B", "A"), ("C", "B")}


def test_cfihos_in_the_wording_of_release_1_5(rdl):
    header = "{0} class name,CFIHOS unique id,abstract class flag,parent {0} class name,synonym"
    rows = [["pump", "CFIHOS-1", "yes"], ["lobe pump", "CFIHOS-2", "no", "pump", "lober;roots"]]
    book = {kind: [header.format(kind).split(","), *rows] for kind in ("tag", "equipment")}
    assert "left out" not in load(rdl, xlsx(book), name="cfihos.xlsx").out
    assert labels(rdl, "subs", "CFIHOS-1") == ["lobe pump"]
    assert rdl.json("show", "roots")["iri"] == "urn:rdlstore:id:CFIHOS-2"


def test_a_class_beside_a_value_classifies_its_thing(rdl):
    load(rdl, "tag,class,property,value,unit\nP-1,Pump,Head,4,m\n")
    assert rdl.holds("is-instance", "P-1", "Pump")


def test_names_are_sought_in_the_files_then_the_store_then_part_2(rdl):
    rdl.load(':P a owl:Class ; rdfs:label "Pump" . :A a owl:Class ; rdfs:label "Activity" .')
    assert not load(rdl, "URI,name,parent\nurn:x:new,Pump,\n,a,Pump\n,b,Activity\n,c,Event\n").err
    for name, parent in ("a", "urn:x:new"), ("b", "http://example.org/A"), ("c", DM + "Event"):
        assert iris(rdl, "supers", f"class:{name}", "--direct") == {parent}
    error = load(rdl, "tag,class\nP-1,Pump\n", status=2).err
    assert "urn:x:new" in error and "http://example.org/P" in error


def test_case_counts_only_where_classes_differ_in_it(rdl):
    load(rdl, "name,parent\nSeal,\nSEAL,\na,Seal\nb,SEAL\nGate valve,\n")
    load(rdl, "name,parent\nc,gate  VALVE\n")
    assert Statements(rdl).parents() == {("a", "Seal"), ("b", "SEAL"), ("c", "Gate valve")}


def test_a_parent_that_is_defined_nowhere_is_kept_with_a_warning(rdl):
    warning = load(rdl, 'name,parent\nA,"Pump, odd"\n').err
    assert "warning" in warning and "Pump, odd" in warning
    assert Statements(rdl).parents() == {("A", "Pump, odd")}


@pytest.mark.parametrize("write", [xlsx, xls])
def test_the_report_and_the_choice_of_sheets(rdl, write):
    rdl.write("book", write({"Cover": [["Plant"]], "Kinds": [["name", "parent"], ["A", "B"]],
                             "Tags": [["Tag", "Price", "Class"], ["P-1", 3, "A", "x"]]}))
    text = " ".join(rdl("load", "book", "--store", "other.rdl").split())
    assert "Tags: 1 row as tag list columns: Tag, Class properties (number): Price" in text
    assert "Sheets left out: Cover" in text
    sheets = rdl.json("load", "book", "--sheet", "tags")["sheets"]
    assert [(s["sheet"], s["layout"], s["rows"], s["left_out"]) for s in sheets] == [
        ("Cover", None, 0, []), ("Kinds", None, 0, []), ("Tags", "tag list", 1, [])]
    assert sheets[2]["columns"][0].items() >= {"header": "Tag", "field": "tag"}.items()
    assert not Statements(rdl).parents()
    assert "Kinds" in rdl.fails("load", "book", "--sheet", "Nothing")
    assert "no layout" in rdl.fails("load", "book", "--sheet", "Cover")


def test_column_maps_a_header_or_leaves_it_out(rdl):
    text = "Ort.;Art;class\nP-1;Pump;150#\n"
    assert "--column" in load(rdl, text, status=2).err
    assert "serial" in load(rdl, text, "--column", "Art=colour", status=2).err
    assert "Typ" in load(rdl, text, "--column", "Typ=class", status=2).err
    load(rdl, text, "--column", "ort=tag", "--column", "Art=class", "--column", "class=")
    assert Statements(rdl).members() == {("P-1", "Pump")}


def test_a_layout_is_data(rdl):
    rdl.load("""@prefix l: <urn:rdlstore:layout:> .
        :lines l:name "line list" ; l:rows "tags" ; l:needs "tag" ;
            l:column [ l:field "tag" ; l:header "Line" ],
                [ l:field "note" ; l:predicate :fluid ; l:header "Fluid" ] .""")
    assert "1 row as line list" in load(rdl, "LINE,fluid\nL-1,Brine\n").out
    assert Statements(rdl).texts("http://example.org/fluid") == [
        ("urn:rdlstore:id:tag/L-1", "Brine")]


def test_names_that_differ_get_iris_that_differ(rdl):
    names = ["a b", "a_b", "a%20b", "a/b", "a#b", "A b", ".", "..", "ä b"]
    load(rdl, delimited([["name", "parent"], *([name, "Top"] for name in names)]))
    assert labels(rdl, "subs", "Top") == sorted(names)


def test_an_export_loads_as_the_same_hierarchy(rdl):
    names = ["Twin", "Twin", "TWIN", "a, b", "a", "b", "c; d|e", '6\\" pipe', "two\\nlines", "=1+1",
             "'=1", "-", "\u2013", "#N/A", "007", " edge ", "edge", "no\u00a0break", "no break",
             "e\u0301", "\u00e9", "UniqueName", "Activity", "http://example.org/0", "---", "", None]
    ids = [f"{('http://example.org/', 'tag:x,2020:a;', 'urn:x:a,b;')[i % 3]}{i}"
           for i in range(len(names) + 1)]
    rdl.load("".join(f"<{ids[i + 1]}> rdfs:subClassOf <{ids[i]}> . <{ids[i]}> a owl:Class"
                     + (" ." if name is None else f' ; rdfs:label "{name}" .')
                     for i, name in enumerate(names)) + f"<{ids[0]}> rdfs:subClassOf dm:Activity .")
    text = rdl("export", "--to", "csv")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert sorted(row["URI"] for row in rows) == sorted(ids)
    assert not [row for row in rows if row["UniqueName"].startswith(("=", "-"))]
    done = load(rdl, text, "--store", "copy.rdl")
    assert "ISO 15926-4" in done.out and not done.err
    for child, parent in zip(ids, [DM + "Activity", *ids]):
        assert iris(rdl, "supers", f"<{child}>", "--direct", "--store", "copy.rdl") == {parent}


def test_the_sample_workbook_becomes_turtle_in_two_commands(rdl, root):
    rdl("load", root / "refdata/unit.xlsx")
    rdl("export", "-o", "unit.ttl")
    assert '"P-201"' in (rdl.folder / "unit.ttl").read_text()


@pytest.mark.parametrize("headers", ["Equipment Tag,Equipment Type,Equipment Description",
                                     "Instrument Tag,Instrument Type,Service Description"])
def test_the_headers_of_equipment_lists_and_instrument_indexes(rdl, headers):
    load(rdl, headers + "\nX-1,Gadget,Feeds the drum\n")
    assert labels(rdl, "instances", "Gadget") == ["X-1"]
    assert "Feeds the drum" in rdl("show", "X-1")


def test_a_tag_of_another_base_is_warned_of(rdl):
    log = rdl.write("log.csv", "tag,serial,installed\nP-1,7,2020-01-01\n")
    for base, warned in ("a", False), ("a", False), ("b", True):
        done = rdl.run("load", log, "--base", f"http://{base}.example/")
        assert ("outside the base" in done.err) == warned
