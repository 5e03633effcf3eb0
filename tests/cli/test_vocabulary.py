"""Properties and templates that are read because of what their vocabulary declares."""

import random

import pytest


def test_a_role_filled_with_nil_gives_no_fact(rdl):
    rdl.load("""[] a tpl:AssemblyOfAnIndividual ; tpl:hasWhole :pump ; tpl:hasPart rdf:nil, :shaft .
        [] a tpl:ClassificationOfIndividual ; tpl:hasClassified :pump ;
            tpl:hasClassifier rdf:nil .""")
    assert rdl.names("parts", ":pump") == ["shaft"]
    assert rdl.names("types", ":pump") == []


def test_one_node_may_be_two_templates(rdl):
    rdl.load("""[] a tpl:AssemblyOfAnIndividual, tpl:ClassificationOfIndividual ;
        tpl:hasWhole :pump ; tpl:hasPart :shaft ; tpl:hasClassified :shaft ;
            tpl:hasClassifier :Shaft .""")
    assert rdl.names("parts", ":pump") == ["shaft"]
    assert rdl.names("types", ":shaft") == ["Shaft"]


NAMED = {"lis:partOf": ("part", False), "lis:hasPart": ("part", True),
         "lis:temporalPartOf": ("temporal", False), "lis:connectedTo": ("connection", False)}


def naive_readings(start, declarations):
    """Applies the rules of OWL to one statement until nothing more follows."""
    holds, size = {(start, False)}, 0
    while size < len(holds):
        size = len(holds)
        for known, turned in [pair for pair in holds if pair[0] not in NAMED]:
            for left, link, right in declarations:
                if known == left:
                    holds.add((left, not turned) if link == "a"
                              else (right, turned != (link == "owl:inverseOf")))
                if known == right and link.startswith("owl:"):
                    holds.add((left, turned != (link == "owl:inverseOf")))
    found = {(NAMED[name][0], NAMED[name][1] != turned) for name, turned in holds if name in NAMED}
    is_temporal = any(kind == "temporal" for kind, _ in found)
    return {(kind, turned) for kind, turned in found if not (is_temporal and kind == "part")}


@pytest.mark.parametrize("seed", range(8))
def test_random_hierarchies_agree_with_a_naive_model(rdl, seed):
    chance = random.Random(seed)
    own = [f":p{i}" for i in range(14)]
    links = ["rdfs:subPropertyOf"] * 4 + ["owl:inverseOf"] * 2 + ["owl:equivalentProperty"]
    declarations = [(chance.choice(own + ["lis:partOf"]), chance.choice(links),
                     chance.choice(own + 2 * list(NAMED))) for _ in range(16)]
    declarations.append((chance.choice(own), "a", "owl:SymmetricProperty"))
    texts = [" ".join(f":x {name} :y{name[2:]} ." for name in own),
             *(" ".join(" ".join(triple) + " ." for triple in half)
               for half in (declarations[:9], declarations[9:]))]
    files = {text: rdl.load(text) for text in chance.sample(texts, 3)}

    def compare(loaded):
        def expected(*wanted):
            return {"y" + name[2:] for name in own if naive_readings(name, loaded) & set(wanted)}

        def answered(command):
            return {row["iri"].rsplit("/", 1)[1] for row in rdl.json(command, ":x")}
        if not expected(("temporal", False), ("temporal", True)):
            assert answered("wholes") - {"x"} == expected(("part", False))
        assert answered("parts") - {"x"} == expected(("part", True))
        assert answered("connected") == expected(("connection", False), ("connection", True))
        assert ({row["iri"].rsplit("/", 1)[1] for row in rdl.json("history", ":x")}
                == expected(("temporal", True)))
        rdl("verify")

    compare(declarations)
    rdl("unload", files[texts[2]])
    compare([triple for triple in declarations[:9] if triple not in declarations[9:]])


def test_a_symmetric_statement_outlives_its_reverse(rdl):
    rdl.load(""":overlaps a owl:SymmetricProperty ; rdfs:subPropertyOf lis:partOf .
        :a :overlaps :b .""")
    rdl("unload", rdl.load(":b :overlaps :a ."))
    assert rdl.names("parts", ":a") == ["b"]
    assert rdl.names("parts", ":b") == ["a"]
    rdl("verify")


