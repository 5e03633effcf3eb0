#include "import/table/tables.h"

#include "base/iri.h"
#include "base/text.h"
#include "import/table/delivery.h"
#include "import/table/library.h"
#include "import/table/list.h"
#include "import/table/notation.h"
#include "import/table/rows.h"
#include "model/origin.h"
#include "syntax/table/reader.h"

enum {
    CELLS_AT_ONCE = 4096
};

typedef struct {
    const Import *import;
    Register things;
    Headers headers;
    Delivery delivery;
    VEC(Workbook) workbooks;
    VEC(Table) tables;
    size_t counted;   ///< Of the statements in the batch.
    bool has_library; ///< The batch may have properties that the store has not.
    bool has_delivery;
    Buffer message;
} Tables;

static RdlStatus read_workbook(Tables *all, Input *input)
{
    const RdlLoadOptions *options = all->import->options;
    const TableReader reader = {input->format, options->encoding, options->sheets, headers_know,
                                &all->headers};
    TRY(VEC_PUSH(&all->workbooks, (Workbook){.arena.allowance = all->import->allowance}));
    Workbook *workbook = &all->workbooks.items[all->workbooks.count - 1];
    return table_read(workbook, &reader, &input->document);
}

/// A sheet may be known for part of a handover only by the company that it keeps.
static RdlStatus preview(Tables *all)
{
    Headers *headers = &all->headers;
    View *view = &all->things.reasoner.view;
    const Id typed = view_find(view, NS_CFIHOS "dataType");
    headers->has_library = typed && scan_finds(scan_at(view->txn, INDEX_POS, TUPLE(typed), 1));
    for (HandoverKind kind = HANDOVER_MODEL_PART; kind < HANDOVER_KINDS; kind++) {
        const Id type = view_find(view, handover_types[kind]);
        headers->has_handover |= type && scan_finds(facts_to(view, FACT_CLASSIFICATION, type));
    }
    // The second round sees the sheets that come before the library.
    for (int round = 0; round < 2; round++) {
        const bool had_library = headers->has_library;
        VEC_EACH (const Workbook, workbook, &all->workbooks)
            VEC_EACH (const Sheet, sheet, &workbook->sheets)
                TRY(table_preview(headers, sheet));
        if (headers->has_handover || headers->has_library == had_library)
            break;
    }
    all->delivery = (Delivery){.things = &all->things, .has_library = headers->has_library};
    return RDL_OK;
}

static RdlStatus recognise_workbook(Tables *all, const Workbook *workbook)
{
    const RdlLoadOptions *options = all->import->options;
    size_t filled = 0;
    VEC_EACH (const Sheet, sheet, &workbook->sheets)
        filled += sheet->cells.count > 0;
    VEC_EACH (const Sheet, sheet, &workbook->sheets) {
        TRY(VEC_PUSH(&all->tables, (Table){0}));
        Table *table = &all->tables.items[all->tables.count - 1];
        TRY(table_recognise(table, &all->headers, sheet, filled == 1 || options->sheets));
        TRY(library_settle(table));
        all->has_delivery |= table_is_handed_over(table);
        TRY(table->layout && !table_is_handed_over(table) ? notation_settle(table, options)
                                                          : RDL_OK);
    }
    return RDL_OK;
}

/// A sheet that seems to hold tags is not left out in silence.
static RdlStatus warn_of_sheet(const Tables *all, const Table *table)
{
    if (table->is_strict)
        return error_restore(table->doubt);
    return observer_suggest(
        all->import->observer, table->sheet->document->name, 0,
        (RdlSuggestion){"sheets", table->sheet->name},
        "sheet \"%s\" may hold tags, but is left out; to see why, load it alone",
        table->sheet->name);
}

