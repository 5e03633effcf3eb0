#include "reason/step/trace.h"

#include "base/iri.h"

#include <assert.h>

const char *const trace_words[TRACE_KINDS][2] = {
    {"defines", "is defined by"},
    {"idealises", "is idealised by"},
    {"models", "is modelled by"},
    {"simulates", "is simulated by"},
    {"results from", "gives"},
    {"is a spatial part of", "has the spatial part"},
    {"is a behavioural part of", "has the behavioural part"},
    {"is a temporal part of", "has the temporal part"},
    {"is a state of", "has the state"},
    {"is a property of", "has the property"},
    {"is the same as", "is the same as"},
    {"is an operand of", "has the operand"},
    {"is a member of", "has the member"},
};

/// Each instance of the entities links what one path leads to with what the other does. An empty
/// path is the instance itself.
static const struct {
    TraceKind kind;
    const char *entities, *from, *to;
} patterns[] = {
    {TRACE_DEFINITION, "product_definition", "formation/of_product", ""},
    {TRACE_IDEALISATION, "idealisation_relationship", "idealised", "idealisation"},
    {TRACE_IDEALISATION,
     "fea_beam_section_idealisation_relationship fea_shell_section_idealisation_relationship "
     "fea_shell_section_distribution_idealisation_relationship",
     "idealised", "idealising"},
    {TRACE_VIEW, "view_relationship", "viewed", "view"},
    {TRACE_VIEW,
     "product_view_relationship action_view_relationship state_view_relationship "
     "distribution_view_relationship",
     "idealised_product|idealised_action|idealised_state|idealised_distribution",
     "discretised_model"},
    {TRACE_RUN, "simulation_run", "simulated", ""},
    {TRACE_RESULT, "simulation_run", "", "results"},
    {TRACE_SPATIAL,
     "spatial_decomposition_of_temporal_spatial_domain spatial_decomposition_of_numerical_model",
     "whole", "parts"},
    {TRACE_BEHAVIOURAL,
     "behavioural_decomposition_of_temporal_spatial_domain "
     "behavioural_decomposition_of_numerical_model",
     "whole", "parts"},
    {TRACE_TEMPORAL,
     "temporal_decomposition_of_action_domain temporal_decomposition_of_model_action", "whole",
     "parts"},
    {TRACE_TEMPORAL, "physical_product_domain model_product_domain", "", "temporal_parts"},
    {TRACE_STATE, "physical_action_domain model_action_domain", "", "initial|final"},
    {TRACE_PROPERTY, "domain_property model_property_distribution", "domain", ""},
    {TRACE_SAME,
     "same_discretised_action_model same_idealised_action same_discretised_state_model "
     "same_idealised_state "
     "same_discretised_distribution_model same_idealised_distribution",
     "equivalent_records", "equivalent_records"},
    // The same, as the finite-element files of ISO 10303-104 say it.
    {TRACE_VIEW, "structural_response_property_definition_representation",
     "definition/definition/of_shape/definition", "used_representation"},
    {TRACE_RUN, "control", "model_ref", ""},
    {TRACE_TEMPORAL, "control_analysis_step", "analysis_control", ""},
    {TRACE_RESULT, "result_analysis_step", "analysis_control", "analysis_result|state"},
    // The second names are those of the module's interpreted model.
    {TRACE_OPERAND, "operational_requirement_relationship", "result|described_element|definition",
     "operand_1|operand_2|relating_view|related_view|relating_product_definition|related_product_"
     "definition"},
    {TRACE_MEMBER, "requirement_collection_relationship", "collection|relating_view",
     "member|related_view"},
};

bool trace_reads_entity(Span name)
{
    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        if (name_is_among(name, patterns[i].entities))
            return true;
    return false;
}

typedef struct {
    TraceLinks *links;
    StepData *data;
    Ids nodes, from, to;
    IdMap simulated; ///< From a result to the model of its run.
} Reader;

static RdlStatus add_link(Reader *reader, Id from, Id to, TraceKind kind, Id node)
{
    View *view = reader->data->view;
    if (dictionary_term(view->txn, from).kind == TERM_LITERAL ||
        dictionary_term(view->txn, to).kind == TERM_LITERAL)
        return RDL_OK;
    from = view_thing(view, from);
    to = view_thing(view, to);
    if (kind == TRACE_RESULT)
        TRY(idmap_put(&reader->simulated, to,
                      view_thing(view, step_value(reader->data, node, "simulated"))));
    // A result is reached through its run, and not past it.
    if (kind == TRACE_PROPERTY && idmap_get(&reader->simulated, to) == from)
        return RDL_OK;
    TRY(VEC_PUSH(&reader->links->down, TUPLE(from, to, kind, node)));
    return VEC_PUSH(&reader->links->up, TUPLE(to, from, kind, node));
}

/// Records that are the same are all linked to the first of them, which avoids a link for every
/// pair.
static RdlStatus add_links(Reader *reader, TraceKind kind, Id node)
{
    for (size_t i = 0; i < (kind == TRACE_SAME ? MIN(reader->from.count, 1) : reader->from.count);
         i++) {
        VEC_EACH (const Id, to, &reader->to) {
            TRY(add_link(reader, reader->from.items[i], *to, kind, node));
            TRY(kind == TRACE_SAME ? add_link(reader, *to, reader->from.items[i], kind, node)
                                   : RDL_OK);
        }
    }
    return RDL_OK;
}

static RdlStatus read_links(Reader *reader, TraceKind first, TraceKind last)
{
    assert(first <= last && last < TRACE_KINDS);
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        if (patterns[i].kind < first || patterns[i].kind > last)
            continue;
        step_instances(&reader->nodes, reader->data, patterns[i].entities);
        VEC_EACH (const Id, node, &reader->nodes) {
            step_values(&reader->from, reader->data, *node, patterns[i].from);
            step_values(&reader->to, reader->data, *node, patterns[i].to);
            TRY(add_links(reader, patterns[i].kind, *node));
        }
    }
    TRY(tuples_sort(&reader->links->down));
    return tuples_sort(&reader->links->up);
}

RdlStatus trace_links_read(TraceLinks *out, StepData *data, TraceKind first, TraceKind last)
{
    *out = (TraceLinks){0};
    Reader reader = {.links = out, .data = data};
    const RdlStatus status = read_links(&reader, first, last);
    free(reader.nodes.items);
    free(reader.from.items);
    free(reader.to.items);
    idmap_free(&reader.simulated);
    return status;
}

void trace_links_free(TraceLinks *links)
{
    free(links->down.items);
    free(links->up.items);
}

RdlStatus trace_follow(Tuples *out, Bitset *seen, const Tuples *links, Id from)
{
    size_t next = out->count;
    TRY(bitset_add(seen, from));
    for (Tuple at = TUPLE(from);; at = out->items[next++]) {
        const Tuples onward = tuples_with(links, at.at[REACHED_THING]);
        VEC_EACH (const Tuple, link, &onward) {
            if (bitset_has(seen, link->at[TRACE_TO]))
                continue;
            TRY(bitset_add(seen, link->at[TRACE_TO]));
            TRY(VEC_PUSH(out, TUPLE(link->at[TRACE_TO], at.at[REACHED_DEPTH] + 1,
                                    link->at[TRACE_KIND], at.at[REACHED_THING])));
        }
        if (next == out->count)
            return RDL_OK;
    }
}
