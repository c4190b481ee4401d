"""Passes null to each scalar parameter of each built-in, on the real engines, before and after the fix for it."""
import json
import os
import re
from pathlib import Path

import pytest

from engines import on_engines
from fix.coercion_programs import coercions
from newest_php import newest_php
from php_environment import php_config
from support import run
from versions.targets import EVERY_TARGET, TARGETS

pytestmark = pytest.mark.once

# Each line of output is a call's number, whether it raised the deprecation, and what else it did before and after. A
# call that gives something else each time, such as rand(), says "varies". One that is not contained is stopped by an
# exception as PHP converts the null, which is before the function starts.
HARNESS = r"""
function stream() { $stream = fopen('php://memory', 'r+'); fwrite($stream, "a,b\nc"); rewind($stream); return $stream; }
function outcome($function, $position, $is_contained, &$is_deprecated) {
    $said = [];
    $is_deprecated = false;
    set_error_handler(function ($level, $message) use (&$said, &$is_deprecated, $position, $is_contained) {
        if (!strpos($message, 'Passing null to parameter #' . ($position + 1) . ' ')) return $said[] = $message;
        $is_deprecated = true;
        if (!$is_contained) throw new Exception;
    });
    mt_srand(1);
    srand(1);
    ob_start();
    try {
        var_dump($function(null));
    } catch (Throwable $error) {
        echo get_class($error), $error->getMessage();
    }
    restore_error_handler();
    $printed = preg_replace('/#\d+|resource\(\d+|(before|after)_\d+|int\(\d+\)(?=\s+\["trace)/', '', ob_get_clean());
    return strtr(substr(preg_replace('/\["trace.*/s', '', $printed), 0, 2000) . implode($said), "\n\r\t", '   ');
}
function compare($number, $position, $is_contained) {
    $before = outcome("before_$number", $position, $is_contained, $was_deprecated);
    $after = $is_contained ? outcome("after_$number", $position, true, $is_deprecated) : $before;
    if ($after !== $before && $before !== outcome("before_$number", $position, true, $again)) {
        $before = $after = 'varies';
    }
    echo "\n@@\t$number\t", (int) $was_deprecated, "\t", (int) !empty($is_deprecated), "\t$before\t$after\n";
}
"""


def builtin_calls(php, environment=None):
    done = run(php, "-d", "error_reporting=0", Path(__file__).with_name("builtin_calls.php"), env=environment)
    return json.loads(done.stdout)


def functions(calls):
    return [f"/** @param string|null $v */ function before_{number}($v) {{ $list = [2, 1]; return {call['code']}; }}"
            for number, call in enumerate(calls)]


def fixed_functions(workspace, calls, target):
    workspace.write("calls.php", "\n".join(["<?php", *functions(calls)]))
    assert workspace.qmark("fix", "--rule=null-argument", "calls.php", *target).returncode == 0
    return workspace.read("calls.php").split("\n")[1:]


def program(calls, before, after, numbers):
    return "\n".join(["<?php", HARNESS] + [
        f"{before[number]} {after[number].replace('before_', 'after_')} "
        f"compare({number}, {calls[number]['position']}, {json.dumps(calls[number]['contained'])});"
        for number in numbers])


def rows(output):
    return {int(row[0]): row[1:] for row in re.findall(r"^@@\t(\d+)\t(\d)\t(\d)\t(.*)\t(.*)$", output, re.M)}


def differences(calls, results):
    return [(calls[number]["code"], old, new) for number, (_, _, old, new) in results.items() if old != new]


@pytest.mark.parametrize("engine", ["installed", "8.5"])
def test_the_fix_is_made_just_where_php_converts_null(workspace, engine):
    php, version = (newest_php(), "8.5") if engine == "8.5" else ("php", php_config("--version")[:3])
    environment = {"TMPDIR": str(workspace.path), **({"PHP_INI_SCAN_DIR": ""} if engine == "8.5" else {})}
    calls = builtin_calls(php, environment)
    before, after = functions(calls), fixed_functions(workspace, calls, ["--target", version])
    workspace.write("run/all.php", program(calls, before, after, range(len(calls))))
    done = run(php, "-d", "allow_url_fopen=0", "all.php", cwd=workspace.path / "run", env=environment,
               start_new_session=True)
    results = rows(done.stdout)
    assert len(results) == len(calls), done.stdout[-500:] + done.stderr[-500:]
    assert differences(calls, results) == []

    fixed = {number for number in results if before[number] != after[number]}
    deprecated = {number for number, row in results.items() if row[0] == "1"}
    # Some calls throw before PHP reads the null, for want of a sample such as a database's connection.
    unreached = {number for number, row in results.items()
                 if re.match(r"\w*(Error|Exception)", row[2]) and not re.search(r"(string|int), null given", row[2])}
    assert [calls[number]["code"] for number in fixed - deprecated - unreached] == []
    assert [calls[number]["code"] for number in fixed if results[number][1] == "1"] == []
    assert len(fixed & deprecated) > max(1500, 0.9 * len(deprecated))


@pytest.mark.parametrize("version", [each for each in TARGETS if each < "8.5"] + ([] if EVERY_TARGET else ["8.0"]))
def test_the_fix_changes_nothing_on_an_older_php(workspace, version):
    workspace.write("composer.json", json.dumps({"require": {"php": f">={version}"}}))
    calls = [call for call in builtin_calls("php") if call["contained"]]
    before, after = functions(calls), fixed_functions(workspace, calls, [])
    fixed = [number for number in range(len(calls)) if before[number] != after[number]]
    # The oldest engines fail on a few file functions, and take the rest of the batch with them.
    batches = [fixed[at:at + 25] for at in range(0, len(fixed), 25)]
    results = rows("".join(on_engines([(version, program(calls, before, after, batch)) for batch in batches])))
    assert differences(calls, results) == []
    # The calls are those of the installed PHP, whose extensions an old engine may lack.
    assert len([row for row in results.values() if not re.search("undefined|not found", row[2])]) > len(fixed) / 2


@pytest.mark.parametrize("engine", ["installed", "8.5"])
def test_generated_functions_do_the_same(workspace, engine):
    php, environment = (newest_php(), {"PHP_INI_SCAN_DIR": ""}) if engine == "8.5" else ("php", {})
    before = coercions(int(os.environ.get("QMARK_SEED", 1)), 1500)
    workspace.write("program.php", before)
    command = ["fix", "--rule=null-argument", "--rule=null-offset", "--target=8.5", "program.php"]
    assert workspace.qmark(*command).returncode == 0
    assert workspace.qmark(*command, "--diff").stdout == ""
    after = workspace.read("program.php")
    assert after.count("?? ''") > 500
    expected, actual = (run(php, stdin=code, env=environment).stdout.splitlines() for code in (before, after))
    assert len(expected) > 1500, expected[-1]
    for old, new in zip(expected, actual, strict=True):
        assert new == old, re.search(rf"function {old.split()[0]}\(.*?(?=\n/\*\* @param|\nfor )", after, re.S)[0]
