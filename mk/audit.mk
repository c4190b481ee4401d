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
