/* SPDX-License-Identifier: GPL-2.0 */
/* Stand-ins for the kernel's little-endian loads and stores */
#ifndef _MIXCOL_LINUX_UNALIGNED_H
#define _MIXCOL_LINUX_UNALIGNED_H

#include <linux/string.h>
#include <linux/types.h>

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define cpu_to_le32	__builtin_bswap32
#define cpu_to_le64	__builtin_bswap64
#else
#define cpu_to_le32	(u32)
#define cpu_to_le64	(u64)
#endif
#define le32_to_cpu	cpu_to_le32
#define le64_to_cpu	cpu_to_le64

static inline u32 get_unaligned_le32(const void *p)
{
	u32 w;

	memcpy(&w, p, sizeof(w));
	return le32_to_cpu(w);
}

static inline void put_unaligned_le32(u32 w, void *p)
{
	w = cpu_to_le32(w);
	memcpy(p, &w, sizeof(w));
}

static inline u64 get_unaligned_le64(const void *p)
{
	u64 w;

	memcpy(&w, p, sizeof(w));
	return le64_to_cpu(w);
}

static inline void put_unaligned_le64(u64 w, void *p)
{
	w = cpu_to_le64(w);
	memcpy(p, &w, sizeof(w));
}

#endif /* _MIXCOL_LINUX_UNALIGNED_H */