/// Sheets may be left out of a workbook, and files out of a published set, but no more.
static RdlStatus check_recognised(Tables *all)
{
    bool in_set = false;
    VEC_EACH (const Table, table, &all->tables)
        in_set |= table->layout && table->layout->in_set;
    const Table *table = all->tables.items;
    VEC_EACH (const Workbook, workbook, &all->workbooks) {
        const Table *likeliest = NULL;
        bool taken = false;
        for (const Table *end = table + workbook->sheets.count; table < end; table++) {
            if (all->import->options->sheets && table->sheet->name && !table->sheet->unread &&
                !table->layout)
                return error_restore(table->doubt);
            taken |= table->layout != NULL;
            if (!table->sheet->unread &&
                (!likeliest || table->sheet->cells.count > likeliest->sheet->cells.count))
                likeliest = table;
        }
        if (likeliest && !taken && !in_set)
            return error_restore(likeliest->doubt);
        for (const Table *each = table - workbook->sheets.count; each < table; each++)
            TRY(each->may_be_list && each->sheet->name && !in_set ? warn_of_sheet(all, each)
                                                                  : RDL_OK);
    }
    return RDL_OK;
}

static RdlStatus check_sheet_exists(Tables *all, const char *wanted)
{
    all->message.size = 0;
    VEC_EACH (const Table, table, &all->tables) {
        const char *name = table->sheet->name;
        if (name && text_equal_folded(span_of(name), span_of(wanted)))
            return RDL_OK;
        if (name)
            buffer_printf(&all->message, "%s\"%s\"", all->message.size ? ", " : "; there are ",
                          name);
    }
    return FAIL(RDL_BAD_ARGUMENT, "there is no sheet \"%s\"%s", wanted,
                buffer_string(&all->message));
}

static RdlStatus check_options_used(Tables *all)
{
    for (const char *const *sheet = all->import->options->sheets; sheet && *sheet; sheet++)
        TRY(check_sheet_exists(all, *sheet));
    all->message.size = 0;
    VEC_EACH (const Mapping, mapping, &all->headers.mappings)
        if (!mapping->used && !mapping->saved)
            return FAIL(RDL_BAD_ARGUMENT,
                        "\"%s\" cannot be followed: no sheet has that column, or its rows have no "
                        "place for that field",
                        mapping->text);
    return RDL_OK;
}

static RdlStatus define_things(Tables *all, Sort sorts, bool by_name)
{
    VEC_EACH (Table, table, &all->tables) {
        const Sort sort = table->layout ? rows_sort(table->layout->rows) & sorts : 0;
        for (size_t i = 0; sort && i < table->records.count; i++) {
            Record *record = &table->records.items[i];
            TRY(register_define(&record->thing, &all->things, table, record->row, sort, by_name));
        }
        TRY(observer_progress(all->import->observer, "reading", 0));
    }
    return RDL_OK;
}

static RdlStatus hand_over(Tables *all, bool flush)
{
    const Import *import = all->import;
    const size_t count = import->batch->quads.count;
    const bool full = flush || batch_bytes(import->batch) > import->batch_memory;
    TRY(emit_status(&all->things.out));
    TRY(buffer_status(&all->things.scratch));
    TRY(import->take(import->data, count - all->counted, full));
    all->counted = full ? 0 : count;
    return full ? register_renew(&all->things) : txn_status(import->txn);
}

/// The last `count` names of a path, or the whole of a shorter path.
static const char *path_ending(const char *path, unsigned count)
{
    const char *start = path + strlen(path);
    while (start > path && (start[-1] != '/' || --count))
        start--;
    return start;
}

/// The name of a table's file. It keeps its own folder if another file of the load has that name.
static const char *file_name_of(const Tables *all, const Table *table)
{
    const char *path = table->sheet->document->name;
    const char *name = path_ending(path, 1);
    VEC_EACH (const Table, other, &all->tables) {
        const char *other_path = other->sheet->document->name;
        if (strcmp(other_path, path) != 0 && !strcmp(path_ending(other_path, 1), name))
            return path_ending(path, 2);
    }
    return name;
}

