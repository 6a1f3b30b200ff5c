/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers of the skcipher and the lookup tables, for mixcol.ko and its tests */
#ifndef _CRYPTO_INTERNAL_MIXCOL_H
#define _CRYPTO_INTERNAL_MIXCOL_H

#include "mixcol_impl.h"

/* times_K[x] is K * x in GF(2^8). */
struct mixcol_tables {
	u8 times_2[256], times_3[256], times_9[256];
	u8 times_11[256], times_13[256], times_14[256];
};

extern const struct mixcol_tables mixcol_tables;
extern const struct mixcol_impl mixcol_table_impl;

#ifdef __KERNEL__
#include <crypto/skcipher.h>

struct mixcol_driver {
	struct skcipher_alg alg;
	const struct mixcol_impl *impl;
};
#endif

#endif /* _CRYPTO_INTERNAL_MIXCOL_H */
