#include "reason/properties/given.h"

#include "base/placeholder.h"
#include "base/text.h"
#include "model/handover.h"
#include "reason/owl/conditions.h"
#include "reason/time/presence.h"

enum {
    SAID_PROPERTY,
    SAID_GIVEN
};

enum {
    REMARKED_THING,
    REMARKED_PROPERTY,
    REMARKED_GIVEN
};

static RdlStatus add_remarks(GivenReader *reader, RemarkKind kind, Given given)
{
    View *view = &reader->reasoner->view;
    REMARKS_EACH(each, view, kind)
    if (each.remark.about && each.remark.property)
        TRY(VEC_PUSH(&reader->remarks, TUPLE(view_thing(view, each.remark.about),
                                             view_thing(view, each.remark.property), given)));
    return RDL_OK;
}

RdlStatus given_start(GivenReader *out, Reasoner *reasoner)
{
    *out = (GivenReader){.reasoner = reasoner};
    TRY(add_remarks(out, REMARK_PENDING, GIVEN_PENDING));
    TRY(add_remarks(out, REMARK_NOT_APPLICABLE, GIVEN_NOT_APPLICABLE));
    return tuples_sort(&out->remarks);
}

void given_free(GivenReader *reader)
{
    free(reader->remarks.items);
    free(reader->said.items);
    free(reader->values.items);
    free(reader->runs.items);
    free(reader->states.items);
    idmap_free(&reader->of_class);
    idmap_free(&reader->broader);
}

/// Outside a handover, TBC and NA are kept as texts like any other.
static Given given_by_term(View *view, Id id)
{
    const Term term = dictionary_term(view->txn, id);
    if (term.kind != TERM_LITERAL)
        return GIVEN_VALUE;
    const Span text = text_trim(term.text);
    static const Given meanings[] = {[PLACEHOLDER_NONE] = GIVEN_VALUE,
                                     [PLACEHOLDER_UNKNOWN] = GIVEN_PENDING,
                                     [PLACEHOLDER_NOT_APPLICABLE] = GIVEN_NOT_APPLICABLE};
    return text.size ? meanings[placeholder_of(text)] : GIVEN_NOTHING;
}

static RdlStatus say_value(Tuples *out, View *view, const Value *value)
{
    const Quantity *quantity = &value->quantity;
    if (!quantity->count && !quantity->is_set && !quantity->plain.type)
        return RDL_OK; // The data names the property, and gives no amount.
    const bool is_text = quantity->plain.type == PLAIN_TEXT;
    return VEC_PUSH(out, TUPLE(value->property,
                               is_text ? given_by_term(view, quantity->plain.term) : GIVEN_VALUE));
}

/// With `only_own`, it leaves out what the thing takes from its temporal wholes.
static RdlStatus say_values(Tuples *out, GivenReader *reader, Id thing, bool only_own)
{
    reader->values.count = 0;
    TRY(values_of(&reader->values, reader->reasoner, thing));
    VEC_EACH (const Value, value, &reader->values)
        if (!only_own || value->possessor == thing)
            TRY(say_value(out, &reader->reasoner->view, value));
    const Tuples remarks = tuples_with(&reader->remarks, thing);
    VEC_EACH (const Tuple, remark, &remarks)
        TRY(VEC_PUSH(out, TUPLE(remark->at[REMARKED_PROPERTY], remark->at[REMARKED_GIVEN])));
    return RDL_OK;
}

/// ISO 15926-2 gives a value to the temporal part that has it. Those that have not ended count.
static RdlStatus say_values_of_parts(GivenReader *reader, Id thing)
{
    View *view = &reader->reasoner->view;
    RELATED_EACH (part, view, FACT_TEMPORAL_PART, thing, true)
        if ((has_related(view, FACT_POSSESSOR, part.other, true) ||
             has_related(view, FACT_SHORTCUT_VALUE, part.other, false)) &&
            presence_holds(reader->reasoner, via_node(part.other)))
            TRY(say_values(&reader->said, reader, part.other, true));
    return RDL_OK;
}

/// An OWL restriction may ask for any predicate, such as one that leads to another thing.
static RdlStatus say_statements(GivenReader *reader, Id thing)
{
    View *view = &reader->reasoner->view;
    Ids terms = {0};
    RdlStatus status = view_identities(&terms, view, thing);
    VEC_EACH (const Id, term, &terms)
        SCAN_EACH (scan, view_quads(view, *term))
            if (status == RDL_OK)
                status = VEC_PUSH(&reader->said, TUPLE(view_thing(view, scan.tuple.at[PREDICATE]),
                                                       given_by_term(view, scan.tuple.at[OBJECT])));
    free(terms.items);
    return status;
}

