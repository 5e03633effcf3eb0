"""An OWL library of equipment in which every third class is defined by an expression."""

import random

from .axioms import Axiom, Expression, declarations

_PROPERTIES = [f":p{n}" for n in range(24)]
_PART, _FEATURE = _PROPERTIES[:2]
_CHILDREN = 6
_RESTRICTED = 0.5


def _property_axioms() -> list[Axiom]:
    axioms: list[Axiom] = [
        ("TransitiveObjectProperty", _PART),
        ("SubObjectPropertyOf", ("ObjectPropertyChain", _PART, _FEATURE), _FEATURE),
    ]
    axioms += [("SubObjectPropertyOf", _PROPERTIES[n], _PROPERTIES[n % 4]) for n in range(4, 12)]
    axioms += [("ObjectPropertyDomain", name, ":C0") for name in _PROPERTIES[:4]]
    return axioms


def _ancestor(rng: random.Random, number: int) -> int:
    """The class itself, its parent or its grandparent."""
    for _ in range(rng.randrange(3)):
        number = max(number - 1, 0) // _CHILDREN
    return number


def _some(role: str, filler: int) -> Expression:
    return ("ObjectSomeValuesFrom", role, f":C{filler}")


def defined_library(classes: int, seed: int) -> list[Axiom]:
    """The primitive classes form a tree, and half of them have an existential restriction.

    Each definition generalizes one such class and its restriction, so that it has subclasses that
    only a classifier finds.
    """
    rng = random.Random(seed)
    primitive = classes - classes // 3
    axioms = declarations("Class", (f":C{n}" for n in range(classes)))
    axioms += declarations("ObjectProperty", _PROPERTIES) + _property_axioms()
    restricted = []
    for n in range(1, primitive):
        axioms.append(("SubClassOf", f":C{n}", f":C{(n - 1) // _CHILDREN}"))
        if n == 1 or rng.random() < _RESTRICTED:
            role, filler = rng.choice(_PROPERTIES), rng.randrange(n)
            restricted.append((n, role, filler))
            axioms.append(("SubClassOf", f":C{n}", _some(role, filler)))
    for n in range(primitive, classes):
        example, role, filler = rng.choice(restricted)
        genus = _ancestor(rng, (example - 1) // _CHILDREN)
        definition = ("ObjectIntersectionOf", f":C{genus}", _some(role, _ancestor(rng, filler)))
        axioms.append(("EquivalentClasses", f":C{n}", definition))
    return axioms
