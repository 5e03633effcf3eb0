#include "report.h"

#include "commands/sheets.h"
#include "signals.h"
#include "text.h"

#include <jansson.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    QUIET_MILLISECONDS = 250,
    MOST_ALIKE = 3 ///< Further warnings of one kind are only counted.
};

static bool progress_shown;

void clear_progress(const Call *call)
{
    if (!progress_shown)
        return;
    fputs("\r\033[K", call->err);
    progress_shown = false;
}

/// Prints the flag that sets a member of the library's options.
static void put_flag(FILE *out, const char *member)
{
    static const struct {
        const char *member, *flag;
    } renamed[] = {{"format", "from"}, {"columns", "column"}, {"sheets", "sheet"}};
    const char *name = member;
    for (size_t i = 0; i < sizeof renamed / sizeof *renamed; i++)
        if (!strcmp(member, renamed[i].member))
            name = renamed[i].flag;
    fputs("--", out);
    for (; *name; name++)
        fputc(*name == '_' ? '-' : *name, out);
}

/// Prints a value so that a shell reads it as one word and expands nothing in it.
static void put_shell_word(FILE *out, const char *value)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
    const char *quote = *value && !value[strspn(value, plain)] ? ""
                        : strpbrk(value, "\"$`\\!")            ? "'"
                                                               : "\"";
    fputs(quote, out);
    for (const char *at = NULL; *quote == '\'' && (at = strchr(value, '\'')); value = at + 1) {
        char *part = strndup(value, (size_t)(at - value));
        put_text(out, part ? part : "");
        fputs("'\\''", out);
        free(part);
    }
    put_text(out, value);
    fputs(quote, out);
}

static void put_option(FILE *out, RdlSuggestion option)
{
    fputc(' ', out);
    put_flag(out, option.option);
    if (option.value) {
        fputc(' ', out);
        put_shell_word(out, option.value);
    }
}

/// Continues the advice at the end of a message with the flags that follow it.
static void put_suggestions(FILE *out, const RdlSuggestion *suggestion)
{
    if (suggestion && suggestion->option)
        fputs(suggestion->value ? ", as in" : " with", out);
    for (; suggestion && suggestion->option; suggestion++)
        put_option(out, *suggestion);
}

static void say(const Call *call, const char *file, size_t line, size_t column, const char *kind,
                const char *message, const RdlSuggestion *suggestions)
{
    clear_progress(call);
    // With a line, the message has the form that editors jump to.
    if (!file || !line)
        fputs("rdl: ", call->err);
    if (file) {
        put_text(call->err, file);
        if (line)
            fprintf(call->err, ":%zu", line);
        fputs(": ", call->err);
    }
    fputs(kind, call->err);
    put_text(call->err, message);
    put_suggestions(call->err, suggestions);
    if (column)
        fprintf(call->err, " (column %zu)", column);
    fputc('\n', call->err);
}

Exit complain(const Call *call, const char *format, ...)
{
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    say(call, NULL, 0, 0, "", message, NULL);
    return EXIT_TROUBLE;
}

/// Prints the whole command again with the suggested options, and without the flag they replace.
static void put_command(const Call *call, const char *replaced, const RdlSuggestion *suggestions)
{
    fprintf(call->err, "  rdl %s", call->command->name);
    for (int i = 0; i < call->count; i++) {
        fputs(call->arguments[i][0] == '-' && call->arguments[i][1] ? " ./" : " ", call->err);
        put_shell_word(call->err, call->arguments[i]);
    }
    for (size_t i = 0; i < call->given_count; i++) {
        const Option *option = call->given[i].option;
        if (!strcmp(option->name, replaced))
            continue;
        fprintf(call->err, " --%s%s", option->name, option->value ? " " : "");
        if (option->value)
            put_shell_word(call->err, call->given[i].value);
    }
    for (; suggestions->option; suggestions++)
        put_option(call->err, *suggestions);
    fputc('\n', call->err);
}

