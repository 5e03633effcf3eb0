// The register lists the things that sheets describe or refer to, and which of them each name
// means. It gives each thing a number, which stays valid from one batch to the next.
#ifndef IMPORT_TABLE_REGISTER_H
#define IMPORT_TABLE_REGISTER_H

#include "import/import.h"
#include "import/table/table.h"
#include "model/emit.h"
#include "model/names.h"
#include "reason/classes/walk.h"

/// Things of different sorts may share a name.
typedef enum {
    SORT_CLASS = 1,
    SORT_PROPERTY = 2,
    SORT_OTHER = 4, ///< A scale, or a value in a picklist.
    SORT_TAG = 8,
    SORT_ITEM = 16,
    SORT_CLASSES = SORT_CLASS | SORT_PROPERTY | SORT_OTHER,
    SORT_INDIVIDUALS = SORT_TAG | SORT_ITEM,
    SORT_ANY = SORT_CLASSES | SORT_INDIVIDUALS
} Sort;

typedef struct {
    Sort sort;
    const char *number;
    const char *name; ///< The first name that it was given.
    bool foreign;     ///< The store has it under an IRI other than the one we would mint.
    bool described;   ///< A row or the store describes it.
    bool borrowed;    ///< A sheet only refers to it, but it may have been minted for that.
    bool current;     ///< A row that is not withdrawn describes it.
    uint32_t batch;   ///< The register's `batch` when `term` was set.
    Id term;
} Entry;

typedef struct {
    Id thing;
    const Table *table;
    uint32_t next;
} KeyedThing;

typedef struct {
    const Import *import;
    Layouts *layouts;
    Emitter out;
    Memo memo;
    uint32_t batch; ///< Counts the batches, from 1.
    Reasoner reasoner;
    Prefixes prefixes;
    Buffer base;

    Interner terms; ///< Encoded.
    VEC(Entry) entries;
    Interner keys; ///< A letter for the kind of name, and the name.
    Ids first;     ///< By key, less one: a place in `keyed`, plus one.
    VEC(KeyedThing) keyed;
    bool case_matters; ///< Some classes differ only in case.
    bool has_outsider; ///< A tag outside the base has been warned of.
    bool has_retired;  ///< So has a current row whose thing is retired in the store.
    bool has_entities;
    size_t undefined;
    const Table *case_judged; ///< The latest table whose units were looked at,
    bool in_capitals;         ///< and whether they have no small letters.

    Walk kinds[2]; ///< The entities that make a class, and a property.
    Matches matches;
    Ids found;
    Buffer key, folded, iri, scratch;
} Register;

/// Free `out` even if this fails.
RdlStatus register_start(Register *out, const Import *import);
void register_free(Register *things);

/// Call after the transaction has written.
RdlStatus register_renew(Register *things);

/// A name in a cell, and the sorts of thing that it may mean.
typedef struct {
    const Table *table;
    const Cell *cell;
    Span text;
    Sort sort;
} Name;

/// Finds or mints what a row describes, if it has an IRI or a code; or with `by_name`, if not.
RdlStatus register_define(Id *out, Register *things, const Table *table, SheetRow row, Sort sort,
                          bool by_name);

/// Gives 0 if the name is not known.
RdlStatus register_find(Id *out, Register *things, Name name);

/// As register_find(), but a name that is not known gets a thing, with a label and a type. Unless
/// that is `expected`, there is a warning.
RdlStatus register_refer(Id *out, Register *things, Name name, bool expected);

/// Mints a thing for a name, with a label and a type, whatever else has that name. `scope` is NULL,
/// or the plant or the maker that sets it apart.
RdlStatus register_own(Id *out, Register *things, Name name, const char *scope);

/// Finds or mints the thing with a code.
RdlStatus register_code(Id *out, Register *things, Name code);

/// Whether a cell holds an IRI, in <> or of a scheme that no name begins with.
bool looks_like_iri(Span text);

static inline Entry *register_entry(const Register *things, Id thing)
{
    return &things->entries.items[thing - 1];
}

/// The thing's number in the batch.
Id register_term(Register *things, Id thing);

/// The thing's id in the store. It is 0 if the store does not have it, and for the thing 0.
Id register_stored(Register *things, Id thing);

/// States the entity types of a sort.
void register_emit_types(Register *things, Id term, Sort sort);

/// Warns of how many undefined names had no warning of their own. When unloading, it instead
/// removes the things that were minted for such names, if nothing refers to them any more.
RdlStatus register_finish(Register *things);

// For the other files of this folder.

enum {
    KEY_NAME = 'n',
    KEY_IDENTIFIER = 'i',
    KEY_FOLDED = 'f',
    KEY_SYNONYM = 's',
    KEY_ENTITY = 'e',
    KEY_TEXT = 't', ///< The key of a column, a space, and the text of a cell.
    KEY_SCALE = 'u',
    KEY_SCOPED = 'p',  ///< A tag with its plant, or a serial number with its maker.
    KEY_RESOLVED = '@' ///< Plus the sort: what an earlier search found.
};

RdlStatus register_add_term(Id *out, Register *things, Term term, Sort sort);
RdlStatus register_add_key(Register *things, char kind, Span text, Id thing, const Table *table);
/// The place in `keyed`, plus one, of the latest thing that has this key; or 0 if none has it.
uint32_t register_find_key(Register *things, char kind, Span text);
Span register_mint(Register *things, Sort sort, Span name);
/// The IRI for a name in a folder under the base. Its scope, such as its plant, may be empty.
Span register_mint_in(Register *things, const char *folder, Span name, Span scope);

/// Finds a name among the sheets' own things. `numbers` must agree unless one is missing.
RdlStatus lookup_in_sheets(Id *out, Register *things, Name name, char kind, const char *number);

/// Finds a name in the store, by the fits from `first` to `last`.
RdlStatus lookup_in_store(Id *out, Register *things, Name name, Fit first, Fit last);

/// Finds just that label in the store; if the user gave a base, only among the things under it.
RdlStatus lookup_under_base(Id *out, Register *things, Name name);

/// Lets lookup_by_key() find a thing by the cells of its row.
RdlStatus lookup_add_keys(Register *things, Id thing, const Table *table, SheetRow row);

/// Finds the thing that has a cell's text under the key of the cell's column, or gives 0.
RdlStatus lookup_by_key(Id *out, Register *things, Name name);

/// Finds a Part 2 entity, by its name in any style unless `exact`.
RdlStatus lookup_entity(Id *out, Register *things, Span name, bool exact);

#endif
