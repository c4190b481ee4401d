# `make` builds build/qmark and build/qmark.so. Each further job has its own file in mk/.

VERSION := 0.1.0
# SANITIZE=address,undefined (or thread) builds a checked copy, with assertions, in a folder of its own.
SANITIZE ?=
comma := ,
BUILD ?= build$(if $(SANITIZE),/sanitize-$(subst $(comma),-,$(SANITIZE)))

# $(call accepted,flags) gives the flags if the compiler takes them.
accepted = $(shell $(CC) -Werror $(1) -S -x c -o /dev/null - </dev/null >/dev/null 2>&1 && echo $(1))
# Null flow copies small structs that it has just written. GCC's wide loads and `rep` instructions stall on those.
TUNING := $(call accepted,-fno-tree-vectorize) $(call accepted,-mstringop-strategy=libcall)
# The command is optimised across files, which makes `check` a tenth faster. LTO=no links it in a moment instead.
LTO ?= $(if $(SANITIZE)$(CFLAGS),no,yes)
LTO_FLAGS := $(if $(filter yes,$(LTO)),$(call accepted,-flto=auto -ffat-lto-objects))

CFLAGS ?= $(if $(SANITIZE),-O1,-O2) -g
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla $(if $(CI),-Werror)
SANITIZE_FLAGS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all -fno-omit-frame-pointer \
	-DQMARK_ASSERTIONS)
QMARK_CPPFLAGS := -Isrc -Iinclude -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE \
	-DQMARK_VERSION='"$(VERSION)"' $(shell pkg-config --cflags jansson libxxhash libutf8proc 2>/dev/null) $(CPPFLAGS)
# One set of objects serves the command, the library and the extension.
COMMON_CFLAGS := -std=c11 -fPIC -fvisibility=hidden -pthread $(WARNINGS) $(SANITIZE_FLAGS) $(TUNING) $(CFLAGS)
# Each file has passed the warnings before it is linked, and inlining across files raises false ones.
COMMAND_CFLAGS = $(COMMON_CFLAGS) $(if $(LTO_FLAGS),$(LTO_FLAGS) -w)
# What is not the command links the objects' machine code.
QMARK_CFLAGS = $(COMMON_CFLAGS) $(if $(LTO_FLAGS),-fno-lto)
QMARK_LIBS := $(shell pkg-config --libs jansson libutf8proc 2>/dev/null || echo -ljansson -lutf8proc) $(LDLIBS)

SOURCES := $(sort $(shell find src -name '*.c'))
objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
MAIN_OBJECT := $(call objects_of,src/cli/main.c)
CORE_OBJECTS := $(filter-out $(MAIN_OBJECT),$(call objects_of,$(SOURCES)))
CORE_ARCHIVE := $(BUILD)/obj/core.a

.PHONY: all clean demo
.DELETE_ON_ERROR:
all: $(BUILD)/qmark

$(BUILD)/qmark: $(MAIN_OBJECT) $(CORE_OBJECTS)
	@echo "link $@"
	@$(CC) $(COMMAND_CFLAGS) $(LDFLAGS) -o $@ $^ $(QMARK_LIBS)

# Whatever links against the archive takes only the objects that it needs.
$(CORE_ARCHIVE): $(CORE_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

# A missing library gets a sentence, not a page of compiler errors.
$(BUILD)/obj/has-libraries:
	@mkdir -p $(@D)
	@printf '#include <%s.h>\n' jansson xxhash utf8proc | $(CC) $(QMARK_CPPFLAGS) -E - >/dev/null 2>&1 || { \
		echo 'error: qmark needs a C compiler, and the headers of Jansson, xxHash and utf8proc.' >&2; \
		echo '       `scripts/install-packages build` installs them on Debian or Ubuntu, and lists them elsewhere.' >&2; \
		exit 1; }
	@touch $@

$(BUILD)/obj/%.o: %.c | $(BUILD)/obj/has-libraries
	@mkdir -p $(@D)
	@echo "cc $<"
	@$(CC) $(QMARK_CPPFLAGS) $(COMMON_CFLAGS) $(LTO_FLAGS) -MMD -MP -c -o $@ $<

# The sub-make sees the packages that were installed a moment before.
demo:
	@scripts/install-packages build
	@$(MAKE) -s -j$(CORES) all
	$(BUILD)/qmark run examples/shop/main.php

clean:
	rm -rf build

include $(sort $(wildcard mk/*.mk))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
