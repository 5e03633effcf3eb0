"""`select` gives the things for which `values` gives such a value."""

import pytest
from amounts import quantified, value
from histories import period, whole_lives
from server import serving

PLANT = (whole_lives("Tag", "old new")
         + period("first", "Tag old", "2010-01-01", "2020-01-01")
         + period("second", "Tag new", "2020-01-01")
         + value("old", "Rating", 10, "barg") + value("second", "Rating", 14, "barg")
         + ":first a :Standby . :new a :Pump .")


@pytest.mark.parametrize("at, found", [
    ("2015-06-01", {("Tag", 10), ("old", 10)}),
    ("2021-06-01", {("old", 10), ("Tag", 14), ("new", 14)})])
def test_at_a_time_it_lists_whole_lives(rdl, at, found):
    rdl.load(PLANT)
    rows = rdl.json("select", ":Rating", "--at", at)
    assert {(row["prefixed"][1:], row["value"]) for row in rows} == found
    assert found == {(thing, row["value"]) for thing in ("Tag", "old", "new")
                     for row in rdl.json("values", f":{thing}", "--at", at)}


def test_the_class_may_be_that_of_another_temporal_part(rdl):
    rdl.load(PLANT)
    standby = ("select", ":Rating", "--class", ":Standby")
    assert set(rdl.names(*standby, "--at", "2015-06-01")) == {"Tag", "old"}
    assert rdl.names(*standby, "--at", "2021-06-01") == []
    assert rdl.names(*standby) == ["first"]


def test_a_property_that_a_thing_has_twice_is_found_both_times(rdl):
    rdl.load(quantified(":p", 5, "barg") + ":p a :Rating ." + "".join(
        f"""[] a tpl:ClassificationOfIndividual ; tpl:hasClassified :V ; tpl:hasClassifier :p ;
            tpl:valEffectiveDate "{year}-01-01T00:00:00Z"^^xsd:dateTime ;
            tpl:valDeprecationDate "{year + 2}-01-01T00:00:00Z"^^xsd:dateTime ."""
        for year in (2000, 2010)))
    found = [rdl.names("select", ":Rating", "--at", at) for at in ("2001", "2005", "2011")]
    assert found == [["V"], [], ["V"]]


def test_a_kind_that_is_a_difference_takes_no_offset(rdl):
    rdl.load(value("E1", "Rise", 10, "C") + """:Rise rdfs:subClassOf :Thermal, :Difference .
        :Difference rdfs:label "temperature difference" .""")
    assert rdl.names("select", ":Thermal", "--min", "9 K", "--max", "11 K") == ["E1"]


def test_the_property_settles_the_unit(rdl):
    rdl.load(value("T1", "Design", 50, "C") + value("T2", "Design", 10, "C"))
    assert rdl.names("select", ":Design", "--min", "20 C") == ["T1"]
    assert rdl.names("select", ":Design", "--max", "68 F") == ["T2"]


@pytest.mark.parametrize("low, high, warns", [
    ("12 barg", "11 barg", True), ("1 barg", "150 kPa", True), ("1 barg", "201.325 kPa", False),
    ("2021-05-01", "2021-04", True), ("2021-04-30", "2021-04", False)])
def test_it_warns_of_a_minimum_above_the_maximum(rdl, low, high, warns):
    rdl.load(PLANT + """[] a <urn:rdlstore:value:PlainValue> ; <urn:rdlstore:value:possessor> :old ;
        <urn:rdlstore:value:property> :Rating ;
        <urn:rdlstore:value:content> "2021-03-15"^^xsd:date .""")
    done = rdl.run("select", ":Rating", "--min", low, "--max", high)
    assert ("the minimum is above the maximum" in done.err) == warns


def test_the_server_gives_the_warning_in_a_header(rdl):
    rdl.load(PLANT)
    with serving(rdl) as server:
        reply = server.api("select", thing=":Rating", min="12 barg", max="11 barg")
        assert reply.json() == [] and "above the maximum" in reply.headers["Rdl-Warning"]
        assert "Rdl-Warning" not in server.api("select", thing=":Rating", min="12 barg").headers
