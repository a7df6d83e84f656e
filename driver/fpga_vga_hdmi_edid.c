// SPDX-License-Identifier: GPL-2.0-or-later
/* The HDMI screen's EDID. A block takes 0.1 s to read, so good ones are kept until a hot-plug. */

#include <linux/bitmap.h>
#include <linux/mutex.h>

#include <drm/drm_edid.h>
#include <drm/drm_managed.h>

#include "fpga_vga_adv7513.h"
#include "fpga_vga_hdmi_edid.h"

#define FVGA_EDID_BLOCKS 256

/**
 * struct fvga_hdmi_edid - the blocks that have been read
 * @regs: the HDMI sequencer's registers
 * @lock: guards the rest, and the transfers
 * @good: the blocks whose checksum was right
 * @blocks: their bytes
 */
struct fvga_hdmi_edid {
	void __iomem *regs;
	struct mutex lock; /* inside DRM's mode_config.mutex */
	DECLARE_BITMAP(good, FVGA_EDID_BLOCKS);
	u8 (*blocks)[EDID_LENGTH];
};

static int fvga_hdmi_edid_fetch(struct fvga_hdmi_edid *edid, unsigned int block)
{
	u8 checksum = 0;
	int i, ret;

	if (block >= FVGA_EDID_BLOCKS)
		return -EINVAL;
	if (test_bit(block, edid->good))
		return 0;

	ret = fvga_adv7513_read_edid(edid->regs, block, edid->blocks[block]);
	if (ret)
		return ret;

	for (i = 0; i < EDID_LENGTH; i++)
		checksum += edid->blocks[block][i];
	__assign_bit(block, edid->good, !checksum);

	return 0;
}

int fvga_hdmi_edid_block(struct fvga_hdmi_edid *edid, unsigned int block, u8 *data)
{
	int ret;

	mutex_lock(&edid->lock);
	ret = fvga_hdmi_edid_fetch(edid, block);
	if (!ret)
		memcpy(data, edid->blocks[block], EDID_LENGTH);
	mutex_unlock(&edid->lock);

	return ret;
}

static bool fvga_hdmi_edid_has(struct fvga_hdmi_edid *edid, unsigned int block)
{
	return !fvga_hdmi_edid_fetch(edid, block) && test_bit(block, edid->good);
}

/* Reads it again, and returns whether it is another screen's. */
bool fvga_hdmi_edid_renew(struct fvga_hdmi_edid *edid, bool *takes_packets)
{
	const struct edid *base = (const struct edid *)edid->blocks;
	u8 before[EDID_LENGTH];
	bool whole, differs;
	unsigned int block;

	mutex_lock(&edid->lock);
	memcpy(before, base, sizeof(before));
	bitmap_zero(edid->good, FVGA_EDID_BLOCKS);

	whole = fvga_hdmi_edid_has(edid, 0);
	if (!whole)
		memset(edid->blocks[0], 0, EDID_LENGTH);
	for (block = 1; whole && block <= base->extensions; block++)
		whole = fvga_hdmi_edid_has(edid, block);

	*takes_packets = whole && drm_detect_hdmi_monitor(base);
	differs = memcmp(before, base, sizeof(before));
	mutex_unlock(&edid->lock);

	return differs;
}

/* Returns NULL if there is no memory. */
struct fvga_hdmi_edid *fvga_hdmi_edid_create(struct drm_device *drm, void __iomem *regs)
{
	struct fvga_hdmi_edid *edid = drmm_kzalloc(drm, sizeof(*edid), GFP_KERNEL);

	if (!edid || drmm_mutex_init(drm, &edid->lock))
		return NULL;

	edid->regs = regs;
	edid->blocks = drmm_kcalloc(drm, FVGA_EDID_BLOCKS, EDID_LENGTH, GFP_KERNEL);

	return edid->blocks ? edid : NULL;
}
