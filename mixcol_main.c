// SPDX-License-Identifier: GPL-2.0
/*
 * The skcipher "mixcolumns": a walk over the library, with one driver for each
 * implementation.  It has no key and hides nothing; skcipher is only the crypto
 * API's shape for bytes in, as many bytes out.
 */

#define pr_fmt(fmt) "mixcol: " fmt

#include <crypto/internal/skcipher.h>
#include <linux/fips.h>
#include <linux/module.h>

#include "mixcol_compat.h"
#include "mixcol_impl.h"

/* mixcol_algs[i] is the driver of mixcol_impls[i]. */
static struct skcipher_alg mixcol_algs[MIXCOL_MAX_IMPLS];
static bool mixcol_registered[MIXCOL_MAX_IMPLS];

static int mixcol_crypt(struct skcipher_request *req, enum mixcol_dir dir)
{
	struct skcipher_alg *alg = crypto_skcipher_alg(crypto_skcipher_reqtfm(req));
	const struct mixcol_impl *impl = mixcol_impls[alg - mixcol_algs];
	struct skcipher_walk walk;
	int err;

	/* The walk would notice only at the end, with the rest already written. */
	if (req->cryptlen % MIXCOL_COLUMN_SIZE)
		return -EINVAL;

	err = skcipher_walk_virt(&walk, req, false);
	while (walk.nbytes) {
		mixcol_run(impl, dir, walk.dst.virt.addr, walk.src.virt.addr,
			   walk.nbytes / MIXCOL_COLUMN_SIZE);
		/* A column that straddles two segments comes back in one piece. */
		err = skcipher_walk_done(&walk, walk.nbytes % MIXCOL_COLUMN_SIZE);
	}
	return err;
}

static int mixcol_encrypt(struct skcipher_request *req)
{
	return mixcol_crypt(req, MIXCOL_FORWARD);
}

static int mixcol_decrypt(struct skcipher_request *req)
{
	return mixcol_crypt(req, MIXCOL_INVERSE);
}

/* The API refuses keys over max_keysize, so only the empty one gets here. */
static int mixcol_setkey(struct crypto_skcipher *tfm, const u8 *key, unsigned int keylen)
{
	return 0;
}

static int __init mixcol_register(int i, int priority)
{
	struct skcipher_alg *alg = &mixcol_algs[i];

	strscpy(alg->base.cra_name, "mixcolumns", CRYPTO_MAX_ALG_NAME);
	snprintf(alg->base.cra_driver_name, CRYPTO_MAX_ALG_NAME,
		 "mixcolumns-%s", mixcol_impls[i]->name);
	alg->base.cra_priority = priority;
	alg->base.cra_blocksize = MIXCOL_COLUMN_SIZE;
	alg->base.cra_module = THIS_MODULE;
	alg->setkey = mixcol_setkey;
	alg->encrypt = mixcol_encrypt;
	alg->decrypt = mixcol_decrypt;
	return crypto_register_skcipher(alg);
}

/*
 * The crypto manager may still be looking at a new driver from a thread of its
 * own, and a user may already hold it.  So a load never unwinds: a driver that
 * cannot be registered is left out.
 */
static void __init mixcol_register_all(void)
{
	bool any = false;
	int count = 0;

	while (mixcol_impls[count])
		count++;

	/* Best first, so "mixcolumns" never means the table, even for a moment. */
	for (int i = 0; i < count; i++) {
		const char *name = mixcol_algs[i].base.cra_driver_name;
		int err;

		if (!any && !strcmp(mixcol_impls[i]->name, "table")) {
			pr_warn("mixcolumns-table would be the only driver, and is left out\n");
			continue;
		}
		err = mixcol_register(i, 100 * (count - i));
		if (err) {
			pr_warn("cannot register %s: error %d; it is left out\n", name, err);
			continue;
		}
		if (!any)
			pr_info("using %s\n", name);
		mixcol_registered[i] = true;
		any = true;
	}
}

/* In FIPS mode the crypto API panics at an algorithm from an unsigned module. */
static bool __init mixcol_fips_forbids(void)
{
	struct module *self = THIS_MODULE;

	return fips_enabled && self && !module_sig_ok(self);
}

static int __init mixcol_init(void)
{
#ifdef MIXCOL_ONE_MODULE
	mixcol_lib_init();
#endif
	if (!mixcol_impls[0])
		return -ELIBBAD;

	if (mixcol_fips_forbids())
		pr_warn("unsigned in FIPS mode, so only the library is offered; for \"mixcolumns\", sign the module with a key that the kernel trusts\n");
	else
		mixcol_register_all();
	return 0;
}

static void __exit mixcol_exit(void)
{
	for (int i = MIXCOL_MAX_IMPLS - 1; i >= 0; i--)
		if (mixcol_registered[i])
			crypto_unregister_skcipher(&mixcol_algs[i]);
}

module_init(mixcol_init);
module_exit(mixcol_exit);

MODULE_DESCRIPTION("Rijndael MixColumns and its inverse");
MODULE_LICENSE("GPL");
MODULE_VERSION(MIXCOL_VERSION);
MODULE_ALIAS_CRYPTO("mixcolumns");
#define DRIVER_ALIAS(name, lanes) MODULE_ALIAS_CRYPTO("mixcolumns-" name);
MIXCOL_DRIVERS(DRIVER_ALIAS)
#ifdef MIXCOL_SPLIT_MODULE
MODULE_IMPORT_NS("CRYPTO_INTERNAL");
#endif