def test_roles_follow_their_declarations(rdl):
    rdl.load("""@prefix t: <http://data.15926.org/tpl/> .
        :rotor rdfs:subPropertyOf t:hasPart . :wholeIn owl:inverseOf tpl:hasWhole .
        :n a tpl:AssemblyOfAnIndividual ; :rotor :shaft .""")
    whole = rdl.load(":pump :wholeIn :n .")
    assert rdl.names("parts", ":pump") == ["shaft"]
    rdl("unload", whole)
    assert rdl.names("wholes", ":shaft") == []
    rdl("verify")


def test_the_more_specific_reading_wins(rdl):
    rdl.load("""skos:altLabel rdfs:subPropertyOf rdfs:label .
        lis:temporalPartOf rdfs:subPropertyOf lis:partOf .
        lis:datumUOM rdfs:subPropertyOf lis:hasPart .
        :nickname rdfs:subPropertyOf skos:altLabel, rdfs:label .
        :code rdfs:subPropertyOf rdfs:label .
        :Pump rdfs:label "pump" ; skos:altLabel "a mover" ; :nickname "a lifter" ; :code "A1" .
        :Fan :code "F1" ; :nickname "Blower" .
        :x lis:datumUOM :bar . :x2020 lis:temporalPartOf :x .
        :kindOf rdfs:subPropertyOf rdfs:subClassOf . :Pump :kindOf :Machine .
        :Fan :kindOf :Machine .""")
    assert sorted(row["label"] for row in rdl.json("subs", ":Machine")) == ["F1", "pump"]
    assert rdl.names("search", "lifter") == ["Pump"]
    assert rdl.names("parts", ":x") == []


def test_an_inverse_of_type_classifies_but_not_by_syntax(rdl):
    rdl.load(":has owl:inverseOf rdf:type . :Pump :has :p . owl:NamedIndividual :has :p .")
    assert rdl.names("types", ":p") == ["Pump"]


@pytest.mark.parametrize("link", [
    "{sub} rdfs:subClassOf {parent} .",
    "[] a dm:Specialization ; dm:hasSubclass {sub} ; dm:hasSuperclass {parent} .",
    """@prefix m:
       <http://standards.iso.org/iso/ts/15926/-8/ed-1/tech/reference-data/template-model#> .
       [] a m:TemplateSpecialization ; m:hasSubTemplate {sub} ; m:hasSuperTemplate {parent} ."""])
def test_a_specialized_template_is_read_unless_it_may_deny(rdl, link):
    parents = {"Fitted": "tpl:AssemblyOfAnIndividual", "Bolted": ":Fitted", "R1": ":Fitted",
               "FittedApplicableYesNo": ":Fitted", "Maybe": ":FittedApplicableYesNo"}
    rdl.load(':R1 rdfs:label "FittedNotApplicable" .' + "".join(
        f"[] a :{name} ; tpl:hasWhole :pump ; tpl:hasPart :part{name} ." for name in parents))
    declared = rdl.load("\n".join(link.format(sub=":" + name, parent=parent)
                                  for name, parent in parents.items()))
    assert sorted(rdl.names("parts", ":pump")) == ["partBolted", "partFitted"]
    rdl("unload", declared)
    assert rdl.names("parts", ":pump") == []


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_export_keeps_the_specific_statements(rdl, dialect):
    source = rdl.load("""
        :hasImpeller rdfs:subPropertyOf lis:hasPart . :pump :hasImpeller :impeller ; :code "P1" .
        :code rdfs:subPropertyOf rdfs:label . :rotor rdfs:subPropertyOf dm:hasPart .
        :wholeIn owl:inverseOf dm:hasWhole . :pump :wholeIn :m .
        :n a dm:CompositionOfIndividual ; dm:hasWhole :pump ; :rotor :shaft .
        :m a dm:CompositionOfIndividual ; dm:hasPart :seal .
        :Fitted rdfs:subClassOf tpl:CompositionOfAnIndividual .
        :f a :Fitted ; tpl:hasWhole :pump ; tpl:hasPart :foot . :item lis:installedAs :pump .""")
    text = rdl("export", "--as", dialect, "--to", "ntriples")
    for kept in ("hasImpeller> <http://example.org/impeller>", 'code> "P1"', "installedAs> <",
                 "rotor> <http://example.org/shaft>", "#type> <http://example.org/Fitted>"):
        assert kept in text
    rdl("diff", source, rdl.write("out.nt", text))


@pytest.mark.parametrize("mark, retired", [
    ('"true"@en', True), ('"True"', True), ("1", True), ('" true "^^xsd:string', True),
    ('"false"@en', False), ("0", False), (":true", False)])
def test_ways_to_write_deprecated(rdl, mark, retired):
    rdl.load(f":Old a owl:Class ; owl:deprecated {mark} .")
    assert ("retired" in rdl("show", ":Old")) == retired


