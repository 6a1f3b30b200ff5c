/* SPDX-License-Identifier: GPL-2.0 */
/* scoped_ksimd(), for older arm64 kernels */

#include <asm/neon.h>
#include <asm/simd.h>

/* In kernels without scoped_ksimd(), kernel_neon_begin() takes no buffer. */
#ifndef scoped_ksimd
#define scoped_ksimd()						\
	for (bool __once = (kernel_neon_begin(), true); __once;	\
	     kernel_neon_end(), __once = false)
#endif
