// A table as an Excel workbook, through libxlsxwriter, which is loaded only for this.
#include "loader.h"
#include "report.h"
#include "table/grid.h"
#include "text.h"

#include <errno.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#include <xlsxwriter.h>

#define XLSX_FUNCTIONS(X)              \
    X(workbook_new_opt)                \
    X(workbook_add_worksheet)          \
    X(workbook_add_format)             \
    X(workbook_close)                  \
    X(format_set_bold)                 \
    X(format_set_num_format)           \
    X(worksheet_set_column)            \
    X(worksheet_freeze_panes)          \
    X(worksheet_autofilter)            \
    X(worksheet_write_string)          \
    X(worksheet_write_number)          \
    X(worksheet_write_datetime)        \
    X(worksheet_hide)                  \
    X(worksheet_data_validation_range) \
    X(lxw_strerror)

static struct {
#define DECLARE(name) __typeof__(name) *(name);
    XLSX_FUNCTIONS(DECLARE)
} xlsx;

#define FUNCTION(name) {#name, &xlsx.name},
static const DynamicFunction functions[] = {XLSX_FUNCTIONS(FUNCTION){0}};

#define HIDDEN_SHEET "Picklists"

enum {
    MOST_ROWS = 1048575, ///< Below the header.
    MOST_COLUMNS = 16384,
    ROWS_MEASURED = 200,
    WIDEST_COLUMN = 50,
    ROOM_FOR_BUTTON = 4,
    LONGEST_FORMULA = 255
};

typedef struct {
    const Grid *grid;
    const Call *call;
    lxw_workbook *workbook;
    lxw_worksheet *sheet;
    lxw_worksheet *hidden; ///< It holds the options of long drop-down lists, one under another.
    lxw_row_t hidden_rows;
    lxw_format *bold, *day, *time, *text;
} Book;

/// Excel reads _x000D_ as an escape, libxlsxwriter copies text that begins with <r> into the file
/// as XML, and XML has no U+FFFE or U+FFFF. Returns a copy with these escaped, or NULL.
static char *escaped(const char *text)
{
    char *copy = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&copy, &size);
    for (const char *c = text; out && *c; c++) {
        const bool is_escape =
            !strncmp(c, "_x", 2) && strspn(c + 2, "0123456789ABCDEFabcdef") == 4 && c[6] == '_';
        if (is_escape || (c == text && !strncmp(c, "<r>", 3))) {
            fprintf(out, "_x%04X_", (unsigned)*c);
        } else if (!strncmp(c, "\xEF\xBF\xBE", 3) || !strncmp(c, "\xEF\xBF\xBF", 3)) {
            c += 2;
            fputs(*c == '\xBE' ? "_xFFFE_" : "_xFFFF_", out);
        } else {
            fputc(*c, out);
        }
    }
    if (out && !fclose(out))
        return copy;
    free(copy);
    return NULL;
}

static lxw_error write_text_in(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column,
                               const char *text, lxw_format *format)
{
    const bool is_plain = !strpbrk(text, "_<\xEF");
    char *copy = is_plain ? NULL : escaped(text);
    if (!is_plain && !copy)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    const lxw_error error =
        xlsx.worksheet_write_string(sheet, row, column, copy ? copy : text, format);
    free(copy);
    return error;
}

static lxw_error write_text(const Book *book, lxw_row_t row, lxw_col_t column, const char *text)
{
    return write_text_in(book->sheet, row, column, text, row ? NULL : book->bold);
}

/// Excel keeps 15 digits of a number, and no zeros in front of it or at the end of its fraction.
static bool survives_as_number(const char *text)
{
    text += *text == '-' || *text == '+';
    if (text[0] == '0' && text[1] >= '0' && text[1] <= '9')
        return false;
    if (strchr(text, '.') && !strpbrk(text, "eE") && text[strlen(text) - 1] == '0')
        return false;
    int digits = 0;
    for (text += strspn(text, "0."); *text && *text != 'e' && *text != 'E'; text++)
        digits += *text != '.';
    return digits <= DBL_DIG;
}

/// Returns the format for a date, or NULL if Excel cannot hold it. Excel has no time zones, and
/// its calendar is wrong in 1900 and absent before.
static lxw_format *read_date(lxw_datetime *out, const Book *book, const char *text)
{
    struct tm date = {0};
    const char *time = strptime(text, "%Y-%m-%d", &date);
    const char *rest = time && *time ? strptime(time, "T%H:%M:%S", &date) : time;
    *out = (lxw_datetime){date.tm_year + 1900, date.tm_mon + 1, date.tm_mday,
                          date.tm_hour,        date.tm_min,     date.tm_sec};
    if (!rest || (*rest && strcmp(rest, "Z") != 0) || date.tm_year < 1 || date.tm_sec > 59)
        return NULL;
    return *time ? book->time : book->day;
}

