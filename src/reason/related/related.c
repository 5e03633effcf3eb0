#include "reason/related/related.h"

#include "model/step.h"
#include "reason/classes/hierarchy.h"
#include "reason/related/facts.h"
#include "reason/time/assembly.h"
#include "reason/time/history.h"

enum {
    LONGEST_LIST = 100000 ///< The search for the head of a list stops here, since a list may loop.
};

/// The search for the relationships of one thing, temporal part or relationship.
typedef struct {
    Relationships *found;
    Nodes *nodes;
    View *view;
    Id thing;
    Id subject; ///< The thing, or the temporal part, whole or relationship that is being read.
    bool with_hierarchy;
    Relationship start; ///< What all the relationships of the subject have in common.
    Node node;
    Bitset seen;  ///< The nodes that have been read for this subject.
    Tuples facts; ///< Those that nodes give about the subject.
    Ids members;
} Search;

static bool has_fact(View *view, FactKind kind, Id first, Id second)
{
    RELATED_EACH (fact, view, kind, first, false)
        if (fact.other == second)
            return true;
    return false;
}

/// Narrows the dates of a relationship to those of something that it depends on. Returns whether
/// it may still hold at the reasoner's time.
static bool narrow(Relationship *found, Reasoner *reasoner, Id term, bool lends_dates)
{
    if (!term || (!lends_dates && !reasoner->timed))
        return true;
    const Extent extent = timeline_extent(&reasoner->timeline, term);
    const Stated stated = timeline_stated(&reasoner->timeline, term);
    for (Side side = BEGIN; lends_dates && side <= END; side++) {
        const Moment date =
            moment_is_exact(extent.at[side]) ? extent.at[side] : stated.extent.at[side];
        const Moment known = found->dates[side];
        if (moment_is_dated(date) &&
            (!moment_is_dated(known) ||
             (side == BEGIN ? date.earliest > known.earliest : date.latest < known.latest)))
            found->dates[side] = date;
    }
    if (!reasoner->timed)
        return true;
    found->uncertain |= !extent_holds(&extent, reasoner->at, true);
    return extent_holds(&extent, reasoner->at, false);
}

static RdlStatus add_dated(Search *search, Relationship found, bool other_lends_dates)
{
    Reasoner *reasoner = search->nodes->reasoner;
    if (!narrow(&found, reasoner, found.node, true) ||
        !narrow(&found, reasoner, found.other_part, true) ||
        !narrow(&found, reasoner, found.other, other_lends_dates))
        return RDL_OK;
    const Moment *dates = found.dates;
    if (reasoner->timed && moment_is_dated(dates[BEGIN])) {
        if (dates[BEGIN].earliest > reasoner->at.latest)
            return RDL_OK;
        found.uncertain |= dates[BEGIN].latest > reasoner->at.earliest;
    }
    return VEC_PUSH(search->found, found);
}

/// A temporal part without a name tells the reader nothing, so its wholes stand for it.
static RdlStatus add_for_wholes(Search *search, Relationship found, Walk *wholes)
{
    found.other_part = found.other;
    TRY(walk_from(wholes, found.other_part, UNLIMITED, 0));
    bool any = false;
    VEC_EACH (const Visit, visit, &wholes->visits) {
        if (visit->link == LINK_SAME ||
            has_related(search->view, FACT_TEMPORAL_PART, visit->term, false))
            continue;
        any = true;
        found.other = view_thing(search->view, visit->term);
        TRY(add_dated(search, found, false));
    }
    return any ? RDL_OK : add_dated(search, found, false);
}

static RdlStatus add(Search *search, Relationship found)
{
    View *view = search->view;
    const Id subject = search->subject;
    if (has_fact(view, FACT_TEMPORAL_PART, found.other, subject))
        return found.through ? RDL_OK : add_dated(search, found, true);
    if (has_fact(view, FACT_TEMPORAL_PART, subject, found.other))
        return found.through ? RDL_OK : add_dated(search, found, false);
    if (!has_related(view, FACT_TEMPORAL_PART, found.other, false))
        return add_dated(search, found, has_fact(view, FACT_PARTICIPATION, subject, found.other));
    if (has_related(view, FACT_LABEL, found.other, false))
        return add_dated(search, found, true);
    Walk wholes = temporal_walk_new(search->nodes->reasoner, true);
    const RdlStatus status = add_for_wholes(search, found, &wholes);
    walk_free(&wholes);
    return status;
}

