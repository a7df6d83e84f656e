# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/fpga-vga,display-controller-v1.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: fpga_vga display controller

maintainers:
  - The fpga_vga developers <developers@fpga-vga.invalid>

description:
  A display controller for FPGAs that scans up to three planes out of memory to
  a parallel RGB port. The compatible has the major version of its registers.
  They give the minor version and the features that were built, including
  whether it has DDC lines.

properties:
  compatible:
    oneOf:
      - const: fpga-vga,display-controller-v1
      - const: fpga-vga,core
        deprecated: true

  reg:
    minItems: 1
    items:
      - description: The core
      - description:
          The sequencer of an ADV7513 that mirrors the port. Its clock must never
          stop. It is ignored if its ID register reads as anything else.

  reg-names:
    minItems: 1
    items:
      - const: core
      - const: hdmi

  interrupts:
    maxItems: 1

  clocks:
    minItems: 1
    items:
      - description: Pixel clock
      - description: Clock of the register and memory ports

  clock-names:
    minItems: 1
    items:
      - const: pixel
      - const: bus

  power-domains:
    maxItems: 1

  memory-region:
    maxItems: 1
    description: A pool for framebuffers, in place of the system's.

  max-memory-bandwidth:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    description:
      Bytes per second that the core may read from memory, averaged over a line.

  fpga-vga,max-pixel-clock-hz:
    minimum: 1
    description: The highest pixel clock that the bitstream and the DAC can take.

  fpga-vga,composite-sync:
    type: boolean
    description: The hsync pin is wired to a composite sync input.

  fpga-vga,sync-on-green:
    type: boolean
    description: The DAC's sync input is wired, and the monitor expects sync on green.

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: The output, linked to a vga-connector, a bridge or a panel.

required:
  - compatible
  - reg
  - interrupts
  - clocks
  - clock-names
  - max-memory-bandwidth
  - fpga-vga,max-pixel-clock-hz
  - port

additionalProperties: false

examples:
  - |
    display@ff200000 {
        compatible = "fpga-vga,display-controller-v1";
        reg = <0xff200000 0x1000>;
        interrupts = <0 40 4>;
        clocks = <&pixel_pll>;
        clock-names = "pixel";
        max-memory-bandwidth = <800000000>;
        fpga-vga,max-pixel-clock-hz = <165000000>;

        port {
            endpoint {
                remote-endpoint = <&vga_connector_in>;
            };
        };
    };
