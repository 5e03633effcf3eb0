"""A very deep and a very wide hierarchy, each at two sizes to show how the time grows."""

from collections.abc import Callable

from ..bench import Bench
from ..report import Table, duration, times
from ..workload.library import DEFAULT_CLASSES
from ..workload.shapes import Shape, chain, fan
from .scale import GROWTH

_CHAIN_LENGTH = 100_000
_FAN_CHILDREN = 1_000_000

_COLUMNS = ("", "a tenth of the size", "full size", "growth")
_CAPTION = (
    "Whole commands. `is-subclass` asks about the last class and the root, and prints its proof. "
    f"Linear time grows {GROWTH} times, and quadratic time {GROWTH ** 2} times."
)


def measure(bench: Bench) -> Table:
    length, children = (
        size * bench.library.classes // DEFAULT_CLASSES for size in (_CHAIN_LENGTH, _FAN_CHILDREN))
    rows = _shape_rows(bench, f"chain of {length:,}", chain, length)
    rows += _shape_rows(bench, f"{children:,} children", fan, children)
    return Table("Shapes", _CAPTION, _COLUMNS, rows)


def _shape_rows(
    bench: Bench, title: str, make_shape: Callable[[int], Shape], size: int
) -> list[list[str]]:
    small, full = _seconds(bench, make_shape(size // GROWTH)), _seconds(bench, make_shape(size))
    rows = []
    for command in full:
        growth = full[command] / small[command]
        rows.append([f"{title}: `{command}`", duration(small[command]), duration(full[command]),
                     times(growth)])
    return rows


def _seconds(bench: Bench, shape: Shape) -> dict[str, float]:
    loaded = bench.loaded(shape)
    store, branch = loaded.store, shape.branch
    return {
        "load": loaded.cost.seconds,
        "subs --count": bench.median_seconds(lambda: store.count_subclasses(branch)),
        "is-subclass": bench.median_seconds(
            lambda: store.is_subclass(shape.last_class, branch.top, holds=True)),
    }
