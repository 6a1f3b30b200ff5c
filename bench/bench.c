// SPDX-License-Identifier: GPL-2.0
/* Times the library beside its peers while it loads, and logs the results. */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/sort.h>
#include <linux/vmalloc.h>

#ifdef CONFIG_X86_64
#include <asm/cpufeature.h>
#include <asm/fpu/api.h>

#define X86_PEERS
#define call_held(fn, ...)	({ kernel_fpu_begin(); (fn)(__VA_ARGS__); kernel_fpu_end(); })
#else
#define call_held(fn, ...)	((fn)(__VA_ARGS__))
#endif
#define PEERS_MUST_HOLD		(!IS_ENABLED(CONFIG_UML))

/* mixcol.ko exports its drivers only to a kernel with KUnit. */
#if IS_ENABLED(CONFIG_KUNIT)
#define run_driver		mixcol_run
#define driver(i)		mixcol_impls[i]
#else
#define run_driver(...)		do { } while (0)
#define driver(...)		((const struct mixcol_impl *)NULL)
#endif

#include "contest.h"

static unsigned int max_size = MAX_SIZE;
module_param(max_size, uint, 0);
MODULE_PARM_DESC(max_size, "Leave out sizes above this many bytes");

static int __init bench_init(void)
{
	size_t room = min_t(size_t, max_size, MAX_SIZE) + PAGE_SIZE;
	u8 *src = vmalloc(room), *dst = vmalloc(room);
	int err = -ENOMEM;

	add_peers();
	for (int i = 0; driver(i / 2); i++) {
		const struct mixcol_impl *impl = driver(i / 2);

		add(impl->name, i % 2, impl->fn[i % 2], 4)->impl = impl->simd ? impl : NULL;
	}
	if (src && dst)
		err = max_size < sizes[0] ? -EINVAL : run_contest(dst, src, max_size);
	vfree(src);
	vfree(dst);
	return err;
}
module_init(bench_init);

static void __exit bench_exit(void)
{
}
module_exit(bench_exit);

MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("The benchmark of mixcol");
MODULE_LICENSE("GPL");
