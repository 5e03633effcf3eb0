#include "model/value_index.h"

#include "base/hash.h"
#include "base/text.h"

#include <float.h>
#include <math.h>

enum {
    MANY_CHANGES = 4, ///< With this share of the terms changed, starting afresh is quicker.
    COPIES_WHILE_WRITING = 4
};

uint32_t value_key(double number)
{
    if (isnan(number))
        return KEY_OF_NO_NUMBER;
    const float near = number == 0 ? 0 : (float)MAX(MIN(number, FLT_MAX), -FLT_MAX);
    uint32_t bits = 0;
    memcpy(&bits, &near, sizeof bits);
    return bits >> 31 ? ~bits : bits | 1U << 31;
}

uint32_t value_key_of_text(Buffer *folded, Span text)
{
    return (uint32_t)hash_bytes(text_fold(folded, text), 0);
}

/// What reading a holder needs, kept from one to the next.
typedef struct {
    View *view;
    Ids kinds;
    Buffer folded;
} Reader;

uint32_t value_key_of_plain(Buffer *folded, View *view, Plain plain)
{
    switch (plain.type) {
    case PLAIN_NUMBER:
        return value_key(plain.number);
    case PLAIN_DATE:
        return value_key((double)plain.instant);
    case PLAIN_BOOLEAN:
        return plain.yes;
    case PLAIN_CHOICE:
        return plain.term;
    default:
        return value_key_of_text(folded, dictionary_term(view->txn, plain.term).text);
    }
}

static RdlStatus add_entries(Tuples *out, Reader *reader, Id node, Id scale, uint32_t key)
{
    TRY(quantity_kinds(&reader->kinds, reader->view, node));
    VEC_EACH (const Id, kind, &reader->kinds)
        TRY(VEC_PUSH(out, TUPLE(*kind, scale, key, node)));
    return buffer_status(&reader->folded);
}

static RdlStatus add_element(Tuples *out, Reader *reader, Id node, Element element)
{
    const Amount amount = element.low.given ? element.low : element.high;
    return add_entries(out, reader, node, amount.scale,
                       value_key(amount.given ? amount.number : NAN));
}

static bool has_fact(View *view, FactKind kind, Id term)
{
    return scan_finds(facts_from(view, kind, term));
}

static RdlStatus add_shortcuts(Tuples *out, Reader *reader, Id thing)
{
    SCAN_EACH (scan, facts_from(reader->view, FACT_SHORTCUT_VALUE, thing)) {
        const Plain plain = plain_read_shortcut(reader->view, &scan.tuple);
        if (!plain.type)
            continue;
        const uint32_t key = value_key_of_plain(&reader->folded, reader->view, plain);
        TRY(VEC_PUSH(out,
                     TUPLE(via_term(scan.tuple.at[VIA]), value_scale_of(plain.type), key, thing)));
    }
    return buffer_status(&reader->folded);
}

static RdlStatus add_holder(Tuples *out, Reader *reader, Id node)
{
    View *view = reader->view;
    TRY(add_shortcuts(out, reader, node));
    const bool possessed = has_fact(view, FACT_POSSESSOR, node);
    const bool direct = !possessed && has_fact(view, FACT_QUANTIFICATION, node) &&
                        scan_finds(facts_to(view, FACT_CLASSIFICATION, node));
    if (!possessed && !direct && !has_fact(view, FACT_CLASS_OF_POSSESSOR, node))
        return RDL_OK;
    const Plain plain = plain_read(view, node);
    if (plain.type)
        return add_entries(out, reader, node, value_scale_of(plain.type),
                           value_key_of_plain(&reader->folded, view, plain));
    const Element element = quantity_read_scalar(view, node);
    // A class has a value only where its limit is one amount, and a quality only once it is
    // measured.
    if (possessed ? !element_is_given(&element) && !has_fact(view, FACT_PROPERTY_TYPE, node) &&
                        !has_fact(view, FACT_PROPERTY, node)
                  : !element_is_given(&element) || element.is_range)
        return RDL_OK;
    SCAN_EACH (scan, quantity_several_datums(view, node))
        TRY(add_element(out, reader, node, quantity_read_scalar(view, scan.tuple.at[FAR])));
    return add_element(out, reader, node, element);
}

