"""Random plants against a naive model that works out each instant separately.

Each seed loads several independent plants into one store. RDL_TEST_SEEDS gives more seeds.
"""

import math
import os
import random

import pytest
from plant_model import KINDS, TODAY, View, allowed
from random_plants import (CLASSES, INSTANTS, ITEMS, REQUIREMENTS, TAGS, UNITS, amount_of,
                           in_some_unit, random_bounds, random_plant, written)
from server import serving

PLANTS = 8
QUESTIONS = 10


def name_of(row):
    return row["iri"].rsplit("/", 1)[-1]


def day_of(time):
    return time and time[:10]


def as_parameters(options):
    return {key: "true" if value is True else value for key, value in options.items() if value}


class Site:
    """One plant: the model of it, and the way to ask the server about it."""

    def __init__(self, seed, number):
        self.namespace = f"http://example.org/{seed}/{number}/"
        rng = random.Random(self.namespace)
        self.plant = random_plant(rng)
        self.turtle = written(rng, self.plant, self.namespace)
        self.server = self.findings = self.asked = None

    def ask(self, command, *names, **options):
        options = as_parameters(options)
        self.asked = f"{command} {' '.join(names)} {options}"
        reply = self.server.api(command, thing=[self.namespace + x for x in names], **options)
        assert reply.status == 200, f"{self.asked}: {reply.text}"
        return reply.json()

    def query(self, text, **options):
        self.asked = text
        reply = self.server.query(f"PREFIX : <{self.namespace}> {text}",
                                  "application/sparql-results+json", **as_parameters(options))
        assert reply.status == 200, f"{text}: {reply.text}"
        return [{key: term["value"].removeprefix(self.namespace) for key, term in row.items()}
                for row in reply.json()["results"]["bindings"]]


class Question:
    """A random thing, at a random time or none, with or without the plans."""

    def __init__(self, rng, site):
        self.rng, self.site, self.plant = rng, site, site.plant
        self.at = rng.choice([None] * 3 + INSTANTS + ["2002-12-31T23:59:59Z"])
        self.actual = rng.random() < 0.3
        self.actual_view = View(self.plant, self.at, self.plant.planned())
        self.view = self.actual_view if self.actual else View(self.plant, self.at)
        self.thing = self.one_of(self.plant.things)
        self.kind = rng.choice([fact.other for fact in self.plant.facts if fact.verb == "value"])
        self.kind = rng.choice([self.kind, KINDS[self.kind][1] or self.kind])
        self.of = rng.choice(CLASSES)

    def one_of(self, names):
        return self.rng.choice(sorted(self.view.things.intersection(names)))

    def ask(self, command, *names, **options):
        return self.site.ask(command, *names, at=self.at, actual=self.actual, **options)

    def unit_for(self, kinds):
        """A unit that suits one of the kinds, if there are any."""
        units = [unit for kind in kinds for unit in UNITS[KINDS[kind][0]]]
        return self.rng.choice(units) if units else None

    def settled_view(self, thing):
        """A plan proves nothing about an actual thing, but it does about what is planned."""
        return self.view if self.plant.is_planned(thing) else self.actual_view

    def marked(self, answer):
        """What `answer` gives for the view, each with whether it holds only in a plan."""
        actual = answer(self.actual_view)
        return {(x, x not in actual) for x in answer(self.view)}


def marks(rows):
    assert all(row.get("certain", True) or row.get("planned") for row in rows), rows
    return {(name_of(row), row.get("planned", False)) for row in rows}


def amount_in(row, key="value"):
    return amount_of(row["property"].rsplit("/", 1)[-1], row[key], row["unit"])


# Each of these asks one question, and returns what the command gave and what the model gives.

def types(q):
    q.thing = q.one_of(q.actual_view.things)
    rows = [row for row in q.ask("types", q.thing) if name_of(row) in CLASSES]
    return marks(rows), q.marked(lambda view: view.types(q.thing))


def instances(q):
    return marks(q.ask("instances", q.of)), q.marked(lambda view: view.instances(q.of))


def is_instance(q):
    answer = q.ask("is-instance", q.thing, q.of)
    return ((answer["holds"], answer["possible"]),
            (q.of in q.settled_view(q.thing).types(q.thing), q.of in q.view.types(q.thing)))


def joined(q, command):
    q.thing = q.one_of(q.actual_view.things)
    return marks(q.ask(command, q.thing)), q.marked(lambda view: view.joined(q.thing, command))


def parts(q):
    return joined(q, "parts")


def wholes(q):
    return joined(q, "wholes")


def connected(q):
    return joined(q, "connected")


def period_in(row):
    return day_of(row["begin"]), day_of(row["end"]), row.get("planned", False)


def period_of(plant, part):
    return *plant.extent(part), plant.is_planned(part)


