// Writing an Excel workbook, through libxlsxwriter, which is loaded only for this.
#ifndef RDL_TOOL_TABLE_WORKBOOK_H
#define RDL_TOOL_TABLE_WORKBOOK_H

#include "command.h"

#include <xlsxwriter.h>

#define XLSX_FUNCTIONS(X)              \
    X(workbook_new_opt)                \
    X(workbook_add_worksheet)          \
    X(workbook_add_format)             \
    X(workbook_close)                  \
    X(format_set_align)                \
    X(format_set_text_wrap)            \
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

typedef struct {
#define DECLARE(name) __typeof__(name) *(name);
    XLSX_FUNCTIONS(DECLARE)
#undef DECLARE
} XlsxFunctions;

/// The functions of the library. They are set while a WorkbookFiller runs.
extern XlsxFunctions xlsx;

enum {
    MOST_ROWS = 1048575, ///< Below the header.
    ROOM_FOR_BUTTON = 4  ///< What a header needs besides its text, if the column has a filter.
};

/// Refuses a call that asks for a workbook where none can be written.
Exit workbook_check_call(const Call *call);

/// Adds the sheets of a workbook. The rows of each must be written in order.
typedef Exit (*WorkbookFiller)(lxw_workbook *workbook, const Call *call, const void *data);

Exit workbook_print(const Call *call, WorkbookFiller fill, const void *data);

/// Writes a text so that Excel reads it as just that text. `format` may be NULL.
lxw_error workbook_write_text(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column,
                              const char *text, lxw_format *format);

/// Reports a cell that could not be written, if `error` says so. Its row is counted from 0.
Exit workbook_check_cell(const Call *call, lxw_error error, size_t row, const char *header);

/// Call this after the last row of a sheet. `sheet` may be NULL.
Exit workbook_check_sheet(const Call *call, const lxw_worksheet *sheet);

#endif
