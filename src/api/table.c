// The table of the members of a class: its units, its columns, and the public functions.
#include "api/table.h"

#include "base/number.h"

#include <math.h>

static RdlStatus add_fixed_topics(Tabulator *work)
{
    // The layout of tag lists knows these headers, so that a table can be loaded again.
    static const char *const headers[FIXED_TOPICS] = {
        [TOPIC_TAG] = "Tag",
        [TOPIC_PLANT] = "Plant",
        [TOPIC_IRI] = "IRI",
        [TOPIC_CLASS] = "Class",
        [TOPIC_DESCRIPTION] = "Description",
        [TOPIC_STATUS] = "Status",
        [TOPIC_PROCESS_UNIT] = "Process unit",
        [TOPIC_PARENT] = "Parent",
        [TOPIC_EQUIPMENT] = "Equipment",
        [TOPIC_MODEL] = "Model",
        [TOPIC_SERIAL] = "Serial number",
        [TOPIC_INSTALLED] = "Installed",
        [TOPIC_REMOVED] = "Removed",
        [TOPIC_FROM] = "From",
        [TOPIC_TO] = "To",
    };
    for (size_t i = 0; i < FIXED_TOPICS; i++)
        TRY(VEC_PUSH(&work->topics, (Topic){.column.header = headers[i]}));
    return RDL_OK;
}

/// The columns of the uses of a scale by one content.
enum {
    USE_TOPIC,
    USE_SCALE,
    USE_CONTENT
};

/// Gives each topic its commonest scale. Of two that are as common, the first by symbol wins.
static RdlStatus choose_scales(Tabulator *work, Tuples *uses)
{
    Scales *scales = &work->reasoner->scales;
    const Content *contents = work->table->contents.items;
    VEC_EACH (const Content, content, &work->table->contents) {
        if (content->amount.given && content->amount.scale)
            TRY(VEC_PUSH(uses, TUPLE(content->topic, scales_entry(scales, content->amount.scale),
                                     (uint32_t)(content - contents))));
        else if (content->amount.given)
            work->topics.items[content->topic].has_plain_number = true;
    }
    TRY(tuples_sort(uses));
    uint32_t count = 0;
    VEC_EACH (const Tuple, use, uses) {
        Topic *topic = &work->topics.items[use->at[USE_TOPIC]];
        const Id scale = use->at[USE_SCALE];
        const bool goes_on = use > uses->items && use[-1].at[USE_TOPIC] == use->at[USE_TOPIC] &&
                             use[-1].at[USE_SCALE] == scale;
        count = (goes_on ? count : 0) + contents[use->at[USE_CONTENT]].uses;
        if (topic->has_plain_number || count < topic->scale_uses ||
            (count == topic->scale_uses &&
             span_compare(scales_symbol(scales, scale), scales_symbol(scales, topic->scale)) > 0))
            continue;
        topic->scale = scale;
        topic->scale_uses = count;
    }
    return RDL_OK;
}

/// Describes a topic's column, counted from 0. Loading takes two columns with one header for two
/// properties, so a further value of the same property says so in its header.
static RdlColumn column_of(Tabulator *work, const Topic *topic, uint32_t number)
{
    RdlColumn column = topic->column;
    work->text.size = 0;
    buffer_add_string(&work->text, column.header);
    if (number && column.property)
        buffer_printf(&work->text, ", value %u", number + 1);
    if (column.unit)
        buffer_printf(&work->text, " [%s]", column.unit);
    column.header = list_text(work->table->members, buffer_span(&work->text));
    return column;
}

/// An amount in the unit of its header becomes a bare number. Any other keeps its own unit.
static void fit_to_header(Tabulator *work, Content *content)
{
    RdlList *list = work->table->members;
    Scales *scales = &work->reasoner->scales;
    const Topic *topic = &work->topics.items[content->topic];
    const Amount amount = content->amount;
    RdlCell *cell = &content->cell;
    const bool fits = (amount.scale ? scales_entry(scales, amount.scale) : 0) == topic->scale;
    if (fits) {
        cell->converted = amount.number;
    } else if (topic->scale) {
        const Measure measure = measure_for(work->reasoner, (Id)topic->column.property->id);
        cell->converted = measure_convert(measure, amount, topic->scale);
    }
    if (isnan(cell->value))
        return;
    cell->kind = fits ? RDL_CELL_NUMBER : RDL_CELL_TEXT;
    cell->unit = fits ? topic->column.unit : list_text(list, scales_symbol(scales, amount.scale));
    if (fits && amount.scale)
        cell->text = list_string(list, number_exact(amount.number).text);
}

