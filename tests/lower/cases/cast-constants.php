declare(nullsafe_index=1);
const NOTHING = null, MAP = ["a\"\t\n b\\" => '1', '$a\n' => '2'];
const A = (?int) NOTHING, B = (?int) '8kg' + 1, C = (?string) (NOTHING ?? /* a
comment */ 5), D = (?int) NOTHING?[0], LINE = (?string)
    (__LINE__ - __LINE__), E = (?int) MAP[<<<TEXT
    a"\t
     b\\
    TEXT], F = (?int) MAP[<<<'TEXT'
    $a\n
    TEXT], G = (?array) <<<TEXT
    TEXT;
const CLOSURE = static function ($value) { return (?int) $value?->n; };
#[Attribute((?int) '1')]
class Marked { public ?int $value = (?int) NOTHING; }
show(A, B, C, D, LINE, E, F, G, (CLOSURE)(null), (CLOSURE)($box), new Marked);
