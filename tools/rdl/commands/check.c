// The command `rdl check`, which checks the data against ISO 15926-2, ISO 10303 and loaded schemas.
#include "query.h"
#include "table/findings.h"
#include "table/workbook.h"

#include <stdlib.h>
#include <string.h>

enum {
    REPEATS_SHOWN = 10
};

static const Option option_rule = {
    .name = "rule",
    .value = "ID",
    .help = "Run only this rule; may be repeated",
    .served = true,
};
static const Option option_skip = {
    .name = "skip",
    .value = "ID",
    .help = "Do not run this rule; may be repeated",
    .served = true,
};
static const Option option_rules = {
    .name = "rules",
    .value = "FILE",
    .help = "Also run the SPARQL query in FILE, and report each row as a finding; may be repeated",
    .takes_file = true,
};
static const Option option_strict = {
    .name = "strict",
    .help = "Exit with status 1 if there is a warning, too",
    .served = true,
};
static const Option option_list = {
    .name = "list",
    .help = "List the rules instead of running them",
    .served = true,
};

static const Option option_check_format = {
    .name = "format",
    .value = "FORMAT",
    .help = "Print text, tsv, csv, json or xlsx; the default follows the file name after -o",
    .served = true,
};

static json_t *rule_row(const void *unused, size_t index)
{
    (void)unused;
    const RdlRule *rule = rdl_rule(index);
    return json_pack("{ss ss ss}", "rule", rule->id, "severity", severity_name(rule->severity),
                     "summary", rule->summary);
}

static Exit list_rules(const Call *call)
{
    size_t count = 0;
    while (rdl_rule(count))
        count++;
    const char *const *columns = KEYS("rule", "severity", "summary");
    return print_rows(call, (Rows){count, rule_row, NULL, columns, columns});
}

static json_t *finding_row(const void *list, size_t index)
{
    const RdlFinding *finding = rdl_list_finding(list, index);
    const RdlThing *property = finding->property;
    json_t *row =
        json_pack("{ss ss so so so}", "rule", finding->rule, "severity",
                  severity_name(finding->severity), "message", json_text(finding->message), "begin",
                  json_text(finding->begin), "end", json_text(finding->end));
    json_extend(row, json_thing(finding->thing));
    return json_extend(
        row, json_pack("{so so so so so}", "file", json_text(finding->file), "sheet",
                       json_text(finding->sheet), "row",
                       finding->row ? json_integer((json_int_t)finding->row) : json_null(),
                       "property", json_text(property ? property->iri : NULL), "property_label",
                       json_text(property ? property->label : NULL)));
}

static void print_origin(FILE *out, const RdlFinding *finding)
{
    if (!finding->file)
        return;
    put_text(out, finding->file);
    if (finding->sheet) {
        fputs(", sheet \"", out);
        put_text(out, finding->sheet);
        fputc('"', out);
    }
    fprintf(out, ", row %llu: ", (unsigned long long)finding->row);
}

/// A message names its thing by the label, which is not enough to find it if others have that too.
static void print_finding(const Call *call, const RdlFinding *finding)
{
    const RdlThing *thing = finding->thing;
    RdlId found = 0;
    fputs("  ", call->out);
    print_origin(call->out, finding);
    put_text(call->out, finding->message);
    if (thing && thing->label &&
        (rdl_find(&found, call->snapshot, thing->label) != RDL_OK || found != thing->id)) {
        fputs("  [", call->out);
        put_text(call->out, thing->prefixed ? thing->prefixed : thing->iri);
        fputc(']', call->out);
    }
    fputc('\n', call->out);
}

/// Prints the findings of one rule and severity from `start` on, and returns how many there are.
static size_t print_group(const Call *call, const RdlList *list, size_t start, size_t shown)
{
    const RdlFinding *first = rdl_list_finding(list, start);
    const size_t count = findings_alike(list, start);
    put_styled(call->out, call->colour, first->severity == RDL_ERROR ? STYLE_BAD : STYLE_WARN,
               severity_name(first->severity));
    fputs(": ", call->out);
    put_styled(call->out, call->colour, STYLE_BOLD, first->rule);
    fprintf(call->out, " (%s)\n", number_text(count).text);
    for (size_t i = 0; i < count && i < shown; i++)
        print_finding(call, rdl_list_finding(list, start + i));
    if (!shown)
        fprintf(call->out, "  --rule %s shows them\n", first->rule);
    else if (count > shown)
        fprintf(call->out, "  and %s more; --limit N shows N of each\n",
                number_text(count - shown).text);
    return count;
}

