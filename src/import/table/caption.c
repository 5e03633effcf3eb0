#include "import/table/caption.h"

#include "base/number.h"
#include "base/text.h"

enum {
    LONGEST_BARE_WORD = 4
};

static bool is_capital(char c)
{
    return c >= 'A' && c <= 'Z';
}

static bool is_small(char c)
{
    return c >= 'a' && c <= 'z';
}

static bool is_gap(char c)
{
    return c == '_' || ascii_is_space(c);
}

static Span take_listed(const char **words)
{
    const Span word = {*words, strcspn(*words, " ")};
    *words += word.size + ((*words)[word.size] == ' ');
    return word;
}

bool caption_is_one_of(Span text, const char *words)
{
    while (*words)
        if (ascii_equal_ignoring_case(text, take_listed(&words)))
            return true;
    return false;
}

bool caption_has_stem(Span text, const char *stems)
{
    for (Span word; text_take_word(&word, &text);)
        for (const char *rest = stems; *rest;)
            if (span_starts(word, take_listed(&rest)))
                return true;
    return false;
}

bool caption_is_qualifier(Span word)
{
    return caption_is_one_of(
        word, "min max minimum maximum from to low high lo hi lower upper lrv urv start end nom "
              "nominal norm normal rated design operating von bis anfang ende мин макс ном от до");
}

void caption_add_measures(Buffer *out, Span label)
{
    static const struct {
        const char *measure, *stems;
    } measures[] = {{" temperature", "temp температур"},
                    {" pressure", "press druck давлен"},
                    {" length",
                     "dia size head height width depth thick elev radius bore nps level länge höhe "
                     "breite durchmesser длин высот ширин диаметр напор толщин"},
                    {" time", "duration delay interval period dauer zeit время"},
                    {" current", "amp fla strom nennstrom ток"},
                    {" voltage", "volt spannung напряжен"},
                    {" power", "duty load motor leistung мощност"},
                    {" mass", "weight gewicht масса вес"},
                    {" viscosity", "visc вязкост"}};
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        if (caption_has_stem(label, measures[i].stems))
            buffer_add_string(out, measures[i].measure);
    // German puts it at the end of a word, as in Leergewicht.
    if (span_find(label, SPAN("gewicht")) || span_find(label, SPAN("masse")))
        buffer_add_string(out, " mass");
}

bool caption_unit_is_doubtful(Span unit, UnitPlace place)
{
    size_t letters = 0;
    for (size_t i = 0; i < unit.size; i++)
        letters += ascii_is_letter(unit.data[i]);
    if (place == PLACE_SURE)
        return false;
    if (letters < unit.size) // Only a letter of another alphabet could be a word.
        return place == PLACE_BARE && unit.size == 2 && (unsigned char)unit.data[0] >= 0xD0;
    if (place == PLACE_ASIDE)
        return unit.size == 1 ? !strchr("mVWKthslL", unit.data[0])
                              : caption_is_one_of(unit, "min in at");
    if (unit.size <= 2)
        return !caption_is_one_of(unit, "kw mm cm km kg hz kv ft lb");
    return unit.size > LONGEST_BARE_WORD ||
           caption_is_one_of(unit, "min sec cal var rad each year day days hour week one unit mile "
                                   "foot bit byte mole knot pce amp ton gal lux are rev gram");
}

/// Whether the words of a header are told apart by their capitals.
static bool is_camel_case(Span text)
{
    return !span_find(text, SPAN(" ")) && !span_find(text, SPAN("\n"));
}

static Span trim_marks(Span text)
{
    while (text.size && (is_gap(text.data[text.size - 1]) || strchr(",/:-", span_end(text)[-1])))
        text.size--;
    return text;
}

static Span last_word(Span text, bool by_capitals)
{
    size_t start = text.size;
    while (start && !is_gap(text.data[start - 1]) &&
           !(by_capitals && start < text.size && is_capital(text.data[start]) &&
             is_small(text.data[start - 1])))
        start--;
    return span_from(text, start);
}

/// The last brackets, with any that are inside them.
static Caption split_brackets(Span header)
{
    size_t close = header.size;
    while (close && !strchr(")]", header.data[close - 1]))
        close--;
    unsigned depth = 0;
    for (size_t at = close; at--;) {
        depth += strchr(")]", header.data[at]) != NULL;
        if (strchr("([", header.data[at]) && !--depth)
            return (Caption){{header.data, at},
                             text_trim((Span){header.data + at + 1, close - at - 2}),
                             span_from(header, close),
                             header.data[at] == '[' ? PLACE_SURE : PLACE_ASIDE};
    }
    return (Caption){0};
}

