// Which column of a plant list holds the tag, and what the others hold. The header and the cells
// are weighed together.
#include "import/table/recognise.h"

#include <assert.h>

enum {
    LOG_EXTRAS = 2 ///< A sheet with more columns of properties than this is a list, and no log.
};

static const Column other_column = {.field = FIELD_OTHER};

/// What a column seems to hold.
typedef struct {
    const Column *column; ///< Or NULL.
    Rank rank;
    Profile cells;
} Claim;

static Claim claim_of_text(Layouts *layouts, const char *text)
{
    Claim best = {0};
    VEC_EACH (const Column, column, &layouts->list->columns) {
        const Rank rank = header_rank(layouts, column, span_of(text));
        // "Parent item tag" ends as a tag's header does, but it refers to something else.
        if (rank > best.rank || (rank && rank == best.rank && best.column->field == FIELD_TAG))
            best = (Claim){column, .rank = rank};
    }
    return best;
}

static Claim claim_of_title(const Recogniser *reader, size_t index)
{
    const Table *table = reader->table;
    Layouts *layouts = &reader->known->layouts;
    const Cell *title = &table->titles.cells[index];
    const Header header = reader->headers.items[index];
    const Column *column = layout_column(layouts->list, header);
    if (header.mapping)
        return (Claim){column, .rank = column ? RANK_GIVEN : RANK_NONE};
    if (column && header.numbered)
        return (Claim){column,
                       .rank = ids_have(&column->headers, header.key) ? RANK_SURE : RANK_LIKELY};
    const Claim whole = claim_of_text(layouts, title->text);
    const Cell *lower = reader->upper.count ? row_cell(table->header, title->column) : NULL;
    if (!lower || whole.rank > RANK_ENDING)
        return whole;
    // Under a heading such as "General", a header that comes only once speaks for itself.
    for (size_t i = 0; i < table->header.count; i++)
        if (&table->header.cells[i] != lower && !strcmp(table->header.cells[i].text, lower->text))
            return whole;
    return claim_of_text(layouts, lower->text);
}

static RdlStatus read_claim(Claim *out, const Recogniser *reader, size_t index)
{
    const Table *table = reader->table;
    *out = claim_of_title(reader, index);
    return out->column ? column_profile(&out->cells, table->sheet, reader->last,
                                        table->titles.cells[index].column)
                       : RDL_OK;
}

static Field field_of(Claim claim)
{
    return claim.column ? claim.column->field : FIELD_NONE;
}

/// A tag may come again, to be given a second parent or another item.
static bool holds_tags(Profile cells)
{
    return is_most(cells.tags, cells.filled) && is_most(cells.distinct, cells.filled);
}

static bool may_be_tag(const Recogniser *reader, Claim claim, bool fitted)
{
    const Profile cells = claim.cells;
    const bool is_at_top = reader->table->header.cells == reader->table->sheet->cells.items;
    if (field_of(claim) != FIELD_TAG)
        return false;
    if (claim.rank == RANK_GIVEN && (reader->is_chosen || fitted))
        return true;
    if (fitted && (claim.rank == RANK_SURE || is_most(cells.tags, cells.filled)))
        return claim.rank >= RANK_LIKELY || holds_tags(cells);
    const bool is_distinct = cells.distinct * 10 >= cells.filled * 9;
    return holds_tags(cells) || (claim.rank >= RANK_POSSIBLE && is_distinct &&
                                 (is_at_top || fitted || is_most(cells.amounts, cells.filled)));
}

/// Above 0 if `a` is the likelier column of tags. One that leaves many rows alike loses, whatever
/// its header.
static int compare_claims(Claim a, Claim b)
{
    if (a.rank != RANK_GIVEN && b.rank != RANK_GIVEN) {
        const Claim fuller = a.cells.distinct > b.cells.distinct ? a : b;
        if (holds_tags(fuller.cells) &&
            MIN(a.cells.distinct, b.cells.distinct) * 2 <= fuller.cells.distinct)
            return ORDER(a.cells.distinct, b.cells.distinct);
    }
    return a.rank != b.rank ? ORDER(a.rank, b.rank) : ORDER(a.cells.distinct, b.cells.distinct);
}

/// Whether the ends or the parents of other rows name the cells of a column.
static RdlStatus is_referred_to(bool *out, const Recogniser *reader, unsigned column)
{
    const Table *table = reader->table;
    const Fields references = FIELD_BIT(FIELD_FROM) | FIELD_BIT(FIELD_TO) | FIELD_BIT(FIELD_PARENT);
    size_t shared = 0;
    for (size_t i = 0; shared < 2 && i < table->titles.count; i++)
        if (field_is_in(field_of(claim_of_title(reader, i)), references))
            TRY(column_overlap(&shared, table->sheet, reader->last, column,
                               table->titles.cells[i].column));
    *out = shared >= 2;
    return RDL_OK;
}

