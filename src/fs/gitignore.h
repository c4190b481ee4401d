// The patterns of one .gitignore file, as gitignore(5) gives them.
#pragma once

#include "base/str.h"
#include "base/vec.h"

typedef struct {
    Str text;         // without the marks below
    bool is_negated;  // `!` before it
    bool only_folder; // `/` after it
    bool is_anchored; // it has another slash, so it matches the whole path rather than the last name
} IgnorePattern;

// The patterns borrow the file's text.
typedef Vec(IgnorePattern) IgnorePatterns;

typedef enum { IGNORE_UNSAID, IGNORE_YES, IGNORE_NO } IgnoreVerdict;

IgnorePatterns gitignore_parse(Arena *arena, Str text);
// What the last pattern that matches says of a path from the file's folder. The folders on the way are not looked at.
IgnoreVerdict gitignore_judge(const IgnorePatterns *patterns, Str path, bool is_folder);
