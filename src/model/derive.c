#include "model/derive.h"

#include "base/hash.h"
#include "base/task.h"
#include "model/dialect.h"
#include "model/value_index.h"
#include "model/words.h"
#include "store/dictionary.h"
#include "store/quads.h"

#define FINGERPRINT_KEY "dialect"

enum {
    MANY = 20000,
    PROGRESS_EVERY = 1 << 14,
    COPIES_WHILE_WRITING = 3,
    /// The memory for a statement, its old and new facts, and their words.
    BYTES_A_STATEMENT = 8 * sizeof(Tuple)
};

/// What is to be added, or what is to be removed.
typedef struct {
    Tuples facts;
    Tuples words;
} Pending;

typedef struct {
    Txn *txn;
    const Derivation *how;
    Dialect dialect;
    Pending removed, added;
    Scan old_scan, new_scan;
    Id old_terms;
    Tuples quads, old_facts, new_facts;
    Bitset changed; ///< The terms whose facts differ, unless all are derived anew.
    Buffer scratch;
    uint64_t subjects;
    bool only_marking; ///< Differences are marked in `changed`, and are not written.
    /// One sum for each index. If this is set, tuples are added to the sums and are not written.
    uint64_t *checksums;
} Deriver;

static void free_pending(Pending *pending)
{
    free(pending->facts.items);
    free(pending->words.items);
    *pending = (Pending){0};
}

static RdlStatus apply(Deriver *deriver, Index index, Tuples *tuples, bool add)
{
    if (!deriver->checksums)
        return index_change(deriver->txn, index, tuples, add);
    VEC_EACH (const Tuple, tuple, tuples)
        deriver->checksums[index] += tuple_hash(tuple);
    return RDL_OK;
}

static RdlStatus apply_values(void *deriver, Tuples *values, bool add)
{
    return apply(deriver, INDEX_VALUES, values, add);
}

/// The lists of facts are empty at this point, so the values can use all the memory.
static ValueSink value_sink(Deriver *deriver)
{
    free_pending(&deriver->added);
    free_pending(&deriver->removed);
    return (ValueSink){apply_values, deriver, deriver->how->memory};
}

static RdlStatus apply_facts(Deriver *deriver, Tuples *facts, bool add)
{
    TRY(tuples_sort(facts));
    TRY(apply(deriver, INDEX_FACTS, facts, add));
    size_t kept = 0;
    VEC_EACH (const Tuple, fact, facts)
        if (fact_is(fact->at[KIND], FACT_HAS_CONVERSE))
            facts->items[kept++] =
                TUPLE(fact->at[KIND], fact->at[FAR], fact->at[NEAR], fact->at[VIA]);
    facts->count = kept;
    TRY(tuples_sort_by(facts, 2));
    return apply(deriver, INDEX_CONVERSES, facts, add);
}

RdlStatus derive_write_facts(Txn *txn, Tuples *facts, bool add)
{
    return facts->count ? apply_facts(&(Deriver){.txn = txn}, facts, add) : RDL_OK;
}

static RdlStatus sort_words(void *words)
{
    return tuples_sort(words);
}

static RdlStatus flush_pending(Deriver *deriver, Pending *pending, bool add)
{
    Task task;
    task_start(&task, sort_words, &pending->words, pending->words.count > MANY);
    TRY(task_finish(&task, apply_facts(deriver, &pending->facts, add)));
    TRY(apply(deriver, INDEX_WORDS, &pending->words, add));
    pending->facts.count = pending->words.count = 0;
    return RDL_OK;
}

static RdlStatus flush(Deriver *deriver)
{
    TRY(flush_pending(deriver, &deriver->removed, false));
    return flush_pending(deriver, &deriver->added, true);
}

static bool is_full(const Deriver *deriver)
{
    const size_t tuples = deriver->added.facts.count + deriver->added.words.count +
                          deriver->removed.facts.count + deriver->removed.words.count;
    return tuples * sizeof(Tuple) * COPIES_WHILE_WRITING > deriver->how->memory;
}

/// A subject with more statements than fit in memory is derived in several rounds. The hash of the
/// other term of a statement or a fact, modulo the number of rounds, says which round takes it.
typedef struct {
    Id subject;
    uint32_t number, count;
    /// More rounds are needed. This is found out before any round has changed anything.
    bool too_large;
} Round;

