// The fingerprint by which GitHub follows an alert from commit to commit: SARIF's `primaryLocationLineHash`.
//
// It is a hash of the hundred characters that start at the finding's line, without spaces and tabs. GitHub's upload
// action computes it too, and warns of each one that differs from its own, so this must agree with it to the bit.
#pragma once

#include "report/report.h"

typedef struct {
    uint64_t hash;
    uint32_t occurrence; // among the file's lines with that hash, from 1; 0 if the file could not be read again
} LineHash;

// One for each of the report's findings.
const LineHash *line_hashes_of(Arena *arena, const Report *report);
