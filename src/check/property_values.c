// A value must have the data type and the dimension of its property, and be in its picklist.
#include "base/number.h"
#include "base/text.h"
#include "check/check.h"
#include "check/dimensions.h"
#include "model/handover.h"
#include "model/value_index.h"
#include "reason/quantity/compare.h"

#include <math.h>

enum {
    OPTIONS_NAMED = 8
};

typedef struct {
    Checker *checker;
    Tuples unknown_units; ///< Sorted: the possessors and properties that check_remarks() reports.
    Id property;
    const PropertyForm *form;
    Dimension dimension;
    Buffer options; ///< What the picklist offers, once a finding has needed it.
    Buffer value, advice;
} Audit;

/// A value that may be at fault.
typedef struct {
    Id node, possessor;
    Quantity quantity;
} Suspect;

bool check_has_dimension(Checker *checker, Id property)
{
    const PropertyForm *form = NULL;
    if (expected_form(&form, &checker->expectations, view_thing(checker->view, property)) != RDL_OK)
        txn_keep_error(checker->view->txn);
    return form && form->dimension_code && form->space;
}

/// The message reads "P-1 has `property` `value`, " and then the advice.
static RdlStatus report(Audit *audit, Rule rule, const Suspect *suspect)
{
    Checker *checker = audit->checker;
    const Plain plain = suspect->quantity.plain;
    audit->value.size = 0;
    if (plain.type == PLAIN_TEXT)
        buffer_add_string(&audit->value, check_name(checker, plain.term));
    else
        measure_add_text(&audit->value, checker->reasoner, &suspect->quantity);
    Finding finding = FINDING_AT(rule, suspect->possessor, suspect->node);
    finding.property = audit->property;
    // Elsewhere than in a plant's lists, a data type is often a hint.
    finding.mild = !handover_kind(checker->view, suspect->possessor) &&
                   !remark_stands_in_for(checker->view, suspect->possessor);
    TRY(check_report(checker, finding, "", "has %s %s, %s", check_name(checker, audit->property),
                     buffer_string(&audit->value), buffer_string(&audit->advice)));
    TRY(buffer_status(&audit->value));
    return buffer_status(&audit->advice);
}

/// What the classes of the possessor say of the property, or NULL.
static RdlStatus expectation_of(const ExpectedProperty **out, Audit *audit, Id possessor)
{
    const ExpectedList *list = NULL;
    Checker *checker = audit->checker;
    TRY(handover_kind(checker->view, possessor) == HANDOVER_MODEL_PART
            ? expected_of_class(&list, &checker->expectations, possessor, FOR_BOTH)
            : expected_of_thing(&list, &checker->expectations, possessor, FOR_BOTH));
    *out = expected_find(list, audit->property);
    return RDL_OK;
}

/// The unit with the shortest name is likely to be a common one. Gives 0 if there is none.
static Id plainest_unit(Checker *checker, const Ids *units)
{
    Id plainest = 0;
    size_t shortest = SIZE_MAX;
    VEC_EACH (const Id, unit, units) {
        if (scales_multiple(&checker->reasoner->scales, *unit)) // It is no term of the store.
            continue;
        const size_t size = strlen(check_name(checker, *unit));
        plainest = size < shortest ? *unit : plainest;
        shortest = MIN(shortest, size);
    }
    return plainest;
}

/// Adds "a unit of pressure, such as bar gauge" to the advice.
static RdlStatus advise_unit(Audit *audit, const Suspect *suspect)
{
    const ExpectedProperty *expected = NULL;
    TRY(expectation_of(&expected, audit, suspect->possessor));
    const Span name = dimension_name(audit->checker->view, audit->form->space);
    const Id unit = expected && expected->unit
                        ? expected->unit
                        : plainest_unit(audit->checker, &audit->dimension.units);
    buffer_printf(&audit->advice, "a unit of %.*s", SPAN_QUOTE(name));
    if (unit)
        buffer_printf(&audit->advice, ", such as %s", check_name(audit->checker, unit));
    return RDL_OK;
}

