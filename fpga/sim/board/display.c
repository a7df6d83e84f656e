// SPDX-License-Identifier: GPL-2.0-or-later
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "../hdmi/adv7513.h"
#include "display.h"
#include "fabric.h"

/* No version of the core can move these. */
#define ID_REGISTER		0x0
#define VERSION_REGISTER	0x4

#define PAGE_BYTES		0x1000
#define HDMI_PAGE		2

#define VIOLATIONS_FILE		"violations"
#define MAX_VIOLATIONS		10

static const char *const ddc_faults[] = {
	[MONITOR_DDC_ABSENT] = "ddc-absent",
	[MONITOR_DDC_CORRUPT] = "ddc-corrupt",
	[MONITOR_DDC_SDA_LOW] = "ddc-sda-low",
	[MONITOR_DDC_SCL_LOW] = "ddc-scl-low",
};

static void on_irq(void *context, bool level)
{
	struct display *display = context;

	display->stats.interrupts += level && !display->irq;
	display->irq = level;
}

static void on_violation(void *context, const char *message)
{
	static unsigned int count;
	FILE *file;

	(void)context;
	if (count == MAX_VIOLATIONS)
		return;
	count++;
	file = fopen(VIOLATIONS_FILE, "a");
	if (!file || fprintf(file, "%s\n", message) < 0 || fclose(file)) {
		fprintf(stderr, "vga-sim: %s\n", message);
		exit(EXIT_FAILURE);
	}
}

/* A test that fills all that may be shown with other values finds stray reads this way. */
static void trap_zero_reads(struct display *display, uint32_t address, uint64_t last)
{
	static const uint8_t zeros[16];
	char message[64];

	for (uint64_t word = address & ~15u; word <= last; word += sizeof(zeros)) {
		if (word + sizeof(zeros) <= display->host->ram_size &&
		    memcmp(display->host->ram + word, zeros, sizeof(zeros)) != 0)
			continue;
		snprintf(message, sizeof(message), "the core read zeros at %#" PRIx64, word);
		on_violation(display, message);
	}
}

static void on_read(void *context, uint32_t address, uint32_t bytes)
{
	struct display_stats *stats = &((struct display *)context)->stats;
	uint64_t last = (uint64_t)address + bytes - 1;

	if (!stats->bytes_read || address < stats->lowest_address)
		stats->lowest_address = address;
	if (last > stats->highest_address)
		stats->highest_address = last;
	stats->bytes_read += bytes;
	if (((struct display *)context)->trap_zero_reads)
		trap_zero_reads(context, address, last);
}

static void screen_init(struct screen *screen, unsigned int bits)
{
	screen->monitor = monitor_create(&(struct monitor_config) {
		.red_bits = bits,
		.green_bits = bits,
		.blue_bits = bits,
		.context = &screen->capture,
		.on_frame = capture_on_frame,
		.on_irregular = capture_on_irregular,
	});
}

struct screen *display_watch_hdmi(struct display *display)
{
	adv7513_watch(fabric_hdmi(display->fabric), display->hdmi.monitor);
	return &display->hdmi;
}

void display_init(struct display *display, const struct board_host *host,
		  const struct display_settings *settings)
{
	display->host = host;
	display->bare = settings->bare;
	screen_init(&display->vga, settings->dac_bits);
	screen_init(&display->hdmi, 8);
	display->fabric = fabric_create(&(struct fabric_config) {
		.ram = host->ram,
		.ram_size = host->ram_size,
		.monitor = display->vga.monitor,
		.dac_bits = settings->dac_bits,
		.reset_mode = settings->reset_mode,
		.bare = settings->bare,
		.context = display,
		.set_irq = on_irq,
		.violation = on_violation,
		.on_read = on_read,
		.build = settings->build,
	});
	if (display->bare)
		display_watch_hdmi(display);
}

void display_run_until(struct display *display, uint64_t ns)
{
	if (!display->configured) {
		display->configured = true;
		display->configured_ns = ns;
	}
	if (ns <= display->configured_ns + display->now_ns)
		return;
	display->now_ns = ns - display->configured_ns;
	fabric_run_until(display->fabric, display->now_ns);
}

static bool is_hdmi_register(uint32_t offset)
{
	return offset / PAGE_BYTES == HDMI_PAGE;
}

uint32_t display_read(struct display *display, uint32_t offset)
{
	uint32_t value = fabric_read(display->fabric, offset);

	if (is_hdmi_register(offset))
		display->stats.hdmi_reads++;
	else
		display->stats.register_reads++;
	if (offset == ID_REGISTER && display->false_id)
		return display->false_id;
	if (offset == VERSION_REGISTER && display->false_version)
		return display->false_version;
	return value;
}

void display_write(struct display *display, uint32_t offset, uint32_t value)
{
	if (is_hdmi_register(offset))
		display->stats.hdmi_writes++;
	else
		display->stats.register_writes++;
	fabric_write(display->fabric, offset, value);
}

bool display_irq(const struct display *display)
{
	return display->irq_stuck || (display->irq && !display->irq_lost);
}

bool display_set_fault(struct display *display, const char *name, uint32_t value)
{
	for (size_t fault = 0; fault < sizeof(ddc_faults) / sizeof(*ddc_faults); fault++) {
		if (ddc_faults[fault] && !strcmp(name, ddc_faults[fault])) {
			monitor_set_ddc_fault(display->vga.monitor, value ? fault : MONITOR_DDC_OK);
			return true;
		}
	}

	if (!strcmp(name, "irq-lost"))
		display->irq_lost = value;
	else if (!strcmp(name, "irq-stuck"))
		display->irq_stuck = value;
	else if (!strcmp(name, "trap-zero-reads"))
		display->trap_zero_reads = value;
	else if (!strcmp(name, "core-id"))
		display->false_id = value;
	else if (!strcmp(name, "core-version"))
		display->false_version = value;
	else
		return fabric_set_fault(display->fabric, name, value);
	return true;
}

int display_format_stats(const struct display *display, const struct screen *screen, char *text,
			 size_t size)
{
	const struct display_stats *stats = &display->stats;
	const struct monitor_status *now = monitor_status(screen->monitor);
	const struct monitor_status *start = &screen->at_start;

	return snprintf(text, size,
			"{\"ns\": %" PRIu64 ", \"frames\": %" PRIu64
			", \"irregular_frames\": %" PRIu64 ", \"signal_losses\": %" PRIu64
			", \"register_reads\": %" PRIu64 ", \"register_writes\": %" PRIu64
			", \"hdmi_reads\": %" PRIu64 ", \"hdmi_writes\": %" PRIu64
			", \"interrupts\": %" PRIu64 ", \"bytes_read\": %" PRIu64
			", \"lowest_address\": %" PRIu64 ", \"highest_address\": %" PRIu64
			", \"fastest_line_hz\": %.0f, \"instructions\": %" PRId64 "}\n",
			display->now_ns - stats->since_ns, now->frames - start->frames,
			now->irregular_frames - start->irregular_frames,
			now->signal_losses - start->signal_losses,
			stats->register_reads, stats->register_writes,
			stats->hdmi_reads, stats->hdmi_writes,
			stats->interrupts, stats->bytes_read,
			stats->lowest_address, stats->highest_address, now->fastest_line_hz,
			display->host->instructions() - stats->since_instruction);
}

void display_reset_stats(struct display *display)
{
	display->stats = (struct display_stats) {
		.since_ns = display->now_ns,
		.since_instruction = display->host->instructions(),
	};
	display->vga.at_start = *monitor_status(display->vga.monitor);
	display->hdmi.at_start = *monitor_status(display->hdmi.monitor);
}
