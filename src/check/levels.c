// Individuals, their classes and the classes of those lie on different levels. A classification
// goes up one level, and a specialization stays on its level (4.8.3.1, 4.8.3.2).
#include "check/check.h"

/// What a thing may be, as a set. The empty set says that nothing is known.
enum {
    INDIVIDUAL = 1 << 0,
    RELATIONSHIP = 1 << 1,
    CLASS_OF_INDIVIDUAL = 1 << 2,
    CLASS_OF_RELATIONSHIP = 1 << 3,
    CLASS_OF_CLASS = 1 << 4,
    ANY_CLASS = CLASS_OF_INDIVIDUAL | CLASS_OF_RELATIONSHIP | CLASS_OF_CLASS,
};

typedef struct {
    uint8_t self, members;
    bool by_owl; ///< It rests on OWL alone, where one IRI may name both a class and an individual.
    bool read;
} Level;

/// The first row that a thing is an instance of gives its level.
static const struct {
    const char *entity;
    uint8_t self, members;
} entities[] = {
    {NS_DM "PossibleIndividual", INDIVIDUAL, 0},
    {NS_DM "ClassOfClassOfRelationshipWithSignature", CLASS_OF_CLASS | RELATIONSHIP, 0},
    {NS_DM "ClassOfRelationshipWithSignature", CLASS_OF_RELATIONSHIP | RELATIONSHIP, RELATIONSHIP},
    {NS_DM "ClassOfIndividual", CLASS_OF_INDIVIDUAL, INDIVIDUAL},
    {NS_DM "ClassOfClassOfIndividual", CLASS_OF_CLASS, CLASS_OF_INDIVIDUAL},
    {NS_DM "ClassOfClassOfRelationship", CLASS_OF_CLASS, CLASS_OF_RELATIONSHIP},
    {NS_DM "ClassOfClass", CLASS_OF_CLASS, ANY_CLASS},
    {NS_DM "ClassOfRelationship", CLASS_OF_RELATIONSHIP, RELATIONSHIP},
    {NS_DM "Class", ANY_CLASS, 0},
    {NS_DM "Relationship", RELATIONSHIP, 0},
};

/// The templates that say on which level their first and their second role lie.
static const struct {
    const char *template;
    uint8_t roles[2];
} templates[] = {
    {NS_TPL "ClassificationOfIndividual", {INDIVIDUAL, CLASS_OF_INDIVIDUAL}},
    {NS_TPL "ClassificationOfClassOfIndividual", {CLASS_OF_INDIVIDUAL, CLASS_OF_CLASS}},
    {NS_TPL "SpecializationOfClassOfIndividual", {CLASS_OF_INDIVIDUAL, CLASS_OF_INDIVIDUAL}},
};

/// The columns of `Levels.links`.
enum {
    PAIR_SUPERCLASS,
    PAIR_SUBCLASS
};

typedef struct {
    Checker *checker;
    Level *of; ///< By thing.
    const Type *types[COUNT_OF(entities)];
    VEC(Level) of_profile; ///< By the number of a profile, which many things share.
    Tuples links; ///< The specializations whose subclass does not say what its members are.
    Ids waiting;
} Levels;

static const char *words_for(unsigned set, bool plural)
{
    static const char *const words[][2] = {
        {"an individual", "individuals"},
        {"a relationship", "relationships"},
        {"a class of individuals", "classes of individuals"},
        {"a class of relationships", "classes of relationships"},
        {"a class of classes", "classes of classes"},
    };
    for (unsigned i = 0; i < COUNT_OF(words); i++)
        if (set == 1U << i)
            return words[i][plural];
    return plural ? "classes" : "a class";
}

/// A term whose level has been read stands for its thing, which saves a look-up.
static Id thing_of(const Levels *levels, Id term)
{
    return term < levels->checker->typing.known.count && levels->of[term].read
               ? term
               : view_thing(levels->checker->view, term);
}

static Level level_in(const Levels *levels, const Types *types)
{
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        if (types_have(types, levels->types[i]))
            return (Level){entities[i].self, entities[i].members, .read = true};
    return (Level){.read = true};
}

/// Entity types that exclude each other have a rule of their own, and give no level.
static RdlStatus read_level(Levels *levels, Id thing)
{
    const Profile *profile = NULL;
    TRY(typing_of(&profile, &levels->checker->typing, thing));
    const Id number = levels->checker->typing.known.items[thing];
    while (levels->of_profile.count <= number)
        TRY(VEC_PUSH(&levels->of_profile, (Level){0}));
    Level *level = &levels->of_profile.items[number];
    if (!level->read)
        *level = types_exclude(&profile->entities, &profile->entities)
                     ? (Level){.read = true}
                     : level_in(levels, &profile->entities);
    levels->of[thing] = *level;
    return RDL_OK;
}

