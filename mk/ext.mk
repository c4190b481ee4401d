# The extension, and the loader and ini files by which `qmark run` loads it. PHP_CONFIG chooses the PHP to build for.
#
# The build folder and lib/qmark have one layout, in which extensions for several PHPs stand side by side:
#
#     ext/API20220829-NTS/qmark.so    one for each PHP, named after its "PHP Extension Build"
#     loader.so                       loads the one that fits the running PHP
#     ini/                            makes PHP load the loader
#     qmark.so                        the one that was made last, for a php.ini to name

PHP_CONFIG ?= php-config
PHP_INCLUDES := $(patsubst -I%,-isystem %,$(shell $(PHP_CONFIG) --includes 2>/dev/null))
PHP_VERNUM := $(shell $(PHP_CONFIG) --vernum 2>/dev/null)
PHP_BUILD_ID := $(shell echo ZEND_MODULE_BUILD_ID | $(CC) $(PHP_INCLUDES) -D_GNU_SOURCE -imacros Zend/zend_modules.h \
	-E -P -x c - 2>/dev/null | tail -n 1 | tr -d '" ' | tr , -)
ON_MACOS := $(filter Darwin,$(shell uname -s))

# Relative to the build folder, or to lib/qmark.
EXTENSION_FILE := ext/$(PHP_BUILD_ID)/qmark.so
EXTENSION_OBJECT_FOLDER := $(BUILD)/obj/ext/for-$(PHP_BUILD_ID)
EXTENSION_OBJECTS := $(patsubst ext/%.c,$(EXTENSION_OBJECT_FOLDER)/%.o,$(wildcard ext/*.c))
# PHP's macros declare parameters that go unused, and one that shadows a global.
EXTENSION_FLAGS := $(PHP_INCLUDES) -D_GNU_SOURCE -Wno-unused-parameter -Wno-shadow
# PHP itself supplies the engine's symbols when it loads a library.
PLUGIN_LINK_FLAGS := $(if $(ON_MACOS),-bundle -undefined dynamic_lookup,-shared)
RUN_INI_FILES := $(patsubst packaging/%,$(BUILD)/%,$(wildcard packaging/ini/*/qmark.ini))
# What `qmark run` needs besides an extension. None of it depends on a PHP.
RUN_FILES := $(BUILD)/loader.so $(RUN_INI_FILES)

ifeq ($(PHP_VERNUM),)
NO_EXTENSION_REASON := PHP's headers are missing ($(PHP_CONFIG) was not found; Debian has it in php-dev)
else ifeq ($(shell test $(PHP_VERNUM) -ge 80200 && echo yes),)
NO_EXTENSION_REASON := the extension needs PHP 8.2 or later, and $(PHP_CONFIG) is of $(shell $(PHP_CONFIG) --version)
endif

# `add-extension` builds the extension for one more PHP, and leaves qmark.so as it is.
.PHONY: extension add-extension always
all: extension $(RUN_FILES)
ifdef NO_EXTENSION_REASON
extension:
	@echo "note: \`qmark run\` is unavailable, because $(NO_EXTENSION_REASON). The other commands work." >&2
add-extension:
	$(error $(NO_EXTENSION_REASON))
else
extension: $(BUILD)/qmark.so
add-extension: $(BUILD)/$(EXTENSION_FILE)
endif

$(BUILD)/qmark.so: $(BUILD)/$(EXTENSION_FILE) always
	@[ $< -ef $@ ] || ln -f $< $@ 2>/dev/null || { rm -f $@ && cp $< $@; }

$(BUILD)/$(EXTENSION_FILE): $(EXTENSION_OBJECTS) $(CORE_ARCHIVE)
	@mkdir -p $(@D)
	@echo "link $@"
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) $(PLUGIN_LINK_FLAGS) -o $@ $^

$(EXTENSION_OBJECTS): $(EXTENSION_OBJECT_FOLDER)/%.o: ext/%.c $(EXTENSION_OBJECT_FOLDER)/php-version
	@echo "cc $<"
	@$(CC) $(QMARK_CPPFLAGS) $(QMARK_CFLAGS) $(EXTENSION_FLAGS) -MMD -MP -c -o $@ $<

# Changes when PHP does, so that the extension is built again.
$(EXTENSION_OBJECT_FOLDER)/php-version: always | $(BUILD)/obj/has-libraries
	@mkdir -p $(@D)
	@echo '$(PHP_VERNUM) $(PHP_INCLUDES)' | cmp -s - $@ || echo '$(PHP_VERNUM) $(PHP_INCLUDES)' > $@

$(BUILD)/loader.so: ext/loader/loader.c
	@mkdir -p $(@D)
	@echo "link $@"
	@$(CC) $(QMARK_CPPFLAGS) $(QMARK_CFLAGS) -D_GNU_SOURCE $(LDFLAGS) $(PLUGIN_LINK_FLAGS) -o $@ $<

$(BUILD)/ini/%: packaging/ini/%
	@mkdir -p $(@D)
	@cp $< $@

# What lets an ordinary PHP load the sanitized extension; tests/helpers/php_environment.py preloads it.
$(BUILD)/tests/plain_dlopen.so: tests/extension/plain_dlopen.c
	@mkdir -p $(@D)
	@$(CC) -D_GNU_SOURCE -fPIC -shared $(WARNINGS) -o $@ $<

test-programs: $(if $(SANITIZE),$(BUILD)/tests/plain_dlopen.so)

.PHONY: test-valgrind
test-valgrind: all
	@scripts/install-packages build test memcheck
	QMARK_BUILD=$(BUILD) QMARK_VALGRIND=1 $(PYTEST) tests/extension/test_phpt.py -k plain
