"""Writes OWL axioms in the functional syntax and as Turtle.

An axiom or an expression is a tuple of its name in the functional syntax and its arguments. A name,
a number or a literal is a string that both syntaxes spell alike.
"""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

Axiom = tuple[Any, ...]
Expression = str | Axiom

NAMESPACE = "http://example.org/"

_PREFIXES = {
    "": NAMESPACE,
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}

_RESTRICTION = "[ a owl:Restriction ; owl:onProperty "

# The numbers stand for the arguments, and `all` for the whole list of them.
_TURTLE = {
    "Class": "{0} a owl:Class",
    "ObjectProperty": "{0} a owl:ObjectProperty",
    "DataProperty": "{0} a owl:DatatypeProperty",
    "NamedIndividual": "{0} a owl:NamedIndividual",
    "Declaration": "{0}",
    "ObjectInverseOf": "[ owl:inverseOf {0} ]",
    "ObjectPropertyChain": "( {all} )",
    "ObjectIntersectionOf": "[ a owl:Class ; owl:intersectionOf ( {all} ) ]",
    "ObjectUnionOf": "[ a owl:Class ; owl:unionOf ( {all} ) ]",
    "ObjectOneOf": "[ a owl:Class ; owl:oneOf ( {all} ) ]",
    "ObjectComplementOf": "[ a owl:Class ; owl:complementOf {0} ]",
    "ObjectSomeValuesFrom": _RESTRICTION + "{0} ; owl:someValuesFrom {1} ]",
    "ObjectAllValuesFrom": _RESTRICTION + "{0} ; owl:allValuesFrom {1} ]",
    "ObjectHasValue": _RESTRICTION + "{0} ; owl:hasValue {1} ]",
    "ObjectHasSelf": _RESTRICTION + "{0} ; owl:hasSelf true ]",
    "ObjectMinCardinality": _RESTRICTION + "{1} ; owl:minQualifiedCardinality {0} ; {on} ]",
    "ObjectMaxCardinality": _RESTRICTION + "{1} ; owl:maxQualifiedCardinality {0} ; {on} ]",
    "ObjectExactCardinality": _RESTRICTION + "{1} ; owl:qualifiedCardinality {0} ; {on} ]",
    "DataHasValue": _RESTRICTION + "{0} ; owl:hasValue {1} ]",
    "DataSomeValuesFrom": _RESTRICTION + "{0} ; owl:someValuesFrom {1} ]",
    "SubClassOf": "{0} rdfs:subClassOf {1}",
    "EquivalentClasses": "{0} owl:equivalentClass {1}",
    "DisjointClasses": "{0} owl:disjointWith {1}",
    "SubObjectPropertyOf": "{0} rdfs:subPropertyOf {1}",
    "SubDataPropertyOf": "{0} rdfs:subPropertyOf {1}",
    "EquivalentObjectProperties": "{0} owl:equivalentProperty {1}",
    "InverseObjectProperties": "{0} owl:inverseOf {1}",
    "TransitiveObjectProperty": "{0} a owl:TransitiveProperty",
    "ReflexiveObjectProperty": "{0} a owl:ReflexiveProperty",
    "SymmetricObjectProperty": "{0} a owl:SymmetricProperty",
    "FunctionalObjectProperty": "{0} a owl:FunctionalProperty",
    "ObjectPropertyDomain": "{0} rdfs:domain {1}",
    "DataPropertyDomain": "{0} rdfs:domain {1}",
    "ObjectPropertyRange": "{0} rdfs:range {1}",
    "ClassAssertion": "{1} a {0}",
    "ObjectPropertyAssertion": "{1} {0} {2}",
    "DataPropertyAssertion": "{1} {0} {2}",
    "SameIndividual": "{0} owl:sameAs {1}",
}


def functional(item: Expression) -> str:
    if isinstance(item, str):
        return item
    return f"{item[0]}({' '.join(map(functional, item[1:]))})"


def turtle(item: Expression) -> str:
    if isinstance(item, str):
        return item
    parts = [turtle(argument) for argument in item[1:]]
    if item[0] == "SubObjectPropertyOf" and item[1][0] == "ObjectPropertyChain":
        return f"{parts[1]} owl:propertyChainAxiom {parts[0]}"
    return _TURTLE[item[0]].format(*parts, all=" ".join(parts), on=f"owl:onClass {parts[-1]}")


def declarations(kind: str, names: Iterable[str]) -> list[Axiom]:
    return [("Declaration", (kind, name)) for name in names]


def write_functional(path: Path, axioms: Sequence[Axiom]) -> Path:
    with path.open("w", encoding="utf-8") as stream:
        stream.writelines(f"Prefix({name}:=<{iri}>)\n" for name, iri in _PREFIXES.items())
        stream.write("Ontology(\n")
        stream.writelines(functional(axiom) + "\n" for axiom in axioms)
        stream.write(")\n")
    return path


def write_turtle(path: Path, axioms: Sequence[Axiom]) -> Path:
    with path.open("w", encoding="utf-8") as stream:
        stream.writelines(f"@prefix {name}: <{iri}> .\n" for name, iri in _PREFIXES.items())
        stream.writelines(turtle(axiom) + " .\n" for axiom in axioms)
    return path
