// The instances of an exchange file. A first pass learns which there are, since any may refer to a
// later one; the second states them.
#include "base/hash.h"
#include "base/iri.h"
#include "base/text.h"
#include "import/step/shapes.h"
#include "import/step/step.h"
#include "model/emit.h"
#include "store/prefixes.h"

#include <inttypes.h>

enum {
    INSTANCES_AT_ONCE = 1024
};

typedef struct {
    Id id; ///< In `ids`, if its IRI is made from that; or 0.
    bool is_string, is_named;
} Known;

typedef struct {
    const Import *import;
    Exchange exchange;
    Shapes shapes;
    Emitter out;
    Memo memo;
    Buffer base, namespace;
    Interner numbers, ids;
    VEC(Known) known;          ///< By number, less one.
    VEC(Span) identifications; ///< Pairs: what is identified, and by which pattern.
    Ids items, values;
    Buffer text, scratch;
    size_t counted;
} Instances;

/// The parameter for an attribute of the latest instance, or NULL.
static const Parameter *parameter_for(const Instances *all, const Shape *shape, const char *name)
{
    const Parameter *instance = all->exchange.parameters.items;
    const Slot *slot = shape->slots;
    for (const Parameter *record = instance + (instance->kind == PARAMETER_LIST);
         record < parameter_after(instance); record = parameter_after(record))
        for (const Parameter *value = record + 1; value < parameter_after(record);
             value = parameter_after(value), slot++)
            if (value->kind != PARAMETER_UNSET && value->text.size && !strcmp(slot->name, name))
                return value;
    return NULL;
}

static RdlStatus decode(Instances *all, Span string)
{
    return exchange_decode(&all->text, &all->scratch, &all->exchange, string);
}

/// The id of a Part 2 thing is unique among those of one system, which a base stands for.
static RdlStatus learn_part2(Known *known, Instances *all, const Shape *shape)
{
    const Parameter *id = parameter_for(all, shape, "id");
    const Parameter *represented =
        shape->is_identification ? parameter_for(all, shape, "represented") : NULL;
    const Parameter *pattern = represented ? parameter_for(all, shape, "pattern") : NULL;
    if (pattern) {
        TRY(ALLOWANCE_PUSH(all->import->allowance, &all->identifications, represented->text));
        TRY(ALLOWANCE_PUSH(all->import->allowance, &all->identifications, pattern->text));
    }
    known->is_string = shape->is_string;
    if (!id || !all->import->options->base)
        return RDL_OK;
    const size_t before = all->ids.strings.count;
    TRY(decode(all, id->text));
    TRY(interner_add(&known->id, &all->ids, buffer_span(&all->text)));
    known->id = known->id > before ? known->id : 0;
    return RDL_OK;
}

static RdlStatus learn_instance(Instances *all)
{
    const Exchange *exchange = &all->exchange;
    const Shape *shape = NULL;
    Known known = {0};
    Id number = 0;
    TRY(shapes_find(&shape, &all->shapes, exchange));
    TRY(interner_add(&number, &all->numbers, exchange->number));
    if (number <= all->known.count) {
        error_set(RDL_BAD_INPUT, "there is an instance #%.*s already",
                  SPAN_QUOTE(exchange->number));
        return exchange_locate(exchange, exchange->number.data);
    }
    TRY(all->shapes.is_part2 ? learn_part2(&known, all, shape) : RDL_OK);
    TRY(ALLOWANCE_PUSH(all->import->allowance, &all->known, known));
    return number % INSTANCES_AT_ONCE ? RDL_OK
                                      : observer_progress(all->import->observer, "reading", number);
}

static void mark_named(Instances *all)
{
    for (size_t i = 0; i < all->identifications.count; i += 2) {
        const Id thing = interner_find(&all->numbers, all->identifications.items[i]);
        const Id pattern = interner_find(&all->numbers, all->identifications.items[i + 1]);
        if (thing && pattern && all->known.items[pattern - 1].is_string)
            all->known.items[thing - 1].is_named = true;
    }
}

static RdlStatus instance_term(Id *out, Instances *all, Span digits)
{
    const Id number = interner_find(&all->numbers, digits);
    if (!number) {
        error_set(RDL_BAD_INPUT, "#%.*s refers to #%.*s, which the file does not have",
                  SPAN_QUOTE(all->exchange.number), SPAN_QUOTE(digits));
        return exchange_locate(&all->exchange, digits.data);
    }
    const Id id = all->known.items[number - 1].id;
    all->text.size = 0;
    buffer_add(&all->text, buffer_span(id ? &all->base : &all->namespace));
    iri_add_encoded(&all->text, id ? interner_get(&all->ids, id) : digits, "");
    *out = emit_term(&all->out, term_iri(buffer_span(&all->text)));
    return buffer_status(&all->text);
}

