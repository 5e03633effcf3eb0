"""What must stay the same when a store is exported in a dialect and loaded again."""

import json
import re
from collections import Counter, defaultdict

from quads import parse

MINTED = "urn:rdlstore:id:"
SAME_NAMESPACES = {
    "http://posccaesar.org/rdl/": "http://data.posccaesar.org/rdl/",
    "http://data.15926.org/tpl/": "http://data.posccaesar.org/tpl/",
    "http://standards.iso.org/iso/15926/part14/": "http://rds.posccaesar.org/ontology/lis14/rdl/",
    "http://dm.rdlfacade.org/data#": "dm:",
    "http://data.15926.org/dm/": "dm:",
    "http://standards.iso.org/iso/ts/15926/-8/ed-1/tech/reference-data/data-model#": "dm:",
    "http://rds.posccaesar.org/2008/02/OWL/ISO-15926-2_2003#": "dm:",
}

# These say no more than the other dialect's way of saying them. All else must stay as it is.
GENERAL_PREDICATES = set("""
    type subClassOf label comment altLabel definition hasDesignation hasDesignationAltern
    hasDefinition annSynonym annTextDefinition temporalPartOf hasTemporalPart partOf hasPart
    participantIn participatesIn hasParticipant connectedTo before after hasBeginning begins
    hasEnding hasEnd ends""".split())
DATES = {"valEffectiveDate", "valDeprecationDate", "inXSDDate", "inXSDDateTime", "inXSDgYear",
         "inXSDgYearMonth", "inXSDDateTimeStamp"}
GENERAL_NODES = {kind: set(roles.split()) for kinds, roles in {
    "Specialization": "hasSubclass hasSuperclass",
    "SpecializationOfClassOfIndividual": "hasSubClass hasSuperClass",
    "Classification ClassificationOfIndividual ClassificationOfClassOfIndividual":
        "hasClassified hasClassifier",
    "ClassOfIdentification ClassOfDefinition ClassOfDescription": "hasRepresented hasPattern",
    "ClassifiedIdentificationOfIndividual": "hasIdentified valIdentifier",
    "TemporalWholePart CompositionOfIndividual CompositionOfAnIndividual Participation Beginning"
    " Ending": "hasPart hasWhole",
    "ConnectionOfIndividual Directed IndirectConnection IndirectConnectionOfTwoIndividuals":
        "hasSide1 hasSide2",
    "TemporalSequence": "hasPredecessor hasSuccessor",
    "IndividualHasTemporalPart": "hasTemporalPart hasTemporalWhole",
    "BeginningOfIndividualAtClassifiedEvent": "hasBegunIndividual hasStartTime valStartTime",
    "EndingOfIndividualAtClassifiedEvent": "hasEndedIndividual hasEndingTime valEndTime",
    "ExpressString": "hasContent",
    "PlainValue": "possessor property content",
    "RepresentationOfGregorianDateAndUtcTime":
        "hasYear hasMonth hasDay hasHour hasMinute hasSecond",
    "IndividualHasIndirectPropertyWithValue":
        "hasPossessor hasIndirectPropertyType valPropertyValue hasScale",
    "ClassOfIndividualHasIndirectPropertyWithBoundingValues"
    " ClassOfIndividualHasIndirectPropertyWithMinimumValue"
    " ClassOfIndividualHasIndirectPropertyWithMaximumValue":
        "hasPossessorType hasIndirectPropertyType valLowerBound valUpperBound valMinimumValue"
        " valMaximumValue valMinValue valMaxValue hasScale",
}.items() for kind in kinds.split()}


def local(term):
    return re.split("[/#:]", term[1])[-1]


def spelled(text):
    for other, first in SAME_NAMESPACES.items():
        text = text.replace(other, first)
    return text


def statements(rdl, store):
    return parse(spelled(rdl("export", "-s", store, "--to", "nquads")))


def by_subject(quads):
    said = defaultdict(list)
    for quad in quads:
        said[quad[0]].append(quad)
    return said


