/** @file
 * Tracing between products, analyses and requirements in STEP data.
 *
 * A trace leads from a product to the results of its analyses and back (ISO 10303-53 and -107),
 * and through the parts into which a requirement is decomposed (ISO 10303-1740).
 */
#ifndef RDL_TRACE_H
#define RDL_TRACE_H

#include "rdl/thing.h"

/** Lists everything that follows from `thing`, and everything that it follows from.
 *
 * The rows are RdlEntry, ordered by depth, then by label, and then by IRI. In each row,
 * `upstream`, `relation` and `from` say how it was reached. The call uses the options `direct`
 * and `limit`. */
RDL_API RdlStatus rdl_trace(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                            const RdlListOptions *options);

#endif
