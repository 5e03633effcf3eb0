"""Published OWL ontologies, against Konclude."""

import subprocess

import pytest
from oracle import konclude_answers, lacking, needs_konclude, our_answers

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
TYPE = f"<{RDF}type>"

SETS = ["field/owl/fmea/*", "field/owl/iof/*", "field/owl/pump/*", "data/ido/*.ttl",
        "data/pca-plm/*.ttl"]


def owl(name):
    return f"<{OWL}{name}>"


def read_triples(files):
    """The terms are as N-Triples writes them. Without owl:imports, Konclude fetches nothing."""
    triples = set()
    for n, path in enumerate(files):
        syntax = "turtle" if path.suffix == ".ttl" else "rdfxml"
        text = subprocess.check_output(["rapper", "-q", "-i", syntax, path], text=True)
        for line in text.splitlines():
            triples.add(tuple(f"_:f{n}{term[2:]}" if term.startswith("_:") else term
                              for term in line.removesuffix(" .").split(" ", 2)))
    # Konclude cannot read that a property lies below owl:topDataProperty, which says nothing.
    return {(s, p, o) for s, p, o in triples if p != owl("imports") and o != owl("topDataProperty")}


def is_own_name(term):
    return term.startswith("<") and not term[1:].startswith((RDF, RDFS, OWL, XSD))


def missing_declarations(triples):
    """Konclude passes over an axiom with an undeclared name, as those from imports are."""
    def having(predicate, *places):
        return {triple[n] for triple in triples if triple[1] == predicate for n in places}

    def declared(kind):
        return {s for s, p, o in triples if p == TYPE and o == owl(kind)}

    classes = having(f"<{RDFS}subClassOf>", 0, 2) | having(TYPE, 2) | having(f"<{RDFS}domain>", 2)
    classes |= having(f"<{RDFS}range>", 2)
    for name in "equivalentClass", "disjointWith":
        classes |= having(owl(name), 0, 2)
    for name in "someValuesFrom", "allValuesFrom", "onClass":
        classes |= having(owl(name), 2)
    attributes, roles = declared("DatatypeProperty"), declared("ObjectProperty")
    links = [{s, o} for s, p, o in triples if p == f"<{RDFS}subPropertyOf>"]
    for kind in attributes, roles:
        kind.update(*[link for link in links if link & kind])
    roles |= having(owl("onProperty"), 2) - attributes
    individuals = {s for s, p, o in triples if p == TYPE and is_own_name(o)}
    individuals |= {term for s, p, o in triples if p in roles for term in (s, o)}
    kinds = {"Class": classes, "DatatypeProperty": attributes, "ObjectProperty": roles,
             "NamedIndividual": individuals}
    return {(name, TYPE, owl(kind)) for kind, names in kinds.items()
            for name in names if is_own_name(name)}


@needs_konclude
@pytest.mark.parametrize("pattern", SETS)
def test_nearly_all_of_koncludes_answers_and_none_that_it_denies(rdl, shared, pattern):
    files = sorted(shared.glob(pattern))
    assert files
    triples = read_triples(files)
    triples |= missing_declarations(triples)
    theirs = konclude_answers(
        rdl.write("whole.nt", "".join(" ".join(triple) + " .\n" for triple in sorted(triples))))
    classes, individuals = (
        {s[1:-1] for s, p, o in triples if (p, o) == (TYPE, owl(kind)) and is_own_name(s)}
        for kind in ("Class", "NamedIndividual"))
    rdl("load", *files)
    ours = our_answers(rdl, classes, individuals)

    missing = "\n".join(lacking(theirs, ours))
    for kind, found, expected in zip(ours._fields, ours, theirs):
        print(f"{kind}: {len(found & expected)} of {len(expected)}")
    print(missing)
    assert theirs.subclasses
    assert lacking(ours, theirs) == [], "Konclude denies these"
    for found, expected in zip(ours, theirs):
        assert len(found & expected) >= 0.97 * len(expected), missing
