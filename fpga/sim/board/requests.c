// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "../hdmi/adv7513.h"
#include "fabric.h"
#include "requests.h"

#define STATUS_FILE	"status"

#define VGA_PATIENCE_NS		50e6
/* The chip takes no orders for its first 200 ms. */
#define HDMI_PATIENCE_NS	300e6

void request_fail(struct mailbox_message *message, const char *reason)
{
	message->status = MAILBOX_FAILED;
	message->size = snprintf(message->data, sizeof(message->data), "%s", reason);
}

static void read_input(struct mailbox_message *message)
{
	size_t room = message->value < MAILBOX_DATA_SIZE ? message->value : MAILBOX_DATA_SIZE;
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	ssize_t count;

	if (poll(&input, 1, 0) <= 0) {
		message->status = MAILBOX_AGAIN;
		return;
	}
	count = read(STDIN_FILENO, message->data, room);
	if (count >= 0)
		message->size = count;
	else if (errno == EAGAIN || errno == EINTR)
		message->status = MAILBOX_AGAIN;
}

static void write_output(struct mailbox_message *message, size_t size)
{
	struct pollfd output = {
		.fd = message->value == STDERR_FILENO ? STDERR_FILENO : STDOUT_FILENO,
		.events = POLLOUT,
	};

	for (size_t done = 0; done < size;) {
		ssize_t count = write(output.fd, message->data + done, size - done);

		if (count >= 0) {
			done += count;
		} else if (errno == EAGAIN || errno == EINTR) {
			poll(&output, 1, -1);
		} else {
			request_fail(message, strerror(errno));
			return;
		}
	}
}

static void write_status(const struct mailbox_message *message)
{
	FILE *file = fopen(STATUS_FILE, "w");

	if (!file || fprintf(file, "%u %s", message->value, message->data) < 0 || fclose(file))
		perror("vga-sim: " STATUS_FILE);
}

static const char *why_no_signal(struct display *display, bool hdmi)
{
	const char *why = NULL;

	if (hdmi)
		why = adv7513_why_dark(fabric_hdmi(display->fabric));
	else if (display->bare)
		why = "no VGA add-on is fitted; try --hdmi";
	return why ? why : "the display is off, or its pixel clock has stopped";
}

static void capture_result(struct mailbox_message *message, struct display *display,
			   struct screen *screen)
{
	struct capture *capture = &screen->capture;
	bool hdmi = screen == &display->hdmi;

	capture_check_signal(capture, monitor_status(screen->monitor), display->now_ns,
			     hdmi ? HDMI_PATIENCE_NS : VGA_PATIENCE_NS, why_no_signal(display, hdmi));
	if (*capture->error)
		request_fail(message, capture->error);
	else if (capture_pending(capture))
		message->status = MAILBOX_AGAIN;
}

/* Another EDID is another screen, so hot-plug falls and rises. */
static void replace_hdmi_screen(struct adv7513 *chip, const uint8_t *edid, size_t size)
{
	adv7513_set_plugged(chip, false);
	adv7513_set_edid(chip, edid, size);
	adv7513_set_plugged(chip, size);
}

void request_serve(struct mailbox_message *message, struct display *display, uint64_t ns)
{
	size_t size = message->size < MAILBOX_DATA_SIZE ? message->size : MAILBOX_DATA_SIZE;
	bool hdmi = message->monitor & MAILBOX_HDMI;
	struct screen *screen = hdmi ? display_watch_hdmi(display) : &display->vga;
	const uint8_t *bytes = (const uint8_t *)message->data;
	const char *error;

	message->data[size] = '\0';
	message->size = 0;
	message->status = MAILBOX_DONE;

	switch (message->op) {
	case MAILBOX_START:
		break;
	case MAILBOX_READ_INPUT:
		read_input(message);
		break;
	case MAILBOX_WRITE_OUTPUT:
		write_output(message, size);
		break;
	case MAILBOX_EXIT:
		write_status(message);
		break;
	case MAILBOX_CAPTURE:
		display_run_until(display, ns);
		capture_start(&screen->capture, message->data, message->value, display->now_ns);
		break;
	case MAILBOX_CAPTURE_RESULT:
		capture_result(message, display, screen);
		break;
	case MAILBOX_RECORD:
		display_run_until(display, ns);
		error = capture_record(&screen->capture, message->data);
		if (error)
			request_fail(message, error);
		break;
	case MAILBOX_FAULT:
		if (!display_set_fault(display, message->data, message->value))
			request_fail(message, "this back end has no such fault; see docs/simulator.md");
		break;
	case MAILBOX_EDID:
		if (hdmi)
			replace_hdmi_screen(fabric_hdmi(display->fabric), bytes, size);
		else if (display->bare)
			request_fail(message, why_no_signal(display, false));
		else
			monitor_set_edid(screen->monitor, bytes, size);
		break;
	case MAILBOX_STATS:
		message->size = display_format_stats(display, screen, message->data,
						     MAILBOX_DATA_SIZE);
		if (message->value)
			display_reset_stats(display);
		break;
	default:
		request_fail(message, "unknown request");
	}
}
