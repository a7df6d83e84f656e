// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Simulates look-up tables, flip-flops and RAM in three values: 0, 1 and unknown. It runs beside
 * the RTL, takes the same inputs, and compares its outputs with the RTL's before each clock edge.
 * gates.py loads it; there is one instance.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define UNKNOWN		2
#define LUT_INPUTS	6
#define ADDRESS_BITS	13
#define NO_ADDRESS	(-1)

/* One data bit of a RAM, read without a clock. Unused address bits are tied to 0. */
struct column {
	int32_t clock, write, data;
	int32_t write_address[ADDRESS_BITS], read_address[ADDRESS_BITS];
};

/* Each comes after the ones that feed it. */
struct node {
	uint64_t table;
	int32_t inputs[LUT_INPUTS];
	int32_t output;
	int32_t column;		/* negative for a table */
};

struct flop {
	int32_t data, clear_n, output;
};

struct domain {
	int32_t clock, first_flop, end_flop;
};

struct port {
	int32_t net, is_input;
	int32_t wrong_edge;	/* the first at which it differed from the RTL's, or 0 */
	int32_t wrong_value;
};

struct netlist {
	int32_t nets, nodes, columns, flops, cleared_flops, domains, ports;
	int32_t edges;
	const struct node *node;
	const struct column *column;
	const struct flop *flop, *cleared_flop;
	const struct domain *domain;
	struct port *port;
	/* Net n sets the stale bits reader[first_reader[n]] to before first_reader[n + 1]. */
	const int32_t *first_reader, *reader;
	uint8_t *value;
};

struct cells {
	uint8_t bit[1 << ADDRESS_BITS];
	int32_t just_written;
};

struct change {
	int32_t net;
	uint8_t value;
};

static struct netlist *design;
static struct cells *cells;
static struct change *changes;
/* A bit for each node and, from the next whole word, for each flip-flop: an input has changed. */
static uint64_t *stale;

static void set(int32_t net, uint8_t value)
{
	if (design->value[net] == value)
		return;
	design->value[net] = value;
	for (int32_t i = design->first_reader[net]; i < design->first_reader[net + 1]; i++)
		stale[design->reader[i] / 64] |= 1ull << design->reader[i] % 64;
}

/* The result is known if it is the same for every row that the inputs could select. */
static uint8_t look_up(const struct node *node)
{
	static const uint64_t high[LUT_INPUTS] = {
		0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
		0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000,
	};
	uint64_t rows = ~0ull;

	for (int i = 0; i < LUT_INPUTS; i++) {
		const uint64_t possible[] = { ~high[i], high[i], ~0ull };

		rows &= possible[design->value[node->inputs[i]]];
	}
	if (!(rows & node->table))
		return 0;
	return rows & ~node->table ? UNKNOWN : 1;
}

static int32_t address_on(const int32_t *nets)
{
	int32_t address = 0;

	for (int i = 0; i < ADDRESS_BITS; i++) {
		if (design->value[nets[i]] == UNKNOWN)
			return NO_ADDRESS;
		address |= design->value[nets[i]] << i;
	}
	return address;
}

/* A word is unknown for a clock before the edge that writes it, and for a clock after. */
static uint8_t read_column(int32_t index)
{
	const struct column *column = &design->column[index];
	int32_t address = address_on(column->read_address);

	if (address == NO_ADDRESS || address == cells[index].just_written ||
	    (design->value[column->write] && address == address_on(column->write_address)))
		return UNKNOWN;
	return cells[index].bit[address];
}

/* Returns whether a read may now give something else. */
static bool write_column(int32_t index)
{
	const struct column *column = &design->column[index];
	struct cells *held = &cells[index];
	uint8_t write = design->value[column->write];

	if (!write && held->just_written == NO_ADDRESS)
		return false;
	held->just_written = write ? address_on(column->write_address) : NO_ADDRESS;
	if (held->just_written != NO_ADDRESS)
		held->bit[held->just_written] = write == 1 ? design->value[column->data] : UNKNOWN;
	else if (write)
		memset(held->bit, UNKNOWN, sizeof(held->bit));
	return true;
}

