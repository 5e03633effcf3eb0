// Exporting a snapshot with the writer that the table of formats names, and listing the formats.
#include "api/graph.h"
#include "api/handles.h"
#include "api/staging.h"
#include "convert/class_sheet.h"
#include "convert/convert.h"
#include "syntax/rdf/writer.h"

static RdlStatus write_converted(Staging *staging, Conversion conversion, RdfWriter writer)
{
    TRY(prefixes_remember(staging->txn, SPAN("id"), SPAN(NS_MINTED)));
    TRY(prefixes_remember(staging->txn, SPAN("express"), SPAN(NS_EXPRESS)));
    conversion.take = staging_add_if_full;
    conversion.finish = staging_add;
    conversion.data = staging;
    TRY(convert(&conversion));
    writer.one_graph = false;
    return rdf_write(&writer, staging->txn);
}

static RdlStatus target_named(Target *out, const char *name)
{
    *out = !name ? TARGET_AS_LOADED : !strcmp(name, "owl") ? TARGET_OWL : TARGET_PART2;
    if (*out == TARGET_PART2 && strcmp(name, "part2") != 0)
        return FAIL(RDL_BAD_ARGUMENT, "\"%s\" is no dialect to export as; there are owl and part2",
                    name);
    return RDL_OK;
}

static RdlStatus export_sheet(RdlSnapshot *snapshot, const RdlExportOptions *how, RdfWriter writer)
{
    Id under = 0;
    TRY(snapshot_verify(snapshot, true));
    if (how->graph || how->dialect || how->closure || how->model || how->at)
        return FAIL(RDL_BAD_ARGUMENT, "csv lists the classes of all graphs, as they are stated; it "
                                      "can be limited only to a branch");
    TRY(how->under ? snapshot_term(&under, snapshot, how->under) : RDL_OK);
    return class_sheet_write(&snapshot->reasoner, under, writer.write, writer.data);
}

static RdlStatus export_rdf(RdlSnapshot *snapshot, const RdlExportOptions *how, RdfWriter rdf)
{
    const bool as_loaded = !how->dialect && !how->closure && !how->model && !how->under &&
                           !how->at && !snapshot->reasoner.actual;
    TRY(snapshot_verify(snapshot, !as_loaded));
    if (how->graph)
        TRY(graph_find(&rdf.graph, snapshot->txn, how->graph));
    if (as_loaded)
        return rdf_write(&rdf, snapshot->txn);

    Conversion conversion = {.reasoner = &snapshot->reasoner,
                             .observer = &snapshot->store->observer,
                             .closure = how->closure,
                             .model = how->model,
                             .one_graph = rdf.one_graph,
                             .graph = rdf.graph};
    TRY(target_named(&conversion.target, how->dialect));
    if (how->under)
        TRY(snapshot_term(&conversion.under, snapshot, how->under));
    TRY(snapshot_set_time(snapshot, how->at, false));
    Staging staging;
    RdlStatus status = staging_open(&staging, snapshot->txn, snapshot->store->batch_memory);
    if (status == RDL_OK)
        status = write_converted(&staging, conversion, rdf);
    staging_free(&staging);
    snapshot_set_time(snapshot, NULL, false);
    return status;
}

typedef RdlStatus (*Exporter)(RdlSnapshot *snapshot, const RdlExportOptions *how, RdfWriter writer);

#define EXPORTER(constant, name, flags, detect, read, write, ...) [constant] = (write),
static const Exporter exporters[FORMAT_COUNT] = {FORMAT_TABLE(EXPORTER)};

RdlStatus rdl_export(RdlSnapshot *snapshot, RdlWriter writer, void *data,
                     const RdlExportOptions *options)
{
    REQUIRE(snapshot);
    REQUIRE(writer);
    RdlExportOptions how = {.size = sizeof how};
    TRY(options_read(&how, options));
    RdfWriter rdf = {.one_graph = how.graph != NULL, .write = writer, .data = data};
    TRY(format_named(&rdf.format, how.format ? how.format : "turtle"));
    if (!exporters[rdf.format])
        return FAIL(RDL_BAD_ARGUMENT, "%s is not written; RDF is, and csv, which spreadsheets open",
                    how.format);
    return exporters[rdf.format](snapshot, &how, rdf);
}

#define DESCRIPTION(constant, name, flags, detect, read, write, ...)               \
    {name, (const char *const[]){__VA_ARGS__, NULL}, ((flags)&FORMAT_IS_RDF) != 0, \
     _Generic((write), Exporter                                                    \
              : true, default                                                      \
              : false)},
static const RdlFormat descriptions[] = {FORMAT_TABLE(DESCRIPTION)};

const RdlFormat *rdl_format(size_t index)
{
    return index < COUNT_OF(descriptions) ? &descriptions[index] : NULL;
}

const char *rdl_format_of_path(const char *path)
{
    return path ? format_name(format_of_path(path)) : NULL;
}