def test_installed_as(rdl):
    rdl.load("""@prefix time: <http://www.w3.org/2006/time#> .
        :sn1 lis:installedAs :tag1 . :tag2 lis:hasInstalled :stay .
        :stay lis:temporalPartOf :sn2 ;
            lis:hasBeginning [ time:inXSDDate "2020-03-01"^^xsd:date ] .""")
    for item, tag in (("sn1", "tag1"), ("sn2", "tag2")):
        assert rdl.names("installed", ":" + tag) == [item]
        assert rdl.names("installed", ":" + item) == [tag]
        assert item in rdl("history", ":" + tag) and tag in rdl("history", ":" + item)
    assert rdl.names("installed", ":tag2", "--at", "2019") == []
    assert [row["certain"] for row in rdl.json("installed", ":tag2", "--at", "2021")] == [True]
    assert [row["certain"] for row in rdl.json("installed", ":tag1", "--at", "2021")] == [False]


def test_quality_quantity_value(rdl):
    rdl.load(":fan lis:hasQuality [ a :Mass ; lis:qualityQuantityValue 72 ] .")
    assert "72" in rdl("values", ":fan")


def test_lci_classes_appear_only_when_used(rdl):
    rdl.load(":a a :Feature .")
    assert rdl.names("instances", "Feature") == ["a"]
    assert rdl.names("supers", "Activity") == rdl.names("supers", "dm:Activity")
    before = rdl.names("subs", "dm:PhysicalObject")
    data = rdl.load("""@prefix lci: <http://data.15926.org/lci/> .
        :fitter a lci:Person . :skid lci:hasAssembledPart :fan .""")
    assert rdl.holds("is-instance", ":fitter", "dm:PhysicalObject")
    assert rdl.names("parts", ":skid") == ["fan"]
    assert set(rdl.names("subs", "dm:PhysicalObject")) - set(before) == {"Organism", "Person"}
    assert "Person" not in rdl("check")
    rdl("unload", data)
    assert rdl.names("subs", "dm:PhysicalObject") == before


def test_iof_and_bfo(rdl):
    rdl.load("""@prefix av: <https://spec.industrialontologies.org/ontology/annotation/> .
        av:firstOrderLogicDefinition rdfs:subPropertyOf skos:definition .
        :Leak a owl:Class ; av:naturalLanguageDefinition "loss of fluid" ; av:synonym "seepage" ;
            av:firstOrderLogicDefinition "Leak(x)" .
        :skid <http://purl.obolibrary.org/obo/BFO_0000178> :fan .
        :repair <https://spec.industrialontologies.org/ontology/construct/hasInput> :fan .""")
    assert [row["definition"] for row in [rdl.json("show", "seepage")]] == ["loss of fluid"]
    assert rdl.names("parts", ":skid") == ["fan"]
    assert rdl.names("history", ":fan") == ["repair"]


def test_imf(rdl):
    rdl.load("""@prefix imf: <http://ns.imfid.org/imf#> .
        :fan imf:classifier :Fan ; imf:partOf :skid ; imf:hasOutputTerminal :out .
        :out imf:connectedTo :in . [] a imf:ConnectionPoint ; imf:theConnected :a, :b .""")
    assert rdl.names("types", ":fan") == ["Fan"]
    assert rdl.names("parts", ":skid") == ["fan", "out"]
    assert rdl.names("connected", ":in") == ["out"]
    assert rdl.names("connected", ":a") == ["b"]


def test_the_properties_of_ido_itself(rdl, shared):
    pairs = [("hasContentPart", "contentPartOf"), ("hasSubLocation", "subLocationOf"),
             ("hasActivityBound", "activityBoundOf"), ("hasActivityProfile", "activityProfileOf")]
    rdl.load("".join(f":x lis:{down} :{down} . :{up} lis:{up} :x ." for down, up in pairs) + """
        :x lis:datumUOM :bar ; lis:hasTemporalPart :x1 ; lis:hasBeginning :start .
        :make lis:creates :y . :y lis:createdBy :build .
        :a lis:causes :b . :c lis:causedBy :b .""")
    rdl("load", shared / "data/pca-plm/ido-core.ttl", shared / "data/ido/LIS-14.ttl")
    assert set(rdl.names("parts", ":x")) == {name for pair in pairs for name in pair}
    assert sorted(rdl.names("history", ":y")) == ["build", "make"]
    assert "before" in rdl("when", ":a", ":c") and "after" not in rdl("when", ":a", ":c")
