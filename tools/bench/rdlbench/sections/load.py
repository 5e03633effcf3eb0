"""Loading each syntax, against the time that rapper needs merely to parse it."""

from ..bench import Bench
from ..report import FIGURE_COLUMNS, Table, duration, in_bytes, judged, megabytes, stated, times
from ..workload.syntaxes import SYNTAXES, Syntax

_MAX_TIMES_PARSE = 1.25
_MAX_BYTES_A_TRIPLE = 80


def measure(bench: Bench) -> Table:
    rows = [row for syntax in SYNTAXES for row in _syntax_rows(bench, syntax)]
    largest = max(bench.loaded(bench.library, syntax).bytes_a_triple for syntax in SYNTAXES)
    rows.append(judged("store file, a triple", largest, _MAX_BYTES_A_TRIPLE, in_bytes))
    caption = "`rdl load` into a new store, facts and name index included."
    return Table("Load", caption, FIGURE_COLUMNS, rows)


def _syntax_rows(bench: Bench, syntax: Syntax) -> list[list[str]]:
    bench.parse_and_load_in_turns(syntax)
    parse_seconds = bench.parse_seconds(syntax)
    cost = bench.loaded(bench.library, syntax).cost
    size = megabytes(bench.input_file(bench.library, syntax).stat().st_size)
    ratio = cost.seconds / parse_seconds
    return [
        stated(f"{syntax.title}, {size}: `rdl load`", duration(cost.seconds)),
        judged(f"… against `rapper -c`, {duration(parse_seconds)}", ratio, _MAX_TIMES_PARSE, times),
        stated("… peak heap", megabytes(cost.peak_heap)),
    ]
