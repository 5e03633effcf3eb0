#include "reason/time/assembly.h"

#include "model/step.h"
#include "reason/classes/hierarchy.h"

#include <assert.h>

/// The entity of AP242 that stands between a usage and the definition that is used.
#define OCCURRENCE "product_definition_occurrence"

typedef struct {
    Reasoner *reasoner;
    Joined how;
    StepData step;
    Tuples queue; ///< The things reached, as answers, the nearest first.
    IdMap reached;
    IdMap listed;
    Ids definitions;
    Tuples neighbours;
} Assembly;

static RdlStatus add_referrers(Assembly *assembly, const char *attribute, const char *entities)
{
    const size_t count = assembly->definitions.count;
    for (size_t i = 0; i < count; i++)
        SCAN_EACH (scan, step_referrers(&assembly->step, attribute, assembly->definitions.items[i]))
            if (step_is(&assembly->step, scan.tuple.at[POS_SUBJECT], entities))
                TRY(VEC_PUSH(&assembly->definitions, scan.tuple.at[POS_SUBJECT]));
    return RDL_OK;
}

/// Finds the thing itself, and its versions, definitions and occurrences.
static RdlStatus find_definitions(Assembly *assembly, Id thing)
{
    assembly->definitions.count = 0;
    TRY(view_identities(&assembly->definitions, &assembly->reasoner->view, thing));
    TRY(add_referrers(assembly, NS_ATTRIBUTE "of_product",
                      "product_definition_formation product_version"));
    TRY(add_referrers(assembly, NS_ATTRIBUTE "formation", "product_definition"));
    TRY(add_referrers(assembly, NS_ATTRIBUTE "defined_version", "product_view_definition"));
    return add_referrers(assembly, NS_ATTRIBUTE "definition", OCCURRENCE);
}

static Id definition_of(Assembly *assembly, Id thing)
{
    const Id definition = step_is(&assembly->step, thing, OCCURRENCE)
                              ? step_value(&assembly->step, thing, "definition")
                              : 0;
    return definition ? definition : thing;
}

static Id product_of(Assembly *assembly, Id thing)
{
    const Id product = step_value(&assembly->step, thing, "formation|defined_version/of_product");
    return view_thing(&assembly->reasoner->view, product ? product : thing);
}

static RdlStatus reach(Assembly *assembly, Id thing, uint32_t depth)
{
    if (idmap_get(&assembly->reached, thing))
        return RDL_OK;
    TRY(idmap_put(&assembly->reached, thing, 1));
    return VEC_PUSH(&assembly->queue, TUPLE(thing, depth));
}

static RdlStatus expand(Assembly *assembly, Tuple from)
{
    assembly->neighbours.count = 0;
    TRY(find_definitions(assembly, from.at[ANSWER_TERM]));
    VEC_EACH (const Id, definition, &assembly->definitions)
        TRY(presence_joined(&assembly->neighbours, assembly->reasoner, *definition, assembly->how,
                            true));
    VEC_EACH (const Tuple, next, &assembly->neighbours)
        TRY(reach(assembly, definition_of(assembly, next->at[ANSWER_TERM]),
                  from.at[ANSWER_DEPTH] + 1));
    return RDL_OK;
}

/// The walk stays among definitions, so that an assembly does not get the parts of another version
/// of its component.
static RdlStatus walk_definitions(Tuples *out, Assembly *assembly, Id thing, bool direct)
{
    TRY(reach(assembly, thing, 0));
    for (size_t i = 0; i < assembly->queue.count; i++) {
        const Tuple visit = assembly->queue.items[i];
        const Id product = product_of(assembly, visit.at[ANSWER_TERM]);
        if (i && !idmap_get(&assembly->listed, product))
            TRY(VEC_PUSH(out, TUPLE(product, visit.at[ANSWER_DEPTH])));
        TRY(idmap_put(&assembly->listed, product, 1));
        if (!i || !direct)
            TRY(expand(assembly, visit));
    }
    return RDL_OK;
}

RdlStatus assembly_joined(Tuples *out, Reasoner *reasoner, Id thing, Joined how, bool direct)
{
    assert(how == JOINED_PARTS || how == JOINED_WHOLES);
    if (!step_is_instance(&reasoner->view, thing))
        return presence_joined(out, reasoner, thing, how, direct);
    Assembly assembly = {.reasoner = reasoner, .how = how, .step = {.view = &reasoner->view}};
    const RdlStatus status = walk_definitions(out, &assembly, thing, direct);
    step_free(&assembly.step);
    free(assembly.queue.items);
    idmap_free(&assembly.reached);
    idmap_free(&assembly.listed);
    free(assembly.definitions.items);
    free(assembly.neighbours.items);
    return status;
}
