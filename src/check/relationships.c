// A relationship against its classes of relationship: its kind and its ends (4.8.3.3, 4.10.4).
#include "base/iri.h"
#include "check/ends.h"
#include "reason/classes/cardinality.h"

#include <stdio.h>

/// A kind of relationship. Its two roles are in the order of their declaration.
typedef struct {
    const char *entity, *class_entity;
    const char *roles[2];
    const char *class_roles[2]; ///< Where its class names the class of each end, or NULL.
    FactKind fact, class_fact;  ///< How other dialects state it, and its class.
} Kind;

#define KIND_OF(entity, first, second)        \
    NS_DM entity, NS_DM "ClassOf" entity,     \
    {                                         \
        NS_DM "has" first, NS_DM "has" second \
    }
#define REGULAR(entity, first, second)                      \
    KIND_OF(entity, first, second),                         \
    {                                                       \
        NS_DM "hasClassOf" first, NS_DM "hasClassOf" second \
    }

/// A subtype comes before its supertype. Other rules compare a property with its space and its
/// scale, and an OtherRelationship with its signature.
static const Kind kinds[] = {
    {REGULAR("CompositionOfIndividual", "Part", "Whole"), FACT_PART, FACT_CLASS_OF_PART},
    {REGULAR("IndirectConnection", "Side1", "Side2"), FACT_INDIRECT_CONNECTION,
     FACT_CLASS_OF_INDIRECT_CONNECTION},
    {REGULAR("ConnectionOfIndividual", "Side1", "Side2"), FACT_CONNECTION,
     FACT_CLASS_OF_CONNECTION},
    {REGULAR("RelativeLocation", "Located", "Locator"), 0, 0},
    {REGULAR("TemporalSequence", "Predecessor", "Successor"), 0, 0},
    {REGULAR("Approval", "Approved", "Approver"), 0, 0},
    {REGULAR("Classification", "Classified", "Classifier"), 0, 0},
    {REGULAR("Specialization", "Subclass", "Superclass"), 0, 0},
    {REGULAR("IndividualUsedInConnection", "Connection", "Usage"), 0, 0},
    {REGULAR("InvolvementByReference", "Involved", "Involver"), 0, 0},
    {REGULAR("Recognition", "Recognized", "Recognizing"), 0, 0},
    {REGULAR("IntendedRoleAndDomain", "Played", "Player"), 0, 0},
    {REGULAR("PossibleRoleAndDomain", "Played", "Player"), 0, 0},
    {KIND_OF("IndirectProperty", "Possessor", "Property"), {NS_DM "hasClassOfPossessor"}, 0, 0},
    {NS_DM "PropertyQuantification",
     NS_DM "Scale",
     {NS_DM "hasInput", NS_DM "hasResult"},
     {0},
     0,
     0},
    {KIND_OF("FunctionalMapping", "Input", "Result"),
     {NS_DM "hasDomain", NS_DM "hasCodomain"},
     0,
     0},
    {KIND_OF("OtherRelationship", "End1", "End2"), {0}, 0, 0},
};

/// The roles of templates that give the class of the relationship that an instance states.
static const char *const class_roles[] = {
    NS_TPL "hasAssemblyType", NS_TPL "hasDirectConnectionType", NS_TPL "hasIndirectConnectionType",
    NS_IRING "R62157498012",  NS_IRING "R95281998584",          NS_IRING "R89863638836",
    NS_IRING "R68821446253",  NS_IRING "R27459674779",          NS_IRING "R36530749194",
    NS_IRING "R67185569072",
};

/// The columns of `stated` and `defined`. The kind is a place in `kinds`.
enum {
    PAIR_NODE,
    PAIR_KIND,
    PAIR_FIRST,
    PAIR_SECOND
};

/// The columns of `members`.
enum {
    MEMBER_CLASS,
    MEMBER_NODE
};

typedef struct {
    Checker *checker;
    Tuples stated;  ///< The relationships that give a fact.
    Tuples defined; ///< The classes of relationship that give a fact.
    Tuples members;
    Bitset predicates; ///< Those that give such a fact by themselves.
    Types own, asked;  ///< The entities of a relationship, and those that its class asks for.
} Relationships;

/// What a class of relationship asks of the members that are of one kind.
typedef struct {
    Id class;
    const Profile *member; ///< The profile that this was worked out for, with `pair_kind`.
    const Kind *pair_kind;
    const Kind *kind;
    const Type *own, *asked; ///< Entities that exclude each other, or NULL.
    Id classes[2], things[2];
} Demand;

static const Type *entity_named(Checker *checker, const char *iri)
{
    return schema_type(&checker->typing.schema, view_find(checker->view, iri));
}

