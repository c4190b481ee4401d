# `make bench` rewrites the tables and the chart of docs/benchmarks.md. It wants a machine with nothing else to do.

.PHONY: bench
bench:
	@scripts/install-packages build bench
	@$(MAKE) --no-print-directory all
	bench/speed.py
	bench/growth.py
