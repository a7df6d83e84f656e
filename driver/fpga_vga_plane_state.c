// SPDX-License-Identifier: GPL-2.0-or-later
/* Making and freeing a plane's state. */

#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>

#include "fpga_vga_plane_state.h"

struct drm_plane_state *fvga_plane_create_state(struct drm_plane *plane)
{
	struct fvga_plane_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return ERR_PTR(-ENOMEM);

	__drm_atomic_helper_plane_state_init(&state->base, plane);

	return &state->base;
}

struct drm_plane_state *fvga_plane_duplicate_state(struct drm_plane *plane)
{
	struct fvga_plane_state *state;

	state = kmemdup(to_fvga_plane_state(plane->state), sizeof(*state), GFP_KERNEL);
	if (!state)
		return NULL;

	__drm_atomic_helper_plane_duplicate_state(plane, &state->base);

	return &state->base;
}

void fvga_plane_destroy_state(struct drm_plane *plane, struct drm_plane_state *state)
{
	__drm_atomic_helper_plane_destroy_state(state);
	kfree(to_fvga_plane_state(state));
}
