#include "import/step/file_schema.h"

#include "base/text.h"
#include "model/step.h"

static bool starts_with(Span name, const char *start)
{
    return ascii_equal_ignoring_case((Span){name.data, MIN(name.size, strlen(start))},
                                     span_of(start));
}

/// Users know an application protocol by its number, which its schema's name may not have.
static const char *protocol_of(Span name)
{
    static const char *const protocols[][2] = {{"automotive_design", " (AP214)"},
                                               {"config_control_design", " (AP203)"},
                                               {"explicit_draughting", " (AP201)"},
                                               {"associative_draughting", " (AP202)"},
                                               {"structural_analysis_design", " (AP209)"},
                                               {"electrotechnical_design", " (AP212)"},
                                               {"functional_data_and_schematic", " (AP221)"},
                                               {"plant_spatial_configuration", " (AP227)"},
                                               {"integrated_cnc_schema", " (AP238)"}};
    for (size_t i = 0; i < COUNT_OF(protocols); i++)
        if (starts_with(name, protocols[i][0]))
            return protocols[i][1];
    return "";
}

/// A conformance class, as in AUTOMOTIVE_DESIGN_CC2, is a part of its schema.
static Span without_conformance_class(Span name)
{
    size_t size = name.size;
    while (size && ascii_is_digit(name.data[size - 1]))
        size--;
    const size_t mark = strlen("_cc");
    return size < name.size && size > mark && starts_with(span_from(name, size - mark), "_cc")
               ? (Span){name.data, size - mark}
               : name;
}

static RdlStatus add_given(Ids *out, Txn *txn, Span name)
{
    const Id schema = step_schema_named(txn, name);
    if (schema)
        return VEC_PUSH(out, schema);
    error_set(
        RDL_BAD_ARGUMENT,
        "the schema option names %.*s, which is not in the store; load its EXPRESS file first "
        "or with this one, and give the name that follows SCHEMA there",
        SPAN_QUOTE(name));
    return error_suggest("schema", NULL);
}

RdlStatus file_schemas(Ids *out, Span *missing, const Import *import, const Exchange *exchange)
{
    if (import->options->schema)
        return add_given(out, import->txn, text_trim(span_of(import->options->schema)));
    VEC_EACH (const Span, name, &exchange->schemas) {
        Id schema = step_schema_named(import->txn, *name);
        schema = schema ? schema : step_schema_named(import->txn, without_conformance_class(*name));
        if (!schema && !missing->size)
            *missing = *name;
        TRY(schema && !ids_have(out, schema) ? VEC_PUSH(out, schema) : RDL_OK);
    }
    // One that is missing matters only if an instance needs it.
    if (out->count)
        return RDL_OK;
    if (!missing->size) {
        error_set(RDL_BAD_INPUT, "the header names no schema in FILE_SCHEMA; name one");
        error_suggest("schema", NULL);
        return exchange_locate(exchange, exchange->rest.data);
    }
    error_set(RDL_BAD_INPUT,
              "the schema %.*s%s is not in the store; load its EXPRESS file first, or with this "
              "one, or name another",
              SPAN_QUOTE(*missing), protocol_of(*missing));
    error_suggest("schema", NULL);
    return exchange_locate(exchange, missing->data);
}
