/* SPDX-License-Identifier: GPL-2.0 */
/* The RISC-V extensions that the kernel lets a process use */

#include <sys/auxv.h>
#include <unistd.h>

/* Older C libraries lack these numbers of riscv_hwprobe(2). */
#define NR_HWPROBE		258
#define HWPROBE_KEY_IMA_EXT_0	4
#define HWPROBE_V		0x4
#define HWPROBE_ZVKNED		0x200000

static inline bool has_extensions(u64 mask)
{
	u64 pair[2] = { HWPROBE_KEY_IMA_EXT_0 };

	return !syscall(NR_HWPROBE, pair, 1L, 0L, NULL, 0L) && (pair[1] & mask) == mask;
}

/* AT_HWCAP tells whether this process may use V, and hwprobe whether that is the ratified V. */
static inline bool has_vector(void)
{
	return getauxval(AT_HWCAP) >> ('V' - 'A') & 1 && has_extensions(HWPROBE_V);
}
