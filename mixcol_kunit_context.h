/* SPDX-License-Identifier: GPL-2.0 */
/* The cases on contexts and the vector registers.  Part of mixcol_kunit.c. */

#include <linux/hrtimer.h>
#include <linux/workqueue.h>

/*
 * Stands in for vector code, to show what the library hands to it: it marks
 * its output, if the length is one that vector code may be given.
 */
static void spy_fn(u8 *dst, const u8 *src, size_t ncols)
{
	memset(dst, ncols >= 16 && ncols <= 4096 / 4 ? UNTOUCHED : 0, 4 * ncols);
}

static const struct mixcol_impl spy = { .fn = { spy_fn, spy_fn }, .simd = true };

/* Vector code gets no short input, and never more than 4 KiB in one hold. */
static void test_simd_limits(struct kunit *test)
{
	if (!mixcol_impls[0]->simd)
		kunit_skip(test, "no vector code on this CPU");

	mixcol_run(&spy, MIXCOL_FORWARD, dst_buf, data[0], 15);
	KUNIT_EXPECT_EQ(test, memcmp(dst_buf, data[1], 4 * 15), 0);
	mixcol_run(&spy, MIXCOL_FORWARD, dst_buf, data[0], MAX_COLS);
	KUNIT_EXPECT_NULL(test, memchr_inv(dst_buf, UNTOUCHED, MAX_SIZE));
}

enum context { TASK, SOFTIRQ, HARDIRQ, NR_CONTEXTS };

#define ENOUGH_CALLS	200

/* One context on one CPU, calling the library over and over */
struct caller {
	struct hrtimer timer;
	u64 seed;
	unsigned int calls, wrong, fallbacks;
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
	size_t from = 4 * (ref_random(&c->seed) % (MAX_COLS - ncols + 1));
	int dir = ref_random(&c->seed) % 2;

	run(NULL, dir, c->out, data[dir] + from, ncols);
	c->wrong += !!memcmp(c->out, data[!dir] + from, 4 * ncols);

	/* A right answer from the spy can only have come from the fallback. */
	mixcol_run(&spy, dir, c->out, data[dir], 16);
	c->fallbacks += !memcmp(c->out, data[!dir], 4 * 16);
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
	for (int n = 0; n < ncpus; n++) {
		flush_work(&s[n].work);
		for (int i = 0; i < NR_CONTEXTS; i++) {
			struct caller *c = &s[n].callers[i];

			kunit_info(test, "cpu %d, %s: %u calls, %u without SIMD\n",
				   n, names[i], c->calls, c->fallbacks);
			KUNIT_EXPECT_GE(test, c->calls, ENOUGH_CALLS);
			KUNIT_EXPECT_EQ(test, c->wrong, 0);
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

/* Nor do they on two CPUs; and where SIMD is forbidden, the fallback is taken. */
static void test_contexts_smp_fallback(struct kunit *test)
{
	if (IS_ENABLED(CONFIG_UML))
		kunit_skip(test, "UML never forbids SIMD");
	if (!mixcol_impls[0]->simd)
		kunit_skip(test, "no vector code on this CPU");
	if (num_online_cpus() < 2)
		kunit_skip(test, "needs two CPUs");
	stress_contexts(test, 2, true);
}
