/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Every difference between the supported kernels. Kbuild defines the HAVE_
 * macros from the kernel's headers.
 */
#ifndef FPGA_VGA_COMPAT_H
#define FPGA_VGA_COMPAT_H

#include <linux/aperture.h>
#include <linux/platform_device.h>

#include <drm/drm_edid.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_plane.h>

#if defined(HAVE_CLIENTS_DIRECTORY)
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fbdev_dma.h>
#elif defined(HAVE_CLIENT_SETUP)
#include <drm/drm_client_setup.h>
#include <drm/drm_fbdev_dma.h>
#else
#include <drm/drm_fb_helper.h>
#ifdef HAVE_FBDEV_DMA_SETUP
#include <drm/drm_fbdev_dma.h>
#define drm_fbdev_generic_setup drm_fbdev_dma_setup
#else
#include <linux/uaccess.h>

#include <drm/drm_ioctl.h>

/*
 * Here prefer_shadow would also put fbdev behind a copy, which is made 20 times
 * a second and not in a panic. So it stays off, and only programs get the hint.
 */
#define FVGA_PREFER_SHADOW 0

static inline long fvga_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	void __user *user = (void __user *)arg;
	long ret = drm_ioctl(file, cmd, arg);
	struct drm_get_cap cap;

	if (ret || cmd != DRM_IOCTL_GET_CAP)
		return ret;
	if (copy_from_user(&cap, user, sizeof(cap)))
		return -EFAULT;
	if (cap.capability != DRM_CAP_DUMB_PREFER_SHADOW)
		return 0;

	cap.value = 1;

	return copy_to_user(user, &cap, sizeof(cap)) ? -EFAULT : 0;
}

#define drm_ioctl fvga_ioctl
#endif

/* These kernels need no such operations, so this is only something to put before a comma. */
#define DRM_FBDEV_DMA_DRIVER_OPS .postclose = NULL

static inline void drm_client_setup(struct drm_device *drm, const struct drm_format_info *format)
{
	drm_fbdev_generic_setup(drm, 32);
}
#endif

#ifndef FVGA_PREFER_SHADOW
#define FVGA_PREFER_SHADOW 1
#endif

#ifdef HAVE_FB_CREATE_INFO
#define fvga_fb_create drm_gem_fb_create
#else
/* Older helpers accept any modifier, so programs that try one never take their fallback. */
static inline struct drm_framebuffer *fvga_fb_create(struct drm_device *drm, struct drm_file *file,
						     const struct drm_mode_fb_cmd2 *cmd)
{
	if (!drm_any_plane_has_format(drm, cmd->pixel_format, cmd->modifier[0]))
		return ERR_PTR(-EINVAL);

	return drm_gem_fb_create(drm, file, cmd);
}
#endif

#ifdef HAVE_VIDEO_OPTIONS
#include <video/cmdline.h>
#else
#include <linux/fb.h>

static inline const char *video_get_options(const char *name)
{
	char *options = NULL;

	return fb_get_options(name, &options) ? NULL : options;
}
#endif

#ifdef HAVE_APERTURE_PRIMARY
#define aperture_remove_all_conflicting_devices(name) \
	aperture_remove_all_conflicting_devices(false, name)
#endif

#ifdef HAVE_ATOMIC_COMMIT
#define drm_atomic_state drm_atomic_commit
#endif

struct drm_atomic_state;

/* An atomic_async_check that allows cursor updates, and no asynchronous flips. */
#ifdef HAVE_ASYNC_CHECK_FLIP
static inline int fvga_allow_async_update(struct drm_plane *plane, struct drm_atomic_state *state,
					  bool flip)
{
	return flip ? -EINVAL : 0;
}
#else
static inline int fvga_allow_async_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	return 0;
}
#endif

#ifdef HAVE_ASYNC_FORMATS
#define FVGA_ASYNC_FORMATS_OP .format_mod_supported_async = fvga_plane_flips_async,
#else
#define FVGA_ASYNC_FORMATS_OP
#endif

#ifdef HAVE_VOID_REMOVE
#define FVGA_REMOVE_TYPE void
#define FVGA_REMOVE_RESULT
#else
#define FVGA_REMOVE_TYPE int
#define FVGA_REMOVE_RESULT 0
#endif

#ifdef HAVE_CONST_MODE_VALID
#define FVGA_MODE_VALID_CONST const
#else
#define FVGA_MODE_VALID_CONST
#endif

#ifdef HAVE_DRIVER_DATE
#define FVGA_DRIVER_DATE .date = "0",
#else
#define FVGA_DRIVER_DATE
#endif

#ifdef HAVE_PANIC
#define FVGA_PANIC_OPS \
	.get_scanout_buffer = drm_fb_dma_get_scanout_buffer, .panic_flush = fvga_plane_panic_flush,
#else
#define FVGA_PANIC_OPS
#endif

#ifdef HAVE_CONNECTOR_RESET
#define FVGA_CONNECTOR_INITIAL_STATE .reset = drm_atomic_helper_connector_reset
#else
#define FVGA_CONNECTOR_INITIAL_STATE .atomic_create_state = drm_atomic_helper_connector_create_state
#endif

#ifdef HAVE_CRTC_RESET
#define FVGA_CRTC_INITIAL_STATE .reset = drm_atomic_helper_crtc_reset
#else
#define FVGA_CRTC_INITIAL_STATE .atomic_create_state = drm_atomic_helper_crtc_create_state
#endif

#ifdef HAVE_PLANE_CREATE_STATE
#define FVGA_PLANE_INITIAL_STATE .atomic_create_state = fvga_plane_create_state
#else
#define FVGA_PLANE_INITIAL_STATE .reset = fvga_plane_reset
#define __drm_atomic_helper_plane_state_init __drm_atomic_helper_plane_state_reset

struct drm_plane_state *fvga_plane_create_state(struct drm_plane *plane);

static inline void fvga_plane_reset(struct drm_plane *plane)
{
	struct drm_plane_state *state = fvga_plane_create_state(plane);

	if (plane->state)
		plane->funcs->atomic_destroy_state(plane, plane->state);
	plane->state = IS_ERR(state) ? NULL : state;
}
#endif

/* Sets the connector's EDID, which may be NULL, and returns how many modes that added. */
static inline int fvga_use_edid(struct drm_connector *connector, const struct drm_edid *edid)
{
#ifdef HAVE_EDID_ADD_MODES
	drm_edid_connector_update(connector, edid);
	return drm_edid_connector_add_modes(connector);
#else
	return drm_edid_connector_update(connector, edid);
#endif
}

#endif
