"""RDF/XML is read as the standard says or refused with the cause, and other files are named."""

import pytest
import quads
from hazards import EX, RDF, SP, assert_holds, described, rdfxml, stocked

OWL = "http://www.w3.org/2002/07/owl#"
DECLARATION = '<?xml version="1.0"?>\n'
PADDING = described(f"<p>{'pad ' * 100}</p>") * 1500

# The text, and what the message must say.
NOT_RDF = [
    (DECLARATION + "<Fault><Reason>Denied</Reason></Fault>", "<Fault>, not RDF"),
    ("<Fault><Reason/></Fault>\n", "<Fault>, not RDF"),
    ("<empty/>", "<empty>, not RDF"),
    ('<ListBucketResult xmlns="http://s3.amazonaws.com/doc/2006-03-01/"><Name>b</Name>'
     "</ListBucketResult>", "<ListBucketResult>, not RDF"),
    (f'<error xmlns="urn:gateway" xmlns:rdf="{RDF}"><code>503</code></error>', "<error>, not RDF"),
    ('<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body/></s:Envelope>',
     "SOAP"),
    ("<!doctype html>\n<html lang=en><p>Sign in<br>", "web page"),
    ("<HTML><BODY>Bad gateway", "web page"),
    ('<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">\n<title>404</title><h1>x</h1>', "not RDF"),
    (f'<h:html xmlns:h="http://www.w3.org/1999/xhtml" xmlns:rdf="{RDF}"/>', "web page"),
    ('<x:meta xmlns:x="urn:x">' + rdfxml("") + "</x:meta>", "with RDF inside"),
    ('<rdf:RDF xmlns:rdf="https://www.w3.org/1999/02/22-rdf-syntax-ns#"/>', "the namespace of"),
    (f'<Ontology xmlns="{OWL}" xmlns:rdf="{RDF}"/>', "OWL/XML"),
    (f'<o:Ontology xmlns:o="{OWL}" ontologyIRI="{EX}"/>', "OWL/XML"),
    ('{"message": "Forbidden"}', "JSON"), ("{ }\n", "JSON"), ("[]", "JSON"),
    ('[{"@id": "urn:a"}]', "JSON-LD"),
    ("# Pumps\nPrefix (p:=<urn:p:>)\nOntology()", "functional syntax, not RDF; save it as"),
    ("Prefix: p: <urn:p:>\nClass: p:A", "Manchester"),
    ("format-version: 1.2\n[Term]\n", "OBO"),
]


def test_other_files_are_named_and_replace_nothing(rdl):
    before = stocked(rdl, 3)
    for text, cause in NOT_RDF:
        for name, *options in [("a.rdf",), ("a.ttl",), ("a", "--from", "rdfxml")]:
            assert cause in rdl.fails("load", "--replace", rdl.write(name, text), *options), text
    assert_holds(rdl, before)


@pytest.mark.parametrize("ending", ["ttl", "owl", "csv", "xlsx", "stp", "exp", "nt.gz", "bin"])
def test_lfs_pointer_is_named(rdl, ending):
    pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'4d' * 32}\nsize 9001\n"
    assert "git lfs pull" in rdl.fails("load", rdl.write(f"a.{ending}", pointer))


@pytest.mark.parametrize("text, meaning", [
    (f'<T xmlns="{EX}" xmlns:r="{RDF}" r:about="{EX}s"/>', f"<{EX}s> <{RDF}type> <{EX}T> ."),
    (f'<Description xmlns="{RDF}" xmlns:e="{EX}" e:p="x"/>', f'_:a <{EX}p> "x" .'),
    (f'<T xmlns="{EX}" xmlns:r="{RDF}"><p r:resource="{EX}o"/></T>',
     f"_:a <{RDF}type> <{EX}T> .\n_:a <{EX}p> <{EX}o> ."),
    ('<T xmlns="urn:v#"><p>x</p></T>', f'_:a <{RDF}type> <urn:v#T> .\n_:a <urn:v#p> "x" .'),
    (f'<Ontology xmlns="{OWL}" xmlns:r="{RDF}" r:about="{EX}s"/>',
     f"<{EX}s> <{RDF}type> <{OWL}Ontology> ."),
])
def test_root_may_be_a_node(rdl, text, meaning):
    rdl("load", rdl.write("a.owl", text))
    assert quads.same(rdl("export", "--to", "nquads"), meaning)


