// The assemblies of ISO 10303. A usage relates two definitions, each definition is of a version,
// and each version is of a product. Users know the product, which has the name.
#ifndef REASON_TIME_ASSEMBLY_H
#define REASON_TIME_ASSEMBLY_H

#include "reason/time/presence.h"

/// As presence_joined(), for parts or wholes. A product or a version stands for its definitions,
/// and a definition in the answer is replaced by its product.
RdlStatus assembly_joined(Tuples *out, Reasoner *reasoner, Id thing, Joined how, bool direct);

#endif
