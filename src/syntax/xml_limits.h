// The limits that all XML is held to, so that a small file cannot use up the memory or the stack.
#ifndef SYNTAX_XML_LIMITS_H
#define SYNTAX_XML_LIMITS_H

#include "base/span.h"

enum {
    MAX_NESTING = 1000, ///< This applies to the brackets of Turtle too.
    MAX_ENTITY_DEPTH = 16,
    MAX_ENTITY_SIZE = 1 << 20,
    // A short reference to a long namespace, in every attribute, stays well below this.
    FREE_EXPANSION = 16 << 20,
    MAX_EXPANSION_RATIO = 20,
};

/// Checks the expanded size of one entity, and the `total` size of all that were expanded in the
/// first `read` bytes of a file.
static inline RdlStatus xml_limit_entities(uint64_t size, uint64_t total, uint64_t read)
{
    if (size > MAX_ENTITY_SIZE)
        return FAIL(RDL_BAD_INPUT,
                    "an entity expands beyond the limit of %d MB, or through more than %d others",
                    MAX_ENTITY_SIZE >> 20, MAX_ENTITY_DEPTH);
    if (total > FREE_EXPANSION + read * MAX_EXPANSION_RATIO)
        return FAIL(RDL_BAD_INPUT, "entities expand the file more than the limit of %d times",
                    MAX_EXPANSION_RATIO);
    return RDL_OK;
}

#define TOO_DEEP "nesting is deeper than the limit of %d"
#define PARAMETER_ENTITY_REFUSED "parameter entities are refused, as they can read other files"
#define EXTERNAL_ENTITY_REFUSED \
    "the entity \"%.*s\" has no value in quotes; external entities are refused"

#endif
