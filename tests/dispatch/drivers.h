/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers of the mock architecture in dispatch-test.c */

#define MIXCOL_ARCH_DRIVERS(X) X(first, "first") X(second, "second")
