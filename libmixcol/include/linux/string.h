/* SPDX-License-Identifier: GPL-2.0 */
/* Stand-in for the kernel's header.  The C library has the same string functions. */
#ifndef _MIXCOL_LINUX_STRING_H
#define _MIXCOL_LINUX_STRING_H

#include <string.h>

#endif /* _MIXCOL_LINUX_STRING_H */
