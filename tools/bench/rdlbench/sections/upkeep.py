"""Checking the library, and comparing two stores of it."""

from ..bench import Bench
from ..errors import expect
from ..process import typical
from ..report import FIGURE_COLUMNS, Table, duration, times
from ..store import read_json
from ..workload.syntaxes import TURTLE


def measure(bench: Bench) -> Table:
    loaded = bench.loaded(bench.library)
    other = bench.loaded(bench.library, TURTLE).store.path
    commands = {"check": ["check"], "diff": ["diff", str(loaded.store.path), str(other)]}
    rows = []
    for name, command in commands.items():
        outcomes = [loaded.store.run(*command, "--format", "json") for _ in range(bench.runs)]
        faults = [row for row in read_json(outcomes[0]) if row.get("severity") != "warning"]
        expect(f"errors or differences from {name}", len(faults), 0)
        seconds = typical(outcomes).seconds
        rows += [[f"`{name}`", duration(seconds)],
                 [f"… against the load, {duration(loaded.cost.seconds)}",
                  times(seconds / loaded.cost.seconds)]]
    caption = "`diff` compares the stores that were loaded from N-Triples and from Turtle."
    return Table("Check and diff", caption, FIGURE_COLUMNS, rows)