/// Whether a statement gives a name, a status or a value, which other questions answer.
static bool describes(View *view, Id subject, Id predicate, Id object)
{
    static const FactKind kinds[] = {FACT_STATUS, FACT_POSSESSOR,   FACT_QUANTIFICATION,
                                     FACT_SCALE,  FACT_PLAIN_VALUE, FACT_IDENTIFIED_BY};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (view_has_fact(view, TUPLE(kinds[i], subject, object, via_predicate(predicate))))
            return true;
    return false;
}

static RdlStatus add_statement(Search *search, Id term, Id predicate, Id other, bool backwards)
{
    View *view = search->view;
    if (nodes_is_carrier(search->nodes, other) ||
        describes(view, backwards ? other : term, predicate, backwards ? term : other))
        return RDL_OK;
    Relationship found = search->start;
    found.other = view_thing(view, other);
    found.relation = predicate;
    found.backwards = backwards;
    found.words = wording_of_property(&search->nodes->wording, predicate, backwards);
    if (wording_is_obscure(&search->nodes->wording, found.words)) {
        const Tuple statement =
            backwards ? TUPLE(other, predicate, term) : TUPLE(term, predicate, other);
        const Phrase words = statement_fact_words(search->nodes, statement, backwards);
        found.words = words ? words : found.words;
    }
    if (nodes_predicate(search->nodes, predicate) == PREDICATE_HIERARCHY &&
        (view_is_builtin(view, found.other) || found.other == search->subject))
        return RDL_OK;
    return add(search, found);
}

/// A template may date itself with a role, such as valRevisionDate.
static void read_date(Search *search, Relationship *found)
{
    Wording *wording = &search->nodes->wording;
    VEC_EACH (const Tuple, filler, &search->node.fillers) {
        const Span key = wording_text(wording, wording_key(wording, filler->at[FILLER_ROLE]));
        const bool begins =
            span_equal(key, SPAN("start time")) || span_equal(key, SPAN("revision date")) ||
            span_equal(key, SPAN("publishing date")) || span_equal(key, SPAN("approval date"));
        const Moment date =
            begins ? timeline_date(search->view, filler->at[FILLER_TERM]) : MOMENT_ANY;
        if (moment_is_dated(date)) {
            found->dates[BEGIN] = date;
            found->date_role = filler->at[FILLER_ROLE];
        }
    }
}

/// Adds the ends that the table has words for. `worded` is set if it has any, even empty ones.
static RdlStatus add_worded(bool *worded, Search *search, Relationship found, const Tuple *own)
{
    Wording *wording = &search->nodes->wording;
    const Node *node = &search->node;
    const Phrase key = wording_key(wording, found.own_role);
    found.other = node->id;
    found.words = wording_of_roles(wording, key, wording_phrase(wording, "self"), &node->keys);
    if (found.words) {
        *worded = true;
        TRY(add(search, found));
    }
    VEC_EACH (const Tuple, filler, &node->fillers) {
        found.other_role = filler->at[FILLER_ROLE];
        found.other = filler->at[FILLER_TERM];
        found.words = filler == own
                          ? 0
                          : wording_of_roles(wording, key, wording_key(wording, found.other_role),
                                             &node->keys);
        *worded |= found.words != 0;
        if (wording_text(wording, found.words).size &&
            !nodes_is_carrier(search->nodes, found.other) &&
            !view_is_builtin(search->view, found.other))
            TRY(add(search, found));
    }
    return RDL_OK;
}

/// Adds the ends that the node gave a fact about. `worded` is set if there are any.
static RdlStatus add_by_facts(bool *worded, Search *search, Relationship found, const Tuple *own)
{
    VEC_EACH (const Tuple, filler, &search->node.fillers) {
        found.other_role = filler->at[FILLER_ROLE];
        found.other = filler->at[FILLER_TERM];
        if (filler == own || nodes_is_carrier(search->nodes, found.other))
            continue;
        found.words = node_facts_words(&search->facts, search->nodes, found.node, search->subject,
                                       found.other);
        *worded |= found.words != 0;
        if (found.words && !view_is_builtin(search->view, found.other))
            TRY(add(search, found));
    }
    return RDL_OK;
}

