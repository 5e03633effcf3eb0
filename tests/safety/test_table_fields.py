"""Every writer of CSV and TSV guards the same texts in the same way."""

import csv
import io
import json

GUARDED = ["=1+1", " =1+1", "  +1+1", "\n@SUM(1)", "\t=1+1", "-1+1", "'=1", ' =A1&"x",2', "#N/A"]
PLAIN = ["a=1", " a", "it's", 'a;"b"']


def column(text, name):
    return sorted(row[name] for row in csv.DictReader(io.StringIO(text, newline="")))


def test_queries_and_class_sheets(rdl):
    rdl.load("".join(f":c{i} rdfs:subClassOf :Top ; skos:definition {json.dumps(text)} ."
                     for i, text in enumerate(GUARDED + PLAIN)))
    expected = sorted(["'" + text for text in GUARDED] + PLAIN)
    out = rdl("query", "SELECT ?d { ?c skos:definition ?d }", "--format", "csv")
    assert column(out, "d") == expected
    sheet = column(rdl("export", "--to", "csv"), "TextDefinition")
    assert sorted(cell.lstrip("'").strip() for cell in sheet if cell.startswith("'")) == sorted(
        text.lstrip("'").strip() for text in GUARDED)


def test_listings(rdl):
    labels = ["=1+1", "'=1", "#N/A", '"=1', "a\\b"]
    rdl.load("".join(f":c{i} rdfs:subClassOf :Top ; rdfs:label {json.dumps(text)} ."
                     for i, text in enumerate(labels)))
    assert column(rdl("subs", ":Top", "--format", "csv"), "label") == sorted(
        ["'=1+1", "''=1", "'#N/A", '"=1', "a\\b"])
    head, *rows = (line.split("\t") for line in rdl("subs", ":Top", "--format", "tsv").splitlines())
    assert sorted(row[head.index("label")] for row in rows) == sorted(
        ["'=1+1", "''=1", "'#N/A", "'\"=1", "a\\\\b"])
