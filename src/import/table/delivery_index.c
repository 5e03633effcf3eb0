// Which tag, equipment, model part, plant or process unit a name in a handover means.
#include "base/text.h"
#include "import/table/delivery.h"

static const struct {
    const char *noun, *folder;
    Field name, scope;
    const char *scope_predicate;
} kinds[HANDOVER_KINDS] = {
    [HANDOVER_TAG] = {"tag", "tag", FIELD_TAG, FIELD_PLANT, (NS_DCTERMS "spatial")},
    [HANDOVER_EQUIPMENT] = {"equipment", "equipment", FIELD_EQUIPMENT, FIELD_NONE, NULL},
    [HANDOVER_MODEL_PART] = {"model part", "model", FIELD_MODEL, FIELD_MAKER,
                             (NS_DCTERMS "creator")},
    [HANDOVER_PLANT] = {"plant", "plant", FIELD_PLANT, FIELD_NONE, NULL},
    [HANDOVER_PROCESS_UNIT] = {"process unit", "unit", FIELD_PROCESS_UNIT, FIELD_PLANT,
                               (NS_DCTERMS "spatial")}};

/// The ways to look a name up, from the closest to the loosest.
typedef enum {
    AS_TYPED,
    IN_ANY_CASE,
    IN_ANY_SCOPE,
    LOOKUPS
} Lookup;

HandoverKind delivery_kind_of(const Table *table)
{
    static const HandoverKind by_rows[ROWS_KINDS] = {[ROWS_PLANTS] = HANDOVER_PLANT,
                                                     [ROWS_PROCESS_UNITS] = HANDOVER_PROCESS_UNIT,
                                                     [ROWS_MODEL_PARTS] = HANDOVER_MODEL_PART,
                                                     [ROWS_HANDOVER_TAGS] = HANDOVER_TAG,
                                                     [ROWS_EQUIPMENT] = HANDOVER_EQUIPMENT};
    return table->layout ? by_rows[table->layout->rows] : HANDOVER_NONE;
}

Reference reference_in(const Line *line, HandoverKind kind)
{
    return (Reference){kind, filled_cell_in(line, kinds[kind].name),
                       kinds[kind].scope ? filled_cell_in(line, kinds[kind].scope) : NULL};
}

static Asset asset_of(Reference reference)
{
    return (Asset){.kind = reference.kind,
                   .name = span_of(reference.name->text),
                   .scope = span_of(reference.scope ? reference.scope->text : "")};
}

static Span key_of(Delivery *delivery, const Asset *asset, Lookup lookup)
{
    Buffer *key = &delivery->key;
    Buffer *folded = &delivery->things->folded;
    key->size = 0;
    buffer_add_char(key, (char)('a' + asset->kind * LOOKUPS + lookup));
    buffer_add(key, lookup == AS_TYPED ? asset->name : text_fold(folded, asset->name));
    buffer_add_char(key, '\0');
    if (lookup != IN_ANY_SCOPE)
        buffer_add(key, text_fold(folded, asset->scope));
    return buffer_span(key);
}

static Id look_up(Delivery *delivery, const Asset *asset, Lookup lookup)
{
    return meanings_get(&delivery->names, key_of(delivery, asset, lookup));
}

static RdlStatus add_asset(Id *out, Delivery *delivery, Asset asset)
{
    Meanings *names = &delivery->names;
    TRY(ALLOWANCE_PUSH(delivery->things->import->allowance, &delivery->assets, asset));
    *out = (Id)delivery->assets.count;
    for (Lookup lookup = AS_TYPED; lookup < LOOKUPS; lookup++) {
        const Span key = key_of(delivery, &asset, lookup);
        const Id taken = interner_find(&names->texts, key);
        if (taken)
            names->things.items[taken - 1] = SEVERAL;
        else
            TRY(meanings_add(names, key, *out));
    }
    return buffer_status(&delivery->key);
}

static RdlStatus add_term(Asset *asset, Register *things, Term term)
{
    return register_add_term(&asset->thing, things, term,
                             asset->kind == HANDOVER_TAG ? SORT_TAG : SORT_OTHER);
}

