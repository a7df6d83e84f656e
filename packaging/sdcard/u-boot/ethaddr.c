// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Neither board stores a MAC address, so one is derived from the SD card's identification
 * register. It outlasts a new image, and differs between cards written from the same one.
 */
#include <common.h>
#include <env.h>
#include <init.h>
#include <mmc.h>
#include <net.h>
#include <linux/bitops.h>
#include <u-boot/sha256.h>

#define MAC_MULTICAST	BIT(0)
#define MAC_LOCAL	BIT(1)

/* U-Boot calls this after it has read its environment, and before it sets up Ethernet. */
int misc_init_r(void)
{
	struct mmc *card = find_mmc_device(0);
	u8 digest[SHA256_SUM_LEN];

	if (env_get("ethaddr") || !card || mmc_init(card))
		return 0;

	sha256_csum_wd((const u8 *)card->cid, sizeof(card->cid), digest, CHUNKSZ_SHA256);
	digest[0] = (digest[0] & ~MAC_MULTICAST) | MAC_LOCAL;
	eth_env_set_enetaddr("ethaddr", digest);

	return 0;
}
