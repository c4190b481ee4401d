// A progress bar on standard error, which appears only on a terminal and only when the work lasts.
#pragma once

#include "project/project.h"

#include <pthread.h>

typedef struct {
    pthread_mutex_t lock;
    double next_drawing; // seconds
    bool is_drawn;
} Progress;

// Sets the callback in `options`.
void progress_start(Progress *progress, ProjectOptions *options);
// Wipes the bar. Call it before printing anything.
void progress_stop(Progress *progress);

// On a clock that only goes forward.
double clock_seconds(void);
