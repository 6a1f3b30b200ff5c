/* SPDX-License-Identifier: GPL-2.0 */
/* The cases of mixcol_kunit.c on contexts and kernel-mode FPU sections */

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/workqueue.h>

/*
 * Stand in for vector code, to show what the library hands to it.  Fill the output
 * with UNTOUCHED if the length is one that vector code may be given.
 */
static void spy_fn(u8 *dst, const u8 *src, size_t ncols)
{
	memset(dst, ncols >= 16 && ncols <= 4096 / 4 ? UNTOUCHED : 0, 4 * ncols);
}

static const struct mixcol_impl spy = { .fn = { spy_fn, spy_fn }, .simd = true };

/* The spy never computes MixColumns, so a right answer shows that the fallback ran. */
static bool falls_back(void)
{
	u8 out[4 * 16];

	if (!mixcol_impls[0]->simd)
		return true;	/* the CPU may have no vector unit to switch on */
	mixcol_run(&spy, MIXCOL_FORWARD, out, data[0], 16);
	return !memcmp(out, data[1], sizeof(out));
}

static void need_simd(struct kunit *test)
{
	if (!mixcol_impls[0]->simd)
		kunit_skip(test, "no vector code is in use");
}

/* Vector code gets no short input, and never more than 4 KiB in one section. */
static void test_simd_limits(struct kunit *test)
{
	need_simd(test);
	memset(dst_buf, 0, MAX_SIZE);
	KUNIT_EXPECT_EQ(test, mixcol_run(&spy, MIXCOL_FORWARD, dst_buf, data[0], 15), 0);
	assert_mixed(test, "the fallback", MIXCOL_FORWARD, dst_buf, 4 * 15);
	KUNIT_EXPECT_EQ(test, mixcol_run(&spy, MIXCOL_FORWARD, dst_buf, data[0], MAX_COLS),
			MAX_COLS);
	KUNIT_EXPECT_NULL(test, memchr_inv(dst_buf, UNTOUCHED, MAX_SIZE));
}

static void check_interrupts_off(struct kunit *test, const struct mixcol_impl *impl)
{
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		unsigned long flags;
		bool still_off;
		size_t done;

		memset(dst_buf, UNTOUCHED, MAX_SIZE);
		local_irq_save(flags);
		done = run(impl, dir, dst_buf, data[dir], MAX_COLS);
		still_off = irqs_disabled();
		local_irq_restore(flags);
		KUNIT_EXPECT_TRUE(test, still_off);
		assert_mixed(test, done ? impl_name(impl) : "the fallback", dir, dst_buf, MAX_SIZE);
#ifdef SIMD_NEEDS_IRQS
		if (impl && impl->simd)
			KUNIT_EXPECT_EQ(test, done, 0);
#endif
	}
}

/* With interrupts off the answers are right, whichever code runs, and interrupts stay off. */
static void test_interrupts_off(struct kunit *test)
{
	check_interrupts_off(test, NULL);
	for (int i = 0; mixcol_impls[i]; i++)
		check_interrupts_off(test, mixcol_impls[i]);
}

/* A caller that is in a kernel-mode FPU section of its own, as a vector cipher is */
struct fpu_user {
	struct hrtimer timer;
	struct completion done;
	bool ran, fell_back;
	u8 before[REGISTER_BYTES] __aligned(16), after[REGISTER_BYTES] __aligned(16);
};

static void call_library(void *arg)
{
	struct fpu_user *user = arg;

	mixcol_forward(dst_buf, data[0], 16);
	mixcol_forward(dst_buf + 64, data[0] + 64, MAX_COLS - 16);
	mixcol_inverse(src_buf, data[1], MAX_COLS);
	user->fell_back = falls_back();
}

static enum hrtimer_restart call_in_fpu_section(struct hrtimer *timer)
{
	struct fpu_user *user = container_of(timer, struct fpu_user, timer);

	user->ran = section_is_safe();
	if (user->ran)
		in_fpu_section(user->before, user->after, call_library, user);
	complete(&user->done);
	return HRTIMER_NORESTART;
}

static void check_fpu_section(struct kunit *test, bool in_softirq)
{
	struct fpu_user *user = (void *)case_buffer(test, sizeof(*user));

	need_simd(test);
	ref_fill(&seed, user->before, REGISTER_BYTES);
	memset(src_buf, 0, MAX_SIZE);
	memset(dst_buf, 0, MAX_SIZE);
	init_completion(&user->done);
	hrtimer_setup(&user->timer, call_in_fpu_section, CLOCK_MONOTONIC, HRTIMER_MODE_REL_SOFT);
	if (in_softirq)
		hrtimer_start(&user->timer, 0, HRTIMER_MODE_REL_SOFT);
	else
		call_in_fpu_section(&user->timer);
	wait_for_completion(&user->done);
	hrtimer_cancel(&user->timer);
	if (!user->ran)
		kunit_skip(test, "this kernel forbids such a section, or keeps no record of it");

	KUNIT_EXPECT_EQ(test, user->fell_back, !__is_defined(GLUE_SAVES_REGISTERS));
	for (int i = 0; i < REGISTER_BYTES; i += 16)
		KUNIT_EXPECT_TRUE_MSG(test, !memcmp(user->before + i, user->after + i, 16),
				      "the caller's vector register %d has changed", i / 16);
	assert_mixed(test, impl_name(NULL), MIXCOL_FORWARD, dst_buf, MAX_SIZE);
	assert_mixed(test, impl_name(NULL), MIXCOL_INVERSE, src_buf, MAX_SIZE);
}

