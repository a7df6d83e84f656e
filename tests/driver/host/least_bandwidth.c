// SPDX-License-Identifier: GPL-2.0-or-later
/* The driver's check of the planes' traffic, for ctypes. */
#include <drm/drm_modes.h>

#include "fpga_vga_traffic.h"
#include "fpga_vga_window.h"

/* The lowest limit under which a board's driver accepts the windows, or 0 if it never does. */
u32 least_bandwidth(const struct drm_display_mode *mode, const struct fvga_window *windows,
		    u32 cursor_width)
{
	const struct fvga_window *const both[] = { &windows[0], &windows[1] };
	struct fvga_limits limits = {
		.bus_bytes = 16,
		.planes = {
			{ .formats = 0xffff, .buffer_bytes = 16384 },
			{ .formats = 0xfdff, .buffer_bytes = 16384 },
			{ .formats = 0x4, .buffer_bytes = 4096 },
		},
	};
	u32 refused = 0, accepted = ~0U;
	struct fvga_reason why;

	for (int id = 0; id < FVGA_CURSOR; id++)
		if (windows[id].control &&
		    fvga_traffic_check_lines(&limits, id, &windows[id], mode, &why))
			return 0;

	while (accepted - refused > 1) {
		limits.max_bandwidth = refused + (accepted - refused) / 2;
		if (fvga_traffic_check(&limits, mode, both, cursor_width, &why))
			refused = limits.max_bandwidth;
		else
			accepted = limits.max_bandwidth;
	}
	return accepted;
}
