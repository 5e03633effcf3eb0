#include "commands/show.h"

#include "commands/amounts.h"
#include "commands/properties.h"
#include "commands/related.h"
#include "commands/show_axioms.h"

#include <string.h>

static const Option option_most = {
    .name = "limit",
    .value = "N",
    .help = "List at most N subclasses, members and relationships of each kind; the default for "
            "text is 20, and 10 for relationships",
    .served = true,
};

/// Blank nodes are shown where they are used, to this depth and at most this many of them.
enum {
    TEXT_LIMIT = 20,
    TEXT_LIMIT_RELATED = 10,
    DEEPEST_NESTING = 40,
    MOST_NESTED = 400
};

typedef struct {
    const Call *call;
    RdlId thing;
    json_t *result;
    size_t nested;
    json_t *related_by;  ///< Has as keys the thing's own predicates that give relationships.
    json_t *expected_by; ///< And those whose statements "expected" and "form" sum up.
} Show;

static const char *const record_keys[] = {"created", "creator", "copy_created", "deleted",
                                          "why_deleted"};

static void append(const Show *show, const char *key, json_t *value)
{
    json_array_append_new(json_object_get(show->result, key), value);
}

static void add_text(const Show *show, const RdlText *text)
{
    static const char *const lists[] = {[RDL_TEXT_LABEL] = "labels",
                                        [RDL_TEXT_SYNONYM] = "synonyms",
                                        [RDL_TEXT_IDENTIFIER] = "identifiers",
                                        [RDL_TEXT_DEFINITION] = "definitions",
                                        [RDL_TEXT_DESCRIPTION] = "comments"};
    static const RdlTextKind record_kinds[] = {RDL_TEXT_CREATED, RDL_TEXT_CREATOR,
                                               RDL_TEXT_COPY_CREATED, RDL_TEXT_DELETED,
                                               RDL_TEXT_WHY_DELETED};
    for (size_t i = 0; i < COUNT_OF(record_kinds); i++) // They match record_keys, in order.
        if (text->kind == record_kinds[i])
            json_object_set_new(show->result, record_keys[i], json_text(text->text));
    if (text->kind < COUNT_OF(lists) && lists[text->kind])
        append(show, lists[text->kind],
               json_pack("{ss so}", "text", text->text, "language", json_text(text->language)));
    const char *key = text->kind == RDL_TEXT_STATUS ? "status" : "definition";
    if ((text->kind == RDL_TEXT_DEFINITION || text->kind == RDL_TEXT_DESCRIPTION ||
         text->kind == RDL_TEXT_STATUS) &&
        !text_at(show->result, key))
        json_object_set_new(show->result, key, json_text(text->text));
}

static Exit add_texts(const Show *show)
{
    RdlList *list = NULL;
    TRY(check(show->call, rdl_texts(&list, show->call->snapshot, show->thing)));
    for (size_t i = 0; i < rdl_list_size(list); i++)
        add_text(show, rdl_list_text(list, i));
    rdl_list_free(list);

    TRY(check(show->call, rdl_identities(&list, show->call->snapshot, show->thing)));
    for (size_t i = 0; i < rdl_list_size(list); i++)
        if (rdl_list_entry(list, i)->thing->id != show->thing)
            append(show, "same_as", json_thing(rdl_list_entry(list, i)->thing));
    rdl_list_free(list);
    return EXIT_DONE;
}

/// Lists up to `limit` direct neighbours under `key`, and with `count_key` counts them all.
static Exit add_neighbours(const Show *show, ListQuery query, const char *key,
                           const char *count_key, size_t limit)
{
    RdlList *list = NULL;
    const RdlListOptions options = {.size = sizeof options, .direct = true};
    TRY(check(show->call, query(&list, show->call->snapshot, show->thing, &options)));
    for (size_t i = 0; i < rdl_list_size(list) && i < limit; i++) {
        const RdlThing *thing = rdl_list_entry(list, i)->thing;
        append(show, query == rdl_types && thing->builtin ? "entity_types" : key,
               json_thing(thing));
    }
    if (count_key)
        json_object_set_new(show->result, count_key, json_integer((json_int_t)rdl_list_size(list)));
    rdl_list_free(list);
    return EXIT_DONE;
}

