# Each file in tests/unit/ is a cmocka program.

UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/test_*.c))

.PHONY: test-programs
test-programs: all $(UNIT_TESTS)

.SECONDARY: $(call objects_of,$(wildcard tests/unit/*.c))
$(BUILD)/tests/test_%: $(BUILD)/obj/tests/unit/test_%.o $(CORE_ARCHIVE)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) -o $@ $^ $(QMARK_LIBS) -lcmocka

test-programs: $(BUILD)/tests/dump_tree
$(BUILD)/tests/dump_tree: $(BUILD)/obj/tests/syntax/dump_tree.o $(CORE_ARCHIVE)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) -o $@ $^
