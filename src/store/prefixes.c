#include "store/prefixes.h"

#include "base/iri.h"
#include "base/namespaces.h"
#include "base/text.h"
#include "store/dictionary.h"
#include "store/index.h"

static const struct {
    const char *name;
    const char *namespace;
} standard_prefixes[] = {
    {"dm", NS_DM},     {"rdf", NS_RDF},   {"rdfs", NS_RDFS},       {"owl", NS_OWL},
    {"xsd", NS_XSD},   {"skos", NS_SKOS}, {"dialect", NS_DIALECT}, {"express", NS_EXPRESS},
    {"step", NS_STEP}, {"arm", NS_ARM},   {"attr", NS_ATTRIBUTE},  {"value", NS_VALUE},
};

/// Whether this is a prefix's name or a local name that needs no escape.
static bool is_plain_name(Span name, bool local)
{
    if (span_ends(name, SPAN(".")))
        return false;
    for (bool first = true; name.size; first = false) {
        const uint32_t c = text_take(&name);
        const bool starts =
            text_starts_name(c) || ((local || !first) && (c == '_' || ascii_is_digit((int)c)));
        if (!starts && (first || (c != '-' && c != '.')))
            return false;
    }
    return true;
}

RdlStatus prefixes_remember(Txn *txn, Span name, Span namespace)
{
    if (!is_plain_name(name, false) || !iri_is_valid(namespace))
        return RDL_OK;
    Tuple pair = TUPLE(0);
    TRY(dictionary_add(&pair.at[PREFIXES_NAMESPACE], txn, term_string(namespace)));
    TRY(dictionary_add(&pair.at[PREFIXES_NAME], txn, term_string(name)));
    return index_change(txn, INDEX_PREFIXES, &(Tuples){&pair, 1, 1}, true);
}

static RdlStatus declare(Prefixes *prefixes, Span name, Span namespace, bool standard)
{
    name.data = arena_copy(&prefixes->arena, name);
    namespace.data = arena_copy(&prefixes->arena, namespace);
    if (!name.data || !namespace.data)
        return fail_memory();
    return VEC_PUSH(&prefixes->declared,
                    (Prefix){.name = name, .namespace = namespace, .standard = standard});
}

/// A name that a person chose beats the empty one and those that tools make up, such as "ns0".
static int rank(const Prefix *prefix)
{
    const Span name = prefix->name;
    const bool numbered = name.size > 2 && ascii_is_digit(name.data[2]) &&
                          (span_starts(name, SPAN("ns")) || span_starts(name, SPAN("j.")));
    return !name.size ? 3 : numbered ? 2 : prefix->standard;
}

static int compare_declared(const void *left, const void *right)
{
    const Prefix *a = left;
    const Prefix *b = right;
    int order = span_compare(a->namespace, b->namespace);
    if (!order)
        order = ORDER(rank(a), rank(b));
    if (!order)
        order = ORDER(a->name.size, b->name.size);
    return order ? order : span_compare(a->name, b->name);
}

static const Prefix *enclosing(const Prefix *prefix, Span iri)
{
    while (prefix && !span_starts(iri, prefix->namespace))
        prefix = prefix->within;
    return prefix;
}

static RdlStatus choose(Prefixes *prefixes)
{
    VEC_SORT(&prefixes->declared, compare_declared);
    TRY(VEC_RESERVE(&prefixes->chosen, prefixes->declared.count));
    Prefix *last = NULL;
    VEC_EACH (const Prefix, prefix, &prefixes->declared) {
        if (!last || !span_equal(last->namespace, prefix->namespace)) {
            const Prefix *within = enclosing(last, prefix->namespace);
            last = &prefixes->chosen.items[prefixes->chosen.count++];
            *last = *prefix;
            last->within = within;
        }
        last->standard |= prefix->standard && span_equal(prefix->name, last->name);
    }
    return RDL_OK;
}

RdlStatus prefixes_copy(Txn *to, Txn *from)
{
    SCAN_EACH (scan, scan_all(from, INDEX_PREFIXES))
        TRY(prefixes_remember(to, dictionary_term(from, scan.tuple.at[PREFIXES_NAME]).text,
                              dictionary_term(from, scan.tuple.at[PREFIXES_NAMESPACE]).text));
    return RDL_OK;
}

RdlStatus prefixes_read(Prefixes *out, Txn *txn)
{
    for (size_t i = 0; i < COUNT_OF(standard_prefixes); i++)
        TRY(declare(out, span_of(standard_prefixes[i].name),
                    span_of(standard_prefixes[i].namespace), true));
    SCAN_EACH (scan, scan_all(txn, INDEX_PREFIXES))
        TRY(declare(out, dictionary_term(txn, scan.tuple.at[PREFIXES_NAME]).text,
                    dictionary_term(txn, scan.tuple.at[PREFIXES_NAMESPACE]).text, false));
    return choose(out);
}

/// Gives the prefix its name, or the first of NAME2, NAME3… that is not `taken`.
static RdlStatus claim_name(Prefixes *prefixes, Prefix *prefix, Interner *taken, Buffer *name)
{
    name->size = 0;
    buffer_add(name, prefix->name);
    const char *stem = prefix->name.size ? prefix->name.data : "ns";
    for (unsigned number = 2; !name->failed && interner_find(taken, buffer_span(name)); number++) {
        name->size = 0;
        buffer_printf(name, "%s%u", stem, number);
    }
    TRY(buffer_status(name));
    prefix->name = (Span){arena_copy(&prefixes->arena, buffer_span(name)), name->size};
    Id number = 0;
    return prefix->name.data ? interner_add(&number, taken, prefix->name) : fail_memory();
}

RdlStatus prefixes_name(Prefixes *prefixes, bool only_used)
{
    Interner taken = {0};
    Buffer name = {0};
    RdlStatus status = RDL_OK;
    for (int standard = 1; standard >= 0; standard--)
        VEC_EACH (Prefix, prefix, &prefixes->chosen)
            if (status == RDL_OK && prefix->standard == standard && (prefix->used || !only_used))
                status = claim_name(prefixes, prefix, &taken, &name);
    buffer_free(&name);
    interner_free(&taken);
    return status;
}

Prefix *prefixes_match(const Prefixes *prefixes, Span iri)
{
    size_t low = 0;
    for (size_t high = prefixes->chosen.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (span_compare(prefixes->chosen.items[middle].namespace, iri) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    const Prefix *prefix = low ? enclosing(&prefixes->chosen.items[low - 1], iri) : NULL;
    while (prefix && !is_plain_name(span_from(iri, prefix->namespace.size), true))
        prefix = prefix->within;
    return prefix ? &prefixes->chosen.items[prefix - prefixes->chosen.items] : NULL;
}

void prefix_add_name(Buffer *out, const Prefix *prefix, Span iri)
{
    buffer_add(out, prefix->name);
    buffer_add_char(out, ':');
    buffer_add(out, span_from(iri, prefix->namespace.size));
}

void prefixes_free(Prefixes *prefixes)
{
    free(prefixes->declared.items);
    free(prefixes->chosen.items);
    arena_free(&prefixes->arena);
    *prefixes = (Prefixes){0};
}
