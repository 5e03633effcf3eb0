"""Comparing an exchange file, which needs a schema, with a store or with another file."""

import pytest

SCHEMA = """SCHEMA valves;
TYPE bore = REAL; END_TYPE;
TYPE size = SELECT (bore); END_TYPE;
ENTITY valve SUPERTYPE OF (ONEOF (gate, globe)); name : STRING; END_ENTITY;
ENTITY gate SUBTYPE OF (valve); ports : LIST [1:?] OF LIST [1:2] OF size; END_ENTITY;
ENTITY globe SUBTYPE OF (valve); END_ENTITY;
END_SCHEMA;"""


def exchange(name, schema="valves"):
    return ("ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
            f"FILE_SCHEMA(('{schema}'));ENDSEC;DATA;#1=GATE('{name}',((BORE(50.))));ENDSEC;"
            "END-ISO-10303-21;")


@pytest.fixture
def valves(rdl):
    rdl("load", rdl.write("valves.exp", SCHEMA), rdl.write("a.stp", exchange("V-1")))
    return rdl


def test_a_store_equals_the_exchange_file_that_it_was_loaded_from(valves):
    assert valves.json("diff", "store.rdl", "a.stp") == []
    assert valves.json("diff", "a.stp", "store.rdl") == []
    assert valves.json("diff", "store.rdl", "-", input=exchange("V-1").encode()) == []


@pytest.mark.parametrize("earlier", ["store.rdl", "a.stp"])
def test_the_instances_differ_and_the_schema_does_not(valves, earlier):
    valves.write("b.stp", exchange("V-2", "other"))
    rows = valves.json("diff", earlier, "b.stp", "--schema", "valves", status=1)
    changes = sorted((row["change"], row["label"]) for row in rows)
    assert changes == [("added", "V-2"), ("removed", "V-1")]


def test_a_file_of_another_format_borrows_no_schema(valves):
    valves.write("data", "<http://example.org/a> <http://example.org/b> 1 .")
    rows = valves.json("diff", "store.rdl", "data", status=1)
    assert ("removed", "urn:rdlstore:schema:valves:gate") in {(r["change"], r["iri"]) for r in rows}


def test_what_users_say_about_an_entity_is_not_borrowed(valves):
    valves.load("<urn:rdlstore:schema:valves:gate> rdfs:subClassOf :Valve .")
    rows = valves.json("diff", "store.rdl", "a.stp", status=1)
    assert "urn:rdlstore:schema:valves:gate" in {row["iri"] for row in rows}
