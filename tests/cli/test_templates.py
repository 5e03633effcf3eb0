"""Each published template is either read, or is left for a reason that is given here."""

import re
import xml.etree.ElementTree as ElementTree

import pytest

META = "@prefix meta: <http://data.15926.org/meta/> .\n"
P7 = "http://standards.iso.org/iso/ts/15926/-8/ed-1/tech/reference-data/templates#"
DATE = '"2019-04-05"^^xsd:date'

# A pattern for names of templates, a command, a pattern for the role that it is asked about, and
# one for the role whose filler must be in the answer.
READ = [
    ("Specialization(By.*|OfClassOfIndividual)", "supers", "hasSubClass", "hasSuperClass"),
    ("DefinitionOf(Participating)?RoleAndDomain", "supers", "hasDefined", "hasDomain"),
    ("RelativeComplementOf2Classes", "supers", "hasRelativeComplement", "hasClass1"),
    ("UnionOf2Classes", "supers", "hasClass1", "hasClassUnion"),
    ("IntersectionOf2Classes", "supers", "hasClassIntersection", "hasClass1"),
    ("DifferenceOf2Classes", "supers", "hasClassDifference", "union"),
    ("PickListOfClasses|UnionOfEnumeratedSetOfClass", "subs", "hasClass|hasResult", "member"),
    ("EquivalentClasses", "show", "hasClass2", "hasClass1"),
    ("ClassificationOf(ClassOf)?Individual(With.*)?", "types", "hasClassified", "hasClassifier"),
    ("Enumerat.*", "types", "hasMember|hasClassified2", "hasSet"),
    ("IndividualHasStatus", "types", "hasPossessor", "hasStatus"),
    ("ClassOfIndividualHasStatus|ActivityCausesStatusedClass", "status",
     "hasPossessorType|hasStatusedClass", "hasStatus"),
    ("ActivityCauses.*Deprecated.*", "retired", "hasDeprecatedClass2?", "true"),
    ("(Classified)?IdentificationOf(ClassOf)?Individual|LabelChangeOfIndividual", "label",
     "hasIdentified", "(has|val|valNew)Identifier"),
    ("ReferenceScaleDefinition", "synonyms", "hasDefined", "valSymbol"),
    ("(Classified)?DefinitionOfClassOf(Class|Relationship|Individual(ByCOIR|OnDocument)?)",
     "definition", "hasDefined|hasClass", "(has|val)Definition"),
    ("(Classified)?DescriptionOf(ClassOf)?Individual(ByCOIR|ViaReference)?", "show",
     "hasDescribed", "(has|val)Descriptor"),
    ("DetailingOfInformationRepresentation", "definition", "user", "valContents"),
    ("IndividualHasTemporalPart", "history", "hasTemporalWhole", "hasTemporalPart"),
    ("(Beginning|Ending)OfIndividualAt.*|ActivityCauses.*(Begun|Ended)Individuals?|Uninstalling.*",
     "history", "whole", "date"),
    ("Installing.*", "installed", "hasDesignedObject", "hasActualObject"),
    ("(Begun|Ended)?ParticipationOfIndividualInActivity", "history", "hasParticipant",
     "hasActivity"),
    ("Document(Initiation|Creation|Review|Approval|Publi.*|Receipt|Revision)", "history",
     r"has\w+Document", "date"),
    ("(Composition|Arrangement|Assembly)OfAnIndividual|FeatureOfIndividual|"
     "ClassifiedAssemblyOfIndividual|IndividualHasCompositionPartPercentage", "parts",
     "hasWhole", "hasPart"),
    (".*ConnectionOfTwoIndividuals", "connected", "hasSide1", "hasSide2"),
    ("ClassOf(Arrangement|Assembly|Composition|FeatureWholePart)Definition|"
     "CompositionOfClassOfInformationRepresentation|ClassOfCompositionPartPercentage.*", "parts",
     "has(ClassO[fF])?Whole", "has(ClassOf)?Part"),
    ("(Classified)?ClassOf(Ind|D)irectConnectionDefinition", "connected", "hasClassOfSide1",
     "hasClassOfSide2"),
    ("StreamHas.*", "connected", "hasStream", "hasSource|hasDestination"),
    ("IndividualHas(IndirectProperty(Range|With(Bounding|M..imum)?Values?)|MonetaryValue|"
     "PropertyWithValue.*|PropertyRatio|TwoDim.*)|MeasuringAPropertyOfAnIndividual", "values",
     "has(Property)?Possessor", "number"),
    ("ClassOfIndividualHas((Ind|D)irectProperty.*|MonetaryValue|PropertyRangeWith.*|"
     "PropertyWithValue.*|ReferencePropertyRange|TwoDimensionalProperty.*)|"
     "ReferenceClassOfIndirectProperty", "ranges", "hasPossessorType", "number"),
    ("ReferenceProperty.*|ReferenceNumberRange.*|(Property|PropertyRange|NumberRange)Definition",
     "ranges", "limited", "number"),
]

