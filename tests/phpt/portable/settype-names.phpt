--TEST--
Only a call that reaches the built-in settype takes nullable types
--FILE--
<?php
namespace Own {
    echo settype($a, '?int'), ' ', namespace\settype($a, '?' . 'bool'), "\n";
    function settype(&$var, $type) { return "own $type"; }
    var_dump(\SetType($a, '?int'), $a);
}
namespace Late {
    eval('namespace Late; function settype($var, $type) { return "late $type"; }');
    $type = '?bool';
    echo settype($a, '?int'), ' ', settype($a, $type), "\n";
}
namespace Imported {
    use function Own\settype;
    use function settype as convert;
    $b = '2';
    echo settype($a, '?int'), ' ', json_encode([convert($a, $type), CONVERT($b, '?int'), $a, $b]), "\n";
}
namespace Grouped {
    use function Own\{settype};
    echo settype($a, '?int'), "\n";
}
namespace Plain {
    class Box { function settype($var, $type) { return "method $type"; } }
    settype($a, '?int');
    settype($b, $type);
    echo json_encode([$a, $b, (new Box)->settype($a, '?int')]), "\n";
}
namespace {
    namespace\settype($a, '?array');
    echo json_encode($a), "\n";
}
--EXPECT--
own ?int own ?bool
bool(true)
NULL
late ?int late ?bool
own ?int [true,true,null,2]
own ?int
[null,true,"method ?int"]
null
