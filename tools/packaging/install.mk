# SPDX-License-Identifier: GPL-2.0
#
# install, uninstall, deb and test-install, for the Makefile at the top.
# Documentation/user/install.rst describes them.

PACKAGING := tools/packaging
include $(PACKAGING)/version.mk

PREFIX := /usr/local
SYSTEM_LIB := $(PREFIX)/lib
# ncurses does not look under /usr/local.
TERMINFO_DIR := /etc/terminfo
BUILD := build

dkms_dir := /usr/src/st7066u-$(ST7066U_VERSION)
driver_dir := drivers/auxdisplay/st7066u
own_lib := $(PREFIX)/lib/st7066u
own_share := $(PREFIX)/share/st7066u
rules_file := $(SYSTEM_LIB)/udev/rules.d/60-st7066u.rules
unit_file := $(SYSTEM_LIB)/systemd/system/lcd-status.service
hook_dir := /etc/kernel/postinst.d
man_file := $(PREFIX)/share/man/man1/lcdctl.1
completion_file := $(PREFIX)/share/bash-completion/completions/lcdctl
stage := $(BUILD)/deb/st7066u-$(ST7066U_VERSION)

# Installs those of the packages after it that are missing. Without apt, that
# is left to the user.
need = ! command -v apt-get > /dev/null || PYTHONPATH=tools $(PYTHON) -B -c \
	'import sys; from lab import host; host.main(lambda: host.install(*sys.argv[1:]))'
need_to_build := make gcc libc6-dev device-tree-compiler ncurses-bin python3-docutils

# $(call fill,MODE,SOURCE,TARGET) installs a file that is written for /usr.
fill = sed -e 's,/usr/\(lib\|share\)/st7066u,$(PREFIX)/\1/st7066u,g' \
	-e 's/.MODULE_VERSION./$(ST7066U_VERSION)/' $2 | \
	install -D -m $1 /dev/stdin "$(DESTDIR)$3"

.PHONY: install install-files uninstall may-install remove-files deb test-install

install-files: dtbo tools
	install -D tools/lcdctl/lcdctl "$(DESTDIR)$(PREFIX)/bin/lcdctl"
	install -D -m 644 tools/lcdctl/lcdctl.bash "$(DESTDIR)$(completion_file)"
	install -D -m 644 /dev/null "$(DESTDIR)$(man_file)"
	rst2man --strict --strip-comments Documentation/user/lcdctl.rst "$(DESTDIR)$(man_file)"
	install -D -m 644 -t "$(DESTDIR)$(own_share)/overlays" dt-bindings/overlays/*.dtbo
	install -D -t "$(DESTDIR)$(own_share)/examples" \
		$(addprefix tools/examples/,lcd-status lcd-clock hello.py)
	install -D -t "$(DESTDIR)$(own_lib)" $(PACKAGING)/new-panel
	$(call fill,755,$(PACKAGING)/setup,$(own_lib)/setup)
	$(call fill,755,$(PACKAGING)/00-st7066u,$(hook_dir)/00-st7066u)
	$(call fill,755,$(PACKAGING)/zz-st7066u,$(hook_dir)/zz-st7066u)
	$(call fill,644,$(PACKAGING)/60-st7066u.rules,$(rules_file))
	$(call fill,644,tools/examples/lcd-status.service,$(unit_file))
	install -d "$(DESTDIR)$(TERMINFO_DIR)"
	umask 022; tic -o "$(DESTDIR)$(TERMINFO_DIR)" $(PACKAGING)/lcd.terminfo
	$(call fill,644,$(PACKAGING)/dkms.conf,$(dkms_dir)/dkms.conf)
	install $(PACKAGING)/charlcd-source "$(DESTDIR)$(dkms_dir)"
	install -m 644 Makefile "$(DESTDIR)$(dkms_dir)"
	find $(driver_dir) \( -name Makefile -o -name '*.mk' -o -name '*.[ch]' \) ! -name '*.mod.c' \
		-exec install -D -m 644 {} "$(DESTDIR)$(dkms_dir)/{}" \;

# Of any version, so that a newer clone can replace an older installation.
remove-files:
	@for source in "$(DESTDIR)"/usr/src/st7066u-[0-9]*; do \
		module=st7066u/$${source##*/st7066u-}; \
		if test -z "$(DESTDIR)" && test -d "/var/lib/dkms/$$module"; then \
			dkms remove "$$module" --all || exit; \
		fi; \
		rm -rf "$$source"; \
	done
	rm -rf $(foreach path,$(own_lib) $(own_share) $(PREFIX)/bin/lcdctl $(completion_file) \
		$(man_file) $(rules_file) $(unit_file) $(TERMINFO_DIR)/l/lcd \
		$(hook_dir)/00-st7066u $(hook_dir)/zz-st7066u,"$(DESTDIR)$(path)")
	@rmdir $(foreach path,$(TERMINFO_DIR)/l \
		$(foreach file,$(completion_file) $(rules_file) $(unit_file), \
			$(dir $(file)) $(dir $(patsubst %/,%,$(dir $(file))))) $(dir $(man_file)), \
		"$(DESTDIR)$(path)") 2> /dev/null || true

