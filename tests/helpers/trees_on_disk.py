"""For tests of the commands that write files: what a folder holds, and runs in which something goes wrong."""
import os
import stat
import subprocess

from support import BUILD, QMARK, run

FAULTY = BUILD / "tests" / "qmark_with_faults"
MANIFEST = ".qmark-build"
ODD_NAMES = ["with space.php", "new\nline.php", "tab\t.php", 'quo"te.php', "back\\slash.php", "caf\udce9.php", "日本.php",
             "-dash.php", "x.php/inside.php", "n" * 251 + ".php"]


def snapshot(folder):
    """Each entry's mode, with a file's bytes or a link's target."""
    found = {}
    for parent, folders, files in os.walk(folder):
        for path in (os.path.join(parent, name) for name in folders + files):
            mode, content = os.lstat(path).st_mode, None
            if stat.S_ISLNK(mode):
                content = os.readlink(path)
            elif stat.S_ISREG(mode):
                with open(path, "rb") as file:
                    content = file.read()
            found[os.path.relpath(path, folder)] = (stat.filemode(mode), content)
    return found


def identity(path):
    """Changes whenever the file is written or replaced."""
    status = path.lstat()
    return status.st_ino, status.st_mtime_ns, status.st_ctime_ns


def with_faults(workspace, *arguments, stdin="", **faults):
    """Runs qmark with the faults that tests/faults/faults.c lists: `disk=100`."""
    env = {f"FAULT_{name.upper()}": str(value) for name, value in faults.items()}
    return run(FAULTY, *arguments, cwd=workspace.path, env=env, stdin=stdin)


def bound_by_modes(workspace, *arguments):
    """Runs qmark so that file modes hold for it, even under root."""
    prefix = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] if os.geteuid() == 0 else []
    return run(*prefix, QMARK, *arguments, cwd=workspace.path)


def into_closed_pipe(workspace, *arguments, stdin=b""):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        return subprocess.run([QMARK, *arguments], cwd=workspace.path, input=stdin, stdout=pipe, stderr=subprocess.PIPE,
                              timeout=60)