# Each base, with references and their targets. The first has the examples of RFC 3986, 5.4.
TARGETS = {
    "http://a/b/c/d;p?q": {
        "g": "http://a/b/c/g", "./g": "http://a/b/c/g", "/g": "http://a/g", "//g": "http://g",
        "?y": "http://a/b/c/d;p?y", "#s": "http://a/b/c/d;p?q#s", "": "http://a/b/c/d;p?q",
        ".": "http://a/b/c/", "../..": "http://a/", "../../../g": "http://a/g",
        "/./g": "http://a/g", "..g": "http://a/b/c/..g", "g;x=1/../y": "http://a/b/c/y",
        "g?y/../x": "http://a/b/c/g?y/../x", "g#s/../x": "http://a/b/c/g#s/../x",
        "#s/../x": "http://a/b/c/d;p?q#s/../x"},
    "http://h": {"": "http://h", "#s": "http://h#s", "g": "http://h/g", "?y": "http://h?y"},
    "http://h?a=/.&b": {"#s": "http://h?a=/.&b#s", "g?c&d": "http://h/g?c&d"},
    "http://h/o#f": {"": "http://h/o", "#s": "http://h/o#s", "#": "http://h/o#"},
    "http://h/a/../o": {"#s": "http://h/a/../o#s", "g": "http://h/g"},
    "urn:plant:a": {"": "urn:plant:a", "#s": "urn:plant:a#s"},
}


@pytest.mark.parametrize("place", ["option", "root", "element"])
@pytest.mark.parametrize("base", TARGETS)
def test_iris_are_resolved(rdl, base, place):
    declared = f' xml:base="{base}"'
    here = declared * (place == "element")
    named = TARGETS[base]["#s"][:-1]
    body = f'<rdf:Description{here} rdf:ID="n"><p rdf:ID="r">x</p></rdf:Description>'
    meaning = (f'<{named}n> <{EX}p> "x" .\n<{named}r> <{RDF}type> <{RDF}Statement> .\n'
               f'<{named}r> <{RDF}subject> <{named}n> .\n<{named}r> <{RDF}predicate> <{EX}p> .\n'
               f'<{named}r> <{RDF}object> "x" .\n')
    for i, (reference, target) in enumerate(TARGETS[base].items()):
        body += (f'<rdf:Description rdf:about="{reference}" rdf:type="{reference}"{here}>'
                 f'<p{i} rdf:resource="{reference}"/><q rdf:datatype="{reference}">1</q>'
                 "</rdf:Description>")
        meaning += (f"<{target}> <{RDF}type> <{target}> .\n<{target}> <{EX}p{i}> <{target}> .\n"
                    f'<{target}> <{EX}q> "1"^^<{target}> .\n')
    text = rdfxml(body).replace("<rdf:RDF", "<rdf:RDF" + declared * (place == "root"))
    rdl("load", rdl.write("a.rdf", text.replace("&", "&amp;")),
        *["--base", base] * (place == "option"))
    assert quads.same(rdl("export", "--to", "nquads"), meaning)


def test_bases_nest_and_hold_in_later_slices(rdl):
    body = PADDING + described(
        '<p xml:base="a/b?v=1"><rdf:Description xml:base="../c/" rdf:about="&leaf;">'
        '<p xml:base="?w" rdf:resource="#x"/><p rdf:resource="y"/></rdf:Description></p>'
        '<p rdf:resource="#z"/>')
    text = rdfxml(body, '<!DOCTYPE rdf:RDF [<!ENTITY host "//h"><!ENTITY leaf "&#100;">]>')
    rdl("load", rdl.write("a.rdf", text.replace("<rdf:RDF ", '<rdf:RDF xml:base="&host;" ')),
        "--base", "http://other/x")
    assert quads.same(rdl("export", "--to", "nquads"), f"""{SP} "{'pad ' * 100}" .
        {SP} <http://h/c/d> .\n{SP} <http://h#z> .
        <http://h/c/d> <{EX}p> <http://h/c/?w#x> .\n<http://h/c/d> <{EX}p> <http://h/c/y> .""")


def test_spaces_around_an_iri_are_no_part_of_it(rdl):
    references = [f" {EX}a", f"\n{EX}b ", " c ", " #d", "#e "]
    rdl("load", rdl.write("a.rdf", rdfxml(described("".join(
        f'<p xml:base=" {EX} " rdf:resource="{reference}"/>' for reference in references)))))
    assert sorted(rdl.lines()) == [f"{SP} <{EX}{name}> ." for name in "#d #e a b c".split()]


