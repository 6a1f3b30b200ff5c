/* SPDX-License-Identifier: GPL-2.0 */
/* This header declares the self-test, and its record of a failure. */
#ifndef _MIXCOL_SELFTEST_H
#define _MIXCOL_SELFTEST_H

#include <linux/kernel.h>

#include "mixcol_impl.h"

/* This describes the first call that an implementation got wrong. */
struct mixcol_fault {
	const char *name;
	enum { MIXCOL_WRONG_RESULT, MIXCOL_OUT_OF_BOUNDS, MIXCOL_NOT_RUN } kind;
	enum mixcol_dir dir;
	int len;			/* of the call, in bytes */
	int offset;			/* of the first bad byte, from the destination */
	u32 input, expected, actual;	/* the column of that byte, top byte first */
};

/* Each implementation that the library rejected has an entry.  A NULL name ends the list. */
extern struct mixcol_fault mixcol_faults[MIXCOL_MAX_IMPLS + 2];

bool mixcol_selftest(const struct mixcol_impl *impl, mixcol_run_fn *run,
		     struct mixcol_fault *fault);
bool mixcol_selftest_all(const struct mixcol_impl **offered, mixcol_run_fn *run);

static inline struct mixcol_fault *mixcol_next_fault(void)
{
	struct mixcol_fault *fault = mixcol_faults;

	while (fault->name)
		fault++;
	return fault;
}

#define MIXCOL_FAULT_TEXT_SIZE	200

static inline const char *mixcol_describe_fault(char text[MIXCOL_FAULT_TEXT_SIZE],
						const struct mixcol_fault *f)
{
	const int size = MIXCOL_FAULT_TEXT_SIZE;
	int n = snprintf(text, size, "%s failed its self-test and is left out: %s, %d bytes: ",
			 f->name, f->dir == MIXCOL_FORWARD ? "forward" : "inverse", f->len);

	if (f->kind == MIXCOL_WRONG_RESULT)
		snprintf(text + n, size - n, "column %d, input %08x, expected %08x, actual %08x",
			 f->offset / MIXCOL_COLUMN_SIZE, f->input, f->expected, f->actual);
	else if (f->kind == MIXCOL_OUT_OF_BOUNDS)
		snprintf(text + n, size - n, "wrote out of bounds, at offset %d", f->offset);
	else
		snprintf(text + n, size - n, "the fallback ran in its place");
	return text;
}

#endif /* _MIXCOL_SELFTEST_H */
