// SPDX-License-Identifier: GPL-2.0-or-later
#include "syntax/leftovers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "syntax/figures.h"

/* With no keyword, order or clock to go by, only ordinary proportions count. */
#define MIN_SIZE 160
#define MIN_HSYNC 8
#define MAX_VSYNC 20
#define MAX_DIGITS 9
#define MAX_DISTANCE 64 /* characters from one figure to the next */

static bool is_ordinary(const double axis[4], bool is_horizontal, bool as_lengths)
{
	double front = as_lengths ? axis[1] : axis[1] - axis[0];
	double sync = as_lengths ? axis[2] : axis[2] - axis[1];
	double back = as_lengths ? axis[3] : axis[3] - axis[2];

	return axis[0] >= MIN_SIZE && front >= 0 && back > 0 &&
	       (is_horizontal ? sync >= MIN_HSYNC : sync > 0 && sync <= MAX_VSYNC) &&
	       is_likely_axis(axis[0], axis[0] + front + sync + back, 1.6);
}

static bool ends_in_timing(const struct leftovers *leftovers)
{
	const double *v = leftovers->numbers + MAX_LEFTOVERS - 4;

	if (is_ordinary(v, false, true))
		return is_ordinary(v - 4, true, true);
	for (const double *h = leftovers->numbers; h <= v - 4; h++)
		if (is_ordinary(v, false, false) && is_ordinary(h, true, false) &&
		    h[2] - h[1] > v[2] - v[1])
			return true;
	return false;
}

static bool is_plain_number(const char *word, const char *end)
{
	if (end - word > MAX_DIGITS || isdigit((unsigned char)*end))
		return false;
	while (word < end && isdigit((unsigned char)*word))
		word++;
	return word == end;
}

bool leftovers_add(struct leftovers *leftovers, const char *text, const char *end)
{
	double *numbers = leftovers->numbers, *last = numbers + MAX_LEFTOVERS - 1;
	bool found = false;

	while (text < end) {
		const char *word = text;

		/* The digits in "RGB565" and "12.345" are no figures of a timing. */
		while (text < end && (isalnum((unsigned char)*text) || *text == '_' ||
				      (*text == '.' && isdigit((unsigned char)text[1]))))
			text++;
		if (text == word) {
			text++;
		} else if (is_plain_number(word, text)) {
			if (leftovers->end && word - leftovers->end > MAX_DISTANCE)
				*leftovers = (struct leftovers){ 0 };
			memmove(numbers, numbers + 1, (MAX_LEFTOVERS - 1) * sizeof(*numbers));
			*last = strtoul(word, NULL, 10);
			leftovers->end = text;
			if (ends_in_timing(leftovers)) {
				*leftovers = (struct leftovers){ 0 };
				found = true;
			}
		}
	}
	return found;
}
