// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * As much of the DE10-Nano's hard processor system as Linux needs. The FPGA is in a library
 * (board.h), which this machine keeps in step with the virtual clock. Run it with -icount.
 */
#include "qemu/osdep.h"

#include <dlfcn.h>

#include "cpu.h"
#include "arm-powerctl.h"
#include "exec/address-spaces.h"
#include "hw/arm/boot.h"
#include "hw/boards.h"
#include "hw/char/serial.h"
#include "hw/cpu/a9mpcore.h"
#include "hw/irq.h"
#include "hw/qdev-properties.h"
#include "qapi/error.h"
#include "qemu/error-report.h"
#include "qemu/timer.h"
#include "qemu/units.h"
#include "standard-headers/linux/virtio_mmio.h"
#include "sysemu/block-backend.h"
#include "sysemu/cpu-timers.h"
#include "sysemu/cpus.h"
#include "sysemu/runstate.h"
#include "sysemu/sysemu.h"
#include "ui/console.h"

#include "board.h"
#include "user-domain.h"

#define VIRTIO_BASE		0xf0100000
#define BRIDGE_BASE		0xff200000
#define UART_BASE		0xffc02000
#define CLOCK_MANAGER_BASE	0xffd04000
#define RESET_MANAGER_BASE	0xffd05000
#define SYSTEM_MANAGER_BASE	0xffd08000
#define MPCORE_BASE		0xfffec000
#define L2_CACHE_BASE		0xfffef000

#define FPGA_SPI		40
#define VIRTIO_SPI		96	/* the last of the FPGA's 64 lines */
#define UART_SPI		162

#define VIRTIO_COUNT		4
#define VIRTIO_SIZE		0x200

#define RESET_CTRL		0x04
#define RESET_CTRL_REQUESTS	(BIT(0) | BIT(1))
#define RESET_MPU		0x10
#define RESET_MPU_CPU1		BIT(1)

#define CORTEX_A9_R3P0		0x413fc090

/* How late an interrupt may be while a CPU runs, and while all of them sleep. */
#define BUSY_STEP_NS		(50 * SCALE_US)
#define IDLE_STEP_NS		(10 * SCALE_US)
#define IDLE_LIMIT_NS		(2 * SCALE_MS)

#define TYPE_DE10_NANO MACHINE_TYPE_NAME("de10-nano")
OBJECT_DECLARE_SIMPLE_TYPE(DE10Nano, DE10_NANO)

struct DE10Nano {
	MachineState parent;

	char *library;
	bool paced;

	const struct board_ops *ops;
	struct board *board;
	qemu_irq irq[BOARD_MAX_CORES];
	QEMUTimer *timer;
	int64_t wall_offset_ns;
	QemuConsole *console;

	MemoryRegion bridge, doorbell, message, reset_manager, clock_manager, system_manager;
	MemoryRegion virtio_notify[VIRTIO_COUNT];
	uint32_t reset_registers[64];
	struct arm_boot_info boot;
};

static int64_t now_ns(void)
{
	return qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);
}

static void update_irqs(DE10Nano *s)
{
	unsigned int levels = s->ops->irq_levels(s->board);

	for (int i = 0; i < BOARD_MAX_CORES; i++)
		qemu_set_irq(s->irq[i], levels >> i & 1);
}

/* Keeps virtual time from outrunning a person. Time once lost is not made up. */
static void pace(DE10Nano *s, int64_t now)
{
	int64_t lead = now + s->wall_offset_ns - get_clock();

	if (lead > SCALE_MS)
		g_usleep(lead / SCALE_US);
	else if (lead < -50 * SCALE_MS)
		s->wall_offset_ns -= lead;
}

