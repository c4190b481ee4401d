#include "cli/progress.h"

#include "cli/cli.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define WIPE_LINE "\r\033[K"

// The whole line fits 50 columns.
enum { BAR_WIDTH = 20 };
static const double first_delay = 0.3, frame_time = 0.08;

double clock_seconds(void)
{
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void draw(size_t done, size_t total)
{
    char line[128];
    int filled = total ? (int)(done * BAR_WIDTH / total) : 0;
    int length = total ? snprintf(line, sizeof line, WIPE_LINE "Checking [%-*.*s] %zu/%zu", BAR_WIDTH, filled,
                                  "====================", done, total)
                       : snprintf(line, sizeof line, WIPE_LINE "Reading files: %zu", done);
    (void)file_write_descriptor(STDERR_FILENO, (Str){line, (size_t)length});
}

static void advance(void *context, size_t done, size_t total)
{
    Progress *progress = context;
    if (pthread_mutex_trylock(&progress->lock) != 0) return;
    double time = clock_seconds();
    if (time >= progress->next_drawing) {
        progress->next_drawing = time + frame_time;
        progress->is_drawn = true;
        draw(done, total);
    }
    pthread_mutex_unlock(&progress->lock);
}

void progress_start(Progress *progress, ProjectOptions *options)
{
    *progress = (Progress){.lock = PTHREAD_MUTEX_INITIALIZER, .next_drawing = clock_seconds() + first_delay};
    if (!cli_is_terminal(STDERR_FILENO)) return;
    options->progress = advance;
    options->progress_context = progress;
}

void progress_stop(Progress *progress)
{
    if (progress->is_drawn) (void)file_write_descriptor(STDERR_FILENO, STR(WIPE_LINE));
    progress->is_drawn = false;
}
