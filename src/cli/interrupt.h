// Lets a command that writes files finish the one in hand when it is told to stop.
#pragma once

#include <stdatomic.h>

// From now on SIGINT, SIGTERM and SIGHUP only store their number in the result. The same signal again ends the process.
const atomic_int *interrupt_defer(void);
// Ends the deferral. If a signal came, the process dies of it here, as its parent expects.
void interrupt_resume(void);
