"""Loading a library ten times as large."""

from ..bench import Bench, Loaded
from ..report import (
    FIGURE_COLUMNS, MEGABYTE, Table, duration, in_bytes, judged, megabytes, stated, times)
from ..workload.library import Library
from ..workload.syntaxes import NTRIPLES, TURTLE, Syntax

GROWTH = 10
MAX_TIME_GROWTH = 13

_MAX_HEAP = 2000 * MEGABYTE


def measure(bench: Bench) -> Table:
    large = Library(bench.library.classes * GROWTH, bench.library.seed)
    rows = []
    for syntax in NTRIPLES, TURTLE:
        tenth, loaded = bench.load_in_turns([bench.library, large], syntax)
        rows += _syntax_rows(syntax, tenth, loaded)
    subs_seconds = bench.median_seconds(lambda: loaded.store.count_subclasses(large.branch))
    rows += [
        stated("store file, a triple", in_bytes(loaded.bytes_a_triple)),
        stated(f"`subs --count`, {large.branch.subclasses:,} answers", duration(subs_seconds)),
    ]
    caption = f"{large.classes:,} classes, {large.triples:,} triples."
    return Table("Scale", caption, FIGURE_COLUMNS, rows)


def _syntax_rows(syntax: Syntax, tenth: Loaded, large: Loaded) -> list[list[str]]:
    base_seconds = tenth.cost.seconds
    cost = large.cost
    return [
        stated(f"{syntax.title}: `rdl load`", duration(cost.seconds)),
        judged(f"… against a tenth of the size, {duration(base_seconds)}",
               cost.seconds / base_seconds, MAX_TIME_GROWTH, times),
        judged("… peak heap", cost.peak_heap, _MAX_HEAP, megabytes),
    ]
