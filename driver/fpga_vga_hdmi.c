// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The DE10-Nano's HDMI socket, which mirrors the VGA connector.
 *
 * The FPGA sets the chip up by itself. The driver says how the link is to carry
 * each mode. With no VGA add-on, the HDMI screen also stands for the connector's
 * monitor; with one, it has no say in anything.
 */

#include <linux/bitfield.h>
#include <linux/iopoll.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>

#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"
#include "fpga_vga_hdmi.h"
#include "fpga_vga_hdmi_edid.h"

#define FVGA_HDMI_MIN_KHZ		25000
#define FVGA_HDMI_MAX_KHZ		165000
#define FVGA_HDMI_MAX_REPEAT_LOG2	2

#define FVGA_HDMI_POLL_PERIOD		(HZ / 2)
/* The sequencer leaves the chip alone for 200 ms after configuration. */
#define FVGA_HDMI_START_POLL_US		(10 * USEC_PER_MSEC)
#define FVGA_HDMI_START_TIMEOUT_US	(500 * USEC_PER_MSEC)

#define FVGA_HDMI_FAILED		(FVGA_HDMI_STATUS_NO_ACK | FVGA_HDMI_STATUS_STUCK)

/**
 * struct fvga_hdmi - the HDMI sequencer, whose clock never stops
 * @fvga: the core that it mirrors
 * @regs: its registers
 * @edid: the screen's
 * @alone: no VGA add-on is fitted
 * @work: polls, as the sequencer has no interrupt
 * @edid_current: no hot-plug has followed the reading of @edid; belongs to @work
 * @connected: the connector's status if @alone; written by @work
 * @lock: guards the rest, and FVGA_HDMI_CONTROL
 * @control: what the mode needs, with the packets that a screen may not take
 * @takes_packets: the screen is HDMI rather than DVI
 * @why_off: the reason, if @control is 0
 */
struct fvga_hdmi {
	struct fvga_device *fvga;
	void __iomem *regs;
	struct fvga_hdmi_edid *edid;
	bool alone;

	struct delayed_work work;
	bool edid_current;
	bool connected;

	struct mutex lock; /* inside &fvga_device.power_lock */
	u32 control;
	bool takes_packets;
	struct fvga_reason why_off;
};

static enum drm_mode_status fvga_hdmi_check(const struct drm_display_mode *mode,
					    struct fvga_reason *why)
{
	if (mode->clock > FVGA_HDMI_MAX_KHZ)
		return fvga_refuse(why, MODE_CLOCK_HIGH, "HDMI cannot carry a clock above %d kHz",
				   FVGA_HDMI_MAX_KHZ);
	if (mode->clock << FVGA_HDMI_MAX_REPEAT_LOG2 < FVGA_HDMI_MIN_KHZ)
		return fvga_refuse(why, MODE_CLOCK_LOW, "HDMI cannot carry a clock below %d kHz",
				   FVGA_HDMI_MIN_KHZ >> FVGA_HDMI_MAX_REPEAT_LOG2);
	if (mode->hsync_start == mode->hdisplay || mode->htotal == mode->hsync_end)
		return fvga_refuse(why, MODE_H_ILLEGAL,
				   "HDMI cannot carry a horizontal porch of 0");
	if (mode->vsync_start == mode->vdisplay || mode->vtotal == mode->vsync_end)
		return fvga_refuse(why, MODE_V_ILLEGAL, "HDMI cannot carry a vertical porch of 0");

	return MODE_OK;
}

enum drm_mode_status fvga_hdmi_mode_valid(struct fvga_device *fvga,
					  const struct drm_display_mode *mode,
					  struct fvga_reason *why)
{
	return fvga_hdmi_is_alone(fvga) ? fvga_hdmi_check(mode, why) : MODE_OK;
}

/*
 * Screens take DVI as full-range RGB, so it is used wherever it will do. Packets
 * are for telling a television that pixels are repeated.
 */
static u32 fvga_hdmi_control(struct drm_display_mode *mode)
{
	unsigned int repeat_log2 = 0, vic = 0;

	while (mode->clock << repeat_log2 < FVGA_HDMI_MIN_KHZ)
		repeat_log2++;
	if (!repeat_log2)
		return FVGA_HDMI_CONTROL_ENABLE;

	if (repeat_log2 == 1) {
		mode->flags &= DRM_MODE_FLAG_INTERLACE;
		mode->flags |= DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC | DRM_MODE_FLAG_DBLCLK;
		vic = drm_match_cea_mode(mode);
	}

	return FVGA_HDMI_CONTROL_ENABLE | FVGA_HDMI_CONTROL_PACKETS |
	       FIELD_PREP(FVGA_HDMI_CONTROL_REPEAT_LOG2, repeat_log2) |
	       FIELD_PREP(FVGA_HDMI_CONTROL_VIC, vic);
}

