#include "query.h"

#include "commands/periods.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_CANDIDATES = 20
};

Exit read_memory(uint64_t *out, const Call *call)
{
    static const char units[] = "KkMmGg";
    const char *text = option_value(call, &option_memory);
    if (!text)
        return EXIT_DONE;
    char *end = NULL;
    const double amount = strtod(text, &end);
    const char *unit = *end ? strchr(units, *end) : NULL;
    if (!unit || !(amount > 0 && amount < 1e6) || (end[1] && strcmp(end + 1, "B") != 0))
        return complain(call, "--memory needs a size such as 800M or 4G, not \"%s\"", text);
    *out = (uint64_t)(amount * (double)((uint64_t)1024 << (unit - units) / 2 * 10));
    return EXIT_DONE;
}

Exit read_timeout(double *out, const Call *call)
{
    const char *text = option_value(call, &option_timeout);
    char *end = NULL;
    if (text &&
        (!((*out = strtod(text, &end)) >= 0) || end == text || (*end && strcmp(end, "s") != 0)))
        return complain(call, "--timeout needs a number of seconds, not \"%s\"", text);
    return EXIT_DONE;
}

Exit read_purpose(RdlPurpose *out, const Call *call, const char *kind)
{
    if (kind && strcmp(kind, "tag") != 0 && strcmp(kind, "equipment") != 0)
        return complain(call, "--for is tag or equipment, not \"%s\"", kind);
    if (kind)
        *out = strcmp(kind, "tag") != 0 ? RDL_FOR_EQUIPMENT : RDL_FOR_TAG;
    return EXIT_DONE;
}

Exit open_snapshot(Call *call)
{
    const RdlSnapshotOptions options = {
        .size = sizeof options,
        .follow_matches = option_value(call, &option_follow_matches),
        .follow_broader = option_value(call, &option_follow_broader),
        .actual = option_value(call, &option_actual),
        .stated = option_value(call, &option_stated)};
    return check(call, rdl_snapshot_new(&call->snapshot, call->store, &options));
}

Exit open_store(Call *call, const char *path, bool create)
{
    RdlStoreOptions options = {.create = create, .observer = observe, .observer_data = call};
    options.read_only = call->command->access == ACCESS_READ_ONLY;
    if (call->command->access != ACCESS_SNAPSHOT) // Otherwise --memory limits the query.
        TRY(read_memory(&options.memory, call));
    return open_observed_store(call, path, options);
}

Exit open_observed_store(Call *call, const char *path, RdlStoreOptions options)
{
    options.size = sizeof options;
    const RdlStatus status = rdl_store_open(&call->store, path, &options);
    if (status == RDL_NOT_FOUND)
        return complain(
            call,
            "there is no store at %s; make one with rdl load FILE, or name another with --store",
            path);
    return check(call, status);
}

static json_t *entry_row(const void *list, size_t index)
{
    const RdlEntry *entry = rdl_list_entry(list, index);
    return json_planned(json_thing(entry->thing), entry->planned || entry->thing->planned);
}

/// For a prefixed name that is ambiguous, other prefixed names would be no help.
static json_t *entry_row_in_full(const void *list, size_t index)
{
    json_t *row = entry_row(list, index);
    json_object_del(row, "prefixed");
    return row;
}

static json_t *entry_row_with_depth(const void *list, size_t index)
{
    json_t *row = entry_row(list, index);
    const RdlEntry *entry = rdl_list_entry(list, index);
    json_object_set_new(row, "depth", json_integer(entry->depth));
    return json_add_dates(row, entry->begin, entry->end);
}

static json_t *entry_row_in_time(const void *list, size_t index)
{
    return json_extend(entry_row_with_depth(list, index),
                       json_pack("{sb}", "certain", !rdl_list_entry(list, index)->uncertain));
}

Exit find_thing(RdlId *out, const Call *call, const char *name)
{
    const RdlStatus status = rdl_find(out, call->snapshot, name);
    if (status != RDL_NOT_FOUND && status != RDL_AMBIGUOUS)
        return check(call, status);

    RdlList *offers = NULL;
    TRY(check(call, rdl_suggest(&offers, call->snapshot, name)));
    const size_t count = rdl_list_size(offers);
    if (call->exchange)
        call->exchange->failure = status;
    if (status == RDL_AMBIGUOUS)
        complain(call, "\"%s\" is ambiguous: it fits %zu things. Name one of these:", name, count);
    else
        complain(call, "nothing is called \"%s\"%s", name,
                 count ? ". Did you mean:" : "; try rdl search");
    const Rows rows = {count < MOST_CANDIDATES ? count : MOST_CANDIDATES,
                       status == RDL_AMBIGUOUS && strchr(name, ':') ? entry_row_in_full : entry_row,
                       offers, NULL, KEYS("label", "iri", "retired")};
    print_aligned(&(Call){.out = call->err}, rows, 2, false);
    if (rows.count < count)
        fprintf(call->err, "  and %zu more\n", count - rows.count);
    rdl_list_free(offers);
    return EXIT_TROUBLE;
}

