// Tells stubs from real declarations, among the files that are read for signatures only.
#pragma once

#include "index/declarations.h"
#include "settings/settings.h"
#include "syntax/tree.h"

// `tree` is the file's, parsed for declarations only.
StubSource stub_source_of(const Settings *settings, Str real_path, const Tree *tree);
