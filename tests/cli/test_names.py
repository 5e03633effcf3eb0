"""Naming a thing on the command line, search and show."""

import pytest


@pytest.fixture(scope="module")
def library(module_rdl):
    module_rdl.load("""
        :Pump a dm:ClassOfInanimatePhysicalObject ; rdfs:subClassOf :Machine ; :mass 12 ;
            rdfs:label "Pump"@en, "Насос"@ru, "Αντλίας"@el ; dm:hasId "RDS42" ;
            skos:altLabel "Liquid mover" ; skos:definition "Raises the head of a liquid." .
        :Casing rdfs:label "Pump casing" . :Gear rdfs:label " Gear  pump " ; rdfs:subClassOf :Pump .
        :Upper rdfs:label "SEAL" . :Lower rdfs:label "seal" . :Weir rdfs:label "Größe" .
        :Tank1 rdfs:label "Tank" . :Tank2 rdfs:label "Tank" . :p1 a :Pump .
        :Alias rdfs:label "Housing" ; skos:altLabel "Pump casing" .""", "--graph", "urn:x:g")
    return module_rdl


@pytest.mark.parametrize("name, thing", [
    *((name, "Pump") for name in (
        "http://example.org/Pump", "<http://example.org/Pump>", ":Pump", "Pump", "pUMP", "Насос",
        "насос", "ΑΝΤΛΊΑΣ", "liquid mover", "RDS42")),
    ("gear pump", "Gear"), ("SEAL", "Upper"), ("seal", "Lower"), ("Pump casing", "Casing"),
    ("GRÖSSE", "Weir"), ("Gro\u0308ße", "Weir"),
])
def test_ways_to_name_a_thing(library, name, thing):
    assert library.json("show", name)["iri"] == f"http://example.org/{thing}"


@pytest.mark.parametrize("name, offered", [
    ("Tank", [":Tank1", ":Tank2"]), ("Seal", [":Upper", ":Lower"]), ("Pmup", [":Pump"]),
    ("Насас", [":Pump"]), ("gear pmp", [":Gear"]), (":Pmup", [":Pump"]),
    ("dm:Begining", ["dm:Beginning"]), ("http://example.org/None", ["http://example.org/None"]),
])
def test_ambiguous_and_unknown_names(library, name, offered):
    message = library.fails("subs", name)
    assert [thing for thing in offered if thing in message] == offered


@pytest.mark.parametrize("arguments, found", [
    (["pump", "--limit", "1"], ["Pump"]), (["pump gear"], ["Gear"]), (["НАС"], ["Pump"]),
    (["RDS42"], ["Pump"]), (["raises"], []), (["raises head", "--definitions"], ["Pump"]),
])
def test_search(library, arguments, found):
    assert library.names("search", *arguments) == found


def test_search_ranks_exact_then_prefix_then_words(library):
    found = library.names("search", "pump")
    assert (found[0], set(found[1:3]), found[3:]) == ("Pump", {"Casing", "Alias"}, ["Gear"])


@pytest.mark.parametrize("query", ["rare common", "common rare odd", "odd some", "com so ev"])
def test_search_needs_every_word_however_common(rdl, query):
    names = {f"N{n}": ["common"] * (n % 7 > 0) + ["some"] * (n % 3 == 0) + ["rare"] * (n % 45 == 0)
             + ["odd" if n % 2 else "even"] for n in range(400)}
    rdl.load("".join(f':{key} rdfs:label "{" ".join(words)}" .' for key, words in names.items()))
    expected = {key for key, words in names.items()
                if all(any(word.startswith(start) for word in words) for start in query.split())}
    assert set(rdl.names("search", query)) == expected != set()


def test_show(library):
    text = library("show", "Pump")
    expected = ["http://example.org/Pump", "Насос", "Liquid mover", "RDS42", "Raises the head",
                "ClassOfInanimatePhysicalObject", ":Machine", ":Gear", ":p1", ":mass", "urn:x:g"]
    assert [part for part in expected if part not in text] == []


def test_a_name_goes_with_its_statement(rdl):
    old = rdl.load(':A rdfs:label "Former" .')
    rdl.load(':A rdfs:label "Present" .')
    rdl("unload", old)
    assert "Former" in rdl.fails("show", "Former")
    assert rdl.json("show", ":A")["label"] == "Present"


def test_a_prefix_that_two_files_bind_is_not_guessed(rdl):
    for host in ("one", "two"):
        rdl("load", rdl.write(f"{host}.ttl", f"@prefix : <http://{host}.example/> . :A a :B ."))
    message = rdl.fails("show", ":A")
    assert "http://one.example/A" in message and "http://two.example/A" in message
