// SPDX-License-Identifier: GPL-2.0
/* Where the command computes: in the kernel through AF_ALG, or in this process */

#include "alg.h"
#include "command.h"
#include "internal.h"

static struct kcapi_handle *alg;
static const struct mixcol_impl *impl;

void engine_open(enum place place, const char *driver)
{
	const char *why, *name = driver ?: ALG_NAME;
	size_t n = strlen(ALG_NAME);

	/* Allow only our own names, since AF_ALG would also open a cipher such as ecb(aes). */
	if (strncmp(name, ALG_NAME, n) || (name[n] && name[n] != '-'))
		die("no such driver: %s; 'mixcol drivers' lists them", quote_name(name));

	if (HAVE_AF_ALG && place != IN_PROCESS) {
		alg = alg_open(name, &why);
		if (alg)
			return;
		if (place == IN_KERNEL || driver)
			die("use --local, which needs no kernel module; cannot reach %s: %s",
			    quote_name(name), why);
	}
	mixcol_test_all();
	impl = name[n] ? mixcol_find(name + n + 1) : mixcol_impls[0];
	if (!impl)
		die("no such driver on this CPU: %s; 'mixcol drivers --local' lists them",
		    quote_name(name));
}

void engine_run(enum mixcol_dir dir, u8 *bytes, size_t len)
{
	int err = 0;

	if (impl)
		mixcol_run(impl, dir, bytes, bytes, len / MIXCOL_COLUMN_SIZE);
	else
		err = alg_run(alg, dir, bytes, bytes, len, KCAPI_ACCESS_SENDMSG);
	if (err)
		die("the kernel refused the request: %s", strerror(-err));
}

void engine_list(void)
{
	struct alg_driver list[ALG_MAX_DRIVERS];
	int n;

	if (impl) {
		for (int i = 0; mixcol_impls[i]; i++)
			printf(ALG_NAME "-%s\n", mixcol_impls[i]->name);
		return;
	}
	n = alg_drivers(list);
	if (!n)
		die("cannot read the drivers from /proc/crypto");
	for (int i = 0; i < n; i++)
		puts(list[i].name);
}