def test_prefix_means_rdf_only_where_it_is_declared_so(rdl):
    rdl("load", rdl.write("a.rdf", rdfxml(
        f'<rdf:Description xmlns:n="{RDF}" n:about="{EX}s"/>'
        f'<rdf:Description xmlns:n="{EX}" rdf:about="{EX}s" n:type="gear"/>')))
    assert rdl.lines() == [f'<{EX}s> <{EX}type> "gear" .']


BROKEN = {
    "<p>CO<e:sub>2</e:sub></p>": "<p> holds both text and elements",
    "<p><T/> and more</p>": "<p> holds both text and elements",
    "<p><![CDATA[x]]><T/></p>": "<p> holds both text and elements",
    "<p><T/><T/></p>": "more than one node",
    '<p rdf:resource="o">text</p>': "<p> must be empty",
    '<p rdf:nodeID="o"><T/></p>': "<p> must be empty",
    '<p e:unit="bar">5</p>': "<p> must be empty",
    '<p rdf:datatype="d"><T/></p>': "has rdf:datatype",
    '<p rdf:datatype="d" rdf:resource="o"/>': "attribute rdf:resource",
    '<p rdf:datatype="d" rdf:parseType="Literal">x</p>': "attribute rdf:datatype",
    '<p rdf:about="o"/>': "write rdf:resource",
    '<p><T rdf:resource="o"/></p>': "attribute rdf:resource",
    '<p unit="bar">5</p>': "attribute unit, which has no namespace",
    '<name xmlns="">x</name>': "<name> has no namespace",
    '<p><Pump xmlns=""/></p>': "<Pump> has no namespace",
    "Valve <p>x</p>": 'stray text "Valve "',
    '<p rdf:parseType="Resource">loose</p>': 'stray text "loose"',
    '<p rdf:parseType="Collection"><T/>, <T/></p>': 'stray text ", "',
    "<p>R & D</p>\n<p>1 < 2</p>": "bare '&'",
    "<p>1 < 2</p>": "bare '<'",
    "<p xml:lang=en>x</p>": "in the tag <p>",
    "<p>x</q>": "</q> does not match <p>",
    '<p rdf:resource="a&b"/>': "bare '&'",
    '<p rdf:resource="&none;a"/>': "none",
}


@pytest.mark.parametrize("properties", BROKEN)
def test_nothing_vanishes(rdl, properties):
    message = rdl.fails("load", rdl.write("a.rdf", rdfxml(described("\n" + properties))))
    assert "a.rdf:3:" in message and BROKEN[properties] in message


def test_default_attributes_do_not_vanish(rdl):
    text = rdfxml("<T/>", '<!DOCTYPE rdf:RDF [<!ATTLIST T e:unit CDATA "bar">]>')
    assert "default values" in rdl.fails("load", rdl.write("a.rdf", text))


@pytest.mark.parametrize("name, text, warning, meaning", [
    ("a.rdf", rdfxml(described('<p rdf:nodeID="_:genid7"/><q rdf:nodeID="genid7"/>')
                     + '<T rdf:nodeID="_:genid7"/>'), "OWLAPI",
     f"{SP} _:a .\n<{EX}s> <{EX}q> _:b .\n_:a <{RDF}type> <{EX}T> ."),
    ("a.rdf", rdfxml("").replace("<rdf:RDF", '<rdf:RDF\ne:version="2"'), "e:version", ""),
    ("a.rdf", rdfxml(described('<p rdf:parseType="Literal">a<?page 2?></p>')),
     "processing instructions", f'{SP} "a"^^<{RDF}XMLLiteral> .'),
    ("a.ttl", f"@base <{EX}o#> .\n@prefix : <> .\n{SP} :A, <>, <#B> .", "drops the '#'",
     f"{SP} <{EX}oA> .\n{SP} <{EX}o> .\n{SP} <{EX}o#B> ."),
])
def test_one_warning(rdl, name, text, warning, meaning):
    said = rdl.run("load", rdl.write(name, text)).err
    assert said.count(warning) == 1 and f"{name}:2:" in said
    assert quads.same(rdl("export", "--to", "nquads"), meaning)


def test_hash_that_ends_a_base_is_no_fault_by_itself(rdl):
    assert "RFC" not in rdl.run("load", rdl.write("a.ttl", f"@base <{EX}o#> .\n{SP} <#B> .")).err
