# The files in stubs/ are compiled into the command and the library.

STUBS := $(sort $(shell find stubs -name '*.php'))
BUNDLED_STUBS := $(BUILD)/obj/generated/bundled_stubs.inc
QMARK_CPPFLAGS += -I$(dir $(BUNDLED_STUBS))

# A folder's date changes when a file in it is removed.
$(BUNDLED_STUBS): scripts/bundle-stubs.awk $(STUBS) $(shell find stubs -type d)
	@mkdir -p $(@D)
	@LC_ALL=C awk -f $< $(STUBS) > $@

$(call objects_of,src/index/stubs/stubs.c) lint-sources: $(BUNDLED_STUBS)
