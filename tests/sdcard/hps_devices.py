# SPDX-License-Identifier: GPL-2.0-or-later
"""The SD controller and the FPGA manager, for hps_bench."""

import struct
from dataclasses import dataclass

import card


class SdController:
    """A DesignWare controller with a version 2, high-capacity card that can only be read."""

    ARGUMENT, COMMAND, RESPONSE, INTERRUPTS = 0x28, 0x2C, 0x30, 0x44
    BYTE_COUNT, DESCRIPTORS, DMA_STATUS = 0x20, 0x88, 0x8C

    def __init__(self, cpu, image, serial):
        self.cpu, self.image, self.registers = cpu, image, {}
        # The card's identification: maker, product, revision, serial number and date.
        self.cid = int.from_bytes(b"\x03SDSC16G\x80" + serial.to_bytes(4) + b"\x01\x4a\x01")

    def read(self, offset):
        return self.registers.get(offset, 0)

    def write(self, offset, value):
        if offset in (self.INTERRUPTS, self.DMA_STATUS):
            value = self.registers.get(offset, 0) & ~value
        elif offset == 0:
            value &= ~7  # resets end at once
        elif offset == self.COMMAND:
            value &= ~(1 << 31)
            if not value & 1 << 21:  # not just a clock change
                self.execute(value & 63, self.registers[self.ARGUMENT], value & 1 << 9)
        self.registers[offset] = value

    def execute(self, index, argument, has_data):
        assert index not in (24, 25), "U-Boot wrote to the card"
        size = self.image.stat().st_size // (512 << 10) - 1
        csd = 1 << 126 | 0x32 << 96 | 9 << 80 | size << 48 | 9 << 22
        ready_for_data = 0x900
        responses = {2: self.cid, 3: 1 << 16, 8: argument, 9: csd, 41: 0xC0FF8000}
        response = responses.get(index, ready_for_data)
        for word in range(4):
            self.registers[self.RESPONSE + 4 * word] = response >> 32 * word & 0xFFFFFFFF
        self.registers[self.INTERRUPTS] = 0xC if has_data else 0x4
        if has_data:
            count = self.registers[self.BYTE_COUNT]
            if index in (17, 18):
                self.deliver(card.read(self.image, argument * card.SECTOR, count))
            else:
                self.deliver((b"\x02\x05" if index == 51 else b"").ljust(count, b"\0"))

    def deliver(self, data):
        descriptor, done = self.registers[self.DESCRIPTORS], 0
        while done < len(data):
            _, size, address, descriptor = struct.unpack("<4I", self.cpu.mem_read(descriptor, 16))
            self.cpu.mem_write(address, data[done : done + size])
            done += size
        self.registers[self.DMA_STATUS] = 2


@dataclass(frozen=True)
class Design:
    """A bitstream, and what it drives onto the FPGA manager's general-purpose inputs."""

    data: bytes
    inputs: int = 0
    compressed: bool = True


class FpgaManager:
    """With an FPGA that takes one design, if the MSEL switches suit its file.

    MSEL 10010, active serial, makes the FPGA read another design from the board's flash instead.
    Values are those of Linux's drivers/fpga/socfpga.c.
    """

    STAT, CTRL, DCLKCNT, DCLKSTAT, GPI, PINS = 0x0, 0x4, 0x8, 0xC, 0x14, 0x850
    RESET, CONFIGURING, USER = 1, 2, 4
    ENABLE, NCONFIG_PULL = 1, 4
    ACTIVE_SERIAL = 0b10010
    COMPRESSED, PLAIN = (0x2, 0x6, 0xA, 0xE), (0x0, 0x4, 0x8, 0xC)
    IN_FLASH = Design(b"")

    def __init__(self, design, msel, warm, note):
        self.design, self.msel, self.note = design, msel, note
        self.running = self.IN_FLASH if msel == self.ACTIVE_SERIAL else design if warm else None
        self.control, self.received = 0, bytearray()

    @property
    def is_held(self):
        return self.control & 5 == self.ENABLE | self.NCONFIG_PULL

    def configured_with(self):
        if self.msel == self.ACTIVE_SERIAL:
            return self.IN_FLASH
        data = self.design.data
        fits = self.msel in (self.COMPRESSED if self.design.compressed else self.PLAIN)
        whole = self.received.startswith(data) and len(self.received) < len(data) + 4
        return self.design if fits and whole else None

    def read(self, offset):
        if offset == self.STAT:
            idle = self.RESET if self.is_held else self.CONFIGURING
            return self.msel << 3 | (self.USER if self.running else idle)
        if offset == self.PINS:  # nSTATUS, CONF_DONE and INIT_DONE, or an error
            return 7 if self.running or self.configured_with() else 0
        if offset == self.GPI:
            return self.running.inputs if self.running else 0
        return {self.CTRL: self.control, self.DCLKSTAT: 1}.get(offset, 0)

    def write(self, offset, value):
        if offset == self.CTRL:
            was_held, self.control = self.is_held, value
            if self.is_held and not was_held:
                self.running, self.received = None, bytearray()
                self.note("erase")
        elif offset == self.DCLKCNT and not self.running and not self.is_held:
            self.running = self.configured_with()
            if self.running:
                self.note("loaded")

    def take_data(self, value):
        self.received += struct.pack("<I", value)
