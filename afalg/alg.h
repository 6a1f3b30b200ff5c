/* SPDX-License-Identifier: GPL-2.0 */
/* A client of the kernel's "mixcolumns" through AF_ALG */
#ifndef _MIXCOL_ALG_H
#define _MIXCOL_ALG_H

#include "mixcol_impl.h"

#define ALG_NAME	"mixcolumns"
#define ALG_TABLE	"mixcolumns-table"	/* both an algorithm and its driver */
#define ALG_MAX_DRIVERS	16

struct alg_driver {
	char name[128];
	int priority;
	bool is_table;
};

#ifdef MIXCOL_LOCAL_ONLY
struct kcapi_handle;

static inline struct kcapi_handle *alg_open(const char *name, const char **why)
{
	*why = "this mixcol is local only; build it again with libkcapi-dev installed";
	return NULL;
}

#define alg_run(...)		(-EOPNOTSUPP)
#define alg_drivers(list)	0
#else
#include <kcapi.h>

/* Open the transform or a driver.  On failure, *why is the cause and its fix. */
struct kcapi_handle *alg_open(const char *name, const char **why);

/*
 * Transform len bytes; dst may be src.  Return 0 or -errno.  Of the KCAPI_ACCESS_*, only
 * SENDMSG works everywhere: the others may splice, which sandboxes forbid, and gain nothing.
 */
int alg_run(struct kcapi_handle *alg, enum mixcol_dir dir, u8 *dst, const u8 *src,
	    size_t len, int access);

/* List the drivers in /proc/crypto, best first and the table last, and return how many. */
int alg_drivers(struct alg_driver list[ALG_MAX_DRIVERS]);
#endif

#endif /* _MIXCOL_ALG_H */
