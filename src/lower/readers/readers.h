// The lowering for readers: analysers, coverage reports and other tools that parse code and do not run it.
//
// The lowering that runs must free each value when the native operator would, and `[$t, $t = null][0]` makes an
// analyser see null where there is none. This one writes the test that a person would write, on the same lines and
// with the same types:
//
//     $this->cart?->total = 0;   =>   if ($this->cart !== null) $this->cart->total = 0;
//     (?int) $this->code()       =>   ($t = $this->code()) === null ? null : (int) $t
//
// A path is written twice, so that what an analyser learns of it outlives the statement. Anything else goes into a
// variable of its own, which is never cleared. The form is thus not for running: `__get` may be called twice, and an
// object may live longer. Directives, nested ternaries and constant expressions are lowered as for a build.
#pragma once

#include "lower/emit.h"

// Analysers know `??=` and `?T` whatever version they check for, and would lose types in their emulation.
#define READERS_OLDEST_TARGET PHP_7_4

void lower_chains_for_readers(Lowering *lowering);
void lower_casts_for_readers(Lowering *lowering);
void lower_settype_for_readers(Lowering *lowering);

// What the files of this folder share.

// A path is a variable, a constant or a static property, with any fetches by name or by a simple key. These give its
// text on one line, or an empty text for what is no path.
Str path_text(const Lowering *lowering, const Node *expression);
// The path that `link` makes of the path `receiver`, without the link's `?`.
Str path_through(const Lowering *lowering, Str receiver, const Node *link);

// Whether the code around `expression` tests its value, and goes on by what it finds. PHPStan then learns that the
// guards held only if the value passes through a variable, as in `($t = $a === null ? null : $a['k']) !== null`.
bool is_tested(const Tree *tree, const Node *expression);

// Removes a token. A space takes its place after a word, so that `return(?int)A` does not become `returnA`.
void remove_token(Lowering *lowering, Span span);

// Turns the strings that hold `embeds`, which no longer start with a variable, into concatenations.
void concatenate_embeds(Lowering *lowering, NodeList *embeds);
