// SPDX-License-Identifier: GPL-2.0
/*
 * The skcipher "mixcolumns": a walk over the library, with one driver for each
 * implementation.  It has no key and hides nothing; skcipher is only the crypto
 * API's shape for bytes in, as many bytes out.
 */

#define pr_fmt(fmt) "mixcol: " fmt

#include <crypto/internal/skcipher.h>
#include <linux/delay.h>
#include <linux/module.h>

#include "mixcol_impl.h"

/* mixcol_algs[i] is the driver of mixcol_impls[i]. */
static struct skcipher_alg mixcol_algs[MIXCOL_MAX_IMPLS];
static int mixcol_nalgs;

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
 * own.  crypto_register_skciphers() would unwind without waiting for that, and
 * leave the thread with a pointer into a module that is gone.
 */
static void __init mixcol_unwind(int count)
{
	while (count--) {
		while (refcount_read(&mixcol_algs[count].base.cra_refcnt) > 1)
			msleep(20);
		crypto_unregister_skcipher(&mixcol_algs[count]);
	}
}

static int __init mixcol_init(void)
{
	int err = mixcol_lib_init();

	if (err)
		return err;

	while (mixcol_impls[mixcol_nalgs])
		mixcol_nalgs++;

	/* Best first, so "mixcolumns" never means the table, even for a moment. */
	for (int i = 0; i < mixcol_nalgs; i++) {
		err = mixcol_register(i, 100 * (mixcol_nalgs - i));
		if (err) {
			pr_err("cannot register %s: error %d\n",
			       mixcol_algs[i].base.cra_driver_name, err);
			mixcol_unwind(i);
			return err;
		}
	}
	pr_info("using %s\n", mixcol_algs[0].base.cra_driver_name);
	return 0;
}

static void __exit mixcol_exit(void)
{
	crypto_unregister_skciphers(mixcol_algs, mixcol_nalgs);
}

module_init(mixcol_init);
module_exit(mixcol_exit);

MODULE_DESCRIPTION("Rijndael MixColumns and its inverse");
MODULE_LICENSE("GPL");
MODULE_VERSION(MIXCOL_VERSION);
MODULE_ALIAS_CRYPTO("mixcolumns");
MODULE_ALIAS_CRYPTO("mixcolumns-generic");
MODULE_ALIAS_CRYPTO("mixcolumns-table");
#if defined(CONFIG_X86_64)
MODULE_ALIAS_CRYPTO("mixcolumns-aesni");
MODULE_ALIAS_CRYPTO("mixcolumns-vaes-avx2");
MODULE_ALIAS_CRYPTO("mixcolumns-vaes-avx512");
#elif defined(CONFIG_ARM64)
MODULE_ALIAS_CRYPTO("mixcolumns-ce");
#endif
