"""The rank pass: each question of its rule, and that the answer is the same however a file is reached."""
import json

import pytest

ROWS = "<?php class Row { public $id; } interface Rows { function row($key): ?Row; }"
ONE_ROW = "<?php function one(Rows $rows, $key) { echo $rows->row($key)->id; }"
LIBRARY = """<?php
class Row { public $id; }
interface Rows {
    function row($key): ?Row;
    /** @qmark-null-expected there may be no rows */
    function first(): ?Row;
    /** @qmark-null-rare only an empty table has none */
    function last(): ?Row;
}
function lookup($key) { if (!$key) { return null; } return new Row; }
function search($rows) { foreach ($rows as $row) { return new Row; } return null; }
function collect($rows) { $found = null; foreach ($rows as $row) { $found = new Row; } return $found; }
function choose($key) { switch ($key) { case 1: return new Row; } }
function relay($key) { return lookup($key); }
function option($key, $fallback = null) { if (rand()) { return new Row; } return $fallback; }
function sometimes($row, $wanted) { if (rand()) { echo $row->id; } }
"""


@pytest.fixture
def project(workspace):
    workspace.write("composer.json", '{"require": {"php": "^8.2"}}')
    return workspace


def rank(finding):
    return f"{finding['confidence']} {finding['severity']}: {finding['reason']}"


