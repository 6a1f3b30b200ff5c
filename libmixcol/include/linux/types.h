/* SPDX-License-Identifier: GPL-2.0 */
/* Stand-ins for the kernel's integer types */
#ifndef _MIXCOL_LINUX_TYPES_H
#define _MIXCOL_LINUX_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Programs that use AF_ALG need the system's header of this name too. */
#if __has_include_next(<linux/types.h>)
#include_next <linux/types.h>
#else
typedef uint32_t __le32;
typedef unsigned long long __le64;
#endif

typedef uint8_t u8;
typedef int8_t s8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;

#endif /* _MIXCOL_LINUX_TYPES_H */