/// `list` is NULL unless the table is a list of tags or a log.
static RdlStatus state_table(Tables *all, const Table *table, List *list)
{
    static RdlStatus (*const makers[ROWS_KINDS])(const Line *) = {
        [ROWS_VALUES] = row_of_value,
        [ROWS_CLASS_PROPERTIES] = row_of_class_property,
        [ROWS_CLASS_LINKS] = row_of_class_link,
        [ROWS_EQUIVALENTS] = row_of_equivalent};
    const RowKind kind = table->layout->rows;
    size_t cells = 0;
    Batch *batch = all->import->batch;
    StatedRow stated = {file_name_of(all, table), table->sheet->name, 0, 0, 0};
    Id sheet = 0;
    VEC_EACH (const Record, record, &table->records) {
        const Line line = {&all->things, table, record->row, .thing = record->thing};
        stated.first_quad = batch->quads.count;
        TRY(list                         ? list_state_row(list, &line)
            : rows_are_handed_over(kind) ? delivery_state_row(&all->delivery, &line)
            : makers[kind]               ? makers[kind](&line)
                                         : row_of_thing(&line));
        stated.row = record->row.count ? record->row.cells->row + 1 : 0;
        stated.own = record->thing ? register_term(&all->things, record->thing) : 0;
        stated.own = table->layout->supplements ? 0 : stated.own;
        TRY(all->import->removing ? RDL_OK : origin_note(batch, &sheet, stated));
        cells += record->row.count;
        TRY(cells >= CELLS_AT_ONCE ? hand_over(all, false) : RDL_OK);
        sheet = cells >= CELLS_AT_ONCE ? 0 : sheet;
        cells = cells >= CELLS_AT_ONCE ? 0 : cells;
    }
    return list ? list_report(list) : RDL_OK;
}

/// Lets the sheets that follow read the facts of those before.
static RdlStatus derive(Tables *all)
{
    TRY(hand_over(all, true));
    TRY(all->import->derive(all->import->data));
    all->has_library = false;
    return register_renew(&all->things);
}

static RdlStatus state_list(Tables *all, Table *table)
{
    List list;
    // The picklists and the dimensions of properties are read from the store.
    TRY(all->has_library && !all->import->removing ? derive(all) : RDL_OK);
    RdlStatus status = list_start(&list, &all->things, table);
    if (status == RDL_OK)
        status = state_table(all, table, &list);
    list_free(&list);
    return status;
}

static RdlStatus state_delivered(Tables *all, Table *table)
{
    TRY(delivery_start_table(&all->delivery, table));
    TRY(state_table(all, table, NULL));
    return delivery_finish_table(&all->delivery, table);
}

/// Values come last, as they may be about the tags and items of a log.
static RdlStatus state_rows(Tables *all, RowKind kind)
{
    const bool is_list = kind == ROWS_TAGS || kind == ROWS_INSTALLATIONS;
    VEC_EACH (Table, table, &all->tables) {
        if (!table->layout || table->layout->rows != kind)
            continue;
        TRY(is_list                      ? state_list(all, table)
            : rows_are_handed_over(kind) ? state_delivered(all, table)
                                         : state_table(all, table, NULL));
        all->has_library |= kind == ROWS_PROPERTIES;
    }
    return hand_over(all, false);
}

static bool is_plain_plant_data(RowKind kind)
{
    return kind == ROWS_TAGS || kind == ROWS_INSTALLATIONS || kind == ROWS_VALUES;
}

static bool is_library(RowKind kind)
{
    return !is_plain_plant_data(kind) && !rows_are_handed_over(kind);
}

static bool is_delivered_late(RowKind kind)
{
    return kind == ROWS_EQUIPMENT || kind == ROWS_CONNECTIONS || kind == ROWS_HANDOVER_VALUES;
}

static bool is_delivered_early(RowKind kind)
{
    return rows_are_handed_over(kind) && !is_delivered_late(kind);
}

static bool is_any(RowKind kind)
{
    return kind < ROWS_KINDS;
}

static RdlStatus state_kinds(Tables *all, bool (*is_wanted)(RowKind))
{
    for (RowKind kind = 0; kind < ROWS_KINDS; kind++)
        TRY(is_wanted(kind) ? state_rows(all, kind) : RDL_OK);
    return RDL_OK;
}

