// Prints the help of the command and of its subcommands.
#include "command.h"
#include "formats.h"
#include "text.h"

enum {
    HELP_WIDTH = 80,
    OPTION_WIDTH = 22
};

static void print_options(FILE *out, const Option *const *options)
{
    for (; options && *options; options++) {
        const Option *option = *options;
        int width =
            option->letter ? fprintf(out, "  -%c, ", option->letter) : fprintf(out, "      ");
        width += fprintf(out, "--%s %s", option->name, option->value ? option->value : "");
        if (width > OPTION_WIDTH + 1) {
            fputc('\n', out);
            width = 0;
        }
        put_spaces(out, OPTION_WIDTH + 2 - width);
        put_wrapped(out, help_of(option).text, OPTION_WIDTH + 2, HELP_WIDTH);
        fputc('\n', out);
    }
}

void print_overview(FILE *out)
{
    fputs("rdl: a store for ISO 15926 reference data and plant data\n\n"
          "Usage: rdl COMMAND [ARGUMENTS] [OPTIONS]\n",
          out);
    for (const CommandGroup *group = command_groups; group->title; group++) {
        fprintf(out, "\n%s:\n", group->title);
        for (const Command *const *command = group->commands; *command; command++)
            fprintf(out, "  %-13s%s\n", (*command)->name, (*command)->summary);
    }
    fputs("\nOptions:\n", out);
    print_options(out, common_options);
    fputs("\nA THING or CLASS is a label, a synonym, an identifier, a prefixed name or an IRI.\n"
          "Exit status: 0 done or yes, 1 no, 2 could not do it.\n\n"
          "Example:\n  rdl load library.ttl && rdl tree Pump\n\n"
          "rdl COMMAND --help says more.\n",
          out);
}

void print_help(FILE *out, const Command *command)
{
    fprintf(out, "Usage: rdl %s%s%s [OPTIONS]\n\n%s.\n", command->name,
            *command->arguments ? " " : "", command->arguments, command->summary);
    if (command->details) {
        fputc('\n', out);
        put_wrapped(out, command->details, 0, HELP_WIDTH);
        fputc('\n', out);
    }
    fputs("\nOptions:\n", out);
    print_options(out, command->options);
    print_options(out, common_options);
    fprintf(out, "\nExample:\n  %s\n", command->example);
}
