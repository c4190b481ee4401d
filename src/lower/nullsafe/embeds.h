// Guards inside interpolated strings, where PHP takes only what starts with a variable.
#pragma once

#include "lower/emit.h"

// Makes room for any expression in each EMBED of the list.
void lower_embeds(Lowering *lowering, NodeList *embeds);
