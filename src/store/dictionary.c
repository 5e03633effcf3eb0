#include "store/term_block.h"

enum {
    IDS_A_CACHE_SLOT = 16
};

Id dictionary_size(Txn *txn)
{
    MDB_val key;
    MDB_val value;
    return txn_seek(txn, TABLE_TERMS, &key, &value, MDB_LAST) && key.mv_size == sizeof(Id)
               ? be32toh(term_block_number(key.mv_data, 0))
               : 0;
}

static const TermBlock *cached_block(Txn *txn, Id id)
{
    if (txn->cached_at != txn->writes) {
        memset(txn->term_cache, 0, sizeof txn->term_cache);
        txn->cached_at = txn->writes;
    }
    const size_t slot = id / IDS_A_CACHE_SLOT;
    TermBlock *block = &txn->term_cache[slot % TERM_CACHE_SIZE];
    if (!term_block_holds(block, id)) {
        const TermBlock *before = &txn->term_cache[(slot - 1) % TERM_CACHE_SIZE];
        *block = term_block_holds(before, id) ? *before : term_block_fetch(txn, id);
    }
    return block;
}

Span dictionary_bytes(Txn *txn, Id id)
{
    const Span bytes = term_block_get(cached_block(txn, id), id);
    if (bytes.size)
        return bytes;
    if (!bytes.data)
        txn_damaged(txn, TABLE_TERMS, "has lost a term");
    return bytes.data ? SPAN("_") : SPAN("<");
}

Id dictionary_next(Txn *txn, Id after, Id last)
{
    for (Id id = after + 1; id <= last; id++) {
        const TermBlock *block = cached_block(txn, id);
        const Span bytes = term_block_get(block, id);
        if (bytes.size || !bytes.data)
            return id;
        if (term_block_is_gap(block))
            id = block->first + block->count - 1;
    }
    return 0;
}

static Id find_bytes(Scan *hashes, Span bytes, uint32_t hash)
{
    for (scan_seek(hashes, TUPLE(hash), 1); scan_next(hashes);)
        if (span_equal(dictionary_bytes(hashes->txn, hashes->tuple.at[HASHES_ID]), bytes))
            return hashes->tuple.at[HASHES_ID];
    return 0;
}

Id dictionary_find(Txn *txn, Term term)
{
    Buffer encoded = {0};
    const Span bytes = term_encode(&encoded, term);
    Scan hashes = scan_new(txn, INDEX_HASHES);
    const Id id = find_bytes(&hashes, bytes, hash_short(bytes));
    if (buffer_status(&encoded) != RDL_OK)
        txn_keep_error(txn);
    buffer_free(&encoded);
    return id;
}

static RdlStatus write_block(Txn *txn, const Interner *terms, const Id *numbers, size_t count,
                             size_t size, Id last)
{
    Id key = htobe32(last);
    MDB_val value = {size, NULL};
    TRY(txn_put(txn, TABLE_TERMS, (MDB_val){sizeof key, &key}, &value, MDB_APPEND | MDB_RESERVE));
    char *block = value.mv_data;
    term_block_set_number(block, 0, count);
    size_t end = (count + 1) * TERM_OFFSET_SIZE;
    for (size_t i = 0; i < count; i++) {
        const Span term = interner_get(terms, numbers[i]);
        memcpy(block + end, term.data, term.size + 1);
        end += term.size + 1;
        term_block_set_number(block, i + 1, end);
    }
    return RDL_OK;
}

/// Gives ids to the terms that have none in `ids`, and stores them.
static RdlStatus append_terms(Txn *txn, const Interner *terms, Ids *ids)
{
    assert(ids->count == terms->strings.count + 1);
    Id last = dictionary_size(txn);
    if (terms->strings.count > DICTIONARY_MAX_ID - last)
        return FAIL(RDL_BAD_INPUT, "a store holds at most %u distinct terms", DICTIONARY_MAX_ID);
    Id numbers[TERM_BLOCK_TARGET / TERM_OFFSET_SIZE];
    size_t count = 0;
    size_t size = TERM_OFFSET_SIZE;
    for (Id number = 1; number < ids->count; number++) {
        if (ids->items[number])
            continue;
        const size_t term_size = TERM_OFFSET_SIZE + interner_get(terms, number).size + 1;
        if (count && size + term_size > TERM_BLOCK_TARGET) {
            TRY(write_block(txn, terms, numbers, count, size, last));
            count = 0;
            size = TERM_OFFSET_SIZE;
        }
        numbers[count++] = number;
        size += term_size;
        ids->items[number] = ++last;
    }
    return count ? write_block(txn, terms, numbers, count, size, last) : RDL_OK;
}

