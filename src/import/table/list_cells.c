// The value in one cell of a list. What is not surely something else is kept as it was typed.
#include "base/number.h"
#include "base/text.h"
#include "import/table/list.h"
#include "import/table/notation.h"
#include "import/table/units.h"

#include <float.h>

enum {
    SHORTEST_DATE = 6,
    LONGEST_DATE = 40,
    FIRST_YEAR = 1850,
    LAST_YEAR = 2200
};

/// In how many ways a text can be read. The two readings of SAME_EITHER_WAY agree.
enum {
    EITHER_WAY = WAY_CONTINENTAL | WAY_AMERICAN,
    SAME_EITHER_WAY
};

bool text_says_yes(Span text)
{
    return text.size <= 4 && caption_is_one_of(text, "yes y true ja да Да ДА");
}

bool text_says_no(Span text)
{
    return text.size <= 6 && caption_is_one_of(text, "no n false nein нет Нет НЕТ");
}

/// Revisions such as 1.2.10 and codes such as 10-11-12 could be read as dates, so a year of two
/// digits needs the name of a month, or a header that speaks of a date.
static bool is_date_in_way(Date *out, const ListColumn *column, Span text, Way way)
{
    bool short_year = false;
    if (!written_date(out, &short_year, text, way) || out->fields[YEAR] < FIRST_YEAR ||
        out->fields[YEAR] > LAST_YEAR)
        return false;
    bool has_word = false;
    for (size_t i = 0; i < text.size; i++)
        has_word |= ascii_is_letter(text.data[i]);
    return column->is_dated || (out->count > DAY && (!short_year || has_word));
}

static unsigned read_date(Date readings[3], const ListColumn *column, const Cell *cell)
{
    const Span text = span_of(cell->text);
    unsigned ways = 0;
    const bool may_end_date = ascii_is_digit(span_end(text)[-1]) || strchr(text.data, ':');
    if (text.size > LONGEST_DATE || (!column->is_dated && text.size < SHORTEST_DATE) ||
        !may_end_date || (cell->kind == CELL_NUMBER && !column->is_dated) ||
        (!column->is_dated && number_size(text) == text.size))
        return 0;
    for (Way way = WAY_CONTINENTAL; way <= WAY_AMERICAN; way++)
        ways |= is_date_in_way(&readings[way], column, text, way) ? way : 0;
    return ways == EITHER_WAY &&
                   readings[WAY_CONTINENTAL].fields[MONTH] == readings[WAY_AMERICAN].fields[MONTH]
               ? SAME_EITHER_WAY
               : ways;
}

static Way way_to_read(unsigned ways, Way settled)
{
    return ways == EITHER_WAY ? settled : ways == SAME_EITHER_WAY ? WAY_AMERICAN : (Way)ways;
}

bool list_read_date(Date *out, const ListColumn *column, const Cell *cell)
{
    Date readings[3] = {0};
    const Way way = way_to_read(read_date(readings, column, cell), column->date_way);
    *out = readings[way];
    return way != WAY_UNKNOWN;
}

typedef struct {
    double number;
    Span unit;
} Reading;

/// Most cells are like 12 or 7.5 mm. This reads those as written_number() does, but sooner, and
/// gives 0 for any other. The quotient of two exact numbers is rounded rightly.
static unsigned read_simple_number(Reading *out, Span text)
{
    double digits = 0;
    double divisor = 1;
    size_t point = 0;
    size_t size = 0;
    for (; size < text.size && size < DBL_DIG; size++) {
        if (text.data[size] == '.' && size && !point) {
            point = size;
        } else if (ascii_is_digit(text.data[size])) {
            digits = digits * 10 + (text.data[size] - '0');
            divisor *= point ? 10 : 1;
        } else {
            break;
        }
    }
    const char *rest = text.data + size;
    const bool may_part_thousands = point && size == point + 4;
    if (!size || may_part_thousands || (*rest && (*rest != ' ' || !ascii_is_letter(rest[1]))))
        return 0;
    *out = (Reading){digits / divisor, span_from(text, size + (*rest != 0))};
    return point ? WAY_AMERICAN : SAME_EITHER_WAY;
}

