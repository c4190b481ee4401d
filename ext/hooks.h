// Where the extension stands between PHP and its own compiler and settype().
#pragma once

void compile_hooks_install(void);
void compile_hooks_remove(void);

void settype_hook_install(void);
void constant_casts_install(void);
