// The manual page and the completions are written from the tables behind --help, so they cannot fall out of step.
#pragma once

#include "base/buffer.h"

void describe_manual(Buffer *out);
void describe_bash(Buffer *out);
void describe_zsh(Buffer *out);
void describe_fish(Buffer *out);

// Adds `text`, with each of the bytes in `special` after a backslash.
static inline void add_escaped(Buffer *out, Str text, const char *special)
{
    for (size_t i = 0; i < text.length; i++) {
        if (strchr(special, text.bytes[i])) buffer_add_byte(out, '\\');
        buffer_add_byte(out, text.bytes[i]);
    }
}
