"""`qmark exec`: what its PHP processes read, what they may not write, and how the command is started."""
import json
import os
import re
import signal

import pytest

from php_environment import php_program
from support import PHP_SETTINGS

SOURCE = "<?php\nfunction f() { return '5'; }\nreturn (?int) f();\n"
READ = "<?php\nfunction f() { return '5'; }\nreturn ($__qm_1 = f()) === null ? null : (int) $__qm_1;\n"
REFUSAL = "`qmark exec` will not change"


@pytest.fixture
def project(workspace):
    workspace.write("src/a.php", SOURCE)
    return workspace


def php(project, code, **options):
    return project.qmark("exec", "php", *PHP_SETTINGS, "-r", f"$f = 'src/a.php'; {code}", **options)


@pytest.mark.parametrize("code", [
    "echo file_get_contents($f);",
    "echo file_get_contents('file://' . realpath($f));",
    "chdir('src'); echo str_rot13(file_get_contents('php://filter/read=string.rot13/resource=a.php'));",
    "echo implode(file($f));",
    "readfile($f);",
    "echo fread(fopen($f, 'rb'), filesize($f));",
    "$h = fopen($f, 'r'); flock($h, LOCK_SH) or die; fread($h, 9); rewind($h); echo fread($h, fstat($h)['size']);",
    "$o = new SplFileObject($f); echo $o->fread($o->getSize());",
    "symlink(realpath($f), 'link.txt'); readfile('link.txt');",
    "chdir('src'); readfile('../src/./a.php');",
    "stream_wrapper_unregister('file'); stream_wrapper_restore('file'); readfile($f);",
    "proc_close(proc_open([getenv('QMARK_PHP') ?: PHP_BINARY, '-r', \"readfile('$f');\"], [], $pipes));",
])
def test_a_way_to_read(project, code):
    done = php(project, code)
    assert (done.stdout, done.stderr) == (READ, "")


def test_an_open_file_keeps_its_path_mode_and_time(project):
    os.chmod(project.path / "src/a.php", 0o640)
    os.utime(project.path / "src/a.php", (1000, 2000))
    code = "$h = fopen($f, 'r'); $s = fstat($h); printf('%s %o %d', stream_get_meta_data($h)['uri'], $s[2], $s[9]);"
    assert php(project, code).stdout == "src/a.php 100640 2000"


def test_which_files_are_php(project):
    project.write("qmark.json", json.dumps({"extensions": ["phtml"], "ternary": "right"}))
    files = {"a.PHP": SOURCE, "a.phtml": SOURCE, "script": "#!/usr/bin/env php\n" + SOURCE,
             "ternary.php": "<?php $a ? 1 : $b ? 2 : 3;", "settype.php": "<?php settype($a, '?int');"}
    others = {"a.md": SOURCE, "notes": SOURCE, "plain.php": "<?php echo '(?int)', $a?->b; settype($a, 'int');",
              "broken.php": SOURCE + "{", "data.php": SOURCE + "__halt_compiler(); data"}
    for name, content in {**files, **others}.items():
        project.write(name, content)
    code = f"echo json_encode(array_map('file_get_contents', {json.dumps([*files, *others])}));"
    read = json.loads(php(project, code).stdout)
    assert [name for (name, content), text in zip({**files, **others}.items(), read) if text != content] == list(files)


def test_code_that_runs_is_lowered_exactly(project):
    """The readers' form would call __get twice. A script's own wrapper, as test doubles use, must not get it."""
    project.write("magic.php", """<?php $o = new class { function __get($name) { echo 'get '; return '1'; } };
                                  var_dump((?int) $o->n);""")
    code = """class Wrapper {
        public $context, $file;
        function stream_open($path) {
            stream_wrapper_restore('file');
            return (bool) $this->file = fopen($path, 'r');
        }
        function stream_read($count) { return fread($this->file, $count); }
        function stream_eof() { return feof($this->file); }
        function stream_stat() { return fstat($this->file); }
        function stream_set_option() { return false; }
    }
    require 'magic.php';
    stream_wrapper_unregister('file'); stream_wrapper_register('file', Wrapper::class);
    require 'magic.php';"""
    assert php(project, code).stdout == "get int(1)\n" * 2


def test_a_copy_is_of_the_source(project):
    assert php(project, "copy($f, 'b.php');").stdout == "" and project.read("b.php") == SOURCE


