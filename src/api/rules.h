// A user's own rules: queries, each of whose rows is a finding.
#ifndef API_RULES_H
#define API_RULES_H

#include "api/list.h"
#include "model/origin.h"

/// A rule's id is the name of its file, without the folder and the extension.
Span rule_id(const char *path);

RdlStatus rule_add_findings(RdlList *list, RdlSnapshot *snapshot, const char *path, bool infer);

/// Gives a row of a list its file, its sheet and its row.
void finding_set_origin(RdlFinding *finding, RdlList *list, Origin origin);

#endif
