<?php
// target: 8.5
// Built-ins whose result is null on ordinary input, and the arguments that rule that out.
enum Size: string { case Small = 's'; }
enum Floor: int { case Ground = 0; }
class Box { public int $grams = 0; }

function literals(string $url): void
{
    echo Size::tryFrom('s')->name, Floor::tryFrom(0)->name;
    echo Size::tryFrom('xl')->name; // expect: null-dereference
    echo count(parse_url($url, -1)), strlen(parse_url('https://example.org/a', PHP_URL_PATH));
    echo strlen(parse_url($url, PHP_URL_PATH)); // expect: null-argument
    echo Uri\Rfc3986\Uri::parse('https://example.org')->getPath();
    echo Uri\WhatWg\Url::parse($url)->getPath(); // expect: null-dereference
}

function filters(string $text, array $options): void
{
    echo trim(filter_input(INPUT_GET, 'a')); // expect: null-argument
    echo abs(filter_input(INPUT_GET, 'b', FILTER_VALIDATE_INT)); // expect: null-argument
    echo abs(filter_input(INPUT_GET, 'c', FILTER_VALIDATE_INT, ['options' => ['default' => 1]]));
    echo abs(filter_input(INPUT_GET, 'd', FILTER_VALIDATE_INT, $options));
    if (isset($_GET['e'])) { echo trim(filter_input(INPUT_GET, 'e')); }
    if (isset($_GET['f'])) { echo trim(filter_input(INPUT_POST, 'f')); } // expect: null-argument
    if (filter_has_var(INPUT_POST, 'g')) { echo trim(filter_input(INPUT_POST, 'g')); }
    echo abs(filter_var($text, FILTER_VALIDATE_INT)), trim(filter_var($text, FILTER_DEFAULT, FILTER_NULL_ON_FAILURE));
    echo abs(filter_var($text, FILTER_VALIDATE_INT, ['flags' => FILTER_NULL_ON_FAILURE])); // expect: null-argument
}

/** @param list<Box> $boxes */
function shifted(array $boxes): int { return array_shift($boxes)->grams; } // expect: null-dereference
function shiftedUntyped(array $boxes): int { return array_shift($boxes)->grams; }
/** @param list<Box> $boxes */
function drained(array $boxes): void { while ($boxes) { echo array_pop($boxes)->grams; } }
/** @param list<Box> $boxes */
function counted(array $boxes): void { if (count($boxes) > 1) { echo array_pop($boxes)->grams, array_pop($boxes)->grams; } }
/** @param list<Box> $boxes */
function firstIsSet(array $boxes): void { if (isset($boxes[0])) { echo array_shift($boxes)->grams; } }
/** @param list<Box> $boxes */
function found(array $boxes): int { return array_find($boxes, 'is_heavy')->grams; } // expect: null-dereference
function exploded(string $path): void
{
    $parts = explode('/', $path);
    echo strlen(array_shift($parts));
    echo strlen(array_shift($parts)); // expect: null-argument
}
/** @param list<?Box> $boxes */
function filtered(array $boxes): void
{
    foreach (array_filter($boxes) as $box) { echo $box->grams; }
    foreach (array_values($boxes) as $box) { echo $box->grams; } // expect: null-dereference
}
/** @param non-empty-array<string, Box> $full */
function kept(array $full, array $any): void
{
    echo abs(array_key_first(array_keys($full))), abs(array_key_first(array_merge($any, $full)));
    echo abs(array_key_first(array_map('weigh', $full))), abs(array_key_last(Size::cases()));
    echo abs(array_key_first(array_keys($full, 1))); // expect: null-argument
    echo abs(array_key_first(array_filter($full))); // expect: null-argument
}

function dom(DOMDocument $page, Dom\Element $link): void
{
    echo $page->getElementsByTagName('a')->item(0)->getAttribute('href'); // expect: null-dereference
    echo $page->getElementsByTagName('b')[0]->tagName; // expect: null-dereference
    $rows = $page->getElementsByTagName('tr');
    for ($i = 0; $i < $rows->length; $i++) { echo strlen($rows->item($i)->nodeValue); }
    foreach ($page->getElementsByTagName('td') as $cell) {
        echo $cell->firstChild->nodeName; // expect: null-dereference
    }
    if ($link->hasAttribute('href')) { echo strlen($link->getAttribute('href')); }
    echo strlen($link->getAttribute('title')); // expect: null-argument
}

function simpleXml(SimpleXMLElement $feed): void
{
    echo trim($feed->channel['lang']); // expect: null-argument
    echo trim((string) $feed['version']), trim($feed->channel->title), $feed->item[0]->title;
    if (isset($feed['id'])) { echo trim($feed['id']); }
    $feed->channel = null;
}
