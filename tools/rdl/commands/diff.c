#include "commands/input.h"
#include "query.h"

#include <string.h>

static const char *const changes[] = {"added", "removed", "changed"};

static json_t *difference_row(const void *list, size_t index)
{
    const RdlDifference *row = rdl_list_difference(list, index);
    return json_extend(json_pack("{ss ss so so}", "change", changes[row->change], "kind", row->kind,
                                 "before", json_text(row->before), "after", json_text(row->after)),
                       json_thing(row->thing));
}

static const char *verb_for(const RdlDifference *row)
{
    static const char *const verbs[][2] = {
        {"specialization", "moved"}, {"label", "renamed"}, {"definition", "redefined"}};
    for (size_t i = 0; row->change == RDL_CHANGED && i < COUNT_OF(verbs); i++)
        if (!strcmp(row->kind, verbs[i][0]))
            return verbs[i][1];
    return NULL;
}

static json_t *row_for_people(const void *list, size_t index)
{
    const RdlDifference *row = rdl_list_difference(list, index);
    const bool whole = !strcmp(row->kind, "class") || !strcmp(row->kind, "thing");
    const char *only = row->before ? row->before : row->after;
    json_t *detail = row->before && row->after ? json_sprintf("%s → %s", row->before, row->after)
                     : whole && only           ? json_sprintf("under %s", only)
                                               : json_text(only);
    json_t *change = verb_for(row) ? json_string(verb_for(row))
                                   : json_sprintf("%s %s", changes[row->change], row->kind);
    return json_extend(json_pack("{so so}", "change", change, "detail", detail),
                       json_thing(row->thing));
}

/// A store is opened, and anything else is loaded into one that vanishes.
static Exit open_side(Call *side, const char *path)
{
    const bool is_store = rdl_is_store(path);
    TRY(open_store(side, is_store ? path : NULL, false));
    InputOptions input;
    read_input_options(&input, side);
    if (!is_store)
        TRY(check(side, rdl_load(NULL, side->store, &path, 1, &input.options)));
    return check(side, rdl_snapshot_new(&side->snapshot, side->store, NULL));
}

static Exit compare(Call *call, Call *later)
{
    RdlList *list = NULL;
    TRY(open_side(call, call->arguments[0]));
    TRY(open_side(later, call->arguments[1]));
    TRY(check(call, rdl_diff(&list, call->snapshot, later->snapshot)));
    const size_t count = rdl_list_size(list);
    const Exit result = print_rows(
        call, (Rows){count, call->format == OUTPUT_TEXT ? row_for_people : difference_row, list,
                     KEYS("change", "kind", "iri", "label", "before", "after"),
                     KEYS("change", "label", "iri", "detail")});
    rdl_list_free(list);
    return result == EXIT_DONE && count ? EXIT_NO : result;
}

static Exit run(Call *call)
{
    Call later = *call;
    const Exit result = compare(call, &later);
    rdl_snapshot_free(later.snapshot);
    rdl_store_close(later.store);
    return result;
}

const Command diff_command = {
    .name = "diff",
    .arguments = "A B",
    .summary = "Compare two stores or files, as facts",
    .details = "Neither syntax nor dialect makes a difference. Statements that say more than their "
               "facts are compared too. Exits 1 if B differs from A.",
    .example = "rdl diff refdata/library.ttl store.rdl",
    .least = 2,
    .most = 2,
    .options = OPTIONS(&option_count, &option_limit, &option_base, &option_encoding, &option_column,
                       &option_sheet, &option_date_order, &option_decimal, &option_memory),
    .access = ACCESS_OWN,
    .takes_files = true,
    .run = run,
};
