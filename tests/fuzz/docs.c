// The input is the text of a doc comment, which stands on each kind of declaration in a program that uses them all.
#include "fuzz.h"

#include "base/buffer.h"

// A doc comment goes between each two of these.
static const char *const program[] = {
    "<?php namespace App; use Other\\Name as Alias;\n",
    "class A extends B implements \\IteratorAggregate {\n",
    "public $p;\n",
    "function m($a, $b = null, ...$c) { foreach ($a as $v) $v->p->p; $a['a'][0]->m(); return $this->p; } }\n"
    "/** @template T */ class B { /** @return ?T */ function get() {} }\n",
    "function f($a, &$b) { $a()->p; return $b; }\n"
    "function g(A $x, ?A $y) { $x->m($y, f($x, $y), A::class)->p->p; $y->p; $x->get()->p; $x->a = $x->a()->a;\n"
    "    if ($x->m($y)) strlen($y); foreach ($x as $v) $v->p;\n",
    "$a = f(fn() => null, $x); $a->p; $a[0]->p; }\n",
};

void fuzz_docs(const Input *input)
{
    Buffer text = {.arena = input->arena};
    const char *end = str_find(input->source.text, STR("*/"));
    Str doc = end ? str_slice(input->source.text, 0, (size_t)(end - input->source.text.bytes)) : input->source.text;
    for (size_t i = 0; i < COUNT_OF(program); i++) {
        if (i) {
            buffer_add(&text, STR("/** "));
            buffer_add(&text, doc);
            buffer_add(&text, STR("*/ "));
        }
        buffer_add(&text, str_of(program[i]));
    }
    Source source = source_copy(input->arena, input->source.path, buffer_text(&text));
    Check check = check_alone(input, input->arena, &source, rules_on_by_default(), false);
    promise(!check.tree->has_syntax_error, "a doc comment broke the code around it");
}
