// The command `rdl table`, which lists the members of a class with their values.
#include "commands/amounts.h"
#include "table/grid.h"
#include "table/workbook.h"

#include <stdlib.h>

static const Option option_sort = {
    .name = "sort",
    .value = "COLUMN",
    .help = "Order the rows by the column with this header or property",
    .served = true,
};
static const Option option_descending = {
    .name = "descending",
    .help = "Put the greatest first",
    .served = true,
};
static const Option option_filter = {
    .name = "filter",
    .value = "TEXT",
    .help = "Keep only the rows that have each word of this text in some cell",
    .served = true,
};
static const Option option_blank = {
    .name = "blank",
    .help = "Make a table to fill in, with an empty column for each property that the class should "
            "have",
    .served = true,
};
static const Option option_for = {
    .name = "for",
    .value = "KIND",
    .help = "With --blank, say what the rows are; KIND is tag or equipment",
    .served = true,
};
static const Option option_table_format = {
    .name = "format",
    .value = "FORMAT",
    .help = "Print text, tsv, csv, json or xlsx; the default follows the file name after -o",
    .served = true,
};

static json_t *json_cell(const RdlCell *cell, const RdlColumn *column, size_t index)
{
    json_t *object = json_pack("{sI so so}", "column", (json_int_t)index, "header",
                               json_text(column->header), "text", json_text(cell->text));
    if (column->property)
        json_extend(object,
                    json_pack("{so so so}", "property", json_text(column->property->iri), "value",
                              json_number(cell->value), "unit", json_text(cell->unit)));
    if (cell->thing)
        json_object_set_new(object, "iri", json_text(cell->thing->iri));
    return object;
}

static json_t *json_row(const void *data, size_t row)
{
    const Grid *grid = data;
    const RdlEntry *member = rdl_table_row(grid->table, grid->rows[row]);
    json_t *cells = json_array();
    for (size_t i = 0; i < grid->width; i++) {
        const RdlCell *cell = grid_cell(grid, row, i);
        if (cell)
            json_array_append_new(cells, json_cell(cell, rdl_table_column(grid->table, i), i));
    }
    return json_planned(
        json_extend(json_thing(member->thing),
                    json_pack("{sb so}", "certain", !member->uncertain, "cells", cells)),
        member->planned);
}

static Exit print_grid(const Call *call, Grid *grid)
{
    const char *filter = option_value(call, &option_filter);
    const char *sort = option_value(call, &option_sort);
    const bool descending = option_value(call, &option_descending);
    TRY(filter ? grid_filter(grid, call, filter) : EXIT_DONE);
    if (sort || descending)
        TRY(grid_sort(grid, call, sort ? sort : grid_header(grid, 0), descending));
    if (call->format == OUTPUT_JSON || option_value(call, &option_count))
        return print_rows(call, (Rows){.count = grid->count, .make = json_row, .data = grid});
    size_t limit = grid->count;
    TRY(option_number(&limit, call, &option_limit));
    grid->count = limit < grid->count ? limit : grid->count;
    if (call->format == OUTPUT_TEXT && !option_value(call, &option_blank))
        return grid_print_text(grid, call);
    if (call->format == OUTPUT_XLSX)
        return grid_print_xlsx(grid, call);
    grid_print_separated(grid, call);
    return EXIT_DONE;
}

static Exit run(Call *call)
{
    RdlListOptions options;
    RdlId class = 0;
    RdlTable *table = NULL;
    Grid grid;
    RdlPurpose purpose = RDL_FOR_EITHER;
    const bool blank = option_value(call, &option_blank);
    TRY(read_purpose(&purpose, call, option_value(call, &option_for)));
    if (purpose && !blank)
        return complain(call,
                        "--for chooses the rows and columns of a table to fill in; add --blank");
    TRY(workbook_check_call(call));
    TRY(read_list_options(&options, call));
    // Sorting and filtering need every row, and the server's pages must all have the same columns.
    if (call->exchange || option_value(call, &option_filter) || option_value(call, &option_sort) ||
        option_value(call, &option_descending))
        options.limit = 0;
    TRY(find_thing(&class, call, call->arguments[0]));
    TRY(check(call, blank ? rdl_table_blank(&table, call->snapshot, class, purpose, &options)
                          : rdl_table(&table, call->snapshot, class, &options)));
    Exit result = grid_start(&grid, call, table);
    if (result == EXIT_DONE && blank && !rdl_table_column(table, grid.width - 1)->property)
        complain(call, "warning: the store names no properties that this class should have");
    if (result == EXIT_DONE)
        result = print_grid(call, &grid);
    free(grid.rows);
    rdl_table_free(table);
    return result;
}

const Command table_command = {
    .name = "table",
    .arguments = "CLASS",
    .summary = "List the members of a class, with a column for each property",
    .details = "A header has the commonest unit of its column, and a value in another unit keeps "
               "its own. A table that is written as CSV or xlsx can be loaded again. With --blank, "
               "a workbook has the picklists as drop-down lists.",
    .example = "rdl table Pump -o pumps.xlsx",
    .least = 1,
    .most = 1,
    .options =
        OPTIONS(&option_direct, &option_at, &option_actual, &option_sort, &option_descending,
                &option_filter, &option_blank, &option_for, &option_table_format, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .own_format = OUTPUT_XLSX,
    .run = run,
};
