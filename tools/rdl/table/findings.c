#include "table/findings.h"

#include "report.h"
#include "table/workbook.h"
#include "text.h"

#include <string.h>

enum {
    MOST_COLUMNS = 9,
    ROWS_MEASURED = 5000,
    WIDEST_COLUMN = 45,
    WIDEST_SENTENCE = 90
};

/// A row has texts, each of which may be NULL, and one number, which is left out if it is 0.
typedef struct {
    const char *texts[MOST_COLUMNS];
    uint64_t number;
} Line;

typedef struct {
    const char *name;
    Line headers;
    lxw_col_t numbers;   ///< The column of the number.
    lxw_col_t sentences; ///< The column that is wide, and wraps.
    /// Gives the row for the findings from `*next` on, and moves past them.
    Line (*line)(const RdlList *list, size_t *next);
} Layout;

typedef struct {
    const RdlList *list;
    size_t shown;
    const Call *call;
    lxw_workbook *workbook;
    lxw_format *bold, *plain, *wrapped;
} Report;

size_t findings_alike(const RdlList *list, size_t start)
{
    const RdlFinding *first = rdl_list_finding(list, start);
    size_t count = 1;
    for (const RdlFinding *next; (next = rdl_list_finding(list, start + count)); count++)
        if (next->severity != first->severity || strcmp(next->rule, first->rule) != 0)
            break;
    return count;
}

static Line rule_line(const RdlList *list, size_t *next)
{
    const RdlFinding *first = rdl_list_finding(list, *next);
    const RdlRule *rule = NULL;
    for (size_t i = 0; (rule = rdl_rule(i)) && strcmp(rule->id, first->rule) != 0;)
        i++;
    const Line line = {
        {severity_name(first->severity), first->rule, NULL, rule ? rule->summary : NULL},
        findings_alike(list, *next)};
    *next += line.number;
    return line;
}

static const char *identifier_of(const RdlThing *thing)
{
    return thing->prefixed ? thing->prefixed : thing->iri;
}

static const char *name_of(const RdlThing *thing)
{
    return !thing ? NULL : thing->label ? thing->label : identifier_of(thing);
}

static Line finding_line(const RdlList *list, size_t *next)
{
    const RdlFinding *one = rdl_list_finding(list, (*next)++);
    return (Line){{severity_name(one->severity), one->rule, name_of(one->thing),
                   name_of(one->property), one->message, one->file, one->sheet, NULL,
                   identifier_of(one->thing)},
                  one->row};
}

static const Layout summary_layout = {
    "Summary", {.texts = {"Severity", "Rule", "Findings", "Meaning"}}, 2, 3, rule_line};

static const Layout findings_layout = {"Findings",
                                       {.texts = {"Severity", "Rule", "Tag", "Property", "Message",
                                                  "File", "Sheet", "Row", "Identifier"}},
                                       7,
                                       4,
                                       finding_line};

static void set_width(const Report *report, lxw_worksheet *sheet, const Layout *layout,
                      lxw_col_t column)
{
    const size_t count = rdl_list_size(report->list);
    const size_t skipped = layout == &findings_layout ? count / ROWS_MEASURED : 0;
    const int most = column == layout->sentences ? WIDEST_SENTENCE : WIDEST_COLUMN;
    int widest =
        put_text(NULL, column == layout->numbers ? "Findings" : layout->headers.texts[column]) +
        ROOM_FOR_BUTTON;
    for (size_t next = 0; next < count; next += skipped) {
        const char *text = layout->line(report->list, &next).texts[column];
        const int width = text ? put_text(NULL, text) + 2 : 0;
        widest = width > widest ? width : widest;
    }
    xlsx.worksheet_set_column(sheet, column, column, widest < most ? widest : most, NULL);
}

/// `format` is NULL for an ordinary row.
static Exit write_line(const Report *report, lxw_worksheet *sheet, const Layout *layout,
                       lxw_row_t row, Line line, lxw_format *format)
{
    for (lxw_col_t column = 0; column < (lxw_col_t)MOST_COLUMNS; column++) {
        lxw_format *usual = column == layout->sentences ? report->wrapped : report->plain;
        lxw_error error = LXW_NO_ERROR;
        if (line.texts[column])
            error = workbook_write_text(sheet, row, column, line.texts[column],
                                        format ? format : usual);
        else if (column == layout->numbers && (line.number || format))
            error = xlsx.worksheet_write_number(sheet, row, column, (double)line.number,
                                                format ? format : usual);
        TRY(workbook_check_cell(report->call, error, row, layout->headers.texts[column]));
    }
    return EXIT_DONE;
}

static Exit write_sheet(const Report *report, const Layout *layout, size_t count)
{
    lxw_worksheet *sheet = xlsx.workbook_add_worksheet(report->workbook, layout->name);
    if (!sheet || !sheet->optimize_tmpfile)
        return complain(report->call, "cannot start a workbook: no memory, or no temporary file");
    lxw_col_t width = 0;
    for (; width < MOST_COLUMNS && layout->headers.texts[width]; width++)
        set_width(report, sheet, layout, width);
    lxw_row_t row = 0;
    TRY(write_line(report, sheet, layout, row, layout->headers, report->bold));
    for (size_t next = 0; next < count;)
        TRY(write_line(report, sheet, layout, ++row, layout->line(report->list, &next), NULL));
    xlsx.worksheet_freeze_panes(sheet, 1, 0);
    xlsx.worksheet_autofilter(sheet, 0, 0, row, width - 1);
    // An empty row keeps the total out of the filter.
    if (layout == &summary_layout)
        TRY(write_line(report, sheet, layout, row + 2, (Line){{"Total"}, count}, report->bold));
    return workbook_check_sheet(report->call, sheet);
}

static Exit fill(lxw_workbook *workbook, const Call *call, const void *data)
{
    Report report = *(const Report *)data;
    report.workbook = workbook;
    report.bold = xlsx.workbook_add_format(workbook);
    report.plain = xlsx.workbook_add_format(workbook);
    report.wrapped = xlsx.workbook_add_format(workbook);
    if (!report.bold || !report.plain || !report.wrapped)
        return complain(call, "out of memory");
    xlsx.format_set_bold(report.bold);
    xlsx.format_set_align(report.plain, LXW_ALIGN_VERTICAL_TOP);
    xlsx.format_set_align(report.wrapped, LXW_ALIGN_VERTICAL_TOP);
    xlsx.format_set_text_wrap(report.wrapped);
    TRY(write_sheet(&report, &summary_layout, rdl_list_size(report.list)));
    return write_sheet(&report, &findings_layout, report.shown);
}

Exit findings_print_xlsx(const Call *call, const RdlList *list, size_t shown)
{
    if (shown > MOST_ROWS)
        return complain(call,
                        "there are %s findings, but Excel holds at most 1,048,575 rows under the "
                        "header; write CSV instead, or leave rules out with --skip",
                        number_text(shown).text);
    return workbook_print(call, fill, &(Report){list, shown, .call = call});
}
