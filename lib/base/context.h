#ifndef TSCD_BASE_CONTEXT_H
#define TSCD_BASE_CONTEXT_H

#include "base/run.h"

/* What a NULL context stands for. */
INTERNAL tscd_context context_defaults(void);

#endif
