#include "model/representation.h"

#include "model/step.h"

/// An item is a whole amount or range, or says by its name or its qualifier which bound it is.
/// Returns false if the items so far have given that already.
static bool add_item(Element *out, StepData *data, Id item)
{
    const Id limit = step_value(data, item, "limit");
    const Element element = quantity_read_scalar(data->view, limit ? limit : item);
    const Span qualifier = step_text(data, item, limit ? "limit_qualifier" : "qualifiers/name");
    const Span role = qualifier.size ? qualifier : step_text(data, item, "name");
    const bool is_low = !element.is_range && step_is_word(role, "lower_limit|minimum");
    const bool is_high = !element.is_range && step_is_word(role, "upper_limit|maximum");
    if (!element_is_given(&element))
        return true;
    if ((out->low.given && !is_high) || (out->high.given && !is_low))
        return false;
    *out = (Element){is_high ? out->low : element.low, is_low ? out->high : element.high,
                     element.is_range || is_low || is_high, 0};
    return true;
}

/// A representation that lists several amounts has no single amount.
static Element read_items(View *view, Id representation)
{
    static const char *const paths[] = {"items", "items/item_element"};
    Element element = {0};
    if (!view_object(view, representation, NS_ATTRIBUTE "items"))
        return element;
    StepData data = {.view = view};
    Ids items = {0};
    bool is_one = true;
    for (size_t i = 0; i < COUNT_OF(paths) && !element_is_given(&element); i++) {
        step_values(&items, &data, representation, paths[i]);
        VEC_EACH (const Id, item, &items)
            is_one &= add_item(&element, &data, *item);
    }
    free(items.items);
    step_free(&data);
    return is_one ? element : (Element){0};
}

Element representation_read(View *view, Id node)
{
    Element element = read_items(view, node);
    SCAN_EACH (scan, facts_from(view, FACT_QUANTIFICATION, node))
        element = element_is_given(&element) ? element : read_items(view, scan.tuple.at[FAR]);
    return element;
}