def is_general_node(quads, uses):
    kinds = {local(quad[2]) for quad in quads if local(quad[1]) == "type"}
    kinds -= {"NamedIndividual", "Thing"}
    if not kinds or not kinds <= GENERAL_NODES.keys():
        return False
    roles = {"type"}.union(DATES, *(GENERAL_NODES[kind] for kind in kinds))
    is_pattern = kinds <= {"ExpressString", "RepresentationOfGregorianDateAndUtcTime"}
    return ({local(quad[1]) for quad in quads} <= roles
            and uses == ({"hasPattern"} if is_pattern else set()))


def shape(quad):
    return tuple("_" if term[0] == "blank" else term for term in quad)


def lost(before, after):
    """The statements that are gone, and that say more than anything that could replace them."""
    uses, said = defaultdict(set), by_subject(after)
    for quad in before:
        uses[quad[2]].add(local(quad[1]))
    joined = {(quad[0], quad[2]) for quad in map(shape, after)}
    for quads in (quads for node, quads in said.items() if node[1].startswith(MINTED)):
        ends = {shape(quad)[2] for quad in quads}
        ends |= {shape(text)[2] for quad in quads for text in said.get(quad[2], ())
                 if local(text[1]) == "hasContent"}
        joined |= {(a, b) for a in ends for b in ends}

    def is_replaced(quad):
        ends = shape(quad)[0], shape(quad)[2]
        return local(quad[1]) in DATES or (local(quad[1]) in GENERAL_PREDICATES
                                           and (ends in joined or ends[::-1] in joined))

    needed = Counter(shape(quad) for node, quads in by_subject(before).items()
                     if not is_general_node(quads, uses[node])
                     for quad in quads if not is_replaced(quad))
    return list(needed - Counter(map(shape, after)))


def plain(answer):
    """An answer without its evidence, its order, or the nodes that a dialect needs."""
    if isinstance(answer, list):
        return sorted(json.dumps(plain(row), sort_keys=True) for row in answer
                      if not (isinstance(row, dict) and plain(row.get("iri")) == "_"))
    if isinstance(answer, dict):
        return {key: plain(value) for key, value in answer.items()
                if key not in ("node", "prefixed", "proof")}
    return "_" if isinstance(answer, str) and answer.startswith(("_:", MINTED)) else answer


def answer_to(rdl, store, question):
    done = rdl.run(*question, "-s", store, "--format", "json", status=None)
    answer = json.loads(spelled(done.out)) if done.out else None
    if question[0] == "show" and answer:
        answer = {key: answer[key] for key in ("label", "definition", "retired")}
    return done.returncode, plain(answer)


def questions_about(things=(), classes=(), properties=(), times=()):
    moments = [(), *(("--at", time) for time in times)]
    timed = [(command, thing) for thing in things
             for command in ("types", "wholes", "parts", "connected", "values")]
    timed += [("instances", name) for name in classes] + [("select", name) for name in properties]
    return ([(*question, *moment) for question in timed for moment in moments]
            + [(command, thing) for thing in things for command in ("show", "history", "installed")]
            + [(command, name) for name in classes
               for command in ("show", "subs", "supers", "types", "ranges")])


def check_round_trips(rdl, questions):
    """Returns how many of the questions have an answer that is not empty."""
    before = statements(rdl, rdl.store)
    answers = [answer_to(rdl, rdl.store, question) for question in questions]
    # The model of Part 2 in OWL says that the ends of a specialization are classes. That rightly
    # gives new conclusions once its own specializations are written as relationships.
    is_model = any((local(quad[1]), local(quad[2])) == ("onProperty", "hasSuperclass")
                   for quad in before)
    for dialect in ("owl", "part2"):
        copy = rdl.folder / f"{dialect}.rdl"
        rdl("export", "--as", dialect, "-o", f"{dialect}.trig")
        rdl("load", "-s", copy, f"{dialect}.trig")
        gone = lost(before, statements(rdl, copy))
        assert not gone, f"{dialect} loses {gone}"
        options = ("--stated",) if is_model and dialect == "part2" else ()
        for question, expected in zip(questions, answers):
            if options:
                expected = answer_to(rdl, rdl.store, (*question, *options))
            found = answer_to(rdl, copy, (*question, *options))
            assert found == expected, f"{dialect} alters {question}:\n{expected}\n{found}"
        differences = rdl("diff", rdl.store, copy, *options, status=None)
        assert not differences, f"{dialect} differs:\n{differences}"
    return sum(status == 0 and bool(answer) for status, answer in answers)
