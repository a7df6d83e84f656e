# SPDX-License-Identifier: GPL-2.0-or-later
# vgactl. CC, CFLAGS, CPPFLAGS, LDFLAGS, PKG_CONFIG, DESTDIR and PREFIX have their usual meanings.

PREFIX ?= /usr/local
PKG_CONFIG ?= pkg-config
VGACTL ?= $(BUILD)/vgactl
FUZZ_SECONDS ?= 600
FUZZ_CORPUS ?= $(BUILD)/fuzz/corpus

VGACTL_SOURCES := $(sort $(wildcard userspace/*.c userspace/*/*.c))
VGACTL_HEADERS := $(wildcard userspace/*/*.h)
VGACTL_PACKAGES := libdrm libpng libxcvt zlib
VGACTL_FLAGS = -std=gnu11 -Wall -Wextra -Iuserspace $$($(PKG_CONFIG) --cflags $(VGACTL_PACKAGES))
VGACTL_LIBS = $$($(PKG_CONFIG) --libs $(VGACTL_PACKAGES)) -lm
VGACTL_SANITIZE := -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
VGACTL_FUZZ_SOURCES := tests/vgactl/fuzz_parser.c $(filter-out userspace/main.c,$(VGACTL_SOURCES))

LINT_TARGETS += lint-userspace
.PHONY: userspace install-userspace userspace-libraries lint-userspace fuzz

userspace: $(VGACTL) ## Build build/vgactl

# Where the libraries are there already, any distribution will do.
userspace-libraries:
	@$(PKG_CONFIG) --exists $(VGACTL_PACKAGES) 2>/dev/null || tools/setup userspace

# $(1) is the compiler, with its flags and sources. The rename lets test runs build side by side.
define link_vgactl
	@mkdir -p $(@D)
	$(1) $(VGACTL_FLAGS) -o $@.$$$$ $(VGACTL_LIBS) && mv $@.$$$$ $@
endef

$(VGACTL): $(VGACTL_SOURCES) $(VGACTL_HEADERS) | userspace-libraries
	$(call link_vgactl,$(CC) $(CPPFLAGS) $(or $(CFLAGS),-O2 -g) $(LDFLAGS) $(VGACTL_SOURCES))

$(BUILD)/sanitized/vgactl: $(VGACTL_SOURCES) $(VGACTL_HEADERS) | userspace-libraries
	$(call link_vgactl,$(CC) $(VGACTL_SANITIZE) $(VGACTL_SOURCES))

$(BUILD)/fuzz/parser: $(VGACTL_FUZZ_SOURCES) $(VGACTL_HEADERS) | userspace-libraries setup-fuzz-extra
	$(call link_vgactl,clang $(VGACTL_SANITIZE) -fsanitize=fuzzer $(VGACTL_FUZZ_SOURCES))

install-userspace: $(VGACTL) ## Install vgactl and its manual page
	install -D -m 755 $(VGACTL) "$(DESTDIR)$(PREFIX)/bin/vgactl"
	install -D -m 644 userspace/vgactl.1 "$(DESTDIR)$(PREFIX)/share/man/man1/vgactl.1"

fuzz: $(BUILD)/fuzz/parser ## Fuzz vgactl's parser for FUZZ_SECONDS (600)
	@mkdir -p "$(FUZZ_CORPUS)"
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=1024 -timeout=10 -artifact_prefix=$(<D)/ \
		-dict=tests/vgactl/fuzz_parser.dict "$(FUZZ_CORPUS)" tests/vgactl/samples

# A file at a time: given several, clang-tidy 14 loses track of va_start.
lint-userspace: setup-base setup-userspace setup-userspace-tests
	printf '%s\n' $(VGACTL_SOURCES) tests/vgactl/fuzz_parser.c | \
		xargs -I FILE clang-tidy --quiet FILE -- $(VGACTL_FLAGS)
	mandoc -T lint -W warning userspace/vgactl.1