static RdlStatus simple_term(Id *out, Instances *all, const Parameter *value, ValueType type)
{
    Term term = {TERM_LITERAL, value->text, NULL,
                 value->kind == PARAMETER_INTEGER ? NS_XSD "integer"
                 : value->kind == PARAMETER_REAL  ? NS_XSD "double"
                                                  : NULL};
    if (value->kind == PARAMETER_STRING) {
        TRY(decode(all, value->text));
        term.text = buffer_span(&all->text);
    } else if (value->kind == PARAMETER_ENUMERATION) {
        all->text.size = 0;
        buffer_add_lower(&all->text, value->text);
        const bool is_truth = value->text.size == 1 && !type.is_enumeration;
        const char letter = (char)(is_truth ? ascii_lower(*value->text.data) : '\0');
        term.text = letter == 't'   ? SPAN("true")
                    : letter == 'f' ? SPAN("false")
                    : letter == 'u' ? SPAN("unknown")
                                    : buffer_span(&all->text);
        term.datatype = letter == 't' || letter == 'f' ? NS_XSD "boolean" : NULL;
    }
    term.datatype = type.iri ? type.iri : term.datatype;
    *out = emit_term(&all->out, term);
    return buffer_status(&all->text);
}

static RdlStatus value_term(Id *out, Instances *all, const Parameter *value, ValueType type);

static RdlStatus list_term(Id *out, Instances *all, const Parameter *list, ValueType type)
{
    const size_t start = all->items.count;
    TRY(VEC_RESERVE(&all->items, 1));
    for (const Parameter *each = list + 1; each < parameter_after(list);
         each = parameter_after(each)) {
        Id item = 0;
        TRY(value_term(&item, all, each, (ValueType){NULL, type.is_enumeration}));
        TRY(VEC_PUSH(&all->items, item ? item : emit_iri(&all->out, NS_EXPRESS "unset")));
    }
    *out = emit_list(&all->out, all->items.items + start, list->count);
    all->items.count = start;
    if (type.iri && list->count)
        emit(&all->out, *out, NS_EXPRESS "typedAs", emit_iri(&all->out, type.iri));
    return RDL_OK;
}

/// Gives 0 for one that is unset.
static RdlStatus value_term(Id *out, Instances *all, const Parameter *value, ValueType type)
{
    *out = 0;
    switch (value->kind) {
    case PARAMETER_UNSET:
        return RDL_OK;
    case PARAMETER_REFERENCE:
        return instance_term(out, all, value->text);
    case PARAMETER_LIST:
        return list_term(out, all, value, type);
    case PARAMETER_TYPED:
        TRY(shapes_find_type(&type, &all->shapes, &all->exchange, value->text));
        if (value->count == 1)
            return value_term(out, all, value + 1, type);
        error_set(RDL_BAD_INPUT, "a typed value holds one value, not %zu", value->count);
        return exchange_locate(&all->exchange, value->text.data);
    default:
        return simple_term(out, all, value, type);
    }
}

/// Two supertypes may each have a `name`. If their values differ, the later is `owner.name`.
static void state_value(Instances *all, Id subject, const Shape *shape, size_t index)
{
    const Slot *slot = &shape->slots[index];
    const Id *values = all->values.items;
    size_t first = slot->has_namesake ? 0 : index;
    while (first < index &&
           !(values[first] && !strcmp(shape->slots[first].property, slot->property)))
        first++;
    if (values[first] == values[index]) {
        emit(&all->out, subject, slot->property, values[index]);
        return;
    }
    all->text.size = 0;
    buffer_printf(&all->text, NS_ATTRIBUTE "%s.%s", slot->owner, slot->name);
    emit_statement(&all->out, subject, emit_term(&all->out, term_iri(buffer_span(&all->text))),
                   values[index]);
}

/// An instance that has no name is shown by its id.
static RdlStatus state_label(Instances *all, Id subject, const Shape *shape)
{
    static const char *const names[] = {"id", "control_id", "step_id", "result_id", "state_id"};
    const Parameter *id = NULL;
    for (size_t i = 0; !id && i < COUNT_OF(names); i++)
        id = parameter_for(all, shape, names[i]);
    const Known *known = &all->known.items[interner_find(&all->numbers, all->exchange.number) - 1];
    if (!id || id->kind != PARAMETER_STRING || shape->is_record || known->is_named ||
        parameter_for(all, shape, "name"))
        return RDL_OK;
    TRY(decode(all, id->text));
    emit(&all->out, subject, NS_RDFS "label",
         emit_term(&all->out, term_string(buffer_span(&all->text))));
    return RDL_OK;
}