json_t *describe_thing(const Call *call, RdlId thing)
{
    RdlList *identities = NULL;
    if (check(call, rdl_identities(&identities, call->snapshot, thing)) != EXIT_DONE)
        return NULL;
    // The user should see the thing under the name that they gave.
    size_t index = rdl_list_size(identities) - 1;
    while (index && rdl_list_entry(identities, index)->thing->id != thing)
        index--;
    json_t *description = entry_row(identities, index);
    rdl_list_free(identities);
    return description;
}

Exit read_rows_needed(size_t *out, const Call *call)
{
    TRY(option_number(out, call, &option_limit));
    // Asking for one row more than the page holds shows whether another page follows.
    if (call->exchange && option_value(call, &option_limit))
        *out = call->exchange->offset < SIZE_MAX / 2 ? *out + call->exchange->offset + 1 : SIZE_MAX;
    return EXIT_DONE;
}

Exit read_list_options(RdlListOptions *out, const Call *call)
{
    *out = (RdlListOptions){.size = sizeof *out,
                            .direct = option_value(call, &option_direct),
                            .ids_only = option_value(call, &option_count),
                            .at = option_value(call, &option_at)};
    return read_rows_needed(&out->limit, call);
}

Exit print_entries(const Call *call, RdlList *list, bool with_depth)
{
    const Rows plain = {rdl_list_size(list), entry_row, list, KEYS("iri", "label", "retired"),
                        KEYS("label", "iri", "retired")};
    const Rows deep = {rdl_list_size(list), entry_row_with_depth, list,
                       KEYS("iri", "label", "depth", "retired"),
                       KEYS("label", "iri", "depth", "retired")};
    const Rows timed = {rdl_list_size(list), entry_row_in_time, list,
                        KEYS("iri", "label", "depth", "retired", "certain"),
                        KEYS("label", "iri", "depth", "retired", "certain")};
    const Exit result = print_dated_rows(call,
                                         option_value(call, &option_at) ? timed
                                         : with_depth                   ? deep
                                                                        : plain,
                                         list_has_dates(list));
    rdl_list_free(list);
    return result;
}

static Exit ask_about(RdlList **out, RdlId *thing, const Call *call, ListQuery query)
{
    RdlListOptions options;
    TRY(read_list_options(&options, call));
    TRY(find_thing(thing, call, call->arguments[0]));
    return check(call, query(out, call->snapshot, *thing, &options));
}

Exit run_query(RdlList **out, const Call *call, ListQuery query)
{
    RdlId thing = 0;
    return ask_about(out, &thing, call, query);
}

Exit print_query(const Call *call, ListQuery query)
{
    RdlList *list = NULL;
    TRY(run_query(&list, call, query));
    return print_entries(call, list, true);
}

Exit point_to_concepts(const Call *call, RdlId thing, ListQuery next)
{
    if (call->exchange)
        return EXIT_DONE;
    const RdlListOptions options = {.size = sizeof options, .ids_only = true};
    RdlList *list = NULL;
    TRY(check(call, next(&list, call->snapshot, thing, &options)));
    const char *link = NULL;
    for (size_t i = 0; i < rdl_list_size(list) && !link; i++) {
        link = rdl_list_entry(list, i)->relation;
        link = link && !strcmp(link, "scheme") ? NULL : link;
    }
    if (link && !strcmp(link, "top concept"))
        complain(call, "this is a SKOS scheme; rdl tree shows its concepts");
    else if (link && !option_value(call, &option_follow_broader))
        complain(call, "the concept has %s ones in SKOS, which count only with --follow-broader",
                 link);
    rdl_list_free(list);
    return EXIT_DONE;
}

Exit print_hierarchy(const Call *call, ListQuery query, ListQuery next)
{
    RdlList *list = NULL;
    RdlId thing = 0;
    TRY(ask_about(&list, &thing, call, query));
    const bool is_empty = !rdl_list_size(list);
    TRY(print_entries(call, list, true));
    return is_empty ? point_to_concepts(call, thing, next) : EXIT_DONE;
}

const char *plural_at(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key)) == 1 ? "" : "s";
}

Exit print_tally(const Call *call, const RdlTally *tally,
                 void (*print_text)(const Call *, const json_t *))
{
    json_t *imports = json_array();
    const char *iri = NULL;
    json_t *unused = NULL;
    json_object_foreach (call->imports, iri, unused)
        json_array_append_new(imports, json_text(iri));
    json_t *understood =
        json_pack("{sI sI sI sI sI sI}", "classes", (json_int_t)tally->classes, "individuals",
                  (json_int_t)tally->individuals, "values", (json_int_t)tally->values, "parts",
                  (json_int_t)tally->parts, "connections", (json_int_t)tally->connections, "unread",
                  (json_int_t)tally->unread);
    return print_object(
        call,
        json_extend(json_pack("{sI sI sI sI sI so sO}", "read", (json_int_t)tally->read, "added",
                              (json_int_t)tally->added, "removed", (json_int_t)tally->removed,
                              "entities", (json_int_t)tally->entities, "instances",
                              (json_int_t)tally->instances, "imports", imports, "sheets",
                              call->sheets),
                    understood),
        print_text);
}
