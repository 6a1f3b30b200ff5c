/* SPDX-License-Identifier: GPL-2.0 */
/* Stand-in for the kernel's header.  Userspace has no kCFI, so assembly needs no types. */
#ifndef _MIXCOL_LINUX_CFI_TYPES_H
#define _MIXCOL_LINUX_CFI_TYPES_H

#include <linux/linkage.h>

#define SYM_TYPED_FUNC_START(name)	SYM_FUNC_START(name)

#endif /* _MIXCOL_LINUX_CFI_TYPES_H */
