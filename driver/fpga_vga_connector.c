// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A VGA socket that is wired straight to the port, and its encoder.
 *
 * Nothing tells an absent monitor from one without DDC, so the connector is
 * always connected. What polling detects is a change of EDID. On a board with
 * HDMI and no VGA socket, status and EDID are the HDMI screen's.
 */

#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_encoder.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "fpga_vga_connector.h"
#include "fpga_vga_ddc.h"
#include "fpga_vga_device.h"
#include "fpga_vga_format.h"
#include "fpga_vga_hdmi.h"
#include "fpga_vga_mode.h"
#include "fpga_vga_mode_list.h"
#include "fpga_vga_traffic.h"

/* An EDID's vendor, product, serial number and date, and its checksum. */
#define FVGA_MONITOR_ID_SIZE 11

/**
 * struct fvga_connector - the VGA socket
 * @base: the DRM connector
 * @encoder: the DAC
 * @modes: what it lists
 * @monitor_id: of the monitor that was last detected, or zeros
 */
struct fvga_connector {
	struct drm_connector base;
	struct drm_encoder encoder;
	struct fvga_mode_list *modes;
	u8 monitor_id[FVGA_MONITOR_ID_SIZE];
};

static struct fvga_connector *to_fvga_connector(struct drm_connector *connector)
{
	return container_of(connector, struct fvga_connector, base);
}

static int fvga_connector_read(struct i2c_adapter *ddc, u8 offset, u8 *data, u16 size)
{
	struct i2c_msg msgs[] = {
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .flags = I2C_M_RD, .len = size, .buf = data },
	};

	return i2c_transfer(ddc, msgs, ARRAY_SIZE(msgs)) == ARRAY_SIZE(msgs) ? 0 : -EIO;
}

/* A reset lets go of the DDC lines, which then look as if the monitor had gone. */
static bool fvga_connector_in_reset(struct fvga_device *fvga)
{
	bool reset;

	spin_lock_irq(&fvga->lock);
	reset = fvga->on && fvga_was_reset(fvga);
	spin_unlock_irq(&fvga->lock);

	return reset;
}

/* Bit-banging keeps the CPU busy, so a poll reads no more than tells monitors apart. */
static enum drm_connector_status fvga_connector_detect(struct drm_connector *connector, bool force)
{
	struct fvga_connector *vga = to_fvga_connector(connector);
	struct fvga_device *fvga = to_fvga(connector->dev);
	struct i2c_adapter *ddc = connector->ddc;
	u8 id[FVGA_MONITOR_ID_SIZE];
	int index;

	if (fvga_hdmi_is_alone(fvga) && !fvga_hdmi_connected(fvga))
		return connector_status_disconnected;

	if (!ddc || !drm_dev_enter(connector->dev, &index))
		return connector_status_connected;

	if (fvga_connector_read(ddc, offsetof(struct edid, mfg_id), id, sizeof(id) - 1) ||
	    fvga_connector_read(ddc, offsetof(struct edid, checksum), &id[sizeof(id) - 1], 1))
		memset(id, 0, sizeof(id));

	if (memcmp(id, vga->monitor_id, sizeof(id)) && !fvga_connector_in_reset(fvga)) {
		memcpy(vga->monitor_id, id, sizeof(id));
		connector->epoch_counter++;
	}

	drm_dev_exit(index);

	return connector_status_connected;
}

static int fvga_connector_no_block(void *context, u8 *buf, unsigned int block, size_t len)
{
	return -ENXIO;
}

static int fvga_connector_get_modes(struct drm_connector *connector)
{
	struct fvga_device *fvga = to_fvga(connector->dev);
	const struct drm_edid *edid = NULL;
	int index, count;

	if (drm_dev_enter(connector->dev, &index)) {
		if (fvga_hdmi_is_alone(fvga))
			edid = drm_edid_read_custom(connector, fvga_hdmi_read_edid, fvga);
		else if (connector->ddc)
			edid = drm_edid_read_ddc(connector, connector->ddc);
		drm_dev_exit(index);
	}

	/* With no monitor answering, this still finds drm.edid_firmware= and edid_override. */
	if (!edid)
		edid = drm_edid_read_custom(connector, fvga_connector_no_block, NULL);

	drm_edid_connector_update(connector, edid);
	count = drm_edid_connector_add_modes(connector);
	drm_edid_free(edid);

	return fvga_mode_list_complete(to_fvga_connector(connector)->modes, count);
}