static void settle_logic(void)
{
	for (int32_t word = 0; word <= design->nodes / 64; word++) {
		while (stale[word]) {
			const struct node *node =
				&design->node[64 * word + __builtin_ctzll(stale[word])];

			stale[word] &= stale[word] - 1;
			set(node->output,
			    node->column < 0 ? look_up(node) : read_column(node->column));
		}
	}
}

static void settle(void)
{
	for (bool cleared = true; cleared;) {
		settle_logic();
		cleared = false;
		for (int32_t i = 0; i < design->cleared_flops; i++) {
			const struct flop *flop = &design->cleared_flop[i];
			uint8_t clear_n = design->value[flop->clear_n];
			uint8_t value = design->value[flop->output];

			/* A clear that is unknown makes a 1 unknown. */
			if (clear_n != 1 && value && value != clear_n) {
				set(flop->output, clear_n);
				cleared = true;
			}
		}
	}
}

static uint8_t bit_of(const uint32_t *ports, int32_t index)
{
	return ports[index / 32] >> index % 32 & 1;
}

static void compare(const uint32_t *ports)
{
	for (int32_t i = 0; i < design->ports; i++) {
		struct port *port = &design->port[i];

		if (design->value[port->net] != bit_of(ports, i) && !port->wrong_edge) {
			port->wrong_edge = design->edges;
			port->wrong_value = design->value[port->net];
		}
	}
}

/* Appends what a domain's edge changes, without changing it yet. */
static struct change *take_edge(const struct domain *domain, struct change *change)
{
	const uint8_t *value = design->value;
	uint64_t *stale_flops = stale + design->nodes / 64 + 1;

	for (int32_t i = domain->first_flop; i < domain->end_flop; i++) {
		const struct flop *flop = &design->flop[i];

		if (!(stale_flops[i / 64] >> i % 64)) {
			i |= 63;
			continue;
		}
		stale_flops[i / 64] &= ~(1ull << i % 64);
		if (value[flop->data] != value[flop->output] && value[flop->clear_n])
			*change++ = (struct change){ flop->output, value[flop->data] };
	}
	for (int32_t i = 0; i < design->columns; i++) {
		/* After the design's nets, each column has one that only its own node reads. */
		if (design->column[i].clock == domain->clock && write_column(i))
			*change++ = (struct change){ design->nets + i, !value[design->nets + i] };
	}
	return change;
}

void gates_start(struct netlist *netlist)
{
	design = netlist;
	free(cells);
	free(changes);
	free(stale);
	cells = calloc(design->columns, sizeof(*cells));
	changes = calloc(design->flops + design->columns, sizeof(*changes));
	stale = calloc(design->nodes / 64 + design->flops / 64 + 2, sizeof(*stale));
	if (!cells || !changes || !stale)
		abort();
	for (int32_t i = 0; i < design->columns; i++) {
		memset(cells[i].bit, UNKNOWN, sizeof(cells[i].bit));
		cells[i].just_written = NO_ADDRESS;
	}
	for (int32_t i = 0; i < design->nodes; i++)
		stale[i / 64] |= 1ull << i % 64;
	memset(stale + design->nodes / 64 + 1, 0xff, (design->flops / 64 + 1) * sizeof(*stale));
}

/* Called as any clock changes, with the RTL's @ports as they were before. The clocks come first. */
void gates_clock(const uint32_t *ports)
{
	struct change *end = changes;
	uint32_t rising = 0;

	for (int32_t i = 0; i < design->domains; i++) {
		rising |= (bit_of(ports, i) > design->value[design->domain[i].clock]) << i;
		set(design->domain[i].clock, bit_of(ports, i));
	}
	if (!rising)
		return;

	for (int32_t i = 0; i < design->ports && design->port[i].is_input; i++)
		set(design->port[i].net, bit_of(ports, i));
	settle();
	design->edges++;
	compare(ports);

	for (int32_t i = 0; i < design->domains; i++) {
		if (rising >> i & 1)
			end = take_edge(&design->domain[i], end);
	}
	for (const struct change *change = changes; change < end; change++)
		set(change->net, change->value);
}
