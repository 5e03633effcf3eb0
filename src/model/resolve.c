// Finding the thing that a name stands for, trying the surest ways first.
#include "base/iri.h"
#include "base/namespaces.h"
#include "base/text.h"
#include "model/aliases.h"
#include "model/names.h"
#include "model/stand_ins.h"
#include "model/step.h"
#include "model/texts.h"
#include "model/words.h"

typedef struct {
    View *view;
    Span name;
    Aliases aliases;
    Ids *found;
    Ids builtin; ///< The best fits in the built-in model, which count only if nothing else fits.
    Ids terms;
    Matches matches;
    Buffer scratch;
} Resolver;

/// Moves `terms` to the result. It leaves out terms that are in no statement, such as unused
/// aliases, since they stand for no thing.
static RdlStatus accept_terms(Resolver *resolver, bool builtin_waits)
{
    const bool has_builtin = resolver->builtin.count > 0;
    VEC_EACH (const Id, term, &resolver->terms) {
        Id thing = 0;
        TRY(view_representative(&thing, resolver->view, *term));
        if (!quads_mention(resolver->view->txn, thing))
            continue;
        if (!builtin_waits || !view_is_builtin(resolver->view, thing))
            TRY(VEC_PUSH(resolver->found, thing));
        else if (!has_builtin)
            TRY(VEC_PUSH(&resolver->builtin, thing));
    }
    resolver->terms.count = 0;
    return RDL_OK;
}

bool names_expand(Buffer *out, const Prefix *prefix, Span name)
{
    const size_t colon = prefix->name.size;
    if (!span_starts(name, prefix->name) || name.size <= colon || name.data[colon] != ':')
        return false;
    out->size = 0;
    buffer_add(out, prefix->namespace);
    buffer_add(out, span_from(name, colon + 1));
    return true;
}

static RdlStatus try_prefixes(Resolver *resolver, const Prefix *prefixes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (names_expand(&resolver->scratch, &prefixes[i], resolver->name))
            TRY(aliases_find(&resolver->terms, &resolver->aliases,
                             buffer_span(&resolver->scratch)));
    return accept_terms(resolver, false);
}

static RdlStatus try_iri(Resolver *resolver, const Prefixes *prefixes)
{
    Span iri = resolver->name;
    if (span_starts(iri, SPAN("_:"))) {
        const Id blank = dictionary_find(resolver->view->txn,
                                         (Term){.kind = TERM_BLANK, .text = span_from(iri, 2)});
        TRY(blank ? VEC_PUSH(&resolver->terms, blank) : RDL_OK);
    }
    if (span_starts(iri, SPAN("<")) && span_ends(iri, SPAN(">")))
        iri = (Span){iri.data + 1, iri.size - 2};
    TRY(aliases_read(&resolver->aliases, resolver->view->txn));
    TRY(aliases_find(&resolver->terms, &resolver->aliases, iri));
    TRY(accept_terms(resolver, false));
    if (resolver->found->count)
        return RDL_OK;
    // Try the prefixes both as files declared them and as they are printed. These differ where two
    // files use one prefix for different namespaces.
    TRY(try_prefixes(resolver, prefixes->declared.items, prefixes->declared.count));
    return resolver->found->count
               ? RDL_OK
               : try_prefixes(resolver, prefixes->chosen.items, prefixes->chosen.count);
}

static RdlStatus match_literal(Matches *matches, View *view, Span name, Id literal)
{
    const Span text = text_trim(dictionary_term(view->txn, literal).text);
    Fit fit = FIT_LABEL;
    if (!span_equal(text, name))
        fit = span_equal(text_fold(&matches->scratch, text), buffer_span(&matches->folded))
                  ? FIT_FOLDED_LABEL
                  : FIT_RUN_TOGETHER_LABEL;
    if (fit == FIT_RUN_TOGETHER_LABEL &&
        !span_equal(words_run_together(&matches->scratch), buffer_span(&matches->key)))
        return RDL_OK;
    const Fit as_other = fit == FIT_LABEL          ? FIT_OTHER
                         : fit == FIT_FOLDED_LABEL ? FIT_FOLDED_OTHER
                                                   : FIT_RUN_TOGETHER_OTHER;
    for (int as_label = 0; as_label < 2; as_label++) {
        matches->named.count = 0;
        TRY(texts_find_named(&matches->named, view, literal, as_label));
        VEC_EACH (const Id, term, &matches->named)
            TRY(VEC_PUSH(&matches->found, TUPLE(as_label ? fit : as_other, *term)));
    }
    return RDL_OK;
}

RdlStatus names_match(Matches *out, View *view, Span name)
{
    out->found.count = out->literals.count = 0;
    text_fold(&out->folded, name);
    text_fold(&out->key, name);
    TRY(words_find_whole(&out->literals, view->txn, words_run_together(&out->key)));
    ids_sort(&out->literals);
    VEC_EACH (const Id, literal, &out->literals)
        TRY(match_literal(out, view, name, *literal));
    return out->folded.failed || out->key.failed || out->scratch.failed ? fail_memory()
                                                                        : tuples_sort(&out->found);
}

void matches_free(Matches *matches)
{
    free(matches->found.items);
    free(matches->literals.items);
    free(matches->named.items);
    buffer_free(&matches->folded);
    buffer_free(&matches->key);
    buffer_free(&matches->scratch);
}