/// Whether a limit leaves the members of its class only one value.
static bool is_fixed(const Quantity *limit)
{
    return !limit->is_set &&
           (limit->plain.type ||
            (limit->count == 1 && !limit->elements->is_range && limit->elements->low.given));
}

static RdlStatus add_run_of_class(GivenReader *reader, Id class)
{
    View *view = &reader->reasoner->view;
    if (handover_kind(view, class) == HANDOVER_MODEL_PART)
        TRY(say_values(&reader->runs, reader, class, true));
    reader->values.count = 0;
    TRY(limits_of_class(&reader->values, reader->reasoner, class));
    VEC_EACH (const Value, limit, &reader->values)
        if (is_fixed(&limit->quantity))
            TRY(say_value(&reader->runs, view, limit));
    return RDL_OK;
}

static RdlStatus add_run_of_broader(GivenReader *reader, Id property)
{
    View *view = &reader->reasoner->view;
    Walk above = walk_new(reader->reasoner, true);
    Ids supers = {0};
    RdlStatus status = walk_from(&above, property, UNLIMITED, 0);
    for (size_t i = 0; status == RDL_OK && i < above.visits.count; i++) {
        const Id term = above.visits.items[i].term;
        supers.count = 0;
        status = VEC_PUSH(&reader->runs, TUPLE(view_thing(view, term)));
        if (status == RDL_OK)
            status = owl_neighbours(&supers, view, term, NS_RDFS "subPropertyOf", false);
        for (size_t j = 0; status == RDL_OK && j < supers.count; j++)
            status = walk_from(&above, supers.items[j], UNLIMITED, 0);
    }
    free(supers.items);
    walk_free(&above);
    return status;
}

/// Finds the run that `add` makes for a term. It is valid until another run is made.
static RdlStatus run_for(const Tuple **out, GivenReader *reader, IdMap *known, Id term,
                         RdlStatus (*add)(GivenReader *, Id))
{
    uint32_t start = idmap_get(known, term);
    if (!start) {
        start = (uint32_t)reader->runs.count + 1;
        TRY(add(reader, term));
        TRY(VEC_PUSH(&reader->runs, TUPLE(0)));
        TRY(idmap_put(known, term, start));
    }
    *out = &reader->runs.items[start - 1];
    return RDL_OK;
}

/// The TBC or NA of equipment comes before what its model part says.
static bool overrules_model(GivenReader *reader, Id thing, Id class, Id property)
{
    const Tuples remarks = tuples_with(&reader->remarks, thing);
    VEC_EACH (const Tuple, remark, &remarks)
        if (remark->at[REMARKED_PROPERTY] == property)
            return handover_kind(&reader->reasoner->view, class) == HANDOVER_MODEL_PART;
    return false;
}

static RdlStatus say_all(GivenReader *reader, Id thing, const Ids *classes)
{
    reader->said.count = 0;
    TRY(say_values(&reader->said, reader, thing, false));
    TRY(say_values_of_parts(reader, thing));
    TRY(say_statements(reader, thing));
    VEC_EACH (const Id, class, classes) {
        const Tuple *said = NULL;
        TRY(run_for(&said, reader, &reader->of_class, *class, add_run_of_class));
        for (; said->at[SAID_PROPERTY]; said++)
            if (!overrules_model(reader, thing, *class, said->at[SAID_PROPERTY]))
                TRY(VEC_PUSH(&reader->said, *said));
    }
    return RDL_OK;
}

RdlStatus given_read(GivenReader *reader, Id thing, const Ids *classes, const ExpectedList *list)
{
    reader->states.count = 0;
    TRY(VEC_RESERVE(&reader->states, list->properties.count + 1));
    reader->states.count = list->properties.count;
    memset(reader->states.items, GIVEN_NOTHING, reader->states.count);
    TRY(say_all(reader, thing, classes));
    VEC_EACH (const Tuple, said, &reader->said) {
        const Id property = said->at[SAID_PROPERTY];
        const Given given = said->at[SAID_GIVEN];
        const Tuple *broader = NULL;
        TRY(run_for(&broader, reader, &reader->broader, property, add_run_of_broader));
        for (; broader->at[SAID_PROPERTY]; broader++) {
            const uint32_t place = idmap_get(&list->places, broader->at[SAID_PROPERTY]);
            // That a narrower property does not apply says nothing about a broader one.
            if (place && (given == GIVEN_VALUE || broader->at[SAID_PROPERTY] == property))
                reader->states.items[place - 1] =
                    (uint8_t)MAX(reader->states.items[place - 1], given);
        }
    }
    return RDL_OK;
}
