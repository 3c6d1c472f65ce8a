/* What --help prints, made from the tables of commands and parameters. */
#pragma once

#include "cli/call.h"

/* For the whole program if `command` is NULL. Free each result here with g_free(). */
char *burin_help_text(const BurinCommand *command);

/* "--mode", "-o, --output". */
char *burin_help_name(const BurinParam *param);

/* The values that it takes: "PX", "on|off"; empty for a flag that needs none. */
char *burin_help_value(const BurinParam *param);

/* Its help, with its default. */
char *burin_help_sentence(const BurinParam *param);
