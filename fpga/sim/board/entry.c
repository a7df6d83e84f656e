// SPDX-License-Identifier: GPL-2.0-or-later
/* The library's entry points: reads the settings, and routes accesses to the displays. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>

#include "../hdmi/adv7513.h"
#include "fabric.h"
#include "requests.h"

#define SETTINGS_FILE	"settings"	/* "NAME VALUE" lines: those below, then faults */
#define EDID_FILE	"edid"
#define HDMI_EDID_FILE	"hdmi-edid"

struct board {
	struct board_host host;
	unsigned int count;
	bool configure_at_start;
	struct display displays[BOARD_MAX_CORES];
};

static bool read_setting(FILE *file, char name[64], uint32_t *value)
{
	char number[16];

	if (fscanf(file, "%63s %15s", name, number) != 2)
		return false;
	*value = strtoul(number, NULL, 10);
	return true;
}

static void configure_all(struct board *board, uint64_t ns)
{
	for (unsigned int i = 0; i < board->count; i++)
		display_run_until(&board->displays[i], ns);
}

static bool apply_settings(struct board *board, FILE *file)
{
	struct display_settings settings = { .dac_bits = 8 };
	uint32_t value;
	char name[64];

	while (read_setting(file, name, &value)) {
		if (!strcmp(name, "dac-bits")) {
			settings.dac_bits = value;
		} else if (!strcmp(name, "reset-mode")) {
			settings.reset_mode = value;
		} else if (!strcmp(name, "bare")) {
			settings.bare = value;
		} else if (!strcmp(name, "caps")) {
			settings.build.caps = value;
		} else if (!strcmp(name, "primary-caps")) {
			settings.build.plane_caps[0] = value;
		} else if (!strcmp(name, "overlay-caps")) {
			settings.build.plane_caps[1] = value;
		} else if (!strcmp(name, "cursor-caps")) {
			settings.build.plane_caps[2] = value;
		} else if (!strcmp(name, "displays")) {
			while (board->count < value && board->count < BOARD_MAX_CORES)
				display_init(&board->displays[board->count++], &board->host,
					     &settings);
		} else if (!strcmp(name, "configure-at-start")) {
			board->configure_at_start = value;
		} else if (!strcmp(name, "configure-at-reset")) {
			if (value)
				configure_all(board, 0);
		} else if (!display_set_fault(&board->displays[0], name, value)) {
			fprintf(stderr, "vga-sim: this back end has no fault '%s'; see docs/simulator.md\n",
				name);
			return false;
		}
	}
	return board->count > 0;
}

static size_t read_edid(const char *path, uint8_t edid[MAILBOX_DATA_SIZE])
{
	FILE *file = fopen(path, "rb");
	size_t size;

	if (!file)
		return 0;
	size = fread(edid, 1, MAILBOX_DATA_SIZE, file);
	fclose(file);
	return size;
}

static void load_edids(struct display *display)
{
	uint8_t edid[MAILBOX_DATA_SIZE];

	monitor_set_edid(display->vga.monitor, edid, read_edid(EDID_FILE, edid));
	adv7513_set_edid(fabric_hdmi(display->fabric), edid, read_edid(HDMI_EDID_FILE, edid));
}

static struct board *board_create(const struct board_host *host)
{
	static struct board board;
	FILE *file = fopen(SETTINGS_FILE, "r");
	bool valid;

	/* However vga-sim ends, QEMU must not outlive it. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);

	if (!file) {
		perror("vga-sim: " SETTINGS_FILE);
		return NULL;
	}
	board.host = *host;
	valid = apply_settings(&board, file);
	fclose(file);
	if (!valid)
		return NULL;
	load_edids(&board.displays[0]);
	return &board;
}

static bool board_configured(const struct board *board)
{
	for (unsigned int i = 0; i < board->count; i++)
		if (board->displays[i].configured)
			return true;
	return false;
}

static void board_run_until(struct board *board, uint64_t ns)
{
	for (unsigned int i = 0; i < board->count; i++)
		if (board->displays[i].configured)
			display_run_until(&board->displays[i], ns);
}

static unsigned int board_irq_levels(const struct board *board)
{
	unsigned int levels = 0;

	for (unsigned int i = 0; i < board->count; i++)
		levels |= (unsigned int)display_irq(&board->displays[i]) << i;
	return levels;
}

/* The displays share the bridge's window equally. */
static struct display *route(struct board *board, uint64_t ns, uint32_t *offset)
{
	uint32_t window = BOARD_BRIDGE_SIZE / board->count;
	struct display *display = &board->displays[*offset / window];

	*offset %= window;
	display_run_until(display, ns);
	return display;
}

static uint32_t board_read(struct board *board, uint64_t ns, uint32_t offset)
{
	struct display *display = route(board, ns, &offset);

	return display_read(display, offset);
}

static void board_write(struct board *board, uint64_t ns, uint32_t offset, uint32_t value)
{
	struct display *display = route(board, ns, &offset);

	display_write(display, offset, value);
}

static void board_doorbell(struct board *board, uint64_t ns)
{
	struct mailbox_message *message = board->host.message;
	unsigned int index = message->monitor & ~MAILBOX_HDMI;

	if (index >= board->count) {
		request_fail(message, "there is no such monitor; a second one needs --displays 2");
		return;
	}
	board_run_until(board, ns);
	request_serve(message, &board->displays[index], ns);

	if (message->op == MAILBOX_START && board->configure_at_start)
		configure_all(board, ns);
	if (message->op == MAILBOX_EXIT)
		board->host.power_off();
}

static const uint32_t *board_picture(const struct board *board, int *width, int *height)
{
	const struct display *display = &board->displays[0];
	const struct screen *screen = display->bare ? &display->hdmi : &display->vga;
	const struct monitor_frame *frame = monitor_last_frame(screen->monitor);

	if (!frame)
		return NULL;
	*width = frame->timing.hactive;
	*height = frame->timing.vactive;
	return frame->pixels;
}

__attribute__((visibility("default"))) const struct board_ops board_ops = {
	.create = board_create,
	.configured = board_configured,
	.run_until = board_run_until,
	.irq_levels = board_irq_levels,
	.read = board_read,
	.write = board_write,
	.doorbell = board_doorbell,
	.picture = board_picture,
};