static RdlStatus check_dimension(Audit *audit, const Suspect *suspect, Id scale)
{
    Reasoner *reasoner = audit->checker->reasoner;
    const ExpectedProperty *expected = NULL;
    TRY(expectation_of(&expected, audit, suspect->possessor));
    // Whoever uses the unit that the library asks for is not to blame if that is a mistake.
    const Id entry = scales_entry(&reasoner->scales, scale);
    if (expected && (scales_entry(&reasoner->scales, expected->unit) == entry ||
                     scales_entry(&reasoner->scales, expected->imperial_unit) == entry))
        return RDL_OK;
    const Span measured = dimension_name_of_scale(reasoner, scale);
    buffer_printf(&audit->advice, "but that unit measures %.*s; use ",
                  SPAN_QUOTE(measured.size ? measured : SPAN("something else")));
    TRY(advise_unit(audit, suspect));
    return report(audit, RULE_WRONG_DIMENSION, suspect);
}

static RdlStatus report_missing_unit(Audit *audit, const Suspect *suspect)
{
    buffer_add(&audit->advice, SPAN("without a unit; give it "));
    TRY(advise_unit(audit, suspect));
    return report(audit, RULE_MISSING_UNIT, suspect);
}

static bool needs_unit(Audit *audit)
{
    return audit->dimension.space && !dimension_is_pure(audit->checker->view, audit->form->space);
}

/// The name of the mark in a number such as 1,200, which can be read in two ways; or NULL.
static const char *doubtful_mark(View *view, Plain plain)
{
    static const char digits[] = "0123456789";
    if (plain.type != PLAIN_TEXT)
        return NULL;
    const char *text = dictionary_term(view->txn, plain.term).text.data;
    text += strspn(text, " +-");
    const size_t whole = strspn(text, digits);
    const char *mark = text + whole;
    if (!whole || whole > 3 || (*mark != ',' && *mark != '.') || strspn(mark + 1, digits) != 3 ||
        (mark[4] && mark[4] != ' ' && !ascii_is_letter(mark[4])))
        return NULL;
    return *mark == ',' ? "comma" : "point";
}

static RdlStatus report_type(Audit *audit, const Suspect *suspect)
{
    static const char *const demands[] = {
        [DATA_NUMBER] = "which is not a number; write one such as 12.5",
        [DATA_BOOLEAN] = "which is neither yes nor no; write one of these",
        [DATA_DATE] = "which is not a date; write one such as 2001-08-05"};
    assert(demands[audit->form->type]);
    const char *mark = doubtful_mark(audit->checker->view, suspect->quantity.plain);
    if (mark && audit->form->type == DATA_NUMBER) {
        buffer_printf(&audit->advice,
                      "in which the %s may be a decimal or a thousands mark; write it with no "
                      "thousands mark, and with more or fewer than three decimals",
                      mark);
        return report(audit, RULE_WRONG_TYPE, suspect);
    }
    buffer_add_string(&audit->advice, demands[audit->form->type]);
    if (needs_unit(audit)) {
        buffer_add(&audit->advice, SPAN(", with "));
        TRY(advise_unit(audit, suspect));
    }
    return report(audit, RULE_WRONG_TYPE, suspect);
}

static void list_options(Audit *audit)
{
    const Ids *options = &audit->form->options;
    const size_t named = MIN(options->count, OPTIONS_NAMED);
    for (size_t i = 0; i < named; i++) {
        buffer_add_string(&audit->options, !i ? "" : i + 1 == options->count ? " or " : ", ");
        const Span text = picklist_option_text(audit->checker->view, options->items[i]);
        buffer_printf(&audit->options, "\"%.*s\"", SPAN_QUOTE(text));
    }
    if (options->count > named)
        buffer_printf(&audit->options, " or one of the %zu others of %s", options->count - named,
                      check_name(audit->checker, audit->form->picklist));
}

