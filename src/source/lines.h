// Line numbers as PHP counts them: LF, CRLF and a lone CR each end a line. Built on demand, since most files need none.
#pragma once

#include "base/vec.h"
#include "source/source.h"

typedef struct {
    Str text;
    Vec(uint32_t) starts;
} Lines;

Lines lines_of(Arena *arena, const Source *source);
// The number of the line that holds `offset`, from 1.
uint32_t lines_number_at(const Lines *lines, uint32_t offset);
// Line `number` without its line end.
Span lines_span(const Lines *lines, uint32_t number);
