// Reads xlsx files, which are Office Open XML workbooks (ECMA-376 part 1, clause 18).
#include "base/interner.h"
#include "base/iri.h"
#include "base/number.h"
#include "base/text.h"
#include "syntax/package.h"
#include "syntax/table/reader.h"

#include <float.h>
#include <math.h>

#define ROOT "zip:///"

typedef const char *String;

typedef struct {
    Workbook *workbook;
    const TableReader *reader;
    Package package;
    const char *source; ///< The part whose relationships are being read.
    const char *main, *strings_part, *styles_part;
    Interner ids;        ///< The ids of the relationships of `source`.
    VEC(String) targets; ///< The part that each of those relationships leads to.
    VEC(String) parts;   ///< The part that holds each sheet.
    VEC(String) strings;
    IdMap formats; ///< From an id plus one to a place in `defined` plus one.
    VEC(NumberStyle) defined, styles;
    bool in_formats, in_styles, in_phonetics;
    Buffer text, scratch;

    Sheet *sheet;
    Tuples merges;
    uint32_t next_row, next_column;
    Cell place;
    char type[16];
    uint32_t style;
    bool has_formula, has_value;
} Xlsx;

static bool is(const XmlElement *element, const char *name)
{
    return element->name[0] == name[0] && !strcmp(element->name, name);
}

/// UINT32_MAX for anything but a small whole number.
static uint32_t index_of(Span text)
{
    uint32_t whole = 0;
    size_t size = 0;
    for (; size < MIN(text.size, 9) && ascii_is_digit(text.data[size]); size++)
        whole = whole * 10 + (uint32_t)(text.data[size] - '0');
    if (size && size == text.size)
        return whole;
    const double number = number_is_integer(text) ? number_parse(text) : -1;
    return number >= 0 && number < INT32_MAX ? (uint32_t)number : UINT32_MAX;
}

static RdlStatus start_relationship(void *data, const XmlElement *element)
{
    Xlsx *xlsx = data;
    if (!is(element, "Relationship") || xml_attribute(element, "TargetMode").size > 0)
        return RDL_OK;
    const Span type = iri_local_name(xml_attribute(element, "Type"));
    xlsx->text.size = xlsx->scratch.size = 0;
    buffer_printf(&xlsx->scratch, ROOT "%s", xlsx->source);
    iri_resolve(&xlsx->text, buffer_span(&xlsx->scratch), xml_attribute(element, "Target"));
    if (!span_starts(buffer_span(&xlsx->text), SPAN(ROOT)))
        return buffer_status(&xlsx->text);
    const char *target = NULL;
    TRY(workbook_keep(&target, xlsx->workbook, span_from(buffer_span(&xlsx->text), strlen(ROOT))));
    xlsx->main = span_equal(type, SPAN("officeDocument")) ? target : xlsx->main;
    xlsx->strings_part = span_equal(type, SPAN("sharedStrings")) ? target : xlsx->strings_part;
    xlsx->styles_part = span_equal(type, SPAN("styles")) ? target : xlsx->styles_part;
    Id number = 0;
    TRY(interner_add(&number, &xlsx->ids, xml_attribute(element, "Id")));
    return number > xlsx->targets.count ? VEC_PUSH(&xlsx->targets, target) : RDL_OK;
}

static RdlStatus start_in_workbook(void *data, const XmlElement *element)
{
    Xlsx *xlsx = data;
    const Span from_1904 = xml_attribute(element, "date1904");
    xlsx->workbook->from_1904 |=
        span_equal(from_1904, SPAN("1")) || span_equal(from_1904, SPAN("true"));
    if (!is(element, "sheet"))
        return RDL_OK;
    const Span name = xml_attribute(element, "name");
    const Id number = interner_find(&xlsx->ids, xml_attribute(element, "id"));
    if (!number)
        return FAIL(RDL_BAD_INPUT, "the workbook is damaged: it lacks its sheet \"%.*s\"",
                    SPAN_QUOTE(name));
    TRY(workbook_add_sheet(&xlsx->sheet, xlsx->workbook, name, xlsx->reader->sheets));
    return VEC_PUSH(&xlsx->parts, xlsx->targets.items[number - 1]);
}

