"""`check` looks across temporal parts and installations, and says when a fault holds."""

import pytest
from amounts import limit, value

PLANT = (""":tag a dm:FunctionalPhysicalObject . :item a dm:MaterializedPhysicalObject ."""
         + limit("Duty", "T", 150, 200, "C") + limit("Model", "T", 0, 100, "C"))
SHAFT = """:Fit a dm:ClassOfDirectConnection ; dm:hasClassOfSide1 :Shaft ;
    dm:hasClassOfSide2 :Seal ;
    dm:hasEnd1Cardinality [ a dm:Cardinality ; dm:hasMaximumCardinality 1 ] ."""
PLANNED = "[] a dm:LifecycleStage ; dm:hasInterest :{} ; dm:hasInterested :owner ."


def dates(begin, end):
    return "".join(f"; tpl:val{role}Date '{year}-01-01' "
                   for role, year in (("Effective", begin), ("Deprecation", end)) if year)


def part(name, wholes, begin=None, end=None):
    return f":{name} lis:temporalPartOf {wholes} {dates(begin, end)}."


def cold(thing, begin=None, end=None):
    return value(thing, "T", 20, "C").replace(" .\n", dates(begin, end) + ".")


def member(thing, of, begin, end):
    return (f"[] a tpl:ClassificationOfIndividual ; tpl:hasClassified :{thing} ;"
            f" tpl:hasClassifier :{of} {dates(begin, end)}.")


def fit(shaft, seal, begin=None, end=None):
    return (f"[] a dm:DirectConnection, :Fit ; dm:hasSide1 :{shaft} ; dm:hasSide2 :{seal}"
            f" {dates(begin, end)}.")


def within(inner, outer, begin=None, end=None):
    return (f"[] a dm:CompositionOfIndividual ; dm:hasPart :{inner} ; dm:hasWhole :{outer}"
            f" {dates(begin, end)}.")


def found(rdl, *rules):
    rows = rdl.json("check", *(word for rule in rules for word in ("--rule", rule)), status=None)
    return sorted(((row["severity"], row["iri"].split("/")[-1],
                    *(row[side] and int(row[side][:4]) for side in ("begin", "end")))
                   for row in rows), key=str)


IN_DUTY = part("a", ":item", 2019, 2022) + ":a a :Duty ."
LIMITS = {
    "model in duty": (":tag a :Duty . :item a :Model ." + part("i", ":tag, :item", 2020),
                      [("error", "item", 2020, None)]),
    "undated installation": (":tag a :Duty . :item a :Model ." + part("i", ":tag, :item"),
                             [("error", "item", None, None)]),
    "duty of a part of the tag": (
        ":item a :Model . :d a :Duty ." + part("d", ":tag", 2022, 2024)
        + part("i", ":tag, :item", 2020, 2023), [("error", "item", 2022, 2023)]),
    "removed before the duty": (":item a :Model . :d a :Duty ." + part("d", ":tag", 2022)
                                + part("i", ":tag, :item", 2020, 2022), []),
    "two parts": (IN_DUTY + part("b", ":item", 2021, 2023) + cold("b"),
                  [("error", "b", 2021, 2022)]),
    "one part after the other": (IN_DUTY + part("b", ":item", 2022) + cold("b"), []),
    "undated part": (IN_DUTY + part("b", ":item", None, 2024) + cold("b"),
                     [("warning", "b", 2019, 2022)]),
    "past and future": (":item a :Duty ." + cold("item", 2001, 2002) + cold("item", 2090),
                        [("error", "item", 2001, 2002), ("error", "item", 2090, None)]),
    "dated class": (member("item", "Duty", 2001, 2005) + cold("item", 2003),
                    [("error", "item", 2003, 2005)]),
    "one class after the other": (
        member("item", "Duty", 2001, 2005) + member("item", "Model", 2005, None), []),
    "installed twice": (":tag a :Duty ." + cold("item") + part("i", ":tag, :item", 2001, 2002)
                        + part("j", ":tag, :item", 2004, 2005),
                        [("error", "item", 2001, 2002), ("error", "item", 2004, 2005)]),
    "plan and fact": (IN_DUTY + part("b", ":item", 2020) + cold("b") + PLANNED.format("b"), []),
    "unfit plan": (":tag a :Duty . :item a :Model ." + part("i", ":tag, :item", 2020)
                   + PLANNED.format("i"), [("warning", "item", 2020, None)]),
    "intersection": (
        "[] a tpl:IntersectionOf2Classes ; tpl:hasClass1 :A ; tpl:hasClass2 :B ;"
        " tpl:hasClassIntersection :Duty ." + cold("item")
        + member("item", "A", 2001, 2005) + member("item", "B", 2003, 2007),
        [("error", "item", 2003, 2005)]),
}


