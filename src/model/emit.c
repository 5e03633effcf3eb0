#include "model/emit.h"

#include "base/number.h"
#include "model/dates.h"

const Reified reified_specialization = {NS_DM "Specialization", NS_DM "hasSubclass",
                                        NS_DM "hasSuperclass"};
const Reified reified_classification = {NS_DM "Classification", NS_DM "hasClassified",
                                        NS_DM "hasClassifier"};
const Reified reified_identification = {NS_DM "ClassOfIdentification", NS_DM "hasRepresented",
                                        NS_DM "hasPattern"};

const Reified reified_temporal_part = {NS_DM "TemporalWholePart", NS_DM "hasPart",
                                       NS_DM "hasWhole"};
const Reified reified_part = {NS_DM "CompositionOfIndividual", NS_DM "hasPart", NS_DM "hasWhole"};
const Reified reified_beginning = {NS_DM "Beginning", NS_DM "hasWhole", NS_DM "hasPart"};
const Reified reified_ending = {NS_DM "Ending", NS_DM "hasWhole", NS_DM "hasPart"};

const Reified reified_limit = {NS_DM "ClassOfIndirectProperty", NS_DM "hasClassOfPossessor",
                               NS_DM "hasPropertySpace"};

const Reified reified_connection = {NS_DM "ConnectionOfIndividual", NS_DM "hasSide1",
                                    NS_DM "hasSide2"};

static void keep(Emitter *emitter, RdlStatus status)
{
    if (status != RDL_OK && emitter->failure.status == RDL_OK)
        error_save(&emitter->failure);
}

Id emit_term(Emitter *emitter, Term term)
{
    Id number = 0;
    keep(emitter, batch_term(&number, emitter->batch, term));
    return number;
}

Id emit_iri(Emitter *emitter, const char *iri)
{
    Memo *memo = emitter->memo;
    const size_t slot = memo ? hash_pair((uintptr_t)iri, 0) % COUNT_OF(memo->iris) : 0;
    if (memo && memo->iris[slot].iri == iri)
        return memo->iris[slot].number;
    const Id number = emit_term(emitter, term_iri(span_of(iri)));
    if (memo) {
        memo->iris[slot].iri = iri;
        memo->iris[slot].number = number;
    }
    return number;
}

/// Returns the place that remembers the node for these bytes, which holds 0 until the node is made.
/// Returns `spare` if there is no such place.
static Id *recall(Emitter *emitter, const void *key, size_t size, Id *spare)
{
    Memo *memo = emitter->memo;
    Id number = 0;
    if (memo)
        keep(emitter, interner_add(&number, &memo->keys, (Span){key, size}));
    if (number && number > memo->nodes.count)
        keep(emitter, VEC_PUSH(&memo->nodes, 0));
    return number && number <= memo->nodes.count ? &memo->nodes.items[number - 1] : spare;
}

void memo_free(Memo *memo)
{
    interner_free(&memo->keys);
    free(memo->nodes.items);
    *memo = (Memo){0};
}

Id emit_literal(Emitter *emitter, const char *text, const char *datatype)
{
    return emit_term(emitter, (Term){TERM_LITERAL, span_of(text), NULL, datatype});
}

static void add_hex(Buffer *out, uint64_t number, unsigned digits)
{
    while (digits--)
        buffer_add_char(out, "0123456789abcdef"[number >> digits * 4 & 15]);
}

Id emit_minted(Emitter *emitter, const char *word, const Id *terms)
{
    uint64_t high = hash_bytes(span_of(word), 1);
    uint64_t low = hash_bytes(span_of(word), 2);
    for (; *terms; terms++) {
        high = hash_bytes(interner_get(&emitter->batch->terms, *terms), high);
        low = hash_bytes(interner_get(&emitter->batch->terms, *terms), low);
    }
    Buffer *iri = &emitter->scratch;
    iri->size = 0;
    buffer_add_string(iri, emitter->base ? emitter->base : NS_MINTED);
    buffer_add_char(iri, 'R');
    add_hex(iri, high, 16);
    add_hex(iri, low, 8);
    keep(emitter, buffer_status(iri));
    return emit_term(emitter, term_iri(buffer_span(iri)));
}

