// How often a thing may play a role in a class of relationship (4.8.3.3.1), and what the signature
// of an OtherRelationship asks of its ends (4.10.3).
#include "base/iri.h"
#include "base/number.h"
#include "check/check.h"
#include "check/crowds.h"
#include "reason/classes/hierarchy.h"
#include "reason/time/plans.h"
#include "reason/time/presence.h"

#include <assert.h>
#include <math.h>

/// The columns of `End.plays`.
enum {
    PLAY_PLAYER,
    PLAY_RELATIONSHIP,
    PLAY_PART ///< Only in `End.lives`, whose player is a whole life: what is at the end.
};

/// One end of a class of relationship.
typedef struct {
    Checker *checker;
    Id class;
    unsigned index;
    const Type *attribute; ///< Of the class, which names the domain; or NULL.
    Id domain;             ///< Or 0.
    Tuples members;        ///< The relationships.
    Tuples plays;          ///< Each relationship with the thing that is at this end of it.
    Tuples candidates;
    Tuples lives; ///< The plays, by the whole-life things that have them.
    IdMap others; ///< From each relationship to the thing at its other end.
    Ids wholes;
    Whens times;
    Crowds crowds;
    Buffer role;
} End;

/// Finds the attribute for this end. Attributes are counted in the order of their declaration,
/// without those that every thing or every class of relationship has.
static const Type *role_attribute(const End *end, const Profile *profile)
{
    View *view = end->checker->view;
    unsigned seen = 0;
    VEC_EACH (const TypeRef, entity, &profile->entities) {
        if (view_is(view, (*entity)->id, NS_DM "Thing") || (*entity)->attributes.count != 2 ||
            view_is(view, (*entity)->id, NS_DM "ClassOfRelationship"))
            continue;
        VEC_EACH (const TypeRef, attribute, &(*entity)->attributes)
            if (!(*attribute)->redeclared && seen++ == end->index)
                return *attribute;
    }
    return NULL;
}

/// A relationship's attribute is named as that of its class, without "ClassOf". The table has the
/// exceptions.
static const char *member_role(End *end)
{
    assert(end->attribute);
    static const char *const exceptions[][2] = {
        {"Codomain", "Result"}, {"Domain", "Input"}, {"PropertySpace", "Property"},
        {"Pattern", "Sign"},    {"Begun", "Caused"}, {"Ended", "Caused"},
    };
    Span name =
        iri_local_name(dictionary_term(end->checker->view->txn, end->attribute->property).text);
    name = span_from(name, span_starts(name, SPAN("hasClassOf")) ? 10 : MIN(name.size, 3));
    for (size_t i = 0; i < COUNT_OF(exceptions); i++)
        name = span_equal(name, span_of(exceptions[i][0])) ? span_of(exceptions[i][1]) : name;
    end->role.size = 0;
    buffer_printf(&end->role, NS_DM "has%s", name.data);
    return buffer_string(&end->role);
}

static RdlStatus find_player(Id *out, End *end, Id relationship)
{
    View *view = end->checker->view;
    *out = end->attribute ? view_object(view, relationship, member_role(end)) : 0;
    if (*out)
        return RDL_OK;
    const Profile *profile = NULL;
    TRY(typing_of(&profile, &end->checker->typing, relationship));
    const Type *own = role_attribute(end, profile);
    *out =
        own ? view_object(view, relationship, dictionary_term(view->txn, own->property).text.data)
            : 0;
    return RDL_OK;
}

/// A RoleAndDomain has its domain as a superclass, beside its role.
static RdlStatus find_domain(End *end)
{
    Checker *checker = end->checker;
    const Profile *profile = NULL;
    TRY(typing_of(&profile, &checker->typing, end->class));
    end->attribute = role_attribute(end, profile);
    const Id named =
        end->attribute
            ? view_object(checker->view, end->class,
                          dictionary_term(checker->view->txn, end->attribute->property).text.data)
            : 0;
    TRY(typing_of(&profile, &checker->typing, named));
    end->domain = named;
    if (!profile_has(profile, &checker->typing, NS_DM "RoleAndDomain"))
        return RDL_OK;
    end->domain = 0;
    SCAN_EACH (scan, facts_from(checker->view, FACT_SPECIALIZATION, named)) {
        TRY(typing_of(&profile, &checker->typing, scan.tuple.at[FAR]));
        if (!profile_has(profile, &checker->typing, NS_DM "RoleAndDomain"))
            end->domain = scan.tuple.at[FAR];
    }
    return RDL_OK;
}

