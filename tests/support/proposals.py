"""A plant with an actual and a proposed item, in each way of marking a plan."""

from amounts import limit, value
from histories import period, whole_lives

STAGE = "[] a dm:LifecycleStage, :Proposed ; dm:hasInterest :{} ; dm:hasInterested :Buyer ."
TEMPLATE = ("[] a tpl:LifecycleStageOfIndividual ; tpl:hasObjectOfInterest :{} ;"
            " tpl:hasInterestedParty :Buyer ; tpl:hasLifecycleStageType :Proposed .")
PART12 = "http://standards.iso.org/iso/15926/ontology/life-cycle-integration/"
WAYS = [
    STAGE, TEMPLATE, ":{} lis:interestOf :Buyer .",
    ":{} a <http://data.15926.org/lci/NonActualIndividual> .",
    ":{} a <http://data.15926.org/dm/NonActualIndividual> .",
    f":{{}} a :Idea . :Idea rdfs:subClassOf <{PART12}NonActualIndividual> .",
]


def plant(way=STAGE, dialect="part2"):
    return (whole_lives("tag", "old offer") + ":tag a dm:ActualIndividual, :Pump ."
            + ":old a :Small . :offer a :Large . :seal lis:partOf :offer ."
            + period("real", "tag old", "2020-01-01", None, dialect)
            + period("plan", "tag offer", "2021-01-01", None, dialect) + way.format("plan")
            + value("old", "Rating", 10, "bar") + value("offer", "Rating", 14, "bar")
            + limit("Duty", "Rating", 12, 20, "bar"))


def marks(rdl, *arguments):
    return {row["iri"].rsplit("/")[-1]: row["planned"] for row in rdl.json(*arguments)
            if row["iri"].startswith("http://example.org/")}
