# The extension, and the ini files by which `qmark run` loads it. PHP_CONFIG chooses the PHP to build for.

PHP_CONFIG ?= php-config
PHP_INCLUDES := $(patsubst -I%,-isystem %,$(shell $(PHP_CONFIG) --includes 2>/dev/null))
PHP_VERNUM := $(shell $(PHP_CONFIG) --vernum 2>/dev/null)
ON_MACOS := $(filter Darwin,$(shell uname -s))

EXTENSION_OBJECTS := $(call objects_of,$(wildcard ext/*.c))
# PHP's macros declare parameters that go unused, and one that shadows a global.
EXTENSION_FLAGS := $(PHP_INCLUDES) -D_GNU_SOURCE -Wno-unused-parameter -Wno-shadow
RUN_INI_FILES := $(patsubst packaging/%,$(BUILD)/%,$(wildcard packaging/ini/*/qmark.ini))

ifeq ($(PHP_VERNUM),)
NO_EXTENSION_REASON := PHP's headers are missing ($(PHP_CONFIG) was not found; Debian has it in php-dev)
else ifeq ($(shell test $(PHP_VERNUM) -ge 80200 && echo yes),)
NO_EXTENSION_REASON := the extension needs PHP 8.2 or later, and $(PHP_CONFIG) is of $(shell $(PHP_CONFIG) --version)
endif

.PHONY: extension always
all: extension $(RUN_INI_FILES)
ifdef NO_EXTENSION_REASON
extension:
	@echo "note: \`qmark run\` is unavailable, because $(NO_EXTENSION_REASON). The other commands work." >&2
else
extension: $(BUILD)/qmark.so
endif

# PHP itself supplies the engine's symbols when it loads the library.
$(BUILD)/qmark.so: $(EXTENSION_OBJECTS) $(CORE_ARCHIVE)
	@echo "link $@"
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) $(if $(ON_MACOS),-bundle -undefined dynamic_lookup,-shared) -o $@ $^

$(EXTENSION_OBJECTS): QMARK_CFLAGS += $(EXTENSION_FLAGS)
$(EXTENSION_OBJECTS): $(BUILD)/obj/ext/php-version

# Changes when PHP does, so that the extension is built again.
$(BUILD)/obj/ext/php-version: always
	@mkdir -p $(@D)
	@echo '$(PHP_VERNUM) $(PHP_INCLUDES)' | cmp -s - $@ || echo '$(PHP_VERNUM) $(PHP_INCLUDES)' > $@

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
