/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between supported kernels, as the newest one spells it. */
#ifndef _MIXCOL_COMPAT_H
#define _MIXCOL_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define hrtimer_setup(timer, callback, clock, mode) ({	\
	struct hrtimer *__timer = (timer);		\
							\
	hrtimer_init(__timer, clock, mode);		\
	__timer->function = (callback);			\
})
#endif

#ifdef CONFIG_ARM64
#include <asm/neon.h>
#include <asm/simd.h>

/* Kernels without this have a kernel_neon_begin() that needs no buffer. */
#ifndef scoped_ksimd
#define scoped_ksimd()						\
	for (bool __held = (kernel_neon_begin(), true); __held;	\
	     kernel_neon_end(), __held = false)
#endif
#endif /* CONFIG_ARM64 */

#ifdef CONFIG_X86_64
#include <asm/cpufeature.h>
#include <asm/fpu/api.h>

#ifdef CONFIG_UML
/* UML takes its flags from the host, which lists only what it has enabled. */
#define cpu_has_xfeatures(...)		true
/* It knows no CPU models. */
#define mixcol_prefer_ymm()		false
#elif defined(X86_FEATURE_PREFER_YMM)
#define mixcol_prefer_ymm()		boot_cpu_has(X86_FEATURE_PREFER_YMM)
#else
/* The models with VAES that get that flag: Ice Lake and Tiger Lake */
static inline bool mixcol_prefer_ymm(void)
{
	if (boot_cpu_data.x86_vendor != X86_VENDOR_INTEL || boot_cpu_data.x86 != 6)
		return false;
	switch (boot_cpu_data.x86_model) {
	case 0x6a: case 0x6c: case 0x7d: case 0x7e: case 0x9d:
	case 0x8c: case 0x8d:
		return true;
	}
	return false;
}
#endif
#endif /* CONFIG_X86_64 */

#endif /* _MIXCOL_COMPAT_H */
