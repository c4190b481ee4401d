"""Confidence and origins: what is reported, what counts, and what is folded."""
import json
import re
import shlex
from xml.etree import ElementTree

import pytest

from cli_samples import SLIP, WARNED, files, untested_calls


@pytest.fixture
def project(workspace):
    """One likely finding, and twenty possible ones of two origins."""
    workspace.write("composer.json", "{}")
    workspace.write("slip.php", SLIP)
    workspace.write("few.php", untested_calls("name", 6))
    workspace.write("many.php", untested_calls("say", 14))
    return workspace


def report(workspace, *flags):
    return json.loads(workspace.qmark("check", "--format=json", *flags).stdout)


@pytest.mark.parametrize("name, each", [
    ("human", " --> "), ("html", '"confidence": '), ("json", '"confidence": '), ("sarif", '"ruleId"'),
    ("github", "::error "), ("gitlab", '"check_name"'), ("checkstyle", "<error "),
])
def test_each_format_keeps_to_the_confidence(project, name, each):
    def count(*flags):
        return project.qmark("check", "--format", name, *flags).stdout.count(each)
    assert (count(), count("--confidence=likely")) == (1 if name == "human" else 21, 1)


def test_the_setting_the_flag_and_the_status(project):
    project.write("slip.php", "")
    assert project.qmark("check").returncode == 1
    project.write("qmark.json", '{"confidence": "likely"}')
    done = project.qmark("check")
    assert (done.returncode, done.stdout) == (
        0, "Checked 3 files: nothing likely.\n`--confidence possible` adds 20 findings with less evidence.\n")
    assert (report(project)["errors"], report(project)["below_confidence"]) == (0, 20)
    assert project.qmark("check", "--confidence", "possible").returncode == 1
    done = project.qmark("check", "--confidence", "likly")
    assert done.returncode == 2 and "`likely`" in done.stderr


def test_init_asks_for_likely_findings(project):
    project.qmark("init")
    assert files(project.findings()) == ["slip.php"]


def test_a_finding_of_another_rule_is_likely_and_has_no_origin(workspace):
    workspace.write("a.php", WARNED)
    finding, = workspace.findings("--confidence=likely")
    assert finding["confidence"] == "likely" and not {"reason", "origin"} & set(finding)


def test_each_format_carries_the_confidence_the_reason_and_the_origin(project):
    project.write("user.php", "<?php\nfunction user(Has_say $it): string { return $it->say(); }\n")

    def output(name):
        return project.qmark("check", "--format", name, "user.php").stdout
    finding, = project.findings("user.php")
    reason, origin = finding["reason"], finding["origin"]
    assert finding["confidence"] == "possible" and origin["name"].endswith("say()") and origin["advice"]
    assert (origin["file"], origin["line"], origin["builtin"]) == ("many.php", 2, False)
    assert f"= possible: {reason}\n" in output("human")
    assert f"%0Aorigin: `{origin['name']}`%0Apossible: {reason}" in output("github")
    assert json.loads(output("gitlab"))[0]["content"]["body"] == f"possible: {reason}\n\norigin: `{origin['name']}`"
    wanted = {"confidence": "possible", "reason": reason, "origin": origin["name"]}
    assert wanted.items() <= ElementTree.fromstring(output("checkstyle"))[0][0].attrib.items()
    result, = json.loads(output("sarif"))["runs"][0]["results"]
    assert result["properties"] == {**wanted, "advice": origin["advice"]}
    steps = [step["location"]["message"]["text"] for step in result["codeFlows"][0]["threadFlows"][0]["locations"]]
    assert steps == [note["message"] for note in finding["notes"]] + [f"possible: {reason}"]


def test_possible_findings_fold_by_origin_with_the_largest_first(project):
    few, many = (project.findings(name)[0]["origin"] for name in ("few.php", "many.php"))
    output = project.qmark("check").stdout
    assert re.findall("--> (.*?):", output) == ["slip.php"] and "Checked 3 files: 21 errors.\n" in output
    assert f"""
20 possible findings, by where the null starts:

     14  `{many["name"]}`  many.php:2
         {many["advice"]}
      6  `{few["name"]}`  few.php:2
         {few["advice"]}

""" in output
    for flags, count in zip(re.findall("add `(.*?)`", output), (14, 21), strict=True):
        assert project.qmark("check", *shlex.split(flags)).stdout.count(" --> ") == count


def test_a_screenful_is_not_folded(project):
    output = project.qmark("check", "slip.php", "few.php").stdout
    assert output.count(" --> ") == 7 and "by where" not in output


def test_the_smallest_origins_share_a_line(workspace):
    for number in range(15):
        workspace.write(f"{number}.php", untested_calls("get", 2).replace("<?php", f"<?php namespace N{number};"))
    output = workspace.qmark("check").stdout
    assert output.count("get()`  ") == 12 and "\n      6  from 3 more origins\n" in output


def test_what_matters_most_comes_first(project):
    project.write("a.php", WARNED)
    named = ["--rule=implicit-nullable", "--rule=null-dereference", "--rule=null-return"]
    assert re.findall("--> (.*?):", project.qmark("check", *named).stdout) == ["slip.php", "a.php"]
    assert files(project.findings("--max-findings=2")) == ["few.php", "slip.php"]
    assert project.qmark("check", "--format=github").stdout.startswith("::error file=slip.php")


def test_a_null_that_php_converts_comes_after_one_that_stops_it(project):
    project.write("a.php", "<?php function f(?string $s) { if ($s === null) { echo trim($s); } }")
    assert re.findall("--> (.*?):", project.qmark("check").stdout) == ["slip.php", "a.php"]


def test_fixable_warnings_fold_by_rule(project):
    project.write("a.php", "<?php\n" + "".join(f"function f{n}(int $x = null) {{}}\n" for n in range(30)))
    output = project.qmark("check").stdout
    assert re.findall("--> (.*?):", output) == ["slip.php"] and "Showing" not in output
    flags, = re.findall("30 fixable warnings, by rule:\n\n     30  implicit-nullable  .+\n\n.*add `(.*)`", output)
    assert project.qmark("check", *flags.split()).stdout.count(" --> ") == 30


def test_one_origin(project):
    for name in ("say", "say()", "`say()`"):
        assert files(project.findings("--origin", name)) == ["many.php"] * 14
    done = project.qmark("check", "--origin", "ay")
    assert (done.returncode, done.stderr) == (0, "No finding has the origin `ay`.\n")


def baselined_files(project):
    return list(json.loads(project.read("qmark-baseline.json"))["files"])


def test_a_baseline_gains_only_what_is_reported(project):
    assert project.qmark("check", "--confidence=likely", "--generate-baseline").returncode == 0
    assert baselined_files(project) == ["slip.php"] and len(project.findings()) == 20


def test_a_baseline_keeps_its_possible_findings_while_they_last(project):
    project.qmark("check", "--generate-baseline")
    whole = project.read("qmark-baseline.json")
    project.write("qmark.json", '{"confidence": "likely"}')
    assert [report(project)[key] for key in ("baselined", "stale", "below_confidence")] == [1, 0, 0]
    project.qmark("check", "--generate-baseline")
    assert project.read("qmark-baseline.json") == whole
    project.write("few.php", "")
    assert report(project)["stale"] == 6
    project.qmark("check", "--generate-baseline")
    assert baselined_files(project) == ["many.php", "slip.php"]
