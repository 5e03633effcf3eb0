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
    EXIT_DONE,    ///< Or yes.
    EXIT_NO,      ///< Or not known, or faults found.
    EXIT_TROUBLE, ///< Could not do it.
} Exit;

typedef enum {
    OUTPUT_TEXT,
    OUTPUT_TSV,
    OUTPUT_CSV,
    OUTPUT_JSON,
    OUTPUT_DOT,
    OUTPUT_XML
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
    ACCESS_STORE,     ///< It has a store, and may be interrupted gently.
    ACCESS_READ_ONLY, ///< The same, and not even opening the store changes it.
    ACCESS_OWN,       ///< The command opens what it needs.
} Access;

/// A row of the command table. It must state `access`. Any other flag that is left out has the safe
/// meaning.
typedef struct {
    const char *name;
    const char *arguments;
    const char *summary;
    const char *details; ///< Or NULL.
    const char *example;
    int least, most;              ///< Arguments.
    const Option *const *options; ///< Ends in NULL; or NULL.
    Access access;
    bool served; ///< It is offered over HTTP, as /api/NAME. It must have ACCESS_SNAPSHOT and take
                 ///< no files.
    bool takes_files; ///< Its arguments are the names of files, which the shell may complete.
    OutputFormat own_format; ///< One that it knows beyond the usual four.
    /// Whether the built-in model will do where there is no store. NULL is never.
    bool (*does_without_store)(const Call *call);
    Exit (*run)(Call *call);
} Command;

/// What the server needs of a call, beyond its output.
typedef struct {
    size_t offset; ///< Rows to pass over.
    bool has_more; ///< The limit left some out.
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
    bool terminal; ///< `out` is one.
    bool colour;

    Exchange *exchange; ///< NULL on the command line.

    const char *store_path;
    RdlStore *store;
    RdlSnapshot *snapshot;
    struct json_t *imports; ///< The owl:imports that were seen, as keys.
    struct json_t *sheets;  ///< What was taken from each.
};

typedef struct {
    const char *title;
    const Command *const *commands; ///< Ends in NULL.
} CommandGroup;

/// The last has no title.
extern const CommandGroup command_groups[];

#define OPTIONS(...) ((const Option *const[]){__VA_ARGS__, NULL})

/// Those that every command takes. Ends in NULL.
extern const Option *const common_options[];

extern const Option option_store, option_format, option_output, option_help, option_version;
extern const Option option_count, option_limit, option_direct, option_follow_matches, option_memory,
    option_at, option_infer, option_timeout;

/// Options go by their names, so a command may have its own words for a common one.
/// The value that was given last, "" for an option that takes none, or NULL.
const char *option_value(const Call *call, const Option *option);

typedef struct {
    const char *values[MAX_OPTIONS + 1]; ///< Ends in NULL.
} OptionValues;

/// All the values of an option that may be repeated.
OptionValues option_values(const Call *call, const Option *option);

/// Leaves `out` alone if the option was not given.
Exit option_number(size_t *out, const Call *call, const Option *option);

/// These read the value of what `name` names. NULL is false, or leaves the number alone.
Exit read_flag(bool *out, const Call *call, const char *name, const char *text);
Exit read_number(size_t *out, const Call *call, const char *name, const char *text);

/// Fills in the command, its arguments and its options. The command stays NULL if none is named.
Exit parse_arguments(Call *call, int count, char **words);

/// For `does_without_store`.
bool always(const Call *call);

const Command *command_named(const char *name);

/// Returns what is wrong with a row of the command table, or NULL. The build checks every row.
const char *command_fault(const Command *command);

/// Reports that there is no such command, and the likeliest one.
Exit complain_of_command(const Call *call, const char *name);

void print_overview(FILE *out);
void print_help(FILE *out, const Command *command);

#endif
