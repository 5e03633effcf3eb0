#include "check/duties.h"

#include "check/life.h"
#include "reason/classes/intersections.h"
#include "reason/time/history.h"

#include <math.h>

/// A value outside a limit, or two limits that exclude each other, for one stretch of time.
typedef struct {
    Finding finding;
    Id fault; ///< The same for each sight of one fault, from whichever thing and at whatever time.
    unsigned rank; ///< Of two equal sights, the one with the lower rank is reported.
    bool doubtful, planned;
    const char *words;
} Clash;

typedef struct {
    Checker *checker;
    Reasoner *reasoner;
    Life life;
    VEC(Clash) clashes;
    Interner faults;
    Arena texts;
    Buffer words;
} Duties;

bool scales_measure_differently(Reasoner *reasoner, Id property, Id a, Id b)
{
    Scales *scales = &reasoner->scales;
    return scales_entry(scales, a) != scales_entry(scales, b) && scales_knows(scales, a) &&
           scales_knows(scales, b) &&
           isnan(scales_convert(scales, (Amount){true, 1, a, 0, 0}, b,
                                measure_for(reasoner, property).difference));
}

static bool differ_in_dimension(Reasoner *reasoner, const Value *limit, const Value *value)
{
    for (unsigned i = 0; i < MIN(limit->quantity.count, value->quantity.count); i++)
        if (scales_measure_differently(reasoner, limit->property,
                                       element_scale(&limit->quantity.elements[i]),
                                       element_scale(&value->quantity.elements[i])))
            return true;
    return false;
}

/// The price of a class is one offer among others, and no limit on its members.
static bool is_price(View *view, const Value *limit)
{
    RELATED_EACH (type, view, FACT_CLASSIFICATION, limit->node, false)
        if (view_is(view, type.other, NS_TPL "ClassOfIndividualHasMonetaryValue"))
            return true;
    return false;
}

Fit limits_fit(Reasoner *reasoner, const Value *a, const Value *b)
{
    if (!limit_applies(reasoner, a, b) && !limit_applies(reasoner, b, a))
        return FIT_POSSIBLE;
    const RdlOrder order =
        measure_quantities(measure_also_for(measure_for(reasoner, a->property), b->property),
                           &a->quantity, &b->quantity);
    const bool apart = order == RDL_LESS || order == RDL_GREATER;
    if (!(apart || differ_in_dimension(reasoner, a, b)) ||
        (is_price(&reasoner->view, a) && is_price(&reasoner->view, b)))
        return FIT_POSSIBLE;
    return apart ? FIT_NEVER : FIT_OTHER_DIMENSION;
}

static Fit value_fits(Reasoner *reasoner, const Value *limit, const Value *value)
{
    if (!limit_applies(reasoner, limit, value))
        return FIT_POSSIBLE;
    const RdlVerdict verdict =
        measure_within(measure_also_for(measure_for(reasoner, limit->property), value->property),
                       &value->quantity, &limit->quantity);
    if (verdict == RDL_YES || !(verdict == RDL_NO || differ_in_dimension(reasoner, limit, value)) ||
        is_price(&reasoner->view, limit))
        return FIT_POSSIBLE;
    return verdict == RDL_NO ? FIT_NEVER : FIT_OTHER_DIMENSION;
}

/// Returns false if the two never hold at one time.
static bool start_clash(Clash *out, const Spell *a, const Spell *b)
{
    const When when = when_both(&a->when, &b->when);
    const Stretch stretch = when_stretch(&when);
    *out = (Clash){
        .finding = {.mild = !stretch.occurs || when.mixed, .dated = true, .when = stretch.extent},
        .rank = 2U * (a->foreign + b->foreign),
        .doubtful = !stretch.occurs,
        .planned = when.mixed};
    return stretch_is_possible(&stretch);
}

static RdlStatus keep_clash(Duties *duties, Clash clash)
{
    TRY(buffer_status(&duties->words));
    clash.words = arena_copy(&duties->texts, buffer_span(&duties->words));
    return clash.words ? VEC_PUSH(&duties->clashes, clash) : fail_memory();
}

/// Names the class that sets a limit, and what is in that class if that is another thing.
static void add_limit_source(Duties *duties, const Spell *spell, Id thing)
{
    const Value *limit = &duties->life.limits.items[spell->term];
    buffer_printf(&duties->words, "%s", check_name(duties->checker, limit->possessor));
    if (spell->subject != thing)
        buffer_printf(&duties->words, ", a class of %s,",
                      check_name(duties->checker, spell->subject));
}

