"""A program that uses libxml2 itself keeps its error handlers, and the library prints nothing."""

import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest
from hazards import SP, described, rdfxml


def write_workbooks(rdl):
    book = openpyxl.Workbook()
    book.active.append(["Name", "Superclass"])
    book.active.append(["Gear pump", "Pump"])
    book.save(rdl.folder / "good.xlsx")
    # libxml2 reports a fault of encoding to the thread's handler, and not to the parser's.
    damage = {"bad-tag.xlsx": b"<a></b>", "bad-encoding.xlsx":
              b'<?xml version="1.0" encoding="Shift_JIS"?><a>' + b" " * 500 + b"\xff\xff</a>"}
    with zipfile.ZipFile(rdl.folder / "good.xlsx") as good:
        for name, sheet in damage.items():
            with zipfile.ZipFile(rdl.folder / name, "w") as bad:
                for part in good.namelist():
                    bad.writestr(part, sheet if "sheet1" in part else good.read(part))
    return ["good.xlsx", *damage]


@pytest.mark.parametrize("handler", ["generic", "structured"])
def test_host_keeps_its_handlers(rdl, handler):
    texts = {"good.ttl": f"{SP} ([]) .\n" * 5000, "good.rdf": rdfxml(described("<p>x</p>") * 9000),
             "bad.rdf": rdfxml(described("<p>&unknown;</p>"))}
    names = [rdl.write(*item).name for item in texts.items()] + write_workbooks(rdl)
    host = Path(rdl.command()[0]).with_name("rdl-xml-host")
    done = subprocess.run([host, handler, *names], cwd=rdl.folder, capture_output=True, text=True,
                          check=True)
    outcomes = [f"{name} {'loaded' if 'good' in name else 'refused'}" for name in names]
    assert done.stdout.splitlines() == outcomes * 2 + ["missed 0, foreign 0"]
    assert done.stderr == ""
