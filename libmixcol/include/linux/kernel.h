/* SPDX-License-Identifier: GPL-2.0 */
/* Stand-ins for the kernel's general helpers; snprintf() is the C library's. */
#ifndef _MIXCOL_LINUX_KERNEL_H
#define _MIXCOL_LINUX_KERNEL_H

#include <stdio.h>

#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define min_t(type, a, b)	({ type __a = (a), __b = (b); __a < __b ? __a : __b; })

#endif /* _MIXCOL_LINUX_KERNEL_H */
