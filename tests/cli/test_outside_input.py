"""Nulls that a client or another server brings about, and the checks that speak against them."""
from typing import Optional

import pytest

LIBRARY = """<?php
class Row { public $id; }
interface Rows { function row($key): ?Row; }
function lookup($key) { if (!$key) { return null; } return new Row; }
interface Bag { function get($key): ?string; }
abstract class Request {
    public Bag $files, $server, $attributes, $headers, $query;
    abstract function input($key, $other = ''): ?string;
    abstract function post($key, $other = null): mixed;
    abstract function getContent(): string;
    abstract function getAttribute($key): ?string;
    abstract function get_param($key): ?string;
    abstract function validate($rules);
    abstract function __get($key): mixed;
}
abstract class Form extends Request { abstract function rules(); }
class WebRequest { static function param($key) { return $GLOBALS['values'][$key] ?? null; } }
class Input { static function get($key, $default = null) { return $GLOBALS['values'][$key] ?? $default; } }
class App { public Input $input; }
/** @return ($key is null ? Request : mixed) */
function request($key = null) { return hidden(); }
function posted($key) { return isset($_POST[$key]) ? $_POST[$key] : null; }
"""
LEFT_OUT = "likely: the request may leave this value out"
CHOSEN = "likely: its argument comes from the request"
NO_JSON = "likely: the text comes from outside, and may be no JSON"
CHECKED = "possible: the code before it may have refused"
FIXED = "possible: its arguments never change"
DOUBTED = "possible: "


def assert_rank(workspace, code: str, expected: Optional[str]) -> None:
    workspace.write("composer.json", '{"require": {"php": "^8.5"}}')
    workspace.write("library.php", LIBRARY)
    workspace.write("a.php", "<?php " + code)
    ranks = [f"{each['confidence']}: {each['reason']}"[:len(expected or "")] for each in workspace.findings("a.php")]
    assert ranks == ([expected] if expected else [])


def in_action(body: str) -> str:
    return f"function f(Request $request, Rows $rows, App $app) {{ {body} }}"


@pytest.mark.parametrize("body, expected", [
    ("trim($_GET['q'] ?? null);", LEFT_OUT),
    ("trim($_SESSION['q'] ?? null);", "possible: null is written on one path"),
    ("trim(posted('q'));", LEFT_OUT),
    ("trim(WebRequest::param('q'));", LEFT_OUT),
    ("trim(Input::get('q'));", LEFT_OUT),
    ("trim($app->input->get('q'));", LEFT_OUT),
    ("trim($request->input('q'));", LEFT_OUT),
    ("trim($request->files->get('q'));", LEFT_OUT),
    ("trim($request->server->get('HTTP_REFERER'));", LEFT_OUT),
    ("trim($request->server->get('REMOTE_ADDR'));", FIXED),
    ("trim($request->attributes->get('q'));", FIXED),
    ("trim($request->getAttribute('q'));", FIXED),
    ("trim($request->get_param('q'));", CHECKED),
    ("trim($request->input('_route'));", FIXED),
    ("trim($request->input('q', 'a'));", FIXED),
    ("$request->validate(['q' => 'required|string']); trim($request->input('q'));", None),
    ("$request->validate(['q' => 'required_with:r']); trim($request->input('q'));", CHECKED),
    ("$rules = ['q' => 'required']; trim($request->input('q'));", CHECKED),
    ("$request->validate(['q' => 'nullable']); trim($request->input('q'));", LEFT_OUT),
    ("$request->validate(['r' => 'required']); trim($request->input('q'));", LEFT_OUT),
    ("trim($request->input('q')); $request->validate(['q' => 'required']);", LEFT_OUT),
    ("$request->validate(RULES); trim($request->input('q'));", CHECKED),
    ("$request->validate(RULES); trim($request->headers->get('Referer'));", LEFT_OUT),
    ("Validator::make($all, RULES); trim($request->input('q'));", CHECKED),
    ("demand('q'); trim($request->input('q'));", CHECKED),
    ("$request->merge(['q' => 5]); trim($request->input('q'));", CHECKED),
    ("save(['q' => trim($request->input('q'))]);", LEFT_OUT),
])
def test_a_client_may_leave_out_a_value(workspace, body: str, expected: Optional[str]) -> None:
    assert_rank(workspace, in_action(body), expected)


@pytest.mark.parametrize("body, expected", [
    ("trim($request->q);", LEFT_OUT),
    ("trim(request('q'));", LEFT_OUT),
    ("foreach ($request->post('ids') as $id) {}", LEFT_OUT),
    ("trim(request('q', ''));", None),
    ("trim($request->q ?? '');", None),
    ("if ($request->q) { trim($request->q); }", None),
    ("if ($request->filled('q')) { trim($request->q); }", None),
    ("$request->q = next_q(); trim($request->q);", None),
    ("$request->validate(['q' => 'required']); trim($request->q);", None),
    ("$request = new Form; trim($request->body);", None),
])
def test_a_mixed_value_is_reported_only_if_nothing_has_checked_it(workspace, body: str,
                                                                  expected: Optional[str]) -> None:
    assert_rank(workspace, in_action(body), expected)


