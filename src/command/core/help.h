#ifndef TSCD_COMMAND_HELP_H
#define TSCD_COMMAND_HELP_H

#include "core/catalogue.h"

void print_overview(FILE *out, const command_t *commands);
void print_command_help(FILE *out, const command_t *command);

#endif