/* Waking QEMU is costly, so while the CPUs sleep the FPGA runs on to whatever will wake them. */
static int64_t run_ahead(DE10Nano *s, int64_t now)
{
	int64_t next_timer = qemu_clock_deadline_ns_all(QEMU_CLOCK_VIRTUAL, QEMU_TIMER_ATTR_ALL);
	int64_t end = now + qemu_soonest_timeout(next_timer, IDLE_LIMIT_NS);
	unsigned int levels = s->ops->irq_levels(s->board);

	do {
		now += IDLE_STEP_NS;
		s->ops->run_until(s->board, now);
	} while (now < end && s->ops->irq_levels(s->board) == levels);
	return now;
}

static void tick(void *opaque)
{
	DE10Nano *s = opaque;
	int64_t now = now_ns();

	s->ops->run_until(s->board, now);
	update_irqs(s);
	if (s->paced)
		pace(s, now);
	timer_mod(s->timer, all_cpu_threads_idle() ? run_ahead(s, now) : now + BUSY_STEP_NS);
}

static void after_access(DE10Nano *s)
{
	update_irqs(s);
	if (!timer_pending(s->timer) && (s->paced || s->ops->configured(s->board)))
		timer_mod(s->timer, now_ns() + BUSY_STEP_NS);
}

static uint64_t bridge_read(void *opaque, hwaddr offset, unsigned int size)
{
	DE10Nano *s = opaque;
	uint32_t value = s->ops->read(s->board, now_ns(), offset);

	after_access(s);
	return value;
}

static void bridge_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	DE10Nano *s = opaque;

	s->ops->write(s->board, now_ns(), offset, value);
	after_access(s);
}

static uint64_t doorbell_read(void *opaque, hwaddr offset, unsigned int size)
{
	return 0;
}

static void doorbell_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	DE10Nano *s = opaque;

	s->ops->doorbell(s->board, now_ns());
	after_access(s);
}

static uint64_t reset_manager_read(void *opaque, hwaddr offset, unsigned int size)
{
	DE10Nano *s = opaque;

	return s->reset_registers[offset / 4];
}

static void reset_manager_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	DE10Nano *s = opaque;

	s->reset_registers[offset / 4] = value;
	if (offset == RESET_CTRL && (value & RESET_CTRL_REQUESTS))
		qemu_system_reset_request(SHUTDOWN_CAUSE_GUEST_RESET);

	/* The second CPU leaves reset at address 0, where Linux has put a trampoline. */
	if (offset == RESET_MPU && s->parent.smp.cpus > 1) {
		if (value & RESET_MPU_CPU1)
			arm_set_cpu_off(1);
		else
			arm_set_cpu_on(1, 0, 0, 1, false);
	}
}

static uint64_t virtio_notify_read(void *opaque, hwaddr offset, unsigned int size)
{
	return 0;
}

/*
 * Finishes the disk's requests at once. While the guest slept on one, its clock would jump from
 * timer to timer for as long as the host took, and its programs would time out.
 */
static void virtio_notify_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	memory_region_dispatch_write(opaque, VIRTIO_MMIO_QUEUE_NOTIFY, value, MO_LEUL,
				     MEMTXATTRS_UNSPECIFIED);
	blk_drain_all();
}

#define WORD_REGISTERS(name)					\
	static const MemoryRegionOps name##_ops = {		\
		.read = name##_read,				\
		.write = name##_write,				\
		.endianness = DEVICE_LITTLE_ENDIAN,		\
		.valid = { .min_access_size = 4, .max_access_size = 4 }, \
	}

WORD_REGISTERS(bridge);
WORD_REGISTERS(doorbell);
WORD_REGISTERS(reset_manager);
WORD_REGISTERS(virtio_notify);

static void update_display(void *opaque)
{
	DE10Nano *s = opaque;
	DisplaySurface *surface = qemu_console_surface(s->console);
	int width = surface_width(surface), height = surface_height(surface);
	const uint32_t *pixels = s->ops->picture(s->board, &width, &height);
	size_t size = (size_t)width * height * sizeof(*pixels);

	qemu_console_resize(s->console, width, height);
	surface = qemu_console_surface(s->console);
	if (pixels)
		memcpy(surface_data(surface), pixels, size);
	else
		memset(surface_data(surface), 0, size);
	dpy_gfx_update_full(s->console);
}

