/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_HDMI_H
#define FPGA_VGA_HDMI_H

#include <drm/drm_modes.h>

struct fvga_device;
struct fvga_reason;
struct seq_file;

int fvga_hdmi_init(struct fvga_device *fvga);
void fvga_hdmi_start_polling(struct fvga_device *fvga);
enum drm_mode_status fvga_hdmi_mode_valid(struct fvga_device *fvga,
					  const struct drm_display_mode *mode,
					  struct fvga_reason *why);
void fvga_hdmi_show(struct fvga_device *fvga, const struct drm_display_mode *mode, int clock_khz);
void fvga_hdmi_describe(struct fvga_device *fvga, struct seq_file *m);

/* No VGA add-on is fitted. Only then may the other two be called. */
bool fvga_hdmi_is_alone(struct fvga_device *fvga);
bool fvga_hdmi_connected(struct fvga_device *fvga);
int fvga_hdmi_read_edid(void *fvga, u8 *data, unsigned int block, size_t size);

#endif
