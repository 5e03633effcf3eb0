// Saying what a load took from each sheet, and what it left out.
#ifndef RDL_TOOL_COMMANDS_SHEETS_H
#define RDL_TOOL_COMMANDS_SHEETS_H

#include "output.h"

json_t *json_sheet(const char *file, const RdlSheet *sheet);

/// Prints an array of such reports.
void print_sheets(const Call *call, const json_t *sheets);

#endif
