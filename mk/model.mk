# SPDX-License-Identifier: GPL-2.0-or-later

LINT_TARGETS += lint-model
.PHONY: lint-model mutants-rtl

mutants-rtl: setup-base setup-model ## Check that the tests catch one-line faults in the RTL
	@$(VENV)/bin/python tests/rtl/mutants.py $(MUTANTS)

lint-model: setup-base setup-model
	for source in fpga/sim/model/*.c fpga/sim/hdmi/*.c tests/rtl/bench/*.c; do \
		clang-tidy --quiet $$source -- -Wall -Wextra -Ifpga/sim/monitor || exit; \
	done