/*
 * A task that calls from a kernel-mode FPU section, against the rule, keeps its
 * registers where the kernel records the section.  It gets vector code afterwards.
 */
static void test_fpu_section_in_task(struct kunit *test)
{
	check_fpu_section(test, false);
	KUNIT_EXPECT_FALSE(test, falls_back());
}

/* A softirq in such a section keeps its registers too. */
static void test_fpu_section_in_softirq(struct kunit *test)
{
	check_fpu_section(test, true);
}

enum context { TASK, SOFTIRQ, HARDIRQ, NR_CONTEXTS };

#define ENOUGH_CALLS	200

/* One context on one CPU, which calls the library over and over */
struct caller {
	struct hrtimer timer;
	u64 seed;
	unsigned int calls, fallbacks;
	/* The last call.  After a wrong one, no more are made. */
	int dir;
	size_t from, len;
	u8 out[MAX_SIZE];
};

struct cpu_stress {
	struct work_struct work;
	bool need_fallback;
	struct caller callers[NR_CONTEXTS];
};

static void call_once(struct caller *c, bool in_its_context, size_t max_cols)
{
	size_t ncols = 1 + ref_random(&c->seed) % max_cols;

	if (!memcmp(c->out, data[!c->dir] + c->from, c->len)) {
		c->len = 4 * ncols;
		c->from = 4 * (ref_random(&c->seed) % (MAX_COLS - ncols + 1));
		c->dir = ref_random(&c->seed) % 2;
		run(NULL, c->dir, c->out, data[c->dir] + c->from, ncols);
	}
	c->fallbacks += falls_back();
	WRITE_ONCE(c->calls, c->calls + in_its_context);
}

static enum hrtimer_restart call_from_timer(struct hrtimer *timer)
{
	struct caller *c = container_of(timer, struct caller, timer);

	call_once(c, timer->is_soft ? in_serving_softirq() : in_hardirq(), 100);
	hrtimer_forward_now(timer, ns_to_ktime(500000 + ref_random(&c->seed) % 100000));
	return HRTIMER_RESTART;
}

static void stress_cpu(struct work_struct *work)
{
	struct cpu_stress *s = container_of(work, struct cpu_stress, work);
	unsigned long deadline = jiffies + 20 * HZ;
	struct caller *c = s->callers;
	bool done;

	for (int i = SOFTIRQ; i <= HARDIRQ; i++) {
		enum hrtimer_mode mode = i == SOFTIRQ ? HRTIMER_MODE_REL_PINNED_SOFT :
							HRTIMER_MODE_REL_PINNED_HARD;

		hrtimer_setup(&c[i].timer, call_from_timer, CLOCK_MONOTONIC, mode);
		hrtimer_start(&c[i].timer, 0, mode);
	}
	do {
		call_once(&c[TASK], in_task(), MAX_COLS);
		cond_resched();
		done = !s->need_fallback || READ_ONCE(c[HARDIRQ].fallbacks);
		for (int i = 0; i < NR_CONTEXTS; i++)
			done &= READ_ONCE(c[i].calls) >= ENOUGH_CALLS;
	} while (!done && time_before(jiffies, deadline));
	hrtimer_cancel(&c[SOFTIRQ].timer);
	hrtimer_cancel(&c[HARDIRQ].timer);
}

static void stress_contexts(struct kunit *test, int ncpus, bool need_fallback)
{
	static const char *const names[] = { "task", "softirq", "hardirq" };
	struct cpu_stress *s = (void *)case_buffer(test, ncpus * sizeof(*s));

	for (int n = 0, cpu = -1; n < ncpus; n++) {
		s[n].need_fallback = need_fallback;
		for (int i = 0; i < NR_CONTEXTS; i++)
			s[n].callers[i].seed = ref_random(&seed);
		INIT_WORK(&s[n].work, stress_cpu);
		cpu = cpumask_next(cpu, cpu_online_mask);
		schedule_work_on(cpu, &s[n].work);
	}
	for (int n = 0; n < ncpus; n++)
		flush_work(&s[n].work);
	for (int n = 0; n < ncpus; n++) {
		for (int i = 0; i < NR_CONTEXTS; i++) {
			struct caller *c = &s[n].callers[i];

			kunit_info(test, "cpu %d, %s: %u calls, %u without SIMD\n",
				   n, names[i], c->calls, c->fallbacks);
			KUNIT_EXPECT_GE(test, c->calls, ENOUGH_CALLS);
			assert_columns(test, names[i], c->dir, data[c->dir] + c->from,
				       data[!c->dir] + c->from, c->out, c->len);
		}
		if (need_fallback)
			KUNIT_EXPECT_GT(test, s[n].callers[HARDIRQ].fallbacks, 0);
	}
}

/* Calls from task, softirq and hardirq context do not disturb one another. */
static void test_contexts(struct kunit *test)
{
	stress_contexts(test, 1, false);
}

/* Calls from all contexts are right on two CPUs too, and fall back where SIMD is forbidden. */
static void test_contexts_smp_fallback(struct kunit *test)
{
	if (IS_ENABLED(CONFIG_UML))
		kunit_skip(test, "UML never forbids SIMD");
	need_simd(test);
	if (num_online_cpus() < 2)
		kunit_skip(test, "needs two CPUs");
	stress_contexts(test, 2, true);
}
