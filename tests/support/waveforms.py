# SPDX-License-Identifier: GPL-2.0-or-later
"""Pin waveforms, painted pulse by pulse from a mode's figures."""

from dataclasses import dataclass, replace

import numpy as np

HSYNC, VSYNC, DE, SYNC_N = (1 << bit for bit in range(24, 28))


@dataclass(frozen=True)
class Mode:
    hactive: int
    hfront: int
    hsync: int
    hback: int
    vactive: int
    vfront: int
    vsync: int
    vback: int
    hsync_positive: bool = False
    vsync_positive: bool = False
    interlaced: bool = False
    composite_sync: bool = False
    sync_on_green: bool = False
    equalising_pulses: int = 0
    equalising_width: int = 0

    @property
    def htotal(self):
        return self.hactive + self.hfront + self.hsync + self.hback

    @property
    def vtotal(self):
        return self.vactive + self.vfront + self.vsync + self.vback

    def equalised(self, pulses):
        return replace(self, equalising_pulses=pulses, equalising_width=(self.hsync + 1) // 2)

    def noise(self, seed=0):
        shape = (self.vactive, self.hactive)
        return np.random.default_rng(seed).integers(1 << 24, size=shape, dtype=np.uint32)

    def _slots(self):
        """(first clock, end clock, number in its field) of each line, or each half-line."""
        if self.interlaced:
            edges = [n * self.htotal // 2 for n in range(2 * self.vtotal + 1)]
        else:
            edges = [n * self.htotal for n in range(self.vtotal + 1)]
        return [(edges[n], edges[n + 1], n % self.vtotal) for n in range(len(edges) - 1)]

    def frame(self, picture):
        """One frame of samples, from the hsync edge of the line that shows row 0."""
        samples = np.zeros(self.htotal * self.vtotal, np.uint32)
        hsync, vsync, composite = np.zeros((3, len(samples)), bool)
        sync_start = self.vactive + self.vfront + self.interlaced
        sync_slots = {(sync_start + n) % self.vtotal for n in range(self.vsync)}
        pulses = self.equalising_pulses
        short_slots = {sync_start + n for n in (*range(-pulses, 0), *range(pulses, 2 * pulses))}

        for first, end, number in self._slots():
            if first % self.htotal == 0:
                hsync[first : first + self.hsync] = True
                composite[first : first + self.hsync] = True
                if number < self.vactive:
                    left = first + self.hsync + self.hback
                    samples[left : left + self.hactive] = picture[number] | DE
            if number in sync_slots:
                vsync[first:end] = True
                composite[first:end] = np.arange(first, end) < end - self.hsync
            if number in short_slots:
                composite[first:end] = np.arange(first, end) < first + self.equalising_width
                samples[first - self.hfront : end] &= DE

        samples[(composite if self.composite_sync else hsync) == self.hsync_positive] |= HSYNC
        samples[vsync == self.vsync_positive] |= VSYNC
        if self.sync_on_green:
            samples[~composite] |= SYNC_N
        return samples

    def frames(self, count):
        return np.tile(self.frame(self.noise()), count)


def hold(samples, pins, level):
    """The same waveform with some pins tied high or low."""
    return samples | np.uint32(pins) if level else samples & ~np.uint32(pins)


def delay(samples, pins, clocks):
    return hold(samples, pins, 0) | np.roll(samples & pins, clocks)
