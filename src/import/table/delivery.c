// Taking the tables of a handover one by one.
#include "import/table/delivery.h"

#include "import/table/evidence.h"
#include "import/table/notation.h"

static Way only_way(Way given, unsigned proved)
{
    return given ? given : proved <= WAY_AMERICAN ? (Way)proved : WAY_UNKNOWN;
}

/// In a column of values, only a cell with a unit is surely a number, and shows the decimal mark.
static Survey survey_column(const Table *table, unsigned place, bool are_values)
{
    ListColumn column = {.is_dated = !are_values};
    const unsigned units = (unsigned)table->places[FIELD_UNIT];
    unsigned number_ways = 0;
    VEC_EACH (const Record, record, &table->records) {
        const Cell *cell = row_cell(record->row, place);
        if (!cell || !strpbrk(cell->text, ".,/-"))
            continue;
        column.survey.number_ways = 0;
        list_survey_cell(&column, cell);
        number_ways |= row_cell(record->row, units) ? column.survey.number_ways : 0;
    }
    column.survey.number_ways = number_ways;
    return column.survey;
}

static RdlStatus settle_notations(Delivery *delivery, Table *table)
{
    Way dates = WAY_UNKNOWN;
    Way numbers = WAY_UNKNOWN;
    unsigned proved = 0;
    TRY(notation_given(&dates, &numbers, delivery->things->import->options));
    for (unsigned i = 0; i < table->bindings.count; i++) {
        const Binding *binding = &table->bindings.items[i];
        if (binding->column && binding->column->type == DATA_DATE)
            proved |= survey_column(table, i, false).date_ways;
    }
    VEC_EACH (Binding, binding, &table->bindings)
        binding->way = only_way(dates, proved);
    if (table->places[FIELD_VALUE] < 0)
        return RDL_OK;
    const Survey survey = survey_column(table, (unsigned)table->places[FIELD_VALUE], true);
    delivery->date_way = only_way(dates, survey.date_ways);
    delivery->number_way = only_way(numbers, survey.number_ways);
    delivery->has_commas = survey.number_ways & WAY_CONTINENTAL || table->sheet->separator == ';';
    return RDL_OK;
}

RdlStatus delivery_start_table(Delivery *delivery, Table *table)
{
    list_free(&delivery->list);
    delivery->list = (List){0};
    delivery->faults = 0;
    delivery->has_commas = table->sheet->separator == ';';
    TRY(delivery_kind_of(table) ? list_start(&delivery->list, delivery->things, table) : RDL_OK);
    return settle_notations(delivery, table);
}

RdlStatus delivery_state_row(Delivery *delivery, const Line *line)
{
    const RowKind rows = line->table->layout->rows;
    if (line->cells.cells == line->table->records.items[0].row.cells)
        delivery_check_columns(delivery, line->table);
    if (rows == ROWS_HANDOVER_VALUES)
        return delivery_state_value_row(delivery, line);
    if (rows == ROWS_CONNECTIONS)
        return delivery_state_connection(delivery, line);
    delivery_check_mandatory(delivery, line, 0);
    return line->thing ? delivery_state_thing(
                             delivery, line,
                             delivery_asset(delivery, idmap_get(&delivery->places, line->thing)))
                       : RDL_OK;
}

RdlStatus delivery_finish_table(Delivery *delivery, const Table *table)
{
    TRY(buffer_status(&delivery->key));
    TRY(buffer_status(&delivery->text));
    TRY(buffer_status(&delivery->message));
    TRY(delivery_kind_of(table) ? list_report(&delivery->list) : RDL_OK);
    VEC_EACH (const ListColumn, column, &delivery->list.columns)
        if (column->binding->kind && !strcmp(column->binding->kind, "empty") &&
            column->survey.filled)
            column->binding->kind = column->property ? "as the library says" : "note";
    if (!delivery->faults || delivery->things->import->removing)
        return RDL_OK;
    return table_warn(table, delivery->first_fault,
                      "the sheet has %zu %s in this row; checking the store lists %s",
                      delivery->faults, delivery->faults > 1 ? "faults, the first" : "fault,",
                      delivery->faults > 1 ? "them" : "it");
}

void delivery_free(Delivery *delivery)
{
    Meanings *const meanings[] = {&delivery->names, &delivery->properties, &delivery->classes,
                                  &delivery->options, &delivery->units};
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        meanings_free(meanings[i]);
    allowance_release(delivery->assets.items);
    idmap_free(&delivery->places);
    free(delivery->forms.items);
    expectations_free(&delivery->expectations);
    arena_free(&delivery->arena);
    list_free(&delivery->list);
    buffer_free(&delivery->key);
    buffer_free(&delivery->text);
    buffer_free(&delivery->message);
}
