// Lays out as text the page that show.c gathered about one thing.
#include "commands/show.h"

#include "commands/properties.h"

#include <string.h>
#include <sys/ioctl.h>

enum {
    TITLE_WIDTH = 16,
    WIDEST = 110,
    MOST_OPTIONS = 20
};

static int page_width(const Call *call)
{
    struct winsize size = {0};
    if (!call->terminal || ioctl(fileno(call->out), TIOCGWINSZ, &size) != 0)
        return 0;
    return size.ws_col < WIDEST ? size.ws_col : WIDEST;
}

/// Starts a line. Only the first of several has the title.
static void put_title(const Call *call, const char *title, size_t index)
{
    put_spaces(call->out, 2);
    put_spaces(call->out, TITLE_WIDTH - 2 -
                              put_styled(call->out, call->colour, STYLE_DIM, index ? "" : title));
}

static void put_language(const Call *call, const json_t *text)
{
    if (!text_at(text, "language"))
        return;
    put_styled(call->out, call->colour, STYLE_DIM, "  @");
    put_styled(call->out, call->colour, STYLE_DIM, text_at(text, "language"));
}

static void print_line(const Call *call, const char *title, size_t index, const char *text,
                       const json_t *tagged)
{
    if (!text)
        return;
    put_title(call, title, index);
    put_wrapped(call->out, text, TITLE_WIDTH, page_width(call));
    put_language(call, tagged);
    fputc('\n', call->out);
}

/// Prints the texts from `first` on.
static void print_texts(const Call *call, const char *title, const json_t *texts, size_t first)
{
    for (size_t i = first; i < json_array_size(texts); i++) {
        const json_t *text = json_array_get(texts, i);
        print_line(call, title, i - first,
                   json_is_string(text) ? json_string_value(text) : text_at(text, "text"), text);
    }
}

static void print_things(const Call *call, const char *title, const json_t *things,
                         const json_t *count)
{
    size_t index = 0;
    const json_t *thing = NULL;
    json_array_foreach (things, index, thing) {
        put_title(call, title, index);
        put_thing(call, thing);
        fputc('\n', call->out);
    }
    if ((size_t)json_integer_value(count) > index) {
        put_title(call, title, index);
        fprintf(call->out, "and %s more\n",
                number_text((size_t)json_integer_value(count) - index).text);
    }
}

/// The property of a list's cell with this name in the rdf: namespace, or NULL.
static const json_t *cell_part(const json_t *node, const char *name)
{
    size_t index = 0;
    const json_t *property = NULL;
    json_array_foreach (json_object_get(node, "properties"), index, property) {
        const char *iri = text_at(json_object_get(property, "predicate"), "iri");
        const char *local = strstr(iri, "/22-rdf-syntax-ns#");
        if (local && !strcmp(strchr(local, '#') + 1, name))
            return property;
    }
    return NULL;
}

static void put_value(const Call *call, const json_t *property, bool nested);

static void put_blank_node(const Call *call, const json_t *node)
{
    if (cell_part(node, "first")) {
        for (const char *gap = "( "; cell_part(node, "first"); gap = ", ") {
            fputs(gap, call->out);
            put_value(call, cell_part(node, "first"), true);
            node = json_object_get(cell_part(node, "rest"), "object");
        }
        fputs(strncmp(short_name(node), "_:", 2) != 0 ? " )" : ", … )", call->out);
        return;
    }
    size_t index = 0;
    const json_t *property = NULL;
    fputc('[', call->out);
    json_array_foreach (json_object_get(node, "properties"), index, property) {
        fputs(index ? "; " : " ", call->out);
        put_styled(call->out, call->colour, STYLE_DIM,
                   display_name(json_object_get(property, "predicate")));
        fputc(' ', call->out);
        put_value(call, property, true);
    }
    fputs(" ]", call->out);
}

static void put_value(const Call *call, const json_t *property, bool nested)
{
    const json_t *object = json_object_get(property, "object");
    if (json_object_get(object, "properties"))
        put_blank_node(call, object);
    else if (text_at(property, "value"))
        put_wrapped(call->out, text_at(property, "value"), TITLE_WIDTH + 2, 0);
    else if (nested)
        put_text(call->out, display_name(object));
    else
        put_thing(call, object);
    put_language(call, property);
}

