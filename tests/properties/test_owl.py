"""Random OWL ontologies, against Konclude.

Each seed loads many independent ontologies into one store. RDL_TEST_SEEDS gives more seeds.
"""

import os
import random

import pytest
from oracle import Answers, konclude_answers, lacking, needs_konclude, our_answers
from random_ontologies import BEYOND_EL, EL, EL_WITH_ENUMERATIONS, EL_WITH_SELF, Ontology
from rdlbench import konclude
from rdlbench.errors import CannotRun
from rdlbench.workload.axioms import NAMESPACE, write_functional, write_turtle

# Konclude needs a fraction of a second for a group, unless it never ends.
PATIENCE = 15

pytestmark = [needs_konclude,
              pytest.mark.parametrize("seed", range(int(os.environ.get("RDL_TEST_SEEDS", 1))))]


def iris(names):
    return {NAMESPACE + name[1:] for name in names}


def axioms_of(ontologies):
    return [axiom for each in ontologies for axiom in each.declarations() + each.axioms]


def konclude_proves(rdl, ontologies, below, above):
    """Konclude's lists lack a few answers, though it finds it inconsistent to deny them."""
    own = [each for each in ontologies if {below, above} & iris(each.individuals + each.classes)]
    below, above = (":" + iri.removeprefix(NAMESPACE) for iri in (below, above))
    is_class = any(below in each.classes for each in own)
    member = ":fresh" if is_class else below
    denial = [("ClassAssertion", ("ObjectComplementOf", above), member)]
    denial += [("ClassAssertion", below, member)] if is_class else []
    source = write_functional(rdl.folder / "denial.ofn", axioms_of(own) + denial)
    return konclude.is_inconsistent(source, PATIENCE)


def both_answers(rdl, seed, features, groups, size):
    """Konclude gets the ontologies in groups. A group that it fails on is left out."""
    rng = random.Random(seed)
    ontologies, theirs = [], Answers(set(), set(), set())
    for n in range(groups):
        group = [Ontology(rng, f"o{n * size + k}", features) for k in range(size)]
        source = write_functional(rdl.folder / f"group{n}.ofn", axioms_of(group))
        try:
            answers = konclude_answers(source, PATIENCE)
        except CannotRun as error:
            print(error)
            continue
        ontologies += group
        theirs = Answers(*map(set.union, theirs, answers))
    assert theirs.subclasses and theirs.members, "Konclude gave no answers"
    rdl("load", write_turtle(rdl.folder / "random.ttl", axioms_of(ontologies)))
    ours = our_answers(rdl, iris(name for each in ontologies for name in each.classes),
                       iris(name for each in ontologies for name in each.individuals))
    for found, listed in ((ours.subclasses, theirs.subclasses), (ours.members, theirs.members)):
        listed.update(pair for pair in found - listed
                      if pair[0] not in theirs.empty and konclude_proves(rdl, ontologies, *pair))
    return ours, theirs


@pytest.mark.parametrize("features, size", [(EL, 20), (EL_WITH_ENUMERATIONS, 3), (EL_WITH_SELF, 8)],
                         ids=["common", "enumerations", "self"])
def test_el_ontologies_get_exactly_koncludes_answers(rdl, seed, features, size):
    ours, theirs = both_answers(rdl, seed, features, 3, size)
    assert lacking(ours, theirs) == [], "Konclude denies these"
    assert lacking(theirs, ours) == [], "these are missing"


def test_other_ontologies_get_nothing_that_konclude_denies(rdl, seed):
    ours, theirs = both_answers(rdl, seed, BEYOND_EL, 4, 3)
    assert ours.subclasses and ours.members
    assert lacking(ours, theirs) == []
