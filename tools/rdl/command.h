// What a subcommand is, and what it is called with.
#ifndef RDL_TOOL_COMMAND_H
#define RDL_TOOL_COMMAND_H

#include <rdl/rdl.h>
#include <stdio.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/// Returns from the function unless `call` gives EXIT_DONE.
#define TRY(call)                   \
    do {                            \
        const Exit tried_ = (call); \
        if (tried_ != EXIT_DONE)    \
            return tried_;          \
    } while (0)

typedef enum {
    EXIT_DONE,    ///< The command did its work, or the answer is yes.
    EXIT_NO,      ///< The answer is no or unknown, or faults were found.
    EXIT_TROUBLE, ///< The command could not do its work.
} Exit;

typedef enum {
    OUTPUT_TEXT,
    OUTPUT_TSV,
    OUTPUT_CSV,
    OUTPUT_JSON,
    OUTPUT_DOT,
    OUTPUT_XML,
    OUTPUT_XLSX
} OutputFormat;

/// In the order of OutputFormat, and ending in NULL.
extern const char *const format_names[];

/// An option of one or more commands. A member that is left out has the safe meaning.
typedef struct {
    const char *name;
    const char *value; ///< What to call its value, or NULL if it takes none.
    const char *help;
    char letter;     ///< Its short form, or 0.
    bool takes_file; ///< Its value is the name of a file, which the shell may complete.
    bool served;     ///< An HTTP request may give it. It must not take a file.
} Option;

enum {
    MAX_OPTIONS = 64,
    ANY_NUMBER = 1 << 30
};

typedef struct Call Call;

/// What is opened for a command before it runs.
typedef enum {
    ACCESS_UNSTATED,  ///< The row left it out, which stops the build.
    ACCESS_SNAPSHOT,  ///< The call has a store and a snapshot.
    ACCESS_STORE,     ///< It has a store, and Ctrl-C lets the library undo its work.
    ACCESS_READ_ONLY, ///< The same, and not even opening the store changes it.
    ACCESS_OWN,       ///< The command opens what it needs.
} Access;

/// A row of the command table. It must state `access`. Any other flag that is left out has the safe
/// meaning.
typedef struct {
    const char *name;
    const char *arguments;
    const char *summary;
    const char *details; ///< It may be NULL.
    const char *example;
    int least, most;              ///< How many arguments it takes.
    const Option *const *options; ///< The list ends in NULL, and may be left out.
    Access access;
    bool served; ///< It is offered over HTTP, as /api/NAME. It must have ACCESS_SNAPSHOT and take
                 ///< no files.
    bool takes_files; ///< Its arguments are the names of files, which the shell may complete.
    OutputFormat own_format; ///< A format that it has besides text, TSV, CSV and JSON.
    /// Says whether the call can run on the built-in model alone. If NULL, a store is required.
    bool (*does_without_store)(const Call *call);
    Exit (*run)(Call *call);
} Command;

/// What the server needs of a call, beyond its output.
typedef struct {
    size_t offset; ///< The number of rows to skip.
    bool has_more; ///< The limit left some rows out.
    RdlStatus failure;
} Exchange;

struct Call {
    const Command *command;
    const char **arguments;
    int count;
    struct {
        const Option *option;
        const char *value;
    } given[MAX_OPTIONS];
    size_t given_count;

    OutputFormat format;
    FILE *out;
    FILE *err;
    bool terminal; ///< `out` is a terminal.
    bool colour;

    Exchange *exchange; ///< NULL on the command line.

    const char *store_path;
    RdlStore *store;
    RdlSnapshot *snapshot;
    struct json_t *imports; ///< The owl:imports that were seen, as keys.
    struct json_t *sheets;  ///< What was read from each sheet.
};

typedef struct {
    const char *title;
    const Command *const *commands; ///< Ends in NULL.
} CommandGroup;

/// The list ends with a group that has no title.
extern const CommandGroup command_groups[];

#define OPTIONS(...) ((const Option *const[]){__VA_ARGS__, NULL})

/// The options that every command takes. The list ends in NULL.
extern const Option *const common_options[];

extern const Option option_store, option_format, option_output, option_help, option_version;
extern const Option option_count, option_limit, option_direct, option_follow_matches,
    option_follow_broader, option_memory, option_at, option_actual, option_stated, option_infer,
    option_timeout;

/// Options are matched by name, so a command may give a common option its own help.
/// Returns the value that was given last, "" for an option that takes none, or NULL.
const char *option_value(const Call *call, const Option *option);

typedef struct {
    const char *values[MAX_OPTIONS + 1]; ///< Ends in NULL.
} OptionValues;

/// All the values of an option that may be repeated.
OptionValues option_values(const Call *call, const Option *option);

/// Leaves `out` alone if the option was not given.
Exit option_number(size_t *out, const Call *call, const Option *option);

/// These parse `text`, and use `name` in messages. NULL gives false, or leaves the number alone.
Exit read_flag(bool *out, const Call *call, const char *name, const char *text);
Exit read_number(size_t *out, const Call *call, const char *name, const char *text);

/// Fills in the command, its arguments and its options. The command stays NULL if none is named.
Exit parse_arguments(Call *call, int count, char **words);

/// A `does_without_store` for commands that never need a store.
bool always(const Call *call);

const Command *command_named(const char *name);

/// Returns what is wrong with a row of the command table, or NULL. The build checks every row.
const char *command_fault(const Command *command);

/// Reports that there is no such command, and the likeliest one.
Exit complain_of_command(const Call *call, const char *name);

void print_overview(FILE *out);
void print_help(FILE *out, const Command *command);

#endif
