// Decides what PHP is to compile in the place of one text. Nothing here calls into PHP.
#pragma once

#include "syntax/parse.h"

typedef struct {
    uint32_t line;
    const char *message;
    bool is_parse_error;
} Message;

typedef struct {
    Str text;
    bool is_eval_code; // it starts inside PHP, with no opening tag
    ParseOptions options;
} TranslationInput;

// With neither `text` nor `error`, PHP gets the original, and its own messages stand.
typedef struct {
    Str text;
    const Message *error;
    Vec(Message) deprecations;
    uint32_t halt_offset; // in the original, or 0
} Translation;

// Returns false if memory ran out.
bool translate(Arena *arena, const TranslationInput *input, Translation *translation);
