// SPDX-License-Identifier: GPL-2.0-or-later
/* vgactl's command line. */
#include <err.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "mode/util.h"

static const char help[] =
	"Usage: vgactl info\n"
	"       vgactl parse SPEC... | --file FILE\n"
	"       vgactl mode SPEC [--image FILE.png] [-- COMMAND...]\n"
	"       vgactl edid SPEC... | --file FILE  -o FILE\n"
	"       vgactl selftest [SPEC] | --limits [--yes]\n"
	"       vgactl report\n"
	"\n"
	"  info      Show the core, the current mode, the real pixel clock and underflows\n"
	"  parse     Print each mode as an X Modeline; needs no device\n"
	"  mode      Show a test card or a picture until COMMAND ends or a key is pressed\n"
	"  edid      Write an EDID for drm.edid_firmware=; the first mode is preferred\n"
	"  selftest  Check interrupt, pixel clock, memory and picture, and name what is wrong;\n"
	"            --limits finds the highest pixel clock and bandwidth that the board holds\n"
	"  report    Print all that a bug report needs, even if the driver did not load\n"
	"\n"
	"  --device CARD       Which of several cores: /dev/dri/card1, card1 or 1\n"
	"  --pi-polarity SIGN  What 1 means in a Raspberry Pi timing: negative or positive\n"
	"  --yes               Send modes outside the monitor's range without asking\n"
	"\n"
	"A SPEC is a mode as you would paste it:\n"
	"  Modeline \"240p\" 6.4 320 336 368 408 240 244 247 262 -hsync -vsync\n"
	"  1024x768@60, 720x576@50i, 1920x1080MR@60   (WxH[M][R][@Hz][i]), NTSC, PAL\n"
	"  any line that holds such figures: a log, a script, a setting, modetest's listing;\n"
	"  fb.modes; MiSTer's video_mode=; the Raspberry Pi's config.txt; a panel-timing node\n"
	"--file reads every mode in a file, such as xorg.conf; \"-\" is standard input.\n"
	"\n"
	"Exit status: 0 done, 1 bad input or failed self-test, 2 usage, 3 device unavailable,\n"
	"4 mode refused; with COMMAND, its status. See vgactl(1).\n";

/* What a subcommand accepts. */
enum {
	NEEDS_MODES = 1 << 0,
	TAKES_SPECS = 1 << 1,
	TAKES_FILE = 1 << 2,
	TAKES_IMAGE = 1 << 3,
	TAKES_COMMAND = 1 << 4,
	NEEDS_OUTPUT = 1 << 5,
	TAKES_DEVICE = 1 << 6,
	TAKES_LIMITS = 1 << 7,
};

static const struct subcommand {
	const char *name;
	int (*run)(const struct arguments *arguments);
	unsigned int accepts;
} subcommands[] = {
	{ "info", command_info, TAKES_DEVICE },
	{ "parse", command_parse, NEEDS_MODES | TAKES_SPECS | TAKES_FILE },
	{ "mode", command_mode, NEEDS_MODES | TAKES_SPECS | TAKES_IMAGE | TAKES_COMMAND | TAKES_DEVICE },
	{ "edid", command_edid, NEEDS_MODES | TAKES_SPECS | TAKES_FILE | NEEDS_OUTPUT },
	{ "selftest", command_selftest, TAKES_SPECS | TAKES_DEVICE | TAKES_LIMITS },
	{ "report", command_report, TAKES_DEVICE },
};

static _Noreturn void PRINTF_LIKE(1, 2) usage_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vwarnx(format, arguments);
	va_end(arguments);
	fputs("Try \"vgactl --help\".\n", stderr);
	exit(STATUS_USAGE);
}

/* Takes "NAME VALUE" or "NAME=VALUE" at *words, if it is there. */
static bool take_value(char ***words, const char *name, const char *what, const char **value)
{
	size_t length = strlen(name);
	const char *word = **words;

	if (strncmp(word, name, length) != 0 || (word[length] && word[length] != '='))
		return false;
	if (*value)
		usage_error("%s is given twice", name);
	*value = word[length] ? word + length + 1 : *++*words;
	if (!*value || !**value)
		usage_error("%s needs %s", name, what);
	return true;
}

