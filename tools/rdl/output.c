#include "output.h"

#include "report.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/// This limit keeps one long label from pushing every row's next column off the screen.
enum {
    MAX_COLUMNS = 16,
    WIDEST_COLUMN = 60,
    GAP = 2
};

bool write_out(void *file, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

json_t *json_text(const char *text)
{
    if (!text)
        return json_null();
    json_t *string = json_string(text);
    char *copy = string ? NULL : strdup(text); // A file's name need not be UTF-8.
    for (char *c = copy; c && *c; c++)
        *c = (char)((unsigned char)*c < 0x80 ? *c : '?');
    string = string ? string : json_string(copy);
    free(copy);
    return string;
}

json_t *json_planned(json_t *row, bool planned)
{
    if (planned)
        json_object_set_new(row, "planned", json_true());
    else
        json_object_del(row, "planned");
    return row;
}

json_t *json_thing(const RdlThing *thing)
{
    json_t *object =
        json_pack("{so so so sb}", "iri", json_text(thing->iri), "label", json_text(thing->label),
                  "prefixed", json_text(thing->prefixed), "retired", thing->retired);
    return thing->planned ? json_planned(object, true) : object;
}

json_t *json_extend(json_t *object, json_t *more)
{
    json_object_update_new(object, more);
    return object;
}

const char *text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

Number number_at(const json_t *object, const char *key)
{
    return number_text((uint64_t)json_integer_value(json_object_get(object, key)));
}

const char *short_name(const json_t *thing)
{
    const char *name =
        text_at(thing, "prefixed") ? text_at(thing, "prefixed") : text_at(thing, "iri");
    return name ? name : "";
}

const char *display_name(const json_t *thing)
{
    return text_at(thing, "label") ? text_at(thing, "label") : short_name(thing);
}

void put_thing(const Call *call, const json_t *thing)
{
    put_text(call->out, display_name(thing));
    if (text_at(thing, "label")) {
        put_spaces(call->out, GAP);
        put_styled(call->out, call->colour, STYLE_DIM, short_name(thing));
    }
    if (json_is_true(json_object_get(thing, "retired")))
        put_styled(call->out, call->colour, STYLE_WARN, "  (retired)");
    if (json_is_true(json_object_get(thing, "planned")))
        put_styled(call->out, call->colour, STYLE_WARN, "  (planned)");
}

static void put_json(FILE *out, const json_t *value, size_t flags)
{
    char *text = json_dumps(value, flags | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
    put_json_text(out, text ? text : "null");
    free(text);
}

static void put_field(const Call *call, const json_t *value, bool first)
{
    const char separator = call->format == OUTPUT_CSV ? ',' : '\t';
    if (!first)
        fputc(separator, call->out);
    if (json_is_string(value)) {
        put_table_field(call->out, json_string_value(value), separator);
    } else if (json_is_array(value) || json_is_object(value)) {
        char *text = json_dumps(value, JSON_COMPACT);
        put_table_field(call->out, text ? text : "", separator);
        free(text);
    } else if (value && !json_is_null(value)) {
        put_json(call->out, value, 0);
    }
}

void print_separated(const Call *call, Rows rows)
{
    for (size_t i = 0; rows.columns[i]; i++)
        fprintf(call->out, "%s%s",
                !i                           ? ""
                : call->format == OUTPUT_CSV ? ","
                                             : "\t",
                rows.columns[i]);
    fputc('\n', call->out);
    for (size_t index = 0; index < rows.count; index++) {
        json_t *row = rows.make(rows.data, index);
        for (size_t i = 0; rows.columns[i]; i++)
            put_field(call, json_object_get(row, rows.columns[i]), !i);
        fputc('\n', call->out);
        json_decref(row);
    }
}

/// Whether the command's rows can be planned.
static bool marks_plans(const Call *call)
{
    if (!call->command) // The server lists its routes without one.
        return false;
    for (const Option *const *option = call->command->options; option && *option; option++)
        if (*option == &option_actual)
            return true;
    return false;
}

/// Returns `out`, filled with the keys and then "planned".
static const char *const *with_planned(const char *out[MAX_COLUMNS], const char *const *keys)
{
    size_t count = 0;
    for (; keys && keys[count]; count++) {
        assert(count + 2 < MAX_COLUMNS);
        out[count] = keys[count];
    }
    out[count] = "planned";
    out[count + 1] = NULL;
    return out;
}

static json_t *make_marked_row(const void *data, size_t index)
{
    const Rows *rows = data;
    json_t *row = rows->make(rows->data, index);
    if (!json_object_get(row, "planned"))
        json_object_set_new(row, "planned", json_false());
    return row;
}

static void print_json_rows(const Call *call, Rows rows, size_t first)
{
    fputc('[', call->out);
    for (size_t index = 0; index < rows.count; index++) {
        json_t *row = rows.make(rows.data, first + index);
        fputs(index ? ",\n  " : "\n  ", call->out);
        put_json(call->out, row, 0);
        json_decref(row);
    }
    fputs(rows.count ? "\n]\n" : "]\n", call->out);
}

/// Writes a cell for people, or with no `out` measures it.
static int put_cell(FILE *out, bool colour, const json_t *row, const char *key)
{
    const json_t *value = json_object_get(row, key);
    if (!strcmp(key, "iri"))
        return put_styled(out, colour, STYLE_DIM, short_name(row));
    if (!strcmp(key, "label") && !json_is_string(value))
        return put_styled(out, colour, STYLE_DIM, "-");
    if (!strcmp(key, "certain")) { // A plan is never certain, and has a mark of its own.
        const bool planned = json_is_true(json_object_get(row, "planned"));
        return put_styled(out, colour, STYLE_WARN,
                          json_is_false(value) && !planned ? "perhaps" : "");
    }
    if (json_is_boolean(value))
        return put_styled(out, colour, STYLE_WARN, json_is_true(value) ? key : "");
    if (json_is_integer(value))
        return put_text(out, number_at(row, key).text);
    if (json_is_object(value))
        return put_text(out, display_name(value));
    return put_text(out, json_is_string(value) ? json_string_value(value) : "");
}

static void measure_columns(int *widths, Rows rows)
{
    for (size_t index = 0; index < rows.count; index++) {
        json_t *row = rows.make(rows.data, index);
        for (size_t i = 0; rows.text_columns[i]; i++) {
            const int width = put_cell(NULL, false, row, rows.text_columns[i]);
            if (width > widths[i])
                widths[i] = width < WIDEST_COLUMN ? width : WIDEST_COLUMN;
        }
        json_decref(row);
    }
}

/// With no row, prints the header. Padding is written only when something follows it.
static void print_line(const Call *call, const json_t *row, const char *const *keys,
                       const int *widths, int owed)
{
    for (size_t i = 0; keys[i]; i++) {
        if (!widths[i])
            continue;
        const int width = row ? put_cell(NULL, false, row, keys[i]) : (int)strlen(keys[i]);
        const int spare = width < widths[i] ? widths[i] - width : 0;
        const bool right = json_is_number(json_object_get(row, keys[i]));
        if (width) {
            put_spaces(call->out, owed + (right ? spare : 0));
            owed = 0;
        }
        if (row)
            put_cell(call->out, call->colour, row, keys[i]);
        else
            put_styled(call->out, call->colour, STYLE_BOLD, keys[i]);
        owed += GAP + (right ? 0 : spare);
    }
    fputc('\n', call->out);
}

void print_aligned(const Call *call, Rows rows, int indent, bool header)
{
    int widths[MAX_COLUMNS] = {0};
    measure_columns(widths, rows);
    if (header && rows.count) {
        for (size_t i = 0; rows.text_columns[i]; i++)
            if (widths[i] && widths[i] < (int)strlen(rows.text_columns[i]))
                widths[i] = (int)strlen(rows.text_columns[i]);
        print_line(call, NULL, rows.text_columns, widths, indent);
    }
    for (size_t index = 0; index < rows.count; index++) {
        json_t *row = rows.make(rows.data, index);
        print_line(call, row, rows.text_columns, widths, indent);
        json_decref(row);
    }
}

Exit read_page(size_t *first, size_t *count, const Call *call)
{
    size_t limit = *count;
    *first = 0;
    TRY(option_number(&limit, call, &option_limit));
    if (call->exchange) {
        *first = call->exchange->offset < *count ? call->exchange->offset : *count;
        *count -= *first;
        call->exchange->has_more = *count > limit;
    }
    *count = limit < *count ? limit : *count;
    return EXIT_DONE;
}

static Exit print_page(const Call *call, Rows rows)
{
    const size_t all = rows.count;
    size_t first = 0;
    TRY(read_page(&first, &rows.count, call));
    if (option_value(call, &option_count))
        fprintf(call->out, "%zu\n", rows.count);
    else if (call->format == OUTPUT_JSON)
        print_json_rows(call, rows, first);
    else if (call->format != OUTPUT_TEXT)
        print_separated(call, rows);
    else if (rows.count)
        print_aligned(call, rows, 0, call->terminal);
    else if (call->terminal && !all)
        fputs("None.\n", call->out);
    return EXIT_DONE;
}

Exit print_rows(const Call *call, Rows rows)
{
    if (!marks_plans(call))
        return print_page(call, rows);
    const char *columns[2][MAX_COLUMNS];
    Rows marked = {rows.count, make_marked_row, &rows, rows.columns, rows.text_columns};
    if (rdl_has_plans(call->snapshot)) {
        marked.columns = with_planned(columns[0], rows.columns);
        marked.text_columns = with_planned(columns[1], rows.text_columns);
    }
    return print_page(call, marked);
}

static json_t *element_at(const void *array, size_t index)
{
    return json_incref(json_array_get(array, index));
}

Rows rows_of_array(const json_t *array, const char *const *columns, const char *const *text_columns)
{
    return (Rows){json_array_size(array), element_at, array, columns, text_columns};
}

static void print_separated_object(const Call *call, json_t *object)
{
    for (int values = 0; values < 2; values++) {
        bool first = true;
        const char *key = NULL;
        json_t *value = NULL;
        json_object_foreach (object, key, value) {
            json_t *name = json_string(key);
            put_field(call, values ? value : name, first);
            json_decref(name);
            first = false;
        }
        fputc('\n', call->out);
    }
}

Exit print_object(const Call *call, json_t *object,
                  void (*print_text)(const Call *, const json_t *))
{
    if (!object)
        return complain(call, "out of memory");
    if (call->format == OUTPUT_TEXT) {
        print_text(call, object);
    } else if (call->format == OUTPUT_JSON) {
        put_json(call->out, object, JSON_INDENT(2));
        fputc('\n', call->out);
    } else {
        print_separated_object(call, object);
    }
    json_decref(object);
    return EXIT_DONE;
}
