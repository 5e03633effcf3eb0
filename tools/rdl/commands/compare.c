// The command `rdl compare`, which compares two properties or ranges, named or typed.
#include "query.h"

static json_t *json_order(RdlOrder order)
{
    static const char *const names[] = {NULL,     "less",     "equal",    "greater",
                                        "within", "contains", "overlaps", NULL};
    return json_text(order < COUNT_OF(names) ? names[order] : NULL);
}

static void print_text(const Call *call, const json_t *result)
{
    const json_t *elements = json_object_get(result, "elements");
    const char *relation = text_at(result, "relation");
    fputs(relation ? relation : json_array_size(elements) ? "mixed" : "not known", call->out);
    for (size_t i = 0; i < json_array_size(elements); i++) {
        const char *name = json_string_value(json_array_get(elements, i));
        fprintf(call->out, "%s%s", i ? ", " : ": ", name ? name : "not known");
    }
    fputc('\n', call->out);
}

static Exit run(Call *call)
{
    RdlComparison comparison = {.size = sizeof comparison};
    TRY(check(call,
              rdl_compare(&comparison, call->snapshot, call->arguments[0], call->arguments[1])));
    json_t *elements = json_array();
    for (size_t i = 0; i < comparison.count; i++)
        json_array_append_new(elements, json_order(comparison.elements[i]));
    TRY(print_object(
        call, json_pack("{so so}", "relation", json_order(comparison.order), "elements", elements),
        print_text));
    return comparison.order == RDL_UNORDERED ? EXIT_NO : EXIT_DONE;
}

const Command compare_command = {
    .name = "compare",
    .arguments = "A B",
    .summary = "Compare two properties or ranges, named or typed",
    .details = "The answer says that A is less than, greater than or equal to B, or that A is "
               "within, contains or overlaps B. Type a value with several dimensions as \"[100 "
               "m3/h, 35 m]\"; the dimensions are compared one by one. The exit status is 1 if the "
               "data does not settle the question.",
    .example = "rdl compare \"104 degF\" \"20..40 degC\"",
    .least = 2,
    .most = 2,
    .does_without_store = always,
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
