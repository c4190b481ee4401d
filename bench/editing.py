#!/usr/bin/env python3
"""Types into MediaWiki through `qmark lsp`: the time from each edit to its findings, and the server's memory.

Twenty files are open, the largest classes of the project. The edits type a new method into each in turn and take it out
again, a key at a time, so most of them leave half-typed code, and many change what other files see.
"""
import itertools
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from downloads import corpus
from timing import QMARK, ROOT, figure, hardware, table

sys.path.append(str(ROOT / "scripts"))
from lsp_client import Client, Json, span  # noqa: E402

EDITS = 10_000
OPEN_FILES = 20
BAR_MILLISECONDS = 50
MOST_GROWTH = 1.05
TYPED = "function typed(?Title $title): string { return $title->getText(); }"


def keystrokes(text: str) -> Iterator[Json]:
    """On the line that closes the file's class, before its brace."""
    line = text[:text.rindex("\n}")].count("\n") + 1
    yield from ({"range": span(line, column, column), "text": key} for column, key in enumerate(TYPED))
    yield from ({"range": span(line, column, column + 1), "text": ""} for column in reversed(range(len(TYPED))))


def megabytes(client: Client) -> float:
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(client.process.pid)])) / 1024


def largest_classes(root: Path) -> dict[str, str]:
    files = sorted(root.glob("**/mediawiki/includes/**/*.php"), key=lambda path: path.stat().st_size, reverse=True)
    texts = ((path.as_uri(), path.read_text()) for path in files)
    return dict(itertools.islice(((uri, text) for uri, text in texts if "\nclass " in text), OPEN_FILES))


def main() -> None:
    root = corpus() / "mediawiki"
    texts = largest_classes(root)
    client = Client([QMARK, "lsp"], root)
    started = time.perf_counter()
    client.start(root)
    openings = []
    for uri, text in texts.items():
        client.open(uri, text)
        openings.append(time.perf_counter() - started)

    times, memory, found = [], [], 0
    edits = itertools.cycle([(uri, change) for uri, text in texts.items() for change in keystrokes(text)])
    for number, (uri, change) in enumerate(itertools.islice(edits, EDITS), 1):
        started = time.perf_counter()
        findings = client.change(uri, change)
        times.append((time.perf_counter() - started) * 1000)
        found += any(each.get("code") == "null-dereference" and "$title" in each["message"]
                     and each["range"]["start"]["line"] == change["range"]["start"]["line"] for each in findings)
        if number % (EDITS // 10) == 0:
            memory.append(megabytes(client))
    before = os.times()
    client.stop()
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    if not found:
        sys.exit("the fault that was typed was never found")

    slow = statistics.quantiles(times, n=100)[-1]
    sizes = [len(text) // 1024 for text in texts.values()]
    print(f"{OPEN_FILES} open files of {min(sizes)} to {max(sizes)} KB; {hardware()}\n")
    print(table(["measure", "result"], [
        ["from the start to the first findings", f"{figure(openings[0] * 1000)} ms"],
        ["from an edit to its findings: median", f"{figure(statistics.median(times))} ms"],
        ["99th percentile", f"{figure(slow)} ms"],
        ["slowest", f"{figure(max(times))} ms"],
        ["the server's CPU time, for each edit", f"{figure(seconds * 1000 / EDITS)} ms"],
        [f"memory after {EDITS // 10:,} edits", f"{figure(memory[0])} MB"],
        [f"memory after {EDITS:,} edits", f"{figure(memory[-1])} MB"]]))
    sys.exit(slow > BAR_MILLISECONDS or memory[-1] > memory[0] * MOST_GROWTH)


if __name__ == "__main__":
    main()