/// Where no header tells, the cells alone give a guess. It is taken only if other rows refer to it.
static RdlStatus guess_tag(TagChoice *out, const Recogniser *reader)
{
    const Table *table = reader->table;
    size_t best = 0;
    for (size_t i = 0; i < table->titles.count; i++) {
        const unsigned column = table->titles.cells[i].column;
        const Field field = field_of(claim_of_title(reader, i));
        Profile cells;
        bool is_named = false;
        if ((field && field != FIELD_TAG) || reader->headers.items[i].mapping)
            continue;
        TRY(column_profile(&cells, table->sheet, reader->last, column));
        if (!holds_tags(cells) || cells.distinct <= best)
            continue;
        TRY(reader->count ? is_referred_to(&is_named, reader, column) : RDL_OK);
        best = cells.distinct;
        out->guess = (int)column;
        out->column = is_named ? (int)column : -1;
    }
    return RDL_OK;
}

RdlStatus list_choose_tag(TagChoice *out, Recogniser *reader, bool fitted)
{
    const Table *table = reader->table;
    Claim best = {0};
    *out = (TagChoice){.column = -1, .rival = -1, .guess = -1};
    for (size_t i = 0; reader->known->layouts.list && i < table->titles.count; i++) {
        const int column = table->titles.cells[i].column;
        Claim claim = claim_of_title(reader, i);
        size_t shared = 0;
        TRY(field_of(claim) == FIELD_TAG ? read_claim(&claim, reader, i) : RDL_OK);
        if (field_of(claim) == FIELD_TAG && claim.rank >= RANK_LIKELY && claim.cells.filled &&
            out->guess < 0)
            out->guess = column;
        if (!may_be_tag(reader, claim, fitted))
            continue;
        const int order = best.column ? compare_claims(claim, best) : 1;
        if (order > 0) {
            *out = (TagChoice){column, -1, column, claim.rank};
            best = claim;
        } else if (!order && claim.rank < RANK_SURE) {
            TRY(column_overlap(&shared, table->sheet, reader->last, (unsigned)column,
                               (unsigned)out->column));
            out->rival = shared < claim.cells.distinct ? column : out->rival;
        }
    }
    return out->guess >= 0 || !reader->known->layouts.list ? RDL_OK : guess_tag(out, reader);
}

/// A list has one row for each tag, and more to say of it than one property and its value.
RdlStatus list_outweighs_values(bool *out, Recogniser *reader)
{
    const Table *table = reader->table;
    const Fields describing =
        FIELD_BIT(FIELD_DESCRIPTION) | FIELD_BIT(FIELD_MAKER) | FIELD_BIT(FIELD_PARENT);
    size_t own = 0, others = 0;
    bool describes = false;
    TagChoice tag;
    Profile tags, names;
    *out = false;
    TRY(list_choose_tag(&tag, reader, true));
    if (tag.column < 0)
        return RDL_OK;
    TRY(column_profile(&tags, table->sheet, reader->last, (unsigned)tag.column));
    TRY(column_profile(&names, table->sheet, reader->last,
                       (unsigned)table->places[FIELD_PROPERTY]));
    if (tags.distinct * 10 < tags.filled * 9)
        return RDL_OK;
    for (size_t i = 0; i < table->titles.count; i++) {
        const unsigned place = table->titles.cells[i].column;
        const Field field = table->bindings.items[place].field;
        Profile cells;
        if (reader->headers.items[i].mapping && field == FIELD_PROPERTY)
            return RDL_OK;
        own += field != FIELD_NONE;
        if (field || reader->headers.items[i].mapping || (int)place == tag.column)
            continue;
        TRY(column_profile(&cells, table->sheet, reader->last, place));
        others += cells.filled > 0;
        describes |= cells.filled && field_is_in(field_of(claim_of_title(reader, i)), describing);
    }
    const bool names_properties = is_most(names.filled - names.amounts, tags.filled);
    *out = others > own || (others > LOG_EXTRAS && describes) || (others && !names_properties);
    return RDL_OK;
}

/// "Class" over 150 and 300 is a rating, and "From" over numbers is the start of a range.
static bool cells_agree(Claim claim)
{
    const Profile cells = claim.cells;
    const Field field = field_of(claim);
    if (claim.rank == RANK_GIVEN)
        return true;
    if (field == FIELD_CLASS || field == FIELD_FROM || field == FIELD_TO)
        return !is_most(cells.amounts, cells.filled) &&
               (claim.rank >= RANK_LIKELY ||
                is_most(cells.tags, cells.filled) == (field != FIELD_CLASS));
    if (field == FIELD_PARENT && claim.rank < RANK_POSSIBLE)
        return is_most(cells.tags, cells.filled);
    return field != FIELD_TAG;
}