static unsigned read_number(Reading readings[3], const Cell *cell)
{
    const Span text = span_of(cell->text);
    unsigned ways = 0;
    if (ascii_is_letter(text.data[0]) || (cell->kind != CELL_TEXT && cell->kind != CELL_NUMBER))
        return 0;
    if ((ways = read_simple_number(&readings[WAY_AMERICAN], text)))
        return ways;
    const bool has_marks = cell->kind == CELL_TEXT && strpbrk(cell->text, ".,");
    for (Way way = has_marks ? WAY_CONTINENTAL : WAY_AMERICAN; way <= WAY_AMERICAN; way++)
        if (written_number(&readings[way].number, &readings[way].unit, text, way) &&
            !number_follows_solidus(readings[way].unit))
            ways |= way;
    const bool agree =
        ways == EITHER_WAY && readings[WAY_CONTINENTAL].number == readings[WAY_AMERICAN].number;
    return agree || (ways && !has_marks) ? SAME_EITHER_WAY : ways;
}

bool list_read_number(double *out, Span *unit, const Cell *cell, Way way)
{
    Reading readings[3] = {0};
    way = way_to_read(read_number(readings, cell), way);
    *out = readings[way].number;
    *unit = readings[way].unit;
    return way != WAY_UNKNOWN;
}

static void note_decimal_mark(Survey *survey, const Cell *cell, Way way, Span unit)
{
    const char *text = cell->text;
    if (unit.size && !survey->amounts[way])
        survey->amounts[way] = cell;
    if (!unit.size &&
        ((text[0] == '0' && !ascii_is_digit(text[1])) || (strchr(text, '.') && strchr(text, ','))))
        survey->plain_ways |= way;
}

void list_survey_cell(ListColumn *column, const Cell *cell)
{
    Survey *survey = &column->survey;
    const Span text = span_of(cell->text);
    Reading numbers[3];
    Date dates[3];
    unsigned ways = 0;
    survey->filled++;
    if ((ways = read_date(dates, column, cell))) {
        survey->dates++;
        survey->date_ways |= ways < EITHER_WAY ? ways : 0;
    } else if ((ways = read_number(numbers, cell))) {
        const Span unit = numbers[way_to_read(ways, WAY_AMERICAN)].unit;
        survey->numbers += !unit.size || !ascii_is_letter(unit.data[0]) || unit.data[-1] == ' ';
        survey->number_ways |= ways < EITHER_WAY ? ways : 0;
        if (ways < EITHER_WAY && cell->kind == CELL_TEXT)
            note_decimal_mark(survey, cell, (Way)ways, unit);
    } else if (text_says_yes(text)) {
        survey->answers++;
        survey->has_yes = true;
    } else if (text_says_no(text)) {
        survey->answers++;
        survey->has_plain_no |= text.size > 1 && !span_equal(text, SPAN("NO"));
    }
}

/// A cell, while its value is worked out.
typedef struct {
    List *list;
    ListColumn *column;
    const Cell *cell;
    const char *unit; ///< That of its column or of the cell beside it, or NULL.
    bool took_unit;
    ValueKind kind;
    Id term; ///< In the batch. For a quantity it is the scale.
    double number;
} CellValue;

void list_doubt(ListColumn *column, const Cell *cell, const char *reason, RdlSuggestion remedy)
{
    if (column->doubts++)
        return;
    column->doubtful = cell;
    column->doubt = reason;
    column->remedy = remedy;
}

static void doubt(CellValue *value, const char *reason, RdlSuggestion remedy)
{
    list_doubt(value->column, value->cell, reason, remedy);
}

