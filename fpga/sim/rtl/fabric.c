// SPDX-License-Identifier: GPL-2.0-or-later
/* The RTL back end: runs the clocks, cycle by cycle, and connects the models to the design. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../hdmi/adv7513.h"
#include "bench.h"
#include "design.h"
#include "monitor.h"
#include "pll.h"
#include "sdram.h"

#define BUS_PLL_LOCK_NS	10000
/* No boot loader hands over sooner, and by then the test card is on. */
#define POWER_UP_NS	1000000
#define HPS_RESET_NS	1000
#define HANG_CYCLES	10000
#define BATCH_SAMPLES	4096

#define OSCILLATOR_PERIOD_NS	20
/* Far longer than the reconfiguration core takes to come to rest. */
#define RECONFIG_SETTLE_NS	20000

struct fabric {
	struct sim sim;
	struct design *design;
	struct bridge bridge;
	struct sdram sdram;
	struct pll pll;
	struct adv7513 *hdmi;
	unsigned int ddc_released, hdmi_released;

	/* The oscillator's cycles are left out while all that it clocks is at rest. */
	bool sequencer_busy;
	uint64_t oscillator_until_ns, next_reconfig_clock_ns;

	/* Sample i of the batch is taken at first_ns + i period_ns. */
	double pixel_hz, period_ns, first_ns, next_pixel_ns;
	int count;
	uint32_t samples[BATCH_SAMPLES], hdmi_samples[BATCH_SAMPLES];
};

/* The instance that is being evaluated: DPI calls carry no context. */
static struct fabric *current;

static void flush_samples(struct fabric *fabric)
{
	if (!fabric->count)
		return;
	monitor_feed(fabric->sim.config.monitor, fabric->samples, fabric->count, fabric->first_ns,
		     fabric->first_ns + (fabric->count - 1) * fabric->period_ns);
	adv7513_feed(fabric->hdmi, fabric->hdmi_samples, fabric->count, fabric->first_ns,
		     fabric->period_ns);
	fabric->first_ns = fabric->next_pixel_ns;
	fabric->count = 0;
}

static void wake_oscillator(struct fabric *fabric)
{
	fabric->oscillator_until_ns = fabric->sequencer_busy ? UINT64_MAX :
				      fabric->sim.now_ns + RECONFIG_SETTLE_NS;
}

static void follow_pll(struct fabric *fabric)
{
	double hz = pll_output_hz(&fabric->pll);

	design_set_level(fabric->design, DESIGN_PIXEL_PLL_LOCKED, pll_is_locked(&fabric->pll));
	wake_oscillator(fabric);
	if (hz == fabric->pixel_hz)
		return;
	flush_samples(fabric);
	fabric->pixel_hz = hz;
	fabric->period_ns = hz > 0 ? 1e9 / hz : INFINITY;
	fabric->first_ns = (double)fabric->sim.now_ns + fabric->period_ns;
	fabric->next_pixel_ns = fabric->first_ns;
}

static void update_ddc(struct fabric *fabric)
{
	unsigned int wires = monitor_ddc(fabric->sim.config.monitor, fabric->ddc_released);
	unsigned int held = fabric->ddc_released & ~wires;

	design_set_level(fabric->design, DESIGN_SCL_HELD, held & MONITOR_SCL);
	design_set_level(fabric->design, DESIGN_SDA_HELD, held & MONITOR_SDA);
}

static void update_hdmi_bus(struct fabric *fabric)
{
	unsigned int wires = adv7513_wires(fabric->hdmi, (double)fabric->sim.now_ns,
					   fabric->hdmi_released);
	unsigned int held = fabric->hdmi_released & ~wires;

	design_set_level(fabric->design, DESIGN_HDMI_SCL_HELD, held & MONITOR_SCL);
	design_set_level(fabric->design, DESIGN_HDMI_SDA_HELD, held & MONITOR_SDA);
}

/* Those that come before the bus cycle at now_ns. */
static inline void run_other_clocks(struct fabric *fabric)
{
	while (fabric->next_pixel_ns <= (double)(int64_t)fabric->sim.now_ns) {
		fabric->samples[fabric->count] = design_pixel_cycle(fabric->design);
		fabric->hdmi_samples[fabric->count++] = design_hdmi_sample(fabric->design);
		fabric->next_pixel_ns = fabric->first_ns + fabric->count * fabric->period_ns;
		if (fabric->count == BATCH_SAMPLES)
			flush_samples(fabric);
	}
	if (fabric->sim.now_ns >= fabric->pll.lock_due_ns) {
		pll_settle(&fabric->pll);
		follow_pll(fabric);
	}
	if (fabric->sim.now_ns < fabric->oscillator_until_ns &&
	    fabric->sim.now_ns % OSCILLATOR_PERIOD_NS == 0)
		design_oscillator_cycle(fabric->design);
}

static void step(struct fabric *fabric)
{
	fabric->sim.now_ns += BUS_PERIOD_NS;
	run_other_clocks(fabric);
	design_bus_cycle(fabric->design);
}

