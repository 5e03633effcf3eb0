// Finding the conductivity class of a thing. It is a class that the thing is a member of, or the
// class of its material.
#include "model/texts.h"
#include "reason/classes/hierarchy.h"
#include "reason/step/requirement.h"

const char *const conductivities[] = {"conductive", "resistive", "semi_conductive",
                                      "non_conductive", NULL};

/// A bit for the class that the text names, or 0.
static unsigned conductivity_named(Span text)
{
    for (unsigned i = 0; conductivities[i]; i++)
        if (step_is_word(text, conductivities[i]))
            return 1U << i;
    return 0;
}

static RdlStatus add_by_names(unsigned *found, Texts *texts, View *view, const Tuples *kinds)
{
    VEC_EACH (const Tuple, kind, kinds) {
        TRY(texts_gather_labels(texts, view, kind->at[ANSWER_TERM]));
        VEC_EACH (const Text, text, &texts->found)
            *found |= conductivity_named(text->text);
    }
    return RDL_OK;
}

static void add_by_materials(unsigned *found, StepData *data, const Tuples *kinds)
{
    Ids materials = {0};
    Ids items = {0};
    step_instances(&materials, data, "material_identification_with_conductivity_classification");
    VEC_EACH (const Id, material, &materials) {
        step_values(&items, data, *material, "items");
        VEC_EACH (const Tuple, kind, kinds)
            if (*material == kind->at[ANSWER_TERM] || ids_have(&items, kind->at[ANSWER_TERM]))
                *found |= conductivity_named(step_text(
                    data, *material,
                    "electrical_conductivity_classification|conductivity_classification"));
    }
    free(materials.items);
    free(items.items);
}

Span conductivity_category(StepData *data, Id thing)
{
    Ids categories = {0};
    Ids items = {0};
    Id found = 0;
    step_instances(&categories, data, "material_electrical_conductivity_category");
    VEC_EACH (const Id, category, &categories) {
        SCAN_EACH (scan, step_referrers(data, NS_ATTRIBUTE "assigned_group", *category)) {
            step_values(&items, data, scan.tuple.at[POS_SUBJECT], "items");
            found = ids_have(&items, thing) ? *category : found;
        }
    }
    free(categories.items);
    free(items.items);
    return found ? step_text(data, found, "name") : SPAN("");
}

const char *conductivity_of(StepData *data, Reasoner *reasoner, Id thing)
{
    Tuples kinds = {0};
    Texts texts = {0};
    unsigned found = 0;
    if (VEC_PUSH(&kinds, TUPLE(thing)) != RDL_OK ||
        membership_types(&kinds, reasoner, thing, false) != RDL_OK ||
        hierarchy_relatives(&kinds, reasoner, thing, true, UNLIMITED) != RDL_OK ||
        add_by_names(&found, &texts, data->view, &kinds) != RDL_OK)
        txn_keep_error(data->view->txn);
    add_by_materials(&found, data, &kinds);
    VEC_EACH (const Tuple, kind, &kinds)
        found |= conductivity_named(conductivity_category(data, kind->at[ANSWER_TERM]));
    texts_free(&texts);
    free(kinds.items);
    return found && !(found & (found - 1)) ? conductivities[__builtin_ctz(found)] : NULL;
}
