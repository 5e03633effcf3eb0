#include "model/wording.h"

#include "base/iri.h"
#include "base/text.h"

/// The columns of `roles`, and those of `properties` and `facts`.
enum {
    OWN_ROLE,
    OTHER_ROLE,
    OF_TYPE,
    WORDS,
    PROPERTY = OWN_ROLE,
    BACKWARDS = OTHER_ROLE
};

enum {
    DIGITS_OF_A_CODE = 4 ///< A local name with so many digits is a code, as in iRING's templates.
};

Span wording_text(const Wording *wording, Phrase phrase)
{
    return phrase ? interner_get(&wording->phrases, phrase) : SPAN("");
}

static Phrase intern(Wording *wording, Span text)
{
    Phrase phrase = 0;
    if (buffer_status(&wording->scratch) != RDL_OK ||
        interner_add(&phrase, &wording->phrases, text) != RDL_OK)
        txn_keep_error(wording->view->txn);
    return phrase;
}

Phrase wording_join(Wording *wording, Span first, Span second, Span third)
{
    wording->scratch.size = 0;
    buffer_add(&wording->scratch, first);
    buffer_add(&wording->scratch, second);
    buffer_add(&wording->scratch, third);
    return intern(wording, buffer_span(&wording->scratch));
}

static Phrase remember(Wording *wording, IdMap *map, Id term, Phrase phrase)
{
    if (phrase && idmap_put(map, term, phrase) != RDL_OK)
        txn_keep_error(wording->view->txn);
    return phrase;
}

static bool is_upper(char c)
{
    return ascii_lower(c) != c;
}

static bool is_lower(char c)
{
    return ascii_is_letter(c) && !is_upper(c);
}

/// Parts a name at underscores and where a capital begins a word, and puts it in lower case.
static Span split(Buffer *out, Span name)
{
    out->size = 0;
    for (size_t i = 0; i < name.size; i++) {
        const char c = name.data[i];
        if (i && is_upper(c) &&
            (is_lower(name.data[i - 1]) ||
             (is_upper(name.data[i - 1]) && i + 1 < name.size && is_lower(name.data[i + 1]))))
            buffer_add_char(out, ' ');
        buffer_add_char(out, (char)(c == '_' ? ' ' : ascii_lower(c)));
    }
    return text_trim(buffer_span(out));
}

static Span after(Span text, Span start)
{
    return span_starts(text, start) ? span_from(text, start.size) : text;
}

static Span before(Span text, Span end)
{
    return span_ends(text, end) ? (Span){text.data, text.size - end.size} : text;
}

static Span without_verb(Span words)
{
    return after(after(words, SPAN("has ")), SPAN("val "));
}

static Phrase key_of(Wording *wording, Span name)
{
    const Span words = without_verb(split(&wording->scratch, name));
    return intern(wording, before(after(after(words, SPAN("class of ")), SPAN("class of ")),
                                  SPAN(" template")));
}

static Span local_name(const Wording *wording, Id term)
{
    const Span iri = dictionary_term(wording->view->txn, term).text;
    return iri_local_name(iri).size ? iri_local_name(iri) : iri;
}

static Span label_or_local_name(Wording *wording, Id term)
{
    if (texts_gather_labels(&wording->texts, wording->view, term) != RDL_OK)
        txn_keep_error(wording->view->txn);
    return wording->texts.found.count ? wording->texts.found.items[0].text
                                      : local_name(wording, term);
}

Phrase wording_name(Wording *wording, Id term)
{
    const Phrase known = idmap_get(&wording->names, term);
    if (known)
        return known;
    const Span words = split(&wording->scratch, label_or_local_name(wording, term));
    return remember(wording, &wording->names, term, intern(wording, words));
}

Phrase wording_role(Wording *wording, Id term)
{
    const Span name = wording_text(wording, wording_name(wording, term));
    return wording_join(wording, without_verb(name), SPAN(""), SPAN(""));
}

static bool is_code(Span name)
{
    size_t digits = 0;
    for (size_t i = 0; i < name.size; i++)
        digits += ascii_is_digit(name.data[i]);
    return digits >= DIGITS_OF_A_CODE;
}

Phrase wording_key(Wording *wording, Id term)
{
    const Phrase known = idmap_get(&wording->keys, term);
    if (known)
        return known;
    const Span local = local_name(wording, term);
    const Span name = is_code(local) ? label_or_local_name(wording, term) : local;
    return remember(wording, &wording->keys, term, key_of(wording, name));
}

/// The words of the sorted row that begins as `key` does, or 0.
static Phrase look_up(const Tuples *rows, Tuple key)
{
    const size_t place = tuples_search(rows, key);
    if (place == rows->count)
        return 0;
    key.at[WORDS] = rows->items[place].at[WORDS];
    return tuple_equal(&key, &rows->items[place]) ? key.at[WORDS] : 0;
}

Phrase wording_of_roles(const Wording *wording, Phrase own, Phrase other, const Ids *types)
{
    Phrase words = 0;
    for (size_t i = 0; !words && i <= types->count; i++)
        words = look_up(&wording->roles, TUPLE(own, other, i < types->count ? types->items[i] : 0));
    return words;
}

static Id declared_inverse(View *view, Id property)
{
    const Id inverse_of = view_find(view, NS_OWL "inverseOf");
    Scan scan = scan_at(view->txn, INDEX_POS, TUPLE(inverse_of, property), 2);
    const Id inverse = scan_next(&scan) ? scan.tuple.at[POS_SUBJECT]
                                        : quads_object(view->txn, property, inverse_of);
    return inverse && dictionary_term(view->txn, inverse).kind == TERM_IRI ? inverse : 0;
}

