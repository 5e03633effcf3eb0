"""Loading a wide list of tags."""

from pathlib import Path

from .. import rapper
from ..bench import Bench
from ..console import note
from ..errors import expect
from ..process import Cost, typical
from ..report import Table, duration, megabytes, times
from ..store import Store, read_json
from ..workload.library import DEFAULT_CLASSES
from ..workload.syntaxes import NTRIPLES
from ..workload.tag_list import CLASSES, COLUMNS, DEFAULT_TAGS, TagList

_SMALL_MEMORY = "256M"


def _load(bench: Bench, tags: TagList, source: Path, *options: str) -> tuple[Store, Cost]:
    note(" ".join(["rdl loads", source.name, *options]))
    store = Store(bench.rdl, bench.scratch("list") / "store.rdl")
    cost = store.run("load", source, *options, watch_heap=True)
    pumps = read_json(store.run("instances", CLASSES[0], "--count"))
    expect("pumps in the list", pumps, tags.pumps)
    return store, cost


def _triples(store: Store) -> int:
    return int(read_json(store.run("stats", "--format", "json"))["triples"])


def measure(bench: Bench) -> Table:
    count = bench.tags or max(DEFAULT_TAGS * bench.library.classes // DEFAULT_CLASSES, 1)
    tags = TagList(count, bench.library.seed)
    folder = bench.scratch("lists")
    sources = {"CSV": folder / "tags.csv", "xlsx": folder / "tags.xlsx"}
    tags.write_csv(sources["CSV"])
    tags.write_xlsx(sources["xlsx"])
    rows = []
    triples, parse = 0, 0.0
    for title, source in sources.items():
        store, small = _load(bench, tags, source, "--memory", _SMALL_MEMORY)
        if not triples:
            triples = _triples(store)
            exported = folder / "tags.nt"
            store.run("export", "-o", exported)
            parse = rapper.parse(exported, NTRIPLES, triples).seconds
            exported.unlink()
        expect(f"triples from {source.name}", _triples(store), triples)
        cost = typical([_load(bench, tags, source)[1] for _ in range(bench.runs)])
        rows.append([f"{title}, {megabytes(source.stat().st_size)}", duration(cost.seconds),
                     times(cost.seconds / parse), megabytes(cost.peak_heap),
                     duration(small.seconds), megabytes(small.peak_heap)])
    caption = (f"{count:,} tags and {COLUMNS} columns become {triples:,} statements, "
               f"which `rapper -c` reads as N-Triples in {duration(parse)}.")
    columns = ["", "load", "against `rapper -c`", "peak heap",
               f"load with `--memory {_SMALL_MEMORY}`", "its peak heap"]
    return Table("A wide list", caption, columns, rows)
