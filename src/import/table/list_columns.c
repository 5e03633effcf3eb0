// Settles what each column of a list holds, and tells what became of it.
#include "base/text.h"
#include "import/table/list.h"
#include "import/table/notation.h"

enum {
    UNITS_SAMPLED = 20
};

/// The fields whose cells are values, or are kept as values when they can be nothing better.
#define VALUE_FIELDS                                                            \
    (FIELD_BIT(FIELD_OTHER) | FIELD_BIT(FIELD_PLANT) | FIELD_BIT(FIELD_MAKER) | \
     FIELD_BIT(FIELD_STATUS) | FIELD_BIT(FIELD_FROM) | FIELD_BIT(FIELD_TO) |    \
     FIELD_BIT(FIELD_INSTALLED) | FIELD_BIT(FIELD_REMOVED) | FIELD_BIT(FIELD_NAME))

static Span folded_header(List *list, const ListColumn *column)
{
    const char *header = column->binding->header;
    const Caption whole = {.before = span_of(header ? header : "")};
    return text_fold(&list->folded, caption_label(&list->text, whole));
}

static void survey(List *list)
{
    VEC_EACH (ListColumn, column, &list->columns)
        column->is_dated = column->binding->field == FIELD_INSTALLED ||
                           column->binding->field == FIELD_REMOVED ||
                           caption_has_stem(folded_header(list, column), "date datum дата");
    VEC_EACH (const Record, record, &list->table->records)
        for (const Cell *cell = record->row.cells; cell < record->row.cells + record->row.count;
             cell++)
            if (field_is_in(table_binding(list->table, cell)->field, VALUE_FIELDS) &&
                !cell_is_placeholder(cell))
                list_survey_cell(&list->columns.items[cell->column], cell);
}

/// A column that has no proof of its own follows the others, if they agree.
static Way choose_way(Way given, unsigned own, unsigned all)
{
    const unsigned proved = own ? own : all;
    return given ? given : proved <= WAY_AMERICAN ? (Way)proved : WAY_UNKNOWN;
}

/// The decimal marks that cells show by themselves, in columns that have no unit.
static RdlStatus find_other_marks(unsigned *out, List *list)
{
    *out = 0;
    VEC_EACH (ListColumn, column, &list->columns) {
        *out |= column->survey.plain_ways;
        for (Way way = WAY_CONTINENTAL; column->label && way <= WAY_AMERICAN; way++) {
            const Cell *cell = column->survey.amounts[way];
            double number = 0;
            Span unit;
            Id scale = 0;
            bool is_ambiguous = false;
            if (cell && written_number(&number, &unit, span_of(cell->text), way))
                TRY(list_scale(&scale, &is_ambiguous, list, column, unit, PLACE_ASIDE));
            *out |= scale ? way : 0;
        }
    }
    // Semicolons part the cells where the comma is the decimal mark, and 0.1 may be a revision.
    *out &= list->table->sheet->separator == ';' ? WAY_CONTINENTAL : ~0U;
    return RDL_OK;
}

static RdlStatus settle_notations(List *list)
{
    Way dates = WAY_UNKNOWN;
    Way numbers = WAY_UNKNOWN;
    Survey all = {0};
    TRY(notation_given(&dates, &numbers, list->things->import->options));
    VEC_EACH (const ListColumn, column, &list->columns) {
        all.date_ways |= column->survey.date_ways;
        // Without a unit, 1,2 may be a pair and 1.4571 a material.
        all.number_ways |= column->unit || column->unit_from ? column->survey.number_ways : 0;
    }
    TRY(all.number_ways ? RDL_OK : find_other_marks(&all.number_ways, list));
    const bool has_commas =
        all.number_ways ? all.number_ways & WAY_CONTINENTAL : list->table->sheet->separator == ';';
    VEC_EACH (ListColumn, column, &list->columns) {
        const Survey *own = &column->survey;
        column->date_way = choose_way(dates, own->date_ways, all.date_ways);
        column->number_way = choose_way(numbers, own->number_ways, all.number_ways);
        column->takes_commas = numbers ? numbers == WAY_CONTINENTAL
                                       : own->number_ways == WAY_CONTINENTAL &&
                                             own->numbers * 2 > own->filled &&
                                             (has_commas || own->plain_ways);
        // A column of N alone may be of codes, and NO may be "normally open".
        column->is_yes_or_no = own->answers * 2 > own->filled &&
                               (own->has_yes || own->has_plain_no ||
                                span_find(folded_header(list, column), SPAN("y/n")) ||
                                span_find(buffer_span(&list->folded), SPAN("yes/no")));
    }
    return RDL_OK;
}

