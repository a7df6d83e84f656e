# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs a card's own preloader and U-Boot, from the boot ROM's jump to the jump into Linux.

The CPU is Unicorn's Cortex-A9. Around it are a UART, a timer, the PLLs' lock bits, the SD
controller with the card, and the FPGA manager; every other register just keeps what is written to
it. One function is skipped: the preloader's calibration of the SDRAM.
"""

import re
import struct
from dataclasses import dataclass

import card
import unicorn
from hps_devices import FpgaManager, SdController
from unicorn import arm_const

from vgabuild import host
from vgabuild.kernel import CROSS_COMPILE
from vgacard import BOARDS, uboot

PERIPHERALS = 0xFF400000
SDMMC, FPGA_MANAGER, FPGA_DATA, UART = 0xFF704000, 0xFF706000, 0xFFB90000, 0xFFC02000
L3_REMAP = 0xFF800000
UART_LCR, UART_LSR = UART + 0xC, UART + 0x14
STATICCFG, FPGAPORTRST = 0xFFC2505C, 0xFFC25080
TIMER = 0xFFD00004
PLL_LOCKS, PLL_CONTROLS = 0xFFD04008, (0xFFD04040, 0xFFD04080, 0xFFD040C0)
PERMODRST, BRGMODRST = 0xFFD05014, 0xFFD0501C
BOOT_INFO, EMAC_CONTROL = 0xFFD08014, 0xFFD08060
ON_CHIP_RAM = 0xFFFF0000
PRELOADER_ENTRY, UBOOT_ENTRY, KERNEL_ENTRY = ON_CHIP_RAM + 0x4C, 0x01000040, 0x01000000

# Bits of PERMODRST. A device in reset is deaf.
RESET_BITS = {UART: 1 << 16, SDMMC: 1 << 22}
EMAC1_RESET = 1 << 1
# Bits that clear when a job is done, as it is at once: the Ethernet controller's MDIO, the L2
# cache's maintenance and the SDRAM clocks' phase steps.
SELF_CLEARING = dict.fromkeys((0xFF702010, 0xFFFEF77C, 0xFFFEF7BC, 0xFFFEF7FC), 0xFFFFFFFF)
SELF_CLEARING |= dict.fromkeys(range(0xFFD040C8, 0xFFD040D8, 4), 0xE00)
WATCHED = {FPGAPORTRST: "ports", BRGMODRST: "bridge-resets", L3_REMAP: "remap"}


@dataclass
class Linux:
    """What U-Boot left in memory for it."""

    kernel: bytes
    tree: bytes


class Hps:
    """`steps` lists each change that U-Boot makes to what lies between the CPU and the FPGA.

    `warm` starts with an FPGA that still holds `design`, and `keys` wait in the UART. The bridges'
    windows are not mapped, nor is the SDRAM before its calibration, so an access to them ends the
    run with an error.
    """

    def __init__(
        self, image, design, board="de10-nano", *, msel=0xA, warm=False, serial=1, keys=b""
    ):
        self.image, self.board, self.keys = image, board, bytearray(keys)
        self.output, self.steps = bytearray(), []
        self.time = 0
        self.ethernet_interface = None  # as the MAC sampled it on leaving reset
        self.registers = {
            PERMODRST: 0x3FFFFFFF & ~RESET_BITS[SDMMC],
            BRGMODRST: 7,
            EMAC_CONTROL: 0b1010,  # RMII
            BOOT_INFO: 5,  # the SD card
        }
        self.cpu = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_ARM)
        self.cpu.ctl_set_cpu_model(arm_const.UC_CPU_ARM_CORTEX_A9)
        self.cpu.mmio_map(PERIPHERALS, ON_CHIP_RAM - PERIPHERALS, self.read, None, self.write, None)
        self.cpu.mem_map(ON_CHIP_RAM, 0x10000)
        self.fpga = FpgaManager(design, msel, warm, self.steps.append)
        self.devices = {SDMMC: SdController(self.cpu, image, serial), FPGA_MANAGER: self.fpga}

    def loader(self):
        return uboot.build(BOARDS[self.board])

    def calibration_address(self):
        symbols = host.run(f"{CROSS_COMPILE}nm", self.loader().with_name("u-boot-spl"))
        return int(re.search(r"^(\w+) T sdram_calibration_full$", symbols, re.M)[1], 16) & ~1

    @property
    def console(self):
        return self.output.decode(errors="replace").replace("\r", "")

    @property
    def uart_has_data_register(self):
        return not self.registers.get(UART_LCR, 0) & 0x80

    def read(self, _cpu, offset, _size, _data):
        address = PERIPHERALS + offset
        if address == TIMER:
            self.time += 25_000
            return -self.time % 2**32
        if device := self.devices.get(address & ~0xFFF):
            return device.read(address & 0xFFF)
        if address == PLL_LOCKS:  # each locks as soon as its VCO is enabled
            enabled = (self.registers.get(control, 0) >> 1 & 1 for control in PLL_CONTROLS)
            return sum(bit << 6 + index for index, bit in enumerate(enabled))
        if address == UART_LSR:
            return 0x60 | bool(self.keys)
        if address == UART and self.keys and self.uart_has_data_register:
            return self.keys.pop(0)
        return self.registers.get(address, 0)

    def write(self, _cpu, offset, _size, value, _data):
        address = PERIPHERALS + offset
        page, old = address & ~0xFFF, self.registers.get(address, 0)
        if page == FPGA_DATA:
            return self.fpga.take_data(value)
        if self.registers[PERMODRST] & RESET_BITS.get(page, 0):
            return
        if device := self.devices.get(page):
            device.write(address - page, value)
        elif address == UART and self.uart_has_data_register:
            self.output.append(value & 0xFF)
            if self.output.endswith((b"\n=> ", b"\r=> ", b"resetting ...", b"### ERROR ###")):
                self.cpu.emu_stop()
        elif address == STATICCFG:
            self.steps.append(f"staticcfg={value:#x}")
            value &= ~8
        elif address in WATCHED and value != old:
            self.steps.append(f"{WATCHED[address]}={value:#x}")
        elif address == PERMODRST and old & ~value & EMAC1_RESET:
            self.ethernet_interface = self.registers[EMAC_CONTROL] >> 2 & 3
        self.registers[address] = value & ~SELF_CLEARING.get(address, 0)

    def run(self, start, end):
        """Return whether the CPU got there."""
        try:
            self.cpu.emu_start(start, end, timeout=120 * 10**6)
        except unicorn.UcError as error:
            raise AssertionError(f"{error}, after:\n{self.console}") from None
        return self.cpu.reg_read(arm_const.UC_ARM_REG_PC) == end

    def start_sdram(self):
        self.cpu.mem_map(0, 1 << 30)

    def run_preloader(self):
        """As the boot ROM does, load as many words as the header says."""
        preloader = card.read(self.image, card.loader_offset(self.image), 0x10000)
        (words,) = struct.unpack_from("<H", preloader, 0x46)
        self.cpu.mem_write(ON_CHIP_RAM, preloader[: 4 * words])
        assert self.run(PRELOADER_ENTRY, self.calibration_address()), self.console
        self.start_sdram()
        self.cpu.reg_write(arm_const.UC_ARM_REG_R0, 1)
        assert self.run(self.cpu.reg_read(arm_const.UC_ARM_REG_LR), UBOOT_ENTRY), self.console
        self.steps.clear()

    def run_uboot(self):
        """Return what Linux gets, or None if U-Boot stops before that."""
        if not self.run(UBOOT_ENTRY, KERNEL_ENTRY):
            return None
        tree = self.cpu.reg_read(arm_const.UC_ARM_REG_R2)
        (tree_size,) = struct.unpack(">I", self.memory(tree + 4, 4))
        (kernel_size,) = struct.unpack("<I", self.memory(KERNEL_ENTRY + 0x2C, 4))
        return Linux(self.memory(KERNEL_ENTRY, kernel_size), self.memory(tree, tree_size))

    def boot(self):
        self.run_preloader()
        return self.run_uboot()

    def memory(self, address, size):
        return bytes(self.cpu.mem_read(address, size))
