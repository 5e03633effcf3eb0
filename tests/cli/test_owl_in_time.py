"""A membership that depends on time counts towards a class that OWL defines as an intersection."""

FIRE_PUMP = ":FirePump owl:equivalentClass [ owl:intersectionOf (:Pump :FireEquipment) ] ."


def test_a_temporal_part_joins_its_own_class_with_that_of_its_whole(rdl):
    rdl.load(FIRE_PUMP + """:P1 a :Pump . :Duty a :FireEquipment .
        [] a dm:TemporalWholePart ; dm:hasWhole :P1 ; dm:hasPart :Duty .""")
    assert rdl.names("instances", "FirePump") == ["Duty"]
    assert "FirePump" not in rdl.names("types", "P1")
    proof = rdl("is-instance", "Duty", "FirePump")
    assert "FireEquipment" in proof and "P1" in proof
    assert rdl.names("instances", "FirePump", "--stated") == []


def test_a_dated_membership_counts_only_while_it_holds(rdl):
    rdl.load(FIRE_PUMP + """:P1 a :Pump .
        :Duty a dm:Classification ; dm:hasClassified :P1 ; dm:hasClassifier :FireEquipment .
        [] a dm:Beginning ; dm:hasWhole :Duty ; dm:hasPart "2020-01-01"^^xsd:date .
        [] a dm:Ending ; dm:hasWhole :Duty ; dm:hasPart "2022-01-01"^^xsd:date .""")
    for day, members in (("2019-06-01", []), ("2021-06-01", ["P1"]), ("2023-06-01", [])):
        assert rdl.names("instances", "FirePump", "--at", day) == members
