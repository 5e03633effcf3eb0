// Finding a sheet's header row, the layout that it fits best, and the rows of data below it.
#include "base/text.h"
#include "import/table/table.h"

#include <strings.h>

enum {
    TITLE_ROWS = 100, ///< How far down the header may be.
    WIDE_TITLES = 5,
    BY_FIELD = 1,  ///< Points for a column that fits only by what the user calls it,
    BY_HEADER = 2, ///< and for one that has a header of the layout.
    MOST_NEEDS = 64
};

static RdlStatus refuse_mapping(const char *text)
{
    Buffer fields = {0};
    for (Field field = FIELD_NONE + 1; field < FIELDS; field++)
        if (!field_is_in(field, PREDICATE_FIELDS))
            buffer_printf(&fields, "%s%s", fields.size ? ", " : "", field_names[field]);
    error_set(RDL_BAD_ARGUMENT, "\"%s\" is not \"Their header=field\" with one of the fields %s",
              text, buffer_string(&fields));
    buffer_free(&fields);
    return RDL_BAD_ARGUMENT;
}

RdlStatus headers_read(Headers *out, View *view, const char *const *columns)
{
    *out = (Headers){0};
    Layouts *layouts = &out->layouts;
    TRY(layouts_read(layouts, view));
    for (; columns && *columns; columns++) {
        const char *equals = strrchr(*columns, '=');
        if (!equals)
            return refuse_mapping(*columns);
        const Span meaning = text_trim(span_of(equals + 1));
        Mapping mapping = {.text = *columns, .field = field_named(meaning)};
        if (mapping.field)
            TRY(interner_add(&mapping.meaning, &layouts->keys, layouts_key(layouts, meaning)));
        else if (meaning.size &&
                 !(mapping.meaning = interner_find(&layouts->keys, layouts_key(layouts, meaning))))
            return refuse_mapping(*columns);
        TRY(interner_add(&mapping.header, &layouts->keys,
                         layouts_key(layouts, span_between(*columns, equals))));
        TRY(VEC_PUSH(&out->mappings, mapping));
    }
    return RDL_OK;
}

void headers_free(Headers *headers)
{
    layouts_free(&headers->layouts);
    free(headers->mappings.items);
}

typedef struct {
    Id key;
    bool numbered; ///< As SuperClass2 is.
    Mapping *mapping;
} Header;

static Header read_header(Headers *headers, Span text)
{
    Span key = layouts_key(&headers->layouts, text);
    Header header = {.key = interner_find(&headers->layouts.keys, key)};
    VEC_EACH (Mapping, mapping, &headers->mappings)
        if (mapping->header == header.key)
            return (Header){.key = mapping->meaning, .mapping = mapping};
    if (header.key)
        return header;
    while (key.size && ascii_is_digit(key.data[key.size - 1]))
        key.size--;
    return (Header){.key = interner_find(&headers->layouts.keys, key), .numbered = true};
}

bool headers_know(void *headers, Span text)
{
    return read_header(headers, text).key != 0;
}

/// The column of a layout that a header is for, and how many points that is worth.
static unsigned match_column(const Column **out, const Layout *layout, Header header)
{
    *out = NULL;
    VEC_EACH (const Column, column, &layout->columns) {
        if (ids_have(&column->headers, header.key) &&
            (!header.numbered || field_is_in(column->field, REPEATABLE_FIELDS))) {
            *out = column;
            return BY_HEADER;
        }
        if (header.mapping && header.mapping->field == column->field &&
            !field_is_in(column->field, PREDICATE_FIELDS) && (!*out || (*out)->is_list))
            *out = column;
    }
    return *out ? BY_FIELD : 0;
}

/// Binds the columns that the user mapped, or else the others, and adds their points.
static void bind_columns(unsigned *points, Table *table, const Header *headers, bool mapped)
{
    for (size_t i = 0; i < table->header.count; i++) {
        const Cell *cell = &table->header.cells[i];
        const Column *column = NULL;
        const unsigned worth = match_column(&column, table->layout, headers[i]);
        if (!column || (headers[i].mapping != NULL) != mapped ||
            (table->places[column->field] >= 0 && !field_is_in(column->field, REPEATABLE_FIELDS)))
            continue;
        table->bindings.items[cell->column] = (Binding){cell->text, column, .field = column->field};
        if (table->places[column->field] < 0) {
            table->places[column->field] = cell->column;
            *points += worth;
        }
    }
}

