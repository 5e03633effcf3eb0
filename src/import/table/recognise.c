// Finding a sheet's header row, and the layout that its headers and cells give evidence for.
#include "import/table/recognise.h"

#include <stdio.h>

enum {
    WIDE_TITLES = 5,
    PREVIEWED_ROWS = 12,
    HEADERS_QUOTED = 8
};

/// A sheet about other sheets has their headers in its cells. Such a row follows others like it. It
/// has little else that is known, or what is known comes again in the row below.
static bool is_amid_data(const Recogniser *reader, SheetRow row)
{
    const Sheet *sheet = reader->table->sheet;
    size_t alike = 0;
    SheetRow above = {0};
    for (SheetRow each = {0}; sheet_next_row(&each, sheet) && each.cells != row.cells; above = each)
        alike += each.count * 2 > row.count;
    if (alike > WIDE_TITLES && reader->count * 2 < row.count)
        return true;
    SheetRow below = row;
    if (above.count < row.count || reader->count == row.count ||
        above.cells->row + 1 < row.cells->row)
        return false;
    if (alike > 1 && reader->count * 2 < row.count)
        return true;
    for (size_t i = sheet_next_row(&below, sheet) ? 0 : row.count; i < row.count; i++) {
        const Cell *under = row_cell(below, row.cells[i].column);
        if (reader->headers.items[i].key && under &&
            headers_know(reader->known, span_of(under->text)))
            return true;
    }
    return false;
}

/// Whether a row that fits a layout has rows of data below it, before `end`. If few of its cells
/// are headers it may be part of a title block, so it takes more of them.
static bool heads_data(const Table *table, size_t known, const Cell *end)
{
    size_t rows = 0;
    for (SheetRow row = table->header; sheet_next_row(&row, table->sheet) && row.cells < end;)
        rows += row.count > 1;
    return rows > (known * 2 > table->header.count ? 0 : 2);
}

/// How much a row that fits no layout looks like a row of headers.
static size_t likeness_to_header(const Recogniser *reader, SheetRow row)
{
    size_t words = 0, known = 0;
    for (size_t i = 0; i < row.count; i++) {
        const Header header = reader->headers.items[i];
        const bool is_word =
            !cell_looks_like_tag(&row.cells[i]) && !cell_looks_like_amount(&row.cells[i]);
        words += is_word;
        known += is_word && header.key && !header.numbered;
    }
    return known * WIDE_TITLES + (words * 4 > row.count * 3 ? words : 0);
}

/// If no layout fits, the likeliest row is still found. Rows of data end the search for that.
static RdlStatus find_header(Recogniser *reader)
{
    Table *table = reader->table;
    Table best = {.sheet = table->sheet};
    size_t best_score = 0, best_known = 0, rows_below = 0;
    SheetRow row = {0};
    SheetRow data = {0};
    for (unsigned i = 0; i < TITLE_ROWS && sheet_next_row(&row, table->sheet); i++) {
        TRY(titles_set(reader, row));
        const bool follows_data = data.count >= row.count && reader->count < row.count &&
                                  data.cells->row + 1 == row.cells->row;
        if (follows_data || is_amid_data(reader, row)) {
            data = row;
            continue;
        }
        const size_t fit = layout_choose(reader);
        const size_t score = fit ? fit : likeness_to_header(reader, row);
        rows_below += row.count <= best.header.count && is_most(row.count, best.header.count);
        if (best.layout
                ? fit <= best_score
                : !fit && (score <= best_score || (rows_below && row.count <= best.header.count &&
                                                   reader->count <= best_known)))
            continue;
        if (best.layout && heads_data(&best, best_known, row.cells) &&
            is_most(reader->count, row.count) && is_most(best_known, best.header.count))
            return table_refuse_second(table, row.cells);
        best.layout = table->layout;
        best.header = row;
        best_known = reader->count;
        best_score = score;
        rows_below = 0;
    }
    table->header = best.header;
    return RDL_OK;
}

static RdlStatus go_to_header(Recogniser *reader)
{
    if (reader->header_row == ANY_ROW)
        return find_header(reader);
    for (SheetRow row = {0}; reader->header_row && sheet_next_row(&row, reader->table->sheet);)
        if (row.cells->row + 1 == (uint32_t)reader->header_row)
            reader->table->header = row;
    return RDL_OK;
}

