/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The driver is written for the newest kernel. This gives older ones what they
 * lack, by the newest one's names. Kbuild.compat includes it in every file, and
 * defines the HAVE_ macros from the kernel's headers.
 */
#ifndef FPGA_VGA_COMPAT_H
#define FPGA_VGA_COMPAT_H

#include <linux/aperture.h>
#include <linux/pm_runtime.h>
#include <linux/version.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_print.h>

#ifndef HAVE_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

#ifdef HAVE_APERTURE_PRIMARY
#define aperture_remove_all_conflicting_devices(name) \
	aperture_remove_all_conflicting_devices(false, name)
#endif

#ifndef HAVE_FBDEV_DMA
#include <linux/uaccess.h>

#include <drm/drm_fb_helper.h>
#ifdef HAVE_FBDEV_GENERIC
#include <drm/drm_fbdev_generic.h>
#endif
#include <drm/drm_ioctl.h>

/* This one takes bits a pixel, and finds a depth of 15 by itself. */
static inline void drm_fbdev_dma_setup(struct drm_device *drm, unsigned int colour_mode)
{
	drm_fbdev_generic_setup(drm, round_up(colour_mode, 8));
}

/*
 * Here prefer_shadow would also put fbdev behind a copy, which is made 20 times
 * a second and not in a panic. So it stays off, and only programs get the hint.
 */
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
#else
#include <drm/drm_fbdev_dma.h>
#endif

#ifdef HAVE_CLIENT_SETUP
#include <drm/drm_client_setup.h>
#elif !defined(HAVE_CLIENTS_DIRECTORY)
/* These kernels need no such operations, so this is only something to put before a comma. */
#define DRM_FBDEV_DMA_DRIVER_OPS .postclose = NULL

static inline void drm_client_setup(struct drm_device *drm, const struct drm_format_info *format)
{
	drm_fbdev_dma_setup(drm, format->cpp[0] == 2 ? format->depth : 8 * format->cpp[0]);
}
#endif

#ifndef HAVE_FB_CREATE_INFO
#include <drm/drm_gem_framebuffer_helper.h>

/* Older helpers accept any modifier, so programs that try one never take their fallback. */
static inline struct drm_framebuffer *fvga_fb_create(struct drm_device *drm, struct drm_file *file,
						     const struct drm_mode_fb_cmd2 *cmd)
{
	if (!drm_any_plane_has_format(drm, cmd->pixel_format, cmd->modifier[0]))
		return ERR_PTR(-EINVAL);

	return drm_gem_fb_create(drm, file, cmd);
}

#define drm_gem_fb_create fvga_fb_create
#endif

#ifndef HAVE_VIDEO_OPTIONS
#include <linux/fb.h>

static inline const char *video_get_options(const char *name)
{
	char *options = NULL;

	return fb_get_options(name, &options) ? NULL : options;
}
#endif

#ifndef HAVE_PLANE_CREATE_STATE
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

#ifndef HAVE_EDID_ADD_MODES
/* drm_edid_connector_update() has added them. */
static inline int drm_edid_connector_add_modes(struct drm_connector *connector)
{
	struct list_head *mode;
	int count = 0;

	list_for_each(mode, &connector->probed_modes)
		count++;

	return count;
}
#endif

#ifndef HAVE_DEBUGFS_ADD_FILE
#include <linux/debugfs.h>

#include <drm/drm_file.h>
#include <drm/drm_managed.h>

struct drm_debugfs_entry {
	struct drm_device *dev;
	int (*show)(struct seq_file *m, void *unused);
};

static inline int fvga_debugfs_open(struct inode *inode, struct file *file)
{
	struct drm_debugfs_entry *entry = inode->i_private;

	return single_open(file, entry->show, entry);
}

