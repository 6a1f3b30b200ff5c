/* SPDX-License-Identifier: GPL-2.0 */
/* A mock of the kernel's header, for probe-test.c */

#define X86_VENDOR_INTEL	0
#define X86_FEATURE_AES		AES
#define X86_FEATURE_VAES	VAES
#define X86_FEATURE_AVX2	AVX2
#define X86_FEATURE_AVX512F	AVX512F

#define boot_cpu_data		(*cpu)
#define boot_cpu_has(feature)	(cpu->features & (feature))
