"""What raptor would lose, alter or let through, in one slice and across many."""

import re
import subprocess

import pytest
import quads
from hazards import EX, RDF, SP, XSD, assert_holds, classes, described, rdfxml, stocked

# Each is longer than a slice of 512 KB, and states one thing many times.
PADDING = f'{SP} "{"pad " * 100}" .\n'
PADDINGS = {"xml": described(f"<p>{'pad ' * 100}</p>") * 1500, "other": PADDING * 1500}
SIZES = pytest.mark.parametrize("sliced", [False, True], ids=["small", "sliced"])

# A file's name, its parts, between which padding may go, and the N-Quads that it means.
KEPT = [
    ("genid.ttl", [f"_:genid1 <{EX}p> 1 .", f"[] <{EX}p> 1 .", f"[] <{EX}p> 1 .",
                   f"_:genid1 <{EX}q> 1 ."],
     "".join(f'_:{node} <{EX}{p}> "1"^^<{XSD}integer> .\n' for node, p in "ap bp cp aq".split())),
    ("genid.xml", ['<T rdf:nodeID="genid1"/>', "<T/>", "<T/>", '<U rdf:nodeID="genid1"/>'],
     "".join(f"_:{node} <{RDF}type> <{EX}{t}> .\n" for node, t in "aT bT cT aU".split())),
    *[(f"nul.{ending}", ["", rf'{SP} "a\u0000b\u00010000\U0001F600" .'],
       rf'{SP} "a\u0000b\u00010000\U0001F600" .') for ending in ("nt", "nq", "ttl", "trig")],
    ("labels.nq", [f'_:насос-1 <{EX}p> "x"@en_:é.1.', f"_:_насос-1 <{EX}p> _:насос-1 _:é.1 ."],
     f'_:a <{EX}p> "x"@en _:g .\n_:b <{EX}p> _:a _:g .'),
    ("plain.ttl", [f"@prefix : <{EX}> . _:a :p :a.b.", "_:a :p [], :c .", "_:a a :d ; ."],
     f"_:a <{EX}p> <{EX}a.b> .\n_:a <{EX}p> _:b .\n_:a <{EX}p> <{EX}c> .\n"
     f"_:a <{RDF}type> <{EX}d> ."),
    ("dots.ttl", ["", f"{SP} <{EX}~a/../\ufdee\ufdef./~0123456789abcdef.> ."],
     f"{SP} <{EX}~a/../\ufdee\ufdef./~0123456789abcdef.> ."),
    ("mark.ttl", [f"\ufeff@prefix : <{EX}> .", ":s :p :o ."], f"{SP} <{EX}o> ."),
    ("graph.trig", [f"PREFIX : <{EX}>", "GRAPH :g { :s :p :a } graph :h { :s :p :b }", ":s :p :c."],
     f"{SP} <{EX}a> <{EX}g> .\n{SP} <{EX}b> <{EX}h> .\n{SP} <{EX}c> ."),
    ("directives.ttl", ["@base <http://a.example/x/> . @prefix v: <v#> .", f"{SP} v:a, <b> .",
                        "BASE <../y/>", f"{SP} v:c . PREFIX v: <w#>", f"{SP} v:d, <e> ."],
     "".join(f"{SP} <http://a.example/{o}> .\n" for o in "x/v#a x/b x/v#c y/w#d y/e".split())),
    ("base.ttl", ["@base <http://e.example> .", f"{SP} <x> ."], f"{SP} <http://e.example/x> ."),
    ("base.xml", ["", described('<p xml:base="http://e.example" rdf:resource="x"/>')],
     f"{SP} <http://e.example/x> ."),
    ("forms.ttl", ["", f'{SP} 01, +1.50, 1E0, "1.5"^^<{XSD}double>, "1"^^<{XSD}boolean> .'],
     "".join(f'{SP} "{form}"^^<{XSD}{kind}> .\n' for form, kind in zip(
         "01 +1.50 1E0 1.5 1".split(), "integer decimal double double boolean".split()))),
    ("attribute.xml", ["", f'<rdf:Description rdf:about="{EX}s" xml:lang="de" e:p=" a  b"/>'],
     f'{SP} " a  b"@de .'),
    ("entity.xml", ["", described('<p rdf:resource="&rdl;o"/><p>&rdl;</p>')],
     f'{SP} <{EX}o> .\n{SP} "{EX}" .'),
]
REFUSED = {
    "line.nt": f"{SP} oops .", "line.nq": f"{SP} .", "syntax.ttl": f"{SP} ; ; .",
    "prefix.ttl": f"{SP} unknown:o .", "syntax.xml": described("<p></q>"),
    "byte.nt": f'{SP} "\udcff" .', "overlong.ttl": f'{SP} "\udcc0\udc80" .',
    "surrogate.nt": rf'{SP} "\uD800" .', "surrogate.ttl": rf'{SP} "\uDC00x" .',
    "surrogate.xml": described("<p>&#xD800;</p>"), "raw.ttl": f'{SP} "\udced\udca0\udc80" .',
}