/// Of the columns that could stand in for a missing field, the last of the fields does.
static Fields bind_stand_ins(Table *table)
{
    for (Field field = FIELDS - 1; field > FIELD_NONE; field--) {
        Binding *binding =
            table->places[field] < 0 ? NULL : &table->bindings.items[table->places[field]];
        const Field otherwise = binding ? binding->column->otherwise : FIELD_NONE;
        if (otherwise && table->places[otherwise] < 0) {
            binding->field = otherwise;
            table->places[otherwise] = table->places[field];
        }
    }
    Fields fields = 0;
    VEC_EACH (const Binding, binding, &table->bindings)
        fields |= FIELD_BIT(binding->field);
    return fields;
}

/// Binds the table's header row to its layout, and returns how well they fit; or 0.
static unsigned bind(Table *table, const Header *headers)
{
    const Layout *layout = table->layout;
    for (Field field = FIELD_NONE; field < FIELDS; field++)
        table->places[field] = -1;
    for (size_t i = 0; i < table->header.count; i++) {
        const Cell *cell = &table->header.cells[i];
        table->bindings.items[cell->column] = (Binding){.header = cell->text};
        if (ids_have(&layout->unless, headers[i].key))
            return 0;
    }
    unsigned points = 0;
    bind_columns(&points, table, headers, true);
    bind_columns(&points, table, headers, false);
    const Fields fields = bind_stand_ins(table);
    VEC_EACH (const Fields, need, &layout->needs)
        if (!(*need & fields))
            return 0;
    return points > BY_HEADER ? points * MOST_NEEDS + (unsigned)layout->needs.count : 0;
}

typedef struct {
    Headers *known;
    VEC(Header) headers;
    size_t count; ///< Of those that are known.
} HeaderRow;

static RdlStatus read_header_row(HeaderRow *out, Table *table, SheetRow row)
{
    const size_t width = row.cells[row.count - 1].column + 1U;
    out->headers.count = out->count = table->bindings.count = 0;
    TRY(VEC_RESERVE(&table->bindings, width));
    memset(table->bindings.items, 0, width * sizeof(Binding));
    table->bindings.count = width;
    table->header = row;
    for (size_t i = 0; i < row.count; i++) {
        TRY(VEC_PUSH(&out->headers, read_header(out->known, span_of(row.cells[i].text))));
        out->count += out->headers.items[i].key != 0;
    }
    return RDL_OK;
}

/// A sheet about other sheets has their headers in its cells. Such a row has little else that is
/// known, and follows others like it.
static bool is_amid_data(const Table *table, size_t known)
{
    size_t alike = 0;
    for (SheetRow row = {0};
         sheet_next_row(&row, table->sheet) && row.cells != table->header.cells;)
        alike += row.count * 2 > table->header.count;
    return alike > WIDE_TITLES && known * 2 < table->header.count;
}

static RdlStatus refuse_second_table(const Table *table, const Cell *cell)
{
    return CELL_FAIL(table, cell, "another table begins here; give it a sheet of its own");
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

/// If no layout fits, the likeliest header row is still found, for the message.
static RdlStatus find_header(Table *table, HeaderRow *found)
{
    Table best = {0};
    size_t best_score = 0;
    size_t best_known = 0;
    SheetRow row = {0};
    for (unsigned i = 0; i < TITLE_ROWS && sheet_next_row(&row, table->sheet); i++) {
        TRY(read_header_row(found, table, row));
        if (is_amid_data(table, found->count))
            continue;
        if (!best.layout && found->count * 2 + MIN(row.count, 2) > best_score) {
            best.header = row;
            best_score = found->count * 2 + MIN(row.count, 2);
        }
        VEC_EACH (const Layout, layout, &found->known->layouts.all) {
            table->layout = layout;
            const unsigned score = found->count > 1 ? bind(table, found->headers.items) : 0;
            if (score > (best.layout ? best_score : 0)) {
                if (best.layout && heads_data(&best, best_known, row.cells))
                    return refuse_second_table(table, row.cells);
                best = (Table){.sheet = table->sheet, .layout = layout, .header = row};
                best_known = found->count;
                best_score = score;
            }
        }
    }
    table->layout = best.layout;
    TRY(best.header.count ? read_header_row(found, table, best.header) : RDL_OK);
    VEC_EACH (const Header, header, &found->headers)
        if (header->mapping)
            header->mapping->used = true;
    table->bindings.count =
        best.layout && bind(table, found->headers.items) ? table->bindings.count : 0;
    return RDL_OK;
}

static bool is_about_plant(const Table *table)
{
    const RowKind rows = table->layout->rows;
    return rows == ROWS_TAGS || rows == ROWS_INSTALLATIONS || rows == ROWS_VALUES;
}

static bool is_same_but_for_digits(const char *a, const char *b)
{
    const bool is_phrase = strchr(a, ' ');
    for (;; a++, b++) {
        a += is_phrase ? strspn(a, "0123456789") : 0;
        b += is_phrase ? strspn(b, "0123456789") : 0;
        if (*a != *b || !*a)
            return *a == *b;
    }
}

/// Printed reports repeat their titles before their headers, with another page number.
static bool repeats_title(const Table *table, SheetRow row)
{
    for (SheetRow title = {0};
         sheet_next_row(&title, table->sheet) && title.cells != table->header.cells;) {
        bool same = title.count == row.count;
        for (size_t i = 0; same && i < row.count; i++)
            same = is_same_but_for_digits(title.cells[i].text, row.cells[i].text);
        if (same)
            return true;
    }
    return false;
}

/// Whether a row has nothing in the columns that are taken, or only lines that were drawn.
static bool is_empty(const Table *table, SheetRow row)
{
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++) {
        const size_t drawn = strspn(cell->text, "-=_*+`~ ");
        if (table_binding(table, cell)->field && (drawn < 3 || cell->text[drawn]))
            return false;
    }
    return true;
}

