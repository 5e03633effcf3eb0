"""Loading each syntax, against the time that rapper needs merely to parse it."""

from ..bench import Bench
from ..report import FIGURE_COLUMNS, Table, duration, in_bytes, megabytes, times
from ..workload.syntaxes import SYNTAXES, Syntax


def measure(bench: Bench) -> Table:
    rows = [row for syntax in SYNTAXES for row in _syntax_rows(bench, syntax)]
    largest = max(bench.loaded(bench.library, syntax).bytes_a_triple for syntax in SYNTAXES)
    rows.append(["store file, a triple", in_bytes(largest)])
    caption = "`rdl load` into a new store, facts and name index included."
    return Table("Load", caption, FIGURE_COLUMNS, rows)


def _syntax_rows(bench: Bench, syntax: Syntax) -> list[list[str]]:
    bench.parse_and_load_in_turns(syntax)
    parse_seconds = bench.parse_seconds(syntax)
    cost = bench.loaded(bench.library, syntax).cost
    size = megabytes(bench.input_file(bench.library, syntax).stat().st_size)
    ratio = cost.seconds / parse_seconds
    return [
        [f"{syntax.title}, {size}: `rdl load`", duration(cost.seconds)],
        [f"… against `rapper -c`, {duration(parse_seconds)}", times(ratio)],
        ["… peak heap", megabytes(cost.peak_heap)],
    ]