/// Adds every other end, in the words of the type and the role. If there is none, the node itself
/// is the other end.
static RdlStatus add_unworded(Search *search, Relationship found, const Tuple *own)
{
    Wording *wording = &search->nodes->wording;
    const Phrase type = wording_name(wording, found.relation);
    bool any = false;
    VEC_EACH (const Tuple, filler, &search->node.fillers) {
        if (filler == own || nodes_is_carrier(search->nodes, filler->at[FILLER_TERM]))
            continue;
        Relationship end = found;
        end.other_role = filler->at[FILLER_ROLE];
        end.other = filler->at[FILLER_TERM];
        const Phrase role = wording_role(wording, end.other_role);
        end.words = wording_join(wording, wording_text(wording, type), SPAN(": "),
                                 wording_text(wording, role));
        any = true;
        TRY(add(search, end));
    }
    found.other = found.node;
    found.words = type;
    return any ? RDL_OK : add(search, found);
}

static RdlStatus add_node(Search *search, Id id)
{
    const Node *node = &search->node;
    if (bitset_has(&search->seen, id) || view_is_retired(search->view, id))
        return RDL_OK;
    TRY(bitset_add(&search->seen, id));
    TRY(node_read(&search->node, search->nodes, id));
    Relationship found = search->start;
    found.node = id;
    read_date(search, &found);
    VEC_EACH (const Tuple, own, &node->fillers) {
        if (own->at[FILLER_TERM] != search->subject)
            continue;
        bool worded = false;
        found.own_role = own->at[FILLER_ROLE];
        found.relation = node->type ? node->type : found.own_role;
        if (!node->may_deny)
            TRY(add_worded(&worded, search, found, own));
        if (!worded)
            TRY(add_by_facts(&worded, search, found, own));
        if (!worded && !node_describes(search->nodes, node))
            TRY(add_unworded(search, found, own));
    }
    return RDL_OK;
}

static RdlStatus add_referrer(Search *search, Id term, Id referrer, Id predicate)
{
    const PredicateUse use = nodes_predicate(search->nodes, predicate);
    if (use == PREDICATE_IS_SYNTAX || (use == PREDICATE_HIERARCHY && !search->with_hierarchy) ||
        (use == PREDICATE_RELATES && bitset_has(&search->seen, referrer)))
        return RDL_OK;
    const NodeKind kind =
        use == PREDICATE_RELATES
            ? nodes_kind(search->nodes, referrer, node_facts_have(&search->facts, referrer))
            : NODE_THING;
    if (kind != NODE_THING)
        TRY(add_node(search, referrer));
    // A node with an IRI that only looks like a relationship may be a thing, so it is listed too.
    if (kind == NODE_THING ||
        (kind == NODE_PERHAPS_RELATIONSHIP && !view_is_retired(search->view, referrer) &&
         dictionary_term(search->view->txn, referrer).kind == TERM_IRI))
        TRY(add_statement(search, term, predicate, referrer, true));
    return RDL_OK;
}

static RdlStatus add_owners_of_list(Search *search, Id term, Id cell)
{
    Txn *txn = search->view->txn;
    const Id rest = view_find(search->view, NS_RDF "rest");
    for (size_t steps = 0; cell && steps < LONGEST_LIST; steps++) {
        Id earlier = 0;
        SCAN_EACH (scan, scan_at(txn, INDEX_OSP, TUPLE(cell), 1)) {
            if (scan.tuple.at[OSP_PREDICATE] == rest)
                earlier = scan.tuple.at[OSP_SUBJECT];
            else
                TRY(add_referrer(search, term, scan.tuple.at[OSP_SUBJECT],
                                 scan.tuple.at[OSP_PREDICATE]));
        }
        cell = earlier;
    }
    return RDL_OK;
}

static RdlStatus add_incoming(Search *search, Id term)
{
    const Id first = view_find(search->view, NS_RDF "first");
    SCAN_EACH (scan, scan_at(search->view->txn, INDEX_OSP, TUPLE(term), 1)) {
        const Id referrer = scan.tuple.at[OSP_SUBJECT];
        if (scan.tuple.at[GRAPH] != BUILTIN_GRAPH)
            TRY(scan.tuple.at[OSP_PREDICATE] == first
                    ? add_owners_of_list(search, term, referrer)
                    : add_referrer(search, term, referrer, scan.tuple.at[OSP_PREDICATE]));
    }
    return RDL_OK;
}

