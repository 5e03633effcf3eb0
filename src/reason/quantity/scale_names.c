// From the unit that a user types to its scale.
#include "base/text.h"
#include "model/names.h"
#include "reason/quantity/scales.h"

#include <math.h>
#include <utf8proc.h>

#define NS_QUDT_UNIT "http://qudt.org/vocab/unit/"

enum {
    MEGA = 6,
    PETA = 15
};

typedef struct {
    Scales *scales;
    Span name;
    UnitContext *context;
    Buffer wanted, spaced, other;
    Ids found, folded;
    Id as_written; ///< The scale that the name gives as SI units with prefixes, or 0.
} Lookup;

static void lookup_free(Lookup *lookup)
{
    buffer_free(&lookup->wanted);
    buffer_free(&lookup->spaced);
    buffer_free(&lookup->other);
    free(lookup->found.items);
    free(lookup->folded.items);
}

/// Makes m³/h, m^3/h and "m3 / h" alike, and Pa·s and Pa.s. Case is kept: mW is not MW. With
/// `spaced`, so is a space between two units: "m s" is not ms.
static Span plain_form(Buffer *out, Span text, bool spaced)
{
    utf8proc_uint8_t *normal = NULL;
    const utf8proc_ssize_t size =
        utf8proc_map((const utf8proc_uint8_t *)text.data, (utf8proc_ssize_t)text.size, &normal,
                     UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT);
    bool after_space = false;
    out->size = 0;
    for (Span rest = size >= 0 ? (Span){(const char *)normal, (size_t)size} : text; rest.size;) {
        uint32_t c = text_take(&rest);
        c = c == 0xB7 || c == 0x22C5 || c == '*' ? '.' : c == 0x2212 ? '-' : c;
        if (spaced && after_space && (c > 0x7F || ascii_is_letter((int)c)) && out->size &&
            !strchr("./(", out->data[out->size - 1]))
            buffer_add_char(out, ' ');
        after_space = ascii_is_space((int)c);
        if (!after_space && c != '^')
            buffer_add_code_point(out, c);
    }
    free(normal);
    return buffer_span(out);
}

static Scan texts_of(View *view, const char *predicate)
{
    return scan_at(view->txn, INDEX_POS, TUPLE(view_find(view, predicate)), 1);
}

static RdlStatus gather(Ids *out, Lookup *lookup, const char *predicate, bool any_case)
{
    View *view = lookup->scales->view;
    const Span wanted = buffer_span(&lookup->wanted);
    SCAN_EACH (scan, texts_of(view, predicate)) {
        const Span other = plain_form(
            &lookup->other, dictionary_term(view->txn, scan.tuple.at[POS_OBJECT]).text, false);
        if ((any_case ? ascii_equal_ignoring_case(other, wanted) : span_equal(other, wanted)) &&
            view_object(view, scan.tuple.at[POS_SUBJECT], NS_SCALE "expression"))
            TRY(VEC_PUSH(out, scan.tuple.at[POS_SUBJECT]));
    }
    return RDL_OK;
}

static RdlStatus gather_spellings(Ids *out, Lookup *lookup, bool any_case)
{
    TRY(gather(out, lookup, NS_SCALE "symbol", any_case));
    TRY(gather(out, lookup, NS_SCALE "spelling", any_case));
    ids_sort(out);
    return RDL_OK;
}

/// Of the declared scales that differ from a symbol only by a factor, takes that nearest to SI.
static void find_model(Multiple *multiple, Lookup *lookup, UnitSymbol symbol, const char *predicate)
{
    View *view = lookup->scales->view;
    double nearest = INFINITY;
    SCAN_EACH (scan, texts_of(view, predicate)) {
        const Span text = plain_form(
            &lookup->other, dictionary_term(view->txn, scan.tuple.at[POS_OBJECT]).text, true);
        UnitSymbol other;
        if (!unit_symbol_read(&other, NULL, text, false) || other.key != symbol.key ||
            fabs(log(other.factor)) >= nearest ||
            !view_object(view, scan.tuple.at[POS_SUBJECT], NS_SCALE "expression"))
            continue;
        nearest = fabs(log(other.factor));
        multiple->model = scan.tuple.at[POS_SUBJECT];
        multiple->factor = symbol.factor / other.factor;
    }
}

typedef struct {
    Id scale; ///< Or 0.
    bool has_model;
    int largest_prefix;
} Prefixed;

