"""Adds up the results that tools/test left in its build folders, and says what did not run."""

import re
import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

PASSED, FAILED, SKIPPED = "passed", "failed", "skipped"
_CMOCKA_OUTCOMES = {"OK": PASSED, "FAILED": FAILED, "SKIPPED": SKIPPED}


class Result(NamedTuple):
    outcome: str
    group: str
    name: str
    reason: str = ""


def _pytest_results(path: Path) -> Iterator[Result]:
    for case in ElementTree.parse(path).iter("testcase") if path.exists() else ():
        group, name = case.get("classname", ""), case.get("name", "")
        if case.find("failure") is not None or case.find("error") is not None:
            yield Result(FAILED, group, name)
        elif (skip := case.find("skipped")) is not None:
            yield Result(SKIPPED, group, name, skip.get("message", ""))
        else:
            yield Result(PASSED, group, name)


def _cmocka_results(program: str, output: str) -> Iterator[Result]:
    """cmocka lists a failed or skipped test twice, so the names are made distinct."""
    lines = re.findall(r"^\[ +(OK|FAILED|SKIPPED) +\] (\w+)$", output, re.M)
    for word, name in dict.fromkeys(lines):
        yield Result(_CMOCKA_OUTCOMES[word], program, name, "the test called skip()")


def _program_results(folder: Path, case: ElementTree.Element) -> list[Result]:
    """Gives the tests within one of ctest's programs, or else the program as a single test."""
    program = case.get("name", "")
    results = list(_pytest_results(folder / "pytest.xml") if program == "command"
                   else _cmocka_results(program, case.findtext("system-out", "")))
    if case.get("status") != "run" and all(result.outcome != FAILED for result in results):
        results.append(Result(FAILED, program, "the program did not run to its end"))
    return results or [Result(PASSED, program, program)]


def _report(folder: Path) -> list[Result]:
    if not (folder / "ctest.xml").exists():
        print(f"{folder}: ctest left no results")
        return [Result(FAILED, "ctest", "ctest")]
    results = []
    for case in ElementTree.parse(folder / "ctest.xml").iter("testcase"):
        results += _program_results(folder, case)
        for line in re.findall(r"^left out .*", case.findtext("system-out", ""), re.M):
            print(f"{folder}: {line}")
    skips = Counter((each.reason, each.group) for each in results if each.outcome == SKIPPED)
    for (reason, group), count in sorted(skips.items()):
        print(f"{folder}: skipped {count} in {group}: {reason}")
    for each in results:
        if each.outcome == FAILED:
            print(f"{folder}: failed in {each.group}: {each.name}")
    return results


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--no-skips", action="store_true", help="fail if any test was skipped")
    parser.add_argument("--lint", choices=[PASSED, FAILED], help="count the linters as one test")
    options = parser.parse_args()
    counts = Counter(result.outcome for folder in options.folders for result in _report(folder))
    if options.lint:
        print(f"The linters {options.lint}.")
        counts[options.lint] += 1
    refuses_skips = options.no_skips and counts[SKIPPED] > 0
    if refuses_skips:
        print("This run fails, because no test may be skipped with --all or CI=true.")
    print(", ".join(f"{counts[outcome]} {outcome}" for outcome in (PASSED, FAILED, SKIPPED)))
    return 1 if counts[FAILED] or refuses_skips else 0


if __name__ == "__main__":
    sys.exit(main())
