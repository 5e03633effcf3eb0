"""Writing values and limits in each of the three dialects."""

import itertools

SCALES = {"C": "<http://data.posccaesar.org/rdl/RDS1322684>",
          "F": "<http://posccaesar.org/rdl/RDS1322549>",
          "K": "<http://qudt.org/vocab/unit/K>",
          "text": "'degC'",
          "barg": "<http://data.posccaesar.org/rdl/RDS1348874>"}
SERIAL = itertools.count()


def scale_of(name):
    return name if name.startswith("<") else SCALES.get(name, f":{name}")


def number(name, amount):
    return (f"{name} a dm:RealNumber . [] a dm:ClassOfIdentification ; dm:hasRepresented {name} ;"
            f" dm:hasPattern [ a dm:ExpressReal ; dm:hasContent {amount} ] .\n")


def quantified(name, amount, scale):
    return (f"{name} a dm:Property . [] a dm:PropertyQuantification, {scale_of(scale)} ;"
            f" dm:hasInput {name} ; dm:hasResult {name}N .\n" + number(name + "N", amount))


def bounded(name, low, high, scale):
    return f"{name} a dm:PropertyRange .\n" + "".join(
        f"[] a dm:{side}BoundOfPropertyRange ; dm:hasClassified {name}{side} ;"
        f" dm:hasClassifier {name} .\n" + quantified(name + side, amount, scale)
        for side, amount in (("Lower", low), ("Upper", high)) if amount is not None)


def value(thing, kind, amount, scale, dialect="templates"):
    node = f":v{next(SERIAL)}"
    return {
        "templates": f"[] a tpl:IndividualHasIndirectPropertyWithValue ; "
                     f"tpl:hasPossessor :{thing} ;"
                     f" tpl:hasIndirectPropertyType :{kind} ; tpl:valPropertyValue {amount} ;"
                     f" tpl:hasScale {scale_of(scale)} .\n",
        "part2": f"[] a dm:IndirectProperty, :{kind} ; dm:hasPossessor :{thing} ;"
                 f" dm:hasProperty {node} .\n" + quantified(node, amount, scale),
        "direct": f":{thing} a {node} . {node} a :{kind} .\n" + quantified(node, amount, scale),
        "ido": f":{thing} lis:hasPhysicalQuantity [ a :{kind} ; lis:qualityQuantifiedAs"
               f" [ lis:datumValue {amount} ; lis:datumUOM {scale_of(scale)} ] ] .\n",
    }[dialect]


def limit(of, kind, low, high, scale, dialect="templates"):
    if dialect == "part2":
        node = f":r{next(SERIAL)}"
        return (f"{node}L a dm:ClassOfIndirectProperty ; dm:hasClassOfPossessor :{of} ;"
                f" dm:hasPropertySpace {node} ; rdfs:subClassOf :{kind} .\n"
                + bounded(node, low, high, scale))
    name, roles = "BoundingValues", f"tpl:valLowerBound {low} ; tpl:valUpperBound {high}"
    if low is None:
        name, roles = "MaximumValue", f"tpl:valMaximumValue {high}"
    elif high is None:
        name, roles = "MinimumValue", f"tpl:valMinimumValue {low}"
    return (f"[] a tpl:ClassOfIndividualHasIndirectPropertyWith{name} ; "
            f"tpl:hasPossessorType :{of} ;"
            f" tpl:hasIndirectPropertyType :{kind} ; {roles} ; tpl:hasScale {scale_of(scale)} .\n")
