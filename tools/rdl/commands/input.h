// How load and unload are told to read their files.
#ifndef RDL_TOOL_COMMANDS_INPUT_H
#define RDL_TOOL_COMMANDS_INPUT_H

#include "command.h"

extern const Option option_graph, option_from, option_base, option_encoding, option_dry_run,
    option_column, option_sheet, option_date_order, option_decimal, option_schema, option_rows,
    option_header_row, option_strict, option_save_layout;

#define INPUT_OPTIONS                                                                           \
    &option_graph, &option_from, &option_base, &option_encoding, &option_column, &option_sheet, \
        &option_rows, &option_header_row, &option_strict, &option_date_order, &option_decimal,  \
        &option_schema, &option_dry_run, &option_memory

typedef struct {
    RdlLoadOptions options;
    OptionValues columns, sheets; ///< What it points to.
} InputOptions;

void read_input_options(InputOptions *out, const Call *call);

#endif
