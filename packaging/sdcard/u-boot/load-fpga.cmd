# SPDX-License-Identifier: GPL-2.0-or-later
# Loads the bitstream at file_addr, and sets fpga_status to "loaded" or to what is wrong. It asks
# only the FPGA manager, which answers whatever the FPGA holds. The caller sets fpga_file and
# unmarked_advice for the messages. MiSTer's U-Boot 2017.03 runs this too.
setenv fpgamgr_stat 0xff706000
setenv fpgamgr_ctrl 0xff706004
setenv fpgamgr_gpi 0xff706014
# "fpga load" fails with negative codes, which end the script that calls it. So it gets its own.
setenv load_bitstream 'fpga load 0 ${file_addr} ${filesize} && setenv fpga_status loaded'

# With MSEL[4] set the FPGA reads the board's flash, and that design would pass for a good load.
# Otherwise MSEL[1:0] is 2 for a compressed file, and less for an uncompressed one, of 7 MB.
setexpr msel *${fpgamgr_stat} / 8
setexpr msel ${msel} % 0x20
setexpr msel_format ${msel} % 4
if itest ${filesize} -ge 0x600000 && itest ${msel_format} -lt 2; then
	setenv msel_format 2
fi

if itest ${msel} -lt 0x10 && itest ${msel_format} -eq 2; then
	setenv fpga_status "${fpga_file} did not load. It must be whole, compressed and made for this board. MSEL is 0x${msel}."
	run load_bitstream
else
	setenv fpga_status "SW10 1-5 must be ON OFF ON OFF ON (MSEL 0xa). MSEL is 0x${msel}."
fi

if test "${fpga_status}" = loaded; then
	# The mark is "VGA", and the reset mode in bits 1:0. Version 0.1 has none, and resets to vga.
	setexpr mark *${fpgamgr_gpi} / 0x100
	setexpr fpga_mode *${fpgamgr_gpi} % 4
	setenv fpga_is ours
	if itest ${mark} -ne 0x564741; then
		setenv fpga_mode 0
		if test "x${trust_bitstream}" != x1; then
			setenv fpga_is foreign
		fi
	fi

	if test ${fpga_is} = foreign; then
		setenv fpga_status "${fpga_file} lacks the mark of fpga_vga, and another design would hang Linux. ${unmarked_advice}"
	elif itest ${fpga_mode} -eq 0 && test ${reset_mode} != vga; then
		setenv fpga_status "${fpga_file} starts at 31 kHz, but this card was built with RESET_MODE=${reset_mode}. Build both with the same."
	elif itest ${fpga_mode} -ne 3 && test ${reset_mode} = off; then
		setenv fpga_status "${fpga_file} starts at 15 kHz, but this card was built with RESET_MODE=off. Build both with the same."
	fi

	if test "${fpga_status}" != loaded; then
		# Hold nCONFIG low, which erases the design and ends whatever it sends to the monitor.
		mw.l ${fpgamgr_ctrl} 5
	fi
fi
