// SPDX-License-Identifier: GPL-2.0
/* One column forward through the library, and back through the crypto API */

#include <crypto/mixcol.h>
#include <crypto/skcipher.h>
#include <linux/module.h>
#include <linux/scatterlist.h>
#include <linux/slab.h>

static int inverse_by_name(u8 *buf, unsigned int len)
{
	struct crypto_sync_skcipher *tfm = crypto_alloc_sync_skcipher("mixcolumns", 0, 0);
	struct scatterlist sg;
	int err = PTR_ERR_OR_ZERO(tfm);

	if (!err) {
		SYNC_SKCIPHER_REQUEST_ON_STACK(req, tfm);

		sg_init_one(&sg, buf, len);
		skcipher_request_set_sync_tfm(req, tfm);
		skcipher_request_set_callback(req, 0, NULL, NULL);
		skcipher_request_set_crypt(req, &sg, &sg, len, NULL);
		err = crypto_skcipher_decrypt(req);
		crypto_free_sync_skcipher(tfm);
	}
	return err;
}

static int __init sample_init(void)
{
	static const u8 column[MIXCOL_COLUMN_SIZE] = { 0xdb, 0x13, 0x53, 0x45 };
	/* A scatterlist cannot point to the stack. */
	u8 *buf = kmalloc(sizeof(column), GFP_KERNEL);
	int err;

	if (!buf)
		return -ENOMEM;

	mixcol_forward(buf, column, 1);
	pr_info("mixcol_sample: forward %4ph\n", buf);

	err = inverse_by_name(buf, sizeof(column));
	if (!err)
		pr_info("mixcol_sample: and back %4ph\n", buf);
	kfree(buf);
	return err;
}

static void __exit sample_exit(void)
{
}

module_init(sample_init);
module_exit(sample_exit);

MODULE_DESCRIPTION("An example user of mixcol");
MODULE_LICENSE("GPL");
