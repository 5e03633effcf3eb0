"""iRING's templates, Aibel's values, and the dimensions of ISO 15926-2."""

import re

import pytest

PREFIXES = """
    @prefix t: <http://tpl.rdlfacade.org/data#> . @prefix r: <http://rdl.rdlfacade.org/data#> .
    @prefix unit: <urn:rdlstore:unit:> . @prefix uom: <http://data.posccaesar.org/uom/> .
    @prefix old: <http://data.posccaesar.org/rdl/> .
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""
LINE = PREFIXES + """
    :tag a t:R66921101783 ; t:R44537504070 :line ; t:R22674749688 "L-40" .
    :alias a t:R30193386273 ; t:R44537504070 :line ; t:R22674749688 "Feed" .
    :bore a t:R77443358818 ; t:R16314127825 :line ; t:R90688063648 "2"^^xsd:double ;
        t:R93884193692 r:R34755432270 .
    :heat a t:R74424074375 ; t:R11450580697 :line ; t:R56806886394 r:R21210571481 ;
        t:R65789235245 "212"^^xsd:double ; t:R10528152386 r:R45708437750 .
    :none a t:R30736898138 ; t:R16314127825 :line ; t:R90688063648 rdf:nil ;
        t:R93884193692 rdf:nil .
    :paint a :OwnTemplate ; t:R44537504070 :line ; t:R30790108016 :Paint ; t:R22674749688 "Red" .
    :sent a t:R68351870218 ; t:R24789019807 :line ; t:R51443150908 :Sent ;
        t:R94874654032 "2011-04-05"^^xsd:date .
    :in a t:R41248767846 ; t:R77585325576 :line ; t:R62348020201 :area .
    :on a :OwnAssembly ; t:R58951773002 :valve ; t:R85898998707 :line .
    :to a :OwnConnection ; t:R62330117117 :valve ; t:R78459697944 :tank .
"""
DIMENSIONS = PREFIXES + """
    :d a dm:DimensionOfIndividual ; dm:hasIndividual :beam ; dm:hasIndividualDimension :span .
    :s a dm:SpecializationOfIndividualDimensionFromProperty ;
        dm:hasSubclass :span ; dm:hasSuperclass :p1 .
    :e a dm:DimensionOfShape ; dm:hasShape :Round ; dm:hasDimension :across .
    :f a dm:PropertyForShapeDimension ; dm:hasShapeDimension :across ; dm:hasProperty :p2 .
    :lid a :Round . :p1 a :Size . :p2 a :Size .
    :q1 a dm:PropertyQuantification, unit:metre ; dm:hasInput :p1 ; dm:hasResult 6 .
    :q2 a dm:PropertyQuantification, unit:metre ; dm:hasInput :p2 ; dm:hasResult 2 .
    :g a tpl:ShapeWithDimensionOfIndividual ; tpl:hasPossessor :ring ; tpl:hasDimensionType :Size ;
        tpl:valPropertyValue 3 ; tpl:hasScale unit:metre .
    :h a tpl:ShapeOfIndividualWithReferenceProperty ; tpl:hasPossessor :cap ;
        tpl:hasDimensionType :Size ; tpl:hasProperty :p2 .