LEFT = {
    "may deny":
        ".*(YesNo|NotApplicable.*)|Noncompliance.*|IndividualHasNotGivenStatus|Disjointness.*",
    "holds under a condition, at one place, or as a summary of a period":
        ".*Conditional.*|.*(Before|After)ClassOfEvent|PropertyOfStreamAt.*|.*PeriodInTime|"
        "PlannedDocumentPublication",
    "takes back another statement, and is not read":
        "DeprecationOf.*|EndingOfStatusOfIndividualAtEvent|EndingOfParticipationOfTwo.*",
    "has a signature that lacks a role or its name":
        "BeginningOfTemporalPart|ActivityCausesTwoRelatedStatusedClasses|"
        "ActivityCausesDeprecatedUrClassOfIndividual|.*TwoDimensionalIndirectPropertyRange",
    "is about a shape; those that give a dimension are tested with the quantities": ".*Shape.*",
    "gives a count, a variance, a function or coordinates, and not one amount":
        ".*Variance|ClassOfIndividualHasPropertyRatio|FunctionalMapping.*|.*2MappedProperties|"
        "Position.*|.*Dimensional(RealNumber|NumberDefinition|ScaleDefinition)|Aggregate.*|"
        "NumberOfMembers.*|.*ComponentCountByRange|NumberSpaceWith.*|.*With2Roles",
    "says what a document or a sign holds, and not what a thing is called":
        ".*WithClassifiedSign|.*WithInfoSet|.*TemplateSet|Representation.*|ReferenceTo.*|"
        "ContentsOfADocument|DefinitionOf(Document|AnInformation).*|DocumentDefinitionByExample|"
        "InformationOn.*|Translation.*|ClassOfInformationObjectWith.*",
    "says what members of a class take part in or cause":
        "ClassOf(Dual)?Participation.*|ClassOf(CauseOf|Recognition|OtherRelationship|Stream).*|"
        "(Begun|Ended)Participation(OfClass.*|.*ActivityType)|MeasurementOf.*|"
        "ActivityCauses.*Effective.*|ClassOfTemporalWholePartDefinition",
    "is a relationship of another kind":
        ".*(Containment|RelativeLocation|InvolvementByReference|UsedIn|Fulfils).*|Approval.*|"
        "Employment.*|Skill.*|ProductManufacturedBy|Recognition.*|RelationshipBetween.*|"
        "Implementation.*|IndividualIsDeliverable.*|IndirectPartaking.*",
}