/// Reads the name as SI units with prefixes.
static RdlStatus read_prefixed(Prefixed *out, Lookup *lookup, bool capitals)
{
    Buffer printed = {0};
    UnitSymbol symbol;
    RdlStatus status = RDL_OK;
    *out = (Prefixed){0};
    if (unit_symbol_read(&symbol, &printed, buffer_span(&lookup->spaced), capitals)) {
        Multiple multiple = {buffer_string(&printed), 0, symbol.factor, symbol.key};
        find_model(&multiple, lookup, symbol, NS_SCALE "symbol");
        if (!multiple.model)
            find_model(&multiple, lookup, symbol, NS_SCALE "spelling");
        *out = (Prefixed){0, multiple.model != 0, symbol.largest_prefix};
        status = buffer_status(&printed);
        if (status == RDL_OK && (multiple.model || (symbol.is_si && !capitals)))
            status = scales_add_multiple(&out->scale, lookup->scales, multiple);
    }
    buffer_free(&printed);
    return status;
}

static RdlStatus set_wanted(Lookup *lookup, Span text)
{
    plain_form(&lookup->wanted, text, false);
    plain_form(&lookup->spaced, text, true);
    return lookup->spaced.failed ? fail_memory() : buffer_status(&lookup->wanted);
}

/// For a symbol that a program wrote, whose case is right.
static RdlStatus find_exactly(Id *out, Lookup *lookup, Span symbol)
{
    Prefixed prefixed;
    TRY(set_wanted(lookup, symbol));
    TRY(gather_spellings(&lookup->found, lookup, false));
    *out = lookup->found.count == 1 ? lookup->found.items[0] : 0;
    if (lookup->found.count)
        return RDL_OK;
    TRY(read_prefixed(&prefixed, lookup, false));
    *out = prefixed.scale;
    return RDL_OK;
}

static void add_decoded(Buffer *out, Span text)
{
    for (size_t i = 0; i < text.size; i++) {
        const int high =
            text.data[i] == '%' && i + 2 < text.size ? ascii_hex_value(text.data[i + 1]) : -1;
        const int low = high < 0 ? -1 : ascii_hex_value(text.data[i + 2]);
        buffer_add_char(out, (char)(low < 0 ? text.data[i] : high * 16 + low));
        i += low < 0 ? 0 : 2;
    }
}

Id scales_spelled_by(Scales *scales, Term term)
{
    Lookup lookup = {.scales = scales};
    Buffer symbol = {0};
    Id scale = 0;
    if (term.kind == TERM_LITERAL)
        buffer_add(&symbol, term.text);
    else if (span_starts(term.text, SPAN(NS_UNIT_SYMBOL)))
        add_decoded(&symbol, span_from(term.text, strlen(NS_UNIT_SYMBOL)));
    else if (span_starts(term.text, SPAN(NS_QUDT_UNIT)) &&
             !unit_symbol_of_qudt(&symbol, span_from(term.text, strlen(NS_QUDT_UNIT))))
        symbol.size = 0;
    if (buffer_status(&symbol) != RDL_OK ||
        (symbol.size && find_exactly(&scale, &lookup, buffer_span(&symbol)) != RDL_OK))
        txn_keep_error(scales->view->txn);
    buffer_free(&symbol);
    lookup_free(&lookup);
    return scale;
}

static bool is_scale(Scales *scales, Id thing)
{
    View *view = scales->view;
    bool found = scales_knows(scales, thing) || has_related(view, FACT_SCALE, thing, true);
    RELATED_EACH (class, view, FACT_CLASSIFICATION, thing, false)
        found |=
            view_is(view, class.other, NS_DM "Scale") || view_is(view, class.other, NS_LIS "Scale");
    RELATED_EACH (member, view, FACT_CLASSIFICATION, thing, true)
        return found || has_related(view, FACT_QUANTIFICATION, member.other, true);
    return found;
}

static RdlStatus gather_things(Lookup *lookup, const Prefixes *prefixes)
{
    Ids *found = &lookup->found;
    TRY(names_resolve(found, lookup->scales->view, prefixes, lookup->name));
    size_t kept = 0;
    VEC_EACH (const Id, thing, found)
        if (is_scale(lookup->scales, *thing))
            found->items[kept++] = scales_entry(lookup->scales, *thing);
    found->count = kept;
    return RDL_OK;
}

static RdlStatus refuse_ambiguous(Lookup *lookup)
{
    View *view = lookup->scales->view;
    Buffer *choices = &lookup->other;
    choices->size = 0;
    VEC_EACH (const Id, scale, &lookup->found) {
        const Multiple *multiple = scales_multiple(lookup->scales, *scale);
        const Id name = multiple ? 0 : view_object(view, *scale, NS_SCALE "name");
        buffer_add_string(choices, choices->size ? " or \"" : "\"");
        if (!multiple)
            buffer_add(choices, dictionary_term(view->txn, name ? name : *scale).text);
        else if (!unit_symbol_add_name(choices, span_of(multiple->symbol)))
            buffer_printf(choices, NS_UNIT_SYMBOL "%s", multiple->symbol);
        buffer_add_char(choices, '"');
    }
    return FAIL(RDL_AMBIGUOUS, "the unit \"%.*s\" is ambiguous; write %s", SPAN_QUOTE(lookup->name),
                buffer_string(choices));
}