static int compare_topics(const void *left, const void *right, void *topics)
{
    const Topic *a = (const Topic *)topics + *(const Id *)left;
    const Topic *b = (const Topic *)topics + *(const Id *)right;
    return a->depth != b->depth ? ORDER(a->depth, b->depth)
                                : list_compare_things(a->column.property, b->column.property);
}

/// Puts the class's own properties first, then those that it inherits, and then any others, each
/// in the order of their names. It notes each topic's rank in `first`.
static RdlStatus rank_topics(Ids *order, Tabulator *work)
{
    for (Id i = 0; i < work->topics.count; i++)
        TRY(VEC_PUSH(order, i));
    assert(order->count >= FIXED_TOPICS);
    qsort_r(order->items + FIXED_TOPICS, order->count - FIXED_TOPICS, sizeof(Id), compare_topics,
            work->topics.items);
    for (uint32_t rank = 0; rank < order->count; rank++)
        work->topics.items[order->items[rank]].first = rank;
    return RDL_OK;
}

static int compare_places(const void *left, const void *right, void *contents)
{
    const Place *a = left;
    const Place *b = right;
    if (a->column != b->column)
        return ORDER(a->column, b->column);
    const RdlCell *first = &((const Content *)contents)[a->content].cell;
    const RdlCell *second = &((const Content *)contents)[b->content].cell;
    int order = ORDER(!!isnan(first->converted), !!isnan(second->converted));
    order = order ? order : ORDER(first->converted, second->converted);
    order = order ? order : strcmp(first->text, second->text);
    return order ? order : ORDER(a->content, b->content);
}

/// Sorts the cells of each row and removes repeats. Each is then numbered within its topic.
static void sort_cells(Tabulator *work)
{
    RdlTable *table = work->table;
    Place *places = table->places.items;
    size_t kept = 0;
    VEC_EACH (Place, place, &table->places)
        place->column = work->topics.items[place->column].first;
    for (size_t row = 0, start = 0; row + 1 < table->starts.count; row++) {
        const size_t end = table->starts.items[row + 1];
        qsort_r(places + start, end - start, sizeof(Place), compare_places, table->contents.items);
        Place before = {UINT32_MAX, UINT32_MAX};
        for (uint32_t number = 0; start < end; start++) {
            const Place place = places[start];
            if (place.content == before.content)
                continue;
            Topic *topic = &work->topics.items[table->contents.items[place.content].topic];
            number = place.column == before.column ? number + 1 : 0;
            topic->width = MAX(topic->width, number + 1);
            places[kept++] = (Place){number, place.content};
            before = place;
        }
        table->starts.items[row + 1] = kept;
    }
    table->places.count = kept;
}

static RdlStatus lay_out(Tabulator *work, Ids *order)
{
    RdlTable *table = work->table;
    TRY(choose_scales(work, &work->found));
    VEC_EACH (Topic, topic, &work->topics)
        if (topic->scale)
            topic->column.unit =
                list_text(table->members, scales_symbol(&work->reasoner->scales, topic->scale));
    VEC_EACH (Content, content, &table->contents)
        if (content->amount.given)
            fit_to_header(work, content);
    TRY(rank_topics(order, work));
    sort_cells(work);
    VEC_EACH (const Id, index, order) {
        Topic *topic = &work->topics.items[*index];
        topic->first = (uint32_t)table->columns.count;
        for (uint32_t i = 0; i < MAX(topic->width, *index == TOPIC_TAG); i++)
            TRY(VEC_PUSH(&table->columns, column_of(work, topic, i)));
    }
    VEC_EACH (Place, place, &table->places)
        place->column += work->topics.items[table->contents.items[place->content].topic].first;
    return buffer_status(&work->text);
}

/// A blank table is for tags, unless only equipment should have properties.
static RdlStatus choose_purpose(Tabulator *work, RdlId of)
{
    RdlList *list = NULL;
    const RdlPropertiesOptions options = {.size = sizeof options, .names_only = true};
    TRY(rdl_properties(&list, work->snapshot, of, &options));
    work->purpose = rdl_list_size(list) ? RDL_FOR_EQUIPMENT : RDL_FOR_TAG;
    for (size_t i = 0; i < rdl_list_size(list); i++)
        if (rdl_list_property(list, i)->for_tag)
            work->purpose = RDL_FOR_TAG;
    rdl_list_free(list);
    return RDL_OK;
}