static RdlStatus add_outgoing(Search *search, Id term)
{
    SCAN_EACH (scan, quads_of(search->view->txn, term)) {
        const Id predicate = scan.tuple.at[PREDICATE];
        const PredicateUse use = nodes_predicate(search->nodes, predicate);
        if (use == PREDICATE_IS_SYNTAX || scan.tuple.at[GRAPH] == BUILTIN_GRAPH ||
            (use == PREDICATE_HIERARCHY && !search->with_hierarchy))
            continue;
        search->members.count = 0;
        TRY(nodes_add_members(&search->members, search->view, scan.tuple.at[OBJECT]));
        VEC_EACH (const Id, member, &search->members)
            TRY(add_statement(search, term, predicate, *member, false));
    }
    return RDL_OK;
}

/// Marks as seen the nodes that put the subject under a class or something under it, so that a
/// class with very many members costs little. Those of the subject's own that something is said
/// about are still read.
static RdlStatus pass_over_hierarchy(Search *search)
{
    static const FactKind kinds[] = {FACT_CLASSIFICATION, FACT_SPECIALIZATION};
    View *view = search->view;
    for (size_t i = 0; i < 2 * COUNT_OF(kinds); i++) {
        const bool below = i % 2;
        RELATED_EACH (fact, view, kinds[i / 2], search->subject, below)
            if (via_is_node(fact.via) &&
                (below || search->start.about ||
                 !scan_finds(scan_at(view->txn, INDEX_OSP, TUPLE(via_term(fact.via)), 1))))
                TRY(bitset_add(&search->seen, via_term(fact.via)));
    }
    return RDL_OK;
}

static RdlStatus add_subject(Search *search, Id subject, Ids *terms)
{
    search->subject = view_thing(search->view, subject);
    if (search->seen.count)
        memset(search->seen.items, 0, search->seen.count * sizeof *search->seen.items);
    if (!search->with_hierarchy)
        TRY(pass_over_hierarchy(search));
    TRY(node_facts_gather(&search->facts, search->view, search->subject, search->with_hierarchy));
    TRY(view_identities(terms, search->view, search->subject));
    VEC_EACH (const Id, term, terms) {
        TRY(add_incoming(search, *term));
        if (!search->start.about)
            TRY(add_outgoing(search, *term));
    }
    return RDL_OK;
}

static const Relationship undated = {
    .dates = {{-INSTANT_NEVER, INSTANT_NEVER}, {-INSTANT_NEVER, INSTANT_NEVER}}};

/// Reads the things that a walk along temporal parts reaches, from `least` steps away.
static RdlStatus add_aspects(Search *search, bool up, unsigned least, Ids *terms)
{
    Reasoner *reasoner = search->nodes->reasoner;
    Walk walk = temporal_walk_new(reasoner, up);
    RdlStatus status = walk_from(&walk, search->thing, UNLIMITED, 0);
    for (size_t i = 0; status == RDL_OK && i < walk.visits.count; i++) {
        const Visit *visit = &walk.visits.items[i];
        const Id aspect = view_thing(search->view, visit->term);
        const Id shorter = up ? search->thing : aspect;
        search->start = undated;
        search->start.through = visit->depth ? aspect : 0;
        if (visit->link != LINK_SAME && visit->depth >= least &&
            narrow(&search->start, reasoner, shorter,
                   has_related(search->view, FACT_TEMPORAL_PART, shorter, false)))
            status = add_subject(search, aspect, terms);
    }
    walk_free(&walk);
    return status;
}

static RdlStatus add_installations(Search *search, Periods *periods)
{
    Reasoner *reasoner = search->nodes->reasoner;
    Role role = ROLE_NONE;
    TRY(history_role(&role, reasoner, search->thing));
    TRY(history_installations(periods, reasoner, search->thing));
    VEC_EACH (const Period, period, periods) {
        Relationship found = undated;
        found.other = period->thing;
        found.relation = view_find(search->view, NS_DM "TemporalWholePart");
        found.through = period->part;
        found.own_role = found.other_role = view_find(search->view, NS_DM "hasWhole");
        found.words = wording_phrase(&search->nodes->wording,
                                     role == ROLE_TAG ? "has installed" : "installed as");
        // One that is stated outright has been found as a statement.
        if (!period->outright && narrow(&found, reasoner, period->part, true))
            TRY(VEC_PUSH(search->found, found));
    }
    return RDL_OK;
}

