/* SPDX-License-Identifier: GPL-2.0 */
/* What libmixcol.a offers to this project's own programs, beyond <mixcol.h> */
#ifndef _LIBMIXCOL_INTERNAL_H
#define _LIBMIXCOL_INTERNAL_H

#include <crypto/internal/mixcol.h>

#include "mixcol_selftest.h"

/* The driver that the constructor chose, and the last fault that it found, for the tests */
extern const struct mixcol_impl *mixcol_chosen;
extern char mixcol_last_fault[MIXCOL_FAULT_TEXT_SIZE];

/*
 * List the vector drivers that this CPU can run, best first.  Return the loop for
 * short calls if it can run that too, or else NULL.
 */
const struct mixcol_impl *mixcol_probe(const struct mixcol_impl **offered);

/*
 * Self-test all the code that this CPU can run, and the table.  List the drivers that
 * pass in mixcol_impls, report each fault on stderr, and return whether there was none.
 */
bool mixcol_test_all(void);

/* Return the driver of that name in mixcol_impls, or NULL. */
const struct mixcol_impl *mixcol_find(const char *name);

#endif /* _LIBMIXCOL_INTERNAL_H */