def document(name, parts, sliced):
    xml = name.endswith(".xml")
    text = ("\n" + PADDINGS["xml" if xml else "other"] * sliced).join(parts) + "\n"
    return rdfxml(text, f'<!DOCTYPE rdf:RDF [<!ENTITY rdl "{EX}">]>\n') if xml else text


@SIZES
@pytest.mark.parametrize("name, parts, meaning", KEPT, ids=[case[0] for case in KEPT])
def test_meaning_is_kept(rdl, name, parts, meaning, sliced):
    rdl("load", rdl.write(name, document(name, parts, sliced)))
    assert quads.same(rdl("export", "--to", "nquads"), PADDING * sliced + meaning)


@SIZES
@pytest.mark.parametrize("name", REFUSED)
def test_one_bad_line_is_named_and_nothing_is_loaded(rdl, name, sliced):
    before = stocked(rdl, 3)
    text = document(name, ["", "", REFUSED[name], ""], sliced)
    line = text[:text.index(REFUSED[name])].count("\n") + 1
    rdl.write(name, text.encode(errors="surrogateescape"))
    assert f"{name}:{line}:" in rdl.fails("load", rdl.write("good.nt", classes("new", 3)), name)
    assert_holds(rdl, before)


@pytest.mark.parametrize("doctype", [
    '[<!ENTITY x SYSTEM "{folder}/text">]', '[<!ENTITY x PUBLIC "-//x" "{folder}/text">]',
    '[<!ENTITY % outer SYSTEM "{folder}/entities"> %outer;]', 'SYSTEM "{folder}/entities"'])
def test_external_entities_are_refused(rdl, doctype):
    rdl.write("text", "outside")
    rdl.write("entities", '<!ENTITY x "outside">')
    doctype = f"<!DOCTYPE rdf:RDF {doctype.format(folder=rdl.folder.as_uri())}>"
    message = rdl.fails("load", rdl.write("a.rdf", rdfxml(described("<p>&x;</p>"), doctype)))
    assert "entit" in message.lower() and not rdl.store.exists()


def test_files_do_not_share_blank_nodes(rdl):
    rdl("load", *[rdl.write(f"{p}.ttl", f"_:x <{EX}{p}> [] .") for p in "pq"])
    assert quads.same(rdl("export", "--to", "nquads"), f"_:a <{EX}p> _:b .\n_:c <{EX}q> _:d .")


def test_slices_do_not_end_inside_a_string_or_leave_a_graph(rdl):
    lure = "a .\n} # .\n<b> .\n" * 20
    body = "".join(f'{SP} """{i}{lure}""" . # " }} .\n' for i in range(4000))
    rdl("load", rdl.write("a.trig", f"GRAPH <{EX}g> {{\n{body}}}"))
    assert {(quad[2][1], quad[3][1]) for quad in quads.parse(rdl("export", "--to", "nquads"))} == {
        (f"{i}{lure}", f"{EX}g") for i in range(4000)}


def test_spellings_of_one_literal_are_one_term(rdl):
    rdl("load", rdl.write("a.nt", f'{SP} "x"@EN-gb .\n{SP} "x" .\n'),
        rdl.turtle(':s :p "x"@en-GB, "x"^^xsd:string .'),
        rdl.write("a.rdf", rdfxml(described(
            f'<p xml:lang="En-Gb">x</p><p rdf:datatype="{XSD}string">x</p>'))))
    assert sorted(line.lower() for line in rdl.lines()) == [f'{SP} "x" .', f'{SP} "x"@en-gb .']


@pytest.mark.parametrize("syntax", ["turtle", "trig", "rdfxml"])
def test_export_keeps_doubles_cycles_and_shared_lists(rdl, syntax):
    source = re.sub(r"rdf:(\w+)", rf"<{RDF}\1>", f"""
        {SP} "1.5"^^<{XSD}double> .\n{SP} "1"^^<{XSD}decimal> .
        _:a <{EX}p> _:b .\n_:b <{EX}p> _:a .\n_:self <{EX}p> _:self .
        {SP} _:head .\n<{EX}t> <{EX}p> _:head .\n<{EX}u> <{EX}p> _:tail .
        _:head rdf:first "1" .\n_:head rdf:rest _:tail .
        _:tail rdf:first "2" .\n_:tail rdf:rest rdf:nil .\n""")
    rdl("load", rdl.write("a.nt", source))
    assert quads.same(subprocess.check_output(["rapper", "-q", "-i", syntax, "-", EX], text=True,
                                              input=rdl("export", "--to", syntax)), source)
