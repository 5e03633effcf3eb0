// Ranked search, and the nearest names to a mistyped one.
#include "base/iri.h"
#include "base/text.h"
#include "model/names.h"
#include "model/texts.h"
#include "model/words.h"

enum {
    SUGGESTIONS = 5
};

typedef enum {
    RANK_EXACT,
    RANK_PREFIX,
    RANK_WORDS,
    RANK_DEFINITION,
    RANK_NONE
} Rank;

/// A literal that matches the query. No index leads from a definition to its thing, so the hit
/// holds the thing too.
typedef struct {
    unsigned rank;
    Span text;
    Id literal;
    Id thing;
} Hit;

typedef VEC(Hit) Hits;

typedef struct {
    View *view;
    size_t limit;
    Buffer query; ///< The query with its case folded.
    Buffer key;   ///< The same without spaces.
    Buffer scratch;
    Ids literals, named;
    Tuples candidates;
    Hits best; ///< The hits that equal the query or begin with it.
    Hits hits;
    IdMap listed;
    Ids builtin; ///< Built-in things, which are listed only if nothing else is.
} Search;

static bool has_word_starting(Span text, Span start)
{
    if (!span_find(text, start))
        return false;
    for (Span word; text_take_word(&word, &text);)
        if (span_starts(word, start))
            return true;
    return false;
}

static bool has_all_words(Span text, Span query)
{
    bool any = false;
    for (Span word; text_take_word(&word, &query); any = true)
        if (!has_word_starting(text, word))
            return false;
    return any;
}

static Rank rank_of(Search *search, Span text)
{
    const Span query = buffer_span(&search->query);
    const Span folded = text_fold(&search->scratch, text);
    if (span_starts(folded, query))
        return folded.size == query.size ? RANK_EXACT : RANK_PREFIX;
    return has_all_words(folded, query) ||
                   span_equal(words_run_together(&search->scratch), buffer_span(&search->key))
               ? RANK_WORDS
               : RANK_NONE;
}

static RdlStatus try_name(Search *search, Id literal)
{
    const Span text = text_trim(dictionary_term(search->view->txn, literal).text);
    const Hit hit = {rank_of(search, text), text, literal, 0};
    Hits *hits = hit.rank < RANK_WORDS ? &search->best : &search->hits;
    return hit.rank == RANK_NONE ? RDL_OK : VEC_PUSH(hits, hit);
}

static RdlStatus try_definition(Search *search, Id thing, Id literal)
{
    const Span text = dictionary_term(search->view->txn, literal).text;
    if (!has_all_words(text_fold(&search->scratch, text), buffer_span(&search->query)))
        return RDL_OK;
    return VEC_PUSH(&search->hits, (Hit){RANK_DEFINITION, text, literal, thing});
}

/// Definitions have no index, which would be twice the size of that of the names.
static RdlStatus find_in_definitions(Search *search)
{
    static const FactKind kinds[][2] = {{FACT_DEFINITION, FACT_DEFINED_BY},
                                        {FACT_DESCRIPTION, FACT_DESCRIBED_BY}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        SCAN_EACH (scan, facts_all(search->view, kinds[i][0]))
            TRY(try_definition(search, scan.tuple.at[NEAR], scan.tuple.at[FAR]));
        SCAN_EACH (scan, facts_all(search->view, kinds[i][1]))
            SCAN_EACH (content, facts_from(search->view, FACT_CONTENT, scan.tuple.at[FAR]))
                TRY(try_definition(search, scan.tuple.at[NEAR], content.tuple.at[FAR]));
    }
    return RDL_OK;
}

/// A shorter text ranks higher, since it is closer to what was asked for.
static int compare_hits(const void *left, const void *right)
{
    const Hit *a = left;
    const Hit *b = right;
    const int order =
        a->rank != b->rank ? ORDER(a->rank, b->rank) : ORDER(a->text.size, b->text.size);
    return order ? order : span_compare(a->text, b->text);
}

static int compare_iris(const void *a, const void *b, void *txn)
{
    return span_compare(dictionary_bytes(txn, *(const Id *)a),
                        dictionary_bytes(txn, *(const Id *)b));
}

/// Lists the things named by hits of equal rank. Those that have the text as a label come first,
/// and each group is sorted by IRI.
static RdlStatus list_named(Ids *out, Search *search, const Hit *hits, size_t count, bool as_label)
{
    Ids *named = &search->named;
    named->count = 0;
    for (const Hit *hit = hits; hit < hits + count; hit++)
        TRY(hit->thing ? VEC_PUSH(named, hit->thing)
                       : texts_find_named(named, search->view, hit->literal, as_label));
    if (named->count > 1)
        qsort_r(named->items, named->count, sizeof(Id), compare_iris, search->view->txn);
    VEC_EACH (const Id, term, named) {
        Id thing = 0;
        TRY(view_representative(&thing, search->view, *term));
        if (idmap_get(&search->listed, thing))
            continue;
        TRY(idmap_put(&search->listed, thing, 1));
        Ids *list = view_is_builtin(search->view, thing) ? &search->builtin : out;
        TRY(VEC_PUSH(list, thing));
    }
    return RDL_OK;
}