static bool is_in_round(const Round *round, Id other_term)
{
    return round->count <= 1 || hash_pair(other_term, 0) % round->count == round->number;
}

static RdlStatus read_quads(Deriver *deriver, Scan *scan, Round *round)
{
    const size_t most = MAX(deriver->how->memory / BYTES_A_STATEMENT, 1);
    size_t count = 0;
    for (scan_seek(scan, TUPLE(round->subject), 1); scan_next(scan);) {
        if (round->count == 1 && ++count > most)
            continue;
        if (is_in_round(round, scan->tuple.at[OBJECT]) ||
            dialect_reads_together(&deriver->dialect, scan->tuple.at[PREDICATE]))
            TRY(VEC_PUSH(&deriver->quads, scan->tuple));
    }
    if (count > most)
        *round = (Round){round->subject, 0, (uint32_t)(count / most + 1), true};
    return RDL_OK;
}

static RdlStatus read_earlier_quads(Deriver *deriver, Id subject)
{
    const Tuples earlier = tuples_with(deriver->how->earlier, subject);
    VEC_EACH (const Tuple, quad, &earlier)
        TRY(VEC_PUSH(&deriver->quads, *quad));
    return RDL_OK;
}

static void keep_round(Tuples *facts, const Round *round)
{
    size_t kept = 0;
    VEC_EACH (const Tuple, fact, facts)
        if (is_in_round(round, fact->at[fact->at[NEAR] == round->subject ? FAR : NEAR]))
            facts->items[kept++] = *fact;
    facts->count = kept;
}

/// Gives the subject's facts, sorted. Each literal that is a name is also listed once under
/// FACT_NONE, so that its words stay in the index for as long as any fact makes it a name.
static RdlStatus facts_of(Tuples *facts, Deriver *deriver, Scan *scan, Round *round)
{
    const Id subject = round->subject;
    facts->count = deriver->quads.count = 0;
    if (!scan->txn || (scan == &deriver->old_scan && subject > deriver->old_terms))
        return RDL_OK;
    TRY(scan == &deriver->old_scan && deriver->how->earlier ? read_earlier_quads(deriver, subject)
                                                            : read_quads(deriver, scan, round));
    if (round->too_large)
        return RDL_OK;
    TRY(dialect_derive(facts, &deriver->dialect, &deriver->quads));
    for (size_t i = 0, count = facts->count; i < count; i++)
        if (fact_is(facts->items[i].at[KIND], FACT_IS_NAME))
            TRY(VEC_PUSH(facts, TUPLE(FACT_NONE, subject, facts->items[i].at[FAR])));
    if (round->count > 1)
        keep_round(facts, round);
    return tuples_sort(facts);
}

/// Values are also read backwards through classifications and quantifications, so a change to one
/// of those concerns its second term too.
static RdlStatus mark_changed(Deriver *deriver, const Tuple *fact)
{
    if (fact->at[KIND] == FACT_CLASSIFICATION || fact->at[KIND] == FACT_QUANTIFICATION)
        TRY(bitset_add(&deriver->changed, fact->at[FAR]));
    // A class that gains a bound stops being a kind of property, which concerns its members.
    if (deriver->only_marking && (fact->at[KIND] == FACT_MINIMUM || fact->at[KIND] == FACT_MAXIMUM))
        SCAN_EACH (scan, scan_at(deriver->txn, INDEX_CONVERSES,
                                 TUPLE(FACT_CLASSIFICATION, fact->at[NEAR]), 2))
            TRY(bitset_add(&deriver->changed, scan.tuple.at[FAR]));
    return bitset_add(&deriver->changed, fact->at[NEAR]);
}

