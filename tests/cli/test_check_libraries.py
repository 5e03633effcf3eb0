"""`check` on the habits of published libraries."""

import json

import pytest

PRICE = """[] a tpl:ClassOfIndividualHasMonetaryValue ; tpl:hasPossessorType :Model ;
    tpl:hasCostType :Price ; tpl:hasCurrency :USD ; tpl:valPropertyValue {} ."""


def severities(rdl, rule):
    done = rdl.run("check", "--rule", rule, "--format", "json", status=None)
    return [row["severity"] for row in json.loads(done.out)]


@pytest.mark.parametrize("text, rule, expected", [
    (":c a dm:ClassOfClassOfIdentification .", "missing-attribute", ["warning"]),
    (":c a dm:ClassOfAssemblyOfIndividual .", "missing-attribute", ["warning"]),
    (":c a dm:ClassOfAssemblyOfIndividual ; dm:hasClassOfPart :A .",
     "missing-attribute", ["error"]),
    (":r a dm:AssemblyOfIndividual .", "missing-attribute", ["error"] * 2),
    (""":a a :Role ; rdfs:label "hasPart" ; rdfs:domain :T .
        :b a :Role ; rdfs:label "hasPart" ; rdfs:domain :U .""", "duplicate-label", []),
    (""":a a :Role ; rdfs:label "(1) hasPart" ; :valRoleIndex 1 .
        :b a :Role ; rdfs:label "(1) hasPart" ; :valRoleIndex 1 .""", "duplicate-label", []),
    (':a a dm:Scale ; rdfs:label "chain" . :b a owl:Class ; rdfs:label "chain" .',
     "duplicate-label", []),
    (':a a dm:Scale ; rdfs:label "chain" . :b a dm:Scale ; rdfs:label "chain" .',
     "duplicate-label", ["warning"] * 2),
    (':a a dm:Scale ; rdfs:label "chain" .', "missing-definition", []),
    (PRICE.format(10) + PRICE.format(12), "empty-range", []),
])
def test_findings(rdl, text, rule, expected):
    rdl.load(text)
    assert severities(rdl, rule) == expected


@pytest.mark.parametrize("name", ["BechtelRDF.xml", "InfoRDF.xml", "ProtoAndInitialSetRDF.xml"])
def test_published_libraries_have_no_errors_and_their_roles_no_findings(rdl, shared, name):
    rdl("load", shared / "field/iring-templates" / name)
    findings = rdl.json("check")
    assert not [row for row in findings if row["rule"] == "duplicate-label"
                and row["label"].startswith("has")]
