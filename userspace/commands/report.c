// SPDX-License-Identifier: GPL-2.0-or-later
/* All that a bug report needs. Each part is printed or says why not, whatever else is missing. */
#define _GNU_SOURCE /* strcasestr(), nftw() */
#include <arpa/inet.h>
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>
#include <xf86drm.h>

#include "commands/commands.h"
#include "display/device.h"

#define CORE_COMPATIBLE "fpga-vga,display-controller-v1"
#define TREE "/sys/firmware/devicetree/base"
#define MAX_PROPERTY 1024
#define MAX_OPEN_DIRECTORIES 16
#define EDID_BYTES_A_LINE 16

/* syslog(2) */
#define SYSLOG_ACTION_READ_ALL 3
#define SYSLOG_ACTION_SIZE_BUFFER 10
#define LOG_LEVEL_WARNING 4

#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

static void print_heading(const char *title)
{
	printf("\n== %s\n", title);
}

/* A null list matches every text. */
static bool mentions(const char *text, const char *const *words)
{
	if (!words)
		return true;
	while (*words && !strcasestr(text, *words))
		words++;
	return *words;
}

/* Prints the lines that have one of @words, in each file that matches @pattern. */
static void print_files(const char *pattern, const char *const *words)
{
	glob_t paths;

	if (glob(pattern, GLOB_NOCHECK, NULL, &paths))
		return;
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		FILE *file = fopen(paths.gl_pathv[i], "r");
		unsigned int printed = 0;
		char line[4096];

		if (!file) {
			printf("%s: (%s)\n", paths.gl_pathv[i], strerror(errno));
			continue;
		}
		while (fgets(line, sizeof(line), file)) {
			if (mentions(line, words)) {
				printf("%s: %.*s\n", paths.gl_pathv[i], (int)strcspn(line, "\n"), line);
				printed++;
			}
		}
		if (!printed)
			printf("%s: (nothing%s%s)\n", paths.gl_pathv[i], words ? " about " : "",
			       words ? words[0] : "");
		fclose(file);
	}
	globfree(&paths);
}

static void print_packages(void)
{
	FILE *file = fopen("/var/lib/dpkg/status", "r");
	char line[256], name[128] = "";

	while (file && fgets(line, sizeof(line), file)) {
		if (sscanf(line, "Package: %127s", name) != 1 && !strncmp(line, "Version:", 8) &&
		    mentions(name, WORDS("vgactl", "fpga-vga", "linux-image", "libdrm2", "u-boot")))
			printf("Package %s:%s", name, line + 8);
	}
	if (file)
		fclose(file);
}

static void print_versions(void)
{
	struct utsname system;

	print_heading("Versions");
	if (!uname(&system))
		printf("Kernel: %s %s %s\n", system.release, system.version, system.machine);
	print_files("/etc/os-release", WORDS("PRETTY_NAME"));
	print_packages();
	print_files("/proc/modules", WORDS(DRIVER_NAME));
}

static size_t read_property(const char *node, const char *name, char value[MAX_PROPERTY + 1])
{
	char path[PATH_MAX];
	size_t size = 0;
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", node, name);
	file = fopen(path, "r");
	if (file) {
		size = fread(value, 1, MAX_PROPERTY, file);
		fclose(file);
	}
	value[size] = '\0';
	return size;
}

static bool is_string_list(const char *value, size_t size)
{
	for (size_t i = 0; i < size; i++)
		if (value[i] ? !isprint((unsigned char)value[i]) : !i || !value[i - 1])
			return false;
	return size && !value[size - 1];
}

/* As in a source file. Addresses are in hexadecimal, and all else in decimal. */
static void print_property(const char *node, const char *name)
{
	char value[MAX_PROPERTY + 1];
	size_t size = read_property(node, name, value);
	/* A limit's four bytes can happen to be letters. */
	bool is_text = is_string_list(value, size) && !strstr(name, "max-");

	printf("\t%s", name);
	for (size_t at = 0; is_text && at < size; at += strlen(value + at) + 1)
		printf("%s\"%s\"", at ? ", " : " = ", value + at);
	for (size_t at = 0; !is_text && at + sizeof(uint32_t) <= size; at += sizeof(uint32_t)) {
		uint32_t cell;

		memcpy(&cell, value + at, sizeof(cell));
		printf(strcmp(name, "reg") != 0 ? "%s%u" : "%s%#x", at ? " " : " = <", ntohl(cell));
	}
	puts(is_text || size < sizeof(uint32_t) ? ";" : ">;");
}

static int is_property(const struct dirent *entry)
{
	return entry->d_type == DT_REG && strcmp(entry->d_name, "name") != 0;
}

static void print_node(const char *node, const char *const *words)
{
	struct dirent **entries;
	int count = scandir(node, &entries, is_property, alphasort);

	printf("%s {\n", node[strlen(TREE)] ? node + strlen(TREE) : "/");
	for (int i = 0; i < count; i++) {
		if (mentions(entries[i]->d_name, words))
			print_property(node, entries[i]->d_name);
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);
	puts("};");
}

/* nftw() has no way to pass a context. */
static unsigned int cores_in_tree;

