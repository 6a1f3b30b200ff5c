/* SPDX-License-Identifier: GPL-2.0 */
/* What the glue asks of the kernel, answered in userspace.  Part of libmixcol/shim.h. */

#include <sys/auxv.h>

#define scoped_ksimd()
#define cpu_have_named_feature(name)	(getauxval(AT_HWCAP) & HWCAP_##name)