static void fvga_hdmi_apply(struct fvga_hdmi *hdmi)
{
	u32 packets = FVGA_HDMI_CONTROL_PACKETS | FVGA_HDMI_CONTROL_VIC;

	lockdep_assert_held(&hdmi->lock);

	writel(hdmi->takes_packets ? hdmi->control : hdmi->control & ~packets,
	       hdmi->regs + FVGA_HDMI_CONTROL);
}

/* @clock_khz is the clock that was asked for, and checked. A @mode of NULL turns the link off. */
void fvga_hdmi_show(struct fvga_device *fvga, const struct drm_display_mode *mode, int clock_khz)
{
	struct fvga_hdmi *hdmi = fvga->hdmi;
	struct drm_display_mode link;

	if (!hdmi)
		return;

	mutex_lock(&hdmi->lock);
	hdmi->control = 0;
	if (mode) {
		drm_mode_init(&link, mode);
		link.clock = clock_khz;
		if (fvga_hdmi_check(&link, &hdmi->why_off) == MODE_OK)
			hdmi->control = fvga_hdmi_control(&link);
	} else {
		fvga_refuse(&hdmi->why_off, 0, "the display is off");
	}
	fvga_hdmi_apply(hdmi);
	mutex_unlock(&hdmi->lock);
}

static u32 fvga_hdmi_take_status(struct fvga_hdmi *hdmi)
{
	u32 status = readl(hdmi->regs + FVGA_HDMI_STATUS);

	if (status & FVGA_HDMI_STATUS_CHANGED) {
		writel(FVGA_HDMI_STATUS_CHANGED, hdmi->regs + FVGA_HDMI_STATUS);
		status = readl(hdmi->regs + FVGA_HDMI_STATUS);
		hdmi->edid_current = false;
	}

	if (status & FVGA_HDMI_STATUS_READY)
		fvga_fault_end(hdmi->fvga, FVGA_FAULT_HDMI);
	else if (status & FVGA_HDMI_FAILED)
		fvga_fault_begin(hdmi->fvga, FVGA_FAULT_HDMI);

	return status;
}

/* Returns whether the screen is another one. */
static bool fvga_hdmi_identify(struct fvga_hdmi *hdmi)
{
	bool differs, takes_packets;

	differs = fvga_hdmi_edid_renew(hdmi->edid, &takes_packets);
	hdmi->edid_current = true;

	mutex_lock(&hdmi->lock);
	hdmi->takes_packets = takes_packets;
	if (hdmi->control)
		fvga_hdmi_apply(hdmi);
	mutex_unlock(&hdmi->lock);

	return differs;
}

/* Returns whether &fvga_hdmi.connected has changed. */
static bool fvga_hdmi_poll(struct fvga_hdmi *hdmi)
{
	bool needs_edid = hdmi->alone || READ_ONCE(hdmi->control) & FVGA_HDMI_CONTROL_PACKETS;
	u32 status = fvga_hdmi_take_status(hdmi);
	bool connected = status & FVGA_HDMI_STATUS_PLUGGED;

	/* A chip that has stopped answering may well go on sending. */
	if (!(status & FVGA_HDMI_STATUS_READY))
		return false;

	/* Desktops choose a mode only as a screen arrives, so a quick swap shows as two steps. */
	if (connected && needs_edid && !hdmi->edid_current && fvga_hdmi_identify(hdmi))
		connected = !hdmi->connected;

	if (connected == hdmi->connected)
		return false;

	WRITE_ONCE(hdmi->connected, connected);

	return true;
}

static void fvga_hdmi_work(struct work_struct *work)
{
	struct fvga_hdmi *hdmi = container_of(work, struct fvga_hdmi, work.work);
	int index;

	if (!drm_dev_enter(&hdmi->fvga->drm, &index))
		return;

	if (fvga_hdmi_poll(hdmi) && hdmi->alone)
		drm_connector_helper_hpd_irq_event(hdmi->fvga->connector);
	fvga_hdmi_start_polling(hdmi->fvga);

	drm_dev_exit(index);
}

void fvga_hdmi_start_polling(struct fvga_device *fvga)
{
	if (fvga->hdmi)
		queue_delayed_work(system_freezable_wq, &fvga->hdmi->work, FVGA_HDMI_POLL_PERIOD);
}

static void fvga_hdmi_stop_polling(void *work)
{
	cancel_delayed_work_sync(work);
}

bool fvga_hdmi_is_alone(struct fvga_device *fvga)
{
	return fvga->hdmi && fvga->hdmi->alone;
}