/// The columns of the list that list_hashes() makes. A number is a term's place in an Interner.
enum {
    HASHED_HASH,
    HASHED_NUMBER
};

/// The columns of the list that list_candidates() makes.
enum {
    CANDIDATE_ID,
    CANDIDATE_NUMBER
};

/// Lists the hash and number of each term, in order of hash.
static RdlStatus list_hashes(Tuples *out, const Interner *terms)
{
    TRY(VEC_RESERVE(out, terms->strings.count));
    for (Id i = 0; i < terms->strings.count; i++)
        out->items[out->count++] = TUPLE(terms->strings.items[i].hash, i + 1);
    return tuples_sort_by(out, 1);
}

/// Pairs each stored term with the numbers of the new terms that have the same hash. The pairs are
/// sorted by id, so that comparing them reads each block of the dictionary once.
static RdlStatus list_candidates(Tuples *out, Txn *txn, const Tuples *hashed)
{
    Scan hashes = scan_new(txn, INDEX_HASHES);
    VEC_EACH (const Tuple, entry, hashed)
        for (scan_seek(&hashes, TUPLE(entry->at[HASHED_HASH]), 1); scan_next(&hashes);)
            TRY(VEC_PUSH(out, TUPLE(hashes.tuple.at[HASHES_ID], entry->at[HASHED_NUMBER])));
    return tuples_sort_by(out, 1);
}

static RdlStatus find_terms(Ids *out, Txn *txn, const Interner *terms, const Tuples *hashed)
{
    out->count = 0;
    TRY(VEC_RESERVE(out, hashed->count + 1));
    out->count = hashed->count + 1;
    memset(out->items, 0, out->count * sizeof *out->items);

    Tuples candidates = {0};
    const RdlStatus status = list_candidates(&candidates, txn, hashed);
    VEC_EACH (const Tuple, pair, &candidates)
        if (span_equal(dictionary_bytes(txn, pair->at[CANDIDATE_ID]),
                       interner_get(terms, pair->at[CANDIDATE_NUMBER])))
            out->items[pair->at[CANDIDATE_NUMBER]] = pair->at[CANDIDATE_ID];
    free(candidates.items);
    return status == RDL_OK ? txn_status(txn) : status;
}

static RdlStatus add_terms(Ids *ids, Txn *txn, const Interner *terms, Tuples *hashed)
{
    const Id known = dictionary_size(txn);
    TRY(append_terms(txn, terms, ids));
    // Ids rise with numbers, so the tuples stay sorted.
    size_t added = 0;
    VEC_EACH (const Tuple, entry, hashed)
        if (ids->items[entry->at[HASHED_NUMBER]] > known)
            hashed->items[added++] =
                TUPLE(entry->at[HASHED_HASH], ids->items[entry->at[HASHED_NUMBER]]);
    hashed->count = added;
    return index_change(txn, INDEX_HASHES, hashed, true);
}

RdlStatus dictionary_resolve(Ids *out, Txn *txn, const Interner *terms, bool add)
{
    Tuples hashed = {0};
    RdlStatus status = list_hashes(&hashed, terms);
    if (status == RDL_OK)
        status = find_terms(out, txn, terms, &hashed);
    if (status == RDL_OK && add)
        status = add_terms(out, txn, terms, &hashed);
    free(hashed.items);
    return status;
}

RdlStatus dictionary_add(Id *out, Txn *txn, Term term)
{
    Buffer encoded = {0};
    Interner terms = {0};
    Ids ids = {0};
    RdlStatus status = interner_add(out, &terms, term_encode(&encoded, term));
    if (status == RDL_OK)
        status = buffer_status(&encoded);
    if (status == RDL_OK)
        status = dictionary_resolve(&ids, txn, &terms, true);
    if (status == RDL_OK)
        *out = ids.items[1];
    free(ids.items);
    interner_free(&terms);
    buffer_free(&encoded);
    return status;
}

RdlStatus dictionary_verify(Txn *txn)
{
    uint64_t checksum = 0;
    DICTIONARY_EACH (id, txn) {
        checksum += tuple_hash(&TUPLE(hash_short(dictionary_bytes(txn, id)), id));
        if (txn->failure.status != RDL_OK)
            break;
    }
    TRY(txn_status(txn));
    if (checksum != index_checksum(txn, INDEX_HASHES))
        return txn_damaged(txn, TABLE_TERMS, "holds text that has been altered");
    return RDL_OK;
}
