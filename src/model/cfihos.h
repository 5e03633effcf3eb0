// The terms in which rdf/layouts/cfihos.ttl states what the CFIHOS library says of its classes.
// Each is the predicate of a plain statement, so read it from every term of a thing.
#ifndef MODEL_CFIHOS_H
#define MODEL_CFIHOS_H

#include "base/namespaces.h"

/// From a class to the text of its abstract indicator: "yes" or "no", in any case. A class that is
/// both a tag class and an equipment class may have one of each.
#define CFIHOS_ABSTRACT NS_CFIHOS "abstract"

/// From a tag class to each equipment class that may serve it. That is often the class itself.
#define CFIHOS_ALLOWED_EQUIPMENT_CLASS NS_CFIHOS "allowedEquipmentClass"

/// From a class to a text such as "ISO 14224:2016: PUCE": another library, and the code there.
#define CFIHOS_EQUIVALENT NS_CFIHOS "equivalent"

/// From a property to its data type as a text: "Number", "Text", "Boolean" or "Date".
#define CFIHOS_DATA_TYPE NS_CFIHOS "dataType"

/// From a property to its picklist, whose members are the options.
#define CFIHOS_PICKLIST NS_CFIHOS "picklist"

/// From a property to the short code of its dimension, as a text such as "PRESS".
#define CFIHOS_DIMENSION NS_CFIHOS "dimension"

/// From a dimension to its short code. A unit has its dimension as its dm:hasDomain.
#define CFIHOS_DIMENSION_CODE NS_CFIHOS "dimensionCode"

#endif
