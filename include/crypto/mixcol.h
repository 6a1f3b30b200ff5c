/* SPDX-License-Identifier: GPL-2.0 */
/* MixColumns and its inverse */
#ifndef _CRYPTO_MIXCOL_H
#define _CRYPTO_MIXCOL_H

#include <linux/types.h>

/**
 * DOC: MixColumns
 *
 * MixColumns is the linear mixing step of AES (FIPS 197, section 5.1.3).  It is
 * not a cipher: it has no key, and anyone can undo it.
 *
 * Every four consecutive bytes are one column, top to bottom, so an AES state
 * is four columns.  These functions cannot fail, allocate or sleep.  They work
 * in task, softirq, hardirq and NMI context and at any alignment, and none of
 * their branches or addresses depends on the data.
 *
 * Kernel-mode FPU sections do not nest, so do not call these functions from
 * inside one, such as between kernel_fpu_begin() and kernel_fpu_end().
 */

/* The number of bytes in a column */
#define MIXCOL_COLUMN_SIZE 4

/**
 * mixcol_forward() - Apply MixColumns
 * @dst: where the result goes; either @src itself, or not overlapping it
 * @src: the columns
 * @ncols: how many columns, not bytes; may be 0
 *
 * Context: Any context, outside a kernel-mode FPU section.
 */
void mixcol_forward(u8 *dst, const u8 *src, size_t ncols);

/**
 * mixcol_inverse() - Apply InvMixColumns, which undoes mixcol_forward()
 * @dst: where the result goes; either @src itself, or not overlapping it
 * @src: the columns
 * @ncols: how many columns, not bytes; may be 0
 *
 * Context: Any context, outside a kernel-mode FPU section.
 */
void mixcol_inverse(u8 *dst, const u8 *src, size_t ncols);

/**
 * mixcol_gf_mul() - Multiply in the field of AES
 * @a: one factor
 * @b: the other factor
 *
 * Context: Any context.
 * Return: the product in GF(2^8), modulo x^8 + x^4 + x^3 + x + 1.
 */
u8 mixcol_gf_mul(u8 a, u8 b);

#endif /* _CRYPTO_MIXCOL_H */
