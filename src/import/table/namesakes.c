#include "import/table/namesakes.h"

#include "base/text.h"

static const Cell *scope_of(const Line *line, Sort sort)
{
    return sort == SORT_TAG    ? filled_cell_in(line, FIELD_PLANT)
           : sort == SORT_ITEM ? filled_cell_in(line, FIELD_MAKER)
                               : NULL;
}

static const char *predicate_of(Sort sort)
{
    return sort == SORT_TAG ? NS_DCTERMS "spatial" : NS_DCTERMS "creator";
}

static Span scoped_key(Register *things, Name name, const Cell *scope)
{
    Buffer *key = &things->scratch;
    key->size = 0;
    buffer_add_char(key, (char)name.sort);
    buffer_add(key, name.text);
    if (scope) {
        buffer_add_char(key, '\0');
        buffer_add(key, text_fold(&things->folded, span_of(scope->text)));
    }
    return buffer_span(key);
}

/// The plant or the maker that the store has for a thing, or an empty text.
static Span stored_scope(Register *things, Id stored, Sort sort)
{
    View *view = &things->reasoner.view;
    const Id text = stored ? view_object(view, stored, predicate_of(sort)) : 0;
    return text ? dictionary_term(view->txn, text).text : SPAN("");
}

/// `is_taken` tells whether another plant or maker has the name.
static RdlStatus find_scoped(Id *out, bool *is_taken, Register *things, Name name,
                             const Cell *scope)
{
    const uint32_t place = register_find_key(things, KEY_SCOPED, scoped_key(things, name, scope));
    *out = place ? things->keyed.items[place - 1].thing : 0;
    if (*out)
        return RDL_OK;
    *is_taken = register_find_key(things, KEY_SCOPED, scoped_key(things, name, NULL));
    TRY(names_match(&things->matches, &things->reasoner.view, name.text));
    const Tuples matches = tuples_with(&things->matches.found, FIT_LABEL);
    VEC_EACH (const Tuple, match, &matches) {
        const Id stored = match->at[NAMED_TERM];
        const Span other = stored_scope(things, stored, name.sort);
        const Term term = dictionary_term(things->import->txn, stored);
        if (!other.size ||
            (things->import->options->base && !span_starts(term.text, buffer_span(&things->base))))
            continue;
        *is_taken = true;
        if (!text_equal_folded(other, span_of(scope->text)))
            continue;
        const size_t known = things->entries.count;
        TRY(register_add_term(out, things, term, name.sort));
        if (*out > known) {
            const bool minted = span_starts(term.text, register_mint(things, name.sort, name.text));
            *register_entry(things, *out) = (Entry){
                .sort = name.sort, .foreign = !minted, .described = true, .borrowed = minted};
        }
        return register_add_key(things, KEY_SCOPED, scoped_key(things, name, scope), *out, NULL);
    }
    return RDL_OK;
}

RdlStatus namesake_in_scope(Id *out, const Line *line, Name name)
{
    const Cell *scope = scope_of(line, name.sort);
    bool is_taken = false;
    *out = 0;
    return scope ? find_scoped(out, &is_taken, line->things, name, scope) : RDL_OK;
}

RdlStatus namesake_find(Id *out, const Line *line, Name name)
{
    TRY(namesake_in_scope(out, line, name));
    return *out ? RDL_OK : register_find(out, line->things, name);
}

RdlStatus namesake_choose(Id *out, const Line *line, Name name)
{
    const Cell *scope = scope_of(line, name.sort);
    bool is_taken = false;
    *out = 0;
    TRY(scope ? find_scoped(out, &is_taken, line->things, name, scope) : RDL_OK);
    return *out || !is_taken ? RDL_OK : register_own(out, line->things, name, scope->text);
}

RdlStatus namesake_claim(const Line *line, Name name, Id thing)
{
    Register *things = line->things;
    const Cell *scope = scope_of(line, name.sort);
    if (!scope)
        return RDL_OK;
    TRY(register_add_key(things, KEY_SCOPED, scoped_key(things, name, scope), thing, NULL));
    TRY(register_add_key(things, KEY_SCOPED, scoped_key(things, name, NULL), thing, NULL));
    emit(&things->out, register_term(things, thing), predicate_of(name.sort),
         emit_term(&things->out, term_string(span_of(scope->text))));
    return RDL_OK;
}

RdlStatus namesake_refer(Id *out, const Line *line, Name name, bool expected)
{
    TRY(namesake_choose(out, line, name));
    TRY(*out ? RDL_OK : register_refer(out, line->things, name, expected));
    return namesake_claim(line, name, *out);
}