static lxw_error write_cell(const Book *book, lxw_row_t row, lxw_col_t column, const RdlCell *cell)
{
    lxw_datetime date;
    lxw_format *format = cell->kind == RDL_CELL_DATE ? read_date(&date, book, cell->text) : NULL;
    if (format)
        return xlsx.worksheet_write_datetime(book->sheet, row, column, &date, format);
    if (cell->kind == RDL_CELL_NUMBER && survives_as_number(cell->text))
        return xlsx.worksheet_write_number(book->sheet, row, column, cell->value, NULL);
    return write_text(book, row, column, cell->text);
}

static Exit check_cell(const Book *book, lxw_error error, size_t row, size_t column)
{
    if (!error)
        return EXIT_DONE;
    return complain(book->call, "cannot write row %zu of the column \"%.80s\": %s", row + 1,
                    grid_header(book->grid, column),
                    error == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED
                        ? "Excel holds at most 32,767 characters in a cell; write CSV instead"
                        : xlsx.lxw_strerror(error));
}

static void set_width(const Book *book, lxw_col_t column)
{
    int widest = put_text(NULL, grid_header(book->grid, column)) + ROOM_FOR_BUTTON;
    for (size_t row = 0; row < book->grid->count; row++) {
        // Excel shows a date or a number that is too wide for its column as ####.
        const RdlCell *cell = grid_cell(book->grid, row, column);
        const bool counts = cell && (row < ROWS_MEASURED || cell->kind == RDL_CELL_DATE);
        const int width = counts ? put_text(NULL, cell->text) + 1 : 0;
        widest = width > widest ? width : widest;
    }
    // Unless a column is formatted as text, Excel turns 1/2 into a date as it is typed or chosen.
    const bool is_text = rdl_table_column(book->grid->table, column)->takes_text;
    xlsx.worksheet_set_column(book->sheet, column, column,
                              widest < WIDEST_COLUMN ? widest : WIDEST_COLUMN,
                              is_text ? book->text : NULL);
}

/// Writes the options as "a,b,c". Returns false if they are too long, or Excel would misread them.
static bool list_in_formula(char out[LONGEST_FORMULA + 1], const RdlColumn *column)
{
    size_t size = 0;
    for (size_t i = 0; i < column->option_count; i++) {
        const char *option = column->options[i];
        if (strpbrk(option, ",;\"_\t\r\n\xEF") || strchr("=+-@", *option) ||
            size + strlen(option) + 2 > LONGEST_FORMULA)
            return false;
        size += (size_t)snprintf(out + size, LONGEST_FORMULA + 1 - size, "%c%s\"", i ? ',' : '"',
                                 option) -
                1;
    }
    return true;
}

/// Writes the options into the hidden sheet, and gives the formula that refers to them.
static lxw_error list_in_sheet(char out[LONGEST_FORMULA + 1], Book *book, const RdlColumn *column)
{
    lxw_error error = LXW_NO_ERROR;
    if (!book->hidden) {
        book->hidden = xlsx.workbook_add_worksheet(book->workbook, HIDDEN_SHEET);
        if (!book->hidden || !book->hidden->optimize_tmpfile)
            return LXW_ERROR_CREATING_TMPFILE;
        xlsx.worksheet_hide(book->hidden);
        // No layout knows this header, so loading leaves the sheet out.
        error = write_text_in(book->hidden, book->hidden_rows++, 0,
                              "Options of the drop-down lists", book->bold);
    }
    const lxw_row_t first = book->hidden_rows + 1;
    for (size_t i = 0; i < column->option_count && !error; i++)
        error = write_text_in(book->hidden, book->hidden_rows++, 0, column->options[i], NULL);
    snprintf(out, LONGEST_FORMULA + 1, HIDDEN_SHEET "!$A$%u:$A$%u", first, book->hidden_rows);
    return error;
}

/// Another entry gets only a warning, since TBC and NA are in no list.
static lxw_error add_drop_down(Book *book, lxw_col_t index)
{
    const RdlColumn *column = rdl_table_column(book->grid->table, index);
    char formula[LONGEST_FORMULA + 1];
    char message[] = "This value is not in the list. Write TBC if the value is not yet known, and "
                     "NA if it does not apply.";
    if (!column->option_count)
        return LXW_NO_ERROR;
    const lxw_error error =
        list_in_formula(formula, column) ? LXW_NO_ERROR : list_in_sheet(formula, book, column);
    lxw_data_validation list = {.validate = LXW_VALIDATION_TYPE_LIST_FORMULA,
                                .value_formula = formula,
                                .error_type = LXW_VALIDATION_ERROR_TYPE_WARNING,
                                .error_message = message};
    return error ? error
                 : xlsx.worksheet_data_validation_range(book->sheet, 1, index, MOST_ROWS, index,
                                                        &list);
}