/// Queues for writing the facts that are in `facts` and not in `others`.
static RdlStatus add_difference(Pending *pending, Deriver *deriver, const Tuples *facts,
                                const Tuples *others)
{
    size_t other = 0;
    VEC_EACH (const Tuple, fact, facts) {
        while (other < others->count && tuple_less(&others->items[other], fact))
            other++;
        if (other < others->count && tuple_equal(&others->items[other], fact))
            continue;
        if (deriver->old_scan.txn)
            TRY(mark_changed(deriver, fact));
        if (deriver->only_marking)
            continue;
        Differences *differences = deriver->how->differences;
        if (differences && !differences->are_unknown && fact->at[KIND] != FACT_NONE)
            TRY(VEC_PUSH(&differences->facts, *fact));
        if (fact->at[KIND] != FACT_NONE)
            TRY(VEC_PUSH(&pending->facts, *fact));
        else
            TRY(words_derive(&pending->words, &deriver->scratch,
                             dictionary_term(deriver->txn, fact->at[FAR]).text, fact->at[FAR],
                             fact->at[NEAR]));
    }
    return RDL_OK;
}

/// Of a subject that takes several rounds, the watcher sees each statement in its own round.
static RdlStatus show_watcher(Deriver *deriver, const Round *round)
{
    const Derivation *how = deriver->how;
    if (!how->watcher || deriver->only_marking || !bitset_has(how->touched, round->subject))
        return RDL_OK;
    Tuples *quads = &deriver->quads;
    if (round->count > 1) {
        size_t kept = 0;
        VEC_EACH (const Tuple, quad, quads)
            if (is_in_round(round, quad->at[OBJECT]))
                quads->items[kept++] = *quad;
        quads->count = kept;
    }
    return how->watcher(how->watcher_data, &deriver->dialect, quads, &deriver->new_facts);
}

static RdlStatus derive_round(Deriver *deriver, Round *round)
{
    round->too_large = false;
    TRY(facts_of(&deriver->old_facts, deriver, &deriver->old_scan, round));
    TRY(facts_of(&deriver->new_facts, deriver, &deriver->new_scan, round));
    if (round->too_large)
        return RDL_OK;
    TRY(show_watcher(deriver, round));
    round->number++;
    TRY(add_difference(&deriver->removed, deriver, &deriver->old_facts, &deriver->new_facts));
    TRY(add_difference(&deriver->added, deriver, &deriver->new_facts, &deriver->old_facts));
    return is_full(deriver) ? flush(deriver) : RDL_OK;
}

static RdlStatus derive_subject(Deriver *deriver, Id subject)
{
    for (Round round = {.subject = subject, .count = 1}; round.number < round.count;)
        TRY(derive_round(deriver, &round));
    return ++deriver->subjects % PROGRESS_EVERY
               ? RDL_OK
               : observer_progress(deriver->how->observer, "deriving facts", deriver->subjects);
}

/// Joins the terms after `known` to their aliases, and writes what is still pending.
static RdlStatus derive_aliases_and_flush(Deriver *deriver, Id known)
{
    const Id size = dictionary_size(deriver->txn);
    const size_t stride = deriver->how->memory / (16 * sizeof(Tuple)) + 1;
    for (Id last = 0; known < size; known = last) {
        last = known + (Id)MIN(stride, size - known);
        TRY(aliases_derive(&deriver->added.facts, &deriver->dialect.aliases, known + 1, last));
        if (is_full(deriver))
            TRY(flush(deriver));
    }
    TRY(flush(deriver));
    return txn_status(deriver->txn);
}

static RdlStatus derive_all(Deriver *deriver)
{
    for (Id subject = 0;;) {
        scan_seek(&deriver->new_scan, TUPLE(subject + 1), 0);
        if (!scan_next(&deriver->new_scan))
            return derive_aliases_and_flush(deriver, 0);
        subject = deriver->new_scan.tuple.at[SUBJECT];
        TRY(derive_subject(deriver, subject));
    }
}

static RdlStatus derive_anew(Deriver *deriver)
{
    TRY(derive_all(deriver));
    return value_index_derive(value_sink(deriver), deriver->txn);
}

static RdlStatus only_remove_values(void *deriver, Tuples *values, bool add)
{
    return add ? RDL_OK : apply_values(deriver, values, false);
}

static RdlStatus only_add_values(void *deriver, Tuples *values, bool add)
{
    return add ? apply_values(deriver, values, true) : RDL_OK;
}