@pytest.mark.parametrize("code, expected", [
    ("/** @return Row */ function f(Rows $r, $k) { return $r->row($k); }", "possible error: only a doc comment"),
    ("function f(Rows $r, $k) { sometimes($r->row($k), $k); }", "possible warning: the callee uses it only on some"),
    ("function f() { $a = null; echo $a->id; }", "likely error: it is always null here"),
    ("class ATest { function g(): void {} function f() { $this->g()->id; } }", "possible error: in a test"),
    ("class RowTest { function f($k) { echo lookup($k)->id; } }", "possible warning: in a test"),
    ("function f(Rows $r) { echo $r->last()->id; }", "possible error: only an empty table has none"),
    ("function f(Rows $r) { echo $r->first()->id; }", "likely error: there may be no rows"),
    ("function f(?Row $a) { echo $a->id; }", "possible error: no caller that can be seen passes null"),
    ("function f(?Row $a) { echo $a->id; } f(null);", "likely error: a caller passes null"),
    ("class C { private $a; function clear() { $this->a = null; } function f() { echo $this->a->id; } }",
     "possible warning: the property is null at some times"),
    ("final class C { private $a; function f() { echo $this->a->id(); } }", "likely error: "),
    ("function f(Rows $r) { echo $r->row('home')->id; }", "possible error: its arguments never change"),
    ("function f(Rows $r) { echo $r->row('home')->id; } function g(Rows $r) { if ($r->row('home')) { echo 1; } }"
     " function h(Rows $r) { if ($r->row('home')) { echo 2; } }",
     "possible error: its arguments never change"),
    ("function f($k) { $a = null; if ($k) { $a = new Row; } echo $a->id; }", "possible error: null is written on one"),
    ("function f($k) { if ($k) { $a = new Row; } echo $a->id; }", "possible warning: one path does not set"),
    ("function f($k) { echo lookup($k)->id; }", "likely error: the function returns null on a path"),
    ("function f($k) { echo search($k)->id; }", "possible warning: the function returns null on a path that"),
    ("function f($k) { echo collect($k)->id; }", "possible warning: the function returns null on a path that"),
    ("function f($k) { echo choose($k)->id; }", "possible warning: the function returns null on a path that"),
    ("echo search($_GET['ids'])->id;", "likely error: its argument comes from the request"),
    ("function f(?Row $a, $k) { if ($k) { echo $a->id; } elseif ($a) { echo 1; } } f(null, 1);",
     "possible error: a caller passes null, but"),
    ("function f(?Row $a): Row { return $a; } f(null);", "possible error: the parameter is only handed on"),
    ("function f($k): Row { return lookup($k); }", "possible warning: the function returns null on a path that"),
    ("function f($k) { if (known($k)) { echo lookup($k)->id; } }", "possible warning: a condition before it has"),
    ("function f($u) { if (filter_var($u, FILTER_VALIDATE_URL) === false) { exit; }"
     " trim(parse_url($u, PHP_URL_HOST)); }", "possible error: a condition before it has"),
    ("function f($a) { $a->url = filter_var(ask(), FILTER_VALIDATE_URL); trim(parse_url($a->url, PHP_URL_HOST)); }",
     "possible error: a condition before it has"),
    ("function f($u, $v) { filter_var($v, FILTER_VALIDATE_URL); trim(parse_url($u, PHP_URL_HOST)); }",
     "likely error: a URL may lack this part"),
    ("function f(?Row $a) { echo $a->id; } f(lookup(rand()));", "possible error: no caller that can be seen"),
    ("function f($k, $j) { if (known($j)) { echo lookup($k)->id; } }", "likely error: the function returns null"),
    ("$a = lookup($_GET['id']); if (!$a) { $reply['error'] = say(); } if (!$reply['error']) { echo $a->id; }",
     "possible warning: the function has tested it"),
    ("if (!($a = lookup($_GET['id']))) { respond(404); } echo $a->id;", "possible warning: the function has tested it"),
    ("if ($a) { echo 1; } $a = lookup($_GET['id']); echo $a->id;", "likely error: its argument comes from the request"),
    ("$a = lookup($_GET['id']); echo $a->id; if ($a) { echo 1; }", "likely error: its argument comes from the request"),
    ("function f($a, $r) { if ($a === null) { $r->error = say(); } if (!$r->error) { echo $a->id; } }",
     "possible warning: the function has tested it"),
    ("function f($q) { $a = lookup($_GET['id']); $q->when($a, fn () => $a->id); }",
     "possible warning: the function has tested it"),
    ("/** @return null */ function g($r) { return $r->rows(); } function f($r) { echo g($r)->id; }",
     "possible error: only a declaration says"),
    ("class RowTest { function g(Row $a) {} function f() { $this->g(null); } }", "possible error: in a test"),
    ("if (!function_exists('hash')) { function hash() { trim(null); } }", "possible error: it stands in a bundled"),
    ("if (!function_exists('own')) { function own() { trim(null); } }", "likely error: it is always null here"),
    ("/** @deprecated */ function f() { $a = null; echo $a->id; }", "possible error: the code is deprecated"),
    ("/** @deprecated */ class C { function f() { $a = null; echo $a->id; } }", "possible error: the code is deprec"),
    ("/** @deprecated */ echo 1; function f() { $a = null; echo $a->id; }", "possible error: the code is deprecated"),
    ("/** @deprecated */ function g() {} function f() { $a = null; echo $a->id; }", "likely error: it is always null"),
    ("class ATest { function f(): Row {} }", "possible error: in a test"),
    ("class A { function f(): Row {} }", "likely error: it never gives a value here"),
    ("enum Suit: string { case A = 'a'; } function f($k) { echo Suit::tryFrom($k)->name; }",
     "possible error: a value that is not read from the request"),
    ("enum Suit: string { case A = 'a'; } echo Suit::tryFrom($_GET['suit'])->name;",
     "likely error: its argument comes from the request"),
    ("namespace Shop\\Vendor\\Cards; class C { function f() { $a = null; echo $a->id; } }",
     "possible error: it stands in a bundled library"),
    ("namespace Shop\\Vendor; class C { function f() { $a = null; echo $a->id; } }", "likely error: it is always"),
    ("namespace App\\Vendor\\Bills; class C { function f() { $a = null; echo $a->id; } }",
     "likely error: it is always"),
    ("function f($k) { echo relay($k)->id; }", "possible warning: the function returns null on a path that"),
    ("function f($k) { echo option($k)->id; }", "possible warning: the call leaves out a fallback"),
    ("function g($k) { return option($k); } function f($k) { echo g($k)->id; }",
     "possible warning: the call leaves out a fallback"),
    ("class C { function top() { return rand() ? new Row : null; } } function f(C $c) { echo $c->top()->id; }",
     "possible warning: it is null only in some states of the object"),
    ("class C { function fetch() { return rand() ? new Row : null; } } function f(C $c) { echo $c->fetch()->id; }",
     "likely error: the function returns null on a path"),
    ("class A { function at($k) { return null; } } class B extends A { function at($k) { return new Row; } }"
     " function f(A $a, $k) { echo $a->at($k)->id; }", "possible warning: only a method that is just `return null;`"),
    ("class Steps implements Behat\\Behat\\Context\\Context { function f($k) { echo lookup($k)->id; } }",
     "possible warning: in a test"),
    ("namespace Shop\\Behat; class Page { function f($k) { echo lookup($k)->id; } }", "possible warning: in a test"),
    ("function f(DOMNodeList $l) { echo $l[0]->nodeName; }", "likely error: the list may have no such item"),
    ("function f(DOMNodeList $l) { if (count($l) === 1) { echo $l[0]->nodeName; } }", "possible error: only a decl"),
    ("function f(DOMDocument $d) { echo $d->getElementsByTagName('p')->item(0)->nodeName; }", "likely error: the list"),
    ("function f(DOMDocument $d) { echo $d->getElementsByTagName('body')->item(0)->nodeName; }",
     "possible error: the HTML parser adds"),
    ("function f(DOMDocument $d) { echo $d->getElementsByTagName('body')[0]->nodeName; }",
     "possible error: the HTML parser adds"),
    ("function f($url) { trim(parse_url($url, PHP_URL_HOST)); }", "likely error: a URL may lack this part"),
    ("trim(parse_url(request('next'), PHP_URL_HOST));", "likely error: a URL may lack this part"),
    ("trim(parse_url(config('app.url'), PHP_URL_HOST));", "possible error: the URL is the program's own"),
    ("function f(SimpleXMLElement $x) { echo $x['id']->getName(); }", "likely error: the element may have no such"),
    ("function f($a) { if ($a === null) { echo 1; } echo $a->id; }", "likely error: the code tests it for null"),
    ("function f($k): Row { if ($k) { return new Row; } }", "possible error: one path ends with no value"),
    ("function f(Rows $r, $k) { echo $r->row($k)->id; }", "possible error: only a declaration says"),
])
def test_each_question_of_the_rule(project, code, expected):
    project.write("library.php", LIBRARY)
    project.write("a.php", "<?php " + code)
    finding, = project.findings("a.php")
    assert rank(finding).startswith(expected)


