// What the files of this folder share.
#ifndef REASON_PROPERTIES_CACHE_H
#define REASON_PROPERTIES_CACHE_H

#include "reason/properties/expected.h"

typedef struct {
    PropertyForm form;
    bool has_names; ///< The next two are read when first needed.
    Interner names; ///< The folded names of the options.
    Ids named;      ///< The option for each name, by its number less one.
} KnownForm;

typedef ExpectedList *ExpectedListRef;
typedef KnownForm *KnownFormRef;

struct ExpectedCache {
    Interner keys;              ///< Each is a purpose and some classes.
    VEC(ExpectedListRef) lists; ///< By the number of their key, less one.
    VEC(KnownFormRef) forms;
    IdMap form_places; ///< From a property to its index in `forms`, plus one.
    Ids key, classes;
    Buffer folded;
};

/// Makes the cache if there is none yet.
RdlStatus expectations_prepare(Expectations *expectations);

/// Adds a property to a list. If the list has it, this only fills in what the list does not say.
RdlStatus expected_list_add(ExpectedList *list, ExpectedProperty property);

void expected_list_free(ExpectedList *list);

/// Adds what one class asks for itself, without its superclasses.
RdlStatus expected_stated(ExpectedList *out, Reasoner *reasoner, Id class);

/// The type that a datatype, a data range or a name such as "Number" stands for.
DataType data_type_of(View *view, Id term);

/// Whether a class or a data range lists its members.
bool is_picklist(View *view, Id term);

/// The representative at the other end of one fact of this kind that is not retired, or 0.
Id current_related(View *view, FactKind kind, Id thing);

#endif
