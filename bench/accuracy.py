#!/usr/bin/env python3
"""Holds the flow rules against PHPStan, and prints the tables of docs/benchmarks.md.

With --missed or --unshared it lists the disagreements instead. The first run takes PHPStan about half an hour.
"""
import argparse
import hashlib
import json
import sys
from collections import Counter
from pathlib import Path

from accuracy_match import added_by_level_8, are_same, by_file, is_later_use, is_spared_by_design, lines_of
from accuracy_peer import CodeBase, Finding, application, libraries, phpstan_findings, qmark_findings
from timing import table

CORPUS = ("laravel", "mediawiki", "phpmyadmin", "symfony", "wordpress")
LABELS = Path(__file__).with_name("accuracy_labels.json")
SAMPLE_SIZE = 100
SAMPLE_SEED = 2  # take a new one after mending anything that the sample showed
FOUND, LATER_USE, SPARED, MISSED = "found", "later use", "spared", "missed"


def percent(part: int, whole: int) -> str:
    return f"{100 * part / whole:.1f}%"


def recall_bases() -> list[CodeBase]:
    return [application("phpmyadmin"), application("laravel"), application("wordpress"), libraries()]


def fates(base: CodeBase) -> dict[Finding, str]:
    """What became of each finding that PHPStan's level 8 adds."""
    ours = by_file(qmark_findings(base))

    def fate(theirs: Finding) -> str:
        if any(are_same(base, finding, theirs) for finding in ours[theirs.file]):
            return FOUND
        if any(is_later_use(base, finding, theirs) for finding in ours[theirs.file]):
            return LATER_USE
        return SPARED if is_spared_by_design(base, theirs) else MISSED

    return {theirs: fate(theirs) for theirs in added_by_level_8(base)}


def unshared(base: CodeBase) -> list[Finding]:
    theirs = by_file(phpstan_findings(base, 8))
    return [ours for ours in qmark_findings(base) if not any(are_same(base, ours, each) for each in theirs[ours.file])]


def recall_table() -> str:
    counts = {base.name: Counter(fates(base).values()) for base in recall_bases()}
    counts["all"] = sum(counts.values(), Counter())
    rows = []
    for name, count in counts.items():
        total, covered = sum(count.values()), count[FOUND] + count[LATER_USE]
        rows.append([name, *(f"{number:,}" for number in (total, count[FOUND], count[LATER_USE], count[SPARED],
                                                          count[MISSED])),
                     percent(count[FOUND], total), percent(covered, total), percent(covered, total - count[SPARED])])
    return table(["code base", "added", FOUND, LATER_USE, SPARED, MISSED, "found", "with later uses",
                  "and without spared"], rows)


def agreement_table() -> str:
    counts = {name: (len(qmark_findings(application(name))), len(unshared(application(name)))) for name in CORPUS}
    counts["all"] = (sum(total for total, _ in counts.values()), sum(alone for _, alone in counts.values()))
    return table(["code base", "findings", "shared by PHPStan"],
                 [[name, f"{total:,}", percent(total - alone, total)] for name, (total, alone) in counts.items()])


def lot(entry: tuple[str, Finding]) -> bytes:
    """Drawing by a hash of the place keeps most of the sample, and its labels, when other findings come and go."""
    name, finding = entry
    return hashlib.sha256(f"{SAMPLE_SEED} {name}/{finding.file}:{finding.line}:{finding.column}".encode()).digest()


def sample_table() -> str:
    population = [(name, finding) for name in CORPUS for finding in qmark_findings(application(name))]
    alone = {(name, finding) for name in CORPUS for finding in unshared(application(name))}
    labels = json.loads(LABELS.read_text())["labels"]
    verdicts: Counter[str] = Counter()
    for name, finding in sorted(population, key=lot)[:SAMPLE_SIZE]:
        key = f"{name}/{finding.file}:{finding.line}:{finding.kind}"
        if (name, finding) not in alone:
            verdicts["shared by PHPStan"] += 1
        elif key in labels:
            verdicts[labels[key]["verdict"]] += 1
        else:
            verdicts["not labelled"] += 1
            print(f"no label for {key}: {finding.message}", file=sys.stderr)
    return table([f"of {SAMPLE_SIZE} drawn at random", "count"],
                 [[verdict, str(count)] for verdict, count in verdicts.most_common()])


def quiet_row(name: str, base: CodeBase, files: set[Path]) -> list[str]:
    lines = sum(len(lines_of(file)) - 1 for file in files)
    errors = sum(finding.is_error and base.root / finding.file in files for finding in qmark_findings(base))
    return [name, f"{len(files):,}", f"{lines:,}", str(errors), f"{10000 * errors / lines:.2f}"]


def quiet_table() -> str:
    rows = []
    for base in (libraries(), *map(application, CORPUS)):
        files = {file for source in base.sources for file in source.rglob("*.php") if file.is_file()}
        # PHPStan checks a trait only within the classes that use it, so silence about one says little.
        clean = {file for file in files - {base.root / finding.file for finding in phpstan_findings(base, 8)}
                 if not any(line.startswith("trait ") for line in lines_of(file))}
        if base.name == "libraries":
            rows.append(quiet_row("libraries, every file", base, files))
        rows.append(quiet_row(f"{base.name}, clean files", base, clean))
    return table(["code", "files", "lines", "errors", "in 10,000 lines"], rows)


def show(base: CodeBase, findings: list[Finding]) -> None:
    for finding in findings:
        print(f"{base.root / finding.file}:{finding.line}: {finding.message}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--missed", action="store_true", help="list what PHPStan's level 8 adds and qmark misses")
    parser.add_argument("--unshared", action="store_true", help="list what qmark alone reports")
    options = parser.parse_args()
    for base in recall_bases() if options.missed else []:
        show(base, [finding for finding, fate in fates(base).items() if fate == MISSED])
    for base in map(application, CORPUS if options.unshared else []):
        show(base, unshared(base))
    if not options.missed and not options.unshared:
        print(agreement_table(), sample_table(), recall_table(), quiet_table(), sep="\n")


if __name__ == "__main__":
    main()