static RdlStatus read_end(End *end)
{
    assert(end->index < 2);
    View *view = end->checker->view;
    end->plays.count = end->candidates.count = 0;
    TRY(find_domain(end));
    VEC_EACH (const Tuple, member, &end->members) {
        const Id relationship = member->at[ANSWER_TERM];
        Id player = 0;
        TRY(find_player(&player, end, relationship));
        if (player && !view_is_retired(view, relationship))
            TRY(VEC_PUSH(&end->plays, TUPLE(view_thing(view, player), relationship)));
    }
    TRY(tuples_sort(&end->plays));
    if (end->domain)
        TRY(membership_instances(&end->candidates, end->checker->reasoner, end->domain, false));
    return tuples_sort(&end->candidates);
}

static double limit_of(View *view, Id cardinality, const char *attribute, double otherwise)
{
    const Id value = cardinality ? view_object(view, cardinality, attribute) : 0;
    const double limit = value ? number_parse(dictionary_term(view->txn, value).text) : NAN;
    return isnan(limit) ? otherwise : limit;
}

static RdlStatus report_count(End *end, Id player, Crowd crowd, double limit)
{
    const bool too_few = (double)crowd.count < limit;
    const bool doubtful = !crowd.stretch.occurs;
    const Finding finding = {RULE_CARDINALITY, player,
                             end->class,       .mild = too_few || doubtful || crowd.planned,
                             .dated = true,    .when = crowd.stretch.extent};
    return check_report(end->checker, finding, "4.8.3.3.1",
                        "%s at end %u of %zu relationship%s of the class %s%s, which %s %.0f; %s",
                        doubtful        ? "may be"
                        : crowd.planned ? "is planned to be"
                                        : "is",
                        end->index + 1, crowd.count, crowd.count == 1 ? "" : "s",
                        check_name(end->checker, end->class), extent_text(&finding.when).text,
                        too_few ? "needs at least" : "allows at most", limit,
                        too_few ? "add the rest" : "end or retire the rest");
}

/// A relationship holds between its dates, while it is in the class and both its ends exist.
static When when_played(End *end, const Tuple *play)
{
    Reasoner *reasoner = end->checker->reasoner;
    const Id relationship = play->at[PLAY_RELATIONSHIP];
    const Id other = idmap_get(&end->others, relationship);
    When when = when_dated(when_alive(reasoner, play->at[PLAY_PART]), reasoner, relationship);
    uint32_t via = 0;
    unsigned count = 0;
    RELATED_EACH (class, end->checker->view, FACT_CLASSIFICATION, relationship, false) {
        via = class.other == end->class ? class.via : via;
        count += class.other == end->class;
    }
    when = count == 1 ? when_stated(when, reasoner, via) : when;
    when = other ? when_with(when, reasoner, other) : when;
    when.mixed = (when.planned || plan_is_planned(reasoner, relationship)) &&
                 !plan_is_planned(reasoner, play->at[PLAY_PLAYER]);
    return when;
}

static RdlStatus read_others(End *end)
{
    End other = {.checker = end->checker, .class = end->class, .index = !end->index};
    RdlStatus status = find_domain(&other);
    VEC_EACH (const Tuple, play, &end->plays) {
        Id player = 0;
        if (status == RDL_OK)
            status = find_player(&player, &other, play->at[PLAY_RELATIONSHIP]);
        if (status == RDL_OK && player)
            status = idmap_put(&end->others, play->at[PLAY_RELATIONSHIP],
                               view_thing(end->checker->view, player));
    }
    buffer_free(&other.role);
    return status;
}

static RdlStatus read_lives(End *end)
{
    end->lives.count = 0;
    VEC_EACH (const Tuple, play, &end->plays) {
        TRY(when_whole_lives(&end->wholes, end->checker->reasoner, play->at[PLAY_PLAYER]));
        VEC_EACH (const Id, whole, &end->wholes)
            TRY(VEC_PUSH(&end->lives,
                         TUPLE(*whole, play->at[PLAY_RELATIONSHIP], play->at[PLAY_PLAYER])));
    }
    return tuples_sort(&end->lives);
}

static RdlStatus check_most(End *end, Tuples plays, double most)
{
    end->times.count = 0;
    VEC_EACH (const Tuple, play, &plays)
        TRY(VEC_PUSH(&end->times, when_played(end, play)));
    TRY(crowds_find(&end->crowds, &end->times, most));
    VEC_EACH (const Crowd, crowd, &end->crowds)
        TRY(report_count(end, plays.items->at[PLAY_PLAYER], *crowd, most));
    return RDL_OK;
}

/// Counts all that a thing, its temporal parts and their wholes have at any time.
static RdlStatus check_least(End *end, Id thing, double least)
{
    Reasoner *reasoner = end->checker->reasoner;
    const AskedTime asked = when_ask_any_time(reasoner);
    Walk aspects = temporal_walk_new(reasoner, true);
    const RdlStatus status = presence_walk(&aspects, thing);
    when_ask(reasoner, asked);
    Crowd crowd = {.stretch = when_always().life};
    VEC_EACH (const Visit, aspect, &aspects.visits)
        crowd.count += tuples_with(&end->plays, aspect->term).count;
    walk_free(&aspects);
    TRY(status);
    return (double)crowd.count < least ? report_count(end, thing, crowd, least) : RDL_OK;
}

