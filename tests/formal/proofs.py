# SPDX-License-Identifier: GPL-2.0-or-later
"""The proofs, and a fault that each must catch. docs/proofs.md says what they show."""

from dataclasses import replace

from prover import Proof

from support.core_builds import VIDEO
from support.rtl_sources import Fault

# With all that comes from the pixel side left free, a proof holds whatever that clock does.
PIXEL_SIDE = (
    "vga_link vga_cdc_sync vga_cdc_capture vga_ram vga_plane_scan vga_unpack vga_timing"
    " vga_compositor vga_frame_stats vga_output vga_equaliser vga_video_scan"
)
PLANE_WRITES = "vga_plane_regs/shadow_q vga_plane_regs/pending_o"
ONE_PLANE = {"OverlayFormats": 0, "HasCursor": 0}
SAMPLING = dict.fromkeys(("HasScaler", "HasShrink", "HasFilter", "HasReflect"), 1)

PROOFS = {
    "register_port": Proof(
        {"vga_core_digital": "register_port"},
        free=f"{PIXEL_SIDE} vga_plane vga_axi_reader vga_cdc_run vga_readback/written_q",
    ),
    "memory_port": Proof(
        {
            "vga_core_digital": "memory_port",
            "vga_axi_reader": "reader",
            "vga_plane_fetch": "fetch_contract",
        },
        induction=3,
        free=f"{PIXEL_SIDE} {PLANE_WRITES} vga_readback vga_row_walker",
    ),
    "fetch": Proof(
        {"vga_plane_fetch": "fetch_contract fetch"},
        induction=1,
        parameters={"BusLog2": 4, "DepthLog2": 10, "HasScaler": 1},
    ),
    "commit": Proof(
        {"vga_core_digital": "commit"},
        induction=1,
        free=f"{PIXEL_SIDE} vga_plane_fetch vga_axi_reader vga_axil_slave vga_cdc_run vga_readback",
    ),
    "mode": Proof(
        {"vga_core_digital": "mode"},
        parameters=ONE_PLANE,
        free=f"{PIXEL_SIDE} vga_plane vga_axi_reader",
    ),
    "link": Proof(
        {"vga_core_digital": "link", "vga_plane": "plane_link"},
        multiclock=True,
        parameters=ONE_PLANE,
        free=f"{PLANE_WRITES} vga_regs/enable_q vga_regs/colour_q"
        " vga_regs/colour_pending_q vga_axil_slave vga_readback vga_axi_reader vga_plane_fetch"
        " vga_row_walker vga_ram vga_unpack vga_timing vga_compositor vga_frame_stats vga_output"
        " vga_equaliser vga_line_pair vga_filter vga_sample_column vga_sample_offset",
    ),
    "timing": Proof(
        {"vga_timing": "timing_contract timing"},
        induction=2,
        constant="*_last_i interlace_i doublescan_i",
    ),
    "equaliser": Proof({"vga_equaliser": "equaliser"}, induction=5, constant="timing_i"),
    "pins": Proof(
        {
            "vga_core_digital": "pins",
            "vga_compositor": "compositor_clocks",
            "vga_timing": "timing_contract",
        },
        free="vga_cdc_run/meta_q vga_cdc_run/rst_pix_nq vga_regs vga_link vga_axi_reader vga_plane"
        " vga_test_card vga_lut vga_yuv vga_blend vga_frame_stats"
        " vga_equaliser/near_q2 vga_equaliser/place_q2 vga_equaliser/pulse_q2"
        " vga_equaliser/porch_q2",
    ),
    "bridge_adapter": Proof({"cv_bridge_adapter": "bridge_adapter"}),
    "bridge_beats": Proof({"cv_bridge_adapter": "bridge_beats"}, induction=1),
    "sdram_adapter": Proof({"cv_sdram_adapter": "sdram_adapter"}, induction=1),
    "pll_port": Proof({"cv_pixel_clock": "shell_port"}, free="cv_pixel_pll cv_pll_access"),
    "hdmi_port": Proof(
        {"cv_hdmi": "hdmi_clock shell_port"}, free="cv_hdmi_sequencer cv_i2c_master"
    ),
    "pll_sequencer": Proof({"cv_pll_sequencer": "pll_sequencer"}, induction=2),
}

PROOFS |= {
    name: replace(PROOFS[name.split("-")[0]], parameters=parameters)
    for name, parameters in {
        "memory_port-32-bit": {"DataWidth": 32, **ONE_PLANE},
        "fetch-cursor": {"BusLog2": 4, "DepthLog2": 8, "HasScaler": 0},
        "fetch-small-ring": {"BusLog2": 4, "DepthLog2": 7, "HasScaler": 1},
        "fetch-64-bit": {"BusLog2": 3, "DepthLog2": 11, "HasScaler": 1},
        "fetch-32-bit": {"BusLog2": 2, "DepthLog2": 12, "HasScaler": 1},
        "pins-6-bit": {"DacBits": 6},
        "fetch-video": {"BusLog2": 4, "DepthLog2": 10, **SAMPLING},
        "fetch-chroma": {"BusLog2": 4, "DepthLog2": 9, "Chroma": 1, **SAMPLING},
        "fetch-scaled-cursor": {"BusLog2": 4, "DepthLog2": 8, **SAMPLING, "HasFilter": 0},
        "link-video": {**ONE_PLANE, **SAMPLING},
        **{f"{name}-video": VIDEO for name in ("memory_port", "commit", "pins")},
    }.items()
}

