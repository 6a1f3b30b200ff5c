/* SPDX-License-Identifier: GPL-2.0 */
/* Stand-in for the kernel's header.  Userspace tests link statically, and need no exports. */
#ifndef _MIXCOL_KUNIT_VISIBILITY_H
#define _MIXCOL_KUNIT_VISIBILITY_H

#define EXPORT_SYMBOL_IF_KUNIT(sym)

#endif /* _MIXCOL_KUNIT_VISIBILITY_H */