static void set_literal(CellValue *value, ValueKind kind, const char *text, const char *datatype)
{
    value->kind = kind;
    value->term = emit_literal(&value->list->things->out, text, datatype);
}

Id list_emit_date(Emitter *out, Buffer *text, const Date *date, const Cell *cell)
{
    const double *at = date->fields;
    text->size = 0;
    buffer_printf(text, "%04d-%02d-%02d", (int)at[YEAR], (int)at[MONTH], (int)at[DAY]);
    if (date->count > HOUR) {
        const double seconds = date->count > SECOND ? at[SECOND] : 0;
        buffer_printf(text, "T%02d:%02d:%s%s", (int)at[HOUR], (int)at[MINUTE],
                      seconds < 10 ? "0" : "", number_format(seconds < 1e-4 ? 0 : seconds, 9).text);
        if (date->offset)
            buffer_printf(text, "%c%02d:%02d", date->offset < 0 ? '-' : '+', abs(date->offset) / 60,
                          abs(date->offset) % 60);
        else if (span_ends(span_of(cell->text), SPAN("Z")))
            buffer_add_char(text, 'Z');
    }
    return emit_literal(out, buffer_string(text),
                        date->count > HOUR ? NS_XSD "dateTime" : NS_XSD "date");
}

static void set_date(CellValue *value, const Date *date)
{
    value->kind = VALUE_DATE;
    value->term = list_emit_date(&value->list->things->out, &value->list->text, date, value->cell);
}

/// Returns whether the cell looks like a date, even if it is not taken for one.
static bool take_date(CellValue *value)
{
    const ListColumn *column = value->column;
    Date readings[3];
    const unsigned ways = column->survey.dates ? read_date(readings, column, value->cell) : 0;
    const Way way = way_to_read(ways, column->date_way);
    if (!ways || readings[way ? way : WAY_AMERICAN].count <= DAY)
        return false;
    if (value->unit || (!column->is_dated && column->survey.numbers > column->survey.dates))
        doubt(value, "it is a date among numbers; the workbook may have made it of a number",
              (RdlSuggestion){0});
    else if (!way)
        doubt(value, "no cell tells whether the day or the month comes first; name the order",
              (RdlSuggestion){"date_order", "dmy"});
    else
        set_date(value, &readings[way]);
    return true;
}

static void take_plain_number(CellValue *value)
{
    const Span text = span_of(value->cell->text);
    const bool has_exponent = strpbrk(text.data, "eE");
    // 12E3 is a code unless the workbook has it as a number; 1.2E-3 is a number anywhere.
    if (number_size(text) != text.size ||
        (has_exponent && value->cell->kind != CELL_NUMBER && !strpbrk(text.data, ".+-")))
        return;
    set_literal(value, VALUE_NUMBER, text.data,
                has_exponent             ? NS_XSD "double"
                : strchr(text.data, '.') ? NS_XSD "decimal"
                                         : NS_XSD "integer");
}

/// The digits stay as typed, but RDF has only the decimal point, and no marks between thousands.
static void take_number_with_comma(CellValue *value)
{
    Buffer *text = &value->list->text;
    const char *typed = value->cell->text;
    if (typed[strspn(typed, "+-0123456789., ")])
        return;
    text->size = 0;
    for (const char *c = typed; *c; c++)
        if (*c != '.' && *c != ' ')
            buffer_add_char(text, (char)(*c == ',' ? '.' : *c));
    set_literal(value, VALUE_NUMBER, buffer_string(text),
                strchr(typed, ',') ? NS_XSD "decimal" : NS_XSD "integer");
}

