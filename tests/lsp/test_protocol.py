"""Framing, JSON-RPC and the life of a session."""
import itertools
import os

import pytest

from lsp_client import TEXT_CAPABILITIES, frame, opening, span
from support import QMARK, run
from trees_on_disk import into_closed_pipe, with_faults

OLD = "<?php function f(int $x = null) {}"
START = frame({"id": 1, "method": "initialize", "params": {"capabilities": {"textDocument": TEXT_CAPABILITIES}}})
END = frame({"id": 2, "method": "shutdown"}) + frame({"method": "exit"})


def code_of(response):
    assert "result" not in response
    return response["error"]["code"]


def test_the_life_of_a_session(launch, workspace):
    editor = launch("--stdio")
    editor.send(opening("untitled:early", OLD))
    assert code_of(editor.request("shutdown")) == -32002
    answer = editor.start(None)
    assert answer["serverInfo"]["name"] == "qmark" and answer["capabilities"]["positionEncoding"] == "utf-16"
    assert code_of(editor.request("initialize")) == -32600
    assert code_of(editor.request("textDocument/rename")) == code_of(editor.request("$/unknown")) == -32601
    editor.notify("$/cancelRequest", id=1)
    assert editor.request("shutdown")["result"] is None
    assert code_of(editor.request("textDocument/hover")) == -32600
    editor.notify("exit")
    assert editor.process.wait(60) == 0
    assert editor.diagnostics == {} and editor.other_messages == []


@pytest.mark.parametrize("stream, status", [(START + END, 0), (START + frame({"method": "exit"}), 1), (START, 1),
                                            (b"", 1), (START[:-5], 1), (frame({"method": "exit"}) + START, 1)])
def test_the_exit_status(workspace, stream, status):
    assert workspace.qmark("lsp", stdin=stream).returncode == status


def test_findings_that_are_due_come_before_the_end(workspace):
    for ending in (END, b""):
        done = workspace.qmark("lsp", stdin=START + opening("untitled:1", OLD) + ending)
        assert "implicit-nullable" in done.stdout


@pytest.mark.parametrize("flags", [["a.php"], ["--target", "6"]])
def test_wrong_usage(workspace, flags):
    assert workspace.qmark("lsp", *flags).returncode == 2


def test_a_client_that_watches_files_is_asked_to(editor):
    registration = editor.receive()
    assert registration["method"] == "client/registerCapability"
    assert registration["params"]["registrations"][0]["method"] == "workspace/didChangeWatchedFiles"
    editor.send(frame({"id": registration["id"], "result": None}) + frame({"id": "é\"", "method": "none"}))
    assert editor.receive()["id"] == "é\""


def test_headers_in_any_form_and_bytes_cut_anywhere(editor):
    body = b'{"jsonrpc":"2.0","id":"x","method":"none"}'
    kind = b"Content-Type: application/vscode-jsonrpc; charset=utf-8\r\n"
    for header in (kind + b"Content-Length: %d\r\n\r\n", b"Content-Length: %d\r\n" + kind + b"\r\n",
                   b"\r\ncontent-length:%d \n\n"):
        for byte in header % len(body) + body:
            editor.send(bytes([byte]))
        editor.wait_for(lambda message: message.get("id") == "x")


def test_each_malformed_message_is_refused_and_the_next_is_served(editor):
    editor.receive()
    cases = [(frame(body), -32700) for body in (b"", b"{", b"\xff\0", b"[" * 100_000, b'"\\ud8', b'{"id":1e999}')]
    cases += [(frame(body), -32600) for body in (b"[]", b"7", b"null", b"{}", b'{"method":5,"id":1}',
                                                 b'{"method":"shutdown","id":{}}')]
    cases += [(header + b'\r\n\r\n{"id":1}', -32700) for header in (
        b"Hello", b"Content-Length:", b"Content-Length: -8", b"Content-Length: 8x", b"Content-Length: " + b"9" * 30,
        b"Content-Length: 3", b"x" * 100_000)]
    for data, code in cases:
        editor.send(data)
        assert code_of(editor.receive()) == code, data[:50]
        assert code_of(editor.request("none")) == -32601


def test_parameters_of_the_wrong_shape(editor):
    uri = editor.uri("a.php")
    editor.open(uri, OLD)
    here = {"uri": uri}
    for method in ("textDocument/hover", "textDocument/codeAction"):
        for parameters in ({}, {"textDocument": 5}, {"textDocument": here}, {"textDocument": here, "position": [],
                                                                             "range": {"start": span(0, 0, 0)["end"]}}):
            assert code_of(editor.request(method, **parameters)) == -32602
        assert editor.request(method, textDocument={"uri": editor.uri("closed.php")})["result"] is None
    methods = [f"textDocument/did{verb}" for verb in ("Open", "Change", "Save", "Close")]
    methods += [f"workspace/didChange{noun}" for noun in ("WatchedFiles", "Configuration", "WorkspaceFolders")]
    for method, parameters in itertools.product(methods, [None, [], {"textDocument": {"uri": 1}}, {"changes": [1, {}]},
                                                          {"event": {"added": [1], "removed": [{}]}}]):
        editor.send(frame({"method": method, "params": parameters}))
    for changes in (None, [5], [{"range": 5, "text": "x"}]):
        editor.notify("textDocument/didChange", textDocument={**here, "version": 1}, contentChanges=changes)
    assert editor.applied(OLD, editor.actions(uri)[0]) == OLD.replace("int", "?int")


@pytest.mark.parametrize("odd, units", [(b"\xe9", 1), (b"\\ud83d", 1), (b"\\ude00\\uD83D\\uDE00", 3), (b"\\u0000", 1),
                                        (b"\xff\\\\ud83d", 7)])
def test_text_that_is_not_unicode_keeps_its_positions(editor, odd, units):
    body = opening("untitled:1", "@" + OLD).partition(b"\r\n\r\n")[2]
    editor.send(frame(body.replace(b"@", odd)))
    editor.versions["untitled:1"] = 1
    [shifted], [plain] = editor.next_diagnostics("untitled:1"), editor.open("untitled:2", OLD)
    assert shifted["range"]["start"]["character"] == plain["range"]["start"]["character"] + units


def test_an_editor_that_has_gone_ends_the_server(workspace):
    assert into_closed_pipe(workspace, "lsp", stdin=START).returncode == 2
    assert run(QMARK, "lsp", cwd=workspace.path, preexec_fn=lambda: os.close(0)).returncode == 1


def test_each_failed_allocation_ends_the_session_cleanly(workspace):
    workspace.write("composer.json", "{}")
    uri = workspace.write("a.php", OLD).as_uri()
    actions = {"id": 3, "method": "textDocument/codeAction",
               "params": {"textDocument": {"uri": uri}, "range": span(0, 0, 0)}}
    for number in itertools.count(1):
        done = with_faults(workspace, "lsp", "--jobs", "1", stdin=START + opening(uri, OLD) + frame(actions) + END,
                           allocation=number)
        if "(an allocation failed)" not in done.stderr:
            break
        assert done.returncode == 2 and "out of memory" in done.stderr, (number, done.stdout, done.stderr)
    assert number > 10 and "quickfix" in done.stdout
