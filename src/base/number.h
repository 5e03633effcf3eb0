// Real numbers as text, whatever the locale.
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include "base/span.h"

/// The length of the decimal number, with any sign and exponent, that `text` begins with; or 0.
size_t number_size(Span text);

/// Reads a decimal number that may have spaces round it. Anything else gives NAN.
double number_parse(Span text);

bool number_is_integer(Span text);

typedef struct {
    size_t size; ///< Of its text; 0 if there is no fraction.
    double value;
    bool is_doubtful; ///< Like 3/4, it could be two numbers or a date, unless its unit tells.
} Fraction;

/// The fraction that `text` begins with: 1/2, 1 1/2, 1-1/2, 1.1/2, ¾ or 1½. One with a solidus is
/// proper, in its lowest terms, and counts halves, quarters and so on to 64ths.
Fraction number_fraction(Span text);

/// Whether the text after a number is a solidus and another number, as in 120 / 200.
bool number_follows_solidus(Span rest);

typedef struct {
    char text[32];
} NumberText;

/// As "%.*g".
NumberText number_format(double value, int digits);

/// As "%e", with so many significant digits.
NumberText number_scientific(double value, int digits);

/// The fewest digits that read back as the same number.
NumberText number_exact(double value);

#endif
