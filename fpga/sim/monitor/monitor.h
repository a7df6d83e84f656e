/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A simulated VGA monitor. It sees only pins: it measures the timing, checks every edge against
 * that measurement and rebuilds the picture. Instances are independent; none is thread-safe.
 *
 * To use it, compile every C file in this directory and link with -lpng.
 */
#ifndef MONITOR_H
#define MONITOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A sample is the level of each pin for one pixel clock. Other bits are ignored. */
#define MONITOR_RGB	0xffffffu	/* 0xRRGGBB; a narrow DAC takes each byte's top bits */
#define MONITOR_HSYNC	(1u << 24)
#define MONITOR_VSYNC	(1u << 25)
#define MONITOR_DE	(1u << 26)	/* display enable, or the DAC's blank_n */
#define MONITOR_SYNC_N	(1u << 27)	/* the DAC's sync input; any constant if unused */

/* Vertical figures count lines on the wire over a whole frame: both fields when interlaced. */
struct monitor_timing {
	double clock_hz;
	int hactive, hfront, hsync, hback;
	int vactive, vfront, vsync, vback;
	bool hsync_positive, vsync_positive;
	bool interlaced;
	bool composite_sync;		/* on the hsync pin */
	bool sync_on_green;		/* composite sync on sync_n */
	int equalising_pulses;		/* before the broad ones, and after; as many are broad */
	int equalising_width;
};

/*
 * A frame runs from one vsync leading edge to the next, and is reported at the second of them.
 * An interlaced signal gives a frame after every field, woven with the field before it.
 */
struct monitor_frame {
	struct monitor_timing timing;
	const uint32_t *pixels;		/* hactive x vactive, 0x00RRGGBB, widened to 8 bits */
	bool blank_is_black;
	int newest_field;		/* 0: even rows (or progressive); 1: odd rows */
	double first_pixel_ns;		/* a capture waits for one that is after its request */
	double end_ns;
};

enum monitor_state {
	MONITOR_NO_SIGNAL,		/* no sync pulse for 8192 clocks, or no clock for 1 ms */
	MONITOR_ACQUIRING,		/* sync, but no whole frame yet */
	MONITOR_LOCKED,
	MONITOR_IRREGULAR,		/* the last frame broke a rule; normal at a mode change */
};

struct monitor_status {
	enum monitor_state state;
	const char *message;		/* the state in words; if irregular, what was wrong */
	uint64_t frames;		/* regular frames, ever */
	uint64_t irregular_frames;
	uint64_t signal_losses;
	double fastest_line_hz;		/* ever, from one pulse on the hsync pin to the next */
};

struct monitor_config {
	unsigned int red_bits, green_bits, blue_bits;	/* 1 to 8; 0 means 8 */

	/* Optional, called from monitor_feed(). They may do anything but feed or destroy. */
	void *context;
	void (*on_frame)(void *context, const struct monitor_frame *frame);
	void (*on_irregular)(void *context, const char *message);
};

struct monitor;

/* Returns NULL if a DAC width is over 8. Running out of memory aborts, here and later. */
struct monitor *monitor_create(const struct monitor_config *config);
void monitor_destroy(struct monitor *monitor);

/*
 * Feeds evenly spaced samples, a few thousand at a time for speed. @first_ns and @last_ns are the
 * times of the first and last; do not round them, as the clock is measured from them. Start a
 * new batch when the clock changes or pauses.
 */
void monitor_feed(struct monitor *monitor, const uint32_t *samples, size_t count,
		  double first_ns, double last_ns);

/* Says that every sample before @now_ns has been fed, so that a stopped clock is noticed. */
void monitor_advance(struct monitor *monitor, double now_ns);

/* Both results belong to the monitor, and change when it is next fed or advanced. */
const struct monitor_status *monitor_status(const struct monitor *monitor);
/* The last whole frame; NULL unless the state is MONITOR_LOCKED. */
const struct monitor_frame *monitor_last_frame(const struct monitor *monitor);

/* These return 0 or a negative errno. */
int monitor_write_png(const struct monitor_frame *frame, const char *path);
int monitor_write_json(const struct monitor_frame *frame, const char *path);

/* DDC: an EDID EEPROM at I2C address 0x50, with the E-DDC segment pointer at 0x30. */

#define MONITOR_SCL	(1u << 0)
#define MONITOR_SDA	(1u << 1)

enum monitor_ddc_fault {
	MONITOR_DDC_OK,
	MONITOR_DDC_ABSENT,		/* nothing acknowledges */
	MONITOR_DDC_CORRUPT,		/* every block reads with a wrong checksum */
	MONITOR_DDC_SDA_LOW,
	MONITOR_DDC_SCL_LOW,
};

/* Copies @edid. With a @size of 0, as at first, there is no EEPROM. */
void monitor_set_edid(struct monitor *monitor, const uint8_t *edid, size_t size);
void monitor_set_ddc_fault(struct monitor *monitor, enum monitor_ddc_fault fault);

/*
 * @released has a bit set for each wire that the host is not pulling low. Returns the wires'
 * levels. Call it whenever @released changes, and after setting a fault; more often is harmless.
 */
unsigned int monitor_ddc(struct monitor *monitor, unsigned int released);

#ifdef __cplusplus
}
#endif

#endif