def test_plain_run_reads_and_writes_the_file_itself(project):
    code = "readfile('src/a.php'); file_put_contents('src/a.php', 'new');"
    assert project.qmark("run", "-r", code).stdout == SOURCE and project.read("src/a.php") == "new"


@pytest.mark.parametrize("code", [
    "file_put_contents($f, $t);",
    "file_put_contents($f, $t, FILE_APPEND);",
    "file_put_contents('file://' . realpath($f), $t);",
    "file_put_contents(\"php://filter/resource=$f\", $t);",
    *(f"($h = fopen($f, '{mode}')) and ftruncate($h, 0);" for mode in ("w", "c", "r+", "a+b")),
    "try { new SplFileObject($f, 'w'); } catch (RuntimeException $e) { echo $e->getMessage(); }",
    "file_put_contents(\"compress.zlib://$f\", $t);",
    "error_log($t, 3, $f);",
    "proc_open('true', [1 => ['file', $f, 'w']], $pipes);",
    "copy('new', $f);",
    "rename('new', $f);",
    "rename('new', 'file://' . realpath($f));",
    "rename($f, 'old') and copy('new', $f);",
    "rename('src', 'old') and mkdir('src') and copy('new', $f);",
    "unlink($f) and copy('new', $f);",
    "link($f, 'other.txt'); file_put_contents('other.txt', $t);",
    "symlink($f, 'other.txt'); file_put_contents('other.txt', $t);",
    "symlink('src', 'other'); rename('new', 'other/../src/a.php');",
    "move_uploaded_file('new', $f);",
    "openssl_pkey_export_to_file(openssl_pkey_new(['private_key_bits' => 512]), $f);",
])
def test_a_way_to_replace_is_refused(project, code):
    done = php(project, f"file_put_contents('new', $t = file_get_contents($f)); {code}")
    assert project.read("src/a.php") == SOURCE
    assert REFUSAL in done.stdout and "which holds new syntax" in done.stdout


@pytest.mark.parametrize("silencer", ["@", "set_error_handler(fn () => true);"])
def test_a_silenced_refusal_is_still_explained(project, silencer):
    done = php(project, f"{silencer} file_put_contents($f, '');")
    assert done.stdout == "" and done.stderr.count(REFUSAL) == 1


def test_a_file_with_new_syntax_and_an_error_is_guarded_too(project):
    project.write("src/a.php", SOURCE + "{")
    assert REFUSAL in php(project, "unlink($f);").stdout


def test_other_files_may_be_changed(project):
    project.write("lib/b.php", "<?php echo $a?->b, '(?int)';")
    code = """file_put_contents('lib/b.php', '<?php '); rename('lib/b.php', 'lib/c.php'); rename('lib', 'moved');
              unlink('moved/c.php'); symlink('src', 'link'); unlink('link'); touch($f); chmod($f, 0600);"""
    done = php(project, code)
    assert (done.stdout, done.stderr) == ("", "") and sorted(os.listdir(project.path)) == ["moved", "src"]


def test_a_source_that_another_program_replaces_is_saved(project):
    done = php(project, "file_put_contents('new', file_get_contents($f)); exec(\"mv new $f\");",
               env={"TMPDIR": str(project.path)})
    copy = re.fullmatch(r"qmark exec: \S+/src/a.php lost its new syntax .* the source is in (\S+)\n", done.stderr)[1]
    assert project.read(copy) == SOURCE


def test_any_command_starts_with_its_words_streams_and_status(project):
    script = '"$0" -r \'readfile("src/a.php");\'; cat; echo "$1" >&2; exit 7'
    done = project.qmark("exec", "--", "sh", "-c", script, php_program(), "--help", stdin="in")
    assert (done.returncode, done.stdout, done.stderr) == (7, READ + "in", "--help\n")
    assert project.qmark("exec", "sh", "-c", "kill $$").returncode == -signal.SIGTERM


@pytest.mark.parametrize("words, status, message", [
    ([], 2, "name a command"),
    (["-r", "1;"], 2, "`-r` is no flag of qmark's"),
    (["no-such-tool"], 127, "cannot start `no-such-tool`"),
    (["a-tool"], 127, "try `qmark exec vendor/bin/a-tool`"),
    (["src/a.php"], 126, "try `qmark exec php src/a.php`"),
])
def test_a_command_that_cannot_start(project, words, status, message):
    project.write("vendor/bin/a-tool", "").chmod(0o755)
    done = project.qmark("exec", *words)
    assert done.returncode == status and message in done.stderr
