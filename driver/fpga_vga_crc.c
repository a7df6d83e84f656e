// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The source of frame CRCs.
 *
 * crtc_crc_open() takes no reference on the device or the module, and
 * crtc_crc_release() uses the CRTC even after it has told the driver. So a
 * thread holds both for the file, and lets go only when DRM has finished.
 */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/kthread.h>
#include <linux/module.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "fpga_vga_crc.h"
#include "fpga_vga_device.h"
#include "fpga_vga_frame.h"

/**
 * struct fvga_crc - the reader of CRCs; DRM allows one at a time
 * @open: there is one
 * @closing: completed once for each
 */
struct fvga_crc {
	bool open;
	struct completion closing;
};

static const char * const fvga_crc_sources[] = { "auto" };

const char * const *fvga_crc_get_sources(struct drm_crtc *crtc, size_t *count)
{
	*count = ARRAY_SIZE(fvga_crc_sources);

	return fvga_crc_sources;
}

int fvga_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *values)
{
	if (!(to_fvga(crtc->dev)->caps & FVGA_CAPS_CRC))
		return -EOPNOTSUPP;
	if (source && strcmp(source, fvga_crc_sources[0]))
		return -EINVAL;

	*values = 1;

	return 0;
}

/* Freeing the entries is the last thing that closing does. */
static bool fvga_crc_file_is_closing(struct drm_crtc *crtc)
{
	bool closing = false;

#ifdef CONFIG_DEBUG_FS
	spin_lock_irq(&crtc->crc.lock);
	closing = crtc->crc.entries && !crtc->crc.opened;
	spin_unlock_irq(&crtc->crc.lock);
#endif

	return closing;
}

static int fvga_crc_hold_device(void *data)
{
	struct fvga_device *fvga = data;

	wait_for_completion_state(&fvga->crc->closing, TASK_IDLE);
	while (fvga_crc_file_is_closing(&fvga->crtc))
		fsleep(USEC_PER_MSEC);

	drm_dev_put(&fvga->drm);
	module_put_and_kthread_exit(0);
}

static int fvga_crc_open(struct fvga_device *fvga)
{
	struct task_struct *thread;
	int ret;

	ret = drm_crtc_vblank_get(&fvga->crtc);
	if (ret)
		return ret;

	thread = kthread_create(fvga_crc_hold_device, fvga, "fpga_vga-crc");
	if (IS_ERR(thread)) {
		drm_crtc_vblank_put(&fvga->crtc);
		return PTR_ERR(thread);
	}

	__module_get(THIS_MODULE);
	drm_dev_get(&fvga->drm);
	wake_up_process(thread);

	fvga->crc->open = true;
	fvga_frame_want_crcs(fvga, true);

	return 0;
}

static void fvga_crc_close(struct fvga_device *fvga)
{
	fvga_frame_want_crcs(fvga, false);
	fvga->crc->open = false;
	drm_crtc_vblank_put(&fvga->crtc);
	complete(&fvga->crc->closing);
}

int fvga_crc_set_source(struct drm_crtc *crtc, const char *source)
{
	struct fvga_device *fvga = to_fvga(crtc->dev);

	if (source && !fvga->crc->open)
		return fvga_crc_open(fvga);
	if (!source && fvga->crc->open)
		fvga_crc_close(fvga);

	return 0;
}

int fvga_crc_init(struct fvga_device *fvga)
{
	fvga->crc = drmm_kzalloc(&fvga->drm, sizeof(*fvga->crc), GFP_KERNEL);
	if (!fvga->crc)
		return -ENOMEM;

	init_completion(&fvga->crc->closing);

	return 0;
}
