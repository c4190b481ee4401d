// Keeps what each part of a check found, so that an editor's next check of the same tree runs only the parts that rest
// on a file that has changed. A part is the walk of one function for null, or a whole pass of another rule. Parts are
// known by their order, and none may use what another has learned of other files.
#pragma once

#include "check/rule.h"
#include "index/edited.h"

typedef struct {
    Diagnostics diagnostics;
    Notices notices;
    Tallies tallies;
    FileSet rests_on;
    bool is_put_off;
} Part;

typedef Vec(Part) PartList;

// Zeroed, it knows nothing.
struct Parts {
    Arena arenas[2]; // each check copies what still holds from one to the other
    unsigned turn;
    PartList earlier, list;
    FileSet rests_on; // of all the parts
    bool is_unfinished;

    // Of the check in progress.
    FileClock *meetings;
    FileSet changed;
    size_t work_left;

    // Of the part in progress.
    uint64_t since;
    uint32_t first_diagnostic, first_notice, first_tally;
};

// Prepares a check, after the files in `changed` have. Once it has walked `most_work` bytes of functions, it puts off
// the rest, and `is_unfinished` is set. Gives an arena that lasts until the next check but one.
Arena *parts_start(Parts *parts, Arena *guardian, FileClock *meetings, FileSet changed, size_t most_work);
// A `most_work` that takes a few milliseconds. `tree` may be NULL.
size_t parts_slice(const Tree *tree);
// For another tree.
void parts_forget(Parts *parts);
void parts_free(Parts *parts);

// Whether the next part must run; if so, call part_end afterwards. Otherwise its results have been added to `check`.
// `function` is NULL for a part that may look at all of the file.
bool part_begin(Check *check, const Node *function);
void part_end(Check *check);