void emit_statement(Emitter *emitter, Id subject, Id predicate, Id object)
{
    keep(emitter,
         VEC_PUSH(&emitter->batch->quads, TUPLE(subject, predicate, object, emitter->graph)));
}

void emit(Emitter *emitter, Id subject, const char *predicate, Id object)
{
    emit_statement(emitter, subject, emit_iri(emitter, predicate), object);
}

Id emit_blank(Emitter *emitter)
{
    Buffer *label = &emitter->scratch;
    label->size = 0;
    add_hex(label, emitter->blank_scope, 16);
    add_hex(label, ++emitter->blanks, 9);
    keep(emitter, buffer_status(label));
    return emit_term(emitter, (Term){.kind = TERM_BLANK, .text = buffer_span(label)});
}

Id emit_list(Emitter *emitter, const Id *items, size_t count)
{
    Id rest = emit_iri(emitter, NS_RDF "nil");
    while (count--) {
        const Id cell = emit_blank(emitter);
        emit(emitter, cell, NS_RDF "first", items[count]);
        emit(emitter, cell, NS_RDF "rest", rest);
        rest = cell;
    }
    return rest;
}

Id emit_type(Emitter *emitter, Id subject, const char *type)
{
    emit(emitter, subject, NS_RDF "type", emit_iri(emitter, type));
    return subject;
}

Id emit_relationship(Emitter *emitter, Id node, const Reified *kind, Id first, Id second)
{
    node = emit_type(emitter, node ? node : EMIT_MINTED(emitter, kind->type, first, second),
                     kind->type);
    emit(emitter, node, kind->first, first);
    emit(emitter, node, kind->second, second);
    return node;
}

Id emit_string(Emitter *emitter, Id literal)
{
    const Id node = EMIT_MINTED(emitter, "string", literal);
    emit(emitter, emit_type(emitter, node, NS_DM "ExpressString"), NS_DM "hasContent", literal);
    return node;
}

Id emit_date(Emitter *emitter, Moment moment)
{
    const Date date = moment_date(moment);
    const Id node =
        emit_type(emitter, EMIT_MINTED(emitter, moment_text(moment).text, 0), GREGORIAN_IRI);
    for (unsigned i = 0; i < date.count; i++)
        emit(emitter, node, date_attributes[i],
             emit_literal(emitter, number_exact(date.fields[i]).text,
                          i == SECOND ? NS_XSD "double" : NS_XSD "integer"));
    return node;
}

static Id emit_point(Emitter *emitter, const Reified *kind, Id thing, Moment moment)
{
    const Id date = emit_date(emitter, moment);
    const Id point = moment_is_exact(moment) ? EMIT_MINTED(emitter, "point", date)
                                             : EMIT_MINTED(emitter, kind->type, date, thing);
    emit_relationship(emitter, 0, &reified_identification,
                      emit_type(emitter, point, NS_DM "PointInTime"), date);
    return point;
}

void emit_bound(Emitter *emitter, Id thing, bool ending, Moment moment)
{
    const Reified *kind = ending ? &reified_ending : &reified_beginning;
    // Two things dated to one month need not share an instant.
    Id own = 0;
    Id *point = moment_is_exact(moment)
                    ? recall(emitter, &moment.earliest, sizeof moment.earliest, &own)
                    : &own;
    *point = *point ? *point : emit_point(emitter, kind, thing, moment);
    emit_relationship(emitter, 0, kind, thing, *point);
}

Id emit_number(Emitter *emitter, double number)
{
    return emit_literal(emitter, number_exact(number).text, NS_XSD "double");
}

static Id emit_quantified(Emitter *emitter, double number, Id scale)
{
    static const Reified quantification = {NS_DM "PropertyQuantification", NS_DM "hasInput",
                                           NS_DM "hasResult"};
    const Id digits = emit_number(emitter, number);
    const Id pattern =
        emit_type(emitter, EMIT_MINTED(emitter, "real", digits), NS_DM "ExpressReal");
    const Id real = emit_type(emitter, EMIT_MINTED(emitter, "number", digits), NS_DM "RealNumber");
    const Id property =
        emit_type(emitter, EMIT_MINTED(emitter, "property", digits, scale), NS_DM "Property");
    emit(emitter, pattern, NS_DM "hasContent", digits);
    emit_relationship(emitter, 0, &reified_identification, real, pattern);
    const Id node = emit_relationship(emitter, 0, &quantification, property, real);
    if (scale)
        emit(emitter, node, NS_RDF "type", scale);
    return property;
}

