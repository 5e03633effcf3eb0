"""A naive model of a plant, which works out each instant separately and never compares periods.

Times are days, written as in ISO 8601, so they compare as text. Amounts are exact, in one unit for
each property space.
"""

import datetime
import itertools
import math
from dataclasses import dataclass, field

TODAY = datetime.date.today().isoformat()
# Each kind of property, with its space and the kind that it specializes.
KINDS = {"Heat": ("temperature", None), "PeakHeat": ("temperature", "Heat"),
         "Rating": ("pressure", None), "Drop": ("pressure difference", None),
         "SeatDrop": ("pressure difference", "Drop"), "Rise": ("temperature difference", None)}


@dataclass(frozen=True)
class Thing:
    """A tag, an item or a component, or a temporal part of its `wholes`."""

    name: str
    wholes: tuple = ()
    begin: str = None
    end: str = None
    status: str = None  # "proposed", "non-actual", or "built" for a proposal that became actual.


@dataclass(frozen=True)
class Fact:
    """The `subject` is a member of, a part of, or connected to `other`, or has it as a value."""

    name: str
    verb: str
    subject: str
    other: str
    amount: int = None
    begin: str = None
    end: str = None


@dataclass(frozen=True)
class Limit:
    owner: str
    kind: str
    low: float = -math.inf
    high: float = math.inf


@dataclass
class Plant:
    things: dict = field(default_factory=dict)
    facts: list = field(default_factory=list)
    limits: list = field(default_factory=list)
    superclasses: dict = field(default_factory=dict)

    def with_wholes(self, name):
        return closure({name}, lambda x: self.things[x].wholes)

    def with_parts(self, name):
        return {x for x in self.things if name in self.with_wholes(x)}

    def lives(self, name):
        """The whole-life things that it is, or is a temporal part of."""
        return {x for x in self.with_wholes(name) if not self.things[x].wholes}

    def extent(self, name):
        things = [self.things[x] for x in self.with_wholes(name)]
        return self.things[name].begin, min((x.end for x in things if x.end), default=None)

    def is_planned(self, name):
        return self.things[name].status != "built" and any(
            self.things[x].status for x in self.with_wholes(name))

    def planned(self):
        return set(filter(self.is_planned, self.things))

    def installations(self):
        """Each has its temporal part, its tag and its item."""
        return [(x.name, *x.wholes) for x in self.things.values() if len(x.wholes) == 2]

    def with_superclasses(self, classes):
        return closure(classes, self.superclasses.get)

    def limits_of(self, classes):
        above = self.with_superclasses(classes)
        return [limit for limit in self.limits if limit.owner in above]


def closure(start, step):
    found = set(start)
    while more := {y for x in found for y in step(x)} - found:
        found |= more
    return found


def within(dated, time):
    return (not dated.begin or dated.begin <= time) and (not dated.end or time < dated.end)


def bears_on(kind, other):
    """What is said of a kind of property holds for the kinds below it, and not for those above."""
    return kind in (other, KINDS[other][1])


def allowed(limits, kind):
    """The range that all the limits leave for a kind. Its bounds may be crossed."""
    limits = [limit for limit in limits if bears_on(limit.kind, kind)]
    return (max((limit.low for limit in limits), default=-math.inf),
            min((limit.high for limit in limits), default=math.inf))


