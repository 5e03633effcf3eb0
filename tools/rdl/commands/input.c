#include "commands/input.h"

const Option option_graph = {"graph", "G",
                             "The graph for statements that name none: an IRI or a word", 0};
const Option option_from = {"from", "FORMAT",
                            "turtle, rdfxml, ntriples, nquads, trig, csv, tsv, xlsx, xls, express "
                            "or step; else found from the content and the name",
                            0};
const Option option_base = {
    "base", "IRI",
    "What relative IRIs resolve against, and what those minted for rows and instances begin with",
    0};
const Option option_encoding = {
    "encoding", "NAME", "The encoding of files that are not Unicode, such as windows-1251", 0};
const Option option_dry_run = {"dry-run", NULL, "Read, check and count, but change nothing", 0};

const Option option_column = {"column", "HEADER=FIELD",
                              "What a column of a sheet holds; may be repeated", 0};
const Option option_sheet = {"sheet", "NAME", "Read only this sheet of a workbook; may be repeated",
                             0};
const Option option_date_order = {"date-order", "ORDER",
                                  "dmy or mdy, where a column of dates does not tell", 0};
const Option option_decimal = {"decimal", "MARK",
                               "point or comma, where a column of numbers does not tell", 0};
const Option option_schema = {
    "schema", "NAME", "The EXPRESS schema to read exchange files with, whichever they name", 0};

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
    };
}
