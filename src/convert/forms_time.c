// Dates and bounds, which OWL has as literals and Part 2 as points in time.
#include "convert/convert.h"
#include "model/dates.h"

static const char *const validity[] = {NS_META "valEffectiveDate", NS_META "valDeprecationDate"};

static Id date_literal(Emitter *out, Moment moment)
{
    if (moment_is_exact(moment))
        return emit_literal(out, instant_text(moment.earliest).text, NS_XSD "dateTime");
    return emit_literal(out, moment_text(moment).text,
                        moment_date(moment).count > MONTH ? NS_XSD "gYearMonth" : NS_XSD "gYear");
}

/// A literal that has a datatype for dates stays as it was written.
static Id date_as_written(Converter *converter, Id date)
{
    const Term term = dictionary_term(converter->view->txn, date);
    return term.kind == TERM_LITERAL && dates_is_datatype(term.datatype)
               ? convert_term(converter, date)
               : date_literal(&converter->out, timeline_date(converter->view, date));
}

bool form_is_date(Converter *converter, const Tuple *fact)
{
    const FactKind kind = fact->at[KIND];
    if (kind == FACT_BEGINNING || kind == FACT_ENDING)
        return dictionary_term(converter->view->txn, fact->at[FAR]).kind == TERM_LITERAL;
    return kind == FACT_DATE || ((kind == FACT_IDENTIFIED_BY || kind == FACT_NAME) &&
                                 moment_is_dated(timeline_date(converter->view, fact->at[FAR])) &&
                                 timeline_stated(&converter->how->reasoner->timeline,
                                                 view_thing(converter->view, fact->at[NEAR]))
                                     .is_event);
}

bool form_date_applies(Converter *converter, const Tuple *fact)
{
    const FactKind kind = fact->at[KIND];
    const Moment moment = timeline_date(converter->view, fact->at[FAR]);
    const Id thing = view_thing(converter->view, fact->at[NEAR]);
    if (!moment_is_dated(moment) || converter->how->reasoner->timed)
        return false;
    if (!is_bound(kind)) // OWL-Time's own statements are OWL already.
        return converter->how->target == TARGET_PART2 || via_is_node(fact->at[VIA]);
    // A class or a relationship has no beginning in Part 2: its dates stay annotations.
    return !bitset_has(&converter->source.auxiliary, thing) &&
           !bitset_has(&converter->classes, thing) &&
           (via_is_node(fact->at[VIA]) || !source_is_relationship(&converter->source));
}

void form_write_date(Converter *converter, const Tuple *fact)
{
    Emitter *out = &converter->out;
    const FactKind kind = fact->at[KIND];
    const Id thing = convert_term(converter, fact->at[NEAR]);
    const Moment moment = timeline_date(converter->view, fact->at[FAR]);
    const char *plain = moment_is_exact(moment)             ? NS_TIME "inXSDDateTime"
                        : moment_date(moment).count > MONTH ? NS_TIME "inXSDgYearMonth"
                                                            : NS_TIME "inXSDgYear";
    if (converter->how->target != TARGET_PART2)
        emit_statement(
            out, thing,
            emit_type(out, emit_iri(out, is_bound(kind) ? validity[kind == FACT_ENDING] : plain),
                      is_bound(kind) ? NS_OWL "AnnotationProperty" : NS_OWL "DatatypeProperty"),
            is_bound(kind) ? date_as_written(converter, fact->at[FAR]) : date_literal(out, moment));
    else if (is_bound(kind))
        emit_bound(out, thing, kind == FACT_ENDING, moment);
    else
        emit_relationship(out, 0, &reified_identification, thing, emit_date(out, moment));
}

bool evidence_is_dated(Converter *converter, uint32_t via)
{
    return !converter->how->reasoner->timed && evidence_is_bounded(converter->view, via);
}

/// Reads the date on which a node begins or ends, or 0 if it has none. Returns false if the bound
/// is an event, or if there are several dates.
static bool read_date(Id *out, View *view, Id node, Side side)
{
    *out = 0;
    RELATED_EACH (bound, view, bound_kind(side), node, false) {
        if ((*out && *out != bound.other) ||
            dictionary_term(view->txn, bound.other).kind != TERM_LITERAL)
            return false;
        *out = bound.other;
    }
    return true;
}

bool form_takes_dates(Converter *converter, const Tuple *fact)
{
    const FactKind kind = fact->at[KIND];
    const Id node = via_term(fact->at[VIA]);
    Id date = 0;
    // The dates of a temporal part's link are those of the part, and the link always holds.
    if (converter->how->target != TARGET_PART2)
        return kind == FACT_TEMPORAL_PART;
    return fact_is(kind, FACT_TAKES_DATES) && read_date(&date, converter->view, node, BEGIN) &&
           read_date(&date, converter->view, node, END);
}

/// Whether the IRI just minted is in the store from an earlier export, and has since been retired
/// or given other dates than these.
static bool is_taken(Converter *converter, const Id dates[2])
{
    View *view = converter->view;
    const char *iri = buffer_string(&converter->out.scratch);
    const Id node = dictionary_find_iri(view->txn, iri);
    for (Side side = BEGIN; node && side <= END; side++) {
        Id date = 0;
        if (!read_date(&date, view, node, side) || date != dates[side])
            return true;
    }
    return node && view_is_retired(view, node);
}

static Id mint(Converter *converter, const char *word, const Id terms[3], const Id dates[2])
{
    Emitter *out = &converter->out;
    Id node = EMIT_MINTED(out, word, terms[0], terms[1], terms[2]);
    for (Side side = BEGIN; side <= END; side++)
        if (dates[side])
            node = EMIT_MINTED(out, validity[side], node, convert_term(converter, dates[side]));
    while (emit_status(out) == RDL_OK && is_taken(converter, dates))
        node = EMIT_MINTED(out, "again", node);
    return node;
}

Id form_node(Converter *converter, uint32_t via, const char *word, const Id terms[3])
{
    Emitter *out = &converter->out;
    Id dates[2] = {0};
    for (Side side = BEGIN; side <= END && evidence_is_dated(converter, via); side++)
        read_date(&dates[side], converter->view, via_term(via), side);
    // A history names a dated relationship by its IRI, so that stays.
    const bool is_named = (dates[BEGIN] || dates[END]) &&
                          dictionary_term(converter->view->txn, via_term(via)).kind == TERM_IRI;
    const Id node =
        is_named ? convert_term(converter, via_term(via)) : mint(converter, word, terms, dates);
    for (Side side = BEGIN; side <= END; side++)
        if (dates[side])
            emit(out, node, validity[side], convert_term(converter, dates[side]));
    return node;
}
