#include "syntax/package.h"

#include "base/dynamic.h"

#include <assert.h>
#include <zip.h>

#define ZIP_FUNCTIONS(X)        \
    X(zip_source_buffer_create) \
    X(zip_source_free)          \
    X(zip_open_from_source)     \
    X(zip_discard)              \
    X(zip_name_locate) X(zip_fopen) X(zip_fread) X(zip_fclose) X(zip_strerror) X(zip_file_strerror)
#define DECLARE(name) __typeof__(name) *(name);
#define ENTRY(name) {#name, &lib.name},

static struct {
    ZIP_FUNCTIONS(DECLARE)
} lib;

static DynamicLibrary libzip = {.file = ZIP_LIBRARY,
                                .functions = (const DynamicFunction[]){ZIP_FUNCTIONS(ENTRY){0}}};

typedef struct {
    const Package *package;
    const char *part;
    zip_file_t *file;
    char piece[XML_PIECE_SIZE];
} Member;

static RdlStatus read_member(Span *out, void *data)
{
    Member *member = data;
    const Package *package = member->package;
    const zip_int64_t size = lib.zip_fread(member->file, member->piece, sizeof member->piece);
    if (size < 0)
        return FAIL(RDL_BAD_INPUT, "the %s is damaged: %s: %s", package->kind, member->part,
                    lib.zip_file_strerror(member->file));
    *out = (Span){member->piece, (size_t)size};
    TRY(package->count(package->data, out->size));
    return observer_progress(package->document->observer, "unpacking", 0);
}

static RdlStatus locate_in_member(void *data, size_t line)
{
    const Member *member = data;
    error_reword(RDL_BAD_INPUT, "the %s is damaged: %s, line %zu: %s", member->package->kind,
                 member->part, line, rdl_last_error()->message);
    return RDL_BAD_INPUT;
}

RdlStatus package_parse(Package *package, const char *part, XmlHandler handler)
{
    assert(package->zip);
    Member member = {package, part, .file = lib.zip_fopen(package->zip, part, ZIP_FL_NOCASE)};
    if (!member.file)
        return FAIL(RDL_BAD_INPUT, "the %s is damaged: %s: %s", package->kind, part,
                    lib.zip_strerror(package->zip));
    const RdlStatus status = xml_read(
        (XmlSource){read_member, locate_in_member, &member, .refuses_doctype = true}, handler);
    lib.zip_fclose(member.file);
    return status;
}

bool package_has(const Package *package, const char *part)
{
    return lib.zip_name_locate(package->zip, part, ZIP_FL_NOCASE) >= 0;
}

RdlStatus package_open(Package *package)
{
    assert(package->kind && package->count && !package->zip);
    const Span bytes = package->document->text;
    TRY(dynamic_load(&libzip));

    zip_source_t *source = lib.zip_source_buffer_create(bytes.data, bytes.size, 0, NULL);
    package->zip = source ? lib.zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (package->zip)
        return RDL_OK;
    lib.zip_source_free(source);
    return FAIL(RDL_BAD_INPUT, "this is no whole zip archive, so the %s cannot be read",
                package->kind);
}

void package_close(Package *package)
{
    if (package->zip)
        lib.zip_discard(package->zip);
}
