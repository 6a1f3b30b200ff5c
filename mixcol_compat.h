/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between supported kernels, as the newest one spells it.
 * Kbuild finds what a kernel lacks in its headers, never from its version.
 */
#ifndef _MIXCOL_COMPAT_H
#define _MIXCOL_COMPAT_H

#include <linux/module.h>

#ifdef MIXCOL_LACKS_UNALIGNED_H
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

#ifdef MIXCOL_LACKS_NS_STRINGS
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns)		MODULE_INFO(import_ns, ns)
#define MIXCOL_EXPORT_NS(sym, ns)	EXPORT_SYMBOL_NS_GPL(sym, ns)
#else
#define MIXCOL_EXPORT_NS(sym, ns)	EXPORT_SYMBOL_NS_GPL(sym, #ns)
#endif

#ifndef MIXCOL_LACKS_VISIBILITY_H
#include <kunit/visibility.h>
#elif IS_ENABLED(CONFIG_KUNIT)
#define EXPORT_SYMBOL_IF_KUNIT(sym)	MIXCOL_EXPORT_NS(sym, EXPORTED_FOR_KUNIT_TESTING)
#else
#define EXPORT_SYMBOL_IF_KUNIT(sym)
#endif

#ifdef MIXCOL_LACKS_HRTIMER_SETUP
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