static Caption split_at(Span header, const char *unit, UnitPlace place)
{
    return (Caption){span_between(header.data, unit),
                     text_trim(span_between(unit, span_end(header))), SPAN(""), place};
}

/// Finds the unit of "Flow m3/h max". That of "Tie bar count" is none.
static Caption split_inside(Span header)
{
    Span next = last_word(header, false);
    for (Span word;
         (word = last_word(trim_marks(span_between(header.data, next.data)), false)).size;
         next = word) {
        const bool has_sign = span_find(word, SPAN("/")) || span_find(word, SPAN("°"));
        const Span bare = span_ends(next, SPAN(".")) ? (Span){next.data, next.size - 1} : next;
        const bool is_part = word.data > header.data && word.data[-1] == '_' && word.size == 1;
        if (!is_part && !caption_is_qualifier(word) && (has_sign || caption_is_qualifier(bare)))
            return (Caption){span_between(header.data, word.data), word,
                             span_between(next.data, span_end(header)), PLACE_BARE};
    }
    return (Caption){0};
}

size_t caption_split(Caption out[MOST_CAPTIONS], Span header)
{
    const bool by_capitals = is_camel_case(header) && !span_find(header, SPAN("_"));
    const Span last = last_word(header, by_capitals);
    const Span second = last_word(trim_marks(span_between(header.data, last.data)), by_capitals);
    const char *comma = memrchr(header.data, ',', header.size);
    const Caption brackets = split_brackets(header);
    // The brackets of "bar (g)" are part of the unit.
    const bool is_gauge = caption_is_one_of(brackets.unit, "g a ü abs abs. изб изб. абс абс.");
    const bool has_two_words = is_gauge || caption_is_one_of(last, "g ü abs abs. изб. абс.");
    const Caption all[MOST_CAPTIONS] = {
        is_gauge ? (Caption){0} : brackets,
        comma ? split_at(header, comma + 1, PLACE_ASIDE) : (Caption){0},
        has_two_words || span_find(header, SPAN("_")) ? split_at(header, second.data, PLACE_BARE)
                                                      : (Caption){0},
        span_starts(last, SPAN("(")) ? brackets : split_at(header, last.data, PLACE_BARE),
        split_inside(header)};
    size_t count = 0;
    for (size_t i = 0; i < MOST_CAPTIONS; i++) {
        Caption caption = all[i];
        if (!caption.unit.size || number_size(caption.unit) == caption.unit.size)
            continue;
        caption.before = trim_marks(caption.before);
        const Span link = last_word(caption.before, by_capitals);
        if (caption.place == PLACE_BARE &&
            (span_equal(link, SPAN("in")) || caption_is_one_of(link, "deg")))
            caption.before = trim_marks(span_between(header.data, link.data));
        if (caption.before.size)
            out[count++] = caption;
    }
    return count;
}

Span caption_unit(Buffer *out, Caption caption)
{
    const Span unit = caption.unit;
    const bool is_bare = caption.place == PLACE_BARE && !span_starts(unit, SPAN("deg"));
    const bool is_gauge = span_ends(unit, SPAN("_g")) || span_ends(unit, SPAN("_a"));
    out->size = 0;
    for (size_t i = 0; i < unit.size; i++) {
        const char c = unit.data[i];
        if (is_bare && i && i + 1 == unit.size && strchr("23", unit.data[i - 1]) &&
            strchr("hsdHSD", c))
            buffer_add_char(out, '/');
        if (c != '_')
            buffer_add_char(out, c);
        else if (is_bare && !is_gauge)
            buffer_add_char(out, '/');
    }
    return buffer_span(out);
}

static void add_words(Buffer *out, Span text, bool by_capitals)
{
    bool is_apart = true;
    for (size_t i = 0; i < text.size; i++) {
        const char c = text.data[i];
        const bool begins_word = by_capitals && i && is_capital(c) && i + 1 < text.size &&
                                 is_small(text.data[i + 1]) && ascii_is_letter(text.data[i - 1]);
        // The capital of pH or kW begins no word.
        is_apart |= is_gap(c) || begins_word ||
                    (by_capitals && i > 1 && is_capital(c) && is_small(text.data[i - 1]) &&
                     is_small(text.data[i - 2]));
        if (is_gap(c))
            continue;
        if (is_apart && out->size)
            buffer_add_char(out, ' ');
        buffer_add_char(out, (char)(begins_word ? ascii_lower(c) : c));
        is_apart = false;
    }
}

Span caption_label(Buffer *out, Caption caption)
{
    out->size = 0;
    add_words(out, caption.before, is_camel_case(caption.before));
    add_words(out, caption.after, false);
    return buffer_span(out);
}
