// How often a thing may play a role in a class of relationship (4.8.3.3.1), and what the signature
// of an OtherRelationship asks of its ends (4.10.3).
#include "base/iri.h"
#include "base/number.h"
#include "check/check.h"
#include "reason/classes/hierarchy.h"

#include <assert.h>
#include <math.h>

/// The columns of `End.plays`.
enum {
    PLAY_PLAYER,
    PLAY_RELATIONSHIP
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

static RdlStatus report_count(End *end, Id player, size_t count, double limit)
{
    const bool too_few = (double)count < limit;
    Finding finding = FINDING(RULE_CARDINALITY, player, end->class);
    finding.mild = too_few;
    return check_report(end->checker, finding, "4.8.3.3.1",
                        "is at end %u of %zu relationship%s of the class %s, which %s %.0f; %s",
                        end->index + 1, count, count == 1 ? "" : "s",
                        check_name(end->checker, end->class),
                        too_few ? "needs at least" : "allows at most", limit,
                        too_few ? "add the rest" : "retire the rest, or relate temporal parts");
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
    for (size_t i = 0, count = 0; i < end->plays.count; i += count) {
        const Id player = end->plays.items[i].at[PLAY_PLAYER];
        count = tuples_with(&end->plays, player).count;
        if ((double)count > most || (double)count < least)
            TRY(report_count(end, player, count, (double)count > most ? most : least));
    }
    VEC_EACH (const Tuple, candidate, &end->candidates)
        if (least > 0 && !tuples_with(&end->plays, candidate->at[ANSWER_TERM]).count)
            TRY(report_count(end, candidate->at[ANSWER_TERM], 0, least));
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
        TRY(membership_instances(&end->members, end->checker->reasoner, class, false));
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
    buffer_free(&end.role);
    return status;
}
