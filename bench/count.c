// SPDX-License-Identifier: GPL-2.0
/*
 * bench/count runs this, and counts the instructions between its calls of mark().
 * Each line of output names two runs, of SHORT and of LONG bytes.
 */

#include "internal.h"

#define SHORT	1024
#define LONG	4096

static u8 src[LONG + 8] __aligned(64), dst[LONG + 8] __aligned(64);

static noinline void mark(void)
{
	asm volatile("" : : : "memory");
}

/* Call the best driver through the public functions, and the others through mixcol_run(). */
static noinline void run(const struct mixcol_impl *impl, int dir, int skew, size_t len)
{
	mark();
	if (impl == mixcol_impls[0])
		(dir ? mixcol_inverse : mixcol_forward)(dst + 3 * skew, src + skew, len / 4);
	else
		mixcol_run(impl, dir, dst + 3 * skew, src + skew, len / 4);
	mark();
}

int main(void)
{
	if (!mixcol_test_all())
		return 1;
	for (const struct mixcol_impl **impl = mixcol_impls; *impl != &mixcol_table_impl; impl++) {
		for (int n = 0; n < ((*impl)->simd ? 2 : 4); n++) {
			printf("%s %s %d\n", (*impl)->name, n / 2 ? "unaligned" : "aligned",
			       LONG - SHORT);
			run(*impl, n % 2, n / 2, SHORT);
			run(*impl, n % 2, n / 2, LONG);
		}
	}
	return 0;
}