static RdlStatus define_and_state(Tables *all, Sort sorts, bool (*is_wanted)(RowKind))
{
    TRY(define_things(all, sorts, false));
    TRY(define_things(all, sorts, true));
    return state_kinds(all, is_wanted);
}

/// The handover reads the library from the store. Ordinary lists come in the middle of it, since
/// they may add to its tags, and its equipment and values may be about theirs.
static RdlStatus load_with_delivery(Tables *all)
{
    bool has_lists = false;
    bool has_library = false;
    VEC_EACH (const Table, table, &all->tables) {
        has_lists |= table->layout && is_plain_plant_data(table->layout->rows);
        has_library |= table->layout && is_library(table->layout->rows);
    }
    TRY(define_and_state(all, SORT_CLASSES, is_library));
    TRY(has_library ? derive(all) : hand_over(all, true));
    TRY(delivery_index(&all->delivery, all->tables.items, all->tables.count));
    TRY(state_kinds(all, is_delivered_early));
    if (has_lists) {
        TRY(derive(all));
        TRY(define_and_state(all, SORT_TAG, is_plain_plant_data));
        TRY(hand_over(all, true));
        TRY(delivery_index(&all->delivery, NULL, 0));
    }
    return state_kinds(all, is_delivered_late);
}

/// Each sheet goes while the store still has what it refers to.
static RdlStatus unload_with_delivery(Tables *all)
{
    static const HandoverKind implied[] = {HANDOVER_MODEL_PART, HANDOVER_PROCESS_UNIT,
                                           HANDOVER_PLANT};
    TRY(delivery_index(&all->delivery, all->tables.items, all->tables.count));
    TRY(define_and_state(all, SORT_ANY, is_plain_plant_data));
    TRY(state_kinds(all, rows_are_handed_over));
    for (size_t i = 0; i < COUNT_OF(implied); i++) {
        TRY(hand_over(all, true));
        delivery_remove_implied(&all->delivery, implied[i]);
    }
    return state_kinds(all, is_library);
}

static RdlStatus finish_table(const Import *import, const Table *table)
{
    const Layout *layout = table->layout;
    if (layout && layout->prefix && !import->removing)
        TRY(prefixes_remember(
            import->txn, span_of(layout->prefix),
            span_between(layout->iri, iri_local_name(span_of(layout->iri)).data)));
    return table_report(table, import->observer);
}

static RdlStatus run(Tables *all, Input *inputs, size_t count)
{
    const Import *import = all->import;
    TRY(register_start(&all->things, import));
    TRY(headers_read(&all->headers, &all->things.reasoner.view, import->options));
    all->things.layouts = &all->headers.layouts;
    for (size_t i = 0; i < count; i++)
        TRY(read_workbook(all, &inputs[i]));
    TRY(preview(all));
    VEC_EACH (const Workbook, workbook, &all->workbooks)
        TRY(recognise_workbook(all, workbook));
    TRY(check_options_used(all));
    TRY(check_recognised(all));
    TRY(!all->has_delivery ? define_and_state(all, SORT_ANY, is_any)
        : import->removing ? unload_with_delivery(all)
                           : load_with_delivery(all));
    VEC_EACH (const Table, table, &all->tables)
        TRY(finish_table(import, table));
    TRY(register_finish(&all->things));
    const char *path = import->options->save_layout;
    return path ? tables_draft_layout(import->saved_layout, path, &all->headers.layouts,
                                      all->tables.items, all->tables.count)
                : RDL_OK;
}

RdlStatus import_tables(const Import *import, Input *inputs, size_t count)
{
    Tables all = {.import = import, .counted = import->batch->quads.count};
    const RdlStatus status = run(&all, inputs, count);
    VEC_EACH (Table, table, &all.tables)
        table_free(table);
    VEC_EACH (Workbook, workbook, &all.workbooks)
        workbook_free(workbook);
    free(all.tables.items);
    free(all.workbooks.items);
    delivery_free(&all.delivery);
    headers_free(&all.headers);
    register_free(&all.things);
    buffer_free(&all.message);
    return status;
}
