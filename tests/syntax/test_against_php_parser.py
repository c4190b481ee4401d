"""There is no engine for PHP 8.6, so its argument lists are held against a second reader: nikic/php-parser."""
import fcntl
import itertools
import json
import os
from pathlib import Path

import pytest

from support import run
from syntax.trees import ask_php, dump

pytestmark = pytest.mark.once

VERSION = "5.9.0"
HOME = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), f"qmark-packages/nikic/php-parser-{VERSION}")
CALLS = ["f(%s);", "$a->b(%s);", "A::b(%s)(?);", "new A(%s);", "clone(%s);", "exit(%s);", "#[A(%s)] class B {}",
         "isset(%s);", "$a = [%s];"]
PIECES = ["?", "...", ",", "a:", "$b", "g(?)", ":"]
PLACEHOLDERS = """require_once '%s/vendor/autoload.php';
    static $parser;
    $parser ??= (new PhpParser\\ParserFactory)->createForVersion(PhpParser\\PhpVersion::fromString('8.6'));
    try {
        $tree = $parser->parse($code);
    } catch (PhpParser\\Error $error) {
        return str_starts_with($error->getRawMessage(), 'Syntax error') ? 'refused' : null;
    }
    return count((new PhpParser\\NodeFinder)->findInstanceOf($tree, PhpParser\\Node\\ArgPlaceholder::class));"""


def install_php_parser():
    HOME.mkdir(parents=True, exist_ok=True)
    with open(HOME / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if (HOME / "vendor/autoload.php").exists():
            return
        (HOME / "composer.json").write_text(json.dumps({"require": {"nikic/php-parser": VERSION}}))
        done = run("composer", "update", "-d", HOME, "--quiet", "--no-interaction", "--no-plugins", "--no-audit",
                   env={"COMPOSER_ALLOW_SUPERUSER": "1"})
        assert done.returncode == 0, done.stderr


def test_every_short_argument_list_is_read_alike():
    install_php_parser()
    lists = [" ".join(pieces) for length in range(5) for pieces in itertools.product(PIECES, repeat=length)]
    programs = [f"<?php {call % arguments}" for call in CALLS for arguments in lists]
    theirs = ask_php(PLACEHOLDERS % HOME, programs)
    ours = ["refused" if "parse at" in tree else tree.count("(PLACEHOLDER `?`)") for tree in dump(programs)]
    assert [case for case in zip(programs, ours, theirs) if case[2] is not None and case[1] != case[2]][:10] == []
    assert {"refused", 0, 1, 2, 3} <= set(theirs)
