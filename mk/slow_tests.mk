# Checks that take too long for `make test`.

.PHONY: coverage test-threads
coverage:
	@scripts/install-packages build test audit
	@[ ! -d build/coverage ] || find build/coverage -name '*.gcda' -delete
	@$(SUBMAKE) -s -j$(CORES) test-plain BUILD=build/coverage CFLAGS='-Og --coverage -fprofile-update=atomic' \
		LDFLAGS=-Wl,--exclude-libs,libgcov.a
	gcovr --root . --filter src/ --print-summary --sort-uncovered --output build/coverage/lines.txt build/coverage

test-threads:
	@$(SUBMAKE) -s -j$(CORES) build/sanitize-thread/qmark SANITIZE=thread
	scripts/check-threads build/sanitize-thread/qmark

# `make test` compares a quick share of random programs. This compares 20,000 of each kind.

CHAINS ?= 20000
SEED ?= 0

.PHONY: test-chains bench-guards
test-chains: $(BUILD)/qmark
	QMARK_BUILD=$(BUILD) QMARK_CHAINS=$(CHAINS) QMARK_SEED=$(SEED) $(or $(PYTEST),pytest-3) tests/lower/test_differential.py

bench-guards: $(BUILD)/qmark
	QMARK=$(BUILD)/qmark bench/guards.py

# `make test` runs 60 random programs against their findings. This runs 3,000, with types and without.

PROGRAMS ?= 3000

.PHONY: test-summaries
test-summaries: $(BUILD)/qmark
	QMARK_BUILD=$(BUILD) QMARK_PROGRAMS=$(PROGRAMS) QMARK_SEED=$(SEED) $(or $(PYTEST),pytest-3) \
		tests/check/test_summaries_against_engine.py

# `make test` runs built code on three real engines. This runs it on all eleven.

.PHONY: test-targets
test-targets: $(BUILD)/qmark
	QMARK_BUILD=$(BUILD) QMARK_TARGETS=all $(or $(PYTEST),pytest-3) tests/versions tests/fix/test_coercions.py

# `make test` tries the models of Laravel and Doctrine with neither installed. This runs two versions of each on SQLite,
# and checks their own code with its packages read on demand and in full.

.PHONY: test-libraries
test-libraries: $(BUILD)/qmark
	@scripts/install-packages test libraries
	QMARK_BUILD=$(BUILD) $(or $(PYTEST),pytest-3) tests/models/against_libraries.py tests/cli/against_packages.py

# `make test` links the package's command from the objects at hand. This builds it with a profile, installs the example
# project from it, and tries Rector and ParaTest.

.PHONY: test-tools
test-tools: all
	@scripts/install-packages build test
	QMARK_BUILD=$(BUILD) $(or $(PYTEST),pytest-3) tests/tools/slow_example.py