static RdlStatus check_value_spell(Duties *duties, const Spell *held, const Spell *limiting)
{
    const Value *value = &duties->life.values.items[held->term];
    const Value *limit = &duties->life.limits.items[limiting->term];
    Clash clash;
    const Fit fit = start_clash(&clash, held, limiting) ? value_fits(duties->reasoner, limit, value)
                                                        : FIT_POSSIBLE;
    if (fit == FIT_POSSIBLE)
        return RDL_OK;
    clash.finding.rule = fit == FIT_NEVER ? RULE_OUT_OF_RANGE : RULE_WRONG_DIMENSION;
    clash.finding.thing = value->possessor;
    clash.finding.detail = value->node;
    Buffer *words = &duties->words;
    // One value may be stated twice, so a fault is known by its amount and not by its node.
    words->size = 0;
    buffer_printf(words, "%u %u %u ", clash.finding.rule, value->possessor, value->property);
    measure_add_text(words, duties->reasoner, &value->quantity);
    TRY(interner_add(&clash.fault, &duties->faults, buffer_span(words)));
    words->size = 0;
    if (!held->foreign && held->subject != duties->life.thing)
        buffer_printf(words, "(a temporal part of %s) ",
                      check_name(duties->checker, duties->life.thing));
    buffer_printf(words, "has %s ", check_name(duties->checker, value->property));
    measure_add_text(words, duties->reasoner, &value->quantity);
    buffer_add(words, SPAN(", but "));
    add_limit_source(duties, limiting, value->possessor);
    buffer_add(words, SPAN(" allows "));
    measure_add_text(words, duties->reasoner, &limit->quantity);
    return keep_clash(duties, clash);
}

/// Limits that come with one class are a fault of that class, and not of each of its members.
static bool is_fault_of_class(Duties *duties, const Value *a, const Value *b)
{
    VEC_EACH (const Spell, class, &duties->life.classes)
        if (property_is_kind_of(duties->reasoner, class->term, a->possessor) &&
            property_is_kind_of(duties->reasoner, class->term, b->possessor))
            return true;
    return false;
}

static RdlStatus check_limit_spells(Duties *duties, const Spell *first, const Spell *second)
{
    const Value *a = &duties->life.limits.items[first->term];
    const Value *b = &duties->life.limits.items[second->term];
    Clash clash;
    if (first->class == second->class || a->node == b->node || !start_clash(&clash, first, second))
        return RDL_OK;
    const Fit fit = limits_fit(duties->reasoner, a, b);
    if (fit == FIT_POSSIBLE || is_fault_of_class(duties, a, b))
        return RDL_OK;
    Role role = ROLE_NONE;
    TRY(history_role(&role, duties->reasoner, duties->life.thing));
    clash.rank += role != ROLE_ITEM;
    clash.finding.rule = fit == FIT_NEVER ? RULE_EMPTY_RANGE : RULE_WRONG_DIMENSION;
    clash.finding.thing = duties->life.thing;
    clash.finding.detail = MIN(a->node, b->node);
    const Id key[] = {clash.finding.detail, MAX(a->node, b->node),
                      MIN(first->subject, second->subject), MAX(first->subject, second->subject)};
    TRY(interner_add(&clash.fault, &duties->faults, (Span){(const char *)key, sizeof key}));
    Buffer *words = &duties->words;
    words->size = 0;
    buffer_printf(words, "can have no %s: ", check_name(duties->checker, a->property));
    add_limit_source(duties, first, duties->life.thing);
    buffer_add(words, SPAN(" allows "));
    measure_add_text(words, duties->reasoner, &a->quantity);
    buffer_add(words, SPAN(", but "));
    add_limit_source(duties, second, duties->life.thing);
    buffer_add(words, SPAN(" asks for "));
    measure_add_text(words, duties->reasoner, &b->quantity);
    return keep_clash(duties, clash);
}

static RdlStatus check_life(Duties *duties, Id thing)
{
    TRY(life_read(&duties->life, thing));
    const Spells *limits = &duties->life.limit_spells;
    VEC_EACH (const Spell, limit, limits) {
        VEC_EACH (const Spell, value, &duties->life.value_spells)
            TRY(check_value_spell(duties, value, limit));
        for (const Spell *earlier = limits->items; earlier < limit; earlier++)
            TRY(check_limit_spells(duties, earlier, limit));
    }
    return RDL_OK;
}

static Instant first_instant(const Clash *clash)
{
    return clash->finding.when.at[BEGIN].earliest;
}

static Instant last_instant(const Clash *clash)
{
    return clash->finding.when.at[END].latest;
}

