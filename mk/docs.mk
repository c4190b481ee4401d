# `make docs` writes the page that comes from the rules' own text.

.PHONY: docs
docs: $(BUILD)/qmark
	$< explain --markdown > docs/rules.md
