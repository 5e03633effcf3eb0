// Whether a value is of an EXPRESS type. Numbers and the like go by their text, since they often
// arrive as plain strings.
#include "base/iri.h"
#include "base/number.h"
#include "base/text.h"
#include "check/check.h"
#include "model/dates.h"
#include "model/step.h"

#include <math.h>

enum {
    DEEPEST_TYPE = 40,
    HASH_DIGITS = 12
};

typedef struct {
    Checker *checker;
    const Type *type; ///< The innermost that was not met, and by which value.
    Id value;
    bool wrong;
    bool is_exchanged;  ///< The value is from an exchange file.
    bool takes_numbers; ///< A literal may stand for an ArithmeticNumber.
} Match;

static bool is_one_of(Span text, const char *words)
{
    for (Span rest = span_of(words), word; text_take_word(&word, &rest);)
        if (ascii_equal_ignoring_case(text_trim(text), word))
            return true;
    return false;
}

static bool is_enumerated(Txn *txn, const Type *type, Span text)
{
    VEC_EACH (const Id, value, &type->values)
        if (ascii_equal_ignoring_case(dictionary_term(txn, *value).text, text_trim(text)))
            return true;
    return false;
}

static bool literal_fits(Txn *txn, const Type *type, Span text)
{
    Date date;
    switch (type->kind) {
    case TYPE_INTEGER:
        return number_is_integer(text);
    case TYPE_REAL:
        return !isnan(number_parse(text));
    case TYPE_BOOLEAN:
        return is_one_of(text, "true false 1 0");
    case TYPE_LOGICAL:
        return is_one_of(text, "true false unknown 1 0");
    case TYPE_DATE:
        return date_parse(&date, text);
    case TYPE_ENUMERATION:
        return is_enumerated(txn, type, text);
    default:
        return true;
    }
}

static RdlStatus judge(Match *match, const Type *type, Id value, bool fits)
{
    match->type = type;
    match->value = value;
    match->wrong = !fits;
    return RDL_OK;
}

static RdlStatus match_type(Match *match, const Type *type, Id value, unsigned depth);

/// Part 2, the built-in vocabularies and the loaded schemas do not exclude each other's entities.
static size_t model_of(const Checker *checker, const Type *entity)
{
    static const char *const namespaces[] = {NS_STEP, NS_ARM, NS_SCHEMA};
    const Span iri = dictionary_term(checker->view->txn, entity->id).text;
    size_t model = 0;
    while (model < COUNT_OF(namespaces) && !span_starts(iri, span_of(namespaces[model])))
        model++;
    return model;
}

/// The world is open: a thing with no entity type, or only abstract ones, may be of any. Nor does
/// it say much to be a class, which is all that a plain list of classes can state. Only the model
/// of `wanted` counts, unless that is NULL.
static bool is_described(Checker *checker, const Profile *profile, const Type *wanted)
{
    VEC_EACH (const TypeRef, entity, &profile->lineage)
        if (!(*entity)->abstract && !view_is(checker->view, (*entity)->id, NS_DM "Class") &&
            (!wanted || model_of(checker, *entity) == model_of(checker, wanted)))
            return true;
    return false;
}

/// A bare class may be any kind of class, and nothing else.
static RdlStatus may_be(bool *out, Checker *checker, const Profile *profile, const Type *entity)
{
    *out = !is_described(checker, profile, entity);
    if (!*out || step_is_entity_iri(dictionary_term(checker->view->txn, entity->id).text) ||
        !profile_has(profile, &checker->typing, NS_DM "Class"))
        return RDL_OK;
    Types lineage = {0};
    const RdlStatus status = schema_add_lineage(&lineage, entity);
    *out = types_have(
        &lineage, schema_type(&checker->typing.schema, view_find(checker->view, NS_DM "Class")));
    free(lineage.items);
    return status;
}

/// A temporal part is of every entity type that its wholes are, but is no whole life (5.2.6.14).
static RdlStatus inherits(bool *out, Checker *checker, Id part, const Type *entity)
{
    if (view_is(checker->view, entity->id, NS_DM "WholeLifeIndividual"))
        return RDL_OK;
    Walk wholes = temporal_walk_new(checker->reasoner, true);
    RdlStatus status = walk_from(&wholes, part, UNLIMITED, 0);
    for (size_t i = 0; status == RDL_OK && !*out && i < wholes.visits.count; i++) {
        const Profile *profile = NULL;
        status = typing_of(&profile, &checker->typing, wholes.visits.items[i].term);
        *out = status == RDL_OK && types_have(&profile->entities, entity);
    }
    walk_free(&wholes);
    return status;
}

