// The command `rdl meets`, which says whether a thing or a class meets a requirement, and why.
#include "commands/amounts.h"

#include <string.h>

static const Option option_cover = {
    .name = "cover",
    .help = "Require the thing's range to contain the required range, as a measuring span must",
    .served = true,
};

static const char *const verdicts[] = {"no", "unknown", "yes"};

static bool is_kind(const json_t *reason, const char *kind)
{
    return !strcmp(text_at(reason, "kind"), kind);
}

static json_t *demand_text(const json_t *reason)
{
    static const char *const phrases[][2] = {{"and", "needs all of these"},
                                             {"or", "needs one of these"},
                                             {"unevaluated", "cannot be evaluated"},
                                             {"repeated", "as above"}};
    const char *asker = display_name(json_object_get(reason, "set_by"));
    for (size_t i = 0; i < COUNT_OF(phrases); i++)
        if (is_kind(reason, phrases[i][0]))
            return json_string(phrases[i][1]);
    if (is_kind(reason, "conductivity"))
        return json_sprintf("asks for %s", text_at(reason, "limit") ? text_at(reason, "limit")
                                                                    : "no known conductivity");
    return json_sprintf("%s asks for %s", asker,
                        is_kind(reason, "class") ? "a member" : text_at(reason, "limit"));
}

static json_t *reason_for_people(const void *reasons, size_t index)
{
    json_t *reason = json_array_get(reasons, index);
    const bool is_tree = json_integer_value(json_object_get(json_array_get(reasons, 1), "depth"));
    const int indent = 2 * (int)json_integer_value(json_object_get(reason, "depth"));
    const char *value = text_at(reason, "value");
    const char *absent =
        is_kind(reason, "limit") || is_kind(reason, "conductivity") ? "no value" : "";
    return json_pack("{sO so so so so so}", "planned", json_object_get(reason, "planned"),
                     "verdict",
                     json_sprintf("%s%s",
                                  !is_tree                                           ? ""
                                  : json_is_true(json_object_get(reason, "decides")) ? "* "
                                                                                     : "  ",
                                  text_at(reason, "verdict")),
                     "property", json_sprintf("%*s%s", indent, "", display_name(reason)), "value",
                     json_text(value ? value : absent), "limit", demand_text(reason), "why",
                     json_text(value ? text_at(reason, "why") : NULL));
}

static void print_text(const Call *call, const json_t *result)
{
    const char *verdict = text_at(result, "verdict");
    const json_t *reasons = json_object_get(result, "reasons");
    put_styled(call->out, call->colour,
               !strcmp(verdict, "yes")  ? STYLE_GOOD
               : !strcmp(verdict, "no") ? STYLE_BAD
                                        : STYLE_WARN,
               verdict);
    const json_t *first = json_array_get(reasons, 0);
    if (is_kind(first, "unlimited")) {
        fprintf(call->out, ": %s\n", text_at(first, "why"));
        return;
    }
    fputc('\n', call->out);
    print_aligned(call,
                  (Rows){json_array_size(reasons), reason_for_people, reasons, NULL,
                         KEYS("verdict", "property", "value", "limit", "planned", "why")},
                  2, false);
}

static json_t *json_reason(const RdlReason *reason)
{
    return json_extend(
        json_thing(reason->subject),
        json_pack("{ss ss so sI sb so so so so sb}", "verdict", verdicts[reason->verdict], "kind",
                  reason->kind, "property",
                  json_text(strcmp(reason->kind, "limit") ? NULL : reason->subject->iri), "depth",
                  (json_int_t)reason->depth, "decides", reason->decides, "value",
                  json_text(reason->value), "limit", json_text(reason->limit), "set_by",
                  reason->set_by ? json_thing(reason->set_by) : json_null(), "why",
                  json_text(reason->why), "planned", reason->planned));
}

/// An individual in place of the requirement means that the arguments were swapped.
static Exit refuse_individual(const Call *call, RdlId requirement)
{
    RdlId individual = 0;
    RdlList *proof = NULL;
    bool holds = false;
    TRY(find_thing(&individual, call,
                   "http://rds.posccaesar.org/2008/02/OWL/ISO-15926-2_2003#PossibleIndividual"));
    TRY(check(call,
              rdl_is_instance(&holds, &proof, call->snapshot, requirement, individual, NULL)));
    rdl_list_free(proof);
    return holds ? complain(call,
                            "\"%s\" is an individual, and requires nothing; give the thing first, "
                            "and then a class or a requirement",
                            call->arguments[1])
                 : EXIT_DONE;
}

static Exit run(Call *call)
{
    RdlValueOptions options = value_options(call);
    options.cover = option_value(call, &option_cover);
    RdlId things[2];
    for (size_t i = 0; i < COUNT_OF(things); i++)
        TRY(find_thing(&things[i], call, call->arguments[i]));
    RdlVerdict verdict = RDL_UNKNOWN;
    RdlList *list = NULL;
    TRY(check(call, rdl_meets(&verdict, &list, call->snapshot, things[0], things[1], &options)));
    if (!strcmp(rdl_list_reason(list, 0)->kind, "unlimited") &&
        refuse_individual(call, things[1]) != EXIT_DONE) {
        rdl_list_free(list);
        return EXIT_TROUBLE;
    }
    json_t *reasons = json_array();
    for (size_t i = 0; i < rdl_list_size(list); i++)
        json_array_append_new(reasons, json_reason(rdl_list_reason(list, i)));
    rdl_list_free(list);
    TRY(print_object(call, json_pack("{ss so}", "verdict", verdicts[verdict], "reasons", reasons),
                     print_text));
    return verdict == RDL_YES ? EXIT_DONE : EXIT_NO;
}

const Command meets_command = {
    .name = "meets",
    .arguments = "THING REQUIREMENT",
    .summary = "Say whether a thing or a class meets a requirement, and why",
    .details =
        "Each value or range must lie inside the limit that the requirement sets. A missing value "
        "counts as unknown, and so does a requirement that limits no property. If the requirement "
        "is made of others joined by AND and OR, a * marks "
        "the branch that decides the answer. The exit status is 1 unless the answer is yes.",
    .example = "rdl meets \"Model PX-20\" \"Duty of PT-101\" --cover",
    .least = 2,
    .most = 2,
    .options = OPTIONS(&option_cover, &option_at, &option_actual, FOLLOW_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
