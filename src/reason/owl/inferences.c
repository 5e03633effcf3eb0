// The classifier's inferences in words. Each statement that they cite becomes a sentence. Steps
// that only take an expression apart or put it together are left out, since a reader sees those at
// once.
#include "reason/owl/evidence.h"
#include "reason/owl/expression.h"
#include "reason/owl/phrase.h"

typedef struct {
    Evidence *evidence;
    View *view;
    Buffer *out;
    Id thing;
    size_t start;      ///< The first step of this explanation.
    Bitset identified; ///< The terms whose step towards their representative has been told.
} Teller;

/// In `words`, $1 is the subject of the statement and $2 its object. Letters in their place are the
/// forms of put_part().
static const struct {
    const char *predicate, *object, *words;
} wordings[] = {
    {NS_RDF "type", NS_OWL "TransitiveProperty", "$p is transitive"},
    {NS_RDF "type", NS_OWL "SymmetricProperty", "$p holds both ways"},
    {NS_RDF "type", NS_OWL "ReflexiveProperty", "$p relates everything to itself"},
    {NS_RDF "type", NULL, "$1 is classified as $2"},
    {NS_RDFS "subClassOf", NULL, "$1 specializes $2"},
    {NS_OWL "equivalentClass", NULL, "$1 is the same as $2"},
    {NS_OWL "sameAs", NULL, "$1 is the same as $2"},
    {NS_OWL "disjointWith", NULL, "$1 is disjoint with $2"},
    {NS_OWL "members", NULL, "$l are disjoint"},
    {NS_OWL "disjointUnionOf", NULL, "$1 is divided into the disjoint classes $l"},
    {NS_RDFS "domain", NULL, "$p applies only to $2"},
    {NS_RDFS "range", NULL, "$p leads only to $2"},
    {NS_RDFS "subPropertyOf", NULL, "$p implies $q"},
    {NS_OWL "equivalentProperty", NULL, "$p means the same as $q"},
    {NS_OWL "inverseOf", NULL, "$p is the inverse of $q"},
    {NS_OWL "propertyChainAxiom", NULL, "$p follows from $c"},
};

enum {
    MOST_LISTED = 8
};

static bool is_named(View *view, Id term)
{
    return term && dictionary_term(view->txn, term).kind == TERM_IRI;
}

static void put(Teller *teller, const char *words)
{
    buffer_add_string(teller->out, words);
}

static void put_class(Teller *teller, Id term)
{
    const bool enclosed = term && owl_is_anonymous(teller->view, term);
    put(teller, !term ? "what it is related to" : enclosed ? "(" : "");
    if (term)
        owl_phrase(teller->out, teller->view, term);
    put(teller, enclosed ? ")" : "");
}

static void put_quoted(Teller *teller, Id term, PhraseForm form)
{
    put(teller, "\"");
    owl_phrase_as(teller->out, NULL, teller->view, term, form);
    put(teller, "\"");
}

/// Puts the classes that `status` says were read, and frees them.
static void put_classes(Teller *teller, Ids *classes, RdlStatus status)
{
    if (status != RDL_OK)
        txn_keep_error(teller->view->txn);
    for (size_t i = 0; i < MIN(classes->count, MOST_LISTED); i++) {
        put(teller, !i ? "" : i + 1 < classes->count ? ", " : " and ");
        put_class(teller, classes->items[i]);
    }
    if (classes->count > MOST_LISTED)
        buffer_printf(teller->out, " and %zu more", classes->count - MOST_LISTED);
    free(classes->items);
}

static void put_part(Teller *teller, char form, const Support *support)
{
    Ids classes = {0};
    switch (form) {
    case '1':
    case '2':
        put_class(teller, form == '1' ? support->first : support->second);
        break;
    case 'p':
    case 'q':
        put_quoted(teller, form == 'p' ? support->first : support->second, PHRASE_PROPERTY);
        break;
    case 'c':
        put_quoted(teller, support->second, PHRASE_CHAIN);
        break;
    case 'l':
        put_classes(teller, &classes, owl_list(&classes, teller->view, support->second));
        break;
    default:
        assert(form == 's');
        put_classes(teller, &classes, set_operands(&classes, teller->view, support->second));
    }
}

