# SPDX-License-Identifier: GPL-2.0-or-later
# Each area keeps its targets in mk/. A "## text" comment lists a target in "make help".

.DEFAULT_GOAL := help
.DELETE_ON_ERROR:

BUILD := build
VENV := $(BUILD)/venv
VERILATOR_INCLUDE = $(shell verilator --getenv VERILATOR_ROOT)/include
VERILATOR_HEADERS = -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd
LINT_TARGETS :=

include $(sort $(wildcard mk/*.mk))

.PHONY: help lint clean FORCE

help: ## List the targets
	@grep -hE '^[a-z][a-z-]*:.*## ' $(MAKEFILE_LIST) | sort | \
		awk -F ':.*## ' '{ printf "  make %-12s %s\n", $$1, $$2 }'

lint: setup-all ## Run every static check
	@$(MAKE) --no-print-directory --output-sync -j$$(nproc) $(LINT_TARGETS)

clean: ## Remove build/; the download and build cache stays
	rm -rf $(BUILD)

setup-%: FORCE
	@tools/setup $*
