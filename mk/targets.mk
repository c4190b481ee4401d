# `make test` runs built code on three real engines. This runs it on all eleven.

.PHONY: test-targets
test-targets: $(BUILD)/qmark
	QMARK_BUILD=$(BUILD) QMARK_TARGETS=all $(or $(PYTEST),pytest-3) tests/versions
