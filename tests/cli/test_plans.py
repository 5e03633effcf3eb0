"""Planned and actual things: ISO 15926-2, 4.7.6 and 4.7.7."""

import pytest
from amounts import value
from histories import DIALECTS, period, whole_lives
from proposals import STAGE, TEMPLATE, WAYS, marks, plant
from server import serving


@pytest.mark.parametrize("way, dialect", list(zip(WAYS, DIALECTS * 2)))
def test_a_proposed_item_is_not_certainly_installed(rdl, way, dialect):
    rdl.load(plant(way, dialect))
    for at in ([], ["--at", "2022"]):
        assert [(row["planned"], row["certain"]) for row in rdl.json("installed", ":tag", *at)] == [
            (False, True), (True, False)]
        assert marks(rdl, "installed", ":tag", "--actual", *at) == {"old": False}
    assert "double-installation" not in rdl.run("check", status=None).out
    assert rdl.json("unread") == []


@pytest.mark.parametrize("more", [":plan a dm:ActualIndividual .", ":plan a lis:Actual ."])
def test_what_is_known_to_be_actual_is_no_plan(rdl, more):
    rdl.load(plant() + more)
    assert marks(rdl, "installed", ":tag") == {"old": False, "offer": False}
    assert "double-installation" in rdl.run("check", status=None).out


def test_the_temporal_parts_of_a_plan_are_planned(rdl):
    rdl.load(plant("") + STAGE.format("offer") + period("inner", "plan"))
    assert marks(rdl, "history", ":tag") == {"real": False, "plan": True, "inner": True}
    assert marks(rdl, "history", ":tag", "--actual") == {"real": False}
    assert marks(rdl, "instances", ":Large") == {"offer": True, "plan": True, "inner": True}
    assert marks(rdl, "instances", ":Large", "--actual") == {}


def test_an_installation_at_a_designed_tag_is_actual(rdl):
    rdl.load(whole_lives("tag", "item") + """
        :tag a <http://data.15926.org/lci/NonActualIndividual> .
        [] a tpl:InstallingPhysicalObjectInFunctionalLocation ; tpl:hasInstalledObject :service ;
            tpl:hasActualObject :item ; tpl:hasDesignedObject :tag .
        :design a lis:Specified . :pump lis:installedAs :design .""")
    assert marks(rdl, "installed", ":tag", "--actual") == {"item": False}
    assert marks(rdl, "installed", ":design", "--actual") == {"pump": False}
    assert rdl.json("show", ":design")["planned"] and rdl.json("show", ":tag")["planned"]


def test_what_only_a_plan_gives_is_marked_or_left_out(rdl):
    rdl.load(plant())
    for question, expected in [
        (["types", ":tag"], {"Pump": False, "Small": False, "Large": True}),
        (["instances", ":Large"], {"offer": False, "tag": True}),
        (["parts", ":tag"], {"seal": True}),
    ]:
        assert marks(rdl, *question, "--at", "2022") == expected
        assert marks(rdl, *question, "--at", "2022", "--actual") == {
            name: False for name, planned in expected.items() if not planned}
    installed = ["related", ":tag", "--words", "has installed"]
    assert marks(rdl, *installed) == {"old": False, "offer": True}
    assert marks(rdl, *installed, "--actual") == {"old": False}
    assert not rdl.holds("is-instance", ":tag", ":Large", "--at", "2022")


def test_a_planned_value_does_not_pass_as_actual(rdl):
    rdl.load(plant() + value("plan", "Speed", 5, "hertz"))
    at = ["--at", "2022"]
    assert {row["value"]: row["planned"] for row in rdl.json("values", ":tag", *at)} == {
        10: False, 14: True, 5: True}
    assert [row["value"] for row in rdl.json("values", ":tag", "--actual", *at)] == [10]
    assert ":Speed: 5 hertz  (planned)" in rdl("show", ":plan")
    for when in ([], at):
        assert set(marks(rdl, "select", ":Speed", *when).values()) == {True}
        assert marks(rdl, "select", ":Speed", "--actual", *when) == {}
    assert rdl.json("meets", ":tag", ":Duty", *at, status=1)["verdict"] == "no"
    rows = {row["prefixed"]: [cell["text"] for cell in row["cells"]]
            for row in rdl.json("table", ":Pump", *at)}
    assert "planned" in rows[":offer"]
    cells = rows[":tag"]
    assert "old" in cells and "10" in " ".join(cells)
    assert "offer" not in cells and "14" not in " ".join(cells)


