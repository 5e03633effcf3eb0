"""The manual's table of facts lists the kinds that a dialect can give, and no others."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_the_manual_lists_every_kind_of_fact():
    rows = re.findall(r'=\s*\{"(\w+)"([^}]*)', (ROOT / "src/model/fact.c").read_text())
    kinds = {name for name, flags in rows if "FACT_IS_CONCLUSION" not in flags}
    manual = (ROOT / "docs/dialects.md").read_text()
    table = manual[manual.index("| `Specialization` |"):].split("\n\n")[0]
    listed = {name for row in table.splitlines()
              for name in re.findall(r"`(\w+)`", row.split("|")[1])}
    assert listed == kinds