static bool take_option(char ***words, unsigned int accepts, struct arguments *arguments)
{
	const struct {
		const char *name;
		unsigned int needs;
		const char *what, **value;
		bool *given;
	} options[] = {
		{ "--file", TAKES_FILE, "a file name", &arguments->file, NULL },
		{ "--image", TAKES_IMAGE, "a file name", &arguments->image, NULL },
		{ "-o", NEEDS_OUTPUT, "a file name", &arguments->output, NULL },
		{ "--output", NEEDS_OUTPUT, "a file name", &arguments->output, NULL },
		{ "--device", TAKES_DEVICE, "a card", &arguments->device, NULL },
		{ "--pi-polarity", TAKES_SPECS, "negative or positive", &arguments->pi_polarity, NULL },
		{ "--limits", TAKES_LIMITS, NULL, NULL, &arguments->limits },
		{ "--yes", TAKES_LIMITS, NULL, NULL, &arguments->yes },
	};

	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		if (!(accepts & options[i].needs))
			continue;
		if (options[i].value && take_value(words, options[i].name, options[i].what, options[i].value))
			return true;
		if (options[i].given && !strcmp(**words, options[i].name)) {
			*options[i].given = true;
			return true;
		}
	}
	return false;
}

/* getopt would take the "-hsync" and "--newmode" of an unquoted SPEC for options. */
static struct arguments read_arguments(const struct subcommand *subcommand, char **words)
{
	struct arguments arguments = { .specs = words };
	unsigned int accepts = subcommand->accepts;
	bool options_ended = false;

	for (; *words; words++) {
		if (!options_ended && !strcmp(*words, "--")) {
			if (accepts & TAKES_COMMAND) {
				arguments.command = words + 1;
				break;
			}
			options_ended = true;
			continue;
		}
		if (!options_ended && take_option(&words, accepts, &arguments))
			continue;
		if (!options_ended && **words == '-' && !strstr(*words, "newmode") &&
		    (!arguments.spec_count || (*words)[1] == '-' || strlen(*words) == 2))
			usage_error("%s has no option %s", subcommand->name, *words);
		arguments.specs[arguments.spec_count++] = *words;
	}
	return arguments;
}

static void check_arguments(const struct subcommand *subcommand, const struct arguments *arguments)
{
	if (arguments->spec_count && !(subcommand->accepts & TAKES_SPECS))
		usage_error("%s takes no arguments", subcommand->name);
	if (arguments->spec_count && arguments->file)
		usage_error("give either SPECs or --file, not both");
	if ((subcommand->accepts & NEEDS_MODES) && !arguments->spec_count && !arguments->file)
		usage_error("%s needs a SPEC", subcommand->name);
	if ((subcommand->accepts & NEEDS_OUTPUT) && !arguments->output)
		usage_error("%s needs -o FILE", subcommand->name);
	if (arguments->command && !*arguments->command)
		usage_error("a COMMAND must follow --");
	if (arguments->pi_polarity && strcmp(arguments->pi_polarity, "negative") != 0 &&
	    strcmp(arguments->pi_polarity, "positive") != 0)
		usage_error("--pi-polarity needs negative or positive, not \"%s\"", arguments->pi_polarity);
	if (arguments->limits && arguments->spec_count)
		usage_error("--limits chooses its own modes, and takes no SPEC");
	if (arguments->yes && !arguments->limits)
		usage_error("--yes belongs to --limits");
}

static bool wants_help(char **words)
{
	if (!strcmp(*words, "help"))
		return true;
	for (; *words && strcmp(*words, "--") != 0; words++)
		if (!strcmp(*words, "--help") || !strcmp(*words, "-h"))
			return true;
	return false;
}

static int run(char **words)
{
	if (wants_help(words)) {
		fputs(help, stdout);
		return STATUS_OK;
	}
	for (size_t i = 0; i < ARRAY_SIZE(subcommands); i++) {
		if (!strcmp(words[0], subcommands[i].name)) {
			struct arguments arguments = read_arguments(&subcommands[i], words + 1);

			check_arguments(&subcommands[i], &arguments);
			return arguments.limits ? command_limits(&arguments) : subcommands[i].run(&arguments);
		}
	}
	usage_error("unknown command \"%s\"", words[0]);
}

int main(int argc, char **argv)
{
	int status;

	if (argc < 2) {
		fputs(help, stderr);
		return STATUS_USAGE;
	}
	/* Keeps results in step with the messages between them, and with a slow test. */
	setvbuf(stdout, NULL, _IOLBF, 0);
	status = run(argv + 1);
	if (fflush(stdout) || ferror(stdout)) {
		warn("standard output");
		return STATUS_FAILED;
	}
	return status;
}
