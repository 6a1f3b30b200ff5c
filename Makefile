# SPDX-License-Identifier: GPL-2.0
# Building, testing and installing. "make help" lists the targets; the module's rules are in Kbuild.

# BSD make takes the next line for a rule, and stops at the .error; GNU make skips both.
ifdef is:bsd
.error mixcol needs GNU make; install it, and run gmake
endif

on_command_line = $(if $(filter command,$(origin $(1))),$($(1)))

# Image builders name the kernel's source with KERNEL_SRC, and its build directory with O.
built_in := $(call on_command_line,O)
o_is_kernel := $(wildcard $(built_in:%=%/include/config/auto.conf))
KDIR ?= $(or $(KERNEL_SRC),$(KERNEL_PATH),$(if $(o_is_kernel),$(O)),/lib/modules/$(shell uname -r)/build)
PREFIX ?= $(or $(call on_command_line,prefix),/usr/local)
LIBDIR ?= $(or $(call on_command_line,libdir),$(PREFIX)/lib)
INSTALL_MOD_PATH ?= $(DESTDIR)
INSTALL_MOD_DIR ?= updates
$(foreach v,exec_prefix bindir includedir datadir datarootdir mandir,\
	$(if $(call on_command_line,$(v)),$(warning $(v) is ignored; PREFIX decides)))

# $(call absolute,PATH,BASE) makes PATH absolute, taking a relative one from BASE. It also
# expands ~/, which not every shell does after a =.
starts = $(filter $(1),$(firstword $(2)))
absolute = $(if $(call starts,~ ~/%,$(1)),$(HOME)$(subst ^~,,^$(1)),$(if $(call starts,~%,$(1)),$\
	$(error write $(1) without its tilde),$(if $(call starts,/%,$(1)),,$(if $(1),$(2)/))$(1)))

# Paths reach the scripts through the environment, so that they need no quoting. A recipe
# may use one only after scripts/check-build has passed it.
export mixcol_kdir = $(call absolute,$(KDIR),$(CURDIR))
export mixcol_objects = $(call absolute,$(or $(built_in),$(KBUILD_OUTPUT),$(KDIR)),$(CURDIR))
export mixcol_mo = $(call absolute,$(MO),$(CURDIR))
export mixcol_mod_path = $(call absolute,$(INSTALL_MOD_PATH),$(CURDIR))
export mixcol_mod_dir = $(INSTALL_MOD_DIR)
export mixcol_modlib = $(call absolute,$(MODLIB),$(CURDIR))
export mixcol_destdir = $(call absolute,$(DESTDIR),$(CURDIR))
export mixcol_prefix = $(call absolute,$(PREFIX),$(CURDIR))
export mixcol_libdir = $(call absolute,$(LIBDIR),$(if $(call starts,/% ~%,$(PREFIX)/),$(mixcol_prefix),$(CURDIR)))
export mixcol_compiler = $(LLVM)$(call on_command_line,CC)

# A kernel that clang built needs clang for its modules, and lld if lld linked it. Prefer
# the version that built the kernel, if that is installed.
config = $(shell sed -n 's/^CONFIG_$(1)=//p' $(mixcol_objects)/include/config/auto.conf)
llvm_tag = $(shell v=-$$(($(call config,CLANG_VERSION) / 10000)); command -v $(1)$$v >/dev/null && echo $$v)
clang = $(if $(call config,LD_IS_LLD),LLVM=$(or $(and $(call llvm_tag,clang),$(call llvm_tag,ld.lld)),1),\
	CC=clang$(call llvm_tag,clang)) $(if $(call config,AS_IS_GNU),LLVM_IAS=0)
kbuild = $(MAKE) -C $(mixcol_kdir) M=$(CURDIR) $(if $(built_in),O=$(mixcol_objects)) \
	$(if $(MO),MO=$(mixcol_mo)) $(if $(mixcol_compiler),,$(if $(call config,CC_IS_CLANG),$(clang)))
no_kunit = CONFIG_CRYPTO_MIXCOL_KUNIT_TEST=
kbuild_install = $(kbuild) INSTALL_MOD_PATH=$(mixcol_mod_path) INSTALL_MOD_DIR=$(INSTALL_MOD_DIR) \
	$(if $(MODLIB),MODLIB=$(mixcol_modlib) $(if $(DEPMOD)$(INSTALL_MOD_PATH),,DEPMOD=true)) \
	modules_install
userspace = $(MAKE) $(if $(o_is_kernel),O=) -C

.PHONY: all modules modules_install kdir tools lib demo test test-all kunit lint prove fuzz \
	bench bench-lib bench-count bench-module bench-report plot htmldocs deb \
	compile_commands.json install-dkms uninstall-dkms dkms-source \
	install install-module install-tools install-lib can-install \
	uninstall uninstall-module uninstall-tools uninstall-lib clean help
.NOTPARALLEL:

# An image builder wants the module alone, and a kernel's compiler may have no C library.
all: modules ## the next three, so that "make install" has nothing to build (the default)
ifeq ($(KERNEL_SRC)$(KERNEL_PATH),)
	+@$(userspace) libmixcol -s --no-print-directory can-link | grep . || \
		{ $(userspace) tools && $(userspace) libmixcol; }
endif

