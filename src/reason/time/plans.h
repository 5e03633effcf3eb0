// Which things are only planned (ISO 15926-2, 4.7.6 and 4.7.7). A failure is kept in the
// transaction: see txn_status().
#ifndef REASON_TIME_PLANS_H
#define REASON_TIME_PLANS_H

#include "reason/time/history.h"

/// Whether the store says of anything that it is planned. If not, the rest costs next to nothing.
bool plans_exist(Reasoner *reasoner);

/// Whether a thing is not declared actual, and has a lifecycle stage, is declared non-actual, or is
/// a temporal part of something that is planned.
bool plan_is_planned(Reasoner *reasoner, Id thing);

/// Whether a period in the life of `thing` is only planned.
bool plan_has_period(Reasoner *reasoner, Id thing, const Period *period);

/// Whether a thing is a planned temporal part of something that is not itself planned.
bool plan_is_for_actual(Reasoner *reasoner, Id thing);

/// Whether a thing is planned but stands for something actual, as a designed tag does once a real
/// item has been installed at it.
bool plan_is_design_in_use(Reasoner *reasoner, Id term);

/// Whether a thing is planned by its own stage or class, and not only through a temporal whole.
bool plan_is_declared(Reasoner *reasoner, Id thing);

/// Whether membership of a class makes a thing planned.
bool plan_is_class_of_plans(Reasoner *reasoner, Id class);

/// Whether a thing would be as planned or as actual as it is, if it were stated to have the class.
bool plan_class_fits(Reasoner *reasoner, Id thing, Id class);

/// Whether the reasoner's question must do without a thing. A question about what is actual does
/// without every plan, though with `supposing` it keeps the designs that are in use. One about what
/// must hold does without the plans for actual things, unless it is itself about a plan.
bool plan_is_left_out(Reasoner *reasoner, Id thing);

/// The columns of a lifecycle stage. The last two are 0 if the data does not give them.
enum {
    STAGE_INTEREST,
    STAGE_CLASS,
    STAGE_INTERESTED
};

/// Adds the lifecycle stages of a thing, of its temporal wholes and of its temporal parts.
RdlStatus plan_stages(Tuples *out, Reasoner *reasoner, Id thing);

#endif
