"""Files as people save them are built and fixed like clean ones, and keep their oddities."""
import pytest

from trees_on_disk import snapshot

CODE = "<?php\n// note\nfunction f(int|null $a,\n    string $b = null) {}\n?>\n<p><?= 1 ?></p>\n"
FORMS = {
    "clean": lambda text: text,
    "mark": lambda text: "\ufeff" + text,
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "mixed": lambda text: text.replace("\n", "\r\n", 2),
    "latin-1": lambda text: text.replace("note", "caf\udce9").replace("$a", "$\udce4"),
    "nul": lambda text: text.replace("note", "\0").replace("<p>", "\0"),
    "shebang": lambda text: "#!/usr/bin/env php\n" + text,
    "capitals": lambda text: text.replace("<?php", "<?PHP").replace("function", "FUNCTION").replace("= null", "= NULL"),
    "no-last-newline": lambda text: text.rstrip("\n"),
    "short-tag": lambda text: text.replace("<?php", "<?"),
    "data": lambda text: text + "<?php __halt_compiler(); \udcff\0 function g(int $x = null) ?-> \r",
    "empty": lambda text: "",
}


@pytest.mark.parametrize("command, folder, change", [
    (["build", "src", "-o", "dist", "--target", "7.4"], "dist", ("int|null", "?int")),
    (["fix", "src"], "src", ("string", "?string")),
])
def test_only_the_code_changes(workspace, command, folder, change):
    workspace.write("qmark.json", '\ufeff{"short_open_tag": true}')
    for name, form in FORMS.items():
        workspace.write(f"src/{name}.php", form(CODE))
    done = workspace.qmark(*command)
    assert done.returncode == 0, done.stderr
    for name, form in FORMS.items():
        assert workspace.read(f"{folder}/{name}.php") == form(CODE.replace(*change)), name


@pytest.mark.parametrize("command", [["build", "src", "-o", "dist"], ["fix", "src"]])
def test_utf_16_is_named_and_left_alone(workspace, command):
    workspace.write("src/a.php", CODE.encode("utf-16"))
    before = snapshot(workspace.path / "src")
    done = workspace.qmark(*command)
    assert done.returncode == 1 and "UTF-16" in done.stderr
    assert snapshot(workspace.path / "src") == before and not (workspace.path / "dist/a.php").exists()
