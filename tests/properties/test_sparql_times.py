"""Dates, times and durations in queries, against Oxigraph, Python and the examples of XPath."""

import calendar
import itertools
import json
import re
import subprocess
from datetime import datetime, timedelta

import pytest
import solutions

XSD = f"PREFIX xsd: <{solutions.XSD}> "
VALUES = {
    "dateTime": ["2020-01-31T23:30:00Z", "2020-02-29T00:15:00.25+05:30", "1969-12-31T23:59:59Z"],
    "date": ["2020-01-31Z", "2021-03-31-08:00", "1900-02-28Z"],
    "duration": ["P1Y1M1DT1H1M1.5S", "-P1M", "P30D", "PT0S", "P32D", "P1M"],
    "dayTimeDuration": ["PT36H", "-PT0.001S", "P365D"],
    "yearMonthDuration": ["P13M", "-P4Y", "P1Y"],
}


@pytest.fixture(scope="module")
def store(module_rdl):
    module_rdl.load(":a :p 1 .")
    return module_rdl


def literals(*types):
    return [f'"{text}"^^xsd:{name}' for name in types for text in VALUES[name]]


def select(expressions):
    return XSD + f"SELECT {' '.join(f'({e} AS ?v{i})' for i, e in enumerate(expressions))} {{}}"


def texts(answer, expressions):
    [row] = solutions.from_json(answer)
    return {e: row[f"v{i}"][1] if f"v{i}" in row else None for i, e in enumerate(expressions)}


def test_against_oxigraph(store, root):
    if not (root / "tools/node/node_modules/oxigraph").is_dir():
        pytest.skip("no Oxigraph; run npm ci")
    dates, times = literals("date"), literals("dateTime")
    durations = literals("duration", "dayTimeDuration", "yearMonthDuration")
    expressions = [f"{a} {sign} {b}"
                   for values, signs in [(dates, "-<"), (times, "-<"), (durations, "+-<=")]
                   for a, sign, b in itertools.product(values, signs, values)]
    expressions += [f"xsd:{name}({value})" for name in [*VALUES, "time"] for value in
                    [*dates, *times, '"P1Y"', '"PT90M"', '"P"', '"P1S"']]
    expressions += [f"xsd:duration({value})" for value in durations]
    # Oxigraph runs out of stack on many columns.
    groups = [expressions[i:i + 40] for i in range(0, len(expressions), 40)]
    answers = json.loads(subprocess.check_output(
        ["node", root / "tools/node/oxigraph.js"], timeout=120,
        input=json.dumps({"trig": "", "queries": list(map(select, groups))}).encode()))
    wrong = []
    for group, answer in zip(groups, answers, strict=True):
        ours = texts(store("query", select(group), "--format", "json"), group)
        theirs = texts(answer, group)
        wrong += [f"{e}: {ours[e]}, not {theirs[e]}" for e in group if ours[e] != theirs[e]]
    assert not wrong, "\n".join(wrong)


def test_adding_durations(store):
    """Oxigraph is no model for this: it takes a month from 2020-01-31 and gets 2020-02-29."""
    expected = {}
    for text, sign, months, hours in itertools.product(VALUES["dateTime"], [1, -1], [0, 1, 13, 48],
                                                       [0, 1, 36, 9000]):
        start = datetime.fromisoformat(text)
        year, month = divmod(start.year * 12 + start.month - 1 + sign * months, 12)
        day = min(start.day, calendar.monthrange(year, month + 1)[1])
        expression = f"dateTime({text}) {'+' if sign > 0 else '-'} duration(P{months}MT{hours}H)"
        end = start.replace(year, month + 1, day) + timedelta(hours=sign * hours)
        expected[typed(expression)] = end.isoformat()
    found = texts(store("query", select(expected), "--format", "json"), expected)
    assert {e: datetime.fromisoformat(text).isoformat() for e, text in found.items()} == expected


