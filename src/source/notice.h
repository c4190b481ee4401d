// Something that qmark did not examine, or could see only in part. A notice is no finding: it has no rule, no baseline
// holds it, and it does not change the exit status. A pass over one file adds one with check_notice.
#pragma once

#include "base/vec.h"
#include "source/source.h"

typedef struct {
    const char *kind;    // a fixed name for programs, such as "missing-vendor"
    const char *path;    // the file or folder, as shown to the user; NULL if it is about the whole project
    uint32_t line;       // or 0
    const char *message; // sentences that do not repeat the place, without the last full stop
} Notice;

typedef Vec(Notice) Notices;

// The path is copied.
void notices_add(Arena *arena, Notices *notices, const char *kind, const char *path, uint32_t line, const char *format,
                 ...) PRINTF_LIKE(6, 7);
// Copies `from`, strings and all.
void notices_append(Arena *arena, Notices *notices, const Notices *from);
// By path, line and message, with those about the whole project first. Repeats are dropped.
void notices_sort(Notices *notices);
// "path:line: message", with as much of the place as there is.
Str notice_text(Arena *arena, const Notice *notice);
