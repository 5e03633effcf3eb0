"""Loading spreadsheets."""

import csv
from pathlib import Path

from .. import rapper
from ..bench import Bench
from ..errors import expect
from ..folders import published_data
from ..process import typical
from ..report import Table, duration, times
from ..store import Store, read_json
from ..workload.library import DEFAULT_CLASSES
from ..workload.sheets import SHEETS, Sheet
from ..workload.syntaxes import NTRIPLES
from .scale import GROWTH

_ROWS = 100_000
_SUBCLASSES_OF_PUMP = 5

_CAPTION = "`rapper -c` reads the statements that the rows become, as N-Triples."


def _load(bench: Bench, source: Path, question: tuple[str, ...], count: int) -> tuple[Store, float]:
    costs = []
    for _ in range(bench.runs):
        store = Store(bench.rdl, bench.scratch("sheet") / "store.rdl")
        costs.append(store.run("load", source))
    expect(" ".join(question), read_json(store.run(*question, "--count")), count)
    return store, typical(costs).seconds


def _cells(store: Store, seconds: float) -> list[str]:
    triples = read_json(store.run("stats", "--format", "json"))["triples"]
    exported = store.path.with_suffix(".nt")
    store.run("export", "-o", exported)
    parse = rapper.parse(exported, NTRIPLES, triples).seconds
    return [f"{triples:,}", duration(seconds), times(seconds / parse)]


def _load_rows(bench: Bench, sheet: Sheet, count: int) -> tuple[Store, float]:
    source = bench.scratch("rows") / "sheet.csv"
    with source.open("w", newline="") as stream:
        csv.writer(stream).writerows(sheet.rows(count))
    return _load(bench, source, sheet.question, count)


def measure(bench: Bench) -> Table:
    count = _ROWS * bench.library.classes // DEFAULT_CLASSES
    rows = []
    for workbook in published_data().glob("cfihos/*.xlsx"):
        store, seconds = _load(bench, workbook, ("subs", "pump"), _SUBCLASSES_OF_PUMP)
        rows.append(["the CFIHOS workbook", *_cells(store, seconds), ""])
    for sheet in SHEETS:
        _, tenth = _load_rows(bench, sheet, count // GROWTH)
        store, seconds = _load_rows(bench, sheet, count)
        rows.append([f"{sheet.title}, {count:,} rows", *_cells(store, seconds),
                     times(seconds / tenth)])
    columns = ["", "statements", "load", "against `rapper -c`", "against a tenth of the rows"]
    return Table("Spreadsheets", _CAPTION, columns, rows)
