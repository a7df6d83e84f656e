# SPDX-License-Identifier: GPL-2.0-or-later
# The source of boot.scr. Linux is told about the FPGA only if every step has worked, because
# an access to an FPGA that does not answer hangs the CPU.

#include settings

setenv fpgaportrst 0xffc25080
# Command port 0 and all the FIFOs.
setenv sdram_ports 0x1ff
setenv file_addr 0x10000000
setenv load_tree 'load mmc 0:1 ${fdt_addr_r} board.dtb && fdt addr ${fdt_addr_r} && fdt resize 0x8000'

if load mmc 0:1 ${file_addr} boot.env; then
	env import -t -r ${file_addr} ${filesize} extra_bootargs ethaddr trust_bitstream
fi

# After a warm reset the FPGA is still loaded, and the preloader has opened its SDRAM ports.
bridge disable

if load mmc 0:1 ${file_addr} fpga.rbf; then
	setenv fpga_file fpga.rbf
	setenv unmarked_advice "If it is from fpga_vga 0.1, put trust_bitstream=1 in boot.env."
	setenv file_sha256 unknown
	hash sha256 ${file_addr} ${filesize} file_sha256
	if test ${file_sha256} = ${bitstream_sha256}; then
		setenv trust_bitstream 1
	fi
	#include load-fpga.cmd
	if test "${fpga_status}" = loaded && test ${file_sha256} != ${bitstream_sha256}; then
		echo "FPGA: the card was not built with this fpga.rbf, whose pixel clock limit may be lower."
	fi
else
	setenv fpga_status "there is no fpga.rbf on the boot partition."
fi

if run load_tree; then
	if test "${fpga_status}" = loaded; then
		applycfg
		#include sdram-priority.cmd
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
	#include tell-linux.cmd

	part uuid mmc 0:2 root_uuid
	setenv bootargs "${base_bootargs} root=PARTUUID=${root_uuid} rootwait ro ${extra_bootargs}"

	if load mmc 0:2 ${kernel_addr_r} /vmlinuz && load mmc 0:2 ${ramdisk_addr_r} /initrd.img; then
		bootz ${kernel_addr_r} ${ramdisk_addr_r}:${filesize} ${fdt_addr_r}
	fi
	echo "Cannot start Linux: /vmlinuz or /initrd.img on the root partition is missing or damaged."
else
	echo "Cannot start Linux: board.dtb on the boot partition is missing or damaged."
fi
