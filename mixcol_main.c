// SPDX-License-Identifier: GPL-2.0
/*
 * MixColumns as the skcipher "mixcolumns", with one driver for each implementation
 *
 * MixColumns has no key and hides nothing.  It is an skcipher only because that is
 * how the crypto API offers a transform whose output is as long as its input.
 */

#define pr_fmt(fmt) "mixcol: " fmt

#include <crypto/internal/mixcol.h>
#include <crypto/internal/skcipher.h>
#include <linux/fips.h>
#include <linux/module.h>

#include "mixcol_compat.h"
#include "mixcol_selftest.h"

/* Registered drivers, best first */
static struct mixcol_driver mixcol_drivers[MIXCOL_MAX_IMPLS];
static int mixcol_ndrivers;

static int mixcol_crypt(struct skcipher_request *req, enum mixcol_dir dir)
{
	struct skcipher_alg *alg = crypto_skcipher_alg(crypto_skcipher_reqtfm(req));
	const struct mixcol_impl *impl = container_of(alg, struct mixcol_driver, alg)->impl;
	struct skcipher_walk walk;
	int err;

	/* Check first: the walk would find a partial column only after writing the others. */
	if (req->cryptlen % MIXCOL_COLUMN_SIZE)
		return -EINVAL;

	err = skcipher_walk_virt(&walk, req, false);
	while (walk.nbytes) {
		mixcol_run(impl, dir, walk.dst.virt.addr, walk.src.virt.addr,
			   walk.nbytes / MIXCOL_COLUMN_SIZE);
		/* Leave a partial column to the walk, which returns it whole in the next step. */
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

/*
 * Register one driver, or leave it out with a warning.  Failing the load instead
 * would mean unregistering the earlier drivers, which a user or one of the crypto
 * manager's threads may already hold.
 */
static void __init mixcol_register(const char *alg_name, const struct mixcol_impl *impl,
				   int priority)
{
	struct mixcol_driver *driver = &mixcol_drivers[mixcol_ndrivers];
	struct skcipher_alg *alg = &driver->alg;
	char *name = alg->base.cra_driver_name;
	int err;

	driver->impl = impl;
	strscpy(alg->base.cra_name, alg_name, CRYPTO_MAX_ALG_NAME);
	snprintf(name, CRYPTO_MAX_ALG_NAME, "mixcolumns-%s", impl->name);
	alg->base.cra_priority = priority;
	alg->base.cra_blocksize = MIXCOL_COLUMN_SIZE;
	alg->base.cra_module = THIS_MODULE;
	alg->setkey = mixcol_setkey;
	alg->encrypt = mixcol_encrypt;
	alg->decrypt = mixcol_decrypt;

	err = crypto_register_skcipher(alg);
	if (err)
		pr_warn("cannot register %s: error %d; it is left out\n", name, err);
	else
		mixcol_ndrivers++;
}

static void __init mixcol_register_all(void)
{
	char fault[MIXCOL_FAULT_TEXT_SIZE];
	int count = 0;

	while (mixcol_impls[count])
		count++;
	for (int i = 0; i < count; i++)
		mixcol_register("mixcolumns", mixcol_impls[i], 200 + 100 * (count - 1 - i));
	if (mixcol_ndrivers)
		pr_info("using %s\n", mixcol_drivers[0].alg.base.cra_driver_name);

	/*
	 * The table leaks its input, so it is an algorithm of its own.  A low priority
	 * would not keep it from being chosen for "mixcolumns": an administrator can
	 * raise a priority, and a template instance inherits the algorithm's name.
	 */
	if (mixcol_selftest(&mixcol_table_impl, mixcol_run, fault))
		mixcol_register("mixcolumns-table", &mixcol_table_impl, 100);
	else
		pr_warn("table failed its self-test and is left out: %s\n", fault);
}

/* In FIPS mode, the crypto API panics if an unsigned module registers an algorithm. */
static bool __init mixcol_fips_forbids(void)
{
	struct module *self = THIS_MODULE;

	return fips_enabled && self && !module_sig_ok(self);
}

static int __init mixcol_init(void)
{
#ifdef MIXCOL_ONE_MODULE
	int err = mixcol_lib_init();

	if (err)
		return err;
#endif
	if (mixcol_fips_forbids())
		pr_warn("unsigned in FIPS mode, so only the library is offered; for \"mixcolumns\", sign the module with a key that the kernel trusts\n");
	else
		mixcol_register_all();
	return 0;
}

static void __exit mixcol_exit(void)
{
	while (mixcol_ndrivers--)
		crypto_unregister_skcipher(&mixcol_drivers[mixcol_ndrivers].alg);
}

module_init(mixcol_init);
module_exit(mixcol_exit);

MODULE_DESCRIPTION("Rijndael MixColumns and its inverse");
MODULE_LICENSE("GPL");
MODULE_VERSION(MIXCOL_VERSION);
MODULE_ALIAS_CRYPTO("mixcolumns*");	/* both algorithms, and each driver */
#ifdef MIXCOL_SPLIT_MODULE
MODULE_IMPORT_NS("CRYPTO_INTERNAL");
#endif
