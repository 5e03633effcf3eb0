"""The rules of `check` about levels, classes of relationship, comparisons and functions."""

import pytest
from amounts import quantified

RULES = ["wrong-level", "wrong-relationship", "wrong-end", "related-end", "wrong-comparison",
         "several-results"]
ERROR, WARNING, NONE = ["error"], ["warning"], []

LEVELS = """:Pump a dm:ClassOfInanimatePhysicalObject . :Screw a dm:ClassOfIndividual .
    :PumpType a dm:ClassOfClassOfIndividual . :Fit a dm:ClassOfDirectConnection .
    :p a dm:PhysicalObject . """
SEALED = ":Sealed a dm:ClassOfAssemblyOfIndividual ; dm:hasClassOfPart :Seal ; " \
         "dm:hasClassOfWhole :Pump . :p a :Pump . "
ASSEMBLY = SEALED + ":r a dm:AssemblyOfIndividual, :Sealed ; dm:hasPart :s ; dm:hasWhole :p . "
TEMPLATES = """[] a tpl:ClassOfAssemblyDefinition ; tpl:hasDefined :Sealed ;
        tpl:hasClassOfPart :Seal ; tpl:hasClassOfWhole :Pump . :p a :Pump .
    :r a tpl:ClassifiedAssemblyOfIndividual ; tpl:hasPart :s ; tpl:hasWhole :p ;
        tpl:hasAssemblyType :Sealed . """
IDO = """:hasSeal rdfs:subPropertyOf lis:hasAssembledPart ; rdfs:domain :Pump ; rdfs:range :Seal .
    :p a :Pump ; :hasSeal :s . """
FIT = """:Fit a dm:ClassOfDirectConnection ; dm:hasClassOfSide1 :Shaft ; dm:hasClassOfSide2 :Seal .
    :r a dm:DirectConnection, :Fit ; dm:hasSide1 :a ; dm:hasSide2 :b . """
WAS_A_SEAL = """:s a :Scrap . [] a tpl:ClassificationOfIndividual ; tpl:hasClassified :s ;
    tpl:hasClassifier :Seal ; tpl:valDeprecationDate "2010-01-01" . """
MADE = """:Made a dm:ClassOfRelationshipWithRelatedEnd1 ; dm:hasRelated :Acme .
    :r a dm:OtherRelationship, :Made ; dm:hasEnd1 :a ; dm:hasEnd2 :b . """


def greater(*pairs):
    return "".join(f"[] a dm:ComparisonOfProperty ; dm:hasGreaterElement :{high} ; "
                   f"dm:hasLesserElement :{low} . " for high, low in pairs)


def maps(*calls):
    return ":F a dm:ClassOfFunctionalMapping . :G a dm:ClassOfFunctionalMapping . " + "".join(
        f"[] a dm:FunctionalMapping, :{function} ; dm:hasInput {given} ; dm:hasResult {result} . "
        for function, given, result in calls)


def sums(*calls):
    return "".join(f"[] a tpl:FunctionalMappingOf2ExpressReals ; tpl:hasFunction :F ; "
                   f"tpl:hasInput1 {a} ; tpl:hasInput2 {b} ; tpl:hasResult {result} . "
                   for a, b, result in calls)