static RdlStatus start_in_styles(void *data, const XmlElement *element)
{
    Xlsx *xlsx = data;
    xlsx->in_formats |= is(element, "numFmts");
    xlsx->in_styles |= is(element, "cellXfs");
    const uint32_t id = MIN(index_of(xml_attribute(element, "numFmtId")), INT32_MAX);
    if (xlsx->in_formats && is(element, "numFmt")) {
        xlsx->text.size = 0;
        buffer_add(&xlsx->text, xml_attribute(element, "formatCode"));
        TRY(VEC_PUSH(&xlsx->defined, number_style(id, buffer_string(&xlsx->text))));
        return idmap_put(&xlsx->formats, id + 1, (uint32_t)xlsx->defined.count);
    }
    if (!xlsx->in_styles || !is(element, "xf"))
        return RDL_OK;
    const uint32_t place = idmap_get(&xlsx->formats, id + 1);
    return VEC_PUSH(&xlsx->styles, place ? xlsx->defined.items[place - 1] : number_style(id, NULL));
}

static RdlStatus end_in_styles(void *data, const XmlElement *element)
{
    Xlsx *xlsx = data;
    xlsx->in_formats &= !is(element, "numFmts");
    xlsx->in_styles &= !is(element, "cellXfs");
    return RDL_OK;
}

/// The code unit that text such as _x000D_ begins with, or -1.
static long escaped_unit(Span text)
{
    long unit = text.size >= 7 && span_starts(text, SPAN("_x")) && text.data[6] == '_' ? 0 : -1;
    for (size_t i = 2; i < 6 && unit >= 0; i++)
        unit = ascii_hex_value(text.data[i]) < 0 ? -1 : unit * 16 + ascii_hex_value(text.data[i]);
    return unit;
}

static void add_unescaped(Buffer *out, Span text)
{
    for (const char *at = NULL; (at = span_find(text, SPAN("_x")));) {
        buffer_add(out, span_between(text.data, at));
        text = span_between(at, span_end(text));
        long unit = escaped_unit(text);
        const long low = unit >> 10 == 0x36 ? escaped_unit(span_from(text, 7)) : -1;
        const bool is_pair = low >> 10 == 0x37;
        unit = is_pair ? 0x10000 + ((unit & 0x3FF) << 10) + (low & 0x3FF) : unit;
        const bool is_plain = unit < 0 || unit >> 11 == 0x1B;
        buffer_add_code_point(out, is_plain ? '_' : (uint32_t)unit);
        text = span_from(text, is_plain ? 1 : is_pair ? 14 : 7);
    }
    buffer_add(out, text);
}

/// A string is the text of its runs. Phonetic runs, which show its pronunciation, are left out.
static RdlStatus start_in_string(void *data, const XmlElement *element)
{
    Xlsx *xlsx = data;
    xlsx->in_phonetics |= is(element, "rPh");
    if (is(element, "si"))
        xlsx->text.size = 0;
    return RDL_OK;
}

static RdlStatus end_in_string(void *data, const XmlElement *element)
{
    Xlsx *xlsx = data;
    xlsx->in_phonetics &= !is(element, "rPh");
    if (is(element, "t") && !xlsx->in_phonetics)
        add_unescaped(&xlsx->text, element->text);
    if (!is(element, "si"))
        return buffer_status(&xlsx->text);
    const char *kept = NULL;
    TRY(workbook_keep(&kept, xlsx->workbook, buffer_span(&xlsx->text)));
    return ALLOWANCE_PUSH(xlsx->workbook->arena.allowance, &xlsx->strings, kept);
}

/// Reads a reference such as AB12.
static RdlStatus read_place(Cell *out, const Xlsx *xlsx, Span text)
{
    uint32_t column = 0;
    size_t size = 0;
    for (; size < MIN(text.size, 3) && ascii_is_letter(text.data[size]); size++)
        column = column * 26 + (uint32_t)(ascii_lower(text.data[size]) - 'a' + 1);
    const uint32_t row = index_of(span_from(text, size));
    if (!column || column > SHEET_MAX_COLUMNS || !row || row == UINT32_MAX)
        return FAIL(RDL_BAD_INPUT, "sheet \"%s\" is damaged: \"%.*s\" is no cell",
                    xlsx->sheet->name, SPAN_QUOTE(text));
    *out = (Cell){.row = row - 1, .column = (uint16_t)(column - 1)};
    return RDL_OK;
}

