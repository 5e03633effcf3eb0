// What OWL's expressions require of every member of a class, and the way back from an expression to
// the classes that require it.
#ifndef REASON_OWL_CONDITIONS_H
#define REASON_OWL_CONDITIONS_H

#include "reason/owl/expression.h"

/// Whether a term is a well-formed expression, as opposed to a class that goes by its name.
bool owl_is_expression(View *view, Id term);

/// Adds the objects of the statements with this subject and predicate, or with `backwards` the
/// subjects of those with this object.
RdlStatus owl_neighbours(Ids *out, View *view, Id term, const char *predicate, bool backwards);

/// Adds the subjects whose `predicate` leads to a list that has this member.
RdlStatus owl_list_owners(Ids *out, View *view, Id member, const char *predicate);

/// Replaces the content of `out` with the expressions that one term of a class is stated to
/// specialize or to equal. An intersection is taken apart, and named classes are left out.
RdlStatus owl_conditions(Ids *out, View *view, Id term);

/// Adds the named classes that have `expression` among their conditions.
RdlStatus owl_classes_requiring(Ids *out, View *view, Id expression);

/// Replaces the content of `out` with the term, and the unnamed intersections that it is in.
RdlStatus owl_with_intersections(Ids *out, View *view, Id term);

#endif
