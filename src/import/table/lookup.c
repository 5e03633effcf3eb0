// What a name in a cell means: a thing of the command's sheets, of the store, or of Part 2.
#include "base/iri.h"
#include "base/text.h"
#include "import/table/library.h"
#include "model/stand_ins.h"

/// Of several things with a name, one that has more of these wins.
enum {
    CURRENT = 1, ///< It is not retired.
    ALLOWED = 2,
    UNDER_BASE = 4,
    NEARBY = 8,          ///< In the same sheet, or in the command's RDF files.
    OF_THE_LIBRARY = 16, ///< In the library that the sheet's layout is written for.
    OF_THE_SORT = 32
};

typedef struct {
    unsigned score;
    Id best, rival;
} Choice;

/// RDF often does not tell a property from another class, so one may stand for the other.
static unsigned score_sort(Sort wanted, Sort sort)
{
    return wanted & sort ? OF_THE_SORT : wanted & SORT_CLASSES && sort & SORT_CLASSES ? ALLOWED : 0;
}

static void consider(Choice *choice, Id thing, unsigned score)
{
    if (score > choice->score)
        *choice = (Choice){.score = score, .best = thing};
    else if (score && score == choice->score && thing != choice->best)
        choice->rival = thing;
}

static RdlStatus refuse_ambiguous(Name name, Term first, Term second)
{
    (void)CELL_FAIL(name.table, name.cell,
                    "\"%.*s\" could mean <%s> or <%s>; write the IRI or the code instead, or give "
                    "the sheet its own base",
                    SPAN_QUOTE(name.text), second.text.data, first.text.data);
    return error_suggest("base", NULL);
}

/// Whether the names in a table only count together with something else, as those of a picklist's
/// values do. Such a name alone never means a class or a property.
static bool has_qualified_names(const Table *table)
{
    if (!table || table->layout->rows != ROWS_THINGS)
        return false;
    VEC_EACH (const Binding, binding, &table->bindings)
        if ((binding->field == FIELD_GROUP && !binding->column->predicate) ||
            (binding->field == FIELD_NAME && binding->column->suffix))
            return true;
    return false;
}

RdlStatus lookup_in_sheets(Id *out, Register *things, Name name, char kind, const char *number)
{
    Choice choice = {0};
    for (uint32_t place = register_find_key(things, kind, name.text); place;) {
        const KeyedThing *keyed = &things->keyed.items[place - 1];
        const Entry *entry = register_entry(things, keyed->thing);
        const bool is_excluded = !(name.sort & SORT_OTHER) && kind != KEY_IDENTIFIER &&
                                 has_qualified_names(keyed->table);
        const unsigned score = is_excluded ? 0 : score_sort(name.sort, entry->sort);
        if (score && (!number || !entry->number || !strcmp(number, entry->number)))
            consider(&choice, keyed->thing,
                     score + (keyed->table == name.table ? NEARBY : 0) +
                         (entry->current ? CURRENT : 0));
        place = keyed->next;
    }
    *out = choice.best;
    return choice.rival
               ? refuse_ambiguous(name, term_decode(interner_get(&things->terms, choice.best)),
                                  term_decode(interner_get(&things->terms, choice.rival)))
               : RDL_OK;
}

static Sort sort_by_types(Register *things, Id thing)
{
    View *view = &things->reasoner.view;
    Sort sort = 0;
    RELATED_EACH (type, view, FACT_CLASSIFICATION, thing, false) {
        sort |= view_is(view, type.other, NS_DM "FunctionalPhysicalObject")     ? SORT_TAG
                : view_is(view, type.other, NS_DM "MaterializedPhysicalObject") ? SORT_ITEM
                : view_is(view, type.other, NS_DM "Scale")                      ? SORT_OTHER
                : walk_find(&things->kinds[1], type.other)                      ? SORT_PROPERTY
                : walk_find(&things->kinds[0], type.other)                      ? SORT_CLASS
                                                                                : 0;
    }
    return sort & SORT_PROPERTY ? SORT_PROPERTY : sort & SORT_OTHER ? SORT_OTHER : sort;
}

