#include "base/number.h"

#include "base/text.h"

#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static size_t skip_sign(Span text, size_t at)
{
    return at + (at < text.size && (text.data[at] == '+' || text.data[at] == '-'));
}

static size_t skip_digits(Span text, size_t at)
{
    while (at < text.size && ascii_is_digit(text.data[at]))
        at++;
    return at;
}

size_t number_size(Span text)
{
    const size_t start = skip_sign(text, 0);
    size_t end = skip_digits(text, start);
    const bool has_point = end < text.size && text.data[end] == '.';
    if (has_point)
        end = skip_digits(text, end + 1);
    if (end - start == has_point)
        return 0;
    if (end == text.size || ascii_lower(text.data[end]) != 'e')
        return end;
    const size_t exponent = skip_sign(text, end + 1);
    return skip_digits(text, exponent) > exponent ? skip_digits(text, exponent) : end;
}

/// glibc hands out one static object for this locale, so it neither fails nor needs freeing.
static locale_t plain_locale(void)
{
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

double number_parse(Span text)
{
    text = text_trim(text);
    if (!text.size || number_size(text) != text.size)
        return NAN;
    char brief[64];
    char *copy = text.size < sizeof brief ? brief : malloc(text.size + 1);
    if (!copy)
        return NAN;
    memcpy(copy, text.data, text.size);
    copy[text.size] = '\0';
    const double value = strtod_l(copy, NULL, plain_locale());
    if (copy != brief)
        free(copy);
    return value;
}

bool number_is_integer(Span text)
{
    text = text_trim(text);
    return skip_sign(text, 0) < text.size && skip_digits(text, skip_sign(text, 0)) == text.size;
}

enum {
    FINEST_FRACTION = 64
};

/// The size of whichever of the marks stands at `at`; or 0.
static size_t mark_size(Span text, size_t at, const char *const *marks)
{
    for (; *marks; marks++)
        if (span_starts(span_from(text, at), span_of(*marks)))
            return strlen(*marks);
    return 0;
}

/// A fraction that is one character.
static Fraction fraction_sign(Span text)
{
    static const struct {
        const char *sign;
        double value;
    } signs[] = {{"½", 1 / 2.0}, {"¼", 1 / 4.0}, {"¾", 3 / 4.0}, {"⅛", 1 / 8.0}, {"⅜", 3 / 8.0},
                 {"⅝", 5 / 8.0}, {"⅞", 7 / 8.0}, {"⅓", 1 / 3.0}, {"⅔", 2 / 3.0}};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (span_starts(text, span_of(signs[i].sign)))
            return (Fraction){strlen(signs[i].sign), signs[i].value, false};
    return (Fraction){0};
}

static Fraction proper_fraction(Span text)
{
    const size_t slash = skip_digits(text, 0);
    const size_t below = slash + mark_size(text, slash, (const char *[]){"/", "\u2044", NULL});
    const size_t end = skip_digits(text, below);
    if (!slash || end == below || text.data[0] == '0' || text.data[below] == '0')
        return fraction_sign(text);
    const double numerator = number_parse((Span){text.data, slash});
    const double denominator = number_parse((Span){text.data + below, end - below});
    const bool goes_on =
        end + 1 < text.size && strchr("/.,-", text.data[end]) && ascii_is_digit(text.data[end + 1]);
    if (goes_on || numerator >= denominator || fmod(FINEST_FRACTION, denominator) != 0 ||
        fmod(numerator, 2) == 0)
        return (Fraction){0};
    return (Fraction){end, numerator / denominator, text.data[slash] == '/'};
}

Fraction number_fraction(Span text)
{
    const size_t start = skip_sign(text, 0);
    Fraction fraction = proper_fraction(span_from(text, start));
    size_t before = start;
    if (!fraction.size) {
        const size_t end = skip_digits(text, start);
        const size_t space = mark_size(text, end, (const char *[]){" ", "\u00A0", "\u202F", NULL});
        before = end + (space ? space : mark_size(text, end, (const char *[]){"-", ".", NULL}));
        fraction = proper_fraction(span_from(text, before));
        if (end == start || !fraction.size)
            return (Fraction){0};
        fraction.value += number_parse((Span){text.data + start, end - start});
        fraction.is_doubtful = before > end && !space;
    }
    fraction.size += before;
    fraction.value *= text.data[0] == '-' ? -1 : 1;
    return fraction;
}

bool number_follows_solidus(Span rest)
{
    return span_starts(rest, SPAN("/")) && number_size(text_trim(span_from(rest, 1)));
}

static NumberText format(double value, int precision, bool scientific)
{
    NumberText out;
    const locale_t callers = uselocale(plain_locale());
    (void)snprintf(out.text, sizeof out.text, scientific ? "%.*e" : "%.*g",
                   MIN(precision, DBL_DECIMAL_DIG), value);
    uselocale(callers);
    return out;
}

NumberText number_format(double value, int digits)
{
    return format(value, digits, false);
}

NumberText number_scientific(double value, int digits)
{
    return format(value, digits - 1, true);
}

/// Writes a number of up to four decimals as "%.15g" does, but sooner. False for any other number.
static bool format_short(NumberText *out, double value)
{
    const double scaled = round(fabs(value) * 1e4);
    if (!(scaled >= 1 && scaled < 1e14) || scaled / 1e4 != fabs(value))
        return false;
    char digits[sizeof out->text];
    char *const end = digits + sizeof digits;
    char *start = end;
    uint64_t rest = (uint64_t)scaled;
    for (int place = -4; rest || place <= 0; place++, rest /= 10) {
        if (!place && start != end)
            *--start = '.';
        if (place >= 0 || start != end || rest % 10)
            *--start = (char)('0' + rest % 10);
    }
    if (value < 0)
        *--start = '-';
    memcpy(out->text, start, (size_t)(end - start));
    out->text[end - start] = '\0';
    return true;
}

NumberText number_exact(double value)
{
    NumberText out;
    if (format_short(&out, value))
        return out;
    out = number_format(value, DBL_DIG);
    for (int digits = DBL_DIG;
         digits < DBL_DECIMAL_DIG && number_parse(span_of(out.text)) != value;)
        out = number_format(value, ++digits);
    return out;
}