/// Hands the holders' tuples to `sink`, in sorted lists that fit its memory.
static RdlStatus read_holders(ValueSink sink, bool add, View *view, const Bitset *holders)
{
    Reader reader = {.view = view};
    Tuples tuples = {0};
    RdlStatus status = RDL_OK;
    for (Id node = bitset_next(holders, 0); status == RDL_OK && node;) {
        tuples.count = 0;
        do {
            status = add_holder(&tuples, &reader, node);
            node = bitset_next(holders, node);
        } while (status == RDL_OK && node &&
                 tuples.count * sizeof(Tuple) * COPIES_WHILE_WRITING < sink.memory);
        if (status == RDL_OK && (status = tuples_sort(&tuples)) == RDL_OK)
            status = sink.take(sink.data, &tuples, add);
    }
    free(reader.kinds.items);
    buffer_free(&reader.folded);
    free(tuples.items);
    return status;
}

static const FactKind holding[] = {FACT_POSSESSOR, FACT_CLASS_OF_POSSESSOR, FACT_QUANTIFICATION,
                                   FACT_SHORTCUT_VALUE};

static RdlStatus mark_all_holders(Bitset *out, View *view)
{
    for (size_t i = 0; i < COUNT_OF(holding); i++)
        SCAN_EACH (scan, facts_all(view, holding[i]))
            TRY(bitset_add(out, scan.tuple.at[NEAR]));
    return RDL_OK;
}

RdlStatus value_index_derive(ValueSink sink, Txn *txn)
{
    View view;
    Bitset holders = {0};
    view_start(&view, txn, false);
    RdlStatus status = mark_all_holders(&holders, &view);
    if (status == RDL_OK)
        status = read_holders(sink, true, &view, &holders);
    free(holders.items);
    view_free(&view);
    return status;
}

static RdlStatus mark(Bitset *marked, Ids *waiting, Scan facts)
{
    while (scan_next(&facts)) {
        if (bitset_has(marked, facts.tuple.at[FAR]))
            continue;
        TRY(bitset_add(marked, facts.tuple.at[FAR]));
        TRY(VEC_PUSH(waiting, facts.tuple.at[FAR]));
    }
    return RDL_OK;
}

/// Marks every value that is read by way of a marked term, either before the change or after it.
static RdlStatus mark_dependents(Bitset *marked, Ids *waiting, View views[2])
{
    static const FactKind steps[] = {FACT_IDENTIFIED_BY, FACT_NUMBER,  FACT_QUANTIFICATION,
                                     FACT_MINIMUM,       FACT_MAXIMUM, FACT_PROPERTY};
    BITSET_EACH (term, marked)
        TRY(VEC_PUSH(waiting, term));
    for (size_t i = 0, changed = waiting->count; i < waiting->count; i++) {
        const Id term = waiting->items[i];
        for (size_t j = 0; j < 2 * COUNT_OF(steps); j++)
            TRY(mark(marked, waiting, facts_to(&views[j % 2], steps[j / 2], term)));
        // Whether a class is a range decides whether it is a kind of property.
        for (int side = 0; side < 2 && i < changed; side++)
            if (has_fact(&views[side], FACT_MINIMUM, term) ||
                has_fact(&views[side], FACT_MAXIMUM, term))
                TRY(mark(marked, waiting, facts_to(&views[1], FACT_CLASSIFICATION, term)));
    }
    return RDL_OK;
}

static RdlStatus derive_changed(ValueSink sink, Txn *before, Txn *txn, Bitset *changed)
{
    View views[2];
    Ids waiting = {0};
    view_start(&views[0], before, false);
    view_start(&views[1], txn, false);
    RdlStatus status = mark_dependents(changed, &waiting, views);
    for (int side = 0; side < 2; side++) {
        if (status == RDL_OK)
            status = read_holders(sink, side == 1, &views[side], changed);
        view_free(&views[side]);
    }
    free(waiting.items);
    return status;
}

static bool has_holders(Txn *txn)
{
    for (size_t i = 0; i < COUNT_OF(holding); i++)
        if (scan_finds(scan_at(txn, INDEX_FACTS, TUPLE(holding[i]), 1)))
            return true;
    return false;
}

RdlStatus value_index_update(ValueSink sink, Txn *txn, Txn *before, Bitset *changed)
{
    size_t count = 0;
    VEC_EACH (const uint64_t, word, changed)
        count += (size_t)__builtin_popcountll(*word);
    if (has_holders(txn) && count < dictionary_size(txn) / MANY_CHANGES)
        return derive_changed(sink, before, txn, changed);
    TRY(index_size(txn, INDEX_VALUES) ? index_clear(txn, INDEX_VALUES) : RDL_OK);
    return value_index_derive(sink, txn);
}
