// Telling the observer what each row and column of a sheet became.
#include "import/table/evidence.h"
#include "import/table/library.h"

typedef VEC(const char *) Strings;

enum {
    HEADERS,
    FIELD_NAMES,
    LETTERS,
    PROPERTIES,
    UNITS,
    KINDS,
    EXAMPLES,
    LEFT_OUT,
    LISTS
};

typedef struct {
    Strings lists[LISTS];
    VEC(const Cell *) firsts; ///< By column: its first cell in a row of data, or NULL.
    VEC(uint64_t) untagged;
    uint64_t withdrawn;
    Arena arena;
} Report;

static RdlStatus report_column(Report *report, const Table *table, unsigned column)
{
    const Binding *binding = table_binding(table, &(Cell){.column = (uint16_t)column});
    const Cell *title = table->layout ? row_cell(table->titles, column) : NULL;
    const Cell *first = report->firsts.items[column];
    const char *letter = arena_copy(&report->arena, span_of(column_name(column).text));
    if (!letter)
        return fail_memory();
    if (!binding->field && first && table->is_strict && !binding->mapping)
        return CELL_FAIL(table, first, "the column would be left out");
    if (!binding->field)
        return title || first ? VEC_PUSH(&report->lists[LEFT_OUT], title ? title->text : letter)
                              : RDL_OK;
    const Cell *example =
        table->records.count ? row_cell(table->records.items[0].row, column) : NULL;
    const char *texts[LEFT_OUT] = {title ? title->text : letter,
                                   field_names[binding->field],
                                   letter,
                                   binding->property,
                                   binding->unit,
                                   binding->kind,
                                   example ? example->text : NULL};
    for (size_t i = 0; i < LEFT_OUT; i++)
        TRY(VEC_PUSH(&report->lists[i], texts[i] ? texts[i] : ""));
    return RDL_OK;
}

static RdlStatus gather(Report *report, const Table *table)
{
    const size_t width = table->layout ? sheet_width(table->sheet) : 0;
    while (report->firsts.count < width)
        TRY(VEC_PUSH(&report->firsts, NULL));
    for (size_t i = table->records.count; width && i--;) {
        const SheetRow row = table->records.items[i].row;
        report->withdrawn += row_is_withdrawn(table, row);
        for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++)
            report->firsts.items[cell->column] = cell;
    }
    for (unsigned column = 0; column < width; column++)
        TRY(report_column(report, table, column));
    for (size_t i = 0; i < LISTS; i++)
        TRY(VEC_PUSH(&report->lists[i], NULL));
    VEC_EACH (const Id, row, &table->untagged) {
        const Cell place = {.row = *row, .column = (uint16_t)MAX(table->places[FIELD_TAG], 0)};
        TRY(table->is_strict ? CELL_FAIL(table, &place, "the row has no tag")
                             : VEC_PUSH(&report->untagged, *row + 1ULL));
    }
    return RDL_OK;
}

static RdlStatus tell(const Report *report, const Table *table, const Observer *observer)
{
    const RdlSheet sheet = {
        .name = table->sheet->name,
        .encoding = table->sheet->encoding,
        .layout = table->layout ? table->layout->name : NULL,
        .unread = table->sheet->unread,
        .rows = table->records.count,
        .headers = report->lists[HEADERS].items,
        .fields = report->lists[FIELD_NAMES].items,
        .left_out = report->lists[LEFT_OUT].items,
        .letters = report->lists[LETTERS].items,
        .properties = report->lists[PROPERTIES].items,
        .units = report->lists[UNITS].items,
        .kinds = report->lists[KINDS].items,
        .examples = report->lists[EXAMPLES].items,
        .header_row = table->layout && table->header.count ? table->header.cells->row + 1 : 0,
        .untagged = report->untagged.items,
        .untagged_count = report->untagged.count,
        .withdrawn = report->withdrawn};
    return observer_tell(
        observer,
        (RdlEvent){.kind = RDL_EVENT_SHEET, .file = table->sheet->document->name, .sheet = &sheet});
}

RdlStatus table_report(const Table *table, const Observer *observer)
{
    Report report = {0};
    RdlStatus status = gather(&report, table);
    status = status == RDL_OK ? tell(&report, table, observer) : status;
    for (size_t i = 0; i < LISTS; i++)
        free((void *)report.lists[i].items);
    free((void *)report.firsts.items);
    free(report.untagged.items);
    arena_free(&report.arena);
    return status;
}