Id emit_amount(Emitter *emitter, double number, Id scale)
{
    const double key[] = {number, scale};
    Id own = 0;
    Id *property = recall(emitter, key, sizeof key, &own);
    *property = *property ? *property : emit_quantified(emitter, number, scale);
    return *property;
}

Id emit_range(Emitter *emitter, Id low, Id high)
{
    static const Reified lower = {NS_DM "LowerBoundOfPropertyRange", NS_DM "hasClassified",
                                  NS_DM "hasClassifier"};
    static const Reified upper = {NS_DM "UpperBoundOfPropertyRange", NS_DM "hasClassified",
                                  NS_DM "hasClassifier"};
    const Id range =
        low ? EMIT_MINTED(emitter, "from", low, high) : EMIT_MINTED(emitter, "to", high);
    if (low)
        emit_relationship(emitter, 0, &lower, low, range);
    if (high)
        emit_relationship(emitter, 0, &upper, high, range);
    return emit_type(emitter, range, NS_DM "PropertyRange");
}

Id emit_value(Emitter *emitter, Id node, Id possessor, Id kind, Id amount)
{
    static const Reified value = {NS_DM "IndirectProperty", NS_DM "hasPossessor",
                                  NS_DM "hasProperty"};
    node = node ? node : EMIT_MINTED(emitter, "value", possessor, kind, amount);
    emit(emitter, emit_relationship(emitter, node, &value, possessor, amount), NS_RDF "type", kind);
    return node;
}

Id emit_limit(Emitter *emitter, Id node, Id class, Id kind, Id range)
{

    node =
        emit_relationship(emitter, node ? node : EMIT_MINTED(emitter, "limit", class, kind, range),
                          &reified_limit, class, range);
    emit_relationship(emitter, 0, &reified_specialization, node, kind);
    return node;
}

Id emit_quantity_value(Emitter *emitter, Id possessor, Id property, double number, Id scale)
{
    static const Reified template = {NS_TPL "IndividualHasIndirectPropertyWithValue",
                                     NS_TPL "hasPossessor", NS_TPL "hasIndirectPropertyType"};
    const Id digits = emit_number(emitter, number);
    const Id node = EMIT_MINTED(emitter, "quantity", possessor, property, digits, scale);
    emit_relationship(emitter, node, &template, possessor, property);
    emit(emitter, node, NS_TPL "valPropertyValue", digits);
    if (scale)
        emit(emitter, node, NS_TPL "hasScale", scale);
    return node;
}

const char *emit_plain_predicate(const Emitter *emitter, Id value)
{
    const bool is_thing =
        value && term_decode(interner_get(&emitter->batch->terms, value)).kind != TERM_LITERAL;
    return is_thing ? NS_VALUE "choice" : NS_VALUE "content";
}

Id emit_plain_value(Emitter *emitter, Id possessor, Id property, Id value)
{
    const Id node = EMIT_MINTED(emitter, "plain", possessor, property, value);
    emit_plain_value_as(emitter, node, possessor, property, value);
    return node;
}

void emit_plain_value_as(Emitter *emitter, Id node, Id possessor, Id property, Id value)
{
    static const Reified plain = {NS_VALUE "PlainValue", NS_VALUE "possessor", NS_VALUE "property"};
    emit_relationship(emitter, node, &plain, possessor, property);
    emit(emitter, node, emit_plain_predicate(emitter, value), value);
}

Id emit_directed_connection(Emitter *emitter, Id from, Id to)
{
    const Id node = EMIT_MINTED(emitter, "directed", from, to);
    emit_relationship(emitter, node, &reified_connection, from, to);
    return emit_type(emitter, node, NS_CONNECTION "Directed");
}

RdlStatus emit_status(const Emitter *emitter)
{
    return emitter->failure.status == RDL_OK ? RDL_OK : error_restore(&emitter->failure);
}

void emit_free(Emitter *emitter)
{
    buffer_free(&emitter->scratch);
}
