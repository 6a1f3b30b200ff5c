# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local
INSTALL_MOD_PATH ?= $(DESTDIR)
INSTALL_MOD_DIR ?= updates

kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)
release = $(shell cut -sd'"' -f2 $(KDIR)/include/generated/utsrelease.h)
prefix = $(DESTDIR)$(PREFIX)
version = $(shell cat VERSION)
dkms_source = $(DESTDIR)/usr/src/mixcol-$(version)
symbols = $(prefix)/lib/mixcol/$(release)
depmod = $(if $(INSTALL_MOD_PATH),:,PATH=$$PATH:/sbin depmod $(release))

.PHONY: modules kdir tools demo test test-all lint prove fuzz bench plot htmldocs deb \
	compile_commands.json install-dkms uninstall-dkms dkms-source \
	install install-module install-tools uninstall uninstall-module uninstall-tools \
	clean help
.NOTPARALLEL:

# The KUnit module uses more of the kernel than mixcol does, and must not stand in its way.
modules: kdir ## mixcol.ko, for the kernel in KDIR (the default)
	+$(kbuild) modules || { echo "Trying again without the KUnit module"; \
		rm -f mixcol_kunit.ko; $(kbuild) CONFIG_CRYPTO_MIXCOL_KUNIT_TEST= modules; }

# Debian's headers lack the generator, and the UML guest's kernel has it.
compile_commands.json: ## for editors: by the kernel in KDIR, or else a guest's
	+if test -e $(KDIR)/scripts/clang-tools -o -e $(KDIR)/source/scripts/clang-tools; then \
		$(kbuild) $@; \
	else \
		kernel=$$(scripts/kernel uml) && $(MAKE) -C "$$kernel/build" M=$(CURDIR) ARCH=um $@; \
	fi

kdir:
	@test -e $(KDIR)/Makefile || { \
		echo "There are no kernel headers in $(KDIR)."; \
		echo "Install linux-headers-$$(uname -r) (on Fedora, kernel-devel), or set KDIR."; \
		echo "'make demo' needs neither."; exit 1; } >&2

tools: ## the command, tools/mixcol
	$(MAKE) -C tools

demo: ## show the known answers going through the module in a guest
	@scripts/demo
test: ## KUnit under UML, and the userspace tests
	@scripts/test
test-all: ## the tests on every kernel, architecture and host, with stress and installing
	@scripts/test all
lint: ## checkpatch, sparse, W=1 and shellcheck
	@scripts/test lint
prove: ## all 2^32 columns, and constant time
	@scripts/test prove prove-emulated
fuzz: ## the command's parser under libFuzzer, for FUZZ_SECONDS (600)
	@scripts/test fuzz
bench: ## time the module beside its peers, into build/bench.tsv
	@bench/run
plot: ## redraw Documentation/throughput.svg from build/bench.tsv
	@bench/run plot
htmldocs: ## the manual, into build/html
	@scripts/htmldocs
deb: ## mixcol-dkms and mixcol-tools, into build/deb
	@scripts/deb

install: kdir tools install-module install-tools ## both of the next two

install-module: kdir ## mixcol.ko, its header and its symbols
	+$(kbuild) CONFIG_CRYPTO_MIXCOL_KUNIT_TEST= modules
	+$(kbuild) INSTALL_MOD_PATH=$(abspath $(INSTALL_MOD_PATH)) \
		INSTALL_MOD_DIR=$(INSTALL_MOD_DIR) modules_install
	install -Dm644 include/crypto/mixcol.h $(prefix)/include/mixcol/crypto/mixcol.h
	install -Dm644 Module.symvers $(symbols)/Module.symvers
	$(depmod)

install-tools: tools ## the command, its man page and its completion
	install -D tools/mixcol $(prefix)/bin/mixcol
	install -Dm644 tools/mixcol.1 $(prefix)/share/man/man1/mixcol.1
	install -Dm644 tools/mixcol.bash $(prefix)/share/bash-completion/completions/mixcol

# DKMS 3.2 would copy the checkout with its owner, and root runs some of those files.
dkms-source:
	rm -rf $(dkms_source)
	for f in Kbuild VERSION $(filter-out %.mod.c mixcol_kunit% %_reference.h,$(wildcard mixcol_*.[ch])) \
		include/crypto/mixcol.h arch/*/Kbuild arch/*/drivers.h arch/*/mixcol*.[hS]; do \
		install -Dm644 $$f $(dkms_source)/$$f || exit; done
	install -Dt $(dkms_source)/scripts scripts/dkms-keep-symbols

install-dkms: dkms-source ## the module, built by DKMS for each kernel from now on
	install -m644 dkms.conf $(dkms_source)
	PATH=$$PATH:/sbin dkms install mixcol/$(version)

uninstall-dkms:
	PATH=$$PATH:/sbin dkms remove --all mixcol/$(version)
	rm -r $(dkms_source)

uninstall: uninstall-tools uninstall-module ## undo install; also -module, -tools and -dkms

# The header stays while another kernel's module does.
uninstall-module: kdir
	rm -f $(INSTALL_MOD_PATH)/lib/modules/$(release)/$(INSTALL_MOD_DIR)/mixcol.ko*
	rm -rf $(symbols)
	rmdir $(prefix)/lib/mixcol 2>/dev/null || :
	test -e $(prefix)/lib/mixcol || rm -rf $(prefix)/include/mixcol
	$(depmod)

uninstall-tools:
	rm -f $(prefix)/bin/mixcol $(prefix)/share/man/man1/mixcol.1 \
		$(prefix)/share/bash-completion/completions/mixcol

clean: ## remove what was built here; the cached kernels stay
	rm -rf build compile_commands.json tools/mixcol userspace-test/mixcol-test
	find . -name .git -prune -o -type f \( -name '*.ko' -o -name '*.o' -o -name '*.o.d' \
		-o -name '*.mod' -o -name '*.mod.c' -o -name '.*.cmd' -o -name Module.symvers \
		-o -name modules.order \) -exec rm {} +

help: ## this list
	@awk -F ':.*## ' 'NF == 2 && /^[a-z]/ { printf "  %-23s%s\n", $$1, $$2 }' Makefile
	@echo "Variables: KDIR ARCH CROSS_COMPILE LLVM PREFIX DESTDIR INSTALL_MOD_PATH KSRC"
