// Classes that can have no members, and the things that are said to be their members all the same.
// Whatever lies below such a class is empty too, so only the highest ones are reported.
#include "check/exclusions.h"

#include <stdio.h>

typedef struct {
    Exclusions *exclusions;
    Checker *checker;
    Ids classes;  ///< The empty classes that have a name.
    Ids tops;     ///< Those of them that lie below no other.
    IdMap owners; ///< From each empty class to a top above it.
    IdMap causes; ///< From a top to another, if it is empty because it needs a member of that one.
    Ids members;
    Ids impossible; ///< The individuals in which the classifier found a contradiction.
} Empties;

static bool is_named(View *view, Id thing)
{
    return dictionary_term(view->txn, thing).kind == TERM_IRI;
}

/// The empty class under any of its names is meant to be empty.
static RdlStatus add_empty(Empties *empties, Id class)
{
    Checker *checker = empties->checker;
    if (bitset_has(&empties->exclusions->empty, class) || !is_named(checker->view, class) ||
        ids_have(&checker->disjointness.empty, class))
        return RDL_OK;
    TRY(bitset_add(&empties->exclusions->empty, class));
    return VEC_PUSH(&empties->classes, class);
}

static RdlStatus find_empty_classes(Empties *empties)
{
    Checker *checker = empties->checker;
    Id last = 0;
    VEC_EACH (const Tuple, entry, &empties->exclusions->above) {
        const Id class = entry->at[ABOVE_CLASS];
        if (class != last && exclusions_find(empties->exclusions, class, class).classes[0])
            TRY(add_empty(empties, class));
        last = class;
    }
    VEC_EACH (const Id, nothing, &checker->disjointness.empty)
        RELATED_EACH (below, checker->view, FACT_SPECIALIZATION, *nothing, true)
            TRY(add_empty(empties, below.other));
    Evidence *evidence = &empties->exclusions->evidence;
    SCAN_EACH (scan, conclusions_all(checker->reasoner, FACT_CONTRADICTION)) {
        const Id thing = view_thing(checker->view, scan.tuple.at[NEAR]);
        if (bitset_has(&empties->exclusions->empty, thing))
            continue;
        TRY(evidence_find_support(evidence, thing, false, 0));
        TRY(evidence->supports.count ? add_empty(empties, thing)
                                     : VEC_PUSH(&empties->impossible, thing));
    }
    ids_sort(&empties->impossible);
    return RDL_OK;
}

/// Keeps the classes that lie below none before them, and then reverses the list. Done twice, this
/// leaves the highest classes, and one of each cycle of them.
static RdlStatus drop_lower(Empties *empties)
{
    Ids *tops = &empties->tops;
    Walk below = walk_new(empties->checker->reasoner, false);
    RdlStatus status = RDL_OK;
    size_t kept = 0;
    for (size_t i = 0; status == RDL_OK && i < tops->count; i++) {
        if (walk_find(&below, tops->items[i]))
            continue;
        status = walk_from(&below, tops->items[i], UNLIMITED, 0);
        tops->items[kept++] = tops->items[i];
    }
    tops->count = kept;
    for (size_t i = 0; i < kept / 2; i++) {
        const Id first = tops->items[i];
        tops->items[i] = tops->items[kept - 1 - i];
        tops->items[kept - 1 - i] = first;
    }
    walk_free(&below);
    return status;
}

/// Puts into `reasons` why a class is empty.
static RdlStatus tell_why_empty(Empties *empties, Id class)
{
    Exclusions *exclusions = empties->exclusions;
    Checker *checker = empties->checker;
    const Clash clash = exclusions_find(exclusions, class, class);
    Buffer *reasons = &exclusions->reasons;
    reasons->size = 0;
    if (clash.classes[0]) {
        TRY(exclusions_tell_chain(exclusions, NULL, class, clash.classes[0]));
        if (clash.classes[1] != clash.classes[0])
            TRY(exclusions_tell_chain(exclusions, NULL, class, clash.classes[1]));
        buffer_printf(reasons, "%s%s is disjoint with %s", reasons->size ? "; " : ": ",
                      check_name(checker, clash.classes[0]),
                      clash.classes[1] == clash.classes[0] ? "itself, or with an equivalent class"
                                                           : check_name(checker, clash.classes[1]));
    }
    VEC_EACH (const Id, nothing, &checker->disjointness.empty)
        if (!reasons->size)
            TRY(exclusions_tell_chain(exclusions, NULL, class, *nothing));
    if (reasons->size)
        return buffer_status(reasons);
    TRY(evidence_find_support(&exclusions->evidence, class, false, 0));
    TRY(evidence_add_support(&exclusions->evidence, class));
    return exclusions_tell_evidence(exclusions);
}