static const Tuple *pair_of(const Tuples *pairs, Id node)
{
    const Tuples found = tuples_with(pairs, node);
    return found.count ? found.items : NULL;
}

static RdlStatus read_pairs(Relationships *all, Id kind, bool of_classes)
{
    View *view = all->checker->view;
    SCAN_EACH (scan, facts_all(view, of_classes ? kinds[kind].class_fact : kinds[kind].fact)) {
        const Id *fact = scan.tuple.at;
        const Id via = via_term(fact[VIA]);
        if (via_is_node(fact[VIA]))
            TRY(VEC_PUSH(of_classes ? &all->defined : &all->stated,
                         TUPLE(view_thing(view, of_classes ? cardinality_owner(view, via) : via),
                               kind, fact[NEAR], fact[FAR])));
        else if (via && !of_classes)
            TRY(bitset_add(&all->predicates, via));
    }
    return RDL_OK;
}

static RdlStatus read_members(Relationships *all)
{
    Checker *checker = all->checker;
    View *view = checker->view;
    const Type *relationship = entity_named(checker, NS_DM "Relationship");
    SCAN_EACH (scan, facts_all(view, FACT_CLASSIFICATION)) {
        if (schema_type(&checker->typing.schema, scan.tuple.at[FAR]))
            continue;
        const Id node = view_thing(view, scan.tuple.at[NEAR]);
        const Profile *profile = NULL;
        TRY(typing_of(&profile, &checker->typing, node));
        if (types_have(&profile->entities, relationship) || pair_of(&all->stated, node))
            TRY(VEC_PUSH(&all->members, TUPLE(view_thing(view, scan.tuple.at[FAR]), node)));
    }
    for (size_t i = 0; i < COUNT_OF(class_roles); i++) {
        const Ids roles = view_terms(view, class_roles[i]);
        VEC_EACH (const Id, role, &roles) {
            SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(*role), 1)) {
                const Id node = view_thing(view, scan.tuple.at[POS_SUBJECT]);
                if (pair_of(&all->stated, node))
                    TRY(VEC_PUSH(&all->members,
                                 TUPLE(view_thing(view, scan.tuple.at[POS_OBJECT]), node)));
            }
        }
    }
    return tuples_sort(&all->members);
}

/// The entity of the members of a class of relationship is named as its own, without "ClassOf".
static const Type *member_entity(Checker *checker, const Type *entity)
{
    const Span name = iri_local_name(dictionary_term(checker->view->txn, entity->id).text);
    if (entity == entity_named(checker, NS_DM "Scale"))
        return entity_named(checker, NS_DM "PropertyQuantification");
    char iri[sizeof NS_DM + 64];
    if (!span_starts(name, SPAN("ClassOf")) ||
        snprintf(iri, sizeof iri, NS_DM "%s", name.data + strlen("ClassOf")) >= (int)sizeof iri)
        return NULL;
    const Type *member = entity_named(checker, iri);
    return type_specializes(member, entity_named(checker, NS_DM "Relationship")) ? member : NULL;
}

static RdlStatus compare_kinds(Demand *demand, Relationships *all, const Profile *class)
{
    Checker *checker = all->checker;
    const Tuple *defined = pair_of(&all->defined, demand->class);
    all->own.count = all->asked.count = 0;
    VEC_EACH (const TypeRef, entity, &demand->member->lineage)
        TRY(schema_add_lineage(&all->own, *entity));
    if (demand->pair_kind)
        TRY(schema_add_lineage(&all->own, entity_named(checker, demand->pair_kind->entity)));
    if (defined)
        TRY(schema_add_lineage(&all->asked,
                               entity_named(checker, kinds[defined->at[PAIR_KIND]].entity)));
    VEC_EACH (const TypeRef, entity, &class->entities) {
        const Type *member = member_entity(checker, *entity);
        TRY(member ? schema_add_lineage(&all->asked, member) : RDL_OK);
    }
    if (types_exclude(&all->own, &all->asked) && !types_exclude(&all->own, &all->own)) {
        demand->own = all->own.items[all->own.count - 1];
        demand->asked = all->asked.items[all->asked.count - 1];
    }
    return RDL_OK;
}

