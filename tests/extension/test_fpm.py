"""The extension under PHP-FPM, with OPcache, preloading and the file cache."""
import getpass
import json
import re
import shutil
import socket
import struct
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from php_environment import EXTENSION, php_config

pytestmark = pytest.mark.once

BEGIN_REQUEST, END_REQUEST, PARAMS, STDIN, STDOUT = 1, 3, 4, 5, 6
TERNARY = "<?php echo true ? 'a' : false ? 'b' : 'c';"
RESIDENT = "<?php echo json_encode([getmypid(), file_get_contents('/proc/self/status')]);"


def record(kind, body=b""):
    return struct.pack(">BBHHBx", 1, kind, 1, len(body), 0) + body


def pair(name, value):
    return struct.pack(">II", len(name) | 1 << 31, len(value) | 1 << 31) + name + value


def request(address, script):
    """The body of the answer to one FastCGI request."""
    params = pair(b"SCRIPT_FILENAME", bytes(script)) + pair(b"REQUEST_METHOD", b"GET")
    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(60)
        connection.connect(address)
        connection.sendall(record(BEGIN_REQUEST, struct.pack(">HB5x", 1, 0)) + record(PARAMS, params) + record(PARAMS)
                           + record(STDIN))
        stream, output, kind = connection.makefile("rb"), b"", None
        while kind != END_REQUEST:
            _, kind, _, length, padding = struct.unpack(">BBHHBx", stream.read(8))
            body = stream.read(length + padding)[:length]
            output += body if kind == STDOUT else b""
    return output.decode().partition("\r\n\r\n")[2]


def fpm_program():
    version = ".".join(php_config("--version").split(".")[:2])
    return shutil.which(f"php-fpm{version}", path="/usr/sbin") or "php-fpm"


@contextmanager
def fpm(workspace, *settings, pool=""):
    """One worker on a socket of its own. Yields a function that requests a file of the workspace."""
    settings = ["zend_extension=opcache", f"extension={EXTENSION}", "opcache.file_update_protection=0",
                "display_errors=1", "html_errors=0", *settings]
    with tempfile.TemporaryDirectory() as folder:  # a socket's path must be short
        address, configuration = f"{folder}/socket", Path(folder, "fpm.conf")
        configuration.write_text(f"[global]\nerror_log={folder}/log\n"
                                 f"[test]\nlisten={address}\npm=static\npm.max_children=1\n{pool}")
        command = [fpm_program(), "-n", "-F", "-O", "-R", "-y", configuration, *(f"-d{line}" for line in settings)]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
            try:
                assert any("ready to handle connections" in line for line in server.stderr)
                yield lambda name: request(address, workspace.path / name)
            finally:
                server.terminate()


def worker_state(get):
    process, status = json.loads(get("resident.php"))
    return process, int(re.search(r"RssAnon:\s+(\d+) kB", status)[1])


def test_answers_are_right_and_memory_is_flat(workspace):
    padding = "function () { return (?int) $a?->b?->c = 1; };\n" * 30
    workspace.write("preload.php", """<?php
        class Cart { public ?int $n = 0; static function add($cart, $n) { return $cart?->n += (?int) $n; } }""")
    workspace.write("cached.php", """<?php echo json_encode([Cart::add(new Cart, '2'), Cart::add(null, '2'), (?int) '3',
        opcache_is_script_cached(__FILE__), opcache_get_status()['preload_statistics']['classes']]);""")
    workspace.write("eval.php", f"<?php echo eval('{padding} return (?int) \"4x\";');")
    workspace.write("parse.php", f"<?php {padding} echo 1 1;")
    workspace.write("refused.php", f"<?php {padding} unset($a?->b);")
    workspace.write("bailout.php", f"<?php {padding} function strlen() {{}}")
    workspace.write("resident.php", RESIDENT)
    answers = {"cached.php": '[2,null,3,true,["Cart"]]', "eval.php": "4", "parse.php": "unexpected integer",
               "refused.php": "write context", "bailout.php": "Cannot redeclare"}
    with fpm(workspace, f"opcache.preload={workspace.path}/preload.php", f"opcache.preload_user={getpass.getuser()}",
             "log_errors=0") as get:
        states = []
        for rounds in (20, 300):
            for name, answer in list(answers.items()) * rounds:
                assert answer in get(name)
            states.append(worker_state(get))
    (first_worker, before), (last_worker, after) = states
    assert first_worker == last_worker
    assert after - before < 100, "kB more after 1,500 requests"


def test_the_file_cache_follows_the_settings(workspace):
    workspace.write("ternary.php", TERNARY)
    cache = workspace.path / "cache"
    cache.mkdir()

    def answer(mode):
        settings = f"opcache.file_cache={cache}", "opcache.validate_timestamps=0", f"qmark.ternary={mode}"
        with fpm(workspace, *settings) as get:
            return get("ternary.php")

    assert (answer("left"), answer("right")) == ("b", "a")
    workspace.write("ternary.php", "no longer read")
    assert answer("left") == "b"


def test_a_deprecation_is_cached_as_php_s_own_are(workspace):
    workspace.write("ternary.php", TERNARY)
    with fpm(workspace, "qmark.ternary=deprecated", "opcache.record_warnings=1") as get:
        assert [get("ternary.php").count("Deprecated: Unparenthesized") for _ in range(2)] == [1, 1]


def test_a_pool_cannot_give_shared_code_another_meaning(workspace):
    workspace.write("a.php", TERNARY + " echo ini_get('qmark.settype_null');")
    pool = "php_admin_value[qmark.ternary]=right\nphp_admin_value[qmark.settype_null]=allow"
    with fpm(workspace, "qmark.ternary=left", pool=pool) as get:
        assert get("a.php") == "ballow"