static RdlStatus match_entity(Match *match, const Type *entity, Id value, bool literal,
                              unsigned depth)
{
    if (literal && match->takes_numbers &&
        !isnan(number_parse(dictionary_term(match->checker->view->txn, value).text)))
        return judge(match, entity, value, true);
    if (literal)
        return entity->base ? match_type(match, entity->base, value, depth + 1)
                            : judge(match, entity, value, false);
    const Profile *profile = NULL;
    TRY(typing_of(&profile, &match->checker->typing, value));
    bool fits = types_have(&profile->entities, entity);
    TRY(fits ? RDL_OK : may_be(&fits, match->checker, profile, entity));
    TRY(fits ? RDL_OK : inherits(&fits, match->checker, value, entity));
    return judge(match, entity, value, fits);
}

static RdlStatus match_elements(Match *match, const Type *type, Id value, Ids *elements,
                                unsigned depth)
{
    Checker *checker = match->checker;
    bool proper = false;
    TRY(view_list(elements, &proper, checker->view, value));
    if (!proper) { // It may be a list in a vocabulary that we do not know.
        const Profile *profile = NULL;
        TRY(typing_of(&profile, &checker->typing, value));
        return judge(match, type, value, !elements->count && !is_described(checker, profile, NULL));
    }
    const size_t count = elements->count;
    if (type->is_set)
        ids_sort(elements);
    TRY(judge(match, type, value,
              elements->count == count && (double)count >= type->fewest &&
                  (double)count <= type->most));
    for (size_t i = 0; !match->wrong && i < elements->count; i++)
        if (!view_is(checker->view, elements->items[i], NS_EXPRESS "unset"))
            TRY(match_type(match, type->base, elements->items[i], depth + 1));
    return RDL_OK;
}

/// The type of a loaded schema that a literal names as its datatype, or NULL.
static const Type *stated_type(Checker *checker, Term value)
{
    Txn *txn = checker->view->txn;
    const Id id = value.datatype ? dictionary_find_iri(txn, value.datatype) : 0;
    return id && span_starts(span_of(value.datatype), SPAN(NS_SCHEMA))
               ? schema_type(&checker->typing.schema, id)
               : NULL;
}

/// In a select, a simple value names its type, which must be the choice or be defined from it.
/// Outside an exchange file, one that names none is judged by its text.
static bool may_choose(const Match *match, const Type *choice, Id value)
{
    Txn *txn = match->checker->view->txn;
    const Term term = dictionary_term(txn, value);
    if (term.kind != TERM_LITERAL ||
        !span_starts(dictionary_term(txn, choice->id).text, SPAN(NS_SCHEMA)))
        return true;
    const Type *stated = stated_type(match->checker, term);
    if (!stated)
        return !match->is_exchanged;
    for (unsigned n = 0; stated && n < DEEPEST_TYPE; n++, stated = stated->base)
        if (stated == choice || (choice->kind == TYPE_ENUMERATION && choice->base == stated))
            return true;
    return false;
}

/// Selects hold each other, even in circles, so each that `met` gathers is searched once.
static RdlStatus match_choices(Match *match, Types *met, Id value, unsigned depth)
{
    match->wrong = true;
    for (size_t i = 0; match->wrong && i < met->count; i++) {
        const Types choices = met->items[i]->choices;
        for (size_t k = 0; match->wrong && k < choices.count; k++) {
            const Type *choice = choices.items[k];
            for (unsigned n = 0; n < DEEPEST_TYPE && choice->kind == TYPE_ALIAS && choice->base;
                 n++)
                choice = choice->base;
            if (choice->kind == TYPE_SELECT)
                TRY(types_have(met, choice) ? RDL_OK : VEC_PUSH(met, choice));
            else if (may_choose(match, choices.items[k], value))
                TRY(match_type(match, choice, value, depth + DEEPEST_TYPE / 8));
        }
    }
    return RDL_OK;
}

static RdlStatus match_select(Match *match, const Type *type, Id value, unsigned depth)
{
    Types met = {0};
    RdlStatus status = VEC_PUSH(&met, type);
    if (status == RDL_OK)
        status = match_choices(match, &met, value, depth);
    free(met.items);
    TRY(status);
    return judge(match, type, value, !match->wrong);
}

