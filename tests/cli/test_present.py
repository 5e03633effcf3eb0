"""Dated relationships and values, which are judged at the present unless a time is given."""

import pytest
from histories import bound, period, relate, whole_lives

PAST, FUTURE = "2001-02-03", "2901-02-03"


def dated(begin=None, end=None):
    return "".join(f" ; tpl:val{role}Date '{date}'"
                   for role, date in (("Effective", begin), ("Deprecation", end)) if date) + " .\n"


def rating(amount, begin=None, end=None):
    return ("[] a tpl:IndividualHasIndirectPropertyWithValue ; tpl:hasPossessor :drum ;"
            f" tpl:hasIndirectPropertyType :Rating ; tpl:valPropertyValue {amount} ;"
            " tpl:hasScale <urn:rdlstore:unit:barGauge>" + dated(begin, end))


def names(rdl, *arguments):
    return [row["iri"].rsplit("/")[-1] for row in rdl.json(*arguments)]


def dates(rdl, *arguments):
    return {row["iri"].rsplit("/")[-1]: row.get("dates") for row in rdl.json(*arguments)}


def test_a_value_holds_between_its_dates_and_history_shows_each(rdl):
    rdl.load(rating(6, None, PAST) + rating(8, PAST, FUTURE) + rating(9, FUTURE))
    for command, thing in ("values", ":drum"), ("select", ":Rating"):
        [row] = rdl.json(command, thing)
        assert (row["value"], row["begin"][:10], row["end"][:10]) == (8, PAST, FUTURE)
    assert [row["value"] for row in rdl.json("values", ":drum", "--at", FUTURE)] == [9]
    assert [(row["kind"], row["values"][0]["value"]) for row in rdl.json("history", ":drum")] == [
        ("value", 6), ("value", 8), ("value", 9)]


def test_a_quality_of_ido_holds_between_its_dates(rdl):
    rdl.load("".join(
        f":drum lis:hasQuality :q{amount} . :q{amount} a :Rating ; lis:qualityQuantifiedAs"
        f" [ lis:datumValue {amount} ; lis:datumUOM <urn:rdlstore:unit:barGauge> ]" + dated(*span)
        for amount, span in ((8, (PAST, FUTURE)), (9, (FUTURE,)))))
    assert [row["value"] for row in rdl.json("values", ":drum")] == [8]
    assert [row["value"] for row in rdl.json("select", ":Rating")] == [8]
    assert len(rdl.json("history", ":drum")) == 2


@pytest.mark.parametrize("template, near, far, down, up", [
    ("AssemblyOfAnIndividual", "Whole", "Part", "parts", "wholes"),
    ("DirectConnectionOfTwoIndividuals", "Side1", "Side2", "connected", "connected"),
    ("ClassificationOfIndividual", "Classifier", "Classified", "instances", "types")])
def test_lists_have_what_holds_at_present_with_its_dates(rdl, template, near, far, down, up):
    spans = {"gone": (None, PAST), "here": (PAST, FUTURE), "due": (FUTURE,), "ever": ()}
    rdl.load("".join(f"[] a tpl:{template} ; tpl:has{near} :hub ; tpl:has{far} :{name}"
             + dated(*span)
                     for name, span in spans.items()))
    words = f"from {PAST} until {FUTURE}"
    assert dates(rdl, down, ":hub") == {"here": words, "ever": None}
    assert dates(rdl, down, ":hub", "--at", FUTURE) == {"due": f"from {FUTURE}", "ever": None}
    assert dates(rdl, up, ":here", "--direct") == {"hub": words}


def test_a_specialization_holds_between_its_dates(rdl):
    rdl.load("".join("[] a tpl:SpecializationOfClassOfIndividual ; tpl:hasSubClass :Sub ;"
                     f" tpl:hasSuperClass :{name}" + dated(*span)
                     for name, span in (("Old", (None, PAST)), ("Now", (PAST, FUTURE)), ("Due",
                                        (FUTURE,)))))
    assert names(rdl, "supers", ":Sub") == ["Now"]


def test_a_whole_life_may_be_a_temporal_part(rdl):
    rdl.load(whole_lives("tag", "steel spool") + ":spool a :Spool ."
             + period("spool", "steel", "2010-01-01") + period("fitted", "tag spool", "2012-01-01"))
    assert "spool" in names(rdl, "instances", ":Spool", "--at", "2011")
    assert names(rdl, "instances", ":Spool", "--at", "2009") == []
    assert names(rdl, "installed", ":tag") == ["spool"]