static RdlStatus read_demand(Demand *demand, Relationships *all, const Profile *class)
{
    Checker *checker = all->checker;
    TRY(compare_kinds(demand, all, class));
    for (size_t i = 0; !demand->kind && i < COUNT_OF(kinds); i++)
        if (types_have(&all->own, entity_named(checker, kinds[i].entity)))
            demand->kind = &kinds[i];
    const Tuple *defined = pair_of(&all->defined, demand->class);
    for (unsigned end = 0; demand->kind && end < 2; end++) {
        const char *role = demand->kind->class_roles[end];
        demand->classes[end] = defined && demand->kind->fact ? defined->at[PAIR_FIRST + end]
                               : role ? view_object(checker->view, demand->class, role)
                                      : 0;
        if (profile_has(class, &checker->typing,
                        end ? NS_DM "ClassOfRelationshipWithRelatedEnd2"
                            : NS_DM "ClassOfRelationshipWithRelatedEnd1"))
            demand->things[end] = view_object(checker->view, demand->class, NS_DM "hasRelated");
    }
    return RDL_OK;
}

/// One end of a relationship, for a message.
typedef struct {
    Id relationship; ///< Or the subject, if a single statement relates the two things.
    Id class, thing, wanted;
    const char *role;
} Place;

typedef struct {
    char text[2 * sizeof(InstantText) + sizeof " from  until "];
} Dates;

/// When the relationship holds, or "" if it has no dates.
static Dates dates_of(Checker *checker, Place place)
{
    const Stated stated = timeline_stated(&checker->reasoner->timeline, place.relationship);
    const Moment *at = stated.extent.at;
    const bool dated[] = {moment_is_dated(at[BEGIN]), moment_is_dated(at[END])};
    Dates dates;
    (void)snprintf(dates.text, sizeof dates.text, "%s%s%s%s", dated[BEGIN] ? " from " : "",
                   dated[BEGIN] ? moment_text(at[BEGIN]).text : "", dated[END] ? " until " : "",
                   dated[END] ? moment_text(at[END]).text : "");
    return dates;
}

static RdlStatus report_end(Checker *checker, Place place, Fitting fitting)
{
    if (fitting.fit < FIT_OTHERWISE)
        return RDL_OK;
    Finding finding = FINDING(RULE_WRONG_END, place.relationship, place.thing);
    finding.mild = fitting.fit != FIT_NO;
    if (place.relationship == place.thing)
        return check_report(checker, finding, "4.8.3.3",
                            "is a member of %s, but has the property %s, which asks for a member "
                            "of %s; correct the property or the class",
                            check_name(checker, fitting.instead), check_name(checker, place.class),
                            check_name(checker, place.wanted));
    return check_report(checker, finding, "4.8.3.3",
                        "has %s, a member of %s, as its %s%s, where %s asks for a member of %s; %s",
                        check_name(checker, place.thing), check_name(checker, fitting.instead),
                        place.role, dates_of(checker, place).text, check_name(checker, place.class),
                        check_name(checker, place.wanted),
                        finding.mild
                            ? "correct the end, or classify it as both"
                            : "the two exclude each other, so correct the end or its class");
}

static RdlStatus report_related(Checker *checker, Place place, Fitting fitting)
{
    if (fitting.fit < FIT_OTHERWISE)
        return RDL_OK;
    Finding finding = FINDING(RULE_RELATED_END, place.relationship, place.class);
    finding.mild = fitting.fit != FIT_NO;
    return check_report(checker, finding, "4.10.4",
                        "has %s as its %s%s, where every member of %s has %s; correct the end or "
                        "the class, or join the two with owl:sameAs",
                        check_name(checker, place.thing), place.role, dates_of(checker, place).text,
                        check_name(checker, place.class), check_name(checker, place.wanted));
}

static RdlStatus fit_ends(Fitting out[2], Relationships *all, const Demand *demand, Id node,
                          const Id things[2], bool swapped)
{
    for (unsigned end = 0; end < 2; end++)
        TRY(ends_fit_class(&out[end], all->checker, node, things[end],
                           demand->classes[end ^ swapped]));
    return RDL_OK;
}

static RdlStatus check_ends(Relationships *all, const Demand *demand, Id node, const Tuple *pair)
{
    Checker *checker = all->checker;
    const Kind *kind = demand->kind;
    Id things[2];
    for (unsigned end = 0; end < 2; end++)
        things[end] =
            pair ? pair->at[PAIR_FIRST + end] : view_object(checker->view, node, kind->roles[end]);
    Fitting straight[2];
    Fitting crossed[2];
    TRY(fit_ends(straight, all, demand, node, things, false));
    // A connection has no direction, so its sides may be given either way round.
    const unsigned misfit = straight[0].fit + straight[1].fit;
    bool swapped = misfit && kind->fact && kind->fact != FACT_PART;
    TRY(swapped ? fit_ends(crossed, all, demand, node, things, true) : RDL_OK);
    if (swapped) {
        const Fit worst[] = {MAX(straight[0].fit, straight[1].fit),
                             MAX(crossed[0].fit, crossed[1].fit)};
        swapped =
            worst[0] == worst[1] ? crossed[0].fit + crossed[1].fit < misfit : worst[1] < worst[0];
    }
    for (unsigned end = 0; end < 2; end++) {
        Place place = {node, demand->class, things[end], demand->classes[end ^ swapped],
                       kind->roles[end] + strlen(NS_DM "has")};
        TRY(report_end(checker, place, swapped ? crossed[end] : straight[end]));
        Fitting related;
        place.wanted = demand->things[end];
        TRY(ends_fit_thing(&related, all->checker, node, things[end], place.wanted));
        TRY(report_related(checker, place, related));
    }
    return RDL_OK;
}