/// Leaves the sheet out. Keeps the reason, and the options that would load it, in case it is
/// needed.
static RdlStatus doubt(Recogniser *reader, const char *reason, RowKind rows, int column)
{
    Table *table = reader->table;
    const char *name = table->sheet->name;
    const SheetRow header = table->header;
    Buffer text = {0};
    table->layout = NULL;
    table->bindings.count = 0;
    buffer_printf(&text, "no layout fits %s%s%s", name ? "sheet \"" : "the file", name ? name : "",
                  name ? "\"" : "");
    for (size_t i = 0; i < MIN(header.count, HEADERS_QUOTED); i++)
        buffer_printf(&text, "%s\"%.40s\"", i ? ", " : ", whose headers are ",
                      header.cells[i].text);
    error_set(RDL_BAD_INPUT, "%s%s", buffer_string(&text), reason);
    buffer_free(&text);
    char value[sizeof "XFD=name" + sizeof "4294967295"];
    if (rows != ROWS_KINDS && name && !reader->known->options->sheets)
        error_suggest("sheets", name);
    if (rows != ROWS_KINDS)
        error_suggest("rows", row_names[rows]);
    (void)snprintf(value, sizeof value, "%u", header.count ? header.cells->row + 1 : 0);
    if (column >= 0 && reader->header_row == ANY_ROW && header.cells != table->sheet->cells.items)
        error_suggest("header_row", value);
    (void)snprintf(value, sizeof value, "%s=%s", column_name((unsigned)MAX(column, 0)).text,
                   rows == ROWS_TAGS ? "tag" : "name");
    if (column >= 0)
        error_suggest("columns", value);
    error_locate(table->sheet->document->name, 0, 0);
    if (!(table->doubt = arena_alloc(&table->arena, sizeof(SavedError))))
        return fail_memory();
    error_save(table->doubt);
    return RDL_OK;
}

/// Gives the first column that has at least so many cells, all different, or -1.
static RdlStatus find_distinct(int *out, const Recogniser *reader, size_t least)
{
    const Table *table = reader->table;
    *out = -1;
    for (size_t i = 0; *out < 0 && i < table->titles.count; i++) {
        Profile cells;
        TRY(column_profile(&cells, table->sheet, reader->last, table->titles.cells[i].column));
        if (cells.filled >= least && cells.distinct == cells.filled &&
            !reader->headers.items[i].mapping)
            *out = table->titles.cells[i].column;
    }
    return RDL_OK;
}

/// Names such as N1 come again on other equipment. To suggest them as tags would merge things, so
/// a column that tells the rows apart is suggested if there is one.
static RdlStatus doubt_guess(Recogniser *reader, int guess, const char *reason)
{
    Profile cells;
    int key = -1;
    char text[200];
    TRY(column_profile(&cells, reader->table->sheet, reader->last, (unsigned)guess));
    if (cells.distinct < cells.filled && !is_most(cells.tags, cells.filled))
        TRY(find_distinct(&key, reader, cells.filled));
    if (key < 0)
        return doubt(reader, reason, ROWS_TAGS, guess);
    (void)snprintf(text, sizeof text,
                   ": column %s repeats names that do not look like tags, and would merge rows "
                   "that column %s tells apart; say which holds the tags",
                   column_name((unsigned)guess).text, column_name((unsigned)key).text);
    return doubt(reader, text, ROWS_TAGS, key);
}

static RdlStatus doubt_tag(Recogniser *reader, TagChoice tag)
{
    Table *table = reader->table;
    const Cell *above = tag.guess < 0 ? NULL : row_cell(table->header, (unsigned)tag.guess);
    char reason[160];
    table->may_be_list = tag.guess >= 0 && (tag.rival >= 0 || reader->count > 1);
    if (tag.rival >= 0) {
        (void)snprintf(reason, sizeof reason,
                       ": column %s and column %s may each hold the tags; say which does",
                       column_name((unsigned)tag.column).text,
                       column_name((unsigned)tag.rival).text);
        return doubt(reader, reason, ROWS_TAGS, tag.column);
    }
    if (above && cell_looks_like_tag(above) && reader->header_row == ANY_ROW)
        table->header = (SheetRow){0};
    int column = tag.guess;
    TRY(column < 0 ? find_distinct(&column, reader, 1) : RDL_OK);
    const RowKind rows = reader->rows == ROWS_CLASSES ? ROWS_CLASSES : ROWS_TAGS;
    if (reader->rows != ROWS_KINDS && reader->rows != rows)
        return doubt(reader, ": it lacks a column that such rows need; say what the columns hold",
                     ROWS_KINDS, -1);
    return doubt(reader,
                 table->header.count ? ": no header stands clearly over distinct tags or names of "
                                       "classes; say what the columns hold"
                                     : ", which has no headers; say what the columns hold",
                 rows, MAX(column, 0));
}

