# `make test` compares a quick share of random programs. This compares 20,000 of each kind.

CHAINS ?= 20000
SEED ?= 0

.PHONY: test-chains bench-guards
test-chains: $(BUILD)/qmark
	QMARK_BUILD=$(BUILD) QMARK_CHAINS=$(CHAINS) QMARK_SEED=$(SEED) $(or $(PYTEST),pytest-3) tests/lower/test_differential.py

bench-guards: $(BUILD)/qmark
	QMARK=$(BUILD)/qmark bench/guards.py
