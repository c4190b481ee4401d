"""Reads .phpt files, for the tests that run them on other engines than the installed one."""
import re

PLACEHOLDERS = {"%s": r"[^\n]+", "%S": r"[^\n]*", "%d": r"\d+", "%a": ".+", "%A": ".*"}


def sections(path):
    parts = re.split(r"^--([A-Z_]+)--\n", path.read_bytes().decode(), flags=re.M)
    return dict(zip(parts[1::2], parts[2::2]))


def is_expected(case, output):
    """Compares as run-tests.php does, for the placeholders that the cases use."""
    if "EXPECT" in case:
        return output.strip() == case["EXPECT"].strip()
    pattern = re.escape(case["EXPECTF"].strip())
    for placeholder, meaning in PLACEHOLDERS.items():
        pattern = pattern.replace(placeholder, meaning)
    return re.fullmatch(pattern, output.strip(), re.S) is not None