/// CAD systems repeat the name of a product on its shape, its definition and its usages. If only
/// those share the name, it means the product.
static void prefer_products(Ids *found, View *view)
{
    static const char *const aspects =
        "product product_definition_formation product_definition product_definition_occurrence "
        "product_definition_shape assembly_component_usage shape_representation "
        "representation_item product_version product_view_definition "
        "assembly_component_relationship";
    StepData step = {.view = view};
    bool only_aspects = found->count > 1;
    VEC_EACH (const Id, thing, found)
        only_aspects =
            only_aspects && step_is_instance(view, *thing) && step_is(&step, *thing, aspects);
    size_t products = 0;
    for (size_t i = 0; only_aspects && i < found->count; i++)
        if (step_is(&step, found->items[i], "product"))
            found->items[products++] = found->items[i];
    if (products)
        found->count = products;
    step_free(&step);
}

/// A stand-in is meant only if nothing else has the name.
static void prefer_originals(Ids *found, View *view)
{
    size_t originals = 0;
    for (size_t i = 0; found->count > 1 && i < found->count; i++)
        if (!is_stand_in(view, found->items[i]))
            found->items[originals++] = found->items[i];
    if (originals)
        found->count = originals;
}

static RdlStatus try_names(Resolver *resolver)
{
    TRY(names_match(&resolver->matches, resolver->view, resolver->name));
    for (Fit fit = 0; fit < FITS && !resolver->found->count; fit++) {
        const Tuples matches = tuples_with(&resolver->matches.found, fit);
        VEC_EACH (const Tuple, match, &matches)
            TRY(VEC_PUSH(&resolver->terms, match->at[NAMED_TERM]));
        TRY(accept_terms(resolver, true));
    }
    prefer_products(resolver->found, resolver->view);
    return RDL_OK;
}

/// Whether only the patterns of dialects mention the term, so that it is no thing in the store.
static bool is_only_in_dialects(Txn *txn, Id term)
{
    static const struct {
        Index index;
        unsigned predicate;
    } places[] = {{INDEX_SPO, PREDICATE}, {INDEX_OSP, OSP_PREDICATE}, {INDEX_POS, POS_PREDICATE}};
    bool mentioned = false;
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        SCAN_EACH (scan, scan_at(txn, places[i].index, TUPLE(term), 1)) {
            const Term predicate = dictionary_term(txn, scan.tuple.at[places[i].predicate]);
            if (!span_starts(predicate.text, SPAN(NS_DIALECT)))
                return false;
            mentioned = true;
        }
    }
    return mentioned;
}

/// Libraries often give an identifier only as the end of an IRI. No index covers those, so this
/// looks through the IRIs.
static RdlStatus try_local_names(Resolver *resolver)
{
    Txn *txn = resolver->view->txn;
    const Span name = resolver->name;
    DICTIONARY_EACH (id, txn) {
        const Span bytes = dictionary_bytes(txn, id);
        if (bytes.size > name.size &&
            ascii_equal_ignoring_case(span_from(bytes, bytes.size - name.size), name) &&
            term_decode(bytes).kind == TERM_IRI && iri_local_name(bytes).size == name.size &&
            !span_starts(term_decode(bytes).text, SPAN("urn:rdlstore:")) &&
            !is_only_in_dialects(txn, id))
            TRY(VEC_PUSH(&resolver->terms, id));
    }
    size_t exact = 0;
    VEC_EACH (const Id, term, &resolver->terms)
        if (span_ends(dictionary_bytes(txn, *term), name))
            resolver->terms.items[exact++] = *term;
    if (exact)
        resolver->terms.count = exact;
    return accept_terms(resolver, true);
}

/// A dialect supplies labels for many terms. Only those that the data uses can be meant.
static RdlStatus try_supplied_labels(Resolver *resolver)
{
    Txn *txn = resolver->view->txn;
    const Id label = view_find(resolver->view, NS_DIALECT "label");
    SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(label), 1)) {
        const Id term = scan.tuple.at[POS_SUBJECT];
        if (text_equal_folded(dictionary_term(txn, scan.tuple.at[POS_OBJECT]).text,
                              resolver->name) &&
            (scan_finds(scan_at(txn, INDEX_VALUES, TUPLE(term), 1)) ||
             scan_finds(facts_to(resolver->view, FACT_CLASSIFICATION, term))))
            TRY(VEC_PUSH(&resolver->terms, term));
    }
    // A template may have the name of the kind of property that it fixes.
    size_t kinds = 0;
    VEC_EACH (const Id, term, &resolver->terms)
        if (scan_finds(scan_at(txn, INDEX_VALUES, TUPLE(*term), 1)))
            resolver->terms.items[kinds++] = *term;
    if (kinds)
        resolver->terms.count = kinds;
    return accept_terms(resolver, true);
}

static RdlStatus resolve(Resolver *resolver, const Prefixes *prefixes)
{
    Ids *found = resolver->found;
    if (span_find(resolver->name, SPAN(":")))
        TRY(try_iri(resolver, prefixes));
    if (!found->count)
        TRY(try_names(resolver));
    if (!found->count)
        TRY(try_supplied_labels(resolver));
    if (!found->count && !span_find(resolver->name, SPAN(" ")))
        TRY(try_local_names(resolver));
    for (size_t i = 0, count = found->count ? 0 : resolver->builtin.count; i < count; i++)
        TRY(VEC_PUSH(found, resolver->builtin.items[i]));
    prefer_originals(found, resolver->view);
    ids_sort(found);
    return buffer_status(&resolver->scratch);
}

RdlStatus names_resolve(Ids *out, View *view, const Prefixes *prefixes, Span name)
{
    Resolver resolver = {.view = view, .name = text_trim(name), .found = out};
    out->count = 0;
    const RdlStatus status = resolver.name.size ? resolve(&resolver, prefixes) : RDL_OK;
    aliases_free(&resolver.aliases);
    free(resolver.builtin.items);
    free(resolver.terms.items);
    matches_free(&resolver.matches);
    buffer_free(&resolver.scratch);
    return status;
}
