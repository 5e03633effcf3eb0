// The table of file formats. Names, help, messages, detection, loading and export all follow from
// it. It is a macro so that each layer can take the columns that it may know about.
#ifndef SYNTAX_FORMAT_TABLE_H
#define SYNTAX_FORMAT_TABLE_H

typedef enum {
    FORMAT_IS_RDF = 1 << 0,   ///< It is a syntax of RDF, which src/syntax/rdf reads and writes.
    FORMAT_IS_LINES = 1 << 1, ///< It has one statement on each line.
    FORMAT_IS_TABLE = 1 << 2, ///< It is a spreadsheet, whose cells may hold any text.
    /// Its reader looks things up by name, so it runs last, when the facts are up to date.
    FORMAT_NEEDS_FACTS = 1 << 3,
} FormatFlag;

/// The columns are:
/// 1. The constant, which code uses.
/// 2. The name, which users give. It serves as an extension too.
/// 3. The flags.
/// 4. How to detect it: a Detector, which syntax/classify.c must be able to see.
/// 5. How to read it: an Importer, which api/load.c must be able to see. Formats with the same
///    importer are read together. It is NULL for the RDF syntaxes, which are read at once.
/// 6. How to write it: an Exporter, which api/export.c must be able to see; or NULL.
/// 7. The extensions, without their dots. They serve as names too.
// clang-format off
#define FORMAT_TABLE(ROW) \
    ROW(FORMAT_TURTLE, "turtle", FORMAT_IS_RDF, \
        detect_rdf, NULL, export_rdf, "ttl") \
    ROW(FORMAT_NTRIPLES, "ntriples", FORMAT_IS_RDF | FORMAT_IS_LINES, \
        detect_rdf, NULL, export_rdf, "nt") \
    ROW(FORMAT_NQUADS, "nquads", FORMAT_IS_RDF | FORMAT_IS_LINES, \
        detect_rdf, NULL, export_rdf, "nq") \
    ROW(FORMAT_TRIG, "trig", FORMAT_IS_RDF, \
        detect_rdf, NULL, export_rdf, "trig") \
    ROW(FORMAT_RDFXML, "rdfxml", FORMAT_IS_RDF, \
        detect_rdf, NULL, export_rdf, "rdf", "owl", "xml") \
    ROW(FORMAT_CSV, "csv", FORMAT_IS_TABLE | FORMAT_NEEDS_FACTS, \
        detect_csv, import_tables, export_sheet, "csv") \
    ROW(FORMAT_TSV, "tsv", FORMAT_IS_TABLE | FORMAT_NEEDS_FACTS, \
        detect_by_name, import_tables, NULL, "tsv", "tab") \
    ROW(FORMAT_XLSX, "xlsx", FORMAT_IS_TABLE | FORMAT_NEEDS_FACTS, \
        detect_xlsx, import_tables, NULL, "xlsx", "xlsm") \
    ROW(FORMAT_XLS, "xls", FORMAT_IS_TABLE | FORMAT_NEEDS_FACTS, \
        detect_xls, import_tables, NULL, "xls") \
    ROW(FORMAT_EXPRESS, "express", 0, \
        detect_express, import_step, NULL, "exp") \
    ROW(FORMAT_EXCHANGE, "step", 0, \
        detect_exchange, import_step, NULL, "stp", "p21")
// clang-format on

#endif