/* How many bus cycles, from the one at now_ns, come before any other clock's and before end_ns. */
static inline unsigned int undisturbed_cycles(const struct fabric *fabric, uint64_t end_ns)
{
	uint64_t now_ns = fabric->sim.now_ns;

	if (now_ns < fabric->oscillator_until_ns)
		return 1;
	if (fabric->pll.lock_due_ns < end_ns)
		end_ns = fabric->pll.lock_due_ns;
	if (fabric->next_pixel_ns < (double)(int64_t)end_ns)
		end_ns = (int64_t)fabric->next_pixel_ns;
	return end_ns > now_ns ? (end_ns - now_ns + BUS_PERIOD_NS - 1) / BUS_PERIOD_NS : 1;
}

/* As step(), but an idle bus side goes on until the next pixel. */
static inline void stride(struct fabric *fabric, uint64_t end_ns)
{
	uint64_t idle;

	fabric->sim.now_ns += BUS_PERIOD_NS;
	run_other_clocks(fabric);
	idle = design_idle_bus_cycles(fabric->design, undisturbed_cycles(fabric, end_ns));
	if (idle)
		fabric->sim.now_ns += (idle - 1) * BUS_PERIOD_NS;
	else
		design_bus_cycle(fabric->design);
}

struct fabric *fabric_create(const struct fabric_config *config)
{
	struct fabric *fabric;

	/* Each is a different bitstream, and so a different build. */
	if (config->dac_bits != DAC_BITS || config->reset_mode != RESET_MODE) {
		config->violation(config->context,
				  "the RTL was built for another DAC width or reset mode");
		return NULL;
	}
	fabric = calloc(1, sizeof(*fabric));
	if (!fabric)
		return NULL;

	fabric->sim = (struct sim){ .config = *config, .random = 1 };
	fabric->bridge.sim = &fabric->sim;
	fabric->sdram.sim = &fabric->sim;
	fabric->pll.sim = &fabric->sim;
	fabric->ddc_released = MONITOR_SCL | MONITOR_SDA;
	fabric->hdmi_released = MONITOR_SCL | MONITOR_SDA;
	fabric->hdmi = adv7513_create(&(struct adv7513_config){ config->context, config->violation });
	fabric->next_pixel_ns = INFINITY;

	current = fabric;
	fabric->design = design_create();
	design_set_level(fabric->design, DESIGN_BARE, config->bare);
	follow_pll(fabric);
	while (fabric->sim.now_ns < BUS_PLL_LOCK_NS)
		step(fabric);
	design_set_level(fabric->design, DESIGN_BUS_PLL_LOCKED, true);
	return fabric;
}

void fabric_destroy(struct fabric *fabric)
{
	design_destroy(fabric->design);
	adv7513_destroy(fabric->hdmi);
	free(fabric);
}

struct adv7513 *fabric_hdmi(struct fabric *fabric)
{
	return fabric->hdmi;
}

void fabric_run_until(struct fabric *fabric, uint64_t ns)
{
	if (fabric->sim.now_ns >= ns)
		return;

	current = fabric;
	while (fabric->sim.now_ns < ns)
		stride(fabric, ns);
	flush_samples(fabric);
	monitor_advance(fabric->sim.config.monitor, (double)fabric->sim.now_ns);
	adv7513_advance(fabric->hdmi, (double)fabric->sim.now_ns);
}

static void reset_hps(struct fabric *fabric, bool level)
{
	bridge_start(&fabric->bridge, NULL, NULL);
	fabric->bridge.in_reset = level;
	design_set_level(fabric->design, DESIGN_BRIDGE_BUSY, level);
	design_set_level(fabric->design, DESIGN_HPS_RESET, level);
}

bool fabric_transfer(struct fabric *fabric, struct bridge_burst *write, struct bridge_burst *read,
		     unsigned int cycles)
{
	fabric_run_until(fabric, POWER_UP_NS);
	/* Only an HPS that has left reset makes an access. */
	if (fabric->bridge.in_reset) {
		fabric_run_until(fabric, fabric->sim.now_ns + HPS_RESET_NS);
		reset_hps(fabric, false);
	}
	/* The monitor's EDID or its fault may have changed since the wires did. */
	update_ddc(fabric);

	current = fabric;
	bridge_start(&fabric->bridge, write, read);
	design_set_level(fabric->design, DESIGN_BRIDGE_BUSY, true);
	for (; cycles && bridge_busy(&fabric->bridge); cycles--)
		step(fabric);
	design_set_level(fabric->design, DESIGN_BRIDGE_BUSY, bridge_busy(&fabric->bridge));
	return !bridge_busy(&fabric->bridge);
}

static uint32_t access_word(struct fabric *fabric, bool write, uint32_t offset, uint32_t value)
{
	struct bridge_burst word = {
		.id = sim_random(&fabric->sim) & 0xfff,
		.address = offset,
		.size = BRIDGE_SIZE_WORD,
		.burst = BRIDGE_BURST_INCR,
		.strobes = { 0xf },
		.data = { value },
	};

	if (!fabric_transfer(fabric, write ? &word : NULL, write ? NULL : &word, HANG_CYCLES)) {
		sim_violation(&fabric->sim, "lightweight bridge: no answer at 0x%x; the CPU hangs",
			      offset);
		bridge_start(&fabric->bridge, NULL, NULL);
	}
	return word.data[0];
}

