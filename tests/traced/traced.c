// SPDX-License-Identifier: GPL-2.0
/*
 * Calls to the library with kprobes on a vector driver, to see whether that runs
 *
 * The module is for kernels without KUnit, and loads only if all is as it should be.
 */

#define pr_fmt(fmt) "traced: " fmt

#include <linux/kprobes.h>
#include <linux/module.h>

#include "mixcol_impl.h"
#include "mixcol_reference.h"
#include IN_KERNEL_H

#define COLS	1100	/* two kernel-mode FPU sections */

static char *driver = "", *caller = "";
module_param(driver, charp, 0);
MODULE_PARM_DESC(driver, "The driver that must run, as in its functions' names");
module_param(caller, charp, 0);
MODULE_PARM_DESC(caller, "task, in_section, or after_section, which may leave the units on");

static u8 data[2][4 * COLS], out[2][4 * COLS];
static u8 before[REGISTER_BYTES] __aligned(16), after[REGISTER_BYTES] __aligned(16);
static struct kprobe probes[2];
static int hits[2];

static int count_hit(struct kprobe *probe, struct pt_regs *regs)
{
	hits[probe - probes]++;
	return 0;
}

/* Calls, with the number of kernel-mode FPU sections that each must take */
static const struct call {
	int ncols, sections;
} calls[] = {
	{ 1, 0 }, { 4, 0 }, { 15, 0 }, { 16, 1 },
	{ 1024, 1 }, { 1039, 1 }, { 1040, 2 }, { COLS, 2 },
};

static void call_library(void *arg)
{
	const struct call *call = arg;

	mixcol_forward(out[1], data[0], call->ncols);
	mixcol_inverse(out[0], data[1], call->ncols);
}

static void do_nothing(void *unused)
{
}

/* Return what has gone wrong, or NULL. */
static const char *try_call(struct call call)
{
	memset(hits, 0, sizeof(hits));
	memset(out, 0, sizeof(out));
	if (!strcmp(caller, "in_section")) {
		in_fpu_section(before, after, call_library, &call);
		if (memcmp(before, after, REGISTER_BYTES))
			return "the caller's vector registers have changed";
	} else {
		if (!strcmp(caller, "after_section"))
			in_fpu_section(before, after, do_nothing, NULL);
		call_library(&call);
		if (hits[0] != call.sections || hits[1] != call.sections)
			return "the driver has not run once for each section";
	}
	if (memcmp(out[0], data[0], 4 * call.ncols) || memcmp(out[1], data[1], 4 * call.ncols))
		return "the result is wrong";
	return NULL;
}

static int __init traced_init(void)
{
	struct kprobe *both[] = { &probes[0], &probes[1] };
	static char names[2][64];
	u64 seed = 197;
	int err;

	ref_fill(&seed, before, sizeof(before));
	ref_fill(&seed, data[0], sizeof(data[0]));
	ref_mix(MIXCOL_FORWARD, data[1], data[0], COLS);

	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		snprintf(names[dir], sizeof(names[dir]), "mixcol_%s_%s",
			 dir ? "inverse" : "forward", driver);
		probes[dir].symbol_name = names[dir];
		probes[dir].pre_handler = count_hit;
		/* 32-bit ARM cannot probe NEON instructions, and its driver begins with two. */
		probes[dir].offset = IS_ENABLED(CONFIG_ARM) ? 8 : 0;
	}
	err = register_kprobes(both, ARRAY_SIZE(both));
	if (err) {
		pr_err("cannot probe %s: error %d\n", names[0], err);
		return err;
	}
	for (int i = 0; i < ARRAY_SIZE(calls) && !err; i++) {
		const char *problem = try_call(calls[i]);

		if (problem) {
			pr_err("%d columns: %s; the probes were hit %d and %d times\n",
			       calls[i].ncols, problem, hits[0], hits[1]);
			err = -EBADMSG;
		}
	}
	unregister_kprobes(both, ARRAY_SIZE(both));
	return err;
}

static void __exit traced_exit(void)
{
}

module_init(traced_init);
module_exit(traced_exit);

MODULE_DESCRIPTION("Traced calls, for the tests of mixcol");
MODULE_LICENSE("GPL");
