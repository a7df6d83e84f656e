// SPDX-License-Identifier: GPL-2.0-or-later
/* libFuzzer's entry: any bytes are safe to parse, and each mode found survives print-then-parse. */
#undef NDEBUG
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "mode/edid.h"
#include "mode/text.h"
#include "syntax/parse.h"

static void parse_bytes(const void *data, size_t size, bool is_spec, const struct parse_sink *sink)
{
	const struct parse_options options = { .is_spec = is_spec };
	const char *error;
	char *text = text_decode(data, size, &error);

	if (text)
		parse_text(text, &options, sink);
	free(text);
}

static void check_error(void *context, unsigned int line, const char *message)
{
	(void)context;
	assert(line && *message);
}

static void keep_mode(void *kept, const struct mode *mode)
{
	*(struct mode *)kept = *mode;
}

static void check_mode(void *context, const struct mode *mode)
{
	uint8_t edid[EDID_MAX_BLOCKS * EDID_BLOCK_SIZE];
	char line[2 * REASON_SIZE] = "", reason[REASON_SIZE];
	struct mode again = { 0 };
	const struct parse_sink sink = { keep_mode, check_error, check_error, &again };
	FILE *out = fmemopen(line, sizeof(line), "w");

	(void)context;
	assert(out);
	mode_print(out, mode);
	fclose(out);
	parse_bytes(line, strlen(line), true, &sink);
	assert(strcmp(again.name, mode->name) == 0);
	assert(mode_same_timing(&again, mode));

	if (edid_can_hold(mode, reason))
		edid_build(mode, 1, edid);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const struct parse_sink sink = { check_mode, check_error, check_error, NULL };

	parse_bytes(data, size, false, &sink);
	parse_bytes(data, size, true, &sink);
	return 0;
}