class View:
    """The plant at one instant, or with no time, and without the things in `hidden`."""

    def __init__(self, plant, at, hidden=()):
        self.plant, self.at = plant, at
        self.things = {x for x in plant.things if x not in hidden and (
            not at or all(within(plant.things[y], at) for y in plant.with_wholes(x)))}
        self.facts = [fact for fact in plant.facts if within(fact, at or TODAY)
                      and {fact.subject, fact.other} & plant.things.keys() <= self.things]

    def listed(self, name):
        """What a list shows for a thing."""
        return self.plant.lives(name) if self.at else {name}

    def subjects(self):
        return {y for x in self.things for y in self.listed(x)}

    def sources(self, name):
        """Everything whose classes, values and relationships a thing has."""
        own = self.plant.with_parts(name) & self.things if self.at else {name}
        return {y for x in own for y in self.plant.with_wholes(x)}

    def said_of(self, name, verb):
        sources = self.sources(name)
        return [fact for fact in self.facts if fact.verb == verb and fact.subject in sources]

    def types(self, name):
        return self.plant.with_superclasses(fact.other for fact in self.said_of(name, "member"))

    def instances(self, of):
        return {x for x in self.subjects() if of in self.types(x)}

    def neighbours(self, name, command):
        pairs = [(fact.subject, fact.other) for fact in self.facts
                 if fact.verb == ("connected" if command == "connected" else "part")]
        turned = [(b, a) for a, b in pairs]
        steps = {"wholes": pairs, "parts": turned, "connected": pairs + turned}[command]
        # A temporal part is a part too (5.2.6.14), and composition is transitive.
        sources = self.sources(name)
        if command == "parts":
            sources |= self.plant.with_parts(name)
        return {b for a, b in steps if a in sources}

    def joined(self, name, command):
        """A thing is not joined to itself, nor to the tag or the item that it is at that time."""
        def step(x):
            ends = self.neighbours(x, command)
            if command == "wholes":
                ends = {z for y in ends for z in self.plant.with_wholes(y)}
            return {z for y in ends for z in self.listed(y)}
        return closure({name}, step) - self.sources(name)

    def related(self, name):
        """With no time, these are of all times, and include those of its temporal parts."""
        own = self.sources(name) | self.plant.with_parts(name)
        words = {"part": ("part of", "has part"), "connected": ("connected to", "connected to")}
        facts = [fact for fact in (self.facts if self.at else self.plant.facts)
                 if fact.verb in words and {fact.subject, fact.other} <= self.things]
        ends = [(fact.subject, words[fact.verb][0], fact.other) for fact in facts]
        ends += [(fact.other, words[fact.verb][1], fact.subject) for fact in facts]
        return {(said, x) for near, said, far in ends if near in own
                for x in self.plant.lives(far) - {name}}

    def installed(self, name):
        """Each has the tag or the item, and the temporal part."""
        return {(item if tag == name else tag, part)
                for part, tag, item in self.plant.installations()
                if name in (tag, item) and part in self.things}

    def values(self, name, kind=None):
        return [fact for fact in self.said_of(name, "value")
                if not kind or bears_on(kind, fact.other)]

    def select(self, kind, low, high, of=None):
        """With no time, a possessor that is wanted stands for its temporal parts."""
        values = [fact for fact in self.facts if fact.verb == "value"
                  and bears_on(kind, fact.other) and low <= fact.amount <= high]
        wanted = self.instances(of) if of else self.subjects()
        return {(x, fact.amount) for x in wanted for fact in values
                if fact.subject in self.sources(x)
                and (self.at or x == fact.subject or fact.subject not in wanted)}

    def verdicts(self, name, requirement):
        """The answers that `meets` may give."""
        each = [self.verdicts_on(name, limit) for limit in self.plant.limits_of({requirement})]
        if not each:
            return {"unknown"}
        return {min(choice, key=["no", "unknown", "yes"].index)
                for choice in itertools.product(*each)}

    def verdicts_on(self, name, limit):
        if values := self.values(name, limit.kind):
            return {"yes" if all(limit.low <= v.amount <= limit.high for v in values) else "no"}
        # Without a value, only its classes tell anything, and they need not settle the matter.
        limits = self.plant.limits_of(self.types(name))
        verdicts = {"unknown"}
        for kind in (kind for kind in KINDS if bears_on(limit.kind, kind)):
            low, high = allowed(limits, kind)
            if (low, high) != (-math.inf, math.inf):
                inside = limit.low <= low and high <= limit.high
                verdicts |= {"yes", "no"} if low > high else {"yes" if inside else "no"}
        return verdicts

    def values_out_of_range(self, name):
        limits = self.plant.limits_of(self.types(name))
        return [value for value in self.values(name) for limit in limits
                if bears_on(limit.kind, value.other)
                and not limit.low <= value.amount <= limit.high]

    def has_limits_that_clash(self, name):
        limits = self.plant.limits_of(self.types(name))
        return any(low > high for low, high in (allowed(limits, kind) for kind in KINDS))

    def is_installed_twice(self, name):
        return len({other for other, _ in self.installed(name)}) > 1