static RdlStatus read_properties(Tabulator *work, RdlId of)
{
    RdlList *list = NULL;
    TRY(work->blank && !work->purpose ? choose_purpose(work, of) : RDL_OK);
    const RdlPropertiesOptions options = {
        .size = sizeof options, .purpose = work->purpose, .names_only = !work->blank};
    RdlStatus status = rdl_properties(&list, work->snapshot, of, &options);
    const RdlProperty *row = NULL;
    for (size_t i = 0; status == RDL_OK && (row = rdl_list_property(list, i)); i++)
        status = idmap_put(&work->depths, view_thing(&work->reasoner->view, (Id)row->property->id),
                           row->depth + 1);
    if (status == RDL_OK && work->blank)
        status = table_add_blank_topics(work, list, of);
    rdl_list_free(list);
    return status;
}

static RdlStatus tabulate(Tabulator *work, Ids *order, RdlId of, const RdlListOptions *given)
{
    RdlListOptions options;
    TRY(list_options(&options, given));
    const RdlListOptions all = {.size = sizeof all, .direct = options.direct, .at = options.at};
    TRY(rdl_instances(&work->table->members, work->snapshot, of, &all));
    TRY(add_fixed_topics(work));
    TRY(read_properties(work, of));
    TRY(snapshot_set_time(work->snapshot, options.at, false));
    TRY(work->blank ? RDL_OK : table_start_handover(work));
    TRY(table_gather_rows(work, options.limit));
    return lay_out(work, order);
}

static RdlStatus make_table(RdlTable **out, RdlSnapshot *snapshot, RdlId of, bool blank,
                            RdlPurpose purpose, const RdlListOptions *options)
{
    Tabulator work = {.table = calloc(1, sizeof(RdlTable)),
                      .snapshot = snapshot,
                      .reasoner = &snapshot->reasoner,
                      .blank = blank,
                      .purpose = purpose};
    if (!work.table)
        return fail_memory();
    Ids order = {0};
    RdlStatus status = tabulate(&work, &order, of, options);
    snapshot_set_time(snapshot, NULL, false);
    free(order.items);
    free(work.topics.items);
    free(work.values.items);
    free(work.found.items);
    free(work.words.items);
    free(work.periods.items);
    idmap_free(&work.depths);
    idmap_free(&work.topic_of);
    interner_free(&work.keys);
    buffer_free(&work.key);
    buffer_free(&work.text);
    status = list_finish(&work.table->members, snapshot, status);
    if (status == RDL_OK)
        *out = work.table;
    else
        rdl_table_free(work.table);
    return status;
}

RdlStatus rdl_table(RdlTable **out, RdlSnapshot *snapshot, RdlId of, const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return make_table(out, snapshot, of, false, RDL_FOR_EITHER, options);
}

RdlStatus rdl_table_blank(RdlTable **out, RdlSnapshot *snapshot, RdlId of, RdlPurpose purpose,
                          const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return make_table(out, snapshot, of, true, purpose, options);
}

const RdlEntry *rdl_table_row(const RdlTable *table, size_t row)
{
    return table ? rdl_list_entry(table->members, row) : NULL;
}

const RdlColumn *rdl_table_column(const RdlTable *table, size_t column)
{
    return table && column < table->columns.count ? &table->columns.items[column] : NULL;
}

static int compare_column(const void *column, const void *place)
{
    return ORDER(*(const size_t *)column, ((const Place *)place)->column);
}

const RdlCell *rdl_table_cell(const RdlTable *table, size_t row, size_t column)
{
    if (!rdl_table_row(table, row))
        return NULL;
    const size_t *start = &table->starts.items[row];
    const Place *place = bsearch(&column, table->places.items + start[0], start[1] - start[0],
                                 sizeof(Place), compare_column);
    return place ? &table->contents.items[place->content].cell : NULL;
}

void rdl_table_free(RdlTable *table)
{
    if (!table)
        return;
    rdl_list_free(table->members);
    free(table->columns.items);
    free(table->contents.items);
    free(table->places.items);
    free(table->starts.items);
    free(table);
}
