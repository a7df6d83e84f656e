// SPDX-License-Identifier: GPL-2.0-or-later
#include "commands/input.h"

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "mode/text.h"
#include "syntax/lexer.h"
#include "syntax/parse.h"

/* One file or one SPEC. */
struct source {
	const char *file;
	char prefix[24]; /* says which SPEC, where there are several */
	unsigned long modes, errors;
	struct parse_options options;
	void (*found)(void *context, const struct mode *mode);
	void *context;
};

static void on_mode(void *context, const struct mode *mode)
{
	struct source *source = context;

	source->modes++;
	source->found(source->context, mode);
}

static void tell(const struct source *source, unsigned int line, const char *kind, const char *message)
{
	if (source->file)
		warnx("%s: line %u: %s%s", source->file, line, kind, message);
	else
		warnx("%sline %u: %s%s", source->prefix, line, kind, message);
}

static void on_error(void *context, unsigned int line, const char *message)
{
	struct source *source = context;

	source->errors++;
	tell(source, line, "", message);
}

static void on_note(void *source, unsigned int line, const char *message)
{
	tell(source, line, "note: ", message);
}

static bool read_source(struct source source, const char *spec)
{
	const struct parse_sink sink = { on_mode, on_error, on_note, &source };
	const char *error = NULL;
	char *text = spec ? text_decode(spec, strlen(spec), &error) :
			    text_read_file(source.file, &error);

	if (!text) {
		warnx("%s: %s", spec ? "SPEC" : source.file, error);
		return false;
	}
	parse_text(text, &source.options, &sink);
	if (!source.modes && !source.errors) {
		if (spec && !access(spec, F_OK))
			warnx("\"%s\" is a file, not a mode; \"vgactl parse --file\" lists the modes in it",
			      spec);
		else if (spec)
			warnx("\"%.*s\" is not a mode; \"vgactl --help\" lists the forms",
			      (int)strcspn(text, "\n"), text);
		else
			warnx("%s: no mode found (comments do not count)", source.file);
	}
	free(text);
	return source.modes && !source.errors;
}

/* No SPEC is a bare number, so one shows that the shell has split an unquoted SPEC. */
static bool was_split(const struct arguments *arguments)
{
	for (int i = 1; i < arguments->spec_count; i++) {
		double value;
		const char *end = scan_decimal(arguments->specs[i], &value);

		if (end && !*end)
			return true;
	}
	return false;
}

static char *join(const struct arguments *arguments)
{
	char *joined = NULL;
	size_t size;
	FILE *out = open_memstream(&joined, &size);

	if (!out)
		err(STATUS_FAILED, NULL);
	for (int i = 0; i < arguments->spec_count; i++) {
		const char *word = arguments->specs[i];
		/* The shell took the quotes off a name, and the newline out of $(cvt ...). */
		const char *quote = strchr(word, ' ') && !strchr(word, '"') ? "\"" : "";

		if (i)
			fputc(strcasecmp(word, "Modeline") ? ' ' : '\n', out);
		fprintf(out, "%s%s%s", quote, word, quote);
	}
	if (fclose(out))
		err(STATUS_FAILED, NULL);
	return joined;
}

bool input_each_mode(const struct arguments *arguments,
		     void (*found)(void *context, const struct mode *mode), void *context)
{
	struct source source = { .file = arguments->file, .found = found, .context = context };
	bool good = true;

	source.options.is_spec = !arguments->file;
	if (arguments->pi_polarity)
		source.options.pi_polarity = strcmp(arguments->pi_polarity, "positive") != 0 ?
						     PI_POLARITY_NEGATIVE : PI_POLARITY_POSITIVE;
	if (arguments->file)
		return read_source(source, NULL);
	if (was_split(arguments)) {
		char *spec = join(arguments);

		good = read_source(source, spec);
		free(spec);
		return good;
	}
	for (int i = 0; i < arguments->spec_count; i++) {
		if (arguments->spec_count > 1)
			snprintf(source.prefix, sizeof(source.prefix), "SPEC %d: ", i + 1);
		good &= read_source(source, arguments->specs[i]);
	}
	return good;
}

struct mode_list {
	struct mode *modes;
	size_t count, max;
};

static void collect(void *context, const struct mode *mode)
{
	struct mode_list *list = context;

	if (list->count < list->max)
		list->modes[list->count] = *mode;
	list->count++;
}

size_t input_modes(const struct arguments *arguments, struct mode *modes, size_t max)
{
	struct mode_list list = { .modes = modes, .max = max };

	if (!input_each_mode(arguments, collect, &list))
		return 0;
	if (list.count > max) {
		warnx("there are %zu modes, and this command takes at most %zu", list.count, max);
		return 0;
	}
	return list.count;
}