static Sort sort_of(Register *things, Id thing)
{
    View *view = &things->reasoner.view;
    const Sort sort = sort_by_types(things, thing);
    if (sort)
        return sort;
    if (has_related(view, FACT_CLASS, thing, false) ||
        has_related(view, FACT_SPECIALIZATION, thing, false) ||
        has_related(view, FACT_SPECIALIZATION, thing, true) ||
        has_related(view, FACT_CLASSIFICATION, thing, true))
        return SORT_CLASS;
    return has_related(view, FACT_CLASSIFICATION, thing, false) ? SORT_INDIVIDUALS : SORT_ANY;
}

static RdlStatus adopt(Id *out, Register *things, Name name, Id stored)
{
    const Term term = dictionary_term(things->import->txn, stored);
    const Sort sort = sort_of(things, stored);
    const size_t known = things->entries.count;
    TRY(register_add_term(out, things, term, sort));
    if (*out > known) {
        const bool minted = span_equal(term.text, register_mint(things, sort, name.text));
        *register_entry(things, *out) =
            (Entry){.sort = sort, .foreign = !minted, .described = true, .borrowed = minted};
    }
    return RDL_OK;
}

/// Whether a thing is a picklist or a value in one, and the name is only the start of its label.
static bool is_bare_picklist_name(Register *things, Span name, Id thing)
{
    View *view = &things->reasoner.view;
    const Id term = view_object(view, thing, NS_RDFS "label");
    const Span label = term ? dictionary_term(view->txn, term).text : SPAN("");
    if (label.size <= name.size || !span_starts(span_from(label, name.size), SPAN(" (")) ||
        !text_equal_folded((Span){label.data, name.size}, name))
        return false;
    RELATED_EACH (group, view, FACT_CLASSIFICATION, thing, false) {
        if (view_is(view, group.other, NS_DM "EnumeratedSetOfClass"))
            return true;
        RELATED_EACH (type, view, FACT_CLASSIFICATION, group.other, false)
            if (view_is(view, type.other, NS_DM "EnumeratedSetOfClass"))
                return true;
    }
    return false;
}

static bool is_in_library(View *view, Name name, Id thing)
{
    const char *start = name.table ? name.table->layout->codes : NULL;
    if (!start)
        return false;
    RELATED_EACH (code, view, FACT_IDENTIFIER, thing, false)
        if (span_starts(dictionary_term(view->txn, code.other).text, span_of(start)))
            return true;
    return false;
}

static unsigned score_stored(Register *things, Name name, Id term, Id thing)
{
    View *view = &things->reasoner.view;
    // The facts of a graph that is being replaced outlast its statements.
    if (!scan_finds(view_quads(view, term)) || view_is_builtin(view, thing) ||
        is_stand_in(view, thing) ||
        (!(name.sort & SORT_OTHER) && is_bare_picklist_name(things, name.text, thing)))
        return 0;
    const unsigned score = score_sort(name.sort, sort_of(things, thing));
    const bool under_base =
        things->import->options->base &&
        span_starts(dictionary_term(view->txn, term).text, buffer_span(&things->base));
    return score ? score + (bitset_has(things->import->mentioned, term) ? NEARBY : 0) +
                       (is_in_library(view, name, thing) ? OF_THE_LIBRARY : 0) +
                       (under_base ? UNDER_BASE : 0) + (view_is_retired(view, thing) ? 0 : CURRENT)
                 : 0;
}

/// It may be meant, or be another plant's tag of the same name.
static RdlStatus warn_of_outsider(Register *things, Name name, Choice choice)
{
    if (!things->import->options->base || choice.score & (UNDER_BASE | NEARBY) ||
        things->has_outsider || !(sort_of(things, choice.best) & SORT_TAG & name.sort))
        return RDL_OK;
    things->has_outsider = true;
    return table_warn(
        name.table, name.cell,
        "\"%.*s\" is taken to be <%s>, outside the base; if this is another plant, load its "
        "tag list first",
        SPAN_QUOTE(name.text), dictionary_term(things->import->txn, choice.best).text.data);
}

