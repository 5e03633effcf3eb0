"""Writing the whole store as Turtle."""

from .. import rapper
from ..bench import Bench
from ..process import typical
from ..report import FIGURE_COLUMNS, Table, duration, megabytes, times
from ..workload.syntaxes import TURTLE


def measure(bench: Bench) -> Table:
    store = bench.loaded(bench.library).store
    costs = []
    for _ in range(bench.runs):
        output = bench.scratch("export") / "export.ttl"
        costs.append(store.run("export", "--to", "turtle", "-o", output, watch_heap=True))
    rapper.parse(output, TURTLE, bench.library.triples)
    cost, parse_seconds = typical(costs), bench.parse_seconds()
    rows = [
        [f"Turtle, {megabytes(output.stat().st_size)}", duration(cost.seconds)],
        [f"… against `rapper -c` on N-Triples, {duration(parse_seconds)}",
         times(cost.seconds / parse_seconds)],
        ["… peak heap", megabytes(cost.peak_heap)],
    ]
    caption = "`rdl export -o FILE`. rapper reads the file back and counts its triples."
    return Table("Export", caption, FIGURE_COLUMNS, rows)
