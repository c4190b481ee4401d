"""The server suits itself to what a client announces, and to how it was started."""
import subprocess

import pytest

from cli_samples import SLIP, WARNED, untested_calls

CALL = "<?php function f(Has_say $it) { return $it->say(); }"


def test_a_client_with_no_way_to_take_an_edit_is_offered_none(launch, workspace):
    editor = launch()
    assert editor.start(workspace.path, textDocument={})["capabilities"]["codeActionProvider"] is False
    editor.open(editor.uri("a.php"), WARNED.replace("\n", " "))
    assert editor.actions(editor.uri("a.php")) == []


def test_a_client_without_literals_gets_commands(launch, workspace):
    editor, text = launch(), WARNED.replace("\n", " ")
    capabilities = editor.start(workspace.path, textDocument={}, workspace={"applyEdit": True})["capabilities"]
    uri = editor.uri("a.php")
    editor.open(uri, text)
    command = editor.actions(uri)[0]
    assert capabilities["codeActionProvider"] is True and set(command) == {"title", "command", "arguments"}
    assert capabilities["executeCommandProvider"]["commands"] == [command["command"]]

    def execute(**changes):
        return editor.request("workspace/executeCommand", **{**command, **changes})
    assert execute()["result"] is None
    request, = editor.other_messages
    assert request["method"] == "workspace/applyEdit" and "id" in request
    assert editor.applied(text, request["params"]) == text.replace("int", "?int")

    assert "error" in execute(command="other") and "error" in execute(arguments=[])
    editor.change(uri, {"text": "\n" + text})
    assert "error" in execute() and len(editor.other_messages) == 1


@pytest.mark.parametrize("formats, kind, name", [
    (None, "plaintext", "my_words.php"),
    (["plaintext", "markdown"], "plaintext", "my_words.php"),
    (["other", "markdown"], "markdown", "my\\_words.php"),
])
def test_markdown_goes_only_to_a_client_that_prefers_it(launch, workspace, formats, kind, name):
    workspace.write("my_words.php", untested_calls("say", 0))
    editor = launch()
    editor.start(workspace.path, textDocument={"hover": {"contentFormat": formats}} if formats else {})
    editor.open(editor.uri("a.php"), CALL)
    contents = editor.hover(editor.uri("a.php"), 0, CALL.index("say()"))["contents"]
    assert contents["kind"] == kind and name in contents["value"]


@pytest.mark.parametrize("settings, flags, confidences", [
    ("{}", [], ["likely"] + ["possible"] * 6),
    ('{"confidence": "likely"}', [], ["likely"]),
    ("{}", ["--confidence", "likely"], ["likely"]),
])
def test_confidence(launch, workspace, settings, flags, confidences):
    workspace.write("qmark.json", settings)
    editor = launch(*flags)
    editor.start(workspace.path)
    found = editor.open(editor.uri("a.php"), SLIP + untested_calls("say", 6).removeprefix("<?php"))
    assert [it["message"].split("\n")[-1].split(":")[0] for it in found] == confidences


def test_the_server_ends_with_the_editors_process(launch, workspace):
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as client:
        editor = launch(f"--clientProcessId={client.pid}")
        editor.start(workspace.path)
        assert len(editor.open(editor.uri("a.php"), WARNED)) == 1
    assert editor.process.wait(60) == 1


def test_a_process_that_cannot_be_seen_is_not_watched(launch, workspace):
    with subprocess.Popen(["true"]) as client:
        pass
    editor = launch("--clientProcessId", str(client.pid))
    editor.start(workspace.path)
    assert len(editor.open(editor.uri("a.php"), WARNED)) == 1
