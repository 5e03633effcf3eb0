// The command `rdl convert`, which gives a quantity in another unit.
#include "commands/amounts.h"

static void print_text(const Call *call, const json_t *result)
{
    fprintf(call->out, "%.15g ", json_number_value(json_object_get(result, "value")));
    put_text(call->out, text_at(result, "unit"));
    fputc('\n', call->out);
}

static Exit run(Call *call)
{
    // The number and its unit may have been given as two words.
    json_t *quantity =
        json_sprintf("%s %s", call->arguments[0], call->count > 2 ? call->arguments[1] : "");
    const char *unit = call->arguments[call->count - 1];
    double value = 0;
    const Exit result =
        check(call, rdl_convert(&value, call->snapshot,
                                call->count > 2 && quantity ? json_string_value(quantity)
                                                            : call->arguments[0],
                                unit));
    json_decref(quantity);
    TRY(result);
    return print_object(call, json_pack("{sf so}", "value", value, "unit", json_text(unit)),
                        print_text);
}

const Command convert_command = {
    .name = "convert",
    .arguments = "QUANTITY UNIT",
    .summary = "Give a quantity in another unit",
    .details = "This command works without a store. If there is a store, the scales that it "
               "declares can be used too.",
    .example = "rdl convert \"21 degC\" degF",
    .least = 2,
    .most = 3,
    .does_without_store = always,
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
