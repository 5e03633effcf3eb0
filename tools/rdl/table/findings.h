// The findings of `check` as a workbook, which an owner can send to whoever must correct them.
#ifndef RDL_TOOL_TABLE_FINDINGS_H
#define RDL_TOOL_TABLE_FINDINGS_H

#include "command.h"

static inline const char *severity_name(RdlSeverity severity)
{
    return severity == RDL_ERROR ? "error" : "warning";
}

/// How many findings from `start` on have the rule and the severity of the first.
size_t findings_alike(const RdlList *list, size_t start);

/// The summary counts all the findings, and the second sheet lists the first `shown`.
Exit findings_print_xlsx(const Call *call, const RdlList *list, size_t shown);

#endif
