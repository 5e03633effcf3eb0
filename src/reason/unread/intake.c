#include "reason/unread/intake.h"

#include "model/view.h"

enum {
    /// A connection that is stated from both its ends counts once, if they are no further apart.
    CONNECTIONS_KEPT = 1 << 16,
    MOST_HINTS = 10
};

void intake_free(Intake *intake)
{
    idmap_free(&intake->replaced);
    unread_free(&intake->unread);
    Bitset *const sets[] = {&intake->judged, &intake->classes, &intake->members,    &intake->values,
                            &intake->parts,  &intake->others,  &intake->classifiers};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        free(sets[i]->items);
    free(intake->connections.items);
    free(intake->fresh.items);
}

static bool is_new_term(const Intake *intake, Id term)
{
    return !intake->before || term > dictionary_size(intake->before);
}

static bool is_fresh(Intake *intake, const Tuple *quad)
{
    if (quad->at[GRAPH] == BUILTIN_GRAPH)
        return false;
    if (is_new_term(intake, quad->at[SUBJECT]) || is_new_term(intake, quad->at[OBJECT]) ||
        idmap_get(&intake->replaced, quad->at[GRAPH] + 1))
        return true;
    if (!intake->old_scan.txn)
        intake->old_scan = scan_new(intake->before, INDEX_SPO);
    scan_seek(&intake->old_scan, *quad, TUPLE_WIDTH);
    return !scan_next(&intake->old_scan);
}

/// Gathers the statements that the write brought, each once and without its graph.
static RdlStatus gather_fresh(bool *is_all, Intake *intake, const Tuples *quads)
{
    Tuples *fresh = &intake->fresh;
    fresh->count = 0;
    VEC_EACH (const Tuple, quad, quads) {
        const Tuple triple = TUPLE(quad->at[SUBJECT], quad->at[PREDICATE], quad->at[OBJECT]);
        if (!is_fresh(intake, quad))
            *is_all = false;
        else if (!fresh->count || !tuple_equal(&fresh->items[fresh->count - 1], &triple))
            TRY(VEC_PUSH(fresh, triple));
    }
    return RDL_OK;
}

static bool rests_on_fresh(const Intake *intake, const Tuple *fact)
{
    const Id subject = intake->fresh.items[0].at[SUBJECT];
    const Id object = fact->at[fact->at[NEAR] == subject ? FAR : NEAR];
    return via_is_node(fact->at[VIA]) ||
           tuples_have(&intake->fresh, TUPLE(subject, via_term(fact->at[VIA]), object));
}

static RdlStatus settle_connections(Intake *intake)
{
    TRY(tuples_sort(&intake->connections));
    intake->earlier_connections += intake->connections.count;
    intake->connections.count = 0;
    return RDL_OK;
}

static RdlStatus add_classification(Intake *intake, Dialect *dialect, Id member, Id class)
{
    const unsigned traits = lexicon_type(&intake->unread.lexicon, dialect, class);
    if (traits & TERM_HAS_DATA)
        return bitset_add(&intake->others, member);
    if (traits & TERM_HAS_CLASSES)
        return bitset_add(&intake->classes, member);
    if (traits & (TERM_HAS_ROLES | TERM_IS_STEP))
        return bitset_add(&intake->others, member);
    TRY(bitset_add(&intake->classifiers, class));
    return bitset_add(&intake->members, member);
}

/// A node with a possessor is no value if it names or describes that, or if it has rdf:nil in place
/// of an amount.
static bool is_value(const Subject *subject, const Tuple *possession)
{
    if (!via_is_node(possession->at[VIA]))
        return true;
    bool has_amount = false;
    VEC_EACH (const Tuple, fact, subject->facts) {
        const FactKind kind = fact->at[KIND];
        if ((fact_is(kind, FACT_IS_NAME) || kind == FACT_DESCRIPTION) &&
            fact->at[NEAR] == possession->at[FAR] && fact->at[VIA] == possession->at[VIA])
            return false;
        has_amount |= kind == FACT_MAGNITUDE || kind == FACT_PLAIN_VALUE || kind == FACT_MINIMUM ||
                      kind == FACT_MAXIMUM || kind == FACT_PROPERTY;
    }
    VEC_EACH (const Tuple, quad, subject->all)
        if (!has_amount && quad->at[OBJECT] == subject->dialect->nil)
            return false;
    return true;
}

static RdlStatus add_fact(Intake *intake, const Subject *subject, const Tuple *fact)
{
    const Id first = fact->at[NEAR];
    const Id second = fact->at[FAR];
    switch (fact->at[KIND]) {
    case FACT_CLASS:
        return bitset_add(&intake->classes, first);
    case FACT_SPECIALIZATION:
        TRY(bitset_add(&intake->classifiers, second));
        return bitset_add(&intake->classes, first);
    case FACT_CLASSIFICATION:
        return add_classification(intake, subject->dialect, first, second);
    case FACT_POSSESSOR:
        TRY(bitset_add(&intake->others, first));
        return is_value(subject, fact) ? bitset_add(&intake->values, first) : RDL_OK;
    case FACT_TEMPORAL_PART:
    case FACT_MAGNITUDE:
    case FACT_DATE:
        return bitset_add(&intake->others, first);
    case FACT_PART:
    case FACT_CLASS_OF_PART:
        return bitset_add(&intake->parts, first);
    case FACT_CONNECTION:
    case FACT_INDIRECT_CONNECTION:
    case FACT_CLASS_OF_CONNECTION:
    case FACT_CLASS_OF_INDIRECT_CONNECTION:
        TRY(intake->connections.count < CONNECTIONS_KEPT ? RDL_OK : settle_connections(intake));
        return VEC_PUSH(&intake->connections, TUPLE(MIN(first, second), MAX(first, second)));
    default:
        return RDL_OK;
    }
}

