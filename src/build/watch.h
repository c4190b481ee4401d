// Waits for a change to a build's input or settings: through inotify where there is one, or else by looking again at
// intervals.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *input, *output; // files or folders
    const char *project;        // the folder that holds the settings
    bool polls;                 // set it to do without inotify; it is also set when inotify fails

    int events; // inotify's descriptor, or negative
    uint64_t state;
} Watch;

// Each of these returns false if memory ran out. Call watch_close in any case.
bool watch_open(Watch *watch);
// Returns when something has changed since the watch was opened, or since the last wait ended.
bool watch_wait(Watch *watch);
void watch_close(Watch *watch);
