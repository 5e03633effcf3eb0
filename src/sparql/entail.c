// rdfs:subClassOf, rdf:type and rdfs:label, as the reasoners know them.
#include "base/text.h"
#include "model/names.h"
#include "reason/classes/hierarchy.h"
#include "sparql/triples.h"

static RdlStatus add_labels(Ids *out, Engine *engine, Id thing)
{
    Texts *texts = &engine->texts;
    TRY(texts_gather_labels(texts, &engine->reasoner->view, thing));
    VEC_EACH (const Text, text, &texts->found) {
        const Id label =
            engine_term(engine, (Term){TERM_LITERAL, text->text, text->language, NULL});
        TRY(label ? VEC_PUSH(out, label) : engine->status);
    }
    return RDL_OK;
}

static RdlStatus add_if_labelled(Ids *out, Engine *engine, Id thing, Id label)
{
    Ids labels = {0};
    RdlStatus status = add_labels(&labels, engine, thing);
    if (status == RDL_OK && ids_have(&labels, label))
        status = VEC_PUSH(out, thing);
    free(labels.items);
    return status;
}

/// A thing without a label borrows those of its exact matches.
static RdlStatus add_things_with_label(Ids *out, Engine *engine, Matches *matches, Id label)
{
    View *view = &engine->reasoner->view;
    TRY(names_match(matches, view, text_trim(terms_get(&engine->query->terms, label).text)));
    const Tuples exact = tuples_with(&matches->found, FIT_LABEL);
    VEC_EACH (const Tuple, match, &exact) {
        const Id thing = view_thing(view, match->at[NAMED_TERM]);
        if (!view_is_builtin(view, thing))
            TRY(add_if_labelled(out, engine, thing, label));
        for (int converse = 0; converse < 2; converse++)
            RELATED_EACH (borrower, view, FACT_MATCH, thing, converse)
                TRY(add_if_labelled(out, engine, borrower.other, label));
    }
    return RDL_OK;
}

/// The reasoners leave out what says nothing of the plant, such as owl:Class and restrictions.
static RdlStatus add_stated(Ids *out, Engine *engine, Id predicate, Id term, bool forward)
{
    Scan scan = {0};
    Triples triples;
    triples_start(&triples, engine, &scan, forward ? INDEX_SPO : INDEX_POS,
                  forward ? TUPLE(term, predicate) : TUPLE(predicate, term), 2);
    while (triples_next(engine, &triples))
        engine_check(engine, VEC_PUSH(out, triples.found.at[LAST_TERM]));
    return engine->status;
}

static RdlStatus add_reasoned(Ids *out, Tuples *answers, Engine *engine, const Path *link, Id term,
                              bool forward, bool one_step)
{
    Reasoner *reasoner = engine->reasoner;
    if (link->entailment == ENTAIL_SUBCLASS)
        TRY(hierarchy_relatives(answers, reasoner, term, forward, one_step ? 1 : UNLIMITED));
    else
        TRY((forward ? membership_types : membership_instances)(answers, reasoner, term, false));
    VEC_EACH (const Tuple, answer, answers)
        TRY(VEC_PUSH(out, view_thing(&reasoner->view, answer->at[ANSWER_TERM])));
    return add_stated(out, engine, link->predicate, term, forward);
}

bool entail_neighbours(Engine *engine, Ids *out, const Path *link, Id term, bool forward,
                       bool one_step)
{
    const bool is_literal = terms_get(&engine->query->terms, term).kind == TERM_LITERAL;
    Ids found = {0};
    Tuples answers = {0};
    Matches matches = {0};
    if (link->entailment == ENTAIL_LABEL && !forward)
        engine_check(engine,
                     is_literal ? add_things_with_label(&found, engine, &matches, term) : RDL_OK);
    else if (!is_literal && !(term & LOCAL_TERM))
        engine_check(engine,
                     link->entailment == ENTAIL_LABEL
                         ? add_labels(&found, engine, term)
                         : add_reasoned(&found, &answers, engine, link, term, forward, one_step));
    ids_sort(&found);
    for (size_t i = 0; i < found.count && engine->status == RDL_OK; i++)
        engine_check(engine, VEC_PUSH(out, found.items[i]));
    free(found.items);
    free(answers.items);
    matches_free(&matches);
    return engine_has_room(engine, out->capacity * sizeof(Id)) &&
           engine_tick(engine, 32 + 16 * found.count);
}