/// "Unit" is as often a part of the plant, so its cells must tell.
static RdlStatus has_units_of(bool *out, List *list, ListColumn *values, const ListColumn *column)
{
    const Span header = folded_header(list, column);
    *out = span_ends(header, SPAN("uom")) || span_find(header, SPAN("unit of measure"));
    if (*out || !(caption_has_stem(header, "unit uom einh ед размерност") ||
                  span_find(header, SPAN("einh")) || span_ends(header, SPAN("unit")) ||
                  caption_is_one_of(header, "me eh еи")))
        return RDL_OK;
    size_t seen = 0;
    size_t known = 0;
    for (size_t i = 0; i < list->table->records.count && seen < UNITS_SAMPLED; i++) {
        const SheetRow row = list->table->records.items[i].row;
        for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++) {
            if (&list->columns.items[cell->column] != column || cell_is_placeholder(cell))
                continue;
            Id scale = 0;
            bool is_ambiguous = false;
            if (!ascii_is_digit(cell->text[0]))
                TRY(list_scale(&scale, &is_ambiguous, list, values, span_of(cell->text),
                               PLACE_ASIDE));
            seen++;
            known += scale || is_ambiguous;
        }
    }
    *out = (values->survey.numbers || !values->survey.filled) && known && known * 2 >= seen;
    return RDL_OK;
}

/// Tells "From description", or a description that stands between From and To, from the row's own.
static Field end_described(List *list, const ListColumn *column)
{
    const Span header = folded_header(list, column);
    const int *places = list->table->places;
    const Field field = column->binding->field;
    if ((field != FIELD_OTHER && field != FIELD_DESCRIPTION) ||
        !caption_has_stem(header, "desc service beschreibung bezeichnung описание наименование"))
        return FIELD_NONE;
    Span rest = header;
    for (Span word; text_take_word(&word, &rest);) {
        if (places[FIELD_FROM] >= 0 && caption_is_one_of(word, "from source origin von откуда"))
            return FIELD_FROM;
        if (places[FIELD_TO] >= 0 && caption_is_one_of(word, "to destination dest nach куда"))
            return FIELD_TO;
    }
    const int before = (int)(column - list->columns.items) - 1;
    if (places[FIELD_FROM] < 0 || places[FIELD_TO] != places[FIELD_FROM] + 2 ||
        (before == places[FIELD_TO] && !column[-2].end))
        return FIELD_NONE;
    return before == places[FIELD_FROM] ? FIELD_FROM
           : before == places[FIELD_TO] ? FIELD_TO
                                        : FIELD_NONE;
}

/// Columns that give one property in different units are one property.
static bool is_twin(const ListColumn *a, const ListColumn *b)
{
    return a->label && !a->has_units && !(a->connects && a->connects == b->connects) &&
           ((a->property && a->property == b->property) ||
            text_equal_folded(span_of(a->label), span_of(b->label))) &&
           (!strcmp(a->unit ? a->unit : "", b->unit ? b->unit : "") ||
            !strcmp(a->binding->header, b->binding->header));
}

/// `rdl table` puts further values of a property beside it, under headers such as "Bore, value 2".
static void join_further_values(List *list)
{
    for (size_t i = 1; i < list->columns.count; i++) {
        ListColumn *column = &list->columns.items[i];
        const ListColumn *before = column - 1;
        const char *mark = column->label ? strstr(column->binding->header, ", value ") : NULL;
        if (mark && before->label && ascii_is_digit(mark[strlen(", value ")]) &&
            !strncmp(column->binding->header, before->binding->header,
                     (size_t)(mark - column->binding->header))) {
            column->label = before->label;
            column->property = before->property;
        }
    }
}

static RdlStatus set_twins_apart(List *list)
{
    for (size_t i = list->columns.count; i--;) {
        ListColumn *column = &list->columns.items[i];
        unsigned twins = 0;
        for (size_t k = 0; column->label && k < i; k++)
            twins += is_twin(&list->columns.items[k], column);
        if (!twins)
            continue;
        list->text.size = 0;
        buffer_printf(&list->text, "%s (%u)", column->label, twins + 1);
        column->property = 0;
        column->label = arena_copy(&list->table->arena, buffer_span(&list->text));
        TRY(column->label ? buffer_status(&list->text) : fail_memory());
    }
    join_further_values(list);
    return RDL_OK;
}

