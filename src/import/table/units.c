#include "import/table/units.h"

#include "base/iri.h"
#include "reason/quantity/values.h"

static bool has_small_unit(const Cell *cell)
{
    // The e of 1e3 is no unit.
    for (const char *c = cell ? cell->text : ""; *c; c++)
        if (*c >= 'a' && *c <= 'z' && *c != 'e')
            return true;
    return false;
}

static bool is_typed_in_capitals(Register *things, const Table *table)
{
    static const Field fields[] = {FIELD_UNIT, FIELD_VALUE, FIELD_MIN, FIELD_MAX};
    if (things->case_judged != table) {
        things->case_judged = table;
        things->in_capitals = true;
        VEC_EACH (const Record, record, &table->records)
            for (size_t i = 0; things->in_capitals && i < COUNT_OF(fields); i++)
                things->in_capitals = !has_small_unit(table_cell(table, record->row, fields[i]));
    }
    return things->in_capitals;
}

static RdlStatus read_context(UnitContext *out, const Line *line)
{
    Register *things = line->things;
    const Cell *cell = cell_in(line, FIELD_PROPERTY);
    Id property = 0;
    TRY(cell ? register_find(&property, things, name_in(line, cell, SORT_PROPERTY)) : RDL_OK);
    *out =
        (UnitContext){.space = property_space(&things->reasoner, register_stored(things, property)),
                      .property = span_of(cell ? cell->text : ""),
                      .in_capitals = is_typed_in_capitals(things, line->table),
                      .doubts_capitals = true};
    return RDL_OK;
}

bool units_may_be_grade(const Cell *cell)
{
    const size_t digits = strspn(cell->text, "0123456789");
    return digits >= 2 && strlen(cell->text) == digits + 1 && strchr("HKLNS", cell->text[digits]);
}

bool units_take_fractions(Register *things, Id scale)
{
    return scale &&
           quantity_takes_fractions(&things->reasoner.view, register_stored(things, scale));
}

RdlStatus units_add_scale(Id *out, Register *things, Id scale)
{
    const Multiple *multiple = scales_multiple(&things->reasoner.scales, scale);
    if (!multiple)
        return register_add_term(out, things, dictionary_term(things->import->txn, scale),
                                 SORT_OTHER);
    things->iri.size = 0;
    buffer_add_string(&things->iri, NS_UNIT_SYMBOL);
    iri_add_encoded(&things->iri, span_of(multiple->symbol), "");
    TRY(register_add_term(out, things, term_iri(buffer_span(&things->iri)), SORT_OTHER));
    emit(&things->out, register_term(things, *out), NS_SCALE "symbol",
         emit_term(&things->out, term_string(span_of(multiple->symbol))));
    return RDL_OK;
}

/// What a unit was found to mean is kept under its name, or under `key` if the context counted.
static RdlStatus find_scale(Id *out, const Line *line, const Cell *cell, Span name, Span key)
{
    Register *things = line->things;
    const uint32_t place = register_find_key(things, KEY_SCALE, key);
    if (place) {
        *out = things->keyed.items[place - 1].thing;
        return RDL_OK;
    }
    UnitContext context;
    Id scale = 0;
    TRY(read_context(&context, line));
    if (scales_named_in(&scale, &things->reasoner.scales, &things->prefixes, name, &context) !=
        RDL_OK)
        return table_locate(line->table, cell);
    TRY(units_add_scale(out, things, scale));
    return register_add_key(things, KEY_SCALE, context.was_consulted ? key : name, *out, NULL);
}

RdlStatus cell_scale(Id *out, const Line *line, const Cell *cell, Span name)
{
    Register *things = line->things;
    const uint32_t place = register_find_key(things, KEY_SCALE, name);
    if (place) {
        *out = things->keyed.items[place - 1].thing;
        return RDL_OK;
    }
    const Cell *property = cell_in(line, FIELD_PROPERTY);
    Buffer key = {0};
    buffer_add(&key, name);
    buffer_add_char(&key, '\0');
    buffer_add_char(&key, is_typed_in_capitals(things, line->table) ? 'A' : 'a');
    buffer_add_string(&key, property ? property->text : "");
    const RdlStatus status =
        key.failed ? fail_memory() : find_scale(out, line, cell, name, buffer_span(&key));
    buffer_free(&key);
    return status;
}