/// A name that ends as a verb or a preposition does cannot be turned round by adding "of".
static bool is_noun(Span name)
{
    static const char *const endings[] = {" to", " by",  " in",   " on",   " at",
                                          " as", " for", " from", " with", "ed"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (span_ends(name, span_of(endings[i])))
            return false;
    const char *space = span_find(name, SPAN(" "));
    const Span first = space ? span_between(name.data, space) : name;
    return !span_ends(first, SPAN("s")) || span_ends(first, SPAN("ss")) ||
           span_ends(first, SPAN("us"));
}

static Phrase turn_round(Wording *wording, Id property)
{
    const Id inverse = declared_inverse(wording->view, property);
    if (inverse)
        return wording_of_property(wording, inverse, false);
    SCAN_EACH (scan,
               quads_with(wording->view->txn, property, view_find(wording->view, NS_RDF "type")))
        if (view_is(wording->view, scan.tuple.at[OBJECT], NS_OWL "SymmetricProperty"))
            return wording_name(wording, property);
    const Span name = wording_text(wording, wording_name(wording, property));
    if (span_ends(name, SPAN(" of")))
        return wording_join(wording, SPAN("has "), after(before(name, SPAN(" of")), SPAN("is ")),
                            SPAN(""));
    if (span_starts(name, SPAN("has ")) || is_noun(name))
        return wording_join(wording, without_verb(name), SPAN(" of"), SPAN(""));
    return wording_join(wording, SPAN("inverse of "), name, SPAN(""));
}

Phrase wording_of_property(Wording *wording, Id property, bool backwards)
{
    IdMap *known = backwards ? &wording->backwards : &wording->forwards;
    Phrase words = idmap_get(known, property);
    if (words)
        return words;
    // The whole name counts here: hasType is not rdf:type.
    const Phrase name = intern(wording, split(&wording->scratch, local_name(wording, property)));
    words = look_up(&wording->properties, TUPLE(name, backwards));
    if (!words)
        words = backwards ? turn_round(wording, property) : wording_name(wording, property);
    return remember(wording, known, property, words);
}

bool wording_is_obscure(const Wording *wording, Phrase words)
{
    const Span text = wording_text(wording, words);
    return is_code(text) || span_starts(text, SPAN("inverse of "));
}

Phrase wording_of_fact(Wording *wording, FactKind kind, bool backwards)
{
    const Phrase name = intern(wording, split(&wording->scratch, span_of(fact_types[kind].name)));
    return look_up(&wording->facts, TUPLE(name, backwards));
}

#define VALUE_EACH(scan, wording, row, name) \
    SCAN_EACH (scan,                         \
               quads_with((wording)->view->txn, row, view_find((wording)->view, NS_WORDING name)))

static Span object_text(const Wording *wording, const Scan *scan)
{
    return dictionary_term(wording->view->txn, scan->tuple.at[OBJECT]).text;
}

static RdlStatus add_roles(Wording *wording, Id row, Phrase type, const Phrase words[2])
{
    VALUE_EACH(first, wording, row, "first")
    {
        VALUE_EACH(second, wording, row, "second")
        {
            const Phrase a = key_of(wording, object_text(wording, &first));
            const Phrase b = key_of(wording, object_text(wording, &second));
            TRY(VEC_PUSH(&wording->roles, TUPLE(a, b, type, words[0])));
            TRY(VEC_PUSH(&wording->roles, TUPLE(b, a, type, words[1])));
        }
    }
    return RDL_OK;
}

static RdlStatus add_name(Tuples *rows, Wording *wording, Span name, Phrase forward,
                          Phrase backward)
{
    const Phrase key = intern(wording, split(&wording->scratch, name));
    TRY(VEC_PUSH(rows, TUPLE(key, false, 0, forward)));
    return VEC_PUSH(rows, TUPLE(key, true, 0, backward));
}

static RdlStatus read_row(Wording *wording, Id row, Id forward)
{
    Phrase words[2] = {intern(wording, dictionary_term(wording->view->txn, forward).text), 0};
    VALUE_EACH(backward, wording, row, "backward")
    words[1] = intern(wording, object_text(wording, &backward));
    VALUE_EACH(property, wording, row, "property")
    TRY(add_name(&wording->properties, wording, object_text(wording, &property), words[0],
                 words[1]));
    VALUE_EACH(inverse, wording, row, "inverse")
    TRY(add_name(&wording->properties, wording, object_text(wording, &inverse), words[1],
                 words[0]));
    VALUE_EACH(fact, wording, row, "fact")
    TRY(add_name(&wording->facts, wording, object_text(wording, &fact), words[0], words[1]));
    Phrase type = 0;
    VALUE_EACH(scan, wording, row, "type")
    {
        type = key_of(wording, object_text(wording, &scan));
        TRY(add_roles(wording, row, type, words));
    }
    return type ? RDL_OK : add_roles(wording, row, 0, words);
}

RdlStatus wording_start(Wording *out, View *view)
{
    *out = (Wording){.view = view};
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(view_find(view, NS_WORDING "forward")), 1))
        TRY(read_row(out, scan.tuple.at[POS_SUBJECT], scan.tuple.at[POS_OBJECT]));
    TRY(tuples_sort(&out->roles));
    TRY(tuples_sort(&out->facts));
    return tuples_sort(&out->properties);
}

void wording_free(Wording *wording)
{
    interner_free(&wording->phrases);
    free(wording->roles.items);
    free(wording->properties.items);
    free(wording->facts.items);
    idmap_free(&wording->names);
    idmap_free(&wording->keys);
    idmap_free(&wording->forwards);
    idmap_free(&wording->backwards);
    texts_free(&wording->texts);
    buffer_free(&wording->scratch);
}
