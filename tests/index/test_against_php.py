"""The cases of nullable-type and null-variance expect just what a real PHP refuses."""
import re

import pytest

from engines import on_engines
from support import PHP_SETTINGS, ROOT, run


@pytest.mark.once
def test_php_refuses_just_the_lines_that_expect_an_error():
    programs = {}
    for name in ("nullable-type", "variance-methods", "variance-properties"):
        accepted = []
        for line in (ROOT / f"tests/check/cases/{name}.php").read_text().splitlines()[1:]:
            is_error = bool(re.search(r"expect: null", line))
            programs["\n".join(["<?php", *accepted, line, "echo 'loaded';"])] = (line, is_error)
            accepted += [line] * (not is_error)
    outputs = on_engines([("8.4", program) for program in programs])
    for (line, is_error), output in zip(programs.values(), outputs):
        assert ("Fatal error" in output, output.endswith("loaded")) == (is_error, not is_error), f"{line}\n{output}"


def test_null_for_an_object_or_class_is_called_what_php_calls_it(workspace):
    for call in ("method_exists(null, 'a')", "get_class_methods(null)", "new ReflectionClass(null)"):
        file = workspace.write("case.php", f"<?php {call};")
        done = run("php", "-n", *PHP_SETTINGS, file)
        [finding] = workspace.findings("--target", "8.2", file)
        assert ("TypeError" in finding["message"]) == ("TypeError" in done.stdout), call
