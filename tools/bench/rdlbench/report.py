"""Markdown tables, and the way figures are written in them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import floor, log10

MEGABYTE = 1_000_000

FIGURE_COLUMNS = ("", "measured")


@dataclass(frozen=True)
class Table:
    title: str
    caption: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]

    def markdown(self) -> str:
        lines = [self.columns, ["---"] * len(self.columns), *self.rows]
        body = "".join(f"| {' | '.join(cells)} |\n" for cells in lines)
        return f"## {self.title}\n\n{self.caption}\n\n{body}"


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{_three_digits(seconds)} s"
    if seconds >= 1e-3:
        return f"{_three_digits(seconds * 1e3)} ms"
    return f"{_three_digits(seconds * 1e6)} µs"


def times(ratio: float) -> str:
    return f"{_three_digits(ratio)}×"


def percent(ratio: float) -> str:
    return f"{_three_digits(ratio * 100)}%"


def in_bytes(size: float) -> str:
    return f"{_three_digits(size)} B"


def megabytes(size: float) -> str:
    return f"{_three_digits(size / MEGABYTE)} MB"


def _three_digits(value: float) -> str:
    decimals = max(0, 2 - floor(log10(value))) if value > 0 else 0
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text
