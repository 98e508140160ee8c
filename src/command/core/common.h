/* What every file of the command needs. */
#ifndef TSCD_COMMAND_COMMON_H
#define TSCD_COMMAND_COMMON_H

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

#include "tscd.h"

#ifdef __MINGW_PRINTF_FORMAT
#define PRINTF_KIND __MINGW_PRINTF_FORMAT
#else
#define PRINTF_KIND printf
#endif

#ifdef __GNUC__
#define NORETURN __attribute__((noreturn))
#define PRINTF_LIKE(text, first) __attribute__((format(PRINTF_KIND, text, first)))
#else
#define NORETURN
#define PRINTF_LIKE(text, first)
#endif

#define LENGTH(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))

#endif
