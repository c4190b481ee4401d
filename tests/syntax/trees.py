"""Asks qmark's parser, or PHP's, about many programs in one process."""
import json

from support import BUILD, run, to_bytes


def dump(programs, target="8.6", mode="tree", command=(BUILD / "tests/dump_tree",)):
    batch = b"".join(b"%d\n%s" % (len(program), program) for program in map(to_bytes, programs))
    done = run(*command, target, mode, stdin=batch)
    assert done.returncode == 0, done.stderr
    answers = done.stdout.split("\f")[:-1]
    assert len(answers) == len(programs)
    return answers


def ask_php(function_body, programs):
    """What a PHP function of `$code` returns for each program."""
    script = (f"function judge($code) {{ {function_body} }}"
              "echo json_encode(array_map('judge', array_map('hex2bin', json_decode(stream_get_contents(STDIN)))),"
              "JSON_INVALID_UTF8_SUBSTITUTE);")
    done = run("php", "-d", "error_reporting=0", "-d", "zend.assertions=1", "-d", "short_open_tag=0", "-r", script,
               stdin=json.dumps([to_bytes(program).hex() for program in programs]))
    assert done.returncode == 0, done.stdout + done.stderr
    return json.loads(done.stdout)


def php_version():
    return run("php", "-r", "echo PHP_MAJOR_VERSION, '.', PHP_MINOR_VERSION;").stdout
