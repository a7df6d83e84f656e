// SPDX-License-Identifier: GPL-2.0-or-later
/* What the port leads to: a VGA socket, or a chain of bridges that may end in a panel. */

#include <linux/bitfield.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "fpga_vga_connector.h"
#include "fpga_vga_device.h"
#include "fpga_vga_format.h"
#include "fpga_vga_output.h"
#include "fpga_vga_refusal.h"
#include "fpga_vga_traffic.h"

/* Sets &fvga_device.has_socket. */
int fvga_output_find(struct fvga_device *fvga)
{
	struct device *dev = fvga->drm.dev;
	struct device_node *next = NULL;

	if (of_graph_is_present(dev->of_node))
		next = of_graph_get_remote_node(dev->of_node, 0, 0);
	if (!next)
		return dev_err_probe(dev, -ENODEV,
				     "the device tree links no vga-connector, bridge or panel to the port\n");

	fvga->has_socket = of_device_is_compatible(next, "vga-connector");
	of_node_put(next);

	return 0;
}

static bool fvga_output_is_panel(const struct drm_connector *connector)
{
	return connector->connector_type == DRM_MODE_CONNECTOR_DPI ||
	       connector->connector_type == DRM_MODE_CONNECTOR_LVDS ||
	       connector->connector_type == DRM_MODE_CONNECTOR_DSI;
}

/* A panel has no other mode to offer, and its own may still do at fewer bits a pixel. */
static enum drm_mode_status fvga_output_mode_valid(struct drm_encoder *encoder,
						   const struct drm_display_mode *mode)
{
	struct fvga_device *fvga = to_fvga(encoder->dev);
	const struct fvga_limits *limits = &fvga->limits;
	struct fvga_reason why;

	if (fvga_output_is_panel(fvga->connector) ||
	    !fvga_traffic_check_rate(limits, mode, fvga_format_line_bytes(limits, mode), &why))
		return MODE_OK;

	fvga_note_refusal(fvga, &why);

	return MODE_MEM;
}

static const struct drm_encoder_helper_funcs fvga_output_encoder_funcs = {
	.mode_valid = fvga_output_mode_valid,
};

static int fvga_output_init_bridges(struct fvga_device *fvga)
{
	struct device *dev = fvga->drm.dev;
	struct drm_connector *connector;
	struct drm_encoder *encoder;
	struct drm_bridge *bridge;
	int ret;

	bridge = drmm_of_get_bridge(&fvga->drm, dev->of_node, 0, 0);
	if (IS_ERR(bridge))
		return dev_err_probe(dev, PTR_ERR(bridge),
				     "no driver has the bridge or panel on the port\n");

	encoder = drmm_plain_encoder_alloc(&fvga->drm, NULL, DRM_MODE_ENCODER_DPI, NULL);
	if (IS_ERR(encoder))
		return PTR_ERR(encoder);

	encoder->possible_crtcs = BIT(0);
	drm_encoder_helper_add(encoder, &fvga_output_encoder_funcs);

	ret = drm_bridge_attach(encoder, bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret == -EBUSY)
		return dev_err_probe(dev, ret,
				     "the bridge is in use; close the files of the last binding\n");
	if (ret)
		return dev_err_probe(dev, ret, "cannot attach the bridge on the port\n");

	connector = drm_bridge_connector_init(&fvga->drm, encoder);
	if (IS_ERR(connector))
		return dev_err_probe(dev, PTR_ERR(connector),
				     "the bridges on the port give no connector\n");

	fvga->connector = connector;

	return 0;
}

int fvga_output_init(struct fvga_device *fvga)
{
	return fvga->has_socket ? fvga_connector_init(fvga) : fvga_output_init_bridges(fvga);
}

static unsigned int fvga_output_dac_bits(struct fvga_device *fvga)
{
	return FIELD_GET(FVGA_CAPS_DAC_BITS, fvga->caps);
}

/* Dithering stands in for the bits that the DAC lacks, so asking for none of them ends it. */
bool fvga_output_dithers(struct fvga_device *fvga, const struct drm_connector_state *state)
{
	return state->max_requested_bpc > fvga_output_dac_bits(fvga);
}

/* The connector must have its state. An HDMI bridge may have given it the property already. */
int fvga_output_init_dithering(struct fvga_device *fvga)
{
	unsigned int dac_bits = fvga_output_dac_bits(fvga);

	if (dac_bits >= 8 || fvga->connector->max_bpc_property)
		return 0;

	return drm_connector_attach_max_bpc_property(fvga->connector, dac_bits, 8);
}
