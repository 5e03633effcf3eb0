"""Small random OWL ontologies, as the axioms of rdlbench.workload.axioms.

A reasoner says nothing useful about an inconsistent ontology. So each name is first made true or
false of a world with one thing in it, and only axioms that hold in that world are kept. Any number
of these ontologies are then consistent together.
"""

from rdlbench.workload.axioms import declarations

# The features, each as often as it should be drawn. Konclude crashes or runs for ever when
# individuals in expressions meet self restrictions or cardinalities, so those are kept apart.
CORE = ["and"] * 5 + ["some"] * 6
EL = CORE + ["value", "value", "data"]
EL_WITH_ENUMERATIONS = EL + ["one"]
EL_WITH_SELF = CORE + ["self", "self"]
BEYOND_EL = CORE + ["or", "only"] * 3 + ["min", "min", "not", "max", "exactly"]

CARDINALITIES = {"min": "ObjectMinCardinality", "max": "ObjectMaxCardinality",
                 "exactly": "ObjectExactCardinality"}
LITERALS = ['"1"^^xsd:integer', '"2"^^xsd:integer', '"a"^^xsd:string']


class Ontology:
    def __init__(self, rng, name, features):
        self.rng, self.features, self.beyond_el = rng, features, "or" in features
        self.classes, self.roles, self.attributes, self.individuals = (
            [f":{name}_{letter}{n}" for n in range(count)]
            for letter, count in (("C", 9), ("r", 5), ("d", 2), ("x", 4)))
        # Chains lead only to later properties, which keeps the first two simple, as OWL 2 demands
        # of those in cardinalities and self restrictions.
        self.simple = self.roles[:2]
        self.false = {"owl:Nothing", *rng.sample(self.classes, rng.choice([0, 0, 2, 4]))}
        self.axioms = self.property_axioms()
        for make, count in ((self.class_axiom, 8 if self.beyond_el else 12), (self.assertion, 7)):
            self.axioms += [self.true_axiom(make) for _ in range(count)]

    def declarations(self):
        return (declarations("Class", self.classes) + declarations("ObjectProperty", self.roles)
                + declarations("DataProperty", self.attributes)
                + declarations("NamedIndividual", self.individuals))

    def holds(self, item):
        """Whether it is true of the one thing, which every property relates to itself."""
        match item:
            case str():
                return item not in self.false
            case ("SubClassOf", below, above):
                return self.holds(below) <= self.holds(above)
            case ("EquivalentClasses", one, other):
                return self.holds(one) == self.holds(other)
            case ("DisjointClasses" | "ObjectComplementOf", *operands):
                return not all(map(self.holds, operands))
            case ("ObjectUnionOf", *operands):
                return any(map(self.holds, operands))
            case ("ObjectMinCardinality", number, _, filler):
                return self.holds(filler) >= int(number)
            case ("ObjectMaxCardinality", number, _, filler):
                return self.holds(filler) <= int(number)
            case ("ObjectExactCardinality", number, _, filler):
                return self.holds(filler) == int(number)
        return all(map(self.holds, item[1:]))

    def true_axiom(self, make):
        while not self.holds(axiom := make()):
            pass
        return axiom

    def role(self, among=None):
        role = self.rng.choice(among or self.roles)
        return ("ObjectInverseOf", role) if self.beyond_el and self.rng.random() < 0.2 else role

    def operand(self, depth):
        if depth and self.rng.random() < 0.3:
            return self.expression(depth - 1)
        return self.rng.choice(self.classes)

    def filler(self, depth):
        return "owl:Thing" if self.rng.random() < 0.15 else self.operand(depth)

    def expression(self, depth=2):
        rng = self.rng
        match feature := rng.choice(self.features):
            case "and" | "or":
                kind = "ObjectIntersectionOf" if feature == "and" else "ObjectUnionOf"
                return (kind, *(self.operand(depth) for _ in range(rng.choice([2, 2, 2, 3]))))
            case "some":
                return ("ObjectSomeValuesFrom", self.role(), self.filler(depth))
            case "only":
                return ("ObjectAllValuesFrom", self.role(), self.operand(depth))
            case "value":
                return ("ObjectHasValue", self.role(), rng.choice(self.individuals))
            case "data":
                return ("DataHasValue", rng.choice(self.attributes), rng.choice(LITERALS))
            case "one":
                return ("ObjectOneOf", rng.choice(self.individuals))
            case "self":
                return ("ObjectHasSelf", rng.choice(self.simple))
            case "not":
                return ("ObjectComplementOf", self.operand(depth))
        return (CARDINALITIES[feature], rng.choice("0112"), self.role(self.simple),
                self.filler(depth))

    def class_axiom(self):
        one, other = self.rng.sample(self.classes, 2)
        return self.rng.choice(
            [("SubClassOf", one, other), ("SubClassOf", one, self.expression()),
             ("SubClassOf", self.expression(), one), ("EquivalentClasses", one, self.expression()),
             ("EquivalentClasses", one, self.expression(0))] * 6
            + [("SubClassOf", self.expression(), self.expression()),
               ("DisjointClasses", one, other)] * 2
            + [("EquivalentClasses", one, other), ("SubClassOf", self.expression(), "owl:Nothing")])

    def assertion(self):
        rng = self.rng
        one, other = rng.choices(self.individuals, k=2)
        return rng.choice(
            [("ClassAssertion", self.operand(1), one),
             ("ObjectPropertyAssertion", rng.choice(self.roles), one, other)] * 12
            + [("DataPropertyAssertion", attribute, one, rng.choice(LITERALS))
               for attribute in self.attributes]
            + [("SameIndividual", *rng.sample(self.individuals, 2))])

    def property_axioms(self):
        rng, roles = self.rng, self.roles
        links = [sorted(rng.sample(roles, 2)) for _ in range(rng.randrange(5))]
        axioms = [("SubObjectPropertyOf", *link) for link in links]
        axioms += [("TransitiveObjectProperty", role) for role in roles[2:] if rng.random() < 0.3]
        for _ in range(rng.randrange(3)):
            n = rng.randrange(2, len(roles))
            chain = rng.choices(roles[:n], k=rng.choice([2, 2, 3]))
            if rng.random() < 0.4:
                chain[rng.choice([0, -1])] = roles[n]
            axioms.append(("SubObjectPropertyOf", ("ObjectPropertyChain", *chain), roles[n]))
            links.append((chain[-1], roles[n]))
        for role in rng.sample(roles, rng.randrange(3)):
            axioms.append(self.true_axiom(lambda: ("ObjectPropertyDomain", role, self.operand(1))))
        # OWL 2 EL allows a range on a chain only if its last property has that range too.
        ends_of_chains = {above for _, above in links if above not in self.simple}
        for role in roles:
            if (self.beyond_el or role not in ends_of_chains) and rng.random() < 0.3:
                axioms.append(self.true_axiom(
                    lambda: ("ObjectPropertyRange", role, self.operand(1))))
        domain = self.true_axiom(lambda: self.operand(0))
        rare = [("EquivalentObjectProperties", *self.simple),
                ("SubDataPropertyOf", *self.attributes),
                ("DataPropertyDomain", self.attributes[1], domain)]
        if self.beyond_el:
            rare += [("InverseObjectProperties", *self.simple),
                     ("SymmetricObjectProperty", rng.choice(self.simple)),
                     ("FunctionalObjectProperty", rng.choice(self.simple))]
        return axioms + [axiom for axiom in rare if rng.random() < 0.25]
