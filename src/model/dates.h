// Dates, as ISO 8601 literals or as nodes with the attributes of 5.2.18.8.
#ifndef MODEL_DATES_H
#define MODEL_DATES_H

#include "base/instant.h"
#include "model/view.h"

#define GREGORIAN_IRI NS_DM "RepresentationOfGregorianDateAndUtcTime"

extern const char *const date_attributes[DATE_FIELDS];

typedef enum {
    DATE_ABSENT, ///< The term is not a date, and is not marked as one.
    DATE_REAL,
    DATE_UNREAL,
} DateReading;

DateReading dates_read(Date *out, View *view, Id term);

/// Whether a literal's datatype is one for dates.
bool dates_is_datatype(const char *datatype);

#endif
