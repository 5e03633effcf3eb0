// The command `rdl properties`, which lists the properties that the members of a class should have.
#include "commands/properties.h"

#include <string.h>

static const Option option_for = {
    .name = "for",
    .value = "KIND",
    .help = "List only the properties for a tag, or only those for equipment: KIND is tag or "
            "equipment",
    .served = true,
};
static const Option option_own = {
    .name = "direct",
    .help = "Leave out the properties that only a superclass asks for",
    .served = true,
};

enum {
    OPTIONS_IN_TEXT = 3,
    LONGEST_OPTIONS = 40
};

json_t *json_joined(const json_t *texts, size_t most)
{
    json_t *joined = json_null();
    const size_t count = json_array_size(texts);
    for (size_t i = 0; i < count && i <= most; i++) {
        const char *start = i ? json_string_value(joined) : "";
        json_t *longer = i == most ? json_sprintf("%s; and %zu more", start, count - i)
                                   : json_sprintf("%s%s%s", start, i ? "; " : "",
                                                  json_string_value(json_array_get(texts, i)));
        json_decref(joined);
        joined = longer;
    }
    return joined;
}

static json_t *thing_or_null(const RdlThing *thing)
{
    return thing ? json_thing(thing) : json_null();
}

static json_t *json_texts(const char *const *texts, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_text(texts[i]));
    return array;
}

static json_t *json_form(const RdlProperty *row)
{
    json_t *options = json_texts(row->options, row->option_count);
    return json_pack("{so so so so so so so so}", "datatype", json_text(row->datatype), "dimension",
                     json_text(row->dimension), "unit", json_text(row->unit_symbol), "unit_name",
                     json_text(row->unit ? row->unit->label : NULL), "imperial_unit",
                     json_text(row->imperial_unit_symbol), "imperial_unit_name",
                     json_text(row->imperial_unit ? row->imperial_unit->label : NULL), "picklist",
                     thing_or_null(row->picklist), "options", options);
}

typedef struct {
    const Call *call;
    const RdlList *list;
} Listing;

/// A line of text has room for only a few short options.
static json_t *options_in_short(const json_t *options)
{
    json_t *text = json_joined(options, OPTIONS_IN_TEXT);
    if (json_string_length(text) <= LONGEST_OPTIONS)
        return text;
    json_decref(text);
    return json_sprintf("one of %zu options", json_array_size(options));
}

static json_t *make_row(const void *data, size_t index)
{
    const Call *call = ((const Listing *)data)->call;
    const RdlProperty *property = rdl_list_property(((const Listing *)data)->list, index);
    json_t *row = json_extend(json_thing(property->property), json_form(property));
    json_t *from = json_thing(property->from);
    const char *purpose = !property->for_equipment ? "tag"
                          : property->for_tag      ? "both"
                                                   : "equipment";
    json_extend(row, json_pack("{so ss si ss}", "from", from, "from_label", display_name(from),
                               "depth", (int)property->depth, "for", purpose));
    if (call->format == OUTPUT_JSON)
        return row;
    const json_t *options = json_object_get(row, "options");
    if (call->format != OUTPUT_TEXT)
        return json_extend(row, json_pack("{so ss}", "options", json_joined(options, SIZE_MAX),
                                          "from", property->from->iri));
    const char *unit = property->unit_symbol ? property->unit_symbol : property->dimension;
    return json_extend(
        row, json_pack("{ss so so}", "property", display_name(row), "values",
                       property->option_count ? options_in_short(options) : json_text(unit), "from",
                       json_sprintf("from %s", display_name(from))));
}

static Exit run(Call *call)
{
    RdlPropertiesOptions options = {.size = sizeof options,
                                    .direct = option_value(call, &option_own) != NULL};
    TRY(read_purpose(&options.purpose, call, option_value(call, &option_for)));
    RdlId thing = 0;
    RdlList *list = NULL;
    TRY(find_thing(&thing, call, call->arguments[0]));
    TRY(check(call, rdl_properties(&list, call->snapshot, thing, &options)));
    if (rdl_list_warning(list))
        complain(call, "warning: %s", rdl_list_warning(list));
    bool is_divided = false;
    const RdlProperty *row = NULL;
    for (size_t i = 0; !options.purpose && (row = rdl_list_property(list, i)); i++)
        is_divided |= row->for_tag != row->for_equipment;
    const Exit result =
        print_rows(call, (Rows){rdl_list_size(list), make_row, &(Listing){call, list},
                                KEYS("iri", "label", "datatype", "dimension", "unit",
                                     "imperial_unit", "options", "for", "from", "from_label"),
                                is_divided ? KEYS("property", "datatype", "values", "for", "from")
                                           : KEYS("property", "datatype", "values", "from")});
    rdl_list_free(list);
    return result;
}

Exit add_expectations(json_t *description, const Call *call, RdlId thing)
{
    RdlList *list = NULL;
    const RdlPropertiesOptions options = {.size = sizeof options, .names_only = true};
    TRY(check(call, rdl_properties(&list, call->snapshot, thing, &options)));
    json_int_t tags = 0;
    json_int_t equipment = 0;
    const RdlProperty *row = NULL;
    for (size_t i = 0; (row = rdl_list_property(list, i)); i++) {
        tags += row->for_tag;
        equipment += row->for_equipment;
    }
    const json_int_t count = (json_int_t)rdl_list_size(list);
    json_object_set_new(
        description, "expected",
        count ? json_pack("{sI sI sI}", "count", count, "tag", tags, "equipment", equipment)
              : json_null());
    rdl_list_free(list);
    TRY(check(call, rdl_describe_property(&list, call->snapshot, thing)));
    row = rdl_list_property(list, 0);
    json_t *form = row ? json_form(row) : json_null();
    if (row)
        json_object_set_new(form, "units", json_texts(row->units, row->unit_count));
    json_object_set_new(description, "form", form);
    rdl_list_free(list);
    return EXIT_DONE;
}

const Command properties_command = {
    .name = "properties",
    .arguments = "CLASS",
    .summary = "List the properties that the members of a class should have",
    .details = "Each property is listed once, with its data type, its preferred unit or its "
               "picklist, and the nearest class that asks for it. They come from the lists of a "
               "library such as CFIHOS, from classes of indirect property and their templates, "
               "and from OWL's restrictions. An individual may stand in place of CLASS.",
    .example = "rdl properties \"centrifugal pump\" --for tag",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_for, &option_own, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
