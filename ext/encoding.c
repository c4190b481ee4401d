#include "encoding.h"

#include "base/scan.h"

#include <Zend/zend_language_parser.h>
#include <Zend/zend_language_scanner.h>

enum { LONGEST_NAME = 64, DECLARE_WINDOW = 8192 };

static const char *past_space(const char *at, const char *end)
{
    while (at < end && is_space(*at)) at++;
    return at;
}

// What `declare(encoding='NAME')` names. Only other declares may precede it, so it stands near the top.
static const zend_encoding *declared_encoding(Str script)
{
    const char *end = script.bytes + MIN(script.length, DECLARE_WINDOW);
    for (const char *at = script.bytes; (at = zend_memnistr(at, ZEND_STRL("declare"), end)); at++) {
        const char *open = past_space(at + strlen("declare"), end), *close = memchr(open, ')', (size_t)(end - open));
        const char *key = close && *open == '(' ? zend_memnistr(open, ZEND_STRL("encoding"), close) : NULL;
        if (!key) continue;
        char list[2 * LONGEST_NAME], name[LONGEST_NAME];
        const char *value = key + strlen("encoding");
        size_t length = MIN(sizeof list - 1, (size_t)(close - value));
        memcpy(list, value, length);
        list[length] = '\0';
        if (sscanf(list, " = %*1['\"]%63[^'\"]", name) == 1) return zend_multibyte_fetch_encoding(name);
    }
    return NULL;
}

// PHP's scanner makes the choice, from the byte-order mark and zend.script_encoding.
ScriptEncoding encoding_of_script(Str script, bool is_file)
{
    ScriptEncoding found = {0};
    if (!CG(multibyte) || !zend_multibyte_get_functions()) return found;
    const zend_encoding *given = declared_encoding(script);
    if (!given && !is_file) given = zend_multibyte_get_internal_encoding();

    zend_lex_state outer;
    zend_save_lexical_state(&outer);
    LANG_SCNG(script_org) = (unsigned char *)script.bytes;
    LANG_SCNG(script_org_size) = script.length;
    LANG_SCNG(script_filtered) = NULL;
    if (zend_multibyte_set_filter(given) == SUCCESS && LANG_SCNG(input_filter) &&
        LANG_SCNG(script_encoding) != zend_multibyte_encoding_utf8) {
        found = (ScriptEncoding){LANG_SCNG(script_encoding), script.length - LANG_SCNG(script_org_size)};
    }
    zend_restore_lexical_state(&outer);
    return found;
}

static zend_string *convert(Str prefix, Str text, const zend_encoding *from, const zend_encoding *to)
{
    unsigned char *bytes = NULL;
    size_t length = 0;
    if (zend_multibyte_encoding_converter(&bytes, &length, (const unsigned char *)text.bytes, text.length, to, from) ==
        (size_t)-1) {
        return NULL;
    }
    zend_string *converted = zend_string_concat2(prefix.bytes, prefix.length, (const char *)bytes, length);
    efree(bytes);
    return converted;
}

zend_string *encoding_decode(ScriptEncoding encoding, Str script)
{
    Str text = str_slice(script, encoding.mark_length, script.length);
    return convert(STR(""), text, encoding.encoding, zend_multibyte_encoding_utf8);
}

zend_string *encoding_encode(ScriptEncoding encoding, Str script, Str text)
{
    return convert(str_slice(script, 0, encoding.mark_length), text, zend_multibyte_encoding_utf8, encoding.encoding);
}
