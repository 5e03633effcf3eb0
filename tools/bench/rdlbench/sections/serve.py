"""Class look-ups through `rdl serve`, under wrk on loopback."""

import json
import subprocess
from urllib.request import urlopen

from .. import packages
from ..bench import Bench
from ..errors import expect
from ..process import anonymous_bytes, find, run, started
from ..report import FIGURE_COLUMNS, Table, megabytes, percent
from ..workload.graph import class_iri

_SECONDS_A_RUN = 3

# wrk takes its requests from Lua. Each is for another class; see identifier() for the last digit.
_REQUESTS = """
request = function()
  return wrk.format(nil, "/api/show?limit=20&thing=%s" .. math.random(%d) .. "0")
end
"""

_CAPTION = ("`/api/show` of a random class by its IRI, from wrk with 16 connections on the same "
            "cores. A file of 300 bytes shows what HTTP alone allows.")


def _rate(*arguments: str) -> float:
    report = run(["wrk", "--threads=1", "--connections=16", *arguments]).stdout
    expect("errors that wrk reports", "Non-2xx" in report or "Socket errors" in report, False)
    return float(find(r"^Requests/sec:\s+([\d.]+)", report))


def measure(bench: Bench) -> Table:
    packages.require({"wrk": "wrk"})
    store = bench.loaded(bench.library).store
    script = bench.scratch("serve") / "requests.lua"
    script.write_text(_REQUESTS % (class_iri(0).removesuffix("10"), bench.library.classes))
    command = [bench.rdl, "--store", store.path, "serve", "--port", "0"]
    with started([str(word) for word in command], subprocess.PIPE) as server:
        url = find(r"(http://\S+)", server.stdout.readline() if server.stdout else "")
        with urlopen(f"{url}api/show?thing={class_iri(0)}") as reply:
            label = next(bench.library.designations())
            expect("the label of the first class", json.load(reply)["label"] == label, True)
        _rate("--duration=2s", f"--script={script}", url)
        warm = anonymous_bytes(server.pid)
        rate = _rate(f"--duration={_SECONDS_A_RUN * bench.runs}s", f"--script={script}", url)
        after = anonymous_bytes(server.pid)
        ceiling = _rate("--duration=2s", f"{url}icon.svg")
    rows = [
        ["look-ups a second, with no error", f"{rate:,.0f}"],
        [f"… against the file, {ceiling:,.0f} a second", percent(rate / ceiling)],
        ["heap once warm, and at the end", f"{megabytes(warm)}, {megabytes(after)}"],
    ]
    return Table("Server", _CAPTION, FIGURE_COLUMNS, rows)
