// Rows of a handover that may stand for one thing, or that put two items in one place.
#include "base/text.h"
#include "check/check.h"
#include "model/handover.h"

typedef struct {
    Checker *checker;
    Interner keys; ///< Each is a kind, a folded name and a folded plant.
    Ids firsts;    ///< The first thing with each key, by its number less one.
    Buffer key, folded, other;
} Names;

/// Gives "E-1 (items.csv, row 2)".
static const char *name_with_place(Buffer *out, Checker *checker, Id thing)
{
    out->size = 0;
    buffer_add_string(out, check_name(checker, thing));
    check_add_place(out, checker, thing);
    checker->message.failed |= out->failed;
    return buffer_string(out);
}

static void order_by_row(Id pair[2], View *view)
{
    const Id first = pair[0];
    if (origin_of(view, first).row > origin_of(view, pair[1]).row) {
        pair[0] = pair[1];
        pair[1] = first;
    }
}

static RdlStatus check_spelling(Names *names, HandoverKind kind, Id thing)
{
    Checker *checker = names->checker;
    View *view = checker->view;
    const Id label = view_object(view, thing, NS_RDFS "label");
    const Id plant = kind == HANDOVER_TAG ? view_object(view, thing, NS_DCTERMS "spatial") : 0;
    if (!label || view_is_retired(view, thing))
        return RDL_OK;
    names->key.size = 0;
    buffer_add_char(&names->key, (char)kind);
    buffer_add(&names->key, text_fold(&names->folded, dictionary_term(view->txn, label).text));
    buffer_add_char(&names->key, '\0');
    if (plant)
        buffer_add(&names->key, text_fold(&names->folded, dictionary_term(view->txn, plant).text));
    TRY(buffer_status(&names->key));
    Id number = 0;
    TRY(interner_add(&number, &names->keys, buffer_span(&names->key)));
    if (number > names->firsts.count)
        return VEC_PUSH(&names->firsts, thing);
    Id pair[] = {names->firsts.items[number - 1], thing};
    // check_texts() reports the labels that are just the same.
    if (view_object(view, pair[0], NS_RDFS "label") == label ||
        view_thing(view, pair[0]) == view_thing(view, thing))
        return RDL_OK;
    order_by_row(pair, view);
    return check_report(checker, FINDING(RULE_DUPLICATE_LABEL, view_thing(view, pair[1]), pair[0]),
                        "",
                        "differs from %s only in case or spacing; spell them alike if they are one "
                        "thing, or else rename one",
                        name_with_place(&names->other, checker, pair[0]));
}

RdlStatus check_spellings(Checker *checker)
{
    View *view = checker->view;
    Names names = {.checker = checker};
    RdlStatus status = RDL_OK;
    for (HandoverKind kind = HANDOVER_TAG; kind <= HANDOVER_EQUIPMENT; kind++) {
        const Tuple typed =
            TUPLE(view_find(view, NS_RDF "type"), view_find(view, handover_types[kind]));
        Id last = 0;
        SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, typed, 2))
            if (status == RDL_OK && scan.tuple.at[POS_SUBJECT] != last)
                status = check_spelling(&names, kind, last = scan.tuple.at[POS_SUBJECT]);
    }
    interner_free(&names.keys);
    free(names.firsts.items);
    buffer_free(&names.key);
    buffer_free(&names.folded);
    buffer_free(&names.other);
    return status;
}

static bool has_installation_date(View *view, Id item)
{
    const Id text = view_object(view, item, NS_HANDOVER "installationDate");
    Date date;
    return text && date_parse(&date, dictionary_term(view->txn, text).text);
}

static RdlStatus check_sharing(Checker *checker, Id tag, Id items[2])
{
    View *view = checker->view;
    if (has_installation_date(view, items[0]) && has_installation_date(view, items[1]))
        return RDL_OK;
    order_by_row(items, view);
    Finding finding = FINDING(RULE_DOUBLE_INSTALLATION, items[1], items[0]);
    finding.mild = true;
    Buffer other = {0};
    const RdlStatus status = check_report(
        checker, finding, "",
        "is installed in %s, and so is %s, with no dates to tell which came first; correct a tag, "
        "or leave it empty for a spare",
        check_name(checker, tag), name_with_place(&other, checker, items[0]));
    buffer_free(&other);
    return status;
}

RdlStatus check_shared_tags(Checker *checker)
{
    View *view = checker->view;
    const Id installed = view_find(view, NS_HANDOVER "tag");
    Id tag = 0;
    Id before = 0;
    SCAN_EACH (scan, installed ? scan_at(view->txn, INDEX_POS, TUPLE(installed), 1) : scan_none()) {
        const Id item = view_thing(view, scan.tuple.at[POS_SUBJECT]);
        if (view_is_retired(view, item))
            continue;
        if (scan.tuple.at[POS_OBJECT] == tag && item != before)
            TRY(check_sharing(checker, tag, (Id[]){before, item}));
        tag = scan.tuple.at[POS_OBJECT];
        before = item;
    }
    return RDL_OK;
}