def users_of_rows(testers, trusters):
    bodies = ["if ($rows->row($key)) { echo 1; }"] * testers + ["echo $rows->row($key)->id;"] * trusters
    return "<?php " + "".join(f"function user{n}(Rows $rows, $key) {{ {body} }}\n" for n, body in enumerate(bodies))


def ranks_by_each_way(project, name):
    """The file's findings, which must be the same in a whole run, alone, and from standard input."""
    whole = [finding for finding in project.findings() if finding["file"] == name]
    assert project.findings(name) == whole
    piped = project.findings("--stdin-path", name, "-", stdin=project.read(name))
    assert [(rank(each), len(each["notes"])) for each in piped] == [(rank(each), len(each["notes"])) for each in whole]
    return [rank(finding) for finding in whole]


@pytest.mark.parametrize("testers, trusters, expected", [
    (2, 0, "possible error: only a declaration says that it may be null"),
    (3, 0, "likely error: 3 of the 3 other uses test it for null"),
    (5, 1, "possible error: 2 of its 7 uses take it not to be null"),
    (6, 1, "possible error: 2 of its 8 uses take it not to be null"),
    (1, 3, "possible error: 4 of its 5 uses take it not to be null"),
])
def test_other_files_count_however_a_file_is_reached(project, testers, trusters, expected):
    project.write("rows.php", ROWS)
    project.write("one.php", ONE_ROW)
    project.write("deep/others.php", users_of_rows(testers, trusters).replace("->row(", "->ROW("))
    project.write("vendor/a/b/others.php", users_of_rows(9, 0).replace("function ", "function packaged_"))
    assert ranks_by_each_way(project, "one.php") == [expected]