"""


def rows(rdl, *arguments):
    return [re.split(r"\s{2,}", line.strip()) for line in rdl(*arguments).splitlines()]


def values(rdl, *arguments):
    return {row[0]: row[1] for row in rows(rdl, "values", *arguments)}


def test_values_have_their_kinds_and_scales(rdl):
    rdl.load(LINE)
    assert values(rdl, "L-40") == {"Nominal diameter": "2 in", "Design temperature": "212 °F",
                                   ":Paint": "Red", ":Sent": "2011-04-05"}
    assert values(rdl, "L-40", "--unit", "degC")["Design temperature"] == "100 °C"
    found = rows(rdl, "select", "nominal diameter", "--min", "50 mm")
    assert found == [["L-40", ":line", "50.8 mm"]]


def test_select_takes_a_template_for_the_kind_that_it_fixes(rdl):
    rdl.load(LINE + 't:R77443358818 rdfs:label "NominalDiameter" .')
    assert rows(rdl, "select", "NominalDiameter") == [["L-40", ":line", "2 in"]]


def test_the_tag_is_the_label_and_other_names_are_found(rdl):
    rdl.load(LINE)
    assert rows(rdl, "search", "Feed")[0][:2] == ["L-40", ":line"]


def test_parts_and_connections_are_known_by_their_roles(rdl):
    rdl.load(LINE)
    assert [row[1] for row in rows(rdl, "wholes", ":valve")] == [":line", ":area"]
    assert [row[1] for row in rows(rdl, "connected", ":tank")] == [":valve"]


def test_a_supplied_label_yields_to_the_data(rdl):
    rdl.load(':Bore rdfs:label "Nominal diameter" .')
    assert len(rdl.json("search", "diameter")) == 1
    rdl.fails("show", "Design temperature")
    rdl.load(LINE + 'r:R17622148043 rdfs:label "DN" .')
    assert values(rdl, "L-40")["DN"] == "2 in"


def test_a_pattern_for_any_type_must_name_a_role(rdl):
    path = rdl.write("any.ttl", """@prefix d: <urn:rdlstore:dialect:> .
        [] d:fact d:Part ; d:type d:any ; d:first d:self ; d:second d:self .""")
    assert "must name a role" in rdl.fails("load", path)


def test_aibel_gives_the_kind_as_a_predicate(rdl):
    rdl.load(PREFIXES + """:skid old:RDS7285516
        [ uom:hasNumericValue 1500 ; uom:hasUnitOfMeasure uom:kilogram ] .""")
    assert values(rdl, ":skid", "--unit", "t") == {"Net dry weight": "1.5 t"}
    assert len(rdl.json("select", "Net dry weight", "--min", "1 t")) == 1


def test_aibel_s_numbered_columns_have_the_names_of_properties(rdl):
    rdl.load(PREFIXES + """:drum
        old:RDS357074 [ uom:hasNumericValue 9 ; uom:hasUnitOfMeasure uom:barg ] ;
        old:RDS360674 [ uom:hasNumericValue 1 ; uom:hasUnitOfMeasure uom:barg ] .""")
    assert values(rdl, ":drum") == {"Pressure": "9 barg", "Lower limit design pressure": "1 barg"}


def test_dimensions_are_values(rdl):
    rdl.load(DIMENSIONS)
    expected = {":beam": "6 m", ":lid": "2 m", ":ring": "3 m", ":cap": "2 m"}
    for thing, amount in expected.items():
        assert values(rdl, thing) == {":Size": amount}
    assert {row[1]: row[2] for row in rows(rdl, "select", ":Size")} == expected
    assert [row[1] for row in rows(rdl, "select", ":Size", "--min", "4 m")] == [":beam"]


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_conversion_keeps_the_values(rdl, dialect):
    rdl.load(LINE + DIMENSIONS)
    things = (":line", ":beam", ":lid", ":ring", ":cap")
    before = [values(rdl, thing) for thing in things]
    converted = rdl.write("converted.ttl", rdl("export", "--as", dialect, "--to", "turtle"))
    rdl("load", converted, "--store", "second.rdl")
    assert [values(rdl, thing, "--store", "second.rdl") for thing in things] == before


def test_published_files(rdl, shared):
    aibel = shared / "field/aibel/mel_rdf.ttl"
    rdl("load", shared / "field/iring-templates/TestRDF_ABC.rdf", aibel)
    # Six of the 37 diameters are rdf:nil.
    assert len(rdl.json("select", "Nominal diameter")) == 31
    kinds = set(re.findall(r"pca:(RDS\d+)\s+\[", aibel.read_text()))
    found = [rdl.json("select", "http://data.posccaesar.org/rdl/" + kind) for kind in kinds]
    assert sum(map(len, found)) == 238
