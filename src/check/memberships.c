// Nothing is a member of two disjoint classes at one time.
#include "check/exclusions.h"
#include "check/when.h"
#include "reason/time/plans.h"
#include "reason/time/withdrawals.h"

/// The columns of `Search.members`, which has only the classes that lie below a disjoint one.
enum {
    MEMBER_THING,
    MEMBER_CLASS,
    MEMBER_VIA,
    MEMBER_LINK
};

/// A row of `Search.members`, and when it holds.
typedef struct {
    const Tuple *row;
    When when;
    bool planned;
} Held;

typedef struct {
    Exclusions *exclusions;
    Checker *checker;
    Tuples members;
    VEC(Held) held;
    Ids things, classes, lives;
} Search;

/// Two memberships that exclude each other.
typedef struct {
    const Tuple *rows[2];
    Clash clash;
    Extent when;
} Conflict;

static RdlStatus add_members(Search *search, Id class, FactKind kind, Link link)
{
    Checker *checker = search->checker;
    TRY(view_identities(&search->things, checker->view, class));
    VEC_EACH (const Id, term, &search->things) {
        SCAN_EACH (scan, facts_to(checker->view, kind, *term)) {
            Moment end;
            // A withdrawal says when a membership ended, but nothing tells when it began.
            if (!withdrawal_find(&end, &checker->reasoner->timeline, &scan.tuple, true))
                TRY(VEC_PUSH(&search->members, TUPLE(view_thing(checker->view, scan.tuple.at[FAR]),
                                                     class, scan.tuple.at[VIA], link)));
        }
    }
    return RDL_OK;
}

static RdlStatus read_members(Search *search)
{
    Id last = 0;
    VEC_EACH (const Tuple, entry, &search->exclusions->above) {
        const Id class = entry->at[ABOVE_CLASS];
        if (class == last || bitset_has(&search->exclusions->empty, class))
            continue;
        last = class;
        TRY(add_members(search, class, FACT_CLASSIFICATION, LINK_CLASSIFICATION));
        if (!search->checker->reasoner->stated)
            TRY(add_members(search, class, FACT_IMPLIED_CLASSIFICATION,
                            LINK_IMPLIED_CLASSIFICATION));
    }
    return tuples_sort(&search->members);
}

/// Entity types have a rule of their own.
static Clash find_clash(const Search *search, Id one, Id other)
{
    View *view = search->checker->view;
    const Clash clash = exclusions_find(search->exclusions, one, other);
    return clash.classes[0] && view_is_builtin(view, clash.classes[0]) &&
                   view_is_builtin(view, clash.classes[1])
               ? (Clash){0}
               : clash;
}

/// Gathers the memberships of the things that a walk has visited, if any two of their classes are
/// disjoint. Few are, and the dates of the rest need not be read.
static RdlStatus gather(Search *search, const Walk *aspects)
{
    search->held.count = search->classes.count = 0;
    VEC_EACH (const Visit, visit, &aspects->visits) {
        const Tuples rows = tuples_with(&search->members, visit->term);
        VEC_EACH (const Tuple, row, &rows) {
            TRY(VEC_PUSH(&search->held, (Held){.row = row}));
            TRY(VEC_PUSH(&search->classes, row->at[MEMBER_CLASS]));
        }
    }
    ids_sort(&search->classes);
    VEC_EACH (const Id, one, &search->classes)
        for (const Id *other = search->classes.items; other < one; other++)
            if (find_clash(search, *one, *other).classes[0])
                return RDL_OK;
    search->held.count = 0;
    return RDL_OK;
}

/// Narrows each membership to the life of `thing`, or to that of its own member if `thing` is 0.
static void read_times(Search *search, Id thing)
{
    Reasoner *reasoner = search->checker->reasoner;
    VEC_EACH (Held, held, &search->held) {
        const Id member = held->row->at[MEMBER_THING];
        const uint32_t via = held->row->at[MEMBER_VIA];
        held->when = when_stated(when_alive(reasoner, thing ? thing : member), reasoner, via);
        held->planned = plan_is_planned(reasoner, member) ||
                        (via_is_node(via) && plan_is_planned(reasoner, via_term(via)));
    }
}

static bool conflict_between(Conflict *out, const Search *search, const Held *a, const Held *b)
{
    const When both = when_both(&a->when, &b->when);
    const Stretch stretch = when_stretch(&both);
    if (!stretch.occurs || both.mixed || a->planned != b->planned)
        return false;
    *out = (Conflict){{a->row, b->row},
                      find_clash(search, a->row->at[MEMBER_CLASS], b->row->at[MEMBER_CLASS]),
                      stretch.extent};
    return out->clash.classes[0];
}

static RdlStatus report(Search *search, Id thing, const Conflict *conflict)
{
    Exclusions *exclusions = search->exclusions;
    Checker *checker = search->checker;
    exclusions->reasons.size = 0;
    for (size_t i = 0; i < COUNT_OF(conflict->rows); i++) {
        const Id *row = conflict->rows[i]->at;
        const Visit first = {row[MEMBER_CLASS], row[MEMBER_THING], row[MEMBER_VIA],
                             row[MEMBER_LINK], 0};
        TRY(exclusions_tell_chain(exclusions, &first, first.term, conflict->clash.classes[i]));
        TRY(bitset_add(&exclusions->reported, first.from));
    }
    TRY(bitset_add(&exclusions->reported, thing));
    const bool own = conflict->rows[0]->at[MEMBER_THING] == thing &&
                     conflict->rows[1]->at[MEMBER_THING] == thing;
    const Finding finding = {RULE_DISJOINT_CLASSES, thing, .dated = true, .when = conflict->when};
    return check_report(
        checker, finding, "",
        "is a member of both %s and %s%s%s, and these classes are disjoint%s; "
        "remove one of these links, or make it two things",
        check_name(checker, conflict->clash.classes[0]),
        check_name(checker, conflict->clash.classes[1]), extent_text(&conflict->when).text,
        own ? "" : " through its temporal parts or wholes", buffer_string(&exclusions->reasons));
}

