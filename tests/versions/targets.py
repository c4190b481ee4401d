"""The targets that run on real engines. QMARK_TARGETS=all takes every one (`make test-targets`)."""
import os

from engines import VERSIONS

EVERY_TARGET = os.environ.get("QMARK_TARGETS") == "all"
TARGETS = VERSIONS if EVERY_TARGET else ["7.0", "7.4", "8.5"]
