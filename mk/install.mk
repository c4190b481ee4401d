# libqmark, the manual page and the completions, and installing all of it. The command looks for its extension in
# ../lib/qmark, wherever LIBDIR puts the library.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
ZSH_COMPLETIONS ?= $(PREFIX)/share/zsh/site-functions

LIBRARY_LINK := libqmark$(if $(ON_MACOS),.dylib,.so)
LIBRARY := $(if $(ON_MACOS),libqmark.0.dylib,libqmark.so.0)
LIBRARY_FLAGS := $(if $(ON_MACOS),-dynamiclib -install_name '$(LIBDIR)/$(LIBRARY)',-shared \
	-Wl,-soname,$(LIBRARY) -Wl,--no-undefined -Wl,--as-needed)
PKG_CONFIG_FILE := $(LIBDIR)/pkgconfig/qmark.pc
DESCRIPTIONS := $(addprefix $(BUILD)/share/qmark.,1 bash zsh fish)

.PHONY: installable install uninstall deb
installable: all $(BUILD)/$(LIBRARY) $(DESCRIPTIONS)
test-programs: installable

$(BUILD)/$(LIBRARY): $(call objects_of,src/api/api.c) $(CORE_ARCHIVE)
	@echo "link $@"
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) $(LIBRARY_FLAGS) -o $@ $^ $(QMARK_LIBS)

$(BUILD)/share/describe: $(call objects_of,$(wildcard packaging/describe/*.c)) $(CORE_ARCHIVE)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) -o $@ $^ $(QMARK_LIBS)

$(DESCRIPTIONS): $(BUILD)/share/qmark.%: $(BUILD)/share/describe packaging/manual-end.1
	@$< $* > $@
	@$(if $(filter 1,$*),cat packaging/manual-end.1 >> $@)

# Each file once, for installing and uninstalling alike: $(call ACTION,mode,source,destination).
define each_installed_file
	$(call $(1),755,$(BUILD)/qmark,$(PREFIX)/bin/qmark)
	$(foreach file,$(RUN_FILES),$(call $(1),644,$(file),$(PREFIX)/lib/qmark/$(file:$(BUILD)/%=%)) &&) true
	$(call $(1),644,$(BUILD)/$(LIBRARY),$(LIBDIR)/$(LIBRARY))
	$(call $(1),644,packaging/qmark.pc.in,$(PKG_CONFIG_FILE))
	$(call $(1),644,qmark.schema.json,$(PREFIX)/share/qmark/qmark.schema.json)
	$(call $(1),644,include/qmark.h,$(PREFIX)/include/qmark.h)
	$(call $(1),644,$(BUILD)/share/qmark.1,$(PREFIX)/share/man/man1/qmark.1)
	$(call $(1),644,$(BUILD)/share/qmark.bash,$(PREFIX)/share/bash-completion/completions/qmark)
	$(call $(1),644,$(BUILD)/share/qmark.zsh,$(ZSH_COMPLETIONS)/_qmark)
	$(call $(1),644,$(BUILD)/share/qmark.fish,$(PREFIX)/share/fish/vendor_completions.d/qmark.fish)
endef

# `install` replaces a file instead of writing into it, so a running PHP keeps the extension that it loaded.
put_file = install -d "$$(dirname "$(DESTDIR)$(3)")" && install -m $(1) $(2) "$(DESTDIR)$(3)"
remove_file = rm -f "$(DESTDIR)$(3)"

.SILENT: install uninstall
install: installable
	$(call each_installed_file,put_file)
	sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|' packaging/qmark.pc.in \
		> "$(DESTDIR)$(PKG_CONFIG_FILE)"
	ln -sf $(LIBRARY) "$(DESTDIR)$(LIBDIR)/$(LIBRARY_LINK)"
	$(if $(NO_EXTENSION_REASON),,$(call put_file,644,$(BUILD)/$(EXTENSION_FILE),$(PREFIX)/lib/qmark/$(EXTENSION_FILE)))
	$(if $(NO_EXTENSION_REASON),,ln -sf $(EXTENSION_FILE) "$(DESTDIR)$(PREFIX)/lib/qmark/qmark.so")
	echo "installed qmark $(VERSION) in $(DESTDIR)$(PREFIX)"

uninstall:
	$(call each_installed_file,remove_file)
	rm -f "$(DESTDIR)$(LIBDIR)/$(LIBRARY_LINK)" "$(DESTDIR)$(PREFIX)/lib/qmark/qmark.so"
	rm -f "$(DESTDIR)$(PREFIX)"/lib/qmark/ext/*/qmark.so
	find "$(DESTDIR)$(PREFIX)"/lib/qmark "$(DESTDIR)$(PREFIX)"/share/qmark -depth -type d -exec rmdir {} + 2>/dev/null || true
	echo "removed qmark from $(DESTDIR)$(PREFIX)"

DEB_FOLDER ?= $(BUILD)
deb: installable
	$(if $(NO_EXTENSION_REASON),$(error The package holds the extension, and $(NO_EXTENSION_REASON)))
	@MAKE='$(MAKE)' packaging/deb/build $(VERSION) '$(PHP_CONFIG)' '$(DEB_FOLDER)'
