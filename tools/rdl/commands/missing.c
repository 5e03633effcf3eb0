// The command `rdl missing`, which lists the properties that have no value, or sums them up.
#include "commands/missing.h"

static const Option option_class = {
    .name = "class",
    .value = "CLASS",
    .help = "Look only at the members of this class and of its subclasses",
    .served = true,
};
static const Option option_exact = {
    .name = "exact",
    .help = "With --class, leave out the members of its subclasses",
    .served = true,
};
static const Option option_for = {
    .name = "for",
    .value = "KIND",
    .help = "Look only at tags or only at equipment; KIND is tag or equipment",
    .served = true,
};
static const Option option_own_properties = {
    .name = "direct",
    .help = "Expect only the properties of a thing's own class, and none that it inherits",
    .served = true,
};
static const Option option_summary = {
    .name = "summary",
    .help = "Give the share that is complete for each class, and in total",
    .served = true,
};
static const Option option_things = {
    .name = "things",
    .help = "Give the share that is complete for each thing",
    .served = true,
};

#define FIGURES "expected", "given", "missing", "complete"
#define MORE_FIGURES "not_applicable", "pending"

const char *missing_kind_name(RdlPurpose kind)
{
    return kind == RDL_FOR_TAG ? "tag" : kind == RDL_FOR_EQUIPMENT ? "equipment" : NULL;
}

/// People get a percentage that is rounded down, so that 100% means that nothing is missing.
static json_t *share_of(const RdlCompleteness *row, bool for_people)
{
    if (!row->expected)
        return !for_people ? json_null()
                           : json_string(row->without_properties ? "no properties" : "-");
    const unsigned tenths = (unsigned)(row->given * 1000 / row->expected);
    return for_people ? json_sprintf("%3u.%u%%", tenths / 10, tenths % 10)
                      : json_real((double)row->given / (double)row->expected);
}

static json_t *json_figures(const RdlCompleteness *row, bool for_people)
{
    return json_pack("{sI sI sI sI so sI sI sI sI}", "things", (json_int_t)row->things, "expected",
                     (json_int_t)row->expected, "given", (json_int_t)row->given, "missing",
                     (json_int_t)(row->expected - row->given), "complete",
                     share_of(row, for_people), "not_applicable", (json_int_t)row->not_applicable,
                     "pending", (json_int_t)row->pending, "without_class",
                     (json_int_t)row->without_class, "without_properties",
                     (json_int_t)row->without_properties);
}

static json_t *class_name(const RdlThing *class)
{
    return json_text(!class            ? "(no known class)"
                     : class->label    ? class->label
                     : class->prefixed ? class->prefixed
                                       : class->iri);
}

static json_t *json_row(const RdlCompleteness *row, bool for_people)
{
    const RdlThing *named = row->thing ? row->thing : row->of;
    json_t *object = named ? json_thing(named) : json_pack("{sn sn}", "iri", "label");
    json_object_set_new(object, "kind", json_text(missing_kind_name(row->kind)));
    if (for_people)
        json_object_set_new(object, "class", class_name(row->of));
    else if (row->thing)
        json_extend(object, json_pack("{so so}", "class", json_text(row->of ? row->of->iri : NULL),
                                      "class_label", json_text(row->of ? row->of->label : NULL)));
    return json_extend(object, json_figures(row, for_people));
}

static Exit print_summary(const Call *call, const RdlMissing *missing)
{
    const bool for_people = call->format == OUTPUT_TEXT;
    const RdlCompleteness *row = NULL;
    size_t limit = SIZE_MAX;
    // The server's limit is for pages, and the summary is one object.
    TRY(call->exchange ? EXIT_DONE : option_number(&limit, call, &option_limit));
    json_t *rows = json_array();
    for (size_t i = 0; i < limit && (row = rdl_missing_class(missing, i)); i++)
        json_array_append_new(rows, json_row(row, for_people));
    json_t *total = json_figures(rdl_missing_total(missing), for_people);
    const bool counts = option_value(call, &option_count);
    if (call->format == OUTPUT_JSON && !counts)
        return print_object(call, json_extend(total, json_pack("{so}", "classes", rows)), NULL);
    if (!counts)
        json_array_append(
            rows, json_extend(total, json_pack("{ss}", for_people ? "class" : "label", "Total")));
    const Rows table =
        rows_of_array(rows, KEYS("iri", "label", "kind", "things", FIGURES, MORE_FIGURES),
                      KEYS("class", "kind", "things", FIGURES));
    if (counts)
        fprintf(call->out, "%zu\n", table.count);
    else if (for_people)
        print_aligned(call, table, 0, true);
    else
        print_separated(call, table);
    json_decref(total);
    json_decref(rows);
    return EXIT_DONE;
}