static RdlStatus match_type(Match *match, const Type *type, Id value, unsigned depth)
{
    Txn *txn = match->checker->view->txn;
    const Term term = dictionary_term(txn, value);
    const bool literal = term.kind == TERM_LITERAL;
    if (!type || depth > DEEPEST_TYPE)
        return judge(match, type, value, true);
    if (type->kind == TYPE_ENTITY)
        return match_entity(match, type, value, literal, depth);
    if (type->kind == TYPE_SELECT)
        return match_select(match, type, value, depth);
    if (type->kind == TYPE_ALIAS)
        return match_type(match, type->base, value, depth + 1);
    if (type->kind != TYPE_AGGREGATE || literal)
        return judge(match, type, value,
                     literal && type->kind != TYPE_AGGREGATE && literal_fits(txn, type, term.text));
    Ids elements = {0};
    const RdlStatus status = match_elements(match, type, value, &elements, depth);
    free(elements.items);
    return status;
}

static void add_demand(Buffer *out, Checker *checker, const Type *type)
{
    const char *distinct = type->is_set ? ", without repeats" : "";
    if (type->kind == TYPE_AGGREGATE && isinf(type->most))
        buffer_printf(out, "a list of %.0f or more%s", type->fewest, distinct);
    else if (type->kind == TYPE_AGGREGATE)
        buffer_printf(out, "a list of %.0f to %.0f%s", type->fewest, type->most, distinct);
    else if (type->kind == TYPE_DATE)
        buffer_add(out, SPAN("a real date, such as 2001-08-05"));
    else
        buffer_printf(out, "of type %s",
                      type->kind == TYPE_ENTITY ? check_name(checker, type->id) : type->name);
}

static RdlStatus report_mismatch(const Match *match, Id thing, const Type *attribute)
{
    Checker *checker = match->checker;
    const Term value = dictionary_term(checker->view->txn, match->value);
    const bool is_date = match->type->kind == TYPE_DATE;
    if (is_date && dates_is_datatype(value.datatype))
        return RDL_OK; // check_dates() has it.
    Buffer demand = {0};
    add_demand(&demand, checker, match->type);
    const RdlStatus status = check_report(
        checker,
        FINDING(is_date ? RULE_INVALID_DATE : RULE_ATTRIBUTE_TYPE, thing, attribute->property),
        attribute->owner->clause, "has %s %s, which must be %s; correct the value%s",
        iri_local_name(dictionary_term(checker->view->txn, attribute->property).text).data,
        check_name(checker, match->value), buffer_string(&demand),
        value.kind == TERM_LITERAL ? "" : " or its type");
    buffer_free(&demand);
    return status;
}

/// The IRI of an instance in an exchange file ends with the file's hash and its number.
static bool is_exchanged(const Checker *checker, Id thing)
{
    Span iri = dictionary_term(checker->view->txn, thing).text;
    while (iri.size && ascii_is_digit(iri.data[iri.size - 1]))
        iri.size--;
    if (iri.size <= HASH_DIGITS || !span_ends(iri, SPAN("/")))
        return false;
    for (size_t i = iri.size - 1 - HASH_DIGITS; i < iri.size - 1; i++)
        if (ascii_hex_value(iri.data[i]) < 0)
            return false;
    return true;
}

/// The result of a quantification and the elements of a multidimensional object may be numbers.
static bool takes_numbers(View *view, Id thing, const Type *attribute)
{
    return view_is(view, attribute->property, NS_DM "hasElements") ||
           (view_is(view, attribute->property, NS_DM "hasResult") &&
            scan_finds(facts_to(view, FACT_QUANTIFICATION, thing)));
}

RdlStatus check_value(bool *fits, Checker *checker, Id thing, const Type *attribute, Id value)
{
    Match match = {.checker = checker,
                   .is_exchanged = is_exchanged(checker, thing),
                   .takes_numbers = takes_numbers(checker->view, thing, attribute)};
    TRY(match_type(&match, attribute, value, 0));
    *fits = !match.wrong;
    if (match.wrong)
        return report_mismatch(&match, thing, attribute);
    // The ranges of a date's attributes are for check_dates().
    if (view_is(checker->view, attribute->owner->id, GREGORIAN_IRI) ||
        (isinf(attribute->least) && isinf(attribute->greatest) && isinf(attribute->below)))
        return RDL_OK;
    const double number = number_parse(dictionary_term(checker->view->txn, value).text);
    *fits =
        number >= attribute->least && number <= attribute->greatest && number < attribute->below;
    return *fits ? RDL_OK
                 : check_report(checker, FINDING(RULE_ATTRIBUTE_TYPE, thing, attribute->property),
                                attribute->owner->clause,
                                "has %s %s, which is out of its range; correct it", attribute->name,
                                check_name(checker, value));
}