typedef enum {
    CLASSES_UNSUPPORTED,
    CLASSES_POSSIBLE, ///< It has parents, as a list of tags may.
    CLASSES_CERTAIN
} ClassEvidence;

static ClassEvidence evidence_of_classes(const Recogniser *reader)
{
    const Table *table = reader->table;
    const Fields telling = FIELD_BIT(FIELD_DEFINITION) | FIELD_BIT(FIELD_ENTITY) |
                           FIELD_BIT(FIELD_SYNONYM) | FIELD_BIT(FIELD_IRI);
    const Binding *name = &table->bindings.items[table->places[FIELD_NAME]];
    for (size_t i = 0; i < table->titles.count; i++) {
        const Binding *binding = &table->bindings.items[table->titles.cells[i].column];
        const Header header = reader->headers.items[i];
        if (binding->field &&
            (field_is_in(binding->column->field, telling) || (header.mapping && binding == name) ||
             ids_have(&reader->known->layouts.class_evidence, header.key)))
            return CLASSES_CERTAIN;
    }
    const Header header =
        reader->headers.items[row_cell(table->titles, (unsigned)table->places[FIELD_NAME]) -
                              table->titles.cells];
    const Column *in_list =
        reader->known->layouts.list ? layout_column(reader->known->layouts.list, header) : NULL;
    return table->places[FIELD_PARENT] >= 0 || (in_list && in_list->field == FIELD_CLASS) ||
                   (table->places[FIELD_CHILD] >= 0 && table->places[FIELD_CLASS] < 0)
               ? CLASSES_POSSIBLE
               : CLASSES_UNSUPPORTED;
}

/// Clears `is_list` if the sheet stays a list of classes, or is left out.
static RdlStatus weigh_classes(bool *is_list, Recogniser *reader, TagChoice tag)
{
    Table *table = reader->table;
    const ClassEvidence evidence = evidence_of_classes(reader);
    const int name = table->places[FIELD_NAME];
    const bool has_class = table->places[FIELD_CLASS] >= 0;
    *is_list = tag.column >= 0 &&
               (tag.rank >= RANK_POSSIBLE || evidence == CLASSES_UNSUPPORTED ||
                (evidence == CLASSES_POSSIBLE && (has_class || table->places[FIELD_PARENT] < 0)));
    if (*is_list || evidence == CLASSES_CERTAIN ||
        (evidence == CLASSES_POSSIBLE && tag.column < 0 && !(has_class && tag.guess >= 0)))
        return RDL_OK;
    table->may_be_list = tag.guess >= 0;
    if (tag.guess >= 0 && (tag.column >= 0 || has_class))
        return doubt_guess(reader, tag.guess, ": its rows may be classes or tags; say which");
    return doubt(reader, ": nothing shows whether its rows are classes or tags; say which",
                 has_class ? ROWS_TAGS : ROWS_CLASSES, has_class ? name : -1);
}

static bool has_values(const Table *table)
{
    return table->layout && table->layout->rows == ROWS_VALUES && layout_is_built_in(table->layout);
}

