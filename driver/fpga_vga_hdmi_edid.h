/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_HDMI_EDID_H
#define FPGA_VGA_HDMI_EDID_H

#include <linux/types.h>

struct drm_device;
struct fvga_hdmi_edid;

struct fvga_hdmi_edid *fvga_hdmi_edid_create(struct drm_device *drm, void __iomem *regs);
int fvga_hdmi_edid_block(struct fvga_hdmi_edid *edid, unsigned int block, u8 *data);
bool fvga_hdmi_edid_renew(struct fvga_hdmi_edid *edid, bool *takes_packets);

#endif
