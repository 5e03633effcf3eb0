"""Random datasets, and random SPARQL queries on them."""

from collections import Counter

import solutions

PROLOGUE = "PREFIX : <http://example.org/> "
VARIABLES = ["?a", "?b", "?c", "?d"]
THINGS = [":x", ":y", ":z", ":w", ":g"]
PREDICATES = [":p", ":q", ":r"]
GRAPHS = [":g", ":h"]
# Oxigraph stores numbers by value, so each has one spelling here, and no two are equal.
LITERALS = ["1", "2", "-3", "2.5", '"a"', '"b"', '""', '"a"@en', "true"]


def random_dataset(rng, union):
    """Our TriG, and Oxigraph's. Its own union would repeat a triple that is in two graphs."""
    def triples():
        return " ".join(f"{rng.choice(THINGS)} {rng.choice(PREDICATES)} "
                        f"{rng.choice(rng.choice([THINGS, THINGS, LITERALS]))} ."
                        for _ in range(rng.randint(6, 14)))

    # Oxigraph has no path of no steps from a term that the graph lacks, so each has all things.
    graphs = {name: triples() + f":x :s {', '.join(THINGS)} ." for name in ["", *GRAPHS]}
    ours = PROLOGUE + " ".join(f"{name} {{ {text} }}" for name, text in graphs.items())
    return ours, ours + (f"{{ {' '.join(graphs.values())} }}" if union else "")


class Generator:
    def __init__(self, rng):
        self.rng = rng
        self.names = 0

    def pick(self, *choices):
        choice = self.rng.choice(choices)
        return choice() if callable(choice) else choice

    def some(self, make, most):
        return [make() for _ in range(self.rng.randint(1, most))]

    def variable(self):
        return self.pick(*VARIABLES)

    def constant(self):
        return self.pick(*THINGS, *LITERALS)

    def fresh(self):
        self.names += 1
        return f"?n{self.names}"

    def node(self):
        return self.variable() if self.rng.random() < 0.85 else self.pick(*THINGS)

    def path(self, depth):
        if not depth:
            return self.pick(*PREDICATES, "^:p", "!:q", "!(:p|^:r)")
        a, b = self.path(depth - 1), self.path(self.rng.randrange(depth))
        return self.pick(f"({a}/{b})", f"({a}|{b})", f"(^({a}))", f"(({a})+)", f"(({a})?)")

    def triple(self):
        if self.rng.random() < 0.15:
            # Oxigraph drops the repeats of an alternative or a negated set; a closure has none.
            verb = self.pick(f"({self.path(self.rng.randrange(3))}){self.pick(*'*+?')}", ":p/^:q")
        else:
            verb = self.pick(*PREDICATES, *PREDICATES, "?e")
        return f"{self.node()} {verb} {self.node()} ."

    def value(self):
        v = self.variable()
        return self.pick(v, self.constant, f"({v} + 1)", f"STR({v})", f"COALESCE({v}, :x)",
                         f"IF(BOUND({v}), {self.variable()}, 2)")

    def condition(self, depth):
        v = self.variable()
        simple = [f"BOUND({v})", f"!BOUND({v})", f"isIRI({v})", f"{v} != {self.variable()}",
                  f"{v} = {self.constant()}", f"{v} > 1", f"{v} NOT IN (:x, :y)",
                  f"!sameTerm({v}, {self.variable()})"]
        if not depth or self.rng.random() < 0.6:
            return self.pick(*simple)
        return self.pick(
            lambda: f"({self.condition(depth - 1)} {self.pick('||', '&&')} {self.condition(0)})",
            lambda: f"{self.pick('', 'NOT ')}EXISTS {self.probe(depth - 1)}")

    def probe(self, depth):
        """The standard's substitution is ill-defined for MINUS, BIND, VALUES and subqueries."""
        more = self.pick("", self.triple, lambda: f"FILTER ({self.condition(depth)})",
                         lambda: f"{{ {self.triple()} }} UNION {{ {self.triple()} }}")
        return f"{{ {self.node()} {self.pick(*PREDICATES)} {self.node()} . {more} }}"

    def values(self):
        names = self.rng.sample(VARIABLES, self.rng.randint(1, 2))
        rows = self.some(lambda: " ".join(self.pick("UNDEF", *THINGS, "1") for _ in names), 10)
        return f"VALUES ({' '.join(names)}) {{ ({') ('.join(rows)}) }}"

    def step(self, depth, in_graph):
        def group():
            return self.group(depth - 1, in_graph)

        steps = [self.triple, lambda: f"FILTER ({self.condition(depth)})"]
        if depth:
            steps += [group, lambda: f"OPTIONAL {group()}", lambda: f"OPTIONAL {group()}",
                      lambda: f"{group()} UNION {group()}"]
        # Oxigraph hands the variable of GRAPH down to the triples, which is wrong for these.
        if depth and not in_graph:
            steps += [self.values, lambda: f"MINUS {group()}", lambda: self.graph(depth - 1),
                      lambda: f"{{ {self.select(depth - 1, VARIABLES)} }}"]
        return self.pick(*steps)

    def graph(self, depth):
        name = self.pick("?g", "?g", *GRAPHS)
        return f"GRAPH {name} {self.group(depth, True)}"

    def group(self, depth, in_graph=False):
        text = self.triple() if in_graph or self.rng.random() < 0.8 else ""
        for _ in range(self.rng.randint(0, 2 if depth < 3 else 3)):
            free = [v for v in VARIABLES if v not in text]
            binds = free and self.rng.random() < 0.15
            text += " " + (f"BIND ({self.value()} AS {self.pick(*free)})" if binds
                           else self.step(depth, in_graph))
        return f"{{ {text} }}"

    def aggregate(self):
        """What an unbound variable does to the others is open, so they get none."""
        v = self.variable()
        number = f"{self.pick('', 'DISTINCT ')}IF(COALESCE(isNumeric({v}), false), {v}, 4)"
        return self.pick("COUNT(*)", f"COUNT({v})", f"COUNT(DISTINCT {v})",
                         f"{self.pick('SUM', 'MIN', 'MAX', 'AVG')}({number})")

    def select(self, depth, variables):
        names = self.rng.sample(variables, self.rng.randint(1, len(variables)))
        listed, where, kind = " ".join(names), self.group(depth), self.rng.random()
        if kind < 0.2:
            having = self.pick("", "", "HAVING (COUNT(*) > 1)")
            return (f"SELECT {names[0]} ({self.aggregate()} AS {self.fresh()}) {where} "
                    f"GROUP BY {names[0]} {having}")
        if kind < 0.25:
            # Oxigraph loses the only group if it can tell that the pattern has no solutions.
            return f"SELECT (COUNT(*) AS {self.fresh()}) {{ {where} UNION {{}} }}"
        if kind < 0.4:
            # Literals of different types have no standard order, so the keys are their texts.
            keys = " ".join(f"{self.pick('ASC', 'DESC')}(STR({v})) (LANG({v}))" for v in names)
            return (f"SELECT {self.pick('', 'DISTINCT')} {listed} {where} ORDER BY {keys} "
                    f"LIMIT {self.rng.randint(1, 6)} OFFSET {self.rng.randrange(3)}")
        return f"SELECT {self.pick('', '', 'DISTINCT')} {self.pick(listed, '*')} {where}"


def bag(text):
    return Counter(frozenset((name, solutions.by_value(cell)) for name, cell in row.items())
                   for row in solutions.from_json(text))
