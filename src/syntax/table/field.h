// Writing the fields of CSV and TSV so that a spreadsheet shows them as text.
#ifndef SYNTAX_TABLE_FIELD_H
#define SYNTAX_TABLE_FIELD_H

#include "base/buffer.h"
#include "rdl/data.h"

/// Whether a spreadsheet would take the text for a formula or an error, or a reader for an empty
/// cell. Such text is written with an apostrophe in front, which reading takes off again.
bool field_needs_guard(Span text);

/// The separator is a comma or a tab. False if the writer fails.
bool field_write(Span text, char separator, RdlWriter write, void *data);

void field_add_csv(Buffer *out, Span text);

#endif