/// How the cells of a row compare with the headers that are taken.
typedef struct {
    size_t same, known;
    const Cell *moved, *other, *data; ///< The first of each.
} Likeness;

/// A second row of headers may say that a column has lists, as "Superclass1, Superclass2" does.
static bool heads_list_of(const Layout *layout, Header header, Field field)
{
    const Column *column = NULL;
    return match_column(&column, layout, header) && column->is_list && column->field == field;
}

static void compare_cell(Likeness *likeness, const Table *table, const HeaderRow *found,
                         const Cell *cell)
{
    const Binding *own = table_binding(table, cell);
    const Header header = read_header(found->known, span_of(cell->text));
    const bool is_known = header.key && !header.numbered;
    bool is_same = own->field && is_known && is_about_plant(table) &&
                   ids_have(&own->column->headers, header.key);
    is_same |= own->field && is_known && heads_list_of(table->layout, header, own->field);
    bool is_moved = false;
    for (size_t i = 0; header.key && i < table->header.count; i++) {
        const Cell *above = &table->header.cells[i];
        if (found->headers.items[i].key != header.key || !table_binding(table, above)->field ||
            found->headers.items[i].numbered != header.numbered ||
            (header.numbered && !text_equal_folded(span_of(above->text), span_of(cell->text))))
            continue;
        is_same |= above->column == cell->column;
        is_moved = true;
    }
    likeness->same += is_same;
    likeness->known += is_known || is_moved;
    const Cell **first = is_moved   ? &likeness->moved
                         : is_known ? &likeness->other
                                    : &likeness->data;
    if (!is_same && !*first && (own->field || is_moved))
        *first = cell;
}

/// Headers that are not those of the table would be misread as data, and so would the rows below.
static RdlStatus is_header_row(bool *out, const Table *table, const HeaderRow *found, SheetRow row)
{
    Likeness likeness = {0};
    *out = false;
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++) {
        compare_cell(&likeness, table, found, cell);
        if (likeness.data && !likeness.known)
            return RDL_OK;
    }
    // A class may well be called what its column is.
    if (likeness.known < 2 && (row.count == 1 || !likeness.same))
        return RDL_OK;
    const Cell *odd = likeness.other ? likeness.other : likeness.data;
    if (likeness.moved && (!odd || (likeness.same && is_about_plant(table))))
        return CELL_FAIL(table, likeness.moved, "the headers are repeated in another order");
    // Classes may be called what columns are, so among them it takes an empty row as well.
    const bool is_apart = row.cells[-1].row + 1 < row.cells->row;
    if (odd && likeness.known > 1 &&
        (is_about_plant(table) ? likeness.same || !likeness.data : is_apart && !likeness.data))
        return refuse_second_table(table, odd);
    *out = !odd;
    return RDL_OK;
}