static void print_values(const Call *call, const char *title, const json_t *values)
{
    size_t index = 0;
    const json_t *value = NULL;
    json_array_foreach (values, index, value) {
        put_title(call, title, index);
        put_text(call->out, display_name(value));
        fputs(": ", call->out);
        put_text(call->out, text_at(value, "text"));
        if (text_at(value, "dates")) {
            put_spaces(call->out, 2);
            put_text(call->out, text_at(value, "dates"));
        }
        if (json_is_true(json_object_get(value, "planned")))
            put_styled(call->out, call->colour, STYLE_WARN, "  (planned)");
        else if (json_is_false(json_object_get(value, "certain")))
            put_styled(call->out, call->colour, STYLE_WARN, "  (perhaps)");
        fputc('\n', call->out);
    }
}

static void print_stages(const Call *call, const json_t *description)
{
    size_t index = 0;
    const json_t *row = NULL;
    json_array_foreach (json_object_get(description, "stages"), index, row) {
        const json_t *stage = json_object_get(row, "stage");
        const json_t *interested = json_object_get(row, "interested");
        const json_t *interest = json_object_get(row, "interest");
        put_title(call, "Lifecycle", index);
        put_text(call->out, json_is_object(stage) ? display_name(stage) : "Of interest");
        if (json_is_object(interested)) {
            fputs(json_is_object(stage) ? ", according to " : " to ", call->out);
            put_text(call->out, display_name(interested));
        }
        if (strcmp(text_at(interest, "iri"), text_at(description, "iri")) != 0) {
            fputs(": ", call->out);
            put_thing(call, interest);
        }
        fputc('\n', call->out);
    }
}

static void print_counterparts(const Call *call, const json_t *counterparts)
{
    size_t index = 0;
    const json_t *row = NULL;
    json_array_foreach (counterparts, index, row) {
        put_title(call, "Counterparts", index);
        put_thing(call, row);
        fprintf(call->out, "  (%s match in ", text_at(row, "match"));
        put_text(call->out, text_at(row, "library"));
        fputs(")\n", call->out);
    }
}

static void print_axioms(const Call *call, const json_t *axioms)
{
    const char *last = "";
    size_t index = 0;
    const json_t *axiom = NULL;
    json_array_foreach (axioms, index, axiom) {
        const char *title = text_at(axiom, "title");
        const json_t *from = json_object_get(axiom, "from");
        put_title(call, title, !strcmp(title, last));
        put_wrapped(call->out, text_at(axiom, "text"), TITLE_WIDTH + 2, page_width(call));
        if (json_is_object(from)) {
            put_styled(call->out, call->colour, STYLE_DIM, "  (from ");
            put_styled(call->out, call->colour, STYLE_DIM, display_name(from));
            put_styled(call->out, call->colour, STYLE_DIM, ")");
        }
        fputc('\n', call->out);
        last = title;
    }
}

static void print_relationship(const Call *call, const json_t *row)
{
    put_text(call->out, text_at(row, "words"));
    fputs(": ", call->out);
    put_thing(call, row);
    if (text_at(row, "note")) {
        put_spaces(call->out, 2);
        put_text(call->out, text_at(row, "note"));
    }
    fputc('\n', call->out);
}

/// The rows are in the order of `counts`, which says how many have each of the words.
static void print_related(const Call *call, const json_t *rows, json_t *counts)
{
    size_t next = 0;
    size_t lines = 0;
    const char *words = NULL;
    const json_t *count = NULL;
    json_object_foreach (counts, words, count) {
        size_t left = (size_t)json_integer_value(count);
        for (; next < json_array_size(rows) &&
               !strcmp(text_at(json_array_get(rows, next), "words"), words);
             next++, left--) {
            put_title(call, "Related", lines++);
            print_relationship(call, json_array_get(rows, next));
        }
        if (!left)
            continue;
        put_title(call, "Related", lines++);
        put_text(call->out, words);
        fprintf(call->out, ": %s more, which rdl related lists\n", number_text(left).text);
    }
}

static bool differs_only_in_graph(const json_t *a, const json_t *b)
{
    for (const char *const *key = KEYS("predicate", "object", "value", "language", "datatype");
         *key; key++)
        if (!json_equal(json_object_get(a, *key), json_object_get(b, *key)))
            return false;
    return true;
}

static void print_properties(const Call *call, const json_t *properties)
{
    size_t index = 0;
    size_t lines = 0;
    const json_t *property = NULL;
    json_array_foreach (properties, index, property) {
        if (json_is_true(json_object_get(property, "related")) ||
            json_is_true(json_object_get(property, "axiom")) ||
            json_is_true(json_object_get(property, "expectation")) ||
            (index && differs_only_in_graph(property, json_array_get(properties, index - 1))))
            continue;
        put_title(call, "Properties", lines++);
        put_text(call->out, display_name(json_object_get(property, "predicate")));
        fputs(": ", call->out);
        put_value(call, property, false);
        fputc('\n', call->out);
    }
}

