"""The W3C suites for the five syntaxes: each case is loaded, exported, and loaded again."""

import os
from functools import cache
from urllib.parse import unquote, urlparse

import pytest
import quads
import rdflib

MF = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
BASE = "https://w3c.github.io/rdf-tests/rdf/rdf11/"

# Folder: syntax, number of cases.
SUITES = {
    "rdf-turtle": ("turtle", 313),
    "rdf-trig": ("trig", 356),
    "rdf-n-triples": ("ntriples", 70),
    "rdf-n-quads": ("nquads", 87),
    "rdf-xml": ("rdfxml", 166),
}

# Every case that fails, by file, with the reason.
EXCEPTIONS = {}


def path_of(iri):
    return unquote(urlparse(str(iri)).path)


def read_cases(folder):
    manifest = rdflib.Graph().parse(folder / "manifest.ttl")
    for entries in manifest.objects(None, MF.entries):
        for case in manifest.items(entries):
            result = manifest.value(case, MF.result)
            yield (path_of(manifest.value(case, MF.action)), result and path_of(result),
                   "Negative" in manifest.value(case, rdflib.RDF.type))


def fault_of(rdl, empty_store, syntax, base, case):
    action, result, negative = case
    rdl.store.write_bytes(empty_store)
    done = rdl.run("load", action, "--from", syntax, "--base", base, status=None)
    if negative:
        return None if done.returncode == 2 and f"{action}:" in done.err else "accepted"
    if done.returncode:
        return done.err
    loaded = rdl("export", "--to", "nquads")
    if result and not quads.same(loaded, open(result, encoding="utf-8", newline="").read()):
        return "read wrongly:\n" + loaded
    exported = rdl.run("export", "--to", syntax).stdout
    rdl.store.write_bytes(empty_store)
    rdl("load", "-", "--from", syntax, input=exported)
    return None if quads.same(loaded, rdl("export", "--to", "nquads")) else "exported wrongly"


@cache
def cases_in(folder):
    return list(read_cases(folder))


@pytest.mark.parametrize("suite, case_number", [
    (suite, number) for suite, (_, count) in SUITES.items() for number in range(count)])
def test_case(module_rdl, empty_store, shared, suite, case_number):
    top = shared / "w3c/rdf/rdf11"
    syntax, count = SUITES[suite]
    cases = cases_in(top / suite)
    assert len(cases) == count
    case = cases[case_number]
    name = os.path.relpath(case[0], top)
    fault = fault_of(module_rdl, empty_store.read_bytes(), syntax, BASE + name, case)
    assert bool(fault) == (name in EXCEPTIONS), f"{name}: {fault or 'passes, but is an exception'}"