typedef struct {
    char text[80];
} Others;

static Others others_text(size_t count, const char *one, const char *several)
{
    Others others = {""};
    if (count)
        (void)snprintf(others.text, sizeof others.text, " (%zu other %s)", count,
                       count == 1 ? one : several);
    return others;
}

/// Gathers the members of a class that no finding covers.
static RdlStatus add_members(Empties *empties, Id class)
{
    static const FactKind kinds[] = {FACT_CLASSIFICATION, FACT_IMPLIED_CLASSIFICATION};
    Bitset *reported = &empties->exclusions->reported;
    for (size_t i = 0; i < (empties->checker->reasoner->stated ? 1 : COUNT_OF(kinds)); i++) {
        RELATED_EACH (member, empties->checker->view, kinds[i], class, true) {
            if (bitset_has(reported, member.other))
                continue;
            TRY(bitset_add(reported, member.other));
            TRY(VEC_PUSH(&empties->members, member.other));
        }
    }
    return RDL_OK;
}

/// All the members of an empty class make one finding, about the one that was loaded first.
static RdlStatus report_members(Empties *empties, Id class)
{
    Checker *checker = empties->checker;
    if (!empties->members.count)
        return RDL_OK;
    ids_sort(&empties->members);
    return check_report(
        checker, FINDING(RULE_DISJOINT_CLASSES, empties->members.items[0], class), "",
        "is a member of %s, which can have no members%s%s; correct that class",
        check_name(checker, class),
        others_text(empties->members.count - 1, "thing is a member too", "things are members too")
            .text,
        buffer_string(&empties->exclusions->reasons));
}

/// `below` has visited the classes that are empty because this one is.
static RdlStatus report_root(Empties *empties, Id root, const Walk *below)
{
    Checker *checker = empties->checker;
    size_t heirs = 0;
    empties->members.count = 0;
    VEC_EACH (const Visit, visit, &below->visits) {
        const Id class = view_thing(checker->view, visit->term);
        if (visit->link == LINK_SAME || ids_have(&checker->disjointness.empty, class))
            continue;
        heirs += class != root && is_named(checker->view, class);
        TRY(bitset_add(&empties->exclusions->empty, class));
        TRY(add_members(empties, class));
    }
    TRY(tell_why_empty(empties, root));
    TRY(check_report(checker, FINDING(RULE_EMPTY_CLASS, root, 0), "",
                     "can have no members%s%s; remove one of these statements",
                     others_text(heirs, "class inherits this", "classes inherit this").text,
                     buffer_string(&empties->exclusions->reasons)));
    return report_members(empties, root);
}

static RdlStatus note_owners(Empties *empties)
{
    Walk below = walk_new(empties->checker->reasoner, false);
    RdlStatus status = RDL_OK;
    size_t next = 0;
    for (size_t i = 0; status == RDL_OK && i < empties->tops.count; i++) {
        status = walk_from(&below, empties->tops.items[i], UNLIMITED, 0);
        for (; status == RDL_OK && next < below.visits.count; next++)
            status =
                idmap_put(&empties->owners, below.visits.items[next].term, empties->tops.items[i]);
    }
    walk_free(&below);
    return status;
}

static Id root_of(const Empties *empties, Id top)
{
    while (idmap_get(&empties->causes, top))
        top = idmap_get(&empties->causes, top);
    return top;
}

/// Looks in the reasons why a top is empty for another empty class.
static RdlStatus note_cause(Empties *empties, Id top)
{
    Evidence *evidence = &empties->exclusions->evidence;
    if (empties->checker->reasoner->stated ||
        exclusions_find(empties->exclusions, top, top).classes[0])
        return RDL_OK;
    TRY(evidence_find_support(evidence, top, false, 0));
    VEC_EACH (const Support, support, &evidence->supports) {
        const Id terms[] = {support->subject, support->conclusion};
        for (size_t i = 0; i < COUNT_OF(terms); i++) {
            const Id owner = terms[i] ? idmap_get(&empties->owners, terms[i]) : 0;
            if (owner && root_of(empties, owner) != top)
                return idmap_put(&empties->causes, top, root_of(empties, owner));
        }
    }
    return RDL_OK;
}

