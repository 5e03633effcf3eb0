"""With --infer, a query gives the same answer whichever IRIs of its things are used.

The model is the same data and query with one IRI for each thing, run without inference.
"""

import random
import re

import pytest
import quads
from random_queries import PROLOGUE, VARIABLES, Generator, bag, random_dataset

SERIAL = """@prefix v: <http://vendor.example/> . v:P2 a :Pump ; v:serial "B22" .
    :P2 owl:sameAs v:P2 ; :feeds :T1 . v:P2 :feeds :T1 . :P3 a :Pump ."""
MERGED = "xyzpg"


def with_aliases(rng, text):
    """The aliases of a thing sort next to it, so that ORDER BY STR(?v) keeps its order."""
    return re.sub(rf"(?<!\w):([{MERGED}])\b", lambda m: m[0] + rng.choice(["", "1", "2"]), text)


@pytest.mark.parametrize("seed", range(3))
def test_random_queries(rdl, seed, stride):
    rng = random.Random(seed)
    data, _ = random_dataset(rng, True)
    statements = data.removeprefix(PROLOGUE)
    same = "<http://www.w3.org/2002/07/owl#sameAs>"
    links = " ".join(f":{n} {same} :{n}1 . :{n}2 {same} :{n}1 ." for n in MERGED)
    queries = [Generator(rng).select(rng.randint(1, 3), VARIABLES + ["?g"])
               for _ in range(80)][::stride]
    # Each statement is made twice, so that many are repeated under other IRIs.
    aliased = f"{with_aliases(rng, statements)} {with_aliases(rng, statements)} {{ {links} }}"
    rdl("load", rdl.write("data.trig", PROLOGUE + aliased))
    answers = [rdl("query", PROLOGUE + with_aliases(rng, query), "--infer", "--format", "json")
               for query in queries]
    model = rdl.write("model.trig", PROLOGUE + re.sub(r"(:\w)[12]\b", r"\1", aliased))
    rdl("load", model, "--store", "model.rdl")
    wrong = [query for query, answer in zip(queries, answers, strict=True)
             if bag(re.sub(rf'(example.org/[{MERGED}])[12]"', r'\1"', answer))
             != bag(rdl("query", PROLOGUE + query, "--store", "model.rdl", "--format", "json"))]
    assert not wrong, min(wrong, key=len)


def test_stated_and_inferred_patterns_agree(rdl):
    def found(pattern):
        out = rdl("query", f"SELECT ?n {{ {pattern} }}", "--infer", "--format", "csv")
        return sorted(line.split("/")[-1] for line in out.splitlines()[1:])

    rdl.load(SERIAL)
    assert found("?x a :Pump ; v:serial ?n") == ["B22"]
    assert found("?x a :Pump OPTIONAL { ?x v:serial ?n }") == ["", "B22"]
    assert found("?n a :Pump FILTER NOT EXISTS { ?n v:serial [] }") == ["P3"]
    assert found("?n a :Pump MINUS { ?n v:serial [] }") == ["P3"]
    assert found(":Pump ^a/v:serial ?n") == ["B22"]
    assert found("?n :feeds :T1") == ["P2"]
    for name in ":P2", "v:P2":
        assert found(f"{name} a :Pump ; ?p ?n FILTER isLiteral(?n)") == ["B22"]
        assert found(f"?n a :Pump FILTER (?n = {name})") == ["P2"]
        assert found(f"?n a :Pump FILTER (?n NOT IN ({name}))") == ["P3"]
        assert found(f"?x v:serial ?n VALUES ?x {{ {name} }}") == ["B22"]
        assert found(f"BIND (IRI(STR({name})) AS ?x) ?x a :Pump ; v:serial ?n") == ["B22"]
        described = rdl("query", f"DESCRIBE {name}", "--infer", "--to", "ntriples")
        assert len(quads.parse(described)) == 5
    assert rdl("query", "ASK { :P2 v:serial [] }", status=1) == "no\n"