static RdlStatus mint(Asset *asset, Register *things)
{
    return add_term(
        asset, things,
        term_iri(register_mint_in(things, kinds[asset->kind].folder, asset->name, asset->scope)));
}

static RdlStatus read_stored(Delivery *delivery, HandoverKind kind, Id stored)
{
    Register *things = delivery->things;
    View *view = &things->reasoner.view;
    const Term term = dictionary_term(view->txn, stored);
    const Id label = view_object(view, stored, NS_RDFS "label");
    const Id scope = kinds[kind].scope ? view_object(view, stored, kinds[kind].scope_predicate) : 0;
    if (!label ||
        (things->import->options->base && !span_starts(term.text, buffer_span(&things->base))))
        return RDL_OK;
    Asset asset = {.kind = kind,
                   .name = dictionary_term(view->txn, label).text,
                   .scope = scope ? dictionary_term(view->txn, scope).text : SPAN("")};
    Id place = look_up(delivery, &asset, AS_TYPED);
    delivery->is_listed[kind] |= !view_object(view, stored, NS_HANDOVER "implied");
    TRY(add_term(&asset, things, term));
    if (place == SEVERAL || (place && delivery_asset(delivery, place)->thing == asset.thing))
        return RDL_OK;
    asset.name.data = arena_copy(&delivery->arena, asset.name);
    asset.scope.data = arena_copy(&delivery->arena, asset.scope);
    return asset.name.data && asset.scope.data ? add_asset(&place, delivery, asset) : fail_memory();
}

/// A row adds to the stored thing that has just its name and its scope.
static RdlStatus define(Delivery *delivery, const Table *table, Record *record)
{
    const Line line = {delivery->things, table, .cells = record->row};
    const Reference reference = reference_in(&line, delivery_kind_of(table));
    if (!reference.name || record->thing)
        return RDL_OK;
    Asset asset = asset_of(reference);
    Id place = look_up(delivery, &asset, AS_TYPED);
    if (!place || place == SEVERAL) {
        TRY(mint(&asset, delivery->things));
        TRY(add_asset(&place, delivery, asset));
    }
    Asset *defined = &delivery->assets.items[place - 1];
    record->thing = defined->thing;
    defined->row = defined->row.count || table->layout->supplements ? defined->row : record->row;
    delivery->is_listed[asset.kind] = true;
    return idmap_put(&delivery->places, record->thing, place);
}

RdlStatus delivery_index(Delivery *delivery, Table *tables, size_t count)
{
    View *view = &delivery->things->reasoner.view;
    const Import *import = delivery->things->import;
    delivery->arena.allowance = delivery->names.texts.arena.allowance = import->allowance;
    for (HandoverKind kind = HANDOVER_TAG; kind < HANDOVER_KINDS; kind++) {
        const Tuple typed =
            TUPLE(view_find(view, NS_RDF "type"), view_find(view, handover_types[kind]));
        SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, typed, 2))
            TRY(read_stored(delivery, kind, scan.tuple.at[POS_SUBJECT]));
    }
    for (size_t place = 0; place < count; place++) {
        Table *table = &tables[place];
        const HandoverKind kind = delivery_kind_of(table);
        for (size_t i = 0; kind && i < table->records.count; i++)
            TRY(define(delivery, table, &table->records.items[i]));
        if ((kind == HANDOVER_TAG || kind == HANDOVER_EQUIPMENT) && !import->removing)
            TRY(prefixes_remember(
                import->txn, span_of(kinds[kind].folder),
                register_mint_in(delivery->things, kinds[kind].folder, SPAN(""), SPAN(""))));
    }
    return import->removing ? RDL_OK
                            : prefixes_remember(import->txn, SPAN("handover"), SPAN(NS_HANDOVER));
}

void delivery_state_asset(Delivery *delivery, const Asset *asset)
{
    Emitter *out = &delivery->things->out;
    const Id term = register_term(delivery->things, asset->thing);
    emit_type(out, term, handover_types[asset->kind]);
    emit_type(out, term,
              asset->kind == HANDOVER_MODEL_PART ? NS_DM "ClassOfInanimatePhysicalObject"
                                                 : NS_DM "WholeLifeIndividual");
    emit(out, term, NS_RDFS "label", emit_term(out, term_string(asset->name)));
    if (asset->scope.size)
        emit(out, term, kinds[asset->kind].scope_predicate,
             emit_term(out, term_string(asset->scope)));
}

