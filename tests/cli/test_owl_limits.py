"""Limits that OWL states as restrictions on the value of a datum."""

import amounts
import pytest
import rdflib
from oracle import konclude_answers, needs_konclude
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


def unread_bounds(rdl):
    return "withRestrictions" in rdl("unread")


def test_a_quality_in_two_classes_limits_each(rdl):
    rdl.load(UNITS + f":Valve rdfs:subClassOf {on('lis:hasQuality', both(quality(), ':Load'))} .")
    assert ranges(rdl) == [(2, 16, "bar")] * 2
    assert not unread_bounds(rdl)


@pytest.mark.parametrize("expression", [
    on("lis:hasQuality", on("lis:qualityQuantifiedAs", both(BAR, VALUE))),
    limit(both(BAR, VALUE, on("lis:datumUOM", ":kPa", "hasValue"))),
    limit(both(BAR, on("lis:datumValue", numbers(minInclusive='"high"')))),
])
def test_bounds_that_give_no_limit_are_unread(rdl, expression):
    rdl.load(UNITS + f":Valve rdfs:subClassOf {expression} . :Tap rdfs:subClassOf {limit()} .")
    assert ranges(rdl) == []
    assert unread_bounds(rdl)


@pytest.mark.parametrize("facet, empty", [("maxExclusive", True), ("maxInclusive", False)])
def test_limits_that_touch_at_an_excluded_end_are_empty(rdl, facet, empty):
    below = limit(both(BAR, on("lis:datumValue", numbers(**{facet: 2}))))
    rdl.load(UNITS + f":Valve rdfs:subClassOf :Rated, {below} . :Rated rdfs:subClassOf {limit()} .")
    assert ("empty" in rdl("ranges", "http://example.org/Valve")) == empty


def test_a_limit_is_shown_and_kept_as_part2(rdl):
    rdl.load(UNITS + f":Valve rdfs:subClassOf {limit()} .")
    assert "2 to 16 bar" in rdl("show", "http://example.org/Valve")
    reload(rdl, "--as", "part2")
    assert ranges(rdl) == [(2, 16, "bar")]


@pytest.mark.parametrize("dialect", ["templates", "part2"])
def test_diff_compares_limits_across_dialects(rdl, dialect):
    def differs(expression, high):
        owl = rdl.turtle(UNITS + f":Valve rdfs:subClassOf {expression} .")
        other = rdl.turtle(UNITS + amounts.limit("Valve", "Rating", 2, high, "bar", dialect))
        return rdl.run("diff", owl, other, status=None).returncode

    assert not differs(limit(), 16)
    assert differs(limit(), 17)
    assert differs(limit(both(BAR, VALUE, ":Measured")), 16)


def reload(rdl, *options):
    """Replaces the store by its export, which must not differ from it."""
    exported = rdl.write("exported.ttl", rdl("export", *options))
    assert rdl.json("diff", rdl.store, exported) == []
    for path in rdl.folder.glob("store.rdl*"):
        path.unlink()
    rdl("load", exported)
    return rdflib.Graph().parse(exported)


@pytest.mark.parametrize("dialect", ["templates", "part2"])
@pytest.mark.parametrize("low, high", [(2, 16), (None, 16), (16, 16)])
def test_a_limit_is_exported_as_a_restriction(rdl, dialect, low, high):
    rdl.load(UNITS + amounts.limit("Valve", "Rating", low, high, "bar", dialect)
             + valve(":good", 1600) + valve(":bad", 1700))
    report = rdl("check", status=1)
    for _ in range(2):
        graph = reload(rdl, "--as", "owl")
        assert [bound.value for _, bound in graph[:rdflib.XSD.maxInclusive]] == [16]
    assert ranges(rdl) == [(low, high, "bar")]
    assert rdl("check", status=1) == report
    assert not unread_bounds(rdl)
    for name, status in ("good", 0), ("bad", 1):
        rdl.run("meets", f"http://example.org/{name}", "http://example.org/Valve", status=status)


@pytest.mark.parametrize("stated", [
    amounts.limit("Valve", "Rating", 2, 16, "text"),
    amounts.limit("Valve", "Rating", 2, 16, "bar").replace(" a ", " :during :StartUp ; a "),
    amounts.limit("Valve", "Rating", 2, 16, "bar").replace(" a ", " rdfs:label 'Cold' ; a "),
    amounts.limit("Valve", "Rating", 2, 16, "bar").replace(
        " a ", " tpl:valEffectiveDate '2020-01-01T00:00:00Z'^^xsd:dateTime ; a "),
    amounts.limit("Valve", "Rating", 2, 16, "bar", "part2").replace(":bar", ":kPa", 1),
])
def test_a_limit_that_owl_cannot_hold_gets_no_restriction(rdl, stated):
    rdl.load(UNITS + stated)
    assert not list(reload(rdl, "--as", "owl")[:rdflib.OWL.withRestrictions])


@needs_konclude
def test_konclude_reads_the_export_as_the_limit(rdl):
    cases = {"High": (17, "bar"), "Fine": (16, "bar"), "Other": (300, "kPa")}
    rdl.load(UNITS + amounts.limit("Valve", "Rating", 2, 16, "bar") + "".join(
        f":{name} a owl:Class ; rdfs:subClassOf :Valve, " + limit(both(
            on("lis:datumUOM", f":{unit}", "hasValue"),
            on("lis:datumValue", numbers(minInclusive=f"{least}e0").replace("decimal", "double"))))
        + " ." for name, (least, unit) in cases.items()))
    exported = rdl.write("exported.ttl", rdl("export", "--as", "owl"))
    assert set(konclude_answers(exported).empty) == {"http://example.org/High"}
