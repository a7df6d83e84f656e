// SPDX-License-Identifier: MIT
// Generated from fpga/rtl/registers.toml by "make regs". Do not edit.

// No one design uses every constant.
// verilator lint_off UNUSEDPARAM
package vga_regs_pkg;

  // Control and status

  localparam logic [11:0] IdOffset = 12'h000;
  localparam logic [31:0] IdMask = 32'hffffffff;
  localparam logic [31:0] IdReset = 32'h46564741;

  localparam logic [11:0] VersionOffset = 12'h004;
  localparam logic [31:0] VersionMask = 32'hffffffff;
  localparam logic [31:0] VersionReset = 32'h00010002;
  typedef struct packed {
    logic [15:0] major;
    logic [15:0] minor;
  } version_t;

  localparam logic [11:0] CapsOffset = 12'h008;
  localparam logic [31:0] CapsMask = 32'h00003ff7;
  localparam logic [31:0] CapsReset = 32'h00000000;
  typedef struct packed {
    logic [17:0] reserved14;
    logic [1:0] reset_mode;
    logic equalise;
    logic ddc;
    logic crc;
    logic lut;
    logic [3:0] dac_bits;
    logic reserved3;
    logic [2:0] bus_log2;
  } caps_t;

  localparam logic [11:0] ControlOffset = 12'h00c;
  localparam logic [31:0] ControlMask = 32'h00000001;
  localparam logic [31:0] ControlReset = 32'h00000001;

  localparam logic [11:0] StatusOffset = 12'h010;
  localparam logic [31:0] StatusMask = 32'h000f0f07;
  localparam logic [31:0] StatusReset = 32'h00000000;
  typedef struct packed {
    logic [11:0] reserved20;
    logic stuck;
    logic stale;
    logic running;
    logic idle;
    logic [3:0] reserved12;
    logic [3:0] pending;
    logic [4:0] reserved3;
    logic bus_error;
    logic underflow;
    logic vblank;
  } status_t;

  localparam logic [11:0] IrqEnableOffset = 12'h014;
  localparam logic [31:0] IrqEnableMask = 32'h00000007;
  localparam logic [31:0] IrqEnableReset = 32'h00000000;
  typedef struct packed {
    logic [28:0] reserved3;
    logic bus_error;
    logic underflow;
    logic vblank;
  } irq_enable_t;

  localparam logic [11:0] CommitOffset = 12'h018;
  localparam logic [31:0] CommitMask = 32'h0000000f;
  localparam logic [31:0] CommitReset = 32'h00000000;
  typedef struct packed {
    logic [27:0] reserved4;
    logic colour;
    logic cursor;
    logic overlay;
    logic primary;
  } commit_t;

  localparam logic [11:0] PositionOffset = 12'h01c;
  localparam logic [31:0] PositionMask = 32'h0fff0fff;
  localparam logic [31:0] PositionReset = 32'h00000000;
  typedef struct packed {
    logic [3:0] reserved28;
    logic [11:0] y;
    logic [3:0] reserved12;
    logic [11:0] x;
  } position_t;

  localparam logic [11:0] UnderflowsOffset = 12'h020;
  localparam logic [31:0] UnderflowsMask = 32'hffffffff;
  localparam logic [31:0] UnderflowsReset = 32'h00000000;

  localparam logic [11:0] CrcOffset = 12'h024;
  localparam logic [31:0] CrcMask = 32'hffffffff;
  localparam logic [31:0] CrcReset = 32'h00000000;

  localparam logic [11:0] DdcOffset = 12'h028;
  localparam logic [31:0] DdcMask = 32'h00000303;
  localparam logic [31:0] DdcReset = 32'h00000000;
  typedef struct packed {
    logic [21:0] reserved10;
    logic sda_in;
    logic scl_in;
    logic [5:0] reserved2;
    logic sda_low;
    logic scl_low;
  } ddc_t;

  // Mode

  localparam logic [11:0] ModeOffset = 12'h040;
  localparam logic [31:0] ModeMask = 32'h0000073f;
  localparam logic [31:0] ModeReset = 32'h00000000;
  typedef struct packed {
    logic [20:0] reserved11;
    logic [2:0] equalise;
    logic [1:0] reserved6;
    logic sync_on_green;
    logic csync;
    logic doublescan;
    logic interlace;
    logic vsync_high;
    logic hsync_high;
  } mode_t;

  localparam logic [11:0] HSyncOffset = 12'h044;
  localparam logic [31:0] HSyncMask = 32'h0fff0fff;
  localparam logic [31:0] HSyncReset = 32'h008f005f;
  typedef struct packed {
    logic [3:0] reserved28;
    logic [11:0] back_last;
    logic [3:0] reserved12;
    logic [11:0] sync_last;
  } h_sync_t;

  localparam logic [11:0] HSizeOffset = 12'h048;
  localparam logic [31:0] HSizeMask = 32'h0fff0fff;
  localparam logic [31:0] HSizeReset = 32'h031f030f;
  typedef struct packed {
    logic [3:0] reserved28;
    logic [11:0] total_last;
    logic [3:0] reserved12;
    logic [11:0] active_last;
  } h_size_t;

  localparam logic [11:0] VSyncOffset = 12'h04c;
  localparam logic [31:0] VSyncMask = 32'h0fff0fff;
  localparam logic [31:0] VSyncReset = 32'h01eb01e9;
  typedef struct packed {
    logic [3:0] reserved28;
    logic [11:0] sync_last;
    logic [3:0] reserved12;
    logic [11:0] front_last;
  } v_sync_t;

  localparam logic [11:0] VSizeOffset = 12'h050;
  localparam logic [31:0] VSizeMask = 32'h0fff0fff;
  localparam logic [31:0] VSizeReset = 32'h020c01df;
  typedef struct packed {
    logic [3:0] reserved28;
    logic [11:0] total_last;
    logic [3:0] reserved12;
    logic [11:0] active_last;
  } v_size_t;

  localparam logic [11:0] HBroadOffset = 12'h054;
  localparam logic [31:0] HBroadMask = 32'h0fff0fff;
  localparam logic [31:0] HBroadReset = 32'h02bf02bf;
  typedef struct packed {
    logic [3:0] reserved28;
    logic [11:0] second_last;
    logic [3:0] reserved12;
    logic [11:0] first_last;
  } h_broad_t;

  typedef struct packed {
    h_broad_t h_broad;
    v_size_t v_size;
    v_sync_t v_sync;
    h_size_t h_size;
    h_sync_t h_sync;
    mode_t mode;
  } timing_t;
  localparam int TimingBits = 192;

  // Colour

  localparam logic [11:0] ColourOffset = 12'h060;
  localparam logic [31:0] ColourMask = 32'h0000001f;
  localparam logic [31:0] ColourReset = 32'h00000001;
  typedef struct packed {
    logic [26:0] reserved5;
    logic dither;
    logic bank;
    logic palette;
    logic gamma;
    logic test_card;
  } colour_t;

  localparam logic [11:0] LutOffset = 12'h800;
  localparam logic [31:0] LutMask = 32'h00ffffff;
  localparam logic [31:0] LutReset = 32'h00000000;
  typedef struct packed {
    logic [7:0] reserved24;
    logic [7:0] red;
    logic [7:0] green;
    logic [7:0] blue;
  } lut_t;

  // Planes
  localparam logic [11:0] PlaneBase = 12'h100;
  localparam logic [11:0] PlaneStride = 12'h040;

  localparam logic [11:0] PlaneControlOffset = 12'h000;
  localparam logic [31:0] PlaneControlMask = 32'h0fff7fff;
  localparam logic [31:0] PlaneControlReset = 32'h00000000;
  typedef struct packed {
    logic [3:0] reserved28;
    logic [1:0] y_whole;
    logic [1:0] x_whole;
    logic [7:0] alpha;
    logic reserved15;
    logic filter_chroma;
    logic filter_y;
    logic filter_x;
    logic reflect_y;
    logic reflect_x;
    logic [1:0] blend;
    logic [3:0] format;
    logic full_range;
    logic bt709;
    logic odd_start;
    logic enable;
  } plane_control_t;

  localparam logic [11:0] PlaneAddressOffset = 12'h004;
  localparam logic [31:0] PlaneAddressMask = 32'hffffffff;
  localparam logic [31:0] PlaneAddressReset = 32'h00000000;

  localparam logic [11:0] PlaneLineOffset = 12'h008;
  localparam logic [31:0] PlaneLineMask = 32'h3fffffff;
  localparam logic [31:0] PlaneLineReset = 32'h00000000;
  typedef struct packed {
    logic [1:0] reserved30;
    logic [13:0] last_byte;
    logic [15:0] pitch;
  } plane_line_t;

  localparam logic [11:0] PlaneXOffset = 12'h00c;
  localparam logic [31:0] PlaneXMask = 32'h0fff0fff;
  localparam logic [31:0] PlaneXReset = 32'h00000000;
  typedef struct packed {
    logic [3:0] reserved28;
    logic [11:0] last;
    logic [3:0] reserved12;
    logic [11:0] first;
  } plane_x_t;

  localparam logic [11:0] PlaneYOffset = 12'h010;
  localparam logic [31:0] PlaneYMask = 32'h0fff0fff;
  localparam logic [31:0] PlaneYReset = 32'h00000000;
  typedef struct packed {
    logic [3:0] reserved28;
    logic [11:0] last;
    logic [3:0] reserved12;
    logic [11:0] first;
  } plane_y_t;

  localparam logic [11:0] PlaneXScaleOffset = 12'h014;
  localparam logic [31:0] PlaneXScaleMask = 32'hffffffff;
  localparam logic [31:0] PlaneXScaleReset = 32'h00000000;
  typedef struct packed {
    logic [15:0] phase;
    logic [15:0] step;
  } plane_x_scale_t;

  localparam logic [11:0] PlaneYScaleOffset = 12'h018;
  localparam logic [31:0] PlaneYScaleMask = 32'hffffffff;
  localparam logic [31:0] PlaneYScaleReset = 32'h00000000;
  typedef struct packed {
    logic [15:0] phase;
    logic [15:0] step;
  } plane_y_scale_t;

  localparam logic [11:0] PlaneFlipOffset = 12'h020;
  localparam logic [31:0] PlaneFlipMask = 32'hffffffff;
  localparam logic [31:0] PlaneFlipReset = 32'h00000000;

  localparam logic [11:0] PlaneCapsOffset = 12'h024;
  localparam logic [31:0] PlaneCapsMask = 32'h0f1fffff;
  localparam logic [31:0] PlaneCapsReset = 32'h00000000;
  typedef struct packed {
    logic [3:0] reserved28;
    logic reflect;
    logic filter;
    logic shrink;
    logic scaler;
    logic [2:0] reserved21;
    logic [4:0] buffer_log2;
    logic [15:0] formats;
  } plane_caps_t;

  localparam logic [11:0] PlaneColumnsOffset = 12'h028;
  localparam logic [31:0] PlaneColumnsMask = 32'h1fff3fff;
  localparam logic [31:0] PlaneColumnsReset = 32'h00000000;
  typedef struct packed {
    logic [2:0] reserved29;
    logic [12:0] last;
    logic [1:0] reserved14;
    logic [13:0] start;
  } plane_columns_t;

  localparam logic [11:0] PlaneRowsOffset = 12'h02c;
  localparam logic [31:0] PlaneRowsMask = 32'h1fff0001;
  localparam logic [31:0] PlaneRowsReset = 32'h00000000;
  typedef struct packed {
    logic [2:0] reserved29;
    logic [12:0] last;
    logic [14:0] reserved1;
    logic start;
  } plane_rows_t;

  localparam logic [11:0] PlaneChromaAddressOffset = 12'h030;
  localparam logic [31:0] PlaneChromaAddressMask = 32'hffffffff;
  localparam logic [31:0] PlaneChromaAddressReset = 32'h00000000;

  localparam logic [11:0] PlaneChromaGapOffset = 12'h034;
  localparam logic [31:0] PlaneChromaGapMask = 32'hffffffff;
  localparam logic [31:0] PlaneChromaGapReset = 32'h00000000;

  localparam logic [11:0] PlaneChromaLineOffset = 12'h038;
  localparam logic [31:0] PlaneChromaLineMask = 32'h3fffffff;
  localparam logic [31:0] PlaneChromaLineReset = 32'h00000000;
  typedef struct packed {
    logic [1:0] reserved30;
    logic [13:0] last_byte;
    logic [15:0] pitch;
  } plane_chroma_line_t;

  localparam logic [11:0] PlaneChromaRowsOffset = 12'h03c;
  localparam logic [31:0] PlaneChromaRowsMask = 32'hffffdfff;
  localparam logic [31:0] PlaneChromaRowsReset = 32'h00000000;
  typedef struct packed {
    logic start;
    logic [16:0] phase;
    logic reserved13;
    logic [12:0] last;
  } plane_chroma_rows_t;

  typedef struct packed {
    plane_chroma_rows_t chroma_rows;
    plane_chroma_line_t chroma_line;
    logic [31:0] chroma_gap;
    logic [31:0] chroma_address;
    plane_rows_t rows;
    plane_columns_t columns;
    plane_y_scale_t y_scale;
    plane_x_scale_t x_scale;
    plane_y_t y;
    plane_x_t x;
    plane_line_t line;
    logic [31:0] address;
    plane_control_t control;
  } plane_t;
  localparam int PlaneBits = 416;

  // Cyclone V PLL sequencer

  localparam logic [11:0] PllIdOffset = 12'h000;
  localparam logic [31:0] PllIdMask = 32'hffffffff;
  localparam logic [31:0] PllIdReset = 32'h504c4c31;

  localparam logic [11:0] PllStatusOffset = 12'h004;
  localparam logic [31:0] PllStatusMask = 32'h0000000f;
  localparam logic [31:0] PllStatusReset = 32'h00000000;
  typedef struct packed {
    logic [27:0] reserved4;
    logic lock_lost;
    logic timeout;
    logic locked;
    logic busy;
  } pll_status_t;

  localparam logic [11:0] PllMOffset = 12'h008;
  localparam logic [31:0] PllMMask = 32'h0003ffff;
  localparam logic [31:0] PllMReset = 32'h00000404;
  typedef struct packed {
    logic [13:0] reserved18;
    logic odd;
    logic bypass;
    logic [7:0] high;
    logic [7:0] low;
  } pll_m_t;

  localparam logic [11:0] PllKOffset = 12'h00c;
  localparam logic [31:0] PllKMask = 32'hffffffff;
  localparam logic [31:0] PllKReset = 32'h0e560419;

  localparam logic [11:0] PllCOffset = 12'h010;
  localparam logic [31:0] PllCMask = 32'h0003ffff;
  localparam logic [31:0] PllCReset = 32'h00000808;
  typedef struct packed {
    logic [13:0] reserved18;
    logic odd;
    logic bypass;
    logic [7:0] high;
    logic [7:0] low;
  } pll_c_t;

  localparam logic [11:0] PllLoopOffset = 12'h014;
  localparam logic [31:0] PllLoopMask = 32'h0000070f;
  localparam logic [31:0] PllLoopReset = 32'h00000207;
  typedef struct packed {
    logic [20:0] reserved11;
    logic [2:0] charge_pump;
    logic [3:0] reserved4;
    logic [3:0] bandwidth;
  } pll_loop_t;

  localparam logic [11:0] PllApplyOffset = 12'h018;
  localparam logic [31:0] PllApplyMask = 32'h00000001;
  localparam logic [31:0] PllApplyReset = 32'h00000000;

  // HDMI sequencer

  localparam logic [11:0] HdmiIdOffset = 12'h000;
  localparam logic [31:0] HdmiIdMask = 32'hffffffff;
  localparam logic [31:0] HdmiIdReset = 32'h48444d31;

  localparam logic [11:0] HdmiStatusOffset = 12'h004;
  localparam logic [31:0] HdmiStatusMask = 32'h0000013f;
  localparam logic [31:0] HdmiStatusReset = 32'h00000000;
  typedef struct packed {
    logic [22:0] reserved9;
    logic changed;
    logic [1:0] reserved6;
    logic add_on;
    logic stuck;
    logic no_ack;
    logic plugged;
    logic ready;
    logic busy;
  } hdmi_status_t;

  localparam logic [11:0] HdmiControlOffset = 12'h008;
  localparam logic [31:0] HdmiControlMask = 32'h00003f33;
  localparam logic [31:0] HdmiControlReset = 32'h00000001;
  typedef struct packed {
    logic [17:0] reserved14;
    logic [5:0] vic;
    logic [1:0] reserved6;
    logic [1:0] repeat_log2;
    logic [1:0] reserved2;
    logic packets;
    logic enable;
  } hdmi_control_t;

  localparam logic [11:0] HdmiTransferOffset = 12'h00c;
  localparam logic [31:0] HdmiTransferMask = 32'hc0ffffff;
  localparam logic [31:0] HdmiTransferReset = 32'h00000000;
  typedef struct packed {
    logic pending;
    logic failed;
    logic [5:0] reserved24;
    logic read;
    logic [6:0] device;
    logic [7:0] index;
    logic [7:0] value;
  } hdmi_transfer_t;

  // Reset modes
  localparam logic [1:0] ResetModeVga = 2'd0;
  localparam logic [1:0] ResetModeNtsc = 2'd1;
  localparam logic [1:0] ResetModePal = 2'd2;
  localparam logic [1:0] ResetModeOff = 2'd3;

  // Formats
  localparam logic [3:0] FormatXrgb8888 = 4'd0;
  localparam logic [3:0] FormatXbgr8888 = 4'd1;
  localparam logic [3:0] FormatArgb8888 = 4'd2;
  localparam logic [3:0] FormatAbgr8888 = 4'd3;
  localparam logic [3:0] FormatRgb888 = 4'd4;
  localparam logic [3:0] FormatRgb565 = 4'd5;
  localparam logic [3:0] FormatXrgb1555 = 4'd6;
  localparam logic [3:0] FormatXrgb4444 = 4'd7;
  localparam logic [3:0] FormatRgb332 = 4'd8;
  localparam logic [3:0] FormatC8 = 4'd9;
  localparam logic [3:0] FormatYuyv = 4'd10;
  localparam logic [3:0] FormatBgr888 = 4'd11;
  localparam logic [3:0] FormatUyvy = 4'd12;
  localparam logic [3:0] FormatNv12 = 4'd13;
  localparam logic [3:0] FormatNv21 = 4'd14;
  localparam logic [3:0] FormatYuv420 = 4'd15;

  // Blend modes
  localparam logic [1:0] BlendPremultiplied = 2'd0;
  localparam logic [1:0] BlendCoverage = 2'd1;
  localparam logic [1:0] BlendNone = 2'd2;

endpackage
// verilator lint_on UNUSEDPARAM
