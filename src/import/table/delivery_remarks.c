// The remarks that keep what is wrong or not yet known in a handover.
#include "base/placeholder.h"
#include "base/text.h"
#include "import/table/delivery.h"
#include "import/table/evidence.h"

#include <stdio.h>

enum {
    LONGEST_MESSAGE = 1024
};

bool cell_says_not_applicable(const Cell *cell)
{
    return placeholder_of(span_of(cell->text)) == PLACEHOLDER_NOT_APPLICABLE;
}

static const char *header_of(const Table *table, const Cell *cell)
{
    return cell && cell->column < table->bindings.count ? table->bindings.items[cell->column].header
                                                        : NULL;
}

static Id emit_text(Emitter *out, const char *text)
{
    return text && *text ? emit_term(out, term_string(span_of(text))) : 0;
}

static void state_remark(Delivery *delivery, const Line *line, Fault fault)
{
    static const char *const predicates[] = {NS_HANDOVER "about",  NS_HANDOVER "property",
                                             NS_HANDOVER "awaits", NS_HANDOVER "field",
                                             NS_HANDOVER "text",   NS_HANDOVER "message"};
    Register *things = delivery->things;
    Emitter *out = &things->out;
    const bool is_fault = delivery->message.size;
    const Id objects[COUNT_OF(predicates)] = {
        line->thing ? register_term(things, line->thing) : fault.stand_in,
        fault.property ? register_term(things, fault.property) : 0,
        fault.awaited ? register_term(things, fault.awaited) : 0,
        is_fault ? emit_text(out, header_of(line->table, fault.cell)) : 0,
        fault.cell ? emit_text(out, fault.cell->text) : 0,
        emit_text(out, buffer_string(&delivery->message))};
    Id given[COUNT_OF(predicates) + 1] = {0};
    for (size_t i = 0, count = 0; i < COUNT_OF(objects); i++)
        if (objects[i])
            given[count++] = objects[i];
    const char *type = remark_types[fault.kind];
    const Id node = emit_type(out, emit_minted(out, type, given), type);
    for (size_t i = 0; i < COUNT_OF(objects); i++)
        if (objects[i])
            emit(out, node, predicates[i], objects[i]);
    delivery->last_remark = node;
    if (is_fault && !delivery->faults++)
        delivery->first_fault = line->cells.cells;
}

void delivery_remark(Delivery *delivery, const Line *line, Fault fault, const char *format, ...)
{
    char message[LONGEST_MESSAGE] = "";
    va_list arguments;
    va_start(arguments, format);
    if (format)
        (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    delivery->message.size = 0;
    buffer_add(&delivery->message, (Span){message, text_valid_size(span_of(message))});
    for (size_t i = 0; fault.quotes_row && i < line->cells.count; i++)
        buffer_printf(&delivery->message, "%s\"%s\"", i ? ", " : "; the row has ",
                      line->cells.cells[i].text);
    state_remark(delivery, line, fault);
}

/// Whether a column of the layout is this binding's, or has the same job.
static bool serves(const Binding *binding, const Column *column)
{
    return binding->field == column->field &&
           (column->field != FIELD_NOTE || binding->column == column);
}

/// NA is an answer, except where a name is needed. The value of a property may be TBC.
static bool is_answer(const Table *table, const Cell *cell, Field field)
{
    return field == FIELD_VALUE || !cell_stands_for_nothing(table, cell) ||
           ((field == FIELD_NOTE || field == FIELD_DESCRIPTION) && cell_says_not_applicable(cell));
}

static void check_field(Delivery *delivery, const Line *line, const Column *column, Id property)
{
    const Table *table = line->table;
    Cell empty = {"", line->cells.cells->row, 0, CELL_TEXT};
    const Cell *shown = NULL;
    for (unsigned i = 0; i < table->bindings.count; i++) {
        if (!serves(&table->bindings.items[i], column))
            continue;
        const Cell *cell = row_cell(line->cells, i);
        if (cell && is_answer(table, cell, column->field))
            return;
        empty.column = shown ? empty.column : (uint16_t)i;
        shown = shown ? shown : cell ? cell : &empty;
    }
    if (shown)
        delivery_remark(delivery, line,
                        (Fault){REMARK_EMPTY_FIELD, shown, property, .quotes_row = !line->thing},
                        "the mandatory field \"%s\" is %s", header_of(table, shown),
                        *shown->text ? shown->text : "empty");
}

void delivery_check_mandatory(Delivery *delivery, const Line *line, Id property)
{
    VEC_EACH (const Column, column, &line->table->layout->columns)
        if (column->is_mandatory)
            check_field(delivery, line, column, property);
}

void delivery_check_columns(Delivery *delivery, const Table *table)
{
    const Line line = {delivery->things, table, .cells = table->records.items[0].row};
    VEC_EACH (const Column, column, &table->layout->columns) {
        bool is_lacking = column->is_mandatory;
        VEC_EACH (const Binding, binding, &table->bindings)
            is_lacking &= !serves(binding, column);
        if (is_lacking)
            delivery_remark(delivery, &line, (Fault){.kind = REMARK_EMPTY_FIELD},
                            "the sheet of %s has no column for the mandatory field \"%s\"",
                            table->layout->name, column->title);
    }
}
