// Prepares the heap so that a command with many answers runs faster.
#ifndef RDL_TOOL_HEAP_H
#define RDL_TOOL_HEAP_H

/// Asks for the first megabytes of the heap in huge pages. A query with many answers would spend
/// half its time on the first touch of each small one.
void heap_prepare_for_query(void);

#endif
