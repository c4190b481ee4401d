--TEST--
Code from a stream wrapper is read once, and keeps its URL and lines
--FILE--
<?php
final class Memory {
    public $context;
    private string $rest = "<?php\n\$a?->b\n    = 1;\nreturn [(?int) '7', __FILE__, __LINE__];";
    public function stream_open(string $path): bool { echo "open $path\n"; return $path === 'memory://good'; }
    public function stream_read(int $count): string { [$part, $this->rest] = [substr($this->rest, 0, 7), substr($this->rest, 7)]; return $part; }
    public function stream_eof(): bool { return $this->rest === ''; }
    public function stream_stat(): array { return []; }
    public function stream_set_option(): bool { return false; }
}
stream_wrapper_register('memory', Memory::class);
$a = null;
echo json_encode(include 'memory://good', JSON_UNESCAPED_SLASHES), "\n";
var_dump(include 'memory://bad');
try { require 'no-such-file.php'; } catch (Error $e) { echo $e->getMessage(); }
--EXPECTF--
open memory://good
[7,"memory://good",4]
open memory://bad

Warning: include(memory://bad): Failed to open stream: "Memory::stream_open" call failed in %s on line 14

Warning: include(): Failed opening 'memory://bad' for inclusion (include_path=%s) in %s on line 14
bool(false)

Warning: require(no-such-file.php): Failed to open stream: No such file or directory in %s on line 15
Failed opening required 'no-such-file.php' (include_path=%s)
