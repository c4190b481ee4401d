#!/usr/bin/env python3
"""Adds up pytest's JUnit reports. A report that is missing counts as a failure.

usage: tally.py REPORT.xml...
"""
import sys
from xml.etree import ElementTree


def count(path: str) -> tuple[int, int]:
    try:
        outcomes = [{part.tag for part in case} for case in ElementTree.parse(path).iter("testcase")]
    except (OSError, ElementTree.ParseError):
        outcomes = []
    if not outcomes:
        print(f"{path} reports no test")
        return 0, 1
    failed = sum(bool(tags & {"failure", "error"}) for tags in outcomes)
    return sum(not tags & {"failure", "error", "skipped"} for tags in outcomes), failed


if __name__ == "__main__":
    total_passed, total_failed = map(sum, zip(*map(count, sys.argv[1:])))
    print(f"{total_passed} passed, {total_failed} failed")
    sys.exit(total_failed > 0)