static const GraphicHwOps display_ops = {
	.gfx_update = update_display,
};

static void power_off(void)
{
	qemu_system_shutdown_request(SHUTDOWN_CAUSE_GUEST_SHUTDOWN);
}

static void map_ram(MemoryRegion *region, const char *name, hwaddr base, uint64_t size)
{
	memory_region_init_ram(region, NULL, name, size, &error_fatal);
	memory_region_add_subregion(get_system_memory(), base, region);
}

static void map_registers(DE10Nano *s, MemoryRegion *region, const MemoryRegionOps *ops,
			  const char *name, hwaddr base, uint64_t size)
{
	memory_region_init_io(region, NULL, ops, s, name, size);
	memory_region_add_subregion(get_system_memory(), base, region);
}

static void create_cpus(MachineState *machine, DeviceState *mpcore)
{
	static const int lines[] = { ARM_CPU_IRQ, ARM_CPU_FIQ };
	int count = machine->smp.cpus;

	for (int i = 0; i < count; i++) {
		Object *cpu = object_new(machine->cpu_type);

		object_property_set_bool(cpu, "has_el3", false, &error_fatal);
		object_property_set_bool(cpu, "start-powered-off", i > 0, &error_fatal);
		/* Linux does not use the global timer of QEMU's default, r0p0. */
		object_property_set_int(cpu, "midr", CORTEX_A9_R3P0, &error_fatal);
		object_property_set_int(cpu, "reset-cbar", MPCORE_BASE, &error_fatal);
		qdev_realize(DEVICE(cpu), NULL, &error_fatal);
		speed_up_user_domain(ARM_CPU(cpu));
	}

	qdev_prop_set_uint32(mpcore, "num-cpu", count);
	qdev_prop_set_uint32(mpcore, "num-irq", 256);
	sysbus_realize_and_unref(SYS_BUS_DEVICE(mpcore), &error_fatal);
	sysbus_mmio_map(SYS_BUS_DEVICE(mpcore), 0, MPCORE_BASE);
	for (int i = 0; i < count * ARRAY_SIZE(lines); i++)
		sysbus_connect_irq(SYS_BUS_DEVICE(mpcore), i,
				   qdev_get_gpio_in(DEVICE(qemu_get_cpu(i % count)), lines[i / count]));
}

/* These stand in for the SD card and for USB keyboard and mouse. */
static void create_virtio(DE10Nano *s, DeviceState *mpcore)
{
	for (int i = 0; i < VIRTIO_COUNT; i++) {
		hwaddr base = VIRTIO_BASE + i * VIRTIO_SIZE;
		DeviceState *virtio = sysbus_create_simple("virtio-mmio", base,
							   qdev_get_gpio_in(mpcore, VIRTIO_SPI + i));

		memory_region_init_io(&s->virtio_notify[i], NULL, &virtio_notify_ops,
				      sysbus_mmio_get_region(SYS_BUS_DEVICE(virtio), 0),
				      "virtio-notify", sizeof(uint32_t));
		memory_region_add_subregion_overlap(get_system_memory(),
						    base + VIRTIO_MMIO_QUEUE_NOTIFY,
						    &s->virtio_notify[i], 1);
	}
}

