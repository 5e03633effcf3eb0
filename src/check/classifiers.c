// What classifies a tag or an item should be a class of such things, and not a property or a unit.
#include "check/check.h"

static const struct {
    const char *entity, *what;
} others[] = {{NS_DM "Scale", "a unit"},
              {NS_DM "PropertySpace", "a property"},
              {NS_DM "SinglePropertyDimension", "a property"},
              {NS_DM "ClassOfProperty", "a property"},
              {NS_DM "ClassOfIndirectProperty", "a property"}};

static bool is_physical(View *view, Id thing)
{
    RELATED_EACH (type, view, FACT_CLASSIFICATION, thing, false)
        if (view_is(view, type.other, NS_DM "FunctionalPhysicalObject") ||
            view_is(view, type.other, NS_DM "MaterializedPhysicalObject"))
            return true;
    return false;
}

bool check_reports_classifier(View *view, Id member, Id class)
{
    RELATED_EACH (type, view, FACT_CLASSIFICATION, class, false)
        for (size_t i = 0; i < COUNT_OF(others); i++)
            if (view_is(view, type.other, others[i].entity))
                return is_physical(view, member);
    return false;
}

static RdlStatus check_members(Checker *checker, Id class, const char *what)
{
    RELATED_EACH (member, checker->view, FACT_CLASSIFICATION, class, true)
        if (is_physical(checker->view, member.other))
            TRY(check_report(checker, FINDING(RULE_NOT_A_CLASS, member.other, class), "5.2.2.3",
                             "has the class %s, which is %s; give it a class of equipment",
                             check_name(checker, class), what));
    return RDL_OK;
}

RdlStatus check_classifiers(Checker *checker)
{
    View *view = checker->view;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        const Id entity = view_find(view, others[i].entity);
        if (!entity)
            continue;
        RELATED_EACH (class, view, FACT_CLASSIFICATION, view_thing(view, entity), true)
            TRY(check_members(checker, class.other, others[i].what));
    }
    return RDL_OK;
}