static RdlStatus start_cell(Xlsx *xlsx, const XmlElement *element)
{
    const Span reference = xml_attribute(element, "r");
    const Span type = xml_attribute(element, "t");
    xlsx->place = (Cell){.row = xlsx->next_row - 1, .column = (uint16_t)xlsx->next_column};
    if (reference.size || xlsx->next_column >= SHEET_MAX_COLUMNS || !xlsx->next_row)
        TRY(read_place(&xlsx->place, xlsx, reference));
    xlsx->next_column = xlsx->place.column + 1U;
    memset(xlsx->type, 0, sizeof xlsx->type);
    memcpy(xlsx->type, type.data, MIN(type.size, sizeof xlsx->type - 1));
    const Span style = xml_attribute(element, "s");
    xlsx->style = style.size ? index_of(style) : 0;
    xlsx->has_formula = xlsx->has_value = false;
    xlsx->text.size = 0;
    return RDL_OK;
}

static RdlStatus start_merge(Xlsx *xlsx, Span range)
{
    const char *colon = span_find(range, SPAN(":"));
    Cell first = {0};
    Cell last = {0};
    if (!colon)
        return RDL_OK;
    TRY(read_place(&first, xlsx, span_between(range.data, colon)));
    TRY(read_place(&last, xlsx, span_between(colon + 1, span_end(range))));
    return VEC_PUSH(&xlsx->merges, TUPLE(first.row, last.row, first.column));
}

static RdlStatus start_in_sheet(void *data, const XmlElement *element)
{
    Xlsx *xlsx = data;
    if (is(element, "c"))
        return start_cell(xlsx, element);
    if (is(element, "mergeCell"))
        return start_merge(xlsx, xml_attribute(element, "ref"));
    if (is(element, "row")) {
        const uint32_t number = index_of(xml_attribute(element, "r"));
        xlsx->next_row = number != UINT32_MAX ? number : xlsx->next_row + 1;
        xlsx->next_column = 0;
    }
    xlsx->has_formula |= is(element, "f");
    return start_in_string(xlsx, element);
}

/// Whether a number is written as sheet_put_number() would write it, so that it need not be parsed.
static bool is_as_shown(Span text, const NumberStyle *style)
{
    if (style->is_date || style->is_percent || style->mask[0] || text.size > DBL_DIG)
        return false;
    size_t points = 0;
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] != '.' && !ascii_is_digit(text.data[i]))
            return false;
        points += text.data[i] == '.';
    }
    const char last = text.data[text.size - 1];
    return text.data[0] > '0' && (!points || (points == 1 && last > '0'));
}

static RdlStatus end_cell(Xlsx *xlsx)
{
    Cell cell = xlsx->place;
    Span text = buffer_span(&xlsx->text);
    const char *type = xlsx->type;
    const bool is_number = !*type || !strcmp(type, "n");
    const NumberStyle style =
        xlsx->style < xlsx->styles.count ? xlsx->styles.items[xlsx->style] : (NumberStyle){0};
    if (xlsx->has_formula && !text.size && (is_number || !xlsx->has_value)) {
        cell.kind = CELL_ERROR;
        text = SPAN("a formula that was never calculated");
    } else if (!text.size) {
        return RDL_OK;
    } else if (is_number && is_as_shown(text, &style)) {
        cell.kind = CELL_NUMBER;
    } else if (is_number && !isnan(number_parse(text))) {
        return sheet_put_number(xlsx->workbook, xlsx->sheet, cell, number_parse(text), style);
    } else if (!strcmp(type, "s")) {
        const bool exists = index_of(text) < xlsx->strings.count;
        cell.text = exists ? xlsx->strings.items[index_of(text)] : "a text that the file lacks";
        cell.kind = exists ? CELL_TEXT : CELL_ERROR;
        return sheet_put(xlsx->workbook, xlsx->sheet, cell);
    } else if (!strcmp(type, "b")) {
        text = text.data[0] == '0' ? SPAN("FALSE") : SPAN("TRUE");
    } else {
        cell.kind = !strcmp(type, "e") ? CELL_ERROR : !strcmp(type, "d") ? CELL_DATE : CELL_TEXT;
    }
    return sheet_put_text(xlsx->workbook, xlsx->sheet, cell, text);
}

