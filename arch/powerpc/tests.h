/* SPDX-License-Identifier: GPL-2.0 */
/* What the userspace tests need of this architecture.  Part of expect.h. */

#define cpu_runs(driver) (getauxval(AT_HWCAP2) & PPC_FEATURE2_HAS_VEC_CRYPTO)
