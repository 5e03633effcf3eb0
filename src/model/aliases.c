#include "model/aliases.h"

#include "base/namespaces.h"
#include "model/fact.h"
#include "store/dictionary.h"
#include "store/quads.h"

static RdlStatus family_of(Id *out, Aliases *aliases, Id id)
{
    VEC_EACH (const Namespace, namespace, &aliases->namespaces) {
        if (namespace->id == id) {
            *out = namespace->family;
            return RDL_OK;
        }
    }
    const Term term = dictionary_term(aliases->txn, id);
    if (term.kind != TERM_IRI)
        return FAIL(RDL_BAD_INPUT, "dialect:sameNamespace must join two IRIs in <>");
    const Span iri = {arena_copy(&aliases->arena, term.text), term.text.size};
    *out = id;
    return iri.data ? VEC_PUSH(&aliases->namespaces, (Namespace){iri, id, id}) : fail_memory();
}

RdlStatus aliases_read(Aliases *out, Txn *txn)
{
    *out = (Aliases){.txn = txn};
    const Id same = dictionary_find_iri(txn, NS_DIALECT "sameNamespace");
    SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(same), 1)) {
        Id a = 0;
        Id b = 0;
        TRY(family_of(&a, out, scan.tuple.at[POS_OBJECT]));
        TRY(family_of(&b, out, scan.tuple.at[POS_SUBJECT]));
        VEC_EACH (Namespace, member, &out->namespaces)
            if (member->family == MAX(a, b))
                member->family = MIN(a, b);
    }
    return RDL_OK;
}

void aliases_free(Aliases *aliases)
{
    free(aliases->namespaces.items);
    arena_free(&aliases->arena);
    buffer_free(&aliases->scratch);
}

/// The longest namespace that `iri` extends, or NULL.
static const Namespace *namespace_of(const Aliases *aliases, Span iri)
{
    const Namespace *best = NULL;
    VEC_EACH (const Namespace, namespace, &aliases->namespaces) {
        const size_t size = namespace->iri.size;
        // Namespaces often begin alike, so comparing their ends first tells them apart soonest.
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

Span aliases_split(Span *iri, const Aliases *aliases)
{
    const Namespace *own = namespace_of(aliases, *iri);
    if (!own)
        return SPAN("");
    Span first = own->iri;
    VEC_EACH (const Namespace, other, &aliases->namespaces)
        if (are_siblings(own, other) && span_compare(other->iri, first) < 0)
            first = other->iri;
    *iri = span_from(*iri, own->iri.size);
    return first;
}

/// The bytes of the term that `iri` becomes in another namespace.
static Span moved(Aliases *aliases, Span iri, const Namespace *from, const Namespace *to)
{
    term_encode(&aliases->scratch, term_iri(to->iri));
    buffer_add(&aliases->scratch, span_from(iri, from->iri.size));
    buffer_string(&aliases->scratch);
    return aliases->scratch.failed ? SPAN("<") : buffer_span(&aliases->scratch);
}

RdlStatus aliases_find(Ids *out, Aliases *aliases, Span iri)
{
    Id id = dictionary_find(aliases->txn, term_iri(iri));
    if (id)
        TRY(VEC_PUSH(out, id));
    const Namespace *own = namespace_of(aliases, iri);
    VEC_EACH (const Namespace, other, &aliases->namespaces)
        if (are_siblings(own, other) &&
            (id = dictionary_find(aliases->txn, term_decode(moved(aliases, iri, own, other)))))
            TRY(VEC_PUSH(out, id));
    return buffer_status(&aliases->scratch);
}

/// The columns of a possible alias. INDEX_HASHES has the same first two.
enum {
    ALIAS_HASH,
    ALIAS_TERM,
    ALIAS_NAMESPACE
};

/// Lists the hash of each possible alias, with the term and the namespace that it comes from.
static RdlStatus hash_aliases(Tuples *wanted, Aliases *aliases, Id first, Id last)
{
    for (Id id = first - 1; (id = dictionary_next(aliases->txn, id, last));) {
        const Term term = dictionary_term(aliases->txn, id);
        const Namespace *own = term.kind == TERM_IRI ? namespace_of(aliases, term.text) : NULL;
        for (uint32_t i = 0; own && i < aliases->namespaces.count; i++) {
            const Namespace *other = &aliases->namespaces.items[i];
            if (are_siblings(own, other))
                TRY(VEC_PUSH(wanted,
                             TUPLE(hash_short(moved(aliases, term.text, own, other)), id, i)));
        }
    }
    return tuples_sort_by(wanted, 1);
}

static RdlStatus look_up_aliases(Tuples *facts, Aliases *aliases, const Tuples *wanted)
{
    Scan hashes = scan_new(aliases->txn, INDEX_HASHES);
    VEC_EACH (const Tuple, entry, wanted) {
        const Id id = entry->at[ALIAS_TERM];
        for (scan_seek(&hashes, TUPLE(entry->at[ALIAS_HASH]), 1); scan_next(&hashes);) {
            const Id alias = hashes.tuple.at[ALIAS_TERM];
            const Span iri = dictionary_term(aliases->txn, id).text;
            const Namespace *own = namespace_of(aliases, iri);
            if (own && alias < id &&
                span_equal(dictionary_bytes(aliases->txn, alias),
                           moved(aliases, iri, own,
                                 &aliases->namespaces.items[entry->at[ALIAS_NAMESPACE]])))
                TRY(VEC_PUSH(facts, TUPLE(FACT_SAME, id, alias)));
        }
    }
    return buffer_status(&aliases->scratch);
}

RdlStatus aliases_derive(Tuples *facts, Aliases *aliases, Id first, Id last)
{
    Tuples wanted = {0};
    RdlStatus status = hash_aliases(&wanted, aliases, first, last);
    if (status == RDL_OK)
        status = look_up_aliases(facts, aliases, &wanted);
    free(wanted.items);
    return status;
}
