// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "commands/commands.h"
#include "commands/input.h"
#include "display/device.h"

extern char **environ;

/* Blocks the signals that end a program, and SIGCHLD, so that they can be waited for. */
static void block_signals(sigset_t *blocked, sigset_t *previous)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGCHLD };

	sigemptyset(blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(blocked, signals[i]);
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, blocked, previous);
}

static int run_command(char **command)
{
	posix_spawnattr_t attributes;
	sigset_t blocked, previous;
	siginfo_t received;
	int error, status;
	pid_t child;

	block_signals(&blocked, &previous);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &previous);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	error = posix_spawnp(&child, command[0], NULL, &attributes, command, environ);
	posix_spawnattr_destroy(&attributes);
	if (error) {
		errno = error;
		warn("%s", command[0]);
		return error == ENOENT ? STATUS_NOT_FOUND : STATUS_CANNOT_RUN;
	}

	/* The terminal signals the command itself; pass on only what another process sent. */
	while (!waitpid(child, &status, WNOHANG))
		if (sigwaitinfo(&blocked, &received) > 0 && received.si_code == SI_USER)
			kill(child, received.si_signo);
	return WIFSIGNALED(status) ? STATUS_SIGNAL_BASE + WTERMSIG(status) : WEXITSTATUS(status);
}

/* The end of the input is no key: "vgactl mode SPEC &" in a script holds until it is killed. */
static int wait_for_input_or_signal(int signal_fd, bool use_input)
{
	struct pollfd sources[] = { { .fd = signal_fd, .events = POLLIN },
				    { .fd = use_input ? STDIN_FILENO : -1, .events = POLLIN } };
	struct signalfd_siginfo received;
	char key;

	while (poll(sources, ARRAY_SIZE(sources), -1) > 0) {
		if (sources[0].revents && read(signal_fd, &received, sizeof(received)) > 0 &&
		    received.ssi_signo != SIGCHLD)
			return STATUS_SIGNAL_BASE + received.ssi_signo;
		if (sources[1].revents) {
			if (read(STDIN_FILENO, &key, 1) > 0)
				return STATUS_OK;
			sources[1].fd = -1;
		}
	}
	warn("poll");
	return STATUS_FAILED;
}

static int wait_for_key(void)
{
	pid_t foreground = tcgetpgrp(STDIN_FILENO);
	/* Touching the terminal would stop a background job. */
	bool in_background = foreground > 0 && foreground != getpgrp();
	struct termios saved, raw;
	bool has_terminal = !in_background && !tcgetattr(STDIN_FILENO, &saved);
	sigset_t blocked;
	int signal_fd, status;

	block_signals(&blocked, NULL);
	signal_fd = signalfd(-1, &blocked, 0);
	if (signal_fd < 0)
		err(STATUS_FAILED, "signalfd");
	if (has_terminal) {
		raw = saved;
		raw.c_lflag &= ~(ICANON | ECHO);
		raw.c_cc[VMIN] = 1;
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &raw);
		fputs("Press a key to end.\n", stderr);
	}
	status = wait_for_input_or_signal(signal_fd, !in_background);
	if (has_terminal)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved);
	close(signal_fd);
	return status;
}

static enum exit_status show(const char *card, const struct mode *mode, const struct picture *image)
{
	struct picture picture;
	struct device device;
	enum exit_status status = device_open_as_master(&device, card);

	if (!status)
		status = device_new_picture(&device, mode, &picture);
	if (status)
		return status;
	if (image->pixels)
		picture_centre(&picture, image);
	else
		picture_draw_test_card(&picture);
	status = device_show(&device, mode, &picture);
	picture_free(&picture);
	return status;
}

int command_mode(const struct arguments *arguments)
{
	struct picture image = { 0 };
	enum exit_status status;
	struct mode mode;

	if (!input_modes(arguments, &mode, 1) ||
	    (arguments->image && !picture_load_png(&image, arguments->image)))
		return STATUS_FAILED;
	status = show(arguments->device, &mode, &image);
	picture_free(&image);
	if (status)
		return status;
	if (arguments->command)
		return run_command(arguments->command);

	mode_print(stdout, &mode);
	mode_print_rates(stdout, &mode);
	fflush(stdout);
	return wait_for_key();
}