/// Whether a temporal whole of the thing has both memberships, so that the fault lies there.
static RdlStatus is_inherited(bool *out, Search *search, Id thing, const Conflict *conflict)
{
    const Id one = conflict->rows[0]->at[MEMBER_THING];
    const Id other = conflict->rows[1]->at[MEMBER_THING];
    *out = false;
    if (one == thing || other == thing)
        return RDL_OK;
    RELATED_EACH (whole, search->checker->view, FACT_TEMPORAL_PART, thing, false) {
        Walk wholes = temporal_walk_new(search->checker->reasoner, true);
        const RdlStatus status = walk_from(&wholes, whole.other, UNLIMITED, 0);
        *out |= walk_find(&wholes, one) && walk_find(&wholes, other);
        walk_free(&wholes);
        TRY(status);
    }
    return RDL_OK;
}

/// A thing has its own classes and those of its temporal wholes.
static RdlStatus check_with_wholes(Search *search, Id thing)
{
    Conflict nearest = {.clash.distance = UINT_MAX};
    read_times(search, thing);
    VEC_EACH (const Held, b, &search->held) {
        for (const Held *a = search->held.items; a < b; a++) {
            Conflict conflict;
            bool inherited = false;
            if (!conflict_between(&conflict, search, a, b) ||
                conflict.clash.distance >= nearest.clash.distance)
                continue;
            TRY(is_inherited(&inherited, search, thing, &conflict));
            nearest = inherited ? nearest : conflict;
        }
    }
    return nearest.rows[0] ? report(search, thing, &nearest) : RDL_OK;
}

static int compare_beginnings(const void *left, const void *right)
{
    const Held *a = left;
    const Held *b = right;
    const int order =
        ORDER(a->when.life.extent.at[BEGIN].earliest, b->when.life.extent.at[BEGIN].earliest);
    return order ? order : ORDER(a->row, b->row);
}

static bool is_reported(const Search *search, const Held *held)
{
    return bitset_has(&search->exclusions->reported, held->row->at[MEMBER_THING]);
}

/// Two temporal parts of one whole life that overlap have a temporal part in common.
static RdlStatus check_among_parts(Search *search, Id whole)
{
    read_times(search, 0);
    VEC_SORT(&search->held, compare_beginnings);
    const Held *end = search->held.items + search->held.count;
    VEC_EACH (const Held, a, &search->held) {
        const Instant last = a->when.life.extent.at[END].latest;
        for (const Held *b = a + 1; b < end && b->when.life.extent.at[BEGIN].earliest < last; b++) {
            Conflict conflict;
            if (a->when.part && b->when.part &&
                !(is_reported(search, a) && is_reported(search, b)) &&
                conflict_between(&conflict, search, a, b))
                return report(search, whole, &conflict);
        }
    }
    return RDL_OK;
}

static RdlStatus check_thing(Search *search, Id thing, bool up)
{
    Walk aspects = temporal_walk_new(search->checker->reasoner, up);
    RdlStatus status = walk_from(&aspects, thing, UNLIMITED, 0);
    if (status == RDL_OK)
        status = gather(search, &aspects);
    walk_free(&aspects);
    if (status != RDL_OK || !search->held.count)
        return status;
    return up ? check_with_wholes(search, thing) : check_among_parts(search, thing);
}

/// Lists the members, and the temporal parts that can take classes from several wholes.
static RdlStatus list_things(Search *search)
{
    View *view = search->checker->view;
    search->things.count = 0;
    VEC_EACH (const Tuple, row, &search->members)
        TRY(VEC_PUSH(&search->things, row->at[MEMBER_THING]));
    Id last = 0;
    SCAN_EACH (scan, facts_all(view, FACT_TEMPORAL_PART)) {
        if (scan.tuple.at[NEAR] == last)
            TRY(VEC_PUSH(&search->things, view_thing(view, last)));
        last = scan.tuple.at[NEAR];
    }
    ids_sort(&search->things);
    return RDL_OK;
}

static RdlStatus check_all(Search *search, Bitset *wholes)
{
    TRY(read_members(search));
    if (!search->members.count)
        return RDL_OK;
    TRY(list_things(search));
    VEC_EACH (const Id, thing, &search->things) {
        TRY(check_thing(search, *thing, true));
        TRY(when_whole_lives(&search->lives, search->checker->reasoner, *thing));
        VEC_EACH (const Id, life, &search->lives)
            TRY(*life != *thing ? bitset_add(wholes, *life) : RDL_OK);
    }
    BITSET_EACH (whole, wholes)
        if (!bitset_has(&search->exclusions->reported, whole))
            TRY(check_thing(search, whole, false));
    return RDL_OK;
}

RdlStatus check_memberships(Exclusions *exclusions)
{
    Search search = {.exclusions = exclusions, .checker = exclusions->checker};
    Bitset wholes = {0};
    const RdlStatus status = check_all(&search, &wholes);
    free(wholes.items);
    free(search.members.items);
    free(search.held.items);
    free(search.things.items);
    free(search.classes.items);
    free(search.lives.items);
    return status;
}
