/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What older kernels lack, so that the other files can be written for the newest
 *
 * Kbuild defines the MIXCOL_LACKS_ macros from the kernel's headers, never from its
 * version.  Shims for a single architecture are in lib/ARCH/.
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

#endif /* _MIXCOL_COMPAT_H */