/// No other transaction shows the old facts. So the values that rest on them are taken out while
/// those facts are still there, and are put back after the facts have changed.
static RdlStatus update_again(Deriver *deriver)
{
    Txn *txn = deriver->txn;
    deriver->old_scan = scan_new(txn, INDEX_SPO);
    deriver->old_terms = deriver->how->earlier_terms;
    deriver->only_marking = true;
    BITSET_EACH (subject, deriver->how->touched)
        TRY(derive_subject(deriver, subject));
    deriver->only_marking = false;
    ValueSink sink = value_sink(deriver);
    sink.take = only_remove_values;
    TRY(value_index_update(sink, txn, txn, &deriver->changed));

    BITSET_EACH (subject, deriver->how->touched)
        TRY(derive_subject(deriver, subject));
    TRY(derive_aliases_and_flush(deriver, deriver->old_terms));
    sink = value_sink(deriver);
    sink.take = only_add_values;
    return value_index_update(sink, txn, txn, &deriver->changed);
}

static RdlStatus update(Deriver *deriver)
{
    Txn *txn = deriver->txn;
    Txn *before = deriver->how->before;
    if ((!before && !deriver->how->earlier) || dialect_joins_subjects(&deriver->dialect) ||
        txn_get_number(txn, FINGERPRINT_KEY) != deriver->dialect.fingerprint) {
        if (deriver->how->differences)
            deriver->how->differences->are_unknown = true;
        TRY(index_clear(txn, INDEX_FACTS));
        TRY(index_clear(txn, INDEX_CONVERSES));
        TRY(index_clear(txn, INDEX_WORDS));
        TRY(txn_put_number(txn, FINGERPRINT_KEY, deriver->dialect.fingerprint));
        TRY(index_clear(txn, INDEX_VALUES));
        return derive_anew(deriver);
    }
    if (deriver->how->earlier)
        return update_again(deriver);
    deriver->old_scan = scan_new(before, INDEX_SPO);
    deriver->old_terms = dictionary_size(before);
    BITSET_EACH (subject, deriver->how->touched)
        TRY(derive_subject(deriver, subject));
    TRY(derive_aliases_and_flush(deriver, deriver->old_terms));
    TRY(value_index_update(value_sink(deriver), txn, before, &deriver->changed));
    return txn_status(before);
}

static RdlStatus run(Deriver *deriver, RdlStatus (*work)(Deriver *))
{
    deriver->new_scan = scan_new(deriver->txn, INDEX_SPO);
    RdlStatus status = dialect_compile(&deriver->dialect, deriver->txn);
    if (status == RDL_OK)
        status = work(deriver);
    dialect_free(&deriver->dialect);
    free_pending(&deriver->added);
    free_pending(&deriver->removed);
    free(deriver->quads.items);
    free(deriver->old_facts.items);
    free(deriver->new_facts.items);
    free(deriver->changed.items);
    buffer_free(&deriver->scratch);
    return status;
}

RdlStatus derive_changes(Txn *txn, const Derivation *derivation)
{
    return run(&(Deriver){.txn = txn, .how = derivation}, update);
}

/// Conclusions are checked where they are drawn, so here they are taken as the store has them.
static RdlStatus derive_with_conclusions(Deriver *deriver)
{
    for (FactKind kind = 0; kind < FACT_KINDS; kind++) {
        if (!fact_is(kind, FACT_IS_CONCLUSION))
            continue;
        SCAN_EACH (scan, scan_at(deriver->txn, INDEX_FACTS, TUPLE(kind), 1)) {
            TRY(VEC_PUSH(&deriver->added.facts, scan.tuple));
            if (is_full(deriver))
                TRY(flush(deriver));
        }
    }
    return derive_anew(deriver);
}

RdlStatus derive_verify(Txn *txn, size_t memory, const Observer *observer)
{
    uint64_t checksums[INDEX_COUNT] = {0};
    const Derivation how = {.memory = memory, .observer = observer};
    TRY(run(&(Deriver){.txn = txn, .how = &how, .checksums = checksums}, derive_with_conclusions));
    static const Index derived[] = {INDEX_FACTS, INDEX_CONVERSES, INDEX_WORDS, INDEX_VALUES};
    for (size_t i = 0; i < COUNT_OF(derived); i++)
        if (checksums[derived[i]] != index_checksum(txn, derived[i]))
            return FAIL(RDL_BAD_STORE, "the store is damaged: its facts do not follow from its "
                                       "statements; a backup of it derives them anew");
    return RDL_OK;
}
