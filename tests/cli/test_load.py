"""Loading, unloading and graphs."""

import gzip

import pytest

A, B = "<http://example.org/A>", "<http://example.org/B>"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
LINK = f"{A} <{RDFS}subClassOf> {B}"
XML = f"""<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="{RDFS}">
<rdf:Description rdf:about="http://example.org/A">
<rdfs:subClassOf rdf:resource="http://example.org/B"/></rdf:Description></rdf:RDF>
"""

# Extension: a document, and its one statement as N-Quads.
DOCUMENTS = {
    "ttl": (f"@prefix s: <{RDFS}> .\n{A} s:subClassOf {B} .\n", f"{LINK} ."),
    "rdf": (XML, f"{LINK} ."),
    "nt": (f"{LINK} .\n", f"{LINK} ."),
    "nq": (f"{LINK} <urn:x:g> .\n", f"{LINK} <urn:x:g> ."),
    "trig": (f"<urn:x:g> {{ {LINK} }}\n", f"{LINK} <urn:x:g> ."),
}


def sizes(rdl):
    return {row["name"]: row["triples"] for row in rdl.json("graphs")}


@pytest.mark.parametrize("extension", DOCUMENTS)
@pytest.mark.parametrize("packed", [False, True], ids=["plain", "gzip"])
@pytest.mark.parametrize("piped", [False, True], ids=["file", "stdin"])
def test_every_syntax_from_every_source(rdl, extension, packed, piped):
    text, statement = DOCUMENTS[extension]
    content = gzip.compress(text.encode()) if packed else text.encode()
    if piped:
        rdl("load", "-", input=content)
    else:
        rdl("load", rdl.write(f"a.{extension}" + ".gz" * packed, content))
    assert rdl.lines() == [statement]


@pytest.mark.parametrize("name, content, where", [
    ("bad.ttl", f"{LINK} .\n\n{A} nowhere:p 1 .\n", "bad.ttl:3: "),
    ("bad.nt", f"{LINK} .\n{A} {B} .\n{LINK} .\n", "bad.nt:2: "),
    ("bad.nq", f"{LINK} .\n{LINK} {A} {B} .\n", "bad.nq:2: "),
    ("bad.trig", f"{{ {LINK} .\n{A} {B} }}\n", "bad.trig:2: "),
    ("bad.rdf", XML.replace("/B", "/B&C"), "bad.rdf:4: "),
    ("bytes.nt", f'{LINK} .\n{A} {B} "'.encode() + b'\xff" .\n', "bytes.nt:2: "),
    ("cut.nt.gz", gzip.compress(f"{LINK} .\n".encode(), mtime=0)[:-6], "cut.nt.gz:"),
], ids=["turtle", "ntriples", "nquads", "trig", "rdfxml", "not-utf-8", "cut-gzip"])
def test_a_bad_file_stores_nothing_from_the_command(rdl, name, content, where):
    rdl.load(":kept a :Class .")
    before = rdl.lines()
    rdl.write(name, content)
    assert where in rdl.fails("load", rdl.turtle(":good a :Class ."), name, "--replace")
    assert rdl.lines() == before


def test_only_a_load_that_succeeds_makes_a_store(rdl):
    assert "absent.ttl" in rdl.fails("load", "absent.ttl")
    rdl.fails("load", rdl.turtle(":a :b ."))
    assert rdl.json("load", rdl.turtle(":a :b :c ."), "--dry-run")["added"] == 1
    for command in (["stats"], ["export"], ["drop", "g"], ["unload", rdl.turtle(":a :b :c .")]):
        assert "store.rdl" in rdl.fails(*command)
    assert not rdl.store.exists()


def test_loading_again_adds_nothing_and_unloading_undoes_it(rdl):
    path = rdl.turtle(":a :p :b, :b, [ :q 1 ] .")
    counts = [rdl.json("load", path) for _ in range(2)]
    assert [(count["read"], count["added"]) for count in counts] == [(4, 3), (4, 0)]
    rdl("unload", path, "--dry-run")
    assert rdl.json("stats")["triples"] == 3
    rdl("unload", path)
    assert rdl.lines() == []


def test_blank_nodes_belong_to_their_file(rdl):
    rdl("load", rdl.turtle("_:b :p 1 ."), rdl.turtle("_:b :p 2 ."))
    assert len({line.split()[0] for line in rdl.lines()}) == 2


def test_base_and_imports(rdl):
    other = rdl.turtle(":unwanted a :Class .").as_uri()
    assert other in rdl("load", rdl.turtle(f"<o> owl:imports <{other}> ."),
                        "--base", "http://example.org/x/y")
    assert [line.split()[0] for line in rdl.lines()] == ["<http://example.org/x/o>"]


def test_graphs_are_replaced_and_dropped_one_by_one(rdl):
    rdl.load(":A rdfs:subClassOf :Top .", "--graph", "one")
    rdl.load(":A rdfs:subClassOf :Top . :B rdfs:subClassOf :Top .", "--graph", "urn:x:two")
    assert sizes(rdl) == {"one": 1, "urn:x:two": 2}
    rdl.load(":C rdfs:subClassOf :Top .", "--graph", "urn:x:two", "--replace")
    assert rdl.names("subs", ":Top") == ["A", "C"]
    rdl("drop", "one")
    assert rdl.names("subs", ":Top") == ["C"]
    assert "one" in rdl.fails("drop", "one")
    emptied = rdl.run("load", rdl.turtle(""), "--graph", "urn:x:two", "--replace")
    assert "the graph is left empty" in emptied.err
    assert sizes(rdl) == {}
    rdl("verify")


def test_a_file_that_is_no_store_is_left_alone(rdl):
    path = rdl.turtle(":a :b :c .")
    before = path.read_bytes()
    assert path.name in rdl.fails("load", path, "--store", path)
    assert path.read_bytes() == before


def test_graph_named_by_a_prefix_that_only_this_file_declares(rdl):
    path = rdl.turtle("@prefix site: <http://site.example/> . :a :b :c .")
    assert "<http://site.example/daily>" in rdl.run("load", path, "--graph", "site:daily").err
    assert not rdl.run("load", path, "--graph", "site:nightly").err
