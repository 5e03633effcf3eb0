#include "table/workbook.h"

#include "loader.h"
#include "report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

XlsxFunctions xlsx;

#define FUNCTION(name) {#name, &xlsx.name},
static const DynamicFunction functions[] = {XLSX_FUNCTIONS(FUNCTION){0}};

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

lxw_error workbook_write_text(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column,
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

Exit workbook_check_cell(const Call *call, lxw_error error, size_t row, const char *header)
{
    if (!error)
        return EXIT_DONE;
    return complain(call, "cannot write row %zu of the column \"%.80s\": %s", row + 1, header,
                    error == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED
                        ? "Excel holds at most 32,767 characters in a cell; write CSV instead"
                        : xlsx.lxw_strerror(error));
}

/// The rows wait in a temporary file, and libxlsxwriter does not notice if the disk fills up.
Exit workbook_check_sheet(const Call *call, const lxw_worksheet *sheet)
{
    return sheet && (fflush(sheet->optimize_tmpfile) || ferror(sheet->optimize_tmpfile))
               ? complain(call, "cannot write a temporary file: %s", strerror(errno))
               : EXIT_DONE;
}

Exit workbook_check_call(const Call *call)
{
    if (call->format == OUTPUT_XLSX && call->terminal)
        return complain(call, "a workbook cannot be shown in a terminal; add -o %s.xlsx",
                        call->command->name);
    if (call->format == OUTPUT_XLSX && option_value(call, &option_count))
        return complain(call, "--count prints a number, which cannot be written as xlsx");
    return EXIT_DONE;
}

/// libxlsxwriter takes only the name of a file. It gets that of the descriptor, so that no file is
/// left behind if the command is interrupted.
static Exit write_book(FILE *file, const Call *call, WorkbookFiller fill, const void *data)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
    lxw_workbook_options options = {.constant_memory = true, .tmpdir = getenv("TMPDIR")};
    lxw_workbook *workbook = xlsx.workbook_new_opt(path, &options);
    if (!workbook)
        return complain(call, "out of memory");
    const Exit result = fill(workbook, call, data);
    const lxw_error error = xlsx.workbook_close(workbook);
    if (error && result == EXIT_DONE)
        return complain(call, "cannot write the workbook: %s", xlsx.lxw_strerror(error));
    return result;
}

Exit workbook_print(const Call *call, WorkbookFiller fill, const void *data)
{
    static DynamicLibrary library = {.file = XLSX_LIBRARY, .functions = functions};
    const char *reason = loader_open(&library);
    if (reason)
        return complain(call, "cannot load the library %s: %s", library.file, reason);
    FILE *file = tmpfile();
    if (!file)
        return complain(call, "cannot create a temporary file: %s", strerror(errno));
    Exit result = write_book(file, call, fill, data);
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