static void state_implied(Delivery *delivery, const Asset *asset)
{
    Register *things = delivery->things;
    const Id term = register_term(things, asset->thing);
    delivery_state_asset(delivery, asset);
    emit(&things->out, term, NS_HANDOVER "implied",
         emit_literal(&things->out, "true", NS_XSD "boolean"));
    const Id plant = asset->kind == HANDOVER_PROCESS_UNIT
                         ? look_up(delivery, &(Asset){.kind = HANDOVER_PLANT, .name = asset->scope},
                                   IN_ANY_SCOPE)
                         : 0;
    if (plant && plant != SEVERAL)
        emit(&things->out, term, NS_HANDOVER "plant",
             register_term(things, delivery_asset(delivery, plant)->thing));
}

void delivery_remove_implied(Delivery *delivery, HandoverKind kind)
{
    Txn *txn = delivery->things->import->txn;
    VEC_EACH (const Asset, asset, &delivery->assets) {
        const Id stored = asset->is_implied && asset->kind == kind
                              ? register_stored(delivery->things, asset->thing)
                              : 0;
        if (stored && !scan_finds(scan_at(txn, INDEX_OSP, TUPLE(stored), 1)))
            state_implied(delivery, asset);
    }
}

/// `place` is that of the asset, or 0 if it is new.
static RdlStatus imply(Id *out, Delivery *delivery, Asset wanted, Id place)
{
    if (!place) {
        TRY(mint(&wanted, delivery->things));
        TRY(add_asset(&place, delivery, wanted));
    }
    Asset *asset = &delivery->assets.items[place - 1];
    if (!asset->is_implied && !delivery->things->import->removing)
        state_implied(delivery, asset);
    asset->is_implied = true;
    *out = asset->thing;
    return RDL_OK;
}

/// A name without a scope means the only thing that has it. A name with a scope never means a thing
/// of another scope, but may mean one that has none.
static Id find(Delivery *delivery, Asset wanted)
{
    Id place = look_up(delivery, &wanted, AS_TYPED);
    place = place ? place : look_up(delivery, &wanted, IN_ANY_CASE);
    if (place)
        return place;
    const Lookup last = wanted.scope.size ? IN_ANY_CASE : IN_ANY_SCOPE;
    wanted.scope = SPAN("");
    return look_up(delivery, &wanted, last);
}

RdlStatus delivery_refer(Id *out, Delivery *delivery, const Line *line, Reference reference,
                         bool may_imply)
{
    *out = 0;
    if (!reference.name)
        return RDL_OK;
    Asset wanted = asset_of(reference);
    const Id place = find(delivery, wanted);
    const bool is_listed = delivery->is_listed[wanted.kind];
    const char *noun = kinds[wanted.kind].noun;
    const bool has_maker = kinds[wanted.kind].scope == FIELD_MAKER;
    Fault fault = {REMARK_AMBIGUOUS, reference.name, .quotes_row = !line->thing};
    if (place == SEVERAL) {
        delivery_remark(delivery, line, fault, "there is more than one %s \"%s\"%s", noun,
                        wanted.name.data,
                        wanted.scope.size || !kinds[wanted.kind].scope ? ""
                        : has_maker ? ", and the row names no manufacturer"
                                    : ", and the row names no plant");
        return RDL_OK;
    }
    if (may_imply && !is_listed)
        return imply(out, delivery, wanted, place);
    if (place) {
        *out = delivery_asset(delivery, place)->thing;
        return RDL_OK;
    }
    // The sheet that lists it may come in a later load, and its IRI is known already.
    if (!is_listed) {
        TRY(mint(&wanted, delivery->things));
        *out = fault.awaited = wanted.thing;
    }
    fault.kind = REMARK_NO_SUCH_THING;
    delivery_remark(delivery, line, fault, "there is no %s \"%s\"%s%s", noun, wanted.name.data,
                    !wanted.scope.size ? ""
                    : has_maker        ? " from "
                                       : " in plant ",
                    wanted.scope.data);
    return RDL_OK;
}
