#include "commands/input.h"

#include "formats.h"

const Option option_graph = {
    .name = "graph",
    .value = "G",
    .help = "The graph for statements that name none: an IRI or a word",
};
const Option option_from = {
    .name = "from",
    .value = "FORMAT",
    .help = READ_FORMATS "; else found from the content and the name",
};
const Option option_base = {
    .name = "base",
    .value = "IRI",
    .help = "What relative IRIs resolve against, and what those minted for rows and instances "
            "begin with",
};
const Option option_encoding = {
    .name = "encoding",
    .value = "NAME",
    .help = "The encoding of files that are not Unicode, such as windows-1251",
};
const Option option_dry_run = {
    .name = "dry-run",
    .help = "Read, check and count, but change nothing",
};

const Option option_column = {
    .name = "column",
    .value = "HEADER=FIELD",
    .help = "What a column, named by header or letter, holds: a field or property:NAME; may be "
            "repeated",
};
const Option option_sheet = {
    .name = "sheet",
    .value = "NAME",
    .help = "Read only this sheet of a workbook; may be repeated",
};
const Option option_rows = {
    .name = "rows",
    .value = "KIND",
    .help = "What the rows of a sheet are, such as tags, installations, values or classes",
};
const Option option_header_row = {
    .name = "header-row",
    .value = "N",
    .help = "The row of a sheet that has the headers, or 0 if it has none",
};
const Option option_strict = {
    .name = "strict",
    .help = "Refuse a sheet that gives a warning, or has a row or column that would be left out",
};
const Option option_save_layout = {
    .name = "save-layout",
    .value = "FILE",
    .help = "Write what each column holds to a .ttl file, to load with the next delivery",
    .takes_file = true,
};
const Option option_date_order = {
    .name = "date-order",
    .value = "ORDER",
    .help = "dmy or mdy, where a column of dates does not tell",
};
const Option option_decimal = {
    .name = "decimal",
    .value = "MARK",
    .help = "point or comma, where a column of numbers does not tell",
};
const Option option_schema = {
    .name = "schema",
    .value = "NAME",
    .help = "The EXPRESS schema to read exchange files with, whichever they name",
};

void read_input_options(InputOptions *out, const Call *call)
{
    out->columns = option_values(call, &option_column);
    out->sheets = option_values(call, &option_sheet);
    out->options = (RdlLoadOptions){
        .size = sizeof(RdlLoadOptions),
        .graph = option_value(call, &option_graph),
        .format = option_value(call, &option_from),
        .base = option_value(call, &option_base),
        .encoding = option_value(call, &option_encoding),
        .dry_run = option_value(call, &option_dry_run),
        .columns = *out->columns.values ? out->columns.values : NULL,
        .sheets = *out->sheets.values ? out->sheets.values : NULL,
        .date_order = option_value(call, &option_date_order),
        .decimal = option_value(call, &option_decimal),
        .schema = option_value(call, &option_schema),
        .rows = option_value(call, &option_rows),
        .header_row = option_value(call, &option_header_row),
        .strict = option_value(call, &option_strict),
        .save_layout = option_value(call, &option_save_layout),
    };
}