def test_an_item_is_not_connected_to_its_own_tag(rdl):
    rdl.load(whole_lives("tag next", "item") + period("fitted", "tag item", PAST)
             + ":tag lis:connectedTo :next .")
    assert names(rdl, "connected", ":item", "--at", "2005") == ["next"]


def test_an_ending_on_the_day_of_a_timed_beginning_is_later_that_day(rdl):
    rdl.load(period("test", "rig", "2005-06-07T09:30", "2005-06-07")
             + period("wrong", "other", "2005-06-07T09:30", "2005-06-07T00:00")
             + period("week", "rig2", "2005-06-05", "2005-06-12"))
    [row] = rdl.json("history", ":rig")
    assert (row["end_earliest"][:16], row["end_latest"][:16]) == ("2005-06-07T09:30",
           "2005-06-07T23:59")
    assert [row["certain"] for row in rdl.json("history", ":rig", "--at",
           "2005-06-07T18:00:00Z")] == [False]
    assert rdl.json("history", ":rig", "--at", "2005-06-08") == []
    assert rdl.json("when", ":test", ":week")["relations"] == ["during"]
    assert rdl.json("when", ":wrong", ":week", status=1)["relations"] == []


@pytest.mark.parametrize("parts", [
    ":Job rdfs:subClassOf dm:Activity . :job a :Job . :phase a :Job . :stop a dm:Activity ."
    + relate("CompositionOfIndividual", "job", "phase")
    + relate("CompositionOfIndividual", "phase", "stop"),
    ":job lis:activityPartOf :phase . :stop lis:hasActivityPart :phase ."])
def test_an_activity_lies_within_the_one_that_it_is_part_of(rdl, parts):
    rdl.load(parts + bound("part2", "stop", "Beginning", "2005-01-01")
             + bound("part2", "stop", "Ending", "2005-03-01"))
    assert rdl.json("when", ":job", ":stop")["relations"] == ["starts", "during", "finishes",
           "equals"]
    assert names(rdl, "wholes", ":job", "--at", "2006") == []


def test_a_status_ends_and_can_be_given_again(rdl):
    status = "[] a tpl:IndividualHasStatus ; tpl:hasPossessor :fan ; tpl:hasStatus :Idle"
    rdl.load(status + dated("2001-01-01") + status + dated(FUTURE)
             + "[] a tpl:EndingOfStatusOfIndividualAtEvent ; tpl:hasPossessor :fan ; "
             "tpl:hasStatus :Idle ;"
               " tpl:hasEvent :start ; tpl:hasEndDate '2003-01-01' .")
    assert names(rdl, "instances", ":Idle") == names(rdl, "types", ":fan") == []
    assert dates(rdl, "types", ":fan", "--at",
           "2002") == {"Idle": "from 2001-01-01 until 2003-01-01"}
    assert names(rdl, "instances", ":Idle", "--at", FUTURE) == ["fan"]
    assert [row["end"] for row in rdl.json("history", ":fan")] == ["2003-01-01T00:00:00Z", None]


@pytest.mark.parametrize("date, more, ended", [
    (PAST, "", True), (FUTURE, "", False), (PAST, f" ; dm:hasRecordLogicallyDeleted '{PAST}'",
                                            False)])
def test_deprecations_end_a_label_and_a_specialization(rdl, date, more, ended):
    rdl.load(":Fan rdfs:label 'Blower'@en, 'Fan'@en ; rdfs:subClassOf :Machine, :Pump ." + "".join(
        f"[] a tpl:DeprecationOf{what}OfClass ; owl:annotatedSource :Fan ; "
        f"owl:annotatedTarget {target} ;"
        f" owl:annotatedProperty rdfs:{link} ; owl:deprecated true{more}" + dated(date)
        for what, link, target in (("Label", "label", "'Blower'"), ("RdlSpecialization",
             "subClassOf", ":Pump"))))
    assert names(rdl, "supers", "Blower") == (["Machine"] if ended else ["Machine", "Pump"])
    assert names(rdl, "subs", ":Pump") == ([] if ended else ["Fan"])
    assert rdl.json("subs", ":Machine")[0]["label"] == ("Fan" if ended else "Blower")
