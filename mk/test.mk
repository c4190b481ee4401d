# `make test` runs every test, and then again on a build with AddressSanitizer and UBSan. `make lint` checks the source.

PYTEST ?= $(shell command -v pytest-3 || echo pytest)
CORES := $(shell getconf _NPROCESSORS_ONLN)
REPORTS := build/reports
# The sub-make sees the packages that were installed a moment before.
SUBMAKE := $(MAKE) --no-print-directory
# $(call run_pytest,report,marks)
run_pytest = QMARK_BUILD=$(BUILD) $(PYTEST) -n $(CORES) --junitxml=$(REPORTS)/$(1).xml -m '$(2)'

.PHONY: test test-plain test-sanitized test-programs lint lint-sources
test:
	@rm -f $(REPORTS)/plain.xml $(REPORTS)/sanitized.xml
	@scripts/install-packages build test
	-@$(SUBMAKE) -s -j$(CORES) test-plain
	-@$(SUBMAKE) -s -j$(CORES) test-sanitized SANITIZE=address,undefined
	@scripts/tally.py $(REPORTS)/plain.xml $(REPORTS)/sanitized.xml

test-plain: test-programs
	$(call run_pytest,plain,not lint)

test-sanitized: test-programs
	$(call run_pytest,sanitized,not lint and not once)

lint:
	@rm -f $(REPORTS)/lint.xml
	@scripts/install-packages build test lint
	@$(SUBMAKE) lint-sources

lint-sources: export QMARK_TIDY_FLAGS = -std=c11 $(QMARK_CPPFLAGS) $(PHP_INCLUDES) -Itests/unit
lint-sources:
	@$(call run_pytest,lint,lint) tests/lint

# Each file in tests/unit/ is a cmocka program.
UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/test_*.c))
test-programs: all $(UNIT_TESTS) $(BUILD)/tests/dump_tree

.SECONDARY: $(call objects_of,$(wildcard tests/unit/*.c))
$(BUILD)/tests/test_%: $(BUILD)/obj/tests/unit/test_%.o $(CORE_ARCHIVE)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) -o $@ $^ $(QMARK_LIBS) -lcmocka

$(BUILD)/tests/dump_tree: $(BUILD)/obj/tests/syntax/dump_tree.o $(CORE_ARCHIVE)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) -o $@ $^

test-programs: $(BUILD)/tests/dump_types
$(BUILD)/tests/dump_types: $(BUILD)/obj/tests/index/dump_types.o $(CORE_ARCHIVE)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) -o $@ $^

# A copy of the command whose system calls fail on request: see tests/faults/faults.c.

FAULTY_CALLS := write malloc calloc realloc mmap pthread_create clock_gettime fchown fsync inotify_add_watch

test-programs: $(BUILD)/tests/qmark_with_faults

$(BUILD)/tests/qmark_with_faults: $(BUILD)/obj/tests/faults/faults.o $(MAIN_OBJECT) $(CORE_OBJECTS)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) $(FAULTY_CALLS:%=-Wl,--wrap=%) -o $@ $^ $(QMARK_LIBS)

# A copy of the command with no quick walk: see tests/check/precise_walk.c.

test-programs: $(BUILD)/tests/qmark_precise

$(BUILD)/tests/qmark_precise: $(BUILD)/obj/tests/check/precise_walk.o $(MAIN_OBJECT) $(CORE_OBJECTS)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) -Wl,--wrap=check_file -o $@ $^ $(QMARK_LIBS)
