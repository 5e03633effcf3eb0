"""What a dialect reads is worded by its fact, and counted by `load`, whatever its names are."""

import pytest

PREFIXES = """@prefix t: <http://tpl.rdlfacade.org/data#> . @prefix d: <urn:rdlstore:dialect:> .
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""
IRING = PREFIXES + """
    :tag a t:R66921101783 ; t:R44537504070 :line ; t:R22674749688 "L-40" .
    :alias a t:R30193386273 ; t:R44537504070 :line ; t:R22674749688 "Feed" .
    :bore a t:R77443358818 ; t:R16314127825 :line ; t:R90688063648 2 ; t:R93884193692 rdf:nil .
    :none a t:R30736898138 ; t:R16314127825 :line ; t:R90688063648 rdf:nil .
    :in a t:R41248767846 ; t:R77585325576 :line ; t:R62348020201 :area ; t:R62157498012 :Kind .
    :on a :OwnAssembly ; t:R58951773002 :valve ; t:R85898998707 :line .
    :to t:R62330117117 :line ; t:R78459697944 :tank .
    :by a t:R41886380086 ; t:R84404232682 :line ; t:R26910944649 :flushing .
"""


def related(rdl, thing):
    return sorted((row["words"], row["iri"].rsplit("/")[-1]) for row in rdl.json("related", thing))


def test_iring_needs_no_definitions(rdl):
    rdl.load(IRING)
    assert related(rdl, ":line") == [("connected to", "tank"), ("has part", "valve"),
                                     ("part of", "area"), ("takes part in", "flushing")]
    assert related(rdl, ":flushing") == [("has participant", "line")]
    assert rdl.json("unread") == []


def test_a_drawing_represents_its_object(rdl):
    rdl.load(PREFIXES + """[] a t:R11327281485 ;
        t:R22715013877 :line ; t:R74328815710 :sheet ; t:R35290929175 :Diagram .""")
    assert related(rdl, ":line") == [("represented by", "sheet")]


@pytest.mark.parametrize("text", [
    "[] d:fact d:Part ; d:predicate :P00051 . :a :P00051 :b .",
    "[] d:fact d:Part ; d:inversePredicate :P00051 . :b :P00051 :a .",
    "[] d:fact d:Part ; d:type :Fit ; d:first :x ; d:second :y . :n a :Fit ; :x :a ; :y :b .",
])
def test_a_dialect_of_one_s_own_is_worded_by_its_fact(rdl, text):
    rdl.load(PREFIXES + text)
    assert related(rdl, ":a") == [("part of", "b")]
    assert related(rdl, ":b") == [("has part", "a")]


def test_names_and_empty_amounts_are_not_counted_as_values(rdl):
    assert rdl.json("load", rdl.turtle(IRING))["values"] == 1


def test_the_parts_and_connections_of_classes_are_counted(rdl):
    tally = rdl.json("load", rdl.turtle("""
        [] a tpl:ClassOfAssemblyDefinition ; tpl:hasClassOfWhole :Fan ; tpl:hasClassOfPart :Hub .
        [] a dm:ClassOfDirectConnection ; dm:hasClassOfSide1 :Hub ; dm:hasClassOfSide2 :Shaft ."""))
    assert (tally["parts"], tally["connections"]) == (1, 1)
