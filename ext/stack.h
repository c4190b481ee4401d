// How deeply the parser may recurse on the stack that PHP is running on, which may be a few pages.
#pragma once

// At most NESTING_LIMIT; 0 if there is no room to parse at all.
unsigned stack_nesting_limit(void);
