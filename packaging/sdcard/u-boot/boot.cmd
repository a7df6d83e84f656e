# SPDX-License-Identifier: GPL-2.0-or-later
# The source of boot.scr. Linux is told about the FPGA only if every step has worked, because
# an access to an FPGA that does not answer hangs the CPU.

setenv fpgamgr_stat 0xff706000
setenv fpgaportrst 0xffc25080
# Command port 0 and all the FIFOs.
setenv sdram_ports 0x1ff
setenv file_addr 0x10000000

# After a warm reset the FPGA is still loaded, and the preloader has opened its SDRAM ports.
bridge disable

# "fpga load" fails with negative codes, which end the script that calls it. So it gets its own.
setenv load_bitstream 'fpga load 0 ${file_addr} ${filesize} && setenv fpga_status loaded'
setenv load_tree 'load mmc 0:1 ${fdt_addr_r} board.dtb && fdt addr ${fdt_addr_r} && fdt resize 0x8000'

if load mmc 0:1 ${file_addr} fpga.rbf; then
	setenv fpga_status failed
	run load_bitstream
	if test ${fpga_status} = failed; then
		setexpr msel *${fpgamgr_stat} / 8
		setexpr msel ${msel} % 0x20
		setenv fpga_status "fpga.rbf did not load. It must be made for this board, and SW10 1-5 must be ON OFF ON OFF ON (MSEL 0xa). MSEL is 0x${msel}."
	fi
else
	setenv fpga_status "there is no fpga.rbf on the boot partition."
fi

if run load_tree; then
	if test "${fpga_status}" = loaded; then
		applycfg
		# The lightweight bridge alone. This also writes the preloader's idea of the ports.
		bridge enable 2
		mw.l ${fpgaportrst} ${sdram_ports}

		if load mmc 0:1 ${file_addr} fpga.dtbo && fdt apply ${file_addr}; then
			echo "FPGA: loaded"
		else
			setenv fpga_status "fpga.dtbo on the boot partition is missing or damaged."
			bridge disable
			# A failed overlay spoils the tree.
			run load_tree
		fi
	fi
	if test "${fpga_status}" != loaded; then
		echo "FPGA: ${fpga_status}"
		echo "FPGA: Linux starts without it, so there is no display."
		fdt set /chosen fpga-vga-error "${fpga_status}"
	fi

	if load mmc 0:1 ${file_addr} boot.env; then
		env import -t -r ${file_addr} ${filesize} extra_bootargs
	fi
	part uuid mmc 0:2 root_uuid
	setenv bootargs "console=tty0 console=ttyS0,115200 root=PARTUUID=${root_uuid} rootwait ro ${extra_bootargs}"

	if load mmc 0:2 ${kernel_addr_r} /vmlinuz && load mmc 0:2 ${ramdisk_addr_r} /initrd.img; then
		bootz ${kernel_addr_r} ${ramdisk_addr_r}:${filesize} ${fdt_addr_r}
	fi
	echo "Cannot start Linux: /vmlinuz or /initrd.img on the root partition is missing or damaged."
else
	echo "Cannot start Linux: board.dtb on the boot partition is missing or damaged."
fi
