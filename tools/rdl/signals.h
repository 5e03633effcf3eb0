// Ending well on Ctrl-C, and on the faults that a damaged store can cause.
#ifndef RDL_TOOL_SIGNALS_H
#define RDL_TOOL_SIGNALS_H

#include <stdbool.h>

/// With `gently`, the first Ctrl-C only sets a flag, so that the library can undo its work.
void signals_catch(bool gently);

bool signals_interrupted(void);

/// Ends the process with the signal that was postponed, if there was one, so that a calling shell
/// stops too.
void signals_deliver(void);

/// Names a file to remove if a signal ends the process, or NULL for none.
void signals_remove_on_exit(const char *path);

/// Sets the exit status that a fault gives.
void signals_exit_on_fault(int status);

#endif