/// The columns of `families`.
enum {
    FAMILY_ROOT,
    FAMILY_TOP
};

static RdlStatus report_roots(Empties *empties, Tuples *families)
{
    TRY(note_owners(empties));
    VEC_EACH (const Id, top, &empties->tops)
        TRY(note_cause(empties, *top));
    VEC_EACH (const Id, top, &empties->tops)
        TRY(VEC_PUSH(families, TUPLE(root_of(empties, *top), *top)));
    TRY(tuples_sort(families));
    for (size_t i = 0; i < families->count;) {
        const Id root = families->items[i].at[FAMILY_ROOT];
        Walk below = walk_new(empties->checker->reasoner, false);
        RdlStatus status = RDL_OK;
        for (;
             status == RDL_OK && i < families->count && families->items[i].at[FAMILY_ROOT] == root;
             i++)
            status = walk_from(&below, families->items[i].at[FAMILY_TOP], UNLIMITED, 0);
        if (status == RDL_OK)
            status = report_root(empties, root, &below);
        walk_free(&below);
        TRY(status);
    }
    return RDL_OK;
}

/// Whether the contradiction in `supports` lies in another individual, or between entity types.
static bool is_reported_elsewhere(const Empties *empties, Id thing)
{
    View *view = empties->checker->view;
    VEC_EACH (const Support, support, &empties->exclusions->evidence.supports) {
        if (support->rule != SUPPORT_DISJOINT)
            continue;
        const Id subject = support->is_member ? view_thing(view, support->subject) : thing;
        if ((subject != thing && (ids_have(&empties->impossible, subject) ||
                                  bitset_has(&empties->exclusions->reported, subject))) ||
            (support->first && view_is_builtin(view, support->first) &&
             view_is_builtin(view, support->second)))
            return true;
    }
    return false;
}

/// Reports what only the classifier finds, as when a thing has more parts than its class allows.
static RdlStatus check_impossible(Empties *empties)
{
    Exclusions *exclusions = empties->exclusions;
    VEC_EACH (const Id, thing, &empties->impossible) {
        if (bitset_has(&exclusions->reported, *thing))
            continue;
        TRY(evidence_find_support(&exclusions->evidence, *thing, true, 0));
        if (!exclusions->evidence.supports.count || is_reported_elsewhere(empties, *thing))
            continue;
        exclusions->reasons.size = 0;
        TRY(evidence_add_support(&exclusions->evidence, *thing));
        TRY(exclusions_tell_evidence(exclusions));
        TRY(check_report(empties->checker, FINDING(RULE_DISJOINT_CLASSES, *thing, 0), "",
                         "cannot be all that it is said to be%s; remove one of these statements",
                         buffer_string(&exclusions->reasons)));
    }
    return RDL_OK;
}

static RdlStatus check_empty_classes(Empties *empties)
{
    Checker *checker = empties->checker;
    TRY(find_empty_classes(empties));
    VEC_EACH (const Id, class, &empties->classes)
        TRY(VEC_PUSH(&empties->tops, *class));
    TRY(drop_lower(empties));
    TRY(drop_lower(empties));
    Tuples families = {0};
    const RdlStatus status = report_roots(empties, &families);
    free(families.items);
    TRY(status);
    empties->exclusions->reasons.size = 0;
    VEC_EACH (const Id, nothing, &checker->disjointness.empty) {
        empties->members.count = 0;
        TRY(add_members(empties, *nothing));
        TRY(report_members(empties, *nothing));
    }
    return RDL_OK;
}

RdlStatus check_contradictions(Checker *checker)
{
    Exclusions exclusions = {checker,
                             .evidence = {.view = checker->view, .observer = checker->observer}};
    Empties empties = {.exclusions = &exclusions, .checker = checker};
    RdlStatus status = exclusions_read(&exclusions);
    if (status == RDL_OK)
        status = check_empty_classes(&empties);
    if (status == RDL_OK)
        status = check_memberships(&exclusions);
    if (status == RDL_OK)
        status = check_impossible(&empties);
    idmap_free(&empties.owners);
    idmap_free(&empties.causes);
    free(empties.impossible.items);
    free(empties.classes.items);
    free(empties.tops.items);
    free(empties.members.items);
    exclusions_free(&exclusions);
    return status;
}
