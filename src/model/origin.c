#include "model/origin.h"

#include "store/origins.h"

/// The name of the file follows this, and then that of the sheet after SEPARATOR. It is an IRI
/// because those are never forgotten. No statement has it, so nothing in it is escaped.
#define NS_ORIGIN "urn:rdlstore:origin:"
#define SEPARATOR "//"

static Origin origin_of_term(Txn *txn, Id term)
{
    Scan scan = scan_at(txn, INDEX_ORIGINS, TUPLE(term), 1);
    const Span iri =
        scan_next(&scan) ? dictionary_term(txn, scan.tuple.at[ORIGIN_SHEET]).text : SPAN("");
    if (!span_starts(iri, SPAN(NS_ORIGIN)))
        return (Origin){SPAN(""), SPAN(""), 0, false};
    const Span names = span_from(iri, strlen(NS_ORIGIN));
    const char *separator = span_find(names, SPAN(SEPARATOR));
    return (Origin){separator ? span_between(names.data, separator) : names,
                    separator ? span_between(separator + strlen(SEPARATOR), span_end(names))
                              : SPAN(""),
                    scan.tuple.at[ORIGIN_ROW], scan.tuple.at[ORIGIN_IS_OWN]};
}

Origin origin_of(View *view, Id node)
{
    Origin origin = origin_of_term(view->txn, node);
    for (SameScan same = same_as(view, node); node && !origin.row && same_next(&same);)
        origin = origin_of_term(view->txn, same.scan.tuple.at[FAR]);
    return origin;
}

static RdlStatus add_sheet(Id *out, Batch *batch, StatedRow row)
{
    Buffer iri = {0};
    buffer_printf(&iri, NS_ORIGIN "%s%s%s", row.file, row.sheet ? SEPARATOR : "",
                  row.sheet ? row.sheet : "");
    RdlStatus status = buffer_status(&iri);
    if (status == RDL_OK)
        status = batch_term(out, batch, term_iri(buffer_span(&iri)));
    buffer_free(&iri);
    return status;
}

RdlStatus origin_note(Batch *batch, Id *sheet, StatedRow row)
{
    Id last = 0;
    for (size_t i = row.first_quad; i < batch->quads.count; i++) {
        const Id node = batch->quads.items[i].at[SUBJECT];
        if (node == last)
            continue;
        TRY(*sheet ? RDL_OK : add_sheet(sheet, batch, row));
        TRY(VEC_PUSH(&batch->origins, TUPLE(node, *sheet, row.row, node == row.own)));
        last = node;
    }
    return RDL_OK;
}
