// Reads CSV and other delimited text, with libcsv.
#include "base/text.h"
#include "syntax/charset.h"
#include "syntax/table/field.h"
#include "syntax/table/reader.h"

#include <csv.h>

enum {
    SAMPLE_SIZE = 1 << 16,
    PIECE_SIZE = 1 << 20,
    STRICT = CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL
};

typedef struct {
    Workbook *workbook;
    Sheet *sheet;
    uint32_t column;
    uint32_t line, row_line;
    bool after_cr;
    RdlStatus status;
} Rows;

/// Takes off what keeps a spreadsheet from computing with text: '-5, and ="007".
static Span unguarded(Span text)
{
    if (span_starts(text, SPAN("'")) && field_needs_guard(text))
        return span_from(text, 1);
    if (text.size > 2 && span_starts(text, SPAN("=\"")) &&
        memchr(text.data + 2, '"', text.size - 2) == span_end(text) - 1)
        return (Span){text.data + 2, text.size - 3};
    return text;
}

static void take_field(void *field, size_t size, void *data)
{
    Rows *rows = data;
    const Span text = {field, size};
    const Span bare = unguarded(text);
    const Cell place = {.row = (uint32_t)rows->sheet->lines.count,
                        .column = (uint16_t)rows->column};
    if (rows->status != RDL_OK)
        return;
    rows->status = size && rows->column >= SHEET_MAX_COLUMNS
                       ? FAIL(RDL_BAD_INPUT, "a row has more than %d cells", SHEET_MAX_COLUMNS)
                       : sheet_put_text(rows->workbook, rows->sheet, place, bare);
    // An apostrophe makes plain text of a dash or an error.
    if (rows->status == RDL_OK && bare.size + 1 == size)
        rows->sheet->cells.items[rows->sheet->cells.count - 1].kind = CELL_TEXT;
    rows->line += size ? (uint32_t)text_count_lines(text) : 0;
    rows->column++;
}

static void end_row(int terminator, void *data)
{
    Rows *rows = data;
    const bool same_line_end = terminator == '\n' && rows->after_cr && !rows->column;
    rows->after_cr = terminator == '\r';
    if (same_line_end || rows->status != RDL_OK)
        return;
    rows->status = ALLOWANCE_PUSH(rows->sheet->allowance, &rows->sheet->lines, rows->row_line);
    if (rows->status == RDL_OK)
        rows->status = ALLOWANCE_PUSH(rows->sheet->allowance, &rows->sheet->widths, rows->column);
    rows->column = 0;
    rows->row_line = ++rows->line;
}

static RdlStatus refuse_quotes(const Rows *rows)
{
    return FAIL(RDL_BAD_INPUT,
                "row %zu, column %s: a cell that begins with a quotation mark must end with one, "
                "and have any inside it doubled",
                rows->sheet->lines.count + 1, column_name(rows->column).text);
}

/// libcsv is strict about all quotation marks or none. Inside a cell that does not begin with one,
/// as in 6" pipe, it is harmless; any other would swallow the rows after it.
static RdlStatus feed(Rows *rows, struct csv_parser *parser, Span text)
{
    while (text.size && rows->status == RDL_OK) {
        const size_t piece = MIN(text.size, PIECE_SIZE);
        size_t taken = csv_parse(parser, text.data, piece, take_field, end_row, rows);
        if (taken == piece) {
            TRY(observer_progress(rows->workbook->document->observer, "reading", 0));
        } else if (csv_error(parser) != CSV_EPARSE) {
            return fail_memory();
        } else if (parser->quoted) {
            return rows->status != RDL_OK ? rows->status : refuse_quotes(rows);
        } else {
            csv_set_opts(parser, CSV_REPALL_NL);
            taken += csv_parse(parser, text.data + taken, 1, take_field, end_row, rows);
            csv_set_opts(parser, STRICT);
        }
        text = span_from(text, taken);
    }
    if (csv_fini(parser, take_field, end_row, rows) != 0 && rows->status == RDL_OK)
        return refuse_quotes(rows);
    return rows->status;
}

static RdlStatus parse(Workbook *workbook, Span text, char separator)
{
    TRY(VEC_PUSH(&workbook->sheets, (Sheet){.allowance = workbook->arena.allowance,
                                            .document = workbook->document,
                                            .separator = separator}));
    Rows rows = {workbook, workbook->sheets.items, .line = 1, .row_line = 1};
    struct csv_parser parser;
    csv_init(&parser, STRICT);
    csv_set_delim(&parser, (unsigned char)separator);
    csv_set_blk_size(&parser, PIECE_SIZE);
    const RdlStatus status = feed(&rows, &parser, text);
    csv_free(&parser);
    return status == RDL_BAD_INPUT ? error_locate(workbook->document->name, rows.row_line, 0)
                                   : status;
}

/// The most headers that a row has; after that, how many rows have several cells; and last, how
/// many are as wide as the row before, which tells a separator from a decimal comma.
static size_t score_separator(const TableReader *reader, Document *document, char separator)
{
    Workbook trial = {.document = document};
    size_t most = 0;
    size_t parted = 0;
    (void)parse(&trial, (Span){document->text.data, MIN(document->text.size, SAMPLE_SIZE)},
                separator);
    for (SheetRow row = {0}; trial.sheets.count && sheet_next_row(&row, trial.sheets.items);) {
        size_t headers = 0;
        for (size_t i = 0; i < row.count; i++)
            headers += reader->is_header(reader->data, span_of(row.cells[i].text));
        most = MAX(most, headers > 1 ? headers : 0);
        parted += row.count > 1;
    }
    const Ids widths = trial.sheets.count ? trial.sheets.items->widths : (Ids){0};
    size_t even = 0;
    for (size_t i = 1; parted && i < widths.count; i++)
        even += widths.items[i] > 1 && widths.items[i] == widths.items[i - 1];
    workbook_free(&trial);
    return (most * SAMPLE_SIZE + parted) * SAMPLE_SIZE + even;
}

RdlStatus read_delimited(Workbook *workbook, const TableReader *reader)
{
    Document *document = workbook->document;
    const char *encoding = reader->encoding;
    if (!encoding)
        TRY(charset_detect(&encoding, document));
    TRY(document_decode(document, encoding));
    document->text.size -= span_ends(document->text, SPAN("\x1A")); // The end of a DOS file.
    char best = ',';
    size_t best_score = 0;
    for (const char *c = reader->format == FORMAT_TSV ? "\t,;|" : ",;\t|"; *c; c++) {
        const size_t score = score_separator(reader, document, *c);
        if (score > best_score) {
            best = *c;
            best_score = score;
        }
    }
    TRY(parse(workbook, document->text, best));
    workbook->sheets.items->encoding = encoding;
    return RDL_OK;
}