/// A temporal part that takes the class from its whole is checked with that whole.
static bool is_first_candidate(End *end, Id thing)
{
    RELATED_EACH (whole, end->checker->view, FACT_TEMPORAL_PART, thing, false)
        if (tuples_with(&end->candidates, whole.other).count)
            return false;
    return !tuples_with(&end->lives, thing).count;
}

static RdlStatus check_counts(End *end)
{
    View *view = end->checker->view;
    const Id cardinality = view_object(
        view, end->class, end->index ? NS_DM "hasEnd2Cardinality" : NS_DM "hasEnd1Cardinality");
    const double least = limit_of(view, cardinality, NS_DM "hasMinimumCardinality", 0);
    const double most = limit_of(view, cardinality, NS_DM "hasMaximumCardinality", INFINITY);
    if (least > most)
        return check_report(end->checker, FINDING(RULE_CARDINALITY, end->class, cardinality),
                            "5.2.13.1",
                            "asks for at least %.0f and at most %.0f at end %u; correct one", least,
                            most, end->index + 1);
    if (!cardinality)
        return RDL_OK;
    TRY(read_lives(end));
    TRY(read_others(end));
    for (size_t i = 0; i < end->lives.count;) {
        const Tuples plays = tuples_with(&end->lives, end->lives.items[i].at[PLAY_PLAYER]);
        if ((double)plays.count > most)
            TRY(check_most(end, plays, most));
        else if ((double)plays.count < least)
            TRY(check_least(end, plays.items->at[PLAY_PLAYER], least));
        i += plays.count;
    }
    VEC_EACH (const Tuple, candidate, &end->candidates)
        if (least > 0 && is_first_candidate(end, candidate->at[ANSWER_TERM]))
            TRY(check_least(end, candidate->at[ANSWER_TERM], least));
    return RDL_OK;
}

/// Only an entity type can be known not to apply. Any other class may just not have been stated.
static RdlStatus check_signature(End *end)
{
    Checker *checker = end->checker;
    if (!end->domain || !view_is(checker->view, end->attribute->owner->id,
                                 NS_DM "ClassOfRelationshipWithSignature"))
        return RDL_OK;
    VEC_EACH (const Tuple, play, &end->plays) {
        const Profile *profile = NULL;
        TRY(typing_of(&profile, &checker->typing, play->at[PLAY_PLAYER]));
        if (!profile->stated.count || tuples_with(&end->candidates, play->at[PLAY_PLAYER]).count)
            continue;
        Finding finding =
            FINDING(RULE_ATTRIBUTE_TYPE, play->at[PLAY_RELATIONSHIP], play->at[PLAY_PLAYER]);
        finding.mild = !schema_type(&checker->typing.schema, end->domain);
        TRY(check_report(checker, finding, "4.10.3",
                         "has %s at end %u, where the signature of %s asks for a member of %s; "
                         "classify it so, or correct the end",
                         check_name(checker, play->at[PLAY_PLAYER]), end->index + 1,
                         check_name(checker, end->class), check_name(checker, end->domain)));
    }
    return RDL_OK;
}

static RdlStatus check_all(End *end, Bitset *classes)
{
    static const char *const marks[] = {NS_DM "hasEnd1Cardinality", NS_DM "hasEnd2Cardinality",
                                        NS_DM "hasClassOfEnd1", NS_DM "hasClassOfEnd2"};
    View *view = end->checker->view;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const Ids spellings = view_terms(view, marks[i]);
        VEC_EACH (const Id, property, &spellings)
            SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(*property), 1))
                TRY(bitset_add(classes, scan.tuple.at[POS_SUBJECT]));
    }
    BITSET_EACH (class, classes) {
        end->class = class;
        end->members.count = 0;
        const AskedTime asked = when_ask_any_time(end->checker->reasoner);
        const RdlStatus status =
            membership_instances(&end->members, end->checker->reasoner, class, false);
        when_ask(end->checker->reasoner, asked);
        TRY(status);
        for (end->index = 0; end->index < 2 && !view_is_retired(view, class); end->index++) {
            TRY(read_end(end));
            TRY(check_counts(end));
            TRY(check_signature(end));
        }
    }
    return buffer_status(&end->role);
}

RdlStatus check_cardinalities(Checker *checker)
{
    End end = {.checker = checker};
    Bitset classes = {0};
    const RdlStatus status = check_all(&end, &classes);
    free(classes.items);
    free(end.members.items);
    free(end.plays.items);
    free(end.candidates.items);
    free(end.lives.items);
    idmap_free(&end.others);
    free(end.wholes.items);
    free(end.times.items);
    free(end.crowds.items);
    buffer_free(&end.role);
    return status;
}