/// Looks for a column of tags, unless the headers have shown the sheet to be something else.
static RdlStatus weigh_evidence(Recogniser *reader)
{
    Table *table = reader->table;
    const Layout *fit = table->layout;
    const bool may_be_list = reader->rows == ROWS_KINDS || reader->rows == ROWS_TAGS ||
                             reader->rows == ROWS_INSTALLATIONS;
    const bool has_classes = fit && fit->rows == ROWS_CLASSES && table->places[FIELD_NAME] >= 0;
    bool is_wide = false;
    if (has_values(table) && reader->rows == ROWS_KINDS)
        TRY(list_outweighs_values(&is_wide, reader));
    if (fit && (!may_be_list || !layout_is_built_in(fit) ||
                !(has_classes || is_wide || table_is_list(table))))
        return RDL_OK;
    TagChoice tag;
    bool is_list = true;
    TRY(has_classes ? RDL_OK : titles_complete(reader, true));
    TRY(list_choose_tag(&tag, reader, fit && !has_classes));
    if (has_classes) {
        TRY(weigh_classes(&is_list, reader, tag));
        TRY(is_list ? titles_complete(reader, false) : RDL_OK);
    }
    if (!is_list)
        return RDL_OK;
    if (tag.column < 0 || tag.rival >= 0 || !may_be_list)
        return doubt_tag(reader, tag);
    TRY(list_bind(reader, tag.column));
    return reader->rows == ROWS_KINDS || reader->rows == table->layout->rows
               ? RDL_OK
               : doubt_tag(reader, tag);
}

/// Notes which of the user's mappings were followed.
static void note_mappings(Recogniser *reader)
{
    Table *table = reader->table;
    for (size_t i = 0; i < table->titles.count; i++) {
        Mapping *mapping = reader->headers.items[i].mapping;
        if (!mapping || !table->layout) {
            if (mapping && table->doubt && reader->is_chosen)
                mapping->used = true;
            continue;
        }
        Binding *binding = &table->bindings.items[table->titles.cells[i].column];
        binding->mapping = mapping;
        mapping->used |= !mapping->meaning || binding->field;
    }
}

static RdlStatus recognise(Recogniser *reader)
{
    Table *table = reader->table;
    if (!table->sheet->cells.count)
        return doubt(reader, ", which is empty", ROWS_KINDS, -1);
    TRY(go_to_header(reader));
    if (reader->header_row > 0 && !table->header.count)
        return doubt(reader, ", as the row that was given for its headers is empty", ROWS_KINDS,
                     -1);
    reader->last = table->header;
    TRY(table->header.count ? titles_set(reader, table->header) : titles_complete(reader, false));
    layout_choose(reader);
    TRY(weigh_evidence(reader));
    if (table_is_handed_over(table) ||
        (table_is_list(table) && !layout_is_built_in(table->layout))) {
        TRY(titles_complete(reader, false));
        layout_bind(table, reader->headers.items, true);
    }
    TRY(table_is_list(table) ? titles_find_units(reader) : RDL_OK);
    TRY(table->layout ? records_find(reader) : RDL_OK);
    if (table_is_list(table) || has_values(table) || table_is_handed_over(table))
        list_bind_others(reader);
    note_mappings(reader);
    return RDL_OK;
}

RdlStatus table_preview(Headers *headers, const Sheet *sheet)
{
    Table table = {.sheet = sheet};
    Recogniser reader = {&table, headers, headers->rows, ANY_ROW, .width = sheet_width(sheet)};
    RdlStatus status = RDL_OK;
    SheetRow row = {0};
    headers->saved = NULL;
    for (unsigned i = 0; i < PREVIEWED_ROWS && !table.layout && sheet_next_row(&row, sheet); i++) {
        if ((status = titles_set(&reader, row)) != RDL_OK)
            break;
        layout_choose(&reader);
    }
    headers->has_library |= table.layout && table.layout->in_set;
    headers->has_handover |= table_is_handed_over(&table);
    free(reader.headers.items);
    table_free(&table);
    return status;
}

RdlStatus table_recognise(Table *out, Headers *headers, const Sheet *sheet, bool is_chosen)
{
    *out = (Table){.sheet = sheet, .is_strict = headers->options->strict};
    int saved_row = ANY_ROW;
    const Layout *saved = headers->saved = headers_find_saved(&saved_row, headers, sheet);
    Recogniser reader = {.table = out,
                         .known = headers,
                         .rows = saved && headers->rows == ROWS_KINDS ? saved->rows : headers->rows,
                         .header_row =
                             headers->header_row == ANY_ROW ? saved_row : headers->header_row,
                         .is_chosen = is_chosen || (saved && saved_row),
                         .width = sheet_width(sheet)};
    const RdlStatus status = recognise(&reader);
    free(reader.headers.items);
    return status;
}
