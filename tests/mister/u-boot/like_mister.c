// SPDX-License-Identifier: GPL-2.0-or-later
/* Where MiSTer's U-Boot leaves the HPS in another state than Debian's. */
#include <common.h>
#include <command.h>
#include <env.h>
#include <init.h>
#include <asm/io.h>
#include <linux/bitops.h>

#define L3_REMAP	0xff800000
#define SDR_STATICCFG	0xffc2505c
#define SDR_FPGAPORTRST	0xffc25080
#define WATCHDOG_CR	0xffd02000
#define PERMODRST	0xffd05014
#define BRGMODRST	0xffd0501c
#define EMAC_CONTROL	0xffd08060

static void open_everything(void)
{
	writel(0x3fff, SDR_FPGAPORTRST);
	writel(0, BRGMODRST);
	writel(0x19, L3_REMAP);
}

/* The menu's design still runs, with all ports open. Ethernet has not been set up. */
int misc_init_r(void)
{
	writel(0xa, EMAC_CONTROL);
	writel(0, PERMODRST);
	writel(1, WATCHDOG_CR);
	open_everything();

	return env_set("ethaddr", "02:03:04:05:06:07");
}

/* It takes no mask, and "disable" is of no use, so the stand-in has none. */
static int do_mister_bridge(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[])
{
	if (argc != 2 || strcmp(argv[1], "enable"))
		return CMD_RET_USAGE;

	setbits_le32(SDR_STATICCFG, BIT(3));
	open_everything();

	return CMD_RET_SUCCESS;
}

/* Commands are looked up in the order of their symbols, so this hides U-Boot's own. */
ll_entry_declare(struct cmd_tbl, a_bridge, cmd) =
	U_BOOT_CMD_MKENT(bridge, 2, 1, do_mister_bridge, "open the bridges", "enable");