static bool is_in_capitals(Span text)
{
    bool has_letter = false;
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] >= 'a' && text.data[i] <= 'z')
            return false;
        has_letter |= ascii_is_letter(text.data[i]);
    }
    return has_letter;
}

/// Keeps the scales that suit the context, if any does, and tells whether one did.
static bool narrow(Ids *scales, Lookup *lookup)
{
    size_t kept = 0;
    lookup->context->was_consulted = true;
    VEC_EACH (const Id, scale, scales)
        if (scales_suits(lookup->scales, *scale, lookup->context))
            scales->items[kept++] = *scale;
    scales->count = kept ? kept : scales->count;
    return kept;
}

static RdlStatus add_folded(Lookup *lookup)
{
    VEC_EACH (const Id, scale, &lookup->folded)
        TRY(VEC_PUSH(&lookup->found, *scale));
    ids_sort(&lookup->found);
    return RDL_OK;
}

static RdlStatus refuse_case(const Lookup *lookup)
{
    return FAIL(RDL_AMBIGUOUS,
                "the unit \"%.*s\" is ambiguous in a list typed in capitals; write its prefix in "
                "the right case, or its name in full",
                SPAN_QUOTE(lookup->name));
}

/// Capitals that are valid as written may still stand for another unit: H for the hour, MA for the
/// milliampere. `prefix` is 0 if the table has them as written.
static RdlStatus weigh_capitals(Lookup *lookup, int prefix)
{
    TRY(gather_spellings(&lookup->folded, lookup, true));
    if (!lookup->folded.count)
        return RDL_OK;
    const bool in_capitals = lookup->context->in_capitals;
    const bool written_suits = narrow(&lookup->found, lookup);
    const bool folded_suits = narrow(&lookup->folded, lookup);
    if (written_suits && !folded_suits)
        return prefix >= PETA && in_capitals ? refuse_case(lookup) : RDL_OK;
    // EA counts pieces: no plant has exaamperes.
    if ((folded_suits && !written_suits) || prefix > PETA)
        lookup->found.count = 0;
    const bool is_doubtful = prefix >= PETA || (prefix >= MEGA && in_capitals);
    return !lookup->found.count || is_doubtful ? add_folded(lookup) : RDL_OK;
}

/// Reads a name that is no symbol as written, such as BARG or Kw.
static RdlStatus gather_folded(Lookup *lookup, bool capitals)
{
    const Span wanted = buffer_span(&lookup->wanted);
    Ids *found = &lookup->found;
    TRY(gather_spellings(found, lookup, true));
    // Outside a list in capitals, mw and Mv do not tell milli from mega.
    if (!capitals && ascii_lower(*wanted.data) == 'm') {
        size_t kept = 0;
        VEC_EACH (const Id, scale, found)
            if (*wanted.data == 'M' &&
                span_starts(scales_symbol(lookup->scales, *scale), SPAN("M")))
                found->items[kept++] = *scale;
        found->count = kept;
    }
    // G may be the gauss, and k a thousand.
    if (wanted.size == 1 && *wanted.data != 'M' && !narrow(found, lookup))
        found->count = 0;
    Prefixed prefixed = {0};
    if (!found->count && capitals && wanted.size > 1)
        TRY(read_prefixed(&prefixed, lookup, true));
    return prefixed.scale ? VEC_PUSH(found, prefixed.scale) : RDL_OK;
}

/// A name of the table, or an SI unit's with any prefix; or the IRI of a symbol.
static RdlStatus gather_names(Lookup *lookup)
{
    TRY(gather(&lookup->found, lookup, NS_SCALE "name", true));
    if (lookup->found.count)
        return RDL_OK;
    Buffer *symbol = &lookup->other;
    symbol->size = 0;
    const Id scale = unit_symbol_of_name(symbol, buffer_span(&lookup->wanted))
                         ? scales_spelled_by(lookup->scales, term_string(buffer_span(symbol)))
                         : scales_spelled_by(lookup->scales, term_iri(lookup->name));
    return scale ? VEC_PUSH(&lookup->found, scale) : RDL_OK;
}

