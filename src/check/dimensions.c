#include "check/dimensions.h"

#include "base/text.h"
#include "reason/quantity/compare.h"

#include <math.h>

static Span first_text(View *view, FactKind kind, Id thing)
{
    Related texts = related_start(view, kind, thing, false);
    return related_next(&texts) ? dictionary_term(view->txn, texts.other).text : SPAN("");
}

/// A unit of several dimensions may have one domain, whose code is a list of theirs: "A;B".
static bool lists_code(Span list, Span code)
{
    for (size_t start = 0, end = 0; code.size && end <= list.size; end++) {
        if (end < list.size && list.data[end] != ';')
            continue;
        if (span_equal(text_trim((Span){list.data + start, end - start}), code))
            return true;
        start = end + 1;
    }
    return false;
}

static bool has_other_domain(View *view, Id unit, Id predicate, Id space)
{
    SCAN_EACH (scan, scan_at(view->txn, INDEX_SPO, TUPLE(unit, predicate), 2))
        if (view_thing(view, scan.tuple.at[OBJECT]) != space)
            return true;
    return false;
}

/// A value may be on the built-in scale that has the name of a library's unit.
static RdlStatus add_unit(Ids *list, Dimension *dimension, Id unit)
{
    Scales *scales = &dimension->reasoner->scales;
    const Span name = first_text(scales->view, FACT_LABEL, unit);
    Id namesake = idmap_get(&dimension->namesakes, unit);
    TRY(VEC_PUSH(list, unit));
    if (!namesake && name.size && !scales_knows(scales, unit)) {
        const RdlStatus status = scales_named(&namesake, scales, NULL, name);
        if (status == RDL_NO_MEMORY)
            return status;
        namesake = status == RDL_OK && scales_knows(scales, namesake) ? namesake : unit;
        TRY(idmap_put(&dimension->namesakes, unit, namesake));
    }
    return namesake && namesake != unit ? VEC_PUSH(list, namesake) : RDL_OK;
}

RdlStatus dimension_read(Dimension *out, Id space)
{
    View *view = &out->reasoner->view;
    if (out->space == space)
        return RDL_OK;
    out->space = space;
    out->units.count = out->shared.count = 0;
    const Span code = first_text(view, FACT_IDENTIFIER, space);
    const Ids predicates = view_terms(view, NS_DM "hasDomain");
    VEC_EACH (const Id, predicate, &predicates) {
        Id domain = 0;
        bool matches = false;
        SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(*predicate), 1)) {
            const Id unit = scan.tuple.at[POS_SUBJECT];
            if (scan.tuple.at[POS_OBJECT] != domain) {
                const Id thing = view_thing(view, domain = scan.tuple.at[POS_OBJECT]);
                matches =
                    thing == space || lists_code(first_text(view, FACT_IDENTIFIER, thing), code);
            }
            if (!matches)
                continue;
            Ids *list =
                has_other_domain(view, unit, *predicate, space) ? &out->shared : &out->units;
            TRY(add_unit(list, out, view_thing(view, unit)));
        }
    }
    return RDL_OK;
}

void dimension_free(Dimension *dimension)
{
    free(dimension->units.items);
    free(dimension->shared.items);
    idmap_free(&dimension->namesakes);
}

static bool has_unit(Scales *scales, const Ids *units, Id scale)
{
    VEC_EACH (const Id, unit, units)
        if (scales_entry(scales, *unit) == scales_entry(scales, scale))
            return true;
    return false;
}

bool dimension_excludes(const Dimension *dimension, Id property, Id scale)
{
    Scales *scales = &dimension->reasoner->scales;
    if (has_unit(scales, &dimension->units, scale))
        return false;
    const bool is_shared = has_unit(scales, &dimension->shared, scale);
    if (!scales_knows(scales, scale))
        return !is_shared && dimension->units.count &&
               dimension_name_of_scale(dimension->reasoner, scale).size;
    const Measure measure = measure_for(dimension->reasoner, property);
    bool has_known = false;
    VEC_EACH (const Id, unit, &dimension->units) {
        if (!scales_knows(scales, *unit))
            continue;
        has_known = true;
        // A list may be mistaken, as one that has the pascal for currents as well as pressures.
        if (is_shared ? scales_share_base_units(scales, scale, *unit)
                      : !isnan(scales_convert(scales, (Amount){true, 1, scale, 0, 0}, *unit,
                                              measure.difference || measure.unsure)))
            return false;
    }
    return has_known || (!is_shared && dimension->units.count);
}

Span dimension_name(View *view, Id space)
{
    Span name = first_text(view, FACT_LABEL, space);
    if (span_ends(name, SPAN(" (dimension)")))
        name.size -= SPAN(" (dimension)").size;
    return name;
}

bool dimension_is_pure(View *view, Id space)
{
    static const char *const names[] = {"count", "ratio", "dimensionless", "no dimension"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (ascii_equal_ignoring_case(dimension_name(view, space), span_of(names[i])))
            return true;
    return false;
}

Span dimension_name_of_scale(Reasoner *reasoner, Id scale)
{
    View *view = &reasoner->view;
    const char *name = scales_space_name(&reasoner->scales, scale);
    const Id domain = name ? 0 : view_object(view, scale, NS_DM "hasDomain");
    return domain ? dimension_name(view, view_thing(view, domain)) : span_of(name ? name : "");
}
