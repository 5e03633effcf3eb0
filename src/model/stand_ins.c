// This reads the facts of single terms, as the view asks it which terms are one thing.
#include "model/stand_ins.h"

#include "base/text.h"

/// The PLM library calls this class "External RDL classifier".
#define STAND_IN_CLASS NS_PLM "PCA_100001503"

static bool is_in_hierarchy(View *view, Id term)
{
    return scan_finds(facts_from(view, FACT_CLASS, term)) ||
           scan_finds(facts_from(view, FACT_SPECIALIZATION, term)) ||
           scan_finds(facts_to(view, FACT_SPECIALIZATION, term));
}

bool is_stand_in(View *view, Id term)
{
    const Id class = view_find(view, STAND_IN_CLASS);
    if (!class)
        return false;
    SCAN_EACH (type, facts_from(view, FACT_CLASSIFICATION, term))
        if (type.tuple.at[FAR] != class)
            return false;
    if (!scan_finds(facts_from(view, FACT_CLASSIFICATION, term)) || is_in_hierarchy(view, term))
        return false;
    for (int converse = 0; converse < 2; converse++)
        SCAN_EACH (same, facts_at(view, FACT_SAME, term, converse))
            if (is_in_hierarchy(view, same.tuple.at[FAR]))
                return false;
    return true;
}

/// A bare number could be that of anything, and so does not tell which class is meant.
static bool is_telling(Span identifier)
{
    for (size_t i = 0; i < identifier.size; i++)
        if (ascii_is_letter(identifier.data[i]))
            return true;
    return false;
}

RdlStatus stand_ins_across(Ids *out, View *view, Id term)
{
    const bool from_stand_in = is_stand_in(view, term);
    SCAN_EACH (own, facts_from(view, FACT_IDENTIFIER, term)) {
        if (!is_telling(dictionary_term(view->txn, own.tuple.at[FAR]).text))
            continue;
        SCAN_EACH (other, facts_to(view, FACT_IDENTIFIER, own.tuple.at[FAR]))
            if (is_stand_in(view, other.tuple.at[FAR]) != from_stand_in &&
                !ids_have(out, other.tuple.at[FAR]))
                TRY(VEC_PUSH(out, other.tuple.at[FAR]));
    }
    return RDL_OK;
}

bool share_label(View *view, Id a, Id b)
{
    SCAN_EACH (first, facts_from(view, FACT_LABEL, a))
        SCAN_EACH (second, facts_from(view, FACT_LABEL, b))
            if (text_equal_folded(dictionary_term(view->txn, first.tuple.at[FAR]).text,
                                  dictionary_term(view->txn, second.tuple.at[FAR]).text))
                return true;
    return false;
}

typedef struct {
    View *view;
    Id close_match;
    Tuples *joins;
    Ids originals, others;
} Joiner;

static RdlStatus join(Joiner *joiner, Id a, Id b, uint32_t via)
{
    TRY(VEC_PUSH(joiner->joins, TUPLE(a, b, via)));
    return VEC_PUSH(joiner->joins, TUPLE(b, a, via));
}

static Scan close_matches_to(const Joiner *joiner, Id stand_in)
{
    return scan_at(joiner->view->txn, INDEX_POS, TUPLE(joiner->close_match, stand_in), 2);
}

/// Whether the class has the name of an original, or of a thing that matches the stand-in exactly.
static bool is_namesake(const Joiner *joiner, Id class, Id stand_in)
{
    VEC_EACH (const Id, original, &joiner->originals)
        if (share_label(joiner->view, class, *original))
            return true;
    SCAN_EACH (match, facts_to(joiner->view, FACT_MATCH, stand_in))
        if (match.tuple.at[FAR] != class && share_label(joiner->view, class, match.tuple.at[FAR]))
            return true;
    return false;
}

/// Whether the class and the originals of the stand-in are close to nothing but each other.
static RdlStatus is_only_pair(bool *out, Joiner *joiner, Id class, Id stand_in)
{
    View *view = joiner->view;
    joiner->others.count = 0;
    SCAN_EACH (match, quads_with(view->txn, class, joiner->close_match))
        if (is_stand_in(view, match.tuple.at[OBJECT]))
            TRY(stand_ins_across(&joiner->others, view, match.tuple.at[OBJECT]));
    *out = joiner->originals.count && joiner->others.count == joiner->originals.count;
    SCAN_EACH (match, close_matches_to(joiner, stand_in))
        *out &= match.tuple.at[POS_SUBJECT] == class;
    return RDL_OK;
}

/// To follow every close match would make one class of all those that are close to the same one.
static RdlStatus join_stand_in(Joiner *joiner, Id stand_in)
{
    View *view = joiner->view;
    joiner->originals.count = 0;
    TRY(stand_ins_across(&joiner->originals, view, stand_in));
    Scan identifier = facts_from(view, FACT_IDENTIFIER, stand_in);
    if (scan_next(&identifier))
        VEC_EACH (const Id, original, &joiner->originals)
            TRY(join(joiner, stand_in, *original, identifier.tuple.at[VIA]));
    SCAN_EACH (match, close_matches_to(joiner, stand_in)) {
        const Id class = match.tuple.at[POS_SUBJECT];
        bool follows = is_namesake(joiner, class, stand_in);
        TRY(follows ? RDL_OK : is_only_pair(&follows, joiner, class, stand_in));
        if (follows && is_in_hierarchy(view, class))
            TRY(join(joiner, class, stand_in, via_predicate(joiner->close_match)));
    }
    return RDL_OK;
}

RdlStatus stand_ins_join(Tuples *out, View *view)
{
    Joiner joiner = {view, view_find(view, NS_SKOS "closeMatch"), .joins = out};
    RdlStatus status = RDL_OK;
    SCAN_EACH (member, facts_to(view, FACT_CLASSIFICATION, view_find(view, STAND_IN_CLASS)))
        if (status == RDL_OK && is_stand_in(view, member.tuple.at[FAR]))
            status = join_stand_in(&joiner, member.tuple.at[FAR]);
    free(joiner.originals.items);
    free(joiner.others.items);
    return status == RDL_OK ? tuples_sort(out) : status;
}
