// The names of the library's file formats, for help and for shell completion.
#ifndef RDL_TOOL_FORMATS_H
#define RDL_TOOL_FORMATS_H

#include "command.h"

/// In the help of an option, these stand for the formats that are read and those that are written.
#define READ_FORMATS "{read formats}"
#define WRITTEN_FORMATS "{written formats}"

typedef struct {
    char text[1024];
} HelpText;

/// Lists the formats, with `separator` between them and `last_separator` before the last.
HelpText list_formats(bool only_written, const char *separator, const char *last_separator);

/// The help of an option, with the formats filled in.
HelpText help_of(const Option *option);

#endif
