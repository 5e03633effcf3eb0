"""Every published file that loads loses nothing to export --as."""

import os
import random
from itertools import groupby

import pytest
from round_trips import MINTED, check_round_trips, questions_about

# A relationship that nothing refers to may be replaced, and is then no thing to ask about.
TYPED = "SELECT DISTINCT ?x { ?x a ?y FILTER (isIRI(?x) && EXISTS { ?z ?p ?x }) } ORDER BY ?x"
USED = ("PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> SELECT DISTINCT ?x"
        " { ?y rdfs:subClassOf ?x FILTER isIRI(?x) } ORDER BY ?x")


def some(rdl, rng, query, count):
    rows = rdl.json("query", query)["results"]["bindings"]
    names = [row["x"]["value"] for row in rows if not row["x"]["value"].startswith(MINTED)]
    return rng.sample(names, min(count, len(names)))


def files_in(folder):
    """All of them take minutes, so by default it is two small ones from each folder."""
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    if os.environ.get("RDL_ALL_FILES"):
        return paths
    small = [path for path in paths
             if path.stat().st_size <= 50000 and path.suffix not in ("", ".md")]
    return [path for _, group in groupby(small, lambda path: path.parent)
            for path in list(group)[-2:]]


@pytest.mark.parametrize("folder", ["data", "field"])
def test_published_files_survive_both_dialects(rdl, shared, stride, folder):
    failures, loaded = {}, 0
    for path in files_in(shared / folder)[::stride]:
        for store in rdl.folder.glob("*.rdl*"):
            store.unlink()
        if rdl.run("load", path, status=None).returncode:
            continue
        loaded += 1
        rng = random.Random(path.name)
        questions = questions_about(some(rdl, rng, TYPED, 1), some(rdl, rng, USED, 1))
        try:
            check_round_trips(rdl, questions)
        except AssertionError as error:
            failures[path.name] = str(error)[:600]
    assert not failures, "\n".join(f"{name}: {why}" for name, why in failures.items())
    assert loaded or stride > 1
