"""A store of each format, which every later build must open whole. Never make them anew.

format1/store.rdl.gz is a backup of source.trig as release 0.1.0 loaded it; source.nq is serdi's
reading. format2/store.rdl.gz is that store after a graph of blank nodes came and went."""

import gzip
import json
from contextlib import nullcontext

import pytest
import quads
from hazards import SP, put_record, read_only


@pytest.fixture(params=["format1", "format2"])
def source(rdl, root, request):
    folder = root / "tests/fixtures"
    rdl.store.write_bytes(gzip.decompress((folder / request.param / "store.rdl.gz").read_bytes()))
    return (folder / "format1/source.nq").read_text(encoding="utf-8")


@pytest.mark.parametrize("stale", [False, True], ids=["as kept", "other derivation"])
@pytest.mark.parametrize("protected", [False, True], ids=["writable", "read-only"])
def test_opens_whole(rdl, source, protected, stale):
    def iris(*arguments):
        return [row["iri"] for row in json.loads(rdl(*arguments, "--format", "json", **user))]

    if stale:
        put_record(rdl.store, "meta", b"derivation", b"\1" * 8)
    plant = "http://example.org/plant/"
    with read_only(rdl) if protected else nullcontext({}) as user:
        assert quads.same(rdl("export", "--to", "nquads", **user), source)
        rdl("verify", **user)
        assert iris("supers", "plant:CentrifugalPump") == [plant + "Pump", plant + "Equipment"]
        assert iris("instances", "Насос") == [plant + "P-101"]
        assert iris("search", "centrifugal pump")[0] == plant + "CentrifugalPump"


def test_takes_further_writes(rdl, source):
    added = f'{SP} "later" .\n'
    known = next(line for line in source.splitlines() if "Насос" in line)
    assert rdl.json("load", rdl.write("more.nq", f"{added}{known}\n"))["added"] == 1
    rdl("drop", "plant:site")
    rdl("verify")
    kept = [line for line in source.split("\n") if not line.endswith("/site> .")]
    assert quads.same(rdl("export", "--to", "nquads"), added + "\n".join(kept))