/// An entity type, and a general class of IDO, tells its subclasses what their members are.
static void read_general_classes(Levels *levels)
{
    static const char *const of_individuals[] = {
        NS_LIS "PhysicalObject",   NS_LIS "InanimatePhysicalObject",
        NS_LIS "PhysicalArtefact", NS_LIS "FunctionalObject",
        NS_LIS "Activity",
    };
    View *view = levels->checker->view;
    VEC_EACH (const Type, type, &levels->checker->typing.schema.types) {
        Level *level = &levels->of[view_thing(view, type->id)];
        *level = (Level){.read = true};
        for (size_t i = 0; type->kind == TYPE_ENTITY && i < COUNT_OF(entities); i++)
            if (!level->members && type_specializes(type, levels->types[i]))
                level->members = entities[i].self;
    }
    for (size_t i = 0; i < COUNT_OF(of_individuals); i++) {
        const Id class = view_find(view, of_individuals[i]);
        if (class)
            levels->of[view_thing(view, class)] = (Level){0, INDIVIDUAL, true, true};
    }
}

static RdlStatus inherit_members(Levels *levels)
{
    View *view = levels->checker->view;
    SCAN_EACH (scan, facts_all(view, FACT_SPECIALIZATION)) {
        const Id subclass = thing_of(levels, scan.tuple.at[NEAR]);
        if (levels->of[subclass].members)
            continue;
        const Id superclass = thing_of(levels, scan.tuple.at[FAR]);
        TRY(VEC_PUSH(&levels->links, TUPLE(superclass, subclass)));
        if (levels->of[superclass].members)
            TRY(VEC_PUSH(&levels->waiting, superclass));
    }
    ids_sort(&levels->waiting);
    TRY(levels->waiting.count ? tuples_sort(&levels->links) : RDL_OK);
    for (size_t i = 0; i < levels->waiting.count; i++) {
        const Level above = levels->of[levels->waiting.items[i]];
        const Tuples links = tuples_with(&levels->links, levels->waiting.items[i]);
        VEC_EACH (const Tuple, link, &links) {
            Level *below = &levels->of[link->at[PAIR_SUBCLASS]];
            if (below->members || (below->self && !(below->self & ANY_CLASS)))
                continue;
            below->members = above.members;
            below->by_owl = above.by_owl;
            TRY(VEC_PUSH(&levels->waiting, link->at[PAIR_SUBCLASS]));
        }
    }
    return RDL_OK;
}

/// A classification or a specialization.
typedef struct {
    FactKind kind;
    Id things[2];
    Id node; ///< What states it, or 0.
} Step;

static RdlStatus is_any(bool *out, Checker *checker, Id thing, const char *entity)
{
    const Profile *profile = NULL;
    TRY(typing_of(&profile, &checker->typing, thing));
    *out |= profile_has(profile, &checker->typing, entity);
    return RDL_OK;
}

/// Libraries use a kind of property and its property space for each other, and a value or a limit
/// is read alike whichever of them it is put under.
static RdlStatus is_about_values(bool *out, Checker *checker, const Step *step)
{
    bool below = false;
    bool above = false;
    TRY(is_any(&below, checker, step->things[0], NS_DM "IndirectProperty"));
    for (unsigned i = 0; i < 2; i++) {
        TRY(is_any(i ? &above : &below, checker, step->things[i], NS_DM "ClassOfIndirectProperty"));
        TRY(is_any(i ? &above : &below, checker, step->things[i], NS_DM "ClassOfProperty"));
    }
    *out = below && above;
    return RDL_OK;
}

static RdlStatus report_step(Levels *levels, const Step *step, unsigned found, bool by_owl)
{
    Checker *checker = levels->checker;
    const Id class = step->things[1];
    const Level above = levels->of[class];
    bool excused = false;
    TRY(is_about_values(&excused, checker, step));
    // ISO 15926-4 puts the top class of a branch under an entity type, even one that it is of.
    const Type *entity = schema_type(&checker->typing.schema, class);
    const Profile *profile = NULL;
    TRY(typing_of(&profile, &checker->typing, step->things[0]));
    excused |= types_have(&profile->entities, entity);
    if (excused || view_is_retired(checker->view, step->things[0]) ||
        view_is_builtin(checker->view, step->things[0]))
        return RDL_OK;
    Finding finding = FINDING(RULE_WRONG_LEVEL, step->things[0], class);
    finding.mild = by_owl || above.by_owl || entity;
    if (step->kind == FACT_SPECIALIZATION)
        return check_report(checker, finding, "4.8.3.2",
                            "has %s as members, but specializes %s, whose members are %s; make it "
                            "a classification, or correct a type",
                            words_for(found, true), check_name(checker, class),
                            words_for(above.members, true));
    if (check_reports_classifier(checker->view, step->things[0], class))
        return RDL_OK;
    const bool beside = levels->of[step->things[0]].members & above.members;
    return check_report(
        checker, finding, "4.8.3.1", "is %s, but is a member of %s, whose members are %s; %s",
        words_for(found, false), check_name(checker, class), words_for(above.members, true),
        beside ? "make it a specialization" : "correct the class, or a type");
}

