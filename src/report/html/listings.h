// The lines of source that the page shows around each place.
#pragma once

#include "base/map.h"
#include "report/report.h"

typedef struct {
    uint32_t number;
    Str text; // raw bytes
    bool is_cut;
} ListedLine;

typedef struct {
    const char *path;
    uint32_t number;       // its place in the list
    Vec(uint32_t) wanted;  // the lines that a finding or a note points at
    Vec(ListedLine) lines; // those and their neighbours, in order; none if the file cannot be read again
} Listing;

typedef struct {
    Vec(Listing *) files;
    Map by_path;
} Listings;

// One for each file that holds a shown finding or one of its notes.
Listings listings_read(Arena *arena, const Report *report);
