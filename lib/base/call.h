/* One call of a public function. */
#ifndef TSCD_BASE_CALL_H
#define TSCD_BASE_CALL_H

#include "base/protect.h"

/* What a NULL context stands for. */
INTERNAL tscd_context context_defaults(void);

/* The frame of every public function: runs `body`, frees what is left and reports. */
INTERNAL tscd_status run_call(tscd_context *context, run_body body, void *data);

#endif