static int compare_clashes(const void *left, const void *right)
{
    const Clash *a = left;
    const Clash *b = right;
    const Instant keys[][2] = {{a->fault, b->fault},
                               {a->finding.mild, b->finding.mild},
                               {first_instant(a), first_instant(b)},
                               {last_instant(b), last_instant(a)},
                               {a->rank, b->rank}};
    int order = 0;
    for (size_t i = 0; !order && i < COUNT_OF(keys); i++)
        order = ORDER(keys[i][0], keys[i][1]);
    return order ? order : strcmp(a->words, b->words);
}

/// Whether an earlier sight of the fault covers this one, or can be lengthened so that it does.
static bool absorbs(Clash *kept, const Clash *clash)
{
    if (first_instant(clash) < first_instant(kept))
        return false;
    if (last_instant(clash) <= last_instant(kept))
        return true;
    if (kept->finding.mild != clash->finding.mild || strcmp(kept->words, clash->words) != 0 ||
        first_instant(clash) > kept->finding.when.at[END].earliest)
        return false;
    kept->finding.when.at[END] = clash->finding.when.at[END];
    return true;
}

static RdlStatus report_clashes(Duties *duties)
{
    VEC_SORT(&duties->clashes, compare_clashes);
    Clash *kept = duties->clashes.items;
    size_t count = 0;
    VEC_EACH (const Clash, clash, &duties->clashes) {
        bool absorbed = false;
        for (size_t i = count; !absorbed && i-- && kept[i].fault == clash->fault;)
            absorbed = absorbs(&kept[i], clash);
        if (!absorbed)
            kept[count++] = *clash;
    }
    duties->clashes.count = count;
    VEC_EACH (const Clash, clash, &duties->clashes) {
        const WhenText when = extent_text(&clash->finding.when);
        const Rule rule = clash->finding.rule;
        const char *holds = clash->doubtful  ? "; the two may hold at one time"
                            : clash->planned ? "; the two are planned to hold at one time"
                            : *when.text     ? "; both hold"
                                             : "";
        TRY(check_report(duties->checker, clash->finding, LIMIT_CLAUSE, "%s%s%s; correct %s",
                         clash->words, holds, when.text,
                         rule == RULE_OUT_OF_RANGE  ? "the value or the class"
                         : rule == RULE_EMPTY_RANGE ? "a class, a limit or the dates"
                                                    : "the scale"));
    }
    return RDL_OK;
}

/// Finds the whole-life things that may be in a limited class at some time. A member of an
/// intersection may be stated only of its operands.
static RdlStatus find_members(Walk *members, Walk *classes, const Bitset *limited)
{
    Reasoner *reasoner = members->reasoner;
    BITSET_EACH (class, limited)
        TRY(walk_from(classes, class, UNLIMITED, 0));
    TRY(intersections_use_definitions(classes));
    TRY(intersections_widen(classes));
    for (size_t i = 0; i < classes->visits.count; i++) {
        const Id class = classes->visits.items[i].term;
        const Scan scans[] = {facts_to(&reasoner->view, FACT_CLASSIFICATION, class),
                              conclusions_at(reasoner, FACT_IMPLIED_CLASSIFICATION, class, true)};
        for (size_t j = 0; j < COUNT_OF(scans); j++)
            SCAN_EACH (scan, scans[j])
                TRY(walk_add(members, (Visit){.term = scan.tuple.at[FAR]}));
    }
    members->installed = true;
    TRY(walk_on(members, UNLIMITED, 0));
    members->up = true;
    members->expanded = 0;
    return walk_on(members, UNLIMITED, 0);
}

static RdlStatus check_members(Duties *duties, const Walk *members)
{
    View *view = duties->checker->view;
    VEC_EACH (const Visit, visit, &members->visits)
        if (view_thing(view, visit->term) == visit->term &&
            !has_related(view, FACT_TEMPORAL_PART, visit->term, false))
            TRY(check_life(duties, visit->term));
    return report_clashes(duties);
}

RdlStatus check_duties(Checker *checker, const Bitset *limited)
{
    Reasoner *reasoner = checker->reasoner;
    Duties duties = {checker, reasoner, .life = {.reasoner = reasoner, .limited = limited}};
    Walk members = temporal_walk_new(reasoner, false);
    Walk classes = walk_new(reasoner, false);
    RdlStatus status = find_members(&members, &classes, limited);
    if (status == RDL_OK)
        status = check_members(&duties, &members);
    walk_free(&members);
    walk_free(&classes);
    life_free(&duties.life);
    free(duties.clashes.items);
    interner_free(&duties.faults);
    arena_free(&duties.texts);
    buffer_free(&duties.words);
    return status;
}
