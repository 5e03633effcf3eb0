"""Limits that OWL states as restrictions on the value of a datum."""

import pytest
from pytest import approx

UNITS = """
:bar rdfs:label "bar" ; skos:exactMatch <http://qudt.org/vocab/unit/BAR> .
:kPa rdfs:label "kPa" ; skos:exactMatch <http://qudt.org/vocab/unit/KiloPA> .
:Rating a owl:Class . :Valve a owl:Class .
"""


def on(link, filler, how="someValuesFrom"):
    return f"[ a owl:Restriction ; owl:onProperty {link} ; owl:{how} {filler} ]"


def both(*operands, how="intersectionOf"):
    return f"[ a owl:Class ; owl:{how} ( {' '.join(operands)} ) ]"


def numbers(**facets):
    listed = " ".join(f"[ xsd:{facet} {bound} ]" for facet, bound in facets.items())
    return f"[ a rdfs:Datatype ; owl:onDatatype xsd:decimal ; owl:withRestrictions ( {listed} ) ]"


BAR = on("lis:datumUOM", ":bar", "hasValue")
SPAN = numbers(minInclusive=2, maxInclusive=16)
VALUE = on("lis:datumValue", SPAN)


def quality(datum=both(BAR, VALUE), how="someValuesFrom"):
    return both(":Rating", on("lis:qualityQuantifiedAs", datum, how))


def limit(datum=both(BAR, VALUE), how="someValuesFrom"):
    return on("lis:hasPhysicalQuantity", quality(datum, how), how)


def valve(name, kilopascals):
    return f"""{name} a :Valve ; lis:hasPhysicalQuantity [ a :Rating ; lis:qualityQuantifiedAs
        [ lis:datumValue {kilopascals} ; lis:datumUOM :kPa ] ] ."""


def ranges(rdl, *options):
    rows = rdl.json("ranges", "http://example.org/Valve", *options)
    return [(row.get("min"), row.get("max"), row.get("unit")) for row in rows]


@pytest.mark.parametrize("axioms", [
    f":Valve rdfs:subClassOf {limit()} .",
    f":Valve rdfs:subClassOf {limit(both(VALUE, both(BAR, ':Datum')), 'allValuesFrom')} .",
    f":Valve owl:equivalentClass {both(limit(), ':Device')} .",
    f":Valve rdfs:subClassOf :Rated . {limit()} owl:equivalentClass :Rated .",
    f""":Valve rdfs:subClassOf {on(':rated', ':Low')} . :Low owl:equivalentClass {quality()} .
        :rated rdfs:subPropertyOf <http://standards.iso.org/iso/15926/part14/hasQuality> .""",
    f""":Valve rdfs:subClassOf {limit(both(':InBar', on('lis:datumValue', ':Span')))} .
        :InBar rdfs:subClassOf {BAR} . :Span owl:equivalentClass {SPAN} .""",
])
def test_each_form_is_a_limit(rdl, axioms):
    rdl.load(UNITS + axioms)
    assert ranges(rdl, "--unit", "kPa") == [(approx(200), approx(1600), "kPa")]


@pytest.mark.parametrize("expression", [
    both(limit(), ":Device", how="unionOf"),
    f"[ owl:complementOf {limit()} ]",
    limit(both(BAR, both(VALUE, ":Guess", how="unionOf"))),
    limit(both(BAR, on("lis:datumValue", f"[ owl:datatypeComplementOf {SPAN} ]"))),
    on("lis:hasPart", limit()),
])
def test_what_need_not_hold_is_no_limit(rdl, expression):
    rdl.load(UNITS + f":Valve rdfs:subClassOf {expression} .")
    assert ranges(rdl) == []


@pytest.mark.parametrize("expression", [
    on("lis:hasQuality", both(quality(VALUE), on("lis:qualityQuantifiedAs", BAR))),
    on(":turns", SPAN),
])
def test_a_bound_is_not_given_a_unit(rdl, expression):
    rdl.load(UNITS + f""":Valve rdfs:subClassOf {expression} .
        :turns rdfs:subPropertyOf lis:qualityQuantityValue .""")
    assert ranges(rdl) == [(2, 16, None)]


def test_an_exclusive_bound_excludes_its_end(rdl):
    datum = both(BAR, on("lis:datumValue", numbers(minInclusive=2, maxExclusive=16)))
    rdl.load(UNITS + f":Valve rdfs:subClassOf {limit(datum)} ."
             + valve(":least", 200) + valve(":most", 1600))
    assert "at least 2 bar and less than 16 bar" in rdl("ranges", "http://example.org/Valve")
    for name, status in ("least", 0), ("most", 1):
        rdl.run("meets", f"http://example.org/{name}", "http://example.org/Valve", status=status)
    report = rdl("check", status=1)
    assert "less than 16 bar" in report and "1600 kPa" in report and " 200 kPa" not in report


def test_a_fixed_value_is_selected(rdl):
    datum = both(BAR, on("lis:datumValue", 5, "hasValue"))
    rdl.load(UNITS + f":Valve rdfs:subClassOf {limit(datum)} .")
    rows = rdl.json("select", "http://example.org/Rating", "--min", "400 kPa")
    assert [row["value"] for row in rows] == [approx(500)]
