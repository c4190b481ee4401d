"""The page of `--format html`, as data and in Chromium."""
import json
import re
from pathlib import Path
from urllib.parse import unquote

import pytest

from chromium import open_page
from cli_samples import BROKEN, CALLER, FINDER, SLIP, WARNED, untested_calls
from support import Workspace

MARKUP = "</script><!--<script><img src=x onerror=window.tricked=1>"
HOSTILE_NAME = "<img src=x onerror=window.tricked=1>.php"
HOSTILE = f"<?php\n// {MARKUP}\nfunction odd(?DateTime $d) {{ return ['{MARKUP}\u202e\udce9', $d->format('c')]; }}\n"


def page_of(workspace, *arguments, **options):
    return workspace.qmark("check", "--format", "html", *arguments, **options).stdout


def data_of(page):
    return json.loads(re.search('<script type="application/json" id="data">(.*?)</script>', page, re.S)[1])


def test_a_file_cannot_add_markup(workspace):
    clean = page_of(workspace)
    workspace.write(HOSTILE_NAME, HOSTILE)
    page = page_of(workspace)
    assert page.count("<") == clean.count("<") and not re.search("[\u202e\udc80-\udcff]", page)
    assert data_of(page)["files"][0] == {"path": HOSTILE_NAME, "lines": {
        "1": "<?php", "2": f"// {MARKUP}", "3": HOSTILE.split("\n")[2].replace("\u202e\udce9", "\\u{202e}\\xe9")}}
    assert not re.search(r"https?:|\b(src|href)=|url\(|@import|innerHTML", clean)


def test_the_page_holds_only_the_lines_around_its_places(workspace):
    far = "// far\r\n" * 9
    workspace.write("a.php", f"\ufeff<?php\r\n{far}// {'é' * 5000}\r\n{WARNED[6:]}{far}")
    lines = data_of(page_of(workspace))["files"][0]["lines"]
    assert list(lines) == ["10", "11", "12", "13", "14"]
    assert lines["11"] == "// " + "é" * 98 + "..." and lines["12"] == WARNED[6:-1]


def test_standard_input_is_listed_too(workspace):
    assert data_of(page_of(workspace, "-", stdin=SLIP))["files"][0]["lines"]["2"] == SLIP.split("\n")[1]


@pytest.mark.once
class TestInChromium:
    """One visit serves all of these, since the browser is slow to start."""

    @pytest.fixture(scope="class")
    def seen(self, tmp_path_factory):
        workspace = Workspace(tmp_path_factory.mktemp("page"))
        files = {HOSTILE_NAME: HOSTILE, "caller.php": CALLER, "finder.php": FINDER.replace("null", "other()"),
                 "slip.php": SLIP, "broken.php": BROKEN, "many.php": untested_calls("say", 3000),
                 **{f"few/{n}.php": untested_calls(f"few{n}", 2) for n in range(150)}}
        for name, code in files.items():
            workspace.write(name, code)
        visit = Path(__file__).with_name("html_visit.js").read_text()
        page = page_of(workspace, "--rule", "null-dereference", "--rule", "null-return")
        dom = open_page(workspace.write("report.html", page.replace("</body>", f"<script>{visit}</script></body>")),
                        "--dump-dom", "--virtual-time-budget=10000")
        assert "<body>%7B" in dom, "the visit did not reach its end"
        return json.loads(unquote(re.search("<body>([^<]*)", dom)[1]))

    def test_it_starts_with_the_likely_finding_and_then_the_largest_origin(self, seen):
        start = seen["start"]
        assert seen["errors"] == [] and seen["summary"].startswith("Checked 155 files: 3,303 errors")
        assert start["places"][0] == "slip.php:2" and start["badges"][:2] == ["1 likely", "3,000 possible"]
        assert start["groups"][1].endswith("say()") and start["progress"] == "1 of 3,303; 0 ticked off"

    def test_what_was_not_examined_is_named(self, seen):
        assert [text.split()[0] for text in seen["omissions"]] == ["broken.php"]

    def test_long_lists_are_drawn_in_batches(self, seen):
        assert [seen[step]["rows"] for step in ("start", "next", "moreRows")] == [1, 101, 201]
        assert [len(seen[step]["groups"]) for step in ("start", "moreGroups")] == [100, 154]

    def test_the_keys(self, seen):
        assert [seen[step]["places"][0] for step in ("next", "previous")] == ["many.php:3", "slip.php:2"]
        assert (seen["ticked"]["ticked"], seen["ticked"]["progress"]) == (1, "2 of 3,303; 1 ticked off")

    def test_the_filters(self, seen):
        assert seen["likely"]["badges"] == ["1 likely"]
        assert seen["ruleByFile"]["groups"] == ["slip.php", HOSTILE_NAME, "caller.php"]
        assert seen["way"]["groups"] == ["caller.php"] and seen["hostile"]["groups"] == [HOSTILE_NAME]
        assert (seen["nothing"]["groups"], seen["nothing"]["title"]) == ([], "No finding matches the filters.")

    def test_the_way_is_marked_in_the_source_of_each_file(self, seen):
        way = seen["way"]
        assert way["places"] == ["caller.php:3", "finder.php:3"] and {"find()", "?User"} <= set(way["marks"])
        assert way["lines"][:4] == [[str(n), line] for n, line in enumerate(CALLER.splitlines(), 1)]
        assert any("finder.php:3" in fact for fact in way["facts"])

    def test_the_address_brings_a_view_back(self, seen):
        assert seen["address"]["places"][0] == "many.php:3" and seen["address"]["progress"].startswith("2 of 3,303")

    def test_text_stays_text_and_nothing_is_fetched(self, seen):
        assert ["2", f"// {MARKUP}"] in seen["hostile"]["lines"]
        assert "img" not in seen["tags"] and not seen["wasTricked"] and seen["fetched"] == 0
