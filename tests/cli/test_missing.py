"""The properties that things should have and have no value for."""

import csv
import io

import pytest
from deliveries import load_delivery
from server import serving

LACKING = [("E-1", "seal"), ("E-2", "casing"), ("E-2", "paint"), ("E-2", "seal"), ("K-1", "fluid"),
           ("K-2", "duty"), ("K-2", "fluid"), ("K-2", "speed class")]


@pytest.fixture(scope="module")
def delivery(module_rdl):
    return load_delivery(module_rdl)


def pairs(rows):
    return [(row["label"], row["property_label"]) for row in rows]


def lacking(rdl, *arguments):
    return pairs(rdl.json("missing", *arguments, status=1))


def test_tags_and_equipment_are_held_against_their_own_lists(delivery):
    rows = delivery.json("missing", status=1)
    assert pairs(rows) == LACKING
    assert pairs(row for row in rows if row["pending"]) == [("K-1", "fluid")]
    assert [row["from_label"] for row in rows[5:]] == ["machine", "blower", "blower"]
    assert delivery("missing", "--count", status=1) == "8\n"


@pytest.mark.parametrize("arguments, expected", [
    (["K-2"], LACKING[5:]), (["K-2", "--direct"], LACKING[6:]), (["--for", "tag"], LACKING[4:]),
    (["--class", "machine", "--for", "equipment"], LACKING[:4]), (["blower"], LACKING),
    (["--limit", "2"], LACKING[:2])])
def test_options_narrow_the_list(delivery, arguments, expected):
    assert lacking(delivery, *arguments) == expected


def test_a_complete_thing_exits_with_zero_and_no_warning(delivery):
    for arguments in (["M-1"], ["--class", "machine", "--exact"]):
        done = delivery.run("missing", *arguments, "--format", "json")
        assert (done.out, done.err) == ("[]\n", "")


def test_every_format_has_the_same_rows(delivery):
    for name, separator in (("csv", ","), ("tsv", "\t")):
        text = delivery("missing", "--format", name, status=1)
        assert pairs(csv.DictReader(io.StringIO(text), delimiter=separator)) == LACKING
    lines = delivery("missing", status=1).splitlines()
    assert [line.split()[0] for line in lines] == [label for label, _ in LACKING]
    assert lines[4].endswith("fluid  (TBC)")


def test_the_summary_counts_every_thing(delivery):
    summary = delivery.json("missing", "--summary", status=1)
    assert [[row[key] for key in ("label", "kind", "things", "expected", "given")]
            for row in summary.pop("classes")] == [
        ["blower", "tag", 2, 6, 2], ["blower", "equipment", 2, 6, 2], ["machine", "tag", 1, 1, 1],
        ["plinth", "tag", 1, 0, 0], [None, "tag", 1, 0, 0]]
    assert summary == {"things": 7, "expected": 13, "given": 5, "missing": 8, "pending": 1,
                       "complete": pytest.approx(5 / 13), "not_applicable": 1, "without_class": 1,
                       "without_properties": 1}
    done = delivery.run("missing", "--summary", status=1)
    assert done.out.splitlines()[-1].split() == ["Total", "7", "13", "5", "8", "38.4%"]
    assert "1 thing has no known class, and 1 thing has a class that asks for no" in done.err
    assert [(row["label"], row["class_label"], row["missing"])
            for row in delivery.json("missing", "--things", "--for", "tag", status=1)] == [
        ("F-1", "plinth", 0), ("K-1", "blower", 1), ("K-2", "blower", 3), ("M-1", "machine", 0),
        ("X-1", None, 0)]


def test_an_empty_answer_says_why(delivery, rdl):
    assert "no known class" in delivery.run("missing", "X-1").err
    assert "asks for no properties" in delivery.run("missing", "F-1").err
    rdl.load(":a a :Pump .")
    assert "found no tag, equipment or other thing" in rdl.run("missing").err


def test_bad_options_are_refused(delivery):
    assert "tag or equipment" in delivery.fails("missing", "--for", "spare")
    assert "--class" in delivery.fails("missing", "--exact")
    assert "give one" in delivery.fails("missing", "--summary", "--things")