# The KUnit module uses more kernel interfaces than mixcol.ko does. If it fails to build,
# mixcol.ko is still built.
modules: kdir ## mixcol.ko, for the kernel in KDIR
	+$(kbuild) $(no_kunit) modules
	+@$(if $(call config,KUNIT),$(kbuild) modules || { \
		echo "Trying again without the KUnit module"; \
		rm -f $(or $(mixcol_mo),.)/mixcol_kunit.ko; $(kbuild) $(no_kunit) modules; },:)
	@sh scripts/install record-build
tools: ## the command, tools/mixcol
	+$(userspace) tools
lib: ## libmixcol.so.1 and libmixcol.a, in libmixcol/
	+$(userspace) libmixcol

modules_install: kdir ## the modules that "make" built, as kbuild installs them
	+@sh scripts/check-build staging
	+$(kbuild_install)

# Debian's headers lack scripts/clang-tools, so fall back to the UML guest's kernel.
compile_commands.json: ## for editors: by the kernel in KDIR, or else a guest's
	+@sh scripts/check-build paths
	+if test -e "$$mixcol_kdir/scripts/clang-tools" -o -e "$$mixcol_kdir/source/scripts/clang-tools"; then \
		$(MAKE) -C "$$mixcol_kdir" M="$$(pwd -P)" $@; \
	else \
		kernel=$$(scripts/kernel uml) && $(MAKE) -C "$$kernel/build" M="$$(pwd -P)" ARCH=um $@; \
	fi

kdir:
	+@sh scripts/check-build module

demo: ## show the known answers going through the module in a guest
	@scripts/demo
test: ## KUnit under UML, and the userspace tests
	@scripts/test
kunit: export mixcol_filter = $(FILTER)
kunit: export mixcol_module = $(call absolute,$(MODULE),$(CURDIR))
kunit: ## KUnit under UML alone; FILTER=GLOB picks cases, MODULE=DIR runs your own
	@scripts/test kunit
test-all: ## the tests on every kernel, architecture and host, with stress and installing
	@scripts/test all
lint: ## checkpatch, sparse, W=1, shellcheck and Python's checkers
	@scripts/test lint
prove: ## all 2^32 columns, and constant time
	@scripts/test prove prove-emulated
fuzz: ## the command's reader and judge under libFuzzer, for FUZZ_SECONDS (600)
	@scripts/test fuzz
bench: ## time the module beside its peers, into build/bench.tsv
	@bench/run
bench-lib: ## time libmixcol beside its peers on this machine, with no guest
	+@$(userspace) bench -s run-lib
bench-count: ## instructions and cycles on other CPUs, under qemu-user
	@bench/count
bench-module: modules ## bench/mixcol_bench.ko, for the kernel in KDIR
	+$(kbuild) M=$(CURDIR)/bench $(if $(MO),MO=$(mixcol_mo)/bench) \
		KCPPFLAGS='-I$(CURDIR)/include -I$(CURDIR)/lib -I$(CURDIR)/tests' \
		KBUILD_EXTRA_SYMBOLS=$(or $(mixcol_mo),$(CURDIR))/Module.symvers modules
bench-report: ## report on that module's log, from standard input
	@awk -f bench/report.awk
plot: ## redraw Documentation/throughput.svg from build/bench.tsv
	@bench/run plot
htmldocs: ## the manual, into build/html
	@scripts/htmldocs
deb: ## the Debian packages, into build/deb
	@scripts/deb

install: can-install tools lib install-module install-tools install-lib ## the next three

can-install: kdir
	@sh scripts/check-build staging && sh scripts/install check module tools lib

install-module: kdir ## mixcol.ko, its header and its symbols
	+@sh scripts/check-build staging
	@sh scripts/install check module
	+sh scripts/install is-built || $(kbuild) $(no_kunit) modules
	+$(kbuild_install)
	@sh scripts/install put module

install-tools: tools ## the command, its man page and its completion
	@sh scripts/install put tools
install-lib: lib ## libmixcol, <mixcol.h> and mixcol.pc
	@sh scripts/install put lib

install-dkms: ## the module, built by DKMS for each kernel from now on
install-dkms uninstall-dkms dkms-source:
	@sh scripts/dkms $(filter-out dkms,$(subst -, ,$@))

uninstall: uninstall-tools uninstall-lib uninstall-module ## undo install; also -module, -tools, -lib, -dkms

uninstall-module uninstall-tools uninstall-lib:
	@sh scripts/install remove $(@:uninstall-%=%)

clean: ## remove what was built here; the cached kernels stay
	@rm -rf build
	@rm -f compile_commands.json tools/mixcol tools/mixcol.exe userspace-test/mixcol-test libmixcol/libmixcol.a libmixcol/libmixcol.so*
	@for dir in . lib lib/*/ bench samples samples/*/ userspace-test/*/ tests/*/; do \
		rm -f "$$dir"/*.ko "$$dir"/*.o "$$dir"/.*.o "$$dir"/.*.o.d "$$dir"/*.mod "$$dir"/*.mod.c "$$dir"/.*.cmd \
			"$$dir"/Module.symvers "$$dir"/modules.order "$$dir"/.mixcol.sum || exit; done

help: ## this list
	@awk -F ':.*## ' 'NF == 2 && /^[a-z]/ { printf "  %-23s%s\n", $$1, $$2 }' Makefile
	@echo "Variables: KDIR KERNEL_SRC O MO ARCH CROSS_COMPILE LLVM KSRC"
	@echo "           PREFIX LIBDIR DESTDIR INSTALL_MOD_PATH"
