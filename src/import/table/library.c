#include "import/table/library.h"

#include "base/text.h"

enum {
    FEW_IN = 5 ///< Names with commas are few if no more than one in this many has any.
};

bool row_is_withdrawn(const Table *table, SheetRow row)
{
    static const char *const words[] = {"terminated", "withdrawn", "retired",
                                        "deprecated", "obsolete",  "superseded"};
    const RowKind rows = table->layout->rows;
    if (rows == ROWS_TAGS || rows == ROWS_INSTALLATIONS || rows == ROWS_VALUES)
        return false;
    const Cell *status = table_cell(table, row, FIELD_STATUS);
    Span text = span_of(status ? status->text : "");
    Span first = {0};
    const bool has_word = text_take_word(&first, &text);
    for (size_t i = 0; has_word && i < COUNT_OF(words); i++)
        if (text_equal_folded(first, span_of(words[i])))
            return true;
    const Cell *removed = table_cell(table, row, FIELD_REMOVED);
    return !status && removed && !cell_is_placeholder(removed);
}

static RdlStatus add_texts(Interner *out, const Table *table, Field field)
{
    VEC_EACH (const Record, record, &table->records) {
        const Cell *cell = table_cell(table, record->row, field);
        Id number = 0;
        TRY(cell ? interner_add(&number, out, span_of(cell->text)) : RDL_OK);
    }
    return RDL_OK;
}

/// Beside a column of labels, one called "class" may hold identifiers such as ex:Leak. It does if
/// each row has its own, and the superclasses are given by them rather than by the labels.
static bool class_column_identifies(const Table *table, const Interner *names,
                                    const Interner *classes)
{
    size_t by_class = 0;
    size_t by_name = 0;
    size_t prefixed = 0;
    Id last = 0;
    VEC_EACH (const Record, record, &table->records) {
        const Cell *class = table_cell(table, record->row, FIELD_CLASS);
        const Cell *parent = table_cell(table, record->row, FIELD_PARENT);
        const Cell *name = table_cell(table, record->row, FIELD_NAME);
        if (!class || !name)
            continue;
        // Both are numbered as they first come, so they keep in step while they are one to one.
        const Id number = interner_find(classes, span_of(class->text));
        if (number <= last && number != interner_find(names, span_of(name->text)))
            return false;
        last = MAX(last, number);
        prefixed +=
            !strcmp(class->text, name->text) ||
            (strchr(class->text, ':') && span_ends(span_of(class->text), span_of(name->text)));
        Span list = span_of(parent ? parent->text : "");
        const Span first = name_list_take(&list, "," SURE_SEPARATORS);
        by_class += interner_find(classes, first) != 0;
        by_name += interner_find(names, first) != 0;
    }
    return by_class > by_name || prefixed * 2 > table->records.count;
}

static RdlStatus settle_identifiers(Table *table, const Interner *names)
{
    const int place = table->places[FIELD_CLASS];
    Binding *binding = place < 0 ? NULL : &table->bindings.items[place];
    if (!binding || binding->field != FIELD_CLASS || binding->column->otherwise != FIELD_NAME)
        return RDL_OK;
    Interner classes = {0};
    const RdlStatus status = add_texts(&classes, table, FIELD_CLASS);
    if (status == RDL_OK && class_column_identifies(table, names, &classes)) {
        binding->field = FIELD_NUMBER;
        table->places[FIELD_NUMBER] = place;
    }
    interner_free(&classes);
    return status;
}

/// What the cells of one column show.
typedef struct {
    bool has_sure_separator;
    bool lists_a_name; ///< A cell that is no name itself has one between its commas.
} Listing;

static void read_listing(Listing *listing, const Interner *names, Span text)
{
    if (interner_find(names, text))
        return;
    Span rest = text;
    if (name_list_take(&rest, SURE_SEPARATORS).size < text.size) {
        listing->has_sure_separator = true;
        return;
    }
    while (text.size)
        listing->lists_a_name |= interner_find(names, name_list_take(&text, ",")) != 0;
}

static Commas commas_of(const Table *table, const Binding *binding, const Interner *names)
{
    Listing listing = {0};
    VEC_EACH (const Record, record, &table->records)
        for (size_t i = 0; i < record->row.count; i++)
            if (table_binding(table, &record->row.cells[i]) == binding)
                read_listing(&listing, names, span_of(record->row.cells[i].text));
    if (listing.has_sure_separator)
        return COMMAS_PART_IF_ALL_KNOWN;
    return listing.lists_a_name || binding->field == FIELD_SYNONYM ? COMMAS_PART
                                                                   : COMMAS_PART_IF_ANY_KNOWN;
}

/// In a list whose names read like "Pump, centrifugal", a comma is no sign of several names.
static void settle_commas(Table *table, const Interner *names)
{
    const Fields lists = FIELD_BIT(FIELD_PARENT) | FIELD_BIT(FIELD_CHILD) | FIELD_BIT(FIELD_CLASS) |
                         FIELD_BIT(FIELD_SYNONYM);
    size_t with_commas = 0;
    VEC_EACH (const Record, record, &table->records) {
        const Cell *name = table_cell(table, record->row, FIELD_NAME);
        with_commas += name && strchr(name->text, ',');
    }
    VEC_EACH (Binding, binding, &table->bindings)
        if (field_is_in(binding->field, lists) && with_commas * FEW_IN <= table->records.count)
            binding->commas = commas_of(table, binding, names);
}

/// A superclass that is alone in its cell is a name, even if no row defines it.
static RdlStatus add_lone_parents(Interner *names, const Table *table)
{
    VEC_EACH (const Record, record, &table->records) {
        const Cell *cell = table_cell(table, record->row, FIELD_PARENT);
        Id number = 0;
        if (cell && !strpbrk(cell->text, "," SURE_SEPARATORS))
            TRY(interner_add(&number, names, span_of(cell->text)));
    }
    return RDL_OK;
}

static RdlStatus settle(Table *table, Interner *names)
{
    TRY(add_texts(names, table, FIELD_NAME));
    TRY(settle_identifiers(table, names));
    TRY(add_texts(names, table, FIELD_NUMBER));
    TRY(add_lone_parents(names, table));
    settle_commas(table, names);
    return RDL_OK;
}

RdlStatus library_settle(Table *table)
{
    if (!table->layout || table->layout->rows != ROWS_CLASSES || table->layout->in_set)
        return RDL_OK;
    Interner names = {0};
    const RdlStatus status = settle(table, &names);
    interner_free(&names);
    return status;
}
