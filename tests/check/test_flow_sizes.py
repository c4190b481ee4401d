"""Size and depth neither hide a plain finding nor make a false one."""
import pytest

CLASS = "<?php class N { public ?N $n = null; function m(): ?N { return null; } }\n"
COUNT = 2000


def each(pattern, separator=" ", count=COUNT):
    return separator.join(pattern.replace("#", str(number)) for number in range(count))


BODIES = {
    "variables": each("$v# = $sure->m();"),
    "branches": each("if ($i > #) { $v# = null; } else { $v# = $sure; }"),
    "elseif": "if (!$i) {} " + each("elseif ($i === #) { $v# = $sure; }"),
    "clauses": f"if ({each('$list[#] !== null', ' && ', 800)}) {{ echo 1; }}",
    "either": f"if ({each('($v# && $w#)', ' || ', 800)}) {{ echo 1; }}",
    "cases": "switch ($i) {" + each("case #: $v# = null; break;") + "}",
    "arms": "match ($i) {" + each("# => $v# = null,") + "};",
    "loops": each("while ($i--) { $v# = $sure->m();", count=200) + "}" * 200,
    "finally": each("try { $v# = $sure->m(); } finally {", count=200) + "}" * 200,
    "chain": "$a" + "?->m()" * 20000 + ";",
    "keys": each("if (!isset($rows[#])) { return; }") + each("$rows[#]->m();"),
    "references": each("$v# = null; $list[] = &$v#;", count=100) + "absent();" + each("$v#->m();", count=100),
}


@pytest.mark.parametrize("name", BODIES)
def test_only_the_last_line_is_reported(workspace, name):
    workspace.write("big.php", CLASS + f"""/** @param list<?N> $rows */
function f(?N $a, ?N $tested, N $sure, array $list, array $rows, int $i, bool $flag) {{
    if (!$tested) {{ return; }}
    {BODIES[name]}
    $tested->m();
    $late = null; if ($flag) {{ $late = $sure; }} if ($flag) {{ $late->m(); }}
    $a->m();
}}""")
    assert [(finding["line"], finding["rule"]) for finding in workspace.findings()] == [(8, "null-dereference")]


def test_a_function_past_the_budget_gets_no_null_finding_but_its_neighbour_does(workspace):
    falling = "switch ($i) {" + each("case #: $v# = null; if ($i) { $w# = 1; }", count=4000) + "}"
    workspace.write("big.php", CLASS + f"function f(?N $a, int $i) {{ {falling} $a->m(); }}\n"
                    "function g(?N $a) { $a->m(); }\n")
    assert [finding["line"] for finding in workspace.findings()] == [3]
