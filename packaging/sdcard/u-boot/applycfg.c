// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A U-Boot command that makes the SDRAM controller take over the port layout which the loaded
 * bitstream presents. Nothing may access the SDRAM meanwhile, so "mw" will not do, and Linux
 * cannot do it at all.
 */
#include <common.h>
#include <command.h>
#include <asm/io.h>
#include <linux/bitops.h>

#define SDR_STATICCFG		0xffc2505c
#define STATICCFG_APPLYCFG	BIT(3)
/* At least 10 us at the highest CPU clock. */
#define QUIET_LOOPS		10000

static int do_applycfg(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[])
{
	u32 value = readl(SDR_STATICCFG) | STATICCFG_APPLYCFG;
	u32 before = QUIET_LOOPS, after = QUIET_LOOPS;

	/*
	 * All of this lies in one line of the instruction cache. The first loop lets line fills
	 * and posted writes end; the second keeps the CPU away while the controller switches.
	 */
	asm volatile("	.balign	32\n"
		     "1:	subs	%[before], #1\n"
		     "	bne	1b\n"
		     "	str	%[value], [%[address]]\n"
		     "	dsb\n"
		     "2:	subs	%[after], #1\n"
		     "	bne	2b\n"
		     : [before] "+r" (before), [after] "+r" (after)
		     : [value] "r" (value), [address] "r" (SDR_STATICCFG)
		     : "cc", "memory");

	return CMD_RET_SUCCESS;
}

U_BOOT_CMD(applycfg, 1, 0, do_applycfg, "latch the FPGA's SDRAM port layout",
	   "\n    - run after 'fpga load' and before the ports leave reset");
