"""Random queries on random graphs, compared with Oxigraph. RDL_SEEDS asks for more of them.

Oxigraph is wrong on a query each of seeds 16 and 17: it lets a BIND in an OPTIONAL see variables
from outside, and it repeats the solutions of a path under GRAPH ?g.
"""

import json
import os
import random
import subprocess

import pytest
from random_queries import PROLOGUE, VARIABLES, Generator, bag, random_dataset

SEEDS = int(os.environ.get("RDL_SEEDS", 8))
QUERIES = 125


@pytest.mark.parametrize("seed", range(SEEDS))
def test_random_queries(rdl, root, seed, stride):
    if not (root / "tools/node/node_modules/oxigraph").is_dir():
        pytest.skip("no Oxigraph; run npm ci")
    rng, union = random.Random(seed), seed % 2
    ours, theirs = random_dataset(rng, union)
    rdl("load", rdl.write("data.trig", ours))
    queries = [PROLOGUE + Generator(rng).select(rng.randint(1, 3), VARIABLES + ["?g"])
               for _ in range(QUERIES)][::stride]
    answers = json.loads(subprocess.check_output(
        ["node", root / "tools/node/oxigraph.js"], timeout=120,
        input=json.dumps({"trig": theirs, "queries": queries}).encode()))
    options = ["--format", "json"] + ([] if union else ["--no-union"])
    wrong = [query for query, answer in zip(queries, answers, strict=True)
             if bag(rdl("query", query, *options)) != bag(answer)]
    assert not wrong, min(wrong, key=len)
