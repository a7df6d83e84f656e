// SPDX-License-Identifier: GPL-2.0-or-later
/* The primary, overlay and cursor planes. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_fb_dma_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_dma_helper.h>

#include "fpga_vga_commit.h"
#include "fpga_vga_cursor.h"
#include "fpga_vga_device.h"
#include "fpga_vga_format.h"
#include "fpga_vga_placement.h"
#include "fpga_vga_plane.h"
#include "fpga_vga_plane_state.h"
#include "fpga_vga_refusal.h"

struct fvga_plane {
	struct drm_plane base;
	enum fvga_plane_id id;
};

enum fvga_plane_id fvga_plane_id(struct drm_plane *plane)
{
	return container_of(plane, struct fvga_plane, base)->id;
}

static int fvga_plane_place(struct drm_plane_state *new, struct drm_crtc_state *crtc_state,
			    struct fvga_reason *why)
{
	struct fvga_placement placement = {
		.limits = &to_fvga(new->plane->dev)->limits,
		.id = fvga_plane_id(new->plane),
		.state = new,
		.mode = &crtc_state->mode,
		.margins = &to_fvga_plane_state(new)->margins,
	};
	int i, ret;

	ret = fvga_placement_check(&placement, why);
	if (ret)
		return ret;

	ret = drm_atomic_helper_check_plane_state(new, crtc_state, 1, INT_MAX, true, true);
	if (ret)
		return fvga_refuse(why, ret, "DRM's own check of the plane fails");

	/* drm_rect_clip_scaled() overflows at INT_MIN, and leaves such a plane as it was. */
	if (new->dst.x1 < 0 || new->dst.y1 < 0)
		new->visible = false;

	for (i = 0; i < new->fb->format->num_planes; i++)
		placement.buffers[i] = drm_fb_dma_get_gem_obj(new->fb, i)->dma_addr;

	return fvga_placement_window(&placement, &to_fvga_plane_state(new)->window, why);
}

static int fvga_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct fvga_reason why;
	int ret;

	if (!new->fb) {
		new->visible = false;
		to_fvga_plane_state(new)->window = (struct fvga_window) { };
		return 0;
	}

	/* A cursor that takes more bandwidth must not overtake the flip that frees it. */
	if (new->crtc_w > FVGA_CURSOR_SIZE && (!old->fb || new->crtc_w > old->crtc_w))
		state->legacy_cursor_update = false;

	ret = fvga_plane_place(new, drm_atomic_get_new_crtc_state(state, new->crtc), &why);
	if (ret)
		fvga_note_refusal(to_fvga(plane->dev), &why);

	return ret;
}

static void fvga_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);

	fvga_commit_prepare(to_fvga(plane->dev), fvga_plane_id(plane), new);
}

#ifdef HAVE_PANIC
static void fvga_plane_panic_flush(struct drm_plane *plane)
{
	fvga_commit_panic(to_fvga(plane->dev));
}
#endif

static const struct drm_plane_helper_funcs fvga_plane_helper_funcs[FVGA_PLANES] = {
	[FVGA_PRIMARY] = {
		.atomic_check = fvga_plane_atomic_check,
		.atomic_update = fvga_plane_atomic_update,
#ifdef HAVE_PANIC
		.get_scanout_buffer = drm_fb_dma_get_scanout_buffer,
		.panic_flush = fvga_plane_panic_flush,
#endif
	},
	[FVGA_OVERLAY] = {
		.atomic_check = fvga_plane_atomic_check,
		.atomic_update = fvga_plane_atomic_update,
	},
	[FVGA_CURSOR] = {
		.atomic_check = fvga_plane_atomic_check,
		.atomic_update = fvga_plane_atomic_update,
		.atomic_async_check = fvga_cursor_async_check,
		.atomic_async_update = fvga_cursor_async_update,
	},
};

#ifdef HAVE_ASYNC_FORMATS
static bool fvga_plane_flips_async(struct drm_plane *plane, u32 format, u64 modifier)
{
	return plane->type == DRM_PLANE_TYPE_PRIMARY && drm_format_info(format)->num_planes == 1;
}
#endif

