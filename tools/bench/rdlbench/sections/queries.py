"""Everyday commands on the full store, each timed from start to exit."""

import os
import shutil
from collections.abc import Callable
from itertools import islice
from statistics import median

from ..bench import Bench
from ..errors import expect
from ..process import Cost, find, run
from ..report import FIGURE_COLUMNS, Table, duration, percent
from ..store import Store, read_json
from ..workload import probes
from ..workload.annotations import COMMONEST_WORD
from ..workload.files import write_file
from ..workload.graph import class_iri
from ..workload.library import Branch
from ..workload.syntaxes import NTRIPLES

_SEARCH_LIMIT = 20
_API_PAIRS = 10_000


def measure(bench: Bench) -> Table:
    store = bench.loaded(bench.library).store
    rows = [
        *_subs_rows(bench, store),
        *([what, duration(bench.median_seconds(command))]
          for what, command in _look_ups(bench, store).items()),
        ["`load` of ten more triples", duration(_small_load_seconds(bench, store))],
        ["one subclass test through the API", duration(_api_test_seconds(bench, store))],
    ]
    caption = f"Whole commands on the full store. The API figure is over {_API_PAIRS:,} pairs."
    return Table("Queries", caption, FIGURE_COLUMNS, rows)


def _subs_rows(bench: Bench, store: Store) -> list[list[str]]:
    branch = bench.library.branch
    seconds = bench.median_seconds(lambda: store.count_subclasses(branch))
    parse_seconds = bench.parse_seconds()
    return [
        [f"`subs --count`, {branch.subclasses:,} answers", duration(seconds)],
        [f"… against `rapper -c` on N-Triples, {duration(parse_seconds)}",
         percent(seconds / parse_seconds)],
    ]


def _look_ups(bench: Bench, store: Store) -> dict[str, Callable[[], Cost]]:
    library = bench.library
    top = library.branch.top
    inside, outside = probes.last_class(library, True), probes.last_class(library, False)
    designation = next(islice(library.designations(), inside, None))
    matches = sum(COMMONEST_WORD in text.split() for text in library.designations())
    return {
        "`is-subclass`, yes": lambda: store.is_subclass(inside, top, holds=True),
        "`is-subclass`, no": lambda: store.is_subclass(outside, top, holds=False),
        "`show`": lambda: _show(store, inside, designation),
        "`search`, a full designation": lambda: _search_designation(store, inside, designation),
        f"`search --limit {_SEARCH_LIMIT}`, a word in {matches:,} names":
            lambda: _search_word(store, COMMONEST_WORD, matches),
    }


def _show(store: Store, index: int, designation: str) -> Cost:
    outcome = store.run("show", class_iri(index))
    expect(f"show {class_iri(index)} names {designation}", designation in outcome.stdout, True)
    return outcome


def _search_designation(store: Store, index: int, designation: str) -> Cost:
    outcome = store.run("search", designation, "--format", "json")
    first = [row.get("iri") for row in read_json(outcome)[:1]]
    expect(f"best match for {designation}", first, [class_iri(index)])
    return outcome


def _search_word(store: Store, word: str, matches: int) -> Cost:
    outcome = store.run("search", word, "--limit", str(_SEARCH_LIMIT), "--format", "json")
    found = [word in (row.get("label") or "") for row in read_json(outcome)]
    expect(f"which rows hold {word}", found, [True] * min(matches, _SEARCH_LIMIT))
    return outcome


def _small_load_seconds(bench: Bench, full: Store) -> float:
    """Adds a new class on each repeat, to a copy, since other sections use the store."""
    library, folder = bench.library, bench.scratch("small-loads")
    store, source = Store(bench.rdl, folder / "store.rdl"), folder / "addition.nt"
    shutil.copyfile(full.path, store.path)
    os.sync()  # Or the first commit would wait for the whole copy to reach the disk.
    seconds = []
    for serial in range(bench.repeats):
        write_file(source, probes.addition(library, serial), NTRIPLES)
        seconds.append(store.load(source, probes.ADDITION_TRIPLES).seconds)
    store.count_subclasses(Branch(library.branch.top, library.branch.subclasses + bench.repeats))
    return median(seconds)


def _api_test_seconds(bench: Bench, store: Store) -> float:
    pairs = list(islice(probes.subclass_questions(bench.library), _API_PAIRS))
    pairs_file = bench.scratch("api") / "pairs.txt"
    pairs_file.write_text("".join(f"{class_iri(sub)} {class_iri(sup)}\n" for sub, sup, _ in pairs))
    holding = sum(holds for _, _, holds in pairs)
    microseconds = []
    for _ in range(bench.runs):
        output = run([bench.rdl.with_name("rdl-api-bench"), store.path, pairs_file]).stdout
        expect("pairs that hold through the API", int(find(r"^\S+ (\d+)$", output)), holding)
        microseconds.append(float(find(r"^([\d.e+-]+) ", output)))
    return median(microseconds) / 1e6
