// Writes JSON as it goes, and places the commas: `JsonWriter json = {.out = &buffer};`
//
// `key` names a member of an object, and is NULL for an item of an array or the outermost value. The buffer may be
// emptied between any two calls.
#pragma once

#include "base/buffer.h"

#include <stdint.h>

typedef struct {
    Buffer *out;
    bool is_in_html;   // also escapes `<`, so that no string can end a <script> element
    bool needs_comma;  // a value was the last thing written
    const char *space; // written once, before whatever comes next
} JsonWriter;

void json_begin_object(JsonWriter *json, const char *key);
void json_end_object(JsonWriter *json);
void json_begin_array(JsonWriter *json, const char *key);
void json_end_array(JsonWriter *json);

// A byte that is not UTF-8 becomes U+FFFD.
void json_put_text(JsonWriter *json, const char *key, Str text);
// Writes nothing, not even the key, if `text` is NULL.
void json_put_string(JsonWriter *json, const char *key, const char *text);
void json_put_number(JsonWriter *json, const char *key, int64_t number);
void json_put_count(JsonWriter *json, const char *key, size_t count);
void json_put_bool(JsonWriter *json, const char *key, bool value);
// `value` is JSON already.
void json_put_raw(JsonWriter *json, const char *key, Str value);

// Starts a line before the next value or closing bracket: `json_break(json, "\n  ")`.
static inline void json_break(JsonWriter *json, const char *space)
{
    json->space = space;
}
