// Choosing and ordering the rows of a table.
#include "table/grid.h"

#include "report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

Exit grid_start(Grid *out, const Call *call, const RdlTable *table)
{
    *out = (Grid){.table = table};
    while (rdl_table_row(table, out->count))
        out->count++;
    while (rdl_table_column(table, out->width))
        out->width++;
    if (!(out->rows = calloc(out->count + 1, sizeof *out->rows)))
        return complain(call, "out of memory");
    for (size_t row = 0; row < out->count; row++)
        out->rows[row] = row;
    return EXIT_DONE;
}

/// Returns a copy without differences of case, or NULL if the text is not UTF-8.
static char *folded(const char *text)
{
    return (char *)utf8proc_NFKC_Casefold((const utf8proc_uint8_t *)text);
}

static bool has_word(const char *text, const char *word)
{
    const char *rest = text;
    while (*rest && (unsigned char)*rest < 0x80)
        rest++;
    if (!*rest)
        return strcasestr(text, word);
    char *copy = folded(text);
    const bool found = copy && strstr(copy, word);
    free(copy);
    return found;
}

static bool row_has_word(const Grid *grid, size_t row, const char *word)
{
    for (size_t column = 0; column < grid->width; column++) {
        const RdlCell *cell = grid_cell(grid, row, column);
        if (cell && has_word(cell->text, word))
            return true;
    }
    return false;
}

Exit grid_filter(Grid *grid, const Call *call, const char *text)
{
    char *words = folded(text);
    if (!words)
        return complain(call, "the text of --filter is not UTF-8");
    char *rest = NULL;
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        size_t kept = 0;
        for (size_t row = 0; row < grid->count; row++)
            if (row_has_word(grid, row, word))
                grid->rows[kept++] = grid->rows[row];
        grid->count = kept;
    }
    free(words);
    return EXIT_DONE;
}

typedef struct {
    const RdlTable *table;
    size_t column;
    int direction;
} Sorting;

/// Numbers come first, then texts, and then empty cells.
static int rank_of(const RdlCell *cell)
{
    return !cell ? 2 : isnan(cell->converted) ? 1 : 0;
}

/// Digits are compared as numbers, so that P-9 comes before P-10.
static int compare_texts(const char *a, const char *b)
{
    static const char digits[] = "0123456789";
    while (*a && *b) {
        const size_t sizes[] = {strspn(a, digits), strspn(b, digits)};
        const size_t step = sizes[0] && sizes[1] ? sizes[0] : 1;
        if (sizes[0] && sizes[1] && sizes[0] != sizes[1])
            return sizes[0] < sizes[1] ? -1 : 1;
        const int order = strncasecmp(a, b, step);
        if (order)
            return order < 0 ? -1 : 1;
        a += step;
        b += step;
    }
    return !!*a - !!*b;
}

static int compare_rows(const void *left, const void *right, void *data)
{
    const Sorting *sorting = data;
    const size_t rows[] = {*(const size_t *)left, *(const size_t *)right};
    const RdlCell *a = rdl_table_cell(sorting->table, rows[0], sorting->column);
    const RdlCell *b = rdl_table_cell(sorting->table, rows[1], sorting->column);
    int order = rank_of(a) - rank_of(b);
    if (!order && a && b)
        order = sorting->direction * (isnan(a->converted) ? compare_texts(a->text, b->text)
                                                          : (a->converted > b->converted) -
                                                                (a->converted < b->converted));
    return order ? order : (rows[0] > rows[1]) - (rows[0] < rows[1]);
}

static size_t find_column(const Grid *grid, const char *name)
{
    for (size_t i = 0; i < grid->width; i++)
        if (!strcmp(grid_header(grid, i), name))
            return i;
    for (size_t i = 0; i < grid->width; i++) {
        const RdlColumn *column = rdl_table_column(grid->table, i);
        const char *label = column->property ? column->property->label : NULL;
        if (!strcasecmp(column->header, name) || (label && !strcasecmp(label, name)))
            return i;
    }
    return grid->width;
}

Exit grid_sort(Grid *grid, const Call *call, const char *name, bool descending)
{
    Sorting sorting = {grid->table, find_column(grid, name), descending ? -1 : 1};
    if (sorting.column == grid->width)
        return complain(call, "the table has no column \"%s\"; sort by one of its headers", name);
    qsort_r(grid->rows, grid->count, sizeof *grid->rows, compare_rows, &sorting);
    return EXIT_DONE;
}
