"""Konclude, a complete OWL 2 reasoner. The benchmark and the tests check answers against it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from .errors import CannotRun
from .packages import require
from .process import Outcome, run

_OWL = "http://www.w3.org/2002/07/owl#"
_THING, _NOTHING = _OWL + "Thing", _OWL + "Nothing"

Pair = tuple[str, str]


@dataclass(frozen=True)
class Hierarchy:
    """The IRIs of named classes. Equivalent classes are each other's parents."""

    parents: dict[str, set[str]]
    empty: set[str]

    def superclasses(self, subclass: str) -> set[str]:
        """All of them, but the class itself and owl:Thing."""
        found = {subclass, _THING}
        waiting = list(found)
        while waiting:
            new = self.parents.get(waiting.pop(), set()) - found
            found |= new
            waiting += new
        return found - {subclass, _THING}

    def classes(self) -> set[str]:
        """Those that can have members."""
        return set(self.parents) - self.empty - {_THING, _NOTHING}

    def pairs(self) -> set[Pair]:
        return {(below, above) for below in self.classes() for above in self.superclasses(below)}


def install() -> None:
    require({"Konclude": "konclude"})


def classify(source: Path, result: Path, seconds: int | None = None) -> Outcome:
    return _run("classification", source, result, seconds)


def read_hierarchy(result: Path) -> Hierarchy:
    parents: dict[str, set[str]] = defaultdict(set)
    empty: set[str] = set()
    for kind, names in _axioms(result):
        if kind == "SubClassOf":
            parents[names[0]].add(names[1])
        elif kind == "EquivalentClasses" and _NOTHING in names:
            empty = set(names) - {_NOTHING}
        elif kind == "EquivalentClasses":
            for name in names:
                parents[name].update(names)
    return Hierarchy(dict(parents), empty)


def members(source: Path, result: Path, seconds: int | None = None) -> set[Pair]:
    """Each named individual with each of its classes, but owl:Thing."""
    _run("realization", source, result, seconds)
    return {(names[1], names[0]) for kind, names in _axioms(result)
            if kind == "ClassAssertion" and names[0] != _THING}


def is_inconsistent(source: Path, seconds: int) -> bool:
    outcome = run(["timeout", "--foreground", str(seconds),
                   "Konclude", "consistency", "-w", "2", "-i", source])
    return "is inconsistent" in outcome.stdout


def _run(task: str, source: Path, result: Path, seconds: int | None = None) -> Outcome:
    """The source must have no owl:imports, which Konclude would fetch."""
    result.unlink(missing_ok=True)
    limit = ["timeout", "--foreground", str(seconds)] if seconds else []
    outcome = run([*limit, "Konclude", task, "-w", "2", "-i", source, "-o", result],
                  watch_heap=not limit)
    # It ends with status 0 even if it has passed over an axiom or found the whole inconsistent.
    errors = [line for line in outcome.stdout.splitlines() if line.startswith("{error}")]
    if errors or not result.exists():
        raise CannotRun(f"Konclude failed on {source}: {errors[:4] or outcome.stdout}")
    return outcome


def _axioms(result: Path) -> Iterator[tuple[str, list[str]]]:
    for element in ElementTree.parse(result).getroot():
        yield element.tag.partition("}")[2], [child.get("IRI", "") for child in element]