ifneq ($(DESTDIR),)
install: install-files
uninstall: remove-files
else
may-install:
	@test "$$(id -u)" = 0 || { echo 'This needs root: sudo make $(MAKECMDGOALS)' >&2; exit 1; }
	@! dpkg-query -S $(hook_dir)/zz-st7066u > /dev/null 2>&1 || { \
		echo 'The package st7066u is installed. First: sudo apt purge st7066u' >&2; exit 1; }

# Everything is built before anything is replaced. A kernel whose headers or
# source cannot be had is left for the setup script to explain.
install: may-install python
	@$(need) $(need_to_build) dkms udev xz-utils
	@test -d $(KDIR) || { $(need) linux-headers-$$(uname -r); } || true
	@{ $(need) $$($(PACKAGING)/charlcd-source missing $$(uname -r)); } || true
	$(MAKE) dtbo tools
	$(MAKE) remove-files
	$(MAKE) install-files
	dkms add st7066u/$(ST7066U_VERSION)
	@status=0; dkms install st7066u/$(ST7066U_VERSION) || status=$$?; \
		$(own_lib)/setup install && exit $$status

uninstall: may-install
	@systemctl disable lcd-status.service 2> /dev/null || true
	@test ! -x $(own_lib)/setup || $(own_lib)/setup remove
	$(MAKE) remove-files
	$(PACKAGING)/debian/postrm purge
	@systemctl daemon-reload 2> /dev/null || true
endif

# DEB_ARCH=arm64 builds for a Pi on a PC. dpkg would look for that
# architecture's build dependencies, so it is told not to check them.
deb: python
	@$(need) $(need_to_build) debhelper dh-dkms dpkg-dev
	@$(need) $(if $(filter-out $(shell dpkg --print-architecture),$(DEB_ARCH)), \
		libc6-dev-$(DEB_ARCH)-cross \
		gcc-$$(dpkg-architecture -a$(DEB_ARCH) -qDEB_HOST_GNU_TYPE 2> /dev/null))
	rm -rf "$(BUILD)/deb"
	mkdir -p "$(stage)"
	cp -r --parents Makefile Documentation/user/lcdctl.rst drivers dt-bindings tools/examples \
		tools/include tools/lcdctl $(PACKAGING) "$(stage)"
	$(MAKE) -C "$(stage)/dt-bindings" clean
	$(MAKE) -C "$(stage)/tools/lcdctl" clean
	mv "$(stage)/$(PACKAGING)/debian" "$(stage)"
	printf '%s\n\n  * %s\n\n -- %s  %s\n' \
		'st7066u ($(ST7066U_VERSION)) unstable; urgency=medium' \
		'Built from a clone; its git log lists the changes.' \
		"$$(sed -n 's/^Maintainer: //p' $(PACKAGING)/debian/control)" \
		"$$(git log -1 --format=%cD 2> /dev/null || date -R)" > "$(stage)/debian/changelog"
	cd "$(stage)" && MAKEFLAGS= dpkg-buildpackage -b -d -uc $(DEB_ARCH:%=-a%)
	@cd "$(BUILD)/deb" && for deb in *.deb; do mv $$deb .. && \
		echo "To install it: sudo apt install $(abspath $(BUILD))/$$deb"; done

test-install: python
	@$(need) dosfstools e2fsprogs fakeroot
	@$(LAB).test -n 0 -x -v -o 'python_files=check_*.py'
