// SPDX-License-Identifier: GPL-2.0
/*
 * Print the driver that libmixcol has chosen, and any fault that its self-test has
 * found.  The shared library exports neither, so with SHARED the arguments are the
 * addresses that nm gives for mixcol_chosen and mixcol_last_fault.
 */

#include <dlfcn.h>
#include <stdlib.h>

#include "internal.h"

int main(int argc, char **argv)
{
	const struct mixcol_impl **chosen;
	const char *fault;
#ifdef SHARED
	Dl_info library;

	if (argc != 3 || !dladdr(dlsym(RTLD_NEXT, "mixcol_forward"), &library))
		return 2;
	chosen = library.dli_fbase + strtoul(argv[1], NULL, 16);
	fault = library.dli_fbase + strtoul(argv[2], NULL, 16);
#else
	chosen = &mixcol_chosen;
	fault = mixcol_last_fault;
#endif
	/* Make the linker take the entry points, and with them the constructor. */
	mixcol_forward(NULL, NULL, 0);
	printf("%s%s%s\n", (*chosen)->name, *fault ? ", after rejecting code at " : "", fault);
	return !!*fault;
}
