"""The sections of the report, by their names in --only. A new one needs a module and a line."""

from collections.abc import Callable

from ..bench import Bench
from ..report import Table
from . import (export, handover, lists, load, owl, peers, plant, queries, scale, serve, shapes,
               sheets, sparql, step, upkeep)

SECTIONS: dict[str, Callable[[Bench], Table]] = {
    "load": load.measure,
    "peers": peers.measure,
    "sparql": sparql.measure,
    "queries": queries.measure,
    "export": export.measure,
    "upkeep": upkeep.measure,
    "time": plant.measure_time,
    "values": plant.measure_values,
    "sheets": sheets.measure,
    "lists": lists.measure,
    "handover": handover.measure,
    "step": step.measure,
    "owl": owl.measure,
    "serve": serve.measure,
    "shapes": shapes.measure,
    "scale": scale.measure,
}

_ON_REQUEST = {"scale"}

DEFAULT_SECTIONS = [name for name in SECTIONS if name not in _ON_REQUEST]
