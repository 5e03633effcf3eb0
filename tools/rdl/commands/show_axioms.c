#include "commands/show_axioms.h"

#include <string.h>

static const struct {
    const char *name, *title;
} kinds[] = {
    [RDL_AXIOM_DEFINITION] = {"definition", "Defined as"},
    [RDL_AXIOM_RESTRICTION] = {"restriction", "Restrictions"},
    [RDL_AXIOM_INCLUDES] = {"includes", "Includes"},
    [RDL_AXIOM_DISJOINT] = {"disjoint", "Disjoint with"},
    [RDL_AXIOM_KEY] = {"key", "Key"},
    [RDL_AXIOM_DOMAIN] = {"domain", "Domain"},
    [RDL_AXIOM_RANGE] = {"range", "Range"},
    [RDL_AXIOM_INVERSE] = {"inverse", "Inverse"},
    [RDL_AXIOM_EQUIVALENT_PROPERTY] = {"equivalent_property", "Equivalent to"},
    [RDL_AXIOM_SUPERPROPERTY] = {"superproperty", "Implies"},
    [RDL_AXIOM_CHAIN] = {"chain", "Follows from"},
    [RDL_AXIOM_CHARACTERISTIC] = {"characteristic", "It is"},
};

static void add_piece(json_t *pieces, const char *text, size_t size, const RdlThing *thing)
{
    if (size)
        json_array_append_new(pieces, json_pack("{ss% so}", "text", text, size, "iri",
                                                json_text(thing ? thing->iri : NULL)));
}

/// The text, cut where a name begins or ends, so that a page can make the names into links.
static json_t *pieces_of(const RdlAxiom *axiom)
{
    json_t *pieces = json_array();
    size_t done = 0;
    for (const RdlMention *const *next = axiom->mentions; *next; next++) {
        const RdlMention *mention = *next;
        add_piece(pieces, axiom->text + done, mention->start - done, NULL);
        add_piece(pieces, axiom->text + mention->start, mention->size, mention->thing);
        done = mention->start + mention->size;
    }
    add_piece(pieces, axiom->text + done, strlen(axiom->text + done), NULL);
    return pieces;
}

Exit add_axioms(json_t *description, const Call *call, RdlId thing)
{
    RdlList *list = NULL;
    TRY(check(call, rdl_axioms(&list, call->snapshot, thing)));
    json_t *rows = json_array();
    const RdlAxiom *axiom = NULL;
    for (size_t i = 0; (axiom = rdl_list_axiom(list, i)); i++)
        json_array_append_new(rows,
                              json_pack("{ss ss so so so?}", "kind", kinds[axiom->kind].name,
                                        "title", kinds[axiom->kind].title, "text",
                                        json_text(axiom->text), "pieces", pieces_of(axiom), "from",
                                        axiom->from ? json_thing(axiom->from) : NULL));
    json_object_set_new(description, "axioms", rows);
    rdl_list_free(list);
    return EXIT_DONE;
}
