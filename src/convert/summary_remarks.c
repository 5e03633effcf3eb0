// The remarks of a handover are compared as what their cells said of a tag or of equipment.
#include "convert/summary.h"
#include "model/handover.h"

RdlStatus summary_find_remarks(Summary *summary)
{
    View *view = &summary->reasoner->view;
    const Id type = view_find(view, NS_RDF "type");
    for (RemarkKind kind = 0; kind < REMARK_KINDS; kind++) {
        SCAN_EACH (scan, scan_at(view->txn, INDEX_POS,
                                 TUPLE(type, view_find(view, remark_types[kind])), 2)) {
            TRY(bitset_add(&summary->remarks, scan.tuple.at[POS_SUBJECT]));
            TRY(bitset_add(&summary->source.auxiliary, scan.tuple.at[POS_SUBJECT]));
        }
    }
    return RDL_OK;
}

static const char *text_of(Summary *summary, Id literal)
{
    return literal ? dictionary_term(summary->reasoner->view.txn, literal).text.data : "";
}

static RdlStatus add_remark(Summary *summary, RemarkKind kind, const Remark *remark)
{
    const bool is_value = remark->about && remark->property;
    if (is_value && (kind == REMARK_PENDING || kind == REMARK_NOT_APPLICABLE))
        return summary_add(summary, remark->about, item_value, remark->property,
                           kind == REMARK_PENDING ? "TBC" : "NA");
    if (remark->about && kind == REMARK_UNKNOWN_CLASS)
        return summary_add(summary, remark->about, "classification", 0,
                           text_of(summary, remark->text));
    // A value with an unknown unit or property is stated, and a filled field has a statement.
    if (kind == REMARK_UNKNOWN_UNIT || (is_value && kind == REMARK_UNKNOWN_PROPERTY) ||
        kind == REMARK_EMPTY_FIELD || !remark->message)
        return RDL_OK;
    return summary_add(summary, remark->about ? remark->about : remark->node, item_remark, 0,
                       text_of(summary, remark->message));
}

RdlStatus summary_add_remarks(Summary *summary)
{
    for (RemarkKind kind = 0; kind < REMARK_KINDS; kind++)
        REMARKS_EACH(remarks, &summary->reasoner->view, kind)
    TRY(add_remark(summary, kind, &remarks.remark));
    return RDL_OK;
}