/// The rows wait in a temporary file, and libxlsxwriter does not notice if the disk fills up.
static Exit check_written(const Book *book, const lxw_worksheet *sheet)
{
    return sheet && (fflush(sheet->optimize_tmpfile) || ferror(sheet->optimize_tmpfile))
               ? complain(book->call, "cannot write a temporary file: %s", strerror(errno))
               : EXIT_DONE;
}

static Exit fill(Book *book)
{
    const Grid *grid = book->grid;
    if (!book->sheet || !book->bold || !book->day || !book->time || !book->text ||
        !book->sheet->optimize_tmpfile)
        return complain(book->call, "cannot start a workbook: no memory, or no temporary file");
    xlsx.format_set_bold(book->bold);
    xlsx.format_set_num_format(book->day, "yyyy-mm-dd");
    xlsx.format_set_num_format(book->time, "yyyy-mm-dd hh:mm:ss");
    xlsx.format_set_num_format(book->text, "@");
    xlsx.worksheet_freeze_panes(book->sheet, 1, 1);
    xlsx.worksheet_autofilter(book->sheet, 0, 0, (lxw_row_t)grid->count,
                              (lxw_col_t)(grid->width - 1));
    for (size_t column = 0; column < grid->width; column++) {
        set_width(book, (lxw_col_t)column);
        TRY(check_cell(book, write_text(book, 0, (lxw_col_t)column, grid_header(grid, column)), 0,
                       column));
        TRY(check_cell(book, add_drop_down(book, (lxw_col_t)column), 0, column));
    }
    for (size_t row = 1; row <= grid->count; row++) {
        for (size_t column = 0; column < grid->width; column++) {
            const RdlCell *cell = grid_cell(grid, row - 1, column);
            if (cell)
                TRY(check_cell(book, write_cell(book, (lxw_row_t)row, (lxw_col_t)column, cell), row,
                               column));
        }
    }
    TRY(check_written(book, book->hidden));
    return check_written(book, book->sheet);
}

/// libxlsxwriter takes only the name of a file. It gets that of the descriptor, so that no file is
/// left behind if the command is interrupted.
static Exit write_book(FILE *file, const Grid *grid, const Call *call)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
    lxw_workbook_options options = {.constant_memory = true, .tmpdir = getenv("TMPDIR")};
    lxw_workbook *workbook = xlsx.workbook_new_opt(path, &options);
    if (!workbook)
        return complain(call, "out of memory");
    Book book = {grid, call, workbook, .sheet = xlsx.workbook_add_worksheet(workbook, "Tags")};
    book.bold = xlsx.workbook_add_format(workbook);
    book.day = xlsx.workbook_add_format(workbook);
    book.time = xlsx.workbook_add_format(workbook);
    book.text = xlsx.workbook_add_format(workbook);
    const Exit result = fill(&book);
    const lxw_error error = xlsx.workbook_close(workbook);
    if (error && result == EXIT_DONE)
        return complain(call, "cannot write the workbook: %s", xlsx.lxw_strerror(error));
    return result;
}

Exit grid_print_xlsx(const Grid *grid, const Call *call)
{
    static DynamicLibrary library = {.file = XLSX_LIBRARY, .functions = functions};
    if (grid->count > MOST_ROWS || grid->width > MOST_COLUMNS)
        return complain(call,
                        "the table has %s rows and %s columns, but Excel holds at most 1,048,575 "
                        "rows under the header and 16,384 columns; write CSV instead",
                        number_text(grid->count).text, number_text(grid->width).text);
    const char *reason = loader_open(&library);
    if (reason)
        return complain(call, "cannot load the library %s: %s", library.file, reason);
    FILE *file = tmpfile();
    if (!file)
        return complain(call, "cannot create a temporary file: %s", strerror(errno));
    Exit result = write_book(file, grid, call);
    char block[BUFSIZ];
    for (size_t size = sizeof block; result == EXIT_DONE && size == sizeof block;) {
        size = fread(block, 1, sizeof block, file);
        fwrite(block, 1, size, call->out);
        if (ferror(file))
            result = complain(call, "cannot read a temporary file: %s", strerror(errno));
    }
    fclose(file);
    return result;
}
