"""Properties and templates that are read because of what their vocabulary declares."""


def test_a_role_filled_with_nil_gives_no_fact(rdl):
    rdl.load("""[] a tpl:AssemblyOfAnIndividual ; tpl:hasWhole :pump ; tpl:hasPart rdf:nil, :shaft .
        [] a tpl:ClassificationOfIndividual ; tpl:hasClassified :pump ; tpl:hasClassifier rdf:nil .""")
    assert rdl.names("parts", ":pump") == ["shaft"]
    assert rdl.names("types", ":pump") == []


def test_one_node_may_be_two_templates(rdl):
    rdl.load("""[] a tpl:AssemblyOfAnIndividual, tpl:ClassificationOfIndividual ;
        tpl:hasWhole :pump ; tpl:hasPart :shaft ; tpl:hasClassified :shaft ; tpl:hasClassifier :Shaft .""")
    assert rdl.names("parts", ":pump") == ["shaft"]
    assert rdl.names("types", ":shaft") == ["Shaft"]
