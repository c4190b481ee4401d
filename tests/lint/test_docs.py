"""The manual's links lead somewhere, the paths that it names exist, and the README reaches every page."""
import re

import pytest

from support import ROOT

pytestmark = pytest.mark.lint

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
# A path under `src` or `tests` is qmark's own only in these folders. Others belong to the examples' projects.
OWN_FOLDERS = [".ci", "bench", "docs", "examples", "ext", "include", "mk", "packaging", "scripts",
               *(str(path.relative_to(ROOT)) for top in ("src", "tests") for path in (ROOT / top).iterdir())]
OWN_PATH = re.compile(rf"(?<![\w/.-])((?:{'|'.join(map(re.escape, OWN_FOLDERS))})/[\w/.-]*\w|src/[a-z_]+\b(?![./])|"
                      r"(?:src|tests)/[\w/]+\.(?:c|h|py|inc))")
# The files that the walk-through of a new rule tells its reader to write.
MADE_UP = re.compile(r"needless.fallback|/TARGET\b")


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(), flags=re.M | re.S)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def links(page):
    for target in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        if "://" not in target:
            path, _, anchor = target.partition("#")
            yield target, (page.parent / path).resolve() if path else page, anchor


@each_page
def test_links_lead_somewhere(page):
    assert [target for target, path, anchor in links(page)
            if not path.exists() or (anchor and anchor not in anchors(path))] == []


@each_page
def test_named_paths_exist(page):
    assert [path for path in OWN_PATH.findall(page.read_text())
            if not (ROOT / path).exists() and not MADE_UP.search(path)] == []


def test_the_readme_links_every_page():
    assert set(PAGES[1:]) - {path for _, path, _ in links(PAGES[0])} == set()


def test_the_pages_that_the_source_names_exist():
    files = [path for top in ("bench", "ext", "mk", "packaging", "scripts", "src") for path in (ROOT / top).rglob("*")
             if path.is_file() and "__pycache__" not in path.parts]
    named = {name for path in files for name in re.findall(r"\bdocs/[\w/-]+\.md", path.read_text(errors="replace"))}
    assert named and [name for name in named if not (ROOT / name).exists()] == []
