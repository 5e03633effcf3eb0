// Prints the answer to a yes-or-no question, with the statements that prove it.
#include "query.h"

#include <string.h>

static const char *phrase_for(const char *relation)
{
    static const char *const phrases[][2] = {
        {"specialization", "specializes"},
        {"classification", "is classified as"},
        {"broader", "has the broader concept"},
        {"same", "is the same as"},
        {"within", "lies inside"},
        {"temporal-whole", "is a temporal part of"},
        {"temporal-part", "then has the temporal part"},
        {"union", "is an operand of the union"},
        {"intersection", "is an intersection with"},
        {"difference", "is a difference within"},
        {"all-operands", "is in every operand of"},
    };
    for (size_t i = 0; i < COUNT_OF(phrases); i++)
        if (!strcmp(phrases[i][0], relation))
            return phrases[i][1];
    return relation;
}

static json_t *step_for_people(const void *proof, size_t index)
{
    json_t *step = json_array_get(proof, index);
    const json_t *via = json_object_get(step, "via");
    const char *source =
        strncmp(short_name(via), "_:", 2) != 0 ? short_name(via) : "a relationship";
    const char *graph = text_at(step, "graph");
    return json_pack("{sO ss sO so}", "from", json_object_get(step, "from"), "relation",
                     phrase_for(text_at(step, "relation")), "to", json_object_get(step, "to"),
                     "iri",
                     json_sprintf("by %s in %s", source, graph ? graph : "the default graph"));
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
        json_array_append_new(steps, json_pack("{so ss so so so}", "from", json_thing(step->from),
                                               "relation", step->relation, "to",
                                               json_thing(step->to), "via", json_thing(step->via),
                                               "graph", json_text(step->graph)));
    rdl_list_free(proof);
    TRY(print_object(call,
                     json_pack("{sb sb so ss so so}", "holds", holds, "possible", possible,
                               "subject", describe_thing(call, things[0]), "relation", relation,
                               "object", describe_thing(call, things[1]), "proof", steps),
                     print_text));
    return holds ? EXIT_DONE : EXIT_NO;
}
