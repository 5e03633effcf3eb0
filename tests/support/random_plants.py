"""Making small random plants for the naive model, and writing them in a mixture of dialects."""

import math
from fractions import Fraction

import amounts
import histories
from plant_model import KINDS, Fact, Limit, Plant, Thing, View, allowed

TAGS, ITEMS, COMPONENTS = ["t0", "t1"], ["i0", "i1", "i2"], ["c0", "c1"]
CLASSES = ["Base", "Model", "Variant", "Duty", "State"]
REQUIREMENTS = ["Wish", "Order"]
# The present lies between the third day and the fourth.
DAYS = ["2001-01-01", "2002-06-15", "2003-03-01", "2201-01-01", "2202-02-02"]
# Nothing changes between these, so they stand for all instants.
INSTANTS = ["2000-01-01", *DAYS]

PSI = Fraction("6.894757293168361") / 100
# For each space and symbol: the factor and the offset that give an amount in that unit.
UNITS = {
    "temperature": {"°C": (1, 0), "°F": (Fraction(9, 5), 32), "K": (1, Fraction("273.15"))},
    "pressure": {"barg": (1, 0), "kPag": (100, 0), "bara": (1, Fraction("1.01325")),
                 "kPa": (100, Fraction("101.325"))},
    "pressure difference": {"bar": (1, 0), "kPa": (100, 0), "barg": (1, 0), "kPag": (100, 0),
                            "bara": (1, 0), "psid": (1 / PSI, 0)},
    "temperature difference": {"K": (1, 0), "°C": (1, 0), "°F": (Fraction(9, 5), 0),
                               "Δ°C": (1, 0), "Δ°F": (Fraction(9, 5), 0)},
}
SCALES = {symbol: f"<urn:rdlstore:unit:{name}>" for symbol, name in {
    "°C": "degreeCelsius", "°F": "degreeFahrenheit", "Δ°C": "celsiusDegreeOfDifference",
    "Δ°F": "fahrenheitDegreeOfDifference", "bar": "bar", "bara": "barAbsolute",
    "kPa": "kilopascal", "kPag": "kilopascalGauge", "psid": "symbol:psid"}.items()} | amounts.SCALES
SPACES = ":Cooling rdfs:label 'Temperature difference' . :Loss rdfs:label 'Pressure difference' .\n"


def in_some_unit(rng, kind, *numbers):
    """The symbol of a unit, and then each number in that unit, or None for a missing bound."""
    symbol, (factor, offset) = rng.choice(list(UNITS[KINDS[kind][0]].items()))
    return symbol, *(f"{float(x * factor + offset):.15g}" if math.isfinite(x) else None
                     for x in numbers)


def amount_of(kind, number, symbol):
    """The reverse of in_some_unit(). A unit that does not suit the kind is left for all to see."""
    if symbol not in UNITS[KINDS[kind][0]]:
        return f"{number} {symbol}"
    factor, offset = UNITS[KINDS[kind][0]][symbol]
    return round(float((number - offset) / factor), 6)


def random_bounds(rng):
    low, high = sorted(rng.choices(range(1, 9), k=2))
    return rng.choice([(low, high), (low, high), (low, math.inf), (-math.inf, high)])


def random_days(rng, begin=None, end=None):
    """A beginning and perhaps an ending, within the given ones."""
    days = [day for day in DAYS if (begin or day) <= day and (not end or day < end)]
    first = rng.choice(days)
    return first, rng.choice([day for day in days if day > first] + [None])


def add_things(rng, plant):
    for name in TAGS + ITEMS + COMPONENTS:
        status = rng.choice([None, "proposed", "non-actual"]) if name == "i2" else None
        plant.things[name] = Thing(name, status=status)
    for number in range(rng.randint(3, 7)):
        if number < 3:
            wholes = (rng.choice(TAGS), rng.choice(ITEMS))
        else:
            wholes = (rng.choice([x.name for x in plant.things.values() if x.status != "built"]),)
        status = None
        if not any(map(plant.is_planned, wholes)):
            status = rng.choice([None] * 5 + ["proposed", "built"])
        days = random_days(rng, *plant.extent(wholes[0]))
        plant.things[f"p{number}"] = Thing(f"p{number}", wholes, *days, status)


def add_facts(rng, plant, kinds):
    def add(verb, subject, other, amount=None):
        days = (None, None) if rng.random() < 0.65 else random_days(rng)
        plant.facts.append(Fact(f"f{len(plant.facts)}", verb, subject, other, amount, *days))

    def rank(name):
        """A part has a higher rank than its whole, so that composition has no cycle."""
        return max((COMPONENTS.index(x) + 1 for x in plant.lives(name) if x in COMPONENTS),
                   default=0)

    names, views = list(plant.things), [View(plant, at) for at in INSTANTS]
    for _ in range(rng.randint(2, 6)):
        add("member", rng.choice(names), rng.choice(CLASSES))
    for _ in range(rng.randint(2, 6)):
        add("value", rng.choice(names), rng.choice(kinds), rng.randint(1, 8))
    pairs = [(a, b) for a in names for b in names if not plant.lives(a) & plant.lives(b) and any(
        {a, b} <= view.things for view in views)]
    for _ in range(3):
        a, b = rng.choice([(a, b) for a, b in pairs if rank(a) > rank(b)])
        add("part", a, b)
        pairs.remove((a, b))
        a, b = rng.choice([(a, b) for a, b in pairs if a < b])
        add("connected", a, b)
        pairs.remove((a, b))


