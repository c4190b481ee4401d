--TEST--
A nullable cast in a constant expression reads its operand once, and converts as the plain cast does
--SKIPIF--
<?php if (PHP_VERSION_ID < 80500) die('skip casts in constant expressions need PHP 8.5');
--FILE--
<?php
#[Deprecated] const OLD = '4';
const N = (?int) OLD;
var_dump(N);

enum Suit { case Hearts; }
foreach (['null', '0', '-7', '1.5', '"12x"', '""', 'false', '[]', '["a" => 1]', 'Suit::Hearts'] as $i => $value) {
    eval("const V$i = $value;");
    foreach (['int', 'float', 'string', 'bool', 'array', 'object'] as $type) {
        $outcomes = [];
        foreach (["(?$type) V$i", "V$i === null ? null : ($type) V$i"] as $default) {
            $warnings = [];
            set_error_handler(function (int $level, string $message) use (&$warnings) { $warnings[] = $message; });
            try {
                $outcomes[] = serialize([(eval("return fn(\$v = $default) => \$v;"))(), $warnings]);
            } catch (Error $error) {
                $outcomes[] = $error->getMessage();
            }
            restore_error_handler();
        }
        if ($outcomes[0] !== $outcomes[1]) echo "(?$type) $value: $outcomes[0], not $outcomes[1]\n";
    }
}

final class Limits
{
    const ?int MOST = -(?int) self::TEXT ** 2 + 1, NONE = (?int) null;
    const TEXT = '3';
    public ?string $label = (?string) self::MOST;
}
echo json_encode([Limits::MOST, Limits::NONE, new Limits]), "\n";
eval('class Refused { const A = (?object) OLD; }');
--EXPECTF--
Deprecated: Constant OLD is deprecated in %s on line 3
int(4)
[-8,null,{"label":"-8"}]

Fatal error: Object casts are not supported in this context in %a