@pytest.mark.parametrize("use, tested, testers, trusters, expected", [
    ("echo $rows->row($k)->id;", "$rows->row($k)", 3, 0, "likely"),
    ("return $rows->row($k);", "$rows->row($k)", 3, 0, "possible"),
    ("echo $rows->row($k, 'a')->id;", "$rows->row($k)", 9, 0, "possible"),
    ("echo $rows->row($k, 'a')->id;", "$rows->row($k)", 10, 0, "likely"),
    ("echo $rows->getRow()->id;", "$rows->getRow()", 3, 0, "possible"),
    ("echo strlen(key($k));", "key($k)", 3, 0, "possible"),
    ("echo search($k)->id;", "search($k)", 20, 1, "likely"),
    ("echo search($k)->id;", "search($k)", 19, 1, "possible"),
    ("echo $rows->row($k)->id;", "$rows->row($k)", 20, 1, "possible"),
    ("show($rows->row($k));", "$rows->row($k)", 6, 1, "possible"),
    ("echo $rows->parts()->where($k)->first()->id;", "$rows->first()", 6, 1, "likely"),
    ("echo $rows->parts()->first()->id;", "$rows->first()", 6, 1, "possible"),
    ("echo $rows->where($k)->first()->id;", "$rows->first()", 6, 1, "possible"),
])
def test_which_odd_ones_out_are_likely(project, use, tested, testers, trusters, expected):
    project.write("rows.php", """<?php
class Row { public $id; }
interface Rows {
    function row($key, $column = ''): ?Row;
    function getRow(): ?Row;
    function first(): ?Row;
    function parts(): Rows;
    function where($key): Rows;
}
function search($rows) { foreach ($rows as $row) { return new Row; } return null; }
function show($row) { echo $row->id; }
""")
    bodies = [f"$a = {tested}; if ($a) {{ echo 1; }}"] * testers + [f"echo {tested}->id;"] * trusters
    others = "".join(f"function user{n}(Rows $rows, $k) {{ {body} }}" for n, body in enumerate(bodies))
    project.write("others.php", "<?php " + others)
    project.write("a.php", f"<?php function f(Rows $rows, $k): Row {{ {use} return new Row; }}")
    assert [each.split()[0] for each in ranks_by_each_way(project, "a.php")] == [expected]


@pytest.mark.parametrize("key, second", [("$k", "possible"), ("$_GET['j'] ?? null", "likely")])
def test_a_value_is_likely_once_in_a_function(project, key, second):
    project.write("a.php", f"<?php function f(array $a) {{ $k = $_GET['k'] ?? null; echo $a[$k],\n$a[{key}]; }}")
    assert [finding["confidence"] for finding in project.findings("--target", "8.5")] == ["likely", second]


def test_the_users_of_a_getter_do_not_count_for_a_property_that_is_not_declared(project) -> None:
    project.write("box.php", "<?php final class Box { function held() { return $this->p; } }")
    for name in "abc":
        project.write(f"{name}.php", f"<?php function {name}(Box $box) {{ echo $box->held()->id; }}")
    assert ranks_by_each_way(project, "a.php") == [
        "possible warning: nothing that can be seen fills the property, though a framework may"]


def test_a_doc_type_of_only_null_says_nothing_of_a_property(project):
    project.write("a.php", """<?php class Feed {
    /** @var null */
    protected $items = null;
    function load() { $this->items = [1]; }
    function head() { return $this->items[0]; }
}""")
    assert [finding for finding in project.findings() if finding["confidence"] == "likely"] == []


@pytest.mark.parametrize("trusters, expected", [
    (6, "likely error: there may be no rows"), (7, "possible error: 8 of its 8 uses take it not to be null")])
def test_enough_uses_outweigh_what_a_library_expects(project, trusters, expected):
    project.write("library.php", LIBRARY)
    project.write("one.php", ONE_ROW.replace("row($key)", "first()"))
    project.write("others.php", users_of_rows(0, trusters).replace("row($key)", "first()"))
    assert ranks_by_each_way(project, "one.php") == [expected]