def test_sparql_takes_no_planned_value_for_an_actual_thing(rdl):
    rdl.load(plant())
    question = ("SELECT (rdlfn:value(:tag, :Rating, :bar, '2022') AS ?bar) {}")
    assert float(rdl("query", question, "--format", "csv").split()[1]) == 10
    for part, answer in (("real", True), ("plan", False)):
        question = f"SELECT (rdlfn:existsAt(:{part}, '2022') AS ?exists) {{}}"
        assert rdl("query", question, "--format", "csv").split()[1] == str(answer).lower()


def test_a_plan_looks_different_as_text_and_csv(rdl):
    rdl.load(plant(""))
    assert rdl("installed", ":tag", "--format", "csv").split()[0] == "iri,label,begin,end,certain"
    rdl.load(STAGE.format("plan"))
    header, real, plan = rdl("installed", ":tag", "--format", "csv").split()
    assert header == "iri,label,begin,end,certain,planned"
    assert real.endswith("true,false") and plan.endswith("false,true")
    real, plan = rdl("installed", ":tag").splitlines()
    assert "█" in real and "planned" not in real
    assert "□" in plan and "█" not in plan and plan.endswith("planned")


@pytest.mark.parametrize("way", [STAGE, TEMPLATE])
def test_show_gives_the_stage_and_whose_it_is(rdl, way):
    rdl.load(plant(way))
    for thing in (":plan", ":tag"):
        shown = rdl.json("show", thing)
        assert shown["planned"] == (thing == ":plan")
        assert [[stage[key]["prefixed"] for key in ("interest", "stage", "interested")]
                for stage in shown["stages"]] == [[":plan", ":Proposed", ":Buyer"]]
    assert ":Proposed, according to :Buyer" in rdl("show", ":plan")
    with serving(rdl) as server:
        rows = server.api("installed", thing=":tag", actual="true").json()
    assert [row["prefixed"] for row in rows] == [":old"]


@pytest.mark.parametrize("options, items", [((), ["offer", "old"]), (("--actual",), ["old"])])
def test_the_state_at_a_time_makes_no_fact_of_a_plan(rdl, options, items):
    rdl.load(plant())
    state = rdl("export", "--at", "2022-01-01", *options)
    rdl.store.unlink()
    rdl.load(state)
    assert sorted(rdl.names("installed", "tag")) == items
    assert rdl.names("installed", "tag", "--actual") == ["old"]
    assert "Large" not in rdl.names("types", "tag")
    assert [row["value"] for row in rdl.json("values", "tag")] == [10]


@pytest.mark.parametrize("status, planned", [
    ("Proposed", True), ("geplant", True), ("Planned shutdown", False), ("Installed", False)])
def test_the_status_of_a_row_makes_it_a_plan(rdl, tmp_path, status, planned):
    log = tmp_path / "log.csv"
    log.write_text("tag,serial,installed,removed,status\nP-1,A0,2010-01-01,2020-06-01,Scrapped\n"
                   f"P-1,A1,2020-06-01,,Running\nP-1,A2,2021-02-17,,{status}\n")
    rdl("load", log)
    assert [row["planned"] for row in rdl.json("installed", "P-1")] == [False, False, planned]
    rdl("check", status=0 if planned else 1)
    statuses = {row["text"] for row in rdl.json("values", "P-1")}
    assert statuses == {"Running"} | (set() if planned else {status})
