#include "import/table/headers.h"

#include "base/text.h"
#include "import/table/evidence.h"

enum {
    LONG_KEY = 9, ///< In a shorter one, another letter makes another word.
    LETTERS = 26
};

static RdlStatus refuse_mapping(const char *text)
{
    Buffer fields = {0};
    for (Field field = FIELD_NONE + 1; field < FIELDS; field++)
        if (!field_is_in(field, PREDICATE_FIELDS))
            buffer_printf(&fields, "%s%s", fields.size ? ", " : "", field_names[field]);
    error_set(RDL_BAD_ARGUMENT,
              "\"%s\" is not \"Their header=property:Name\", or \"Their header=field\" with one of "
              "the fields %s",
              text, buffer_string(&fields));
    buffer_free(&fields);
    return RDL_BAD_ARGUMENT;
}

static int column_of_letters(Span text)
{
    int number = 0;
    for (size_t i = 0; i < text.size; i++) {
        if (i >= sizeof(ColumnName) - 1 || text.data[i] < 'A' || text.data[i] > 'Z')
            return -1;
        number = number * LETTERS + text.data[i] - 'A' + 1;
    }
    return number - 1;
}

static RdlStatus add_mapping(Headers *headers, const char *text, const Layout *saved)
{
    static const char named[] = "=property:";
    Layouts *layouts = &headers->layouts;
    const char *property = strstr(text, named);
    const char *equals = property ? property : strrchr(text, '=');
    if (!equals || (property && !text_trim(span_of(property + strlen(named))).size))
        return refuse_mapping(text);
    const Span header = text_trim(span_between(text, equals));
    const Span meaning = property ? SPAN("other") : text_trim(span_of(equals + 1));
    Mapping mapping = {.text = text,
                       .column = column_of_letters(header),
                       .field = field_named(meaning),
                       .property =
                           property ? text_trim(span_of(property + strlen(named))).data : NULL,
                       .saved = saved};
    if (mapping.field)
        TRY(interner_add(&mapping.meaning, &layouts->keys, layouts_key(layouts, meaning)));
    else if (meaning.size &&
             !(mapping.meaning = interner_find(&layouts->keys, layouts_key(layouts, meaning))))
        return refuse_mapping(text);
    TRY(interner_add(&mapping.header, &layouts->keys, layouts_key(layouts, header)));
    return VEC_PUSH(&headers->mappings, mapping);
}

static RdlStatus read_choices(Headers *out, const RdlLoadOptions *options)
{
    if (options->rows && (out->rows = rows_named(span_of(options->rows))) == ROWS_KINDS)
        return FAIL(RDL_BAD_ARGUMENT,
                    "rows cannot be \"%s\"; they can be tags, installations, values, classes, "
                    "properties, things, class properties or equivalents",
                    options->rows);
    const char *row = options->header_row;
    if (!row)
        return RDL_OK;
    if (!*row || row[strspn(row, "0123456789")] || strlen(row) > strlen("1048576"))
        return FAIL(RDL_BAD_ARGUMENT,
                    "the header row must be the number of a row, or 0 for none, and not \"%s\"",
                    row);
    out->header_row = (int)strtol(row, NULL, 10);
    return RDL_OK;
}

RdlStatus headers_read(Headers *out, View *view, const RdlLoadOptions *options)
{
    *out = (Headers){.options = options, .rows = ROWS_KINDS, .header_row = ANY_ROW};
    TRY(layouts_read(&out->layouts, view));
    TRY(read_choices(out, options));
    for (const char *const *column = options->columns; column && *column; column++)
        TRY(add_mapping(out, *column, NULL));
    VEC_EACH (const Layout, layout, &out->layouts.all)
        for (size_t i = 0; i < layout->mappings.count; i++)
            TRY(add_mapping(out, layout->mappings.items[i], layout));
    return RDL_OK;
}

void headers_free(Headers *headers)
{
    layouts_free(&headers->layouts);
    free(headers->mappings.items);
}

static Id key_of(Headers *headers, Span text)
{
    return interner_find(&headers->layouts.keys, layouts_key(&headers->layouts, text));
}

