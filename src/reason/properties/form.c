// What the values of a property should be like: their type, their dimension and their picklist.
#include "base/iri.h"
#include "base/text.h"
#include "model/texts.h"
#include "reason/owl/expression.h"
#include "reason/properties/cache.h"
#include "reason/time/presence.h"

const char *data_type_name(DataType type)
{
    static const char *const names[] = {[DATA_TEXT] = "text",
                                        [DATA_NUMBER] = "number",
                                        [DATA_BOOLEAN] = "boolean",
                                        [DATA_DATE] = "date"};
    return names[type];
}

DataType data_type_of(View *view, Id term)
{
    static const char *const words[] = {
        [DATA_TEXT] = "text string normalizedstring token langstring plainliteral anyuri character",
        [DATA_NUMBER] = ("number numeric decimal double float real rational integer int long short "
                         "nonnegativeinteger positiveinteger negativeinteger nonpositiveinteger "
                         "unsigned*"),
        [DATA_BOOLEAN] = "boolean yes/no",
        [DATA_DATE] = "date datetime datetimestamp gyear gyearmonth"};
    if (!term)
        return DATA_ANY;
    const OwlNode node = owl_node(view, term);
    const Term type =
        dictionary_term(view->txn, node.kind == OWL_DATATYPE_RESTRICTION ? node.filler : term);
    if (type.kind != TERM_LITERAL && !span_starts(type.text, SPAN("http://www.w3.org/")))
        return DATA_ANY;
    const Span name = type.kind == TERM_LITERAL ? text_trim(type.text) : iri_local_name(type.text);
    char lower[32];
    if (!name.size || name.size > sizeof lower)
        return DATA_ANY;
    for (size_t i = 0; i < name.size; i++)
        lower[i] = ascii_lower(name.data[i]);
    for (DataType found = DATA_TEXT; found < COUNT_OF(words); found++)
        if (name_is_among((Span){lower, name.size}, words[found]))
            return found;
    return DATA_ANY;
}

/// The list of an enumeration of OWL, which may be one that a named class equals; or 0.
static Id enumeration_of(View *view, Id term)
{
    OwlNode node = owl_node(view, term);
    const Id equal = node.kind == OWL_NAMED ? view_object(view, term, NS_OWL "equivalentClass") : 0;
    if (equal)
        node = owl_node(view, equal);
    return node.kind == OWL_ONE_OF ? node.list : 0;
}

bool is_picklist(View *view, Id term)
{
    RELATED_EACH (type, view, FACT_CLASSIFICATION, term, false)
        if (view_is(view, type.other, NS_DM "EnumeratedSetOfClass") ||
            view_is(view, type.other, NS_DM "EnumeratedPropertySet"))
            return true;
    return enumeration_of(view, term);
}

RdlStatus picklist_options(Ids *out, Reasoner *reasoner, Id picklist)
{
    View *view = &reasoner->view;
    const Id list = enumeration_of(view, picklist);
    out->count = 0;
    TRY(list ? owl_list(out, view, list) : RDL_OK);
    RELATED_EACH (member, view, FACT_CLASSIFICATION, picklist, true)
        if (!list && presence_holds(reasoner, member.via))
            TRY(VEC_PUSH(out, member.other));
    size_t kept = 0;
    VEC_EACH (const Id, option, out)
        if (!view_is_retired(view, *option))
            out->items[kept++] = view_thing(view, *option);
    out->count = kept;
    ids_sort(out);
    return RDL_OK;
}

Span picklist_option_text(View *view, Id option)
{
    const Term term = dictionary_term(view->txn, option);
    if (term.kind == TERM_LITERAL)
        return term.text;
    Texts texts = {0};
    if (texts_gather(&texts, view, option) != RDL_OK)
        txn_keep_error(view->txn);
    const bool has_label = texts.found.count && texts.found.items[0].kind == RDL_TEXT_LABEL;
    const Span label = has_label ? texts.found.items[0].text : iri_local_name(term.text);
    Span found = label;
    VEC_EACH (const Text, text, &texts.found)
        if (text->kind == RDL_TEXT_SYNONYM && span_starts(label, text->text) &&
            span_starts(span_from(label, text->text.size), SPAN(" (")))
            found = text->text;
    texts_free(&texts);
    return found;
}

