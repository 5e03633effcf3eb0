// Writes the manual page, the shell completions and the command reference from the option tables.
#include "command.h"
#include "formats.h"

#include <stdlib.h>
#include <string.h>

typedef void (*CommandPrinter)(const Command *command);

static void for_each_command(CommandPrinter print)
{
    for (const CommandGroup *group = command_groups; group->title; group++)
        for (const Command *const *command = group->commands; *command; command++)
            print(*command);
}

/// Every build runs this program, so a faulty row stops the build.
static void check_row(const Command *command)
{
    const char *fault = command_fault(command);
    if (fault) {
        fprintf(stderr, "rdl-generate: the command %s %s\n", command->name, fault);
        exit(EXIT_TROUBLE);
    }
}

static void put_escaped(const char *text, const char *special)
{
    for (; text && *text; text++) {
        if (strchr(special, *text))
            putchar('\\');
        putchar(*text);
    }
}

static void man_options(const Option *const *options)
{
    for (; options && *options; options++) {
        printf(".TP\n.B ");
        if ((*options)->letter)
            printf("\\-%c, ", (*options)->letter);
        printf("\\-\\-");
        put_escaped((*options)->name, "-");
        printf(" \\fI%s\\fR\n\\&", (*options)->value ? (*options)->value : "");
        put_escaped(help_of(*options).text, "-");
        printf(".\n");
    }
}

static void man_command(const Command *command)
{
    printf(".SS rdl %s %s\n%s.\n\\&", command->name, command->arguments, command->summary);
    put_escaped(command->details, "-");
    printf("\n");
    man_options(command->options);
    printf(".PP\n.EX\n");
    put_escaped(command->example, "-");
    printf("\n.EE\n");
}

static void print_man(void)
{
    printf(
        ".TH RDL 1 \"\" \"rdlstore %s\"\n.SH NAME\nrdl \\- a store for ISO 15926 reference data "
        "and plant data\n"
        ".SH SYNOPSIS\n.B rdl\n.I COMMAND\n[\\fIARGUMENTS\\fR] [\\fIOPTIONS\\fR]\n.SH DESCRIPTION\n"
        "Loads reference libraries and plant data, answers questions about their classes, and "
        "exports them.\n"
        "A THING or CLASS is a label, a synonym, an identifier, a prefixed name or an IRI.\n.SH "
        "OPTIONS\n",
        rdl_version());
    man_options(common_options);
    printf(".SH COMMANDS\n");
    for_each_command(man_command);
    printf(".SH EXIT STATUS\n0 if done or yes; 1 if no, or if faults were found; 2 if it could not "
           "be done.\n"
           ".SH ENVIRONMENT\n.TP\n.B RDL_STORE\nThe store, unless an option names one.\n"
           ".TP\n.B NO_COLOR\nTurns colour off.\n.TP\n.B TMPDIR\nWhere large piped or packed input "
           "is unpacked.\n");
}

static void put_name(const Command *command)
{
    printf(" %s", command->name);
}

static void put_option_names(const Option *const *options)
{
    for (; options && *options; options++)
        printf(" --%s", (*options)->name);
}

/// Lists the options after which the name of a file is completed.
static void put_file_options(const Option *const *options)
{
    for (; options && *options; options++) {
        if ((*options)->takes_file)
            printf(" --%s", (*options)->name);
        if ((*options)->takes_file && (*options)->letter)
            printf(" -%c", (*options)->letter);
    }
}

static void bash_command(const Command *command)
{
    printf("        %s) words=\"", command->name);
    put_option_names(command->options);
    printf("\"; file_options+=\"");
    put_file_options(command->options);
    printf("\"; found=%s; break ;;\n", command->takes_files ? "files" : "words");
}

static void print_bash(void)
{
    printf("# Completion for rdl\n_rdl() {\n    local current=${COMP_WORDS[COMP_CWORD]} word "
           "words='' found='' file_options='");
    put_file_options(common_options);
    printf("'\n    for word in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n        case $word in\n");
    for_each_command(bash_command);
    printf("        esac\n    done\n"
           "    [[ \"$file_options \" == *\" ${COMP_WORDS[COMP_CWORD-1]} \"* ]] && return\n"
           "    case ${COMP_WORDS[COMP_CWORD-1]}:$current in\n"
           "    --format:*) words='text tsv csv json' ;;\n"
           "    --from:*) words='%s' ;;\n    --to:*) words='%s' ;;\n"
           "    *:-*) words+=\"",
           list_formats(false, " ", " ").text, list_formats(true, " ", " ").text);
    put_option_names(common_options);
    printf("\" ;;\n    *) [[ $found == words ]] && compopt +o default 2>/dev/null\n"
           "       [[ $found ]] && return\n       words=\"");
    for_each_command(put_name);
    printf(
        "\" ;;\n    esac\n    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n}\n"
        "complete -o default -F _rdl rdl\n");
}

static void fish_options(const Option *const *options, const char *command)
{
    for (; options && *options; options++) {
        printf("complete -c rdl");
        if (command)
            printf(" -n '__fish_seen_subcommand_from %s'", command);
        printf(" -l %s%s -d '", (*options)->name,
               (*options)->takes_file ? " -r -F"
               : (*options)->value    ? " -x"
                                      : "");
        put_escaped(help_of(*options).text, "'");
        printf("'\n");
    }
}

static void fish_command(const Command *command)
{
    printf("complete -c rdl -f -n __fish_use_subcommand -a %s -d '%s'\n", command->name,
           command->summary);
    if (!command->takes_files)
        printf("complete -c rdl -f -n '__fish_seen_subcommand_from %s'\n", command->name);
    fish_options(command->options, command->name);
}

static void markdown_options(const Option *const *options)
{
    if (options)
        printf("\n| option | meaning |\n| --- | --- |\n");
    for (; options && *options; options++) {
        const Option *option = *options;
        printf("| `");
        if (option->letter)
            printf("-%c, ", option->letter);
        printf("--%s%s%s` | %s |\n", option->name, option->value ? " " : "",
               option->value ? option->value : "", help_of(option).text);
    }
}

static void markdown_command(const Command *command)
{
    printf("\n## %s%s%s\n\n%s.%s%s\n\n    %s\n", command->name, *command->arguments ? " " : "",
           command->arguments, command->summary, command->details ? " " : "",
           command->details ? command->details : "", command->example);
    markdown_options(command->options);
}

static void print_markdown(void)
{
    printf("<!-- Generated from the option tables: cmake --build build --target reference -->\n"
           "# Command reference\n\n[Using rdl](usage.md) covers names, output formats and exit "
           "statuses. Every command takes:\n");
    markdown_options(common_options);
    for_each_command(markdown_command);
}

int main(int count, char **words)
{
    const char *kind = count == 2 ? words[1] : "";
    for_each_command(check_row);
    if (!strcmp(kind, "man")) {
        print_man();
    } else if (!strcmp(kind, "bash")) {
        print_bash();
    } else if (!strcmp(kind, "fish")) {
        fish_options(common_options, NULL);
        for_each_command(fish_command);
    } else if (!strcmp(kind, "markdown")) {
        print_markdown();
    } else {
        fputs("usage: rdl-generate man|bash|fish|markdown\n", stderr);
        return EXIT_TROUBLE;
    }
    return fflush(stdout) == 0 ? EXIT_DONE : EXIT_TROUBLE;
}
