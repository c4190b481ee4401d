<?php
// For each constraint in the JSON list on standard input: the lowest PHP that Composer's own library lets it install
// on, as "7.4", "none" or "invalid".

use Composer\Semver\Constraint\Constraint;
use Composer\Semver\Constraint\MultiConstraint;
use Composer\Semver\Intervals;
use Composer\Semver\VersionParser;

require 'Composer/Semver/autoload.php';

function lowest(string $text): string
{
    try {
        $constraint = (new VersionParser())->parseConstraints($text);
    } catch (UnexpectedValueException $error) {
        return 'invalid';
    }
    $ends = ['7.0' => '7.1', '7.1' => '7.2', '7.2' => '7.3', '7.3' => '7.4', '7.4' => '7.5', '8.0' => '8.1',
        '8.1' => '8.2', '8.2' => '8.3', '8.3' => '8.4', '8.4' => '8.5', '8.5' => '8.6', '8.6' => '99999.0'];
    foreach ($ends as $version => $end) {
        $below = new MultiConstraint([$constraint, new Constraint('<', "$end.0.0-dev")]);
        if (Intervals::get($below)['numeric']) {
            return $version;
        }
    }
    return 'none';
}

echo json_encode(array_map('lowest', json_decode(stream_get_contents(STDIN))));
