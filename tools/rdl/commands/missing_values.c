// The rows of `rdl missing`. There may be tens of millions, which is too many to make JSON of each.
// So the half of a row that names a thing is written out once, as is the half that names a
// property, and the rows are put together from those.
#include "commands/missing.h"

#include <stdlib.h>
#include <string.h>

enum {
    WIDEST_COLUMN = 60,
    GAP = 2
};

typedef struct {
    char *text;
    size_t size;
} Half;

typedef struct {
    const Call *call;
    const RdlMissing *missing;
    int widths[2];    ///< For people: of the labels of things, and of their short names.
    Half *properties; ///< By the number of the RdlMissingValue.
    size_t capacity;
    size_t skip, left, printed;
} Printer;

static const char *const columns[] = {"iri",  "label",      "kind",    "property", "property_label",
                                      "from", "from_label", "pending", NULL};

static const char *short_name_of(const RdlThing *thing)
{
    return thing->prefixed ? thing->prefixed : thing->iri;
}

static size_t missing_count(const RdlCompleteness *figures)
{
    return (size_t)(figures->expected - figures->given);
}

/// Measures the things that have a row on the page.
static void measure(Printer *printer)
{
    const RdlCompleteness *row = NULL;
    for (size_t i = 0, rows = 0;
         rows < printer->skip + printer->left && (row = rdl_missing_thing(printer->missing, i));
         i++) {
        const char *texts[] = {row->thing->label ? row->thing->label : "-",
                               short_name_of(row->thing)};
        rows += missing_count(row);
        for (size_t column = 0; missing_count(row) && column < COUNT_OF(texts); column++) {
            const int width = put_text(NULL, texts[column]);
            if (width > printer->widths[column])
                printer->widths[column] = width < WIDEST_COLUMN ? width : WIDEST_COLUMN;
        }
    }
}

static void put_padded(FILE *out, const Call *call, Style style, const char *text, int width)
{
    const int spare = width - put_styled(out, call->colour, style, text);
    put_spaces(out, GAP + (spare > 0 ? spare : 0));
}

static void put_fields(FILE *out, const Call *call, const char *const *fields, size_t count)
{
    const char separator = call->format == OUTPUT_CSV ? ',' : '\t';
    for (size_t i = 0; i < count; i++) {
        put_table_field(out, fields[i] ? fields[i] : "", separator);
        fputc(separator, out);
    }
}

/// Writes the members of an object without its braces, and frees it.
static void put_members(FILE *out, json_t *object)
{
    char *text = json_dumps(object, JSON_EMBED);
    put_json_text(out, text ? text : "");
    free(text);
    json_decref(object);
}

static void put_thing_half(FILE *out, const Printer *printer, const void *data)
{
    const Call *call = printer->call;
    const RdlCompleteness *row = data;
    const RdlThing *thing = row->thing;
    const char *kind = missing_kind_name(row->kind);
    if (call->format == OUTPUT_JSON) {
        fputs("\n  {", out);
        put_members(out,
                    json_extend(json_thing(thing), json_pack("{so}", "kind", json_text(kind))));
    } else if (call->format == OUTPUT_TEXT) {
        put_padded(out, call, STYLE_PLAIN, thing->label ? thing->label : "-", printer->widths[0]);
        put_padded(out, call, STYLE_DIM, short_name_of(thing), printer->widths[1]);
    } else {
        put_fields(out, call, KEYS(thing->iri, thing->label, kind), 3);
    }
}

static void put_property_half(FILE *out, const Printer *printer, const void *data)
{
    const Call *call = printer->call;
    const RdlMissingValue *value = data;
    const RdlThing *property = value->property;
    const RdlThing *from = value->from;
    if (call->format == OUTPUT_JSON) {
        fputs(", ", out);
        put_members(out, json_pack("{so so so so sb}", "property", json_text(property->iri),
                                   "property_label", json_text(property->label), "from",
                                   json_text(from->iri), "from_label", json_text(from->label),
                                   "pending", value->pending));
        fputc('}', out);
    } else if (call->format == OUTPUT_TEXT) {
        put_text(out, property->label ? property->label : short_name_of(property));
        if (value->pending)
            put_styled(out, call->colour, STYLE_WARN, "  (TBC)");
        fputc('\n', out);
    } else {
        put_fields(out, call, KEYS(property->iri, property->label, from->iri, from->label), 4);
        fputs(value->pending ? "true\n" : "false\n", out);
    }
}

static bool make_half(Half *half, const Printer *printer,
                      void (*put)(FILE *, const Printer *, const void *), const void *data)
{
    FILE *out = open_memstream(&half->text, &half->size);
    if (!out)
        return false;
    put(out, printer, data);
    const bool written = !ferror(out);
    return fclose(out) == 0 && written;
}

/// Returns NULL if memory runs out.
static const Half *property_half(Printer *printer, const RdlMissingValue *value)
{
    if (value->number >= printer->capacity) {
        const size_t capacity = 2 * (value->number + 1);
        Half *grown = realloc(printer->properties, capacity * sizeof *grown);
        if (!grown)
            return NULL;
        memset(grown + printer->capacity, 0, (capacity - printer->capacity) * sizeof *grown);
        printer->properties = grown;
        printer->capacity = capacity;
    }
    Half *half = &printer->properties[value->number];
    return half->text || make_half(half, printer, put_property_half, value) ? half : NULL;
}

/// Returns false if memory runs out.
static bool print_rows_of_thing(Printer *printer, size_t index, const Half *first)
{
    FILE *out = printer->call->out;
    const RdlMissingValue *value = NULL;
    size_t position = 0;
    while (printer->left && (value = rdl_missing_next(printer->missing, index, &position))) {
        if (printer->skip) {
            printer->skip--;
            continue;
        }
        const Half *second = property_half(printer, value);
        if (!second)
            return false;
        if (printer->printed++ && printer->call->format == OUTPUT_JSON)
            putc_unlocked(',', out);
        fwrite_unlocked(first->text, 1, first->size, out);
        fwrite_unlocked(second->text, 1, second->size, out);
        printer->left--;
    }
    return true;
}

static Exit print_things(Printer *printer)
{
    const RdlCompleteness *row = NULL;
    for (size_t i = 0; printer->left && !ferror(printer->call->out) &&
                       (row = rdl_missing_thing(printer->missing, i));
         i++) {
        if (printer->skip >= missing_count(row)) {
            printer->skip -= missing_count(row);
            continue;
        }
        Half first = {0};
        const bool done = make_half(&first, printer, put_thing_half, row) &&
                          print_rows_of_thing(printer, i, &first);
        free(first.text);
        if (!done)
            return complain(printer->call, "out of memory");
    }
    return EXIT_DONE;
}

Exit print_missing_values(const Call *call, const RdlMissing *missing)
{
    Printer printer = {call, missing, .left = missing_count(rdl_missing_total(missing))};
    if (!printer.left || option_value(call, &option_count))
        return print_rows(call, (Rows){.count = printer.left, .columns = columns});
    TRY(read_page(&printer.skip, &printer.left, call));
    if (call->format == OUTPUT_JSON)
        fputc('[', call->out);
    else if (call->format == OUTPUT_TEXT)
        measure(&printer);
    else // The header.
        TRY(print_rows(call, (Rows){.columns = columns}));
    const Exit result = print_things(&printer);
    if (call->format == OUTPUT_JSON)
        fputs(printer.printed ? "\n]\n" : "]\n", call->out);
    for (size_t i = 0; i < printer.capacity; i++)
        free(printer.properties[i].text);
    free(printer.properties);
    return result;
}
