"""A small client for `qmark lsp`, for its tests and its benchmark."""
import json
import os
import select
import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Json = Any
PATIENCE_SECONDS = 60
# What a current editor announces.
TEXT_CAPABILITIES = {"hover": {"contentFormat": ["markdown", "plaintext"]},
                     "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}}


def frame(message: Json) -> bytes:
    body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def opening(uri: str, text: str) -> bytes:
    document = {"uri": uri, "languageId": "php", "version": 1, "text": text}
    return frame({"method": "textDocument/didOpen", "params": {"textDocument": document}})


def span(line: int, start: int, end: int, end_line: int | None = None) -> Json:
    return {"start": {"line": line, "character": start},
            "end": {"line": line if end_line is None else end_line, "character": end}}


class Client:
    def __init__(self, command: Sequence[str | Path], folder: Path) -> None:
        self.process = subprocess.Popen(command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.unread = b""
        self.requests = 0
        self.versions: dict[str, int] = {}
        self.diagnostics: dict[str, list[Json]] = {}  # the latest, by URI
        self.other_messages: list[Json] = []

    def send(self, data: bytes) -> None:
        """Reads meanwhile, as an editor does: the server may be publishing, and then neither pipe would empty."""
        rest = memoryview(data)
        while rest:
            readable, writable, _ = select.select([self.output], [self.input], [], PATIENCE_SECONDS)
            if writable:
                rest = rest[os.write(self.input.fileno(), rest[:select.PIPE_BUF]):]
            elif readable:
                self.read_more()
            else:
                raise TimeoutError("the server reads nothing")

    def read_more(self) -> None:
        if not select.select([self.output], [], [], PATIENCE_SECONDS)[0]:
            raise TimeoutError("the server says nothing")
        if not (data := os.read(self.output.fileno(), 1 << 20)):
            raise EOFError("the server has ended")
        self.unread += data

    def receive(self) -> Json:
        while b"\r\n\r\n" not in self.unread:
            self.read_more()
        header, self.unread = self.unread.split(b"\r\n\r\n", 1)
        length = int(header.removeprefix(b"Content-Length: "))
        while len(self.unread) < length:
            self.read_more()
        message, self.unread = json.loads(self.unread[:length].decode()), self.unread[length:]
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        elif "method" in message:
            self.other_messages.append(message)
        return message

    def wait_for(self, is_wanted: Callable[[Json], object]) -> Json:
        while not is_wanted(message := self.receive()):
            pass
        return message

    def notify(self, method: str, **parameters: Json) -> None:
        self.send(frame({"method": method, "params": parameters}))

    def request(self, method: str, **parameters: Json) -> Json:
        """The whole response."""
        self.requests += 1
        self.send(frame({"id": self.requests, "method": method, "params": parameters}))
        return self.wait_for(lambda message: message.get("id") == self.requests)

    def start(self, root: Path | None, **capabilities: Json) -> Json:
        capabilities.setdefault("textDocument", TEXT_CAPABILITIES)
        response = self.request("initialize", processId=None, rootUri=root and root.as_uri(), capabilities=capabilities)
        self.notify("initialized")
        return response["result"]

    def next_diagnostics(self, uri: str) -> list[Json]:
        wanted = (uri, self.versions.get(uri))
        self.wait_for(lambda message: "diagnostics" in message.get("params", {})
                      and (message["params"]["uri"], message["params"].get("version")) == wanted)
        return self.diagnostics[uri]

    def open(self, uri: str, text: str) -> list[Json]:
        self.versions[uri] = 1
        self.send(opening(uri, text))
        return self.next_diagnostics(uri)

    def change(self, uri: str, *changes: Json) -> list[Json]:
        self.versions[uri] += 1
        self.notify("textDocument/didChange", textDocument={"uri": uri, "version": self.versions[uri]},
                    contentChanges=changes)
        return self.next_diagnostics(uri)

    def close(self, uri: str) -> list[Json]:
        del self.versions[uri]
        self.notify("textDocument/didClose", textDocument={"uri": uri})
        return self.next_diagnostics(uri)

    def stop(self) -> int:
        """Ends the session as the protocol asks, and returns the exit status."""
        self.request("shutdown")
        self.notify("exit")
        self.process.communicate(timeout=PATIENCE_SECONDS)
        return self.process.returncode
