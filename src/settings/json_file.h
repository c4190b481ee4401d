// A JSON file that people edit, whose faults are reported with their place.
#pragma once

#include "source/source.h"

#include <jansson.h>

// Why a file cannot be used.
typedef struct {
    const char *path;
    uint32_t line, column; // from 1; 0 if the file could not be read
    const char *message;
} JsonError;

typedef struct {
    Arena *arena;
    Source source;
    JsonError *error;
} JsonFile;

// A value, and the way to it from the top.
typedef struct Field {
    json_t *value; // NULL if it is absent
    const struct Field *parent;
    const char *key; // NULL in an array
    size_t index;
} Field;

typedef bool (*JsonReader)(JsonFile *json, const Field *top, void *context);

// Hands the file's top object to `read`, and frees the values afterwards. `flags` are Jansson's.
bool json_file_read(Arena *arena, const char *path, size_t flags, JsonReader read, void *context, JsonError *error);

Field field_member(const Field *object, const char *key);
Field field_item(const Field *array, size_t index);
// A string's text, which lasts while the document is read.
Str field_text(const Field *field);

// These set the error and return false.
bool json_file_refuse(JsonFile *json, const Field *field, const char *format, ...) PRINTF_LIKE(3, 4);
bool json_file_refuse_key(JsonFile *json, const Field *field, const char *message);
// "path:line:column: message"
const char *json_file_error_text(Arena *arena, const JsonError *error);
