// SPDX-License-Identifier: GPL-2.0-or-later
#include "recording.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *mon_reserve(void *array, size_t *capacity, size_t count, size_t element_size)
{
	if (array && count <= *capacity)
		return array;

	*capacity = count + count / 2 + 1;
	void *grown = realloc(array, *capacity * element_size);

	if (!grown) {
		fputs("monitor: out of memory\n", stderr);
		abort();
	}
	return grown;
}

static void drop_first(void *array, size_t dropped, size_t count, size_t element_size)
{
	if (dropped)
		memmove(array, (char *)array + dropped * element_size,
			(count - dropped) * element_size);
}

void mon_record_batch(struct mon_recording *rec, const struct mon_batch *batch)
{
	rec->batches = mon_reserve(rec->batches, &rec->batch_capacity, rec->batch_count + 1,
				   sizeof(*batch));
	rec->batches[rec->batch_count++] = *batch;
}

void mon_record_levels(struct mon_recording *rec, int64_t clock, uint32_t levels)
{
	for (int pin = 0; pin < MON_PINS; pin++) {
		struct mon_edges *edges = &rec->pins[pin];

		if (!((levels ^ rec->levels) & MON_PIN_BIT(pin)))
			continue;
		edges->at = mon_reserve(edges->at, &edges->capacity, edges->count + 1,
					sizeof(*edges->at));
		edges->at[edges->count++] = (struct mon_edge){
			.clock = clock,
			.pixel = rec->next_pixel,
			.level = levels & MON_PIN_BIT(pin),
		};
	}
	rec->levels = levels;
}

void mon_record_pixels(struct mon_recording *rec, const uint32_t *samples, size_t count)
{
	size_t held = rec->next_pixel - rec->first_pixel;

	rec->pixels = mon_reserve(rec->pixels, &rec->pixel_capacity, held + count,
				  sizeof(*samples));
	memcpy(rec->pixels + held, samples, count * sizeof(*samples));
	rec->next_pixel += (int64_t)count;
}

void mon_forget_before(struct mon_recording *rec, int64_t clock)
{
	const struct mon_edge *line = mon_next_edge(rec, MON_DE, true, clock, INT64_MAX);
	int64_t first_pixel = line ? line->pixel : rec->next_pixel;
	size_t old = 0;

	drop_first(rec->pixels, first_pixel - rec->first_pixel, rec->next_pixel - rec->first_pixel,
		   sizeof(*rec->pixels));
	rec->first_pixel = first_pixel;

	while (old < rec->batch_count && rec->batches[old].last < clock)
		old++;
	drop_first(rec->batches, old, rec->batch_count, sizeof(*rec->batches));
	rec->batch_count -= old;

	for (int pin = 0; pin < MON_PINS; pin++) {
		struct mon_edges *edges = &rec->pins[pin];

		old = mon_find_edge(edges, clock);
		drop_first(edges->at, old, edges->count, sizeof(*edges->at));
		edges->count -= old;
	}
	rec->start = clock;
}

void mon_free_recording(struct mon_recording *rec)
{
	for (int pin = 0; pin < MON_PINS; pin++)
		free(rec->pins[pin].at);
	free(rec->pixels);
	free(rec->batches);
}

size_t mon_find_edge(const struct mon_edges *edges, int64_t clock)
{
	size_t low = 0, high = edges->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (edges->at[middle].clock < clock)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

const struct mon_edge *mon_next_edge(const struct mon_recording *rec, enum mon_pin pin, bool level,
				     int64_t from, int64_t to)
{
	const struct mon_edges *edges = &rec->pins[pin];

	for (size_t i = mon_find_edge(edges, from); i < edges->count; i++) {
		if (edges->at[i].level == level)
			return edges->at[i].clock < to ? &edges->at[i] : NULL;
	}
	return NULL;
}

bool mon_level_at(const struct mon_recording *rec, enum mon_pin pin, int64_t clock)
{
	const struct mon_edges *edges = &rec->pins[pin];
	size_t next = mon_find_edge(edges, clock + 1);

	return next < edges->count ? !edges->at[next].level : rec->levels & MON_PIN_BIT(pin);
}

double mon_time_ns(const struct mon_recording *rec, int64_t clock)
{
	const struct mon_batch *batch = &rec->batches[rec->batch_count - 1];

	while (batch > rec->batches && batch->first > clock)
		batch--;
	if (clock == batch->first)
		return batch->first_ns;
	return batch->first_ns + (batch->last_ns - batch->first_ns) *
		(double)(clock - batch->first) / (double)(batch->last - batch->first);
}
