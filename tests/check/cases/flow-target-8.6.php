<?php
// target: 8.6
// A call with a placeholder makes a Closure. It evaluates the arguments that it binds, calls nothing, and is never null.
function seat(int $row, string $name): ?DateTime { return $row > 0 ? new DateTime : null; }
function stop(string $why, int $code): never { exit($code); }

function forms(DateTime $day): array {
    return [seat(?, 'Ann'), seat(1, ...), seat(name: ?, row: 2), seat(row: 2, ...), seat(...,), $day->format(?),
        DateTime::createFromFormat('Y', ?), clone(?), clone($day, ?)];
}
function made(): Closure { return seat(?, 'Ann'); }
function bound(?string $name): Closure {
    return seat(?, $name); // expect: null-argument
}
function boundByName(?string $name): Closure {
    return seat(name: $name, ...); // expect: null-argument
}
function evaluated(?DateTime $day): Closure {
    return seat(?, $day->format('c')); // expect: null-dereference
}
function receiver(?DateTime $day): Closure {
    return $day->format(?); // expect: null-dereference
}
function tooFew(): Closure {
    return seat(?); // expect: missing-argument
}
function called(): string {
    $inRow = seat(?, 'Ann');
    return $inRow(3)->format('c'); // expect: null-dereference
}
function provesNothing(?string $text): int {
    if (is_string(?)) assert($text !== null, ?);
    return strlen($text); // expect: null-argument
}
function endsNothing(?string $text): int {
    if ($text === null) $end = [stop('none', ?), exit(?), exit(...)];
    return strlen($text); // expect: null-argument
}
function piped(string $text): string { return $text |> str_replace('a', 'b', ?); }
function pipedToNullable(int $row): DateTime {
    return $row |> seat(?, 'Ann'); // expect: null-return
}
function stillACast(?string $text): ?int { return max([(?int) $text]); }
function refused(?DateTime $day) {
    return $day?->format(?); // expect: nullsafe-context
}

function pipedRow(int $row, string $name): string { return $name; }
function pipedStop(string $why, int $code): never { exit; }
function intoPartial(?string $text, ?int $row, DateTime $day)
{
    if (rand()) return $text |> str_replace('a', 'b', ?); // expect: null-argument
    if (rand()) return $text |> pipedRow(1, ...); // expect: null-argument
    if (rand()) return $text |> pipedRow(name: ?, row: 1); // expect: null-argument
    if (rand()) return 'Ann' |> pipedRow($row, ?); // expect: null-argument
    if (rand()) return $text |> $day->format(?); // expect: null-argument
    if ($row === null) 'no row' |> pipedStop(?, 1);
    return ($text |> in_array(?, ['a'], true)) ? pipedRow($row, $text) : '';
}
function unpackedIntoPartial(?array $rows) { return 1 |> max(...$rows, value: ?); } // expect: null-dereference

// These stand last, so that a search which ran on past their calls would meet the end of the file.
class Hall
{
    static function open(): Hall { return new Hall; }
    function seat(int $row): ?DateTime { return $row > 0 ? new DateTime : null; }
}
function pipedIntoChain(): DateTime { return rand() |> Hall::open()->seat(...); } // expect: null-return
function seatIfFree($row, $name) { return $row > 0 ? new DateTime : null; }
function pipedPastBoundArgument(): DateTime { return rand() |> seatIfFree(rand(), ?); } // expect: null-return
