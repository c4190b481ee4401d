# `make dist` writes the Composer package and the plain archive to build/dist. Each holds a static command, and the
# extension for each PHP in PHP_CONFIGS.

PHP_CONFIGS ?= $(PHP_CONFIG)
# Plain archives from other machines, whose platforms the Composer package is to hold too.
DIST_ARCHIVES ?=
DIST_FOLDER ?= $(BUILD)/dist
# PROFILE=no links the objects of `make`, instead of compiling the source twice more. Profiling needs GCC 10 or later.
PROFILE ?= $(shell $(CC) -Werror -fprofile-partial-training -E - </dev/null >/dev/null 2>&1 && echo yes || echo no)

STATIC_BUILD := $(BUILD)/static
STATIC_COMMAND = $(STATIC_BUILD)/$(if $(filter no,$(PROFILE)),plain,profiled)/qmark
# macOS has no static C library.
STATIC_LIBS = $(if $(ON_MACOS),$(shell pkg-config --variable=libdir jansson)/libjansson.a \
	$(shell pkg-config --variable=libdir libutf8proc)/libutf8proc.a,-static $(QMARK_LIBS))

# The build folder may hold extensions from older source too, so those that were asked for are gathered apart.
.PHONY: dist dist-extension
dist:
	@rm -rf $(STATIC_BUILD)/ext
	@for config in $(PHP_CONFIGS); do $(MAKE) --no-print-directory dist-extension PHP_CONFIG="$$config" || exit; done
	@$(MAKE) --no-print-directory $(STATIC_COMMAND) $(RUN_FILES) $(DESCRIPTIONS)
	@packaging/dist/build $(VERSION) '$(BUILD)' '$(STATIC_COMMAND)' '$(DIST_FOLDER)' $(DIST_ARCHIVES)

dist-extension: add-extension
	@mkdir -p $(dir $(STATIC_BUILD)/$(EXTENSION_FILE))
	@cp $(BUILD)/$(EXTENSION_FILE) $(STATIC_BUILD)/$(EXTENSION_FILE)

$(STATIC_BUILD)/plain/qmark: $(MAIN_OBJECT) $(CORE_OBJECTS)
	@mkdir -p $(@D)
	@echo "link $@"
	@$(CC) $(COMMAND_CFLAGS) $(LDFLAGS) -o $@ $^ $(STATIC_LIBS)

# $(call build_with,flags) compiles every file anew. GCC keeps each profile beside its object. The source has passed
# the warnings by now, and inlining across files raises false ones.
build_with = rm -f $@ && find $(@D) -name '*.o' -delete && $(MAKE) --no-print-directory BUILD=$(@D) WARNINGS=-w \
	CFLAGS='-O2 -fno-pic $(1)' QMARK_LIBS='$(STATIC_LIBS)' $@

# The samples are small, so code that they never reach is still compiled for speed.
$(STATIC_BUILD)/profiled/qmark: $(MAIN_OBJECT) $(CORE_OBJECTS) packaging/dist/train
	@rm -rf $(@D) && mkdir -p $(@D)
	+@$(call build_with,-fprofile-generate)
	@packaging/dist/train $@
	+@$(call build_with,-flto=auto -fprofile-use -fprofile-partial-training)