uint32_t fabric_read(struct fabric *fabric, uint32_t offset)
{
	return access_word(fabric, false, offset, 0);
}

void fabric_write(struct fabric *fabric, uint32_t offset, uint32_t value)
{
	access_word(fabric, true, offset, value);
}

/* There is no "mem-error": the Avalon port has no way to signal one. */
bool fabric_set_fault(struct fabric *fabric, const char *name, uint32_t value)
{
	if (!strcmp(name, "mem-slow")) {
		fabric->sdram.extra_latency_ns = value;
	} else if (!strcmp(name, "mem-stall")) {
		fabric->sdram.stall_ns = value * 1000ull;
		fabric->sdram.stall_origin_ns = fabric->sim.now_ns;
	} else if (!strcmp(name, "mem-dead")) {
		fabric->sdram.dead = value;
	} else if (!strcmp(name, "pll-no-lock")) {
		pll_set_no_lock(&fabric->pll, value);
	} else if (!strcmp(name, "pll-lose-lock")) {
		fabric->pll.lock_lost = value;
	} else if (!strcmp(name, "pll-wrong")) {
		fabric->pll.error_ppm = (int32_t)value;
	} else if (!strcmp(name, "key-reset")) {
		design_set_level(fabric->design, DESIGN_KEY_PRESSED, value != 0);
	} else if (!strcmp(name, "hps-reset")) {
		reset_hps(fabric, value);
	} else if (adv7513_set_fault(fabric->hdmi, name, value)) {
		update_hdmi_bus(fabric);
	} else {
		return false;
	}
	follow_pll(fabric);
	return true;
}

uint64_t fabric_now_ns(const struct fabric *fabric)
{
	return fabric->sim.now_ns;
}

unsigned int fabric_leds(const struct fabric *fabric)
{
	return design_leds(fabric->design);
}

unsigned int fabric_pending_bursts(const struct fabric *fabric)
{
	return fabric->sdram.pending;
}

/* The models' imports, in DPI's C types. */

void dpi_violation(const char *message)
{
	sim_violation(&current->sim, "%s", message);
}

void dpi_irq_changed(uint8_t level)
{
	current->sim.config.set_irq(current->sim.config.context, level);
}

void dpi_ddc_changed(uint8_t scl_low, uint8_t sda_low)
{
	current->ddc_released = (scl_low ? 0 : MONITOR_SCL) | (sda_low ? 0 : MONITOR_SDA);
	update_ddc(current);
}

void dpi_hdmi_bus_changed(uint8_t scl_low, uint8_t sda_low)
{
	current->hdmi_released = (scl_low ? 0 : MONITOR_SCL) | (sda_low ? 0 : MONITOR_SDA);
	update_hdmi_bus(current);
}

void dpi_sequencer_changed(uint8_t busy)
{
	current->sequencer_busy = busy;
	wake_oscillator(current);
}

void dpi_reconfig_clock(void)
{
	uint64_t *next_ns = &current->next_reconfig_clock_ns;

	if (current->sim.now_ns >= *next_ns) {
		*next_ns = current->sim.now_ns + OSCILLATOR_PERIOD_NS;
	} else if (*next_ns != UINT64_MAX) {
		sim_violation(&current->sim, "PLL: the reconfiguration core runs above 50 MHz");
		*next_ns = UINT64_MAX;
	}
}

void dpi_pll_configure(int post_divider, int n, int m, const char *k, int c)
{
	const struct pll_setting setting = {
		.n = n, .m = m, .k = strtoul(k, NULL, 10), .c = c,
		.bandwidth = 7, .charge_pump = 2, .post_divider = post_divider,
	};

	pll_configure(&current->pll, &setting);
}

void dpi_pll_write(int address, int value)
{
	pll_write(&current->pll, address, value);
	follow_pll(current);
}

void dpi_pll_reset(uint8_t level)
{
	pll_reset(&current->pll, level);
	follow_pll(current);
}

int dpi_sdram_clock(uint8_t valid, long long command, uint8_t listening)
{
	return sdram_clock(&current->sdram, valid, command, listening);
}

long long dpi_sdram_data(int half)
{
	return current->sdram.data[half];
}

void dpi_bridge_write_clock(uint8_t awready, uint8_t wready, uint8_t bvalid, int bid, int bresp)
{
	const struct bridge_response response = { .valid = bvalid, .id = bid, .resp = bresp };

	bridge_write_clock(&current->bridge, awready, wready, &response);
}

void dpi_bridge_read_clock(uint8_t arready, uint8_t rvalid, int rid, int rresp, uint8_t rlast,
			   int rdata)
{
	const struct bridge_response response = {
		.valid = rvalid, .id = rid, .resp = rresp, .last = rlast, .data = rdata,
	};

	bridge_read_clock(&current->bridge, arready, &response);
}

int dpi_bridge_signal(int signal)
{
	return current->bridge.signals[signal];
}
