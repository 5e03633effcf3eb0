#include "commands/input.h"
#include "query.h"

#include <errno.h>
#include <string.h>

static const char *const changes[] = {"added", "removed", "changed"};

static json_t *difference_row(const void *list, size_t index)
{
    const RdlDifference *row = rdl_list_difference(list, index);
    const RdlThing *property = row->property;
    json_t *object = json_pack("{ss ss so so}", "change", changes[row->change], "kind", row->kind,
                               "before", json_text(row->before), "after", json_text(row->after));
    json_object_set_new(object, "role", json_text(row->role));
    json_extend(object, json_thing(row->thing));
    return json_extend(
        object,
        json_pack("{so so so so}", "property", json_text(property ? property->iri : NULL),
                  "property_label", json_text(property ? property->label : NULL), "old_value",
                  json_text(row->old_value), "new_value", json_text(row->new_value)));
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
    const bool whole = !row->role && (!strcmp(row->kind, "class") || !strcmp(row->kind, "thing"));
    const char *only = row->before ? row->before : row->after;
    const char *after = row->new_value ? row->new_value : row->after;
    json_t *detail = row->before && after ? json_sprintf("%s → %s", row->before, after)
                     : whole && only      ? json_sprintf("under %s", only)
                                          : json_text(only);
    json_t *change = verb_for(row) ? json_string(verb_for(row))
                                   : json_sprintf("%s %s", changes[row->change],
                                                  row->role ? row->role : row->kind);
    return json_extend(json_pack("{so so}", "change", change, "detail", detail),
                       json_thing(row->thing));
}

#define BORROWED_GRAPH "borrowed-schemas"

/// The statements that loading EXPRESS files has made, without those that users added about them.
static const char schemas_query[] =
    "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> "
    "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> "
    "PREFIX express: <urn:rdlstore:express:> "
    "CONSTRUCT { ?s ?p ?o } WHERE { { ?s ?p ?o FILTER ("
    "  IF(isBlank(?s), STRSTARTS(STR(?p), 'urn:rdlstore:express:') && ?p != express:typedAs,"
    "     STRSTARTS(STR(?s), 'urn:rdlstore:schema:') &&"
    "     (STRSTARTS(STR(?p), 'urn:rdlstore:express:') || ?p = rdfs:label ||"
    "      STRSTARTS(STR(?o), 'urn:rdlstore:express:') ||"
    "      STRSTARTS(STR(?o), 'urn:rdlstore:schema:')))) }"
    "  UNION { ?entity (express:oneOf|express:supertypeOrder)/rdf:rest* ?s . ?s ?p ?o } }";

static bool write_to_file(void *file, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size && fflush(file) == 0;
}

static RdlStatus copy_schemas(RdlStore *to, RdlSnapshot *from, FILE *scratch)
{
    RdlQuery *query = NULL;
    uint64_t count = 0;
    RdlStatus status = rdl_query_new(&query, from, schemas_query, NULL);
    if (status == RDL_OK)
        status = rdl_query_write(&count, query, "ntriples", write_to_file, scratch);
    rdl_query_free(query);
    char name[32];
    (void)snprintf(name, sizeof name, "/dev/fd/%d", fileno(scratch));
    const char *path = name;
    const RdlLoadOptions options = {sizeof options, .graph = BORROWED_GRAPH, .format = "ntriples"};
    return status == RDL_OK && count ? rdl_load(NULL, to, &path, 1, &options) : status;
}

static Exit borrow_schemas(Call *side, RdlSnapshot *from)
{
    FILE *scratch = tmpfile();
    if (!scratch)
        return complain(side, "cannot create a temporary file: %s", strerror(errno));
    const Exit result = check(side, copy_schemas(side->store, from, scratch));
    (void)fclose(scratch);
    return result;
}

static bool may_be_exchange_file(const char *path)
{
    const char *format = rdl_format_of_path(path);
    return !rdl_is_store(path) && (!format || !strcmp(format, "step"));
}

/// An exchange file cannot be read without its schema, so it borrows those of `schemas`, if that is
/// not NULL. A file that turns out to have no instances is compared without them.
static Exit load_side(Call *side, const char *path, RdlSnapshot *schemas)
{
    const bool borrows = schemas && may_be_exchange_file(path);
    if (borrows)
        TRY(borrow_schemas(side, schemas));
    InputOptions input;
    read_input_options(&input, side);
    RdlTally tally = {.size = sizeof tally};
    TRY(check(side, rdl_load(&tally, side->store, &path, 1, &input.options)));
    const RdlStatus status =
        borrows && !tally.instances ? rdl_drop(NULL, side->store, BORROWED_GRAPH) : RDL_OK;
    return check(side, status == RDL_NOT_FOUND ? RDL_OK : status);
}

/// A store is opened, and anything else is loaded into one that vanishes.
static Exit open_side(Call *side, const char *path, RdlSnapshot *schemas)
{
    const bool is_store = rdl_is_store(path);
    TRY(open_store(side, is_store ? path : NULL, false));
    if (!is_store)
        TRY(load_side(side, path, schemas));
    return open_snapshot(side);
}

/// A side that is a store is opened first, to give its schemas to the other. Between two files,
/// the schemas come from the store that other commands would use.
static Exit open_sides(Call *earlier, Call *later, Call *usual)
{
    const char *a = earlier->arguments[0];
    const char *b = earlier->arguments[1];
    if (rdl_is_store(b)) {
        TRY(open_side(later, b, NULL));
        return open_side(earlier, a, later->snapshot);
    }
    if (!rdl_is_store(a) && (may_be_exchange_file(a) || may_be_exchange_file(b)) &&
        rdl_is_store(usual->store_path))
        TRY(open_side(usual, usual->store_path, NULL));
    TRY(open_side(earlier, a, usual->snapshot));
    return open_side(later, b, rdl_is_store(a) ? earlier->snapshot : usual->snapshot);
}

static Exit compare(Call *call, Call *later, Call *usual)
{
    RdlList *list = NULL;
    TRY(open_sides(call, later, usual));
    TRY(check(call, rdl_diff(&list, call->snapshot, later->snapshot)));
    const size_t count = rdl_list_size(list);
    const Exit result = print_rows(
        call, (Rows){count, call->format == OUTPUT_TEXT ? row_for_people : difference_row, list,
                     KEYS("change", "kind", "iri", "label", "before", "after", "property_label",
                          "old_value", "new_value"),
                     KEYS("change", "label", "iri", "detail")});
    rdl_list_free(list);
    return result == EXIT_DONE && count ? EXIT_NO : result;
}

static Exit run(Call *call)
{
    Call later = *call;
    Call usual = *call;
    const Exit result = compare(call, &later, &usual);
    rdl_snapshot_free(usual.snapshot);
    rdl_store_close(usual.store);
    rdl_snapshot_free(later.snapshot);
    rdl_store_close(later.store);
    return result;
}

const Command diff_command = {
    .name = "diff",
    .arguments = "A B",
    .summary = "Compare two stores or files, as facts",
    .details =
        "A difference in syntax, dialect or unit alone is not reported. Statements that say more "
        "than "
        "the facts drawn from them are compared too. The exit status is 1 if B differs from A.",
    .example = "rdl diff refdata/library.ttl store.rdl",
    .least = 2,
    .most = 2,
    .options = OPTIONS(&option_count, &option_limit, &option_base, &option_encoding, &option_column,
                       &option_sheet, &option_date_order, &option_decimal, &option_schema,
                       &option_memory, &option_stated),
    .access = ACCESS_OWN,
    .takes_files = true,
    .run = run,
};
