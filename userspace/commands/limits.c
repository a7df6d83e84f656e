// SPDX-License-Identifier: GPL-2.0-or-later
/* "selftest --limits": raises the pixel clock, and then the bandwidth, until the board fails. */
#include <ctype.h>
#include <err.h>
#include <math.h>
#include <signal.h>

#include "commands/commands.h"
#include "display/monitor.h"
#include "display/scanout.h"
#include "display/trial.h"

/* What the build accepts for MAX_PIXEL_KHZ and MAX_BANDWIDTH_MB. */
#define MIN_CLOCK_KHZ 25175
#define MAX_CLOCK_KHZ 297000
#define MIN_BANDWIDTH 101e6

/* So little that memory has no part in a failure of the clock. */
#define LIGHT_BANDWIDTH 50e6
/* Small steps, so that the core never runs far beyond what it holds. */
#define STEP 1.25
#define PRECISION 1.01
#define SEARCH_FIELDS 6
#define PROOF_FIELDS 60
/* For heat, and for other users of the memory. */
#define CLOCK_MARGIN 0.95
#define BANDWIDTH_MARGIN 0.9

struct search {
	struct trial_bench bench;
	struct monitor_range range;
	bool may_leave_range;
	sigset_t signals; /* those that end the search */
	unsigned int planes;
};

struct quantity {
	const char *name, *unit;
	const char *bound; /* what sets the highest value to try */
	double per_unit;
	struct trial (*plan)(const struct search *search, double value);
};

struct limit {
	double holds; /* 0 if not even the lowest value does */
	double fails; /* 0 if no value that was tried does */
	bool is_cut_short; /* by the monitor's range */
};

static struct trial plan_clock(const struct search *search, double khz)
{
	return trial_plan(&search->bench, khz, LIGHT_BANDWIDTH, 1);
}

static double bandwidth_per_khz(const struct search *search)
{
	return 1e3 * TRIAL_MAX_DUTY * search->planes * search->bench.device.format->bytes;
}

static struct trial plan_bandwidth(const struct search *search, double bytes)
{
	return trial_plan(&search->bench, bytes / bandwidth_per_khz(search), bytes, search->planes);
}

static const struct quantity pixel_clock = { "pixel clock", "MHz", "the build's range", 1e3, plan_clock };
static const struct quantity bandwidth = { "bandwidth", "MB/s", "the pixel clock", 1e6, plan_bandwidth };

/* Asks at the start, since the trials hide the console. The end of the input means no. */
static bool ask_to_leave_range(const struct search *search, bool answer_is_yes)
{
	struct mode slowest = plan_clock(search, MIN_CLOCK_KHZ).mode;
	struct mode fastest = plan_clock(search, MAX_CLOCK_KHZ).mode;
	char answer[64];

	if (monitor_takes(&search->range, &slowest) && monitor_takes(&search->range, &fastest))
		return false;
	fprintf(stderr,
		"Warning: the whole test needs modes of %.1f to %.1f kHz and up to %.0f MHz, which %s\n"
		"outside the monitor's range and can damage %s. The test needs no monitor, so\n"
		"switch it off. With \"no\", the test keeps to %s.\n"
		"Send modes outside the range? [y/N] ",
		mode_line_rate(&slowest) / 1e3, mode_line_rate(&fastest) / 1e3, fastest.clock_khz / 1e3,
		search->range.source == RANGE_UNKNOWN ? "may be" : "go",
		search->range.source == RANGE_TELEVISION ? "a television" : "an old monitor",
		search->range.source == RANGE_UNKNOWN ? "the present line and field rates" : "the range");
	if (!answer_is_yes && fgets(answer, sizeof(answer), stdin))
		return tolower((unsigned char)answer[0]) == 'y';
	fputs(answer_is_yes ? "yes\n" : "no\n", stderr);
	return answer_is_yes;
}

static bool may_send(const struct search *search, const struct mode *mode)
{
	return search->may_leave_range || monitor_takes(&search->range, mode);
}

static bool was_interrupted(const struct search *search)
{
	sigset_t pending;

	sigpending(&pending);
	for (int number = 1; number < NSIG; number++)
		if (sigismember(&pending, number) == 1 && sigismember(&search->signals, number) == 1)
			return true;
	return false;
}

static enum trial_result try(struct search *search, const struct quantity *quantity, double value,
			     unsigned int fields)
{
	struct trial trial = quantity->plan(search, value);
	char reason[REASON_SIZE];
	enum trial_result result;

	if (was_interrupted(search))
		return TRIAL_BROKEN;
	result = trial_run(&search->bench, &trial, fields, reason);
	if (result == TRIAL_BROKEN)
		return result;
	printf("%-5s  %s %.1f %s, at %.1f kHz, for %u frames", result == TRIAL_HOLDS ? "holds" : "fails",
	       quantity->name, value / quantity->per_unit, quantity->unit,
	       mode_line_rate(&trial.mode) / 1e3, fields);
	if (result == TRIAL_FAILS)
		printf(": %s", reason);
	putchar('\n');
	return result;
}

/* Steps up to the first value that fails or may not be sent, and then halves the gap. */
static bool find_edge(struct search *search, const struct quantity *quantity, double min, double max,
		      struct limit *limit)
{
	double value = min, ceiling = 0;