static RdlStatus end_in_sheet(void *data, const XmlElement *element)
{
    Xlsx *xlsx = data;
    if (is(element, "c"))
        return end_cell(xlsx);
    if (is(element, "v")) {
        xlsx->has_value = true;
        add_unescaped(&xlsx->text, element->text);
    }
    return end_in_string(xlsx, element);
}

static RdlStatus read_relationships(Xlsx *xlsx, const char *source)
{
    const char *slash = strrchr(source, '/');
    const char *file = slash ? slash + 1 : source;
    const char *part = NULL;
    xlsx->source = source;
    xlsx->text.size = xlsx->targets.count = 0;
    interner_free(&xlsx->ids);
    buffer_printf(&xlsx->text, "%.*s_rels/%s.rels", (int)(file - source), source, file);
    TRY(workbook_keep(&part, xlsx->workbook, buffer_span(&xlsx->text)));
    if (!package_has(&xlsx->package, part))
        return RDL_OK;
    return package_parse(&xlsx->package, part, (XmlHandler){start_relationship, NULL, xlsx});
}

static RdlStatus read_sheets(Xlsx *xlsx)
{
    for (size_t i = 0; i < xlsx->parts.count; i++) {
        xlsx->sheet = &xlsx->workbook->sheets.items[i];
        xlsx->merges.count = xlsx->next_row = 0;
        if (xlsx->sheet->unread)
            continue;
        TRY(package_parse(&xlsx->package, xlsx->parts.items[i],
                          (XmlHandler){start_in_sheet, end_in_sheet, xlsx}));
        TRY(sheet_finish(xlsx->workbook, xlsx->sheet, &xlsx->merges));
    }
    return RDL_OK;
}

static RdlStatus count_unpacked(void *workbook, size_t size)
{
    return workbook_spend(workbook, size);
}

static RdlStatus read_parts(Xlsx *xlsx)
{
    Package *package = &xlsx->package;
    *package =
        (Package){xlsx->workbook->document, "workbook", count_unpacked, .data = xlsx->workbook};
    TRY(package_open(package));
    TRY(read_relationships(xlsx, ""));
    const char *main = xlsx->main;
    if (main && span_ends(span_of(main), SPAN(".xml"))) {
        TRY(read_relationships(xlsx, main));
        TRY(package_parse(package, main, (XmlHandler){start_in_workbook, NULL, xlsx}));
    }
    if (!xlsx->parts.count)
        return FAIL(RDL_BAD_INPUT, "this is a zip archive, but no xlsx workbook; unpack it, or if "
                                   "it is a spreadsheet, save it as xlsx or CSV");
    if (xlsx->styles_part)
        TRY(package_parse(package, xlsx->styles_part,
                          (XmlHandler){start_in_styles, end_in_styles, xlsx}));
    if (xlsx->strings_part && package_has(package, xlsx->strings_part))
        TRY(package_parse(package, xlsx->strings_part,
                          (XmlHandler){start_in_string, end_in_string, xlsx}));
    return read_sheets(xlsx);
}

RdlStatus read_xlsx(Workbook *workbook, const TableReader *reader)
{
    Xlsx xlsx = {.workbook = workbook, .reader = reader};
    const RdlStatus status = read_parts(&xlsx);
    package_close(&xlsx.package);
    interner_free(&xlsx.ids);
    idmap_free(&xlsx.formats);
    free(xlsx.targets.items);
    free(xlsx.parts.items);
    allowance_release(xlsx.strings.items);
    free(xlsx.defined.items);
    free(xlsx.styles.items);
    free(xlsx.merges.items);
    buffer_free(&xlsx.text);
    buffer_free(&xlsx.scratch);
    return status;
}
