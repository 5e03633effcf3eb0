"""What lies inside a range, a set or an intersection is in every list that should have it."""

from amounts import bounded, limit, number, quantified

RANGES = (bounded(":Wide", 0, 100, "C") + bounded(":Mild", 20, 40, "C")
          + bounded(":Warm", 86, 104, "F") + bounded(":Hot", 90, None, "C")
          + quantified(":edge", 104, "F") + quantified(":cold", 200, "K")
          + quantified(":pressure", 30, "barg") + limit("Seal", "Working", 25, 30, "C")
          + ":Mild rdfs:subClassOf :Comfortable .")

CUPS = """
:Operands a dm:EnumeratedSetOfClass . :Cup a :Operands . :Plastic a :Operands .
[] a dm:IntersectionOfSetOfClass ; dm:hasInput :Operands ; dm:hasResult :PlasticCup .
:Mug rdfs:subClassOf :Cup, :Plastic . :BigMug rdfs:subClassOf :Mug .
:Beaker rdfs:subClassOf :Cup, :Nylon . :Nylon rdfs:subClassOf :Plastic .
:Glass rdfs:subClassOf :Cup .
"""


def inferred(rdl, pattern):
    out = rdl("query", "--infer", "--format", "csv", f"SELECT ?x {{ {pattern} }}")
    return {line.rsplit("/", 1)[-1].rsplit("#", 1)[-1] for line in out.split()[1:]}


def test_a_range_has_the_properties_inside_it(rdl):
    rdl.load(RANGES)
    inside = {"edge", "MildLower", "MildUpper", "WarmLower", "WarmUpper"}
    assert set(rdl.names("instances", ":Mild")) == inside
    assert set(rdl.names("instances", ":Comfortable")) == inside
    assert inferred(rdl, "?x a :Mild") == inside
    assert rdl("instances", ":Mild", "--count").strip() == "5"
    assert set(rdl.names("instances", ":Mild", "--direct")) == {"MildLower", "MildUpper"}
    ranges = {"Wide", "Mild", "Warm", "Hot", "Comfortable"}
    assert set(rdl.names("types", ":edge")) & ranges == ranges - {"Hot"}
    assert not set(rdl.names("types", ":cold")) & ranges


def test_a_range_specializes_the_ranges_around_it(rdl):
    rdl.load(RANGES)
    assert set(rdl.names("subs", ":Wide")) == {"Mild", "Warm"}
    assert set(rdl.names("supers", ":Warm")) == {"Mild", "Wide", "Comfortable"}
    assert inferred(rdl, ":Warm rdfs:subClassOf+ ?x") == {"Mild", "Wide", "Comfortable"}
    assert rdl.names("common", ":Warm", ":Mild") == ["Mild"]
    assert "Warm" in rdl("tree", ":Wide")
    assert not rdl.holds("is-subclass", ":Hot", ":Wide")


def test_number_ranges_and_sets_work_alike(rdl):
    rdl.load("".join(number(f":n{n}", n) for n in (1, 2, 5, 9)) + """
        :Low a dm:NumberRange .
        [] a dm:LowerBoundOfNumberRange ; dm:hasClassified :n1 ; dm:hasClassifier :Low .
        [] a dm:UpperBoundOfNumberRange ; dm:hasClassified :n5 ; dm:hasClassifier :Low .
        :Few a dm:EnumeratedNumberSet . :Many a dm:EnumeratedNumberSet .
        :Unlisted a dm:EnumeratedNumberSet .
        :n2 a :Few, :Many . :n9 a :Many .""" + number(":two", "2.0"))
    assert set(rdl.names("instances", ":Low")) == {"n1", "n2", "two", "n5"}
    assert set(rdl.names("instances", ":Few")) == {"n2", "two"}
    assert rdl.names("subs", ":Low") == rdl.names("subs", ":Many") == ["Few"]


def test_a_subclass_of_all_operands_specializes_the_intersection(rdl):
    rdl.load(CUPS + limit("PlasticCup", "Working", 0, 80, "C"))
    below = {"Mug", "BigMug", "Beaker"}
    assert set(rdl.names("subs", ":PlasticCup")) == below
    assert set(rdl.names("subs", ":PlasticCup", "--direct")) == {"Mug", "Beaker"}
    assert inferred(rdl, "?x rdfs:subClassOf+ :PlasticCup") == below
    assert "PlasticCup" in rdl.names("supers", ":BigMug")
    assert "PlasticCup" in rdl.names("supers", ":Mug", "--direct")
    assert "PlasticCup" not in rdl.names("supers", ":BigMug", "--direct")
    assert rdl.holds("is-subclass", ":Beaker", ":PlasticCup")
    assert not rdl.holds("is-subclass", ":Glass", ":PlasticCup")
    assert rdl.names("common", ":Mug", ":Beaker") == ["PlasticCup"]
    assert rdl.names("common", ":Mug", ":BigMug") == ["Mug"]
    assert [row["max"] for row in rdl.json("ranges", ":Mug")] == [80]
