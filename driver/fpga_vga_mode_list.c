// SPDX-License-Identifier: GPL-2.0-or-later
/* Which modes the VGA connector lists besides the EDID's, and which of them the console gets. */

#include <drm/drm_connector.h>
#include <drm/drm_edid.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>
#ifdef HAVE_VIDEO_OPTIONS
#include <video/cmdline.h>
#endif

#include "fpga_vga_device.h"
#include "fpga_vga_mode_list.h"
#include "fpga_vga_tv.h"

/**
 * struct fvga_mode_list - what is known of the monitor; under DRM's mode_config.mutex
 * @connector: its socket
 * @option: the text of video=, or NULL
 * @asks_for_tv: @option names a 15 kHz mode
 * @request: that mode
 * @tv_only: the monitor has no EDID, and is taken for a television
 * @warned: the user has been told that @option cannot be met
 */
struct fvga_mode_list {
	struct drm_connector *connector;
	const char *option;
	bool asks_for_tv;
	struct fvga_tv_request request;
	bool tv_only;
	bool warned;
};

static bool fvga_mode_list_interlaced(const struct drm_display_mode *mode)
{
	return mode->flags & DRM_MODE_FLAG_INTERLACE;
}

/* Returns how many modes it added. DRM merges those that are there twice. */
static int fvga_mode_list_add_tv(struct drm_connector *connector,
				 const struct fvga_tv_request *request, u8 type)
{
	struct drm_display_mode *mode = drm_mode_create(connector->dev);

	if (!mode)
		return 0;

	fvga_tv_mode(request, mode);
	mode->type = DRM_MODE_TYPE_DRIVER | type;
	drm_mode_set_name(mode);
	drm_mode_probed_add(connector, mode);

	return 1;
}

/* The console gets the first mode of the requested size, whatever its scan. */
static bool fvga_mode_list_put_first(struct drm_connector *connector,
				     const struct fvga_tv_request *request)
{
	struct drm_display_mode *mode;

	list_for_each_entry(mode, &connector->probed_modes, head) {
		if (mode->hdisplay == request->width && mode->vdisplay == request->height &&
		    fvga_mode_list_interlaced(mode) == request->interlaced &&
		    (!request->refresh || drm_mode_vrefresh(mode) == request->refresh)) {
			list_move(&mode->head, &connector->probed_modes);
			return true;
		}
	}

	return false;
}

static int fvga_mode_list_add_request(struct fvga_mode_list *list)
{
	struct drm_connector *connector = list->connector;

	if (fvga_mode_list_put_first(connector, &list->request) ||
	    !fvga_mode_list_add_tv(connector, &list->request,
				   list->tv_only ? DRM_MODE_TYPE_PREFERRED : 0))
		return 0;

	list_move(connector->probed_modes.prev, &connector->probed_modes);

	if (!fvga_tv_has_refresh(&list->request) && !list->warned) {
		drm_warn(connector->dev, "video=%s: using the television standard's refresh rate\n",
			 list->option);
		list->warned = true;
	}

	return 1;
}

/* A 15 kHz mode that is preferred already is the user's own choice, and stays. */
static int fvga_mode_list_prefer(struct drm_connector *connector,
				 const struct fvga_tv_request *standard)
{
	struct drm_display_mode *mode;
	bool chosen = false;

	list_for_each_entry(mode, &connector->probed_modes, head) {
		if (!fvga_tv_can_show(mode))
			mode->type &= ~DRM_MODE_TYPE_PREFERRED;
		chosen |= !!(mode->type & DRM_MODE_TYPE_PREFERRED);
	}

	return chosen ? 0 : fvga_mode_list_add_tv(connector, standard, DRM_MODE_TYPE_PREFERRED);
}

/* Adds to the modes that the EDID gave, and returns how many there are then. */
int fvga_mode_list_complete(struct fvga_mode_list *list, int edid_modes)
{
	static const struct fvga_tv_request standards[] = {
		{ 720, 480, 0, true }, { 720, 576, 0, true }, { 720, 240 }, { 720, 288 },
	};
	struct drm_connector *connector = list->connector;
	enum fvga_reset_mode reset_mode = fvga_reset_mode(to_fvga(connector->dev));
	bool built_for_tv = reset_mode == FVGA_RESET_MODE_NTSC || reset_mode == FVGA_RESET_MODE_PAL;
	int count = max(edid_modes, 0);
	unsigned int i;

	list->tv_only = !count && (list->asks_for_tv || built_for_tv);

	if (!count && !list->tv_only) {
		count = drm_add_modes_noedid(connector, 0, 0);
		drm_set_preferred_mode(connector, 640, 480);
		return count;
	}

	if (list->asks_for_tv)
		count += fvga_mode_list_add_request(list);
	for (i = 0; list->tv_only && i < ARRAY_SIZE(standards); i++)
		count += fvga_mode_list_add_tv(connector, &standards[i], 0);
	if (built_for_tv)
		count += fvga_mode_list_prefer(connector, reset_mode == FVGA_RESET_MODE_PAL ?
					       &FVGA_TV_PAL : &FVGA_TV_NTSC);

	return count;
}

/* DRM adds a mode of its own for video=. */
bool fvga_mode_list_allows(const struct fvga_mode_list *list, const struct drm_display_mode *mode)
{
	return !list->tv_only || fvga_tv_can_show(mode);
}

/* Once the list is final: DRM falls back to another mode without a word. */
void fvga_mode_list_check_option(struct fvga_mode_list *list)
{
	const struct drm_cmdline_mode *wanted = &list->connector->cmdline_mode;
	struct drm_display_mode *mode;

	if (!wanted->specified || list->warned ||
	    list->connector->status != connector_status_connected)
		return;

	list_for_each_entry(mode, &list->connector->modes, head)
		if (mode->type & DRM_MODE_TYPE_USERDEF && mode->vdisplay == wanted->yres &&
		    (fvga_mode_list_interlaced(mode) || !wanted->interlace))
			return;

	drm_warn(list->connector->dev, "video=%s cannot be shown%s; the console gets another mode\n",
		 list->option, list->tv_only ? " on a television" : "");
	list->warned = true;
}

static void fvga_mode_list_read_option(struct fvga_mode_list *list)
{
	struct drm_cmdline_mode *cmdline = &list->connector->cmdline_mode;
	struct drm_cmdline_mode scratch;

	list->asks_for_tv = fvga_tv_parse(list->option, &list->request);
	if (!list->asks_for_tv) {
		if (!drm_mode_parse_command_line_for_connector(list->option, list->connector,
							       &scratch))
			drm_warn(list->connector->dev, "the kernel does not understand all of video=%s\n",
				 list->option);
		return;
	}

	/* With just the size, DRM takes the listed mode and makes up none. */
	cmdline->specified = true;
	cmdline->name[0] = '\0';
	cmdline->xres = list->request.width;
	cmdline->yres = list->request.height;
	cmdline->interlace = list->request.interlaced;
	cmdline->refresh_specified = false;
}

/* Returns NULL if there is no memory. */
struct fvga_mode_list *fvga_mode_list_create(struct drm_connector *connector)
{
	struct fvga_mode_list *list = drmm_kzalloc(connector->dev, sizeof(*list), GFP_KERNEL);

	if (!list)
		return NULL;

	list->connector = connector;
	list->option = video_get_options(connector->name);
	if (list->option)
		fvga_mode_list_read_option(list);

	return list;
}
