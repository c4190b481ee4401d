// The projects that one command works on. Each path goes to the project that it belongs to, and a project that is met
// inside another joins the set. They are opened one after another, the outer first, and stay open until the end.
#pragma once

#include "project/project.h"

typedef struct ProjectSetMember ProjectSetMember;

typedef struct {
    // The caller sets these.
    Arena *arena;
    ProjectOptions options; // for all projects; of its `settings`, only what flags have set counts
    RuleSet named_rules;    // in place of those that each project turns on; or 0
    RuleSet added_rules;
    RuleSet (*narrow_rules)(RuleSet rules); // may be NULL

    Vec(ProjectSetMember *) members;
    Map by_root;
    Vec(Project *) opened; // in the order of project_set_next
    Project *with_stdin;   // or NULL
} ProjectSet;

// Divides the paths. Returns why the settings of one cannot be used, or NULL.
const SettingsError *project_set_plan(ProjectSet *set);
// Opens the next project, or returns NULL. Visit each before asking for the next. Unwinds if memory runs out.
Project *project_set_next(ProjectSet *set);
// A project through which any file of the set can be read; NULL if there is none.
Project *project_set_reader(const ProjectSet *set);
// After memory has run out: the file that a worker was at, or NULL. It lasts until the set is closed.
const char *project_set_file_in_hand(const ProjectSet *set);
void project_set_close(ProjectSet *set);
