# `make docs` writes the page that comes from the rules' own text, and the README's picture.

.PHONY: docs
docs: $(BUILD)/qmark
	$< explain --markdown > docs/rules.md
	scripts/draw-picture $< > docs/images/check.svg
