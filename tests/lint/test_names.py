"""One name, one type, so that a search for a type finds one meaning."""
import re
from collections import defaultdict

import pytest

from support import ROOT

pytestmark = pytest.mark.lint


def defined_types(code):
    """A `typedef struct Name Name;` defines nothing: it only announces the type."""
    code = re.sub(r"^typedef struct (\w+) \1;", "", code, flags=re.M)
    patterns = [r"^\} (\w+);", r"^struct (\w+) \{", r"^typedef [^;\n]*?[ *](\w+);", r"^typedef [^;\n(]*\(\*(\w+)\)\("]
    return {name for pattern in patterns for name in re.findall(pattern, code, re.M)}


def test_each_form_of_definition_is_seen():
    assert defined_types("typedef struct {\n} A;\nstruct B {\n};\ntypedef Vec(A *) C;\ntypedef void (*D)(int);\n"
                         "typedef enum { X, Y } E;\ntypedef struct F F;\n") == set("ABCDE")


def test_no_two_types_share_a_name():
    files = defaultdict(list)
    for path in sorted(path for folder in ("src", "ext") for path in (ROOT / folder).rglob("*.[ch]")):
        for name in defined_types(path.read_text()):
            files[name].append(str(path.relative_to(ROOT)))
    assert {name: paths for name, paths in files.items() if len(paths) > 1} == {}
