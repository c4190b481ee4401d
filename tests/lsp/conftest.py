import re

import pytest

from lsp_client import Client, span
from support import QMARK


def utf_16_offset(text, position):
    starts = [0] + [end.end() for end in re.finditer("\r\n|\r|\n", text)]
    return len(text[:starts[position["line"]]].encode("utf-16-le")) + 2 * position["character"]


class Editor(Client):
    def __init__(self, workspace, *flags):
        super().__init__([QMARK, "lsp", *flags], workspace.path)
        self.workspace = workspace

    def uri(self, name):
        return (self.workspace.path / name).as_uri()

    def actions(self, uri, place=span(0, 0, 0, 10_000), **context):
        return self.request("textDocument/codeAction", textDocument={"uri": uri}, range=place,
                            context={"diagnostics": [], **context})["result"]

    def hover(self, uri, line, character):
        return self.request("textDocument/hover", textDocument={"uri": uri},
                            position={"line": line, "character": character})["result"]

    def report_on_disk(self, name, kind):
        self.notify("workspace/didChangeWatchedFiles", changes=[{"uri": self.uri(name), "type": kind}])

    @staticmethod
    def covered(text, place):
        start, end = (utf_16_offset(text, place[side]) for side in ("start", "end"))
        return text.encode("utf-16-le")[start:end].decode("utf-16-le")

    @staticmethod
    def applied(text, action):
        edit = action["edit"]
        [edits] = edit["changes"].values() if "changes" in edit else [each["edits"] for each in edit["documentChanges"]]
        units = text.encode("utf-16-le")
        for each in reversed(edits):
            start, end = (utf_16_offset(text, each["range"][side]) for side in ("start", "end"))
            units = units[:start] + each["newText"].encode("utf-16-le") + units[end:]
        return units.decode("utf-16-le")


@pytest.fixture
def launch(workspace):
    """Starts servers, not yet initialized. One that a test leaves running must end cleanly."""
    editors = []

    def start(*flags):
        editors.append(Editor(workspace, *flags))
        return editors[-1]

    yield start
    for editor in editors:
        try:
            assert editor.process.returncode is not None or editor.stop() == 0
        finally:
            editor.process.kill()


@pytest.fixture
def editor(launch, workspace):
    """A session in a Composer project, with a client that reports changes on disk."""
    workspace.write("composer.json", "{}")
    editor = launch()
    editor.start(workspace.path, workspace={"didChangeWatchedFiles": {"dynamicRegistration": True}})
    return editor