	while (ceiling ? limit->holds && ceiling > limit->holds * PRECISION : limit->holds < max) {
		struct trial trial = quantity->plan(search, value);
		bool is_sent = may_send(search, &trial.mode);
		enum trial_result result = TRIAL_FAILS;

		if (is_sent)
			result = try(search, quantity, value, SEARCH_FIELDS);
		if (result == TRIAL_BROKEN)
			return false;
		if (result == TRIAL_HOLDS) {
			limit->holds = value;
		} else {
			ceiling = value;
			limit->fails = is_sent ? value : 0;
			limit->is_cut_short = !is_sent;
		}
		value = ceiling ? (limit->holds + ceiling) / 2 : fmin(value * STEP, max);
	}
	return true;
}

/* Near the edge, errors are rare, so the result has to hold for longer. */
static bool find_limit(struct search *search, const struct quantity *quantity, double min, double max,
		       struct limit *limit)
{
	enum trial_result result = TRIAL_FAILS;

	*limit = (struct limit){ 0 };
	if (!find_edge(search, quantity, min, max, limit))
		return false;
	while (limit->holds >= min) {
		struct trial trial = quantity->plan(search, limit->holds);

		if (may_send(search, &trial.mode))
			result = try(search, quantity, limit->holds, PROOF_FIELDS);
		if (result != TRIAL_FAILS)
			return result == TRIAL_HOLDS;
		*limit = (struct limit){ .holds = limit->holds * CLOCK_MARGIN, .fails = limit->holds };
	}
	if (limit->is_cut_short)
		warnx("no mode of the test is in the monitor's range, so nothing was found");
	else
		warnx("the board does not hold the lowest %s; \"vgactl selftest\" names the likely cause",
		      quantity->name);
	return false;
}

/* With no failure, the search knows only a floor, which is no reason to lower a setting. */
static double conclude(const struct quantity *quantity, const struct limit *limit, double margin,
		       double min, double present)
{
	double setting = fmax(limit->holds * margin, min);

	printf("Highest %s: %s%.1f %s", quantity->name, limit->fails ? "" : "at least ",
	       limit->holds / quantity->per_unit, quantity->unit);
	if (limit->fails) {
		printf("; %.1f fails.\n", limit->fails / quantity->per_unit);
		return setting;
	}
	printf(", where %s ends the test.%s\n",
	       limit->is_cut_short ? "the monitor's range" : quantity->bound,
	       present > setting ? " The present setting stays." : "");
	return fmax(setting, present);
}

static bool find_limits(struct search *search)
{
	const struct core_state *state = &search->bench.start;
	double khz = core_state_number(state, KEY_MAX_CLOCK_HZ) / 1e3, safe_khz = khz, bytes;
	bool has_crc = core_state_has_feature(state, "crc");
	struct limit clock, memory;

	if (has_crc) {
		if (!find_limit(search, &pixel_clock, MIN_CLOCK_KHZ, MAX_CLOCK_KHZ, &clock))
			return false;
		safe_khz = clock.holds * CLOCK_MARGIN;
	}
	bytes = safe_khz * bandwidth_per_khz(search);
	if (!find_limit(search, &bandwidth, fmin(MIN_BANDWIDTH, bytes), bytes, &memory))
		return false;

	putchar('\n');
	if (has_crc)
		khz = conclude(&pixel_clock, &clock, CLOCK_MARGIN, MIN_CLOCK_KHZ, khz);
	else
		puts("The pixel clock was not tested, since the core was built without its CRC unit.");
	bytes = conclude(&bandwidth, &memory, BANDWIDTH_MARGIN, MIN_BANDWIDTH,
			 core_state_number(state, KEY_MAX_BANDWIDTH));
	printf("The test sees neither the DAC nor every path in the core, so a clock above the one that\n"
	       "the bitstream met timing for needs a new bitstream. With a margin, the settings are:\n"
	       "MAX_PIXEL_KHZ=%.0f MAX_BANDWIDTH_MB=%.0f\n", floor(khz), floor(bytes / 1e6));
	return true;
}

static enum exit_status prepare(struct search *search, const struct arguments *arguments)
{
	struct trial_bench *bench = &search->bench;
	enum exit_status status = device_open_to_test(&bench->device, arguments->device, &bench->start);

	if (status)
		return status;
	if (!device_safe_mode(&bench->device, &bench->first_mode))
		return STATUS_FAILED;
	search->planes = bench->device.overlay_id ? TRIAL_PLANES : 1;
	search->range = monitor_range(&bench->device, &bench->start, &bench->first_mode);
	printf("Monitor's range: ");
	monitor_print_range(stdout, &search->range);
	search->may_leave_range = ask_to_leave_range(search, arguments->yes);
	return STATUS_OK;
}

int command_limits(const struct arguments *arguments)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	struct search search = { 0 };
	enum exit_status status = prepare(&search, arguments);
	const struct device *device = &search.bench.device;
	uint32_t gamma;

	if (status)
		return status;
	/* A signal takes effect between trials, when the driver has its own limits back. */
	sigemptyset(&search.signals);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&search.signals, signals[i]);
	sigprocmask(SIG_BLOCK, &search.signals, NULL);

	gamma = scanout_bypass_gamma(device);
	status = find_limits(&search) ? STATUS_OK : STATUS_FAILED;
	trial_finish(&search.bench);
	scanout_restore_gamma(device, gamma);
	sigprocmask(SIG_UNBLOCK, &search.signals, NULL);
	return status;
}
