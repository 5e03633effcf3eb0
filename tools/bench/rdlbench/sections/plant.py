"""Questions of time and of quantity, in large plants."""

from ..bench import Bench
from ..errors import expect
from ..process import Cost, typical
from ..report import FIGURE_COLUMNS, Table, duration, times
from ..store import Store, read_json
from ..workload.library import DEFAULT_CLASSES
from ..workload.plant import PARTS_A_TAG, History, Values
from .scale import GROWTH

_TAGS = 100_000
_VALUES = 1_000_000


def _rows(store: Store, count: int, *command: str) -> Cost:
    outcome = store.run(*command, "--format", "json")
    expect(f"rows from {' '.join(command)}", len(read_json(outcome)), count)
    return outcome


def measure_time(bench: Bench) -> Table:
    tags = _TAGS * bench.library.classes // DEFAULT_CLASSES
    plant, tag = History(tags), tags // 2
    store, tenth = (bench.loaded(each).store for each in (plant, History(tags // GROWTH)))
    day = str(plant.date(plant.swaps(tag)[3]))
    history = bench.median_seconds(lambda: _rows(store, PARTS_A_TAG, "history", f"T-{tag}"))
    installed = bench.median_seconds(lambda: _rows(store, 1, "installed", f"T-{tag}", "--at", day))
    small, full = (typical([_rows(each, 0, "check") for _ in range(bench.runs)]).seconds
                   for each in (tenth, store))
    rows = [
        ["`history` of one tag", duration(history)],
        ["`installed --at` of one tag", duration(installed)],
        ["`check`", duration(full)],
        [f"… against a tenth of the size, {duration(small)}", times(full / small)],
    ]
    caption = f"{tags:,} tags, {tags * PARTS_A_TAG:,} temporal parts, {plant.triples:,} triples."
    return Table("Time", caption, FIGURE_COLUMNS, rows)


def measure_values(bench: Bench) -> Table:
    plant = Values(_VALUES * bench.library.classes // DEFAULT_CLASSES)
    loaded = bench.loaded(plant)
    count = sum(100 <= celsius <= 100.05 for celsius in plant.celsius())
    command = "select", "DESIGN TEMPERATURE", "--min", "373.15 K", "--max", "373.2 K"
    seconds = bench.median_seconds(lambda: _rows(loaded.store, count, *command))
    rows = [["`load`", duration(loaded.cost.seconds)],
            [f"`select`, {count:,} answers", duration(seconds)]]
    caption = f"{plant.count:,} values on two scales, asked for on a third."
    return Table("Quantities", caption, FIGURE_COLUMNS, rows)
