"""SKOS concepts can be browsed, and are classes only when that is asked for."""

import pytest

FOLLOW = "--follow-broader"


@pytest.fixture
def papers(rdl):
    rdl.load("""
        :Types skos:hasTopConcept :Diagram . :Diagram skos:narrower :Loop .
        :Wiring skos:broader :Loop ; skos:inScheme :Types . :Loop skos:inScheme :Types .
        :List skos:inScheme :Types . :d1 a :Wiring .
        :Alone a owl:Class . :Pump rdfs:subClassOf :Unit .""")
    return rdl


def test_the_tree_shows_schemes_and_puts_what_stands_alone_last(papers):
    tree = papers.json("tree")
    assert [(row["prefixed"], row["depth"], row.get("relation")) for row in tree] == [
        (":Types", 0, None), (":Diagram", 1, "top concept"), (":Loop", 2, "narrower"),
        (":Wiring", 3, "narrower"), (":List", 1, "top concept"),
        (":Unit", 0, None), (":Pump", 1, None), (":Alone", 0, None)]
    assert papers.names("tree", ":Loop", "--up") == ["Loop", "Diagram", "Types"]
    assert ":Loop  (narrower)" in papers("tree", ":Diagram")


def test_the_option_makes_broader_a_link_of_the_hierarchy(papers):
    assert papers.names("subs", ":Diagram", FOLLOW) == ["Loop", "Wiring"]
    assert papers.names("supers", ":Wiring", FOLLOW) == ["Loop", "Diagram"]
    assert papers.names("instances", ":Diagram", FOLLOW) == ["d1"]
    proof = papers.json("is-instance", ":d1", ":Diagram", FOLLOW)["proof"]
    assert [step["relation"] for step in proof] == ["classification", "broader", "broader"]
    assert "has the broader concept" in papers("is-subclass", ":Loop", ":Diagram", FOLLOW)


@pytest.mark.parametrize("pattern", [
    "?x a :Diagram", "?x rdfs:subClassOf :Loop", "?x rdfs:subClassOf ?y FILTER(?y = :Loop)",
    "?x rdfs:subClassOf ?y FILTER(STRENDS(STR(?x), 'Loop'))"])
def test_inference_follows_broader_only_with_the_option(papers, pattern):
    query = f"SELECT ?x {{ {pattern} }}"
    assert papers.json("query", query, "--infer", FOLLOW)["results"]["bindings"]
    assert not papers.json("query", query, "--infer")["results"]["bindings"]


def test_an_empty_answer_points_to_the_option(papers):
    for command, concept in ("subs", ":Diagram"), ("instances", ":Diagram"), ("supers", ":Loop"):
        done = papers.run(command, concept)
        assert done.out == "" and FOLLOW in done.err
    assert FOLLOW in papers.run("is-subclass", ":Loop", ":Diagram", status=1).err
    assert FOLLOW in papers.run("is-instance", ":d1", ":Diagram", status=1).err
    assert "rdl tree" in papers.run("subs", ":Types").err
    assert papers.run("subs", ":Wiring").err == papers.run("supers", ":Diagram").err == ""
