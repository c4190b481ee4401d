// The extension's part of `qmark exec`, which is off unless the variable QMARK_EXEC is set.
//
// A tool that reads a PHP file with new syntax gets the readers' form (lower/readers) under the file's own path. What
// it holds is then not the source, so it may not write the file back. Both happen in PHP's wrapper for plain files,
// which every stream, `rename`, `unlink` and `stat` goes through (exec_files.c). Code that PHP compiles is read as it
// is on disk, and gets the exact lowering.
//
// Another program, or a library that opens files by itself, is out of the wrapper's reach. So the source of each file
// that was read is kept until the request ends, and saved if the file has lost its new syntax (exec_rescue.c).
#pragma once

#include "base/str.h"

void exec_hooks_install(void);
void exec_hooks_remove(void);
void exec_end_request(void);

// What a file is to `qmark exec`. The texts are in the thread's arena, until exec_view_release.
typedef struct {
    bool holds_new_syntax;
    Str source;
    Str lowered; // `bytes` is NULL if the file is read as it is
} ExecView;

// exec_view.c

// Returns false if QMARK_EXEC is not set.
bool exec_view_configure(void);
// `path` is absolute. What is no regular PHP file, or cannot be read, holds no new syntax.
ExecView exec_view_of(const char *path);
void exec_view_release(void);
bool exec_holds_new_syntax(const char *path);

// exec_rescue.c

void exec_rescue_remember(const char *path, Str source);
// Saves what was lost, and forgets the rest.
void exec_rescue_finish(void);

// exec_files.c

bool exec_write_all(int file, Str text);
