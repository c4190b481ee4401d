#!/usr/bin/env python3
"""Types into MediaWiki through `qmark lsp`: the time from each edit to its findings, and the server's memory.

Twenty files are open, the largest classes of the project. The edits type a new method into each in turn and take it out
again, a key at a time, so most of them leave half-typed code, and many change what other files see. There are two
rounds, and memory is compared between their ends.

Then a function that all twenty call is made to return null and not, in turn. That changes its summary and no signature.
It stands first in a file of its own, and then in `Title`, on which much of the other code of the twenty rests too.
"""
import itertools
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from downloads import corpus
from timing import QMARK, ROOT, figure, hardware, table

sys.path.append(str(ROOT / "scripts"))
from lsp_client import Client, Json, span  # noqa: E402

OPEN_FILES = 20
ROUNDS = 2
BAR_MILLISECONDS = 50
MOST_GROWTH = 1.05
TYPED = "function typed(?Title $title): string { return $title->getText(); }"
SUMMARY_EDITS = 40
CALLEE = "function typedLookup($key) { $row = %s; if ($key) { $row = new stdClass; } return $row; }"
CALLER = "function typedCaller($key) { return %s($key)->id; }"


def closing_line(text: str) -> int:
    return text[:text.rindex("\n}")].count("\n") + 1


def keystrokes(text: str) -> Iterator[Json]:
    """On the line that closes the file's class, before its brace."""
    line = closing_line(text)
    yield from ({"range": span(line, column, column), "text": key} for column, key in enumerate(TYPED))
    yield from ({"range": span(line, column, column + 1), "text": ""} for column in reversed(range(len(TYPED))))


def megabytes(client: Client) -> float:
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(client.process.pid)])) / 1024


def largest_classes(root: Path) -> dict[str, str]:
    files = sorted(root.glob("**/mediawiki/includes/**/*.php"), key=lambda path: path.stat().st_size, reverse=True)
    texts = ((path.as_uri(), path.read_text()) for path in files)
    return dict(itertools.islice(((uri, text) for uri, text in texts if "\nclass " in text), OPEN_FILES))


def has_typed_fault(findings: list[Json]) -> bool:
    return any("typedLookup" in each["message"] for each in findings)


def with_member(text: str, member: str) -> str:
    end = text.rindex("\n}") + 1
    return text[:end] + member + text[end:]


def change_a_summary(client: Client, callee: str, text_around: Callable[[str], str], name: str,
                     texts: dict[str, str]) -> tuple[list[float], list[float]]:
    """The milliseconds from each edit to its own findings, and to those of the last of its callers."""
    def edit(is_null: bool) -> tuple[float, float]:
        text = text_around(CALLEE % ("null" if is_null else "new stdClass"))
        started = time.perf_counter()
        client.change(callee, {"text": text})
        own = time.perf_counter()
        while any(has_typed_fault(client.diagnostics[uri]) != is_null for uri in texts):
            client.receive()
        return (own - started) * 1000, (time.perf_counter() - started) * 1000

    for uri, text in texts.items():
        client.change(uri, {"text": with_member(text, CALLER % name)})
    edit(True)  # It waits for the checks that those edits have left, and so is not timed.
    times = [edit(number % 2 == 1) for number in range(SUMMARY_EDITS)]
    return [own for own, _ in times], [callers for _, callers in times]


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
    edits = [(uri, change) for uri, text in texts.items() for change in keystrokes(text)]
    for number, (uri, change) in enumerate(edits * ROUNDS, 1):
        started = time.perf_counter()
        findings = client.change(uri, change)
        times.append((time.perf_counter() - started) * 1000)
        found += any(each.get("code") == "null-dereference" and "$title" in each["message"]
                     and each["range"]["start"]["line"] == change["range"]["start"]["line"] for each in findings)
        if number % len(edits) == 0:
            memory.append(megabytes(client))
    callee = (root / "typed.php").as_uri()
    client.open(callee, "<?php")
    own, callers = change_a_summary(client, callee, lambda code: f"<?php {code}", "\\typedLookup", texts)
    [title] = [uri for uri in texts if uri.endswith("/Title.php")]
    _, title_callers = change_a_summary(client, title, lambda code: with_member(texts[title], f"static {code}"),
                                        "\\Title::typedLookup", {uri: texts[uri] for uri in texts if uri != title})
    before = os.times()
    client.stop()
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    if not found:
        sys.exit("the fault that was typed was never found")

    slow = statistics.quantiles(times, n=100)[-1]
    first_edits = times[::len(edits) // OPEN_FILES]
    sizes = [len(text) // 1024 for text in texts.values()]
    print(f"{OPEN_FILES} open files of {min(sizes)} to {max(sizes)} KB; {hardware()}\n")
    print(table(["measure", "result"], [
        ["from the start to the first findings", f"{figure(openings[0] * 1000)} ms"],
        ["from an edit to its findings: median", f"{figure(statistics.median(times))} ms"],
        ["99th percentile", f"{figure(slow)} ms"],
        ["slowest", f"{figure(max(times))} ms"],
        [f"edits over {BAR_MILLISECONDS} ms", f"{sum(each > BAR_MILLISECONDS for each in times)} of {len(times):,}"],
        ["the first edit after a move to another file: median", f"{figure(statistics.median(first_edits))} ms"],
        ["from an edit of a summary to its findings: slowest", f"{figure(max(own))} ms"],
        [f"to those of all {OPEN_FILES} callers: median", f"{figure(statistics.median(callers))} ms"],
        [f"to those of all {OPEN_FILES} callers: slowest", f"{figure(max(callers))} ms"],
        ["the same with the function in `Title`: median", f"{figure(statistics.median(title_callers))} ms"],
        ["the server's CPU time, for each edit", f"{figure(seconds * 1000 / (len(times) + 2 * SUMMARY_EDITS))} ms"],
        [f"memory after {len(edits):,} edits", f"{figure(memory[0])} MB"],
        [f"memory after {len(times):,} edits", f"{figure(memory[-1])} MB"]]))
    sys.exit(max(*times, *own, *callers) > BAR_MILLISECONDS or memory[-1] > memory[0] * MOST_GROWTH)


if __name__ == "__main__":
    main()