/// Fills in what is still open from what one kind of property says of itself.
static void read_own(PropertyForm *form, View *view, Id property)
{
    RELATED_EACH (type, view, FACT_DATA_TYPE, property, false)
        form->type = form->type ? form->type : data_type_of(view, type.other);
    RELATED_EACH (dimension, view, FACT_DIMENSION, property, false) {
        const bool is_code = dictionary_term(view->txn, dimension.other).kind == TERM_LITERAL;
        Id *known = is_code ? &form->dimension_code : &form->space;
        *known = *known ? *known : dimension.other;
    }
    if (!form->picklist)
        form->picklist = current_related(view, FACT_PICKLIST, property);
    const Id range = view_object(view, property, NS_RDFS "range");
    form->type = form->type ? form->type : data_type_of(view, range);
    if (!form->picklist && range && is_picklist(view, range))
        form->picklist = view_thing(view, range);
    const Id space = has_related(view, FACT_CLASS_OF_POSSESSOR, property, false)
                         ? current_related(view, FACT_PROPERTY, property)
                         : 0;
    Id *known = space && is_picklist(view, space) ? &form->picklist : &form->space;
    *known = *known ? *known : space;
}

static RdlStatus read_form(PropertyForm *form, Walk *above, Id property)
{
    View *view = &above->reasoner->view;
    TRY(walk_from(above, property, UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &above->visits)
        if (walk_lists(above, visit))
            read_own(form, view, visit->term);
    if (form->dimension_code && !form->space) {
        RELATED_EACH (space, view, FACT_DIMENSION_CODE, form->dimension_code, true)
            form->space = form->space ? form->space : space.other;
    }
    if (!form->type && form->dimension_code)
        form->type = DATA_NUMBER;
    return form->picklist ? picklist_options(&form->options, above->reasoner, form->picklist)
                          : RDL_OK;
}

static RdlStatus find_form(KnownForm **out, Expectations *expectations, Id property)
{
    TRY(expectations_prepare(expectations));
    struct ExpectedCache *cache = expectations->cache;
    const uint32_t place = idmap_get(&cache->form_places, property);
    if (place) {
        *out = cache->forms.items[place - 1];
        return RDL_OK;
    }
    TRY(VEC_RESERVE(&cache->forms, 1));
    *out = calloc(1, sizeof **out);
    if (!*out)
        return fail_memory();
    cache->forms.items[cache->forms.count++] = *out;
    Walk above = walk_new(expectations->reasoner, true);
    const RdlStatus status = read_form(&(*out)->form, &above, property);
    walk_free(&above);
    TRY(status);
    return idmap_put(&cache->form_places, property, (uint32_t)cache->forms.count);
}

RdlStatus expected_form(const PropertyForm **out, Expectations *expectations, Id property)
{
    KnownForm *known = NULL;
    TRY(find_form(&known, expectations, property));
    *out = &known->form;
    return RDL_OK;
}

static RdlStatus add_name(KnownForm *known, Buffer *folded, Span name, Id option)
{
    Id number = 0;
    const Span key = text_fold(folded, name);
    TRY(buffer_status(folded));
    TRY(interner_add(&number, &known->names, key));
    return number > known->named.count ? VEC_PUSH(&known->named, option) : RDL_OK;
}

/// The text of each option comes first, so that the synonym of another cannot displace it.
static RdlStatus read_names(KnownForm *known, Texts *texts, Buffer *folded, View *view)
{
    VEC_EACH (const Id, option, &known->form.options)
        TRY(add_name(known, folded, picklist_option_text(view, *option), *option));
    VEC_EACH (const Id, option, &known->form.options) {
        TRY(texts_gather(texts, view, *option));
        VEC_EACH (const Text, text, &texts->found)
            if (text->kind == RDL_TEXT_LABEL || text->kind == RDL_TEXT_SYNONYM ||
                text->kind == RDL_TEXT_IDENTIFIER)
                TRY(add_name(known, folded, text->text, *option));
    }
    known->has_names = true;
    return RDL_OK;
}

RdlStatus expected_option(Id *out, Expectations *expectations, Id property, Span text)
{
    KnownForm *known = NULL;
    TRY(find_form(&known, expectations, property));
    Buffer *folded = &expectations->cache->folded;
    if (!known->has_names) {
        Texts texts = {0};
        const RdlStatus status = read_names(known, &texts, folded, &expectations->reasoner->view);
        texts_free(&texts);
        TRY(status);
    }
    const Id number = interner_find(&known->names, text_fold(folded, text));
    assert(!number || known->named.items);
    *out = number ? known->named.items[number - 1] : 0;
    return buffer_status(folded);
}