static void bind(Table *table, unsigned place, const Column *column)
{
    table->bindings.items[place].column = column;
    table->bindings.items[place].field = column->field;
    if (table->places[column->field] < 0 || (int)place < table->places[column->field])
        table->places[column->field] = (int)place;
}

/// Columns are bound from the surest down. A field takes a second column only under a clear header.
static RdlStatus bind_claims(Recogniser *reader, Claim *claims)
{
    Table *table = reader->table;
    for (size_t i = 0; i < table->titles.count; i++)
        TRY(read_claim(&claims[i], reader, i));
    for (Rank rank = RANK_GIVEN; rank > RANK_NONE; rank--) {
        for (size_t i = 0; i < table->titles.count; i++) {
            const unsigned place = table->titles.cells[i].column;
            const Field field = field_of(claims[i]);
            if (claims[i].rank == rank && !table->bindings.items[place].field &&
                cells_agree(claims[i]) &&
                (table->places[field] < 0 ||
                 (rank >= RANK_LIKELY && field_is_in(field, REPEATABLE_FIELDS))))
                bind(table, place, claims[i].column);
        }
    }
    return RDL_OK;
}

/// Takes a field away again if the one that gives it its meaning is missing.
static void require_with(Recogniser *reader, Field field, Field needed)
{
    Table *table = reader->table;
    const int place = table->places[field];
    if (place < 0 || table->places[needed] >= 0 ||
        reader->headers.items[row_cell(table->titles, (unsigned)place) - table->titles.cells]
            .mapping)
        return;
    table->bindings.items[place].field = FIELD_NONE;
    table->places[field] = -1;
}

/// A log has items and little else, or several rows for each tag.
static RdlStatus bind_log(Recogniser *reader)
{
    Table *table = reader->table;
    const Layout *log = reader->known->layouts.log;
    Profile tags;
    size_t extras = 0;
    if (!log || table->places[FIELD_SERIAL] < 0 || reader->rows == ROWS_TAGS)
        return RDL_OK;
    TRY(column_profile(&tags, table->sheet, reader->last, (unsigned)table->places[FIELD_TAG]));
    for (size_t i = 0; i < table->titles.count; i++) {
        const unsigned place = table->titles.cells[i].column;
        const Column *column = layout_column(log, reader->headers.items[i]);
        Profile cells;
        if (table->bindings.items[place].field)
            continue;
        TRY(column_profile(&cells, table->sheet, reader->last, place));
        if (column &&
            field_is_in(column->field, FIELD_BIT(FIELD_INSTALLED) | FIELD_BIT(FIELD_REMOVED)) &&
            table->places[column->field] < 0 && !is_most(cells.tags, cells.filled))
            bind(table, place, column);
        else
            extras++;
    }
    const bool is_dated = table->places[FIELD_INSTALLED] >= 0 || table->places[FIELD_REMOVED] >= 0;
    const bool has_ends = table->places[FIELD_FROM] >= 0;
    if (reader->rows == ROWS_INSTALLATIONS || (extras <= LOG_EXTRAS && !has_ends) ||
        (is_dated && tags.distinct < tags.filled))
        table->layout = log;
    return RDL_OK;
}

RdlStatus list_bind(Recogniser *reader, int tag)
{
    Table *table = reader->table;
    assert(tag >= 0);
    TRY(titles_set(reader, table->titles));
    table->layout = reader->known->layouts.list;
    VEC_EACH (const Column, column, &table->layout->columns)
        if (column->field == FIELD_TAG)
            bind(table, (unsigned)tag, column);
    Claim *claims = arena_alloc(&table->arena, table->titles.count * sizeof(Claim));
    TRY(claims ? bind_claims(reader, claims) : fail_memory());
    require_with(reader, FIELD_FROM, FIELD_TO);
    require_with(reader, FIELD_TO, FIELD_FROM);
    require_with(reader, FIELD_INSTALLED, FIELD_SERIAL);
    require_with(reader, FIELD_REMOVED, FIELD_SERIAL);
    return bind_log(reader);
}

void list_bind_others(Recogniser *reader)
{
    Table *table = reader->table;
    for (size_t i = 0; i < table->titles.count; i++) {
        const unsigned place = table->titles.cells[i].column;
        const Mapping *mapping = reader->headers.items[i].mapping;
        if (table->bindings.items[place].field || (mapping && mapping->field != FIELD_OTHER))
            continue;
        bind(table, place, &other_column);
        if (table->places[FIELD_VALUE] >= 0 && !table_is_list(table))
            table->bindings.items[place].kind = "note on the value";
        if (mapping && mapping->property)
            table->bindings.items[place].header = mapping->property;
    }
}
