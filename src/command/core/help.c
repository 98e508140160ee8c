#include "core/help.h"

#include <string.h>

#include "core/catalogue.h"
#include "core/format.h"
#include "core/options.h"

enum {
    HELP_COLUMN = 26
};

void print_overview(FILE *out, const command_t *commands)
{
    put(out, "tscd cuts graphs: communities, flows and partitions.\n\nUsage: tscd COMMAND "
             "[ARGUMENTS]\n\nCommands:\n");
    for (const command_t *command = commands; command->name; command++)
        put(out, "  %-10s %s\n", command->name, command->summary);
    put(out,
        "\nExample:\n  %s\n\n'tscd COMMAND --help' lists a command's options; 'tscd --version' "
        "gives the version.\n",
        commands[0].example);
}

void print_command_help(FILE *out, const command_t *command)
{
    put(out, "Usage: tscd %s %s [OPTIONS]\n\n%s.\n\nOptions:\n", command->name, command->operands,
        command->summary);
    for (const option_t *option = OPTIONS; option->name; option++) {
        if (!command_takes(command, option->name))
            continue;
        const char *const value = option->value ? option->value : "";
        const int used = (int)(strlen(option->name) + strlen(value)) + 3;
        put(out, "  %s %s%s", option->name, value, used < HELP_COLUMN ? "" : "\n");
        put(out, "%*s%s\n", used < HELP_COLUMN ? HELP_COLUMN - used : HELP_COLUMN, "",
            option->help);
    }
    put(out, "\nA file named - is standard input or output.\n\nExample:\n  %s\n", command->example);
}
