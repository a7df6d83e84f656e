# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/clock/fpga-vga,cyclone5-pll-v1.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: fpga_vga sequencer for a Cyclone V fractional PLL

maintainers:
  - The fpga_vga developers <developers@fpga-vga.invalid>

description:
  A fractional PLL of the Cyclone V fabric with one output, behind a sequencer
  that reconfigures it without ever stalling the bus. The PLL's N counter is
  bypassed and its VCO post-divider is 2.

properties:
  compatible:
    oneOf:
      - const: fpga-vga,cyclone5-pll-v1
      - const: fpga-vga,cyclone5-pll
        deprecated: true

  reg:
    maxItems: 1

  clocks:
    items:
      - description: Reference, of 50 to 160 MHz

  '#clock-cells':
    const: 0

required:
  - compatible
  - reg
  - clocks
  - '#clock-cells'

additionalProperties: false

examples:
  - |
    clock-controller@ff201000 {
        compatible = "fpga-vga,cyclone5-pll-v1";
        reg = <0xff201000 0x1000>;
        clocks = <&oscillator>;
        #clock-cells = <0>;
    };
