// SPDX-License-Identifier: MIT
//
// Shows one frame from memory, in the reset mode of 640x480, and writes what the pins gave to
// frame.ppm. Any pixel that differs from memory ends the run with an error.

`default_nettype none

module frame_bench #(
  parameter int DataWidth = 128
);

  localparam int          Width = 640, Height = 480, Pitch = 4 * Width;
  localparam logic [31:0] Framebuffer = 32'h1000_0000;
  localparam logic [11:0] Primary = vga_regs_pkg::PlaneBase;

  logic clk_bus = 1'b0, clk_pix = 1'b0, rst_n = 1'b0;

  initial forever #5 clk_bus = !clk_bus;
  initial forever #19 clk_pix = !clk_pix;

  // Red and green count columns and rows, and blue numbers the squares that they make.
  function automatic logic [23:0] colour(int x, int y);
    return {x[7:0], y[7:0], x[9:8], y[8], 5'd0};
  endfunction

  // Memory takes one burst at a time.
  logic [31:0]          araddr, address_q;
  logic [7:0]           arlen, beats_left_q;
  logic                 arvalid, rready, rvalid_q = 1'b0;
  logic [DataWidth-1:0] rdata;

  always_ff @(posedge clk_bus) begin
    if (!rvalid_q) begin
      rvalid_q     <= rst_n && arvalid;
      address_q    <= araddr - Framebuffer;
      beats_left_q <= arlen;
    end else if (rready) begin
      rvalid_q     <= beats_left_q != 0;
      address_q    <= address_q + DataWidth / 8;
      beats_left_q <= beats_left_q - 1;
    end
  end

  for (genvar i = 0; i < DataWidth / 32; i++) begin : gen_pixels
    assign rdata[32*i+:32] = {8'd0, colour(address_q % Pitch / 4 + i, address_q / Pitch)};
  end

  // The processor changes its signals between the clock's rising edges.
  logic [11:0] register;
  logic [31:0] wdata, read_data;
  logic        awvalid = 1'b0, wvalid = 1'b0, read_valid = 1'b0;
  logic        awready, wready, bvalid, read_ready, read_done;
  logic        address_taken_q, data_taken_q, read_taken_q;

  always_ff @(posedge clk_bus) begin
    address_taken_q <= awvalid && awready;
    data_taken_q    <= wvalid && wready;
    read_taken_q    <= read_valid && read_ready;
  end

  task automatic write(logic [11:0] offset, logic [31:0] value);
    {register, wdata, awvalid, wvalid} = {offset, value, 2'b11};
    do begin
      @(negedge clk_bus);
      if (address_taken_q) awvalid = 1'b0;
      if (data_taken_q) wvalid = 1'b0;
    end while (!bvalid);
  endtask

  task automatic read(logic [11:0] offset, output logic [31:0] value);
    {register, read_valid} = {offset, 1'b1};
    do begin
      @(negedge clk_bus);
      if (read_taken_q) read_valid = 1'b0;
    end while (!read_done);
    value = read_data;
  endtask

  task automatic show_framebuffer;
    vga_regs_pkg::status_t status;

    write(vga_regs_pkg::ControlOffset, 0);
    do read(vga_regs_pkg::StatusOffset, status); while (!status.idle);

    write(Primary + vga_regs_pkg::PlaneControlOffset, 1);  // on, XRGB8888
    write(Primary + vga_regs_pkg::PlaneAddressOffset, Framebuffer);
    write(Primary + vga_regs_pkg::PlaneLineOffset, (Pitch - 1) << 16 | Pitch);
    write(Primary + vga_regs_pkg::PlaneXOffset, (Width - 1) << 16);
    write(Primary + vga_regs_pkg::PlaneYOffset, (Height - 1) << 16);
    write(Primary + vga_regs_pkg::PlaneXScaleOffset, 'hffff);  // 1:1
    write(Primary + vga_regs_pkg::PlaneYScaleOffset, 'hffff);
    write(vga_regs_pkg::ColourOffset, 0);  // no test card
    write(vga_regs_pkg::CommitOffset, 'b1001);  // the colour and the primary plane
    write(vga_regs_pkg::ControlOffset, 1);
  endtask

  logic [7:0] red, green, blue;
  logic       vsync, blank_n;

  task automatic capture_frame;
    int file;

    file = $fopen("frame.ppm", "w");
    $fwrite(file, "P3\n%0d %0d\n255\n", Width, Height);
    for (int y = 0; y < Height; y++) begin
      @(posedge blank_n);
      for (int x = 0; x < Width; x++) begin
        @(negedge clk_pix);
        if (!blank_n || {red, green, blue} !== colour(x, y))
          $fatal(1, "Pixel %0d of row %0d is %h, not %h", x, y, {red, green, blue}, colour(x, y));
        $fwrite(file, "%0d %0d %0d\n", red, green, blue);
      end
    end
    $fclose(file);
  endtask

  initial begin
    repeat (4) @(negedge clk_bus);
    rst_n = 1'b1;
    show_framebuffer();
    @(negedge vsync);
    capture_frame();
    $display("frame.ppm: %0dx%0d, and every pixel is that in memory", Width, Height);
    $finish;
  end

  initial begin
    repeat (2 * 800 * 525) @(negedge clk_pix);
    $fatal(1, "No frame has come in the time of two");
  end

  vga_core #(.DataWidth(DataWidth)) u_core (
    .clk_bus_i(clk_bus), .rst_ni(rst_n), .soft_reset_i(1'b0),

    .s_axil_awaddr_i(register), .s_axil_awvalid_i(awvalid), .s_axil_awready_o(awready),
    .s_axil_wdata_i(wdata), .s_axil_wstrb_i(4'hf), .s_axil_wvalid_i(wvalid),
    .s_axil_wready_o(wready), .s_axil_bresp_o(), .s_axil_bvalid_o(bvalid), .s_axil_bready_i(1'b1),
    .s_axil_araddr_i(register), .s_axil_arvalid_i(read_valid), .s_axil_arready_o(read_ready),
    .s_axil_rdata_o(read_data), .s_axil_rresp_o(), .s_axil_rvalid_o(read_done),
    .s_axil_rready_i(1'b1),

    .m_axi_araddr_o(araddr), .m_axi_arlen_o(arlen), .m_axi_arsize_o(), .m_axi_arburst_o(),
    .m_axi_arvalid_o(arvalid), .m_axi_arready_i(!rvalid_q), .m_axi_rdata_i(rdata),
    .m_axi_rresp_i(2'b00), .m_axi_rlast_i(beats_left_q == 0), .m_axi_rvalid_i(rvalid_q),
    .m_axi_rready_o(rready),

    .irq_o(), .underflow_o(), .stuck_o(),
    .ddc_scl_i(1'b1), .ddc_sda_i(1'b1), .ddc_scl_low_o(), .ddc_sda_low_o(),

    .clk_pix_i(clk_pix), .red_o(red), .green_o(green), .blue_o(blue), .hsync_o(), .vsync_o(vsync),
    .blank_no(blank_n), .sync_no()
  );

endmodule

`default_nettype wire
