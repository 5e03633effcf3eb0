"""Plans stay plans in an export, and --closure writes every conclusion that is not stated."""

import pytest
import rdflib
from amounts import bounded, limit, quantified, value
from histories import period, whole_lives
from proposals import STAGE, TEMPLATE, WAYS, marks, plant
from rdflib import RDF, RDFS

EX = rdflib.Namespace("http://example.org/")
OWL, PART2 = ["--as", "owl"], ["--as", "part2"]
AT = ["--at", "2022-01-01"]


def exported(rdl, *options):
    return rdflib.Graph().parse(data=rdl("export", *options), format="turtle")


def reload(rdl, *options):
    warnings = rdl.run("export", *options, "-o", "again.ttl").err
    rdl("load", "again.ttl", "--replace")
    return warnings


def amounts(rdl, *arguments):
    return {row["value"]: row["planned"] for row in rdl.json("values", *arguments)}


@pytest.mark.parametrize("way, options", list(zip(WAYS, [
    [], OWL, PART2, ["--closure"], OWL + ["--closure"], PART2 + ["--closure"]])))
def test_the_state_at_a_time_keeps_a_proposal_off_the_tag(rdl, way, options):
    rdl.load(plant(way) + ":tag a lis:Actual . :Large rdfs:subClassOf :Heavy .")
    assert reload(rdl, *AT, *options) == ""
    assert set(marks(rdl, "types", ":tag")) == {"Pump", "Small"}
    assert amounts(rdl, ":tag") == {10: False}
    assert marks(rdl, "parts", ":tag", "--actual") == {}
    assert marks(rdl, "installed", ":tag") == {"old": False, "offer": True}


@pytest.mark.parametrize("way, target", list(zip(WAYS, [PART2, OWL] * 3)))
def test_a_plan_is_one_in_every_dialect(rdl, way, target):
    rdl.load(plant(way))
    reload(rdl, *target, "--closure")
    assert marks(rdl, "installed", ":tag") == {"old": False, "offer": True}
    assert amounts(rdl, ":tag", *AT) == {10: False, 14: True}


@pytest.mark.parametrize("options", [OWL, PART2, AT, OWL + AT + ["--closure"]])
def test_a_planned_relationship_does_not_become_a_plain_fact(rdl, options):
    rdl.load(":use a tpl:ClassificationOfIndividual ; tpl:hasClassified :p ; tpl:hasClassifier :A ."
             ":A rdfs:subClassOf :B . :p a :C ."
             + value("p", "Rating", 14, "bar").replace("[]", ":rating")
             + STAGE.format("use") + STAGE.format("rating"))
    reload(rdl, *options)
    assert marks(rdl, "types", ":p") == {"A": True, "B": True, "C": False}
    assert amounts(rdl, ":p") == {14: True}


def test_a_plan_stays_marked_when_its_stage_has_ended(rdl):
    rdl.load(plant(TEMPLATE.replace(" .", " ; tpl:valDeprecationDate '2020-06-01' .")))
    reload(rdl, *AT)
    assert marks(rdl, "installed", ":tag") == {"old": False, "offer": True}


@pytest.mark.parametrize("options", [OWL, PART2 + ["--closure"], AT, ["--actual"]])
def test_what_is_installed_at_a_design_stays_actual(rdl, options):
    rdl.load(whole_lives("tag design", "item pump offer") + """
        :tag a <http://data.15926.org/lci/NonActualIndividual> . :design a lis:Specified .
        [] a tpl:InstallingPhysicalObjectInFunctionalLocation ; tpl:hasInstalledObject :service ;
            tpl:hasActualObject :item ; tpl:hasDesignedObject :tag .
        :pump a :Small . :offer a :Large ."""
             + period("real", "design pump", "2020-01-01")
             + period("plan", "design offer", "2021-01-01") + STAGE.format("plan"))
    reload(rdl, *options)
    assert marks(rdl, "installed", ":tag", "--actual") == {"item": False}
    assert marks(rdl, "installed", ":design", "--actual") == {"pump": False}
    assert not rdl.json("show", ":pump")["planned"]
    assert set(marks(rdl, "types", ":design")) == ({"Small"} if options == AT else set())


@pytest.mark.parametrize("way, options", [(STAGE, []), (TEMPLATE, OWL), (WAYS[2], PART2)])
def test_actual_leaves_plans_out_and_keeps_dates(rdl, way, options):
    rdl.load(plant(way) + value("plan", "Speed", 5, "hertz"))
    graph = exported(rdl, "--actual", *options)
    assert not {EX.plan, EX.Speed} & set(graph.all_nodes())
    assert not [role for role in graph.predicates() if "nterest" in role]
    reload(rdl, "--actual", *options)
    assert rdl("installed", ":tag", "--format", "csv").split()[1:] == [
        "http://example.org/old,,2020-01-01T00:00:00Z,,true"]
    assert amounts(rdl, ":offer") == {14: False}


def test_a_plan_is_judged_whenever_its_dates_allow(rdl):
    rdl.load(plant() + period("idea", "tag offer") + STAGE.format("idea")
             + limit("Light", "Rating", 0, 12, "bar"))
    for plan in (":plan", ":idea"):
        assert rdl.json("meets", plan, ":Duty", *AT)["verdict"] == "yes"
        assert rdl.json("meets", plan, ":Light", *AT, status=1)["verdict"] == "no"
    assert rdl.json("meets", ":plan", ":Duty", "--at", "2019", status=None)["verdict"] == "unknown"


@pytest.mark.parametrize("options", [[], OWL])
def test_closure_has_the_conclusions_of_one_step(rdl, options):
    rdl.load(bounded(":Narrow", 20, 30, "C") + bounded(":Wide", 0, 100, "C")
             + quantified(":warm", 50, "C") + ":p a :Pump . :spell lis:temporalPartOf :p .")
    graph = exported(rdl, "--closure", *options)
    assert graph[EX.Narrow:RDFS.subClassOf:EX.Wide] and not graph[EX.Wide:RDFS.subClassOf:EX.Narrow]
    assert graph[EX.warm:RDF.type:EX.Wide] and not graph[EX.warm:RDF.type:EX.Narrow]
    assert graph[EX.spell:RDF.type:EX.Pump]


def test_closure_does_not_repeat_a_stated_relationship(rdl):
    rdl.load(":link a dm:Specialization ; dm:hasSubclass :A ; dm:hasSuperclass :B .")
    graph = exported(rdl, "--closure", *PART2)
    assert list(graph.subjects(None, EX.A)) == [EX.link]
