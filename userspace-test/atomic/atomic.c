// SPDX-License-Identifier: GPL-2.0
/*
 * Calls to the library from a hard interrupt and from an NMI
 *
 * The module is for x86 kernels without KUnit, and loads only if every answer is right.
 */

#include <asm/apic.h>
#include <asm/fpu/api.h>
#include <asm/nmi.h>
#include <linux/delay.h>
#include <linux/irq_work.h>
#include <linux/module.h>

#include "mixcol_reference.h"

#define COLS	1100
#define ROUNDS	50
#define PATTERN	0x0123456789abcdefULL

static bool nmi;
module_param(nmi, bool, 0);

static u8 data[2][4 * COLS], out[4 * COLS];
static int right;
static bool waiting;

static void call(bool in_its_context)
{
	memset(out, 0, sizeof(out));
	mixcol_forward(out, data[0], COLS);
	if (in_its_context && !memcmp(out, data[1], sizeof(out))) {
		mixcol_inverse(out, out, COLS);
		right += !memcmp(out, data[0], sizeof(out));
	}
	WRITE_ONCE(waiting, false);
}

static void from_hardirq(struct irq_work *work)
{
	call(in_hardirq());
}

static int from_nmi(unsigned int type, struct pt_regs *regs)
{
	if (!READ_ONCE(waiting))
		return NMI_DONE;
	call(in_nmi());
	return NMI_HANDLED;
}

static struct irq_work work = IRQ_WORK_INIT_HARD(from_hardirq);

static void interrupt_self(void)
{
	WRITE_ONCE(waiting, true);
	if (nmi)
		apic->send_IPI_mask(cpumask_of(smp_processor_id()), NMI_VECTOR);
	else
		irq_work_queue(&work);
	for (int ms = 0; ms < 2000 && READ_ONCE(waiting); ms++)
		mdelay(1);
}

/* Half of the interrupts land in a kernel-mode FPU section, which calls the library too. */
static bool survives(void)
{
	u64 kept = PATTERN;

	right = 0;
	for (int i = 0; i < ROUNDS && kept == PATTERN; i++) {
		preempt_disable();
		interrupt_self();
		preempt_enable();

		kernel_fpu_begin();
		asm volatile("movq %0, %%xmm4" : : "r"(kept));
		interrupt_self();
		call(true);
		asm volatile("movq %%xmm4, %0" : "=r"(kept));
		kernel_fpu_end();
	}
	pr_info("atomic: %s: %d of %d right\n", nmi ? "NMI" : "hardirq", right, 3 * ROUNDS);
	return right == 3 * ROUNDS && kept == PATTERN;
}

static int __init atomic_init(void)
{
	u64 seed = 197;
	int err;

	ref_fill(&seed, data[0], sizeof(data[0]));
	ref_mix(0, data[1], data[0], COLS);
	err = register_nmi_handler(NMI_LOCAL, from_nmi, 0, "mixcol");
	if (err)
		return err;
	err = survives() ? 0 : -EBADMSG;
	unregister_nmi_handler(NMI_LOCAL, "mixcol");
	irq_work_sync(&work);
	return err;
}

static void __exit atomic_exit(void)
{
}

module_init(atomic_init);
module_exit(atomic_exit);

MODULE_DESCRIPTION("Calls from interrupts, for the tests of mixcol");
MODULE_LICENSE("GPL");
