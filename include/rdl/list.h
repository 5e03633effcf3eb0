/** @file
 * Lists, which hold the answers to most questions.
 */
#ifndef RDL_LIST_H
#define RDL_LIST_H

#include "rdl/status.h"

/** A list of rows that are all of one type.
 *
 * Each function that makes a list says which type of row it holds. Read the rows with the
 * function for that type, such as rdl_list_entry(). Those functions count from 0. They return
 * NULL if the index is past the end, if the list holds another type of row, or if the list is
 * NULL.
 *
 * A list owns its rows and everything that they point to. All of that stays valid until you
 * call rdl_list_free(), even if the snapshot is freed or the store is closed first. */
typedef struct RdlList RdlList;

/** Returns the number of rows in a list, or 0 if `list` is NULL. */
RDL_API size_t rdl_list_size(const RdlList *list);

/** Returns a warning about the question that a list answers, such as that its minimum is above its
 * maximum. Returns NULL if there is none, or if `list` is NULL. The list owns the text. */
RDL_API const char *rdl_list_warning(const RdlList *list);

/** Frees a list with all its rows and their text. It does nothing if `list` is NULL. */
RDL_API void rdl_list_free(RdlList *list);

#endif
