"""What Konclude and rdl conclude from an ontology, in one form."""

import shutil
from collections import namedtuple

import pytest
from rdlbench import konclude

needs_konclude = pytest.mark.skipif(not shutil.which("Konclude"), reason="Konclude is missing")

# Pairs of subclass and superclass, pairs of member and class, and classes that can have no members.
Answers = namedtuple("Answers", "subclasses members empty")


def konclude_answers(source, seconds=300):
    result = source.with_suffix(".xml")
    konclude.classify(source, result, seconds)
    hierarchy = konclude.read_hierarchy(result)
    return Answers(hierarchy.pairs(), konclude.members(source, result, seconds), hierarchy.empty)


def inferred_pairs(rdl, predicate):
    rows = rdl.json("query", "--infer", f"SELECT ?a ?b {{ ?a {predicate} ?b }}")
    return {(row["a"]["value"], row["b"]["value"]) for row in rows["results"]["bindings"]}


def our_answers(rdl, classes, individuals):
    """Keeps to the given IRIs, and like Konclude gives no superclasses of empty classes."""
    findings = rdl.json("check", "--rule", "empty-class", status=None)
    empty = {finding["iri"] for finding in findings} & classes
    subclasses = inferred_pairs(rdl, "<http://www.w3.org/2000/01/rdf-schema#subClassOf>")
    return Answers(
        {(a, b) for a, b in subclasses if a != b and {a, b} <= classes and a not in empty},
        {(a, b) for a, b in inferred_pairs(rdl, "a") if a in individuals and b in classes},
        empty)


def lacking(these, those):
    """The answers among `these` that are not among `those`, in words."""
    subclasses = {(a, b) for a, b in these.subclasses - those.subclasses if a not in those.empty}
    return sorted([f"{a} specializes {b}" for a, b in subclasses]
                  + [f"{a} is a member of {b}" for a, b in these.members - those.members]
                  + [f"{a} can have no members" for a in these.empty - those.empty])
