// A library says which classes a tag or an item may have, and which equipment may serve a tag.
#include "base/text.h"
#include "check/check.h"
#include "model/handover.h"

#define NS_LIBRARY "urn:rdlstore:cfihos:"

enum {
    CLASSES_NAMED = 5
};

typedef struct {
    Checker *checker;
    Id allows; ///< The predicate from a tag class to an equipment class.
    Ids tag_classes, item_classes, related;
    Interner pairs;  ///< Of a tag class and an equipment class.
    Bitset suitable; ///< The numbers of the pairs that go together.
    Buffer names;
} Audit;

static const char *names_of(Audit *audit, const Ids *classes)
{
    const size_t named = MIN(classes->count, CLASSES_NAMED);
    audit->names.size = 0;
    for (size_t i = 0; i < named; i++)
        buffer_printf(&audit->names, "%s%s",
                      !i                        ? ""
                      : i + 1 == classes->count ? " or "
                                                : ", ",
                      check_name(audit->checker, classes->items[i]));
    if (classes->count > named)
        buffer_printf(&audit->names, " or one of %zu more", classes->count - named);
    audit->checker->message.failed |= audit->names.failed;
    return buffer_string(&audit->names);
}

static bool has_type(View *view, Id thing, const char *type)
{
    RELATED_EACH (class, view, FACT_CLASSIFICATION, thing, false)
        if (view_is(view, class.other, type))
            return true;
    return false;
}

/// A class that is abstract in one of the library's lists and not in another may be used.
static bool is_abstract(View *view, Id class, Id flag)
{
    bool abstract = false;
    SCAN_EACH (scan, scan_at(view->txn, INDEX_SPO, TUPLE(class, flag), 2)) {
        const Span text = text_trim(dictionary_term(view->txn, scan.tuple.at[OBJECT]).text);
        if (!text.size || !strchr("yt1", ascii_lower(*text.data)))
            return false;
        abstract = true;
    }
    return abstract;
}

static RdlStatus report_abstract(Audit *audit, Id thing, Id class)
{
    Checker *checker = audit->checker;
    View *view = checker->view;
    audit->related.count = 0;
    RELATED_EACH (subclass, view, FACT_SPECIALIZATION, class, true)
        if (!view_is_retired(view, subclass.other) && !handover_kind(view, subclass.other) &&
            !is_abstract(view, subclass.other, view_find(view, NS_LIBRARY "abstract")))
            TRY(VEC_PUSH(&audit->related, subclass.other));
    ids_sort(&audit->related);
    return check_report(checker, FINDING(RULE_ABSTRACT_CLASS, thing, class), "",
                        "has the class %s, which is abstract; give it a class below that%s%s",
                        check_name(checker, class), audit->related.count ? ", such as " : "",
                        names_of(audit, &audit->related));
}

/// Judges the tags and items of a class, or with FACT_SPECIALIZATION its model parts.
static RdlStatus check_users(Audit *audit, Id class, FactKind link, bool abstract)
{
    Checker *checker = audit->checker;
    View *view = checker->view;
    const bool for_tags = has_type(view, class, NS_DM "ClassOfFunctionalObject");
    const bool for_items = has_type(view, class, NS_DM "ClassOfInanimatePhysicalObject");
    if (!abstract && for_tags == for_items)
        return RDL_OK;
    RELATED_EACH (user, view, link, class, true) {
        const HandoverKind kind = handover_kind(view, user.other);
        if (kind == HANDOVER_NONE || (kind == HANDOVER_MODEL_PART) != (link == FACT_SPECIALIZATION))
            continue;
        const bool is_tag = kind == HANDOVER_TAG;
        Finding finding = FINDING(RULE_UNKNOWN_CLASS, user.other, class);
        finding.mild = true;
        if (abstract)
            TRY(report_abstract(audit, user.other, class));
        else if (is_tag != for_tags)
            TRY(check_report(
                checker, finding, "",
                "has the class %s, which the library has only for %s; give it %s class",
                check_name(checker, class), is_tag ? "equipment" : "tags",
                is_tag ? "a tag" : "an equipment"));
    }
    return RDL_OK;
}

static RdlStatus check_flagged(Audit *audit, Id flag)
{
    View *view = audit->checker->view;
    Ids classes = {0};
    RdlStatus status = RDL_OK;
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(flag), 1))
        status = status == RDL_OK ? VEC_PUSH(&classes, scan.tuple.at[POS_SUBJECT]) : status;
    ids_sort(&classes);
    for (size_t i = 0; status == RDL_OK && i < classes.count; i++) {
        const Id class = view_thing(view, classes.items[i]);
        const bool abstract = is_abstract(view, classes.items[i], flag);
        if (view_is_retired(view, class)) // check_references() reports its use.
            continue;
        status = check_users(audit, class, FACT_CLASSIFICATION, abstract);
        if (status == RDL_OK)
            status = check_users(audit, class, FACT_SPECIALIZATION, abstract);
    }
    free(classes.items);
    return status;
}

