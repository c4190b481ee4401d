// The rank pass over a whole project: how all of its own functions treat a null bears on each finding about it.
//
// A file that is checked gives all of its tallies. The others are tallied only as far as the findings need: of each
// file, the functions whose text holds the word through which a finding's origin is reached. So a finding has the same
// rank whichever files are reported on.
#pragma once

#include "project/finding.h"
#include "project/project.h"

// The words through which other functions reach some findings' origins. A zeroed OriginWords is empty.
typedef struct {
    Map words;
    uint32_t lengths[32]; // by the low bits of a word's first byte: a bit for each length, modulo 32
    bool takes_all;       // an origin can be reached without its name
} OriginWords;

// Adds the word for a finding, if other functions can change its rank. Returns whether it is new.
bool origin_words_add(Arena *arena, Arena *scratch, OriginWords *words, const Evidence *evidence);

// Remembers all of a file's tallies. Unwinds `scratch` if memory runs out.
void project_keep_tallies(Arena *scratch, const ProjectFile *file, const Tallies *tallies);
// Ranks the findings about null, after tallying what they need of the files that were not checked.
void project_rank(Arena *arena, Project *project, Findings *findings);
// Ranks one file's diagnostics by the tallies so far, in a project that stays open; see tally_pass.h.
void project_rank_diagnostics(Arena *arena, const Project *project, Diagnostics *diagnostics);
