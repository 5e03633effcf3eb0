"""A flipped bit is reported or does no harm, and looking for one changes nothing."""

import gzip
import mmap
import random

import pytest
from hazards import EX, classes, put_record, stocked

TRANSACTION_NUMBER = 144  # Its offset in an LMDB meta page.
EXPORTS = [("--to", "nquads"), ("--as", "part2"), ("--to", "csv"), ("--under", EX + "old1")]


def flipped(content, offset, bit):
    return content[:offset] + bytes([content[offset] ^ 1 << bit]) + content[offset + 1:]


@pytest.mark.parametrize("loads", range(4))
def test_flipped_transaction_number_is_found(rdl, loads):
    stocked(rdl, 3)
    if not loads:
        rdl("backup", "copy.rdl")
        (rdl.folder / "copy.rdl").rename(rdl.store)
    for number in range(1, loads):
        rdl.load(classes(f"more{number}x", 1))
    original = rdl.store.read_bytes()
    for page in (0, mmap.PAGESIZE):
        for bit in (0, 1, 2, 3, 63):
            damaged = flipped(original, page + TRANSACTION_NUMBER + bit // 8, bit % 8)
            rdl.store.write_bytes(damaged)
            for command in ("verify", "stats"):
                assert "damaged" in rdl.fails(command), (page, bit)
            assert rdl.store.read_bytes() == damaged


def test_verify_does_not_upgrade(rdl, root):
    packed = root / "tests/fixtures/format1/store.rdl.gz"
    rdl.store.write_bytes(gzip.decompress(packed.read_bytes()))
    put_record(rdl.store, "meta", b"derivation", b"\1" * 8)
    original = rdl.store.read_bytes()
    assert "sound" in rdl("verify")
    assert rdl.store.read_bytes() == original


@pytest.mark.parametrize("options", EXPORTS, ids=" ".join)
def test_export_refuses_altered_text(rdl, options):
    stocked(rdl, 10)
    rdl.store.write_bytes(rdl.store.read_bytes().replace(b"old number 3", b"old number 7"))
    done = rdl.run("export", *options, status=2)
    assert "damaged" in done.err and not done.out


@pytest.mark.parametrize("seed", range(len(EXPORTS)))
def test_no_random_flip_gives_a_wrong_export(rdl, seed):
    stocked(rdl, 2000)
    original, right = rdl.store.read_bytes(), rdl("export", *EXPORTS[seed])
    chance, refused = random.Random(seed), 0
    for _ in range(30):
        place = chance.randrange(len(original)), chance.randrange(8)
        rdl.store.write_bytes(flipped(original, *place))
        with rdl.start("export", *EXPORTS[seed]) as export:
            text = export.communicate()[0]
        assert export.returncode or text.decode() == right, place
        refused += export.returncode != 0
    assert refused
