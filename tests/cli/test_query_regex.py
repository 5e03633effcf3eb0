"""Regular expressions that are large. Python's re gives the expected answers."""

import json
import re

import pytest

TAGS = "|".join(f"P-{i:05}" for i in range(0, 16000, 2))
TEXTS = [f"P-{i:05}" for i in range(15920, 16010)] + [
    "é😀 P-00002, p-15998 and P-00003", "", "P-000020", "ü" * 1500 + " P-00004 😀 P-15998" * 2]


def answers(rdl, expression):
    values = " ".join(json.dumps(text, ensure_ascii=False) for text in TEXTS)
    query = f"SELECT ({expression} AS ?v) {{ VALUES ?t {{ {values} }} }}"
    results = rdl.json("query", "--file", rdl.write("large.rq", query))
    return [row["v"]["value"] for row in results["results"]["bindings"]]


@pytest.fixture(scope="module")
def store(module_rdl):
    module_rdl.load(":a :p 1 .")
    return module_rdl


@pytest.mark.parametrize("pattern, flags", [
    (TAGS, ""), (f"^({TAGS})$", ""), (f"(^| )({TAGS})( |$)", "i"), (f"({TAGS[:12007]})", ""),
], ids=["list", "anchored", "words", "large only when each step is watched"])
def test_a_long_list_of_tags(store, pattern, flags):
    model = re.compile(pattern, re.IGNORECASE if flags else 0)
    assert answers(store, f"REGEX(?t, '{pattern}', '{flags}')") == [
        "true" if model.search(text) else "false" for text in TEXTS]
    assert answers(store, f"REPLACE(?t, '{pattern}', '<$0|${model.groups}>', '{flags}')") == [
        model.sub(rf"<\g<0>|\g<{model.groups}>>", text) for text in TEXTS]


@pytest.mark.parametrize("pattern, words", [
    ("a{70000}", "count above 65535"), ("(" * 300 + "a" + ")" * 300, "nested too deeply"),
    ("(((ab){999}){999}){99}", "too large"),
], ids=["count", "depth", "size"])
@pytest.mark.parametrize("call", ["REGEX('a', '{}')", "REPLACE('a', '{}', 'b')"])
def test_a_pattern_beyond_the_limits_stops_the_query(store, call, pattern, words):
    assert words in store.fails("query", f"ASK {{ FILTER {call.format(pattern)} }}")