static RdlStatus find_scale(Id *out, CellValue *value, Span own)
{
    ListColumn *column = value->column;
    const Span shared = span_of(value->unit ? value->unit : "");
    bool is_ambiguous = false;
    if (!own.size && value->unit == column->unit && column->scale) {
        *out = column->scale;
        return RDL_OK;
    }
    const bool is_sure = !own.size || own.data[-1] == ' ' || span_equal(own, shared);
    if (is_sure || !units_may_be_grade(value->cell))
        TRY(list_scale(out, &is_ambiguous, value->list, column, own.size ? own : shared,
                       is_sure ? PLACE_SURE : PLACE_BARE));
    if (!*out && (is_ambiguous || value->unit || column->counts[VALUE_QUANTITY]))
        doubt(value, is_ambiguous ? "its unit may mean several units" : "its unit is not known",
              (RdlSuggestion){0});
    return RDL_OK;
}

static RdlStatus take_number(CellValue *value)
{
    const char *text = value->cell->text;
    const ListColumn *column = value->column;
    Reading readings[3];
    const unsigned ways = read_number(readings, value->cell);
    Way way = way_to_read(ways, column->number_way);
    // With no sign of a decimal comma anywhere, 1.234 is what it seems.
    if (ways && !way && !strchr(text, ',') && !column->survey.number_ways &&
        value->list->table->sheet->separator != ';')
        way = WAY_AMERICAN;
    if (!ways || (text[0] == '0' && ascii_is_digit(text[1]))) {
        if (value->unit)
            doubt(value, "it is not one plain number", (RdlSuggestion){0});
        return RDL_OK;
    }
    const Reading reading = readings[way ? way : WAY_AMERICAN];
    if (!reading.unit.size && !value->unit) {
        if (way == WAY_AMERICAN)
            take_plain_number(value);
        else if (way && column->takes_commas)
            take_number_with_comma(value);
        return RDL_OK;
    }
    Id scale = 0;
    TRY(find_scale(&scale, value, reading.unit));
    if (scale && !way) {
        doubt(value, "no cell tells whether the decimal mark is a comma or a point; name it",
              (RdlSuggestion){"decimal", "comma"});
    } else if (scale && number_fraction(span_of(text)).is_doubtful &&
               !units_take_fractions(value->list->things, scale)) {
        doubt(value, "it may be a fraction or two numbers", (RdlSuggestion){0});
    } else if (scale) {
        value->kind = VALUE_QUANTITY;
        value->number = reading.number;
        value->term = register_term(value->list->things, scale);
        value->took_unit =
            !reading.unit.size || (value->unit && span_equal(reading.unit, span_of(value->unit)));
    }
    return RDL_OK;
}

/// Such as 120 / 200 or 2 x 50, but not DN50.
static bool is_made_of_numbers(Span text)
{
    for (size_t i = 0; i < text.size; i++) {
        const size_t start = i;
        while (i < text.size && ascii_is_letter(text.data[i]))
            i++;
        const bool is_cyrillic = i < text.size && ((unsigned char)text.data[i] & 0xFE) == 0xD0;
        const Span word = {text.data + start, i - start};
        if (is_cyrillic || (word.size && (!start || !caption_is_one_of(word, "x to bis"))))
            return false;
    }
    return ascii_is_digit(span_end(text)[-1]);
}

/// A text that is made of numbers gets its unit, which would be lost otherwise.
static void take_text(CellValue *value)
{
    Buffer *text = &value->list->text;
    const Span typed = span_of(value->cell->text);
    text->size = 0;
    buffer_add(text, typed);
    value->took_unit = value->unit && value->cell->kind != CELL_DATE && is_made_of_numbers(typed);
    if (value->took_unit)
        buffer_printf(text, " %s", value->unit);
    value->term = emit_term(&value->list->things->out, term_string(buffer_span(text)));
}

