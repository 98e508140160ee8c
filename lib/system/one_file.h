/* Opens the library when all its sources are compiled as one file, in the order of their paths. */
#ifndef INTERNAL
#define INTERNAL static
#endif

#include "system/features.h"
