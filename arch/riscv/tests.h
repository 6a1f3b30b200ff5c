/* SPDX-License-Identifier: GPL-2.0 */
/* What the userspace tests need of this architecture.  Part of expect.h. */

#define cpu_runs(driver) has_extensions(HWPROBE_V | HWPROBE_ZVKNED)
