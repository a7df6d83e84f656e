/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Saves what a monitor sees: pictures on request, and a log with a line for each frame. */
#ifndef CAPTURE_H
#define CAPTURE_H

#include <limits.h>
#include <stdio.h>

#include "../monitor/monitor.h"

struct capture {
	char name[NAME_MAX + 1];
	unsigned int wanted, saved, irregular;
	double requested_ns;
	double signal_ns;		/* when there last was one */
	char error[512];		/* empty unless the capture has failed */
	FILE *log;
};

static inline bool capture_pending(const struct capture *capture)
{
	return capture->saved < capture->wanted;
}

void capture_start(struct capture *capture, const char *name, unsigned int frames, double now_ns);
/* Gives up on a pending capture, saying @why, after @patience_ns without a signal. */
void capture_check_signal(struct capture *capture, const struct monitor_status *status,
			  double now_ns, double patience_ns, const char *why);

/* An empty @name stops the log. Returns NULL or what went wrong. */
const char *capture_record(struct capture *capture, const char *name);

/* The monitor's callbacks; @context is the capture. */
void capture_on_frame(void *context, const struct monitor_frame *frame);
void capture_on_irregular(void *context, const char *message);

#endif
