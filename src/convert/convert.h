// Exporting a store in another dialect, or exporting only a branch of it or its state at a time.
#ifndef CONVERT_CONVERT_H
#define CONVERT_CONVERT_H

#include "base/observer.h"
#include "convert/source.h"
#include "model/emit.h"
#include "reason/quantity/values.h"

typedef enum {
    TARGET_AS_LOADED,
    TARGET_OWL,
    TARGET_PART2
} Target;

/// If the reasoner has a time, what is written is the state at that time. If it keeps to what is
/// actual, plans are left out.
typedef struct {
    Reasoner *reasoner;
    const Observer *observer; ///< It hears the warnings.
    Target target;
    bool closure;
    bool model;     ///< Write the built-in model, and not the data.
    bool one_graph; ///< Write only `graph`.
    Id graph;
    Id under; ///< The class at the top of the branch to write, or 0 for everything.

    /// These receive the statements. `take` is called after each subject, and may leave them in the
    /// batch. `finish` is called once at the end.
    RdlStatus (*take)(void *data, Batch *batch);
    RdlStatus (*finish)(void *data, Batch *batch);
    void *data;
} Conversion;

RdlStatus convert(const Conversion *how);

// The rest is for the files of this folder.

typedef struct {
    const Conversion *how;
    View *view;
    Source source;
    Bitset classes; ///< The classes that were loaded.
    Bitset kept;    ///< With `under` or `model`: the subjects to write.
    Bitset dropped; ///< The nodes that the target says in its own way.
    /// The plans, if they are left out. At a time: what does not exist or hold then, and what only
    /// gives dates.
    Bitset absent;
    Bitset declared;
    Batch batch;
    Emitter out;
} Converter;

/// Fills in `kept`.
RdlStatus branch_find(Converter *converter);

/// Fills in `dropped`.
RdlStatus dropped_find(Converter *converter);

/// Whether the subject at hand has an entity type of Part 2.
bool is_part2_node(Converter *converter);

/// Fills in `absent`.
RdlStatus state_find_absent(Converter *converter);

/// Whether something that is written for the state at a time only perhaps exists or holds then,
/// because a date is too coarse or is not known.
bool state_is_doubtful(Converter *converter, Id term);

/// Warns that so many things and relationships are doubtful, and names `example`.
RdlStatus state_warn_of_doubt(Converter *converter, size_t count, Id example);

/// Whether a statement of the subject at hand gives a date that is not wanted, or refers to
/// something that is absent.
bool state_omits(Converter *converter, const Tuple *quad);

/// Whether a thing is a plan, and all that marks it as one is absent at the time.
bool state_loses_plan(Converter *converter, Id term);

/// Writes the classes, relationships and values that a thing has through its temporal parts.
RdlStatus state_write_inherited(Converter *converter, Id thing);

/// Writes the superclasses and classes that follow for the subject at hand.
RdlStatus closure_write(Converter *converter, Id term, bool is_class);

/// A term of the store, as a number in the batch.
Id convert_term(Converter *converter, Id term);

/// Sends the statements that follow to this graph. The built-in graph becomes the default graph.
void convert_into(Converter *converter, Id graph);

/// Whether the target has its own way to say a fact.
bool form_applies(Converter *converter, const Tuple *fact);

/// Whether the statement that gave the fact is wanted beside its new form.
bool form_keeps_statement(Converter *converter, const Tuple *fact);

/// Says a fact in the target's way.
RdlStatus form_write(Converter *converter, const Tuple *fact);

/// Declares a class, if the target wants that and it has not been.
RdlStatus form_declare_class(Converter *converter, Id class);

/// Declares the ontology and the properties, if the target wants that.
void form_declare_vocabulary(Converter *converter);

/// Whether the fact gives a date. The next two stand for form_applies() and form_write() then.
bool form_is_date(Converter *converter, const Tuple *fact);
bool form_date_applies(Converter *converter, const Tuple *fact);
void form_write_date(Converter *converter, const Tuple *fact);

/// Whether the evidence holds only for a time, which what is written would have to say.
bool evidence_is_dated(Converter *converter, uint32_t via);

/// Whether the target can say for what time a dated fact holds.
bool form_takes_dates(Converter *converter, const Tuple *fact);

/// Makes the node for a relationship between up to three terms, with the dates that the evidence
/// has.
Id form_node(Converter *converter, uint32_t via, const char *word, const Id terms[3]);

/// As form_applies() and form_write(), for a fact that leads from a value or a limit to its
/// possessor.
bool form_value_applies(Converter *converter, const Tuple *fact);
void form_write_value(Converter *converter, const Tuple *fact);

/// Whether what is written for a value or a limit includes another fact of its node.
bool form_value_says(Converter *converter, const Tuple *possession, const Tuple *part);

/// Says a single value for a possessor, unless it has an amount that is no number.
void form_write_value_of(Converter *converter, Id possessor, const Value *read, uint32_t via);

/// Whether an OWL restriction can say all that a limit says.
bool form_restriction_fits(Converter *converter, const Value *limit);

/// Says a limit in that way, unless a restriction of the class says it already.
void form_write_restriction(Converter *converter, Id class, const Value *limit);

/// As form_write_value_of(), for a value without a scale.
void form_write_plain_value(Converter *converter, Id possessor, const Value *read, uint32_t via);

#endif