def test_the_server_gives_the_rows_in_pages(delivery):
    with serving(delivery) as server:
        replies = [server.api("missing", limit=3, offset=offset) for offset in (0, 3, 6, 9)]
        assert [pairs(reply.json()) for reply in replies] == [
            LACKING[:3], LACKING[3:6], LACKING[6:], []]
        assert ["Link" in reply.headers for reply in replies] == [True, True, False, False]
        assert server.api("missing", summary="true").json()["missing"] == 8


def test_values_count_in_any_dialect_and_for_broader_properties(rdl):
    rdl.load("""
        :Pressure rdfs:label "pressure" . :Inlet rdfs:subClassOf :Pressure .
        :Pressure a dm:ClassOfIndirectProperty ; dm:hasClassOfPossessor :Pump ;
            dm:hasPropertySpace :Space .
        :maker a owl:DatatypeProperty ; rdfs:label "maker" . :brand rdfs:subPropertyOf :maker .
        :Pump rdfs:subClassOf [ owl:onProperty :maker ; owl:someValuesFrom xsd:string ] .
        :a a :Pump ; rdfs:label "a" ; :brand "Acme" .
        [] a tpl:IndividualHasIndirectPropertyWithValue ; tpl:hasPossessor :a ;
            tpl:hasIndirectPropertyType :Inlet ; tpl:valPropertyValue 3 ;
            tpl:hasScale <urn:rdlstore:unit:bar> .
        :b a :Pump ; rdfs:label "b" ; :maker " tbc" .
        :now a :Pump ; rdfs:label "a period" .
        [] a dm:TemporalWholePart ; dm:hasPart :now ; dm:hasWhole :b .
        [] a tpl:IndividualHasIndirectPropertyWithValue ; tpl:hasPossessor :now ;
            tpl:hasIndirectPropertyType :Pressure ; tpl:valPropertyValue 3 ;
            tpl:hasScale <urn:rdlstore:unit:bar> .
        :c a :Pump ; rdfs:label "=c\\u001B" ; :maker "NA" .
        :d a :Pump ; owl:deprecated true .""")
    assert sorted(lacking(rdl)) == [("=c\x1b", "pressure"), ("b", "maker")]
    for name in ("text", "csv"):
        assert "\x1b" not in rdl("missing", "--format", name, status=1)


def test_many_properties_agree_with_a_naive_count(rdl):
    names = [f"p{number:03}" for number in range(130)]
    given = {f"t{step}": names[::step] for step in (1, 2, 63, 64, 129)}
    rdl.load("".join(
        f':{name} a owl:DatatypeProperty ; rdfs:label "{name}" . :Pump rdfs:subClassOf '
        f"[ owl:onProperty :{name} ; owl:someValuesFrom xsd:string ] .\n" for name in names[::-1])
        + "".join(f':{thing} a :Pump ; rdfs:label "{thing}" ; :{name} "x" .\n'
                  for thing in given for name in given[thing]))
    assert sorted(lacking(rdl)) == sorted(
        (thing, name) for thing in given for name in names if name not in given[thing])


def test_a_pump_of_cfihos_lacks_what_the_library_lists(rdl, shared):
    library = shared / "data/cfihos"
    with open(library / "CFIHOS_CORE_tag_class_property_v2.0.csv", errors="replace") as file:
        listed = {row["property name"].strip() for row in csv.DictReader(file)
                  if row["tag class name"] == "centrifugal pump"}
    rdl("load", library / "CORE-CFIHOS-V2.0-excel-FINAL.xlsx",
        rdl.write("tag.csv", "plant code,tag name,tag class name\n1,P-1,centrifugal pump\n"),
        rdl.write("values.csv", "plant code,tag name,property name,tag property value\n"
                  "1,P-1,driver type,electric motor\n1,P-1,corrosive liquid,TBC\n"))
    assert {name for _, name in lacking(rdl, "--direct")} == listed - {"driver type"}
