// The command `rdl unread`, which lists what no reasoner uses.
#include "query.h"

#include <string.h>

static const char *const kinds[] = {
    [RDL_UNREAD_TYPE] = "type", [RDL_UNREAD_PREDICATE] = "predicate", [RDL_UNREAD_AXIOM] = "axiom"};

static json_t *data_row(const RdlUnread *row)
{
    return json_extend(json_thing(row->term),
                       json_pack("{ss sI sb ss so so sb so}", "kind", kinds[row->kind], "count",
                                 (json_int_t)row->count, "annotation", row->annotation, "example",
                                 row->example->iri, "example_label", json_text(row->example->label),
                                 "hint", json_text(row->hint), "partly_used", row->partly_used,
                                 "note", json_text(row->note)));
}

/// Libraries name many templates and roles by a number, so the label is shown where it says more.
static json_t *name_of_term(const RdlThing *term)
{
    const char *name = term->prefixed ? term->prefixed : term->iri;
    return term->label && strstr(name, term->label) == NULL
               ? json_sprintf("%s (%s)", name, term->label)
               : json_text(name);
}

static json_t *text_row(const RdlUnread *row)
{
    const RdlThing *example = row->example;
    const char *name = example->prefixed ? example->prefixed : example->iri;
    return json_pack("{ss ss so so so}", "count", number_text(row->count).text, "kind",
                     row->annotation ? "annotation" : kinds[row->kind], "name",
                     name_of_term(row->term), "example",
                     json_text(example->label ? example->label : name), "hint",
                     json_text(row->hint ? row->hint : row->note));
}

static Exit run(Call *call)
{
    RdlList *list = NULL;
    TRY(check(call, rdl_unread(&list, call->snapshot)));
    json_t *rows = json_array();
    const bool is_text = call->format == OUTPUT_TEXT;
    // People get what may matter first, and then the annotations.
    for (int annotations = 0; annotations <= is_text; annotations++) {
        const RdlUnread *row = NULL;
        for (size_t i = 0; (row = rdl_list_unread(list, i)); i++)
            if (!is_text || row->annotation == annotations)
                json_array_append_new(rows, is_text ? text_row(row) : data_row(row));
    }
    const Exit result = print_rows(
        call,
        rows_of_array(rows, KEYS("iri", "label", "kind", "count", "annotation", "example", "hint"),
                      KEYS("count", "kind", "name", "example", "hint")));
    json_decref(rows);
    rdl_list_free(list);
    return result;
}

const Command unread_command = {
    .name = "unread",
    .arguments = "",
    .summary = "List what was loaded and is not understood",
    .details = "Lists the types of relationships and template instances, the predicates and the "
               "OWL axioms that no reasoner uses, the commonest first. Each has its count, and a "
               "thing that it is said of. An axiom that is used only in part says so. As text, "
               "annotations such as a creator come last. All "
               "these statements are kept, and query and export have them.",
    .example = "rdl unread --limit 20",
    .options = OPTIONS(&option_count, &option_limit),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
