// The list that `build` keeps, in an output folder, of what it made there. It holds no times and no absolute paths, so
// equal inputs give equal output folders.
#pragma once

#include "base/vec.h"
#include "fs/file_hash.h"

#define MANIFEST_FILE ".qmark-build"

typedef enum { MADE_FILE = 'f', MADE_FOLDER = 'd', MADE_LINK = 'l' } MadeKind;

typedef struct {
    Str path; // from the output folder; followed by a NUL
    MadeKind kind;
    FileHash recipe;  // of the source, the settings and qmark's version; 0 if the file is to be compiled each time
    FileHash content; // of what was written, or of a link's target

    // Not stored.
    FileHash stamp;  // of both files' state on disk when they were found to agree, or 0
    bool is_settled; // this build has replaced or removed it
} Made;

typedef Vec(Made) MadeList;

typedef struct {
    Str source; // the way from the output folder to the input
    MadeList made;
} Manifest;

// Sorts the list, which puts a folder before what is in it.
Str manifest_format(Arena *arena, Manifest *manifest);
// Empty if `text` is damaged, or in a format that this version does not know.
Manifest manifest_parse(Arena *arena, Str text);
// The one in a folder; empty too if there is none.
Manifest manifest_read(Arena *arena, Str folder);
// In a sorted list; or NULL.
Made *manifest_find(const Manifest *manifest, Str path);
