"""Texts, dates, yes or no, picklist values and directed connections."""

import pytest
from amounts import limit, value

HEAD = """@prefix value: <urn:rdlstore:value:> . @prefix connection: <urn:rdlstore:connection:> .
"""


def plain(thing, kind, content, more=""):
    role = "choice" if content.startswith(":") else "content"
    return (f"[] a value:PlainValue ; value:possessor :{thing} ; value:property :{kind} ; "
            f"value:{role} {content} {more} .\n")


def line(source, destination):
    return (f"[] a dm:ConnectionOfIndividual, connection:Directed ; "
            f"dm:hasSide1 :{source} ; dm:hasSide2 :{destination} .\n")


PLANT = HEAD + """:Iron rdfs:label "Cast iron" ; skos:altLabel "GJL" . :Steel rdfs:label "Steel" .
    :a a :Pump . :b a :Pump . :c a :Pump .""" + "".join(plain(*row) for row in [
    ("a", "Code", '"007"'), ("b", "Code", '"7"'), ("c", "Code", '"Größe  X"'),
    ("a", "Ratio", "1.50"), ("b", "Ratio", "12"), ("c", "Ratio", '"1500-01-01"^^xsd:date'),
    ("a", "Tested", '"2021-03-15"^^xsd:date'),
    ("b", "Tested", '"2021-03-15T23:59:59Z"^^xsd:dateTime'),
    ("c", "Tested", '"2021-03-16"^^xsd:date'),
    ("a", "Spare", "true"), ("b", "Spare", "false"),
    ("a", "Casing", ":Iron"), ("b", "Casing", ":Steel"),
    ("a", "T", '"Ambient"'), ("c", "T", "500"),
]) + value("b", "T", 50, "C") + line("a", "b") + line("b", "c")

OF_A = {"Code": ("text", "007", None), "Ratio": ("quantity", "1.50", 1.5),
        "Tested": ("date", "2021-03-15", None), "Spare": ("boolean", "yes", None),
        "Casing": ("choice", "Cast iron", None), "T": ("text", "Ambient", None)}


def name(iri):
    return iri.replace("#", "/").rsplit("/", 1)[1]


def described(rows):
    found = {name(row["property"]): (row["type"], row["text"], row["value"]) for row in rows}
    assert len(found) == len(rows)
    return found


def selected(rdl, *arguments):
    return "".join(name(row["iri"]) for row in rdl.json("select", *arguments))


def directions(rdl, *arguments):
    return {name(row["iri"]): row["direction"] for row in rdl.json("connected", *arguments)}


def faults(rdl, *arguments):
    """All findings but that the fixture does not describe its own classes."""
    return [row for row in rdl.json("check", *arguments, status=None)
            if row["iri"].startswith("urn:rdlstore:")
            or row["rule"] not in ("undefined-reference", "missing-label", "missing-definition")]


def test_every_type_is_listed(rdl):
    rdl.load(PLANT)
    assert described(rdl.json("values", ":a")) == OF_A
    assert described(rdl.json("show", ":a")["values"]) == OF_A
    assert name(rdl.json("values", ":a", "--property", ":Casing")[0]["choice"]["iri"]) == "Iron"
    for command in (["values", ":a"], ["select", ":Code"]):
        assert ",007" in rdl(*command, "--format", "csv")


def test_select(rdl):
    rdl.load(PLANT)
    for arguments, expected in [
        ([":Code"], "abc"), ([":Code", "--value", "007"], "a"), ([":Code", "--value", "7"], "b"),
        ([":Code", "--value", " GRÖSSE x"], "c"), ([":Code", "--value", "0"], ""),
        ([":Code", "--min", "1"], ""),
        ([":Ratio", "--value", "1.5"], "a"), ([":Ratio", "--min", "2"], "b"),
        ([":Ratio", "--max", "2000"], "ab"), ([":Ratio", "--max", "2000-01-01"], "c"),
        ([":Tested", "--value", "2021-03-15"], "ab"), ([":Tested", "--max", "2021-03-15"], "ab"),
        ([":Tested", "--min", "2021-03-16"], "c"), ([":Tested", "--max", "2021"], "abc"),
        ([":Tested", "--min", "2021-04"], ""),
        ([":Spare", "--value", "Yes"], "a"), ([":Spare", "--value", "false"], "b"),
        ([":Casing", "--value", "cast  IRON"], "a"), ([":Casing", "--value", "gjl"], "a"),
        ([":T", "--value", "122 degF"], "b"), ([":T", "--value", "ambient"], "a"),
    ]:
        assert selected(rdl, *arguments) == expected, arguments
    assert "2 values could not" in rdl.run("select", ":T", "--min", "0 degC").err
    assert "not a date" in rdl.fails("select", ":Tested", "--min", "15/03/2021")
    assert "not both" in rdl.fails("select", ":Ratio", "--min", "1", "--value", "1")