/* Only from &drm_driver.debugfs_init. */
static inline void drm_debugfs_add_file(struct drm_device *drm, const char *name,
					int (*show)(struct seq_file *m, void *unused), void *data)
{
	static const struct file_operations fops = {
		.owner = THIS_MODULE,
		.open = fvga_debugfs_open,
		.read = seq_read,
		.llseek = seq_lseek,
		.release = single_release,
	};
	struct drm_debugfs_entry *entry = drmm_kzalloc(drm, sizeof(*entry), GFP_KERNEL);

	if (!entry)
		return;

	*entry = (struct drm_debugfs_entry) { drm, show };
	debugfs_create_file(name, 0444, drm->primary->debugfs_root, entry, &fops);
}
#endif

#ifndef HAVE_VBLANK_CONFIG
#include <drm/drm_vblank.h>

/* Here one delay of 5 s serves every driver, so each vblank brings its timer forward. */
#define FVGA_VBLANK_OFFDELAY msecs_to_jiffies(10)

struct drm_vblank_crtc_config {
	int offdelay_ms;
};

static inline void drm_crtc_vblank_on_config(struct drm_crtc *crtc,
					     const struct drm_vblank_crtc_config *config)
{
	drm_crtc_vblank_on(crtc);
}

static inline bool fvga_handle_vblank(struct drm_crtc *crtc)
{
	struct drm_vblank_crtc *vblank = crtc->dev->vblank;

	if (timer_pending(&vblank->disable_timer))
		timer_reduce(&vblank->disable_timer, jiffies + FVGA_VBLANK_OFFDELAY);

	return drm_crtc_handle_vblank(crtc);
}

#define drm_crtc_handle_vblank fvga_handle_vblank
#endif

#ifndef HAVE_MANAGED_POLL
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

static inline void fvga_poll_fini(struct drm_device *drm, void *unused)
{
	drm_kms_helper_poll_fini(drm);
}

static inline void drmm_kms_helper_poll_init(struct drm_device *drm)
{
	drm_kms_helper_poll_init(drm);
	if (drmm_add_action_or_reset(drm, fvga_poll_fini, NULL))
		drm_warn(drm, "no memory to poll the connector\n");
}
#endif

#ifndef HAVE_MANAGED_PM_ACTIVE
static inline void fvga_pm_put_noidle(void *dev)
{
	pm_runtime_put_noidle(dev);
}

static inline int devm_pm_runtime_get_noresume(struct device *dev)
{
	pm_runtime_get_noresume(dev);

	return devm_add_action_or_reset(dev, fvga_pm_put_noidle, dev);
}

static inline void fvga_pm_set_suspended(void *dev)
{
	pm_runtime_set_suspended(dev);
}

static inline int devm_pm_runtime_set_active_enabled(struct device *dev)
{
	int ret;

	pm_runtime_set_active(dev);

	ret = devm_add_action_or_reset(dev, fvga_pm_set_suspended, dev);
	if (ret)
		return ret;

	return devm_pm_runtime_enable(dev);
}
#endif

/* Older kernels leave it to the caller to mark the time. */
static inline int fvga_pm_put_autosuspend(struct device *dev)
{
	pm_runtime_mark_last_busy(dev);

	return pm_runtime_put_autosuspend(dev);
}

#define pm_runtime_put_autosuspend fvga_pm_put_autosuspend

/* Older kernels leave it to the caller to attach the encoder. From 6.12 the helper is optional. */
static inline struct drm_connector *fvga_bridge_connector_init(struct drm_device *drm,
							       struct drm_encoder *encoder)
{
	struct drm_connector *connector;

	if (LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL >= 612 &&
	    !IS_ENABLED(CONFIG_DRM_BRIDGE_CONNECTOR)) {
		drm_err(drm, "a bridge or panel needs a kernel with DRM_BRIDGE_CONNECTOR\n");
		return ERR_PTR(-ENODEV);
	}

	connector = drm_bridge_connector_init(drm, encoder);
	if (!IS_ERR(connector) && !connector->possible_encoders)
		drm_connector_attach_encoder(connector, encoder);

	return connector;
}

#define drm_bridge_connector_init fvga_bridge_connector_init

#endif
