#include "base/unit_symbols.h"

#include "base/hash.h"
#include "base/text.h"

#include <math.h>

typedef struct {
    const char *symbol, *name;
    int exponent;
} Prefix;

/// The first is no prefix. NFKC turns the micro sign into the Greek letter.
static const Prefix prefixes[] = {{"", "", 0},         {"k", "kilo", 3},        {"c", "centi", -2},
                                  {"u", "micro", -6},  {"\u03BC", "micro", -6}, {"m", "milli", -3},
                                  {"M", "mega", 6},    {"G", "giga", 9},        {"T", "tera", 12},
                                  {"P", "peta", 15},   {"E", "exa", 18},        {"Z", "zetta", 21},
                                  {"Y", "yotta", 24},  {"R", "ronna", 27},      {"Q", "quetta", 30},
                                  {"h", "hecto", 2},   {"da", "deca", 1},       {"d", "deci", -1},
                                  {"n", "nano", -9},   {"p", "pico", -12},      {"f", "femto", -15},
                                  {"a", "atto", -18},  {"z", "zepto", -21},     {"y", "yocto", -24},
                                  {"r", "ronto", -27}, {"q", "quecto", -30}};

enum {
    PLAIN_IN_CAPITALS = 4 ///< The first prefixes, whose capitals are no other prefix.
};

typedef struct {
    const char *symbol, *name, *qudt;
    const char *base; ///< If it is a multiple of a power of another unit.
    double factor;
    int power;
    bool takes_no_prefix;
    const char *printed; ///< If that is not its symbol.
} Unit;

#define UNIT(s, n, q)                           \
    {                                           \
        .symbol = (s), .name = (n), .qudt = (q) \
    }
#define MULTIPLE(s, n, q, b, ...)                                                   \
    {                                                                               \
        .symbol = (s), .name = (n), .qudt = (q), .base = (b), .factor = __VA_ARGS__ \
    }

/// Of two that differ only in case, the first is what a list in capitals means.
static const Unit units[] = {
    UNIT("m", "metre", "M"),
    MULTIPLE("m", "meter", "", "m", 1),
    UNIT("g", "gram", "GM"),
    UNIT("s", "second", "SEC"),
    MULTIPLE("min", "", "MIN", "s", 60, .takes_no_prefix = true),
    MULTIPLE("h", "", "HR", "s", 3600, .takes_no_prefix = true),
    MULTIPLE("hr", "", "", "s", 3600, .takes_no_prefix = true, .printed = "h"),
    MULTIPLE("d", "", "DAY", "s", 86400, .takes_no_prefix = true),
    MULTIPLE("t", "", "TONNE", "g", 1e6, .takes_no_prefix = true),
    UNIT("A", "ampere", "A"),
    MULTIPLE("a", "", "YR", "s", 31557600, .takes_no_prefix = true),
    MULTIPLE("yr", "", "", "s", 31557600, .takes_no_prefix = true, .printed = "a"),
    UNIT("K", "kelvin", "K"),
    UNIT("mol", "mole", "MOL"),
    UNIT("cd", "candela", "CD"),
    UNIT("rad", "radian", "RAD"),
    UNIT("sr", "steradian", "SR"),
    UNIT("Hz", "hertz", "HZ"),
    UNIT("N", "newton", "N"),
    UNIT("Pa", "pascal", "PA"),
    UNIT("J", "joule", "J"),
    UNIT("W", "watt", "W"),
    UNIT("C", "coulomb", "C"),
    UNIT("V", "volt", "V"),
    UNIT("F", "farad", "FARAD"),
    UNIT("\u03A9", "ohm", "OHM"),
    MULTIPLE("ohm", "", "", "\u03A9", 1, .printed = "\u03A9"),
    MULTIPLE("Ohm", "", "", "\u03A9", 1, .printed = "\u03A9"),
    UNIT("S", "siemens", "S"),
    UNIT("Wb", "weber", "WB"),
    UNIT("T", "tesla", "T"),
    UNIT("H", "henry", "H"),
    UNIT("lm", "lumen", "LM"),
    UNIT("lx", "lux", "LUX"),
    UNIT("Bq", "becquerel", "BQ"),
    UNIT("Gy", "gray", "GRAY"),
    UNIT("Sv", "sievert", "SV"),
    UNIT("kat", "katal", "KAT"),
    MULTIPLE("L", "litre", "L", "m", 1e-3, .power = 3),
    MULTIPLE("l", "liter", "", "m", 1e-3, .power = 3, .printed = "L"),
    MULTIPLE("bar", "bar", "BAR", "Pa", 1e5),
    MULTIPLE("eV", "electronvolt", "EV", "J", 1.602176634e-19),
    MULTIPLE("Wh", "watthour", "", "J", 3600),
    MULTIPLE("Ah", "amperehour", "", "C", 3600),
    UNIT("VA", "voltampere", "VA"),
    UNIT("var", "var", "VAR"),
    UNIT("Nm", "newtonmetre", ""),
    UNIT("Pas", "pascalsecond", ""),
    UNIT("Pag", "", ""),
};

