// The value of an expression: a term, with what it means to the operators.
#ifndef SPARQL_DATUM_H
#define SPARQL_DATUM_H

#include "sparql/decimal.h"
#include "sparql/duration.h"
#include "sparql/engine.h"

/// This enumeration is a ranking, and code compares its members. They are in the order of ORDER BY:
/// unbound values, blank nodes, IRIs and then literals. The numbers are in the order of their
/// promotion, and they and the booleans come before all other literals. ORDER BY sorts all numbers
/// together, and likewise dates and dateTimes.
typedef enum {
    DATUM_ERROR, ///< Or unbound.
    DATUM_BLANK,
    DATUM_IRI,
    DATUM_INTEGER,
    DATUM_DECIMAL,
    DATUM_FLOAT,
    DATUM_DOUBLE,
    DATUM_BOOLEAN,
    DATUM_DATE_TIME,
    DATUM_DATE,
    DATUM_TIME,
    DATUM_DURATION,
    DATUM_STRING, ///< With a language or without.
    DATUM_OTHER,  ///< A literal of another datatype, or one that is ill-formed.
} DatumKind;

typedef struct Datum {
    DatumKind kind;
    Id id;     ///< Or 0 if it has none yet.
    Term term; ///< A number or a boolean that was computed has no text until datum_term().
    union {
        bool truth;
        Decimal exact;
        double real;
        Duration duration;
        struct {
            Instant instant;
            int16_t offset; ///< Minutes ahead of UTC.
            bool has_zone;
        };
    };
} Datum;

#define NO_DATUM ((Datum){.kind = DATUM_ERROR})

Datum datum_of_term(Term term);

/// For the IRI of one of the three datatypes of durations.
DurationType datum_duration_type(const char *datatype);

/// 0 gives NO_DATUM.
Datum datum_of_id(const Engine *engine, Id id);

static inline Datum datum_boolean(bool truth)
{
    return (Datum){.kind = DATUM_BOOLEAN, .truth = truth};
}

static inline Datum datum_integer(int64_t number)
{
    return (Datum){.kind = DATUM_INTEGER, .exact = number * DECIMAL_ONE};
}

static inline Datum datum_real(DatumKind kind, double number)
{
    return (Datum){.kind = kind, .real = kind == DATUM_FLOAT ? (float)number : number};
}

/// The text is borrowed.
static inline Datum datum_string(Span text, const char *language)
{
    return (Datum){.kind = DATUM_STRING, .term = {TERM_LITERAL, text, language, NULL}};
}

static inline bool datum_is_number(const Datum *datum)
{
    return datum->kind >= DATUM_INTEGER && datum->kind <= DATUM_DOUBLE;
}

static inline bool datum_is_exact(const Datum *datum)
{
    return datum->kind == DATUM_INTEGER || datum->kind == DATUM_DECIMAL;
}

static inline bool datum_is_dated(const Datum *datum)
{
    return datum->kind == DATUM_DATE_TIME || datum->kind == DATUM_DATE;
}

static inline bool datum_is_time(const Datum *datum)
{
    return datum_is_dated(datum) || datum->kind == DATUM_TIME;
}

static inline double datum_to_double(const Datum *number)
{
    return datum_is_exact(number) ? decimal_to_double(number->exact) : number->real;
}

/// The fewest significant digits that tell a float or a double from its neighbours.
int datum_digits(const Datum *real);

/// A copy of text that lasts until expression_begin().
Span datum_copy(Engine *engine, Span text);

Term datum_term(Engine *engine, Datum *datum);

/// The term that a variable takes for it, as terms_thing() gives it. 0 for an error.
Id datum_id(Engine *engine, Datum *datum);

/// Makes its text last as long as the query.
void datum_keep(Engine *engine, Datum *datum);

/// The effective boolean value (17.2.2).
Datum datum_truth(const Datum *datum);

/// `sign` is one of + - * /.
Datum datum_arithmetic(Engine *engine, char sign, Datum a, Datum b);

/// The result of a comparison. Where the order is in doubt, it has a bit for each that may hold.
typedef enum {
    COMPARED_LESS = 1,
    COMPARED_EQUAL = 2,
    COMPARED_GREATER = 4,
    COMPARED_NAN = 8,
    COMPARED_ERROR = 16
} Compared;

static inline Compared compared(int order)
{
    return order < 0 ? COMPARED_LESS : order > 0 ? COMPARED_GREATER : COMPARED_EQUAL;
}

/// As the operator < does.
Compared datum_compare(const Datum *a, const Datum *b);

/// As the operator = does.
Datum datum_equal(Engine *engine, Datum *a, Datum *b);

bool datum_same_term(Engine *engine, Datum *a, Datum *b);

/// As ORDER BY does. It is a total order.
int datum_order(const Datum *a, const Datum *b);

#endif