static RdlStatus gather_readings(Lookup *lookup, const Prefixes *prefixes)
{
    Ids *found = &lookup->found;
    const bool capitals = is_in_capitals(buffer_span(&lookup->wanted));
    Prefixed prefixed = {0};
    TRY(gather_spellings(found, lookup, false));
    if (!found->count)
        TRY(read_prefixed(&prefixed, lookup, false));
    lookup->as_written = prefixed.scale;
    if (prefixed.has_model)
        TRY(VEC_PUSH(found, prefixed.scale));
    if (found->count)
        return capitals && found->count == 1 ? weigh_capitals(lookup, prefixed.largest_prefix)
                                             : RDL_OK;
    TRY(gather_names(lookup));
    if (!found->count && lookup->wanted.size)
        TRY(gather_folded(lookup, capitals));
    // What measures nothing that is known comes late: T/H is not teslas per henry.
    if (!found->count && prefixed.scale)
        TRY(VEC_PUSH(found, prefixed.scale));
    return !found->count && prefixes ? gather_things(lookup, prefixes) : RDL_OK;
}

/// Whether a word is a prefix and a unit that no plant measures in, and that people who type in
/// capitals use for something else: MA for the milliampere, or MT for the metric ton.
static bool is_unlikely_word(Span word)
{
    if (word.size != 2)
        return false;
    // Mega is ordinary on the watt, the joule and the newton, and so are peta and exa on the joule.
    return word.data[0] == 'M' ? strchr("ACFHKLSTV", word.data[1]) != NULL
                               : strchr("PE", word.data[0]) && strchr("ACFHKLNSTVW", word.data[1]);
}

static bool has_unlikely_word(Span symbol)
{
    size_t start = 0;
    for (size_t i = 0; i <= symbol.size; i++) {
        if (i < symbol.size && ascii_is_letter(symbol.data[i]))
            continue;
        if (is_unlikely_word((Span){symbol.data + start, i - start}))
            return true;
        start = i + 1;
    }
    return false;
}

/// Refuses the one scale that was found if the writer may well have meant another.
static RdlStatus check_likely(const Lookup *lookup, Id scale)
{
    const Span symbol = buffer_span(&lookup->spaced);
    if (scales_multiple(lookup->scales, scale) && span_starts(symbol, SPAN("MM3")))
        return FAIL(RDL_AMBIGUOUS,
                    "the unit \"%.*s\" is ambiguous: MM3 may be cubic millimetres, or thousands or "
                    "millions of cubic metres; write mm3, or give the amount in m3",
                    SPAN_QUOTE(lookup->name));
    if (!lookup->context->doubts_capitals || scale != lookup->as_written ||
        !has_unlikely_word(symbol))
        return RDL_OK;
    Buffer name = {0};
    if (!unit_symbol_add_name(&name, symbol))
        buffer_printf(&name, NS_UNIT_SYMBOL "%.*s", SPAN_QUOTE(symbol));
    const RdlStatus status = FAIL(
        RDL_AMBIGUOUS,
        "the unit \"%.*s\" is ambiguous: its capitals make it \"%s\", which is unlikely; write "
        "that if you mean it, or else the symbol in its right case, such as mA, ms or t",
        SPAN_QUOTE(lookup->name), buffer_string(&name));
    buffer_free(&name);
    return status;
}

static RdlStatus look_up(Id *out, Lookup *lookup, const Prefixes *prefixes)
{
    Ids *found = &lookup->found;
    TRY(set_wanted(lookup, lookup->name));
    TRY(gather_readings(lookup, prefixes));
    ids_sort(found);
    TRY(buffer_status(&lookup->other));
    // Only a property tells that a bare C or F is a temperature.
    if (found->count > 1 && (!lookup->context->like || lookup->wanted.size > 1))
        narrow(found, lookup);
    if (found->count > 1)
        return refuse_ambiguous(lookup);
    *out = found->count ? found->items[0] : 0;
    return *out ? check_likely(lookup, *out)
                : FAIL(RDL_NOT_FOUND,
                       "\"%.*s\" is no known unit; units are never guessed, so check its spelling "
                       "or declare it",
                       SPAN_QUOTE(lookup->name));
}

RdlStatus scales_named_in(Id *out, Scales *scales, const Prefixes *prefixes, Span name,
                          UnitContext *context)
{
    Lookup lookup = {.scales = scales, .name = text_trim(name), .context = context};
    const RdlStatus status = look_up(out, &lookup, prefixes);
    lookup_free(&lookup);
    return status;
}

RdlStatus scales_named(Id *out, Scales *scales, const Prefixes *prefixes, Span name)
{
    return scales_named_in(out, scales, prefixes, name, &(UnitContext){0});
}
