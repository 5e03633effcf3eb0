// A table as an Excel workbook.
#include "report.h"
#include "table/grid.h"
#include "table/workbook.h"
#include "text.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define HIDDEN_SHEET "Picklists"

enum {
    MOST_COLUMNS = 16384,
    ROWS_MEASURED = 200,
    WIDEST_COLUMN = 50,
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

static lxw_error write_text(const Book *book, lxw_row_t row, lxw_col_t column, const char *text)
{
    return workbook_write_text(book->sheet, row, column, text, row ? NULL : book->bold);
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
    return workbook_check_cell(book->call, error, row, grid_header(book->grid, column));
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
        error = workbook_write_text(book->hidden, book->hidden_rows++, 0,
                                    "Options of the drop-down lists", book->bold);
    }
    const lxw_row_t first = book->hidden_rows + 1;
    for (size_t i = 0; i < column->option_count && !error; i++)
        error = workbook_write_text(book->hidden, book->hidden_rows++, 0, column->options[i], NULL);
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
    TRY(workbook_check_sheet(book->call, book->hidden));
    return workbook_check_sheet(book->call, book->sheet);
}

static Exit write_book(lxw_workbook *workbook, const Call *call, const void *grid)
{
    Book book = {grid, call, workbook, .sheet = xlsx.workbook_add_worksheet(workbook, "Tags")};
    book.bold = xlsx.workbook_add_format(workbook);
    book.day = xlsx.workbook_add_format(workbook);
    book.time = xlsx.workbook_add_format(workbook);
    book.text = xlsx.workbook_add_format(workbook);
    return fill(&book);
}

Exit grid_print_xlsx(const Grid *grid, const Call *call)
{
    if (grid->count > MOST_ROWS || grid->width > MOST_COLUMNS)
        return complain(call,
                        "the table has %s rows and %s columns, but Excel holds at most 1,048,575 "
                        "rows under the header and 16,384 columns; write CSV instead",
                        number_text(grid->count).text, number_text(grid->width).text);
    return workbook_print(call, write_book, grid);
}
