// Tells, without parsing, that a text holds none of qmark's syntax. Most files that the extension sees end here.
#pragma once

#include "syntax/dialect.h"

// The zero bytes that must follow the text. PHP pads a script with as many.
enum { PRESCAN_PADDING = 32 };

// False only if PHP 8 can take `text` as it is, with qmark's meaning. True may be a false alarm, which costs a parse.
bool prescan_may_need_lowering(Str text, TernaryMode ternary);