/// A prefix and a unit by their letters, but acidity, hardness, humidity, a pressure rating, a
/// power factor, "not applicable" and m/s to those who write them.
static const char *const meant_otherwise[] = {"pH", "PH",  "dH",   "RH",  "PN",
                                              "PF", "N/A", "ms-1", "ms-2"};

typedef enum {
    BY_SYMBOL,
    BY_CAPITALS,
    BY_NAME,
    BY_QUDT
} Spelling;

typedef struct {
    const Prefix *prefix;
    const Unit *unit; ///< NULL for a word that is no SI unit.
} Part;

static const Unit *find_unit(Span word, Spelling spelling, bool has_prefix)
{
    for (const Unit *unit = units; word.size && unit < units + COUNT_OF(units); unit++) {
        const Span own = span_of(spelling == BY_NAME   ? unit->name
                                 : spelling == BY_QUDT ? unit->qudt
                                                       : unit->symbol);
        const bool any_case = spelling == BY_CAPITALS || spelling == BY_NAME;
        if (any_case ? ascii_equal_ignoring_case(word, own) : span_equal(word, own))
            return has_prefix && unit->takes_no_prefix ? NULL : unit;
    }
    return NULL;
}

static Part find_part(Span word, Spelling spelling)
{
    if (spelling == BY_CAPITALS && span_equal(word, SPAN("MM")))
        return find_part(SPAN("mm"), BY_SYMBOL);
    const size_t count = spelling == BY_CAPITALS ? PLAIN_IN_CAPITALS : COUNT_OF(prefixes);
    for (const Prefix *prefix = prefixes; prefix < prefixes + count; prefix++) {
        const Span own = span_of(spelling >= BY_NAME ? prefix->name : prefix->symbol);
        const Span start = {word.data, MIN(word.size, own.size)};
        const bool fits =
            spelling == BY_SYMBOL ? span_equal(start, own) : ascii_equal_ignoring_case(start, own);
        const Unit *unit = fits ? find_unit(span_from(word, own.size), spelling, own.size) : NULL;
        if (unit)
            return (Part){prefix, unit};
    }
    return (Part){prefixes, NULL};
}

static void add_part(Buffer *out, Part part)
{
    buffer_add_string(out, part.prefix->exponent == -6 ? "\u00B5" : part.prefix->symbol);
    buffer_add_string(out, part.unit->printed ? part.unit->printed : part.unit->symbol);
}

typedef struct {
    UnitSymbol symbol;
    Buffer *printed;
    Span whole, rest;
    bool capitals, divides, in_brackets;
} Reader;

static void print(Reader *reader, Span text)
{
    if (reader->printed)
        buffer_add(reader->printed, text);
}

static bool take(Reader *reader, const char *mark, const char *printed)
{
    if (!span_starts(reader->rest, span_of(mark)))
        return false;
    reader->rest = span_from(reader->rest, strlen(mark));
    print(reader, span_of(printed));
    return true;
}

/// A remark in brackets, as in kPa(g), is part of no product.
static Span take_word(Reader *reader)
{
    const Span rest = reader->rest;
    const char *close = span_starts(rest, SPAN("(")) ? span_find(rest, SPAN(")")) : NULL;
    Span word = {rest.data, close ? (size_t)(close + 1 - rest.data) : 0};
    while (!close && word.size < rest.size && !strchr("./() -0123456789", rest.data[word.size]))
        word.size++;
    reader->rest = span_from(rest, word.size);
    return word;
}

static int take_power(Reader *reader)
{
    const size_t sign = span_starts(reader->rest, SPAN("-"));
    if (reader->rest.size <= sign || !ascii_is_digit(reader->rest.data[sign]))
        return 1;
    const int digit = reader->rest.data[sign] - '0';
    reader->rest = span_from(reader->rest, sign + 1);
    return sign ? -digit : digit;
}

static void print_factor(Reader *reader, Span word, Part part, int power)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (part.unit && reader->printed)
        add_part(reader->printed, part);
    else
        print(reader, word);
    print(reader, span_of(power < 0 ? "⁻" : ""));
    print(reader, span_of(power == 1 ? "" : raised[power < 0 ? -power : power]));
}

