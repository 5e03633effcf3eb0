"""What Konclude and rdl conclude from an ontology, in one form."""

import shutil
from collections import namedtuple
from itertools import product

import pytest
from rdlbench import konclude

OWL = "http://www.w3.org/2002/07/owl#"

needs_konclude = pytest.mark.skipif(not shutil.which("Konclude"), reason="Konclude is missing")

# Pairs of subclass and superclass, pairs of member and class, and classes that can have no members.
Answers = namedtuple("Answers", "subclasses members empty")


def konclude_answers(source, seconds=300):
    result = source.with_suffix(".xml")
    konclude.classify(source, result, seconds)
    hierarchy = konclude.read_hierarchy(result)
    return Answers(hierarchy.pairs(), konclude.members(source, result, seconds), hierarchy.empty)


def queried_pairs(rdl, pattern, *options):
    rows = rdl.json("query", *options, f"SELECT ?a ?b {{ {pattern} }}")
    return {(row["a"]["value"], row["b"]["value"]) for row in rows["results"]["bindings"]}


def stated_synonyms(rdl):
    """From each IRI that is stated to be the same as another, to all the IRIs of its thing."""
    groups = {}
    for a, b in queried_pairs(rdl, f"?a <{OWL}sameAs>|<{OWL}equivalentClass> ?b "
                                   "FILTER(isIRI(?a) && isIRI(?b))"):
        group = groups.get(a, {a}) | groups.get(b, {b})
        groups.update(dict.fromkeys(group, group))
    return groups


def inferred_pairs(rdl, predicate, synonyms):
    """A query gives each thing under one of its IRIs, and Konclude gives it under all."""
    return {pair for a, b in queried_pairs(rdl, f"?a {predicate} ?b", "--infer")
            for pair in product(synonyms.get(a, [a]), synonyms.get(b, [b]))}


def our_answers(rdl, classes, individuals):
    """Keeps to the given IRIs, and like Konclude gives no superclasses of empty classes."""
    findings = rdl.json("check", "--rule", "empty-class", status=None)
    empty = {finding["iri"] for finding in findings} & classes
    synonyms = stated_synonyms(rdl)
    subclasses = inferred_pairs(rdl, "<http://www.w3.org/2000/01/rdf-schema#subClassOf>", synonyms)
    subclasses |= {(a, b) for a in synonyms for b in synonyms[a]}
    # A finding names the class at the root of a contradiction, and only counts those below it.
    empty |= {a for a, b in subclasses if b in empty and a in classes}
    members = inferred_pairs(rdl, "a", synonyms)
    return Answers(
        {(a, b) for a, b in subclasses if a != b and {a, b} <= classes and a not in empty},
        {(a, b) for a, b in members if a in individuals and b in classes},
        empty)


def lacking(these, those):
    """The answers among `these` that are not among `those`, in words."""
    subclasses = {(a, b) for a, b in these.subclasses - those.subclasses if a not in those.empty}
    return sorted([f"{a} specializes {b}" for a, b in subclasses]
                  + [f"{a} is a member of {b}" for a, b in these.members - those.members]
                  + [f"{a} can have no members" for a in these.empty - those.empty])
