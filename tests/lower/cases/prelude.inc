function show(...$values) { echo json_encode($values), "\n"; }
function say($label, $value = null) { echo "<$label>"; return $value; }
function attempt($code) { try { show($code()); } catch (Error $e) { echo "Error\n"; } }
class Box {
    const NAME = 'Box';
    public static $shared;
    public $name, $next, $n = 0, $list = [], $class = 'Box';
    function __construct($name = '') { $this->name = $name; }
    function me(...$ignored) { return $this; }
    function none() { return null; }
    function copy() { return $this->list; }
    function &items(...$ignored) { return $this->list; }
    function __invoke() { return $this; }
    function __toString() { return $this->name; }
    function __destruct() { echo $this->name === '' ? '' : "~$this->name "; }
}
set_error_handler(function ($level, $message, $file, $line) { echo '[warning]'; });
$null = null;
$box = new Box;
