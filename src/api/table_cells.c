// The cells of a table. Lists repeat their values, so each content is worked out and kept once.
#include "api/table.h"
#include "base/iri.h"
#include "base/text.h"
#include "reason/properties/expected.h"

#include <math.h>

const char *table_name(const RdlThing *thing)
{
    const Span local = iri_local_name(span_of(thing->iri));
    return thing->label ? thing->label : local.size ? local.data : thing->iri;
}

/// Adds a cell whose content is identified by its topic, a letter for the sort of key, and the
/// key. `fresh` receives the content if it is new and must be filled in, and otherwise NULL.
static RdlStatus add_cell(Content **fresh, Tabulator *work, uint32_t topic, char sort, Span key)
{
    RdlTable *table = work->table;
    Id number = 0;
    *fresh = NULL;
    work->key.size = 0;
    buffer_add(&work->key, (Span){(const char *)&topic, sizeof topic});
    buffer_add_char(&work->key, sort);
    buffer_add(&work->key, key);
    TRY(buffer_status(&work->key));
    TRY(interner_add(&number, &work->keys, buffer_span(&work->key)));
    if (number > table->contents.count) {
        TRY(VEC_PUSH(&table->contents,
                     (Content){.cell = {.value = NAN, .converted = NAN}, .topic = topic}));
        *fresh = &table->contents.items[number - 1];
    }
    table->contents.items[number - 1].uses++;
    return VEC_PUSH(&table->places, (Place){topic, number - 1});
}

RdlStatus table_add_text(Tabulator *work, uint32_t topic, RdlCellKind kind, Span text)
{
    Content *fresh = NULL;
    TRY(add_cell(&fresh, work, topic, kind == RDL_CELL_DATE ? 'd' : 't', text));
    if (fresh) {
        fresh->cell.kind = kind;
        fresh->cell.text = list_text(work->table->members, text);
    }
    return RDL_OK;
}

RdlStatus table_add_thing(Tabulator *work, uint32_t topic, Id thing)
{
    Content *fresh = NULL;
    TRY(add_cell(&fresh, work, topic, 'i', (Span){(const char *)&thing, sizeof thing}));
    if (fresh) {
        fresh->cell.thing = list_thing(work->table->members, work->snapshot, thing);
        fresh->cell.text = table_name(fresh->cell.thing);
    }
    return RDL_OK;
}

RdlStatus table_topic(uint32_t *out, Tabulator *work, Id property)
{
    if ((*out = idmap_get(&work->topic_of, property)))
        return RDL_OK;
    *out = (uint32_t)work->topics.count;
    const RdlThing *thing = list_thing(work->table->members, work->snapshot, property);
    const unsigned depth = idmap_get(&work->depths, view_thing(&work->reasoner->view, property));
    TRY(VEC_PUSH(&work->topics, (Topic){.column = {.header = table_name(thing), .property = thing},
                                        .depth = depth ? depth : UNLIMITED}));
    return idmap_put(&work->topic_of, property, *out);
}

static Span text_of(Tabulator *work, const Quantity *quantity)
{
    work->text.size = 0;
    measure_add_text(&work->text, work->reasoner, quantity);
    return buffer_span(&work->text);
}

static RdlStatus add_amount(Tabulator *work, uint32_t topic, const Quantity *quantity)
{
    const Amount amount = quantity->elements[0].low;
    const struct {
        double number;
        Id scale, literal;
    } key = {amount.number, amount.scale, quantity->plain.term};
    Content *fresh = NULL;
    TRY(add_cell(&fresh, work, topic, 'a', (Span){(const char *)&key, sizeof key}));
    if (fresh) {
        fresh->amount = amount;
        fresh->cell.value = amount.number;
        fresh->cell.text = list_text(work->table->members, text_of(work, quantity));
    }
    return RDL_OK;
}

/// A text, a date, or yes or no.
static RdlStatus add_literal(Tabulator *work, uint32_t topic, const Quantity *quantity)
{
    const Plain *plain = &quantity->plain;
    Content *fresh = NULL;
    TRY(add_cell(&fresh, work, topic, 'l', (Span){(const char *)&plain->term, sizeof plain->term}));
    if (fresh) {
        fresh->cell.kind = plain->type == PLAIN_DATE ? RDL_CELL_DATE : RDL_CELL_TEXT;
        fresh->cell.text = list_text(work->table->members, text_of(work, quantity));
    }
    return RDL_OK;
}

/// An option is written as in a drop-down list, without the name of its picklist.
static RdlStatus add_option(Tabulator *work, uint32_t topic, Id option)
{
    RdlTable *table = work->table;
    const size_t known = table->contents.count;
    TRY(table_add_thing(work, topic, option));
    if (table->contents.count > known && table->contents.items[known].cell.thing->label)
        table->contents.items[known].cell.text =
            list_text(table->members, picklist_option_text(&work->reasoner->view, option));
    return RDL_OK;
}

RdlStatus table_add_value(Tabulator *work, const Value *value)
{
    const Quantity *quantity = &value->quantity;
    const Element *element = quantity->elements;
    const bool is_scalar = quantity->count == 1 && !quantity->is_set;
    uint32_t topic = 0;
    TRY(table_topic(&topic, work, value->property));
    // A list keeps the ends of a line as they were typed, too. They belong in the same column.
    for (uint32_t end = TOPIC_FROM; quantity->plain.type == PLAIN_TEXT && end <= TOPIC_TO; end++)
        if (ascii_equal_ignoring_case(span_of(work->topics.items[topic].column.header),
                                      span_of(work->topics.items[end].column.header)))
            topic = end;
    if (is_scalar && !element->is_range && element->low.given && isfinite(element->low.number))
        return add_amount(work, topic, quantity);
    if (quantity->plain.type == PLAIN_CHOICE)
        return add_option(work, topic, view_thing(&work->reasoner->view, quantity->plain.term));
    if (quantity->plain.type)
        return add_literal(work, topic, quantity);
    Content *fresh = NULL;
    const Span text = text_of(work, quantity);
    TRY(add_cell(&fresh, work, topic, 'q', text));
    if (fresh) {
        fresh->cell.text = list_text(work->table->members, text);
        if (is_scalar && element->is_range)
            fresh->amount = element->low.given ? element->low : element->high;
    }
    return RDL_OK;
}
