// Prints the answer to a yes-or-no question, with the statements that prove it.
#include "query.h"

#include <string.h>

static const char *graph_name(const json_t *step)
{
    const char *graph = text_at(step, "graph");
    return graph ? graph : "the default graph";
}

static json_t *step_for_people(const void *proof, size_t index)
{
    json_t *step = json_array_get(proof, index);
    const json_t *via = json_object_get(step, "via");
    const char *source =
        strncmp(short_name(via), "_:", 2) != 0 ? short_name(via) : "a relationship";
    return json_pack("{sO ss sO so}", "from", json_object_get(step, "from"), "relation",
                     text_at(step, "verb"), "to", json_object_get(step, "to"), "iri",
                     json_sprintf("by %s in %s", source, graph_name(step)));
}

static bool needs_sentences(const json_t *proof)
{
    for (size_t i = 0; i < json_array_size(proof); i++)
        if (!text_at(json_array_get(proof, i), "verb"))
            return true;
    return false;
}

/// Sentences are too long for columns, so each graph is named once, above the steps that it states.
static void print_sentences(const Call *call, const json_t *proof)
{
    const char *last = "";
    for (size_t i = 0; i < json_array_size(proof); i++) {
        const json_t *step = json_array_get(proof, i);
        if (strcmp(graph_name(step), last) != 0) {
            last = graph_name(step);
            fputs("  from ", call->out);
            put_text(call->out, last);
            fputs(":\n", call->out);
        }
        fputs("    ", call->out);
        put_text(call->out, text_at(step, "text"));
        fputc('\n', call->out);
    }
}

static void print_text(const Call *call, const json_t *verdict)
{
    const bool holds = json_is_true(json_object_get(verdict, "holds"));
    const json_t *proof = json_object_get(verdict, "proof");
    const bool possible = json_is_true(json_object_get(verdict, "possible"));
    put_styled(call->out, call->colour,
               holds      ? STYLE_GOOD
               : possible ? STYLE_WARN
                          : STYLE_BAD,
               holds      ? "yes"
               : possible ? "not known"
                          : "no");
    fputs(": ", call->out);
    put_text(call->out, display_name(json_object_get(verdict, "subject")));
    fprintf(call->out, " %s a %s of ",
            holds      ? "is"
            : possible ? "may be"
                       : "is not known to be",
            text_at(verdict, "relation"));
    put_text(call->out, display_name(json_object_get(verdict, "object")));
    fputc('\n', call->out);
    if (needs_sentences(proof))
        print_sentences(call, proof);
    else
        print_aligned(call,
                      (Rows){json_array_size(proof), step_for_people, proof, NULL,
                             KEYS("from", "relation", "to", "iri")},
                      2, false);
}

Exit print_verdict(const Call *call, const RdlId things[2], const char *relation, bool holds,
                   bool possible, RdlList *proof)
{
    json_t *steps = json_array();
    const RdlStep *step = NULL;
    for (size_t i = 0; (step = rdl_list_step(proof, i)); i++)
        json_array_append_new(
            steps, json_pack("{so ss so so so ss so}", "from", json_thing(step->from), "relation",
                             step->relation, "to", json_thing(step->to), "via",
                             json_thing(step->via), "graph", json_text(step->graph), "text",
                             step->text, "verb", json_text(step->verb)));
    rdl_list_free(proof);
    TRY(print_object(call,
                     json_pack("{sb sb so ss so so}", "holds", holds, "possible", possible,
                               "subject", describe_thing(call, things[0]), "relation", relation,
                               "object", describe_thing(call, things[1]), "proof", steps),
                     print_text));
    return holds ? EXIT_DONE : EXIT_NO;
}