def published(shared):
    """The name and the roles of each template, in the ontology and in the axioms."""
    folder = shared / "data/templates"
    rdf, owl = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}", "{http://www.w3.org/2002/07/owl#}"

    def name(element):
        iri = next(e.get(rdf + key) for e in element.iter() for key in ("about", "resource")
                   if e.get(rdf + key))
        return re.split("[#/]", iri)[-1]

    found = [(name(node), [name(role) for role in node.iter(owl + "onProperty")])
             for node in ElementTree.parse(folder / "data.posccaesar.org_tpl.rdf").iter()
             if node.tag.endswith("}Template") and len(node)
             or any(name(kind) == "Template" for kind in node.findall(rdf + "type"))]
    axioms = (folder / "templates-2022-03-14.fol").read_text().split("% Base Templates")[1]
    return found + [(template, re.findall(r"\w+", roles))
                    for template, roles in re.findall(r"(\w+)\(([^()]*)\)\s*<->", axioms)]


def is_left(template):
    return any(re.fullmatch(names, template) for names in LEFT.values())


def filler(n, role):
    if re.search("Time$|Date$", role):
        return DATE
    if re.match("val.*(Value|Bound|Ratio)", role):
        return "9753"
    return f'"{role}-{n}"' if role.startswith("val") else f":{role}-{n}"


# What other statements must say of the filler of a role, before a command can show the instance.
SUPPORT = {
    "has(Identifier|Definition|Descriptor)":
        '{it} a dm:ExpressString ; dm:hasContent "{role}-{n}" .',
    "has(Begun|Ended)Individual2?|hasInstalledObject": "{it} lis:temporalPartOf :whole-{n} .",
    "hasEvent": "[] a dm:ClassOfIdentification ; dm:hasRepresented {it} ; dm:hasPattern {date} .",
    "hasSetOfClass|hasInput": ":member-{n} a {it} .",
    "hasClassDifference":
        "[] a dm:UnionOfSetOfClass ; dm:hasInput :t{n} ; dm:hasResult :union-{n} .",
    "hasRepresentation":
        "[] a dm:ClassOfDefinition ; dm:hasRepresented :user-{n} ; dm:hasPattern {it} .",
    "hasDesignedObject": "{it} a dm:FunctionalPhysicalObject .",
    "hasActualObject": "{it} a dm:MaterializedPhysicalObject .",
    "has(Property(Range)?|NumberRange|Defined)":
        """[] a tpl:ClassOfIndividualHasReferencePropertyRange ; tpl:hasPropertyRange {it} ;
        tpl:hasPossessorType :limited-{n} ; tpl:hasPropertyRangeType :Kind .""",
}


def instance(n, template, roles):
    text = f":t{n} a tpl:{template} ; meta:valEffectiveDate {DATE}"
    text += "".join(f" ; tpl:{role} {filler(n, role)}" for role in roles) + " .\n"
    text += "".join(support.format(it=filler(n, role), role=role, n=n, date=DATE) + "\n"
                    for role in roles for names, support in SUPPORT.items()
                    if re.fullmatch(names, role))
    for role in {"hasPropertyRange", "hasPropertySpace"} & set(roles):
        if "valLowerBound" not in roles:
            text += f"""[] a tpl:ReferencePropertyRangeWithValues ; tpl:hasScale :Scale ;
                tpl:hasPropertyRange :{role}-{n} ; tpl:valLowerBound 1 ; tpl:valUpperBound 9753 ."""
    return text


def test_each_published_template_is_read_or_left_for_a_reason(rdl, shared):
    templates = published(shared)
    assert len(templates) > 350
    read = [(template, roles, next((row for row in READ if re.fullmatch(row[0], template)), None))
            for template, roles in templates if not is_left(template)]
    assert [template for template, _, row in read if not row] == []
    rdl.load(META + "".join(instance(n, *case[:2]) for n, case in enumerate(read)))
    unanswered = []
    for n, (template, roles, (_, command, asked, wanted)) in enumerate(read):
        asked, wanted = (next((role for role in roles if re.fullmatch(pattern, role)), pattern)
                         for pattern in (asked, wanted))
        if command in ("label", "synonyms", "definition", "status", "retired"):
            answer = str(rdl.json("show", f":{asked}-{n}")[command])
        else:
            answer = rdl(command, f":{asked}-{n}")
        texts = {"date": "2019-04-05", "true": "True", "number": "9753"}
        if texts.get(wanted, f"{wanted}-{n}") not in answer:
            unanswered.append((template, answer))
    assert not unanswered, str(unanswered)


def test_no_published_denial_is_read(rdl, shared):
    denials = [(name, roles) for name, roles in published(shared)
               if re.fullmatch(LEFT["may deny"], name)]
    rdl.load("".join(f"[ a tpl:{name} {''.join(f'; tpl:{role} :a, :b ' for role in roles)}] ."
                     for name, roles in denials))
    assert len(denials) > 15
    for command in ("supers", "types", "parts", "connected", "history", "values", "ranges"):
        assert rdl.json(command, ":a") == []


PART2_LEFT = {
    "is abstract": "Relationship|TemporalBounding",
    "relates a thing to a sign, which has no text":
        ".*Representation(OfThing)?|Identification|Definition|Description",
    "is a relationship of another kind":
        "Approval|CauseOfEvent|ContainmentOfIndividual|RelativeLocation|IndividualUsedInConnection|"
        "InvolvementByReference|Recognition|OtherRelationship|FunctionalMapping|"
        "(Intended|Possible)RoleAndDomain|LifecycleStage|.*RelationshipWithSignature",
}


def test_each_relationship_of_part2_is_read_or_left_for_a_reason(rdl):
    rdl.load("")
    entities = ["Relationship", *rdl.names("subs", "dm:Relationship")]
    assert len(entities) > 40
    roles = ("Subclass Superclass Classified Classifier Part Whole Side1 Side2 Input Result "
             "Predecessor Successor Possessor Property LesserElement GreaterElement").split()
    rdl.load("".join(f"[ a dm:{entity} {''.join(f'; dm:has{role} :{role} ' for role in roles)}] ."
                     for entity in entities))
    unread = set(rdl.names("unread")) & set(entities)
    assert "ContainmentOfIndividual" in unread
    assert [entity for entity in unread
            if not any(re.fullmatch(names, entity) for names in PART2_LEFT.values())] == []


@pytest.fixture
def plant(rdl):
    rdl.load(META + """
        :tag a dm:FunctionalPhysicalObject . :item a dm:MaterializedPhysicalObject .
        :sheet a dm:ClassOfInformationObject . :Old a owl:Class . :Seal a owl:Class .
        [] a tpl:InstallingPhysicalObjectInFunctionalLocation ;
            meta:valEffectiveDate "2020-01-01" ;
            tpl:hasDesignedObject :tag ; tpl:hasActualObject :item ; tpl:hasInstalledObject :stay .
        [] a tpl:UninstallingPhysicalObjectInFunctionalLocation ;
            meta:valEffectiveDate "2022-01-01" ;
            tpl:hasDesignedObject :tag ; tpl:hasActualObject :item ; tpl:hasInstalledObject :stay .
        [] a tpl:BegunParticipationOfIndividualInActivity ; tpl:hasParticipant :crane ;
            tpl:hasActivity :lift ; tpl:valStartDate "2020-01-01" .
        [] a tpl:EndedParticipationOfIndividualInActivity ; tpl:hasParticipant :crane ;
            tpl:hasActivity :lift ; tpl:valEndDate "2020-02-01" ;
            meta:valEffectiveDate "2020-02-01" .
        [] a tpl:BegunParticipationOfIndividualInActivity ; tpl:hasParticipant :crane ;
            tpl:hasActivity :lift ; tpl:valStartDate "2020-06-01" .
        [] a tpl:DocumentRevision ; tpl:hasRevisedDocument :sheet ; tpl:hasActivity :revising ;
            tpl:valRevisionDate "2021-03-04"^^xsd:date .
        [] a tpl:StreamHasSource ; tpl:hasStream :feed ; tpl:hasSource :tag .
        [] a tpl:StreamHasDestination ; tpl:hasStream :feed ; tpl:hasDestination :tank .
        [] a tpl:ContainmentOfAnIndividual ; tpl:hasContainer :tank ; tpl:hasContained :oil .
        [] a tpl:IndividualHasPropertyRatio ; tpl:hasPossessor :tag ; tpl:valPropertyRatio 4 ;
            tpl:hasMultidimensionalPropertyType :Turndown ; tpl:hasScale :Flow .
        [] a tpl:ActivityCausesDeprecatedClass ; tpl:hasDeprecatedClass :Old ;
            tpl:hasActivity :review .
        [] a tpl:ClassOfIndividualHasStatus ; tpl:hasPossessorType :Seal ; tpl:hasStatus :Draft ;
            meta:valEffectiveDate "2018-01-01" .
        [] a tpl:ClassOfIndividualHasStatus ; tpl:hasPossessorType :Seal ; tpl:hasStatus :Issued ;
            meta:valEffectiveDate "2019-01-01" .""")
    return rdl


def check_plant(rdl):
    assert rdl.names("installed", ":tag", "--at", "2021-01-01") == ["item"]
    assert rdl.names("installed", ":tag", "--at", "2022-01-01") == []
    assert [rdl.names("history", ":crane", "--at", f"2020-{month}-15")
            for month in ("01", "03", "07")] == [["lift"], [], ["lift"]]
    assert re.search("revising.*2021-03-04|2021-03-04.*revising", rdl("history", ":sheet"))
    assert re.search("tank.*downstream", rdl("connected", ":tag"))
    assert rdl.names("parts", ":tank") == []
    assert re.fullmatch(r"\S*Turndown +4\b.*\n", rdl("values", ":tag"))
    assert rdl.json("show", ":Old")["retired"]
    assert rdl.json("show", ":Seal")["status"] == "Issued"


def test_answers(plant):
    check_plant(plant)


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_export_keeps_the_answers(plant, dialect):
    exported = plant.write("out.ttl", plant("export", "--as", dialect, "--to", "turtle"))
    plant("diff", "data1.ttl", exported)
    plant("unload", "data1.ttl")
    plant("load", exported)
    check_plant(plant)


def test_proto_templates_of_part8(rdl):
    rdl.load(f"""@prefix p7: <{P7}> . :Mounting rdfs:subClassOf p7:AssemblyOfIndividual .
        [] a :Mounting ; p7:hasPart :seal ; p7:hasWhole :pump .
        [] a p7:DirectConnection ; p7:hasSide1 :pump ; p7:hasSide2 :pipe .
        [] a p7:Specialization ; p7:hasSubclass :A ; p7:hasSuperclass :B .
        [] a p7:Classification ; p7:hasClassified :pump ; p7:hasClassifier :A .""")
    assert rdl.names("parts", ":pump") == ["seal"]
    assert rdl.names("connected", ":pump") == ["pipe"]
    assert rdl.names("types", ":pump") == ["A", "B"]


def test_samples_of_part8(rdl, shared):
    rdl("load", *sorted((shared / "data/part8").glob("Part8_sample_*")))
    assert rdl.names("parts", "1-WG-002") == ["1-WG-002-01", "1-WG-002-02"]