static const char *wording_of(View *view, const Support *support)
{
    static const char *const facts[FACT_KINDS] = {
        [FACT_SPECIALIZATION] = "$1 specializes $2",
        [FACT_CLASSIFICATION] = "$1 is classified as $2",
        [FACT_SAME] = "$1 is the same as $2",
        [FACT_PART] = "$1 is a part of $2",
        [FACT_CONNECTION] = "$1 is connected to $2",
        [FACT_INDIRECT_CONNECTION] = "$1 is indirectly connected to $2",
        [FACT_UNION] = "$1 is the union of $s",
        [FACT_INTERSECTION] = "$1 is the intersection of $s",
    };
    if (facts[support->kind])
        return facts[support->kind];
    for (size_t i = 0; i < COUNT_OF(wordings); i++)
        if (view_is(view, via_term(support->via), wordings[i].predicate) &&
            (!wordings[i].object || view_is(view, support->second, wordings[i].object)))
            return wordings[i].words;
    return NULL;
}

static void put_statement(Teller *teller, const Support *support)
{
    const char *words = wording_of(teller->view, support);
    for (const char *next = words; next && *next; next++) {
        if (*next == '$')
            put_part(teller, *++next, support);
        else
            buffer_add_char(teller->out, *next);
    }
    if (words)
        return;
    put_class(teller, support->first);
    put(teller, " ");
    put_quoted(teller, via_term(support->via), PHRASE_PROPERTY);
    put(teller, " ");
    put_class(teller, support->second);
}

static void put_conclusion(Teller *teller, const Support *support)
{
    put(teller, teller->out->size ? ", so " : "so ");
    put_class(teller, support->subject);
    put(teller, !is_named(teller->view, support->conclusion) ? " fits "
                : support->is_member                         ? " is a member of "
                                                             : " is a kind of ");
    put_class(teller, support->conclusion);
}

/// Returns false if the statement is not the definition of a named class.
static bool put_definition(Teller *teller, const Support *support)
{
    View *view = teller->view;
    const Id predicate = via_term(support->via);
    Id class = support->first;
    Id expression = class;
    if (support->rule != SUPPORT_STATED || support->kind != FACT_NONE)
        return false;
    if (view_is(view, predicate, NS_OWL "equivalentClass")) {
        class = is_named(view, support->first) ? support->first : support->second;
        expression = is_named(view, support->first) ? support->second : support->first;
        if (!is_named(view, class) || is_named(view, expression))
            return false;
    } else if (wording_of(view, support)) {
        return false;
    }
    if (support->conclusion == class) {
        put_conclusion(teller, support);
        put(teller, ", which");
    } else {
        put_class(teller, class);
    }
    put(teller, " is defined as ");
    owl_phrase_as(teller->out, NULL, view, expression, PHRASE_DEFINITION);
    return true;
}

/// Puts what follows, unless that is plain from the statements.
static void put_consequence(Teller *teller, const Support *support)
{
    View *view = teller->view;
    const SupportRule rule = support->rule;
    if (rule == SUPPORT_EMPTY) {
        put_class(teller, support->subject);
        put(teller, " needs ");
        put_quoted(teller, support->property, PHRASE_PROPERTY);
        put(teller, " ");
        put_class(teller, support->premise);
        put(teller, ", which cannot exist");
    } else if (rule == SUPPORT_DISJOINT && !support->first) {
        put(teller, "these demands on ");
        put_class(teller, support->subject);
        put(teller, " exclude each other");
    } else if (rule == SUPPORT_CASES && support->conclusion) {
        put(teller, "this holds for each alternative");
        put_conclusion(teller, support);
    } else if (support->conclusion &&
               (rule == SUPPORT_SOME || rule == SUPPORT_ONLY || rule == SUPPORT_DOMAIN ||
                rule == SUPPORT_VALUE ||
                (rule == SUPPORT_STATED && owl_is_anonymous(view, support->first)))) {
        put_conclusion(teller, support);
    }
}

