// SPDX-License-Identifier: GPL-2.0-or-later
/* Stands between the RTL and what watches its pins, by --wrap, and sums all that it sees. */
#include <zlib.h>

#include "adv7513.h"
#include "monitor.h"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
typeof(monitor_feed) __real_monitor_feed;
typeof(monitor_ddc) __real_monitor_ddc;
typeof(adv7513_feed) __real_adv7513_feed;
typeof(adv7513_wires) __real_adv7513_wires;

unsigned long pin_digest;

static void add(const void *bytes, size_t size)
{
	pin_digest = crc32_z(pin_digest, bytes, size);
}

void __wrap_monitor_feed(struct monitor *monitor, const uint32_t *samples, size_t count,
			 double first_ns, double last_ns)
{
	add(samples, count * sizeof(*samples));
	add(&first_ns, sizeof(first_ns));
	__real_monitor_feed(monitor, samples, count, first_ns, last_ns);
}

unsigned int __wrap_monitor_ddc(struct monitor *monitor, unsigned int released)
{
	add(&released, sizeof(released));
	return __real_monitor_ddc(monitor, released);
}

void __wrap_adv7513_feed(struct adv7513 *chip, const uint32_t *samples, size_t count,
			 double first_ns, double period_ns)
{
	add(samples, count * sizeof(*samples));
	__real_adv7513_feed(chip, samples, count, first_ns, period_ns);
}

unsigned int __wrap_adv7513_wires(struct adv7513 *chip, double ns, unsigned int released)
{
	add(&ns, sizeof(ns));
	add(&released, sizeof(released));
	return __real_adv7513_wires(chip, ns, released);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
