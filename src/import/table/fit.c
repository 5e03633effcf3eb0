// How well a row of headers fits each layout.
#include "base/namespaces.h"
#include "import/table/recognise.h"

enum {
    BY_FIELD = 1,      ///< Points for a column that fits only by what the user calls it,
    BY_HEADER = 2,     ///< and for one that has a header of the layout.
    FOR_VALUES = 16,   ///< A property and its value count for more than what describes a tag.
    FOR_HANDOVER = 64, ///< A sheet that shows the signs of a handover is nothing else.
    MOST_NEEDS = 64
};

static bool has_header(const Column *column, Id key)
{
    return ids_have(&column->headers, key) || ids_have(&column->hints[RANK_LIKELY], key);
}

const Column *layout_column(const Layout *layout, Header header)
{
    const Column *found = NULL;
    const Field given = header.mapping ? header.mapping->field : FIELD_NONE;
    VEC_EACH (const Column, column, &layout->columns) {
        if (has_header(column, header.key) &&
            (!given || given == column->field || given == column->otherwise) &&
            (!header.numbered || field_is_in(column->field, REPEATABLE_FIELDS)))
            return column;
        if (given == column->field && !field_is_in(given, PREDICATE_FIELDS) &&
            (!found || found->is_list))
            found = column;
    }
    return found;
}

/// Binds the columns that the user mapped, or else the others, and adds their points.
static void bind_columns(unsigned *points, Table *table, const Header *headers, bool mapped)
{
    for (size_t i = 0; i < table->titles.count; i++) {
        const Cell *cell = &table->titles.cells[i];
        const Column *column = layout_column(table->layout, headers[i]);
        if (!column || (headers[i].mapping != NULL) != mapped ||
            (table->places[column->field] >= 0 && !field_is_in(column->field, REPEATABLE_FIELDS)))
            continue;
        table->bindings.items[cell->column] = (Binding){cell->text, column, .field = column->field};
        if (table->places[column->field] < 0) {
            table->places[column->field] = cell->column;
            *points += has_header(column, headers[i].key) ? BY_HEADER : BY_FIELD;
        }
    }
}

/// Of the columns that could stand in for a missing field, the last of the fields does.
static Fields bind_stand_ins(Table *table)
{
    for (Field field = FIELDS - 1; field > FIELD_NONE; field--) {
        Binding *binding =
            table->places[field] < 0 ? NULL : &table->bindings.items[table->places[field]];
        const Field otherwise = binding ? binding->column->otherwise : FIELD_NONE;
        if (otherwise && table->places[otherwise] < 0) {
            binding->field = otherwise;
            table->places[otherwise] = table->places[field];
        }
    }
    Fields fields = 0;
    VEC_EACH (const Binding, binding, &table->bindings)
        fields |= FIELD_BIT(binding->field);
    return fields;
}

unsigned layout_bind(Table *table, const Header *headers, bool is_given)
{
    const Layout *layout = table->layout;
    for (Field field = FIELD_NONE; field < FIELDS; field++)
        table->places[field] = -1;
    for (size_t i = 0; i < table->titles.count; i++) {
        const Cell *cell = &table->titles.cells[i];
        table->bindings.items[cell->column] = (Binding){.header = cell->text};
        if ((!is_given || layout->in_set) && ids_have(&layout->unless, headers[i].key))
            return 0;
    }
    unsigned points = 0;
    bind_columns(&points, table, headers, true);
    bind_columns(&points, table, headers, false);
    const Fields fields = bind_stand_ins(table);
    VEC_EACH (const Fields, need, &layout->needs)
        if (!(*need & fields))
            return 0;
    points += points && layout->rows == ROWS_VALUES ? FOR_VALUES : 0;
    return points > (is_given ? 0 : BY_HEADER) ? points * MOST_NEEDS + (unsigned)layout->needs.count
                                               : 0;
}

bool layout_is_built_in(const Layout *layout)
{
    return !strncmp(layout->iri, NS_LAYOUT, strlen(NS_LAYOUT));
}

/// A sheet with a few of the headers of a handover may be an ordinary list, or a page about them.
static bool shows_handover(const Recogniser *reader)
{
    const Table *table = reader->table;
    const Layout *layout = table->layout;
    size_t signs = reader->known->has_handover ? 2 : reader->known->has_library;
    size_t bound = 0;
    for (size_t i = 0; i < table->titles.count; i++) {
        const Id key = reader->headers.items[i].key;
        signs += ids_have(&layout->sure_signs, key) ? 2 : ids_have(&layout->signs, key);
        bound += table->bindings.items[table->titles.cells[i].column].field != FIELD_NONE;
    }
    return signs >= layout->signs_needed &&
           (bound > 2 || layout->supplements || bound * 2 >= table->titles.count);
}

unsigned layout_choose(Recogniser *reader)
{
    Table *table = reader->table;
    const bool is_given = reader->rows != ROWS_KINDS;
    const Layout *best = NULL;
    unsigned most = 0;
    VEC_EACH (const Layout, layout, &reader->known->layouts.all) {
        table->layout = layout;
        const bool may_fit = is_given ? layout->rows == reader->rows : reader->count > 1;
        unsigned score = may_fit ? layout_bind(table, reader->headers.items, is_given) : 0;
        if (score && !is_given && rows_are_handed_over(layout->rows))
            score = shows_handover(reader) ? score + FOR_HANDOVER * MOST_NEEDS : 0;
        // A user's own layout wins a draw.
        if (score > most || (score && score == most && layout_is_built_in(best) &&
                             !layout_is_built_in(layout) && !layout->in_set)) {
            best = layout;
            most = score;
        }
    }
    table->layout = best;
    if (best)
        layout_bind(table, reader->headers.items, is_given);
    return most;
}
