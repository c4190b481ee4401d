// Finds a bare `<?` in what was parsed as text. With short_open_tag on, which is PHP's own default, it opens code.
#pragma once

#include "syntax/tree.h"

#define NOTICE_SHORT_TAG "short-open-tag"
#define SHORT_TAG_ADVICE                                                                                            \
    "what follows this `<?` was taken for text; set `short_open_tag` in qmark.json to true if it is code, or else " \
    "to false"

// False if there is none, as in any tree that was parsed with short tags on.
bool short_tag_find(const Tree *tree, Span *tag);
// A quick test on the bytes alone. If it fails, so would short_tag_find.
bool short_tag_may_be_in(Str text);
