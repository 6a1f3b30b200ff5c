/* SPDX-License-Identifier: GPL-2.0 */
/* The test that each implementation must pass before it is used */
#ifndef _MIXCOL_SELFTEST_H
#define _MIXCOL_SELFTEST_H

#include "mixcol_impl.h"

#define MIXCOL_FAULT_TEXT_SIZE	128

bool mixcol_selftest(const struct mixcol_impl *impl, mixcol_run_fn *run,
		     char fault[MIXCOL_FAULT_TEXT_SIZE]);

#endif /* _MIXCOL_SELFTEST_H */