/// These rules are about how well a library describes its classes.
static bool is_about_library(const RdlFinding *finding)
{
    return !strcmp(finding->rule, "missing-definition") ||
           !strcmp(finding->rule, "missing-label") ||
           !strcmp(finding->rule, "redundant-specialization");
}

/// Whether there are rows to correct, which a library's many warnings should not hide.
static bool has_faulty_rows(const RdlList *list)
{
    for (size_t i = 0; i < rdl_list_size(list); i++) {
        const RdlFinding *finding = rdl_list_finding(list, i);
        if (finding->file && (finding->severity == RDL_ERROR || finding->property))
            return true;
    }
    return false;
}

static Exit print_findings(const Call *call, const RdlList *list, size_t errors)
{
    const size_t count = rdl_list_size(list);
    if (call->format == OUTPUT_XLSX) {
        size_t limit = count;
        TRY(option_number(&limit, call, &option_limit));
        return findings_print_xlsx(call, list, limit < count ? limit : count);
    }
    if (call->format != OUTPUT_TEXT || option_value(call, &option_count))
        return print_rows(call, (Rows){count, finding_row, list,
                                       KEYS("rule", "severity", "iri", "label", "message",
                                            "property_label", "file", "sheet", "row"),
                                       NULL});
    size_t shown = REPEATS_SHOWN;
    TRY(option_number(&shown, call, &option_limit));
    const bool brief = !option_value(call, &option_limit) && !option_value(call, &option_rule) &&
                       has_faulty_rows(list);
    for (size_t i = 0; i < count;)
        i += print_group(call, list, i,
                         brief && is_about_library(rdl_list_finding(list, i)) ? 0 : shown);
    fprintf(call->out, "%s error%s, %s warning%s.\n", number_text(errors).text,
            errors == 1 ? "" : "s", number_text(count - errors).text,
            count - errors == 1 ? "" : "s");
    return EXIT_DONE;
}

/// This goes into a text report, but is kept apart from output that programs read.
static Exit print_unevaluated(const Call *call)
{
    uint64_t count = 0;
    TRY(check(call, rdl_unevaluated_rules(&count, call->snapshot)));
    if (count)
        fprintf(call->format == OUTPUT_TEXT && !option_value(call, &option_count) ? call->out
                                                                                  : call->err,
                "%s rule%s of loaded schemas (WHERE, RULE or joint UNIQUE) %s not evaluated.\n",
                number_text(count).text, count == 1 ? "" : "s", count == 1 ? "was" : "were");
    return EXIT_DONE;
}

static bool wants_list(const Call *call)
{
    return option_value(call, &option_list);
}

static Exit run(Call *call)
{
    TRY(workbook_check_call(call));
    if (wants_list(call) && call->format == OUTPUT_XLSX)
        return complain(call, "the list of rules cannot be written as xlsx; write CSV instead");
    if (wants_list(call))
        return list_rules(call);
    const OptionValues only = option_values(call, &option_rule);
    const OptionValues skip = option_values(call, &option_skip);
    const OptionValues queries = option_values(call, &option_rules);
    const RdlCheckOptions options = {sizeof options, only.values[0] ? only.values : NULL,
                                     skip.values, queries.values,
                                     option_value(call, &option_infer)};
    RdlList *list = NULL;
    const RdlStatus status = rdl_check(&list, call->snapshot, &options);
    if (status == RDL_BAD_ARGUMENT && !rdl_last_error()->file)
        return complain(call, "%s; rdl check --list lists them", rdl_last_error()->message);
    TRY(check(call, status));

    size_t errors = 0;
    while (errors < rdl_list_size(list) && rdl_list_finding(list, errors)->severity == RDL_ERROR)
        errors++;
    const bool fails = errors || (rdl_list_size(list) && option_value(call, &option_strict));
    const Exit result = print_findings(call, list, errors);
    rdl_list_free(list);
    TRY(result);
    TRY(print_unevaluated(call));
    return fails ? EXIT_NO : EXIT_DONE;
}

const Command check_command = {
    .name = "check",
    .arguments = "",
    .summary = "Check the data against ISO 15926-2, ISO 10303 and loaded schemas",
    .details = "The exit status is 1 if an error is found. Text output shows ten findings of each "
               "rule, and the other formats show all of them. A finding about what was loaded from "
               "a spreadsheet gives its file and row.",
    .example = "rdl check --strict --skip missing-definition",
    .options = OPTIONS(&option_rule, &option_skip, &option_rules, &option_infer, &option_strict,
                       &option_list, &option_check_format, LIST_OPTIONS),
    .does_without_store = wants_list,
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .own_format = OUTPUT_XLSX,
    .run = run,
};