# (proof, assertion): a fault that breaks it
FAULTS = {
    ("register_port", "axil.read_is_answered"): Fault(
        "vga_axil_slave", "!(s_axil_arvalid_i && wrote_last_q)", "1'b1"
    ),
    ("memory_port-32-bit", "idle_is_quiet"): Fault(
        "vga_axi_reader", "!fence_q && live_i", "!fence_q"
    ),
    ("memory_port-32-bit", "axi.within_4_kib"): Fault(
        "vga_plane_fetch", "length_o <= ~place[BusLog2+:4]", "length_o <= 4'hf"
    ),
    ("memory_port-32-bit", "u_reader.stale_is_set"): Fault("vga_axi_reader", "|| flip_i", ""),
    ("memory_port-32-bit", "asks_no_more"): Fault(
        "vga_cdc_run", "running_o && enable_i && !stopping_q", "running_o"
    ),
    ("memory_port-32-bit", "idle_once_drained"): Fault(
        "vga_regs", "live_i || reading_i", "live_i || reading_i || running_i"
    ),
    ("fetch", "line_is_shown"): Fault("vga_row_walker", "check_q <= !last", "check_q <= 1'b1"),
    ("fetch-video", "line_is_shown"): Fault("vga_row_walker", "HasFilter && at_last_q", "1'b0"),
    ("fetch-chroma", "within_line"): Fault("vga_plane_fetch", " && !ended_q", ""),
    ("fetch-chroma", "ring_has_room"): Fault("vga_plane_fetch", "!(&lead[SlotLog2+:2])", "1'b1"),
    ("commit-video", "group[0].rules.taken_whole"): Fault(
        "vga_plane_regs", "addr_i[4:3] != 0", "addr_i[4]"
    ),
    ("fetch-small-ring", "ring_has_room"): Fault(
        "vga_plane_fetch", " && !(&lead[DepthLog2-1:4])", ""
    ),
    ("commit", "group[1].rules.taken_whole"): Fault(
        "vga_plane_regs", "addr_i[4:2] != 3'd7", "addr_i[4:2] < 3'd6"
    ),
    ("mode", "starts_as_written"): Fault("vga_cdc_run", " && may_start_i", ""),
    ("mode", "mode_holds"): Fault("vga_mode_recall", "stopped_i && port_free_i", "port_free_i"),
    ("link", "epoch_capture.steady"): Fault("vga_cdc_handshake", " && ack_src == request_q", ""),
    ("link", "never_stops_by_itself"): Fault(
        "vga_core_digital", ".enable_i(enable)", ".enable_i(enable && !stuck_o)"
    ),
    ("link", "mode_arrives"): Fault(
        "vga_core_digital", ".load_i(starting_pix)", ".load_i(scene_pix)"
    ),
    ("timing", "hsync_is_exact"): Fault("vga_timing", "wrap ? 12'd0 : x_q", "wrap ? 12'd1 : x_q"),
    ("equaliser", "sync_is_exact"): Fault("vga_equaliser", "early < pulses", "early <= pulses"),
    ("pins", "hsync_pin"): Fault("vga_compositor", "running_i ? sync", "running_i && !late ? sync"),
    ("bridge_adapter", "axi.takes_turns"): Fault(
        "cv_bridge_adapter", "!(s_axi_arvalid_i && wrote_last_q)", "1'b1"
    ),
    ("bridge_beats", "right_address"): Fault(
        "cv_bridge_adapter", "{8'd0, len} << size", "{8'd0, len}"
    ),
    ("sdram_adapter", "axi.rlast_ends_burst"): Fault(
        "cv_sdram_adapter", "last_beat ? 4'd0 : beat_q + 4'd1", "beat_q + 4'd1"
    ),
    ("pll_port", "axil.r_follows_read"): Fault(
        "cv_pixel_clock", ".s_axil_rready_i(1'b1)", ".s_axil_rready_i(locked_o)"
    ),
    ("hdmi_port", "axil.r_follows_read"): Fault(
        "cv_hdmi", ".s_axil_rready_i(1'b1)", ".s_axil_rready_i(!busy)"
    ),
    ("pll_sequencer", "progresses"): Fault(
        "cv_pll_sequencer", "timer_q <= timer_q + 22'd1", "timer_q <= timer_q + 22'(!mgmt_busy_i)"
    ),
}
