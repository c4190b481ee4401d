// Under zend.multibyte a script may be in an encoding such as Shift JIS, where part of a character looks like a
// backslash. Such a script is lowered as UTF-8 and converted back, so that PHP treats it like any other.
#pragma once

#include "php_qmark.h"

#include <Zend/zend_multibyte.h>

typedef struct {
    const zend_encoding *encoding; // NULL if the bytes can be read as they are
    size_t mark_length;            // of the byte-order mark
} ScriptEncoding;

ScriptEncoding encoding_of_script(Str script, bool is_file);
// Both return NULL if the text cannot be converted. `script` supplies the byte-order mark.
zend_string *encoding_decode(ScriptEncoding encoding, Str script);
zend_string *encoding_encode(ScriptEncoding encoding, Str script, Str text);