EXAMPLES = {
    "date(2000-10-30) + dayTimeDuration(P2DT2H30M0S)": "2000-11-01",
    "date(2000-10-30) - dayTimeDuration(P3DT1H15M)": "2000-10-26",
    "date(2000-10-31-05:00) - yearMonthDuration(P1Y1M)": "1999-09-30-05:00",
    "dateTime(2020-01-31T23:30:00Z) - date(2020-01-31)": "PT23H30M", 'xsd:duration("P1DT")': None,
    "xsd:dayTimeDuration(duration(P1Y2DT25H))": "P3DT1H",
    "xsd:yearMonthDuration(duration(P14M2D))": "P1Y2M",
    "time(11:12:00Z) - time(04:00:00-05:00)": "PT2H12M",
    "time(24:00:00) - time(23:59:59)": "-PT23H59M59S",
    "time(23:12:00+03:00) + dayTimeDuration(P1DT3H15M)": "02:27:00+03:00",
    "time(21:30:00+10:30) = time(06:00:00-05:00)": "true", "HOURS(time(11:23:00))": "11",
    "yearMonthDuration(P2Y11M) * 2.3": "P6Y9M", "yearMonthDuration(P2Y11M) / 1.5": "P1Y11M",
    "2.1 * dayTimeDuration(PT2H10M)": "PT4H33M", "dayTimeDuration(P1D) / 0": None,
    "yearMonthDuration(P3Y4M) / yearMonthDuration(-P1Y4M)": "-2.5",
    "duration(P1M) / duration(P1D)": None, "-duration(P1D)": "-P1D",
    "duration(P1M) + date(2020-01-31)": "2020-02-29", "date(9999-12-31) + duration(P1D)": None,
    "date(2020-01-01) + date(2020-01-01)": None, "date(2020-01-01) + 1": None,
    "DATATYPE(date(2020-01-02) - date(2020-01-01)) = xsd:dayTimeDuration": "true",
    "date(2020-01-01) < dateTime(2020-01-01T00:00:01Z)": "true",
    "date(2020-01-02) < dateTime(2020-01-01T23:59:59)": "false",
    "date(2020-01-01) = dateTime(2020-01-01T01:00:00+01:00)": "true",
    "dateTime(2020-01-01T09:00:00+01:00) >= date(2020-01-01)": "true",
    "dateTime(2020-01-01T09:00:00+01:00) < date(2020-01-01)": "false",
    "dateTime(2020-01-01T09:00:00+01:00) > date(2020-01-01Z)": "true",
    "dateTime(2020-01-03T09:00:00+01:00) > date(2020-01-01)": "true",
}


def typed(text):
    return re.sub(r"\b([a-z]\w+)\(([-\dP][^()]*)\)", r'"\2"^^xsd:\1', text)


def test_examples(store):
    expected = {typed(text): value for text, value in EXAMPLES.items()}
    assert texts(store("query", select(expected), "--format", "json"), expected) == expected


def test_an_order_in_doubt_has_a_warning(store):
    query = typed("ASK { FILTER (dateTime(2020-01-01T09:00:00+01:00) > date(2020-01-01)) }")
    assert "give the date a time zone" in store.run("query", query, status=1).err


def test_sorting_and_aggregates(store):
    def found(columns, values, order=""):
        query = f"SELECT {columns} {{ VALUES ?t {{ {typed(values)} }} }} {order}"
        return store("query", query, "--format", "csv").split()[1:]

    mixed = ("dateTime(2021-06-01T00:00:00Z) date(2022-01-01) date(2019-01-01)"
             " dateTime(2018-12-31T23:00:00-02:00)")
    assert found("?t", mixed, "ORDER BY ?t") == [
        "2019-01-01", "2018-12-31T23:00:00-02:00", "2021-06-01T00:00:00Z", "2022-01-01"]
    assert found("(MIN(?t) AS ?a) (MAX(?t) AS ?b)", mixed) == ["2019-01-01,2022-01-01"]
    lengths = "duration(P10D) dayTimeDuration(PT12H) duration(P9D)"
    assert found("?t", lengths + " duration(P1M)", "ORDER BY ?t") == ["PT12H", "P9D", "P10D", "P1M"]
    assert found("(SUM(?t) AS ?a) (AVG(?t) AS ?b)", lengths) == ["P19DT12H,P6DT12H"]
