// What the sheets of a handover become, and how to read that back. `h:` is NS_HANDOVER.
//
// Each of these things has an rdfs:label, and the rdf:type of its class if that is known:
//
//   tag           <tag/P-101/6000> a dm:FunctionalPhysicalObject, dm:WholeLifeIndividual ;
//                 dcterms:spatial "6000". It is a part of its parent, and of its process unit.
//   equipment     <equipment/EQ-1> a dm:MaterializedPhysicalObject, dm:WholeLifeIndividual, and a
//                 member of its model part. Unless it is a spare, it shares a temporal part with
//                 its tag, and has h:tag for short.
//   model part    <model/CP-80/Acme> a h:ModelPart. It is a subclass of its equipment class.
//   plant         <plant/6000> a h:Plant.
//   process unit  <unit/36/6000> a h:ProcessUnit. It is a part of its plant.
//
// Other attributes, such as the status, are literals under the predicates that the layout names.
//
// A value is stated by emit_quantity_value() if it is a number with a known unit, even one of the
// wrong dimension. Any other is stated by emit_plain_value(): an option of the property's picklist,
// a boolean, a date, or a number without a unit. What does not fit the property's type or picklist
// is a string, as typed. The value of a model part has that class as its possessor. No remark is
// made of such faults, since the library shows them.
//
// What cannot be stated so becomes a remark, which is a node with a type from RemarkKind:
//
//   [] a h:UnknownUnit ; h:about <tag/P-101/6000> ; h:property <...> ; h:field "unit of measure" ;
//      h:text "furlong" ; h:message "the unit \"furlong\" is not known" .
#ifndef MODEL_HANDOVER_H
#define MODEL_HANDOVER_H

#include "model/view.h"

#define NS_HANDOVER "urn:rdlstore:handover:"

typedef enum {
    HANDOVER_NONE,
    HANDOVER_TAG,
    HANDOVER_EQUIPMENT,
    HANDOVER_MODEL_PART,
    HANDOVER_PLANT,
    HANDOVER_PROCESS_UNIT,
    HANDOVER_KINDS
} HandoverKind;

/// The type that marks each kind. Tags and items from other lists have these types too.
extern const char *const handover_types[HANDOVER_KINDS];

HandoverKind handover_kind(View *view, Id thing);

typedef enum {
    REMARK_PENDING,          ///< The value is TBC, or the like. No value is stated.
    REMARK_NOT_APPLICABLE,   ///< The value is NA, or the like. No value is stated.
    REMARK_UNKNOWN_UNIT,     ///< The number and the unit are stated too, as one string.
    REMARK_UNKNOWN_CLASS,    ///< The thing is stated without that class.
    REMARK_UNKNOWN_PROPERTY, ///< The value is only in the message.
    REMARK_NO_SUCH_THING,    ///< A reference to nothing. It stands in for the thing.
    REMARK_AMBIGUOUS,        ///< A reference to one of several things. The same holds.
    REMARK_EMPTY_FIELD,      ///< A mandatory field is empty or TBC, or the sheet lacks its column.
    REMARK_BAD_FIELD,  ///< A field such as an indicator or a date has a value of another type.
    REMARK_REPEATED,   ///< An earlier row has the same tag or code, and says something else.
    REMARK_OWN_PARENT, ///< A tag is given as its own parent. It is stated without a parent.
    REMARK_KINDS
} RemarkKind;

extern const char *const remark_types[REMARK_KINDS];

/// A remark on a reference to nothing, or to several things, is the possessor of the row's value,
/// so that the value can be judged. For such a remark this gives the name as typed, and else 0.
Id remark_stands_in_for(View *view, Id node);

typedef struct {
    Id node;
    Id about;    ///< The thing of the row, or 0 if the row has none.
    Id property; ///< Or 0.
    // These are literals. Each may be 0.
    Id field;   ///< The header of the column.
    Id text;    ///< The cell, as typed.
    Id message; ///< What is wrong, in a sentence. TBC and NA have none.
} Remark;

/// Steps through the remarks of one kind. It passes over a reference to nothing whose thing has
/// been loaded since.
typedef struct {
    Remark remark;
    View *view;
    Scan scan;
} Remarks;

Remarks remarks_start(View *view, RemarkKind kind);
bool remarks_next(Remarks *remarks);

#define REMARKS_EACH(remarks, view, kind) \
    for (Remarks remarks = remarks_start(view, kind); remarks_next(&(remarks));)

#endif