def installed(q):
    thing = q.one_of(TAGS + ITEMS)
    return ({(name_of(row), *period_in(row)) for row in q.ask("installed", thing)},
            {(other, *period_of(q.plant, part)) for other, part in q.view.installed(thing)})


def history(q):
    rows = [row for row in q.ask("history", q.thing) if row["kind"] == "temporal-part"]
    own = q.plant.with_parts(q.thing) & q.view.things - {q.thing}
    return ({(name_of(row), *period_in(row)) for row in rows},
            {(part, *period_of(q.plant, part)) for part in own})


def values(q):
    kind = q.rng.choice([None, q.kind])
    facts = q.view.values(q.thing, kind)
    rows = q.ask("values", q.thing, unit=q.unit_for(fact.other for fact in facts),
                 property=kind and q.site.namespace + kind)
    return ({(name_of(row), amount_in(row), name_of(row["possessor"])) for row in rows},
            {(fact.other, fact.amount, fact.subject) for fact in facts})


def ranges(q):
    member = bool(q.at or q.actual)
    limits = q.plant.limits_of(q.view.types(q.thing) if member else {q.of})
    rows = q.ask("ranges", q.thing if member else q.of, member=member,
                 unit=q.unit_for(limit.kind for limit in limits))

    def bound(row, key, missing):
        key = key if row["value"] is None else "value"
        return missing if row[key] is None else amount_in(row, key)

    return ({(name_of(row), bound(row, "min", -math.inf), bound(row, "max", math.inf))
             for row in rows}, {(limit.kind, *allowed(limits, limit.kind)) for limit in limits})


def meets(q):
    requirement = q.rng.choice(CLASSES + REQUIREMENTS)
    verdict = q.ask("meets", q.thing, requirement)["verdict"]
    verdicts = q.settled_view(q.thing).verdicts(q.thing, requirement)
    if verdicts not in ({"no"}, q.view.verdicts(q.thing, requirement)):
        verdicts |= {"unknown"}
    return verdict, verdict if verdict in verdicts else verdicts


def select(q):
    low, high = random_bounds(q.rng)
    bounds = {key: in_some_unit(q.rng, q.kind, x) for key, x in (("min", low), ("max", high))}
    options = {key: number and f"{number} {symbol}" for key, (symbol, number) in bounds.items()}
    of = q.rng.choice([None, None, q.of])
    rows = q.ask("select", q.kind, **options, **{"class": of and q.site.namespace + of})
    return {(name_of(row), amount_in(row)) for row in rows}, q.view.select(q.kind, low, high, of)


def table(q):
    """An item may be shown in the row of its tag, so only the rows of tags must be there."""
    found = {name_of(row): {amount_in(cell) for cell in row["cells"] if "property" in cell}
             for row in q.ask("table", q.of)}
    views = {x: q.view if planned else q.actual_view
             for x, planned in q.marked(lambda view: view.instances(q.of))}
    return found, {x: {fact.amount for fact in view.values(x)}
                   for x, view in views.items() if x in TAGS or x in found}


def related(q):
    thing = q.one_of(x for x in q.plant.things if not q.plant.things[x].wholes)
    return ({(row["words"], name_of(row)) for row in q.ask("related", thing)
             if row["words"] in ("part of", "has part", "connected to")
             and name_of(row) != thing}, q.view.related(thing))


def sparql_value(q):
    view, symbol = q.view, q.unit_for([q.kind])
    time = f", '{q.at}'" if q.at else ""
    rows = q.site.query(f"SELECT * {{ VALUES ?x {{ :{' :'.join(sorted(view.things))} }}"
                        f" BIND (rdlfn:value(?x, :{q.kind}, '{symbol}'{time}) AS ?v) }}",
                        actual=q.actual)
    amounts = {x: {fact.amount for fact in q.settled_view(x).values(x, q.kind)}
               for x in view.things}
    return ({row["x"]: {amount_of(q.kind, float(row["v"]), symbol)} for row in rows if "v" in row},
            {x: found for x, found in amounts.items() if len(found) == 1})


def sparql_exists(q):
    at, function = q.at or TODAY, q.rng.choice(["existsAt", "mayExistAt"])
    names = sorted(q.plant.things.keys() - q.plant.planned())
    rows = q.site.query(f"SELECT * {{ VALUES ?x {{ :{' :'.join(names)} }}"
                        f" FILTER rdlfn:{function}(?x, '{at}') }}")
    return {row["x"] for row in rows}, View(q.plant, at, q.plant.planned()).things


def sparql_members(q):
    rows = q.site.query(f"SELECT * {{ ?x a :{q.of} }}", infer=True)
    return {row["x"] for row in rows}, View(q.plant, None).instances(q.of)