/// Prints a command that says what a sheet's rows are, or one for each way to read its cells.
static void put_commands(const Call *call, const RdlSuggestion *suggestions)
{
    static const struct {
        const char *flag;
        RdlSuggestion options[2];
    } ways[] = {{"date-order", {{"date_order", "dmy"}}},
                {"date-order", {{"date_order", "mdy"}}},
                {"decimal", {{"decimal", "comma"}}},
                {"decimal", {{"decimal", "point"}}}};
    for (const RdlSuggestion *each = suggestions; each && each->option; each++) {
        if (!strcmp(each->option, "rows"))
            put_command(call, "rows", suggestions);
        for (size_t i = 0; !each->value && i < sizeof ways / sizeof *ways; i++)
            if (!strcmp(each->option, ways[i].options->option))
                put_command(call, ways[i].flag, ways[i].options);
    }
}

/// How often each kind of warning about files has come, with the first of that kind.
static json_t *warnings;

/// Warnings are of one kind if they differ only in their numbers and in what they quote.
static bool is_one_too_many(const char *text)
{
    char kind[256];
    size_t size = 0;
    bool is_quoted = false;
    for (const char *c = text; *c && size + 1 < sizeof kind; c++) {
        is_quoted ^= *c == '"';
        if (!is_quoted && (*c < '0' || *c > '9'))
            kind[size++] = *c;
    }
    kind[size] = '\0';
    warnings = warnings ? warnings : json_object();
    if (!json_object_get(warnings, kind))
        json_object_set_new_nocheck(warnings, kind,
                                    json_pack("{so si}", "text", json_text(text), "count", 0));
    json_t *count = json_object_get(json_object_get(warnings, kind), "count");
    json_integer_set(count, json_integer_value(count) + 1);
    return json_integer_value(count) > MOST_ALIKE;
}

static void count_warnings(const Call *call)
{
    const char *kind = NULL;
    json_t *warning = NULL;
    json_object_foreach (warnings, kind, warning) {
        const json_int_t more = json_integer_value(json_object_get(warning, "count")) - MOST_ALIKE;
        if (more > 0)
            complain(call, "warning: %s more like this one: %s", number_text((uint64_t)more).text,
                     text_at(warning, "text"));
    }
    json_decref(warnings);
    warnings = NULL;
}

Exit check(const Call *call, RdlStatus status)
{
    clear_progress(call);
    if (warnings)
        count_warnings(call);
    if (status == RDL_OK)
        return EXIT_DONE;
    const RdlError *error = rdl_last_error();
    if (call->exchange)
        call->exchange->failure = status;
    say(call, error->file, error->line, error->column, "", error->message, error->suggestions);
    put_commands(call, error->suggestions);
    if (error->excerpt)
        put_excerpt(call->err, error->excerpt, error->caret);
    return status == RDL_INVALID ? EXIT_NO : EXIT_TROUBLE;
}

static void show_progress(const Call *call, const RdlEvent *event)
{
    static long long latest;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    const long long now = time.tv_sec * 1000LL + time.tv_nsec / 1000000;
    if (!latest)
        latest = now;
    if (now - latest < QUIET_MILLISECONDS || !isatty(fileno(call->err)))
        return;
    latest = now;
    clear_progress(call);
    fprintf(call->err, "%s… %s", event->text,
            event->count >= 1000 ? number_text(event->count).text : "");
    fflush(call->err);
    progress_shown = true;
}

bool observe(void *data, const RdlEvent *event)
{
    static bool said_waiting;
    const Call *call = data;
    if (event->kind == RDL_EVENT_PROGRESS) {
        show_progress(call, event);
    } else if (event->kind == RDL_EVENT_WARNING) {
        if (!event->file || call->exchange || !is_one_too_many(event->text))
            say(call, event->file, event->line, 0, "warning: ", event->text, event->suggestions);
    } else if (event->kind == RDL_EVENT_FINDING) {
        say(call, NULL, 0, 0, "", event->text, NULL);
    } else if (event->kind == RDL_EVENT_SHEET) {
        json_array_append_new(call->sheets, json_sheet(event->file, event->sheet));
    } else if (event->kind == RDL_EVENT_IMPORT) {
        json_object_set_new(call->imports, event->text, json_null());
    } else if (event->kind == RDL_EVENT_WAITING && !said_waiting) {
        say(call, event->file, 0, 0, "", event->text, NULL);
        said_waiting = true;
    }
    return !signals_interrupted();
}
