// SPDX-License-Identifier: GPL-2.0
/* Every driver by name, for this project's own programs.  The shared library leaves it out. */

#include "internal.h"

const struct mixcol_impl *mixcol_impls[MIXCOL_MAX_IMPLS + 1];

static int faults;

static bool passes(const struct mixcol_impl *impl)
{
	char fault[MIXCOL_FAULT_TEXT_SIZE];

	if (mixcol_selftest(impl, mixcol_run, fault))
		return true;
	fprintf(stderr, "mixcol: %s failed its self-test and is left out: %s\n", impl->name, fault);
	faults++;
	return false;
}

bool mixcol_test_all(void)
{
	const struct mixcol_impl *offered[MIXCOL_MAX_IMPLS] = {}, **passed = mixcol_impls;
	const struct mixcol_impl *short_loop = mixcol_probe(offered);

	for (int i = 0; offered[i]; i++)
		if (passes(offered[i]))
			*passed++ = offered[i];
	/* The constructor has tested the portable code. */
	*passed++ = &mixcol_generic_impl;
	if (passes(&mixcol_table_impl))
		*passed = &mixcol_table_impl;
	if (short_loop)
		passes(short_loop);
	return !faults;
}

const struct mixcol_impl *mixcol_find(const char *name)
{
	const struct mixcol_impl **impl = mixcol_impls;

	while (*impl && strcmp((*impl)->name, name))
		impl++;
	return *impl;
}
