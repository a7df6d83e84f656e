/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_MODE_LIST_H
#define FPGA_VGA_MODE_LIST_H

#include <linux/types.h>

struct drm_connector;
struct drm_display_mode;
struct fvga_mode_list;

struct fvga_mode_list *fvga_mode_list_create(struct drm_connector *connector);
int fvga_mode_list_complete(struct fvga_mode_list *list, int edid_modes);
bool fvga_mode_list_allows(const struct fvga_mode_list *list, const struct drm_display_mode *mode);
void fvga_mode_list_check_option(struct fvga_mode_list *list);

#endif
