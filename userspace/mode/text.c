// SPDX-License-Identifier: GPL-2.0-or-later
/* Decodes by hand: iconv needs gconv modules, which small root file systems leave out. */
#include "mode/text.h"

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "mode/util.h"

#define MAX_FILE_SIZE ((size_t)16 << 20)
#define REPLACEMENT 0xfffd
#define ESCAPE 0x1b
#define DROPPED 0
#define END UINT32_MAX

struct decoder {
	const uint8_t *at, *end;
	size_t unit; /* bytes: 1, 2 or 4 */
	bool big_endian;
};

/* Goes by the byte-order mark or, without one, by where the zero bytes of ASCII text fall. */
static void detect_encoding(struct decoder *d)
{
	size_t size = d->end - d->at, zeros[2] = { 0, 0 };

	d->unit = 1;
	if (size < 2)
		return;
	if (size >= 4 && (!memcmp(d->at, "\xff\xfe\0\0", 4) || !memcmp(d->at, "\0\0\xfe\xff", 4))) {
		d->unit = 4;
		d->big_endian = !d->at[0];
		return;
	}
	if (!memcmp(d->at, "\xff\xfe", 2) || !memcmp(d->at, "\xfe\xff", 2)) {
		d->unit = 2;
		d->big_endian = d->at[0] == 0xfe;
		return;
	}
	for (size_t i = 0; i + 1 < size; i += 2)
		if (!d->at[i] != !d->at[i + 1])
			zeros[!d->at[i + 1]]++;
	if (zeros[0] + zeros[1] > size / 4) {
		d->unit = 2;
		d->big_endian = zeros[0] > zeros[1];
	}
}

static bool is_character(uint32_t c)
{
	return c < 0xd800 || (c > 0xdfff && c <= 0x10ffff);
}

static uint32_t next_unit(struct decoder *d)
{
	uint32_t value = 0;

	for (size_t i = 0; i < d->unit; i++)
		value = value << 8 | d->at[d->big_endian ? i : d->unit - 1 - i];
	d->at += d->unit;
	return value;
}

static uint32_t next_wide(struct decoder *d)
{
	uint32_t c = next_unit(d);

	if (d->unit == 2 && (c & 0xfc00) == 0xd800 && d->end - d->at >= 2) {
		struct decoder ahead = *d;
		uint32_t low = next_unit(&ahead);

		if ((low & 0xfc00) == 0xdc00) {
			*d = ahead;
			return 0x10000 + ((c & 0x3ff) << 10 | (low & 0x3ff));
		}
	}
	return is_character(c) ? c : REPLACEMENT;
}

static uint32_t from_windows_1252(uint8_t byte)
{
	static const uint16_t punctuation[0x20] = {
		[0x02] = 0x201a, [0x04] = 0x201e, [0x11] = 0x2018, [0x12] = 0x2019,
		[0x13] = 0x201c, [0x14] = 0x201d, [0x16] = 0x2013, [0x17] = 0x2014,
	};

	if (byte < 0x80 || byte >= 0xa0)
		return byte;
	return punctuation[byte - 0x80] ? punctuation[byte - 0x80] : REPLACEMENT;
}

/* A byte that starts no UTF-8 sequence is Windows-1252: another code page only garbles a name. */
static uint32_t next_narrow(struct decoder *d)
{
	static const uint32_t smallest[] = { 0, 0x80, 0x800, 0x10000 };
	uint8_t first = *d->at++;
	int more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1;
	uint32_t c = first & (0x3f >> more);

	if (first < 0xc2 || first > 0xf4 || d->end - d->at < more)
		return from_windows_1252(first);
	for (int i = 0; i < more; i++) {
		if ((d->at[i] & 0xc0) != 0x80)
			return from_windows_1252(first);
		c = c << 6 | (d->at[i] & 0x3f);
	}
	if (c < smallest[more] || !is_character(c))
		return from_windows_1252(first);
	d->at += more;
	return c;
}

