"""Random plants and libraries in a mix of dialects lose nothing to export --as."""

import os
import random

import pytest
from amounts import limit, value
from conftest import PREFIXES
from histories import DIALECTS, period, whole_lives
from round_trips import check_round_trips, questions_about

THINGS, CLASSES, PROPERTIES = ["a", "b", "c"], ["K", "L", "M"], ["Hot", "Cold"]
DATES = ["2010-03-01", "2015-06-01", "2020-09-01"]
TIMES = ["2005-01-01", "2012-01-01", "2015-06-01", "2030-01-01"]

# Each way to relate two things: a predicate, or a type with its two roles.
SPECIALIZATIONS = ["rdfs:subClassOf", "dm:Specialization dm:hasSubclass dm:hasSuperclass",
                   "tpl:SpecializationOfClassOfIndividual tpl:hasSubClass tpl:hasSuperClass",
                   "tpl:SpecializationByPhase tpl:hasSubClass tpl:hasSuperClass"]
CLASSIFICATIONS = ["a", "dm:Classification dm:hasClassified dm:hasClassifier",
                   "tpl:ClassificationOfIndividual tpl:hasClassified tpl:hasClassifier",
                   "tpl:IndividualHasStatus tpl:hasPossessor tpl:hasStatus"]
RELATIONSHIPS = ["lis:partOf", "lis:hasPart", "lis:hasFunctionalPart", "lis:featureOf",
                 "<http://standards.iso.org/iso/15926/part14/hasAssembledPart>", "lis:connectedTo",
                 "lis:directlyConnectedTo", "lis:hasActiveParticipant", ":feeds",
                 "dm:CompositionOfIndividual dm:hasPart dm:hasWhole",
                 "dm:AssemblyOfIndividual dm:hasPart dm:hasWhole",
                 "tpl:CompositionOfAnIndividual tpl:hasPart tpl:hasWhole",
                 "tpl:FeatureOfIndividual tpl:hasPart tpl:hasWhole",
                 "dm:DirectConnection dm:hasSide1 dm:hasSide2",
                 "tpl:IndirectConnectionOfTwoIndividuals tpl:hasSide1 tpl:hasSide2"]
NAMINGS = ["rdfs:label", "skos:prefLabel", "skos:hiddenLabel", "skos:definition", "rdfs:comment",
           "dm:ClassOfIdentification dm:hasRepresented dm:hasPattern",
           "tpl:ClassifiedIdentificationOfIndividual tpl:hasIdentified tpl:valIdentifier"]
PATTERNS = [f"dm:ClassOf{kind} dm:hasRepresented dm:hasPattern"
            for kind in ("Identification", "Definition", "Description", "RepresentationOfThing")]


def extras(rng):
    begin, end = sorted(rng.sample(DATES, 2))
    choices = [f"tpl:valEffectiveDate '{begin}'^^xsd:date", ":agreedBy 'Smith'", "a :Checked",
               f"tpl:valDeprecationDate '{end}'^^xsd:date", "rdfs:comment 'See the minutes'",
               "dm:hasRecordLogicallyDeleted '2021-01-01T00:00:00Z'^^xsd:dateTime"]
    return "".join(f"{choice} ; " for choice, chance in zip(choices, (3, 1, 1, 2, 1, 1))
                   if rng.randrange(12) < chance)


def relate(rng, ways, first, second):
    kind, *roles = rng.choice(ways).split()
    if not roles:
        return f"{first} {kind} {second} .\n"
    node = rng.choice(["[]", f":link{rng.randrange(10**6)}"])
    return f"{node} {extras(rng)} a {kind} ; {roles[0]} {first} ; {roles[1]} {second} .\n"


def piece(rng, serial):
    thing, other = rng.sample(THINGS, 2)
    below, above = sorted(rng.sample(CLASSES, 2))
    holder, named = rng.choice([thing, thing, "stay"]), rng.choice(THINGS + CLASSES)
    kind, text = rng.choice(PROPERTIES), rng.choice(["one", "two"])
    string = rng.choice([f":{text}", f"[ a dm:ExpressString ; dm:hasContent 'Text {serial}' ]"])
    # K is a scale of QUDT. Part 2 has no way to give a scale as a text.
    scale = rng.choice(["C", "F", "K", "text"])
    reified = [] if scale == "text" else ["part2", "direct"]
    amount = value(holder, kind, rng.choice([20, 21.5, "0.10000000000000000001"]), scale,
                   rng.choice(["templates", "templates", "ido"] + reified))
    bounds = limit(below, kind, *rng.choice([(0, 40), (None, 30), (10, None)]), scale,
                   rng.choice(["templates"] + reified[:1]))
    return rng.choice([
        relate(rng, SPECIALIZATIONS, f":{below}", f":{above}"),
        relate(rng, CLASSIFICATIONS, f":{holder}", f":{below}"),
        relate(rng, CLASSIFICATIONS, f":{holder}", rng.choice([f":{above}", f":{above}", ":one"])),
        relate(rng, RELATIONSHIPS, f":{holder}", f":{other}"),
        relate(rng, RELATIONSHIPS, f":{thing}", f":{other}"),
        relate(rng, NAMINGS, f":{named}", f"'Name {serial}'"),
        relate(rng, PATTERNS, f":{named}", string),
        amount.replace("[] a", f"[] {extras(rng)} a", 1),
        bounds.replace("[] a", f"[] {extras(rng)} a", 1),
    ])


def plant(rng):
    begin, end = sorted(rng.sample(DATES + ["2012"], 2))
    pieces = [piece(rng, serial) for serial in range(24)]
    pieces.append(period("stay", "a b", begin, rng.choice([end, None]), rng.choice(DIALECTS)))
    declared = "".join(f":{name} a owl:Class .\n" for name in CLASSES + PROPERTIES)
    strings = "".join(f":{text} a dm:ExpressString ; dm:hasContent 'Text {text}' .\n"
                      for text in ("one", "two"))
    return (PREFIXES + whole_lives("a", "b c") + declared + strings
            + "".join(rng.choice(["%s", "%s", ":site {\n%s}\n"]) % text for text in pieces))


@pytest.mark.parametrize("seed", range(int(os.environ.get("RDL_SEEDS", "4"))))
def test_export_in_a_dialect_loses_and_alters_nothing(rdl, seed):
    rng = random.Random(seed)
    rdl("load", rdl.write("plant.trig", plant(rng)))
    names = [[f":{name}" for name in names] for names in (THINGS, CLASSES, PROPERTIES)]
    assert check_round_trips(rdl, questions_about(*names, rng.sample(TIMES, 2))) > 20
