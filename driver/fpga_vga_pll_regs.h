/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Generated from fpga/rtl/registers.toml by "make regs". Do not edit. */
#ifndef FPGA_VGA_PLL_REGS_H
#define FPGA_VGA_PLL_REGS_H

#ifdef __KERNEL__
#include <linux/bits.h>
#endif

/* Cyclone V PLL sequencer */
#define FVGA_PLL_ID				0x000
#define   FVGA_PLL_ID_RESET			0x504c4c31
#define   FVGA_PLL_ID_MAGIC			GENMASK(31, 0)
#define FVGA_PLL_STATUS				0x004
#define   FVGA_PLL_STATUS_BUSY			BIT(0)
#define   FVGA_PLL_STATUS_LOCKED		BIT(1)
#define   FVGA_PLL_STATUS_TIMEOUT		BIT(2)
#define   FVGA_PLL_STATUS_LOCK_LOST		BIT(3)
#define FVGA_PLL_M				0x008
#define   FVGA_PLL_M_RESET			0x00000404
#define   FVGA_PLL_M_LOW			GENMASK(7, 0)
#define   FVGA_PLL_M_HIGH			GENMASK(15, 8)
#define   FVGA_PLL_M_BYPASS			BIT(16)
#define   FVGA_PLL_M_ODD			BIT(17)
#define FVGA_PLL_K				0x00c
#define   FVGA_PLL_K_RESET			0x0e560419
#define   FVGA_PLL_K_FRACTION			GENMASK(31, 0)
#define FVGA_PLL_C				0x010
#define   FVGA_PLL_C_RESET			0x00000808
#define   FVGA_PLL_C_LOW			GENMASK(7, 0)
#define   FVGA_PLL_C_HIGH			GENMASK(15, 8)
#define   FVGA_PLL_C_BYPASS			BIT(16)
#define   FVGA_PLL_C_ODD			BIT(17)
#define FVGA_PLL_LOOP				0x014
#define   FVGA_PLL_LOOP_RESET			0x00000207
#define   FVGA_PLL_LOOP_BANDWIDTH		GENMASK(3, 0)
#define   FVGA_PLL_LOOP_CHARGE_PUMP		GENMASK(10, 8)
#define FVGA_PLL_APPLY				0x018
#define   FVGA_PLL_APPLY_START			BIT(0)

#endif