@pytest.mark.parametrize("name", LIMITS)
def test_limits(rdl, name):
    text, expected = LIMITS[name]
    rdl.load(PLANT + text)
    assert found(rdl, "out-of-range", "empty-range") == expected


COUNTS = {
    "two parts": (part("a", ":x", 2001, 2005) + part("b", ":x", 2003) + fit("a", "s")
                  + fit("b", "t"), [("error", "x", 2003, 2005)]),
    "replaced": (fit("x", "s", 2001, 2003) + fit("x", "t", 2003), []),
    "past": (fit("x", "s", 2001, 2004) + fit("x", "t", 2003), [("error", "x", 2003, 2004)]),
    "parts of the seals": (part("s1", ":s", 2001, 2003) + part("t1", ":t", 2003) + fit("x", "s1")
                           + fit("x", "t1"), []),
    "undated part and whole": (part("a", ":x") + fit("a", "s") + fit("x", "t"),
                               [("error", "x", None, None)]),
    "undated parts": (part("a", ":x") + part("b", ":x") + fit("a", "s") + fit("b", "t"),
                      [("warning", "x", None, None)]),
    "plan": (part("a", ":x", 2001) + PLANNED.format("a") + fit("a", "s") + fit("x", "t"), []),
}


@pytest.mark.parametrize("name", COUNTS)
def test_cardinalities(rdl, name):
    text, expected = COUNTS[name]
    rdl.load(SHAFT + text)
    assert found(rdl, "cardinality") == expected


@pytest.mark.parametrize("text, expected", [
    (within("u", "w") + within("w", "u"), [("error", "u", None, None)]),
    (within("u", "w", 2001, 2003) + within("w", "u", 2002), [("error", "u", 2002, 2003)]),
    (within("u", "w", 2001, 2003) + within("w", "u", 2003), []),
    (within("u", "w") + f":u a :A {dates(2001, 2003)}. :w a :A {dates(2003, None)}.",
     [("error", "u", 2001, 2003)]),
    (within("u", "w") + f":u a :A {dates(2001, 2004)}. :w a :A {dates(2003, None)}.", []),
])
def test_compositions(rdl, text, expected):
    rdl.load(text)
    assert found(rdl, "composition-cycle", "part-outside-whole") == expected


@pytest.mark.parametrize("amounts, count", [("20, 30", 1), ("20, 20.0", 0)])
def test_a_value_has_one_magnitude(rdl, amounts, count):
    rdl.load(value("x", "T", amounts, "C"))
    assert len(found(rdl, "repeated-attribute")) == count


def test_the_message_says_when(rdl):
    rdl.load(PLANT + LIMITS["two parts"][0])
    assert "from 2021-01-01 until 2022-01-01" in rdl("check", "--rule", "out-of-range", status=1)


ASSEMBLY = """:p a dm:PhysicalObject ; lis:temporalPartOf :w . :w a dm:{} .
    [] a dm:AssemblyOfIndividual ; dm:hasPart :i ; dm:hasWhole :p ."""
QUANTIFIED = "[] a dm:PropertyQuantification ; dm:hasInput :p ; dm:hasResult {} ."
ELEMENTS = ":n a dm:MultidimensionalNumber ; dm:hasElements ( {} ) ."


@pytest.mark.parametrize("text, count", [
    (ASSEMBLY.format("ArrangedIndividual"), 0), (ASSEMBLY.format("PhysicalObject"), 1),
    (QUANTIFIED.format("21.5"), 0), (QUANTIFIED.format("'warm'"), 1),
    (ELEMENTS.format("2 3.5"), 0), (ELEMENTS.format("2 'three'"), 1)])
def test_inherited_types_and_literal_numbers_fit_their_attributes(rdl, text, count):
    rdl.load(text)
    assert len(found(rdl, "attribute-type")) == count
