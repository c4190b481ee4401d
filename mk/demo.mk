# The sub-make sees the packages that were installed a moment before.

.PHONY: demo
demo:
	@scripts/install-packages build
	@$(MAKE) --no-print-directory all
	$(BUILD)/qmark run examples/shop/main.php
