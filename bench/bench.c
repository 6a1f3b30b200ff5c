// SPDX-License-Identifier: GPL-2.0
/* A module that times the library and its peers as it loads, and logs the results */

#include <crypto/internal/mixcol.h>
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
#define call_in_fpu_section(fn, ...) ({ kernel_fpu_begin(); (fn)(__VA_ARGS__); kernel_fpu_end(); })
#else
#define call_in_fpu_section(fn, ...) ((fn)(__VA_ARGS__))
#endif
#define PEERS_NEED_SECTION	(!IS_ENABLED(CONFIG_UML))

/* mixcol.ko exports its drivers only to a kernel with KUnit. */
#if IS_ENABLED(CONFIG_KUNIT)
#define run_driver		mixcol_run
#else
#define run_driver(...)		({ (size_t)0; })
#endif

#define MAX_SIZE		(64 << 20)

static const size_t sizes[] = { 4, 16, 32, 48, 64, 128, 252, 256, 4096, 65536, 1 << 20, MAX_SIZE };

#include "contest.h"

static unsigned int max_size = MAX_SIZE;
module_param(max_size, uint, 0);
MODULE_PARM_DESC(max_size, "Leave out sizes above this many bytes");

static void __init __maybe_unused add_driver(const struct mixcol_impl *impl)
{
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++)
		add(impl->name, dir, impl->fn[dir], 4)->impl = impl->simd ? impl : NULL;
}

static int __init bench_init(void)
{
	size_t room = min_t(size_t, max_size, MAX_SIZE) + PAGE_SIZE;
	u8 *src = vmalloc(room), *dst = vmalloc(room);
	int err = -ENOMEM;

	add_peers();
#if IS_ENABLED(CONFIG_KUNIT)
	for (int i = 0; mixcol_impls[i]; i++)
		add_driver(mixcol_impls[i]);
	add_driver(&mixcol_table_impl);
#endif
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
