// Translations and tables are a large part of many projects. They declare nothing, and no rule speaks of them.
#pragma once

#include "syntax/tree.h"

// Whether the tokens are a valid file that only returns literals, or assigns them to variables.
bool is_plain_data(const Tree *tree);
