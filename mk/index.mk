# `make builtins` rewrites the table of PHP's built-ins. The result is committed, so a build needs no PHP.

.PHONY: builtins
builtins:
	@scripts/install-packages builtins
	scripts/generate-builtins
	scripts/generate-passing > src/lower/builtin_passing.inc

test-programs: $(BUILD)/tests/dump_types
$(BUILD)/tests/dump_types: $(BUILD)/obj/tests/index/dump_types.o $(CORE_ARCHIVE)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) -o $@ $^