static RdlStatus check_option(Audit *audit, const Suspect *suspect)
{
    Checker *checker = audit->checker;
    const Plain plain = suspect->quantity.plain;
    // The library may have been loaded after the value, and an option may read as an amount.
    Id option = 0;
    audit->value.size = 0;
    measure_add_text(&audit->value, checker->reasoner, &suspect->quantity);
    const bool is_literal = plain.type && plain.type != PLAIN_CHOICE && plain.type != PLAIN_BOOLEAN;
    TRY(expected_option(&option, &checker->expectations, audit->property,
                        is_literal ? dictionary_term(checker->view->txn, plain.term).text
                                   : buffer_span(&audit->value)));
    if (option)
        return RDL_OK;
    if (!audit->options.size)
        list_options(audit);
    const bool retired = plain.type == PLAIN_CHOICE && view_is_retired(checker->view, plain.term);
    buffer_printf(&audit->advice, "which is %s its picklist; use %s",
                  retired ? "retired from" : "not in", buffer_string(&audit->options));
    TRY(buffer_status(&audit->options));
    return report(audit, RULE_NOT_IN_PICKLIST, suspect);
}

/// A text may spell a value of another type, if it came from a list that knew no data types.
static PlainType type_spelled(View *view, Plain plain, DataType wanted)
{
    static const char *const answers[] = {"yes", "no", "true", "false", "y", "n", "1", "0"};
    const Span text = text_trim(dictionary_term(view->txn, plain.term).text);
    Date date;
    for (size_t i = 0; wanted == DATA_BOOLEAN && i < COUNT_OF(answers); i++)
        if (ascii_equal_ignoring_case(text, span_of(answers[i])))
            return PLAIN_BOOLEAN;
    if (wanted == DATA_DATE && date_parse(&date, text))
        return PLAIN_DATE;
    return wanted == DATA_NUMBER && isfinite(number_parse(text)) ? PLAIN_NUMBER : plain.type;
}

static bool is_number(Amount amount)
{
    return !amount.given || !isnan(amount.number);
}

static RdlStatus check_suspect(Audit *audit, const Suspect *suspect)
{
    const PropertyForm *form = audit->form;
    const Quantity *quantity = &suspect->quantity;
    const Plain plain = quantity->plain;
    audit->advice.size = 0;
    if (!quantity_is_single(quantity) ||
        (plain.type == PLAIN_TEXT &&
         tuples_have(&audit->unknown_units, TUPLE(suspect->possessor, audit->property))))
        return RDL_OK;
    if (form->options.count)
        return check_option(audit, suspect);
    const PlainType type =
        plain.type ? type_spelled(audit->checker->view, plain, form->type) : PLAIN_NUMBER;
    const Element *element = quantity->elements;
    if (form->type != DATA_NUMBER)
        return type == (form->type == DATA_DATE ? PLAIN_DATE : PLAIN_BOOLEAN)
                   ? RDL_OK
                   : report_type(audit, suspect);
    if (type != PLAIN_NUMBER ||
        (audit->dimension.space && !(is_number(element->low) && is_number(element->high))))
        return report_type(audit, suspect);
    const Id scale = element_scale(element);
    if (!scale)
        return needs_unit(audit) ? report_missing_unit(audit, suspect) : RDL_OK;
    return audit->dimension.space && dimension_excludes(&audit->dimension, audit->property, scale)
               ? check_dimension(audit, suspect, scale)
               : RDL_OK;
}

static RdlStatus check_holder(Audit *audit, const Tuple *entry)
{
    Checker *checker = audit->checker;
    View *view = checker->view;
    const Id node = entry->at[VALUE_HOLDER];
    Suspect suspect = {node, .quantity = measure_read(checker->reasoner, node)};
    static const FactKind possessing[] = {FACT_POSSESSOR, FACT_CLASS_OF_POSSESSOR};
    for (size_t i = 0; i < COUNT_OF(possessing); i++)
        SCAN_EACH (scan, facts_from(view, possessing[i], node)) {
            const Id before = suspect.possessor;
            suspect.possessor = view_thing(view, scan.tuple.at[FAR]);
            TRY(suspect.possessor == before ? RDL_OK : check_suspect(audit, &suspect));
        }
    return RDL_OK;
}

