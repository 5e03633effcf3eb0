// Our own functions, which ask the reasoners about amounts and times.
#include "base/namespaces.h"
#include "base/number.h"
#include "model/names.h"
#include "reason/quantity/values.h"
#include "reason/time/plans.h"
#include "sparql/functions.h"

#include <math.h>

enum {
    REASONING_WORK = 256
};

/// The term in the store that a datum is, or 0.
static Id stored(Engine *engine, Datum *datum)
{
    const Id id = datum->kind <= DATUM_IRI ? datum_id(engine, datum) : 0;
    return id & LOCAL_TERM ? 0 : id;
}

static RdlStatus resolve_property(Id *out, Engine *engine, Span name)
{
    Ids found = {0};
    const RdlStatus status = names_resolve(&found, &engine->reasoner->view, engine->prefixes, name);
    *out = found.count == 1 ? found.items[0] : 0;
    free(found.items);
    if (status != RDL_OK || *out)
        return status;
    return found.count ? FAIL(RDL_AMBIGUOUS, "the property \"%.*s\" is ambiguous; give its IRI",
                              SPAN_QUOTE(name))
                       : FAIL(RDL_NOT_FOUND, "no property is called \"%.*s\"", SPAN_QUOTE(name));
}

/// A unit or a property, by IRI or by name. A name that fits nothing stops the query, which would
/// otherwise just lack rows.
static Id named(Engine *engine, Datum *datum, bool is_unit)
{
    if (datum->kind != DATUM_STRING)
        return stored(engine, datum);
    Id number = 0;
    Id thing = 0;
    buffer_add_char(&engine->text, is_unit ? 'u' : 'p');
    buffer_add(&engine->text, datum->term.text);
    if (!engine_check(engine,
                      interner_add(&number, &engine->names, function_text(engine, NULL).term.text)))
        return 0;
    if (number <= engine->named.count)
        return engine->named.items[number - 1];
    const RdlStatus status = is_unit ? scales_named(&thing, &engine->reasoner->scales,
                                                    engine->prefixes, datum->term.text)
                                     : resolve_property(&thing, engine, datum->term.text);
    return engine_check(engine, status) && engine_check(engine, VEC_PUSH(&engine->named, thing))
               ? thing
               : 0;
}

static bool read_time(Moment *out, Engine *engine, Datum *datum)
{
    const Span text = datum_term(engine, datum).text;
    return engine->status == RDL_OK && engine_check(engine, moment_parse(out, text));
}

static Datum exists_at(Arguments *arguments)
{
    enum {
        THING,
        TIME
    };
    Engine *engine = arguments->engine;
    const Id thing = stored(engine, &arguments->at[THING]);
    Moment at;
    if (!read_time(&at, engine, &arguments->at[TIME]) || !thing ||
        !engine_tick(engine, REASONING_WORK))
        return NO_DATUM;
    // A plan for an actual thing may come about, but need not.
    if (engine->reasoner->actual
            ? plan_is_planned(engine->reasoner, thing)
            : arguments->variant && plan_is_for_actual(engine->reasoner, thing))
        return datum_boolean(false);
    const Extent extent =
        timeline_extent(&engine->reasoner->timeline, view_thing(&engine->reasoner->view, thing));
    return datum_boolean(extent_holds(&extent, at, arguments->variant));
}

/// NAN unless all the sure values of the property are one amount.
static double only_amount(Reasoner *reasoner, const Values *values, Id property, Id scale)
{
    double found = NAN;
    VEC_EACH (const Value, value, values) {
        const Element *element = value->quantity.elements;
        if (value->uncertain || value->quantity.count != 1 || element->is_range ||
            !property_is_kind_of(reasoner, value->property, property))
            continue;
        const double number =
            measure_convert(measure_for(reasoner, value->property), element->low, scale);
        if (isnan(number) || (!isnan(found) && number != found))
            return NAN;
        found = number;
    }
    return found;
}

static Datum value_of(Arguments *arguments)
{
    enum {
        THING,
        PROPERTY,
        UNIT,
        TIME
    };
    Engine *engine = arguments->engine;
    Reasoner *reasoner = engine->reasoner;
    const Id thing = stored(engine, &arguments->at[THING]);
    const Id property = named(engine, &arguments->at[PROPERTY], false);
    const Id scale = engine->status == RDL_OK ? named(engine, &arguments->at[UNIT], true) : 0;
    const bool timed = arguments->at[TIME].kind != DATUM_ERROR;
    if (!thing || !property || !scale ||
        (timed && !read_time(&reasoner->at, engine, &arguments->at[TIME])))
        return NO_DATUM;
    Values values = {0};
    reasoner->timed = timed;
    const bool read = engine_check(engine, values_of(&values, reasoner, thing));
    reasoner->timed = reasoner->surely = false;
    const double number =
        read ? only_amount(reasoner, &values, view_thing(&reasoner->view, property), scale) : NAN;
    free(values.items);
    return engine_tick(engine, REASONING_WORK) && !isnan(number) ? datum_real(DATUM_DOUBLE, number)
                                                                 : NO_DATUM;
}

static Datum convert(Arguments *arguments)
{
    enum {
        AMOUNT,
        FROM_UNIT,
        TO_UNIT
    };
    Engine *engine = arguments->engine;
    Datum *given = &arguments->at[AMOUNT];
    const Id from = named(engine, &arguments->at[FROM_UNIT], true);
    const Id to = engine->status == RDL_OK ? named(engine, &arguments->at[TO_UNIT], true) : 0;
    const Amount amount = {true,
                           datum_is_number(given) ? datum_to_double(given)
                                                  : number_parse(datum_term(engine, given).text),
                           from, 0, 0};
    const double number =
        from && to ? scales_convert(&engine->reasoner->scales, amount, to, false) : NAN;
    return isnan(number) ? NO_DATUM : datum_real(DATUM_DOUBLE, number);
}

const Function plant_functions[] = {
    {NS_FUNCTION "value", 3, "aaal", .call = value_of},
    {NS_FUNCTION "convert", 3, "laa", .call = convert},
    {NS_FUNCTION "existsAt", 2, "al", exists_at, .variant = true},
    {NS_FUNCTION "mayExistAt", 2, "al", exists_at, .variant = false},
    {0},
};
