#include "model/twins.h"

#include "base/namespaces.h"
#include "model/fact.h"
#include "store/dictionary.h"
#include "store/quads.h"

static RdlStatus family_of(Id *out, Twins *twins, Id id)
{
    VEC_EACH (const Namespace, namespace, &twins->namespaces) {
        if (namespace->id == id) {
            *out = namespace->family;
            return RDL_OK;
        }
    }
    const Term term = dictionary_term(twins->txn, id);
    if (term.kind != TERM_IRI)
        return FAIL(RDL_BAD_INPUT, "dialect:sameNamespace must join two IRIs in <>");
    const Span iri = {arena_copy(&twins->arena, term.text), term.text.size};
    *out = id;
    return iri.data ? VEC_PUSH(&twins->namespaces, (Namespace){iri, id, id}) : fail_memory();
}

RdlStatus twins_read(Twins *out, Txn *txn)
{
    *out = (Twins){.txn = txn};
    const Id same = dictionary_find_iri(txn, NS_DIALECT "sameNamespace");
    SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(same), 1)) {
        Id a = 0;
        Id b = 0;
        TRY(family_of(&a, out, scan.tuple.at[1]));
        TRY(family_of(&b, out, scan.tuple.at[2]));
        VEC_EACH (Namespace, member, &out->namespaces)
            if (member->family == MAX(a, b))
                member->family = MIN(a, b);
    }
    return RDL_OK;
}

void twins_free(Twins *twins)
{
    free(twins->namespaces.items);
    arena_free(&twins->arena);
    buffer_free(&twins->scratch);
}

/// The longest namespace that `iri` extends, or NULL.
static const Namespace *namespace_of(const Twins *twins, Span iri)
{
    const Namespace *best = NULL;
    VEC_EACH (const Namespace, namespace, &twins->namespaces) {
        const size_t size = namespace->iri.size;
        // Namespaces begin alike, so their ends tell them apart soonest.
        if (iri.size > size && size > 1 && iri.data[size - 2] == namespace->iri.data[size - 2] &&
            span_starts(iri, namespace->iri) && (!best || size > best->iri.size))
            best = namespace;
    }
    return best;
}

static bool are_siblings(const Namespace *a, const Namespace *b)
{
    return a && a != b && a->family == b->family;
}

Span twins_split(Span *iri, const Twins *twins)
{
    const Namespace *own = namespace_of(twins, *iri);
    if (!own)
        return SPAN("");
    Span first = own->iri;
    VEC_EACH (const Namespace, other, &twins->namespaces)
        if (are_siblings(own, other) && span_compare(other->iri, first) < 0)
            first = other->iri;
    *iri = span_from(*iri, own->iri.size);
    return first;
}

/// The bytes of the term that `iri` becomes in another namespace.
static Span moved(Twins *twins, Span iri, const Namespace *from, const Namespace *to)
{
    term_encode(&twins->scratch, term_iri(to->iri));
    buffer_add(&twins->scratch, span_from(iri, from->iri.size));
    buffer_string(&twins->scratch);
    return twins->scratch.failed ? SPAN("<") : buffer_span(&twins->scratch);
}

RdlStatus twins_find(Ids *out, Twins *twins, Span iri)
{
    Id id = dictionary_find(twins->txn, term_iri(iri));
    if (id)
        TRY(VEC_PUSH(out, id));
    const Namespace *own = namespace_of(twins, iri);
    VEC_EACH (const Namespace, other, &twins->namespaces)
        if (are_siblings(own, other) &&
            (id = dictionary_find(twins->txn, term_decode(moved(twins, iri, own, other)))))
            TRY(VEC_PUSH(out, id));
    return buffer_status(&twins->scratch);
}

/// Lists the hash of each possible twin, with the term and the namespace that it comes from.
static RdlStatus hash_twins(Tuples *wanted, Twins *twins, Id first, Id last)
{
    for (Id id = first - 1; (id = dictionary_next(twins->txn, id, last));) {
        const Term term = dictionary_term(twins->txn, id);
        const Namespace *own = term.kind == TERM_IRI ? namespace_of(twins, term.text) : NULL;
        for (uint32_t i = 0; own && i < twins->namespaces.count; i++) {
            const Namespace *other = &twins->namespaces.items[i];
            if (are_siblings(own, other))
                TRY(VEC_PUSH(wanted,
                             TUPLE(hash_short(moved(twins, term.text, own, other)), id, i)));
        }
    }
    return tuples_sort_by(wanted, 1);
}

static RdlStatus look_up_twins(Tuples *facts, Twins *twins, const Tuples *wanted)
{
    Scan hashes = scan_new(twins->txn, INDEX_HASHES);
    VEC_EACH (const Tuple, entry, wanted) {
        const Id id = entry->at[1];
        for (scan_seek(&hashes, TUPLE(entry->at[0]), 1); scan_next(&hashes);) {
            const Id twin = hashes.tuple.at[1];
            const Span iri = dictionary_term(twins->txn, id).text;
            const Namespace *own = namespace_of(twins, iri);
            if (own && twin < id &&
                span_equal(dictionary_bytes(twins->txn, twin),
                           moved(twins, iri, own, &twins->namespaces.items[entry->at[2]])))
                TRY(VEC_PUSH(facts, TUPLE(FACT_SAME, id, twin)));
        }
    }
    return buffer_status(&twins->scratch);
}

RdlStatus twins_derive(Tuples *facts, Twins *twins, Id first, Id last)
{
    Tuples wanted = {0};
    RdlStatus status = hash_twins(&wanted, twins, first, last);
    if (status == RDL_OK)
        status = look_up_twins(facts, twins, &wanted);
    free(wanted.items);
    return status;
}
