"""Random loads and unloads of axioms leave the conclusions that one load would give.

Each write changes many independent ontologies a little. RDL_TEST_SEEDS gives more seeds.
"""

import os
import random

import pytest
from random_ontologies import BEYOND_EL, EL_WITH_ENUMERATIONS, Ontology
from rdlbench.workload.axioms import NAMESPACE, write_turtle

ONTOLOGIES, FILES, STEPS = 10, 10, 8
# A minimum of zero holds of everything, and would make every write classify the whole store.
FEATURES = [feature for feature in BEYOND_EL if feature != "min"]
SEEDS = range(int(os.environ.get("RDL_TEST_SEEDS", 2)))
PAIRS = """SELECT ?a ?superclass ?class { { ?a rdfs:subClassOf ?superclass } UNION { ?a a ?class }
    FILTER (isIRI(?a) && isIRI(COALESCE(?superclass, ?class))) }"""


def in_part2(rng, ontology, name):
    """Statements about the same things in ISO 15926-2. Each may be in a file of its own."""
    first, second, result, below, above = rng.sample(ontology.classes, 5)
    kind = rng.choice(["Union", "Intersection"])
    return [
        f"{name}op a dm:{kind}OfSetOfClass; dm:hasInput {name}set; dm:hasResult {result} .",
        f"{first} a {name}set .",
        f"{second} a {name}set .",
        f"{name}sub a dm:Specialization; dm:hasSubclass {below}; dm:hasSuperclass {above} .",
        f"{name}end a dm:Ending; dm:hasWhole {name}sub; dm:hasPart {name}event .",
        f'{rng.choice(ontology.classes)} rdfs:label "{name}" .',
        f"{name}new owl:equivalentClass [ owl:intersectionOf ({below} {first}) ] .",
    ]


def scatter(rdl, rng, features):
    """Writes the axioms of several ontologies to files at random."""
    axioms, statements = ([[] for _ in range(FILES)] for _ in range(2))
    for n in range(ONTOLOGIES):
        ontology = Ontology(rng, f"o{n}", features)
        for axiom in ontology.declarations() + ontology.axioms:
            rng.choice(axioms).append(axiom)
        for statement in in_part2(rng, ontology, f":o{n}_") if n % 2 else []:
            rng.choice(statements).append(statement)
    return [[write_turtle(rdl.folder / f"owl{n}.ttl", axioms[n]),
             rdl.turtle("\n".join([f"@prefix : <{NAMESPACE}> .", *statements[n]]))]
            for n in range(FILES)]


def answers(rdl, *options):
    return sorted(rdl("query", PAIRS, "--infer", "--format", "csv", *options).splitlines())


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("features", [EL_WITH_ENUMERATIONS, FEATURES], ids=["el", "beyond"])
def test_any_order_of_loads_and_unloads_gives_what_one_load_gives(rdl, seed, features):
    rng = random.Random(seed)
    files = scatter(rdl, rng, features)
    loaded = set(rng.sample(range(FILES), FILES - 4))
    for n in loaded:
        rdl("load", *files[n], "--graph", f"g{n}")
    for _ in range(STEPS):
        n = rng.randrange(FILES)
        rdl("unload" if n in loaded else "load", *files[n], "--graph", f"g{n}")
        loaded ^= {n}
        rdl("verify")
    rdl("load", *(path for n in loaded for path in files[n]), "--store", "fresh.rdl")
    assert answers(rdl) == answers(rdl, "--store", "fresh.rdl")
    assert len(answers(rdl)) > len(answers(rdl, "--stated"))