static int visit_node(const char *path, const struct stat *status, int type, struct FTW *place)
{
	char compatible[MAX_PROPERTY + 1];

	(void)status;
	(void)place;
	if (type != FTW_D)
		return 0;
	read_property(path, "compatible", compatible);
	cores_in_tree += mentions(compatible, WORDS(CORE_COMPATIBLE, "fpga-vga,core"));
	if (mentions(compatible, WORDS("fpga-vga,", "-connector", "adi,adv7")) ||
	    mentions(path, WORDS("/clock-vga", "/reserved-memory/")))
		print_node(path, NULL);
	return 0;
}

static void print_device_tree(void)
{
	char error[MAX_PROPERTY + 1];

	print_heading("Device tree");
	if (access(TREE, F_OK)) {
		printf(TREE ": (%s)\n", strerror(errno));
		return;
	}
	if (read_property(TREE "/chosen", "fpga-vga-error", error))
		printf("The boot loader left the display out: %s\n", error);
	print_node(TREE, WORDS("model", "compatible"));
	print_node(TREE "/chosen", WORDS("fpga-vga", "u-boot,version"));
	nftw(TREE, visit_node, MAX_OPEN_DIRECTORIES, FTW_PHYS);
	if (!cores_in_tree)
		puts("There is no \"" CORE_COMPATIBLE "\" node, so the driver has nothing to bind to.");
}

static void print_system(void)
{
	print_heading("System");
	print_files("/proc/cmdline", NULL);
	print_files("/proc/meminfo", WORDS("Cma", "MemTotal"));
	print_files("/proc/interrupts", WORDS("display", DRIVER_NAME));
	print_files("/sys/class/fpga_manager/*/state", NULL);
	print_files("/sys/class/fpga_bridge/*/state", NULL);
	print_files("/sys/kernel/debug/devices_deferred", NULL);
}

/* The display's messages, and every warning, since the cause may be anywhere. */
static void print_kernel_log(void)
{
	int size = klogctl(SYSLOG_ACTION_SIZE_BUFFER, NULL, 0);
	/* Levels and times make the text longer than the kernel's buffer. */
	char *log = size > 0 ? calloc(2, size + 1) : NULL, *rest = log;

	print_heading("Boot messages");
	if (!log || klogctl(SYSLOG_ACTION_READ_ALL, log, 2 * size) < 0) {
		printf("The kernel's log cannot be read: %s\n", strerror(errno));
		rest = NULL;
	}
	for (char *line; (line = strsep(&rest, "\n"));) {
		char *text = line;
		long level = *line == '<' ? strtol(line + 1, &text, 10) % 8 : LONG_MAX;

		if (level <= LOG_LEVEL_WARNING ||
		    mentions(text, WORDS("Linux version", "fpga", "vga", "drm", "fb0", "cma", "console:",
					 "edid", "hdmi")))
			puts(text + (*text == '>'));
	}
	free(log);
}

static void print_monitor(const struct device *device)
{
	drmModeConnectorPtr connector = drmModeGetConnector(device->fd, device->connector_id);
	drmModePropertyBlobPtr edid = device_edid(device);

	print_heading("Monitor");
	for (int i = 0; connector && i < connector->count_modes; i++) {
		struct mode mode = mode_from_drm(&connector->modes[i]);

		mode_print(stdout, &mode);
	}
	printf("EDID:%s", edid ? "" : " none");
	for (uint32_t i = 0; edid && i < edid->length; i++)
		printf("%c%02x", i % EDID_BYTES_A_LINE ? ' ' : '\n', ((const uint8_t *)edid->data)[i]);
	putchar('\n');
	drmModeFreePropertyBlob(edid);
	drmModeFreeConnector(connector);
}

static bool print_driver(const char *card)
{
	struct core_state state;
	drmVersionPtr version;
	struct device device;
	int error;

	print_heading("Driver");
	if (device_open(&device, card))
		return false;
	printf("device: %s\n", device.path);
	version = drmGetVersion(device.fd);
	if (version)
		printf("driver: %s %d.%d.%d\n", version->name, version->version_major,
		       version->version_minor, version->version_patchlevel);
	drmFreeVersion(version);
	error = core_state_read(device.debugfs, &state);
	if (error)
		printf("The core's state is in debugfs, but %s\n", core_state_advice(error));
	for (unsigned int i = 0; i < state.count; i++)
		printf("%s: %s\n", state.entries[i].key, state.entries[i].value);
	print_monitor(&device);
	close(device.fd);
	return true;
}

int command_report(const struct arguments *arguments)
{
	bool has_device;

	/* What goes wrong is part of the report, so it has to reach the same file. */
	dup2(STDOUT_FILENO, STDERR_FILENO);
	printf("vgactl report%s\n", geteuid() ? ", without root, so parts are missing" : "");
	print_versions();
	print_device_tree();
	print_system();
	print_kernel_log();
	has_device = print_driver(arguments->device);
	print_heading("Self-test");
	if (has_device)
		command_selftest(arguments);
	else
		puts("It needs the driver.");
	return STATUS_OK;
}