static const struct drm_plane_funcs fvga_plane_funcs = {
#ifdef HAVE_PLANE_CREATE_STATE
	.atomic_create_state = fvga_plane_create_state,
#else
	.reset = fvga_plane_reset,
#endif
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.atomic_duplicate_state = fvga_plane_duplicate_state,
	.atomic_destroy_state = fvga_plane_destroy_state,
#ifdef HAVE_ASYNC_FORMATS
	.format_mod_supported_async = fvga_plane_flips_async,
#endif
};

static int fvga_plane_create_yuv_properties(struct drm_plane *plane)
{
	return drm_plane_create_color_properties(plane,
						 BIT(DRM_COLOR_YCBCR_BT601) |
						 BIT(DRM_COLOR_YCBCR_BT709),
						 BIT(DRM_COLOR_YCBCR_LIMITED_RANGE) |
						 BIT(DRM_COLOR_YCBCR_FULL_RANGE),
						 DRM_COLOR_YCBCR_BT601,
						 DRM_COLOR_YCBCR_LIMITED_RANGE);
}

static int fvga_plane_create_properties(struct drm_plane *plane, enum fvga_plane_id id,
					u32 formats)
{
	unsigned int blend_modes = BIT(DRM_MODE_BLEND_PREMULTI);
	int ret;

	ret = drm_plane_create_zpos_immutable_property(plane, id);
	if (ret)
		return ret;

	if (id != FVGA_PRIMARY) {
		blend_modes |= BIT(DRM_MODE_BLEND_COVERAGE) | BIT(DRM_MODE_BLEND_PIXEL_NONE);
		ret = drm_plane_create_alpha_property(plane);
		if (ret)
			return ret;
	}

	ret = drm_plane_create_blend_mode_property(plane, blend_modes);
	if (ret || id != FVGA_OVERLAY || !(formats & FVGA_YUV_FORMATS))
		return ret;

	return fvga_plane_create_yuv_properties(plane);
}

static int fvga_plane_init(struct fvga_device *fvga, enum fvga_plane_id id)
{
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	static const enum drm_plane_type types[FVGA_PLANES] = {
		[FVGA_PRIMARY] = DRM_PLANE_TYPE_PRIMARY,
		[FVGA_OVERLAY] = DRM_PLANE_TYPE_OVERLAY,
		[FVGA_CURSOR] = DRM_PLANE_TYPE_CURSOR,
	};
	u32 formats = fvga->limits.planes[id].formats;
	u32 fourccs[FVGA_FOURCCS];
	struct fvga_plane *plane;
	unsigned int count;

	if (!formats)
		return 0;

	count = fvga_format_list(formats, fourccs);
	plane = drmm_universal_plane_alloc(&fvga->drm, struct fvga_plane, base, BIT(0),
					   &fvga_plane_funcs, fourccs, count, modifiers,
					   types[id], NULL);
	if (IS_ERR(plane))
		return PTR_ERR(plane);

	plane->id = id;
	fvga->planes[id] = &plane->base;
	drm_plane_helper_add(&plane->base, &fvga_plane_helper_funcs[id]);

	return fvga_plane_create_properties(&plane->base, id, formats);
}

int fvga_planes_init(struct fvga_device *fvga)
{
	int id, ret = 0;

	for (id = 0; id < FVGA_PLANES && !ret; id++)
		ret = fvga_plane_init(fvga, id);

	return ret;
}

static int fvga_plane_init_video(struct drm_plane *plane, const struct fvga_plane_limits *limits)
{
	u32 filters = BIT(DRM_SCALING_FILTER_DEFAULT) | BIT(DRM_SCALING_FILTER_NEAREST_NEIGHBOR);
	int ret;

	if (limits->formats & FVGA_YUV_FORMATS && !plane->color_encoding_property) {
		ret = fvga_plane_create_yuv_properties(plane);
		if (ret)
			return ret;
	}

	if (limits->reflect) {
		ret = drm_plane_create_rotation_property(plane, DRM_MODE_ROTATE_0,
							 DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_180 |
							 DRM_MODE_REFLECT_MASK);
		if (ret)
			return ret;
	}

	if (!limits->filter)
		return 0;

	return drm_plane_create_scaling_filter_property(plane, filters);
}

/* Adds the properties that only a core with the video path has. */
int fvga_planes_init_video(struct fvga_device *fvga)
{
	int id, ret = 0;

	for (id = 0; id < FVGA_PLANES && !ret; id++)
		if (fvga->planes[id])
			ret = fvga_plane_init_video(fvga->planes[id], &fvga->limits.planes[id]);

	return ret;
}