@pytest.mark.parametrize("callee, caller", [
    ("function show(?Row $row) { echo $row->id; }", "show(null);"),
    ("function a() {} /** @param ?Row $row */ function show($row) { echo $row->id; }", "function b() { SHOW(null); }"),
    ("class A { function show($row = null) { echo $row->id; } }", "function b(A $a) { $a->show(); }"),
    ("class A { function __construct(?Row $row) { echo $row->id; } } class B extends A {}", "new B(null);"),
    ("namespace N; function show(?\\Row $row) { echo $row->id; }",
     "use function N\\show as put; function b() { put(null); }"),
])
def test_a_caller_in_another_file_counts(project, callee, caller):
    project.write("rows.php", ROWS)
    project.write("callee.php", "<?php " + callee)
    project.write("caller.php", "<?php " + caller)
    assert ranks_by_each_way(project, "callee.php") == ["likely error: a caller passes null"]
    assert project.findings("callee.php")[0]["notes"][0]["file"] == "caller.php"


@pytest.mark.parametrize("severity", ["error", "warning"])
def test_a_severity_in_the_settings_outranks_the_rule(project, severity):
    project.write("library.php", LIBRARY)
    project.write("a.php", "<?php function f($k) { echo lookup($k)->id; } function g($k) { echo relay($k)->id; }")
    assert [each["severity"] for each in project.findings("a.php")] == ["error", "warning"]
    project.write("qmark.json", json.dumps({"rules": {"null-dereference": severity}}))
    assert [each.split(":")[0] for each in ranks_by_each_way(project, "a.php")] == [
        f"likely {severity}", f"possible {severity}"]
    assert project.qmark("check", "a.php").returncode == (severity == "error")


FOREIGN = """<?php
class Shelf { public ?Shelf $next = null; public $id; function top(): ?Shelf { return $this->next; }
    function put(Shelf $shelf) {} }
"""
FOREIGN_USES = """<?php
function a(Shelf $s) { echo $s->top()->id; }
function b(Shelf $s) { echo $s->next->id; }
function c(Shelf $s) { $s->put($s->top()); }
function d(Shelf $s) { $s->top()->put($s); }
"""


def advice(findings):
    return [f"{finding.get('help')}; {finding['origin']['advice']}" for finding in findings]


def test_no_change_is_advised_in_a_package(project):
    project.write("a.php", FOREIGN_USES)
    own = project.write("shelf.php", FOREIGN)
    assert ["type" in each or "throw there" in each for each in advice(project.findings())] == [True] * 4
    own.unlink()
    project.write("vendor/a/b/shelf.php", FOREIGN)
    assert ["type" in each or "stub" not in each for each in advice(project.findings())] == [False] * 4


def test_nullsafe_is_advised_only_where_it_runs(project):
    project.write("shelf.php", FOREIGN)
    project.write("a.php", FOREIGN_USES)
    assert any("?->" in each for each in advice(project.findings()))
    project.write("composer.json", '{"require": {"php": "^7.4"}}')
    assert ["?->" in each for each in advice(project.findings())] == [False] * 4


@pytest.mark.parametrize("folder, expected", [("vendor/a/b", "possible"), ("src", "likely")])
def test_a_package_s_function_is_not_judged_by_its_other_uses(project, folder, expected):
    project.write(f"{folder}/pick.php", "<?php function pick(array $from, $key) { return $from[$key] ?? null; }")
    testers = "".join(f"function t{i}($a) {{ $b = pick($a, 'k{i}'); if ($b) {{ echo 1; }} }}" for i in range(20))
    project.write("a.php", f"<?php {testers} function f($a, $key) {{ echo pick($a, $key)->id; }}")
    assert [finding["confidence"] for finding in project.findings()] == [expected]


