"""The summary that tools/test ends with, read from real runs of ctest and pytest."""

import subprocess
import sys

import pytest

SUITE = """
import pytest
def test_good(): pass
@pytest.mark.parametrize("n", range(2))
def test_absent(n): pytest.skip("no data")
"""
CMOCKA = r"[       OK ] a\n[  FAILED  ] b\n[  FAILED  ] 1 test(s), listed below:\n[  FAILED  ] b\n"


@pytest.mark.parametrize("program, options, status, last", [
    ("true", [], 0, "2 passed, 0 failed, 2 skipped"),
    ("true", ["--no-skips"], 1, "2 passed, 0 failed, 2 skipped"),
    ("true", ["--lint", "failed"], 1, "2 passed, 1 failed, 2 skipped"),
    (f"printf '{CMOCKA}'; exit 1", [], 1, "2 passed, 1 failed, 2 skipped"),
    ("echo '[       OK ] a'; exit 1", [], 1, "2 passed, 1 failed, 2 skipped")], ids=range(5))
def test_counts_and_status(root, tmp_path, program, options, status, last):
    (tmp_path / "test_some.py").write_text(SUITE)
    (tmp_path / "CTestTestfile.cmake").write_text(
        f"add_test(units sh -c [=[{program}]=])\n"
        f"add_test(command env PYTEST_DISABLE_PLUGIN_AUTOLOAD=1 {sys.executable} -m pytest "
        "--junitxml=pytest.xml)\n")
    subprocess.run(["ctest", "--output-junit", "ctest.xml"], cwd=tmp_path, capture_output=True)
    done = subprocess.run([sys.executable, root / "tools/summary.py", *options, tmp_path],
                          capture_output=True, text=True)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (status, last)
    assert "skipped 2 in test_some: no data" in done.stdout
