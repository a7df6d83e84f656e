# SPDX-License-Identifier: GPL-2.0-or-later
# The source of boot.scr, for MiSTer's U-Boot 2017.03. If this returns, fpga_vga.txt resets the
# board. Linux is told about the FPGA only if every step has worked.

# Watchdog 0 is running, and only its reset stops it. The Ethernet MAC takes its interface, RGMII,
# as it leaves reset. MiSTer's preloader holds no other device there.
mw.l 0xffd05014 0x42
mw.l 0xffd08060 6
mw.l 0xffd05014 0

# MiSTer's menu is still in the FPGA, and could write to the SDRAM. This U-Boot's "bridge disable"
# would take the bridges out of reset.
mw.l 0xffc25080 0
mw.l 0xffd0501c 7
mw.l 0xff800000 1

# Each import takes the whole file, so they come before the script's own variables.
if test -e mmc 0:1 /linux/u-boot.txt && load mmc 0:1 0x10000000 /linux/u-boot.txt; then
	env import -t -r 0x10000000 ${filesize}
fi
if load mmc 0:1 0x10000000 /fpga_vga/boot.env; then
	env import -t -r 0x10000000 ${filesize}
fi

#include settings

setenv file_addr 0x10000000
# write-kernel puts the initramfs 12 MiB after the kernel.
setenv initramfs_addr 0x10c00000
setenv tree_addr 0x09000000
setenv load_tree 'load mmc 0:1 ${tree_addr} /fpga_vga/${tree} && fdt addr ${tree_addr} && fdt resize 0x1000'
# Clear of the unpacked kernel, and of CMA.
setenv initrd_high 0x08000000
setenv fdt_high 0x08000000
setenv verify yes

# MiSTer has set "core" to the file that was chosen, in quotes.
setenv load_core "load mmc 0:1 ${file_addr} ${core}"
setenv fpga_file fpga_vga.rbf
if run load_core; then
	setenv trust_bitstream 0
	setenv unmarked_advice "Use one from make bitstream RESET_MODE=off."
	#include load-fpga.cmd
else
	setenv fpga_status "fpga_vga.rbf cannot be read."
fi

setenv tree display.dtb
if test "${fpga_status}" = loaded; then
	if run load_tree; then
		#include sdram-priority.cmd
		# This latches the SDRAM ports' layout, and then opens all ports and bridges. Only the
		# lightweight bridge, command port 0 and the FIFOs stay open.
		bridge enable
		mw.l 0xff800000 0x11
		mw.l 0xffd0501c 5
		mw.l 0xffc25080 0x1ff
		echo "FPGA: loaded"
	else
		setenv fpga_status "fpga_vga/display.dtb is missing or damaged."
	fi
fi
if test "${fpga_status}" != loaded; then
	setenv tree board.dtb
	if run load_tree; then
		#include tell-linux.cmd
	else
		echo "FPGA: ${fpga_status}"
		echo "Cannot start Linux: fpga_vga/board.dtb is missing or damaged."
		exit
	fi
fi

# MiSTer keeps the number of the chosen .ini file here, above three magic bytes.
setexpr ini_magic *0x1fffff04 % 0x1000000
setexpr ini_number *0x1fffff04 / 0x1000000
if itest ${ini_magic} -ne 0xba9934; then
	setenv ini_number 0
fi

# The driver must wait until the initramfs knows the monitor.
setenv arguments "${base_bootargs} boot=mister root=/dev/mmcblk0p1 ro modprobe.blacklist=fpga_vga"
for image in linux spare; do
	setenv bootargs "${arguments} mister_ini=${ini_number} mister_kernel=${image} ${extra_bootargs}"
	if load mmc 0:1 ${file_addr} /fpga_vga/${image}.img; then
		bootm ${file_addr} ${initramfs_addr} ${tree_addr}
	fi
	echo "Cannot start Linux: fpga_vga/${image}.img is missing or damaged."
done
