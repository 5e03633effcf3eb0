// Where a finding is to be corrected: in which row, and in the value of which property.
#include "check/check.h"
#include "reason/quantity/values.h"

/// The node of the value or the relationship that a finding is about, or 0. A detail may be any
/// number, so it counts only if it refers to the thing.
static Id node_of(View *view, const Finding *finding)
{
    if (finding->source || !finding->detail)
        return finding->source;
    SCAN_EACH (scan, view_quads(view, finding->detail))
        if (scan.tuple.at[OBJECT] == finding->thing ||
            view_thing(view, scan.tuple.at[OBJECT]) == finding->thing)
            return finding->detail;
    return 0;
}

Origin finding_origin(Checker *checker, const Finding *finding)
{
    View *view = checker->view;
    const Origin origin = origin_of(view, node_of(view, finding));
    return origin.row && (finding->source || !origin.is_own) ? origin
                                                             : origin_of(view, finding->thing);
}

RdlStatus finding_property(Id *out, Checker *checker, const Finding *finding)
{
    *out = finding->property;
    const Id node = *out ? 0 : node_of(checker->view, finding);
    if (!node || !scan_finds(facts_from(checker->view, FACT_POSSESSOR, node)))
        return RDL_OK;
    Values values = {0};
    const RdlStatus status = values_add(&values, checker->reasoner, node, finding->thing);
    *out = values.count ? values.items[0].property : 0;
    free(values.items);
    return status;
}

void check_add_place(Buffer *out, Checker *checker, Id node)
{
    const Origin origin = origin_of(checker->view, node);
    if (!origin.row)
        return;
    buffer_printf(out, " (%.*s", SPAN_QUOTE(origin.file));
    if (origin.sheet.size)
        buffer_printf(out, ", sheet %.*s", SPAN_QUOTE(origin.sheet));
    buffer_printf(out, ", row %u)", (unsigned)origin.row);
}
