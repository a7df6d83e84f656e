// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Scans out one plane for a few milliseconds, so that replay.h can count its plans.
 * It judges nothing, and so needs no monitor.
 */
#include "../../model/regs.h"
#include "fabric.h"
#include "monitor.h"

#define WIDTH	640
#define HEIGHT	480
#define RUN_NS	5000000

void monitor_feed(struct monitor *monitor, const uint32_t *samples, size_t count,
		  double first_ns, double last_ns)
{
}

void monitor_advance(struct monitor *monitor, double now_ns)
{
}

unsigned int monitor_ddc(struct monitor *monitor, unsigned int released)
{
	return released;
}

static void ignore_irq(void *context, bool level)
{
}

static void ignore_violation(void *context, const char *message)
{
}

int main(void)
{
	static uint32_t pixels[WIDTH * HEIGHT];
	const struct fabric_config config = {
		.ram = (const uint8_t *)pixels,
		.ram_size = sizeof(pixels),
		.dac_bits = DAC_BITS,
		.reset_mode = RESET_MODE,
		.set_irq = ignore_irq,
		.violation = ignore_violation,
	};
	struct fabric *fabric = fabric_create(&config);

	if (!fabric)
		return 1;
	/* Runs of equal pixels, from noise to whole lines. */
	for (uint32_t i = 0; i < WIDTH * HEIGHT; i++)
		pixels[i] = i / (1 + i / WIDTH % 8 * (i / WIDTH % 64) * 2) * 0x9e3779b1;

	fabric_write(fabric, FVGA_CONTROL, 0);
	fabric_write(fabric, FVGA_PLANE(0) + FVGA_PLANE_CONTROL, FVGA_PLANE_CONTROL_ENABLE);
	fabric_write(fabric, FVGA_PLANE(0) + FVGA_PLANE_LINE, (4 * WIDTH - 1) << 16 | 4 * WIDTH);
	fabric_write(fabric, FVGA_PLANE(0) + FVGA_PLANE_X, (WIDTH - 1) << 16);
	fabric_write(fabric, FVGA_PLANE(0) + FVGA_PLANE_Y, (HEIGHT - 1) << 16);
	fabric_write(fabric, FVGA_PLANE(0) + FVGA_PLANE_X_SCALE, FVGA_PLANE_X_SCALE_STEP);
	fabric_write(fabric, FVGA_PLANE(0) + FVGA_PLANE_Y_SCALE, FVGA_PLANE_Y_SCALE_STEP);
	fabric_write(fabric, FVGA_COLOUR, 0);
	fabric_write(fabric, FVGA_COMMIT, FVGA_COMMIT_PRIMARY | FVGA_COMMIT_COLOUR);
	fabric_write(fabric, FVGA_CONTROL, FVGA_CONTROL_ENABLE);

	fabric_run_until(fabric, RUN_NS);
	fabric_destroy(fabric);
	return 0;
}
