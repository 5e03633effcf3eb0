"""A write keeps to --memory whatever the data is, and a store that is reloaded stops growing."""

import pytest
import quads
from hazards import EX, MB, capped

PREFIXES = """@prefix : <http://example.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix lis: <http://rds.posccaesar.org/ontology/lis14/rdl/> .
"""
STEP = ("ISO-10303-21;HEADER;FILE_SCHEMA(('KIT'));ENDSEC;DATA;\n", "ENDSEC;END-ISO-10303-21;\n")

# A file's head, one of its lines, how many there are, its tail, and a question that counts them.
SHAPES = {
    "comments.ttl": (PREFIXES, ':c{i} rdfs:subClassOf :top ; rdfs:comment """{i}' + " word" * 1000
                     + '""" .\n', 12_000, "", ["subs", ":top"]),
    "classes.ttl": (PREFIXES, ':c{i} rdfs:subClassOf :top ; rdfs:label "class {i}" ; :p [] .\n',
                    150_000, "", ["subs", ":top"]),
    "one-subject.ttl": (PREFIXES, ":all lis:hasPart :p{i} .\n", 400_000, "", ["parts", ":all"]),
    "values.csv": ("Tag,Property,Value,Unit\n", "T-{i},Mass,{i},kg\n", 50_000, "",
                   ["select", "Mass"]),
    "instances.stp": (STEP[0], "#1{i}=BOLT();\n", 400_000, STEP[1], ["instances", "bolt"]),
}


@pytest.mark.parametrize("name", SHAPES)
def test_load_keeps_to_its_budget(rdl, unsanitized, name):
    head, line, count, tail, question = SHAPES[name]
    rdl("load", rdl.write("kit.exp", "SCHEMA kit; ENTITY bolt; END_ENTITY; END_SCHEMA;"))
    path = rdl.write(name, head + "".join(line.format(i=i) for i in range(count)) + tail)
    rdl("load", name, "--memory", "32M", **capped("RLIMIT_DATA", 32 * MB))
    path.unlink()
    assert rdl(*question, "--count") == f"{count}\n"
    rdl("verify")


def test_large_subject_is_derived_alike_under_any_budget(rdl):
    """A relationship node with many statements of its own, some of them names."""
    def node(numbers):
        return (":r a dm:Specialization ; dm:hasSubclass :A ; dm:hasSuperclass :B .\n" + "".join(
            f':r lis:hasPart :p{i} ; rdfs:label "n{i}" ; skos:altLabel "n{i}" .\n'
            for i in numbers))

    rdl.load(node(range(3000)), "--memory", "1M")
    rdl("unload", rdl.turtle(node(range(1000)).split("\n", 1)[1]), "--memory", "1M")
    rdl("verify")
    rdl("verify", "--memory", "1M")
    assert rdl.names("supers", ":A") == ["B"]
    assert rdl("parts", ":r", "--count") == "2000\n"


def test_missing_temporary_folder_is_named(rdl):
    rows = "".join(f"T-{i},Mass,{i},kg\n" for i in range(20_000))
    rdl.env["TMPDIR"] = str(rdl.folder / "absent")
    rdl.write("values.csv", "Tag,Property,Value,Unit\n" + rows)
    assert "absent" in rdl.fails("load", "values.csv", "--memory", "1M")


def night(number):
    return "".join(f'<{EX}t{i}> <{EX}has> _:b{i} .\n_:b{i} <{EX}unit> "bar" .\n'
                   f'_:b{i} <{EX}read> "reading {i} of night {number}" .\n' for i in range(4000))


@pytest.mark.parametrize("way", ["replace", "drop", "unload"])
def test_nightly_reload_reaches_a_steady_size(rdl, way):
    sizes = []
    for number in range(12):
        if number and way == "drop":
            rdl("drop", "site")
        if number and way == "unload":
            rdl("unload", "night.nt", "--graph", "site")
        rdl("load", rdl.write("night.nt", night(number)), "--graph", "site",
            *["--replace"] * (way == "replace"))
        sizes.append(rdl.store.stat().st_size)
    assert sizes[-1] <= sizes[5] * 1.05, sizes
    rdl("verify")
    assert sum("of night 11" in line for line in rdl.lines()) == 4000
    assert rdl.json("stats")["triples"] == 12_000


def test_terms_that_another_graph_uses_are_kept(rdl):
    kept = f'<{EX}a> <{EX}p> "shared" <{EX}kept> .\n_:x <{EX}p> "own" <{EX}kept> .\n'
    rdl("load", rdl.write("kept.nq", kept))
    gone = rdl.load(':b :p "shared", "gone", [ :p "http://example.org/" ] .', "--graph", "gone")
    rdl("drop", "gone")
    rdl("verify")
    assert quads.same(rdl("export", "--to", "nquads"), kept)
    assert "@prefix : <http://example.org/>" in rdl("export")
    assert rdl.json("load", gone)["added"] == 4
    rdl("verify")


@pytest.mark.parametrize("encoding, last", [("cp1258", "a"), ("cp1255", "\u05e9")])
def test_last_letter_is_not_held_back(rdl, encoding, last):
    """These encodings wait after a letter, in case an accent follows."""
    rdl.write("a.csv", f"Name,Superclass,Definition\nPump,Machine,bom {last}".encode(encoding))
    rdl("load", "a.csv", "--encoding", encoding)
    assert any(f'"bom {last}"' in line for line in rdl.lines())