static bool has_option(Audit *audit, Id term)
{
    return ids_have(&audit->form->options, view_thing(audit->checker->view, term));
}

/// Whether the index alone shows that the values with this scale and this key are right.
static bool is_right(Audit *audit, const Tuple *entry)
{
    const Id scale = entry->at[VALUE_SCALE];
    const PlainType type = value_type_of(scale);
    if (audit->form->options.count)
        return type == PLAIN_CHOICE && has_option(audit, entry->at[VALUE_KEY]);
    if (audit->form->type != DATA_NUMBER)
        return type == (audit->form->type == DATA_DATE ? PLAIN_DATE : PLAIN_BOOLEAN);
    if (type != PLAIN_NUMBER || entry->at[VALUE_KEY] == KEY_OF_NO_NUMBER)
        return false;
    return scale ? !audit->dimension.space ||
                       !dimension_excludes(&audit->dimension, audit->property, scale)
                 : !needs_unit(audit);
}

/// Sets `out` if the property asks anything of its values.
static RdlStatus turn_to(bool *out, Audit *audit, Id kind)
{
    Checker *checker = audit->checker;
    audit->property = view_thing(checker->view, kind);
    audit->options.size = 0;
    TRY(expected_form(&audit->form, &checker->expectations, audit->property));
    const PropertyForm *form = audit->form;
    *out = form->options.count || (form->type != DATA_ANY && form->type != DATA_TEXT);
    if (check_has_dimension(checker, kind))
        return dimension_read(&audit->dimension, form->space);
    audit->dimension.space = 0;
    return RDL_OK;
}

/// The index has the values of one property and scale together, so one look serves for them all.
static RdlStatus check_index(Audit *audit)
{
    Id kind = 0;
    for (Scan scan = scan_all(audit->checker->view->txn, INDEX_VALUES); scan_next(&scan);) {
        const Tuple entry = scan.tuple;
        bool asks = true;
        if (entry.at[VALUE_KIND] != kind)
            TRY(turn_to(&asks, audit, kind = entry.at[VALUE_KIND]));
        const Id scale = entry.at[VALUE_SCALE];
        if (!asks)
            scan_seek(&scan, TUPLE(kind + 1), 0);
        else if (!is_right(audit, &entry))
            TRY(check_holder(audit, &entry));
        else if (value_type_of(scale) == PLAIN_NUMBER)
            scan_seek(&scan, TUPLE(kind, scale, KEY_OF_NO_NUMBER), 0);
        else if (value_type_of(scale) == PLAIN_CHOICE)
            scan_seek(&scan, TUPLE(kind, scale, entry.at[VALUE_KEY] + 1), 0);
        else
            scan_seek(&scan, TUPLE(kind, scale + 1), 0);
    }
    return RDL_OK;
}

static RdlStatus check_all(Audit *audit)
{
    View *view = audit->checker->view;
    REMARKS_EACH(remarks, view, REMARK_UNKNOWN_UNIT)
    if (remarks.remark.about && remarks.remark.property)
        TRY(VEC_PUSH(&audit->unknown_units, TUPLE(view_thing(view, remarks.remark.about),
                                                  view_thing(view, remarks.remark.property))));
    TRY(tuples_sort(&audit->unknown_units));
    return check_index(audit);
}

RdlStatus check_property_values(Checker *checker)
{
    Audit audit = {.checker = checker, .dimension.reasoner = checker->reasoner};
    const RdlStatus status = check_all(&audit);
    free(audit.unknown_units.items);
    dimension_free(&audit.dimension);
    buffer_free(&audit.options);
    buffer_free(&audit.value);
    buffer_free(&audit.advice);
    return status;
}