static int fvga_connector_fill_modes(struct drm_connector *connector, u32 width, u32 height)
{
	int count = drm_helper_probe_single_connector_modes(connector, width, height);

	fvga_mode_list_check_option(to_fvga_connector(connector)->modes);

	return count;
}

/* At fewer bits a pixel, modes that are not listed can be set too. */
#ifdef HAVE_CONST_MODE_VALID
static enum drm_mode_status fvga_connector_mode_valid(struct drm_connector *connector,
						      const struct drm_display_mode *mode)
#else
static enum drm_mode_status fvga_connector_mode_valid(struct drm_connector *connector,
						      struct drm_display_mode *mode)
#endif
{
	const struct fvga_limits *limits = &to_fvga(connector->dev)->limits;
	enum drm_mode_status status;
	struct fvga_reason why;

	if (!fvga_mode_list_allows(to_fvga_connector(connector)->modes, mode))
		return MODE_HSYNC;

	status = fvga_mode_check(limits, mode, &why);
	if (status != MODE_OK)
		return status;

	if (fvga_traffic_check_rate(limits, mode, fvga_format_line_bytes(limits, mode), &why))
		return MODE_MEM;

	return MODE_OK;
}

static const struct drm_connector_helper_funcs fvga_connector_helper_funcs = {
	.get_modes = fvga_connector_get_modes,
	.mode_valid = fvga_connector_mode_valid,
};

static const struct drm_connector_funcs fvga_connector_funcs = {
#ifdef HAVE_CONNECTOR_CREATE_STATE
	.atomic_create_state = drm_atomic_helper_connector_create_state,
#else
	.reset = drm_atomic_helper_connector_reset,
#endif
	.detect = fvga_connector_detect,
	.fill_modes = fvga_connector_fill_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static void fvga_connector_put_ddc(void *ddc)
{
	i2c_put_adapter(ddc);
}

/* The bus that the connector's node names, or else the core's own lines, or NULL. */
static struct i2c_adapter *fvga_connector_find_ddc(struct fvga_device *fvga)
{
	struct device *dev = fvga->drm.dev;
	struct device_node *socket, *bus;
	struct i2c_adapter *ddc;
	int ret;

	if (fvga_hdmi_is_alone(fvga))
		return NULL;

	socket = of_graph_get_remote_node(dev->of_node, 0, 0);
	bus = of_parse_phandle(socket, "ddc-i2c-bus", 0);
	of_node_put(socket);
	if (!bus)
		return fvga->caps & FVGA_CAPS_DDC ? fvga_ddc_init(fvga) : NULL;

	ddc = of_get_i2c_adapter_by_node(bus);
	of_node_put(bus);
	if (!ddc)
		return ERR_PTR(dev_err_probe(dev, -EPROBE_DEFER, "waiting for the DDC bus\n"));

	ret = devm_add_action_or_reset(dev, fvga_connector_put_ddc, ddc);

	return ret ? ERR_PTR(ret) : ddc;
}

int fvga_connector_init(struct fvga_device *fvga)
{
	struct drm_connector *connector;
	struct fvga_connector *vga;
	struct i2c_adapter *ddc;
	int ret;

	vga = drmm_kzalloc(&fvga->drm, sizeof(*vga), GFP_KERNEL);
	if (!vga)
		return -ENOMEM;

	connector = &vga->base;
	fvga->connector = connector;

	ddc = fvga_connector_find_ddc(fvga);
	if (IS_ERR(ddc))
		return PTR_ERR(ddc);

	ret = drmm_connector_init(&fvga->drm, connector, &fvga_connector_funcs,
				  DRM_MODE_CONNECTOR_VGA, ddc);
	if (ret)
		return ret;

	vga->modes = fvga_mode_list_create(connector);
	if (!vga->modes)
		return -ENOMEM;

	drm_connector_helper_add(connector, &fvga_connector_helper_funcs);
	connector->interlace_allowed = true;
	connector->doublescan_allowed = true;
	if (ddc)
		connector->polled = DRM_CONNECTOR_POLL_CONNECT | DRM_CONNECTOR_POLL_DISCONNECT;
	else if (fvga_hdmi_is_alone(fvga))
		connector->polled = DRM_CONNECTOR_POLL_HPD;

	ret = drmm_encoder_init(&fvga->drm, &vga->encoder, NULL, DRM_MODE_ENCODER_DAC, NULL);
	if (ret)
		return ret;

	vga->encoder.possible_crtcs = BIT(0);

	return drm_connector_attach_encoder(connector, &vga->encoder);
}