static Exit add_stages(const Show *show)
{
    // As CSV the keys are columns, so `planned` must have the same place for every thing.
    const bool planned = json_is_true(json_object_get(show->result, "planned"));
    json_object_del(show->result, "planned");
    json_extend(show->result, json_pack("{sb s[]}", "planned", planned, "stages"));
    RdlList *list = NULL;
    TRY(check(show->call, rdl_stages(&list, show->call->snapshot, show->thing)));
    const RdlStage *row = NULL;
    for (size_t i = 0; (row = rdl_list_stage(list, i)); i++)
        append(show, "stages",
               json_pack("{so so? so?}", "interest", json_thing(row->interest), "stage",
                         row->stage ? json_thing(row->stage) : NULL, "interested",
                         row->interested ? json_thing(row->interested) : NULL));
    rdl_list_free(list);
    return EXIT_DONE;
}

static Exit add_counterparts(const Show *show)
{
    static const char *const matches[] = {[RDL_MATCH_EXACT] = "exact",
                                          [RDL_MATCH_CLOSE] = "close",
                                          [RDL_MATCH_BROADER] = "broader",
                                          [RDL_MATCH_NARROWER] = "narrower",
                                          [RDL_MATCH_RELATED] = "related"};
    json_object_set_new(show->result, "counterparts", json_array());
    RdlList *list = NULL;
    TRY(check(show->call, rdl_counterparts(&list, show->call->snapshot, show->thing)));
    const RdlCounterpart *row = NULL;
    for (size_t i = 0; (row = rdl_list_counterpart(list, i)); i++) {
        json_t *thing = json_thing(row->thing);
        json_extend(thing, json_pack("{so ss so?}", "library", json_text(row->library), "match",
                                     matches[row->match], "through",
                                     row->through ? json_thing(row->through) : NULL));
        append(show, "counterparts", thing);
    }
    rdl_list_free(list);
    return EXIT_DONE;
}

/// Whether the row is a statement of the thing itself, and so is among its properties too.
static bool is_own_statement(const RdlRelationship *row)
{
    return !row->node && !row->through && !row->about && !strcmp(row->own_role, "subject");
}

static Exit find_expectations(const Show *show)
{
    RdlList *list = NULL;
    TRY(check(show->call, rdl_statements(&list, show->call->snapshot, show->thing)));
    const RdlStatement *row = NULL;
    for (size_t i = 0; (row = rdl_list_statement(list, i)); i++)
        if (row->expectation)
            json_object_set_new(show->expected_by, row->predicate->iri, json_true());
    rdl_list_free(list);
    return EXIT_DONE;
}

/// Lists the first few relationships that have the same words, and counts them all.
static Exit add_related(const Show *show)
{
    size_t limit = show->call->format == OUTPUT_TEXT ? TEXT_LIMIT_RELATED : SIZE_MAX;
    TRY(option_number(&limit, show->call, &option_most));
    const RdlRelatedOptions options = {.size = sizeof options, .without_hierarchy = true};
    RdlList *list = NULL;
    TRY(check(show->call, rdl_related(&list, show->call->snapshot, show->thing, &options)));
    json_t *counts = json_object();
    json_object_set_new(show->result, "related_counts", counts);
    for (size_t i = 0; i < rdl_list_size(list); i++) {
        const RdlRelationship *row = rdl_list_relationship(list, i);
        if (is_own_statement(row) && !row->thing->label && !strncmp(row->thing->iri, "_:", 2))
            continue; // The properties show all that such a node says.
        if (is_own_statement(row) && json_object_get(show->expected_by, row->relation->iri))
            continue;
        const json_int_t count = json_integer_value(json_object_get(counts, row->words));
        json_object_set_new(counts, row->words, json_integer(count + 1));
        if ((size_t)count < limit)
            append(show, "related", json_relationship(row));
        if (is_own_statement(row))
            json_object_set_new(show->related_by, row->relation->iri, json_true());
    }
    rdl_list_free(list);
    return EXIT_DONE;
}

static Exit add_properties(json_t *properties, Show *show, RdlId thing, unsigned depth);