static Id key_without_number(Headers *headers, Span text)
{
    Span key = layouts_key(&headers->layouts, text);
    while (key.size && ascii_is_digit(key.data[key.size - 1]))
        key.size--;
    return interner_find(&headers->layouts.keys, key);
}

static bool applies(const Headers *headers, const Mapping *mapping)
{
    return !mapping->saved || mapping->saved == headers->saved;
}

Header header_read(Headers *headers, Span text)
{
    const Id key = key_of(headers, text);
    VEC_EACH (Mapping, mapping, &headers->mappings)
        if (mapping->header == key && applies(headers, mapping))
            return (Header){.key = mapping->meaning, .mapping = mapping};
    if (key)
        return (Header){.key = key};
    // "SuperClass1, SuperClass2" heads one column of superclasses.
    const char *comma = span_find(text, SPAN(","));
    const Id listed = comma ? key_without_number(headers, span_between(text.data, comma)) : 0;
    if (listed && listed == key_without_number(headers, span_of(strrchr(comma, ','))))
        return (Header){.key = listed};
    return (Header){.key = key_without_number(headers, text), .numbered = true};
}

static bool row_has(Headers *headers, SheetRow row, Id key)
{
    for (size_t i = 0; i < row.count; i++)
        if (key_of(headers, span_of(row.cells[i].text)) == key)
            return true;
    return false;
}

Header header_in_row(Headers *headers, SheetRow row, const Cell *cell)
{
    const Header header = header_read(headers, span_of(cell->text));
    VEC_EACH (Mapping, mapping, &headers->mappings) {
        if (mapping == header.mapping)
            break;
        if (mapping->column == cell->column && applies(headers, mapping) &&
            !row_has(headers, row, mapping->header))
            return (Header){.key = mapping->meaning, .mapping = mapping};
    }
    return header;
}

bool headers_know(void *headers, Span text)
{
    return header_read(headers, text).key != 0;
}

/// The ending must be right, or "manufactured" would pass for "manufacturer".
static bool is_misspelt(Span key, Span right)
{
    return key.size >= LONG_KEY && right.size >= LONG_KEY && key.data[0] == right.data[0] &&
           span_equal(span_from(key, key.size - 2), span_from(right, right.size - 2)) &&
           text_distance(key, right, 1) <= 1;
}

Rank header_rank(Layouts *layouts, const Column *column, Span text)
{
    const Span key = layouts_key(layouts, text);
    const Id id = interner_find(&layouts->keys, key);
    Rank best = RANK_NONE;
    for (Rank rank = RANK_ENDING; rank <= RANK_SURE; rank++) {
        const Ids *keys = rank == RANK_SURE ? &column->headers : &column->hints[rank];
        VEC_EACH (const Id, known, keys) {
            const Span right = interner_get(&layouts->keys, *known);
            if (*known == id || (rank == RANK_ENDING && key.size > right.size &&
                                 span_equal(span_from(key, key.size - right.size), right)))
                best = rank;
            else if (is_misspelt(key, right))
                best = MAX(best, MIN(rank, RANK_LIKELY));
        }
    }
    return best;
}

static int find_saved_header(Headers *headers, const Layout *layout, const Sheet *sheet)
{
    if (!layout->has.count)
        return layout->width && layout->width == sheet_width(sheet) ? 0 : ANY_ROW;
    SheetRow row = {0};
    for (unsigned i = 0; i < TITLE_ROWS && sheet_next_row(&row, sheet); i++) {
        size_t found = 0;
        while (found < layout->has.count && row_has(headers, row, layout->has.items[found]))
            found++;
        if (found == layout->has.count)
            return (int)row.cells->row + 1;
    }
    return ANY_ROW;
}

const Layout *headers_find_saved(int *row, Headers *headers, const Sheet *sheet)
{
    const Layout *best = NULL;
    *row = ANY_ROW;
    VEC_EACH (const Layout, layout, &headers->layouts.all) {
        const int found = find_saved_header(headers, layout, sheet);
        if (found != ANY_ROW && (!best || layout->has.count > best->has.count)) {
            best = layout;
            *row = found;
        }
    }
    return best;
}