/// Gives the classes by which a thing can be judged, or none if another rule reports one of them.
static RdlStatus classes_of(Ids *out, View *view, Id thing)
{
    const Id flag = view_find(view, NS_LIBRARY "abstract");
    out->count = 0;
    RELATED_EACH (class, view, FACT_CLASSIFICATION, thing, false) {
        if (view_is_record_type(view, class.other) || handover_kind(view, class.other))
            continue;
        if (view_is_retired(view, class.other) || is_abstract(view, class.other, flag)) {
            out->count = 0;
            break;
        }
        TRY(VEC_PUSH(out, class.other));
    }
    return RDL_OK;
}

/// Puts the equipment classes in `related` that the nearest class with such a list allows.
static RdlStatus read_allowed(Audit *audit, Id tag_class)
{
    View *view = audit->checker->view;
    Walk above = walk_new(audit->checker->reasoner, true);
    RdlStatus status = walk_from(&above, tag_class, UNLIMITED, 0);
    audit->related.count = 0;
    unsigned depth = UNLIMITED;
    VEC_EACH (const Visit, class, &above.visits)
        SCAN_EACH (scan, scan_at(view->txn, INDEX_SPO, TUPLE(class->term, audit->allows), 2))
            if (status == RDL_OK && class->depth <= depth) {
                depth = class->depth;
                status = VEC_PUSH(&audit->related, view_thing(view, scan.tuple.at[OBJECT]));
            }
    // A class without a list of its own is served by equipment of that same class too.
    if (status == RDL_OK && depth && audit->related.count &&
        has_type(view, tag_class, NS_DM "ClassOfInanimatePhysicalObject"))
        status = VEC_PUSH(&audit->related, tag_class);
    ids_sort(&audit->related);
    walk_free(&above);
    return status;
}

static RdlStatus suits(bool *out, Audit *audit, Id tag_class, Id item_class)
{
    const Id pair[] = {tag_class, item_class};
    const size_t known = audit->pairs.strings.count;
    Id number = 0;
    TRY(interner_add(&number, &audit->pairs, (Span){(const char *)pair, sizeof pair}));
    *out = bitset_has(&audit->suitable, number);
    if (number <= known)
        return RDL_OK;
    TRY(read_allowed(audit, tag_class));
    Walk above = walk_new(audit->checker->reasoner, true);
    const RdlStatus status = walk_from(&above, item_class, UNLIMITED, 0);
    *out = !audit->related.count;
    VEC_EACH (const Id, allowed, &audit->related)
        *out |= walk_find(&above, *allowed) != NULL;
    walk_free(&above);
    TRY(status);
    return *out ? bitset_add(&audit->suitable, number) : RDL_OK;
}

static RdlStatus check_installed(Audit *audit, Id item, Id tag)
{
    Checker *checker = audit->checker;
    TRY(classes_of(&audit->item_classes, checker->view, item));
    TRY(classes_of(&audit->tag_classes, checker->view, tag));
    bool suitable = !audit->item_classes.count || !audit->tag_classes.count;
    VEC_EACH (const Id, tag_class, &audit->tag_classes)
        VEC_EACH (const Id, item_class, &audit->item_classes)
            TRY(suitable ? RDL_OK : suits(&suitable, audit, *tag_class, *item_class));
    if (suitable)
        return RDL_OK;
    TRY(read_allowed(audit, *audit->tag_classes.items));
    const char *allowed = names_of(audit, &audit->related);
    return check_report(checker, FINDING(RULE_EQUIPMENT_CLASS, item, tag), "",
                        "has the class %s, but its tag %s has the class %s, which allows only %s; "
                        "correct a class or the tag",
                        check_name(checker, *audit->item_classes.items), check_name(checker, tag),
                        check_name(checker, *audit->tag_classes.items), allowed);
}

static RdlStatus check_all(Audit *audit)
{
    View *view = audit->checker->view;
    const Id flag = view_find(view, NS_LIBRARY "abstract");
    const Id installed = view_find(view, NS_HANDOVER "tag");
    TRY(flag ? check_flagged(audit, flag) : RDL_OK);
    if (!installed || !audit->allows)
        return RDL_OK;
    Id last = 0;
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(installed), 1))
        if (scan.tuple.at[POS_SUBJECT] != last)
            TRY(check_installed(audit, view_thing(view, last = scan.tuple.at[POS_SUBJECT]),
                                view_thing(view, scan.tuple.at[POS_OBJECT])));
    return RDL_OK;
}

RdlStatus check_handover_classes(Checker *checker)
{
    Audit audit = {checker, .allows = view_find(checker->view, NS_LIBRARY "allowedEquipmentClass")};
    const RdlStatus status = check_all(&audit);
    free(audit.tag_classes.items);
    free(audit.item_classes.items);
    free(audit.related.items);
    interner_free(&audit.pairs);
    free(audit.suitable.items);
    buffer_free(&audit.names);
    return status;
}
