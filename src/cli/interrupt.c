#include "cli/interrupt.h"

#include "base/attributes.h"

#include <signal.h>
#include <stddef.h>

static const int deferred[] = {SIGINT, SIGTERM, SIGHUP};
static atomic_int received;

static void remember(int number)
{
    received = number;
}

// A signal that is ignored, as under nohup, stays so.
static void handle_with(void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = (int)SA_RESETHAND}, inherited;
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(deferred); i++) {
        if (sigaction(deferred[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaction(deferred[i], &action, NULL);
    }
}

const atomic_int *interrupt_defer(void)
{
    handle_with(remember);
    return &received;
}

void interrupt_resume(void)
{
    handle_with(SIG_DFL);
    if (received) (void)raise(received);
}