static RdlStatus state_instance(Instances *all)
{
    const Shape *shape = NULL;
    const Parameter *instance = all->exchange.parameters.items;
    const Parameter *record = instance + (instance->kind == PARAMETER_LIST);
    Id subject = 0;
    TRY(shapes_find(&shape, &all->shapes, &all->exchange));
    TRY(instance_term(&subject, all, all->exchange.number));
    all->values.count = 0;
    for (size_t i = 0; i < shape->part_count; i++, record = parameter_after(record)) {
        if (shape->parts[i].iri)
            emit_type(&all->out, subject, shape->parts[i].iri);
        for (const Parameter *each = record + 1; each < parameter_after(record);
             each = parameter_after(each)) {
            Id value = 0;
            const ValueType type = {NULL, shape->slots[all->values.count].is_enumeration};
            TRY(value_term(&value, all, each, type));
            TRY(VEC_PUSH(&all->values, value));
            if (value)
                state_value(all, subject, shape, all->values.count - 1);
        }
    }
    return state_label(all, subject, shape);
}

static RdlStatus hand_over(Instances *all)
{
    const Import *import = all->import;
    const size_t count = import->batch->quads.count;
    const bool full = batch_bytes(import->batch) > import->batch_memory;
    TRY(emit_status(&all->out));
    TRY(import->take(import->data, count - all->counted, full));
    all->counted = full ? 0 : count;
    if (full)
        memo_free(&all->memo);
    all->out.graph = import->graph ? emit_iri(&all->out, import->graph) : DEFAULT_GRAPH;
    return RDL_OK;
}

static RdlStatus for_each_instance(Instances *all, RdlStatus (*visit)(Instances *))
{
    for (size_t count = 1;; count++) {
        TRY(exchange_next(&all->exchange));
        if (!all->exchange.number.size)
            return RDL_OK;
        TRY(visit(all));
        TRY(visit == state_instance && count % INSTANCES_AT_ONCE == 0 ? hand_over(all) : RDL_OK);
    }
}

/// Every file numbers its instances from 1, so its content sets their IRIs apart. Its name is their
/// prefix.
static RdlStatus choose_namespace(Instances *all, const Document *document)
{
    const Import *import = all->import;
    import_add_base(&all->base, import);
    all->out.blank_scope = hash_bytes(document->text, hash_bytes(buffer_span(&all->base), 0));
    buffer_printf(&all->namespace, "%s%012" PRIx64 "/", buffer_string(&all->base),
                  hash_bytes(document->text, 0) >> 16);
    TRY(buffer_status(&all->namespace));
    const char *slash = strrchr(document->name, '/');
    const char *name = slash ? slash + 1 : document->name;
    return import->removing ? RDL_OK
                            : prefixes_remember(import->txn, (Span){name, strcspn(name, ".")},
                                                buffer_span(&all->namespace));
}

static RdlStatus run(Instances *all, Document *document)
{
    TRY(import_decode(all->import, document));
    TRY(exchange_open(&all->exchange, document));
    const Span data = all->exchange.rest;
    TRY(shapes_start(&all->shapes, all->import, &all->exchange));
    TRY(for_each_instance(all, learn_instance));
    mark_named(all);
    TRY(choose_namespace(all, document));
    TRY(hand_over(all));
    all->exchange.rest = data;
    TRY(for_each_instance(all, state_instance));
    return hand_over(all);
}

RdlStatus import_exchange(uint64_t *count, const Import *import, Input *input)
{
    Instances all = {.import = import,
                     .numbers.arena.allowance = import->allowance,
                     .ids.arena.allowance = import->allowance,
                     .out = {.batch = import->batch, .memo = &all.memo},
                     .counted = import->batch->quads.count};
    const RdlStatus status = run(&all, &input->document);
    *count += all.known.count;
    exchange_free(&all.exchange);
    shapes_free(&all.shapes);
    emit_free(&all.out);
    memo_free(&all.memo);
    interner_free(&all.numbers);
    interner_free(&all.ids);
    allowance_release(all.known.items);
    allowance_release(all.identifications.items);
    free(all.items.items);
    free(all.values.items);
    Buffer *const buffers[] = {&all.base, &all.namespace, &all.text, &all.scratch};
    for (size_t i = 0; i < COUNT_OF(buffers); i++)
        buffer_free(buffers[i]);
    return status;
}
