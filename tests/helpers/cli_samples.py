"""Small files with one known finding each, and a way to run qmark on a terminal."""
import os
import pty
import subprocess

from support import QMARK

BROKEN = "<?php\necho 1 2;\n"  # syntax, at 2:8
WARNED = "<?php\nfunction f(int $x = null) {}\n"  # implicit-nullable, which has a fix
FINDER = "<?php\nclass User { public $name; }\nfunction find(): ?User { return null; }\n"
SURE_FINDER = "<?php\nclass User { public $name; }\nfunction find(): User { return new User; }\n"
CALLER = "<?php\nfunction greet() {\n    return find()->name;\n}\n"  # null-dereference, given FINDER
# A likely null-dereference, on line 2.
SLIP = "<?php\nfunction slip(?DateTime $day) { if ($day === null) { return $day->format('c'); } }\n"


def untested_calls(method, count):
    """Possible findings from line 3 on, whose origin is `method` on line 2: only its declaration says null."""
    uses = (f"function {method}_{n}(Has_{method} $it): string {{ return $it->{method}(); }}\n" for n in range(count))
    return f"<?php\ninterface Has_{method} {{ function {method}(): ?string; }}\n" + "".join(uses)


def places(findings):
    return [(finding["file"], finding["line"], finding["rule"]) for finding in findings]


def files(findings):
    return [finding["file"] for finding in findings]


def read_terminal(descriptor):
    """Linux ends a terminal's output with an error, and macOS with an empty read."""
    try:
        return os.read(descriptor, 65536)
    except OSError:
        return b""


def on_terminal(workspace, *arguments, program=QMARK, env=None):
    """All that qmark writes to a terminal."""
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **(env or {})}
    with subprocess.Popen([program, *arguments], cwd=workspace.path, env=environment, stdin=subprocess.DEVNULL,
                          stdout=theirs, stderr=theirs) as process:
        os.close(theirs)
        output = b"".join(iter(lambda: read_terminal(ours), b""))
    os.close(ours)
    assert process.returncode in (0, 1), output
    return output.decode().replace("\r\n", "\n")
