// What null flow knows about the value at one path in a file, for an editor's hover.
#pragma once

#include "check/rule.h"

typedef enum { HOVER_UNKNOWN, HOVER_NOT_NULL, HOVER_MAYBE_NULL, HOVER_NULL } HoverVerdict;

typedef struct {
    Span span; // the variable, or the member or function name, that holds the offset
    HoverVerdict verdict;
    const char *summary; // one Markdown sentence: "`$user` may be null here."
    Note origin;         // where the null enters the function; its message is NULL if there is none
    Note source;         // likewise, where it is written, if that is elsewhere
} Hover;

// False if no value is read or assigned at `offset`. It needs `check->index`, and adds no diagnostics.
bool flow_hover(Check *check, uint32_t offset, Hover *hover);