static Exit add_property(json_t *properties, Show *show, const RdlStatement *statement,
                         unsigned depth)
{
    json_t *object = statement->object ? json_thing(statement->object) : json_null();
    json_array_append_new(properties, json_pack("{so so so so so so}", "predicate",
                                                json_thing(statement->predicate), "object", object,
                                                "value", json_text(statement->literal), "language",
                                                json_text(statement->language), "datatype",
                                                json_text(statement->datatype), "graph",
                                                json_text(statement->graph)));
    const bool blank = statement->object && !strncmp(statement->object->iri, "_:", 2);
    const bool related =
        statement->object && !blank && json_object_get(show->related_by, statement->predicate->iri);
    if (!depth)
        json_extend(json_array_get(properties, json_array_size(properties) - 1),
                    json_pack("{sb sb sb}", "related", related, "axiom", statement->axiom,
                              "expectation", statement->expectation));
    if (!blank || depth == DEEPEST_NESTING || ++show->nested > MOST_NESTED)
        return EXIT_DONE;
    json_object_set_new(object, "properties", json_array());
    return add_properties(json_object_get(object, "properties"), show, statement->object->id,
                          depth + 1);
}

static void add_origin(const Show *show, const char *graph)
{
    json_t *name = json_text(graph ? graph : "default");
    size_t index = 0;
    const json_t *known = NULL;
    json_array_foreach (json_object_get(show->result, "origin"), index, known) {
        if (json_equal(known, name)) {
            json_decref(name);
            return;
        }
    }
    append(show, "origin", name);
}

static Exit add_properties(json_t *properties, Show *show, RdlId thing, unsigned depth)
{
    RdlList *list = NULL;
    Exit result = check(show->call, rdl_statements(&list, show->call->snapshot, thing));
    for (size_t i = 0; result == EXIT_DONE && i < rdl_list_size(list); i++) {
        const RdlStatement *statement = rdl_list_statement(list, i);
        if (!depth)
            add_origin(show, statement->graph);
        if (depth || !statement->understood)
            result = add_property(properties, show, statement, depth);
    }
    rdl_list_free(list);
    return result;
}

static Exit gather(Show *show)
{
    size_t limit = show->call->format == OUTPUT_TEXT ? TEXT_LIMIT : SIZE_MAX;
    TRY(option_number(&limit, show->call, &option_most));
    for (const char *const *key = KEYS("definition", "status"); *key; key++)
        json_object_set_new(show->result, *key, json_null());
    for (size_t i = 0; i < COUNT_OF(record_keys); i++)
        json_object_set_new(show->result, record_keys[i], json_null());
    for (const char *const *key =
             KEYS("labels", "synonyms", "identifiers", "definitions", "comments", "same_as",
                  "entity_types", "types", "superclasses", "subclasses", "instances", "values",
                  "limits", "related", "properties", "origin");
         *key; key++)
        json_object_set_new(show->result, *key, json_array());

    TRY(add_texts(show));
    TRY(add_neighbours(show, rdl_types, "types", NULL, SIZE_MAX));
    TRY(add_neighbours(show, rdl_superclasses, "superclasses", NULL, SIZE_MAX));
    TRY(add_neighbours(show, rdl_subclasses, "subclasses", "subclass_count", limit));
    TRY(add_neighbours(show, rdl_instances, "instances", "instance_count", limit));
    TRY(append_values(json_object_get(show->result, "values"), show->call, rdl_values, show->thing,
                      NULL));
    TRY(append_values(json_object_get(show->result, "limits"), show->call, rdl_ranges, show->thing,
                      NULL));
    TRY(find_expectations(show));
    TRY(add_related(show));
    TRY(add_properties(json_object_get(show->result, "properties"), show, show->thing, 0));
    TRY(add_stages(show));
    TRY(add_axioms(show->result, show->call, show->thing));
    TRY(add_expectations(show->result, show->call, show->thing));
    return add_counterparts(show);
}

static Exit run(Call *call)
{
    Show show = {.call = call};
    TRY(find_thing(&show.thing, call, call->arguments[0]));
    show.result = describe_thing(call, show.thing);
    show.related_by = json_object();
    show.expected_by = json_object();
    const bool gathered = show.result && gather(&show) == EXIT_DONE;
    json_decref(show.related_by);
    json_decref(show.expected_by);
    if (gathered)
        return print_object(call, show.result, print_description);
    json_decref(show.result);
    return EXIT_TROUBLE;
}

const Command show_command = {
    .name = "show",
    .arguments = "THING",
    .summary = "Show all that is known of a thing",
    .details = "The page has the thing's names, definition, entity type and status, its classes, "
               "its OWL axioms in words, its values, its "
               "relationships, its other properties, and the graphs that describe it.",
    .example = "rdl show \"Centrifugal pump\"",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_most, FOLLOW_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