@pytest.fixture(scope="module", params=range(int(os.environ.get("RDL_TEST_SEEDS", 2))))
def seed(request):
    return request.param


@pytest.fixture(scope="module")
def sites(module_rdl, seed):
    sites = [Site(seed, number) for number in range(PLANTS)]
    store = f"plants{seed}.rdl"
    module_rdl.load("".join(site.turtle for site in sites), "--store", store)
    findings = module_rdl.json("check", "--store", store, status=None)
    with serving(module_rdl, "--store", store) as server:
        for site in sites:
            site.server = server
            site.findings = [row for row in findings if row["iri"].startswith(site.namespace)]
        yield sites


def assert_none(wrong):
    """Each has a site and what is wrong there. The first plant is printed in full."""
    if wrong:
        plant = wrong[0][0].plant
        print(*plant.things.values(), *plant.facts, *plant.limits, plant.superclasses, sep="\n")
        pytest.fail(f"{len(wrong)} wrong:\n" + "\n".join(
            f"{site.namespace} {text}" for site, text in wrong[:8]), pytrace=False)


@pytest.mark.parametrize("compare", [
    types, instances, is_instance, parts, wholes, connected, installed, history, values, ranges,
    meets, select, table, related, sparql_value, sparql_exists, sparql_members])
def test_answers(sites, compare):
    wrong, answered = [], 0
    for site in sites:
        rng = random.Random(site.namespace + compare.__name__)
        for _ in range(QUESTIONS):
            found, expected = compare(Question(rng, site))
            answered += bool(expected)
            if found != expected:
                wrong.append((site, f"{site.asked} gave {found}, not {expected}"))
    assert_none(wrong)
    assert answered, "every answer was empty, so nothing was compared"


FAULTS = {"double-installation": View.is_installed_twice, "out-of-range": View.values_out_of_range,
          "empty-range": View.has_limits_that_clash}


def faults(plant, rule, hidden):
    """For each fault at each instant, the things that a finding may name as the one to mend."""
    views = [View(plant, at, hidden) for at in INSTANTS]
    return [(view.at, x, view.sources(x)) for view in views for x in sorted(view.subjects())
            if FAULTS[rule](view, x)]


def displaced_by_plans(plant):
    """A plan takes the place of the actual installations, unless it is a part of one."""
    kept = {y for x in plant.planned() for y in plant.with_wholes(x)}
    return {y for part, _, _ in plant.installations() if part not in kept
            for y in plant.with_parts(part)}


def reported(site, rule):
    return {name_of(row) for row in site.findings if row["rule"] == rule}


@pytest.mark.parametrize("rule", FAULTS)
def test_check(sites, rule):
    """It must report each fault in what is actual, and may report one within the plans."""
    wrong = []
    for site in sites:
        plant, found = site.plant, reported(site, rule)
        actual = faults(plant, rule, plant.planned())
        wrong += [(site, f"missed {x} at {at}") for at, x, things in actual if not things & found]
        every = actual + faults(plant, rule, displaced_by_plans(plant))
        false = found.difference(*(things for _, _, things in every))
        wrong += [(site, row["message"]) for row in site.findings
                  if row["rule"] == rule and name_of(row) in false]
    assert_none(wrong)


def test_check_finds_no_other_error(sites):
    assert_none([(site, f"{row['rule']}: {row['message']}") for site in sites
                 for row in site.findings
                 if row["severity"] == "error" and row["rule"] not in FAULTS])


def rejections(site, actual):
    """When and what `meets` rejects against a class of its own: actual things, or else plans."""
    planned = site.plant.planned()
    views = [View(site.plant, at, planned if actual else ()) for at in INSTANTS]
    return [(view.at, x) for view in views
            for x in sorted(view.subjects() if actual else view.things & planned) if view.types(x)
            and any(site.ask("meets", x, name_of(row), at=view.at, actual=actual)["verdict"] == "no"
                    for row in site.ask("types", x, at=view.at, direct=True, actual=actual)
                    if name_of(row) in CLASSES)]


def test_meets_and_check_agree(sites):
    wrong = []
    for site in sites:
        out_of_range = reported(site, "out-of-range")
        unexplained = set(out_of_range)
        for at, x in rejections(site, actual=True):
            view = View(site.plant, at, site.plant.planned())
            unexplained -= view.sources(x)
            if not view.sources(x) & (out_of_range | reported(site, "empty-range")):
                wrong.append((site, f"meets rejects {x} at {at}, and check is silent"))
        if unexplained:
            unexplained.difference_update(*(View(site.plant, at).sources(x)
                                            for at, x in rejections(site, actual=False)))
        wrong += [(site, f"check reports {x}, and meets never rejects it") for x in unexplained]
    assert_none(wrong)
