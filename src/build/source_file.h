// Which files a build compiles, and what it has to say of those that it cannot compile in full.
#pragma once

#include "lower/compile.h"
#include "settings/settings.h"
#include "source/notice.h"

// By its name, or by the `#!` line at `start`.
bool is_php_to_build(const Settings *settings, Str name, Str start);
// Compiles, but leaves as it is a Blade template that is not whole PHP. The notices are in `arena` too.
Compiled compile_to_build(Arena *arena, const Source *source, const Settings *settings, Front front, Notices *notices);