static void print_expected(const Call *call, const json_t *expected)
{
    if (!json_is_object(expected))
        return;
    const json_t *count = json_object_get(expected, "count");
    put_title(call, "Should have", 0);
    fprintf(call->out, "%s %s", number_at(expected, "count").text,
            json_integer_value(count) == 1 ? "property" : "properties");
    const json_int_t tags = json_integer_value(json_object_get(expected, "tag"));
    const json_int_t equipment = json_integer_value(json_object_get(expected, "equipment"));
    if (tags != equipment || tags != json_integer_value(count))
        fprintf(call->out, " (%s for a tag, %s for equipment)", number_at(expected, "tag").text,
                number_at(expected, "equipment").text);
    fputs(", which rdl properties lists\n", call->out);
}

static void print_form(const Call *call, const json_t *form)
{
    json_t *units = json_joined(json_object_get(form, "units"), MOST_OPTIONS);
    print_line(call, "Data type", 0, text_at(form, "datatype"), NULL);
    print_line(call, "Dimension", 0, text_at(form, "dimension"), NULL);
    print_line(call, text_at(form, "unit") ? "Unit" : "Units", 0, json_string_value(units), NULL);
    print_line(call, "Imperial unit", 0, text_at(form, "imperial_unit"), NULL);
    json_decref(units);
    if (json_is_object(json_object_get(form, "picklist"))) {
        put_title(call, "Picklist", 0);
        put_thing(call, json_object_get(form, "picklist"));
        fputc('\n', call->out);
    }
    json_t *options = json_joined(json_object_get(form, "options"), MOST_OPTIONS);
    print_line(call, "Options", 0, json_string_value(options), NULL);
    json_decref(options);
}

void print_description(const Call *call, const json_t *description)
{
#define AT(key) json_object_get(description, key)
    put_styled(call->out, call->colour, STYLE_BOLD, display_name(description));
    put_styled(call->out, call->colour, STYLE_WARN,
               json_is_true(AT("retired")) ? "  (retired)" : "");
    put_styled(call->out, call->colour, STYLE_WARN,
               json_is_true(AT("planned")) ? "  (planned)" : "");
    fputc('\n', call->out);
    print_line(call, "IRI", 0, text_at(description, "iri"), NULL);
    print_things(call, "Same as", AT("same_as"), NULL);
    print_texts(call, "Other labels", AT("labels"), 1);
    print_texts(call, "Synonyms", AT("synonyms"), 0);
    print_texts(call, "Identifiers", AT("identifiers"), 0);
    const bool defined = json_array_size(AT("definitions")) > 0;
    print_texts(call, "Definition", AT("definitions"), 0);
    print_texts(call, defined ? "Comments" : "Description", AT("comments"), 0);
    print_line(call, "Status", 0, text_at(description, "status"), NULL);
    print_stages(call, description);
    static const char *const record[][2] = {{"Created", "created"},
                                            {"Creator", "creator"},
                                            {"Copied", "copy_created"},
                                            {"Retired", "deleted"},
                                            {"Why retired", "why_deleted"}};
    for (size_t i = 0; i < COUNT_OF(record); i++)
        print_line(call, record[i][0], 0, text_at(description, record[i][1]), NULL);
    print_things(call, "Entity type", AT("entity_types"), NULL);
    print_things(call, "Member of", AT("types"), NULL);
    print_things(call, "Superclasses", AT("superclasses"), NULL);
    print_counterparts(call, AT("counterparts"));
    print_axioms(call, AT("axioms"));
    print_things(call, "Subclasses", AT("subclasses"), AT("subclass_count"));
    print_things(call, "Members", AT("instances"), AT("instance_count"));
    if (!json_array_size(AT("limits"))) // Those have the values that a class fixes.
        print_values(call, "Values", AT("values"));
    print_values(call, "Limits", AT("limits"));
    print_expected(call, AT("expected"));
    print_form(call, AT("form"));
    print_related(call, AT("related"), AT("related_counts"));
    print_properties(call, AT("properties"));
    print_texts(call, "Graphs", AT("origin"), 0);
    if (!json_array_size(AT("origin")))
        print_line(call, "Graphs", 0, "none: the data refers to it, and does not describe it",
                   NULL);
#undef AT
}
