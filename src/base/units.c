#include "base/units.h"

#include "base/hash.h"
#include "base/text.h"

#include <locale.h>
#include <pthread.h>
#include <udunits2.h>

/// Its parser reads numbers by the locale, and keeps its state in globals.
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static ut_system *database;

static ut_status visit_basic(const ut_unit *unit, void *data)
{
    char text[128] = "";
    UnitMeaning *meaning = data;
    if (!ut_is_dimensionless(unit))
        ut_format(unit, text, sizeof text - 1, UT_ASCII | UT_DEFINITION);
    meaning->dimension = *text ? hash_bytes(span_of(text), 0) : 0;
    return UT_SUCCESS;
}

static ut_status visit_product(const ut_unit *unit, int count, const ut_unit *const *bases,
                               const int *powers, void *data)
{
    (void)unit;
    for (int i = 0; i < count; i++) {
        UnitMeaning base = {0};
        visit_basic(bases[i], &base);
        ((UnitMeaning *)data)->dimension += base.dimension * (uint64_t)(int64_t)powers[i];
    }
    return UT_SUCCESS;
}

static ut_status visit_galilean(const ut_unit *unit, double scale, const ut_unit *base,
                                double origin, void *data);

static ut_status visit_timestamp(const ut_unit *unit, const ut_unit *base, double origin,
                                 void *data)
{
    (void)unit, (void)base, (void)origin, (void)data;
    return UT_MEANINGLESS;
}

static ut_status visit_logarithmic(const ut_unit *unit, double base, const ut_unit *reference,
                                   void *data)
{
    return visit_timestamp(unit, reference, base, data);
}

static const ut_visitor visitor = {visit_basic, visit_product, visit_galilean, visit_timestamp,
                                   visit_logarithmic};

static ut_status visit_galilean(const ut_unit *unit, double scale, const ut_unit *base,
                                double origin, void *data)
{
    (void)unit;
    UnitMeaning *meaning = data;
    meaning->factor = scale;
    meaning->offset = scale * origin;
    return ut_accept_visitor(base, &visitor, data);
}

static RdlStatus evaluate(UnitMeaning *out, const char *expression)
{
    pthread_mutex_lock(&mutex);
    const locale_t callers = uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
    const ut_error_message_handler handler = ut_set_error_message_handler(ut_ignore);
    if (!database)
        database = ut_read_xml(NULL);
    const bool ready = database != NULL;
    ut_unit *unit = ready ? ut_parse(database, expression, UT_UTF8) : NULL;
    *out = (UnitMeaning){.factor = 1};
    if (!unit || ut_accept_visitor(unit, &visitor, out) != UT_SUCCESS)
        out->factor = 0;
    ut_free(unit);
    ut_set_error_message_handler(handler);
    uselocale(callers);
    pthread_mutex_unlock(&mutex);
    return ready
               ? RDL_OK
               : FAIL(RDL_IO_ERROR, "cannot read the UDUNITS-2 database; install libudunits2-data");
}

/// UDUNITS takes no space at either end, and no other kind of space within.
RdlStatus units_evaluate(UnitMeaning *out, const char *expression)
{
    Buffer plain = {0};
    bool after_space = false;
    for (Span rest = span_of(expression); rest.size;) {
        const uint32_t c = text_take(&rest);
        const bool is_space = ascii_is_space((int)c) || c == 0xA0 || c == 0x2009 || c == 0x202F;
        if (!is_space && after_space && plain.size)
            buffer_add_char(&plain, ' ');
        if (!is_space)
            buffer_add_code_point(&plain, c);
        after_space = is_space;
    }
    const char *text = buffer_string(&plain);
    const RdlStatus status = plain.failed ? fail_memory() : evaluate(out, text);
    buffer_free(&plain);
    return status;
}
