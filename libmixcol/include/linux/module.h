/* SPDX-License-Identifier: GPL-2.0 */
/* Stand-in for the kernel's header.  shim.h and libmixcol.map decide what is exported. */
#ifndef _MIXCOL_LINUX_MODULE_H
#define _MIXCOL_LINUX_MODULE_H

#define EXPORT_SYMBOL_GPL(sym)

#endif /* _MIXCOL_LINUX_MODULE_H */
