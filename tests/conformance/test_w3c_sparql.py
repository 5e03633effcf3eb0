"""The W3C suites for SPARQL queries: their syntax, their results, and the formats of those."""

import csv
import os
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest
import quads
import rdflib
import solutions

MF = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
QT = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-query#")
RS = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"

# Every case that fails, approved or not, with the reason.
EXCEPTIONS = {}

CASES = 794


def path_of(iri):
    return Path(unquote(urlparse(str(iri)).path))


def read_cases(top):
    for path in sorted(top.glob("*/*/manifest.ttl")):
        if path.parent.name not in ("protocol", "service-description"):
            manifest = rdflib.Graph().parse(path)
            for entries in manifest.objects(None, MF.entries):
                for case in manifest.items(entries):
                    name = f"{os.path.relpath(path.parent, top)}/{re.split('[#/]', case)[-1]}"
                    yield name, manifest.resource(case)


@pytest.fixture(scope="module")
def cases(shared):
    return list(read_cases(shared / "w3c/sparql"))


def ntriples_of(path):
    syntax = "rdfxml" if path.suffix == ".rdf" else "turtle"
    return subprocess.check_output(["rapper", "-q", "-i", syntax, path], text=True)


def solutions_in_rdf(path):
    """Also says whether they have an order."""
    triples = quads.parse(ntriples_of(path))

    def objects(subject, name):
        return [o for s, p, o in triples if p == ("iri", RS + name) and subject in (s, None)]

    if boolean := objects(None, "boolean"):
        return boolean[0][1] == "true", False
    nodes = sorted(objects(None, "solution"),
                   key=lambda n: [int(i[1]) for i in objects(n, "index")])
    return [{objects(binding, "variable")[0][1]: objects(binding, "value")[0]
             for binding in objects(node, "binding")} for node in nodes], objects(None, "index")


def cells(text, suffix):
    """The labels of blank nodes are free, and so is the case of an exponent."""
    rows = csv.reader(text.splitlines(), **({"dialect": "excel-tab", "quoting": csv.QUOTE_NONE}
                                            if suffix == ".tsv" else {}))
    return [[re.sub(r"^_:.*", "_:", cell).replace("E6", "e6") for cell in row] for row in rows]


def is_right(rdl, query, result, lax):
    def run(*options):
        return rdl("query", "--file", query, "--no-union", *options, status=None)

    text = query.read_text()
    if result.suffix in (".csv", ".tsv"):
        ours = run("--format", result.suffix[1:])
        return cells(ours, result.suffix) == cells(result.read_text(), result.suffix)
    if re.search(r"^\s*(CONSTRUCT|DESCRIBE)", text, re.I | re.M):
        return quads.same(run("--to", "ntriples"), ntriples_of(result))
    if result.suffix == ".srx":
        ours, theirs = map(solutions.from_xml, (run("--format", "xml"), result.read_bytes()))
        ordered = re.search(r"ORDER BY[^}]*$", text, re.I)
    else:
        ours = solutions.from_json(run("--format", "json"))
        theirs, ordered = ((solutions.from_json(result.read_text()), True)
                           if result.suffix == ".srj" else solutions_in_rdf(result))
    if lax:
        theirs = [row for index, row in enumerate(theirs) if row not in theirs[:index]]
    return solutions.same(ours, theirs, bool(ordered))


def passes(rdl, case):
    kind, action = str(case.value(rdflib.RDF.type).identifier), case.value(MF.action)
    if "Syntax" in kind:
        query = path_of(action.identifier)
        done = rdl.run("query", "--file", query, status=None)
        return f"{query}:" in done.err and done.returncode == 2 if "Negative" in kind \
            else done.returncode < 2
    query = path_of(action.value(QT.query).identifier)
    named = {path_of(each.identifier) for each in action.objects(QT.graphData)}
    named |= {query.parent / name
              for name in re.findall(r"FROM (?:NAMED )?\s*<(.*?)>", query.read_text())}
    for data in action.objects(QT.data):
        rdl("load", path_of(data.identifier))
    for path in named:
        rdl("load", path, "--graph", path.as_uri())
    result = path_of(case.value(MF.result).identifier)
    return is_right(rdl, query, result, case.value(MF.resultCardinality))


@pytest.mark.parametrize("case_number", range(CASES))
def test_case(module_rdl, empty_store, cases, case_number):
    assert len(cases) == CASES
    name, case = cases[case_number]
    shutil.copy(empty_store, module_rdl.store)
    try:
        passed = bool(passes(module_rdl, case))
    except (ValueError, SyntaxError):
        passed = False
    assert passed != (name in EXCEPTIONS), name
