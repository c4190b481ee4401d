"""When a finding of qmark and one of PHPStan are the same."""
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from accuracy_peer import CodeBase, Finding, phpstan_findings

RULE_OF_IDENTIFIER = {
    "argument.type": "null-argument",
    "arguments.count": "missing-argument",
    "argument.missing": "missing-argument",
    "assign.propertyType": "null-assignment",
    "callable.nonCallable": "null-dereference",
    "classConstant.nonObject": "null-dereference",
    "clone.nonObject": "null-dereference",
    "foreach.nonIterable": "null-dereference",
    "method.nonObject": "null-dereference",
    "nullsafe.neverNull": "needless-nullsafe",
    "offsetAccess.nonArray": "null-dereference",
    "offsetAccess.notFound": "null-dereference",
    "property.nonObject": "null-dereference",
    "return.empty": "null-return",
    "return.missing": "null-return",
    "return.type": "null-return",
    "staticMethod.nonObject": "null-dereference",
    "staticProperty.nonObject": "null-dereference",
}
NEVER_SAY_NULL = ("arguments.count", "argument.missing", "nullsafe.neverNull", "return.empty", "return.missing")


@cache
def lines_of(file: Path) -> list[str]:
    return re.split(r"\r\n|\r|\n", file.read_text(errors="replace"))


def ends_statement(line: str) -> bool:
    return re.search(r"([;{}]|\?>)\s*(//.*)?$", line) is not None


def statement_lines(base: CodeBase, finding: Finding) -> range:
    """The two tools put a finding on different lines of a long statement."""
    lines = lines_of(base.root / finding.file)
    first = last = finding.line
    while first > 1 and not ends_statement(lines[first - 2]):
        first -= 1
    while last < len(lines) and not ends_statement(lines[last - 1]):
        last += 1
    return range(first, last + 1)


def function_start(base: CodeBase, finding: Finding) -> int:
    lines = lines_of(base.root / finding.file)
    return next((number for number in range(finding.line, 0, -1)
                 if re.match(r"[\sa-z]*function\s+&?\w+\s*\(", lines[number - 1])), 0)


def by_file(findings: Iterable[Finding]) -> defaultdict[str, list[Finding]]:
    files = defaultdict(list)
    for finding in findings:
        files[finding.file].append(finding)
    return files


def is_about_null(theirs: Finding) -> bool:
    return theirs.kind in NEVER_SAY_NULL or re.search(r"\bnull\b", theirs.message) is not None


def are_same(base: CodeBase, ours: Finding, theirs: Finding) -> bool:
    if RULE_OF_IDENTIFIER.get(theirs.kind) != ours.kind or not is_about_null(theirs):
        return False
    if theirs.kind == "return.missing":
        return function_start(base, ours) == function_start(base, theirs)
    return ours.line in statement_lines(base, theirs)


def is_later_use(base: CodeBase, ours: Finding, theirs: Finding) -> bool:
    """PHPStan reports each use of a null, and qmark the first: is this a later use of what qmark named?"""
    subject = re.match(r"`([^`]+)` (may be|is) null", ours.message)
    statement = statement_lines(base, theirs)
    if not subject or not function_start(base, theirs) <= ours.line < statement.stop:
        return False
    text = " ".join(lines_of(base.root / theirs.file)[statement.start - 1:statement.stop - 1])
    return re.search(re.escape(subject[1]) + r"(?!\w)", text) is not None


def added_by_level_8(base: CodeBase) -> list[Finding]:
    before = {(finding.file, finding.line, finding.kind) for finding in phpstan_findings(base, 7)}
    return [finding for finding in phpstan_findings(base, 8)
            if (finding.file, finding.line, finding.kind) not in before and is_about_null(finding)]


def comes_from_regex(base: CodeBase, theirs: Finding) -> bool:
    """Whether the statement uses the result of `preg_replace`, directly or through a variable."""
    statement = statement_lines(base, theirs)
    lines = lines_of(base.root / theirs.file)
    text = " ".join(lines[statement.start - 1:statement.stop - 1])
    earlier = "\n".join(lines[function_start(base, theirs):statement.start - 1])
    variables = re.findall(r"(\$[\w>-]+)\s*=\s*\\?preg_replace", earlier)
    uses_result = re.search(r"(return|[(,]|->\w+\s*=)\s*\\?preg_replace", text) is not None
    return "string" in theirs.message and (
        uses_result or any(re.search(re.escape(variable) + r"(?!\w)", text) for variable in variables))


def is_spared_by_design(base: CodeBase, theirs: Finding) -> bool:
    return theirs.message.startswith("Cannot use array destructuring") or comes_from_regex(base, theirs)