@pytest.mark.parametrize("start, read, expected", [
    ("class C { public function f(Request $request) {", "$request", LEFT_OUT),
    ("class C { public function f(Form $request) {", "$request", CHECKED),
    ("class C { protected function f(Request $request) {", "$request", CHECKED),
    ("class C { static function f(Request $request) {", "$request", CHECKED),
    ("class C { public Request $request; private function f() {", "$this->request", LEFT_OUT),
    ("class RowController { function f() {", "request()", LEFT_OUT),
    ("class RowController { function f(Form $form) {", "request()", CHECKED),
    ("class RowStore { function f() {", "request()", CHECKED),
])
def test_a_request_may_come_validated(workspace, start: str, read: str, expected: str) -> None:
    assert_rank(workspace, f"{start} trim({read}->input('q')); }} }}", expected)


@pytest.mark.parametrize("body, expected", [
    ("echo lookup($_GET['id'])->id;", CHOSEN),
    ("echo $rows->row($request->id)->id;", CHOSEN),
    ("$id = (int) $_GET['id']; echo $rows->row($id)->id;", CHOSEN),
    ("$id = isset($_GET['id']) ? absint(wp_unslash($_GET['id'])) : 0; echo $rows->row($id)->id;", CHOSEN),
    ("$all = $request->all(); echo $rows->row($all['id'])->id;", CHOSEN),
    ("foreach (explode(',', $_GET['ids']) as $id) { echo $rows->row($id)->id; }", CHOSEN),
    ("$id = $_GET['id']; $id = 5; echo $rows->row($id)->id;", DOUBTED),
    ("$id = owner_of($_GET['id']); echo $rows->row($id)->id;", DOUBTED),
    ("demand($_GET['id']); echo $rows->row($_GET['id'])->id;", DOUBTED),
    ("$id = $_GET['id']; demand($id); echo $rows->row($id)->id;", DOUBTED),
    ("$request->validate(['id' => 'required|integer']); echo $rows->row($request->input('id'))->id;", CHOSEN),
    ("$request->validate(['id' => 'required|exists:rows']); echo $rows->row($request->input('id'))->id;", DOUBTED),
    ("echo $rows->row($request->headers->get('Token'))->id;", DOUBTED),
    ("echo $rows->row($request->user()->id)->id;", DOUBTED),
    ("echo $rows->row($_SESSION['id'])->id;", DOUBTED),
])
def test_a_client_may_make_up_a_key(workspace, body: str, expected: str) -> None:
    assert_rank(workspace, in_action(body), expected)


@pytest.mark.parametrize("start, expected", [
    ("class RowController { function show(Rows $rows, int $id) {", CHOSEN),
    ("class RowController { function show(Rows $rows, int $id) { close(['id' => $id]);", DOUBTED),
    ("class RowController { private function show(Rows $rows, int $id) {", DOUBTED),
    ("class RowStore { function show(Rows $rows, int $id) {", DOUBTED),
])
def test_a_route_s_parameter_is_outside_input_until_it_is_handed_on(workspace, start: str, expected: str) -> None:
    assert_rank(workspace, f"{start} echo $rows->row($id)->id; }} }}", expected)


@pytest.mark.parametrize("body, expected", [
    ("echo json_decode($request->getContent())->name;", NO_JSON),
    ("$text = file_get_contents('php://input'); $data = json_decode($text, true); echo $data['name'];", NO_JSON),
    ("foreach (json_decode(stripslashes($_POST['ids'])) as $id) {}", NO_JSON),
    ("echo json_decode(curl_exec(handle()))->name;", NO_JSON),
    ("$text = curl_exec($h = handle()); if (curl_errno($h)) { return; } echo json_decode($text)->name;", None),
    ("echo json_decode($request->getContent(), flags: JSON_THROW_ON_ERROR)->name;", None),
    ("$data = json_decode($request->getContent()); if (json_last_error()) { return; } echo $data->name;", None),
    ("$data = json_decode($request->getContent()); if (isset($data->name)) { echo $data->age; }", None),
    ("verify($request->getContent()); echo json_decode($request->getContent())->name;", None),
    ("echo json_decode(associative: true, json: $_POST['data'])['name'];", NO_JSON),
    ("echo ('{}' |> json_decode(...))->name;", None),
    ("echo json_decode(file_get_contents('own.json'))->name;", None),
])
def test_outside_text_may_be_no_json(workspace, body: str, expected: Optional[str]) -> None:
    assert_rank(workspace, in_action(body), expected)


def test_a_test_makes_its_own_input(workspace) -> None:
    assert_rank(workspace, "class RowTest { function f(Request $request) { trim($request->q);"
                           " echo json_decode($request->getContent())->name; } }", None)
