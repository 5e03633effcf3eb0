// Gathering what a class and its superclasses ask for, and keeping the lists.
#include "reason/classes/hierarchy.h"
#include "reason/classes/intersections.h"
#include "reason/properties/cache.h"

RdlStatus expectations_prepare(Expectations *expectations)
{
    if (!expectations->cache)
        expectations->cache = calloc(1, sizeof *expectations->cache);
    return expectations->cache ? RDL_OK : fail_memory();
}

void expected_list_free(ExpectedList *list)
{
    free(list->properties.items);
    idmap_free(&list->places);
}

void expectations_free(Expectations *expectations)
{
    struct ExpectedCache *cache = expectations->cache;
    if (!cache)
        return;
    VEC_EACH (ExpectedListRef, list, &cache->lists) {
        expected_list_free(*list);
        free(*list);
    }
    VEC_EACH (KnownFormRef, known, &cache->forms) {
        free((*known)->form.options.items);
        interner_free(&(*known)->names);
        free((*known)->named.items);
        free(*known);
    }
    interner_free(&cache->keys);
    free(cache->lists.items);
    free(cache->forms.items);
    idmap_free(&cache->form_places);
    free(cache->key.items);
    free(cache->classes.items);
    buffer_free(&cache->folded);
    free(cache);
    expectations->cache = NULL;
}

RdlStatus expected_list_add(ExpectedList *list, ExpectedProperty property)
{
    const uint32_t place = idmap_get(&list->places, property.property);
    if (!place) {
        TRY(VEC_PUSH(&list->properties, property));
        return idmap_put(&list->places, property.property, (uint32_t)list->properties.count);
    }
    assert(list->properties.items && place <= list->properties.count);
    ExpectedProperty *known = &list->properties.items[place - 1];
    known->purpose |= property.purpose;
    known->unit = known->unit ? known->unit : property.unit;
    known->imperial_unit = known->imperial_unit ? known->imperial_unit : property.imperial_unit;
    known->space = known->space ? known->space : property.space;
    known->set = known->set ? known->set : property.set;
    known->type = known->type ? known->type : property.type;
    known->is_predicate |= property.is_predicate;
    return RDL_OK;
}

static RdlStatus add_class(ExpectedList *out, Reasoner *reasoner, const Visit *visit,
                           Purpose purpose)
{
    View *view = &reasoner->view;
    ExpectedList own = {0};
    RdlStatus status = expected_stated(&own, reasoner, visit->term);
    out->is_undivided |= own.is_undivided;
    VEC_EACH (ExpectedProperty, property, &own.properties) {
        property->from = view_thing(view, visit->term);
        property->depth = visit->depth;
        if (!property->unit)
            property->unit = current_related(view, FACT_PREFERRED_UNIT, property->property);
        if (!property->imperial_unit)
            property->imperial_unit = current_related(view, FACT_IMPERIAL_UNIT, property->property);
        if (status == RDL_OK && property->purpose & purpose &&
            !view_is_retired(view, property->property))
            status = expected_list_add(out, *property);
    }
    expected_list_free(&own);
    return status;
}

static int compare_properties(const void *left, const void *right)
{
    const ExpectedProperty *a = left;
    const ExpectedProperty *b = right;
    return a->depth != b->depth ? ORDER(a->depth, b->depth) : ORDER(a->property, b->property);
}

static RdlStatus gather(ExpectedList *out, Walk *above, const Ids *classes, Purpose purpose)
{
    VEC_EACH (const Id, class, classes)
        TRY(walk_add(above, (Visit){.term = *class}));
    TRY(classes->count ? intersections_walk_on(above, classes->items[0], 0) : RDL_OK);
    VEC_EACH (const Visit, visit, &above->visits)
        if (walk_lists(above, visit))
            TRY(add_class(out, above->reasoner, visit, purpose));
    VEC_SORT(&out->properties, compare_properties);
    for (size_t i = 0; i < out->properties.count; i++)
        TRY(idmap_put(&out->places, out->properties.items[i].property, (uint32_t)i + 1));
    return txn_status(above->reasoner->view.txn);
}

RdlStatus expected_of_classes(const ExpectedList **out, Expectations *expectations,
                              const Ids *classes, Purpose purpose)
{
    TRY(expectations_prepare(expectations));
    struct ExpectedCache *cache = expectations->cache;
    cache->key.count = 0;
    VEC_EACH (const Id, class, classes)
        TRY(VEC_PUSH(&cache->key, *class));
    ids_sort(&cache->key);
    const size_t count = cache->key.count;
    TRY(VEC_PUSH(&cache->key, purpose));
    const Span key = {(const char *)cache->key.items, cache->key.count * sizeof(Id)};
    Id number = interner_find(&cache->keys, key);
    if (number) {
        *out = cache->lists.items[number - 1];
        return RDL_OK;
    }
    TRY(VEC_RESERVE(&cache->lists, 1));
    ExpectedList *list = calloc(1, sizeof *list);
    if (!list)
        return fail_memory();
    Walk above = walk_new(expectations->reasoner, true);
    RdlStatus status = gather(list, &above, &(Ids){cache->key.items, count, count}, purpose);
    walk_free(&above);
    if (status == RDL_OK)
        status = interner_add(&number, &cache->keys, key);
    if (status != RDL_OK) {
        expected_list_free(list);
        free(list);
        return status;
    }
    *out = cache->lists.items[cache->lists.count++] = list;
    return RDL_OK;
}

RdlStatus expected_of_class(const ExpectedList **out, Expectations *expectations, Id class,
                            Purpose purpose)
{
    return expected_of_classes(out, expectations, &(Ids){&class, 1, 1}, purpose);
}

RdlStatus expected_of_thing(const ExpectedList **out, Expectations *expectations, Id thing,
                            Purpose purpose)
{
    TRY(expectations_prepare(expectations));
    Ids *classes = &expectations->cache->classes;
    classes->count = 0;
    // A temporal part takes classes from its whole, which a direct question would leave out.
    Membership membership;
    RdlStatus status = membership_read(&membership, expectations->reasoner, thing, false, 0);
    VEC_EACH (const Visit, visit, &membership.classes.visits)
        if (status == RDL_OK &&
            (visit->link == LINK_CLASSIFICATION || visit->link == LINK_IMPLIED_CLASSIFICATION))
            status = VEC_PUSH(classes, visit->term);
    membership_free(&membership);
    TRY(status);
    return expected_of_classes(out, expectations, classes, purpose);
}
