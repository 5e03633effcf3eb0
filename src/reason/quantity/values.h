// The values that things have, and the limits that classes set.
#ifndef REASON_QUANTITY_VALUES_H
#define REASON_QUANTITY_VALUES_H

#include "reason/quantity/compare.h"

/// A value or a limit.
typedef struct {
    Id possessor; ///< The thing or the class, as the data names it.
    Id property;  ///< Its kind, as a user would name it.
    Id node;      ///< What states it. For a shortcut, that is the possessor.
    bool uncertain;
    Quantity quantity;
    bool planned; ///< Only a plan gives it.
} Value;

typedef VEC(Value) Values;

/// Adds what a node states of a possessor, once for each kind of property, unless it has no amount.
RdlStatus values_add(Values *out, Reasoner *reasoner, Id node, Id possessor);

/// As values_add(), but a quality that has several datums gives a value for each that differs.
RdlStatus values_add_each_datum(Values *out, Reasoner *reasoner, Id node, Id possessor);

/// Adds the values that a thing has by being a member of a property or of a shape.
RdlStatus values_add_of_class(Values *out, Reasoner *reasoner, Id class, Id member);

/// Adds the value that a FACT_SHORTCUT_VALUE gives its subject, if any.
RdlStatus values_add_shortcut(Values *out, Reasoner *reasoner, const Tuple *fact);

/// Adds the values that a thing has at the reasoner's time, including those that it takes from its
/// temporal parts and wholes.
RdlStatus values_of(Values *out, Reasoner *reasoner, Id thing);

/// Whether two values or limits give one kind of property the same single amount or range.
bool values_agree(const Value *a, const Value *b);

/// Adds the limits that are stated for one term of a class.
RdlStatus limits_stated(Values *out, Reasoner *reasoner, Id class);

/// Adds a range as a limit on the property that it is a range of.
RdlStatus limit_of_range(Values *out, Reasoner *reasoner, Id range, Id possessor);

/// Adds the limits of a class and its superclasses, the nearest first.
RdlStatus limits_of_class(Values *out, Reasoner *reasoner, Id class);

/// Adds the limits of the classes that a thing is a member of.
RdlStatus limits_of_member(Values *out, Reasoner *reasoner, Id thing);

/// Whether a kind of property is another, or specializes it. This and the next function keep
/// any failure in the transaction.
bool property_is_kind_of(Reasoner *reasoner, Id property, Id general);

/// Whether a limit bears on a value, or on another limit: it does on its own kind of property and
/// on the kinds below that.
bool limit_applies(Reasoner *reasoner, const Value *limit, const Value *value);

/// The verdict on one property, with the limit and the value that decide it.
typedef struct {
    RdlVerdict verdict;
    Value limit, value; ///< The value's node is 0 if there is none.
    const char *why;    ///< Why the verdict is unknown, or NULL.
} Judgement;

typedef VEC(Judgement) Judgements;

/// Judges a thing or a class on each property that has limits.
RdlStatus values_judge(Judgements *out, Reasoner *reasoner, Id thing, const Values *limits,
                       bool cover);

#endif
