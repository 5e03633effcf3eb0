"""Loading and classifying an OWL library, beside Konclude."""

from collections import defaultdict

from .. import konclude
from ..bench import Bench
from ..console import note
from ..errors import expect
from ..process import typical
from ..report import Table, duration, megabytes, times
from ..store import Store
from ..workload.axioms import NAMESPACE, write_functional, write_turtle
from ..workload.definitions import defined_library

_SHARE_OF_CLASSES = 3

_PAIRS = "SELECT ?below ?above { ?below <http://www.w3.org/2000/01/rdf-schema#subClassOf> ?above }"

_COLUMNS = ("", "load and classification", "peak heap")


def _check_superclasses(store: Store, hierarchy: konclude.Hierarchy) -> int:
    """Compares every class with Konclude's, and gives the number of pairs."""
    found = defaultdict(set)
    for line in store.run("query", "--infer", _PAIRS, "--format", "csv").stdout.splitlines():
        below, above = line.split(",")
        if below != above and below.startswith(NAMESPACE) and above.startswith(NAMESPACE):
            found[below].add(above)
    for name in sorted(hierarchy.classes() | set(found)):
        expect(f"superclasses of {name}", found[name], hierarchy.superclasses(name))
    return sum(map(len, found.values()))


def measure(bench: Bench) -> Table:
    konclude.install()
    classes = bench.library.classes // _SHARE_OF_CLASSES
    folder = bench.scratch("owl")
    axioms = defined_library(classes, bench.library.seed)
    source = write_turtle(folder / "library.ttl", axioms)

    note(f"rdl loads {source.name}")
    loads = []
    for _ in range(bench.runs):
        store = Store(bench.rdl, bench.scratch("owl-store") / "store.rdl")
        loads.append(store.run("load", source, watch_heap=True))
    ours = typical(loads)

    rows = [["`rdl load`, Turtle", duration(ours.seconds), megabytes(ours.peak_heap)]]
    result = folder / "hierarchy.xml"
    functional = write_functional(folder / "library.ofn", axioms)
    for syntax, path in (("Turtle", source), ("functional syntax", functional)):
        note(f"Konclude classifies {path.name}")
        theirs = konclude.classify(path, result)
        rows += [[f"Konclude, {syntax}", duration(theirs.seconds), megabytes(theirs.peak_heap)],
                 ["… against `rdl load`", times(theirs.seconds / ours.seconds),
                  times(theirs.peak_heap / max(ours.peak_heap, 1))]]
    pairs = _check_superclasses(store, konclude.read_hierarchy(result))

    caption = (
        f"The library has {classes:,} classes, and a third of them are defined. Konclude runs once "
        "on the same Turtle file, and once on the functional syntax, which it reads faster. Both "
        f"programs find the same {pairs:,} pairs of subclass and superclass.")
    return Table("OWL classification", caption, _COLUMNS, rows)
