// The terminal's colours.
#pragma once

#include "base/buffer.h"

#define STYLE_BOLD "\033[1m"
#define STYLE_ERROR "\033[1;31m"
#define STYLE_GOOD "\033[1;32m"
#define STYLE_WARNING "\033[1;33m"
#define STYLE_FRAME "\033[1;34m"
#define STYLE_HELP "\033[1;36m"
#define STYLE_PLAIN "\033[0m"

static inline void style_set(Buffer *out, bool color, const char *style)
{
    if (color) buffer_add(out, str_of(style));
}

// `text` must be safe for a terminal.
static inline void style_add(Buffer *out, bool color, const char *style, const char *text)
{
    style_set(out, color, style);
    buffer_add(out, str_of(text));
    style_set(out, color, STYLE_PLAIN);
}