bool fvga_hdmi_connected(struct fvga_device *fvga)
{
	return READ_ONCE(fvga->hdmi->connected);
}

/* For drm_edid_read_custom(), which asks for whole blocks. */
int fvga_hdmi_read_edid(void *context, u8 *data, unsigned int block, size_t size)
{
	struct fvga_device *fvga = context;

	if (size != EDID_LENGTH)
		return -EINVAL;
	/* The connector may be forced on, and what is kept may be the last screen's. */
	if (!fvga_hdmi_connected(fvga))
		return -ENXIO;

	return fvga_hdmi_edid_block(fvga->hdmi->edid, block, data);
}

static const char *fvga_hdmi_screen(u32 status)
{
	if (status & FVGA_HDMI_STATUS_STUCK)
		return "unknown, as an I2C line of the HDMI chip is stuck low";
	if (status & FVGA_HDMI_STATUS_NO_ACK)
		return "unknown, as the HDMI chip does not answer";
	if (!(status & FVGA_HDMI_STATUS_READY))
		return "unknown, as the HDMI chip is starting";

	return status & FVGA_HDMI_STATUS_PLUGGED ? "plugged in" : "unplugged";
}

/* For debugfs. */
void fvga_hdmi_describe(struct fvga_device *fvga, struct seq_file *m)
{
	struct fvga_hdmi *hdmi = fvga->hdmi;
	u32 control;

	if (!hdmi)
		return;

	mutex_lock(&hdmi->lock);
	control = readl(hdmi->regs + FVGA_HDMI_CONTROL);
	if (control & FVGA_HDMI_CONTROL_ENABLE)
		seq_printf(m, "hdmi: on, as %s, with pixels x%lu\n",
			   control & FVGA_HDMI_CONTROL_PACKETS ? "HDMI" : "DVI",
			   BIT(FIELD_GET(FVGA_HDMI_CONTROL_REPEAT_LOG2, control)));
	else
		seq_printf(m, "hdmi: off, because %s\n", hdmi->why_off.text);
	mutex_unlock(&hdmi->lock);

	seq_printf(m, "hdmi_screen: %s\n", fvga_hdmi_screen(readl(hdmi->regs + FVGA_HDMI_STATUS)));
	seq_printf(m, "hdmi_role: %s\n", hdmi->alone ? "only output" : "mirror");
}

/* The console keeps the size that it starts with, so the screen has to be known by then. */
static void fvga_hdmi_find_screen(struct fvga_hdmi *hdmi)
{
	u32 status;

	/* Without an answer there may still be a screen, and a mode can at least be set. */
	hdmi->connected = readl_poll_timeout(hdmi->regs + FVGA_HDMI_STATUS, status,
					     !(status & FVGA_HDMI_STATUS_BUSY),
					     FVGA_HDMI_START_POLL_US, FVGA_HDMI_START_TIMEOUT_US) ||
			  status & FVGA_HDMI_FAILED;
	fvga_hdmi_poll(hdmi);
}

/* Leaves &fvga_device.hdmi NULL if the device tree or the bitstream has no sequencer. */
int fvga_hdmi_init(struct fvga_device *fvga)
{
	struct device *dev = fvga->drm.dev;
	struct fvga_hdmi *hdmi;
	struct resource *res;
	void __iomem *regs;
	int ret;

	res = platform_get_resource_byname(to_platform_device(dev), IORESOURCE_MEM, "hdmi");
	if (!res)
		return 0;

	regs = devm_ioremap_resource(dev, res);
	if (IS_ERR(regs))
		return PTR_ERR(regs);
	if (readl(regs + FVGA_HDMI_ID) != FVGA_HDMI_ID_RESET)
		return 0;

	hdmi = drmm_kzalloc(&fvga->drm, sizeof(*hdmi), GFP_KERNEL);
	if (!hdmi)
		return -ENOMEM;

	hdmi->edid = fvga_hdmi_edid_create(&fvga->drm, regs);
	if (!hdmi->edid)
		return -ENOMEM;

	ret = drmm_mutex_init(&fvga->drm, &hdmi->lock);
	if (ret)
		return ret;

	hdmi->fvga = fvga;
	hdmi->regs = regs;
	hdmi->alone = fvga->has_socket &&
		      !(readl(regs + FVGA_HDMI_STATUS) & FVGA_HDMI_STATUS_ADD_ON);
	fvga_refuse(&hdmi->why_off, 0, "no mode has been set");
	INIT_DELAYED_WORK(&hdmi->work, fvga_hdmi_work);
	fvga->hdmi = hdmi;

	if (hdmi->alone)
		fvga_hdmi_find_screen(hdmi);

	return devm_add_action_or_reset(dev, fvga_hdmi_stop_polling, &hdmi->work);
}