def add_limits(rng, plant, kinds):
    """No class is empty by itself, so that every clash is one between the classes of a thing."""
    for _ in range(rng.randint(3, 7)):
        plant.limits.append(Limit(rng.choice(CLASSES + REQUIREMENTS), rng.choice(kinds),
                                  *random_bounds(rng)))
        ranges = [allowed(plant.limits_of({x}), kind) for x in plant.superclasses for kind in kinds]
        if any(low > high for low, high in ranges):
            plant.limits.pop()


def random_plant(rng):
    plant = Plant(superclasses={"Base": [], "Model": ["Base"], "Variant": ["Model"],
                                "Duty": rng.choice([[], ["Base"]]), "State": [],
                                "Wish": [], "Order": ["Wish"]})
    kinds = rng.choice([["Heat", "PeakHeat"], ["Drop", "SeatDrop"]]) + [rng.choice(list(KINDS))]
    add_things(rng, plant)
    add_facts(rng, plant, kinds)
    add_limits(rng, plant, kinds)
    return plant


def written_thing(rng, thing):
    name = thing.name
    if thing.wholes:
        text = f":{name} a dm:PhysicalObject .\n" + histories.period(
            name, " ".join(thing.wholes), thing.begin, thing.end, rng.choice(histories.DIALECTS))
    else:
        text = histories.whole_lives(*((name, "") if name in TAGS else ("", name)))
        text += f":{name} a dm:ArrangedIndividual .\n"
        if not thing.status and rng.random() < 0.3:
            text += f":{name} a dm:ActualIndividual .\n"
    if thing.status in ("proposed", "built"):
        text += f"[] a dm:LifecycleStage ; dm:hasInterest :{name} ; dm:hasInterested :owner .\n"
    return text + {"built": f":{name} a dm:ActualIndividual .\n", "non-actual":
                   f":{name} a <http://data.15926.org/lci/NonActualIndividual> .\n",
                   }.get(thing.status, "")


# For each verb: the template, the entity type, the two roles of both, and the predicate.
RELATIONSHIPS = {
    "member": ("ClassificationOfIndividual", "Classification", "Classified", "Classifier", "a"),
    "part": ("AssemblyOfAnIndividual", "AssemblyOfIndividual", "Part", "Whole", "lis:partOf"),
    "connected": ("DirectConnectionOfTwoIndividuals", "DirectConnection", "Side1", "Side2",
                  "lis:connectedTo"),
}


def written_fact(rng, fact):
    dates = "".join(f":{fact.name} tpl:val{role}Date '{day}'^^xsd:date .\n"
                    for role, day in (("Effective", fact.begin), ("Deprecation", fact.end)) if day)
    dialect = "templates" if dates else rng.choice(histories.DIALECTS)
    if fact.verb == "value":
        symbol, number = in_some_unit(rng, fact.other, fact.amount)
        text = amounts.value(fact.subject, fact.other, number, SCALES[symbol], dialect)
        return text.replace("[]", f":{fact.name}", 1) + dates
    template, entity, first, second, predicate = RELATIONSHIPS[fact.verb]
    if dialect == "ido":
        return f":{fact.subject} {predicate} :{fact.other} .\n"
    prefix, name = ("tpl", template) if dialect == "templates" else ("dm", entity)
    return (f":{fact.name} a {prefix}:{name} ; {prefix}:has{first} :{fact.subject} ;"
            f" {prefix}:has{second} :{fact.other} .\n" + dates)


def written_limit(rng, limit):
    symbol, low, high = in_some_unit(rng, limit.kind, limit.low, limit.high)
    return amounts.limit(limit.owner, limit.kind, low, high, SCALES[symbol],
                         rng.choice(["templates", "part2"]))


def written(rng, plant, namespace):
    """Turtle in which every name of the plant is in its own namespace."""
    text = f"@prefix : <{namespace}> .\n" + SPACES
    text += ":Drop rdfs:subClassOf :Loss . :Rise rdfs:subClassOf :Cooling .\n"
    text += ":Warmth rdfs:label 'Temperature' . :Heat rdfs:subClassOf :Warmth .\n"
    text += ":owner a dm:PossibleIndividual .\n"
    for kind, (_, above) in KINDS.items():
        text += f":{kind} rdfs:subClassOf :{above} .\n" if above else f":{kind} a owl:Class .\n"
    for name, above in plant.superclasses.items():
        text += f":{name} a dm:ClassOfInanimatePhysicalObject .\n"
        text += "".join(f":{name} rdfs:subClassOf :{x} .\n" for x in above)
    text += "".join(written_thing(rng, thing) for thing in plant.things.values())
    text += "".join(written_fact(rng, fact) for fact in plant.facts)
    return text + "".join(written_limit(rng, limit) for limit in plant.limits)
