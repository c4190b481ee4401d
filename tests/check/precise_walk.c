// Linked into a copy of the command with `--wrap=check_file`, so that null flow walks every function precisely.
#include "check/check.h"

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker chooses these names
void __real_check_file(Check *check);
void __wrap_check_file(Check *check);

void __wrap_check_file(Check *check)
{
    check->skips_quick_walk = true;
    __real_check_file(check);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