/// Whether the trade reads the word otherwise than the SI does.
static bool is_trade_word(const Reader *reader, Span word, Part part, int power)
{
    const bool ends_after_space =
        !reader->rest.size && word.data > reader->whole.data && word.data[-1] == ' ';
    return (reader->divides && span_equal(word, SPAN("mK"))) || // W/mK has a metre.
           (power == 3 && !strcmp(part.unit->symbol, "Nm")) ||  // A normal cubic metre.
           span_starts(reader->rest, SPAN("O")) ||              // A column of water.
           (ends_after_space && word.size == 1 && strchr("agAG", *word.data)) || // Gauge.
           // Mm3 and km3/h count millions and thousands of cubic metres.
           (power == 3 && part.prefix->exponent >= 3 && !span_equal(reader->whole, SPAN("km3")));
}

static bool read_factor(Reader *reader)
{
    UnitSymbol *symbol = &reader->symbol;
    const Span word = take_word(reader);
    int power = take_power(reader);
    if (!word.size || !power)
        return false;
    Part part = find_part(word, reader->capitals ? BY_CAPITALS : BY_SYMBOL);
    if (part.unit && is_trade_word(reader, word, part, power))
        part.unit = NULL;
    print_factor(reader, word, part, power);
    power = reader->divides ? -power : power;
    const Unit *unit = part.unit;
    if (unit) {
        symbol->factor *=
            pow(10, part.prefix->exponent * power) * pow(unit->base ? unit->factor : 1, power);
        symbol->largest_prefix = MAX(symbol->largest_prefix, part.prefix->exponent);
        power *= unit->power ? unit->power : 1;
    }
    symbol->is_si &= unit != NULL;
    // A sum does not depend on the order, and nothing cancels: m/m is not kg/kg.
    symbol->key += hash_bytes(unit ? span_of(unit->base ? unit->base : unit->symbol) : word,
                              (uint64_t)(int64_t)power * 2 + !unit);
    return true;
}

/// Brackets may only hold the whole of a divisor.
static bool read_joint(Reader *reader)
{
    if (!reader->in_brackets && take(reader, "/", "/")) {
        reader->divides = true;
        reader->in_brackets = take(reader, "(", "(");
    } else if (!take(reader, ".", "·")) {
        take(reader, " ", " ");
    }
    return reader->rest.size;
}

bool unit_symbol_read(UnitSymbol *out, Buffer *printed, Span text, bool capitals)
{
    Reader reader = {{.factor = 1, .is_si = true}, printed, text, text, .capitals = capitals};
    for (size_t i = 0; i < COUNT_OF(meant_otherwise); i++)
        if (span_equal(text, span_of(meant_otherwise[i])))
            return false;
    if (span_starts(text, SPAN("1/")) && take(&reader, "1", "1"))
        read_joint(&reader);
    while (read_factor(&reader)) {
        const bool closes = reader.in_brackets && take(&reader, ")", ")");
        *out = reader.symbol;
        if (closes || !reader.rest.size)
            return !reader.rest.size && closes == reader.in_brackets && isnormal(out->factor);
        if (!read_joint(&reader))
            return false;
    }
    return false;
}

bool unit_symbol_of_name(Buffer *out, Span name)
{
    Part part = find_part(name, BY_NAME);
    if (!part.unit && name.size && ascii_lower(name.data[name.size - 1]) == 's')
        part = find_part((Span){name.data, name.size - 1}, BY_NAME);
    if (part.unit)
        add_part(out, part);
    return part.unit;
}

bool unit_symbol_add_name(Buffer *out, Span symbol)
{
    const Part part = find_part(symbol, BY_SYMBOL);
    if (!part.unit || !*part.unit->name)
        return false;
    buffer_printf(out, "%s%s", part.prefix->name, part.unit->name);
    return true;
}

bool unit_symbol_of_qudt(Buffer *out, Span name)
{
    const char *joint = "";
    while (name.size) {
        const char *hyphen = span_find(name, SPAN("-"));
        const Span word = hyphen ? span_between(name.data, hyphen) : name;
        name = span_from(name, word.size + (hyphen != NULL));
        if (span_equal(word, SPAN("PER"))) {
            joint = *joint ? "/" : "1/";
            continue;
        }
        const size_t digits = word.size && ascii_is_digit(word.data[word.size - 1]);
        const Part part = find_part((Span){word.data, word.size - digits}, BY_QUDT);
        if (!part.unit)
            return false;
        buffer_add_string(out, joint);
        add_part(out, part);
        buffer_add(out, span_from(word, word.size - digits));
        joint = ".";
    }
    return *joint == '.';
}