static RdlStatus check_cells(const Table *table, SheetRow row)
{
    const Ids *widths = &table->sheet->widths;
    const Cell *last = &row.cells[row.count - 1];
    if (widths->count && last->column >= widths->items[table->header.cells->row])
        return CELL_FAIL(table, last,
                         "the row has more cells than the header; put quotation "
                         "marks round text that has the separator in it");
    for (const Cell *cell = row.cells; cell <= last; cell++)
        if (cell->kind == CELL_ERROR && table_binding(table, cell)->field)
            return CELL_FAIL(table, cell, "the cell holds no value, but %s", cell->text);
    return RDL_OK;
}

static bool is_rounded(const char *text)
{
    const char *rest = text + strspn(text, "0123456789.,");
    return ascii_is_digit(text[0]) && ascii_lower(rest[0]) == 'e' && rest[1] == '+';
}

/// Things that had such a name in common would become one.
static RdlStatus check_identifier(const Table *table, const Cell *cell)
{
    static const char *const unknowns[] = {"n/a", "n.a.",    "na", "none", "null", "tba",
                                           "tbd", "unknown", "?",  "??",   "???"};
    for (size_t i = 0; cell && i < COUNT_OF(unknowns); i++)
        if (ascii_equal_ignoring_case(span_of(cell->text), span_of(unknowns[i])))
            return CELL_FAIL(table, cell, "\"%s\" does not tell one thing from another",
                             cell->text);
    if (cell && is_rounded(cell->text))
        return CELL_FAIL(table, cell,
                         "\"%.200s\" has lost digits; format the column as text and enter it again",
                         cell->text);
    return RDL_OK;
}

/// Nothing tells a heading or a footer from a tag for sure.
static const Cell *doubtful_tag(const Table *table, SheetRow row)
{
    const Cell *tag = table_cell(table, row, FIELD_TAG);
    return tag && (tag->kind == CELL_DATE || (row.count == 1 && strchr(tag->text, ' ')) ||
                   !strncasecmp(tag->text, "total", strlen("total")))
               ? tag
               : NULL;
}

static RdlStatus check_records(const Table *table)
{
    const Cell *first = NULL;
    size_t doubts = 0;
    VEC_EACH (const Record, record, &table->records) {
        TRY(check_cells(table, record->row));
        TRY(check_identifier(table, table_cell(table, record->row, FIELD_TAG)));
        TRY(check_identifier(table, table_cell(table, record->row, FIELD_SERIAL)));
        const Cell *doubtful = doubtful_tag(table, record->row);
        first = first ? first : doubtful;
        doubts += doubtful != NULL;
    }
    if (!first)
        return RDL_OK;
    return table_warn(
        table, first,
        "\"%.200s\" looks like a heading, a footer or a date, but is taken as a tag%s", first->text,
        doubts > 1 ? ", as are others below it" : "");
}

static RdlStatus find_records(Table *table, const HeaderRow *found)
{
    for (SheetRow row = table->header; sheet_next_row(&row, table->sheet);) {
        bool is_header = false;
        if (is_empty(table, row))
            continue;
        TRY(is_header_row(&is_header, table, found, row));
        TRY(is_header
                ? RDL_OK
                : ALLOWANCE_PUSH(table->sheet->allowance, &table->records, (Record){.row = row}));
        // No more rows can be titles than stood above the first header.
        for (SheetRow title = {0};
             is_header && table->records.count && sheet_next_row(&title, table->sheet) &&
             title.cells != table->header.cells &&
             repeats_title(table, table->records.items[table->records.count - 1].row);)
            table->records.count--;
    }
    return check_records(table);
}

/// Every column of a list of tags that has no field is a property.
static RdlStatus bind_others(Table *table)
{
    static const Column other = {.field = FIELD_OTHER};
    if (table->layout->rows != ROWS_TAGS && table->layout->rows != ROWS_INSTALLATIONS)
        return RDL_OK;
    for (size_t i = 0; i < table->bindings.count; i++) {
        Binding *binding = &table->bindings.items[i];
        if (binding->field || !binding->header)
            continue;
        *binding = (Binding){binding->header, &other, .field = FIELD_OTHER};
        if (table->places[FIELD_OTHER] < 0)
            table->places[FIELD_OTHER] = (int)i;
    }
    return RDL_OK;
}

RdlStatus table_recognise(Table *out, Headers *headers, const Sheet *sheet)
{
    *out = (Table){.sheet = sheet};
    HeaderRow found = {.known = headers};
    RdlStatus status = find_header(out, &found);
    if (status == RDL_OK && out->layout)
        status = find_records(out, &found);
    if (status == RDL_OK && out->layout)
        status = bind_others(out);
    free(found.headers.items);
    return status;
}
