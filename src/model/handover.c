#include "model/handover.h"

const char *const handover_types[HANDOVER_KINDS] = {
    [HANDOVER_TAG] = (NS_DM "FunctionalPhysicalObject"),
    [HANDOVER_EQUIPMENT] = (NS_DM "MaterializedPhysicalObject"),
    [HANDOVER_MODEL_PART] = (NS_HANDOVER "ModelPart"),
    [HANDOVER_PLANT] = (NS_HANDOVER "Plant"),
    [HANDOVER_PROCESS_UNIT] = (NS_HANDOVER "ProcessUnit")};

const char *const remark_types[REMARK_KINDS] = {
    [REMARK_PENDING] = (NS_HANDOVER "Pending"),
    [REMARK_NOT_APPLICABLE] = (NS_HANDOVER "NotApplicable"),
    [REMARK_UNKNOWN_UNIT] = (NS_HANDOVER "UnknownUnit"),
    [REMARK_UNKNOWN_CLASS] = (NS_HANDOVER "UnknownClass"),
    [REMARK_UNKNOWN_PROPERTY] = (NS_HANDOVER "UnknownProperty"),
    [REMARK_NO_SUCH_THING] = (NS_HANDOVER "NoSuchThing"),
    [REMARK_AMBIGUOUS] = (NS_HANDOVER "Ambiguous"),
    [REMARK_EMPTY_FIELD] = (NS_HANDOVER "EmptyField"),
    [REMARK_BAD_FIELD] = (NS_HANDOVER "BadField"),
    [REMARK_REPEATED] = (NS_HANDOVER "Repeated"),
    [REMARK_OWN_PARENT] = (NS_HANDOVER "OwnParent")};

HandoverKind handover_kind(View *view, Id thing)
{
    RELATED_EACH (type, view, FACT_CLASSIFICATION, thing, false)
        for (HandoverKind kind = HANDOVER_TAG; kind < HANDOVER_KINDS; kind++)
            if (view_is(view, type.other, handover_types[kind]))
                return kind;
    return HANDOVER_NONE;
}

Id remark_stands_in_for(View *view, Id node)
{
    // This is asked of every possessor in a selection, so it reads none of their other statements.
    const Id text = view_find(view, NS_HANDOVER "text");
    SCAN_EACH (scan, text ? quads_with(view->txn, node, text) : scan_none())
        if (scan_finds(facts_to(view, FACT_POSSESSOR, node)))
            return scan.tuple.at[OBJECT];
    return 0;
}

Remarks remarks_start(View *view, RemarkKind kind)
{
    const Tuple typed = TUPLE(view_find(view, NS_RDF "type"), view_find(view, remark_types[kind]));
    return (Remarks){.view = view, .scan = scan_at(view->txn, INDEX_POS, typed, 2)};
}

bool remarks_next(Remarks *remarks)
{
    View *view = remarks->view;
    while (scan_next(&remarks->scan)) {
        const Id node = remarks->scan.tuple.at[POS_SUBJECT];
        if (node == remarks->remark.node) // It is in several graphs.
            continue;
        const Id awaited = view_object(view, node, NS_HANDOVER "awaits");
        if (awaited && handover_kind(view, awaited))
            continue;
        remarks->remark = (Remark){node,
                                   view_object(view, node, NS_HANDOVER "about"),
                                   view_object(view, node, NS_HANDOVER "property"),
                                   view_object(view, node, NS_HANDOVER "field"),
                                   view_object(view, node, NS_HANDOVER "text"),
                                   view_object(view, node, NS_HANDOVER "message")};
        return true;
    }
    return false;
}