static uint32_t simplify(uint32_t c)
{
	/* The first range that matches counts. */
	static const struct {
		uint32_t first, last, plain;
	} ranges[] = {
		{ '\n', '\n', '\n' },	     { '\r', '\r', '\n' },	  { 0x85, 0x85, '\n' },
		{ 0x2028, 0x2029, '\n' },    { 0x01, 0x1f, ' ' },	  { 0x7f, 0xa0, ' ' },
		{ 0x2000, 0x200a, ' ' },     { 0x202f, 0x202f, ' ' },	  { 0x205f, 0x205f, ' ' },
		{ 0x3000, 0x3000, ' ' },     { 0xad, 0xad, DROPPED },	  { 0x200b, 0x200f, DROPPED },
		{ 0x202a, 0x202e, DROPPED }, { 0x2060, 0x2069, DROPPED }, { 0xfeff, 0xfeff, DROPPED },
		{ 0x2010, 0x2015, '-' },     { 0x2212, 0x2212, '-' },	  { 0x2018, 0x201b, '\'' },
		{ 0x201c, 0x201f, '"' },     { 0x2033, 0x2033, '"' },	  { 0xab, 0xab, '"' },
		{ 0xbb, 0xbb, '"' },	     { 0xd7, 0xd7, 'x' },
	};

	if (c >= ' ' && c <= '~')
		return c;
	if (c >= 0xff01 && c <= 0xff5e) /* full-width ASCII */
		return c - 0xff01 + '!';
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
		if (c >= ranges[i].first && c <= ranges[i].last)
			return ranges[i].plain;
	return c;
}

static char *put_utf8(char *out, uint32_t c)
{
	static const uint8_t lead[] = { 0, 0xc0, 0xe0, 0xf0 };
	int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

	*out++ = lead[more] | c >> 6 * more;
	while (more--)
		*out++ = 0x80 | (c >> 6 * more & 0x3f);
	return out;
}

static uint32_t next_character(struct decoder *d)
{
	if ((size_t)(d->end - d->at) < d->unit)
		return END;
	return d->unit == 1 ? next_narrow(d) : next_wide(d);
}

/* Text copied from a terminal may carry its colours: ESC [ parameters letter. */
static void skip_escape_sequence(struct decoder *d)
{
	struct decoder ahead = *d;
	uint32_t c;

	if (next_character(&ahead) != '[')
		return;
	do
		c = next_character(&ahead);
	while (c >= '0' && c <= '?');
	if (c >= '@' && c <= '~')
		*d = ahead;
}

char *text_decode(const void *data, size_t size, const char **error)
{
	struct decoder d = { .at = data, .end = (const uint8_t *)data + size };
	char *text = malloc(3 * size + 1), *out = text;
	bool has_zeros = false, has_controls = false;
	uint32_t c, previous = 0;

	if (!text) {
		*error = strerror(ENOMEM);
		return NULL;
	}
	detect_encoding(&d);
	for (; (c = next_character(&d)) != END; previous = c) {
		uint32_t plain = simplify(c);

		has_zeros |= !c;
		has_controls |= c && c < '\a';
		if (c == ESCAPE)
			skip_escape_sequence(&d);
		else if (plain != DROPPED && !(previous == '\r' && c == '\n'))
			out = put_utf8(out, plain);
	}
	/* Zeros alone prove nothing: a crash leaves them in logs. */
	if (has_zeros && has_controls) {
		*error = "this is not a text file";
		free(text);
		return NULL;
	}
	*out = '\0';
	return text;
}

static char *read_stream(FILE *file, const char **error)
{
	static const char too_large[] = "the file is larger than 16 MiB";
	char *data, *text = NULL;
	struct stat status;
	size_t size;

	if (!fstat(fileno(file), &status) && status.st_size > (off_t)MAX_FILE_SIZE) {
		*error = too_large;
		return NULL;
	}
	data = malloc(MAX_FILE_SIZE + 1);
	if (!data) {
		*error = strerror(ENOMEM);
		return NULL;
	}
	size = fread(data, 1, MAX_FILE_SIZE + 1, file);
	if (ferror(file))
		*error = strerror(errno);
	else if (size > MAX_FILE_SIZE)
		*error = too_large;
	else
		text = text_decode(data, size, error);
	free(data);
	return text;
}

char *text_read_file(const char *path, const char **error)
{
	FILE *file;
	char *text;

	if (!strcmp(path, "-"))
		return read_stream(stdin, error);
	file = fopen(path, "rb");
	if (!file) {
		/* A 32-bit program cannot even open a file of 2 GiB. */
		*error = strerror(errno == EOVERFLOW ? EFBIG : errno);
		return NULL;
	}
	text = read_stream(file, error);
	fclose(file);
	return text;
}

size_t text_cut(const char *text, size_t length)
{
	while (length && (text[length] & 0xc0) == 0x80)
		length--;
	return length;
}