static bool was_told(const Teller *teller)
{
    const Evidence *evidence = teller->evidence;
    for (size_t i = teller->start; i < evidence->steps.count; i++)
        if (span_equal(span_of(evidence->steps.items[i].text), buffer_span(teller->out)))
            return true;
    return false;
}

/// The classifier knows an individual by one of its terms. This tells how another leads to that.
static RdlStatus tell_identity(Teller *teller, Id term)
{
    View *view = teller->view;
    if (dictionary_term(view->txn, term).kind == TERM_LITERAL ||
        bitset_has(&teller->identified, term) || view_thing(view, term) == term)
        return RDL_OK;
    Reasoner reasoner;
    Proof proof = {0};
    bool holds = false;
    reasoner_start(&reasoner, view->txn, view->follow_matches);
    RdlStatus status =
        prove_specialization(&holds, &proof, &reasoner, term, view_thing(view, term));
    VEC_EACH (Visit, visit, &proof) {
        if (visit->link != LINK_SAME || bitset_has(&teller->identified, visit->from))
            continue;
        if (status == RDL_OK)
            status = bitset_add(&teller->identified, visit->from);
        if (status == RDL_OK)
            status = evidence_add_proof(teller->evidence, &(Proof){visit, 1, 1});
    }
    free(proof.items);
    reasoner_free(&reasoner);
    return status;
}

static RdlStatus tell_identities(Teller *teller, const Support *support)
{
    if (support->rule == SUPPORT_RELATED || support->kind == FACT_CLASSIFICATION)
        TRY(tell_identity(teller, support->first));
    if (support->rule == SUPPORT_RELATED)
        return tell_identity(teller, support->second);
    if (!support->conclusion)
        return RDL_OK;
    const OwlNode node = owl_node(teller->view, support->conclusion);
    return node.kind == OWL_HAS_VALUE ? tell_identity(teller, node.filler) : RDL_OK;
}

/// A step that cites nothing has the source of the step before it.
static RdlStatus tell(Teller *teller, const Support *support)
{
    View *view = teller->view;
    Evidence *evidence = teller->evidence;
    const bool cites = support->first && support->via;
    if (support->first && !cites)
        return RDL_OK; // It only joins the aliases of one name.
    TRY(tell_identities(teller, support));
    if (!cites || !put_definition(teller, support)) {
        if (cites)
            put_statement(teller, support);
        put_consequence(teller, support);
    }
    if (!teller->out->size || was_told(teller)) {
        teller->out->size = 0;
        return RDL_OK;
    }
    EvidenceStep step = {.relation = "inference"};
    step.from = is_named(view, support->subject) ? support->subject : teller->thing;
    step.to = is_named(view, support->conclusion) ? support->conclusion : step.from;
    if (cites) {
        step.via = via_term(support->via);
        step.graph = view_graph_of(view, support->first, support->second, support->via);
    } else if (evidence->steps.count) {
        step.via = evidence->steps.items[evidence->steps.count - 1].via;
        step.graph = evidence->steps.items[evidence->steps.count - 1].graph;
    }
    step.via = step.via ? step.via : step.from;
    return evidence_add_step(evidence, step);
}

RdlStatus evidence_find_support(Evidence *evidence, Id thing, bool as_member, Id goal)
{
    if (!evidence->classifier)
        TRY(classifier_new(&evidence->classifier, evidence->view, evidence->observer, true));
    return classifier_support(&evidence->supports, evidence->classifier, thing, as_member, goal);
}

RdlStatus evidence_add_support(Evidence *evidence, Id thing)
{
    Teller teller = {evidence, evidence->view, &evidence->sentence, thing,
                     .start = evidence->steps.count};
    RdlStatus status = RDL_OK;
    for (size_t i = 0; i < evidence->supports.count && status == RDL_OK; i++)
        status = tell(&teller, &evidence->supports.items[i]);
    free(teller.identified.items);
    return status == RDL_OK ? txn_status(evidence->view->txn) : status;
}