static void create_fpga(DE10Nano *s, DeviceState *mpcore)
{
	void *library = s->library ? dlopen(s->library, RTLD_NOW) : NULL;
	struct board_host host = {
		.ram = memory_region_get_ram_ptr(s->parent.ram),
		.ram_size = s->parent.ram_size,
		.power_off = power_off,
		.instructions = icount_get_raw,
	};

	s->ops = library ? dlsym(library, "board_ops") : NULL;
	if (!s->ops) {
		error_report("board-library: %s", s->library ? dlerror() : "not given");
		exit(EXIT_FAILURE);
	}

	map_registers(s, &s->bridge, &bridge_ops, "bridge", BRIDGE_BASE, BOARD_BRIDGE_SIZE);
	map_registers(s, &s->doorbell, &doorbell_ops, "doorbell", BOARD_MAILBOX_BASE,
		      BOARD_DOORBELL_SIZE);
	map_ram(&s->message, "message", BOARD_MAILBOX_BASE + BOARD_DOORBELL_SIZE,
		BOARD_MESSAGE_SIZE);
	host.message = memory_region_get_ram_ptr(&s->message);
	for (int i = 0; i < BOARD_MAX_CORES; i++)
		s->irq[i] = qdev_get_gpio_in(mpcore, FPGA_SPI + i);

	s->board = s->ops->create(&host);
	if (!s->board)
		exit(EXIT_FAILURE);
	s->timer = timer_new_ns(QEMU_CLOCK_VIRTUAL, tick, s);
	if (s->ops->configured(s->board))
		timer_mod(s->timer, BUSY_STEP_NS);
	s->console = graphic_console_init(NULL, 0, &display_ops, s);
}

/* The reset manager starts the second CPU, so QEMU's holding pen for it is not wanted. */
static void no_holding_pen(ARMCPU *cpu, const struct arm_boot_info *info)
{
}

static void de10_nano_init(MachineState *machine)
{
	DE10Nano *s = DE10_NANO(machine);
	DeviceState *mpcore = qdev_new(TYPE_A9MPCORE_PRIV);

	create_cpus(machine, mpcore);
	memory_region_add_subregion(get_system_memory(), 0, machine->ram);
	sysbus_create_simple("l2x0", L2_CACHE_BASE, NULL);
	serial_mm_init(get_system_memory(), UART_BASE, 2, qdev_get_gpio_in(mpcore, UART_SPI),
		       6250000, serial_hd(0), DEVICE_LITTLE_ENDIAN);
	map_ram(&s->clock_manager, "clock-manager", CLOCK_MANAGER_BASE, 4 * KiB);
	map_ram(&s->system_manager, "system-manager", SYSTEM_MANAGER_BASE, 16 * KiB);
	map_registers(s, &s->reset_manager, &reset_manager_ops, "reset-manager",
		      RESET_MANAGER_BASE, sizeof(s->reset_registers));
	s->reset_registers[RESET_MPU / 4] = RESET_MPU_CPU1;

	create_virtio(s, mpcore);
	create_fpga(s, mpcore);

	s->boot.ram_size = machine->ram_size;
	s->boot.board_id = -1;
	s->boot.write_secondary_boot = no_holding_pen;
	s->boot.secondary_cpu_reset_hook = no_holding_pen;
	arm_load_kernel(ARM_CPU(first_cpu), machine, &s->boot);
}

static void set_library(Object *object, const char *value, Error **errp)
{
	DE10_NANO(object)->library = g_strdup(value);
}

static void set_paced(Object *object, bool value, Error **errp)
{
	DE10_NANO(object)->paced = value;
}

static void de10_nano_class_init(ObjectClass *oc, void *data)
{
	MachineClass *mc = MACHINE_CLASS(oc);

	mc->desc = "Terasic DE10-Nano (Cyclone V SoC)";
	mc->init = de10_nano_init;
	mc->max_cpus = MAX_CPUS;
	mc->default_cpu_type = ARM_CPU_TYPE_NAME("cortex-a9");
	mc->default_ram_size = 1 * GiB;
	mc->default_ram_id = "sdram";
	/* The peripherals that are left out read as zero. */
	mc->ignore_memory_transaction_failures = true;

	object_class_property_add_str(oc, "board-library", NULL, set_library);
	object_class_property_add_bool(oc, "paced", NULL, set_paced);
}

static const TypeInfo de10_nano_types[] = {
	{
		.name = TYPE_DE10_NANO,
		.parent = TYPE_MACHINE,
		.instance_size = sizeof(DE10Nano),
		.class_init = de10_nano_class_init,
	},
};

DEFINE_TYPES(de10_nano_types)
