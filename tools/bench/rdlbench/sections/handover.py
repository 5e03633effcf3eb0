"""Loading a handover, and finding what is wrong and what is missing in it."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..bench import Bench
from ..console import note
from ..errors import WrongAnswer
from ..process import Cost, run, typical
from ..report import Table, duration, megabytes, times
from ..store import Store, read_json
from ..workload.handover import DEFAULT_TAGS, Fault, Handover, generate
from ..workload.handover_library import HandoverLibrary
from ..workload.library import DEFAULT_CLASSES

_FOUND_SOMETHING = 1
_DIFFERENCES_SHOWN = 5

_RULES = {
    Fault.WRONG_TYPE: "wrong-type",
    Fault.WRONG_DIMENSION: "wrong-dimension",
    Fault.NOT_IN_PICKLIST: "not-in-picklist",
    Fault.NO_UNIT: "missing-unit",
    Fault.PROPERTY_NOT_OF_CLASS: "unexpected-property",
    Fault.ABSTRACT_CLASS: "abstract-class",
    Fault.RETIRED_CLASS: "retired-in-use",
    Fault.UNKNOWN_CLASS: "unknown-class",
    Fault.EQUIPMENT_NOT_ALLOWED: "wrong-equipment-class",
    Fault.EMPTY_FIELD: "empty-field",
    Fault.UNKNOWN_PARENT: "unknown-reference",
    Fault.VALUE_OF_UNKNOWN_TAG: "unknown-reference",
}


def _expect_same(what: str, found: Counter[Any], planted: Counter[Any]) -> None:
    wrong = [f"{extra.total():,} {how}, such as {list(extra)[:_DIFFERENCES_SHOWN]}" for how, extra
             in [("not found", planted - found), ("not planted", found - planted)] if extra]
    if wrong:
        raise WrongAnswer(f"{what}: {'; '.join(wrong)}")


def _verify_findings(rows: Any, handover: Handover) -> None:
    found = Counter((row["rule"], Path(row.get("file") or "").name, row.get("row")) for row in rows)
    _expect_same("faults", found,
                 Counter((_RULES[fault], file, row) for fault, file, row in handover.faults))


def _verify_missing(rows: Any, handover: Handover) -> None:
    _expect_same("missing values", Counter((row["label"], row["property_label"]) for row in rows),
                 handover.missing)


def _verify_summary(summary: Any, handover: Handover) -> None:
    found: Counter[str] = Counter()
    for row in summary["classes"]:
        found[row["label"]] += row["missing"]
    _expect_same("missing values by class", found, handover.missing_by_class)


QUESTIONS: dict[str, Callable[[Any, Handover], None]] = {
    "check": _verify_findings, "missing": _verify_missing, "missing --summary": _verify_summary}


def write(folder: Path, tags: int, seed: int) -> tuple[Handover, list[Path]]:
    """The files are those of the library, and then those of the handover."""
    library = HandoverLibrary(seed)
    handover = generate(library, tags, seed)
    return handover, [*library.write(folder), *handover.write(folder)]


def ask(store: Store, question: str, handover: Handover) -> Cost:
    outcome = run([store.rdl, "--store", store.path, *question.split(), "--format", "json"],
                  accept=(_FOUND_SOMETHING,), watch_heap=True)
    QUESTIONS[question](read_json(outcome), handover)
    return Cost(outcome.seconds, outcome.peak_heap)


def measure(bench: Bench) -> Table:
    tags = bench.tags or DEFAULT_TAGS * bench.library.classes // DEFAULT_CLASSES
    handover, files = write(bench.scratch("handover-files"), tags, bench.library.seed)
    costs: dict[str, list[Cost]] = {name: [] for name in ["load", *QUESTIONS]}
    for _ in range(bench.runs):
        note("rdl loads and checks the handover")
        store = Store(bench.rdl, bench.scratch("handover") / "store.rdl")
        costs["load"].append(store.run("load", *files, watch_heap=True))
        for question in QUESTIONS:
            costs[question].append(ask(store, question, handover))
    load = typical(costs["load"]).seconds
    rows = [[f"`{name}`", duration(cost.seconds), times(cost.seconds / load),
             megabytes(cost.peak_heap)]
            for name, cost in zip(costs, map(typical, costs.values()))]
    caption = (f"{len(handover.sheets['tag.csv']):,} tags and "
               f"{len(handover.sheets['equipment.csv']):,} pieces of equipment have "
               f"{handover.values:,} values. `check` finds the {len(handover.faults):,} planted "
               f"faults at their files and rows, and no other. `missing` finds exactly the "
               f"{handover.missing.total():,} values that are left out or TBC.")
    return Table("A handover", caption, ["", "time", "against the load", "peak heap"], rows)