def test_a_nullable_column_is_likely_only_where_it_may_well_be_empty(project):
    project.write("a.php", """<?php
use Doctrine\\ORM\\Mapping as ORM;
#[ORM\\Entity] class Voyage {
    #[ORM\\Column(nullable: true)] public ?DateTime $leaves = null;
    #[ORM\\Column(nullable: true)] public ?DateTime $arrives = null;
    #[ORM\\Column(nullable: true)] public ?DateTime $returns = null;
    #[ORM\\Column(nullable: true)] public ?DateTime $docks = null;
    #[ORM\\Column(nullable: true)] public ?DateTime $sinks = null;
    #[ORM\\Column(nullable: true)] public ?string $motto = null;
    #[ORM\\ManyToOne, ORM\\JoinColumn(onDelete: 'CASCADE')] public ?Voyage $tour = null;
    #[ORM\\ManyToOne, ORM\\JoinColumn(onDelete: 'SET NULL')] public ?Voyage $next = null;
    function __construct(DateTime $leaves) { $this->leaves = $leaves; }
    function own() { return $this->docks->format('c'); }
}
function filled(Voyage $voyage) { return $voyage->leaves->format('c'); }
function used(Voyage $voyage) { return $voyage->arrives->format('c'); }
function handed_on(Voyage $voyage): DateTime { return $voyage->returns; }
function passed(Voyage $voyage) { return new Voyage($voyage->sinks); }
function converted(Voyage $voyage) { return trim($voyage->motto); }
function owned(Voyage $voyage) { return $voyage->tour->motto; }
function orphaned(Voyage $voyage) { return $voyage->next->motto; }
""")
    lines = project.read("a.php").splitlines()
    findings = project.findings()
    likely = [lines[each["line"] - 1].split()[1].split("(")[0] for each in findings if each["confidence"] == "likely"]
    assert (len(findings), likely) == (8, ["used", "converted", "orphaned"])


@pytest.mark.parametrize("uses, tests, expected", [(1, 1, "likely"), (2, 0, "possible"), (1, 2, "possible")])
def test_other_uses_outweigh_a_nullable_column(project, uses, tests, expected):
    bodies = ["echo $voyage->arrives->format('c');"] * uses + ["if ($voyage->arrives) { echo 1; }"] * tests
    project.write("a.php", "<?php use Doctrine\\ORM\\Mapping as ORM;"
                  "#[ORM\\Entity] class Voyage { #[ORM\\Column(nullable: true)] public ?DateTime $arrives = null; }"
                  + "".join(f"function f{n}(Voyage $voyage) {{ {body} }}" for n, body in enumerate(bodies)))
    assert [finding["confidence"] for finding in project.findings()] == [expected] * uses


@pytest.mark.parametrize("use, expected", [
    ("echo $shelf->top()->id;", "possible"),
    ("echo $shelf->above()->id;", "likely"),
    ("echo $shelf->next->id;", "possible"),
    ("if ($shelf->next) { echo 1; } echo $shelf->next->id;", "possible"),
    ("echo Shelf::named('a')->first()->id;", "possible"),
    ("echo Shelf::named($name)->first()->id;", "likely"),
    ("echo Shelf::named(php_uname())->first()->id;", "likely"),
])
def test_other_uses_say_little_of_an_object_s_state_or_a_fixed_query(project, use, expected):
    project.write("shelf.php", """<?php
abstract class Shelf {
    public ?Shelf $next = null;
    public $id;
    function top(): ?Shelf { return rand() ? $this : null; }
    abstract function above(): ?Shelf;
    abstract function first(): ?Shelf;
    static function named($name): Shelf { return unserialize($name); }
}
""" + "".join(f"function t{n}(Shelf $s) {{ if ($s->top() && $s->above() && $s->next && $s->first()) {{}} }}"
              for n in range(6)))
    project.write("a.php", f"<?php function f(Shelf $shelf, $name) {{ {use} }}")
    assert [each.split()[0] for each in ranks_by_each_way(project, "a.php")] == [expected]


def test_other_uses_say_nothing_of_a_fixed_key(project):
    project.write("rows.php", ROWS)
    project.write("one.php", ONE_ROW.replace("row($key)", "row('home')"))
    project.write("others.php", users_of_rows(20, 0))
    assert ranks_by_each_way(project, "one.php")[0].startswith("possible error: its arguments never change")


def test_a_second_untested_use_outweighs_a_returned_null(project):
    project.write("library.php", LIBRARY)
    project.write("a.php", "<?php function f($k) { echo lookup($k)->id; }")
    project.write("b.php", "<?php function g($k) { echo lookup($k)->id; }")
    assert ranks_by_each_way(project, "a.php") == ["possible warning: 2 of its 2 uses take it not to be null"]