/// Moves to `out` the things of the best hits, down to the first that is longer than `longest`.
static RdlStatus list_hits(Ids *out, Search *search, Hits *hits, size_t longest)
{
    VEC_SORT(hits, compare_hits);
    Hit *items = hits->items;
    size_t end = 0;
    while (end < hits->count && items[end].text.size <= longest && out->count < search->limit) {
        const size_t start = end;
        while (end < hits->count && !compare_hits(&items[start], &items[end]))
            end++;
        TRY(list_named(out, search, items + start, end - start, true));
        TRY(list_named(out, search, items + start, end - start, false));
    }
    if (end)
        memmove(items, items + end, (hits->count -= end) * sizeof *items);
    return RDL_OK;
}

/// Reads candidates in order of rank, and lists each hit as soon as no later one can beat it.
static RdlStatus find_in_names(Ids *out, Search *search)
{
    Txn *txn = search->view->txn;
    text_fold(&search->key, buffer_span(&search->query));
    TRY(words_find_whole(&search->literals, txn, words_run_together(&search->key)));
    VEC_EACH (const Id, literal, &search->literals)
        TRY(try_name(search, *literal));

    Tuples *candidates = &search->candidates;
    TRY(words_find_starts(candidates, txn, buffer_span(&search->query)));
    TRY(tuples_sort(candidates));
    for (size_t i = 0; i < candidates->count && out->count < search->limit; i++) {
        TRY(try_name(search, candidates->items[i].at[CANDIDATE_LITERAL]));
        const uint32_t rank = candidates->items[i].at[CANDIDATE_RANK];
        if (i + 1 == candidates->count || candidates->items[i + 1].at[CANDIDATE_RANK] == rank)
            continue;
        TRY(list_hits(out, search, &search->best, SIZE_MAX));
        if (rank >= WORDS_INSIDE)
            TRY(list_hits(out, search, &search->hits, rank - WORDS_INSIDE));
    }
    return list_hits(out, search, &search->best, SIZE_MAX);
}

static RdlStatus list_rest(Ids *out, Search *search)
{
    TRY(list_hits(out, search, &search->hits, SIZE_MAX));
    for (size_t i = 0, count = out->count ? 0 : search->builtin.count; i < count; i++)
        TRY(VEC_PUSH(out, search->builtin.items[i]));
    out->count = MIN(out->count, search->limit);
    return search->query.failed || search->key.failed || search->scratch.failed ? fail_memory()
                                                                                : RDL_OK;
}

static RdlStatus finish(Ids *out, Search *search, RdlStatus status)
{
    if (status == RDL_OK)
        status = list_rest(out, search);
    buffer_free(&search->query);
    buffer_free(&search->key);
    buffer_free(&search->scratch);
    free(search->literals.items);
    free(search->candidates.items);
    free(search->named.items);
    free(search->best.items);
    free(search->hits.items);
    idmap_free(&search->listed);
    free(search->builtin.items);
    return status;
}

RdlStatus names_search(Ids *out, View *view, Span text, bool definitions, size_t limit)
{
    Search search = {.view = view, .limit = limit};
    out->count = 0;
    RdlStatus status = text_fold(&search.query, text).size ? find_in_names(out, &search) : RDL_OK;
    if (status == RDL_OK && definitions && out->count < limit)
        status = find_in_definitions(&search);
    return finish(out, &search, status);
}

/// Keeps the names that take the fewest edits, and those that take one more.
static RdlStatus find_misspelt(Search *search)
{
    const Span query = buffer_span(&search->query);
    unsigned limit = (unsigned)MIN(query.size / 4 + 1, 4);
    SCAN_EACH (scan, scan_at(search->view->txn, INDEX_WORDS, TUPLE(0), 1)) {
        const Span text =
            text_trim(dictionary_term(search->view->txn, scan.tuple.at[WORD_LITERAL]).text);
        const unsigned distance =
            text.size > 4 * (query.size + limit)
                ? limit + 1
                : text_distance(query, text_fold(&search->scratch, text), limit);
        if (distance <= limit)
            TRY(VEC_PUSH(&search->hits, (Hit){distance, text, scan.tuple.at[WORD_LITERAL], 0}));
        limit = MIN(limit, distance + 1);
    }
    size_t kept = 0;
    VEC_EACH (const Hit, hit, &search->hits)
        if (hit->rank <= limit)
            search->hits.items[kept++] = *hit;
    search->hits.count = kept;
    return RDL_OK;
}

RdlStatus names_nearest(Ids *out, View *view, Span name)
{
    if (span_starts(name, SPAN("<")) && span_ends(name, SPAN(">")))
        name = (Span){name.data + 1, name.size - 2};
    if (!span_find(name, SPAN(" ")) && span_find(name, SPAN(":")))
        name = iri_local_name(name);
    TRY(names_search(out, view, name, false, SUGGESTIONS));
    if (out->count)
        return RDL_OK;
    Search search = {.view = view, .limit = SUGGESTIONS};
    return finish(out, &search,
                  text_fold(&search.query, name).size ? find_misspelt(&search) : RDL_OK);
}
