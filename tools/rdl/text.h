// Writing the user's text so that it stays text: it cannot drive a terminal or a spreadsheet.
#ifndef RDL_TOOL_TEXT_H
#define RDL_TOOL_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum {
    STYLE_PLAIN,
    STYLE_BOLD,
    STYLE_DIM,
    STYLE_GOOD,
    STYLE_BAD,
    STYLE_WARN
} Style;

/// Writes text on one line, with control characters as \n, \u001B and so on. Returns its width in
/// columns. With no `out`, only measures.
int put_text(FILE *out, const char *text);

int put_styled(FILE *out, bool colour, Style style, const char *text);

/// Continues a line that is at column `indent`. Breaks at line ends, and with `width` at spaces.
void put_wrapped(FILE *out, const char *text, int indent, int width);

/// Writes a line of source, and a caret under the byte at `caret`.
void put_excerpt(FILE *out, const char *text, size_t caret);

void put_spaces(FILE *out, int count);

/// Writes a field of CSV or TSV, as the separator says.
void put_table_field(FILE *out, const char *text, char separator);

/// Writes text inside the quotes of Graphviz.
void put_dot_text(FILE *out, const char *text);

/// Writes JSON, escaping the controls that JSON itself allows.
void put_json_text(FILE *out, const char *json);

typedef struct {
    char text[32];
} Number;

/// Formats a number with commas between the thousands.
Number number_text(uint64_t number);

#endif
