#include "model/words.h"

#include "base/text.h"
#include "store/index.h"

enum {
    KEY_SIZE = 7,
    /// Any one word narrows a search; looking at a few finds one that narrows it well.
    WORDS_TRIED = 8,
    /// Reading this many index entries costs much less than reading the text of one candidate.
    ENTRIES_A_CANDIDATE = 8
};

static uint64_t word_key(Span word, unsigned char padding)
{
    uint64_t key = 0;
    for (size_t i = 0; i < KEY_SIZE; i++)
        key = key << 8 | (i < word.size ? (unsigned char)word.data[i] : padding);
    return key << 8 | padding;
}

static Tuple word_tuple(Span word, size_t rank, Id literal, Id subject)
{
    const uint64_t key = word_key(word, 0) | rank;
    return TUPLE((uint32_t)(key >> 32), (uint32_t)key, literal, subject);
}

Span words_run_together(Buffer *folded)
{
    size_t kept = 0;
    for (size_t i = 0; i < folded->size; i++)
        if (folded->data[i] != ' ')
            folded->data[kept++] = folded->data[i];
    folded->size = kept;
    return buffer_span(folded);
}

RdlStatus words_derive(Tuples *out, Buffer *scratch, Span name, Id literal, Id subject)
{
    Span rest = text_fold(scratch, name);
    TRY(buffer_status(scratch));
    size_t rank = MIN(text_trim(name).size, WORDS_LONG);
    for (Span word; text_take_word(&word, &rest); rank |= WORDS_INSIDE)
        TRY(VEC_PUSH(out, word_tuple(word, rank, literal, subject)));
    return VEC_PUSH(out, TUPLE(0, hash_short(words_run_together(scratch)), literal, subject));
}

RdlStatus words_find_whole(Ids *out, Txn *txn, Span key)
{
    SCAN_EACH (scan, scan_at(txn, INDEX_WORDS, TUPLE(0, hash_short(key)), 2))
        TRY(VEC_PUSH(out, scan.tuple.at[WORD_LITERAL]));
    return RDL_OK;
}

static Scan scan_from(Txn *txn, Span word)
{
    return scan_at(txn, INDEX_WORDS, word_tuple(word, 0, 0, 0), 0);
}

static bool next_with_start(Scan *scan, Span word)
{
    return scan_next(scan) && tuple_high(&scan->tuple) <= word_key(word, 0xFF);
}

/// Steps through the entries of all the words at once, until one has no more.
static Span rarest_word(Txn *txn, Span folded)
{
    Span words[WORDS_TRIED];
    Scan scans[WORDS_TRIED];
    size_t count = 0;
    for (; count < WORDS_TRIED && text_take_word(&words[count], &folded); count++)
        scans[count] = scan_from(txn, words[count]);
    if (count < 2)
        return count ? words[0] : SPAN("");
    size_t turn = 0;
    while (next_with_start(&scans[turn], words[turn]))
        turn = (turn + 1) % count;
    return words[turn];
}

/// Drops the candidates that lack the word, unless the word is so common that this would cost more
/// than it saves.
static RdlStatus narrow(Tuples *candidates, Txn *txn, Span word)
{
    Bitset having = {0};
    RdlStatus status = RDL_OK;
    size_t room = candidates->count * ENTRIES_A_CANDIDATE;
    for (Scan scan = scan_from(txn, word); status == RDL_OK && room && next_with_start(&scan, word);
         room--)
        status = bitset_add(&having, scan.tuple.at[WORD_LITERAL]);
    size_t kept = 0;
    VEC_EACH (const Tuple, candidate, candidates)
        if (!room || bitset_has(&having, candidate->at[CANDIDATE_LITERAL]))
            candidates->items[kept++] = *candidate;
    candidates->count = kept;
    free(having.items);
    return status;
}

RdlStatus words_find_starts(Tuples *out, Txn *txn, Span folded)
{
    const Span rarest = rarest_word(txn, folded);
    Span word;
    Span rest = folded;
    const bool leads = text_take_word(&word, &rest) && word.data == rarest.data;
    out->count = 0;
    for (Scan scan = scan_from(txn, rarest); rarest.size && next_with_start(&scan, rarest);)
        TRY(VEC_PUSH(out, TUPLE(leads ? scan.tuple.at[WORD_KEY_LOW] & 0xFF : WORDS_UNRANKED,
                                scan.tuple.at[WORD_LITERAL])));
    for (size_t tried = 0; tried < WORDS_TRIED && text_take_word(&word, &folded); tried++)
        if (word.data != rarest.data)
            TRY(narrow(out, txn, word));
    return RDL_OK;
}
