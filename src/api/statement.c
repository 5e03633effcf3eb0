// Adding and removing single statements, whose terms come from the caller and must be checked.
#include "api/transaction.h"
#include "base/iri.h"
#include "base/text.h"
#include "syntax/rdf/parse.h"
#include "syntax/rdf/tokens.h"

#include <inttypes.h>

static const char *const place_names[] = {
    [SUBJECT] = "subject", [PREDICATE] = "predicate", [OBJECT] = "object", [GRAPH] = "graph"};

static RdlStatus check_iri(Span iri, const char *place)
{
    return iri_is_valid(iri) ? RDL_OK
                             : FAIL(RDL_BAD_ARGUMENT, "the %s \"%.*s\" is not an absolute IRI",
                                    place, SPAN_QUOTE(iri));
}

static RdlStatus read_literal(Term *out, const RdlTerm *given, Span text)
{
    const char *language = given->language && *given->language ? given->language : NULL;
    const char *datatype = given->datatype;
    if (language && !token_is_language(span_of(language)))
        return FAIL(RDL_BAD_ARGUMENT, "\"%s\" is not a language tag", language);
    if (datatype)
        TRY(check_iri(span_of(datatype), "datatype"));
    if (datatype && (language != NULL) != (strcmp(datatype, NS_RDF "langString") == 0))
        return FAIL(RDL_BAD_ARGUMENT, "a literal with a language can have no datatype but "
                                      "rdf:langString, and that datatype needs a language");
    *out = (Term){TERM_LITERAL, text, language, language ? NULL : datatype};
    return RDL_OK;
}

static RdlStatus read_stored_blank(Term *out, Txn *txn, RdlId id)
{
    if (id <= dictionary_size(txn)) {
        *out = dictionary_term(txn, (Id)id);
        if (out->kind == TERM_BLANK && out->text.size)
            return RDL_OK;
    }
    TRY(txn_status(txn));
    return FAIL(RDL_BAD_ARGUMENT, "%" PRIu64 " is not the id of a blank node in this store",
                (uint64_t)id);
}

/// The caller's label is spelled in hexadecimal, so that every RDF syntax can write it.
static RdlStatus label_new_blank(Term *out, Buffer *label, uint64_t scope, Span text)
{
    label->size = 0;
    buffer_printf(label, "%016" PRIx64 "%c", scope, BLANK_LABELLED);
    for (size_t i = 0; i < text.size; i++)
        buffer_printf(label, "%02x", (unsigned char)text.data[i]);
    *out = (Term){.kind = TERM_BLANK, .text = buffer_span(label)};
    return buffer_status(label);
}

/// The term may point into `label` or into the store, so it must be copied before the next write.
static RdlStatus read_term(Term *out, Buffer *label, const RdlTransaction *transaction,
                           const RdlTerm *given, unsigned column)
{
    const char *place = place_names[column];
    if (!given)
        return FAIL(RDL_BAD_ARGUMENT, "the %s must not be NULL", place);
    if (column == PREDICATE && given->kind != RDL_TERM_IRI)
        return FAIL(RDL_BAD_ARGUMENT, "the predicate must be an IRI");
    if (given->kind == RDL_TERM_BLANK && given->id)
        return read_stored_blank(out, transaction->change.txn, given->id);
    if (!given->text)
        return FAIL(RDL_BAD_ARGUMENT, "the text of the %s must not be NULL", place);
    const Span text = given->length ? (Span){given->text, given->length} : span_of(given->text);
    if (text_valid_size(text) != text.size)
        return FAIL(RDL_BAD_ARGUMENT, "the %s is not UTF-8", place);
    if (given->kind == RDL_TERM_BLANK)
        return label_new_blank(out, label, transaction->blank_scope, text);
    if (given->kind == RDL_TERM_LITERAL && column == OBJECT)
        return read_literal(out, given, text);
    if (given->kind != RDL_TERM_IRI)
        return FAIL(RDL_BAD_ARGUMENT, "the %s cannot be this kind of term", place);
    if (column == GRAPH && span_equal(text, SPAN(BUILTIN_GRAPH_IRI)))
        return FAIL(RDL_BAD_ARGUMENT, RESERVED_GRAPH_MESSAGE);
    *out = term_iri(text);
    return check_iri(text, place);
}

static RdlStatus number_terms(Tuple *out, Buffer *label, RdlTransaction *transaction,
                              const RdlTerm *const terms[TUPLE_WIDTH])
{
    for (unsigned column = 0; column < TUPLE_WIDTH; column++) {
        Term term = {0};
        if (column == GRAPH && !terms[GRAPH])
            continue;
        TRY(read_term(&term, label, transaction, terms[column], column));
        TRY(batch_term(&out->at[column], &transaction->change.batch, term));
    }
    return RDL_OK;
}

/// Statements wait in the batch for as long as they are all added, or all removed.
static RdlStatus change_statement(RdlTransaction *transaction,
                                  const RdlTerm *const terms[TUPLE_WIDTH], bool removing)
{
    Change *change = &transaction->change;
    if (change->removing != removing)
        TRY(change_start_step(change, removing));
    Tuple quad = TUPLE(0);
    Buffer label = {0};
    const RdlStatus status = number_terms(&quad, &label, transaction, terms);
    buffer_free(&label);
    TRY(status);
    TRY(VEC_PUSH(&change->batch.quads, quad));
    change->tally.read++;
    return change_grew(change);
}

RdlStatus rdl_transaction_add(RdlTransaction *transaction, const RdlTerm *subject,
                              const RdlTerm *predicate, const RdlTerm *object, const RdlTerm *graph)
{
    const RdlTerm *const terms[] = {subject, predicate, object, graph};
    RETURN_STEP(transaction, change_statement(transaction, terms, false));
}

RdlStatus rdl_transaction_remove(RdlTransaction *transaction, const RdlTerm *subject,
                                 const RdlTerm *predicate, const RdlTerm *object,
                                 const RdlTerm *graph)
{
    const RdlTerm *const terms[] = {subject, predicate, object, graph};
    RETURN_STEP(transaction, change_statement(transaction, terms, true));
}