/// Adds the words of a header that tell what is measured: "range" for "Range min".
static Span add_subject(Buffer *out, List *list, const ListColumn *column)
{
    Span rest = folded_header(list, column);
    for (Span word; text_take_word(&word, &rest);)
        if (!caption_is_qualifier(word) &&
            !caption_is_one_of(word, "length width height länge breite höhe длина ширина высота"))
            buffer_add(out, word);
    return buffer_span(out);
}

/// A column of units serves the column before it, and those before that which have its subject.
static RdlStatus share_units(List *list, ListColumn *units)
{
    Buffer subject = {0};
    Buffer other = {0};
    units[-1].unit_from = units;
    add_subject(&subject, list, units - 1);
    for (ListColumn *column = units - 1; column-- > list->columns.items;) {
        other.size = 0;
        if (column->binding->field != FIELD_OTHER || column->has_units || column->unit ||
            !span_equal(add_subject(&other, list, column), buffer_span(&subject)))
            break;
        column->unit_from = units;
    }
    const bool failed = subject.failed || other.failed;
    buffer_free(&subject);
    buffer_free(&other);
    return failed ? fail_memory() : RDL_OK;
}

/// `rdl table` repeats From or To for each further connection.
static Field end_named(const ListColumn *column, const ListColumn *before)
{
    const Field field = column->binding->field;
    if (field == FIELD_FROM || field == FIELD_TO)
        return field;
    return field == FIELD_OTHER && before && before->connects &&
                   !strcmp(column->binding->header, before->binding->header)
               ? before->connects
               : FIELD_NONE;
}

static RdlStatus settle_column(List *list, ListColumn *column)
{
    ListColumn *before = column > list->columns.items ? column - 1 : NULL;
    column->connects = end_named(column, before);
    column->end = end_described(list, column);
    if (!column->end && !field_is_in(column->binding->field, VALUE_FIELDS))
        return RDL_OK;
    TRY(list_read_header(list, column));
    if (!before || before->binding->field != FIELD_OTHER || before->has_units ||
        column->binding->field != FIELD_OTHER)
        return RDL_OK;
    TRY(has_units_of(&column->has_units, list, before, column));
    return column->has_units ? share_units(list, column) : RDL_OK;
}

RdlStatus list_start(List *out, Register *things, Table *table)
{
    *out = (List){.things = things, .table = table};
    VEC_EACH (Binding, binding, &table->bindings)
        TRY(VEC_PUSH(&out->columns, (ListColumn){.binding = binding}));
    if (!table->records.count)
        return RDL_OK;
    survey(out);
    TRY(list_judge_unit_row(out));
    VEC_EACH (ListColumn, column, &out->columns)
        TRY(settle_column(out, column));
    TRY(set_twins_apart(out));
    TRY(list_survey_statuses(out));
    return settle_notations(out);
}

static void tell_binding(const ListColumn *column)
{
    static const char *const words[VALUE_KINDS] = {"text", "quantity",  "number",
                                                   "date", "yes or no", "picklist value"};
    Binding *binding = column->binding;
    ValueKind most = VALUE_TEXT;
    for (ValueKind kind = VALUE_TEXT; kind < VALUE_KINDS; kind++)
        most = column->counts[kind] >= MAX(column->counts[most], 1) ? kind : most;
    if (column->has_units) {
        binding->kind = "unit of the column before";
    } else if (column->end) {
        binding->kind = column->end == FIELD_FROM ? "description of the end that it comes from"
                                                  : "description of the end that it goes to";
    } else if (column->label && (binding->field == FIELD_OTHER || column->counts[most])) {
        binding->property = column->label;
        binding->unit = column->unit;
        binding->kind = column->counts[most] ? words[most] : "empty";
    }
}

RdlStatus list_report(List *list)
{
    VEC_EACH (const ListColumn, column, &list->columns) {
        tell_binding(column);
        if (!column->doubts || list->things->import->removing)
            continue;
        list->text.size = 0;
        if (column->doubts > 1)
            buffer_printf(&list->text, " (doubtful cells in the column: %zu)", column->doubts);
        TRY(table_suggest(list->table, column->doubtful, column->remedy,
                          "\"%.80s\" is kept as text, since %s%s", column->doubtful->text,
                          column->doubt, buffer_string(&list->text)));
    }
    return RDL_OK;
}

void meanings_free(Meanings *meanings)
{
    interner_free(&meanings->texts);
    free(meanings->things.items);
}

void list_free(List *list)
{
    VEC_EACH (ListColumn, column, &list->columns) {
        meanings_free(&column->units);
        meanings_free(&column->picklist);
    }
    free(list->columns.items);
    free(list->described.items);
    interner_free(&list->symbols);
    interner_free(&list->actual);
    buffer_free(&list->text);
    buffer_free(&list->folded);
}
