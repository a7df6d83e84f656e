# SPDX-License-Identifier: GPL-2.0-or-later
if test "${fpga_status}" != loaded; then
	echo "FPGA: ${fpga_status}"
	echo "FPGA: Linux starts without it, so there is no display."
	fdt set /chosen fpga-vga-error "${fpga_status}"
fi
