// What the commands about quantities share.
#ifndef RDL_TOOL_AMOUNTS_H
#define RDL_TOOL_AMOUNTS_H

#include "query.h"

extern const Option option_unit;

typedef RdlStatus (*ValueQuery)(RdlList **, RdlSnapshot *, RdlId, const RdlValueOptions *);

/// Reads the options of a query, including --unit and --at.
RdlValueOptions value_options(const Call *call);

/// A number, or null for NAN.
json_t *json_number(double number);

/// The members that every row of a value has, and those of `thing`.
json_t *json_value(const RdlValue *value, const RdlThing *thing);

/// Appends a row for each value that the query gives, each named after its property.
Exit append_values(json_t *rows, const Call *call, ValueQuery query, RdlId thing,
                   const RdlValueOptions *options);

/// Leaves `out` alone if the option was not given.
Exit option_thing(RdlId *out, const Call *call, const Option *option);

#endif
