// Printing parts, wholes and connections, with their numbers where they are about a class.
#ifndef RDL_TOOL_STRUCTURE_H
#define RDL_TOOL_STRUCTURE_H

#include "query.h"

/// Prints the list that the query gives for the first argument.
Exit print_structure(const Call *call, ListQuery query);

#endif