RdlStatus intake_add(void *data, Dialect *dialect, const Tuples *quads, const Tuples *facts)
{
    Intake *intake = data;
    bool is_all_fresh = true;
    TRY(gather_fresh(&is_all_fresh, intake, quads));
    if (!intake->fresh.count)
        return RDL_OK;
    const Subject whole = {dialect, &intake->fresh, quads, facts};
    VEC_EACH (const Tuple, fact, facts)
        if (is_all_fresh || rests_on_fresh(intake, fact))
            TRY(add_fact(intake, &whole, fact));
    // A write that derives twice may come to a subject again.
    const Id subject = quads->items[0].at[SUBJECT];
    if (bitset_has(&intake->judged, subject))
        return RDL_OK;
    TRY(bitset_add(&intake->judged, subject));
    return unread_add_subject(&intake->unread, &whole);
}

static uint64_t word_at(const Bitset *set, size_t index)
{
    return index < set->count ? set->items[index] : 0;
}

/// Counts the members of a set that are in neither of two others.
static uint64_t count_without(const Bitset *set, const Bitset *one, const Bitset *another)
{
    uint64_t count = 0;
    for (size_t i = 0; i < set->count; i++)
        if (set->items[i])
            count += (uint64_t)__builtin_popcountll(set->items[i] & ~word_at(one, i) &
                                                    ~word_at(another, i));
    return count;
}

/// A thing that is used as a class belongs to this write if the write describes it, or if nothing
/// does under any of its IRIs.
static RdlStatus add_classifiers(Intake *intake, Txn *txn)
{
    BITSET_EACH (class, &intake->classifiers)
        if (!bitset_has(&intake->classes, class) && dictionary_term(txn, class).kind == TERM_IRI &&
            (bitset_has(&intake->judged, class) ||
             !(scan_finds(quads_of(txn, class)) ||
               scan_finds(scan_at(txn, INDEX_FACTS, TUPLE(FACT_SAME, class), 2)) ||
               scan_finds(scan_at(txn, INDEX_CONVERSES, TUPLE(FACT_SAME, class), 2)))))
            TRY(bitset_add(&intake->classes, class));
    return RDL_OK;
}

/// OWL defines a datatype with the same words as a class.
static RdlStatus add_defined_classes(Intake *intake, Txn *txn)
{
    const Id type = dictionary_find_iri(txn, NS_RDF "type");
    const Id datatype = dictionary_find_iri(txn, NS_RDFS "Datatype");
    BITSET_EACH (class, &intake->unread.defined)
        if (!datatype || !scan_finds(scan_at(txn, INDEX_SPO, TUPLE(class, type, datatype), 3)))
            TRY(bitset_add(&intake->classes, class));
    return RDL_OK;
}

static RdlStatus warn_of_spellings(Buffer *hint, const UnreadSurvey *unread, Txn *txn,
                                   const Observer *observer)
{
    Id told[MOST_HINTS];
    Ids warned = {told, 0, MOST_HINTS};
    VEC_EACH (const Unread, row, &unread->rows) {
        for (size_t i = 0; i < row->misspelled && warned.count < MOST_HINTS; i++) {
            if (ids_have(&warned, row->misspellings[i].wrong))
                continue;
            told[warned.count++] = row->misspellings[i].wrong;
            hint->size = 0;
            unread_hint(hint, txn, row->misspellings[i]);
            TRY(observer_warn(observer, NULL, 0, "%s; as it is, it is kept but not understood",
                              buffer_string(hint)));
        }
    }
    return buffer_status(hint);
}

RdlStatus intake_finish(RdlTally *tally, Intake *intake, Txn *txn, const Observer *observer)
{
    const Bitset none = {0};
    TRY(settle_connections(intake));
    TRY(unread_finish(&intake->unread, txn));
    TRY(add_defined_classes(intake, txn));
    TRY(add_classifiers(intake, txn));
    tally->classes = count_without(&intake->classes, &none, &none);
    tally->individuals = count_without(&intake->members, &intake->classes, &intake->others);
    tally->values = count_without(&intake->values, &none, &none);
    tally->parts = count_without(&intake->parts, &none, &none);
    tally->connections = intake->earlier_connections;
    tally->unread = intake->unread.statements;
    Buffer hint = {0};
    const RdlStatus status = warn_of_spellings(&hint, &intake->unread, txn, observer);
    buffer_free(&hint);
    return status;
}
