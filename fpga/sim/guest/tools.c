// SPDX-License-Identifier: GPL-2.0-or-later
/* The guest's commands for the simulator. They are one program, which goes by its name. */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "client.h"

#define EXIT_USAGE	2
#define POLL_US		1000

struct tool {
	const char *name, *arguments, *summary;
	/* Returns false if the arguments are wrong. */
	bool (*run)(int count, char **words);
};

static uint32_t number(const char *text, long long lowest, long long highest)
{
	char *end;
	long long value = strtoll(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);

	if (end == text || *end || value < lowest || value > highest)
		errx(EXIT_USAGE, "'%s' is not a number from %lld to %lld", text, lowest, highest);
	return value;
}

static const struct mailbox_message *checked(const struct mailbox_message *answer)
{
	if (answer->status == MAILBOX_FAILED)
		errx(EXIT_FAILURE, "%s", answer->data);
	return answer;
}

static const struct mailbox_message *request(enum mailbox_op op, uint32_t value, const char *text)
{
	return checked(client_call(op, value, text, strlen(text)));
}

/* A monitor takes one capture at a time. The lock lasts until this process ends. */
static void wait_for_turn(void)
{
	char path[64];
	int lock;

	snprintf(path, sizeof(path), "/run/vga-capture-%u.lock", client_monitor);
	lock = open(path, O_RDONLY | O_CREAT, 0644);
	if (lock < 0 || flock(lock, LOCK_EX))
		err(EXIT_FAILURE, "%s", path);
}

static bool capture(int count, char **words)
{
	bool series = count == 3 && !strcmp(words[0], "--frames");

	if (!series && (count != 1 || words[0][0] == '-'))
		return false;
	wait_for_turn();
	request(MAILBOX_CAPTURE, series ? number(words[1], 2, 1000) : 1, words[count - 1]);
	while (request(MAILBOX_CAPTURE_RESULT, 0, "")->status == MAILBOX_AGAIN)
		usleep(POLL_US);
	return true;
}

static bool record(int count, char **words)
{
	if (count == 1 && !strcmp(words[0], "--stop"))
		request(MAILBOX_RECORD, 0, "");
	else if (count == 1 && words[0][0] && words[0][0] != '-')
		request(MAILBOX_RECORD, 0, words[0]);
	else
		return false;
	return true;
}

static bool fault(int count, char **words)
{
	if (count < 1 || count > 2 || words[0][0] == '-')
		return false;
	request(MAILBOX_FAULT, count == 2 ? number(words[1], INT32_MIN, UINT32_MAX) : 1, words[0]);
	return true;
}

static bool edid(int count, char **words)
{
	static char bytes[MAILBOX_DATA_SIZE + 1];
	size_t size = 0;

	if (count != 1)
		return false;
	if (strcmp(words[0], "--unplug") != 0) {
		FILE *file = fopen(words[0], "rb");

		if (!file)
			err(EXIT_FAILURE, "%s", words[0]);
		size = fread(bytes, 1, sizeof(bytes), file);
		fclose(file);
		if (!size || size > MAILBOX_DATA_SIZE)
			errx(EXIT_FAILURE, "%s: an EDID has 1 to %d bytes", words[0], MAILBOX_DATA_SIZE);
	}
	checked(client_call(MAILBOX_EDID, 0, bytes, size));
	return true;
}

static bool stats(int count, char **words)
{
	bool reset = count == 1 && !strcmp(words[0], "--reset");

	if (count && !reset)
		return false;
	fputs(request(MAILBOX_STATS, reset, "")->data, stdout);
	return true;
}

static const struct tool tools[] = {
	{ "vga-capture", "[--frames COUNT] NAME",
	  "Save the next whole frame as NAME.png and NAME.json, or a series from NAME-000.", capture },
	{ "vga-record", "NAME | --stop", "Log a line for each frame in NAME.jsonl.", record },
	{ "vga-fault", "NAME [VALUE]", "Start a fault. A VALUE of 0 ends it.", fault },
	{ "vga-edid", "FILE | --unplug", "Change the monitor's EDID.", edid },
	{ "vga-stats", "[--reset]", "Print the board's counters, and start them again.", stats },
};

/* Takes the options that choose a screen out of the arguments, and returns how many are left. */
static int choose_screen(int argc, char **argv)
{
	int left = 1;

	for (int i = 1; i < argc; i++) {
		if (i + 1 < argc && !strcmp(argv[i], "--monitor"))
			client_monitor |= number(argv[++i], 0, BOARD_MAX_CORES - 1);
		else if (!strcmp(argv[i], "--hdmi"))
			client_monitor |= MAILBOX_HDMI;
		else
			argv[left++] = argv[i];
	}
	return left;
}

int main(int argc, char **argv)
{
	argc = choose_screen(argc, argv);

	for (size_t i = 0; i < sizeof(tools) / sizeof(*tools); i++) {
		const struct tool *tool = &tools[i];
		bool help = argc == 2 && !strcmp(argv[1], "--help");

		if (strcmp(program_invocation_short_name, tool->name) != 0)
			continue;
		if (!help && tool->run(argc - 1, argv + 1))
			return EXIT_SUCCESS;
		fprintf(help ? stdout : stderr, "usage: %s [--monitor 0|1] [--hdmi] %s\n%s\n",
			tool->name, tool->arguments, tool->summary);
		return help ? EXIT_SUCCESS : EXIT_USAGE;
	}
	errx(EXIT_USAGE, "run this through one of its links, such as vga-capture");
}