/// `members` are those of the class, or of one of its subclasses.
static RdlStatus check_members(Relationships *all, Id class, Tuples members)
{
    Checker *checker = all->checker;
    const Profile *profile = NULL;
    TRY(typing_of(&profile, &checker->typing, class));
    if (!profile_has(profile, &checker->typing, NS_DM "ClassOfRelationship") &&
        !pair_of(&all->defined, class))
        return RDL_OK;
    Demand demand = {0};
    VEC_EACH (const Tuple, member, &members) {
        const Id node = member->at[MEMBER_NODE];
        const Tuple *pair = pair_of(&all->stated, node);
        Demand next = {class, .pair_kind = pair ? &kinds[pair->at[PAIR_KIND]] : NULL};
        TRY(typing_of(&next.member, &checker->typing, node));
        assert(next.member);
        if (next.member != demand.member || next.pair_kind != demand.pair_kind) {
            demand = next;
            TRY(read_demand(&demand, all, profile));
        }
        const bool asks =
            demand.classes[0] || demand.classes[1] || demand.things[0] || demand.things[1];
        if ((!demand.own && !asks) || view_is_retired(checker->view, node))
            continue;
        if (!demand.own) {
            TRY(check_ends(all, &demand, node, pair));
            continue;
        }
        TRY(check_report(checker, FINDING(RULE_WRONG_RELATIONSHIP, node, class), "4.8.3.3",
                         "is of type %s, but is a member of %s, whose members are of type %s; "
                         "correct its type or its class",
                         check_name(checker, demand.own->id), check_name(checker, class),
                         check_name(checker, demand.asked->id)));
    }
    return RDL_OK;
}

static RdlStatus check_class(Relationships *all, Tuples members)
{
    Walk above = walk_new(all->checker->reasoner, true);
    RdlStatus status = walk_from(&above, members.items[0].at[MEMBER_CLASS], UNLIMITED, 0);
    VEC_EACH (const Visit, visit, &above.visits)
        if (status == RDL_OK && visit->link != LINK_SAME)
            status = check_members(all, view_thing(all->checker->view, visit->term), members);
    walk_free(&above);
    return status;
}

/// In OWL a property is the class of relationship, and its domain and range are its ends.
static RdlStatus check_predicate(Relationships *all, Id predicate)
{
    Checker *checker = all->checker;
    const Id classes[] = {view_object(checker->view, predicate, NS_RDFS "domain"),
                          view_object(checker->view, predicate, NS_RDFS "range")};
    if (!classes[0] && !classes[1])
        return RDL_OK;
    SCAN_EACH (scan, scan_at(checker->view->txn, INDEX_POS, TUPLE(predicate), 1)) {
        const Id things[] = {scan.tuple.at[POS_SUBJECT], scan.tuple.at[POS_OBJECT]};
        for (unsigned end = 0; end < 2; end++) {
            Fitting fitting;
            TRY(ends_fit_class(&fitting, all->checker, 0, things[end], classes[end]));
            const Place place = {things[0], predicate, things[end], classes[end], "value"};
            TRY(report_end(checker, place, fitting));
        }
    }
    return RDL_OK;
}

static RdlStatus check_all(Relationships *all)
{
    for (Id kind = 0; kinds[kind].fact; kind++) {
        TRY(read_pairs(all, kind, false));
        TRY(read_pairs(all, kind, true));
    }
    TRY(tuples_sort(&all->stated));
    TRY(tuples_sort(&all->defined));
    TRY(read_members(all));
    for (size_t i = 0; i < all->members.count;) {
        const Tuples members = tuples_with(&all->members, all->members.items[i].at[MEMBER_CLASS]);
        TRY(check_class(all, members));
        i += members.count;
    }
    BITSET_EACH (predicate, &all->predicates)
        TRY(check_predicate(all, predicate));
    return RDL_OK;
}

RdlStatus check_relationships(Checker *checker)
{
    Relationships all = {.checker = checker};
    const RdlStatus status = check_all(&all);
    free(all.stated.items);
    free(all.defined.items);
    free(all.members.items);
    free(all.predicates.items);
    free(all.own.items);
    free(all.asked.items);
    return status;
}