static RdlStatus read_value(CellValue *value)
{
    const ListColumn *column = value->column;
    const Span text = span_of(value->cell->text);
    const Id picked =
        column->picklist.things.count
            ? interner_find(&column->picklist.texts, text_fold(&value->list->folded, text))
            : 0;
    if (value->cell->kind == CELL_ERROR) {
        doubt(value, "it is an error of the workbook", (RdlSuggestion){0});
    } else if (column->is_yes_or_no && (text_says_yes(text) || text_says_no(text))) {
        set_literal(value, VALUE_YES_OR_NO, text_says_yes(text) ? "true" : "false",
                    NS_XSD "boolean");
    } else if (picked && !value->unit) {
        value->kind = VALUE_PICKED;
        value->term = register_term(value->list->things, column->picklist.things.items[picked - 1]);
    } else if (column->connects || (column->binding->field != FIELD_OTHER && !column->is_dated)) {
        // A plant, a maker or the end of a line is a name, even if it has only digits.
    } else if (!take_date(value)) {
        TRY(take_number(value));
    }
    if (!value->term)
        take_text(value);
    return buffer_status(&value->list->text);
}

/// Reads a range as rdl prints it: "20 to 40 °C", "at least 5 bar" or "at most 5 bar". The bounds
/// are left alone if the cell is anything else.
static RdlStatus read_range(Element *out, const CellValue *value)
{
    Span text = span_of(value->cell->text);
    const Span first = {text.data, number_size(text)};
    const bool is_least = span_starts(text, SPAN("at least "));
    const Span joint = first.size ? SPAN(" to ") : is_least ? SPAN("at least ") : SPAN("at most ");
    text = span_from(text, first.size);
    if (!span_starts(text, joint) || value->column->binding->field != FIELD_OTHER ||
        value->column->number_way == WAY_CONTINENTAL || value->list->table->sheet->separator == ';')
        return RDL_OK;
    text = span_from(text, joint.size);
    const Span last = {text.data, number_size(text)};
    const Span unit = span_from(text, last.size);
    Id scale = 0;
    bool is_ambiguous = false;
    if (last.size && span_starts(unit, SPAN(" ")) &&
        (!first.size || number_parse(first) <= number_parse(last)))
        TRY(list_scale(&scale, &is_ambiguous, value->list, value->column, text_trim(unit),
                       PLACE_SURE));
    if (!scale)
        return RDL_OK;
    scale = register_term(value->list->things, scale);
    out->low =
        (Amount){first.size || is_least, number_parse(first.size ? first : last), scale, 0, 0};
    out->high = (Amount){!is_least, number_parse(last), scale, 0, 0};
    return RDL_OK;
}

static void emit_value_since(Emitter *out, Id possessor, Id property, Id content, Moment since)
{
    const Id date = emit_literal(out, moment_text(since).text, NULL);
    const Id node = EMIT_MINTED(out, "plain", possessor, property, content, date);
    emit_plain_value_as(out, node, possessor, property, content);
    emit(out, node, NS_META "valEffectiveDate", date);
}

RdlStatus list_state_cell(List *list, Id possessor, const Cell *cell, const Cell **unit,
                          const Moment *since)
{
    Register *things = list->things;
    ListColumn *column = &list->columns.items[cell->column];
    CellValue value = {list, column, cell, .unit = *unit ? (*unit)->text : column->unit};
    if (!column->property)
        TRY(register_own(&column->property, things,
                         (Name){list->table, cell, span_of(column->label), SORT_PROPERTY}, NULL));
    const Id property = register_term(things, column->property);
    Element range = {0};
    TRY(read_range(&range, &value));
    if (element_is_given(&range)) {
        emit_own_range(&things->out, possessor, property, range.low, range.high);
        column->counts[VALUE_QUANTITY]++;
        return RDL_OK;
    }
    TRY(read_value(&value));
    if (value.kind == VALUE_QUANTITY)
        emit_quantity_value(&things->out, possessor, property, value.number, value.term);
    else if (since)
        emit_value_since(&things->out, possessor, property, value.term, *since);
    else
        emit_plain_value(&things->out, possessor, property, value.term);
    column->counts[value.kind]++;
    *unit = value.took_unit ? NULL : *unit;
    return RDL_OK;
}
