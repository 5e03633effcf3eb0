#include "import/table/notation.h"

#include "base/text.h"

typedef struct {
    Field first, last;
    const char *option;   ///< The member of RdlLoadOptions that chooses the way.
    const char *words[3]; ///< By way, as are the next.
    const char *ways[3];
} Notation;

static const Notation dates = {FIELD_INSTALLED,
                               FIELD_REMOVED,
                               "date_order",
                               {"", "dmy", "mdy"},
                               {"", "the day first", "the month first"}};
static const Notation numbers = {FIELD_VALUE,
                                 FIELD_MAX,
                                 "decimal",
                                 {"", "comma", "point"},
                                 {"", "a decimal comma", "a decimal point"}};

/// What a cell is when it is read in each way.
typedef struct {
    bool fits[3];
    bool differs;
    bool short_year;
} Readings;

static Readings read_both_ways(const Notation *notation, const Cell *cell)
{
    Readings readings = {0};
    double meanings[3] = {0};
    for (Way way = WAY_CONTINENTAL; way <= WAY_AMERICAN; way++) {
        Date date;
        Span unit;
        if (notation == &numbers)
            readings.fits[way] = written_number(&meanings[way], &unit, span_of(cell->text), way);
        else if ((readings.fits[way] =
                      written_date(&date, &readings.short_year, span_of(cell->text), way)))
            meanings[way] = date.fields[MONTH];
    }
    readings.differs = meanings[WAY_CONTINENTAL] != meanings[WAY_AMERICAN];
    return readings;
}

/// What the cells of a column say of its way.
typedef struct {
    const Cell *proofs[3]; ///< By way: the first that can be read only so.
    const Cell *doubtful;
    const Cell *short_year;
    const Cell *lone_point; ///< As in 1.234.
    const Cell *swappable;  ///< A date cell whose day could be a month,
    bool has_late_day;      ///< and whether there is one whose day could not.
} Evidence;

static void weigh_date_cell(Evidence *evidence, const Cell *cell)
{
    Date date;
    if (!date_parse(&date, span_of(cell->text)) || date.count <= DAY)
        return;
    evidence->has_late_day |= date.fields[DAY] > 12;
    if (!evidence->swappable && date.fields[DAY] != date.fields[MONTH])
        evidence->swappable = cell;
}

static Evidence gather(const Notation *notation, const Table *table, Field field)
{
    Evidence evidence = {0};
    VEC_EACH (const Record, record, &table->records) {
        const Cell *cell = table_cell(table, record->row, field);
        if (cell && cell->kind == CELL_DATE && notation == &dates)
            weigh_date_cell(&evidence, cell);
        if (!cell || cell->kind != CELL_TEXT)
            continue;
        const Readings readings = read_both_ways(notation, cell);
        const bool both = readings.fits[WAY_CONTINENTAL] && readings.fits[WAY_AMERICAN];
        for (Way way = WAY_CONTINENTAL; way <= WAY_AMERICAN; way++)
            if (readings.fits[way] && !both && !evidence.proofs[way])
                evidence.proofs[way] = cell;
        // With no sign of a decimal comma anywhere, 1.234 is what it seems.
        const Cell **doubt = notation == &dates || strchr(cell->text, ',') ? &evidence.doubtful
                                                                           : &evidence.lone_point;
        if (both && readings.differs && !*doubt)
            *doubt = cell;
        if (readings.short_year && !evidence.short_year &&
            (readings.fits[WAY_CONTINENTAL] || readings.fits[WAY_AMERICAN]))
            evidence.short_year = cell;
    }
    return evidence;
}

static RdlStatus way_proved(Way *out, const Notation *notation, const Table *table,
                            const Evidence *evidence)
{
    const Cell *const *proofs = evidence->proofs;
    *out = proofs[WAY_CONTINENTAL] ? WAY_CONTINENTAL
           : proofs[WAY_AMERICAN]  ? WAY_AMERICAN
                                   : WAY_UNKNOWN;
    if (!proofs[WAY_CONTINENTAL] || !proofs[WAY_AMERICAN])
        return RDL_OK;
    const Way later =
        proofs[WAY_AMERICAN] > proofs[WAY_CONTINENTAL] ? WAY_AMERICAN : WAY_CONTINENTAL;
    const Way earlier = later == WAY_AMERICAN ? WAY_CONTINENTAL : WAY_AMERICAN;
    return CELL_FAIL(table, proofs[later], "\"%s\" has %s, but \"%s\" in row %u has %s",
                     proofs[later]->text, notation->ways[later], proofs[earlier]->text,
                     proofs[earlier]->row + 1, notation->ways[earlier]);
}