ALWAYS_AND_ORDINARY = "<?php function f() { $a = null; echo $a->id; }\nfunction g() { trim($_GET['q'] ?? null); }"


@pytest.mark.parametrize("folder, expected", [
    ("src", ["likely", "likely"]),
    ("library/cards", ["possible", "likely"]),
    ("src/Vendor", ["likely", "likely"]),
    ("includes/third-party/cards", ["possible", "possible"]),
    ("libraries/cards", ["possible", "likely"]),
])
def test_bundled_code_is_told_by_its_folder(project, folder: str, expected: list[str]) -> None:
    project.write(f"{folder}/a.php", ALWAYS_AND_ORDINARY)
    assert [each.split()[0] for each in ranks_by_each_way(project, f"{folder}/a.php")] == expected


@pytest.mark.parametrize("licence, expected", [("includes/lib/cards/LICENSE", "possible"), ("LICENSE", "likely"),
                                               ("includes/lib/LICENSE", "likely"), ("includes/LICENSE", "likely")])
def test_a_folder_in_lib_is_bundled_if_it_has_its_own_licence(project, licence, expected):
    project.write(licence, "Use it as you like.")
    project.write("includes/lib/cards/src/a.php", ALWAYS_AND_ORDINARY)
    assert [finding["confidence"] for finding in project.findings()] == [expected, expected]


@pytest.mark.parametrize("constraint, expected", [("NotNull", "possible"), ("NotBlank", "possible"),
                                                  ("Valid", "likely"), ("NotBlank(allowNull: true)", "likely")])
def test_a_constraint_that_refuses_null_outweighs_a_nullable_column(project, constraint, expected):
    project.write("a.php", f"""<?php
        use Doctrine\\ORM\\Mapping as ORM;
        use Symfony\\Component\\Validator\\Constraints as Assert;
        #[ORM\\Entity] class Leg {{ #[ORM\\ManyToOne] #[Assert\\{constraint}] public ?Leg $next = null; }}
        function skip(Leg $leg) {{ return $leg->next->next; }}""")
    assert [finding["confidence"] for finding in project.findings()] == [expected]


@pytest.mark.parametrize("name, expected", [("CartTest.php", "possible"), ("cart.php", "likely")])
def test_a_test_needs_no_class(workspace, name, expected):
    workspace.write(name, "<?php it('has a host', function ($url) { trim(parse_url($url, PHP_URL_HOST)); });")
    assert [finding["confidence"] for finding in workspace.findings()] == [expected]


@pytest.mark.parametrize("body, expected", [("/* See the macro. */", "possible"), ("", "likely")])
def test_a_body_that_is_only_a_comment_holds_a_place(workspace, body, expected):
    workspace.write("a.php", f"<?php class Clock {{ function label(): string {{ {body} }} }}")
    assert [finding["confidence"] for finding in workspace.findings()] == [expected]


def test_a_folder_above_the_project_does_not_make_it_bundled(workspace) -> None:
    workspace.write("third-party/shop/composer.json", '{"require": {"php": "^8.2"}}')
    workspace.write("third-party/shop/a.php", ALWAYS_AND_ORDINARY)
    assert [finding["confidence"] for finding in workspace.findings("third-party/shop")] == ["likely", "likely"]


@pytest.mark.parametrize("method", ["get_row", "get_var"])
def test_a_query_of_wordpress_is_not_taken_to_miss(project, method: str) -> None:
    project.write("vendor/wordpress.php", f"<?php class WP_Post {{}} class wpdb {{ /** @return string|null */"
                                          f" function {method}($query) {{ return hidden(); }} }}")
    project.write("a.php", f"<?php function f(wpdb $db, $query) {{ trim($db->{method}($query)); }}")
    assert ranks_by_each_way(project, "a.php") == ["possible error: only a declaration says that it may be null"]


def test_an_override_s_finding_has_a_reason(project) -> None:
    project.write("a.php", "<?php interface A { function f(): int; } class B implements A { function f(): ?int {"
                           " return 1; } }")
    assert [rank(each) for each in project.findings()] == [
        "likely error: PHP compares the two declarations whenever it loads the class"]
