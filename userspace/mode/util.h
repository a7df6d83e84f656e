/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Small things that every file needs. */
#ifndef VGACTL_UTIL_H
#define VGACTL_UTIL_H

#define ARRAY_SIZE(a) (sizeof(a) / sizeof((a)[0]))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Room for one sentence that explains a refusal. */
#define REASON_SIZE 256

/* The manual page lists these. */
enum exit_status {
	STATUS_OK = 0,
	STATUS_FAILED = 1,
	STATUS_USAGE = 2,
	STATUS_NO_DEVICE = 3,
	STATUS_REFUSED = 4,
	STATUS_CANNOT_RUN = 126,
	STATUS_NOT_FOUND = 127,
	STATUS_SIGNAL_BASE = 128,
};

#endif