static RdlStatus warn_of_doubts(const Table *table, const Evidence *evidence, Way way)
{
    if (evidence->short_year)
        TRY(table_warn(table, evidence->short_year,
                       "years of two digits are taken to be from 1930 to 2029"));
    // Excel parts cells with semicolons where the comma is the decimal mark.
    if (!way && evidence->lone_point && table->sheet->separator == ';')
        TRY(table_suggest(table, evidence->lone_point, (RdlSuggestion){"decimal", "comma"},
                          "\"%s\" is taken to have a decimal point; if that parts thousands, "
                          "name the decimal mark",
                          evidence->lone_point->text));
    // Excel, set to the other order, swaps the dates that it can and leaves the rest as text.
    if (evidence->swappable && !evidence->has_late_day && !evidence->doubtful &&
        (evidence->proofs[WAY_CONTINENTAL] || evidence->proofs[WAY_AMERICAN]))
        TRY(table_warn(
            table, evidence->swappable,
            "the column has date cells only up to the 12th, and text for later days, so the "
            "workbook may have swapped the day and month of %s",
            evidence->swappable->text));
    return RDL_OK;
}

/// A column that has no proof of its own follows the others of its kind, if they agree.
static RdlStatus settle(const Notation *notation, Table *table, Way given)
{
    Evidence evidence[3];
    Way ways[3] = {given, given, given};
    unsigned proved = 0;
    const size_t count = MIN(notation->last - notation->first + 1U, COUNT_OF(ways));
    for (unsigned i = 0; i < count; i++) {
        evidence[i] = gather(notation, table, notation->first + i);
        TRY(given ? RDL_OK : way_proved(&ways[i], notation, table, &evidence[i]));
        proved |= ways[i];
    }
    for (unsigned i = 0; i < count; i++) {
        const Way way = ways[i] ? ways[i] : proved <= WAY_AMERICAN ? (Way)proved : WAY_UNKNOWN;
        const Cell *doubtful = evidence[i].doubtful;
        if (!way && doubtful) {
            (void)CELL_FAIL(table, doubtful,
                            "\"%s\" may have %s or %s, and no other cell tells; choose %s or %s",
                            doubtful->text, notation->ways[WAY_CONTINENTAL],
                            notation->ways[WAY_AMERICAN], notation->words[WAY_CONTINENTAL],
                            notation->words[WAY_AMERICAN]);
            return error_suggest(notation->option, NULL);
        }
        TRY(warn_of_doubts(table, &evidence[i], way));
        const int place = table->places[notation->first + i];
        if (place >= 0)
            table->bindings.items[place].way = way ? way : WAY_AMERICAN;
    }
    return RDL_OK;
}

static RdlStatus way_named(Way *out, const Notation *notation, const char *word)
{
    *out = WAY_UNKNOWN;
    for (Way way = WAY_CONTINENTAL; word && way <= WAY_AMERICAN; way++)
        if (ascii_equal_ignoring_case(span_of(word), span_of(notation->words[way])))
            *out = way;
    if (!word || *out)
        return RDL_OK;
    error_set(RDL_BAD_ARGUMENT, "\"%s\" is not known; choose %s or %s", word,
              notation->words[WAY_CONTINENTAL], notation->words[WAY_AMERICAN]);
    return error_suggest(notation->option, NULL);
}

RdlStatus notation_given(Way *date_way, Way *number_way, const RdlLoadOptions *options)
{
    TRY(way_named(date_way, &dates, options->date_order));
    return way_named(number_way, &numbers, options->decimal);
}

RdlStatus notation_settle(Table *table, const RdlLoadOptions *options)
{
    Way date_way = WAY_UNKNOWN;
    Way number_way = WAY_UNKNOWN;
    TRY(notation_given(&date_way, &number_way, options));
    if (table->layout->rows == ROWS_TAGS)
        return RDL_OK;
    TRY(settle(&dates, table, date_way));
    return settle(&numbers, table, number_way);
}

RdlStatus cell_date(Moment *out, const Table *table, const Cell *cell)
{
    const Way way = table_binding(table, cell)->way;
    Date date;
    bool short_year = false;
    if (!written_date(&date, &short_year, span_of(cell->text), way))
        return CELL_FAIL(table, cell, "\"%.200s\" is not a real date, such as 2021-03-15 or %s",
                         cell->text, way == WAY_AMERICAN ? "03/15/2021" : "15/03/2021");
    *out = date_moment(&date);
    return RDL_OK;
}

RdlStatus cell_number(double *out, Span *unit, const Table *table, const Cell *cell)
{
    const Way way = cell->kind == CELL_NUMBER ? WAY_AMERICAN : table_binding(table, cell)->way;
    if (cell->kind == CELL_DATE || !written_number(out, unit, span_of(cell->text), way))
        return CELL_FAIL(table, cell, "\"%.200s\" is not a number, such as %s", cell->text,
                         way == WAY_AMERICAN ? "12.5" : "12,5");
    return RDL_OK;
}
