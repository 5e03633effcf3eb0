"""Every function that the library exports is called by a test in C."""

import re
import subprocess

COMMENTS_AND_TEXT = re.compile(r"""//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""")


def test_a_c_test_calls_each_exported_function(root, build):
    exported = set(subprocess.check_output(["nm", "-Dj", "--defined-only", build / "librdl.so"],
                                           text=True).split())
    assert "rdl_load" in exported
    # To have its bad arguments refused is not enough for a function.
    sources = [path for path in root.glob("tests/*/test_*.c") if path.name != "test_arguments.c"]
    code = "".join(COMMENTS_AND_TEXT.sub(" ", path.read_text())
                   for path in [*sources, root / "tests/support/support.c"])
    assert sorted(exported - set(re.findall(r"\brdl_\w+", code))) == []
