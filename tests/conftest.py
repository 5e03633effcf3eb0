"""Fixtures for the tests that drive the command."""

import json
import os
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("RDL_BUILD", ROOT / "build")).resolve()
SANITIZED = bool(os.environ.get("RDL_SANITIZE"))
STRIDE = 13 if SANITIZED else 1
LEFT_OUT = Counter()

PREFIXES = """\
@prefix : <http://example.org/> .
@prefix dialect: <urn:rdlstore:dialect:> .
@prefix dm: <http://rds.posccaesar.org/2008/02/OWL/ISO-15926-2_2003#> .
@prefix lis: <http://rds.posccaesar.org/ontology/lis14/rdl/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix tpl: <http://data.posccaesar.org/tpl/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


class Rdl:
    """Runs the command in a folder of its own, on the store there."""

    program = BUILD / "rdl"

    def __init__(self, folder, empty_store=None):
        self.folder = folder
        self.empty_store = empty_store
        self.store = folder / "store.rdl"
        self.files = 0
        self.env = {k: v for k, v in os.environ.items() if k not in ("RDL_STORE", "NO_COLOR")}

    def command(self, *arguments):
        return [str(self.program), *map(str, arguments)]

    def start(self, *arguments, **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": self.env}
        return subprocess.Popen(self.command(*arguments), cwd=self.folder, **pipes | options)

    def run(self, *arguments, status=0, **options):
        """Checks the exit status, unless `status` is None."""
        done = subprocess.run(self.command(*arguments), cwd=self.folder, capture_output=True,
                              timeout=300, **{"env": self.env} | options)
        done.out, done.err = done.stdout.decode(), done.stderr.decode()
        assert "Sanitizer" not in done.err and "runtime error" not in done.err, done.err
        assert status is None or done.returncode == status, done.err + done.out
        return done

    def __call__(self, *arguments, **options):
        return self.run(*arguments, **options).out

    def fails(self, *arguments, **options):
        return self.run(*arguments, status=2, **options).err

    def json(self, *arguments, **options):
        return json.loads(self(*arguments, "--format", "json", **options))

    def names(self, *arguments):
        """The last parts of the IRIs in a list, in its order."""
        return [row["iri"].replace("#", "/").rsplit("/", 1)[-1] for row in self.json(*arguments)]

    def holds(self, *arguments):
        done = self.run(*arguments, "--format", "json", status=None)
        holds = json.loads(done.out)["holds"]
        assert done.returncode == (0 if holds else 1)
        return holds

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def turtle(self, text):
        self.files += 1
        return self.write(f"data{self.files}.ttl", PREFIXES + text)

    def load(self, text, *options):
        """Loads Turtle that may use the usual prefixes, and returns its file."""
        path = self.turtle(text)
        if self.empty_store and not options and not any(self.folder.glob("store.rdl*")):
            shutil.copy(self.empty_store, self.store)
        self("load", path, *options)
        return path

    def lines(self, *options):
        return self("export", "--to", "nquads", *options).split("\n")[:-1]


@pytest.fixture(scope="session")
def empty_store(tmp_path_factory):
    """A store with no data. Tests copy it, as making one costs as much as six small loads."""
    rdl = Rdl(tmp_path_factory.mktemp("empty"))
    rdl("load", rdl.write("empty.nt", ""))
    return rdl.store


@pytest.fixture
def rdl(tmp_path, empty_store):
    """Its load() starts from a copy of the empty store, unless RDL_NEW_STORES is set."""
    return Rdl(tmp_path, None if os.environ.get("RDL_NEW_STORES") else empty_store)


@pytest.fixture(scope="module")
def module_rdl(tmp_path_factory):
    """For a store that the tests of one file share."""
    return Rdl(tmp_path_factory.mktemp("store"))


@pytest.fixture
def sample(rdl):
    rdl("load", ROOT / "refdata/library.ttl", ROOT / "refdata/plant.ttl")
    return rdl


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    return BUILD


@pytest.fixture(scope="session")
def shared():
    """Published files that are not ours to distribute."""
    folder = Path(os.environ.get("RDL_TEST_DATA", ROOT.parent / "shared")).resolve()
    if not (folder / "data").is_dir():
        pytest.skip("the published files are not in ../shared or $RDL_TEST_DATA")
    return folder


@pytest.fixture(scope="session")
def unsanitized():
    """A test that asks for this fixture is left out of a run under the sanitizers."""


@pytest.fixture(scope="session")
def stride():
    """A sanitized command is slow to start, so it gets only every so many cases of a long suite."""
    return STRIDE


def reason_to_leave_out(item):
    """Says why a test does not run under the sanitizers, or gives None if it does."""
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    if "unsanitized" in item.fixturenames:
        return "the sanitizers need unlimited address space and their own signal handlers"
    if parameters.get("seed", 0) >= 3:
        return "a sanitized command is slow to start, so a random test gets three seeds"
    if parameters.get("case_number", 0) % STRIDE:
        return f"a sanitized command is slow to start, so it gets one W3C case in {STRIDE}"
    return None


def pytest_collection_modifyitems(config, items):
    if SANITIZED:
        reasons = {item: reason_to_leave_out(item) for item in items}
        config.hook.pytest_deselected(items=[item for item in items if reasons[item]])
        items[:] = [item for item in items if not reasons[item]]
        LEFT_OUT.update(filter(None, reasons.values()))
        getattr(config, "workeroutput", {})["left_out"] = dict(LEFT_OUT)


@pytest.hookimpl(optionalhook=True)
def pytest_testnodedown(node):
    """In a parallel run only the workers collect tests, and each leaves out the same ones."""
    for reason, count in getattr(node, "workeroutput", {}).get("left_out", {}).items():
        LEFT_OUT[reason] = count


def pytest_terminal_summary(terminalreporter):
    for reason, count in LEFT_OUT.items():
        terminalreporter.write_line(f"left out {count}: {reason}")