def test_the_index_follows_changes(rdl):
    rdl.load(PLANT)
    rdl.load(HEAD + plain("d", "Code", '"007"') + ':Steel skos:altLabel "CS" .')
    assert selected(rdl, ":Code", "--value", "007") == "ad"
    assert selected(rdl, ":Casing", "--value", "cs") == "b"


def test_a_limit_cannot_judge_them(rdl):
    rdl.load(PLANT + limit("Pump", "T", 0, 100, "C"))
    verdicts = [rdl.json("meets", thing, ":Pump", status=None)["verdict"]
                for thing in (":a", ":b", ":c")]
    assert verdicts == ["unknown", "yes", "unknown"]
    assert faults(rdl) == []


def test_time_and_inheritance(rdl):
    rdl.load(HEAD + ":early lis:temporalPartOf :a ; lis:hasEnding '2020-01-01'^^xsd:date ."
             + plain("a", "Code", '"007"') + plain("early", "Duty", '"Standby"')
             + line("early", "b")
             + plain("a", "Paint", '"Red"', "; tpl:valDeprecationDate '2010-01-01'^^xsd:date"))
    assert set(described(rdl.json("values", ":early"))) == {"Code", "Duty"}
    assert set(described(rdl.json("values", ":a", "--at", "2005"))) == {"Code", "Duty", "Paint"}
    assert set(described(rdl.json("values", ":a", "--at", "2025"))) == {"Code"}
    assert selected(rdl, ":Paint", "--value", "red", "--at", "2025") == ""
    assert directions(rdl, ":a", "--at", "2015") == {"b": "downstream"}
    rdl("export", "--at", "2015", "-o", "state.ttl")
    rdl("load", "state.ttl", "-s", "state.rdl")
    assert set(described(rdl.json("values", ":a", "-s", "state.rdl"))) == {"Code", "Duty"}
    assert directions(rdl, ":a", "--direct", "-s", "state.rdl") == {"b": "downstream"}


@pytest.mark.parametrize("dialects", [("owl", "part2"), ("part2", "owl")])
def test_exports_lose_nothing(rdl, dialects):
    rdl.load(PLANT)
    store = rdl.store
    for dialect in dialects:
        text = rdl("export", "--as", dialect, "-s", store)
        assert "PlainValue" not in text
        store = f"{dialect}.rdl"
        rdl("load", rdl.write(f"{dialect}.ttl", text), "-s", store)
        assert described(rdl.json("values", ":a", "-s", store)) == OF_A
        assert selected(rdl, ":Code", "--value", "007", "-s", store) == "a"
        assert directions(rdl, ":b", "-s", store) == {"a": "upstream", "c": "downstream"}
        assert rdl.json("diff", rdl.store, store, status=None) == []
        assert faults(rdl, "-s", store) == []


def test_diff_shows_changed_values_and_directions(rdl):
    rdl.load(PLANT)
    rdl.store.rename(rdl.store.with_name("before.rdl"))
    rdl.load(PLANT.replace('"7"', "7").replace("choice :Iron", "choice :Steel")
             .replace(line("b", "c"), line("c", "b")))
    rows = rdl.json("diff", "before.rdl", rdl.store, status=1)
    assert [(name(row["iri"]), row["kind"], row["before"], row["after"]) for row in rows] == [
        ("a", "value", ":Casing Cast iron", ":Casing Steel"), ("b", "destination", ":c", None),
        ("b", "value", ':Code "7"', ":Code 7"), ("c", "destination", None, ":b")]


def test_connected_says_which_way(rdl):
    rdl.load(HEAD + line("a", "b") + line("b", "c") + line("x", "b") + line("a", "t")
             + line("t", "a") + ":a lis:connectedTo :u . :s connection:leadsTo :a .")
    assert directions(rdl, ":a") == {"b": "downstream", "c": "downstream", "x": None, "u": None,
                                     "t": "both ways", "s": "upstream"}
    assert directions(rdl, ":c", "--direct") == {"b": "upstream"}
