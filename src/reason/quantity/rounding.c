#include "reason/quantity/rounding.h"

#include <math.h>

#define FEWEST_DIGITS 4

/// Whether `rounded` is `exact` to all the digits that it has.
static bool is_rounded(double rounded, double exact)
{
    if (rounded == 0 || !isfinite(rounded) || !isfinite(exact))
        return false;
    const double first_place = pow(10, floor(log10(fabs(rounded))));
    for (int digits = 1; digits < 15; digits++) {
        const double last_place = first_place / pow(10, digits - 1);
        if (fabs(remainder(rounded, last_place)) < last_place * 1e-3)
            return digits >= FEWEST_DIGITS && fabs(rounded - exact) <= last_place / 2;
    }
    return false;
}

bool measure_is_rounded(Measure measure, Amount a, Amount b)
{
    Scales *scales = &measure.reasoner->scales;
    return a.scale && b.scale && scales_entry(scales, a.scale) != scales_entry(scales, b.scale) &&
           (is_rounded(b.number, measure_convert(measure, a, b.scale)) ||
            is_rounded(a.number, measure_convert(measure, b, a.scale)));
}