CASES = {
    "wrong-level": [
        (LEVELS + ":Screw a :Pump .", ERROR),
        (LEVELS + ":p a :PumpType .", ERROR),
        (LEVELS + ":p a :Fit .", ERROR),
        (LEVELS + ":Fit a :PumpType .", ERROR),
        (LEVELS + ":p a :Narrow . :Narrow rdfs:subClassOf :PumpType .", ERROR),
        (LEVELS + ":PumpType rdfs:subClassOf :Pump .", ERROR),
        (LEVELS + ":p rdfs:subClassOf :Pump .", ERROR),
        (LEVELS + ":q a :p .", ERROR),
        (":Place a dm:MultidimensionalProperty ; rdfs:subClassOf dm:Property .", NONE),
        (LEVELS + "[] a tpl:ClassificationOfIndividual ; tpl:hasClassified :Screw ;"
         " tpl:hasClassifier :Pump .", ERROR),
        (LEVELS + "[] a tpl:ClassificationOfIndividual ; tpl:hasClassified :Screw ;"
         " tpl:hasClassifier :PumpType .", WARNING),
        (":Pump rdfs:subClassOf lis:PhysicalArtefact . :Screw a owl:Class, :Pump .", WARNING),
        (LEVELS + ":p a :Screw . :Screw a :PumpType ; rdfs:subClassOf :Pump, dm:PhysicalObject ."
         " :unknown a :Pump, :PumpType . :Pump a :Unknown .", NONE),
    ],
    "wrong-relationship": [
        (SEALED + ":r a dm:DirectConnection, :Sealed .", ERROR),
        (SEALED + ":r a dm:FeatureWholePart, :Tight . :Tight rdfs:subClassOf :Sealed .", ERROR),
        (SEALED + ":r a tpl:ClassifiedDirectConnectionOfTwoIndividuals ; tpl:hasSide1 :a ;"
         " tpl:hasSide2 :b ; tpl:hasDirectConnectionType :Sealed .", ERROR),
        (SEALED + ":r a dm:CompositionOfIndividual, :Sealed .", NONE),
    ],
    "wrong-end": [
        *[(start + text, expected) for start in (ASSEMBLY, TEMPLATES, IDO) for text, expected in [
            (":s a :Valve .", WARNING),
            (":s a :Gate . :Gate rdfs:subClassOf :Valve . :Seal owl:disjointWith :Valve .", ERROR),
            (":s a :Lip, :Spare . :Lip rdfs:subClassOf :Seal .", NONE),
            (":s a :Part . :Seal rdfs:subClassOf :Part .", NONE),
            (":s a :Spare . :stay lis:temporalPartOf :s, :tag . :tag a :Seal .", NONE),
        ]],
        (ASSEMBLY, NONE),
        (ASSEMBLY + ":s a :Spare ; lis:installedAs :tag . :tag a :Seal .", NONE),
        (ASSEMBLY + ":s lis:temporalPartOf :v . :v a :Valve ."
         " [] a owl:AllDisjointClasses ; owl:members (:Pump :Seal :Valve) .", ERROR),
        (ASSEMBLY + ":s a :Valve . [] a tpl:DisjointnessOf2Classes ; tpl:hasClass1 :Seal ;"
         " tpl:hasClass2 :Valve .", ERROR),
        (TEMPLATES + WAS_A_SEAL + ':r tpl:valEffectiveDate "2015-01-01" .', WARNING),
        (TEMPLATES + WAS_A_SEAL + ':r tpl:valEffectiveDate "2005-01-01" .', NONE),
        (FIT + ":a a :Seal . :b a :Shaft .", NONE),
        (FIT + ":a a :Seal . :b a :Seal .", WARNING),
    ],
    "related-end": [
        (MADE + ":a a dm:PhysicalObject .", ERROR),
        (MADE, WARNING),
        (MADE + ":a a dm:PhysicalObject ; owl:sameAs :Acme .", NONE),
        (MADE + ":a a dm:PhysicalObject ; lis:temporalPartOf :Acme .", NONE),
        (MADE.replace("RelatedEnd1", "RelatedEnd2") + ":b a dm:PhysicalObject .", ERROR),
    ],
    "wrong-comparison": [
        (greater("ab", "bc", "ca"), ERROR),
        (greater("ab") + ":a owl:sameAs :b .", ERROR),
        (greater("ab", "bc", "ac"), NONE),
        (greater("ab") + quantified(":a", 1, "m") + quantified(":b", 2, "m"), ERROR),
        (greater("ba") + quantified(":a", 1, "m") + quantified(":b", 2, "m"), NONE),
    ],
    "several-results": [
        (maps(("F", 2, 4), ("F", "2.0", 5)), ERROR),
        (maps(("F", 2, 4), ("F", 2, "4.0"), ("G", 2, 5), ("F", 3, 9)), NONE),
        (maps(("F", ":a", ":b"), ("F", ":a", ":c")), WARNING),
        (maps(("F", ":a", ":b"), ("F", ":a", ":c")) + ":b owl:sameAs :c .", NONE),
        (maps(("F", "[dm:hasElements (1 2)]", 3), ("F", "[dm:hasElements (1 2)]", 4)), ERROR),
        (sums((1, 2, 3), (1, 2, 4)), ERROR),
        (sums((1, 2, 3), (2, 1, 4)), NONE),
        (":S a dm:Scale . [] a dm:PropertyQuantification, :S ; dm:hasInput :t ; dm:hasResult 1 ."
         " [] a dm:PropertyQuantification, :S ; dm:hasInput :t ; dm:hasResult 2 .", ERROR),
    ],
}


def findings(rdl, *rules):
    return rdl.json("check", *(f"--rule={rule}" for rule in rules), status=None)


@pytest.mark.parametrize("rule, text, expected", [
    pytest.param(rule, *case, id=f"{rule}-{i}")
    for rule, cases in CASES.items() for i, case in enumerate(cases)])
def test_findings(rdl, rule, text, expected):
    rdl.load(text)
    assert [row["severity"] for row in findings(rdl, rule)] == expected


def test_a_wrong_end_says_when_it_holds(rdl):
    rdl.load(TEMPLATES + ':s a :Valve . :r tpl:valEffectiveDate "2015-03-04" .')
    [finding] = findings(rdl, "wrong-end")
    assert finding["iri"] == "http://example.org/r" and "from 2015-03-04" in finding["message"]


PLM = ["data/pca-plm/*.ttl", "data/ido/*.ttl"]
# Each published set, and then the libraries that it uses.
PUBLISHED = {
    "plm": (PLM, []),
    "pumps": (["field/owl/pump/*"], PLM),
    "fmea": (["field/owl/fmea/*"], ["data/ido/*.ttl"]),
    "iof": (["field/owl/iof/*"], []),
    "aibel": (["field/aibel/*"], PLM),
    "imf": (["field/shacl/*"], PLM),
    "iring": (["field/iring-templates/*"], ["data/iring/*Modified.rdf", "data/iring/*.xls"]),
    "nist": (["data/nist/*.ttl", "data/nist/*.rdf", "field/nist-rfq/*"],
             ["data/iring/*Modified.rdf", "data/templates/*.rdf"]),
    "part8": (["data/part8/*"], ["data/part2/*.rdf"]),
    "part4": (["data/part4/*.csv"], []),
    "cfihos-1.5": (["field/cfihos-1.5/*"], []),
    "lists": (["field/lists/demo-*.csv"], ["data/cfihos/*.xlsx"]),
    "step": (["data/step/ap209*", "data/step/*.stp"], []),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_sets_keep_the_rules(rdl, shared, name):
    # This file makes a series of pumps both a subclass and a member of one class.
    expected = [("warning", "Warman AH series")] if name == "pumps" else []
    for patterns in filter(None, PUBLISHED[name]):
        rdl("load", *(path for pattern in patterns for path in sorted(shared.glob(pattern))))
        assert [(row["severity"], row["label"]) for row in findings(rdl, *RULES)] == expected
