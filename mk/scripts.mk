# SPDX-License-Identifier: GPL-2.0-or-later
# Static checks of the Python and shell that drive builds and tests.

# Commands have no suffix, so their first line tells the language.
with_shebang = $(shell git grep -nIE '^.!.*$(1)' | sed -n 's/:1:.!.*//p')
PYTHON_FILES = $(sort $(shell git ls-files '*.py') $(call with_shebang,python))
SHELL_FILES = $(sort $(shell git ls-files '*.sh') $(call with_shebang,[/ ](ba)?sh$$))

LINT_TARGETS += lint-python lint-shell lint-layers
.PHONY: lint-python lint-shell lint-layers

lint-python: setup-base
	$(VENV)/bin/ruff check --quiet $(PYTHON_FILES)
	$(VENV)/bin/ruff format --quiet --check $(PYTHON_FILES)
	$(VENV)/bin/mypy $(filter-out tests/%,$(PYTHON_FILES))

lint-shell: setup-base
	shellcheck --external-sources $(SHELL_FILES)

lint-layers:
	tools/lint-layers