/// At one time, a tag also has the relationships of the item that is installed as it, and the item
/// has those of the tag. They have the dates of the installation.
static RdlStatus add_shared(Search *search, const Period *installation, Ids *terms)
{
    Reasoner *reasoner = search->nodes->reasoner;
    search->start = undated;
    search->start.through = installation->thing;
    // Two whole lives do not tell when the one was installed as the other.
    search->start.uncertain =
        !has_related(search->view, FACT_TEMPORAL_PART, installation->part, false);
    if (!reasoner->timed || !narrow(&search->start, reasoner, installation->part, true))
        return RDL_OK;
    Relationships *found = search->found;
    size_t kept = found->count;
    TRY(add_subject(search, installation->thing, terms));
    // What leads back to the thing, such as lis:installedAs, has been found from its own end.
    for (size_t i = kept; i < found->count; i++)
        if (found->items[i].other != search->thing)
            found->items[kept++] = found->items[i];
    found->count = kept;
    return RDL_OK;
}

/// A product of ISO 10303 has its parts and its wholes through its definitions.
static RdlStatus add_assembly(Search *search, Joined how)
{
    View *view = search->view;
    const bool parts = how == JOINED_PARTS;
    if (!step_is_instance(view, search->thing) ||
        has_related(view, FACT_PART, search->thing, parts))
        return RDL_OK;
    Relationship found = undated;
    found.relation = view_find(view, NS_DM "CompositionOfIndividual");
    found.own_role = view_find(view, parts ? NS_DM "hasWhole" : NS_DM "hasPart");
    found.other_role = view_find(view, parts ? NS_DM "hasPart" : NS_DM "hasWhole");
    found.words = wording_phrase(&search->nodes->wording, parts ? "has part" : "part of");
    Tuples others = {0};
    RdlStatus status = assembly_joined(&others, search->nodes->reasoner, search->thing, how, true);
    for (size_t i = 0; status == RDL_OK && i < others.count; i++) {
        found.other = others.items[i].at[ANSWER_TERM];
        status = VEC_PUSH(search->found, found);
    }
    free(others.items);
    return status;
}

/// Adds the relationships of the relationships found so far, such as who approved each.
static RdlStatus add_judgements(Search *search, Ids *terms)
{
    search->with_hierarchy = false; // The classes of a relationship are among its details.
    for (size_t i = 0, count = search->found->count; i < count; i++) {
        const Relationship *judged = &search->found->items[i];
        if (!judged->node ||
            !scan_finds(scan_at(search->view->txn, INDEX_OSP, TUPLE(judged->node), 1)))
            continue;
        search->start = undated;
        search->start.about = judged->other;
        search->start.about_words = judged->words;
        search->start.uncertain = judged->uncertain;
        TRY(add_subject(search, judged->node, terms));
    }
    return RDL_OK;
}

static RdlStatus find(Search *search, Ids *terms, Periods *periods)
{
    TRY(add_aspects(search, false, 0, terms));
    TRY(add_aspects(search, true, 1, terms));
    TRY(add_installations(search, periods));
    VEC_EACH (const Period, installation, periods)
        TRY(add_shared(search, installation, terms));
    TRY(add_assembly(search, JOINED_PARTS));
    TRY(add_assembly(search, JOINED_WHOLES));
    return add_judgements(search, terms);
}

RdlStatus related_find(Relationships *out, Nodes *nodes, Id thing, bool with_hierarchy)
{
    View *view = &nodes->reasoner->view;
    Search search = {out, nodes, view, view_thing(view, thing), .with_hierarchy = with_hierarchy};
    Ids terms = {0};
    Periods periods = {0};
    const RdlStatus status = find(&search, &terms, &periods);
    free(terms.items);
    free(periods.items);
    node_free(&search.node);
    free(search.seen.items);
    free(search.facts.items);
    free(search.members.items);
    return status;
}
