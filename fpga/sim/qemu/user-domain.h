/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Debian's kernels keep themselves out of user memory by closing its domain in the DACR, and open
 * it for each copy. QEMU empties its TLB and its jump cache at every such write, which is most of
 * what a system call costs to simulate. Here opening drops nothing, and closing drops just the
 * user pages that the kernel has touched, so a stray access still faults.
 */
#include "cpregs.h"
#include "exec/exec-all.h"
#include "hw/core/tcg-cpu-ops.h"

#define DACR_USER		(3 << 2)
#define DACR_USER_CLIENT	(1 << 2)
#define USER_MEMORY_END		0xbf000000
#define KERNEL_TLB		(ARMMMUIdx_E10_1 & ARM_MMU_IDX_COREIDX_MASK)
#define MAX_CPUS		2

/* A count beyond the array's size means that there were too many to list. */
static struct touched_pages {
	uint32_t address[16];
	unsigned int count;
} touched_pages[MAX_CPUS];

static const struct TCGCPUOps *stock_cpu_ops;

static bool fill_tlb(CPUState *cpu, vaddr address, int size, MMUAccessType type, int tlb,
		     bool probe, uintptr_t host_pc)
{
	struct touched_pages *touched = &touched_pages[cpu->cpu_index];

	if (tlb == KERNEL_TLB && address < USER_MEMORY_END) {
		if (touched->count < ARRAY_SIZE(touched->address))
			touched->address[touched->count] = address;
		touched->count = MIN(touched->count, ARRAY_SIZE(touched->address)) + 1;
	}
	return stock_cpu_ops->tlb_fill(cpu, address, size, type, tlb, probe, host_pc);
}

static void write_dacr(CPUARMState *env, const ARMCPRegInfo *dacr, uint64_t value)
{
	CPUState *cpu = env_cpu(env);
	struct touched_pages *touched = &touched_pages[cpu->cpu_index];
	uint32_t changed = CPREG_FIELD32(env, dacr) ^ value;

	CPREG_FIELD32(env, dacr) = value;
	if (!changed || (changed == DACR_USER_CLIENT && (value & DACR_USER) == DACR_USER_CLIENT))
		return;
	if (changed != DACR_USER_CLIENT || (value & DACR_USER) ||
	    touched->count > ARRAY_SIZE(touched->address))
		tlb_flush(cpu);
	else
		for (unsigned int i = 0; i < touched->count; i++)
			tlb_flush_page_by_mmuidx(cpu, touched->address[i], BIT(KERNEL_TLB));
	touched->count = 0;
}

/* For a CPU that has been realized. */
static void speed_up_user_domain(ARMCPU *cpu)
{
	static struct TCGCPUOps ops;
	CPUClass *class = CPU_GET_CLASS(cpu);
	uint32_t dacr = ENCODE_CP_REG(15, 0, 1, 3, 0, 0, 0);

	if (!stock_cpu_ops) {
		stock_cpu_ops = class->tcg_ops;
		ops = *stock_cpu_ops;
		ops.tlb_fill = fill_tlb;
		class->tcg_ops = &ops;
	}
	((ARMCPRegInfo *)get_arm_cp_reginfo(cpu->cp_regs, dacr))->writefn = write_dacr;
}
