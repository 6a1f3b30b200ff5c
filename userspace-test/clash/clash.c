// SPDX-License-Identifier: GPL-2.0
/* Takes the last driver name that mixcol registers, so that its load fails part-way. */

#include <crypto/internal/skcipher.h>
#include <linux/device/driver.h>
#include <linux/module.h>

static struct skcipher_alg clash = {
	.base.cra_name		= "mixcolumns-table",
	.base.cra_driver_name	= "clash",
	.base.cra_blocksize	= 1,
	.base.cra_module	= THIS_MODULE,
};

module_driver(clash, crypto_register_skcipher, crypto_unregister_skcipher);

MODULE_DESCRIPTION("A name clash, for the tests of mixcol");
MODULE_LICENSE("GPL");
