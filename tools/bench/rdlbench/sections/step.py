"""Loading EXPRESS schemas and exchange files."""

from pathlib import Path

from ..bench import Bench
from ..errors import expect
from ..folders import published_data
from ..process import typical
from ..report import Table, duration, times
from ..store import Store, read_json
from ..workload.analyses import INSTANCES_EACH, write_analyses
from ..workload.library import DEFAULT_CLASSES
from .scale import GROWTH

_ANALYSES = 40_000
_AP209_ENTITIES = 2225

_CAPTION = "The exchange files hold analyses under the built-in schema of ISO 10303-53."


def _load(bench: Bench, source: Path, key: str, count: int) -> float:
    costs = []
    for _ in range(bench.runs):
        store = Store(bench.rdl, bench.scratch("step") / "store.rdl")
        costs.append(store.run("load", source, "--format", "json"))
    expect(key, read_json(costs[-1])[key], count)
    return typical(costs).seconds


def _load_analyses(bench: Bench, count: int) -> float:
    source = bench.scratch("exchange") / "analyses.stp"
    write_analyses(source, count)
    return _load(bench, source, "instances", count * INSTANCES_EACH)


def measure(bench: Bench) -> Table:
    count = _ANALYSES * bench.library.classes // DEFAULT_CLASSES
    rows = [["the AP209 schema", duration(_load(bench, schema, "entities", _AP209_ENTITIES)), ""]
            for schema in published_data().glob("step/ap209*.exp")]
    tenth, full = _load_analyses(bench, count // GROWTH), _load_analyses(bench, count)
    rows.append([f"{count * INSTANCES_EACH:,} instances", duration(full), times(full / tenth)])
    return Table("ISO 10303", _CAPTION, ["", "load", "against a tenth of the size"], rows)