/// The role of a relationship of Part 2 is an attribute, and another rule checks its type.
static RdlStatus report_no_class(Levels *levels, const Step *step, unsigned end)
{
    Checker *checker = levels->checker;
    const Id thing = step->things[end];
    if (step->node && (view_object(checker->view, step->node, NS_DM "hasClassifier") ||
                       view_object(checker->view, step->node, NS_DM "hasSuperclass")))
        return RDL_OK;
    Finding finding = FINDING(RULE_WRONG_LEVEL, step->things[0], step->things[1]);
    finding.mild = has_related(checker->view, FACT_CLASS, thing, false);
    const bool member = step->kind == FACT_CLASSIFICATION;
    return check_report(checker, finding, member ? "4.8.3.1" : "4.8.3.2",
                        "%s %s, but %s is %s and no class; correct the link, or its type",
                        member ? "is a member of" : "specializes",
                        check_name(checker, step->things[1]), check_name(checker, thing),
                        words_for(levels->of[thing].self, false));
}

/// The link itself may be right, and only the template the wrong one for it.
static RdlStatus check_template(Levels *levels, const Step *step)
{
    Checker *checker = levels->checker;
    const Id type = view_object(checker->view, step->node, NS_RDF "type");
    for (size_t i = 0; type && i < COUNT_OF(templates); i++) {
        if (!view_is(checker->view, type, templates[i].template))
            continue;
        for (unsigned end = 0; end < 2; end++) {
            const unsigned found = levels->of[step->things[end]].self;
            if (!found || found & templates[i].roles[end])
                continue;
            Finding finding = FINDING(RULE_WRONG_LEVEL, step->node, step->things[end]);
            finding.mild = true;
            return check_report(checker, finding, "4.8.3",
                                "has %s, which is %s, where %s takes %s; use another template, or "
                                "correct the role",
                                check_name(checker, step->things[end]), words_for(found, false),
                                check_name(checker, type),
                                words_for(templates[i].roles[end], false));
        }
    }
    return RDL_OK;
}

static RdlStatus check_step_levels(Levels *levels, const Step *step)
{
    View *view = levels->checker->view;
    const bool member = step->kind == FACT_CLASSIFICATION;
    for (unsigned end = member; end < 2; end++) {
        const unsigned self = levels->of[step->things[end]].self;
        if (self && !(self & ANY_CLASS))
            return report_no_class(levels, step, end);
    }
    const Level below = levels->of[step->things[0]];
    const unsigned wanted = levels->of[step->things[1]].members;
    unsigned found = member ? below.self : below.members;
    const bool declared = member && !found && wanted && !(wanted & ANY_CLASS) &&
                          (below.members || has_related(view, FACT_CLASS, step->things[0], false));
    found = declared ? ANY_CLASS : found;
    if (found && wanted && !(found & wanted))
        return report_step(levels, step, found, member ? declared : below.by_owl);
    const bool may_be_template = step->node && !levels->of[step->node].self;
    return may_be_template && (below.self || levels->of[step->things[1]].self)
               ? check_template(levels, step)
               : RDL_OK;
}

static RdlStatus check_steps(Levels *levels, FactKind kind)
{
    View *view = levels->checker->view;
    SCAN_EACH (scan, facts_all(view, kind)) {
        const Id *fact = scan.tuple.at;
        if (kind == FACT_CLASSIFICATION && schema_type(&levels->checker->typing.schema, fact[FAR]))
            continue;
        const Step step = {kind,
                           {thing_of(levels, fact[NEAR]), thing_of(levels, fact[FAR])},
                           via_is_node(fact[VIA]) ? via_term(fact[VIA]) : 0};
        TRY(check_step_levels(levels, &step));
    }
    return RDL_OK;
}

static RdlStatus check_all(Levels *levels)
{
    View *view = levels->checker->view;
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        levels->types[i] =
            schema_type(&levels->checker->typing.schema, view_find(view, entities[i].entity));
    read_general_classes(levels);
    SCAN_EACH (scan, facts_all(view, FACT_CLASSIFICATION)) {
        const Id thing = thing_of(levels, scan.tuple.at[NEAR]);
        if (!levels->of[thing].read)
            TRY(read_level(levels, thing));
    }
    TRY(inherit_members(levels));
    TRY(check_steps(levels, FACT_CLASSIFICATION));
    return check_steps(levels, FACT_SPECIALIZATION);
}

RdlStatus check_levels(Checker *checker)
{
    Levels levels = {checker, .of = calloc(checker->typing.known.count, sizeof(Level))};
    const RdlStatus status = levels.of ? check_all(&levels) : fail_memory();
    free(levels.of);
    free(levels.of_profile.items);
    free(levels.links.items);
    free(levels.waiting.items);
    return status;
}