/// Passes over what lacks the points that are `needed`.
static RdlStatus choose_stored(Id *out, Register *things, Name name, Fit first, Fit last,
                               unsigned needed)
{
    View *view = &things->reasoner.view;
    Choice choice = {0};
    *out = 0;
    TRY(names_match(&things->matches, view, name.text));
    for (Fit fit = first; fit <= last && !choice.best; fit++) {
        const Tuples matches = tuples_with(&things->matches.found, fit);
        VEC_EACH (const Tuple, match, &matches) {
            const Id thing = view_thing(view, match->at[NAMED_TERM]);
            const unsigned score = score_stored(things, name, match->at[NAMED_TERM], thing);
            consider(&choice, thing, (score & needed) == needed ? score : 0);
        }
    }
    if (choice.rival)
        return refuse_ambiguous(name, dictionary_term(view->txn, choice.best),
                                dictionary_term(view->txn, choice.rival));
    if (!choice.best)
        return RDL_OK;
    TRY(warn_of_outsider(things, name, choice));
    return adopt(out, things, name, choice.best);
}

RdlStatus lookup_in_store(Id *out, Register *things, Name name, Fit first, Fit last)
{
    return choose_stored(out, things, name, first, last, 0);
}

RdlStatus lookup_under_base(Id *out, Register *things, Name name)
{
    return choose_stored(out, things, name, FIT_LABEL, FIT_LABEL,
                         things->import->options->base ? UNDER_BASE : 0);
}

static Span keyed_text(Register *things, const char *key, const Cell *cell)
{
    things->scratch.size = 0;
    buffer_printf(&things->scratch, "%s %s", key, cell->text);
    return buffer_span(&things->scratch);
}

RdlStatus lookup_add_keys(Register *things, Id thing, const Table *table, SheetRow row)
{
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++) {
        const Binding *binding = table_binding(table, cell);
        if (binding_gives_key(binding))
            TRY(register_add_key(things, KEY_TEXT, keyed_text(things, binding->column->key, cell),
                                 thing, table));
    }
    return RDL_OK;
}

RdlStatus lookup_by_key(Id *out, Register *things, Name name)
{
    View *view = &things->reasoner.view;
    const char *key = table_binding(name.table, name.cell)->column->key;
    Name keyed = name;
    keyed.text = keyed_text(things, key, name.cell);
    TRY(lookup_in_sheets(out, things, keyed, KEY_TEXT, NULL));
    const Tuple stated =
        TUPLE(view_find(view, key), dictionary_find(view->txn, term_string(name.text)));
    if (*out || !stated.at[0] || !stated.at[1])
        return RDL_OK;
    Choice choice = {0};
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, stated, 2)) {
        const Id term = scan.tuple.at[POS_SUBJECT];
        const bool is_near =
            span_starts(dictionary_term(view->txn, term).text, buffer_span(&things->base));
        consider(&choice, term,
                 ALLOWED + (is_near ? UNDER_BASE : 0U) +
                     (view_is_retired(view, term) ? 0U : CURRENT));
    }
    if (choice.rival)
        return refuse_ambiguous(name, dictionary_term(view->txn, choice.best),
                                dictionary_term(view->txn, choice.rival));
    return choice.best ? adopt(out, things, name, choice.best) : RDL_OK;
}

static RdlStatus add_entities(Register *things)
{
    View *view = &things->reasoner.view;
    const Tuple entities =
        TUPLE(view_find(view, NS_RDF "type"), view_find(view, NS_EXPRESS "Entity"));
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, entities, 2)) {
        const Term term = dictionary_term(view->txn, scan.tuple.at[POS_SUBJECT]);
        Id thing = 0;
        if (!span_starts(term.text, SPAN(NS_DM)))
            continue;
        TRY(register_add_term(&thing, things, term, SORT_CLASS));
        register_entry(things, thing)->foreign = register_entry(things, thing)->described = true;
        TRY(register_add_key(things, KEY_ENTITY, iri_local_name(term.text), thing, NULL));
    }
    things->has_entities = true;
    return RDL_OK;
}

RdlStatus lookup_entity(Id *out, Register *things, Span name, bool exact)
{
    TRY(things->has_entities ? RDL_OK : add_entities(things));
    const uint32_t place = register_find_key(things, KEY_ENTITY, name);
    *out = place ? things->keyed.items[place - 1].thing : 0;
    if (*out && exact &&
        !span_equal(iri_local_name(term_decode(interner_get(&things->terms, *out)).text), name))
        *out = 0;
    return RDL_OK;
}

