// Writing what the columns of sheets were taken to hold, as layouts in Turtle.
#include "base/hash.h"
#include "base/namespaces.h"
#include "import/table/evidence.h"
#include "import/table/tables.h"

#include <libgen.h>
#include <stdio.h>
#include <unistd.h>

static void add_escaped(Buffer *out, const char *text)
{
    for (; *text; text++)
        if (*text == '"' || *text == '\\' || (unsigned char)*text < ' ')
            buffer_printf(out, *text == '"' || *text == '\\' ? "\\%c" : "\\u%04X", *text);
        else
            buffer_add_char(out, *text);
}

/// A column is named by its header, so that it may move, unless that does not tell it from others.
static bool has_own_header(Layouts *layouts, const Table *table, const Cell *title)
{
    const Span key = layouts_key(layouts, span_of(title->text));
    Id own = 0;
    if (!key.size || !row_cell(table->header, title->column) ||
        interner_add(&own, &layouts->keys, key) != RDL_OK)
        return false;
    for (const Cell *other = table->titles.cells; other < table->titles.cells + table->titles.count;
         other++)
        if (other != title &&
            interner_find(&layouts->keys, layouts_key(layouts, span_of(other->text))) == own)
            return false;
    return true;
}

static void add_column(Buffer *out, Layouts *layouts, const Table *table, const Cell *title)
{
    const Binding *binding = &table->bindings.items[title->column];
    const Mapping *mapping = binding->mapping;
    const Cell *header = row_cell(table->header, title->column);
    if (header && binding->field && binding->field != FIELD_OTHER) {
        buffer_add_string(out, " ;\n    :has \"");
        add_escaped(out, header->text);
        buffer_add_char(out, '"');
    }
    // Only the columns of a list depend on their cells. Other headers always mean the same.
    if (!mapping && (!table_is_list(table) || field_is_in(binding->field, PREDICATE_FIELDS)))
        return;
    buffer_add_string(out, " ;\n    :mapping \"");
    add_escaped(out, has_own_header(layouts, table, title) ? title->text
                                                           : column_name(title->column).text);
    buffer_add_string(out, mapping && mapping->property ? "=property:" : "=");
    add_escaped(out, !mapping            ? field_names[binding->field]
                     : mapping->property ? mapping->property
                                         : strrchr(mapping->text, '=') + 1);
    buffer_add_char(out, '"');
}

static void add_layout(Buffer *out, Layouts *layouts, const Table *table)
{
    Buffer body = {0};
    bool has_headers = false;
    for (size_t i = 0; i < table->titles.count; i++)
        add_column(&body, layouts, table, &table->titles.cells[i]);
    for (size_t i = 0; i < table->header.count; i++)
        has_headers |= !field_is_in(table_binding(table, &table->header.cells[i])->field,
                                    FIELD_BIT(FIELD_NONE) | FIELD_BIT(FIELD_OTHER));
    if (!table->header.count) {
        buffer_printf(&body, " ;\n    :width %zu", sheet_width(table->sheet));
    } else if (!has_headers) {
        buffer_add_string(&body, " ;\n    :has \"");
        add_escaped(&body, table->header.cells->text);
        buffer_add_char(&body, '"');
    }
    buffer_printf(out, "\n<" NS_LAYOUT "saved-%08x> :rows \"%s\"%s .\n",
                  (unsigned)hash_short(buffer_span(&body)), row_names[table->layout->rows],
                  buffer_string(&body));
    out->failed |= body.failed;
    buffer_free(&body);
}

RdlStatus tables_save_layout(const PendingFile *layout)
{
    if (!layout->path.size)
        return RDL_OK;
    const char *path = layout->path.data;
    const Span text = buffer_span(&layout->text);
    FILE *file = fopen(path, "we");
    const bool is_written = file && fwrite(text.data, 1, text.size, file) == text.size;
    return file && fclose(file) == 0 && is_written
               ? RDL_OK
               : fail_system("write the layout, after a load that succeeded, to", path);
}

/// A path that is of no use must stop the load before anything is stored.
static RdlStatus check_path(const char *path)
{
    if (!span_ends(span_of(path), SPAN(".ttl")))
        return FAIL(RDL_BAD_ARGUMENT, "a layout is saved as Turtle, so \"%s\" must end in .ttl",
                    path);
    char *copy = strdup(path);
    if (!copy)
        return fail_memory();
    const RdlStatus status = access(access(path, F_OK) == 0 ? path : dirname(copy), W_OK) == 0
                                 ? RDL_OK
                                 : fail_system("write", path);
    free(copy);
    return status;
}

RdlStatus tables_draft_layout(PendingFile *out, const char *path, Layouts *layouts,
                              const Table *tables, size_t count)
{
    TRY(check_path(path));
    out->path.size = out->text.size = 0;
    buffer_add_string(&out->path, path);
    buffer_add_char(&out->path, '\0');
    buffer_add_string(
        &out->text, "# Load this file before or with a sheet, to give its columns these meanings.\n"
                    "@prefix : <" NS_LAYOUT "> .\n");
    for (size_t i = 0; i < count; i++)
        if (tables[i].layout && !tables[i].layout->in_set)
            add_layout(&out->text, layouts, &tables[i]);
    TRY(buffer_status(&out->path));
    return buffer_status(&out->text);
}
