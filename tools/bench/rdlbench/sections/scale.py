"""Loading a library ten times as large."""

from ..bench import Bench, Loaded
from ..report import FIGURE_COLUMNS, Table, duration, in_bytes, megabytes, times
from ..workload.library import Library
from ..workload.syntaxes import NTRIPLES, TURTLE, Syntax

GROWTH = 10


def measure(bench: Bench) -> Table:
    large = Library(bench.library.classes * GROWTH, bench.library.seed)
    rows = []
    for syntax in NTRIPLES, TURTLE:
        tenth, loaded = bench.load_in_turns([bench.library, large], syntax)
        rows += _syntax_rows(syntax, tenth, loaded)
    subs_seconds = bench.median_seconds(lambda: loaded.store.count_subclasses(large.branch))
    rows += [
        ["store file, a triple", in_bytes(loaded.bytes_a_triple)],
        [f"`subs --count`, {large.branch.subclasses:,} answers", duration(subs_seconds)],
    ]
    caption = f"{large.classes:,} classes, {large.triples:,} triples."
    return Table("Scale", caption, FIGURE_COLUMNS, rows)


def _syntax_rows(syntax: Syntax, tenth: Loaded, large: Loaded) -> list[list[str]]:
    base_seconds = tenth.cost.seconds
    cost = large.cost
    return [
        [f"{syntax.title}: `rdl load`", duration(cost.seconds)],
        [f"… against a tenth of the size, {duration(base_seconds)}",
         times(cost.seconds / base_seconds)],
        ["… peak heap", megabytes(cost.peak_heap)],
    ]
