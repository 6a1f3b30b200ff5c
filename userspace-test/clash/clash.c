// SPDX-License-Identifier: GPL-2.0
/*
 * A module that registers the names in names= before mixcol can
 *
 * It also takes a reference to the first driver that mixcol does register, as an early
 * user would.
 */

#include <crypto/internal/skcipher.h>
#include <linux/module.h>
#include <linux/notifier.h>

static char *names[8];
static int count;
module_param_array(names, charp, &count, 0);

static struct skcipher_alg algs[ARRAY_SIZE(names)];
static struct crypto_alg *held;

/* The crypto API may hold its lock here, so take the references by hand. */
static int hold(struct notifier_block *block, unsigned long event, void *data)
{
	struct crypto_alg *alg = data;

	/* Linux 6.1 also notifies of the larval that stands for a driver under test. */
	if (event == CRYPTO_MSG_ALG_REQUEST || alg->cra_flags & CRYPTO_ALG_LARVAL)
		return NOTIFY_DONE;
	if (!held && !strcmp(alg->cra_name, "mixcolumns") && try_module_get(alg->cra_module)) {
		refcount_inc(&alg->cra_refcnt);
		held = alg;
	}
	return NOTIFY_DONE;
}

static struct notifier_block notifier = { .notifier_call = hold, .priority = 1 };

static int __init clash_init(void)
{
	int err;

	for (int i = 0; i < count; i++) {
		strscpy(algs[i].base.cra_name, names[i], CRYPTO_MAX_ALG_NAME);
		snprintf(algs[i].base.cra_driver_name, CRYPTO_MAX_ALG_NAME, "clash-%d", i);
		algs[i].base.cra_blocksize = 1;
		algs[i].base.cra_module = THIS_MODULE;
	}
	err = crypto_register_skciphers(algs, count);
	return err ?: crypto_register_notifier(&notifier);
}

static void __exit clash_exit(void)
{
	crypto_unregister_notifier(&notifier);
	crypto_unregister_skciphers(algs, count);
	if (held) {
		refcount_dec(&held->cra_refcnt);
		module_put(held->cra_module);
	}
}

module_init(clash_init);
module_exit(clash_exit);

MODULE_DESCRIPTION("A name clash, for the tests of mixcol");
MODULE_LICENSE("GPL");
