// What the status of a row says: whether the row is a plan, and for what time it speaks.
#include "base/text.h"
#include "import/table/list.h"
#include "reason/time/plans.h"

typedef enum {
    STATUS_OTHER,
    STATUS_PLANNED,
    STATUS_UNCLEAR, ///< It has a word for a plan among others, as "planned shutdown" has.
    STATUS_BUILT
} Status;

static bool is_word_for_plan(Span word)
{
    return caption_is_one_of(word, "plan planned planning proposed proposal future projected "
                                   "planung vorschlag план проект перспектива") ||
           caption_has_stem(word, "geplant vorgeschlagen vorgesehen künftig zukünftig projektiert "
                                  "планиру запланирован проектиру предлага предложен перспективн");
}

/// Whether a word can stand beside one for a plan, and leave it the plan of a new thing.
static bool is_filler(Span word)
{
    return ascii_is_digit(word.data[0]) ||
           caption_is_one_of(word,
                             "in for only new tag item equipment install installation addition "
                             "expansion phase stage use neu einbau zum в к на установка установке");
}

static Status status_of(List *list, SheetRow row)
{
    static const char *const to_come[] = {"to be installed", "not yet installed", "einzubauen",
                                          "noch nicht eingebaut"};
    const Cell *cell = table_cell(list->table, row, FIELD_STATUS);
    Span text = cell ? text_fold(&list->folded, span_of(cell->text)) : SPAN("");
    for (size_t i = 0; i < COUNT_OF(to_come); i++)
        if (span_equal(text, span_of(to_come[i])))
            return STATUS_PLANNED;
    bool has_plan = false;
    bool has_other = false;
    bool is_built = true;
    for (Span word; text_take_word(&word, &text);) {
        const bool is_plan = is_word_for_plan(word);
        has_plan |= is_plan;
        has_other |= !is_plan && !is_filler(word);
        is_built &= caption_is_one_of(
            word, "in as installed existing active operating operation operational running service "
                  "commissioned built eingebaut bestand vorhanden aktiv betrieb в установлен "
                  "установлено работе эксплуатации");
    }
    if (has_plan)
        return has_other ? STATUS_UNCLEAR : STATUS_PLANNED;
    return is_built && has_other ? STATUS_BUILT : STATUS_OTHER;
}

/// The text by which rows are known to be about one tag, or else one item.
static Span subject_of(List *list, SheetRow row)
{
    const Cell *tag = table_cell(list->table, row, FIELD_TAG);
    const Cell *name = tag ? tag : table_cell(list->table, row, FIELD_SERIAL);
    const Cell *scope = table_cell(list->table, row, tag ? FIELD_PLANT : FIELD_MAKER);
    list->text.size = 0;
    buffer_printf(&list->text, "%s\n%s\n%s", tag ? "tag" : "item", name ? name->text : "",
                  scope ? scope->text : "");
    return text_fold(&list->folded, buffer_span(&list->text));
}

RdlStatus list_survey_statuses(List *list)
{
    if (list->table->places[FIELD_STATUS] < 0)
        return RDL_OK;
    VEC_EACH (const Record, record, &list->table->records) {
        const Status status = status_of(list, record->row);
        list->has_plans |= status == STATUS_PLANNED;
        if (status != STATUS_UNCLEAR)
            continue;
        const Cell *cell = table_cell(list->table, record->row, FIELD_STATUS);
        list_doubt(&list->columns.items[cell->column], cell,
                   "it says more than that the row is planned, so the row counts as actual",
                   (RdlSuggestion){0});
    }
    for (size_t i = 0; list->has_plans && i < list->table->records.count; i++) {
        const SheetRow row = list->table->records.items[i].row;
        Id number = 0;
        if (status_of(list, row) != STATUS_PLANNED)
            TRY(interner_add(&number, &list->actual, subject_of(list, row)));
    }
    return buffer_status(&list->folded);
}

RowPlan list_plan_of(List *list, const Line *line)
{
    if (!list->has_plans || status_of(list, line->cells) != STATUS_PLANNED)
        return PLAN_NONE;
    const bool is_installation =
        list->table->layout->rows == ROWS_INSTALLATIONS && filled_cell_in(line, FIELD_TAG) &&
        (filled_cell_in(line, FIELD_SERIAL) || filled_cell_in(line, FIELD_INSTALLED));
    return is_installation || interner_find(&list->actual, subject_of(list, line->cells))
               ? PLAN_OF_PART
               : PLAN_OF_THING;
}

void list_confirm_if_built(List *list, const Line *line, Id thing)
{
    Register *things = list->things;
    if (plans_exist(&things->reasoner) && status_of(list, line->cells) == STATUS_BUILT &&
        plan_is_declared(&things->reasoner, register_stored(things, thing)))
        emit_type(&things->out, register_term(things, thing), NS_LIS "Actual");
}
