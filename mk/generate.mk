# `make docs` writes the page that comes from the rules' own text, the pictures, and the output that pages quote.

.PHONY: docs
docs: $(BUILD)/qmark
	@scripts/install-packages docs
	$< explain --markdown > docs/rules.md
	scripts/draw-picture $< > docs/images/check.svg
	scripts/quote-finding $<
	scripts/photograph-report $< docs/images/report.png

# `make builtins` rewrites the table of PHP's built-ins. The result is committed, so a build needs no PHP.

.PHONY: builtins
builtins:
	@scripts/install-packages builtins
	scripts/generate-builtins
	scripts/generate-passing > src/lower/nullsafe/builtin_passing.inc
