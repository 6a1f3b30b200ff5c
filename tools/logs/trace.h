/* SPDX-License-Identifier: GPL-2.0 */
/* The verdict on a text that shows the steps of AES */
#ifndef _MIXCOL_TRACE_H
#define _MIXCOL_TRACE_H

#include "check.h"
#include "log.h"

#define NOT_A_TRACE	(-1)

/* Print the verdict and return the exit status, or print nothing and return NOT_A_TRACE. */
int check_trace(const struct log *log, const struct question *q);

#endif /* _MIXCOL_TRACE_H */