/// A prefixed name, which counts only if the store has its IRI.
static RdlStatus lookup_prefixed(Id *out, Register *things, Name name)
{
    View *view = &things->reasoner.view;
    VEC_EACH (const Prefix, prefix, &things->prefixes.chosen) {
        const Id term = names_expand(&things->iri, prefix, name.text)
                            ? dictionary_find(view->txn, term_iri(buffer_span(&things->iri)))
                            : 0;
        if (term && quads_mention(view->txn, term))
            return adopt(out, things, name, term);
    }
    return RDL_OK;
}

static RdlStatus lookup_loosely(Id *out, Register *things, Name name)
{
    if (name.sort != SORT_CLASS || !things->case_matters)
        TRY(lookup_in_sheets(out, things, name, KEY_FOLDED, NULL));
    else if (register_find_key(things, KEY_FOLDED, name.text))
        return RDL_OK;
    if (!*out)
        TRY(lookup_in_sheets(out, things, name, KEY_SYNONYM, NULL));
    if (!*out)
        TRY(lookup_in_store(out, things, name, FIT_FOLDED_LABEL, FIT_FOLDED_OTHER));
    return !*out && name.sort == SORT_CLASS ? lookup_entity(out, things, name.text, false) : RDL_OK;
}

/// A sheet that is written for one library means that library's class, in whatever case.
static RdlStatus lookup_in_library(Id *out, Register *things, Name name)
{
    if (!name.table || !name.table->layout->codes || name.sort & SORT_INDIVIDUALS)
        return RDL_OK;
    TRY(choose_stored(out, things, name, FIT_LABEL, FIT_LABEL, OF_THE_LIBRARY));
    TRY(*out || things->case_matters ? RDL_OK
                                     : lookup_in_sheets(out, things, name, KEY_FOLDED, NULL));
    return *out ? RDL_OK
                : choose_stored(out, things, name, FIT_FOLDED_LABEL, FIT_FOLDED_OTHER,
                                OF_THE_LIBRARY);
}

/// Otherwise the name just as it is written wins, wherever it is, over one that differs in case or
/// spacing.
static RdlStatus lookup_beyond_sheets(Id *out, Register *things, Name name)
{
    TRY(lookup_in_library(out, things, name));
    TRY(*out ? RDL_OK : lookup_in_store(out, things, name, FIT_LABEL, FIT_LABEL));
    if (!*out && name.sort == SORT_CLASS)
        TRY(lookup_entity(out, things, name.text, true));
    if (!*out && span_find(name.text, SPAN(":")))
        TRY(lookup_prefixed(out, things, name));
    return *out ? RDL_OK : lookup_loosely(out, things, name);
}

RdlStatus register_find(Id *out, Register *things, Name name)
{
    const char remembered = (char)(KEY_RESOLVED + name.sort);
    // A row may have given an IRI of any scheme, and with a separator in it.
    *out = span_find(name.text, SPAN(":"))
               ? interner_find(&things->terms, term_encode(&things->scratch, term_iri(name.text)))
               : 0;
    if (!*out)
        TRY(lookup_in_sheets(out, things, name, KEY_NAME, NULL));
    if (!*out)
        TRY(lookup_in_sheets(out, things, name, KEY_IDENTIFIER, NULL));
    if (*out)
        return RDL_OK;
    const uint32_t place = register_find_key(things, remembered, name.text);
    if (place) {
        *out = things->keyed.items[place - 1].thing;
        return RDL_OK;
    }
    if (looks_like_iri(name.text)) {
        const Span iri =
            name.text.data[0] == '<' ? (Span){name.text.data + 1, name.text.size - 2} : name.text;
        const Id stored = dictionary_find(things->import->txn, term_iri(iri));
        TRY(stored ? adopt(out, things, name, stored) : RDL_OK);
    } else {
        TRY(lookup_beyond_sheets(out, things, name));
    }
    return *out ? register_add_key(things, remembered, name.text, *out, NULL) : RDL_OK;
}
