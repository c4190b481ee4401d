// Where the extension stands between PHP and its own compiler and settype().
//
// PHP hands each script to compile.c before its own compiler sees it. Most are plain PHP, which a scan of the bytes
// shows (lower/prescan), and go on untouched. translate.h parses and lowers the rest, and PHP compiles the result under
// the original's name. settype.c teaches settype() the '?T' types, and module.c holds the settings.
#pragma once

void compile_hooks_install(void);
void compile_hooks_remove(void);

void settype_hook_install(void);
void constant_casts_install(void);
