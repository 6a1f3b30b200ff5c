/* SPDX-License-Identifier: GPL-2.0 */
/* A mock of the kernel's header, for probe-test.c */

#define in_nmi()		false
