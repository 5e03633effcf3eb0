// A table as text for people, and as CSV or TSV.
#include "report.h"
#include "table/grid.h"
#include "text.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    GAP = 2,
    WIDTH_WITHOUT_TERMINAL = 200,
    WIDEST_HEADER = 40
};

void grid_print_separated(const Grid *grid, const Call *call)
{
    const char separator = call->format == OUTPUT_CSV ? ',' : '\t';
    for (size_t column = 0; column < grid->width; column++) {
        put_table_field(call->out, grid_header(grid, column), separator);
        fputc(column + 1 < grid->width ? separator : '\n', call->out);
    }
    for (size_t row = 0; row < grid->count && !ferror(call->out); row++) {
        for (size_t column = 0; column < grid->width; column++) {
            const RdlCell *cell = grid_cell(grid, row, column);
            if (cell && cell->kind == RDL_CELL_NUMBER)
                put_text(call->out, cell->text);
            else if (cell)
                put_table_field(call->out, cell->text, separator);
            putc_unlocked(column + 1 < grid->width ? separator : '\n', call->out);
        }
    }
}

static int line_width(const Call *call)
{
    struct winsize window = {0};
    return call->terminal && !ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) && window.ws_col
               ? window.ws_col
               : WIDTH_WITHOUT_TERMINAL;
}

typedef struct {
    int width; ///< It is 0 if no row that is printed fills the column.
    bool has_numbers;
} Shape;

/// Returns whether the columns fit in a line.
static bool measure(Shape *shapes, const Grid *grid, int room)
{
    for (size_t column = 0; column < grid->width && room + GAP >= 0; column++) {
        Shape *shape = &shapes[column];
        for (size_t row = 0; row < grid->count; row++) {
            const RdlCell *cell = grid_cell(grid, row, column);
            const int width = cell ? put_text(NULL, cell->text) : 0;
            shape->width = width > shape->width ? width : shape->width;
            shape->has_numbers |= cell && cell->kind == RDL_CELL_NUMBER;
        }
        const int header = put_text(NULL, grid_header(grid, column));
        shape->width = shape->width && header > shape->width ? header : shape->width;
        room -= shape->width ? shape->width + GAP : 0;
    }
    return room + GAP >= 0;
}

/// Prints a row, or with NULL the headers. Padding is written only when something follows it.
static void print_line(const Grid *grid, const Call *call, const Shape *shapes, const size_t *row)
{
    int owed = 0;
    for (size_t column = 0; column < grid->width; column++) {
        const Shape shape = shapes[column];
        if (!shape.width)
            continue;
        const RdlCell *cell = row ? grid_cell(grid, *row, column) : NULL;
        const char *text = !row ? grid_header(grid, column) : cell ? cell->text : "";
        const int spare = shape.width - put_text(NULL, text);
        owed += shape.has_numbers ? spare : 0;
        if (*text) {
            put_spaces(call->out, owed);
            put_styled(call->out, call->colour, row ? STYLE_PLAIN : STYLE_BOLD, text);
            owed = 0;
        }
        owed += GAP + (shape.has_numbers ? 0 : spare);
    }
    fputc('\n', call->out);
}

static void print_paragraph(const Grid *grid, const Call *call, size_t row)
{
    const RdlThing *member = rdl_table_row(grid->table, grid->rows[row])->thing;
    int widest = 0;
    for (size_t column = 1; column < grid->width; column++) {
        const int width =
            grid_cell(grid, row, column) ? put_text(NULL, grid_header(grid, column)) : 0;
        widest = width > widest && width <= WIDEST_HEADER ? width : widest;
    }
    fputs(row ? "\n" : "", call->out);
    put_styled(call->out, call->colour, STYLE_BOLD, member->label ? member->label : member->iri);
    fputc('\n', call->out);
    for (size_t column = 1; column < grid->width; column++) {
        const RdlCell *cell = grid_cell(grid, row, column);
        if (!cell)
            continue;
        put_spaces(call->out, GAP);
        const int width = put_styled(call->out, call->colour, STYLE_DIM, grid_header(grid, column));
        put_spaces(call->out, GAP + (width < widest ? widest - width : 0));
        put_text(call->out, cell->text);
        fputc('\n', call->out);
    }
}

Exit grid_print_text(const Grid *grid, const Call *call)
{
    if (!grid->count) {
        fputs(call->terminal ? "None.\n" : "", call->out);
        return EXIT_DONE;
    }
    Shape *shapes = calloc(grid->width, sizeof *shapes);
    if (!shapes)
        return complain(call, "out of memory");
    const bool fits = measure(shapes, grid, line_width(call));
    if (fits)
        print_line(grid, call, shapes, NULL);
    for (size_t row = 0; row < grid->count && !ferror(call->out); row++) {
        if (fits)
            print_line(grid, call, shapes, &row);
        else
            print_paragraph(grid, call, row);
    }
    free(shapes);
    return EXIT_DONE;
}
