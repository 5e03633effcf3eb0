#include "commands/amounts.h"

#include "commands/periods.h"

#include <math.h>

const Option option_unit = {
    .name = "unit",
    .value = "U",
    .help = "Give amounts in this unit, where they convert to it",
    .served = true,
};

RdlValueOptions value_options(const Call *call)
{
    return (RdlValueOptions){.size = sizeof(RdlValueOptions),
                             .unit = option_value(call, &option_unit),
                             .at = option_value(call, &option_at)};
}

json_t *json_number(double number)
{
    return isfinite(number) ? json_real(number) : json_null();
}

static json_t *json_thing_or_null(const RdlThing *thing)
{
    return thing ? json_thing(thing) : json_null();
}

static const char *const type_names[] = {
    [RDL_VALUE_QUANTITY] = "quantity", [RDL_VALUE_TEXT] = "text",     [RDL_VALUE_DATE] = "date",
    [RDL_VALUE_BOOLEAN] = "boolean",   [RDL_VALUE_CHOICE] = "choice",
};

json_t *json_value(const RdlValue *value, const RdlThing *thing)
{
    json_t *row = json_pack("{ss so so so so so sb so so so}", "property", value->property->iri,
                            "value", json_number(value->value), "min", json_number(value->min),
                            "max", json_number(value->max), "unit", json_text(value->unit), "text",
                            json_text(value->text), "certain", !value->uncertain, "possessor",
                            json_thing(value->possessor), "element",
                            value->element ? json_integer(value->element) : json_null(),
                            "dimension", json_thing_or_null(value->dimension));
    json_extend(row, json_pack("{ss so}", "type", type_names[value->type], "choice",
                               json_thing_or_null(value->choice)));
    if (value->min_from || value->max_from)
        json_extend(row, json_pack("{so so}", "min_from", json_thing_or_null(value->min_from),
                                   "max_from", json_thing_or_null(value->max_from)));
    if (value->min_excluded || value->max_excluded)
        json_extend(row, json_pack("{sb sb}", "min_excluded", value->min_excluded, "max_excluded",
                                   value->max_excluded));
    json_add_dates(row, value->begin, value->end);
    return json_planned(json_extend(json_thing(thing), row), value->planned);
}

Exit append_values(json_t *rows, const Call *call, ValueQuery query, RdlId thing,
                   const RdlValueOptions *options)
{
    RdlList *list = NULL;
    TRY(check(call, query(&list, call->snapshot, thing, options)));
    for (size_t i = 0; i < rdl_list_size(list); i++)
        json_array_append_new(
            rows, json_value(rdl_list_value(list, i), rdl_list_value(list, i)->property));
    rdl_list_free(list);
    return EXIT_DONE;
}

Exit option_thing(RdlId *out, const Call *call, const Option *option)
{
    const char *name = option_value(call, option);
    return name ? find_thing(out, call, name) : EXIT_DONE;
}
