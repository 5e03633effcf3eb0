"""What the sections share: the settings, and the measurements that several of them quote."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

from . import rapper
from .console import note
from .errors import CannotRun
from .folders import emptied
from .peers.peer import Peer, Result, Trial
from .process import Cost, typical
from .store import Store
from .workload.files import Workload, cached_file
from .workload.library import Library
from .workload.sparql import query_mix
from .workload.syntaxes import NTRIPLES, Syntax

_SHORT_REPEATS_PER_RUN = 7


@dataclass(frozen=True)
class Loaded:
    store: Store
    cost: Cost
    bytes_a_triple: float


def _typical_load(runs: Sequence[Loaded]) -> Loaded:
    return Loaded(runs[-1].store, typical([run.cost for run in runs]), runs[-1].bytes_a_triple)


@dataclass
class Bench:
    work: Path
    rdl: Path
    library: Library
    peers: list[Peer]
    runs: int
    wants_mix: bool
    tags: int | None = None
    _results: dict[Peer, Result | None] = field(default_factory=dict)
    _parses: dict[Syntax, float] = field(default_factory=dict)
    _loads: dict[tuple[str, Syntax], Loaded] = field(default_factory=dict)

    @property
    def repeats(self) -> int:
        """How often a command of a few milliseconds is run."""
        return self.runs * _SHORT_REPEATS_PER_RUN

    def scratch(self, name: str) -> Path:
        """An empty folder. It stays after the run, so that a store can be profiled."""
        return emptied(self.work / "scratch" / name)

    def input_file(self, workload: Workload, syntax: Syntax) -> Path:
        """The file in the page cache and no writes pending, so every reader starts alike."""
        path = cached_file(self.work, workload, syntax)
        with path.open("rb", buffering=0) as stream:
            while stream.read(1 << 20):
                pass
        os.sync()
        return path

    def median_seconds(self, short_command: Callable[[], Cost]) -> float:
        return median(short_command().seconds for _ in range(self.repeats))

    def parse_seconds(self, syntax: Syntax = NTRIPLES) -> float:
        """The time that rapper takes to read the library."""
        if syntax not in self._parses:
            costs = [self._parse_once(syntax) for _ in range(self.runs)]
            self._parses[syntax] = typical(costs).seconds
        return self._parses[syntax]

    def parse_and_load_in_turns(self, syntax: Syntax) -> None:
        """Measures parse_seconds() and the loaded() library together, to be compared."""
        parses, loads = zip(*[(self._parse_once(syntax), self._load_once(self.library, syntax))
                              for _ in range(self.runs)])
        self._parses[syntax] = typical(parses).seconds
        self._loads[self.library.name, syntax] = _typical_load(loads)

    def loaded(self, workload: Workload, syntax: Syntax = NTRIPLES) -> Loaded:
        """A store that holds the workload. Sections share it, and so must not write to it."""
        key = (workload.name, syntax)
        if key not in self._loads:
            self._loads[key] = self.load_in_turns([workload], syntax)[0]
        return self._loads[key]

    def peer_result(self, peer: Peer) -> Result | None:
        """A peer loads the library once, for all sections. None if it fails."""
        if peer not in self._results:
            source = self.input_file(self.library, NTRIPLES)
            queries = query_mix(self.library, self.runs)
            queries = queries if self.wants_mix and peer.takes_mix else queries[:1]
            note(f"{peer.title} loads {source.name}")
            try:
                trial = Trial(source, queries, self.scratch(peer.home.name))
                self._results[peer] = peer.measure(trial)
            except CannotRun as error:
                note(f"{peer.title} failed: {error}")
                self._results[peer] = None
        return self._results[peer]

    def load_in_turns(self, workloads: Sequence[Workload], syntax: Syntax) -> list[Loaded]:
        """Loads each anew. Taking turns, they share alike in a machine's slow minutes."""
        turns = [[self._load_once(workload, syntax) for workload in workloads]
                 for _ in range(self.runs)]
        return [_typical_load(runs) for runs in zip(*turns)]

    def _parse_once(self, syntax: Syntax) -> Cost:
        source = self.input_file(self.library, syntax)
        note(f"rapper reads {source.name}")
        return rapper.parse(source, syntax, self.library.triples)

    def _load_once(self, workload: Workload, syntax: Syntax) -> Loaded:
        source = self.input_file(workload, syntax)
        note(f"rdl loads {source.name}")
        store = Store(self.rdl, self.scratch(source.name) / "store.rdl")
        cost = store.load(source, workload.triples, watch_heap=True)
        store.expect_triples(workload.triples)
        if workload.branch:
            store.count_subclasses(workload.branch)
        return Loaded(store, cost, store.path.stat().st_size / workload.triples)
