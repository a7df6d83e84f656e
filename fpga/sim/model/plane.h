/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One plane: its registers, and the source lines that it has fetched. */
#ifndef MODEL_PLANE_H
#define MODEL_PLANE_H

#include <stdbool.h>

#include "regs.h"

#define MODEL_PLANE_REGS	((FVGA_PLANE(1) - FVGA_PLANE(0)) / 4)
#define MODEL_LINE_PIXELS	16384

/* Pixels are 0xAARRGGBB, or 0xAAYYUUVV. A chroma line has each sample at its pair's first pixel. */
struct model_line {
	int number;
	bool is_late;
	uint32_t pixels[MODEL_LINE_PIXELS];
};

struct model_plane {
	uint32_t caps;
	uint32_t shadow[MODEL_PLANE_REGS], active[MODEL_PLANE_REGS];
	/* By the parity of their numbers. An enlarged or filtered plane uses them again. */
	struct model_line lines[2], chroma_lines[2];
};

/* The bits of a register that the plane's CAPS leave in; 0 outside the commit group. */
uint32_t model_plane_writable(const struct model_plane *plane, uint32_t offset);
bool model_plane_has_in_group(const struct model_plane *plane, uint32_t offset);
/* The active CONTROL, with a format that the plane has. */
uint32_t model_plane_control(const struct model_plane *plane);
void model_plane_forget_lines(struct model_plane *plane);

#endif