static json_t *thing_for_programs(const void *missing, size_t index)
{
    return json_row(rdl_missing_thing(missing, index), false);
}

static json_t *thing_for_people(const void *missing, size_t index)
{
    return json_row(rdl_missing_thing(missing, index), true);
}

static Exit print_things(const Call *call, const RdlMissing *missing)
{
    return print_rows(
        call, (Rows){(size_t)rdl_missing_total(missing)->things,
                     call->format == OUTPUT_TEXT ? thing_for_people : thing_for_programs, missing,
                     KEYS("iri", "label", "kind", "class", "class_label", FIGURES, MORE_FIGURES),
                     KEYS("label", "iri", "class", FIGURES)});
}

/// Says which things nothing could be expected of, lest they pass for complete. It is one line,
/// since the server passes on only one.
static void warn_of_the_rest(const Call *call, const RdlCompleteness *total)
{
    const uint64_t unknown = total->without_class;
    const uint64_t bare = total->without_properties;
    if (total->things && !unknown && !bare)
        return;
    fflush(call->out);
    fputs("rdl: warning: ", call->err);
    if (!total->things)
        fputs("found no tag, equipment or other thing that should have properties", call->err);
    if (unknown)
        fprintf(call->err, "%s %s no known class%s", number_text(unknown).text,
                unknown == 1 ? "thing has" : "things have", bare ? ", and " : "");
    if (bare)
        fprintf(call->err, "%s %s a class that asks for no properties", number_text(bare).text,
                bare == 1 ? "thing has" : "things have");
    if (total->things)
        fprintf(call->err, ", so nothing is expected of %s; --things lists %s",
                unknown + bare == 1 ? "it" : "them", unknown + bare == 1 ? "it" : "them");
    fputs(total->things && !total->expected ? ". Is the class library loaded?\n" : "\n", call->err);
}

static Exit read_options(RdlMissingOptions *out, const Call *call)
{
    const char *class = option_value(call, &option_class);
    const bool summary = option_value(call, &option_summary);
    *out = (RdlMissingOptions){.size = sizeof *out,
                               .exact = option_value(call, &option_exact),
                               .direct = option_value(call, &option_own_properties),
                               .summary = summary || option_value(call, &option_count)};
    if (summary && option_value(call, &option_things))
        return complain(call, "--summary is for each class and --things for each thing; give one");
    if (out->exact && !class)
        return complain(call, "--exact needs --class");
    TRY(read_purpose(&out->kind, call, option_value(call, &option_for)));
    TRY(call->count ? find_thing(&out->thing, call, call->arguments[0]) : EXIT_DONE);
    return class ? find_thing(&out->of, call, class) : EXIT_DONE;
}

static Exit run(Call *call)
{
    RdlMissingOptions options;
    RdlMissing *missing = NULL;
    TRY(read_options(&options, call));
    TRY(check(call, rdl_missing(&missing, call->snapshot, &options)));
    clear_progress(call);
    const RdlCompleteness total = *rdl_missing_total(missing);
    const Exit result = option_value(call, &option_summary)  ? print_summary(call, missing)
                        : option_value(call, &option_things) ? print_things(call, missing)
                                                             : print_missing_values(call, missing);
    rdl_missing_free(missing);
    TRY(result);
    warn_of_the_rest(call, &total);
    return total.given < total.expected ? EXIT_NO : EXIT_DONE;
}

const Command missing_command = {
    .name = "missing",
    .arguments = "[THING]",
    .summary = "List the properties that things should have and have no value for",
    .details = "A tag is held against the tag properties of its class, equipment against the "
               "equipment properties, and any other thing against both. A value of a narrower "
               "property counts, and so does one of the model part. TBC is missing, and NA is not. "
               "The exit status is 1 if any value is missing. A warning counts the things whose "
               "class is not known or asks for no properties.",
    .example = "rdl missing --summary",
    .most = 1,
    .options = OPTIONS(&option_class, &option_exact, &option_for, &option_own_properties,
                       &option_summary, &option_things, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
