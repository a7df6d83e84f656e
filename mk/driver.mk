# SPDX-License-Identifier: GPL-2.0-or-later
# The kernel modules. KDIR, ARCH, CROSS_COMPILE and DESTDIR have their usual meanings.

KDIR ?= /lib/modules/$(shell uname -r)/build
KBUILD = $(MAKE) -C "$(KDIR)" M="$(CURDIR)"

LINT_TARGETS += lint-driver lint-driver-tests lint-bindings
.PHONY: modules clean-modules install install-modules kernel-headers mutants-driver
.PHONY: lint-driver lint-driver-tests lint-bindings

modules: kernel-headers ## Build the kernel modules, for KDIR or the running kernel
	$(KBUILD) modules

clean-modules: kernel-headers
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)/driver" clean
	rm -f Module.symvers modules.order .Module.symvers.cmd .modules.order.cmd .module-common.o*

kernel-headers:
	@test -f "$(KDIR)/Makefile" || { \
		echo "There are no kernel headers in $(KDIR)." \
			"Install them, or give KDIR=; to cross-build, ARCH= and CROSS_COMPILE= too." >&2; \
		exit 1; }

install: install-modules install-userspace ## Install the modules and vgactl

# Kbuild runs depmod only where it finds a System.map, and header packages have none.
# With Debian's headers, "make kernelrelease" does not give the release.
install-modules: modules
	$(KBUILD) INSTALL_MOD_PATH="$(DESTDIR)" modules_install
	test -n "$(DESTDIR)" || depmod "$$(cut -d '"' -f 2 "$(KDIR)/include/generated/utsrelease.h")"

lint-driver: setup-sim setup-driver
	tools/lint-driver

lint-driver-tests: setup-base setup-userspace
	clang-tidy --quiet $(wildcard tests/driver/guest/*.c) -- -Wall -Wextra $$(pkgconf --cflags libdrm)
	clang-tidy --quiet $(wildcard tests/driver/host/*.c) -- -Wall -Wextra -Itests/driver/host -Idriver

lint-bindings: setup-sim setup-driver
	tools/lint-bindings $(BUILD)/bindings

mutants-driver: setup-all ## Check that the tests catch deliberate faults in the driver
	PYTHONPATH=fpga/sim:tools $(VENV)/bin/python tests/driver/mutants.py
