# `make fuzz FUZZ_SECONDS=600 FUZZ_TARGETS="parser fixer"` runs libFuzzer. The test suite drives the same targets with
# tests/fuzz/replay.c, which needs no build of its own.

FUZZ_SECONDS ?= 3600
FUZZ_CC ?= clang
FUZZ_BUILD := build/fuzz
FUZZ_OBJECTS := $(call objects_of,$(filter-out %/replay.c %/libfuzzer.c,$(wildcard tests/fuzz/*.c)))

.PHONY: fuzz fuzzer
fuzz: fuzzer
	python3 scripts/fuzz.py $(FUZZ_BUILD)/fuzzer $(FUZZ_SECONDS) $(FUZZ_TARGETS)

fuzzer:
	@scripts/install-packages build fuzz
	@$(MAKE) --no-print-directory BUILD=$(FUZZ_BUILD) CC="$(FUZZ_CC)" SANITIZE=address,undefined,fuzzer-no-link \
		$(FUZZ_BUILD)/fuzzer

$(BUILD)/fuzzer: $(call objects_of,tests/fuzz/libfuzzer.c) $(FUZZ_OBJECTS) $(CORE_ARCHIVE)
	@$(CC) $(QMARK_CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(QMARK_LIBS)

test-programs: $(BUILD)/tests/fuzz_replay
$(BUILD)/tests/fuzz_replay: $(call objects_of,tests/fuzz/replay.c) $(FUZZ_OBJECTS) $(CORE_ARCHIVE)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) -o $@ $^ $(QMARK_LIBS)
